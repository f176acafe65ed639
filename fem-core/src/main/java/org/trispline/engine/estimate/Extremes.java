package org.trispline.engine.estimate;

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
    private static final int BATCH = 256;

    private Extremes() {}

    public record Largest(double value, Point place) {}

    /** The data are taken at time zero, and where they are undefined they do not count. */
    public static Optional<Largest> largest(Expr data, SplineSpace space) {
        Lowering lowering = new Lowering(List.of());
        ReferencePoints centres = new ReferencePoints(
                GluedSpace.of(space), new Evaluation(lowering, space.mesh(), false, lowering.entries(data)), BATCH);
        Largest largest = null;
        int triangles = space.mesh().triangleCount();
        for (int from = 0; from < triangles; from += BATCH) {
            centres.clear();
            IntStream.range(from, Math.min(triangles, from + BATCH))
                    .forEach(triangle -> centres.add(triangle, 1.0 / 3, 1.0 / 3));
            double[] values = centres.evaluate(State.steady()).result(0);
            for (int i = 0; i < centres.count; i++) {
                largest = values[i] > (largest == null ? Double.NEGATIVE_INFINITY : largest.value)
                        ? new Largest(values[i], centres.point(i))
                        : largest;
            }
        }
        return Optional.ofNullable(largest);
    }
}
