package org.trispline.meshes.internal.trim;

import java.util.ArrayList;
import java.util.List;
import org.trispline.Point;
import org.trispline.meshes.internal.outline.Points;

/** Chooses where to cut a closed surface open: outside the face if it can be, and else where it meets the fewest edges. */
final class SeamPlace {
    /** Keeping further than this share of a round from all corners and turns is no better. */
    private static final double CLEAR = 1.0 / 32;

    /** Samples miss the true turn of an edge by less than this share of a round. */
    private static final double BLUR = 1e-3;

    private static final int MOST_CANDIDATES = 200;

    private final Range range;
    private final int axis;
    private final List<List<Point>> polygons;
    private final double tolerance;
    private final List<Double> vertices = new ArrayList<>();

    /** The values at which an edge turns back, or runs along the seam's direction. */
    private final List<Double> turns = new ArrayList<>();

    private SeamPlace(Range range, int axis, List<Trace> traces, double tolerance) {
        this.range = range;
        this.axis = axis;
        this.tolerance = tolerance;
        polygons = traces.stream()
                .map(trace -> List.copyOf(trace.samples.values()))
                .toList();
        for (List<Point> polygon : polygons) {
            vertices.add(range.within(value(polygon, 0)));
            for (int i = 1; i < polygon.size(); i++) {
                double step = value(polygon, i) - value(polygon, i - 1);
                double next = i + 1 < polygon.size() ? value(polygon, i + 1) - value(polygon, i) : step;
                boolean steep = Math.abs(step) < 0.2 * polygon.get(i).distance(polygon.get(i - 1));
                if (step * next < 0 || (steep && (i == 1 || i + 1 == polygon.size()))) {
                    turns.add(range.within(value(polygon, i == 1 && steep ? 0 : i)));
                }
            }
        }
    }

    /** The value of the parameter at which the window starts. */
    static double of(Range range, int axis, List<Trace> traces, double tolerance) {
        SeamPlace place = new SeamPlace(range, axis, traces, tolerance);
        List<Double> events = new ArrayList<>(place.vertices);
        events.addAll(place.turns);
        events.sort(null);
        List<Double> candidates = new ArrayList<>(place.vertices);
        List<Double> between = new ArrayList<>();
        for (int i = 0; i < events.size(); i++) {
            double next = i + 1 < events.size() ? events.get(i + 1) : events.get(0) + range.length();
            if (next - events.get(i) > 4 * tolerance) {
                between.add((events.get(i) + next) / 2);
            }
        }
        between.sort(
                (first, second) -> Double.compare(place.clearance(second, events), place.clearance(first, events)));
        candidates = new ArrayList<>(candidates.stream().limit(MOST_CANDIDATES).toList());
        candidates.addAll(between.stream().limit(MOST_CANDIDATES).toList());
        double best = 0;
        double least = Double.POSITIVE_INFINITY;
        for (double candidate : candidates) {
            double cost = place.cost(candidate, events);
            if (cost < least) {
                best = candidate;
                least = cost;
            }
        }
        // The window keeps near the origin, and starts exactly on it where the seam does.
        double low = range.nearest(best, -range.length() / 4);
        return Math.abs(low) <= tolerance ? 0 : low;
    }

    private double cost(double at, List<Double> events) {
        int crossings = 0;
        double area = 0;
        for (List<Point> polygon : polygons) {
            for (int i = 1; i < polygon.size(); i++) {
                // The count is taken just beside the place, so that a vertex on it counts once.
                double from = (value(polygon, i - 1) - at - 2 * tolerance) / range.length();
                double to = (value(polygon, i) - at - 2 * tolerance) / range.length();
                crossings += Math.floor(from) == Math.floor(to) ? 0 : 1;
                Point step = Points.minus(polygon.get(i), polygon.get(i - 1));
                area += ((from + to) / 2 - Math.floor(from)) * (axis == 0 ? step.y() : -step.x());
            }
        }
        boolean grazes = turns.stream().anyMatch(turn -> distance(at, turn) <= tolerance);
        double clearance = Math.min(CLEAR, clearance(at, events) / range.length());
        boolean outside = crossings == 0 && area > 0;
        return (grazes ? 1e6 : 0) + (outside ? -2 : crossings + (clearance < BLUR ? 8 : 0)) - clearance;
    }

    /** The distance to the nearest event that is not at the place itself. */
    private double clearance(double at, List<Double> events) {
        return events.stream()
                .mapToDouble(event -> distance(at, event))
                .filter(distance -> distance > tolerance)
                .min()
                .orElse(range.length());
    }

    private double distance(double first, double second) {
        return Math.abs(range.nearest(first, second) - second);
    }

    private double value(List<Point> polygon, int index) {
        return Points.get(polygon.get(index), axis);
    }
}
