package org.trispline.engine.assemble.point;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import org.trispline.engine.support.IntList;

/**
 * One thread's cursors on several triangles or sides, whose nodes are evaluated as one batch. A program's every step has a
 * fixed cost, which the few nodes of one cursor would not repay.
 */
public final class CursorGroup extends PointBatch {
    /** More would push a long program's registers out of the caches. */
    private static final int LANES = 96;

    private final Supplier<FeValues> newCursor;
    private final List<FeValues> cursors = new ArrayList<>();
    private final IntList starts = new IntList();
    private final Map<Integer, double[]> rows = new HashMap<>();

    public CursorGroup(Supplier<FeValues> newCursor) {
        this.newCursor = newCursor;
    }

    /**
     * Moves cursors to the places from {@code first} on, as many as fit before {@code limit}, and returns the first place
     * that is left. They must agree in whether they are {@link #twoSided}.
     */
    public int fill(int first, int limit, ObjIntConsumer<FeValues> move) {
        return fill(first, limit, LANES, move);
    }

    /** The same with all the places. */
    public void fillAll(int first, int limit, ObjIntConsumer<FeValues> move) {
        fill(first, limit, Integer.MAX_VALUE, move);
    }

    private int fill(int first, int limit, int lanes, ObjIntConsumer<FeValues> move) {
        starts.clear();
        int filled = 0;
        for (int k = 0; first + k < limit && filled < lanes; k++) {
            if (k == cursors.size()) {
                cursors.add(newCursor.get());
            }
            move.accept(cursors.get(k), first + k);
            starts.add(filled);
            filled += cursors.get(k).count;
        }
        resize(filled);
        for (int k = 0; k < starts.size(); k++) {
            FeValues cursor = cursors.get(k);
            System.arraycopy(cursor.triangles, 0, triangles, starts.get(k), cursor.count);
            double[][] from = {
                cursor.x, cursor.y, cursor.normalX, cursor.normalY, cursor.size, cursor.insideX, cursor.insideY
            };
            double[][] to = {x, y, normalX, normalY, size, insideX, insideY};
            for (int i = 0; i < from.length; i++) {
                System.arraycopy(from[i], 0, to[i], starts.get(k), cursor.count);
            }
            twoSided = cursor.twoSided;
        }
        return first + starts.size();
    }

    public FeValues cursor(int k) {
        return cursors.get(k);
    }

    /** Evaluates for a state, which may differ from the last. */
    public void run(Evaluation.Worker worker, State state) {
        cursors.forEach(FeValues::forgetState);
        if (count > 0) {
            worker.run(this, state);
        }
    }

    /** One cursor's part of a result. */
    public double[] result(Evaluation.Worker worker, int index, int k) {
        int length = cursors.get(k).count;
        return length == 0
                ? new double[0]
                : Arrays.copyOfRange(worker.result(index), starts.get(k), starts.get(k) + length);
    }

    @Override
    public double[] row(int symbol, State state) {
        double[] row =
                rows.compute(symbol, (same, old) -> old == null || old.length < count ? new double[x.length] : old);
        for (int k = 0; k < starts.size(); k++) {
            if (cursors.get(k).count > 0) {
                System.arraycopy(cursors.get(k).row(symbol, state), 0, row, starts.get(k), cursors.get(k).count);
            }
        }
        return row;
    }
}
