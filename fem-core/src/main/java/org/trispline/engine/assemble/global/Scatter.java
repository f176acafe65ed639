package org.trispline.engine.assemble.global;

import java.util.Arrays;
import org.trispline.engine.space.Layout;
import org.trispline.engine.space.Numbering;
import org.trispline.linear.SparseMatrix;

/**
 * One thread's means to add batches of element matrices to a global one. Its inner loops run across triangles, and
 * positions are found in loops of their own: a store whose address waits for several loads can stall the whole loop.
 */
final class Scatter implements ElementSink {
    /** The rows of this many triangles stay in the first-level cache. */
    private static final int LANES = 64;

    private final Sparsity sparsity;
    private final Numbering numbering;
    private final int[] rowStarts;
    private final double[] values;
    private final SparseMatrix matrix;
    private final Unknowns system;
    private final Component[] components;
    private final int[] slots = new int[LANES];
    private final int[] rows = new int[LANES];

    /** One component's unknowns on the triangles at hand. */
    private final class Component {
        final int index;

        /** For each local unknown, which of the triangle's owners it belongs to. */
        final int[] ownerOf;

        /** At the start of each run of local unknowns that are always consecutive: its length, 1 or 3. */
        final int[] runs;

        final int[] local;
        final int[][] unknowns;
        final int[][] offsets;

        Component(int index) {
            this.index = index;
            Layout layout = system.space(index).layout();
            local = new int[layout.size()];
            unknowns = new int[local.length][LANES];
            offsets = new int[local.length][LANES];
            ownerOf = new int[local.length];
            runs = new int[local.length];
            Arrays.setAll(
                    ownerOf, i -> i < layout.interiorStart() ? layout.ownerOf(i) : numbering.ownersPerTriangle() - 1);
            for (int j = 0; j < runs.length; j += runs[j]) {
                boolean onEdge = j >= layout.edgeStart(0) && j < layout.edgeStart(3);
                runs[j] = !onEdge && j + 2 < runs.length && ownerOf[j + 2] == ownerOf[j] ? 3 : 1;
            }
        }

        void load(int triangle, int lane) {
            system.unknowns(index, triangle, local);
            for (int i = 0; i < local.length; i++) {
                unknowns[i][lane] = local[i];
            }
        }
    }

    Scatter(Unknowns system, SparseMatrix matrix) {
        this.system = system;
        sparsity = system.sparsity();
        numbering = system.numbering();
        rowStarts = matrix.rowStarts();
        values = matrix.values();
        this.matrix = matrix;
        components = new Component[system.componentCount()];
        Arrays.setAll(components, Component::new);
    }

    @Override
    public void accept(int testComponent, int trialComponent, int[] triangles, int count, double[][] entries) {
        Component test = components[testComponent];
        Component trial = components[trialComponent];
        for (int first = 0; first < count; first += LANES) {
            int lanes = Math.min(LANES, count - first);
            for (int lane = 0; lane < lanes; lane++) {
                load(test, trial, triangles[first + lane], lane);
            }
            for (int i = 0; i < test.local.length; i++) {
                addRow(test, trial, i, entries, first, lanes);
            }
        }
    }

    @Override
    public void acceptAcross(
            int testComponent, int trialComponent, int[] ofTest, int[] ofTrial, int count, double[][] entries) {
        int[] ownerOf = components[testComponent].ownerOf;
        for (int lane = 0; lane < count; lane++) {
            int[] tests = system.unknowns(testComponent, ofTest[lane]);
            int[] trials = system.unknowns(trialComponent, ofTrial[lane]);
            int[] offsets = new int[trials.length];
            for (int i = 0; i < tests.length; i++) {
                int start = rowStarts[tests[i]];
                for (int j = 0; j < trials.length; j++) {
                    if (i == 0 || ownerOf[i] != ownerOf[i - 1]) {
                        offsets[j] = matrix.position(tests[i], trials[j]) - start;
                    }
                    values[start + offsets[j]] += entries[i * trials.length + j][lane];
                }
            }
        }
    }

    private void load(Component test, Component trial, int triangle, int lane) {
        slots[lane] = numbering.slot(triangle);
        test.load(triangle, lane);
        if (trial != test) {
            trial.load(triangle, lane);
        }
    }

    private void addRow(Component test, Component trial, int i, double[][] entries, int first, int lanes) {
        int[] runs = trial.runs;
        int[][] offsets = trial.offsets;
        findRows(test.unknowns[i], lanes);
        for (int j = 0; j < runs.length; j += runs[j]) {
            if (i == 0 || test.ownerOf[i] != test.ownerOf[i - 1]) {
                sparsity.findOffsets(
                        test.ownerOf[i], trial.ownerOf[j], slots, rows, trial.unknowns[j], offsets[j], lanes);
            }
            int entry = i * runs.length + j;
            if (runs[j] == 1) {
                addOne(offsets[j], entries[entry], first, lanes);
            } else {
                addThree(offsets[j], entries[entry], entries[entry + 1], entries[entry + 2], first, lanes);
            }
        }
    }

    private void findRows(int[] rowUnknowns, int lanes) {
        for (int lane = 0; lane < lanes; lane++) {
            rows[lane] = rowStarts[rowUnknowns[lane]];
        }
    }

    private void addOne(int[] offset, double[] a, int first, int lanes) {
        for (int lane = 0; lane < lanes; lane++) {
            values[rows[lane] + offset[lane]] += a[first + lane];
        }
    }

    private void addThree(int[] offset, double[] a, double[] b, double[] c, int first, int lanes) {
        for (int lane = 0; lane < lanes; lane++) {
            int at = rows[lane] + offset[lane];
            values[at] += a[first + lane];
            values[at + 1] += b[first + lane];
            values[at + 2] += c[first + lane];
        }
    }
}
