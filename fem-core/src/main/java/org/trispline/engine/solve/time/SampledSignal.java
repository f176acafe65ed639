package org.trispline.engine.solve.time;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.trispline.Point;
import org.trispline.ScalarField;
import org.trispline.engine.lower.Unsteady;
import org.trispline.engine.space.GluedSpace;

/** A function of place and time that has no bounds, such as a lambda, as one number at each of many instants. */
final class SampledSignal {
    static final int INSTANTS = 2048;
    private static final int PLACES = 64;

    /** A change between two instants may be a jump if it is this many times that on one side. */
    private static final double STEEP = 4;

    private final ScalarField function;
    private final List<Point> places;
    private final double endTime;
    private final double[] values = new double[INSTANTS + 1];

    SampledSignal(ScalarField function, GluedSpace space, double endTime) {
        this.function = function;
        this.endTime = endTime;
        int triangles = space.mesh().triangleCount();
        // Every other one is a vertex, or data on the boundary would go unseen.
        places = IntStream.range(0, PLACES)
                .mapToObj(i -> space.point((int) ((i + 0.5) * triangles / PLACES), i % 2 / 3.0, i % 2 / 3.0))
                .toList();
        Arrays.setAll(values, instant -> at(time(instant)));
    }

    private double time(int instant) {
        return endTime * instant / INSTANTS;
    }

    /** The weights differ, so that no change cancels in the sum. */
    private double at(double time) {
        ScalarField now = Unsteady.freeze(function, time);
        double sum = 0;
        for (int i = 0; i < PLACES; i++) {
            double value = now.at(places.get(i).x(), places.get(i).y());
            sum += Double.isFinite(value) ? (2 + Math.sin(i)) * value : 0;
        }
        return sum;
    }

    DoubleSummaryStatistics between(double from, double to) {
        return Arrays.stream(values, nearest(from), nearest(to) + 1).summaryStatistics();
    }

    private int nearest(double time) {
        return (int) Math.round(time / endTime * INSTANTS);
    }

    /** The times of the jumps that the instants show. */
    DoubleStream jumps() {
        return IntStream.range(0, INSTANTS)
                .filter(span -> change(span) > STEEP * Math.min(change(span - 1), change(span + 1)))
                .boxed()
                .flatMapToDouble(span -> jumpIn(span).stream());
    }

    private double change(int span) {
        return span < 0 || span == INSTANTS ? Double.POSITIVE_INFINITY : Math.abs(values[span + 1] - values[span]);
    }

    /** Halving leaves a jump as it is, and soon wears any other change away. */
    private OptionalDouble jumpIn(int span) {
        double[] times = {time(span), time(span + 1)};
        double[] ends = {values[span], values[span + 1]};
        while (times[1] - times[0] > 2 * Math.ulp(endTime)) {
            double middle = (times[0] + times[1]) / 2;
            double value = at(middle);
            int replaced = Math.abs(value - ends[0]) > Math.abs(value - ends[1]) ? 1 : 0;
            times[replaced] = middle;
            ends[replaced] = value;
            if (Math.abs(ends[1] - ends[0]) < change(span) / STEEP + 1e-9 * Math.abs(value)) {
                return OptionalDouble.empty();
            }
        }
        return OptionalDouble.of(times[0]);
    }
}
