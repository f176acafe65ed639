package org.trispline.engine.estimate;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.trispline.InputException;
import org.trispline.engine.assemble.global.Unknowns;
import org.trispline.engine.assemble.point.CursorGroup;
import org.trispline.engine.assemble.point.Evaluation;
import org.trispline.engine.assemble.point.FeValues;
import org.trispline.engine.assemble.point.IntegrationDomain;
import org.trispline.engine.assemble.point.State;
import org.trispline.engine.assemble.sum.DiscreteForm;
import org.trispline.engine.constrain.ImposedConditions;
import org.trispline.engine.lower.Symbol;
import org.trispline.engine.lower.weak.Fluxes;
import org.trispline.engine.mesh.Poles;
import org.trispline.engine.solve.ModeSolver;
import org.trispline.engine.solve.SolvedState;
import org.trispline.engine.space.Tables;
import org.trispline.engine.support.Parallel;
import org.trispline.engine.support.Rows;
import org.trispline.rule.Rule;
import org.trispline.rule.Rules;

/**
 * Residual error indicators, derived from the form. With h the size, p the degree and a the {@linkplain LocalStiffness
 * strength} of a component whose test function has k derivatives, a triangle gets (h/p)^2k / a times its squared residual,
 * where h² is twice its area. To that it adds its share of the {@link EdgeResiduals}.
 */
public final class ResidualEstimator {
    private static final int GRAIN = 64;

    /** The places among a component's values. */
    private static final int RESIDUAL = 0;

    private static final int STRENGTH = 1;
    private static final int VALUE = 2;
    private static final int VALUES = 3;

    /** Above this degree, the basis itself was measured to add to the round-off. */
    private static final double WELL_CONDITIONED = 6;

    private final Residual residual;
    private final Unknowns unknowns;
    private final int[] orders;
    private final Evaluation inside;
    private final EdgeResiduals edges;
    private final boolean isRoughInTime;

    /**
     * One function's indicators, by position among the triangles that were asked for.
     *
     * @param squared the squares of the indicators of its energy error
     * @param noise the energy of an oscillation that is as large as the function, and as short as the space allows
     */
    @SuppressWarnings("ArrayRecordComponent") // They are handed on once, and never compared.
    public record Indicators(double[] squared, double[] noise) {}

    public ResidualEstimator(Residual residual) {
        this.residual = residual;
        DiscreteForm placed = residual.placed();
        unknowns = placed.unknowns;
        orders = residual.each(component -> IntStream.of(residual.orders().get(component)));
        int integrand = placed.integrand(residual.terms());
        // The equation of a number holds exactly, though not point by point.
        int[] strong = residual.each(component -> IntStream.of(
                placed.lowering.isNumber(component)
                        ? placed.lowering.graph.zero
                        : residual.ifKnown(new Fluxes(placed.lowering, integrand, component).strongResidual())));
        IntStream values = IntStream.of(residual.each(component -> IntStream.of(
                residual.local(component, cartesian -> strong[cartesian]),
                residual.strength(component),
                residual.local(component, cartesian -> placed.lowering.input(residual.kind(), cartesian)))));
        inside = residual.evaluation(
                false,
                IntStream.concat(values, IntStream.of(placed.lowering.metric.area()))
                        .toArray());
        isRoughInTime = placed.form.hasRates() && placed.lowering.degreeIn(Symbol::isState, integrand) > 1;
        edges = new EdgeResiduals(residual, integrand, orders);
    }

    /** For each triangle, the square of its share in the estimated energy error of a steady solution. */
    public static double[] ofSolution(SolvedState solved) {
        DiscreteForm placed = solved.placed();
        synchronized (placed.lowering) {
            return new ResidualEstimator(Residual.ofSolution(placed, solved.conditions()))
                    .on(all(placed), List.of(solved.state()))
                    .get(0)
                    .squared;
        }
    }

    /** The same for the relative errors of some eigenvalues, summed. */
    public static double[] ofModes(DiscreteForm placed, ImposedConditions conditions, ModeSolver.Found found) {
        synchronized (placed.lowering) {
            List<Indicators> byMode = new ResidualEstimator(
                            Residual.ofMode(placed, conditions, found.general().isPresent()))
                    .onModes(all(placed), found.modes());
            double[] sum = new double[placed.unknowns.mesh().triangleCount()];
            for (int i = 0; i < byMode.size(); i++) {
                Rows.addScaled(1 / (found.modulus(i) + found.scale()), byMode.get(i).squared, sum);
            }
            return sum;
        }
    }

    private static int[] all(DiscreteForm placed) {
        return IntStream.range(0, placed.unknowns.mesh().triangleCount()).toArray();
    }

    public static InputException refusal() {
        return new InputException("Error indicators, and so adaptive refinement, exist for steady"
                + " equations only: refine uniformly, or grade the mesh with a size function.");
    }

    /** The same for modes. One that has an imaginary part as its auxiliary field gets the sum over both parts. */
    public List<Indicators> onModes(int[] triangles, List<State> modes) {
        List<Indicators> sums = on(triangles, modes);
        if (modes.get(0).auxiliary().length > 0) {
            List<Indicators> more =
                    on(triangles, modes.stream().map(ResidualEstimator::overI).toList());
            for (int i = 0; i < sums.size(); i++) {
                Rows.addScaled(1, more.get(i).squared, sums.get(i).squared);
                Rows.addScaled(1, more.get(i).noise, sums.get(i).noise);
            }
        }
        return sums;
    }

    private static State overI(State mode) {
        return mode.with(mode.auxiliary(), mode.rates(), 0)
                .withAuxiliary(Arrays.stream(mode.values())
                        .map(part -> Arrays.stream(part).map(entry -> -entry).toArray())
                        .toArray(double[][]::new));
    }

    /** The indicators of several states, which share one visit to each triangle. */
    public List<Indicators> on(int[] triangles, List<State> states) {
        List<Indicators> results = states.stream()
                .map(state -> new Indicators(new double[triangles.length], new double[triangles.length]))
                .toList();
        // Beside a curve, a rule for the true region would cost many times more, and an indicator needs no such care.
        int lost = 4 * Math.max(1, Arrays.stream(orders).min().orElseThrow());
        Rule rule = Rules.symmetric(Math.max(lost > 2 * unknowns.maxDegree() ? 2 : 4, 2 * unknowns.maxDegree() - lost));
        Tables tables = Tables.sampling(unknowns.finest(), inside.order(), rule::onEachPiece);
        Parallel.ranges(triangles.length, GRAIN, () -> {
            CursorGroup group = new CursorGroup(() -> new FeValues(unknowns, unknowns.finest(), inside.order(), true));
            Evaluation.Worker values = inside.new Worker();
            return (from, to) -> {
                for (int first = from, end; first < to; first = end) {
                    end = group.fill(
                            first, to, (cursor, at) -> cursor.moveTo(triangles[at], tables, IntegrationDomain.DOMAIN));
                    for (int i = 0; i < states.size(); i++) {
                        group.run(values, states.get(i));
                        for (int at = first; at < end; at++) {
                            int k = at - first;
                            measure(group.cursor(k), index -> group.result(values, index, k), results.get(i), at);
                        }
                    }
                }
            };
        });
        edges.addTo(results, states, triangles);
        if (residual.placed().order() == 2) {
            results.forEach(one -> Poles.capBeside(unknowns.mesh(), triangles, one.squared));
        }
        return results;
    }

    /** A nonlinear stage is solved roughly, and a stored quantity's rate is known only by the chain rule. Both leave smooth errors. */
    private static double mean(FeValues feValues, double[] residuals, double[] strengths) {
        double sum = 0;
        double weights = 0;
        for (int node = 0; node < feValues.count; node++) {
            double weight = feValues.weights[node] * Residual.squareOver(1, strengths[node]);
            sum += weight * residuals[node];
            weights += weight;
        }
        return weights > 0 ? sum / weights : 0;
    }

    private void measure(FeValues feValues, IntFunction<double[]> values, Indicators into, int at) {
        double area = feValues.integral(values.apply(VALUES * orders.length));
        for (int component = 0; component < orders.length; component++) {
            double[] residuals = values.apply(VALUES * component + RESIDUAL);
            double[] strengths = values.apply(VALUES * component + STRENGTH);
            double[] function = values.apply(VALUES * component + VALUE);
            double mean = isRoughInTime ? mean(feValues, residuals, strengths) : 0;
            double squared = 0;
            double noise = 0;
            for (int node = 0; node < feValues.count; node++) {
                squared += feValues.weights[node] * Residual.squareOver(residuals[node] - mean, strengths[node]);
                noise += feValues.weights[node] * strengths[node] * function[node] * function[node];
            }
            double degree = residual.degree(component);
            into.squared[at] += Math.pow(2 * area / (degree * degree), orders[component]) * squared;
            into.noise[at] += Math.pow(degree * feValues.size[0] / (2 * area), 2 * orders[component])
                    * Math.max(1, Math.pow(degree / WELL_CONDITIONED, 4))
                    * noise;
        }
    }
}
