package org.trispline.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.trispline.assembly.sparse.Unknowns;
import org.trispline.assembly.sum.PlacedForm;
import org.trispline.constraint.Conditions;
import org.trispline.form.Symbol;
import org.trispline.form.Where;
import org.trispline.quadrature.Quadrature;
import org.trispline.rule.Form;
import org.trispline.space.Element;
import org.trispline.space.local.GluedSpace;

/** Warnings about a discretisation that will give a number, but not the one that its user wants. */
public final class Advice {
    private Advice() {}

    public static List<String> on(PlacedForm placed, Conditions conditions, Quadrature quadrature, double endTime) {
        List<String> warnings = new ArrayList<>();
        Unknowns unknowns = placed.unknowns;
        new Roughness(placed, component -> !unknowns.space(component).gluing().equals(Element.C0))
                .kink(endTime)
                .ifPresent(reason -> warnings.add("The solution has a kink because " + reason + ". A "
                        + unknowns.geometry().gluing()
                        + " space cannot follow it and will converge slowly: use continuity c0."));
        warnings.addAll(conditions.warnings());
        new Roughness(placed, component -> true).jumpInsideTriangles().ifPresent(warnings::add);
        if (conditions.holds.stream()
                .anyMatch(hold -> hold.order == 1
                        && !unknowns.mesh().isBoundary(hold.side.edge(unknowns.mesh()))
                        && unknowns.space(placed.lowering.firstComponent(hold.essential.field()))
                                        .layout()
                                        .vertexOrder()
                                >= 2)) {
            warnings.add("The bending moment jumps across a clamped line inside the plate, but this space shares second"
                    + " derivatives and will converge slowly. Use an element of order 1, or solve each side alone.");
        }
        slit(unknowns.geometry()).ifPresent(warnings::add);
        unusedRule(placed, quadrature).ifPresent(warnings::add);
        return warnings;
    }

    private static Optional<String> slit(GluedSpace space) {
        BitSet open = new BitSet();
        Arrays.stream(Where.BOUNDARY.edges(space.mesh())).forEach(open::set);
        return space.slits().stream()
                .filter(slit -> open.get(slit.edge()))
                .findFirst()
                .map(slit -> "The map closes on itself at " + slit.place()
                        + ", so the domain has a slit there, with a boundary on each side. If it"
                        + " should be whole, make the two sides periodic.");
    }

    private static Optional<String> unusedRule(PlacedForm placed, Quadrature quadrature) {
        int[] tests = placed.lowering.symbols(Symbol::isTest, placed.integrand());
        Predicate<Form> occurs =
                form -> Arrays.stream(tests).anyMatch(test -> Symbol.order(test) == form.derivativeOrder());
        Form principal = Stream.of(Form.BENDING, Form.STIFFNESS)
                .filter(occurs)
                .findFirst()
                .orElse(Form.MASS);
        return Stream.of(Form.STIFFNESS, Form.BENDING)
                .filter(form -> quadrature.singlesOut(form) && !occurs.test(form))
                .findFirst()
                .map(unused -> "This problem has no " + unused.label()
                        + " form, so the rule chosen for it is not used. Choose one for the " + principal.label()
                        + " form.");
    }
}
