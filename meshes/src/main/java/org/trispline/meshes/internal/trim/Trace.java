package org.trispline.meshes.internal.trim;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.trispline.Point;
import org.trispline.Point3;
import org.trispline.meshes.internal.outline.Points;

/** An edge followed in a chart. It is continuous, so it may leave the range of a parameter that is closed. */
final class Trace {
    /** Samples are at most this share of a closed range apart. */
    private static final double LONGEST_STEP = 0.1;

    /** The direction in which an edge leaves a pole is taken this far along it. */
    private static final double OFF_POLE = 1e-3;

    final SpaceEdge edge;

    /** By share of the edge, its parameters. The first and the last are those of its vertices. */
    final NavigableMap<Double, Point> samples = new TreeMap<>();

    /** The most by which the curve and its vertices miss the surface and each other. */
    final double gap;

    private final Chart chart;

    /** @param reach the distance in space within which a vertex lies on a pole */
    Trace(SpaceEdge edge, Chart chart, double reach) {
        this.edge = edge;
        this.chart = chart;
        double[] shares = edge.shares();
        int middle = shares.length / 2;
        samples.put(shares[middle], chart.parameters(edge.point(shares[middle]), null));
        for (int i = middle + 1; i < shares.length - 1; i++) {
            extend(shares[i - 1], shares[i]);
        }
        for (int i = middle - 1; i > 0; i--) {
            extend(shares[i + 1], shares[i]);
        }
        finish(shares[1], 0, edge.start(), reach);
        finish(shares[shares.length - 2], 1, edge.end(), reach);
        gap = samples.entrySet().stream()
                .mapToDouble(sample -> place(sample.getValue()).distance(edge.point(sample.getKey())))
                .reduce(
                        Math.max(
                                edge.start().distance(edge.point(0)), edge.end().distance(edge.point(1))),
                        Math::max);
    }

    private Point extend(double known, double share) {
        Point before = Objects.requireNonNull(samples.get(known));
        Point next = chart.parameters(edge.point(share), before);
        for (int axis = 0; axis < 2 && Math.abs(share - known) > OFF_POLE; axis++) {
            Range range = chart.range(axis);
            if (range.isClosed()
                    && Math.abs(Points.get(Points.minus(next, before), axis)) > LONGEST_STEP * range.length()) {
                extend(known, (known + share) / 2);
                return extend((known + share) / 2, share);
            }
        }
        samples.put(share, next);
        return next;
    }

    private void finish(double known, double share, Point3 vertex, double reach) {
        Point before = Objects.requireNonNull(samples.get(known));
        for (int side = 0; side < 4; side++) {
            int axis = side / 2;
            Range range = chart.range(axis);
            double pole = range.end(side % 2);
            if (range.at(side % 2) == Range.End.POLE
                    && place(Points.of(axis, pole, Points.get(before, 1 - axis)))
                                    .distance(vertex)
                            <= reach) {
                samples.put(share, Points.of(axis, pole, heading(axis, known, share, reach)));
                return;
            }
        }
        samples.put(share, chart.parameters(vertex, extend(known, share)));
    }

    /** Where along a pole an edge ends. Close to it, that is lost in the file's round-off, so a meridian is told from afar. */
    private double heading(int axis, double known, double share, double reach) {
        double meridian = Points.get(at(0.5), 1 - axis);
        if (samples.values().stream()
                .allMatch(at -> place(at).distance(place(Points.of(axis, Points.get(at, axis), meridian))) <= reach)) {
            return meridian;
        }
        double step = Math.copySign(OFF_POLE, known - share);
        Point far = extend(known, share + 2 * step);
        return Points.get(Points.between(far, extend(share + 2 * step, share + step), 2), 1 - axis);
    }

    private Point3 place(Point parameters) {
        return chart.surface()
                .point(new Point(
                        chart.range(0).within(parameters.x()), chart.range(1).within(parameters.y())));
    }

    Point start() {
        return samples.firstEntry().getValue();
    }

    Point end() {
        return samples.lastEntry().getValue();
    }

    Point at(double share) {
        if (share <= 0 || share >= 1) {
            return share <= 0 ? start() : end();
        }
        Map.Entry<Double, Point> before = samples.floorEntry(share);
        Map.Entry<Double, Point> after = samples.higherEntry(share);
        Point guess = Points.between(
                before.getValue(), after.getValue(), (share - before.getKey()) / (after.getKey() - before.getKey()));
        return chart.parameters(edge.point(share), guess);
    }

    /** Twice the area that the polygon of a loop's samples has on its left, and then how far it ends from its start. */
    static double[] areaAndDrift(List<Trace> loop) {
        Point at = new Point(0, 0);
        double area = 0;
        for (Trace trace : loop) {
            Point before = trace.start();
            for (Point next : trace.samples.values()) {
                Point step = Points.minus(next, before);
                area += Points.cross(at, step);
                at = Points.plus(at, step, 1);
                before = next;
            }
        }
        return new double[] {area, Math.hypot(at.x(), at.y())};
    }
}
