package org.trispline.engine.estimate.goal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trispline.engine.assemble.point.State;
import org.trispline.engine.assemble.sum.Assembly;
import org.trispline.engine.assemble.sum.DiscreteForm;
import org.trispline.engine.estimate.Residual;
import org.trispline.engine.estimate.ResidualEstimator;
import org.trispline.engine.graph.Graph;
import org.trispline.engine.graph.Op;
import org.trispline.engine.lower.Lowering;
import org.trispline.engine.lower.Symbol;
import org.trispline.engine.solve.time.FinishedRun;
import org.trispline.engine.solve.time.Trajectory;
import org.trispline.engine.space.GluedSpace;
import org.trispline.engine.support.Rows;

/** What the space has missed in the course of a run, from its first state and some states on the way. */
final class ErrorHistory {
    private static final int STATES = 16;

    /** Where the triangles are only a sample, so are the states. */
    private static final int SAMPLED_STATES = 6;

    /** The data are integrated again at so many times. */
    private static final int LOADED_STATES = 4;

    /** As a share of the domain's size. */
    private static final double NEAR = 0.1;

    /** By position, the square of the mean indicator. What has faded since counts for less. */
    final double[] squared;

    /** By position, the mean share of the squared indicator in the solution's energy, where the solution moves. */
    final double[] drift;

    /** Terms whose integrals the rules may have missed: the first state, and the loads on the way. */
    final List<Assembly.Placed> loads = new ArrayList<>();

    private final DiscreteForm placed;
    private final Lowering lowering;
    private final Graph graph;
    private final Residual residual;
    private final TriangleSample sample;
    private final State last;

    ErrorHistory(FinishedRun course, State last, Residual residual, TriangleSample sample) {
        this.residual = residual;
        this.sample = sample;
        this.last = last;
        placed = residual.placed();
        lowering = placed.lowering;
        graph = lowering.graph;
        squared = new double[sample.size()];
        drift = new double[sample.size()];
        List<Trajectory.Sample> samples = course.trajectory().samples(sample.isWhole() ? STATES : SAMPLED_STATES);
        List<State> states = samples.stream()
                .map(one -> one.state().withRateFactor(last.rateFactor()))
                .toList();
        List<ResidualEstimator.Indicators> indicators = new ResidualEstimator(residual).on(sample.triangles, states);
        int[] energies = energies(course.ofSize());
        double lastEnergy = Rows.dot(sample.integrals(placed, 1, last, energies)[0], sample.weights);
        for (int i = 0; i < states.size(); i++) {
            add(states.get(i), samples.get(i).weight(), indicators.get(i).squared(), energies, lastEnergy);
        }
        Rows.multiply(squared, squared, squared, squared.length);
        spareInfiniteEnergies();
        addFirstState(course.trajectory().first().withRateFactor(last.rateFactor()));
        addLoads(course.trajectory().samples(LOADED_STATES));
    }

    /** The share of a state's size that the last one has, up to one. */
    private double fading(State state) {
        double then = size(state);
        return size(last) < then ? size(last) / then : 1;
    }

    private double size(State state) {
        double sum = 0;
        for (int component = 0; component < state.values().length; component++) {
            double[] rates = state.rates()[component];
            sum += Rows.dot(state.values()[component], state.values()[component])
                    + (placed.mayOscillate() ? Rows.dot(rates, rates) / Math.pow(last.rateFactor(), 2) : 0);
        }
        return Math.sqrt(sum);
    }

    /** The density of the energy, that of the change over the time scale, and that of the change across a triangle. */
    private int[] energies(double ofSize) {
        int[] sums = {graph.zero, graph.zero, graph.zero};
        int factor = lowering.node(Symbol.Kind.RATE_FACTOR);
        for (int component = 0; component < lowering.componentCount(); component++) {
            int order = placed.orderOfComponent(component);
            int change = graph.power(graph.divide(lowering.input(Symbol.Kind.RATE, component), factor), 2);
            int stiffness = residual.strengths().of(component, 0);
            int[] densities = {
                graph.add(
                        graph.multiply(residual.strengths().of(component, order), squares(component, order)),
                        graph.multiply(
                                mass(component),
                                graph.add(change, graph.scale(ofSize * ofSize, squares(component, 0))))),
                graph.multiply(stiffness, change),
                graph.multiply(residual.strengths().of(component, 1), squares(component, 1))
            };
            Arrays.setAll(sums, i -> graph.add(sums[i], densities[i]));
        }
        return sums;
    }

    private int squares(int component, int order) {
        return IntStream.rangeClosed(0, order)
                .map(inY ->
                        graph.power(lowering.metric.jet(lowering.input(Symbol.Kind.VALUE, component), order, inY), 2))
                .reduce(graph.zero, graph::add);
    }

    /** What a component's derivatives in time add to its diagonal of the Jacobian. */
    private int mass(int component) {
        int flux = lowering.partial(placed.integrand(), Symbol.of(Symbol.Kind.TEST, component, 0, 0));
        return Stream.of(Symbol.Kind.RATE, Symbol.Kind.ACCELERATION)
                .mapToInt(kind -> Symbol.of(kind, component, 0, 0))
                .map(symbol -> graph.multiply(lowering.rateFactor(symbol), lowering.partial(flux, symbol)))
                .map(node -> graph.apply(Op.ABS, node))
                .reduce(graph.zero, graph::add);
    }

    /** A singular corner that stands still keeps its indicator on every mesh, but makes nothing drift. An energy
     * that has passed, as in a short quench, excuses no error that is left. */
    private void add(State state, double weight, double[] indicators, int[] energies, double lastEnergy) {
        double[][] integrals = sample.integrals(placed, 1, state, energies);
        double fading = fading(state);
        double energy = Math.min(Rows.dot(integrals[0], sample.weights), lastEnergy / (fading * fading));
        // No error is larger than the solution.
        energy = Math.max(energy, Rows.dot(indicators, sample.weights));
        for (int at = 0; at < squared.length; at++) {
            squared[at] += weight * fading * Math.sqrt(indicators[at]);
            double moving = integrals[1][at] < integrals[2][at] ? integrals[1][at] / integrals[2][at] : 1;
            drift[at] += energy > 0 ? weight * moving * indicators[at] / energy : 0;
        }
    }

    /** A point load or a jump in the fixed values keeps its indicator on every mesh, but no wave's speed depends on that. */
    private void spareInfiniteEnergies() {
        GluedSpace space = placed.unknowns.geometry();
        for (SingularPoint point : SingularPoints.of(placed, last.time())) {
            boolean infinite = point.jump() || (point.vertex() == SingularPoint.NO_VERTEX && placed.order() == 1);
            double reach = infinite ? NEAR * Math.sqrt(space.planeArea()) : 0;
            for (int at = 0; infinite && at < drift.length; at++) {
                double distance =
                        space.point(sample.triangles[at], 1.0 / 3, 1.0 / 3).distance(point.place());
                drift[at] *= Math.min(1, Math.pow(distance / reach, 2));
            }
        }
    }

    private void addFirstState(State first) {
        double fading = fading(first);
        int misfit = graph.zero;
        int load = graph.zero;
        for (int component = 0; component < lowering.componentCount(); component++) {
            OptionalInt given = placed.form.value(false, component);
            if (given.isPresent()
                    && !lowering.isNumber(component)
                    && placed.form.hasRate(component)
                    && !lowering.isNoise(given.getAsInt())) {
                int wanted = lowering.atTime(0, given.getAsInt());
                int force = graph.multiply(
                        mass(component), graph.subtract(lowering.input(Symbol.Kind.VALUE, component), wanted));
                misfit = graph.add(
                        misfit,
                        graph.divide(graph.power(force, 2), residual.strengths().of(component, 0)));
                int tested = graph.multiply(mass(component), lowering.input(Symbol.Kind.TEST, component));
                load = graph.add(load, graph.scale(-fading, graph.multiply(tested, wanted)));
            }
        }
        if (misfit != graph.zero) {
            double[] misfits = sample.integrals(placed, 2 * placed.unknowns.maxDegree(), first, misfit)[0];
            for (int at = 0; at < squared.length; at++) {
                squared[at] += Double.isFinite(misfits[at]) ? fading * fading * misfits[at] : 0;
            }
            loads.addAll(placed.place(List.of(placed.form.l2Product().get(0).with(load))));
        }
    }

    private void addLoads(List<Trajectory.Sample> samples) {
        for (Assembly.Placed one : placed.terms) {
            int data = lowering.atRest(one.term().node());
            if (lowering.readsTime(data)) {
                int mean = samples.stream()
                        .mapToInt(then -> graph.scale(
                                then.weight() * fading(then.state()),
                                lowering.atTime(then.state().time(), data)))
                        .reduce(graph.zero, graph::add);
                loads.add(new Assembly.Placed(one.term().with(mean), one.support(), false));
            }
        }
    }
}
