package org.trispline.engine.solve;

import java.util.List;
import java.util.stream.Stream;
import org.trispline.engine.assemble.sum.Assembly;
import org.trispline.engine.assemble.sum.DiscreteForm;
import org.trispline.engine.lower.weak.Term;
import org.trispline.engine.space.GluedSpace;
import org.trispline.space.Continuity;

/** Refuses third derivatives where the space or the geometry cannot give them. */
final class ThirdDerivatives {
    private ThirdDerivatives() {}

    static void requireSpace(DiscreteForm placed) {
        List<Term> terms = Stream.concat(placed.form.terms().stream(), placed.form.statedMasses().stream())
                .toList();
        for (int field = 0; field < placed.lowering.fields().size(); field++) {
            if (placed.form.order(field, terms) < 3) {
                continue;
            }
            GluedSpace space = placed.unknowns.space(placed.lowering.firstComponent(field));
            // On an edge they are those of one triangle, which any space has.
            List<Term> inside = placed.place(terms).stream()
                    .filter(one -> one.support().dimension() != 1)
                    .map(Assembly.Placed::term)
                    .toList();
            if (placed.form.order(field, inside) == 3 && space.continuity() != Continuity.C2) {
                throw placed.form.tooHigh(
                        field,
                        3,
                        "need a C2 space, but " + space.element().name() + " with continuity " + space.gluing()
                                + " is none. Use ct3 with continuity c2, or integrate by parts.");
            }
            if (!space.isAffine() || !placed.lowering.metric.isPlane()) {
                throw placed.form.tooHigh(
                        field,
                        3,
                        "are not known under a map, on a surface or on curved triangles. Mesh the domain itself in the"
                                + " plane, or write the equation as a system of lower order.");
            }
        }
    }
}
