package org.trispline.engine.assemble.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.trispline.engine.lower.Symbol;
import org.trispline.engine.lower.weak.Couplings;
import org.trispline.engine.space.Tabulation;
import org.trispline.engine.support.Rows;
import org.trispline.rule.Rules;
import org.trispline.spline.Bernstein;

/**
 * What {@link Products} does for constant factors, on triangles that have splits of their own and so share no reference
 * matrices. One thread's arithmetic is laid out once as steps. A <em>point</em> is a node of an exact rule on one piece.
 */
final class PieceProducts {
    private final PieceLanes lanes;
    private final Products products;
    private final ComponentBlock block;
    private final Tabulation table;
    /** The orders of the derivatives that occur. */
    private final int[] orders;
    /** By function, point and derivative. */
    private final double[][][][] jets;

    private final double[][] weights;
    private final double[] ones;
    private final List<Step> steps = new ArrayList<>();

    /** Sets {@code out} to a sum of products. */
    private static final class Step {
        final double[][] left;
        final double[][] right;
        final double[] out;

        Step(List<double[]> left, List<double[]> right, double[] out) {
            this.left = left.toArray(new double[0][]);
            this.right = right.toArray(new double[0][]);
            this.out = out;
        }
    }

    PieceProducts(PieceLanes lanes, ComponentBlock block, Products products, double[][] factors, double[][] reference) {
        this.lanes = lanes;
        this.block = block;
        this.products = products;
        int degree = 1;
        BitSet used = new BitSet();
        for (Couplings.Entry entry : block.entries()) {
            degree = Math.max(degree, degreeOf(entry.test(), used) + degreeOf(entry.trial(), used));
        }
        orders = used.stream().toArray();
        table = lanes.tabulate(Rules.symmetric(degree));
        ones = new double[reference[0].length];
        Arrays.fill(ones, 1);
        weights = new double[lanes.pieces * table.points()][ones.length];
        jets = new double[Math.max(products.tests, products.trials)][weights.length][Bernstein.count(2)][];
        for (double[][][] ofFunction : jets) {
            for (double[][] jet : ofFunction) {
                for (int taken : orders) {
                    for (int at = Bernstein.index(taken, 0); at < Bernstein.count(taken); at++) {
                        jet[at] = new double[ones.length];
                    }
                }
            }
        }
        layOut(factors, reference);
    }

    /** Also notes the order of the derivative. */
    private int degreeOf(int symbol, BitSet used) {
        if (symbol == Symbol.NONE) {
            return 0;
        }
        used.set(Symbol.order(symbol));
        return Math.max(0, lanes.degree - Symbol.order(symbol));
    }

    private void layOut(double[][] factors, double[][] reference) {
        double[][][] weighted = new double[weights.length][products.pairs][ones.length];
        for (int point = 0; point < weights.length; point++) {
            for (int pair = 0; pair < products.pairs; pair++) {
                steps.add(new Step(List.of(weights[point]), List.of(factors[pair]), weighted[point][pair]));
            }
        }
        int[] testJets = products.usedTestJets;
        double[][] forces = new double[weights.length * testJets.length][ones.length];
        for (int j = 0; j < products.trials; j++) {
            for (int at = 0; at < forces.length; at++) {
                int point = at / testJets.length;
                steps.add(force(j, point, testJets[at % testJets.length], weighted[point], forces[at]));
            }
            for (int i = block.symmetric() ? j : 0; i < products.tests; i++) {
                List<double[]> tests = new ArrayList<>();
                for (int at = 0; at < forces.length; at++) {
                    tests.add(block.test() < 0 ? ones : jets[i][at / testJets.length][testJets[at % testJets.length]]);
                }
                steps.add(new Step(tests, List.of(forces), reference[products.entry(i, j)]));
            }
        }
    }

    /** What trial function j brings to a test derivative at a point. */
    private Step force(int j, int point, int testJet, double[][] weighted, double[] out) {
        List<double[]> factors = new ArrayList<>();
        List<double[]> trials = new ArrayList<>();
        for (int pair = 0; pair < products.pairs; pair++) {
            int trialJet = products.partner(pair, testJet);
            if (trialJet >= 0) {
                factors.add(weighted[pair]);
                trials.add(block.trial() < 0 ? ones : jets[j][point][trialJet]);
            }
        }
        return new Step(factors, trials, out);
    }

    /** Writes each entry, in each of the first {@code count} lanes. */
    void contract(int count) {
        for (int point = 0; point < weights.length; point++) {
            int piece = point / table.points();
            int node = point % table.points();
            Rows.scale(table.weight(node), lanes.shares[piece], weights[point], count);
            for (int function = 0; function < jets.length; function++) {
                for (int taken : orders) {
                    lanes.evaluate(function, piece, table, node, taken, jets[function][point], count);
                }
            }
        }
        for (Step step : steps) {
            Rows.sumProducts(step.left, step.right, step.out, count);
        }
    }
}
