package org.trispline.engine.solve;

import java.util.List;
import org.trispline.engine.assemble.sum.Assembly;
import org.trispline.engine.assemble.sum.DiscreteForm;
import org.trispline.engine.lower.weak.Term;
import org.trispline.engine.lower.weak.WeakForm;
import org.trispline.engine.space.GluedSpace;
import org.trispline.space.Continuity;
import org.trispline.spline.LocalBasis;
import org.trispline.spline.Split;

/** Refuses derivatives that a space has only piece by piece, unless the form accounts for the jumps or says that it means them. */
final class BrokenDerivatives {
    /** The step to either side of a line between pieces, and the change of a slope that counts as a kink. */
    private static final double STEP = 1e-9;

    private static final double KINK = 1e-3;

    private BrokenDerivatives() {}

    static void requireMeant(DiscreteForm placed) {
        WeakForm form = placed.form;
        List<Term> inside = placed.terms.subList(0, form.terms().size()).stream()
                .filter(one -> one.support().dimension() == 2)
                .map(Assembly.Placed::term)
                .filter(term -> !term.where().isPiecewise())
                .toList();
        for (int field = 0; field < placed.lowering.fields().size(); field++) {
            GluedSpace space = placed.unknowns.space(placed.lowering.firstComponent(field));
            int order = form.order(field, inside);
            String name = space.element().name() + " with continuity " + space.gluing();
            if (order > 0 && space.jumpsInside()) {
                throw form.tooHigh(
                        field,
                        order,
                        "miss the jumps between the pieces of a triangle, which " + name
                                + " has. Use continuity c0 or an element such as p2, or integrate by parts.");
            }
            if (order > 0 && space.continuity() == Continuity.DG && form.orderAcrossEdges(field) < 0) {
                throw form.tooHigh(
                        field,
                        order,
                        "are taken in " + name + ", and no term couples its triangles. Add terms with"
                                + " jump or avg at the place edges, or use continuity c0. If the triangles are meant to stand alone,"
                                + " give this term the place triangles.");
            }
            if (order == 2 && !space.continuity().isSmooth()) {
                if (!form.actsOnKinks(field)
                        && (space.continuity() != Continuity.DG || form.testOrder(field, inside) == 2)) {
                    throw form.needsC1(
                            field,
                            name + " is only " + space.continuity() + " on this mesh. A plate or such a form"
                                    + " needs continuity c1, with an element that offers it here, or interior penalties at the place"
                                    + " edges. Give a stabilising term the place triangles.");
                }
                if (kinksInside(space.shapes(0))) {
                    throw form.needsC1(
                            field,
                            name + " has kinks inside its triangles, which terms on edges do not reach."
                                    + " Use an element such as p2.");
                }
            }
        }
    }

    private static boolean kinksInside(LocalBasis shapes) {
        Split split = shapes.split();
        for (int at = 0; at < 3 * split.pieceCount(); at++) {
            int piece = at / 3;
            double xi = (split.xi(piece, at % 3) + split.xi(piece, (at + 1) % 3)) / 2;
            double eta = (split.eta(piece, at % 3) + split.eta(piece, (at + 1) % 3)) / 2;
            double[] across = {split.xi(piece, (at + 2) % 3) - xi, split.eta(piece, (at + 2) % 3) - eta};
            double[] here = shapes.derivatives(xi + STEP * across[0], eta + STEP * across[1], across);
            double[] there = shapes.derivatives(xi - STEP * across[0], eta - STEP * across[1], across);
            for (int function = 0; function < here.length; function++) {
                if (Math.abs(here[function] - there[function]) > KINK) {
                    return true;
                }
            }
        }
        return false;
    }
}
