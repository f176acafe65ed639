package org.trispline.meshes.internal.trim;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.trispline.InputException;
import org.trispline.Point3;

/**
 * A stretch of a curve between two vertices, over the shares 0 to 1. The vertices may miss the curve a little.
 *
 * @param refusal makes a refusal that says where the edge was read
 */
public record SpaceEdge(
        SpaceCurve curve, double from, double to, Point3 start, Point3 end, Function<String, InputException> refusal) {
    private static final int LEAST_SAMPLES = 32;

    /** A break closer than this share to an end is that end. */
    private static final double AT_END = 1e-6;

    /** The edge that runs with a curve or against it. From a vertex to itself it goes all round a closed curve. */
    public static SpaceEdge along(
            SpaceCurve curve, boolean forward, Point3 start, Point3 end, Function<String, InputException> refusal) {
        double from = curve.parameter(start);
        double to = curve.parameter(end);
        double period = curve.period();
        if (period > 0) {
            double rounds = (forward ? to - from : from - to) / period;
            double share = Math.abs(rounds - Math.rint(rounds)) < 1e-9 ? 1 : rounds - Math.floor(rounds);
            to = from + (forward ? share : -share) * period;
        } else if (start.equals(end) && curve instanceof SplineCurve) {
            double[] breaks = curve.breaks();
            from = breaks[forward ? 0 : breaks.length - 1];
            to = breaks[forward ? breaks.length - 1 : 0];
        }
        return new SpaceEdge(curve, from, to, start, end, refusal);
    }

    public SpaceEdge reversed() {
        return new SpaceEdge(curve, to, from, end, start, refusal);
    }

    public static List<SpaceEdge> reversed(List<SpaceEdge> loop) {
        List<SpaceEdge> turned =
                new ArrayList<>(loop.stream().map(SpaceEdge::reversed).toList());
        Collections.reverse(turned);
        return turned;
    }

    Point3 point(double share) {
        return curve.point(from + share * (to - from));
    }

    Point3 velocity(double share) {
        return curve.velocity(from + share * (to - from)).times(to - from);
    }

    /** The shares at which a derivative may jump, ascending. */
    double[] breaks() {
        return Arrays.stream(curve.breaks())
                .limit(Math.max(0, curve.breaks().length - (curve.period() > 0 ? 1 : 0)))
                .flatMap(knot -> DoubleStream.of(-1, 0, 1).map(round -> knot + round * curve.period()))
                .map(knot -> (knot - from) / (to - from))
                .filter(share -> share > AT_END && share < 1 - AT_END)
                .sorted()
                .distinct()
                .toArray();
    }

    /** Shares from 0 to 1, dense enough to show the edge's course. */
    double[] shares() {
        double[] ends = DoubleStream.concat(Arrays.stream(breaks()), DoubleStream.of(0, 1))
                .sorted()
                .toArray();
        DoubleStream.Builder shares = DoubleStream.builder().add(0);
        for (int i = 1; i < ends.length; i++) {
            int parts = (int) Math.max(3, Math.ceil(LEAST_SAMPLES * (ends[i] - ends[i - 1])));
            for (int k = parts - 1; k >= 0; k--) {
                shares.add(ends[i] - (ends[i] - ends[i - 1]) * k / parts);
            }
        }
        return shares.build().toArray();
    }

    /** Points along some edges, in their order. */
    public static List<Point3> samples(List<SpaceEdge> edges) {
        return edges.stream()
                .flatMap(edge -> Arrays.stream(edge.shares()).mapToObj(edge::point))
                .toList();
    }

    /** The diagonal of the box round some points. */
    public static double extent(List<Point3> points) {
        return Math.sqrt(IntStream.range(0, points.isEmpty() ? 0 : 3)
                .mapToDouble(axis -> {
                    DoubleSummaryStatistics values =
                            points.stream().mapToDouble(at -> at.get(axis)).summaryStatistics();
                    return Math.pow(values.getMax() - values.getMin(), 2);
                })
                .sum());
    }
}
