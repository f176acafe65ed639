package org.trispline.engine.estimate;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.trispline.Point;
import org.trispline.engine.assemble.point.Evaluation;
import org.trispline.engine.assemble.point.ReferencePoints;
import org.trispline.engine.assemble.point.State;
import org.trispline.engine.lower.Lowering;
import org.trispline.engine.space.GluedSpace;
import org.trispline.form.Expr;
import org.trispline.space.SplineSpace;

/** Looks for the largest value of some data among the triangles' centres. */
public final class Extremes {

    private Extremes() {}

    public record Largest(double value, Point place) {}

    /** The data are taken at time zero, and where they are undefined they do not count. */
    public static Optional<Largest> largest(Expr data, SplineSpace space) {
        Lowering lowering = new Lowering(List.of(), space.mesh().surface());
        Evaluation evaluation = new Evaluation(lowering, space.mesh(), false, lowering.entries(data));
        double[] values = ReferencePoints.atCentres(GluedSpace.of(space), evaluation, State.steady())[0];
        return IntStream.range(0, values.length)
                .filter(triangle -> values[triangle] > Double.NEGATIVE_INFINITY)
                .boxed()
                .max(Comparator.comparingDouble(triangle -> values[triangle]))
                .map(triangle -> new Largest(values[triangle], space.point(triangle, 1.0 / 3, 1.0 / 3)));
    }
}
