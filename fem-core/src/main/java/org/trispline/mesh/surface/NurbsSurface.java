package org.trispline.mesh.surface;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.trispline.InputException;
import org.trispline.Point;
import org.trispline.Point3;
import org.trispline.engine.support.Numbers;

/** A rational tensor-product B-spline surface. Past its knots it goes on as its outer pieces do. */
public final class NurbsSurface implements Surface {
    private static final double SMOOTH = 1e-6;

    private final KnotVector[] knots;
    private final List<Point3> points;
    private final double[] weights;

    /** By control point, the weight times its offset from the first point, which keeps digits far from the origin; then the weight. */
    private final double[] homogeneous;

    private NurbsSurface(KnotVector inX, KnotVector inY, List<Point3> points, double[] weights) {
        knots = new KnotVector[] {inX, inY};
        this.points = points;
        this.weights = weights;
        int count = inX.size() * inY.size();
        if (points.size() != count || weights.length != count) {
            throw new InputException("The spline surface has " + points.size() + " control points and " + weights.length
                    + " weights: for its degrees and knots, give " + count + " of each.");
        }
        homogeneous = new double[4 * count];
        for (int i = 0; i < count; i++) {
            if (!(weights[i] > 0 && Double.isFinite(weights[i] * points.get(i).length()))) {
                throw new InputException("The spline surface has the control point " + points.get(i) + " of weight "
                        + Numbers.brief(weights[i]) + ": give finite points and positive weights.");
            }
            for (int c = 0; c < 4; c++) {
                homogeneous[4 * i + c] = weights[i]
                        * (c == 3 ? 1 : points.get(i).minus(points.get(0)).get(c));
            }
        }
    }

    /** Knots are listed with their repeats. Control points and weights run along x first. */
    public static NurbsSurface of(
            int degreeX, double[] knotsX, int degreeY, double[] knotsY, List<Point3> points, double[] weights) {
        return new NurbsSurface(
                new KnotVector(degreeX, knotsX), new KnotVector(degreeY, knotsY), List.copyOf(points), weights.clone());
    }

    public int degree(int axis) {
        return knots[axis].degree();
    }

    public double[] knots(int axis) {
        return knots[axis].values();
    }

    public List<Point3> controlPoints() {
        return points;
    }

    public double[] weights() {
        return weights.clone();
    }

    @Override
    public double[] breaks(int axis) {
        return knots[axis].breaks();
    }

    @Override
    public int continuity(int axis, double at) {
        int repeats =
                (int) Arrays.stream(knots(axis)).filter(knot -> knot == at).count();
        double[] samples = knots[1 - axis].samples();
        for (int order = Math.max(0, degree(axis) - repeats + 1); order <= degree(axis); order++) {
            for (double other : samples) {
                if (jumps(axis, axis == 0 ? new Point(at, other) : new Point(other, at), order)) {
                    return order - 1;
                }
            }
        }
        return Integer.MAX_VALUE;
    }

    @Override
    public boolean jumps(int axis, Point at, int order) {
        Point before = axis == 0 ? new Point(Math.nextDown(at.x()), at.y()) : new Point(at.x(), Math.nextDown(at.y()));
        List<Point3> right = jet(at, Math.max(1, order));
        int index = order * (order + 1) / 2 + axis * order;
        double jump = right.get(index).distance(jet(before, order).get(index));
        double spacing = knots[axis].meanSpacing();
        // The second term keeps round-off at a pole from counting.
        double size = right.get(1 + axis).length() * spacing
                + SMOOTH * right.get(2 - axis).length() * knots[1 - axis].meanSpacing();
        return jump * Math.pow(spacing, order) > SMOOTH * size;
    }

    @Override
    public void jets(double[] x, double[] y, int order, double[][] rows, int count) {
        double[][] inX = new double[order + 1][degree(0) + 1];
        double[][] inY = new double[order + 1][degree(1) + 1];
        double[][] strips = new double[degree(1) + 1][4];
        double[][][] jet = new double[order + 1][order + 1][4];
        for (int point = 0; point < count; point++) {
            int first = knots[0].evaluate(x[point], inX) + knots[0].size() * knots[1].evaluate(y[point], inY);
            for (int i = 0; i <= order; i++) {
                sumAlongX(first, inX[i], strips);
                for (int j = 0; i + j <= order; j++) {
                    sumAlongY(strips, inY[j], jet[i][j]);
                    divideByWeight(jet, i, j);
                    for (int c = 0; c < 3; c++) {
                        rows[3 * ((i + j) * (i + j + 1) / 2 + j) + c][point] = jet[i][j][c];
                    }
                }
            }
            for (int c = 0; c < 3; c++) {
                rows[c][point] += points.get(0).get(c);
            }
        }
    }

    private void sumAlongX(int first, double[] basis, double[][] strips) {
        for (int row = 0; row < strips.length; row++) {
            int start = 4 * (first + row * knots[0].size());
            for (int c = 0; c < 4; c++) {
                double sum = 0;
                for (int k = 0; k < basis.length; k++) {
                    sum += basis[k] * homogeneous[start + 4 * k + c];
                }
                strips[row][c] = sum;
            }
        }
    }

    private static void sumAlongY(double[][] strips, double[] basis, double[] sum) {
        for (int c = 0; c < 4; c++) {
            sum[c] = 0;
            for (int k = 0; k < basis.length; k++) {
                sum[c] += basis[k] * strips[k][c];
            }
        }
    }

    /** Leibniz's rule for (weight × point), solved for derivative (i, j) of the point. The lower ones are done. */
    private static void divideByWeight(double[][][] jet, int i, int j) {
        double[] wanted = jet[i][j];
        for (int k = 0, overX = 1; k <= i; overX = overX * (i - k) / (k + 1), k++) {
            for (int l = 0, overY = 1; l <= j; overY = overY * (j - l) / (l + 1), l++) {
                double factor = k + l == 0 ? 0 : overX * overY * jet[k][l][3];
                for (int c = 0; c < 3 && factor != 0; c++) {
                    wanted[c] -= factor * jet[i - k][j - l][c];
                }
            }
        }
        for (int c = 0; c < 3; c++) {
            wanted[c] /= jet[0][0][3];
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof NurbsSurface that
                && points.equals(that.points)
                && Arrays.equals(weights, that.weights)
                && degree(0) == that.degree(0)
                && degree(1) == that.degree(1)
                && Arrays.equals(knots(0), that.knots(0))
                && Arrays.equals(knots(1), that.knots(1));
    }

    @Override
    public int hashCode() {
        return points.hashCode();
    }

    @Override
    public String toString() {
        return "a spline surface of degrees " + degree(0) + " and " + degree(1) + ", with " + points.size()
                + " control points";
    }
}
