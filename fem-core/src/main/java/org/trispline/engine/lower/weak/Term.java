package org.trispline.engine.lower.weak;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.trispline.engine.graph.Graph;
import org.trispline.engine.lower.ComplexParts;
import org.trispline.engine.lower.ExprRefusals;
import org.trispline.engine.lower.Guard;
import org.trispline.engine.lower.Lowering;
import org.trispline.engine.lower.Symbol;
import org.trispline.form.Expr;
import org.trispline.form.Where;

/**
 * One integral of a weak form, lowered. Its node is linear in the test functions, takes dt by the chain rule, and on a
 * surface holds the element of area or length.
 */
public record Term(Expr source, Where where, int node, List<Guard> guards, Storage storage) {
    static final int MAX_ORDER = 3;

    /** A term that stores nothing. The graph's first node is zero. */
    public Term(Expr source, Where where, int node, List<Guard> guards) {
        this(source, where, node, guards, new Storage(0, node));
    }

    /** Lowers and checks an integrand. */
    public static Term of(Expr integrand, Where where, Lowering lowering) {
        int node = scalar(integrand, lowering);
        Predicate<int[]> nonlinear =
                nodes -> Arrays.stream(nodes).anyMatch(one -> lowering.degreeIn(Symbol::isTest, one) > 1);
        if (nonlinear.test(new int[] {node})) {
            throw ExprRefusals.refusal(
                    integrand,
                    lowering,
                    nonlinear,
                    "this is not linear in the test function. Let it stand once in each product, and in no divisor, power or function.");
        }
        if (lacksTest(node, lowering)) {
            throw ExprRefusals.refusal(
                    integrand,
                    lowering,
                    nodes -> Arrays.stream(nodes)
                            .anyMatch(one -> lowering.reads(Symbol::isTest, one) && lacksTest(one, lowering)),
                    "a term here has no test function. Multiply each term by one, such as v, or give the whole as an energy.");
        }
        if (integrand.isComplex()
                && lowering.reads(
                        symbol -> Symbol.isTest(symbol)
                                && lowering.otherPart(Symbol.index(symbol)) == Symbol.index(symbol),
                        lowering.entries(integrand)[1])) {
            throw ExprRefusals.refusal(
                    integrand,
                    "this is complex, but its test function is that of a real field. Make the field complex, or take re of its factor.");
        }
        int measure = lowering.metric.measure(where);
        return new Term(
                integrand,
                where,
                lowering.graph.multiply(measure, node),
                Guard.in(integrand, lowering),
                Storage.of(lowering.graph.multiply(measure, lowering.marked(integrand)[0]), lowering));
    }

    /** The first variation of an energy. */
    public static Term ofEnergy(Expr energy, Where where, Lowering lowering) {
        int node = scalar(energy, lowering);
        IntPredicate foreign = symbol -> Symbol.isTest(symbol) || Symbol.isRate(symbol);
        if (lowering.reads(foreign, node)) {
            throw ExprRefusals.refusal(
                    energy,
                    lowering,
                    nodes -> lowering.reads(foreign, nodes),
                    "an energy holds no test function and no dt. Give this term as a weak form.");
        }
        if (energy.isComplex() && !new ComplexParts(lowering).vanishes(lowering.entries(energy)[1], node)) {
            throw ExprRefusals.refusal(
                    energy,
                    "an energy must be real. Write it with abs, norm or conj, or give this term as a weak form.");
        }
        int weighted = lowering.graph.multiply(lowering.metric.measure(where), node);
        return new Term(energy, where, lowering.variation(weighted), Guard.in(energy, lowering));
    }

    private static int scalar(Expr integrand, Lowering lowering) {
        if (integrand.shape().rank() > 0) {
            throw ExprRefusals.refusal(
                    integrand,
                    "an integrand must be a single number, not " + integrand.shape()
                            + ". Use dot(a, b) or inner(a, b).");
        }
        int node = lowering.entries(integrand)[0];
        Predicate<int[]> tooHigh = nodes -> lowering.order(Term::isField, nodes) > MAX_ORDER;
        if (tooHigh.test(new int[] {node})) {
            throw ExprRefusals.refusal(
                    integrand,
                    lowering,
                    tooHigh,
                    "a form can hold third derivatives at most. Integrate by parts, to move some to the test function.");
        }
        return node;
    }

    public static boolean isField(int symbol) {
        return Symbol.isState(symbol) || Symbol.isTest(symbol);
    }

    private static boolean lacksTest(int node, Lowering lowering) {
        Graph graph = lowering.graph;
        int rest = lowering.replace(node, symbol -> Symbol.isTest(symbol) ? graph.zero : Symbol.NONE);
        // An infinite factor leaves NaN, and is refused later under its own name.
        return rest != graph.zero && rest != graph.constant(Double.NaN);
    }

    /** Whether it tells the two sides of an edge apart. */
    public boolean isTwoSided(Lowering lowering) {
        return where.isInnerEdges() || lowering.reads(Symbol::isFar, node);
    }

    /** The same term with another integrand. */
    public Term with(int other) {
        return new Term(source, where, other, guards);
    }

    public String name() {
        return Guard.name("The term", source);
    }
}
