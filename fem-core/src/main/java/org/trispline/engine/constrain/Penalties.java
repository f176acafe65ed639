package org.trispline.engine.constrain;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.trispline.engine.assemble.point.FeValues;
import org.trispline.engine.assemble.point.Probe;
import org.trispline.engine.assemble.point.State;
import org.trispline.engine.assemble.sum.Assembly;
import org.trispline.engine.assemble.sum.DiscreteForm;
import org.trispline.engine.assemble.sum.Log;
import org.trispline.engine.assemble.sum.Sum;
import org.trispline.engine.lower.Lowering;
import org.trispline.engine.lower.OneSided;
import org.trispline.engine.lower.Symbol;
import org.trispline.engine.lower.weak.Couplings;
import org.trispline.engine.lower.weak.Essential;
import org.trispline.engine.lower.weak.SplitTerm;
import org.trispline.engine.lower.weak.Term;
import org.trispline.form.Expr;
import org.trispline.form.Field;
import org.trispline.form.Forms;
import org.trispline.form.Where;
import org.trispline.quadrature.Quadrature;

/**
 * Nitsche's penalty for each field on each triangle that needs one: twice the largest ratio of its squared fluxes to its
 * energy, which keeps the form coercive. Second-order terms that are no part of that energy, as beside a plate's bending or
 * in −Δu v, add the penalty of a Laplacian of their size. Where reaction, convection or time outweighs all these, more is
 * added, so that the data still hold. Rates in the fluxes get penalties in the same way, from their own energy.
 */
public final class Penalties {
    /** The lower terms count this many times their ratio to the highest, up to a limit. */
    private static final double GROWTH = 100;

    private static final double MOST_GROWTH = 1e4;

    /** Under a penalty on its rate, a jump in the data is followed within this share of the time. */
    private static final double LAG = 1e-3;

    private final DiscreteForm placed;
    private final Lowering lowering;
    private final List<OfField> fields = new ArrayList<>();

    Penalties(DiscreteForm placed, List<DirichletSide> dirichletSides) {
        this.placed = placed;
        lowering = placed.lowering;
        dirichletSides.stream()
                .collect(Collectors.groupingBy(
                        dirichlet -> dirichlet.essential.field(), TreeMap::new, Collectors.toList()))
                .forEach((field, own) -> {
                    OfField ofValues = new OfField(field, own, 0);
                    fields.add(ofValues);
                    IntStream.rangeClosed(1, ofValues.orderInTime)
                            .forEach(inTime -> fields.add(new OfField(field, own, inTime)));
                });
    }

    /** That of a field's penalty on a derivative in time. Those on plates' values follow the first of all fields. */
    static int index(Lowering lowering, int field, int inTime) {
        return field + (inTime == 0 ? 0 : (1 + inTime) * lowering.fields().size());
    }

    /** That of the second penalty on a plate's value. A shell has one for its normal, which no membrane stiffness swells. */
    static int indexOnValue(Lowering lowering, Essential essential) {
        return essential.field()
                + (essential.isAcross(lowering) ? 4 : 1) * lowering.fields().size();
    }

    /** By the index of {@link Nitsche#penalty}'s symbols, then triangle. The state's rate factor says how much time weighs. */
    public double[][] at(State state) {
        double[][] penalties = new double[5 * lowering.fields().size()][0];
        fields.forEach(one -> one.fill(penalties, state));
        return penalties;
    }

    /** The coefficients of one condition's fluxes, and then the {@link TermSizes}. */
    private record FluxRows(List<Couplings.Entry> entries, List<Integer> powers, Probe probe) {
        double mean(int size) {
            return probe.mean(entries.size() + size);
        }

        double[] result(int size) {
            return probe.result(entries.size() + size);
        }
    }

    private final class OfField {
        final int field;
        final int inTime;
        final int first;
        final int components;
        final int local;
        final int order;
        final Map<Integer, List<DirichletSide>> byTriangle;
        final IdentityHashMap<Essential, FluxRows> rows = new IdentityHashMap<>();
        final TermSizes sizes;
        final Sum energy;
        final Sum laplacian;
        int orderInTime;

        OfField(int field, List<DirichletSide> dirichletSides, int inTime) {
            this.field = field;
            this.inTime = inTime;
            first = lowering.firstComponent(field);
            components = lowering.fields().get(field).components();
            local = placed.unknowns.space(first).localSize();
            order = Nitsche.order(placed, field);
            sizes = new TermSizes(placed, field);
            byTriangle = dirichletSides.stream()
                    .collect(Collectors.groupingBy(
                            dirichlet -> dirichlet.side.triangle(), TreeMap::new, Collectors.toList()));
            dirichletSides.forEach(dirichlet -> rows.computeIfAbsent(dirichlet.essential, this::fluxRows));
            Assembly assembly = new Assembly(placed.unknowns, lowering, Quadrature.auto(), new Log());
            energy = assembly.sum(
                    placed.terms.stream()
                            .filter(one -> one.support().dimension() == 2)
                            .toList(),
                    term -> SplitTerm.residual(term, lowering).derivative(inTime),
                    entry -> isPrincipal(entry.test())
                            && isPrincipal(entry.trial())
                            && Symbol.order(entry.trial()) == order);
            laplacian = assembly.sum(
                    sizes.hasSecondary() ? placed.place(List.of(laplacian())) : List.of(),
                    term -> new SplitTerm(term, lowering).linear());
        }

        Term laplacian() {
            Field whole = lowering.fields().get(field);
            Expr slope = Forms.grad(whole.parts().get(0));
            return Term.ofEnergy(slope.dot(slope).over(2), Where.DOMAIN, lowering);
        }

        boolean isPrincipal(int symbol) {
            return lowering.fieldOf(Symbol.index(symbol)) == field && Symbol.order(symbol) >= order;
        }

        /** An entry's test is the number of its pair. */
        FluxRows fluxRows(Essential essential) {
            List<Couplings.Entry> entries = new ArrayList<>();
            List<Integer> powers = new ArrayList<>();
            for (Nitsche.Pair pair : Nitsche.pairs(placed, essential, placed.integrand())) {
                orderInTime = Math.max(orderInTime, Nitsche.orderInTime(lowering, pair));
                // Curvatures that act on the test function's slope have no bending energy to bound their flux.
                int least = pair.power() == 3 && sizes.hasThirdOrder() ? 3 : order;
                for (int symbol : lowering.symbols(
                        one -> Symbol.isState(one)
                                && Symbol.inTime(one) == inTime
                                && isPrincipal(one)
                                && Symbol.order(one) >= least,
                        pair.flux())) {
                    entries.add(new Couplings.Entry(powers.size(), symbol, lowering.partial(pair.flux(), symbol)));
                }
                powers.add(pair.power());
            }
            int[] nodes = IntStream.concat(
                            entries.stream().mapToInt(Couplings.Entry::node),
                            IntStream.of(new OneSided(lowering).inside(sizes.nodes(essential))))
                    .toArray();
            int highest = entries.stream()
                    .mapToInt(entry -> Symbol.order(entry.trial()))
                    .max()
                    .orElse(0);
            highest = Math.max(highest, sizes.hasSecondary() ? 1 : 0);
            return new FluxRows(entries, powers, new Probe(placed.unknowns, placed.evaluation(true, nodes), highest));
        }

        void fill(double[][] penalties, State state) {
            if (inTime > 0) {
                fillOfRates(penalties, state);
                return;
            }
            penalties[field] = new double[placed.unknowns.mesh().triangleCount()];
            for (Essential essential : order == 2 ? rows.keySet() : Set.<Essential>of()) {
                penalties[indexOnValue(lowering, essential)] = new double[penalties[field].length];
            }
            Map<Integer, double[][]> energies = energies(state);
            Map<Integer, double[][]> laplacians = matrices(laplacian, 1, state);
            byTriangle
                    .keySet()
                    .forEach(triangle ->
                            fill(penalties, triangle, energies.get(triangle), laplacians.get(triangle), state));
        }

        /**
         * On a curved shell, tangential motions bend too little to bound any flux, and the membrane holds them instead. So
         * each component is given the bending energy of all three.
         */
        Map<Integer, double[][]> energies(State state) {
            Map<Integer, double[][]> energies = matrices(energy, components, state);
            if (order == 2 && components == 3 && !lowering.metric.isPlane()) {
                energies.replaceAll((triangle, matrix) -> {
                    double[][] even = new double[matrix.length][matrix.length];
                    for (int i = 0; i < matrix.length; i++) {
                        for (int entry = 0; entry < matrix.length; entry++) {
                            even[i][i - i % local + entry % local] += matrix[entry - entry % local + i % local][entry];
                        }
                    }
                    return even;
                });
            }
            return energies;
        }

        void fillOfRates(double[][] penalties, State state) {
            double[] own = new double[penalties[field].length];
            penalties[index(lowering, field, inTime)] = own;
            energies(state).forEach((triangle, matrix) -> {
                List<double[]> fluxes = new ArrayList<>();
                for (DirichletSide dirichlet : Objects.requireNonNull(byTriangle.get(triangle))) {
                    FluxRows ofSide = Objects.requireNonNull(rows.get(dirichlet.essential));
                    ofSide.probe.on(dirichlet.side, state);
                    addFluxes(ofSide, fluxes);
                }
                double sign = Math.signum(IntStream.range(0, matrix.length)
                        .mapToDouble(i -> matrix[i][i])
                        .sum());
                own[triangle] = sign * 2 * FluxBound.of(fluxes, matrix);
                double ofValue = sign * Math.abs(penalties[field][triangle]);
                penalties[field][triangle] = sign == 0
                        ? penalties[field][triangle]
                        : ofValue + own[triangle] * Math.pow(state.rateFactor(), inTime) / LAG;
            });
        }

        /** The symmetric parts of the element matrices, over so many components. */
        Map<Integer, double[][]> matrices(Sum sum, int blocks, State state) {
            Map<Integer, double[][]> matrices = new HashMap<>();
            sum.runOn(
                    byTriangle.keySet().stream().mapToInt(Integer::intValue).toArray(),
                    state,
                    (test, trial, triangles, count, entries) -> {
                        for (int lane = 0; lane < count; lane++) {
                            double[][] matrix = matrices.computeIfAbsent(
                                    triangles[lane], unused -> new double[blocks * local][blocks * local]);
                            for (int entry = 0; entry < entries.length; entry++) {
                                int i = (test - first) * local + entry / local;
                                int j = (trial - first) * local + entry % local;
                                matrix[i][j] += entries[entry][lane] / 2;
                                matrix[j][i] += entries[entry][lane] / 2;
                            }
                        }
                    });
            return matrices;
        }

        /** Writes a triangle's penalty on all traces, and those on a plate's value alone. */
        void fill(
                double[][] penalties,
                int triangle,
                double @Nullable [][] matrix,
                double @Nullable [][] plain,
                State state) {
            List<DirichletSide> dirichletSides = Objects.requireNonNull(byTriangle.get(triangle));
            List<double[]> fluxes = new ArrayList<>();
            List<double[]> slopes = new ArrayList<>();
            Map<Integer, double[]> lowerAndSecondary = new TreeMap<>();
            double principal = 0;
            double trace = 0;
            for (DirichletSide dirichlet : dirichletSides) {
                FluxRows own = Objects.requireNonNull(rows.get(dirichlet.essential));
                own.probe.on(dirichlet.side, state);
                addFluxes(own, fluxes);
                double[] most = lowerAndSecondary.computeIfAbsent(
                        order == 2 ? indexOnValue(lowering, dirichlet.essential) : field, unused -> new double[2]);
                if (plain != null && dirichlet.order == 0) {
                    addSlopes(own, slopes);
                    most[1] = Math.max(most[1], own.mean(TermSizes.SECONDARY));
                }
                double lower = own.mean(TermSizes.LOWER);
                double higher = own.mean(TermSizes.PRINCIPAL) + own.mean(TermSizes.SECONDARY);
                double growth = order == 0 ? MOST_GROWTH : Math.min(MOST_GROWTH, GROWTH * lower / higher);
                most[0] = Math.max(most[0], lower > 0 ? lower * growth : 0);
                principal = Math.max(principal, own.mean(TermSizes.PRINCIPAL));
                trace += own.mean(TermSizes.DIFFUSION);
            }
            for (int i = 0; matrix != null && !sizes.hasImpliedFlux() && i < matrix.length; i++) {
                trace += matrix[i][i];
            }
            // A form may be written with the opposite sign.
            double sign = trace < 0 ? -1 : 1;
            double ofSlopes = plain == null || slopes.isEmpty() ? 0 : 2 * FluxBound.of(slopes, plain);
            double ratio = matrix == null ? 0 : 2 * FluxBound.of(fluxes, matrix);
            // A hinge may have no flux at all, as a quadratic has none under the square of its Laplacian.
            double total = order == 2 ? Math.max(ratio, principal) : ratio;
            penalties[field][triangle] = sign * total;
            for (Map.Entry<Integer, double[]> slot : lowerAndSecondary.entrySet()) {
                double extra = slot.getValue()[0] + slot.getValue()[1] * ofSlopes;
                penalties[slot.getKey()][triangle] += sign * extra;
                total += extra;
            }
            if (!(total > 0 && Double.isFinite(total))) {
                lowerAndSecondary.keySet().forEach(slot -> penalties[slot][triangle] = 0);
                penalties[field][triangle] = sign;
            }
        }

        /** The Laplacian's fluxes. */
        void addSlopes(FluxRows own, List<double[]> slopes) {
            FeValues feValues = own.probe.feValues;
            for (int node = 0; node < feValues.count; node++) {
                double[] slope = new double[local];
                double factor = Math.sqrt(feValues.weights[node] * feValues.size[node]);
                addAt(0, factor * own.result(TermSizes.SLOPE_X)[node], feValues.basis(first, 1, node), slope);
                addAt(0, factor * own.result(TermSizes.SLOPE_X + 1)[node], feValues.basis(first, 2, node), slope);
                slopes.add(slope);
            }
        }

        void addFluxes(FluxRows own, List<double[]> fluxes) {
            FeValues feValues = own.probe.feValues;
            for (int node = 0; node < feValues.count; node++) {
                double[][] ofPairs = new double[own.powers.size()][components * local];
                for (int e = 0; e < own.entries.size(); e++) {
                    Couplings.Entry entry = own.entries.get(e);
                    double factor = own.probe.result(e)[node]
                            * Math.sqrt(feValues.weights[node]
                                    * Math.pow(feValues.size[node], own.powers.get(entry.test())));
                    int component = Symbol.index(entry.trial());
                    addAt(
                            (component - first) * local,
                            factor,
                            feValues.basis(component, Symbol.jet(entry.trial()), node),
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
}
