package org.trispline.engine.assemble.sum;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.trispline.engine.assemble.global.Unknowns;
import org.trispline.engine.assemble.point.Evaluation;
import org.trispline.engine.assemble.point.IntegrationDomain;
import org.trispline.engine.graph.Graph;
import org.trispline.engine.graph.Op;
import org.trispline.engine.lower.ExprRefusals;
import org.trispline.engine.lower.Lowering;
import org.trispline.engine.lower.Symbol;
import org.trispline.engine.lower.weak.Couplings;
import org.trispline.engine.lower.weak.LocalFrame;
import org.trispline.engine.lower.weak.SplitTerm;
import org.trispline.engine.lower.weak.Term;
import org.trispline.engine.lower.weak.WeakForm;
import org.trispline.form.Expr;
import org.trispline.form.Where;
import org.trispline.formula.Formula;
import org.trispline.spline.Bernstein;

/** A weak form on the spaces of its fields: each term has its support, and those over triangles add up to one integrand. */
public final class DiscreteForm {
    public final WeakForm form;
    public final Lowering lowering;
    public final Unknowns unknowns;

    /** The equation's own terms, then those that a known solution adds as data. */
    public final List<Assembly.Placed> terms = new ArrayList<>();

    private final List<Term> overTriangles;
    private final IdentityHashMap<Where, IntegrationDomain> supports = new IdentityHashMap<>();
    private final IdentityHashMap<IntegrationDomain, Integer> indicators = new IdentityHashMap<>();
    private final BitSet derivedSources = new BitSet();
    private final int integrand;
    private final Map<Integer, Couplings> localValues = new HashMap<>();

    public DiscreteForm(WeakForm form, Unknowns unknowns) {
        this.form = form;
        this.lowering = form.lowering;
        this.unknowns = unknowns;
        terms.addAll(place(form.terms()));
        integrand = integrand(terms);
        overTriangles = terms.stream()
                .filter(placed -> placed.support().dimension() == 2)
                .map(Assembly.Placed::term)
                .toList();
        List<Assembly.Placed> derived = new ArrayList<>();
        for (int field = 0;
                form.statement.derivesData() && field < lowering.fields().size();
                field++) {
            DerivedData data = new DerivedData(form, unknowns, field, terms, integrand);
            derivedSources.set(field, data.hasSource());
            derived.addAll(data.terms());
        }
        terms.addAll(derived);
    }

    /** Whether a field's source comes from the known solution. It then holds that solution's flux through the edges too. */
    public boolean derivesSource(int field) {
        return derivedSources.get(field);
    }

    public List<Assembly.Placed> place(List<Term> unplaced) {
        return unplaced.stream()
                .map(term -> new TwoSidedTerms(lowering, unknowns).place(term, support(term), form.statement))
                .toList();
    }

    private IntegrationDomain support(Term term) {
        IntegrationDomain support =
                supports.computeIfAbsent(term.where(), where -> IntegrationDomain.of(where, unknowns.geometry()));
        if (support.dimension() != 1 && lowering.readsNormal(term.node())) {
            throw ExprRefusals.refusal(
                    term.source(),
                    lowering,
                    lowering::readsNormal,
                    "the normal exists on edges only, but this is taken over " + term.where()
                            + ". Give the term a tag or the boundary as its place.");
        }
        return support;
    }

    /** The sum of those of the terms that are over triangles, each zero outside its region. */
    public int integrand(List<Assembly.Placed> placed) {
        Graph graph = lowering.graph;
        int sum = graph.zero;
        for (Assembly.Placed one : placed) {
            if (one.support().dimension() == 2) {
                sum = graph.add(sum, within(one.support(), one.term().node()));
            }
        }
        return sum;
    }

    /** The node, or zero outside a region. */
    public int within(IntegrationDomain region, int node) {
        return region.isDomain()
                ? node
                : lowering.graph.apply(
                        Op.IF, indicators.computeIfAbsent(region, this::indicator), node, lowering.graph.zero);
    }

    private int indicator(IntegrationDomain region) {
        return lowering.entries(Expr.of(
                List.of(Formula.constant(0), Formula.constant(1)),
                mesh -> IntStream.range(0, mesh.triangleCount())
                        .map(triangle -> region.contains(triangle) ? 1 : 0)
                        .toArray()))[0];
    }

    /** The integrand of the equation's own terms over the domain. */
    public int integrand() {
        return integrand;
    }

    /** The highest derivative of a field's test function in the domain: 1 for a membrane, 2 for a plate. */
    public int order(int field) {
        return form.testOrder(field, form.leading(field, overTriangles));
    }

    /** The same among all fields. */
    public int order() {
        return IntStream.range(0, lowering.fields().size())
                .map(this::order)
                .max()
                .orElseThrow();
    }

    /** The highest derivative of the field or of its test function there. */
    public int smoothness(int field) {
        return form.order(field, form.leading(field, overTriangles));
    }

    /** Whether it runs in time and is no plain diffusion of one scalar, so that it may carry waves. */
    public boolean mayOscillate() {
        int inTime = form.orderInTime();
        return inTime == 2 || (inTime == 1 && (lowering.componentCount() > 1 || order() == 0));
    }

    public int orderOfComponent(int component) {
        return order(lowering.fieldOf(component));
    }

    /** The Jacobian's coefficient between two derivatives of one component, as positions in a jet along the frame. */
    public int coefficient(int of, int component, int testJet, int trialJet) {
        int test = Symbol.ofJet(Symbol.Kind.TEST, component, testJet);
        int trial = Symbol.ofJet(Symbol.Kind.VALUE, component, trialJet);
        return lowering.metric.isPlane() || testJet + trialJet == 0
                ? lowering.partial(lowering.partial(of, test), trial)
                : localValues
                        .computeIfAbsent(
                                of,
                                any -> new LocalFrame(lowering).of(residual(of).derivative(0)))
                        .between(test, trial);
    }

    /** The Jacobian of an integrand, with derivatives along a surface's frame. */
    public Couplings localJacobian(int of) {
        return new LocalFrame(lowering).of(residual(of).derivative());
    }

    /** An integrand as the factors of its test function's derivatives. */
    public Couplings residual(int of) {
        return SplitTerm.residual(terms.get(0).term().with(of), lowering);
    }

    /** The mean size of the coefficients of a component's derivatives of one order against themselves, along x and y. */
    public int strength(int of, int component, int order) {
        Graph graph = lowering.graph;
        int first = Bernstein.index(order, 0);
        return graph.scale(
                0.5,
                graph.add(
                        graph.apply(Op.ABS, coefficient(of, component, first, first)),
                        graph.apply(Op.ABS, coefficient(of, component, first + order, first + order))));
    }

    /** The same for the component's highest derivatives in the equation: its diffusion, or its rigidity. */
    public int strength(int component) {
        return strength(integrand, component, orderOfComponent(component));
    }

    /** The sum over a field's components, which for a shell is its rigidity however it lies in space. */
    public int strengthOfField(int field) {
        return IntStream.range(lowering.firstComponent(field), lowering.firstComponent(field + 1))
                .map(this::strength)
                .reduce(lowering.graph.zero, lowering.graph::add);
    }

    public Evaluation evaluation(boolean onEdges, int... nodes) {
        return new Evaluation(lowering, unknowns.mesh(), onEdges, nodes);
    }
}
