package org.trispline.engine.estimate;

import static org.trispline.engine.estimate.EdgeResiduals.FLUX;
import static org.trispline.engine.estimate.EdgeResiduals.HYPERMOMENT;
import static org.trispline.engine.estimate.EdgeResiduals.MOMENT;
import static org.trispline.engine.estimate.EdgeResiduals.STRENGTH;
import static org.trispline.engine.estimate.EdgeResiduals.TURNING;
import static org.trispline.engine.estimate.EdgeResiduals.VALUES;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.trispline.engine.assemble.global.Unknowns;
import org.trispline.engine.assemble.point.CursorGroup;
import org.trispline.engine.assemble.point.Evaluation;
import org.trispline.engine.assemble.point.FeValues;
import org.trispline.engine.assemble.point.Side;
import org.trispline.engine.assemble.point.State;
import org.trispline.engine.constrain.DirichletSide;
import org.trispline.engine.lower.Lowering;
import org.trispline.engine.space.SideTables;
import org.trispline.engine.support.Rows;
import org.trispline.mesh.Mesh;

/** One thread's means to measure the {@link EdgeResiduals} of a state. */
final class EdgeGauge {
    private final EdgeResiduals edges;
    private final Residual residual;
    private final Lowering lowering;
    private final Mesh mesh;
    private final int[] orders;
    private final SideTables tables;
    private State state = State.steady();
    private double length;
    private final CursorGroup nears;
    private final CursorGroup fars;
    private final Evaluation.Worker here;
    private final Evaluation.Worker there;
    private final IdentityHashMap<Evaluation, Evaluation.Worker> workers = new IdentityHashMap<>();

    /** The edge that is being measured, by its place in the groups. */
    private int place;

    EdgeGauge(EdgeResiduals edges, SideTables tables) {
        this.edges = edges;
        residual = edges.residual;
        lowering = residual.placed().lowering;
        Unknowns unknowns = residual.placed().unknowns;
        mesh = unknowns.mesh();
        orders = edges.orders;
        boolean needsSize = edges.fluxes.needsSize() || !edges.sided.isEmpty();
        nears = new CursorGroup(() -> new FeValues(unknowns, unknowns.finest(), edges.order, true));
        fars = new CursorGroup(() -> new FeValues(unknowns, unknowns.finest(), edges.order, needsSize));
        here = edges.fluxes.new Worker();
        there = edges.fluxes.new Worker();
        this.tables = tables;
    }

    private Evaluation.Worker run(Evaluation evaluation, FeValues feValues) {
        Evaluation.Worker worker = workers.computeIfAbsent(evaluation, unused -> evaluation.new Worker());
        worker.run(feValues, state);
        return worker;
    }

    /** Takes edges of one kind, and returns the first that is left. */
    int moveTo(int[] numbers, int first, int limit) {
        int end = nears.fill(first, limit, (cursor, at) -> cursor.moveTo(Side.of(mesh, numbers[at], 0), tables));
        fars.fillAll(
                first,
                edges.hasFarSide(numbers[first]) ? end : first,
                (cursor, at) -> cursor.moveTo(farSide(numbers[at]), tables));
        return end;
    }

    private Side farSide(int edge) {
        return mesh.isBoundary(edge)
                ? Side.of(mesh, Objects.requireNonNull(edges.partners.get(edge)), 0)
                : Side.of(mesh, edge, 1);
    }

    void take(State function) {
        state = function;
        nears.run(here, state);
        fars.run(there, state);
    }

    double measure(int edge, int inGroup) {
        place = inGroup;
        FeValues near = nears.cursor(place);
        if (near.count == 0) {
            return 0;
        }
        double[][] jumps = jumps(edge);
        double sum = 0;
        for (DirichletSide dirichlet : edges.dirichletSides.getOrDefault(edge, List.of())) {
            sum += dirichlet.side.triangle() == near.triangle() ? held(dirichlet, jumps) : 0;
        }
        for (int component = 0; component < orders.length; component++) {
            double size = length / residual.degree(component);
            double weight = orders[component] == 0 && edges.shared(component) > 0
                    ? 0
                    : Math.pow(size, 2 * orders[component] - 1);
            int first = VALUES * component;
            for (int node = 0; node < near.count; node++) {
                double strength = jumps[first + STRENGTH][node];
                sum += near.weights[node]
                        * weight
                        * (Residual.squareOver(jumps[first + FLUX][node], strength)
                                + Residual.squareOver(jumps[first + MOMENT][node] / size, strength)
                                + Residual.squareOver(jumps[first + HYPERMOMENT][node] / (size * size), strength));
            }
        }
        // On an axis of revolution the fluxes are 0/0, and no condition is missed.
        return Double.isNaN(sum) ? 0 : sum;
    }

    private double[][] jumps(int edge) {
        FeValues near = nears.cursor(place);
        length = near.integral(nears.result(here, VALUES * orders.length, place));
        double[][] jumps = new double[VALUES * orders.length][];
        Arrays.setAll(jumps, i -> nears.result(here, i, place));
        add(edges.natural.get(edge), near, jumps);
        if (edges.hasFarSide(edge) && fars.cursor(place).count == near.count) {
            double[][] beyond = new double[jumps.length][];
            Arrays.setAll(beyond, i -> fars.result(there, i, place));
            if (!edges.sided.isEmpty()) {
                add(edges.sided.get(Side.of(mesh, edge, 0)), near, jumps);
                add(edges.sided.get(farSide(edge)), fars.cursor(place), beyond);
            }
            takeUnshared(jumps, beyond);
            addFarSide(jumps, beyond, edges.phases.getOrDefault(edge, 0.0));
        }
        if (!edges.hasFarSide(edge) && mesh.isCurvedEdge(edge)) {
            Evaluation.Worker turning = run(edges.onCurves.orElseThrow(), near);
            for (int at = 0; at < near.count * orders.length; at++) {
                int node = at % near.count;
                int first = VALUES * (at / near.count);
                jumps[first + FLUX][node] +=
                        curvature(node) * (turning.result(at / near.count)[node] + jumps[first + TURNING][node]);
            }
        }
        return jumps;
    }

    private void add(@Nullable List<Evaluation> terms, FeValues cursor, double[][] sums) {
        for (Evaluation term : terms == null ? List.<Evaluation>of() : terms) {
            Evaluation.Worker loads = run(term, cursor);
            for (int i = 0; i < sums.length; i++) {
                Rows.addScaled(1, loads.result(i), sums[i]);
            }
        }
    }

    /** Moves what the far side cannot cancel into the near side's values, as a sum of squares. */
    private void takeUnshared(double[][] jumps, double[][] beyond) {
        for (int component = 0; component < orders.length && !edges.sided.isEmpty(); component++) {
            for (int at = VALUES * component + edges.shared(component); at <= VALUES * component + HYPERMOMENT; at++) {
                for (int node = 0, twin = jumps[at].length - 1; twin >= 0; node++, twin--) {
                    jumps[at][node] =
                            Math.sqrt(jumps[at][node] * jumps[at][node] + beyond[at][twin] * beyond[at][twin]);
                    beyond[at][twin] = 0;
                }
            }
        }
    }

    /** That of the circle with the normals of the neighbouring nodes; positive where the domain is convex. */
    private double curvature(int node) {
        FeValues near = nears.cursor(place);
        int before = Math.max(0, node - 1);
        int after = Math.min(near.count - 1, node + 1);
        double dx = near.x[after] - near.x[before];
        double dy = near.y[after] - near.y[before];
        return ((near.normalX[after] - near.normalX[before]) * dx + (near.normalY[after] - near.normalY[before]) * dy)
                / (dx * dx + dy * dy);
    }

    /**
     * The far side's nodes run backwards, and its slope has the opposite sign. A vector turns with the normal across a
     * seam. The stronger side takes up a jump, so its strength counts.
     */
    private void addFarSide(double[][] jumps, double[][] beyond, double phase) {
        FeValues near = nears.cursor(place);
        FeValues far = fars.cursor(place);
        for (int component = 0; component < orders.length; component++) {
            int field = lowering.fieldOf(component);
            int within = (component - lowering.firstComponent(field))
                    % lowering.fields().get(field).shape().size();
            int part = lowering.otherPart(component);
            double inPhase = part == component ? 1 : Math.cos(phase);
            double outOfPhase = Math.signum(component - part) * Math.sin(phase);
            boolean turns = within < 2 && residual.strengths().frame.isTangential(field);
            int first = VALUES * component;
            int other = turns ? VALUES * (component + 1 - 2 * within) : first;
            for (int node = 0; node < near.count; node++) {
                int twin = far.count - 1 - node;
                double cos = -near.normalX[node] * far.normalX[twin] - near.normalY[node] * far.normalY[twin];
                double sin = near.normalX[node] * far.normalY[twin] - near.normalY[node] * far.normalX[twin];
                for (int kind = FLUX; kind <= HYPERMOMENT; kind++) {
                    double own = beyond[first + kind][twin];
                    double turned = turns ? cos * own + (within == 0 ? -sin : sin) * beyond[other + kind][twin] : own;
                    jumps[first + kind][node] += (kind == MOMENT ? -inPhase : inPhase) * turned;
                    if (outOfPhase != 0) {
                        jumps[VALUES * part + kind][node] -= (kind == MOMENT ? -outOfPhase : outOfPhase) * turned;
                    }
                }
                jumps[first + STRENGTH][node] = Math.max(jumps[first + STRENGTH][node], beyond[first + STRENGTH][twin]);
            }
        }
    }

    /** Measures a condition's misfit, and takes the flux that answers it out of the jumps. */
    private double held(DirichletSide dirichlet, double[][] jumps) {
        FeValues near = nears.cursor(place);
        int first = lowering.firstComponent(dirichlet.essential.field());
        double[] direction = new double[dirichlet.essential.weights().size()];
        Evaluation.Worker misfit = run(Objects.requireNonNull(edges.misfits.get(dirichlet.essential)), near);
        double weight =
                Math.pow(Math.pow(residual.degree(first), 2) / length, 2 * (orders[first] - dirichlet.order) - 1);
        double sum = 0;
        for (int node = 0; node < near.count; node++) {
            for (int i = 0; i < direction.length; i++) {
                direction[i] = misfit.result(1 + i)[node];
            }
            double square = Rows.dot(direction, direction);
            double along = 0;
            double strength = 0;
            for (int i = 0; i < direction.length; i++) {
                along += direction[i] * jumps[VALUES * (first + i) + dirichlet.order][node] / square;
                strength += direction[i] * direction[i] * jumps[VALUES * (first + i) + STRENGTH][node] / square;
            }
            for (int i = 0; i < direction.length; i++) {
                jumps[VALUES * (first + i) + dirichlet.order][node] -= along * direction[i];
            }
            sum += near.weights[node] * weight * strength * Math.pow(misfit.result(0)[node], 2) / square;
        }
        return sum;
    }
}
