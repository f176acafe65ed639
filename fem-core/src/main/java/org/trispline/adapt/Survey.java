package org.trispline.adapt;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.trispline.assembly.sum.PlacedForm;
import org.trispline.estimate.data.DataResolution;
import org.trispline.estimate.goal.SingularPoint;
import org.trispline.estimate.goal.SingularPoints;

/** What is known of an equation on one mesh before any solve. */
final class Survey {
    final PlacedForm placed;
    final DataResolution.Finding data;
    final List<SingularPoint> singular;

    Survey(PlacedForm placed, DataResolution.Finding data) {
        this.placed = placed;
        this.data = data;
        singular = SingularPoints.of(placed);
    }

    boolean seesAllData() {
        return data.hidden().isEmpty() && data.jump().isEmpty();
    }

    /** By singular vertex. */
    Map<Integer, Double> exponents() {
        return singular.stream()
                .filter(point -> point.vertex() != SingularPoint.NO_VERTEX)
                .collect(Collectors.toMap(SingularPoint::vertex, SingularPoint::exponent, Math::min));
    }
}
