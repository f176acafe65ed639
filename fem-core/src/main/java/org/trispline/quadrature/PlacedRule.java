package org.trispline.quadrature;

import org.jspecify.annotations.Nullable;
import org.trispline.engine.space.GluedSpace;
import org.trispline.rule.CoefficientFit;
import org.trispline.rule.Exactness;
import org.trispline.rule.Form;
import org.trispline.rule.Rule;
import org.trispline.space.SplineSpace;
import org.trispline.spline.Split;

/**
 * A rule that covers either the whole triangle or each piece of its split. A weighted one only samples the coefficient, and
 * has a {@link Weighting}.
 */
record PlacedRule(
        String name,
        Rule rule,
        boolean onEachPiece,
        @Nullable Weighting weighting) {
    /**
     * @param products the degree of the products of splines that the fitted coefficient multiplies
     * @param plain the ordinary rule for the triangles that a fit does not suit
     */
    record Weighting(CoefficientFit fit, int products, PlacedRule plain) {}

    PlacedRule(String name, Rule rule, boolean onEachPiece) {
        this(name, rule, onEachPiece, null);
    }

    Rule on(Split split) {
        return onEachPiece ? rule.onEachPiece(split).named(name) : rule.named(name);
    }

    boolean isSameAs(PlacedRule other) {
        return name.equals(other.name) && onEachPiece == other.onEachPiece && rule.equals(other.rule);
    }

    /** Whether it integrates every function that is a polynomial of this degree on each piece. */
    boolean isExactTo(int degree, SplineSpace space) {
        return weighting != null || ((onEachPiece || space.split(0).pieceCount() == 1) && rule.degree() >= degree);
    }

    /** Splits that differ between triangles leave no symmetry to use: only enough degree on each piece is exact. */
    boolean isExact(SplineSpace space, Form form) {
        if (weighting != null || GluedSpace.of(space).hasOwnSplits()) {
            return isExactTo(form.integrandDegree(space.element().degree()), space);
        }
        GluedSpace glued = GluedSpace.of(space);
        return Exactness.holds(
                on(space.split(0)),
                glued.jumpsInside() ? glued.shapes(0) : space.element().basis(),
                form);
    }
}
