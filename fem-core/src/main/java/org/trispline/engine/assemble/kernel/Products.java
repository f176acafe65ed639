package org.trispline.engine.assemble.kernel;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.trispline.engine.space.Tabulation;
import org.trispline.engine.support.Rows;

/**
 * Turns the factors of one block into its reference matrices. An <em>entry</em> is a pair of shape functions, with i ≥ j
 * if the block is symmetric. A <em>pair</em> is two reference derivatives that the block couples, likewise. The factors
 * come pair after pair, then node. Any number of threads may share it.
 */
final class Products {
    /** Beyond this many products, a table of them no longer sits well in the caches. */
    private static final int MAX_STORED = 1 << 17;

    final int pairs;
    final int entries;
    final int tests;
    final int trials;
    /** The distinct test derivatives. */
    final int[] usedTestJets;

    /** Present where a weighted rule fits the factors. */
    final @Nullable FitCheck fitCheck;

    private final ComponentBlock block;
    private final int[] testJets;
    private final int[] trialJets;

    /** For each of the distinct test derivatives, the pairs that hold it. */
    private final int[][] pairsOfTestJet;

    private final int nodes;
    private final Tabulation testTable;
    private final Tabulation trialTable;

    /** By entry, what multiplies each factor. Without it, the sum is taken in two stages. */
    private final double @Nullable [][] weights;

    /** By test function, its weighted values of the derivatives that are used, one after another. */
    private final double[][] weightedTests;

    Products(LanePlan plan, ComponentBlock block, int[] testJets, int[] trialJets) {
        this.block = block;
        this.testJets = testJets;
        this.trialJets = trialJets;
        pairs = testJets.length;
        nodes = plan.nodes();
        tests = ComponentBlock.size(plan.pass.unknowns, block.test());
        trials = ComponentBlock.size(plan.pass.unknowns, block.trial());
        entries = block.symmetric() ? packed(tests, 0) : tests * trials;
        testTable = plan.productTable(Math.max(0, block.test()));
        trialTable = plan.productTable(Math.max(0, block.trial()));
        fitCheck = plan.fit == null || plan.constant ? null : new FitCheck(plan.fit, block, testJets, trialJets);
        boolean stored = plan.constant
                || plan.fit != null
                || block.trial() < 0
                || (block.symmetric() && (long) entries * pairs * nodes <= MAX_STORED);
        weights = stored ? tabulate(plan.constant, plan.fit) : null;
        usedTestJets = IntStream.concat(
                        Arrays.stream(testJets), Arrays.stream(block.symmetric() ? trialJets : testJets))
                .distinct()
                .sorted()
                .toArray();
        pairsOfTestJet = Arrays.stream(usedTestJets)
                .mapToObj(jet -> IntStream.range(0, pairs)
                        .filter(pair -> partner(pair, jet) >= 0)
                        .toArray())
                .toArray(int[][]::new);
        weightedTests = new double[stored ? 0 : tests][usedTestJets.length * nodes];
        for (int i = 0; i < weightedTests.length; i++) {
            for (int at = 0; at < weightedTests[i].length; at++) {
                weightedTests[i][at] =
                        testTable.weight(at % nodes) * testTable.jet(i, usedTestJets[at / nodes], at % nodes);
            }
        }
    }

    /** The position of (i, j) in a lower triangle stored row after row. */
    static int packed(int i, int j) {
        return i >= j ? i * (i + 1) / 2 + j : j * (j + 1) / 2 + i;
    }

    int entry(int test, int trial) {
        return block.symmetric() ? packed(test, trial) : test * trials + trial;
    }

    /** The trial derivative that a pair couples with this test derivative, or −1. */
    int partner(int pair, int testJet) {
        if (testJets[pair] == testJet) {
            return trialJets[pair];
        }
        return block.symmetric() && trialJets[pair] == testJet ? testJets[pair] : -1;
    }

    private double[][] tabulate(boolean summed, double @Nullable [][] fit) {
        double[] atNodes = new double[nodes];
        double[][] table = new double[entries][pairs * nodes];
        double[] atPoints = new double[testTable.points()];
        for (int i = 0, entry = 0; i < tests; i++) {
            for (int j = 0; j < (block.symmetric() ? i + 1 : trials); j++, entry++) {
                for (int pair = 0; pair < pairs; pair++) {
                    products(i, j, testJets[pair], trialJets[pair], atPoints);
                    if (summed) {
                        table[entry][pair] = sum(atPoints);
                    } else if (fit != null) {
                        Rows.combine(atPoints, fit, atPoints.length, atNodes, nodes);
                        System.arraycopy(atNodes, 0, table[entry], pair * nodes, nodes);
                    } else {
                        System.arraycopy(atPoints, 0, table[entry], pair * nodes, nodes);
                    }
                }
            }
        }
        return table;
    }

    private void products(int i, int j, int a, int b, double[] out) {
        if (block.symmetric()) {
            testTable.products(i, j, a, b, out, 0);
            return;
        }
        for (int point = 0; point < out.length; point++) {
            out[point] = testTable.weight(point)
                    * (block.test() < 0 ? 1 : testTable.jet(i, a, point))
                    * (block.trial() < 0 ? 1 : trialTable.jet(j, b, point));
        }
    }

    private static double sum(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }

    /** The rows of scratch that {@link #contract} needs. */
    int scratchRows() {
        return weights == null ? usedTestJets.length * nodes : 0;
    }

    /** Writes each entry, in each of the first {@code count} lanes. */
    void contract(double[][] factors, double[][] scratch, double[][] out, int count) {
        if (weights != null) {
            Rows.combineEach(weights, factors, pairs * nodes, out, count);
            return;
        }
        double[] values = new double[6];
        double[][] rows = new double[6][];
        for (int j = 0; j < trials; j++) {
            for (int at = 0; at < scratch.length; at++) {
                int terms = termsOf(j, at / nodes, at % nodes, factors, values, rows);
                Rows.combine(values, rows, terms, scratch[at], count);
            }
            for (int i = block.symmetric() ? j : 0; i < tests; i++) {
                Rows.combine(weightedTests[i], scratch, scratch.length, out[entry(i, j)], count);
            }
        }
    }

    /** Lists what trial function j brings to one of the distinct test derivatives at a node. */
    private int termsOf(int j, int used, int node, double[][] factors, double[] values, double[][] rows) {
        int terms = 0;
        for (int pair : pairsOfTestJet[used]) {
            values[terms] = trialTable.jet(j, partner(pair, usedTestJets[used]), node);
            rows[terms++] = factors[pair * nodes + node];
        }
        return terms;
    }
}
