package org.trispline.meshes.internal.trim;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.trispline.Point;
import org.trispline.mesh.curve.Curve;
import org.trispline.mesh.curve.Span;
import org.trispline.mesh.surface.Surface;
import org.trispline.meshes.internal.outline.Points;

/** Seeks one span between two points that passes some samples of a curve, within a distance on the surface. */
final class SpanFit {
    private static final int[] DEGREES = {3, 5, 7};

    /** A polynomial turns less than any conic that is too wide to be one span, so it never stands in for one. */
    private static final double MOST_TURNING = Math.toRadians(110);

    private static final double LEAST_WEIGHT = 0.49;

    private final Surface surface;
    private final double tolerance;
    private final Point start;
    private final Point end;
    private final double[] shares;
    private final List<Point> points;

    SpanFit(Surface surface, double tolerance, Point start, Point end, double[] shares, List<Point> points) {
        this.surface = surface;
        this.tolerance = tolerance;
        this.start = start;
        this.end = end;
        this.shares = shares;
        this.points = points;
    }

    Optional<Span> line() {
        Point chord = Points.minus(end, start);
        return passes(i -> {
                    double along = Points.dot(Points.minus(points.get(i), start), chord) / Points.dot(chord, chord);
                    return Points.minus(Points.plus(start, chord, Math.max(0, Math.min(1, along))), points.get(i));
                })
                ? Optional.of(Span.line(start, end))
                : Optional.empty();
    }

    /** A conic, or else the polynomial of the least degree, with the curve's derivatives at its two ends. */
    Optional<Span> curve(Point leaving, Point arriving) {
        Optional<Span> found = conic(leaving, arriving);
        for (int i = 0; i < DEGREES.length && found.isEmpty(); i++) {
            found = polynomial(DEGREES[i], leaving, arriving);
        }
        return found;
    }

    /** In barycentric coordinates of its control triangle, a conic of weight w is b1² = 4 w² b0 b2. */
    private Optional<Span> conic(Point leaving, Point arriving) {
        Point chord = Points.minus(end, start);
        Point leg =
                Points.plus(new Point(0, 0), leaving, Points.cross(chord, arriving) / Points.cross(leaving, arriving));
        double area = Points.cross(leg, chord);
        Point toCorner = new Point(chord.y() / area, -chord.x() / area);
        Point toEnd = new Point(-leg.y() / area, leg.x() / area);
        Point middle = Points.minus(points.get(points.size() / 2), start);
        double bulge = Points.dot(toCorner, middle);
        double late = Points.dot(toEnd, middle);
        double weight = bulge / (2 * Math.sqrt((1 - bulge - late) * late));
        double factor = 4 * weight * weight;
        boolean fits = weight > LEAST_WEIGHT
                && weight < 1 / LEAST_WEIGHT
                && Points.dot(leg, leaving) > 0
                && Points.dot(Points.minus(chord, leg), arriving) > 0
                && passes(i -> {
                    double b1 = Points.dot(toCorner, Points.minus(points.get(i), start));
                    double b2 = Points.dot(toEnd, Points.minus(points.get(i), start));
                    Point slope = Points.plus(
                            Points.plus(new Point(0, 0), toCorner, 2 * b1 + factor * b2),
                            toEnd,
                            factor * (b1 + 2 * b2 - 1));
                    double value = b1 * b1 - factor * (1 - b1 - b2) * b2;
                    return Points.plus(new Point(0, 0), slope, value / Points.dot(slope, slope));
                });
        List<Point> controls = List.of(start, Points.plus(start, leg, 1), end);
        return fits
                ? Optional.of(Curve.nurbs(2, new double[] {0, 0, 0, 1, 1, 1}, controls, new double[] {1, weight, 1})
                        .spans()
                        .get(0))
                : Optional.empty();
    }

    /** The inner control points come from least squares. */
    private Optional<Span> polynomial(int degree, Point leaving, Point arriving) {
        Point[] controls = new Point[degree + 1];
        Arrays.fill(controls, start);
        controls[1] = Points.plus(start, leaving, 1.0 / degree);
        controls[degree - 1] = Points.plus(end, arriving, -1.0 / degree);
        controls[degree] = end;
        if (degree > 3) {
            RealMatrix basis = new Array2DRowRealMatrix(shares.length, degree - 3);
            RealMatrix misses = new Array2DRowRealMatrix(shares.length, 2);
            for (int i = 0; i < shares.length; i++) {
                basis.setRow(i, Arrays.copyOfRange(bernstein(degree, shares[i]), 2, degree - 1));
                Point miss = miss(controls, i);
                misses.setRow(i, new double[] {miss.x(), miss.y()});
            }
            RealMatrix moves = new QRDecomposition(basis).getSolver().solve(misses);
            for (int k = 2; k < degree - 1; k++) {
                controls[k] = new Point(start.x() + moves.getEntry(k - 2, 0), start.y() + moves.getEntry(k - 2, 1));
            }
        }
        return passes(i -> miss(controls, i))
                ? Optional.of(Curve.bezier(controls).spans().get(0))
                        .filter(span ->
                                span.part(0, 0.5).turning() + span.part(0.5, 1).turning() < MOST_TURNING)
                : Optional.empty();
    }

    private Point miss(Point[] controls, int sample) {
        double[] basis = bernstein(controls.length - 1, shares[sample]);
        Point miss = Points.minus(points.get(sample), start);
        for (int k = 1; k < controls.length; k++) {
            miss = Points.plus(miss, Points.minus(controls[k], start), -basis[k]);
        }
        return miss;
    }

    private static double[] bernstein(int degree, double t) {
        double[] values = new double[degree + 1];
        values[0] = Math.pow(1 - t, degree);
        for (int k = 1; k <= degree; k++) {
            values[k] = values[k - 1] * t / (1 - t) * (degree - k + 1) / k;
        }
        return values;
    }

    private boolean passes(IntFunction<Point> misses) {
        return IntStream.range(0, points.size())
                .allMatch(i -> surface.tangent(points.get(i), misses.apply(i)).length() <= tolerance);
    }
}
