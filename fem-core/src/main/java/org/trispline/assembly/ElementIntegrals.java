package org.trispline.assembly;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.trispline.InputException;
import org.trispline.engine.assemble.global.BSplineChange;
import org.trispline.engine.assemble.kernel.Pass;
import org.trispline.engine.assemble.point.State;
import org.trispline.space.SplineSpace;

/**
 * Element matrices or load vectors for a solver that keeps its own global system. Their rows and columns follow {@link
 * SplineSpace#unknowns}. Any number of threads may call it at once.
 */
public final class ElementIntegrals {
    private final Pass pass;
    private final State state = State.steady();
    private final SplineSpace space;
    private final boolean matrix;
    private final BSplineChange change;
    private final int length;

    ElementIntegrals(Pass pass, SplineSpace space, boolean matrix, BSplineChange change) {
        this.pass = pass;
        this.space = space;
        this.matrix = matrix;
        this.change = change;
        length = space.localSize() * (matrix ? space.localSize() : 1);
    }

    /** The number of values for one triangle: a square matrix, row after row, or a vector. */
    public int length() {
        return length;
    }

    /** Writes one triangle's values. */
    public void compute(int triangle, double[] out) {
        compute(triangle, triangle + 1, out);
    }

    /** Writes the values of triangles {@code from} to {@code to - 1}, one after another. Ranges are much quicker. */
    public void compute(int from, int to, double[] out) {
        int triangles = space.mesh().triangleCount();
        if (from < 0 || to < from || to > triangles || out.length < (long) (to - from) * length) {
            throw new InputException("Cannot write triangles " + from + " up to " + to + " into " + out.length
                    + " values: the mesh has " + triangles + " triangles, and each takes " + length + " values.");
        }
        if (pass.isZero()) {
            Arrays.fill(out, 0, (to - from) * length, 0);
        }
        pass.runOn(IntStream.range(from, to).toArray(), state, (test, trial, lanes, count, entries) -> {
            for (int lane = 0; lane < count; lane += 2) {
                int next = Math.min(lane + 1, count - 1);
                copyTwo(entries, lane, next, out, (lanes[lane] - from) * length, (lanes[next] - from) * length);
            }
        });
        for (int triangle = from; triangle < to && !change.isNone(); triangle++) {
            int[] unknowns = new int[space.localSize()];
            space.unknowns(triangle, unknowns);
            change.element(unknowns, matrix, out, (triangle - from) * length);
        }
    }

    /** Two lanes at a time, both read before either is written, measured quicker than one or four. */
    private static void copyTwo(double[][] entries, int lane, int next, double[] out, int at, int nextAt) {
        for (int i = 0; i < entries.length; i++) {
            double second = entries[i][next];
            double first = entries[i][lane];
            out[at + i] = first;
            out[nextAt + i] = second;
        }
    }
}
