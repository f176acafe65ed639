package org.trispline.meshes.internal.trim;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import org.trispline.Point;
import org.trispline.meshes.internal.outline.Bisection;
import org.trispline.meshes.internal.outline.Points;

/** The rectangle of parameters that shows a face once. Edges are cut where they leave it, and its sides close the gaps. */
final class Window {
    /** A stretch of a side, with the face on its left. The side is at end 0 or 1 of a parameter. */
    record Border(Point start, Point end, int axis, int which) {}

    /** The sides counter-clockwise from the bottom: the parameter that is fixed on each, and its end. */
    private static final int[] AXES = {1, 0, 1, 0};

    private static final int[] ENDS = {0, 1, 1, 0};

    /** Where a parameter is slower than this, as near a pole, it is snapped no further. */
    private static final double SLOWEST = 0.01;

    private final Chart chart;
    private final double tolerance;
    private final Range[] ranges = new Range[2];
    private final List<Point> nodes = new ArrayList<>();

    /** @param tolerance the distance in space within which points are one */
    Window(Chart chart, List<Trace> traces, double tolerance) {
        this.chart = chart;
        this.tolerance = tolerance;
        for (int axis = 0; axis < 2; axis++) {
            int along = axis;
            Range range = chart.range(axis);
            double far = 2
                    * traces.stream()
                            .flatMap(trace -> trace.samples.values().stream())
                            .mapToDouble(at -> Math.abs(Points.get(at, along)))
                            .reduce(tolerance, Math::max);
            double low = range.slides() ? SeamPlace.of(range, axis, traces, tolerance) : range.low();
            double high = range.slides() ? low + range.length() : range.high();
            ranges[axis] = range.between(Double.isFinite(low) ? low : -far, Double.isFinite(high) ? high : far);
        }
    }

    List<Piece> pieces(Trace trace) {
        TreeSet<Double> cuts = new TreeSet<>(List.of(0.0, 1.0));
        for (int axis = 0; axis < 2; axis++) {
            if (ranges[axis].isClosed()) {
                cuts.addAll(crossings(trace, axis));
            }
        }
        List<Piece> pieces = new ArrayList<>();
        double from = 0;
        for (double to : cuts.tailSet(0.0, false)) {
            Point middle = trace.at(from + 0.47 * (to - from));
            Point run = Points.minus(trace.at(to), trace.at(from));
            Point shift = new Point(shift(0, middle, -run.y()), shift(1, middle, run.x()));
            Point start = node(Points.plus(trace.at(from), shift, 1));
            Point end = node(Points.plus(trace.at(to), shift, 1));
            if (!start.equals(end) || Points.plus(middle, shift, 1).distance(start) > 2 * tolerance) {
                pieces.add(new Piece(trace, from, to, shift, start, end));
            }
            from = to;
        }
        return pieces;
    }

    private List<Double> crossings(Trace trace, int axis) {
        List<Double> found = new ArrayList<>();
        Map.Entry<Double, Point> before = null;
        for (Map.Entry<Double, Point> sample : trace.samples.entrySet()) {
            if (!isOnSeam(axis, sample.getValue())) {
                if (before != null && round(axis, before.getValue()) != round(axis, sample.getValue())) {
                    long round = round(axis, sample.getValue());
                    found.add(Bisection.change(
                            share -> round(axis, trace.at(share)) == round, before.getKey(), sample.getKey()));
                }
                before = sample;
            }
        }
        return found;
    }

    private long round(int axis, Point at) {
        return (long) Math.floor((Points.get(at, axis) - ranges[axis].low()) / ranges[axis].length());
    }

    private boolean isOnSeam(int axis, Point at) {
        double value = Points.get(at, axis);
        return isNear(axis, at, ranges[axis].nearest(ranges[axis].low(), value));
    }

    private boolean isNear(int axis, Point at, double line) {
        double distance = Math.abs(Points.get(at, axis) - line);
        Point inside = new Point(ranges[0].within(at.x()), ranges[1].within(at.y()));
        return distance * SLOWEST <= tolerance
                && distance
                                * chart.surface()
                                        .tangent(inside, Points.of(axis, 1, 0))
                                        .length()
                        <= tolerance;
    }

    /** An edge along the seam goes to the side at which it has the window on its left. */
    private double shift(int axis, Point middle, double leftward) {
        Range range = ranges[axis];
        if (!range.isClosed()) {
            return 0;
        }
        double value = Points.get(middle, axis);
        double target = isOnSeam(axis, middle) ? range.end(leftward > 0 ? 0 : 1) : (range.low() + range.high()) / 2;
        return range.length() * Math.rint((target - value) / range.length());
    }

    /** The point moved onto the sides and knot lines that it is close to, and onto an earlier one that it repeats. */
    private Point node(Point near) {
        double[] snapped = {near.x(), near.y()};
        for (int i = 0; i < 2; i++) {
            int axis = i;
            DoubleStream.concat(
                            DoubleStream.of(ranges[axis].low(), ranges[axis].high()),
                            Arrays.stream(chart.surface().breaks(axis)))
                    .filter(line -> isNear(axis, near, line))
                    .findFirst()
                    .ifPresent(line -> snapped[axis] = line);
        }
        Point node = new Point(snapped[0] + 0.0, snapped[1] + 0.0);
        for (Point earlier : nodes) {
            if (earlier.distance(node) <= tolerance) {
                return earlier;
            }
        }
        nodes.add(node);
        return node;
    }

    /**
     * The stretches of the sides that close some pieces into loops. Empty if the pieces run so that the face would reach
     * a side at which the surface is open.
     */
    Optional<List<Border>> borders(List<Piece> pieces) {
        // By place round the window, each point and how many more pieces end there than start.
        TreeMap<Double, Point> stops = new TreeMap<>();
        Map<Double, Integer> arrivals = new TreeMap<>();
        for (int corner = 0; corner < 4; corner++) {
            stops.put((double) corner, corner(corner));
        }
        for (Piece piece : pieces) {
            for (int end = 0; end < 2; end++) {
                Point at = end == 0 ? piece.start() : piece.end();
                double place = place(at);
                if (place >= 0) {
                    stops.put(place, at);
                    arrivals.merge(place, 2 * end - 1, Integer::sum);
                }
            }
        }
        List<Double> places = List.copyOf(stops.keySet());
        List<Point> points = List.copyOf(stops.values());
        int[] flows = new int[places.size()];
        for (int i = 0; i < flows.length; i++) {
            flows[i] = (i == 0 ? 0 : flows[i - 1]) + arrivals.getOrDefault(places.get(i), 0);
        }
        int least = Arrays.stream(flows).min().orElseThrow();
        int most = Arrays.stream(flows).max().orElseThrow();
        int outside = least == most && area(pieces) <= 0 ? least - 1 : least;
        List<Border> borders = new ArrayList<>();
        for (int i = 0; i < flows.length; i++) {
            int side = places.get(i).intValue();
            if (flows[i] > outside) {
                if (flows[i] > outside + 1 || ranges[AXES[side]].at(ENDS[side]) == Range.End.OPEN) {
                    return Optional.empty();
                }
                borders.add(new Border(points.get(i), points.get((i + 1) % flows.length), AXES[side], ENDS[side]));
            }
        }
        return flows[flows.length - 1] == 0 ? Optional.of(borders) : Optional.empty();
    }

    private Point corner(int corner) {
        return new Point(ranges[0].end(corner == 1 || corner == 2 ? 1 : 0), ranges[1].end(corner / 2));
    }

    /** From 0 to 4 round the sides, or -1 for a point on none. */
    private double place(Point at) {
        for (int side = 0; side < 4; side++) {
            if (Points.get(at, AXES[side]) == ranges[AXES[side]].end(ENDS[side])) {
                return (side + corner(side).distance(at) / corner(side).distance(corner((side + 1) % 4))) % 4;
            }
        }
        return -1;
    }

    private static double area(List<Piece> pieces) {
        double area = 0;
        for (Piece piece : pieces) {
            Point origin = pieces.get(0).start();
            Point before = piece.start();
            for (Point sample :
                    piece.trace().samples.subMap(piece.from(), piece.to()).values()) {
                Point next = Points.plus(sample, piece.shift(), 1);
                area += Points.cross(Points.minus(before, origin), Points.minus(next, origin));
                before = next;
            }
            area += Points.cross(Points.minus(before, origin), Points.minus(piece.end(), origin));
        }
        return area;
    }
}
