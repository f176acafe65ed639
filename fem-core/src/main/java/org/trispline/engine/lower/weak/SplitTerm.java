package org.trispline.engine.lower.weak;

import java.util.List;
import org.trispline.engine.lower.Lowering;
import org.trispline.engine.lower.Symbol;

/**
 * A term taken apart as K u + C ∂u/∂t + M ∂²u/∂t² + N(u) + ∂S(u)/∂t + d. The linear parts become matrices that are built
 * only once.
 */
public final class SplitTerm {
    /** By the order in time. */
    private final List<Couplings> matrices;

    private final Couplings nonlinear;
    private final Couplings storage;
    private final Couplings data;

    public SplitTerm(Term term, Lowering lowering) {
        matrices = List.of(new Couplings(lowering), new Couplings(lowering), new Couplings(lowering));
        nonlinear = new Couplings(lowering);
        data = new Couplings(lowering);
        int stored = lowering.graph.multiply(
                lowering.node(Symbol.Kind.RATE_FACTOR), term.storage().stored());
        storage = residual(term.with(stored), lowering);
        int rest = term.storage().rest();
        for (int test : lowering.symbols(Symbol::isTest, rest)) {
            for (int summand : lowering.graph.summands(lowering.partial(rest, test))) {
                add(term, test, summand, lowering);
            }
        }
    }

    private void add(Term term, int test, int summand, Lowering lowering) {
        if (lowering.degreeIn(Symbol::isState, summand) > 1) {
            nonlinear.add(new Couplings.Entry(test, Symbol.NONE, summand), term);
            return;
        }
        for (int trial : lowering.symbols(Symbol::isState, summand)) {
            matrices.get(Symbol.inTime(trial))
                    .add(
                            new Couplings.Entry(
                                    test, Symbol.as(Symbol.Kind.VALUE, trial), lowering.partial(summand, trial)),
                            term);
        }
        data.add(new Couplings.Entry(test, Symbol.NONE, lowering.atRest(summand)), term);
    }

    /** The whole term, as a vector's entries. */
    public static Couplings residual(Term term, Lowering lowering) {
        Couplings fluxes = new Couplings(lowering);
        for (int test : lowering.symbols(Symbol::isTest, term.node())) {
            fluxes.add(new Couplings.Entry(test, Symbol.NONE, lowering.partial(term.node(), test)), term);
        }
        return fluxes;
    }

    public Couplings linear() {
        return matrices.get(0);
    }

    /** The factor of the first derivative in time. */
    public Couplings capacity() {
        return matrices.get(1);
    }

    /** The factor of the second. */
    public Couplings inertia() {
        return matrices.get(2);
    }

    /** The stored quantity, times the rate factor. */
    public Couplings storage() {
        return storage;
    }

    public Couplings nonlinear() {
        return nonlinear;
    }

    /** What does not depend on the fields: the load, with the opposite sign. */
    public Couplings data() {
        return data;
    }
}
