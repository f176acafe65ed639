package org.trispline.mesh.curve;

import java.util.ArrayList;
import java.util.List;
import org.trispline.InputException;
import org.trispline.Point;
import org.trispline.engine.support.Numbers;

/** Checks a rational B-spline and takes it apart at its knots. */
final class Nurbs {
    /** Knots closer than this part of their range were meant to be one. */
    private static final double SAME_KNOT = 1e-12;

    private final int degree;
    private final double[] knots;
    private final List<Point> points;
    private final double[] weights;

    Nurbs(int degree, double[] knots, List<Point> points, double[] weights) {
        this.degree = degree;
        this.knots = knots;
        this.points = points;
        this.weights = weights;
        if (degree < 1 || points.size() <= degree) {
            throw refusal("has degree " + degree + " and " + points.size()
                    + " control points: give a degree of 1 or more, and more points than that.");
        }
        if (knots.length != points.size() + degree + 1 || weights.length != points.size()) {
            throw refusal("has " + knots.length + " knots and " + weights.length + " weights: with degree " + degree
                    + " and " + points.size() + " control points, give " + (points.size() + degree + 1) + " and "
                    + points.size() + ".");
        }
        for (int i = 1; i < knots.length; i++) {
            if (!(knots[i] >= knots[i - 1]) || !Double.isFinite(knots[i] - knots[0])) {
                throw refusal("has the knot " + Numbers.brief(knots[i]) + " after " + Numbers.brief(knots[i - 1])
                        + ": give finite knots in rising order.");
            }
        }
        for (double weight : weights) {
            if (!(weight > 0 && Double.isFinite(weight))) {
                throw refusal("has the weight " + Numbers.brief(weight) + ": give positive weights.");
            }
        }
    }

    List<Span> spans() {
        List<Span> spans = new ArrayList<>();
        double least = SAME_KNOT * (knots[points.size()] - knots[degree]);
        for (int interval = degree; interval < points.size(); interval++) {
            if (knots[interval + 1] - knots[interval] > least) {
                Span span = span(interval);
                spans.add(spans.isEmpty() ? span : joined(spans.get(spans.size() - 1), span));
            }
        }
        return spans;
    }

    private Span joined(Span last, Span next) {
        Point at = last.end();
        double size = last.start().distance(at) + next.end().distance(at) + last.sag() + next.sag();
        if (at.distance(next.start()) > 1e-8 * size + 64 * Math.ulp(Math.abs(at.x()) + Math.abs(at.y()))) {
            throw refusal("breaks off at " + at + ": repeat no inner knot more than " + degree + " times.");
        }
        return next.withEnds(at, next.end());
    }

    private Span span(int interval) {
        Point[] controls = new Point[degree + 1];
        double[] spanWeights = new double[degree + 1];
        for (int i = 0; i <= degree; i++) {
            double[] control = blossom(interval, i);
            controls[i] = new Point(control[0], control[1]);
            spanWeights[i] = control[2];
        }
        return Span.of(controls, spanWeights);
    }

    /**
     * x, y and the weight from de Boor's algorithm, with {@code ends} steps at the interval's end and the others at its
     * start. Points are mixed in the plane, which keeps equal coordinates equal.
     */
    private double[] blossom(int interval, int ends) {
        int first = interval - degree;
        double[][] work = new double[degree + 1][];
        for (int i = 0; i <= degree; i++) {
            Point point = points.get(first + i);
            work[i] = new double[] {point.x(), point.y(), weights[first + i]};
        }
        for (int level = 1; level <= degree; level++) {
            double at = knots[level <= ends ? interval + 1 : interval];
            for (int i = degree; i >= level; i--) {
                double share = (at - knots[first + i]) / (knots[interval + 1 + i - level] - knots[first + i]);
                work[i] = share == 1 ? work[i] : mixed(work[i - 1], work[i], share);
            }
        }
        return work[degree];
    }

    private static double[] mixed(double[] a, double[] b, double share) {
        double weight = a[2] + share * (b[2] - a[2]);
        double along = share * b[2] / weight;
        return new double[] {a[0] + along * (b[0] - a[0]), a[1] + along * (b[1] - a[1]), weight};
    }

    private InputException refusal(String rest) {
        return new InputException("The spline " + (points.isEmpty() ? "" : "from " + points.get(0) + " ") + rest);
    }
}
