package org.trispline.engine.estimate.data;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.trispline.Point;

/**
 * A place inside a triangle or an edge at which a function jumps or has a kink.
 *
 * @param node the switch, or {@link #SAMPLED} for a jump of a function that is no formula
 * @param reference the place in the chart's coordinates
 * @param first a value just on one side
 * @param second a value just on the other
 */
record Break(int node, boolean jumps, Point reference, Point place, double first, double second) {
    static final int SAMPLED = -1;

    /** A change of less than this part of the values is no jump. */
    private static final double LEAST_JUMP = 1e-6;

    private static final int HALVINGS = 56;
    private static final int DIRECTIONS = 15;

    /** The place between two points at which a switch changes its branch, if that matters there. */
    static Optional<Break> ofSwitch(Sampler sampler, Chart chart, int node, Point start, Point end) {
        Point from = start;
        Point to = end;
        sampler.at(chart.at(from));
        double branch = sampler.branch(node);
        for (int step = 0; step < HALVINGS; step++) {
            Point middle = Cell.between(from, to, 0.5);
            sampler.at(chart.at(middle));
            if (sampler.branch(node) == branch) {
                from = middle;
            } else {
                to = middle;
            }
        }
        double size = Math.max(Math.abs(sampler.at(chart.at(start))), Math.abs(sampler.at(chart.at(end))));
        // A sign is zero on its jump, so the two values are taken a little apart.
        double apart = 1e-3 * chart.rim() / start.distance(end);
        Point step = new Point(apart * (end.x() - start.x()), apart * (end.y() - start.y()));
        double first = sampler.at(chart.at(new Point(from.x() - step.x(), from.y() - step.y())));
        boolean matters = sampler.matters(node);
        double second = sampler.at(chart.at(new Point(to.x() + step.x(), to.y() + step.y())));
        if (!matters || !sampler.matters(node) || Double.isNaN(first + second)) {
            return Optional.empty();
        }
        boolean jumps = Sampler.jumps(sampler.nodes[node].op()) && differ(first, second, size);
        return Optional.of(new Break(node, jumps, to, chart.at(to), first, second));
    }

    /** Follows the larger half of the difference between two points, for as long as it does not fade. */
    static Optional<Break> ofValues(Sampler sampler, UnaryOperator<Point> chart, Point start, Point end) {
        Point from = start;
        Point to = end;
        double first = sampler.at(chart.apply(from));
        double second = sampler.at(chart.apply(to));
        double whole = Math.abs(first - second);
        for (int step = 0; step < HALVINGS; step++) {
            Point middle = Cell.between(from, to, 0.5);
            double value = sampler.at(chart.apply(middle));
            if (Math.abs(value - first) < Math.abs(value - second)) {
                from = middle;
                first = value;
            } else {
                to = middle;
                second = value;
            }
            if (!(Math.abs(first - second) > 0.01 * whole) || !differ(first, second, 0)) {
                return Optional.empty();
            }
        }
        return Optional.of(new Break(SAMPLED, true, to, chart.apply(to), first, second));
    }

    private static boolean differ(double first, double second, double size) {
        return Math.abs(first - second) > LEAST_JUMP * Math.max(size, Math.max(Math.abs(first), Math.abs(second)));
    }

    /** Whether both sides reach about as far as a triangle of this size, so that the nodes around meet both. */
    boolean isBroad(Sampler sampler, double size) {
        boolean[] seen = new boolean[2];
        int last = -1;
        for (int i = 0; i <= DIRECTIONS; i++) {
            double angle = 0.3 + 2 * Math.PI * i / DIRECTIONS;
            double value = sampler.at(
                    new Point(place.x() + size / 2 * Math.cos(angle), place.y() + size / 2 * Math.sin(angle)));
            int side = Math.abs(value - first) < Math.abs(value - second) ? 0 : 1;
            seen[side] |= side == last;
            last = Double.isNaN(value) ? -1 : side;
        }
        return seen[0] && seen[1];
    }
}
