package org.trispline.engine.solve;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.trispline.InputException;
import org.trispline.engine.assemble.global.Unknowns;
import org.trispline.engine.lower.weak.WeakForm;
import org.trispline.engine.space.GluedSpace;
import org.trispline.engine.support.Lazy;
import org.trispline.form.Field;
import org.trispline.space.Continuity;
import org.trispline.space.Element;
import org.trispline.space.Elements;
import org.trispline.space.SplineSpace;
import org.trispline.spline.Split;

/** Gives each field its space: the one that the equation is solved in, or its own on the same domain. */
public final class FieldSpaces {
    private FieldSpaces() {}

    public static Unknowns of(WeakForm form, SplineSpace given) {
        List<Field> fields = form.lowering.fields();
        GluedSpace base = base(GluedSpace.of(given), fields);
        List<GluedSpace> known = new ArrayList<>(List.of(base));
        List<GluedSpace> ofComponents = new ArrayList<>();
        Lazy<GluedSpace> numbers = new Lazy<>(() -> GluedSpace.ofNumber(base.mesh()));
        for (int index = 0; index < fields.size(); index++) {
            Field field = fields.get(index);
            int own = index;
            if (field.isNumber()) {
                ofComponents.addAll(Collections.nCopies(field.components(), numbers.get()));
                continue;
            }
            Element element =
                    field.isPressure() ? divergences(base) : field.element().orElse(base.element());
            boolean smooth = form.needsSmooth(index);
            String gluing = field.isPressure()
                    ? Element.DG
                    : field.element().isEmpty()
                            ? base.gluing()
                            : field.continuity()
                                    .orElseGet(() -> form.hasThirds(own)
                                                    && element.gluings().contains("c2")
                                            ? "c2"
                                            : usualGluing(element, smooth, base));
            GluedSpace space = known.stream()
                    .filter(one -> one.element().name().equals(element.name())
                            && one.gluing().equalsIgnoreCase(gluing))
                    .findFirst()
                    .orElseGet(() -> base.sibling(element, gluing));
            known.add(space);
            ofComponents.addAll(Collections.nCopies(field.components(), space));
        }
        Unknowns unknowns = new Unknowns(ofComponents, form.couplesNeighbours());
        unknowns.spaces().forEach(space -> requireNested(space, unknowns.finest()));
        return unknowns;
    }

    private static Element divergences(GluedSpace velocities) {
        if (velocities.mesh().surface().isPresent()) {
            throw new InputException("Flow is solved in the plane only, and this mesh lies on a surface. State the"
                    + " equations there as a weak form.");
        }
        return velocities
                .element()
                .divergences()
                .filter(any -> velocities.continuity() == Continuity.C0)
                .orElseThrow(() -> new InputException("No pressure makes a stable pair with velocities in "
                        + velocities.element().name() + " " + velocities.gluing() + ". Name no element, or use one of "
                        + Elements.velocities().stream().map(Element::name).toList()
                        + " with continuity c0."));
    }

    /** On a curved mesh all fields must share the geometry of the smooth ones. */
    private static GluedSpace base(GluedSpace given, List<Field> fields) {
        return fields.stream()
                .filter(field -> given.hasPatches()
                        && !given.isMapped()
                        && !isRough(field.continuity().orElse(Element.C0)))
                .findFirst()
                .map(field -> GluedSpace.glue(
                                field.element().orElseThrow(),
                                given.mesh(),
                                field.continuity().orElseThrow())
                        .sibling(given.element(), given.gluing()))
                .orElse(given);
    }

    /** If the equation's space is only C0, there was a reason for it. */
    private static String usualGluing(Element element, boolean smooth, GluedSpace base) {
        if (smooth) {
            return element.gluings().contains("c1") ? "c1" : element.gluings().get(0);
        }
        return isRough(base.gluing()) && element.gluings().contains(Element.C0)
                ? Element.C0
                : element.gluings().get(0);
    }

    private static boolean isRough(String gluing) {
        return gluing.equalsIgnoreCase(Element.C0) || gluing.equalsIgnoreCase(Element.DG);
    }

    /** Rules are exact only if each of the finest pieces lies within one piece of every other split. */
    private static void requireNested(GluedSpace space, GluedSpace finest) {
        int triangles = space == finest
                ? 0
                : space.hasOwnSplits() || finest.hasOwnSplits() ? space.mesh().triangleCount() : 1;
        for (int triangle = 0; triangle < triangles; triangle++) {
            if (!isNested(space.split(triangle), finest.split(triangle))) {
                throw new InputException(
                        "The fields' spaces " + space.element().name() + " " + space.gluing() + " and "
                                + finest.element().name() + " " + finest.gluing()
                                + " split the triangles of this mesh in ways that no rule fits. Use Clough–Tocher elements, or one space for both.");
            }
        }
    }

    private static boolean isNested(Split coarse, Split fine) {
        for (int piece = 0; piece < fine.pieceCount(); piece++) {
            int holder = coarse.locate(
                    (fine.xi(piece, 0) + fine.xi(piece, 1) + fine.xi(piece, 2)) / 3,
                    (fine.eta(piece, 0) + fine.eta(piece, 1) + fine.eta(piece, 2)) / 3);
            for (int at = 0; at < 9; at++) {
                if (coarse.coordinate(holder, at % 3, fine.xi(piece, at / 3), fine.eta(piece, at / 3)) < -1e-9) {
                    return false;
                }
            }
        }
        return true;
    }
}
