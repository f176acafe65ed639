package org.trispline.constraint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.jspecify.annotations.Nullable;
import org.trispline.assembly.point.Probe;
import org.trispline.assembly.point.Site;
import org.trispline.assembly.point.State;
import org.trispline.assembly.sum.Assembly;
import org.trispline.assembly.sum.Log;
import org.trispline.assembly.sum.PlacedForm;
import org.trispline.assembly.sum.Sum;
import org.trispline.form.Lowering;
import org.trispline.form.Symbol;
import org.trispline.form.weak.Couplings;
import org.trispline.form.weak.Essential;
import org.trispline.form.weak.Parts;
import org.trispline.formula.graph.Graph;
import org.trispline.formula.graph.Op;
import org.trispline.quadrature.Quadrature;
import org.trispline.support.Rows;

/**
 * Nitsche's penalty for each field on each triangle that needs one: twice the largest ratio of its squared fluxes to its
 * energy, which keeps the form coercive. Where reaction, convection or time outweighs the highest derivatives, more is
 * added, so that the data still hold.
 */
public final class Penalties {
    /** Lifts the element matrix off its kernel, on which the fluxes vanish anyway. */
    private static final double REGULARISATION = 1e-13;

    /** The lower terms count this many times their ratio to the highest, up to a limit. */
    private static final double GROWTH = 100;

    private static final double MOST_GROWTH = 1e4;
    private static final int POWER_STEPS = 300;
    private static final double SETTLED = 1e-9;

    private final PlacedForm placed;
    private final Lowering lowering;
    private final List<OfField> fields = new ArrayList<>();

    Penalties(PlacedForm placed, List<Hold> holds) {
        this.placed = placed;
        lowering = placed.lowering;
        holds.stream()
                .collect(Collectors.groupingBy(hold -> hold.essential.field(), TreeMap::new, Collectors.toList()))
                .forEach((field, own) -> fields.add(new OfField(field, own)));
    }

    /** By field, then triangle. The state's rate factor says how much time weighs. */
    public double[][] at(State state) {
        double[][] penalties = new double[lowering.fields().size()][0];
        fields.forEach(one -> penalties[one.field] = one.at(state));
        return penalties;
    }

    /** The coefficients of one condition's fluxes, and then the sizes of the highest and of the lower terms. */
    private record FluxRows(List<Couplings.Entry> entries, List<Integer> powers, Probe probe) {}

    private final class OfField {
        final int field;
        final int first;
        final int components;
        final int local;
        final int order;
        final Map<Integer, List<Hold>> byTriangle;
        final IdentityHashMap<Essential, FluxRows> rows = new IdentityHashMap<>();
        final Sum energy;

        OfField(int field, List<Hold> holds) {
            this.field = field;
            first = lowering.firstComponent(field);
            components = lowering.fields().get(field).components();
            local = placed.unknowns.space(first).localSize();
            order = placed.order(field);
            byTriangle = holds.stream()
                    .collect(Collectors.groupingBy(hold -> hold.side.triangle(), TreeMap::new, Collectors.toList()));
            holds.forEach(hold -> rows.computeIfAbsent(hold.essential, this::fluxRows));
            energy = new Assembly(placed.unknowns, lowering, Quadrature.auto(), new Log())
                    .sum(
                            placed.terms.stream()
                                    .filter(one -> one.support().dimension() == 2)
                                    .toList(),
                            term -> Parts.residual(term, lowering).derivative(),
                            entry -> isPrincipal(entry.test())
                                    && isPrincipal(entry.trial())
                                    && Symbol.order(entry.trial()) == order);
        }

        boolean isPrincipal(int symbol) {
            return lowering.fieldOf(Symbol.index(symbol)) == field && Symbol.order(symbol) >= order;
        }

        /** An entry's test is the number of its pair. */
        FluxRows fluxRows(Essential essential) {
            List<Couplings.Entry> entries = new ArrayList<>();
            List<Integer> powers = new ArrayList<>();
            for (Nitsche.Pair pair : Nitsche.pairs(placed, essential, placed.integrand())) {
                for (int symbol : lowering.symbols(
                        one -> Symbol.kind(one) == Symbol.Kind.VALUE && isPrincipal(one), pair.flux())) {
                    entries.add(new Couplings.Entry(powers.size(), symbol, lowering.partial(pair.flux(), symbol)));
                }
                powers.add(pair.power());
            }
            int[] nodes = IntStream.concat(
                            entries.stream().mapToInt(Couplings.Entry::node),
                            IntStream.of(lowering.inside(
                                    placed.strength(first), lowerTerms(), lowering.node(Symbol.Kind.SIZE))))
                    .toArray();
            int highest = entries.stream()
                    .mapToInt(entry -> Symbol.order(entry.trial()))
                    .max()
                    .orElse(0);
            return new FluxRows(entries, powers, new Probe(placed.unknowns, placed.evaluation(true, nodes), highest));
        }

        /** The sizes of the other coefficients, each in the units of the highest. */
        int lowerTerms() {
            Graph graph = lowering.graph;
            int sum = graph.zero;
            for (Couplings.Entry entry : Parts.residual(
                            placed.terms.get(0).term().with(placed.integrand()), lowering)
                    .derivative()
                    .entries()) {
                int missing = 2 * order - Symbol.order(entry.test()) - Symbol.order(entry.trial());
                if (Symbol.index(entry.test()) == first
                        && Symbol.index(entry.trial()) == first
                        && (missing > 0 || order == 0)) {
                    sum = graph.add(
                            sum,
                            graph.multiply(
                                    graph.apply(Op.ABS, entry.node()),
                                    graph.power(lowering.node(Symbol.Kind.SIZE), missing)));
                }
            }
            return sum;
        }

        double[] at(State state) {
            double[] penalties = new double[placed.unknowns.mesh().triangleCount()];
            Map<Integer, double[][]> energies = new HashMap<>();
            energy.runOn(
                    byTriangle.keySet().stream().mapToInt(Integer::intValue).toArray(),
                    state,
                    (test, trial, triangles, count, entries) -> {
                        for (int lane = 0; lane < count; lane++) {
                            double[][] matrix = energies.computeIfAbsent(
                                    triangles[lane], unused -> new double[components * local][components * local]);
                            for (int entry = 0; entry < entries.length; entry++) {
                                int i = (test - first) * local + entry / local;
                                int j = (trial - first) * local + entry % local;
                                matrix[i][j] += entries[entry][lane] / 2;
                                matrix[j][i] += entries[entry][lane] / 2;
                            }
                        }
                    });
            byTriangle.forEach(
                    (triangle, holds) -> penalties[triangle] = penalty(holds, energies.get(triangle), state));
            return penalties;
        }

        double penalty(List<Hold> holds, double @Nullable [][] matrix, State state) {
            List<double[]> fluxes = new ArrayList<>();
            double extra = 0;
            for (Hold hold : holds) {
                FluxRows own = Objects.requireNonNull(rows.get(hold.essential));
                Probe probe = own.probe.on(hold.side, state);
                addFluxes(own, fluxes);
                double lower = probe.mean(own.entries.size() + 1);
                double growth = order == 0
                        ? MOST_GROWTH
                        : Math.min(MOST_GROWTH, GROWTH * lower / probe.mean(own.entries.size()));
                extra = Math.max(extra, lower > 0 ? lower * growth : 0);
            }
            // A form may be written with the opposite sign.
            double sign = matrix != null
                            && IntStream.range(0, matrix.length)
                                            .mapToDouble(i -> matrix[i][i])
                                            .sum()
                                    < 0
                    ? -1
                    : 1;
            double penalty = extra + (matrix == null ? 0 : 2 * largestRatio(fluxes, matrix));
            return sign * (penalty > 0 && Double.isFinite(penalty) ? penalty : 1);
        }

        void addFluxes(FluxRows own, List<double[]> fluxes) {
            Site site = own.probe.site;
            for (int node = 0; node < site.count; node++) {
                double[][] ofPairs = new double[own.powers.size()][components * local];
                for (int e = 0; e < own.entries.size(); e++) {
                    Couplings.Entry entry = own.entries.get(e);
                    double factor = own.probe.result(e)[node]
                            * Math.sqrt(site.weights[node] * Math.pow(site.size[node], own.powers.get(entry.test())));
                    int component = Symbol.index(entry.trial());
                    addAt(
                            (component - first) * local,
                            factor,
                            site.basis(component, Symbol.jet(entry.trial()), node),
                            ofPairs[entry.test()]);
                }
                fluxes.addAll(List.of(ofPairs));
            }
        }
    }

    private static void addAt(int start, double factor, double[] values, double[] target) {
        for (int i = 0; i < values.length; i++) {
            target[start + i] += factor * values[i];
        }
    }

    /** The largest eigenvalue of F E⁻¹ Fᵀ in size, by the power method. */
    private static double largestRatio(List<double[]> fluxes, double[][] energy) {
        for (int i = 0; i < energy.length; i++) {
            energy[i][i] *= 1 + REGULARISATION;
        }
        DecompositionSolver solver =
                new LUDecomposition(new Array2DRowRealMatrix(energy, false), Double.MIN_NORMAL).getSolver();
        if (!solver.isNonSingular()) {
            return 0;
        }
        double[][] rows = fluxes.toArray(double[][]::new);
        double[][] solved = solver.solve(new Array2DRowRealMatrix(rows, false).transpose())
                .transpose()
                .getData();
        double[] vector = new Random(1).doubles(rows.length, 0.5, 1).toArray();
        double[] middle = new double[energy.length];
        double ratio = 0;
        for (int step = 0; step < POWER_STEPS; step++) {
            Rows.scale(1 / Math.sqrt(Rows.dot(vector, vector)), vector, vector, vector.length);
            Rows.combine(vector, solved, rows.length, middle, middle.length);
            Arrays.setAll(vector, i -> Rows.dot(rows[i], middle));
            double before = ratio;
            ratio = Math.sqrt(Rows.dot(vector, vector));
            if (!(Math.abs(ratio - before) > SETTLED * ratio)) {
                break;
            }
        }
        return ratio;
    }
}
