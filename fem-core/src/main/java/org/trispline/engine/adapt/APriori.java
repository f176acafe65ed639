package org.trispline.engine.adapt;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.trispline.Point;
import org.trispline.engine.assemble.sum.DiscreteForm;
import org.trispline.engine.estimate.data.DataResolution;
import org.trispline.engine.estimate.goal.SingularPoint;
import org.trispline.engine.estimate.goal.SingularPoints;
import org.trispline.engine.support.Numbers;
import org.trispline.mesh.Mesh;
import org.trispline.space.SplineSpace;

/** What is known of an equation on one mesh before any solve. */
final class APriori {
    final SplineSpace space;
    final DiscreteForm placed;
    final DataResolution.Finding data;
    final List<SingularPoint> singular;

    APriori(SplineSpace space, DiscreteForm placed, DataResolution.Finding data, double[] times) {
        this.space = space;
        this.placed = placed;
        this.data = data;
        singular = SingularPoints.of(placed, times[times.length - 1]);
    }

    boolean seesAllData() {
        return data.hidden().isEmpty() && data.jump().isEmpty();
    }

    /** A triangle's place, or the singular point that it touches. */
    String describe(int triangle) {
        Mesh mesh = placed.unknowns.mesh();
        return singular.stream()
                .filter(point ->
                        IntStream.range(0, 3).anyMatch(corner -> mesh.vertex(triangle, corner) == point.vertex()))
                .findFirst()
                .map(point -> (point.isCorner() ? "the corner " : "the change of condition at ") + point.place())
                .orElseGet(() -> {
                    Point centre = placed.unknowns.geometry().point(triangle, 1.0 / 3, 1.0 / 3);
                    return "near (" + Numbers.rounded(centre.x(), 4) + ", " + Numbers.rounded(centre.y(), 4) + ")";
                });
    }

    /** By singular vertex. */
    Map<Integer, Double> exponents() {
        return singular.stream()
                .filter(point -> point.vertex() != SingularPoint.NO_VERTEX)
                .collect(Collectors.toMap(SingularPoint::vertex, SingularPoint::exponent, Math::min));
    }
}
