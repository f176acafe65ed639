package org.trispline.mesh.internal.patch;

import java.util.Optional;

/** Proves from Bernstein coefficients that a patch's Jacobian is positive, or finds where it is not. */
public final class Folds {
    private static final int MAX_DEPTH = 8;

    /** A Jacobian below this part of the straight triangle's counts as zero. */
    private static final double VANISHING = 1e-9;

    /** Round-off in a curve's control points may take a vanishing Jacobian this many times further. */
    private static final double AT_POINT = 1000;

    private Folds() {}

    /**
     * The (xi, eta) of a place at which a net folds or collapses.
     *
     * @param straight the Jacobian of the straight triangle
     * @param pointed whether the Jacobian may vanish at a corner, as it does at a cusp or a doubled control point
     */
    public static Optional<double[]> find(ControlNet net, double straight, boolean pointed) {
        double[][] whole = {ControlNet.NODES[0], ControlNet.NODES[1], ControlNet.NODES[2]};
        return find(net, whole, VANISHING * straight, pointed, 0);
    }

    private static Optional<double[]> find(ControlNet net, double[][] part, double least, boolean pointed, int depth) {
        double[] jacobian = coefficients(depth == 0 ? net : net.restricted(part[0], part[1], part[2]));
        int degree = 3 * (net.degree - 1);
        int[] corners = {0, ControlNet.index(degree, 0), ControlNet.index(0, degree)};
        for (int corner = 0; corner < 3; corner++) {
            boolean isVertex = part[corner][0] % 1 == 0 && part[corner][1] % 1 == 0;
            if (pointed && isVertex && Math.abs(jacobian[corners[corner]]) <= AT_POINT * least) {
                jacobian[corners[corner]] = least;
            } else if (!(jacobian[corners[corner]] > least)) {
                return Optional.of(part[corner]);
            }
        }
        boolean positive = true;
        for (double coefficient : jacobian) {
            positive &= coefficient > 0;
        }
        if (positive || depth == MAX_DEPTH) {
            return positive ? Optional.empty() : Optional.of(part[0]);
        }
        double[][] nodes = {
            part[0], part[1], part[2], middle(part[0], part[1]), middle(part[1], part[2]), middle(part[2], part[0])
        };
        for (int[] child : ControlNet.QUARTERS) {
            double[][] quarter = {nodes[child[0]], nodes[child[1]], nodes[child[2]]};
            Optional<double[]> fold = find(net, quarter, least / 4, pointed, depth + 1);
            if (fold.isPresent()) {
                return fold;
            }
        }
        return Optional.empty();
    }

    private static double[] middle(double[] a, double[] b) {
        return new double[] {(a[0] + b[0]) / 2, (a[1] + b[1]) / 2};
    }

    /**
     * Positive multiples of the Bernstein coefficients of the determinant of the three barycentric derivatives of
     * (X, Y, W), which has the Jacobian's sign.
     */
    private static double[] coefficients(ControlNet net) {
        int count = ControlNet.size(net.degree - 1);
        int[] xi = new int[count];
        int[] eta = new int[count];
        double[] multinomial = new double[count];
        for (int j = 0; j < net.degree; j++) {
            for (int k = 0; j + k < net.degree; k++) {
                xi[ControlNet.index(j, k)] = j;
                eta[ControlNet.index(j, k)] = k;
                multinomial[ControlNet.index(j, k)] = ControlNet.multinomial(net.degree - 1, j, k);
            }
        }

        // As a triple product, the determinant takes two products of polynomials and no threefold sum.
        double[] cross = new double[3 * ControlNet.size(2 * (net.degree - 1))];
        for (int b = 0; b < count; b++) {
            int first = ControlNet.index(xi[b] + 1, eta[b]);
            for (int c = 0; c < count; c++) {
                int second = ControlNet.index(xi[c], eta[c] + 1);
                int at = 3 * ControlNet.index(xi[b] + xi[c], eta[b] + eta[c]);
                for (int i = 0; i < 3; i++) {
                    cross[at + i] += multinomial[b] * multinomial[c] * net.cross(first, second, i);
                }
            }
        }
        double[] sums = new double[ControlNet.size(3 * (net.degree - 1))];
        for (int j = 0; j <= 2 * (net.degree - 1); j++) {
            for (int k = 0; j + k <= 2 * (net.degree - 1); k++) {
                int at = 3 * ControlNet.index(j, k);
                for (int a = 0; a < count; a++) {
                    sums[ControlNet.index(xi[a] + j, eta[a] + k)] += multinomial[a]
                            * (net.get(a, 0) * cross[at]
                                    + net.get(a, 1) * cross[at + 1]
                                    + net.get(a, 2) * cross[at + 2]);
                }
            }
        }
        return sums;
    }
}
