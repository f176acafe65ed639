package org.trispline.quadrature;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.trispline.engine.space.GluedSpace;
import org.trispline.mesh.Mesh;
import org.trispline.mesh.Triangle;
import org.trispline.quadrature.Quadrature.Clause;
import org.trispline.rule.Form;
import org.trispline.space.SplineSpace;

/** Gives each triangle its rule for one form, and finds out which of the rules are exact. */
final class Planner {
    private final SplineSpace space;
    private final Mesh mesh;
    private final Form form;
    private final List<Clause> clauses;
    private final boolean constantData;
    private final int wantedDegree;
    private final int neededDegree;
    private final List<PlacedRule> rules = new ArrayList<>();
    private final List<Boolean> exact = new ArrayList<>();
    /** The rule of each clause, for constant and for varying data; -1 until a triangle needs it. */
    private final int[] resolved;

    private final boolean[] matched;

    Planner(
            SplineSpace space,
            Form form,
            List<Clause> clauses,
            boolean constantData,
            int wantedDegree,
            int neededDegree) {
        this.wantedDegree = wantedDegree;
        this.neededDegree = neededDegree;
        this.space = space;
        this.mesh = space.mesh();
        this.form = form;
        this.clauses = clauses;
        this.constantData = constantData;
        resolved = new int[2 * clauses.size()];
        Arrays.fill(resolved, -1);
        matched = new boolean[clauses.size()];
    }

    RulePlan plan() {
        boolean uniform = clauses.stream().allMatch(clause -> clause.condition() == null)
                && !(mesh.isCurved() && form == Form.LOAD && constantData);
        int[] indices = new int[uniform ? 1 : mesh.triangleCount()];
        Arrays.setAll(indices, this::ruleOf);
        long[] counts = new long[rules.size()];
        for (int index : indices) {
            counts[index] += uniform ? mesh.triangleCount() : 1;
        }
        long nodes = 0;
        List<String> inexact = new ArrayList<>();
        List<String> warnings = new ArrayList<>();
        for (int i = 0; i < counts.length; i++) {
            nodes += counts[i] * rules.get(i).on(space.split(0)).size();
            if (!exact.get(i)) {
                inexact.add(rules.get(i).name());
                warnings.add(inexactWarning(rules.get(i), counts[i]));
            }
            lostOrder(rules.get(i)).ifPresent(warnings::add);
        }
        for (int i = 0; i < matched.length; i++) {
            if (!matched[i]) {
                warnings.add("No triangle meets the condition for the rule '"
                        + clauses.get(i).choice().name() + "', so it is not used: check the condition.");
            }
        }
        return new RulePlan(form, rules, rules.size() == 1 ? new int[0] : indices, nodes, inexact, warnings);
    }

    private int ruleOf(int triangle) {
        int chosen = 0;
        for (int i = 0; i < clauses.size(); i++) {
            Predicate<Triangle> condition = clauses.get(i).condition();
            if (condition == null || condition.test(mesh.triangle(triangle))) {
                matched[i] = true;
                chosen = i;
            }
        }
        boolean varyingLoad = form == Form.LOAD && (!constantData || space.isCurved(triangle));
        int key = 2 * chosen + (varyingLoad ? 1 : 0);
        if (resolved[key] < 0) {
            resolved[key] = resolve(clauses.get(chosen).choice(), varyingLoad ? Form.MASS : form);
        }
        return resolved[key];
    }

    private int resolve(RuleChoice choice, Form products) {
        GluedSpace glued = GluedSpace.of(space);
        PlacedRule rule = choice.resolve(new RuleChoice.Need(
                space.element(),
                products,
                !glued.hasOwnSplits() && !glued.jumpsInside(),
                wantedDegree,
                form == Form.LOAD));
        for (int known = 0; known < rules.size(); known++) {
            if (rules.get(known).isSameAs(rule)) {
                return known;
            }
        }
        rules.add(rule);
        // The automatic choice has just computed this.
        exact.add(choice.equals(RuleChoice.auto())
                || (isStandard() ? rule.isExact(space, form) : rule.isExactTo(neededDegree, space)));
        return rules.size() - 1;
    }

    /** A fitted coefficient costs one order for each degree that it falls short. */
    private Optional<String> lostOrder(PlacedRule rule) {
        PlacedRule.Weighting weighting = rule.weighting();
        int needed = new RuleChoice.Need(space.element(), form, true).fittedDegree();
        if (weighting == null
                || weighting.fit().degree() >= needed
                || (constantData && GluedSpace.of(space).isAffine())) {
            return Optional.empty();
        }
        int lost = needed - weighting.fit().degree();
        return Optional.of("The rule '" + rule.name() + "' fits a coefficient to degree "
                + weighting.fit().degree() + ", but the " + form.label() + " form of "
                + space.element().name() + " needs degree " + needed
                + " where its coefficient or the geometry varies. That costs " + lost
                + (lost == 1 ? " order" : " orders")
                + " of convergence. Use the rule weighted or auto.");
    }

    private boolean isStandard() {
        return wantedDegree == RuleChoice.Need.STANDARD;
    }

    private String inexactWarning(PlacedRule rule, long triangles) {
        String consequence = switch (isStandard() || form == Form.LOAD ? form : Form.STIFFNESS) {
            case STIFFNESS, BENDING ->
                "The patch test fails, so errors will fall slowly or not at all under refinement, and the matrix may"
                        + " be singular.";
            case MASS -> "Eigenvalues and reaction terms will lose accuracy, and the matrix may be singular.";
            case INTEGRAL, LOAD -> "Even a constant is integrated wrongly, which lowers the order of convergence.";
        };
        return "The rule '" + rule.name() + "' is not exact for "
                + (isStandard()
                        ? "the " + form.label() + " form of "
                        : "the terms of degree " + neededDegree + " that go with the " + form.label() + " form of ")
                + space.element().name() + " (" + triangles + " of " + mesh.triangleCount() + " triangles). "
                + consequence + (rule.rule().isPositive() ? "" : " Its negative weights may make a matrix indefinite.")
                + (rule.name().equals("theorem")
                        ? " Use weighted:theorem, which makes these nodes converge, or the"
                        : " Use the")
                + " rule auto or composite.";
    }
}
