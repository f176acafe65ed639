package org.trispline.mesh.surface;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.trispline.InputException;
import org.trispline.engine.support.Numbers;

/** The B-splines of one degree on some knots. */
final class KnotVector {
    private final int degree;
    private final double[] knots;

    KnotVector(int degree, double[] knots) {
        this.degree = degree;
        this.knots = knots.clone();
        if (degree < 1 || size() <= degree) {
            throw new InputException("The spline surface has degree " + degree + " and " + knots.length
                    + " knots: give a degree of 1 or more, and at least twice as many knots, plus two.");
        }
        for (int i = 1; i < knots.length; i++) {
            if (!(knots[i] >= knots[i - 1] && Double.isFinite(knots[i] - knots[0]) && knots[degree] < knots[size()])) {
                throw new InputException("The spline surface has the knot " + Numbers.brief(knots[i]) + " after "
                        + Numbers.brief(knots[i - 1]) + ": give finite knots in rising order.");
            }
        }
    }

    int degree() {
        return degree;
    }

    double[] values() {
        return knots.clone();
    }

    /** The number of B-splines. */
    int size() {
        return knots.length - degree - 1;
    }

    double[] breaks() {
        return Arrays.stream(knots)
                .filter(knot -> knot > knots[degree] && knot < knots[size()])
                .distinct()
                .toArray();
    }

    double meanSpacing() {
        return (knots[size()] - knots[degree]) / (size() - degree);
    }

    /** Places in each interval, enough to determine a polynomial piece. */
    double[] samples() {
        return IntStream.range(degree, size())
                .filter(i -> knots[i] < knots[i + 1])
                .boxed()
                .flatMapToDouble(i -> IntStream.rangeClosed(0, degree)
                        .mapToDouble(k -> knots[i] + (k + 0.5) / (degree + 1) * (knots[i + 1] - knots[i])))
                .toArray();
    }

    /** Writes the B-splines that are not zero at a place, by derivative, and returns the number of the first. */
    int evaluate(double at, double[][] derivatives) {
        int span = span(at);
        for (double[] row : derivatives) {
            Arrays.fill(row, 0);
        }
        derivatives[0][0] = 1;
        for (int p = 1; p <= degree; p++) {
            // Derivative d starts from the values of degree - d, and is differentiated at each later degree.
            int starting = degree - p + 1;
            if (starting < derivatives.length) {
                System.arraycopy(derivatives[0], 0, derivatives[starting], 0, p);
            }
            raise(derivatives[0], p, span, at, false);
            for (int d = starting; d < derivatives.length && d <= degree; d++) {
                raise(derivatives[d], p, span, at, true);
            }
        }
        return span - degree;
    }

    /** One step of the recurrence of Cox and de Boor, from degree p − 1 to p. */
    private void raise(double[] row, int p, int span, double at, boolean differentiates) {
        double carried = 0;
        for (int k = 0; k < p; k++) {
            double left = knots[span - p + 1 + k];
            double right = knots[span + 1 + k];
            double share = row[k] / (right - left);
            row[k] = carried + share * (differentiates ? -p : right - at);
            carried = share * (differentiates ? p : at - left);
        }
        row[p] = carried;
    }

    private int span(double at) {
        double inside = Math.max(knots[degree], Math.min(at, Math.nextDown(knots[size()])));
        int low = degree;
        for (int high = size(); high - low > 1; ) {
            int middle = (low + high) >>> 1;
            if (knots[middle] <= inside) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
