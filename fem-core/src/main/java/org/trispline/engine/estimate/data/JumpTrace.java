package org.trispline.engine.estimate.data;

import java.util.Optional;
import org.trispline.Point;
import org.trispline.engine.mesh.Contour;
import org.trispline.engine.mesh.Cuts;

/** Recognises a line or a circle in a jump from values alone, by following it in ever longer steps. */
final class JumpTrace {
    private static final int DIRECTIONS = 7;
    private static final double GROWTH = 4;

    private JumpTrace() {}

    /** The contour through a jump, if it follows one for a quarter of the size of its triangle, or of its radius. */
    static Optional<Contour> through(Point place, Sampler sampler, double size) {
        double length = Math.max(1e-7 * size, 100 * Cuts.roundOff(place));
        Optional<Contour> found = tangent(sampler, place, length);
        while (found.isPresent() && length < size / 4 && length * found.get().curvature() < 0.25) {
            Contour known = found.get();
            length *= GROWTH;
            Optional<Point> ahead = locate(sampler, known, length);
            Optional<Point> behind = locate(sampler, known, -length);
            found = ahead.flatMap(first -> behind.map(second -> Contour.through(second, place, first)));
        }
        double reached = length;
        return found.filter(contour -> jumpsAcross(sampler, contour.near(contour.along(0.5 * reached)))
                && jumpsAcross(sampler, contour.near(contour.along(-1.3 * reached))));
    }

    private static Optional<Contour> tangent(Sampler sampler, Point place, double radius) {
        for (int i = 0; i < DIRECTIONS; i++) {
            Optional<Point> other = between(sampler, round(place, radius, i), round(place, radius, i + 1));
            if (other.isPresent()) {
                return Optional.of(Contour.line(place, other.get()));
            }
        }
        return Optional.empty();
    }

    private static Point round(Point centre, double radius, int direction) {
        double angle = 0.3 + 2 * Math.PI * direction / DIRECTIONS;
        return new Point(centre.x() + radius * Math.cos(angle), centre.y() + radius * Math.sin(angle));
    }

    /** The jump nearest to a point of a guessed contour. The window widens slowly, so as not to take in a second one. */
    private static Optional<Point> locate(Sampler sampler, Contour guess, double along) {
        Contour there = guess.near(guess.along(along));
        Optional<Point> found = Optional.empty();
        for (double reach = Cuts.roundOff(there.through());
                found.isEmpty() && reach < Math.abs(along);
                reach *= GROWTH) {
            found = between(sampler, there.beside(-reach), there.beside(reach));
        }
        return found;
    }

    private static Optional<Point> between(Sampler sampler, Point from, Point to) {
        return Break.ofValues(sampler, point -> point, from, to).map(Break::place);
    }

    static boolean jumpsAcross(Sampler sampler, Contour here) {
        double step = Cuts.roundOff(here.through()) / 2;
        return between(sampler, here.beside(-step), here.beside(step)).isPresent();
    }
}
