package org.trispline.engine.assemble.sum;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.trispline.Phase;
import org.trispline.engine.assemble.global.Unknowns;
import org.trispline.engine.assemble.kernel.Variation;
import org.trispline.engine.lower.Symbol;
import org.trispline.quadrature.Quadrature;
import org.trispline.rule.Form;

/**
 * Joins the terms of a matrix that every exact rule integrates alike: those with constant data on straight triangles.
 * Their arithmetic costs less than changing the basis and adding to the matrix, which one pass does once.
 */
final class SharedPasses {
    private SharedPasses() {}

    static List<Sum.Summand> join(List<Sum.Summand> summands, Unknowns unknowns) {
        List<Sum.Summand> joined = new ArrayList<>();
        for (Sum.Summand next : summands) {
            int partner = 0;
            while (partner < joined.size() && !canShare(joined.get(partner), next)) {
                partner++;
            }
            if (partner < joined.size()) {
                joined.set(partner, both(joined.get(partner), next, 2 * unknowns.maxDegree()));
            } else {
                joined.add(next);
            }
        }
        return joined;
    }

    private static boolean canShare(Sum.Summand one, Sum.Summand other) {
        return one.support == other.support
                && one.nodeSpace == other.nodeSpace
                && !one.nodeSpace.isCurved()
                && !one.nodeSpace.hasOwnSplits()
                && isExactMatrix(one)
                && isExactMatrix(other);
    }

    private static boolean isExactMatrix(Sum.Summand summand) {
        return summand.plan != null
                && summand.plan.inexactNames().isEmpty()
                && summand.couplings.entries().get(0).trial() != Symbol.NONE
                && !Variation.inTriangles(summand.couplings.lowering, summand.couplings.nodes());
    }

    /** Only one of the two can be a mass. The chosen rules are still reported, as the matrix is the one they give. */
    private static Sum.Summand both(Sum.Summand one, Sum.Summand other, int degree) {
        return new Sum.Summand(
                        one.couplings.plus(other.couplings),
                        one.support,
                        one.nodeSpace,
                        Quadrature.auto().planForDegree(one.nodeSpace, Form.MASS, degree, degree, true),
                        Phase.STIFFNESS,
                        null)
                .listing(Stream.concat(one.listed.stream(), other.listed.stream())
                        .toList());
    }
}
