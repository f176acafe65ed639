package org.trispline.engine.assemble.kernel;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.trispline.engine.space.BasisChange;
import org.trispline.engine.space.BasisChanges;
import org.trispline.engine.space.GluedSpace;
import org.trispline.engine.support.IntList;
import org.trispline.engine.support.Rows;

/**
 * Takes a batch from shape functions to basis functions: CᵀKD for a matrix K, Cᵀf for a vector f, where C belongs to the test functions and D to the trial functions. The arithmetic is
 * the same for every batch, so it is laid out once as a list of steps. <em>Values</em> are numbered: first the entries
 * of K or f, then what each step gives.
 */
final class Congruence {
    private static final int UNKNOWN = -1;
    private static final int NEVER = Integer.MAX_VALUE;

    private final int inputs;
    private final List<Step> steps = new ArrayList<>();
    private final double[][] result;

    /** Sets {@code out} to the sum of the products of entries of C and values. */
    private static final class Step {
        final int[] values;
        final double[][] entryRows;
        final double[][] valueRows;
        double[] out = {};

        Step(int terms) {
            values = new int[terms];
            entryRows = new double[terms][];
            valueRows = new double[terms][];
        }
    }

    /** One space's change of basis in the lanes of a batch. */
    static final class Change {
        final BasisChange pattern;
        final BasisChanges lanes;

        /** The entries in each column. */
        final IntList[] columns;

        Change(GluedSpace space, int laneCount) {
            pattern = space.basisChange();
            lanes = new BasisChanges(pattern, laneCount);
            columns = new IntList[space.localSize()];
            Arrays.setAll(columns, column -> new IntList());
            for (int entry = 0; entry < pattern.entryCount(); entry++) {
                columns[pattern.column(entry)].add(entry);
            }
        }
    }

    /** A vector has no trial change, and a symmetric matrix only its lower triangle. Applying overwrites {@code reference}. */
    Congruence(Change test, @Nullable Change trial, boolean symmetric, double[][] reference) {
        inputs = reference.length;
        int n = test.columns.length;
        int[] outputs = new int[trial == null ? n : n * trial.columns.length];
        for (int i = 0; i < n; i++) {
            if (trial == null) {
                outputs[i] = timesColumn(test, i, row -> row);
            } else {
                layOutRow(test, trial, symmetric, i, outputs);
            }
        }
        double[][] rows = assignRows(reference, lastReaders(outputs));
        result = new double[outputs.length][];
        Arrays.setAll(result, i -> rows[outputs[i]]);
    }

    /** Finds as much of row i of CᵀK as row i of the result needs. */
    private void layOutRow(Change test, Change trial, boolean symmetric, int i, int[] outputs) {
        int n = trial.columns.length;
        int[] half = new int[n];
        Arrays.fill(half, UNKNOWN);
        for (int j = 0; j < (symmetric ? i + 1 : n); j++) {
            for (int k = 0; k < trial.columns[j].size(); k++) {
                int r = trial.pattern.row(trial.columns[j].get(k));
                if (half[r] == UNKNOWN) {
                    half[r] = timesColumn(test, i, row -> symmetric ? Products.packed(row, r) : row * n + r);
                }
            }
            outputs[i * n + j] = timesColumn(trial, j, row -> half[row]);
            if (symmetric) {
                outputs[j * n + i] = outputs[i * n + j];
            }
        }
    }

    /** The value that is the product of a change's column with a vector of values. */
    private int timesColumn(Change change, int column, IntUnaryOperator vector) {
        IntList entries = change.columns[column];
        if (entries.size() == 1 && change.pattern.isUnitRow(column)) {
            return vector.applyAsInt(column);
        }
        Step step = new Step(entries.size());
        for (int k = 0; k < entries.size(); k++) {
            step.entryRows[k] = change.lanes.entries[entries.get(k)];
            step.values[k] = vector.applyAsInt(change.pattern.row(entries.get(k)));
        }
        steps.add(step);
        return inputs + steps.size() - 1;
    }

    /** For each value, the step after which it is no longer needed. */
    private int[] lastReaders(int[] outputs) {
        int[] last = new int[inputs + steps.size()];
        for (int index = 0; index < steps.size(); index++) {
            for (int value : steps.get(index).values) {
                last[value] = index;
            }
        }
        for (int value : outputs) {
            last[value] = NEVER;
        }
        return last;
    }

    /** A new value takes the row that was freed last, which halves the memory and finds that row still in the cache. */
    private double[][] assignRows(double[][] reference, int[] lastReaders) {
        double[][] rows = Arrays.copyOf(reference, lastReaders.length);
        Deque<double[]> free = new ArrayDeque<>();
        for (int index = 0; index < steps.size(); index++) {
            Step step = steps.get(index);
            step.out = free.isEmpty() ? new double[reference[0].length] : free.pop();
            rows[inputs + index] = step.out;
            for (int k = 0; k < step.values.length; k++) {
                step.valueRows[k] = rows[step.values[k]];
                if (lastReaders[step.values[k]] == index) {
                    free.push(step.valueRows[k]);
                }
            }
        }
        return rows;
    }

    /** The matrices, row after row, or the vectors of the first {@code count} lanes. */
    double[][] apply(int count) {
        for (Step step : steps) {
            Rows.sumProducts(step.entryRows, step.valueRows, step.out, count);
        }
        return result;
    }
}
