package org.trispline.engine.assemble.sum;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.trispline.Phase;
import org.trispline.engine.assemble.global.Unknowns;
import org.trispline.engine.assemble.kernel.Variation;
import org.trispline.engine.assemble.point.IntegrationDomain;
import org.trispline.engine.assemble.point.State;
import org.trispline.engine.lower.Lowering;
import org.trispline.engine.lower.Symbol;
import org.trispline.engine.lower.weak.Couplings;
import org.trispline.engine.lower.weak.Term;
import org.trispline.engine.space.GluedSpace;
import org.trispline.quadrature.Quadrature;
import org.trispline.quadrature.RulePlan;
import org.trispline.rule.Form;

/** Builds sums of terms over some unknowns, and gives each term its rules. */
public final class Assembly {
    private static final List<Form> PRODUCTS = List.of(Form.MASS, Form.STIFFNESS, Form.BENDING);

    /** A polynomial integrand above this degree gets a rule that keeps the order, not an exact one. */
    private static final int MAX_EXACT_DEGREE = 20;
    /** On curved triangles a pressure and its forces get so many degrees more, as their misfit would drive a flow. */
    private static final int FOR_BALANCE = 8;

    public final Unknowns unknowns;
    public final Lowering lowering;
    public final Log log;
    private final Quadrature quadrature;
    private final Map<String, RulePlan> plans = new HashMap<>();

    /** A term with its support on this mesh. A rich one gets more nodes than any choice of rules could give it. */
    public record Placed(Term term, IntegrationDomain support, boolean rich) {}

    /** The entries that share a support and a plan. Those with no space of a standard form take a rule by their degree. */
    private static final class Group {
        final IntegrationDomain support;
        final boolean rich;
        final @Nullable GluedSpace space;
        final Form form;
        final Couplings couplings;

        Group(Placed term, @Nullable GluedSpace space, Form form, Lowering lowering) {
            this.support = term.support;
            this.rich = term.rich;
            this.space = space;
            this.form = form;
            couplings = new Couplings(lowering);
        }
    }

    public Assembly(Unknowns unknowns, Lowering lowering, Quadrature quadrature, Log log) {
        this.unknowns = unknowns;
        this.lowering = lowering;
        this.quadrature = quadrature;
        this.log = log;
    }

    /** The sum of one part of each term. */
    public Sum sum(List<Placed> terms, Function<Term, Couplings> part) {
        return sum(terms, part, entry -> true);
    }

    public Sum sum(List<Placed> terms, Function<Term, Couplings> part, Predicate<Couplings.Entry> kept) {
        List<Group> groups = new ArrayList<>();
        for (Placed term : terms) {
            List<Couplings.Entry> entries =
                    part.apply(term.term).entries().stream().filter(kept).toList();
            boolean whole = bendsOnSurface(entries);
            entries.forEach(
                    entry -> groupOf(entry, term, whole, groups).couplings.add(entry, term.term));
        }
        return new Sum(SharedPasses.join(groups.stream().map(this::summand).toList(), unknowns), this);
    }

    /** On a surface, bending holds first derivatives too. One rule for all of such a term keeps its energy positive. */
    private boolean bendsOnSurface(List<Couplings.Entry> entries) {
        return !lowering.metric.isPlane() && entries.stream().anyMatch(entry -> order(entry.trial()) == 2);
    }

    private Group groupOf(Couplings.Entry entry, Placed term, boolean whole, List<Group> groups) {
        boolean standard = term.support.dimension() == 2 && !term.rich && !whole && isStandard(entry);
        GluedSpace space = standard ? unknowns.space(Symbol.index(entry.test())) : null;
        Form form = standard && entry.trial() != Symbol.NONE ? PRODUCTS.get(Symbol.order(entry.test())) : Form.LOAD;
        return groups.stream()
                .filter(group -> group.support == term.support
                        && group.rich == term.rich
                        && group.space == space
                        && group.form == form)
                .findFirst()
                .orElseGet(() -> {
                    groups.add(new Group(term, space, form, lowering));
                    return groups.get(groups.size() - 1);
                });
    }

    private boolean isStandard(Couplings.Entry entry) {
        if (entry.test() == Symbol.NONE
                || lowering.isNumber(Symbol.index(entry.test()))
                || lowering.reads(Symbol::isState, entry.node())) {
            return false;
        }
        if (entry.trial() == Symbol.NONE) {
            // Only under an exact rule does a gradient leave a flow at rest.
            return Symbol.order(entry.test()) == 0 && !mayBeVelocity(unknowns.space(Symbol.index(entry.test())));
        }
        GluedSpace test = unknowns.space(Symbol.index(entry.test()));
        GluedSpace trial = unknowns.space(Symbol.index(entry.trial()));
        return order(entry.test()) == order(entry.trial()) && order(entry.test()) < PRODUCTS.size() && test == trial;
    }

    private boolean mayBeVelocity(GluedSpace space) {
        return unknowns.spaces().size() > 1 && space.element().divergences().isPresent();
    }

    private Sum.Summand summand(Group group) {
        Couplings couplings = group.couplings;
        List<Couplings.Entry> entries = couplings.entries();
        boolean matrix = entries.get(0).trial() != Symbol.NONE;
        boolean onState = lowering.reads(Symbol::isState, couplings.nodes());
        if (group.support.dimension() < 2) {
            return new Sum.Summand(
                    couplings, group.support, unknowns.finest(), null, matrix ? Phase.SOLVE : Phase.LOAD, null);
        }
        GluedSpace space = group.space == null ? unknowns.finest() : group.space;
        Phase work = !matrix ? Phase.LOAD : group.form == Form.MASS ? Phase.MASS : Phase.STIFFNESS;
        if (group.rich) {
            int wanted = wantedDegree(entries, onState);
            int degree = wanted < productDegree(entries, onState) + 2
                    ? wanted
                    : Math.max(wanted, 2 * unknowns.maxDegree() + 6);
            return new Sum.Summand(
                            couplings,
                            group.support,
                            space,
                            Quadrature.auto().planForDegree(space, Form.LOAD, degree, 0, false),
                            work,
                            null)
                    .listing(List.of());
        }
        if (group.space != null) {
            return new Sum.Summand(
                    couplings, group.support, space, standardPlan(space, group.form, couplings), work, null);
        }
        // A flux of the solution is no smooth coefficient. Only its derivatives are fitted, in the Jacobian.
        Quadrature own = onState && !matrix ? quadrature.unweighted() : quadrature;
        return new Sum.Summand(
                couplings,
                group.support,
                space,
                planByDegree(own, couplings),
                work,
                fitted -> planByDegree(fitted ? quadrature.weightedByDefault() : quadrature, couplings));
    }

    /** Only a load takes another rule when its data vary, and only a weighted rule another warning. */
    private RulePlan standardPlan(GluedSpace space, Form form, Couplings couplings) {
        boolean constant =
                (form != Form.LOAD && !quadrature.isWeighted()) || !Variation.inTriangles(lowering, couplings.nodes());
        return plans.computeIfAbsent(
                form + " " + unknowns.spaces().indexOf(space) + " " + constant,
                unused -> quadrature.plan(space, form, constant));
    }

    /** The plan for a constant load, which a problem reports even if it has none. */
    public void noteLoad() {
        if (log.plans().stream().noneMatch(plan -> plan.form() == Form.LOAD)) {
            log.used(standardPlan(unknowns.space(0), Form.LOAD, new Couplings(lowering)));
        }
    }

    /** These terms follow the choices for the standard form of their highest test derivative. */
    private RulePlan planByDegree(Quadrature choices, Couplings couplings) {
        List<Couplings.Entry> entries = couplings.entries();
        boolean onState = lowering.reads(Symbol::isState, couplings.nodes());
        int wanted = wantedDegree(entries, onState);
        int testOrder =
                entries.stream().mapToInt(entry -> order(entry.test())).max().orElseThrow();
        Form form = onState || entries.get(0).trial() != Symbol.NONE ? PRODUCTS.get(Math.min(2, testOrder)) : Form.LOAD;
        int needed = Math.min(wanted, productDegree(entries, onState));
        boolean constant = !Variation.inTriangles(lowering, couplings.nodes());
        String key = form + " of degree " + wanted + " " + needed + " " + constant + " " + choices.isWeighted();
        return plans.computeIfAbsent(
                key, unused -> choices.planForDegree(unknowns.finest(), form, wanted, needed, constant));
    }

    /** The integrand's own degree if it is a polynomial, and otherwise enough to keep the order of convergence. */
    private int wantedDegree(List<Couplings.Entry> entries, boolean onState) {
        int usual = usualDegree(entries, onState);
        boolean balances = !onState
                && !unknowns.geometry().isAffine()
                && entries.stream()
                        .anyMatch(entry -> entry.test() != Symbol.NONE
                                && mayBeVelocity(unknowns.space(Symbol.index(entry.test()))));
        return balances ? Math.max(usual, Math.min(MAX_EXACT_DEGREE, usual + FOR_BALANCE)) : usual;
    }

    private int usualDegree(List<Couplings.Entry> entries, boolean onState) {
        // A shell's highest product is its membrane's, which is two degrees above its bending already.
        boolean spare = bendsOnSurface(entries) && entries.stream().anyMatch(entry -> order(entry.test()) == 1);
        int keepsOrder = productDegree(entries, onState) + (onState ? 4 : spare ? 0 : 2);
        int exact = entries.stream()
                .mapToInt(entry -> degree(entry.test())
                        + degree(entry.trial())
                        + Variation.degree(
                                lowering,
                                entry.node(),
                                component -> unknowns.space(component).element().degree()))
                .max()
                .orElseThrow();
        if (exact > Math.max(MAX_EXACT_DEGREE, keepsOrder)) {
            return keepsOrder;
        }
        return unknowns.geometry().isCurved() ? Math.max(exact, productDegree(entries, onState) + 2) : exact;
    }

    /** The degree that a product of two splines would have in the place of these entries. */
    private int productDegree(List<Couplings.Entry> entries, boolean onState) {
        return entries.stream()
                .mapToInt(entry -> entry.trial() != Symbol.NONE
                        ? degree(entry.test()) + degree(entry.trial())
                        : 2 * unknowns.maxDegree() - (onState ? 2 : 1) * order(entry.test()))
                .max()
                .orElseThrow();
    }

    private int degree(int symbol) {
        return symbol == Symbol.NONE
                ? 0
                : Math.max(0, unknowns.space(Symbol.index(symbol)).element().degree() - Symbol.order(symbol));
    }

    private static int order(int symbol) {
        return symbol == Symbol.NONE ? 0 : Symbol.order(symbol);
    }

    /** The share of each triangle in the integral of a term that has no test function, under a rich rule. */
    public double[] integral(Term term, IntegrationDomain support, State state) {
        Couplings couplings = new Couplings(lowering);
        couplings.add(new Couplings.Entry(Symbol.NONE, Symbol.NONE, term.node()), term);
        return sum(List.of(new Placed(term, support, true)), unused -> couplings)
                .byTriangle(state);
    }
}
