package org.trispline.engine.sparse.direct;

import org.trispline.Threads;

/** One thread's room for {@link PackedPivots}. Fronts lie one after another, in the order in which substitutions read them. */
final class PivotStore {
    /** Arrays are at most this long, unless one front needs more. The launcher's collector never copies such a one. */
    private static final int LONGEST = 525_000;

    /** A front that would take more than this share of an array gets its own, so that little is wasted. */
    private static final int OWN_SHARE = 8;

    private final int length;
    private double[][] streams = new double[PackedPivots.WIDTH][0];
    private int used;

    PivotStore(int length) {
        this.length = length;
    }

    /** The length of arrays that suits a tree. */
    static int lengthFor(FrontTree tree) {
        long total = 0;
        for (int front = 0; front < tree.count(); front++) {
            total += PackedPivots.length(tree.borderSize(front), tree.size(front));
        }
        long share = total / (4L * Threads.count());
        return share < LONGEST / 2 ? (int) share : LONGEST;
    }

    /** Keeps the rows from {@code border} to just before {@code size}. */
    PackedPivots keep(double[][] rows, int border, int size) {
        int need = PackedPivots.length(border, size);
        if (used + need > streams[0].length) {
            if (need > length / OWN_SHARE) {
                return new PackedPivots(rows, border, size, new double[PackedPivots.WIDTH][need], 0);
            }
            streams = new double[PackedPivots.WIDTH][length];
            used = 0;
        }
        used += need;
        return new PackedPivots(rows, border, size, streams, used - need);
    }
}
