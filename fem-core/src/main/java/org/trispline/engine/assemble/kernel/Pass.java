package org.trispline.engine.assemble.kernel;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.trispline.engine.assemble.global.ElementSink;
import org.trispline.engine.assemble.global.Unknowns;
import org.trispline.engine.assemble.point.IntegrationDomain;
import org.trispline.engine.assemble.point.Side;
import org.trispline.engine.assemble.point.State;
import org.trispline.engine.lower.Symbol;
import org.trispline.engine.lower.weak.Couplings;
import org.trispline.engine.space.GluedSpace;
import org.trispline.engine.space.SideTables;
import org.trispline.engine.space.Tables;
import org.trispline.linear.SparseMatrix;
import org.trispline.quadrature.RulePlan;
import org.trispline.rule.Rule;
import org.trispline.spline.Split;

/**
 * One sweep over a support that integrates some couplings under one plan of rules. Results have the same bits for any
 * number of threads. Once built, it may be run from several threads.
 */
public final class Pass {
    final Unknowns unknowns;
    final Couplings couplings;
    final IntegrationDomain support;
    final GluedSpace nodeSpace;
    final List<ComponentBlock> blocks;

    /** The highest derivative of any basis function or of the solution. */
    final int order;

    /** Newton's method must see values that are not finite, to step back from them. */
    final boolean dependsOnState;

    /** Whether straight triangles can share lanes although each has a split of its own. */
    final boolean byPieces;

    final NodeKernel nodeKernel;
    private final @Nullable RulePlan plan;
    private final Map<Integer, Tables> tablesByRule = new HashMap<>();
    private final Map<Integer, LanePlan> lanePlans = new HashMap<>();
    private final @Nullable SideTables sideTables;
    private final Queue<Sorter> idle = new ConcurrentLinkedQueue<>();

    /** Triangles need a plan that was made for {@code nodeSpace}. Sides have Gauss rules between its pieces. */
    public Pass(
            Unknowns unknowns,
            Couplings couplings,
            IntegrationDomain support,
            @Nullable RulePlan plan,
            GluedSpace nodeSpace) {
        this.unknowns = unknowns;
        this.couplings = couplings;
        this.support = support;
        this.plan = plan;
        this.nodeSpace = nodeSpace;
        blocks = ComponentBlock.of(couplings);
        int ofState = couplings.lowering.order(Symbol::isState, couplings.nodes());
        dependsOnState = ofState >= 0;
        order = Math.max(
                Math.max(0, ofState),
                couplings.entries().stream()
                        .flatMapToInt(entry -> IntStream.of(entry.test(), entry.trial()))
                        .filter(symbol -> symbol != Symbol.NONE)
                        .map(Symbol::order)
                        .max()
                        .orElse(0));
        sideTables = support.dimension() == 1 ? new SideTables(nodeSpace, order, 0) : null;
        nodeKernel = new NodeKernel(this);
        byPieces =
                nodeSpace.hasOwnSplits() && plan != null && plan.inexactNames().isEmpty() && isUniformInTriangles();
    }

    boolean hasConstantData() {
        return !Variation.inTriangles(couplings.lowering, couplings.nodes())
                && !Variation.inTriangles(couplings.lowering, nodeKernel.positiveNodes);
    }

    public boolean isZero() {
        return blocks.isEmpty();
    }

    public void addTo(SparseMatrix matrix, State state) {
        run(state, () -> unknowns.into(matrix));
    }

    public void addTo(double[] vector, State state) {
        run(state, () -> unknowns.into(vector));
    }

    /** The share of each triangle in an integral that has no test function. */
    public double[] byTriangle(State state) {
        double[] shares = new double[unknowns.mesh().triangleCount()];
        run(state, () -> (test, trial, triangles, count, entries) -> {
            for (int lane = 0; lane < count; lane++) {
                shares[triangles[lane]] += entries[0][lane];
            }
        });
        return shares;
    }

    private void run(State state, Supplier<ElementSink> sinks) {
        if (support.dimension() == 2) {
            unknowns.colouring().run(() -> {
                ElementSink sink = sinks.get();
                return triangles -> runOn(triangles, state, sink);
            });
            return;
        }
        NodeKernel.Worker worker = nodeKernel.new Worker();
        ElementSink sink = sinks.get();
        if (sideTables == null) {
            worker.feValues.moveTo(support.point());
            worker.add(state, sink);
        } else {
            for (Side side : support.sides()) {
                worker.feValues.moveTo(side, sideTables);
                worker.add(state, sink);
            }
        }
        worker.flush(sink);
    }

    /** Integrates over some triangles on the calling thread, and overwrites the array. */
    public void runOn(int[] triangles, State state, ElementSink sink) {
        if (!isZero()) {
            Sorter reused = idle.poll();
            Sorter worker = reused == null ? new Sorter() : reused;
            worker.run(triangles, state, sink);
            idle.add(worker);
        }
    }

    /** The lowering's graph grows here, so only one thread at a time may. */
    private LanePlan lanePlan(int kind) {
        synchronized (couplings.lowering) {
            int rule = kind / LanePlan.GEOMETRIES;
            return lanePlans.computeIfAbsent(
                    kind, unused -> new LanePlan(this, Objects.requireNonNull(plan), rule, kind % LanePlan.GEOMETRIES));
        }
    }

    private boolean isConstantLoad() {
        return order == 0 && blocks.stream().allMatch(block -> block.trial() < 0) && isUniformInTriangles();
    }

    /** Whether the integrands are constant multiples of one space's functions, on any straight triangle. */
    private boolean isUniformInTriangles() {
        return !nodeSpace.isMapped() && unknowns.spaces().size() == 1 && hasConstantData();
    }

    private Tables tables(int rule) {
        synchronized (couplings.lowering) {
            return tablesByRule.computeIfAbsent(rule, index -> {
                Function<Split, Rule> nodes =
                        split -> Objects.requireNonNull(plan).plainRule(index, split);
                return isConstantLoad() ? Tables.forIntegral(nodeSpace, nodes) : Tables.of(nodeSpace, order, nodes);
            });
        }
    }

    /** One thread's kernels. It sorts triangles into kinds that can share a batch: one rule, and one sort of geometry. */
    private final class Sorter {
        private static final int ALONE = -1;
        private static final int OUTSIDE = -2;

        private final RulePlan rules = Objects.requireNonNull(plan);
        private final GluedSpace geometry = unknowns.geometry();
        private final Map<Integer, LaneKernel> kernels = new HashMap<>();
        private final Tables[] tables = new Tables[rules.names().size()];
        private final boolean uniform = rules.names().size() == 1
                && support.isDomain()
                && !unknowns.mesh().isCurved();
        private NodeKernel.@Nullable Worker alone;

        void run(int[] triangles, State state, ElementSink sink) {
            int[] chosen = new int[triangles.length];
            for (int left = triangles.length; left > 0; ) {
                int kind = kindOf(triangles[0]);
                int count = 0;
                int deferred = 0;
                for (int i = 0; i < left; i++) {
                    if (uniform || kindOf(triangles[i]) == kind) {
                        chosen[count++] = triangles[i];
                    } else {
                        triangles[deferred++] = triangles[i];
                    }
                }
                left = deferred;
                if (kind != OUTSIDE) {
                    int[] rest = kind == ALONE
                            ? Arrays.copyOf(chosen, count)
                            : kernels.computeIfAbsent(kind, key -> new LaneKernel(lanePlan(key)))
                                    .run(chosen, count, state, sink);
                    runAlone(rest, state, sink);
                }
            }
        }

        private int kindOf(int triangle) {
            if (byPieces ? nodeSpace.isCurved(triangle) : nodeSpace.hasOwnNodes(triangle)) {
                return support.contains(triangle) || unknowns.mesh().isCurved(triangle) ? ALONE : OUTSIDE;
            }
            if (!support.contains(triangle)
                    || order > 2
                    || (geometry.isWeighted(triangle) && !unknowns.areWeighted(triangle))) {
                return support.contains(triangle) ? ALONE : OUTSIDE;
            }
            return LanePlan.GEOMETRIES * rules.indexOf(triangle) + LanePlan.geometry(geometry, triangle);
        }

        private void runAlone(int[] triangles, State state, ElementSink sink) {
            if (triangles.length == 0) {
                return;
            }
            NodeKernel.Worker worker = alone == null ? nodeKernel.new Worker() : alone;
            alone = worker;
            for (int triangle : triangles) {
                int rule = rules.indexOf(triangle);
                tables[rule] = tables[rule] == null ? tables(rule) : tables[rule];
                worker.feValues.moveTo(triangle, tables[rule], support);
                worker.add(state, sink);
            }
            worker.flush(sink);
        }
    }
}
