package org.trispline.mesh;

import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.trispline.InputException;
import org.trispline.Point;
import org.trispline.formula.Formula;
import org.trispline.mesh.internal.condition.FormulaSet;
import org.trispline.mesh.internal.condition.PointSet;
import org.trispline.mesh.internal.condition.SampledSet;
import org.trispline.mesh.internal.group.Groups;
import org.trispline.mesh.internal.group.RegionCondition;

/** Makes regions of conditions, and decides them anew when the mesh changes. */
final class ConditionRegions {
    /** The samples of a Java condition across the mesh, and again if none of those holds. */
    private static final int[] SAMPLES = {1 << 6, 1 << 9};

    private ConditionRegions() {}

    static Mesh of(Mesh mesh, String name, Formula formula) {
        RegionCondition condition = new RegionCondition(
                unused -> {
                    PointSet set = FormulaSet.of(formula);
                    return t -> set;
                },
                Set.of(),
                Optional.of(formula));
        Mesh named = with(mesh, name, condition.members(mesh), condition);
        if (isEmpty(named, name)) {
            throw nowhere(name);
        }
        return named;
    }

    /** A condition that asks a triangle for nothing but its centre and its other regions is a condition on points. */
    static Mesh of(Mesh mesh, String name, Predicate<Triangle> predicate) {
        Triangle.Questions asked = new Triangle.Questions();
        int[] chosen = IntStream.range(0, mesh.triangleCount())
                .filter(t -> predicate.test(new Triangle(mesh, t, null, asked)))
                .toArray();
        boolean onPoints = !asked.shape && (asked.centre || !asked.regions.isEmpty());
        if (onPoints && !asked.regions.contains(name) && isOpen(mesh, chosen, predicate)) {
            for (int samples : SAMPLES) {
                double spacing = mesh.diameter() / samples;
                RegionCondition condition = new RegionCondition(
                        fine -> t -> new SampledSet(at -> predicate.test(new Triangle(fine, t, at, null)), spacing),
                        Set.copyOf(asked.regions),
                        asked.regions.isEmpty()
                                ? Optional.of(
                                        (x, y) -> predicate.test(new Triangle(mesh, 0, new Point(x, y), null)) ? 1 : 0)
                                : Optional.empty());
                Mesh named = with(mesh, name, condition.members(mesh), condition);
                if (!isEmpty(named, name)) {
                    return named;
                }
            }
        }
        if (chosen.length == 0) {
            throw nowhere(name);
        }
        return with(mesh, name, chosen, null);
    }

    /** The mesh with each region that has a condition holding the triangles that meet it now. */
    static Mesh decided(Mesh start) {
        Mesh mesh = start;
        for (Groups.Group region : start.meshLabels.regions().all()) {
            if (region.condition != null) {
                Groups regions = mesh.meshLabels.regions().refilled(region, region.condition.members(mesh));
                mesh = mesh.with(mesh.meshLabels.withRegions(regions));
            }
        }
        return mesh;
    }

    /** Whether a condition also holds beside the centres that it takes, as a list of centres does not. */
    private static boolean isOpen(Mesh mesh, int[] chosen, Predicate<Triangle> predicate) {
        return chosen.length == 0
                || Arrays.stream(chosen)
                        .anyMatch(t -> IntStream.of(-1, 1)
                                .mapToObj(sign -> mesh.point(t, 1.0 / 3 + sign * 1e-3, 1.0 / 3 + sign * 1e-3 / Math.PI))
                                .anyMatch(at -> predicate.test(new Triangle(mesh, t, at, null))));
    }

    private static boolean isEmpty(Mesh mesh, String name) {
        return mesh.triangles(name).length == 0 && !mesh.misfit().misfits(name);
    }

    private static Mesh with(Mesh mesh, String name, int[] members, @Nullable RegionCondition condition) {
        Groups settled = mesh.meshLabels
                .regions()
                .withoutConditions(other -> other.reads().contains(name));
        return mesh.with(mesh.meshLabels.withRegions(settled.with(name, members, Groups.Splits.NONE, condition)));
    }

    private static InputException nowhere(String name) {
        return new InputException("No triangle meets the condition of region '" + name
                + "' over any area: check it against the coordinates of the mesh.");
    }
}
