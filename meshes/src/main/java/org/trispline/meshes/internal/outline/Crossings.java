package org.trispline.meshes.internal.outline;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.trispline.mesh.curve.Span;

/** Where a span meets a line on which x or y is constant. */
public final class Crossings {
    private static final int SAMPLES = 16;

    private Crossings() {}

    /** The parameters, ascending, at which a span crosses the line, or ends or turns within a tolerance of it. */
    public static List<Double> of(Span span, int axis, double at, double tolerance) {
        double[] controls = IntStream.rangeClosed(0, span.degree())
                .mapToDouble(i -> Points.get(span.controlPoint(i), axis) - at)
                .sorted()
                .toArray();
        if (controls[0] > tolerance || controls[span.degree()] < -tolerance) {
            return List.of();
        }
        DoubleUnaryOperator offset = t -> Points.get(span.point(t), axis) - at;
        DoubleUnaryOperator slope = t -> Points.get(span.tangent(t), axis);
        List<Double> turns = new ArrayList<>(List.of(0.0));
        for (double i = 0; i < SAMPLES && !span.isStraight(); i++) {
            if (slope.applyAsDouble(i / SAMPLES) > 0 != slope.applyAsDouble((i + 1) / SAMPLES) > 0) {
                turns.add(root(slope, i / SAMPLES, (i + 1) / SAMPLES));
            }
        }
        turns.add(1.0);
        List<Double> found = new ArrayList<>();
        double before = 0;
        for (int i = 0; i < turns.size(); i++) {
            double here = offset.applyAsDouble(turns.get(i));
            here = Math.abs(here) <= tolerance ? 0 : here;
            // Between two turns on the line, the span only touches it, and one place stands for that.
            boolean repeats = here == 0 && before == 0 && i > 0 && turns.size() > 2;
            if (repeats && i == turns.size() - 1) {
                found.removeIf(t -> t > 0 && t.equals(turns.get(turns.size() - 2)));
                found.add(1.0);
            } else if (!repeats && (here == 0 || here * before < 0)) {
                found.add(here == 0 ? turns.get(i) : root(offset, turns.get(i - 1), turns.get(i)));
            }
            before = here;
        }
        return found;
    }

    private static double root(DoubleUnaryOperator function, double from, double to) {
        return Bisection.change(t -> function.applyAsDouble(t) > 0, from, to);
    }
}
