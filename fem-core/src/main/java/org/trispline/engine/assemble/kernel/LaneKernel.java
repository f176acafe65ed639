package org.trispline.engine.assemble.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.trispline.engine.assemble.global.ElementSink;
import org.trispline.engine.assemble.point.Evaluation;
import org.trispline.engine.assemble.point.State;
import org.trispline.engine.support.IntList;

/**
 * One thread's element kernel. It works on many triangles at once, one in each <em>lane</em> of its arrays, so that
 * every inner loop runs across triangles and is vectorised.
 */
final class LaneKernel {
    private static final int MAX_LANES = 256;
    private static final int MIN_LANES = 64;

    /** Doubles of working arrays that still sit well in the caches. */
    private static final int BUDGET = 1 << 17;

    private final LanePlan plan;
    private final int capacity;
    private final Lanes lanes;
    private final @Nullable PieceLanes pieces;
    private final Evaluation.Worker values;
    private final List<Part> parts = new ArrayList<>();

    /** The lanes whose fitted coefficients turned negative, and scratch for finding them. */
    private final BitSet spoilt = new BitSet();

    private final double[][] bounds;

    /** One block's arrays. */
    private final class Part {
        final ComponentBlock block;
        final Products products;
        final double[][] factors;
        final double[][] scratch;
        final double[][] reference;
        final @Nullable PieceProducts byPieces;
        final @Nullable Congruence congruence;

        Part(ComponentBlock block, Products products) {
            this.block = block;
            this.products = products;
            factors = new double[products.pairs * plan.nodes()][capacity];
            scratch = new double[products.scratchRows()][capacity];
            reference = new double[products.entries][capacity];
            byPieces = pieces == null || products.pairs == 0
                    ? null
                    : new PieceProducts(pieces, block, products, factors, reference);
            congruence = block.test() < 0
                    ? null
                    : new Congruence(
                            lanes.change(block.test()),
                            block.trial() < 0 ? null : lanes.change(block.trial()),
                            block.symmetric(),
                            reference);
        }

        void contract(int count) {
            if (byPieces == null) {
                products.contract(factors, scratch, reference, count);
            } else {
                byPieces.contract(count);
            }
        }
    }

    LaneKernel(LanePlan plan) {
        this.plan = plan;
        int rows = plan.products.stream()
                .mapToInt(products -> products.pairs * plan.nodes() + products.entries)
                .max()
                .orElseThrow();
        capacity = Math.min(
                plan.pass.unknowns.mesh().triangleCount(),
                Math.min(
                        plan.pass.byPieces ? MIN_LANES : MAX_LANES,
                        Math.max(MIN_LANES, Integer.highestOneBit(BUDGET / rows))));
        lanes = new Lanes(plan, capacity);
        pieces = plan.pass.byPieces ? new PieceLanes(plan.pass.nodeSpace, plan.pass.order, capacity) : null;
        bounds = new double[3][capacity];
        values = plan.evaluation.new Worker();
        for (int b = 0; b < plan.products.size(); b++) {
            parts.add(new Part(plan.pass.blocks.get(b), plan.products.get(b)));
        }
    }

    /** Integrates the triangles, and returns those that another kernel must take: where a fit fails, or data are at fault. */
    int[] run(int[] triangles, int count, State state, ElementSink sink) {
        IntList faulty = new IntList();
        for (int first = 0; first < count; first += capacity) {
            int filled = Math.min(capacity, count - first);
            for (int lane = 0; lane < filled; lane++) {
                lanes.load(triangles[first + lane], lane, state);
                if (pieces != null) {
                    pieces.load(triangles[first + lane], lane);
                }
            }
            lanes.complete(filled);
            if (integrate(filled, state)) {
                deliver(filled, sink);
                spoilt.stream().forEach(lane -> faulty.add(lanes.triangles[lane]));
            } else {
                Arrays.stream(triangles, first, first + filled).forEach(faulty::add);
            }
        }
        return faulty.toArray();
    }

    private boolean integrate(int count, State state) {
        boolean sound = true;
        for (int node = 0; node < plan.nodes(); node++) {
            lanes.moveTo(node, count);
            values.run(lanes, state);
            int result = 0;
            for (Part part : parts) {
                for (int pair = 0; pair < part.products.pairs; pair++) {
                    System.arraycopy(values.result(result++), 0, part.factors[pair * plan.nodes() + node], 0, count);
                }
            }
            for (int i = 0; i < plan.pass.nodeKernel.positiveNodes.length; i++) {
                sound &= isPositive(values.result(result + i), count);
            }
        }
        clearSpoilt(count);
        for (Part part : parts) {
            part.contract(count);
            // Any factor that is not finite has spoilt every entry.
            sound &= plan.pass.dependsOnState || isFinite(part.reference[0], count);
        }
        return sound;
    }

    private void clearSpoilt(int count) {
        spoilt.clear();
        for (Part part : parts) {
            if (part.products.fitCheck != null) {
                part.products.fitCheck.mark(part.factors, count, bounds, spoilt);
            }
        }
        spoilt.stream()
                .forEach(lane ->
                        parts.forEach(part -> Arrays.stream(part.factors).forEach(row -> row[lane] = 0)));
    }

    private void deliver(int count, ElementSink sink) {
        for (Part part : parts) {
            double[][] entries = part.congruence == null ? part.reference : part.congruence.apply(count);
            sink.accept(part.block.test(), part.block.trial(), lanes.triangles, count, entries);
        }
    }

    private static boolean isPositive(double[] values, int count) {
        for (int lane = 0; lane < count; lane++) {
            if (values[lane] <= 0) {
                return false;
            }
        }
        return true;
    }

    private static boolean isFinite(double[] values, int count) {
        for (int lane = 0; lane < count; lane++) {
            if (!Double.isFinite(values[lane])) {
                return false;
            }
        }
        return true;
    }
}
