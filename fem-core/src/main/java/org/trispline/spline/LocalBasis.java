package org.trispline.spline;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.trispline.InputException;
import org.trispline.engine.support.Rows;

/**
 * Functions on a split of the reference triangle, as Bernstein–Bézier pieces in floating point.
 *
 * <p>A <em>jet</em> lists a value and its derivatives: u; u_ξ, u_η; u_ξξ, u_ξη, u_ηη. A jet of order 0, 1 or 2 has 1, 3
 * or 6 components.
 */
public final class LocalBasis {
    private static final double[] ALONG_XI = {1, 0};
    private static final double[] ALONG_ETA = {0, 1};

    private final Split split;
    private final int degree;
    /** By function, then piece after piece. */
    private final double[][] coefficients;

    /** By order; then by derivative, piece and Bernstein polynomial of the lower degree, every function's ordinate. */
    private final Map<Integer, double[][][][]> derivativeNets = new ConcurrentHashMap<>();

    private LocalBasis(Split split, int degree, double[][] coefficients) {
        this.split = split;
        this.degree = degree;
        this.coefficients = coefficients;
    }

    /** Rounds exact functions on one split, raised to the highest degree among them. */
    public static LocalBasis of(List<ExactSpline> functions) {
        Split split = functions.get(0).split();
        int degree = functions.stream().mapToInt(ExactSpline::degree).max().orElseThrow();
        ExactSpline zero = new ExactSpline(split, piece -> ExactPolynomial.zero(degree));
        double[][] coefficients = new double[functions.size()][];
        for (int i = 0; i < coefficients.length; i++) {
            ExactSpline function = functions.get(i).plus(zero);
            coefficients[i] = function.roundedCoefficients();
        }
        return of(split, degree, coefficients);
    }

    /** Takes one row for each function: piece after piece, each in the order of {@link Bernstein#index}. */
    public static LocalBasis of(Split split, int degree, double[][] coefficients) {
        int length = split.pieceCount() * Bernstein.count(degree);
        double[][] copy = new double[coefficients.length][];
        for (int i = 0; i < coefficients.length; i++) {
            if (coefficients[i].length != length) {
                throw new InputException("Function " + i + " has " + coefficients[i].length
                        + " coefficients, but degree " + degree + " on this split takes " + length + ".");
            }
            copy[i] = coefficients[i].clone();
        }
        return new LocalBasis(split, degree, copy);
    }

    public Split split() {
        return split;
    }

    public int degree() {
        return degree;
    }

    /** The number of functions. */
    public int size() {
        return coefficients.length;
    }

    /** New functions: row i of {@code weights} combines the present ones into function i. */
    public LocalBasis combine(double[]... weights) {
        double[][] combined = new double[weights.length][coefficients[0].length];
        for (int i = 0; i < weights.length; i++) {
            Rows.combine(weights[i], coefficients, coefficients.length, combined[i], combined[i].length);
        }
        return new LocalBasis(split, degree, combined);
    }

    /** Writes one piece of a combination of the functions into its place in a row of all pieces' ordinates. */
    public void combineOnPiece(int piece, double[] weights, double[] ordinates) {
        int count = Bernstein.count(degree);
        Arrays.fill(ordinates, piece * count, (piece + 1) * count, 0);
        for (int function = 0; function < coefficients.length; function++) {
            double[] row = coefficients[function];
            double weight = weights[function];
            for (int k = piece * count; k < (piece + 1) * count; k++) {
                ordinates[k] += weight * row[k];
            }
        }
    }

    /** The mean over the triangle of a combination of the functions. A piece's mean is that of its ordinates. */
    public double mean(double[] weights) {
        int count = Bernstein.count(degree);
        double[] ordinates = new double[coefficients[0].length];
        Rows.combine(weights, coefficients, coefficients.length, ordinates, ordinates.length);
        double mean = 0;
        for (int piece = 0; piece < split.pieceCount(); piece++) {
            double sum = 0;
            for (int k = piece * count; k < (piece + 1) * count; k++) {
                sum += ordinates[k];
            }
            mean += split.areaFraction(piece) * sum / count;
        }
        return mean;
    }

    /** One of a function's coefficients, counted as {@link #of(Split, int, double[][])} takes them. */
    public double ordinate(int function, int index) {
        return coefficients[function][index];
    }

    double[][] ordinates() {
        return coefficients;
    }

    /** Every function's value at a point. */
    public double[] values(double xi, double eta) {
        return derivatives(xi, eta);
    }

    /** Every function's derivative at a point, taken once along each direction (dξ, dη) in turn. */
    public double[] derivatives(double xi, double eta, double[]... directions) {
        if (directions.length > degree) {
            return new double[size()];
        }
        int piece = split.locate(xi, eta);
        return differentiate(piece, bernstein(piece, xi, eta, degree - directions.length), directions);
    }

    /** Every function's partial derivative, {@code inXi} times in ξ and {@code inEta} times in η. */
    public double[] partials(double xi, double eta, int inXi, int inEta) {
        return derivatives(xi, eta, axes(inXi, inEta));
    }

    /** All partial derivatives of one order, by the number in η and then by function. Many points share the work. */
    public double[][] partials(double xi, double eta, int order) {
        double[][] partials = new double[order + 1][size()];
        if (order <= degree) {
            int piece = split.locate(xi, eta);
            double[] weights = bernstein(piece, xi, eta, degree - order);
            double[][][][] nets = derivativeNets.computeIfAbsent(order, this::differentiated);
            for (int inEta = 0; inEta <= order; inEta++) {
                Rows.combine(weights, nets[inEta][piece], nets[inEta][piece].length, partials[inEta], size());
            }
        }
        return partials;
    }

    private double[][][][] differentiated(int order) {
        double[][][][] nets = new double[order + 1][split.pieceCount()][Bernstein.count(degree - order)][];
        for (int inEta = 0; inEta <= order; inEta++) {
            for (int piece = 0; piece < split.pieceCount(); piece++) {
                for (int k = 0; k < nets[inEta][piece].length; k++) {
                    double[] unit = new double[Bernstein.count(degree)];
                    unit[k] = 1;
                    nets[inEta][piece][k] = differentiate(piece, unit, axes(order - inEta, inEta));
                }
            }
        }
        return nets;
    }

    private static double[][] axes(int inXi, int inEta) {
        double[][] directions = new double[inXi + inEta][];
        Arrays.fill(directions, 0, inXi, ALONG_XI);
        Arrays.fill(directions, inXi, directions.length, ALONG_ETA);
        return directions;
    }

    /** Every function's jet of this order at a point, by component and then by function. */
    public double[][] jets(double xi, double eta, int order) {
        double[][] jets = new double[Bernstein.count(order)][];
        for (int taken = 0; taken <= order; taken++) {
            for (int inEta = 0; inEta <= taken; inEta++) {
                jets[Bernstein.index(taken - inEta, inEta)] = partials(xi, eta, taken - inEta, inEta);
            }
        }
        return jets;
    }

    /** A piece's Bernstein polynomials of a lower degree at a point, in a row with room for the full degree. */
    private double[] bernstein(int piece, double xi, double eta, int lowerDegree) {
        double first = split.coordinate(piece, 0, xi, eta);
        double second = split.coordinate(piece, 1, xi, eta);
        double third = split.coordinate(piece, 2, xi, eta);
        double[] row = new double[Bernstein.count(degree)];
        row[0] = 1;
        for (int reached = 1; reached <= lowerDegree; reached++) {
            Bernstein.raise(row, reached, first, second, third);
        }
        return row;
    }

    private double[] differentiate(int piece, double[] row, double[][] directions) {
        int reached = degree - directions.length;
        for (double[] direction : directions) {
            reached++;
            Bernstein.raise(
                    row,
                    reached,
                    reached * split.slope(piece, 0, direction[0], direction[1]),
                    reached * split.slope(piece, 1, direction[0], direction[1]),
                    reached * split.slope(piece, 2, direction[0], direction[1]));
        }
        double[] result = new double[size()];
        for (int function = 0; function < result.length; function++) {
            for (int k = 0; k < row.length; k++) {
                result[function] += row[k] * coefficients[function][piece * row.length + k];
            }
        }
        return result;
    }
}
