package org.trispline.mesh;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.trispline.Point;
import org.trispline.ScalarField;
import org.trispline.mesh.internal.condition.Hull;
import org.trispline.mesh.internal.condition.Stretch;
import org.trispline.mesh.internal.group.Groups;

/** Gives a mesh edges and vertices where data jump. Tags and regions are kept. It serves trispline's own layers. */
public final class Cuts {
    /** The tag of the edges that were cut in. Smooth spaces follow only those inner curves that have a name. */
    public static final String TAG = "cut along data";

    /**
     * What a cut may cost.
     *
     * @param aspect the greatest ratio of length to height in a triangle beside the cut
     */
    public record Limits(int triangles, double aspect) {}

    /** The part of a contour that is to become edges. */
    @FunctionalInterface
    public interface Extent {
        /** Whether it comes within about a distance of a point of the contour. */
        boolean reaches(Point point, double distance);
    }

    /** A cut mesh. It is not complete if arcs were left out that would fold a triangle, as where two curves touch, or if it breaks the limits. */
    public record Cut(Mesh mesh, boolean complete) {}

    private Cuts() {}

    /**
     * The mesh with edges along a part of a line, or exact arcs along a part of a circle. Vertices close to it may move
     * onto it.
     *
     * @param fixed the places from which no vertex or edge may move
     */
    public static Cut along(Mesh mesh, Contour contour, Extent extent, Predicate<Point> fixed, Limits limits) {
        return new ContourCutting(contour, extent, fixed, limits).cut(mesh);
    }

    /** The mesh bisected until it has a vertex at the given parameter of each of some edges. */
    public static Mesh at(Mesh mesh, Map<Integer, Double> parameters) {
        Map<Integer, List<Stretch>> stretches = new TreeMap<>();
        parameters.forEach((e, at) -> stretches.put(e, List.of(new Stretch(0, at, true), new Stretch(at, 1, false))));
        return new EdgeSplitting(mesh, stretches).mesh();
    }

    /** For each region that a condition on points describes, a function that is not zero just there. */
    public static Map<String, ScalarField> regionConditions(Mesh mesh) {
        Map<String, ScalarField> conditions = new LinkedHashMap<>();
        for (Groups.Group region : mesh.markings.regions().all()) {
            if (region.condition != null) {
                region.condition.indicator().ifPresent(indicator -> conditions.put(region.name, indicator));
            }
        }
        return conditions;
    }

    /** How far round-off may have moved a point. A contour that passes closer to a vertex passes through it. */
    public static double roundOff(Point point) {
        return Hull.reach(point);
    }
}
