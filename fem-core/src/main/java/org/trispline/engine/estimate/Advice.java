package org.trispline.engine.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.trispline.engine.assemble.global.Unknowns;
import org.trispline.engine.assemble.sum.DiscreteForm;
import org.trispline.engine.constrain.BoundaryCorners;
import org.trispline.engine.constrain.ImposedConditions;
import org.trispline.engine.estimate.goal.SingularPoint;
import org.trispline.engine.lower.Symbol;
import org.trispline.quadrature.Quadrature;
import org.trispline.rule.Form;

/** Warnings about a discretisation that will give a number, but not the one that its user wants. */
public final class Advice {
    private Advice() {}

    public static List<String> on(
            DiscreteForm placed, ImposedConditions conditions, Quadrature quadrature, double endTime) {
        List<String> warnings = new ArrayList<>(tooSmooth(placed, endTime));
        warnings.addAll(conditions.warnings());
        unusedRule(placed, quadrature).ifPresent(warnings::add);
        return warnings;
    }

    /** Why refinement may have gained little. */
    public static List<String> onSlowness(DiscreteForm placed, List<SingularPoint> singular) {
        Stream<String> hinge = singular.stream()
                .filter(SingularPoint::isSlightHinge)
                .limit(1)
                .map(point -> BoundaryCorners.slightHinge(point.place()));
        return Stream.concat(tooSmooth(placed, 0).stream(), hinge).toList();
    }

    private static List<String> tooSmooth(DiscreteForm placed, double endTime) {
        List<String> warnings = new ArrayList<>();
        Unknowns unknowns = placed.unknowns;
        new Roughness(placed, component -> unknowns.space(component).layout().vertexOrder() > 0)
                .kink(endTime)
                .ifPresent(reason -> warnings.add("The solution has a kink because " + reason + ". A "
                        + unknowns.geometry().gluing()
                        + " space cannot follow it and will converge slowly: use continuity c0."));
        if (unknowns.geometry().layout().vertexOrder() >= 2 && Roughness.curvatureJumps(placed)) {
            warnings.add("The plate's curvature jumps across a clamped line or with its rigidity, but this space shares"
                    + " second derivatives and will converge slowly. Use an element of order 1.");
        }
        return warnings;
    }

    private static Optional<String> unusedRule(DiscreteForm placed, Quadrature quadrature) {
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
