package org.trispline.space.internal.curve;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.trispline.Point;
import org.trispline.engine.support.GaussNodes;

/**
 * Gauss nodes on a stretch of a curved edge, as many as integrate polynomials of x and y along it to round-off. The
 * measure of that is a Chebyshev polynomial's derivative in the complex plane, whose integral is known on any path.
 */
final class ArcRule {
    /** The nodes that are tried beyond those of a straight edge. If none do, a knot is near, and the stretch is halved. */
    private static final int[] EXTRA_NODES = {2, 5, 9, 15};

    private static final int MOST_HALVINGS = 14;

    /** Pieces are flat, so their polynomials vary several times as fast across an edge as along it. */
    private static final double ACROSS = 4;

    private static final Map<Integer, GaussNodes> GAUSS = new ConcurrentHashMap<>();

    record Station(double parameter, double weight) {}

    private final FairedEdges edges;
    private final int edge;
    private final int degree;
    private final Point middle;
    private final Point halfChord;
    private final double tolerance;
    private final List<Station> stations = new ArrayList<>();

    private ArcRule(FairedEdges edges, int edge, double from, double to, int degree) {
        this.edges = edges;
        this.edge = edge;
        this.degree = degree;
        Point end = edges.point(edge, to);
        middle = Plane.between(edges.point(edge, from), end, 0.5);
        halfChord = Plane.minus(end, middle);
        double noise = Math.ulp(Math.abs(middle.x()) + Math.abs(middle.y())) / middle.distance(end);
        tolerance = (degree + 2) * (degree + 2) * (1e-15 + 2 * ACROSS * noise);
    }

    /** The stations in ascending order, weighted in the edge's parameter. */
    static List<Station> stations(FairedEdges edges, int edge, double from, double to, int degree) {
        ArcRule rule = new ArcRule(edges, edge, from, to, degree);
        rule.cover(from, to, 0);
        return rule.stations;
    }

    /** The Gauss rule for the weight (1 − x)^alpha, where alpha is 0 or 1. */
    static GaussNodes gauss(int count, int alpha) {
        return GAUSS.computeIfAbsent(2 * count + alpha, unused -> new GaussNodes(count, alpha));
    }

    private void cover(double from, double to, int halvings) {
        for (int extra : EXTRA_NODES) {
            GaussNodes gauss = gauss(degree / 2 + 1 + extra, 0);
            List<Station> trial = new ArrayList<>();
            for (int i = 0; i < gauss.count(); i++) {
                trial.add(new Station(to - (to - from) * gauss.node(i), (to - from) * gauss.weight(i)));
            }

            if (halvings == MOST_HALVINGS || integrates(trial, from, to)) {
                stations.addAll(trial);
                return;
            }
        }
        cover(from, (from + to) / 2, halvings + 1);
        cover((from + to) / 2, to, halvings + 1);
    }

    /**
     * Whether the rule integrates the derivative of T_n, which is n U_(n−1). It tries an odd and an even n, since a
     * symmetric arc integrates one of them for nothing.
     */
    private boolean integrates(List<Station> trial, double from, double to) {
        Point[] places = new Point[trial.size()];
        Point[] tangents = new Point[places.length];
        for (int i = 0; i < places.length; i++) {
            places[i] = place(trial.get(i).parameter);
            tangents[i] = scaled(edges.tangent(edge, trial.get(i).parameter));
        }
        Point start = place(from);
        Point end = place(to);
        for (int n = degree + 1; n <= degree + 2; n++) {
            Point miss = Plane.minus(chebyshev(n, 1, start), chebyshev(n, 1, end));
            double size = 0;
            for (int i = 0; i < places.length; i++) {
                Point term = times(chebyshev(n - 1, 2, places[i]), tangents[i]);
                miss = Plane.step(miss, n * trial.get(i).weight, term);
                size += trial.get(i).weight * Math.sqrt(Plane.dot(term, term));
            }
            if (!(Math.sqrt(Plane.dot(miss, miss)) <= tolerance * Math.max(1, size / 2))) {
                return false;
            }
        }
        return true;
    }

    private Point place(double parameter) {
        return scaled(Plane.minus(edges.point(edge, parameter), middle));
    }

    /** The Chebyshev polynomial of the first or second kind. */
    private static Point chebyshev(int n, int kind, Point z) {
        double beforeX = 1;
        double beforeY = 0;
        double x = kind * z.x();
        double y = kind * z.y();
        for (int reached = 1; reached < n; reached++) {
            double nextX = 2 * (z.x() * x - z.y() * y) - beforeX;
            double nextY = 2 * (z.x() * y + z.y() * x) - beforeY;
            beforeX = x;
            beforeY = y;
            x = nextX;
            y = nextY;
        }
        return new Point(x, y);
    }

    /** A vector as a complex number, in units in which the chord runs from −1 to 1. */
    private Point scaled(Point vector) {
        double square = Plane.dot(halfChord, halfChord);
        return new Point(Plane.dot(halfChord, vector) / square, ACROSS * Plane.cross(halfChord, vector) / square);
    }

    private static Point times(Point a, Point b) {
        return new Point(a.x() * b.x() - a.y() * b.y(), a.x() * b.y() + a.y() * b.x());
    }
}
