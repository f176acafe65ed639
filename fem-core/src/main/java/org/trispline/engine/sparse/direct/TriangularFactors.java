package org.trispline.engine.sparse.direct;

import java.util.concurrent.atomic.AtomicReference;

/**
 * A = L D⁻¹ U with rows and columns in the order of their trees, where D is the diagonal of both L and U. For each
 * front, {@code lower} holds its columns of L and {@code upper} its rows of U, as {@link PackedPivots}.
 */
final class TriangularFactors {
    final FrontSchedule schedule;
    final FrontTree rowTree;
    final PackedPivots[] lower;
    final FrontTree columnTree;
    final PackedPivots[] upper;
    /** The work vectors of the last substitution, for the next to take. */
    final AtomicReference<double[][]> spareVectors = new AtomicReference<>(new double[0][]);

    TriangularFactors(
            FrontSchedule schedule,
            FrontTree rowTree,
            PackedPivots[] lower,
            FrontTree columnTree,
            PackedPivots[] upper) {
        this.schedule = schedule;
        this.rowTree = rowTree;
        this.lower = lower;
        this.columnTree = columnTree;
        this.upper = upper;
    }

    TriangularFactors transposed() {
        return new TriangularFactors(schedule, columnTree, upper, rowTree, lower);
    }
}
