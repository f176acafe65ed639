package org.trispline.engine.constrain;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trispline.InputException;
import org.trispline.engine.assemble.point.IntegrationDomain;
import org.trispline.engine.assemble.point.Side;
import org.trispline.engine.assemble.sum.Assembly;
import org.trispline.engine.assemble.sum.DiscreteForm;
import org.trispline.engine.graph.Graph;
import org.trispline.engine.graph.Op;
import org.trispline.engine.lower.Guard;
import org.trispline.engine.lower.Lowering;
import org.trispline.engine.lower.Metric;
import org.trispline.engine.lower.OneSided;
import org.trispline.engine.lower.Symbol;
import org.trispline.engine.lower.weak.Essential;
import org.trispline.engine.lower.weak.Fluxes;
import org.trispline.engine.lower.weak.Storage;
import org.trispline.engine.lower.weak.Term;

/**
 * Nitsche's method, with the fluxes derived from the form. For a held trace T, its data g and the flux F that answers it,
 * the term is γ (Tu − g) Tv − F(u) Tv − F′(v) (Tu − g). A symmetric form stays symmetric. A term such as −Δu v
 * holds its own − F(u) Tv, and gains the other two. Where the flux holds rates, as a viscous one does, their part
 * answers the rate of Tu − g, which has a penalty of its own; otherwise it would feed energy in. Unknown numbers in a value count as
 * part of T, so the flux through the edge enters their equations.
 */
public final class Nitsche {
    /** A quadratic has no shear force, so its penalty alone holds its value, and must be this much larger. */
    private static final double WITHOUT_FLUX = 300;

    private final DiscreteForm placed;
    private final Lowering lowering;
    private final Graph graph;
    private final IdentityHashMap<Essential, List<Side>> sides = new IdentityHashMap<>();
    private final List<Essential> essentials = new ArrayList<>();
    private final List<DirichletSide> penalised;

    /**
     * A trace of the solution and of the test function, its data and flux, and the power of h under its penalty.
     *
     * @param implied the test function's flux in terms that are not in divergence form
     */
    record Pair(int trial, int test, int data, int flux, int implied, int power) {
        Pair scaled(Graph graph, int factor) {
            return new Pair(
                    graph.multiply(factor, trial),
                    graph.multiply(factor, test),
                    graph.multiply(factor, data),
                    graph.divide(flux, factor),
                    graph.divide(implied, factor),
                    power);
        }
    }

    /** {@code stiff} are Dirichlet sides that have their own terms, and need only penalties. */
    Nitsche(DiscreteForm placed, List<DirichletSide> weak, List<DirichletSide> stiff) {
        this.placed = placed;
        lowering = placed.lowering;
        graph = lowering.graph;
        penalised = Stream.concat(weak.stream(), stiff.stream()).toList();
        for (DirichletSide dirichlet : weak) {
            if (!sides.containsKey(dirichlet.essential)) {
                essentials.add(dirichlet.essential);
            }
            sides.computeIfAbsent(dirichlet.essential, unused -> new ArrayList<>())
                    .add(dirichlet.side);
        }
    }

    boolean isEmpty() {
        return penalised.isEmpty();
    }

    List<Assembly.Placed> terms() {
        return Stream.concat(terms(placed.terms, true).stream(), relievedEdges().stream())
                .toList();
    }

    /** A term on an edge does no work on a trace that is held there. Strong conditions see to that by themselves. */
    private List<Assembly.Placed> relievedEdges() {
        List<Assembly.Placed> terms = new ArrayList<>();
        for (Essential essential : essentials) {
            Set<Side> held = new HashSet<>(Objects.requireNonNull(sides.get(essential)));
            for (Assembly.Placed one : placed.terms) {
                List<Side> both =
                        one.support().sides().stream().filter(held::contains).toList();
                int work = both.isEmpty()
                        ? graph.zero
                        : workOn(essential, one.term().node());
                if (work != graph.zero) {
                    terms.add(new Assembly.Placed(
                            one.term().with(graph.scale(-1, work)), IntegrationDomain.along(both), one.rich()));
                }
            }
        }
        return terms;
    }

    /** The part of a term on an edge that acts on a condition's traces. */
    private int workOn(Essential essential, int term) {
        int work = graph.zero;
        for (Pair pair : pairs(
                placed,
                essential,
                component -> new Fluxes(lowering, term, component).ofEdgeTerm(),
                any -> graph.zero)) {
            work = graph.add(work, graph.multiply(pair.flux, pair.test));
        }
        return work;
    }

    /** What keeps the right side of an eigenvalue problem consistent, if it has derivatives. */
    public List<Assembly.Placed> withFluxes(List<Assembly.Placed> masses) {
        return Stream.concat(masses.stream(), terms(masses, false).stream()).toList();
    }

    private List<Assembly.Placed> terms(List<Assembly.Placed> of, boolean withPenalty) {
        List<Assembly.Placed> terms = new ArrayList<>();
        int integrand = essentials.isEmpty() ? graph.zero : placed.integrand(of);
        for (Essential essential : essentials) {
            int sum = graph.zero;
            for (Pair pair : pairs(placed, essential, integrand)) {
                int mismatch = graph.subtract(pair.trial, pair.data);
                int penalty = withPenalty ? penalty(placed, essential, pair.power, 0) : graph.zero;
                sum = graph.add(
                        sum, graph.multiply(graph.subtract(graph.multiply(penalty, mismatch), pair.flux), pair.test));
                sum = graph.subtract(sum, graph.multiply(mismatch, graph.add(tested(pair.flux, 0), pair.implied)));
                sum = graph.add(sum, ofRates(pair, essential));
            }
            List<Guard> guards = List.of(Guard.of(essential.name(), essential.data()));
            terms.add(new Assembly.Placed(
                    new Term(
                            of.get(0).term().source(),
                            essential.where(),
                            lowering.byChainRule(sum)[0],
                            guards,
                            lowering.reads(Symbol::isChange, sum)
                                    ? Storage.of(sum, lowering)
                                    : new Storage(graph.zero, sum)),
                    IntegrationDomain.along(Objects.requireNonNull(sides.get(essential))),
                    false));
        }
        return terms;
    }

    private int ofRates(Pair pair, Essential essential) {
        int sum = graph.zero;
        int mismatch = graph.subtract(pair.trial, pair.data);
        for (int inTime = 1; inTime <= orderInTime(lowering, pair); inTime++) {
            if (lowering.reads(
                    symbol -> Symbol.isDatum(symbol) && lowering.datum(symbol).variesInTime(), mismatch)) {
                throw new InputException("The flux holds a rate, so Nitsche's method needs the rate of the values on "
                        + essential.where() + " too: give them as a formula in t.");
            }
            // The rate of a jump is an impulse, which only differences of the mismatch itself can see.
            boolean mayJump = IntStream.of(graph.needed(mismatch))
                    .anyMatch(node -> graph.node(node).op().jumps() && lowering.readsTime(node));
            mismatch = mayJump ? lowering.change(mismatch) : lowering.inTime(lowering.byChainRule(mismatch))[0];
            int penalty = graph.multiply(penalty(placed, essential, pair.power, inTime), pair.test);
            sum = graph.add(sum, graph.multiply(mismatch, graph.subtract(penalty, tested(pair.flux, inTime))));
        }
        return sum;
    }

    /** The highest derivative in time in a flux. */
    static int orderInTime(Lowering lowering, Pair pair) {
        return IntStream.of(lowering.symbols(Symbol::isRate, pair.flux))
                .map(Symbol::inTime)
                .max()
                .orElse(0);
    }

    /** How a flux changes when the derivatives of this order in time move by the test functions. */
    private int tested(int flux, int inTime) {
        int sum = graph.zero;
        for (int symbol : lowering.symbols(one -> Symbol.isState(one) && Symbol.inTime(one) == inTime, flux)) {
            sum = graph.add(
                    sum,
                    graph.multiply(lowering.partial(flux, symbol), graph.input(Symbol.as(Symbol.Kind.TEST, symbol))));
        }
        return sum;
    }

    /** The pairs of a condition, under the terms over the domain. */
    static List<Pair> pairs(DiscreteForm placed, Essential essential, int integrand) {
        Lowering lowering = placed.lowering;
        return pairs(
                placed,
                essential,
                component -> {
                    Fluxes.OnEdge own = new Fluxes(lowering, integrand, component).onEdge();
                    int[] inside = new OneSided(lowering).inside(own.value(), own.slope(), own.twist());
                    return new Fluxes.OnEdge(inside[0], inside[1], inside[2]);
                },
                component -> new OneSided(lowering)
                        .inside(new Fluxes(lowering, integrand, component).implied(Symbol.Kind.TEST))[0]);
    }

    /**
     * A plate's value comes with its slope along the edge. Holding both leaves no curvature and no corner terms. On a
     * surface, traces and fluxes each take the root of the element of length.
     */
    private static List<Pair> pairs(
            DiscreteForm placed, Essential essential, IntFunction<Fluxes.OnEdge> answers, IntUnaryOperator implied) {
        Lowering lowering = placed.lowering;
        Graph graph = lowering.graph;
        Metric metric = lowering.metric;
        int first = lowering.firstComponent(essential.field());
        List<Fluxes.OnEdge> fluxes = IntStream.range(first, lowering.firstComponent(essential.field() + 1))
                .mapToObj(component -> essential.weights().get(component - first) == graph.zero
                        ? new Fluxes.OnEdge(graph.zero, graph.zero, graph.zero)
                        : answers.apply(component))
                .toList();
        int length = essential.length(lowering);
        int root = graph.apply(Op.SQRT, metric.stretch());
        ToIntFunction<IntUnaryOperator> held = part -> graph.divide(essential.combine(lowering, part), length);
        int data = graph.divide(essential.data(), length);
        ToIntFunction<Symbol.Kind> tied = kind -> graph.divide(essential.tied(lowering, kind), length);
        if (essential.order() == 1) {
            Function<Symbol.Kind, Integer> slope = kind -> graph.subtract(
                    held.applyAsInt(component -> metric.alongNormal(lowering.input(kind, component))),
                    tied.applyAsInt(kind));
            int moment =
                    held.applyAsInt(component -> fluxes.get(component - first).slope());
            return List.of(
                    new Pair(slope.apply(Symbol.Kind.VALUE), slope.apply(Symbol.Kind.TEST), data, moment, graph.zero, 1)
                            .scaled(graph, root));
        }
        int trial = graph.subtract(
                held.applyAsInt(component -> lowering.input(Symbol.Kind.VALUE, component)),
                tied.applyAsInt(Symbol.Kind.VALUE));
        int test = graph.subtract(
                held.applyAsInt(component -> lowering.input(Symbol.Kind.TEST, component)),
                tied.applyAsInt(Symbol.Kind.TEST));
        int force = held.applyAsInt(component -> fluxes.get(component - first).value());
        if (order(placed, essential.field()) < 2) {
            return List.of(new Pair(
                            trial,
                            test,
                            data,
                            force,
                            held.applyAsInt(implied),
                            2 * order(placed, essential.field()) - 1)
                    .scaled(graph, root));
        }
        // Where the held direction turns, the twisting moments of the other directions push along it.
        for (int i = 0; i < fluxes.size(); i++) {
            int turn = metric.alongEdge(graph.divide(essential.weights().get(i), length));
            force = graph.add(force, graph.multiply(turn, fluxes.get(i).twist()));
        }
        int twist = held.applyAsInt(component -> fluxes.get(component - first).twist());
        return List.of(
                new Pair(trial, test, data, force, graph.zero, 3).scaled(graph, root),
                new Pair(metric.alongEdge(trial), metric.alongEdge(test), metric.alongEdge(data), twist, graph.zero, 1)
                        .scaled(graph, root));
    }

    /** The highest derivative in the field's energy. That of −Δu v shows only after integration by parts. */
    public static int order(DiscreteForm placed, int field) {
        return placed.order(field) == 0 && hasImpliedFlux(placed, field) ? 1 : placed.order(field);
    }

    /** Whether the field's highest derivatives meet those of its own test function, at once or after integration by parts. */
    public static boolean hasEnergy(DiscreteForm placed, int field) {
        Lowering lowering = placed.lowering;
        return hasImpliedFlux(placed, field)
                || (placed.order(field) > 0
                        && IntStream.range(lowering.firstComponent(field), lowering.firstComponent(field + 1))
                                .anyMatch(component -> placed.strength(component) != lowering.graph.zero));
    }

    /** Whether the field is of second order, with terms that are not in divergence form. */
    static boolean hasImpliedFlux(DiscreteForm placed, int field) {
        Lowering lowering = placed.lowering;
        return placed.order(field) < 2
                && placed.smoothness(field) == 2
                && IntStream.range(lowering.firstComponent(field), lowering.firstComponent(field + 1))
                        .anyMatch(component ->
                                new Fluxes(lowering, placed.integrand(), component).implied(Symbol.Kind.VALUE)
                                        != lowering.graph.zero);
    }

    /** A plate's value has a second penalty, for the terms below its bending. On a slope that would only lock. */
    static int penalty(DiscreteForm placed, Essential essential, int power, int inTime) {
        int field = essential.field();
        Lowering lowering = placed.lowering;
        Graph graph = lowering.graph;
        int penalty = lowering.input(Symbol.Kind.PENALTY, Penalties.index(lowering, field, inTime));
        if (power == 3) {
            int degree = placed.unknowns
                    .space(lowering.firstComponent(field))
                    .element()
                    .degree();
            penalty = graph.add(
                    graph.scale(degree < 3 ? WITHOUT_FLUX : 1, penalty),
                    inTime > 0
                            ? graph.zero
                            : lowering.input(Symbol.Kind.PENALTY, Penalties.indexOnValue(lowering, essential)));
        }
        return graph.divide(penalty, graph.power(lowering.node(Symbol.Kind.SIZE), power));
    }

    /** The means to compute the penalties, unless none is needed. */
    public Optional<Penalties> penalties() {
        return isEmpty() ? Optional.empty() : Optional.of(new Penalties(placed, penalised));
    }
}
