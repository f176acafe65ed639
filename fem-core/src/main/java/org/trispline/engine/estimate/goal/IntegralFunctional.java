package org.trispline.engine.estimate.goal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.trispline.InputException;
import org.trispline.Point;
import org.trispline.engine.assemble.point.IntegrationDomain;
import org.trispline.engine.assemble.point.Probe;
import org.trispline.engine.assemble.point.State;
import org.trispline.engine.assemble.sum.Assembly;
import org.trispline.engine.assemble.sum.DiscreteForm;
import org.trispline.engine.assemble.sum.StateExpression;
import org.trispline.engine.constrain.elimination.ConstraintRow;
import org.trispline.engine.estimate.Residual;
import org.trispline.engine.graph.Graph;
import org.trispline.engine.graph.Op;
import org.trispline.engine.lower.Guard;
import org.trispline.engine.lower.Lowering;
import org.trispline.engine.lower.Symbol;
import org.trispline.engine.lower.weak.LocalFrame;
import org.trispline.engine.solve.Adjoint;
import org.trispline.engine.space.Location;
import org.trispline.engine.space.Surroundings;
import org.trispline.engine.support.Rows;
import org.trispline.form.Expr;
import org.trispline.form.Field;
import org.trispline.form.Where;
import org.trispline.mesh.Mesh;
import org.trispline.space.Spline;

/** An integral of the solution, or a value at a point. */
final class IntegralFunctional implements Functional {
    /** A number above this share of its sensitivity is never taken for zero, so it needs no size. */
    private static final double CLEAR_OF_ZERO = 0.02;

    private static final double SAME = 1e-8;

    private final GoalRequest request;
    private final DiscreteForm placed;
    private final Lowering lowering;
    private final State state;
    private final Residual residual;
    private final Magnitudes magnitudes;
    private final Assembly.Placed term;
    private final int[] symbols;
    private final double sensitivity;
    private final GoalValue output;
    private final Map<Integer, Double> singularities = new HashMap<>();
    private final ConstraintRow pointLoad = new ConstraintRow();

    /** They take a pass over the whole mesh, and both the rough and the full shares need them, on the same sample. */
    private double @Nullable [] thresholds;

    /** {@code values} keeps what was computed, as the entries of one tensor all need its norm. */
    IntegralFunctional(
            GoalRequest request,
            GoalValue.Kind kind,
            Residual residual,
            Magnitudes magnitudes,
            Map<String, Double> values) {
        this.request = request;
        this.residual = residual;
        this.magnitudes = magnitudes;
        placed = magnitudes.placed;
        state = magnitudes.state;
        lowering = placed.lowering;
        term = expressed(request.integrand()).over(request.where());
        symbols = lowering.symbols(Symbol::isState, term.term().node());
        // A derivative above the element's degree is zero on every mesh.
        boolean lacking = Arrays.stream(symbols)
                .anyMatch(symbol -> Symbol.order(symbol)
                        > placed.unknowns.space(Symbol.index(symbol)).element().degree());
        double value =
                lacking ? Double.NaN : value(request.integrand(), term.term().where(), values);
        List<Expr> entries = request.integrand().whole().parts();
        double tensor = Math.sqrt(entries.stream()
                .mapToDouble(entry -> Math.pow(value(entry, term.term().where(), values), 2))
                .filter(Double::isFinite)
                .sum());
        sensitivity = Math.max(tensor, linearisedSize());
        double size = Math.abs(value) > CLEAR_OF_ZERO * sensitivity
                ? sensitivity
                : entries.stream()
                        .mapToDouble(entry -> usualSize(lowering.entries(entry)[0]))
                        .reduce(Math.max(tensor, LEAST_SIZE * sensitivity), Math::max);
        output = new GoalValue(
                name(request),
                kind,
                "",
                0,
                Optional.of(request.where()),
                value,
                tensor,
                size,
                term.support().dimension() == 0
                        ? Arrays.stream(symbols).map(this::roughness).max().orElse(0)
                        : 0,
                0,
                0);
        if (term.support().dimension() == 0) {
            varyAt(request.where().point());
        }
    }

    /** A pressure is as hard to get as the velocity's gradient. */
    private int roughness(int symbol) {
        return Symbol.order(symbol)
                + (lowering.fields().get(lowering.fieldOf(Symbol.index(symbol))).isPressure() ? 1 : 0);
    }

    /** A zero in the middle of a narrow load is judged against its surroundings, which dwarf the rest of the domain. */
    private double usualSize(int node) {
        IntegrationDomain support = term.support();
        return Math.max(
                magnitudes.sizeOver(support, node),
                support.dimension() == 0 ? magnitudes.sizeIn(support.point().triangle(), node) : 0);
    }

    @Override
    public double[] thresholds(TriangleSample sample) {
        if (thresholds == null) {
            thresholds = new Thresholds(placed, term).goalIndicators(sample, state);
        }
        return thresholds.clone();
    }

    private String name(GoalRequest request) {
        int symbol = lowering.symbol(term.term().node());
        String what = isComponent(symbol) && request.integrand().whole() instanceof Field
                ? lowering.nameOf(Symbol.index(symbol))
                : request.name().orElseGet(() -> Guard.name("the quantity", request.integrand()));
        return term.support().dimension() == 0 ? what + " at " + request.where() : "the integral of " + what;
    }

    private static boolean isComponent(int symbol) {
        return symbol != Symbol.NONE && Symbol.kind(symbol) == Symbol.Kind.VALUE && Symbol.order(symbol) == 0;
    }

    private StateExpression expressed(Expr integrand) {
        return new StateExpression(integrand, lowering, placed.unknowns, state);
    }

    /** A component alone is read as its spline reads itself, which is quicker. */
    private double value(Expr integrand, Where where, Map<String, Double> values) {
        StateExpression expressed = expressed(integrand);
        Assembly.Placed own = expressed.over(where);
        int symbol = lowering.symbol(own.term().node());
        return values.computeIfAbsent(own.term().node() + " " + where.kind() + " " + where.name(), unused -> {
            if (!isComponent(symbol)
                    || lowering.isNumber(Symbol.index(symbol))
                    || !(own.support().isDomain() || own.support().dimension() == 0)) {
                return expressed.integral(own);
            }
            Spline spline = placed.unknowns.space(Symbol.index(symbol)).spline(state.coefficients(symbol));
            return own.support().isDomain()
                    ? spline.integral()
                    : spline.at(where.point().x(), where.point().y());
        });
    }

    /** How the integrand changes with a symbol's field. */
    private int slope(int symbol) {
        return lowering.graph.multiply(
                lowering.rateFactor(symbol), lowering.partial(term.term().node(), symbol));
    }

    private double linearisedSize() {
        double sum = IntStream.range(0, lowering.fields().size())
                .mapToDouble(this::sensitivityTo)
                .sum();
        return Math.max(
                sum,
                magnitudes.sizeOver(term.support(), lowering.atRest(term.term().node())));
    }

    @Override
    public double sensitivityTo(int field) {
        Graph graph = lowering.graph;
        Map<Integer, Integer> byOrder = new TreeMap<>();
        new LocalFrame(lowering).of(symbols, this::slope).forEach((symbol, slope) -> {
            if (lowering.fieldOf(Symbol.index(symbol)) == field) {
                byOrder.merge(Symbol.order(symbol), graph.apply(Op.ABS, slope), graph::add);
            }
        });
        return byOrder.entrySet().stream()
                .mapToDouble(one ->
                        magnitudes.mean(field, one.getKey()) * magnitudes.sizeOver(term.support(), one.getValue()))
                .sum();
    }

    /**
     * The variation of a value at a point, as the mean around it. The triangles there also get the squared indicator of
     * such a load, which the adjoint solution does not show where a condition holds it at zero.
     */
    private void varyAt(Point point) {
        Map<Integer, Integer> local = residual.strengths().frame.of(symbols, this::slope);
        int[] nodes = IntStream.concat(
                        local.values().stream().mapToInt(Integer::intValue),
                        Arrays.stream(symbols).map(this::slope))
                .toArray();
        int[] stiffnesses = local.keySet().stream().mapToInt(this::stiffness).toArray();
        int order = Math.max(0, lowering.order(Symbol::isState, term.term().node()));
        Probe probe = new Probe(placed.unknowns, placed.evaluation(false, nodes), order);
        List<Location> places = Surroundings.of(placed.unknowns.geometry(), point, 1e-8);
        Map<Integer, List<Location>> byTriangle =
                places.stream().collect(Collectors.groupingBy(Location::triangle, TreeMap::new, Collectors.toList()));
        byTriangle.forEach((triangle, own) -> {
            probe.feValues.moveTo(
                    triangle,
                    own.stream().mapToDouble(Location::xi).toArray(),
                    own.stream().mapToDouble(Location::eta).toArray());
            probe.run(state);
            double[] slopes = new double[local.size()];
            Arrays.setAll(slopes, i -> Math.abs(probe.mean(i)));
            for (int i = 0; i < symbols.length; i++) {
                int component = Symbol.index(symbols[i]);
                for (int node = 0; node < own.size(); node++) {
                    pointLoad.plus(
                            probe.result(slopes.length + i)[node] / places.size(),
                            placed.unknowns.unknowns(component, triangle),
                            probe.feValues.basis(component, Symbol.jet(symbols[i]), node),
                            0);
                }
            }
            // A factor such as 1/x on an axis is as good as its value within the triangle.
            probe.at(new Location(triangle, 1.0 / 3, 1.0 / 3), state);
            double[] strengths = magnitudes.atCentre(triangle, stiffnesses);
            double indicator = 0;
            for (int i = 0; i < slopes.length; i++) {
                double slope = Math.min(slopes[i], 10 * Math.abs(probe.result(i)[0]));
                indicator += Residual.squareOver(slope, strengths[i]);
            }
            singularities.put(triangle, indicator * own.size() / places.size());
        });
    }

    /** The energy of the shortest wave in which this derivative is one, over an area of that wave's own size. */
    private int stiffness(int symbol) {
        int component = Symbol.index(symbol);
        return lowering.graph.divide(
                residual.strengths().of(component, Symbol.order(symbol) + 1), lowering.metric.area());
    }

    @Override
    public GoalValue output() {
        return output;
    }

    @Override
    public boolean isSameIn(State other) {
        StateExpression then = new StateExpression(request.integrand(), lowering, placed.unknowns, other);
        try {
            return term.support().dimension() > 0
                    && Math.abs(then.integral(term) - output.value()) <= SAME * output.size();
        } catch (InputException notFinite) {
            return false;
        }
    }

    @Override
    public boolean readsTheSolution() {
        return Arrays.stream(symbols).anyMatch(symbol -> !magnitudes.isAtRest(lowering.fieldOf(Symbol.index(symbol))));
    }

    @Override
    public double roundOff() {
        return symbols.length > 0 ? Magnitudes.AT_REST * sensitivity : 0;
    }

    @Override
    public double sensitivity() {
        return sensitivity;
    }

    @Override
    public List<Assembly.Placed> integrals() {
        return term.support().dimension() == 0 ? List.of() : List.of(term);
    }

    @Override
    public Optional<ConstraintRow> pointLoad() {
        return Optional.of(pointLoad).filter(any -> term.support().dimension() == 0);
    }

    @Override
    public double[] load(Adjoint adjoint) {
        double[] load = adjoint.load(integrals());
        for (int unknown : pointLoad.unknowns()) {
            load[unknown] += pointLoad.weight(unknown);
        }
        return load;
    }

    /**
     * A plate's indicators were measured to overstate its errors by the square of its degree over 3. Beside a point, each
     * derivative that is read there swells any indicators by about the degree.
     */
    @Override
    public void discount(TriangleSample sample, double[] goalIndicators) {
        if (placed.order() >= 2) {
            Rows.scale(
                    Math.min(1, Math.pow(3.0 / placed.unknowns.maxDegree(), 2)),
                    goalIndicators,
                    goalIndicators,
                    goalIndicators.length);
        }
        if (output.order() == 0) {
            return;
        }
        Mesh mesh = placed.unknowns.mesh();
        BitSet vertices = new BitSet();
        singularities.keySet().forEach(triangle -> TriangleSample.addCorners(mesh, triangle, vertices));
        BitSet beside = TriangleSample.around(mesh, vertices);
        // In a shell's boundary layer, the moments were measured to need more caution.
        double factor = Math.pow(1.5 / placed.unknowns.maxDegree(), magnitudes.isShell ? 1 : output.order());
        for (int at = 0; at < goalIndicators.length; at++) {
            goalIndicators[at] *= beside.get(sample.triangles[at]) ? factor : 1;
        }
    }

    @Override
    public Map<Integer, Double> singularities() {
        return singularities;
    }
}
