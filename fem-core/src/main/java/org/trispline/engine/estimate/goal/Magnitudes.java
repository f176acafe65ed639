package org.trispline.engine.estimate.goal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.trispline.engine.assemble.point.IntegrationDomain;
import org.trispline.engine.assemble.point.Probe;
import org.trispline.engine.assemble.point.State;
import org.trispline.engine.assemble.sum.DiscreteForm;
import org.trispline.engine.estimate.Residual;
import org.trispline.engine.graph.Graph;
import org.trispline.engine.graph.Op;
import org.trispline.engine.lower.Lowering;
import org.trispline.engine.lower.Symbol;
import org.trispline.engine.space.Location;
import org.trispline.engine.support.Rows;
import org.trispline.form.Field;

/** How large a solution, its derivatives and expressions in them are, from a few points in a sample of the triangles. */
final class Magnitudes {
    private static final int HIGHEST = 2;

    /** A derivative that vanishes everywhere is given this share of the size that the one below would give it. */
    private static final double LEAST_SHARE = 1e-3;

    private static final double FLAT = 1e-7;
    /** Below this share of what its pressure could cause, a velocity is round-off. */
    static final double AT_REST = 1e-14;

    private static final int LEAST_TRIANGLES = 8;

    /** So many triangles tell the usual size of a value at a point. */
    private static final int FEW = 100;

    /** Indicators bear a form this many times stiffer than its solution feels. */
    private static final double HARMLESS_CONTRAST = 4;

    final DiscreteForm placed;
    final State state;
    private final Lowering lowering;
    private final Graph graph;
    private final TriangleSample sample;
    private final Map<Integer, Double> means = new HashMap<>();
    private final Map<Integer, Double> roughMeans = new HashMap<>();
    private final Map<List<Integer>, Probe> probes = new HashMap<>();
    private final double area;

    /** The energy of the highest derivatives, each at its component's strength, and that which the form itself gives. */
    private final double stiffEnergy;

    private final double trueEnergy;
    private final double anisotropy;
    final boolean isShell;

    Magnitudes(Residual residual, State state, TriangleSample sample) {
        this.state = state;
        this.sample = sample;
        placed = residual.placed();
        lowering = placed.lowering;
        graph = lowering.graph;
        area = placed.unknowns.geometry().planeArea();
        int stiff = graph.zero;
        int worst = graph.one;
        IntStream.Builder nodes = IntStream.builder();
        for (int component = 0; component < lowering.componentCount(); component++) {
            int order = Math.max(1, placed.orderOfComponent(component));
            int own = component;
            int square = IntStream.rangeClosed(0, order)
                    .map(inY -> residual.strengths().frame.component(own, each -> derivative(each, order, inY)))
                    .reduce(graph.zero, (sum, entry) -> graph.add(sum, graph.multiply(entry, entry)));
            stiff = graph.add(stiff, graph.multiply(residual.strengths().of(component, order), square));
            worst = graph.apply(Op.MAX, worst, residual.strengths().anisotropy(component));
            for (int taken = 0; taken <= HIGHEST; taken++) {
                nodes.add(ofField(lowering.fieldOf(component), taken));
            }
        }
        int tested = Residual.testedWith(Symbol.Kind.AUXILIARY, lowering, placed.integrand());
        int energy = lowering.replace(
                lowering.variation(tested),
                symbol -> Symbol.isTest(symbol) || Symbol.kind(symbol) == Symbol.Kind.AUXILIARY
                        ? graph.input(Symbol.as(Symbol.Kind.VALUE, symbol))
                        : Symbol.isRate(symbol) ? graph.zero : Symbol.NONE);
        measure(nodes.add(stiff).add(energy).add(worst).build().toArray());
        stiffEnergy = area * mean(stiff);
        trueEnergy = area * Math.abs(mean(energy));
        anisotropy = mean(worst);
        isShell = IntStream.range(0, lowering.componentCount()).allMatch(residual.strengths()::isOfShell);
    }

    private int derivatives(IntStream components, int order) {
        int squares = components
                .flatMap(component -> IntStream.rangeClosed(0, order).map(inY -> derivative(component, order, inY)))
                .reduce(graph.zero, (sum, entry) -> graph.add(sum, graph.multiply(entry, entry)));
        return graph.apply(Op.SQRT, squares);
    }

    private int derivative(int component, int order, int inY) {
        return lowering.metric.jet(lowering.input(Symbol.Kind.VALUE, component), order, inY);
    }

    /** A wave has its size also while it passes through zero. */
    private int ofField(int field, int order) {
        int now =
                derivatives(IntStream.range(lowering.firstComponent(field), lowering.firstComponent(field + 1)), order);
        if (!placed.mayOscillate() || state.rates().length == 0) {
            return now;
        }
        int rate = lowering.replace(
                now, symbol -> Symbol.isState(symbol) ? graph.input(Symbol.as(Symbol.Kind.RATE, symbol)) : Symbol.NONE);
        return graph.apply(Op.HYPOT, now, graph.divide(rate, lowering.node(Symbol.Kind.RATE_FACTOR)));
    }

    /** A triangle in which a node is not finite counts for nothing. */
    private void measure(int... nodes) {
        int[] wanted = Arrays.stream(nodes)
                .filter(node -> !graph.isConstant(node) && !means.containsKey(node))
                .distinct()
                .toArray();
        double[][] integrals = wanted.length == 0 ? new double[0][] : sample.integrals(placed, 1, state, wanted);
        for (int i = 0; i < wanted.length; i++) {
            means.put(
                    wanted[i],
                    Arrays.stream(sample.weighted(integrals[i]))
                                    .filter(Double::isFinite)
                                    .sum()
                            / area);
        }
    }

    /** A node's mean over the domain. */
    double mean(int node) {
        measure(node);
        return graph.isConstant(node) ? graph.node(node).value() : Objects.requireNonNull(means.get(node));
    }

    private double roughMean(int node) {
        if (graph.isConstant(node)) {
            return mean(node);
        }
        return roughMeans.computeIfAbsent(node, unused -> {
            TriangleSample few = sample.thinned(FEW);
            double[][] integrals = few.integrals(placed, 1, state, node, graph.one);
            return Arrays.stream(few.weighted(integrals[0]))
                            .filter(Double::isFinite)
                            .sum()
                    / Rows.dot(few.weights, integrals[1]);
        });
    }

    /** The mean size of a field's derivatives of one order. */
    double mean(int field, int order) {
        if (order == 0) {
            double own = Math.max(mean(ofField(field, 0)), viscousStress(field));
            return isAtRest(field) ? drivenByPressure(field) : own;
        }
        double fromBelow = mean(field, order - 1) / length();
        return order > HIGHEST ? fromBelow : Math.max(mean(ofField(field, order)), LEAST_SHARE * fromBelow);
    }

    /** Whether it is a velocity under forces that the pressure alone balances. In a very small space, chance may do that. */
    boolean isAtRest(int field) {
        return placed.unknowns.mesh().triangleCount() >= LEAST_TRIANGLES
                && placed.form.essentials().stream().allMatch(one -> one.field() != field || one.data() == graph.zero)
                && mean(ofField(field, 0)) < AT_REST * drivenByPressure(field);
    }

    /** A pressure that vanishes, as in a shear flow, is judged by this. Any other field has none. */
    private double viscousStress(int field) {
        List<Field> fields = lowering.fields();
        return IntStream.range(0, fields.size())
                .filter(other -> fields.get(field).isPressure()
                        && fields.get(other).shape().rank() == 1)
                .limit(1)
                .mapToDouble(velocity ->
                        mean(placed.strength(lowering.firstComponent(velocity))) * mean(ofField(velocity, 1)))
                .sum();
    }

    /** The velocity that the pressure would cause if nothing balanced it: the only measure of a fluid at rest. */
    private double drivenByPressure(int field) {
        List<Field> fields = lowering.fields();
        return IntStream.range(0, fields.size())
                .filter(other ->
                        fields.get(other).isPressure() && fields.get(field).components() == 2)
                .mapToDouble(pressure ->
                        mean(ofField(pressure, 0)) * length() / mean(placed.strength(lowering.firstComponent(field))))
                .filter(Double::isFinite)
                .sum();
    }

    /** Whether a field is constant, or nearly so. */
    boolean isFlat(int field) {
        return mean(ofField(field, 1)) <= FLAT * mean(field, 0) / length();
    }

    double length() {
        return Math.sqrt(placed.unknowns.geometry().area());
    }

    /** The lesser of the two measures, so that neither a constant offset nor a stiff penalty swells it. */
    double energy() {
        return Math.min(stiffEnergy, trueEnergy);
    }

    /** See {@link ErrorEstimator#contrast}. {@code leastEnergy} stands in for that of a rigid motion. */
    double contrast(double leastEnergy) {
        // A shell's locking shows in the residual along its normal, which is weighed by the bending alone.
        boolean isSystem =
                lowering.fields().size() > 1 || lowering.fields().get(0).shape().rank() > 0;
        double locking = isSystem && stiffEnergy > 0 && !isShell ? stiffEnergy / (trueEnergy + leastEnergy) : 1;
        return Math.max(1, Math.max(anisotropy, locking) / HARMLESS_CONTRAST);
    }

    /** The values of some nodes at a triangle's centre. The entries of a tensor all ask for the same. */
    double[] atCentre(int triangle, int[] nodes) {
        Probe probe = probes.computeIfAbsent(
                IntStream.of(nodes).boxed().toList(),
                any -> new Probe(placed.unknowns, placed.evaluation(false, nodes), 0));
        probe.at(new Location(triangle, 1.0 / 3, 1.0 / 3), state);
        return IntStream.range(0, nodes.length)
                .mapToDouble(i -> probe.result(i)[0])
                .toArray();
    }

    /** The mean of a node's size in one triangle. */
    double sizeIn(int triangle, int node) {
        double[][] integrals =
                TriangleSample.only(triangle).integrals(placed, 2, state, graph.apply(Op.ABS, node), graph.one);
        return Double.isFinite(integrals[0][0]) ? integrals[0][0] / integrals[1][0] : 0;
    }

    /** The integral of a node's size over a support. At a point, where chance may make it small, its mean in the domain. */
    double sizeOver(IntegrationDomain support, int node) {
        int size = graph.apply(Op.ABS, node);
        if (support.dimension() == 1) {
            Probe probe = new Probe(placed.unknowns, placed.evaluation(true, size), 0);
            int stride = 1 + support.sides().size() / 64;
            return stride
                    * IntStream.iterate(0, i -> i < support.sides().size(), i -> i + stride)
                            .mapToDouble(i -> probe.on(support.sides().get(i), state)
                                    .feValues
                                    .integral(probe.result(0)))
                            .filter(Double::isFinite)
                            .sum();
        }
        return support.dimension() == 0 ? roughMean(size) : area * mean(placed.within(support, size));
    }
}
