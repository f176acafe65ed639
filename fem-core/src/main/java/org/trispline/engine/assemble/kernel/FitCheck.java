package org.trispline.engine.assemble.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.trispline.engine.support.Rows;

/**
 * Finds the lanes in which a block's factors are positive definite at the nodes, but the polynomials fitted to them are not.
 * Any number of threads may share it.
 */
final class FitCheck {
    /** By point, what each node's value adds to the fit there. */
    private final double[][] fit;

    /** No fit strays further from a constant than this many times the furthest value does. */
    private final double magnification;

    private final int nodes;

    /** Triples of pairs: two on the diagonal and the one between them, or one on the diagonal twice and then none. */
    private final List<int[]> minors = new ArrayList<>();

    FitCheck(double[][] fit, ComponentBlock block, int[] testJets, int[] trialJets) {
        this.fit = fit;
        nodes = fit[0].length;
        magnification = Arrays.stream(fit)
                .mapToDouble(shares -> Arrays.stream(shares).map(Math::abs).sum())
                .max()
                .orElseThrow();
        int[] diagonal = new int[6];
        Arrays.fill(diagonal, -1);
        for (int pair = 0; pair < testJets.length && block.trial() >= 0 && block.test() == block.trial(); pair++) {
            if (testJets[pair] == trialJets[pair]) {
                diagonal[testJets[pair]] = pair;
                minors.add(new int[] {pair, pair, -1});
            }
        }
        for (int pair = 0; pair < testJets.length && block.symmetric(); pair++) {
            if (testJets[pair] == 2 && trialJets[pair] == 1 && diagonal[1] >= 0 && diagonal[2] >= 0) {
                minors.removeIf(minor -> minor[0] == diagonal[1] || minor[0] == diagonal[2]);
                minors.add(new int[] {diagonal[1], diagonal[2], pair});
            }
        }
    }

    /** Sets the bits of the lanes that a fit would spoil. {@code bounds} are three rows of scratch. */
    void mark(double[][] factors, int count, double[][] bounds, BitSet spoilt) {
        for (int[] minor : minors) {
            bound(factors, minor[0], -1, count, bounds[0]);
            bound(factors, minor[1], -1, count, bounds[1]);
            bound(factors, minor[2], 1, count, bounds[2]);
            markBetween(bounds[0], bounds[1], bounds[2], factors, minor, count, spoilt);
        }
    }

    private void markBetween(
            double[] a, double[] b, double[] between, double[][] factors, int[] minor, int count, BitSet spoilt) {
        for (int lane = 0; lane < count; lane++) {
            if (!isDefinite(a[lane], b[lane], between[lane]) && isSpoilt(factors, minor, lane)) {
                spoilt.set(lane);
            }
        }
    }

    /** A bound on the fit's size, from below or from above. */
    private void bound(double[][] factors, int pair, int side, int count, double[] out) {
        Arrays.fill(out, 0, count, 0);
        if (pair >= 0) {
            double[] first = factors[pair * nodes];
            for (int node = 1; node < nodes; node += 2) {
                widen(
                        factors[pair * nodes + node],
                        node + 1 < nodes ? factors[pair * nodes + node + 1] : first,
                        first,
                        out,
                        count);
            }
            addToSize(first, side * magnification, out, count);
        }
    }

    private static void widen(double[] one, double[] other, double[] first, double[] out, int count) {
        for (int lane = 0; lane < count; lane++) {
            out[lane] = Math.max(
                    out[lane], Math.max(Math.abs(one[lane] - first[lane]), Math.abs(other[lane] - first[lane])));
        }
    }

    private static void addToSize(double[] first, double factor, double[] out, int count) {
        for (int lane = 0; lane < count; lane++) {
            out[lane] = Math.abs(first[lane]) + factor * out[lane];
        }
    }

    private boolean isSpoilt(double[][] factors, int[] minor, int lane) {
        double[][] values = new double[3][nodes];
        for (int node = 0; node < nodes; node++) {
            for (int i = 0; i < 3; i++) {
                values[i][node] = minor[i] < 0 ? 0 : factors[minor[i] * nodes + node][lane];
            }
            if (!isDefinite(values[0][node], values[1][node], values[2][node])) {
                return false;
            }
        }
        for (double[] atPoint : fit) {
            if (!isDefinite(Rows.dot(atPoint, values[0]), Rows.dot(atPoint, values[1]), Rows.dot(atPoint, values[2]))) {
                return true;
            }
        }
        return false;
    }

    private static boolean isDefinite(double a, double b, double between) {
        return a > 0 && b > 0 && a * b > between * between;
    }
}
