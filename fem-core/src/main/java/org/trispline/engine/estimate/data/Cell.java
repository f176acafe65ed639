package org.trispline.engine.estimate.data;

import org.trispline.Point;

/**
 * A triangle or an interval in the reference coordinates of a {@link Chart}. An interval has c = b.
 *
 * @param share its part of the whole
 */
record Cell(Point a, Point b, Point c, double share) {
    static final Cell TRIANGLE = new Cell(new Point(0, 0), new Point(1, 0), new Point(0, 1), 1);
    static final Cell INTERVAL = interval(new Point(0, 0), new Point(1, 0), 1);

    private static Cell interval(Point from, Point to, double share) {
        return new Cell(from, to, to, share);
    }

    static Point between(Point from, Point to, double share) {
        return new Point(from.x() + share * (to.x() - from.x()), from.y() + share * (to.y() - from.y()));
    }

    boolean isInterval() {
        return b.x() == c.x() && b.y() == c.y();
    }

    int corners() {
        return isInterval() ? 2 : 3;
    }

    Point corner(int index) {
        return index == 0 ? a : index == 1 ? b : c;
    }

    Point centre() {
        return isInterval() ? between(a, b, 0.5) : between(a, between(b, c, 0.5), 2.0 / 3);
    }

    /** The node near one corner of a rule with equal weights, which is exact for quadratics. */
    Point node(int corner) {
        return between(centre(), corner(corner), isInterval() ? 0.5773502691896257 : 0.5);
    }

    /** The cell shrunk toward its centre by a part of the way. */
    Cell shrunk(double part) {
        Point centre = centre();
        return new Cell(between(a, centre, part), between(b, centre, part), between(c, centre, part), share);
    }

    /** The halves or quarters. Part k lies at corner k, and has it as its own corner k. */
    Cell[] parts() {
        Point ab = between(a, b, 0.5);
        if (isInterval()) {
            return new Cell[] {interval(a, ab, share / 2), interval(ab, b, share / 2)};
        }
        Point bc = between(b, c, 0.5);
        Point ca = between(c, a, 0.5);
        double part = share / 4;
        return new Cell[] {
            new Cell(a, ab, ca, part), new Cell(ab, b, bc, part), new Cell(ca, bc, c, part), new Cell(bc, ca, ab, part)
        };
    }
}
