package org.trispline.assembly;

import java.util.List;
import org.trispline.InputException;
import org.trispline.engine.assemble.global.Unknowns;
import org.trispline.engine.assemble.point.IntegrationDomain;
import org.trispline.engine.assemble.point.State;
import org.trispline.engine.assemble.sum.Assembly;
import org.trispline.engine.assemble.sum.Log;
import org.trispline.engine.lower.ExprRefusals;
import org.trispline.engine.lower.Lowering;
import org.trispline.engine.lower.Symbol;
import org.trispline.engine.lower.weak.SplitTerm;
import org.trispline.engine.lower.weak.Term;
import org.trispline.form.Expr;
import org.trispline.form.Where;
import org.trispline.linear.SparseMatrix;
import org.trispline.quadrature.Quadrature;

/** One integrand of the form language, in a single space. */
final class FormSums {
    private final Expr integrand;
    private final Lowering lowering;
    private final Assembly assembly;
    private final Assembly.Placed placed;

    FormSums(Unknowns unknowns, Quadrature quadrature, Expr integrand, Where place) {
        this.integrand = integrand;
        lowering = new Lowering(integrand.fields(), unknowns.mesh().surface());
        Term term = Term.of(integrand, place.on(unknowns.mesh(), false), lowering);
        if (lowering.componentCount() != 1 || lowering.isNumber(0) || term.isTwoSided(lowering)) {
            throw refusal(
                    "an assembler takes one real scalar field, with no jumps. State anything else as an Equation, and call its assemble.");
        }
        if (lowering.reads(Symbol::isRate, term.node()) || lowering.readsTime(term.node())) {
            throw refusal("an assembler knows no time. Put a number for t, and the field for its rate.");
        }
        IntegrationDomain support = IntegrationDomain.of(term.where(), unknowns.geometry());
        if (support.dimension() != 1 && lowering.readsNormal(term.node())) {
            throw refusal("the normal exists on edges only. Give a tag or the boundary as the place.");
        }
        placed = new Assembly.Placed(term, support, false);
        assembly = new Assembly(unknowns, lowering, quadrature, new Log());
    }

    SparseMatrix matrix() {
        int node = placed.term().node();
        if (lowering.degreeIn(Symbol::isState, node) > 1 || lowering.atRest(node) != lowering.graph.zero) {
            throw refusal("a matrix needs every term to be linear in the field. Give a load to vector instead.");
        }
        return assembly.sum(List.of(placed), term -> new SplitTerm(term, lowering).linear())
                .matrix(State.steady());
    }

    double[] vector() {
        if (lowering.reads(Symbol::isState, placed.term().node())) {
            throw refusal("a vector holds the test function and no field. Give this to matrix instead.");
        }
        return assembly.sum(List.of(placed), term -> new SplitTerm(term, lowering).data())
                .vector(State.steady());
    }

    private InputException refusal(String problem) {
        return ExprRefusals.refusal(integrand, problem);
    }
}
