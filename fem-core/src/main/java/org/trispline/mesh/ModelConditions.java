package org.trispline.mesh;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoublePredicate;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import org.trispline.InputException;
import org.trispline.Point3;
import org.trispline.engine.mesh.SurfaceMeshes;
import org.trispline.formula.Formula;
import org.trispline.mesh.internal.condition.FormulaSet;
import org.trispline.mesh.internal.condition.SampledSet;
import org.trispline.mesh.internal.condition.SpaceCondition;
import org.trispline.mesh.internal.condition.Stretch;
import org.trispline.mesh.internal.group.EdgeProbes;
import org.trispline.mesh.internal.group.Groups;
import org.trispline.mesh.surface.FormulaSurface;
import org.trispline.mesh.surface.Surface;

/** Tags and regions on a face of a model. Users do not know its parameters, so formulas see the model's x, y and z. */
final class ModelConditions {
    /** The samples of a condition along the whole boundary, and the fewest along one edge. */
    private static final int SAMPLES = 1 << 12;

    private static final int LEAST_SAMPLES = 4;

    /** A stretch is not worth a vertex if it is shorter than this many tolerances, and than this share of its edge. */
    private static final double NEGLIGIBLE = 20;

    private static final double MOST_OF_EDGE = 0.01;

    private ModelConditions() {}

    /** Takes only edges of the face, and no part of a seam or pole. */
    static Mesh withTag(Mesh mesh, String name, Formula formula) {
        Groups.requireUsable("tag", name);
        Surface surface = mesh.surface().orElseThrow();
        double tolerance = mesh.meshLabels.modelTolerance().orElseThrow();
        SpaceCondition condition = new SpaceCondition(formula, tolerance);
        BitSet closing = new BitSet();
        mesh.meshLabels.tags().all().stream()
                .filter(tag -> tag.name.startsWith(SurfaceMeshes.SEAM))
                .forEach(tag -> Arrays.stream(tag.members).forEach(closing::set));
        int[] boundary = mesh.topology.boundaryEdges();
        int samples = Math.max(LEAST_SAMPLES, SAMPLES / boundary.length);
        Map<Integer, List<Stretch>> stretches = new TreeMap<>();
        for (int e : boundary) {
            if (closing.get(e) || mesh.edgeLength(e) <= tolerance) {
                continue;
            }
            Predicate<Point3> holds = condition.along(
                    DoubleStream.of(0, 0.27, 0.5, 0.81, 1)
                            .mapToObj(at -> surface.point(mesh.edgePoint(e, at)))
                            .toList(),
                    surface.point(mesh.triangle(mesh.edgeTriangle(e, 0)).centre()));
            DoublePredicate selected = at -> holds.test(surface.point(mesh.edgePoint(e, at)));
            double[] changes = new SampledSet(at -> true, EdgeProbes.chord(mesh, e) / samples)
                    .changes(EdgeProbes.path(mesh, e), selected);
            double least = Math.min(MOST_OF_EDGE, NEGLIGIBLE * tolerance / mesh.edgeLength(e));
            List<Stretch> found = Stretch.without(Stretch.of(changes, selected), stretch -> stretch.length() < least);
            if (found.size() > 1 || found.get(0).selected()) {
                stretches.put(e, found);
            }
        }
        if (stretches.isEmpty()) {
            throw new InputException("No edge of the face meets the condition of tag '" + name + "' over any length:"
                    + " check it against the model's x, y and z, or name an edge that the command mesh lists.");
        }
        return Tagging.tagged(mesh, name, stretches);
    }

    static Mesh withRegion(Mesh mesh, String name, Formula formula) {
        FormulaSet.requireSteady(formula);
        Surface surface = mesh.surface().orElseThrow();
        if (surface instanceof FormulaSurface formulas) {
            List<Formula> place = formulas.coordinates();
            return ConditionRegions.of(mesh, name, formula.substitute(place.get(0), place.get(1), place.get(2)));
        }
        Predicate<Triangle> holds = triangle -> Math.abs(formula.at(surface.point(triangle.centre()))) > 0;
        return ConditionRegions.of(mesh, name, holds);
    }
}
