package org.trispline.study;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.trispline.Phase;
import org.trispline.engine.support.Lists;
import org.trispline.mesh.Mesh;
import org.trispline.problem.BoundaryMethod;
import org.trispline.problem.Diagnostics;
import org.trispline.problem.Snapshot;
import org.trispline.rule.Form;
import org.trispline.space.Continuity;
import org.trispline.space.Spline;
import org.trispline.space.SplineSpace;

/**
 * The sizes and costs of one computation. {@code h} is the mesh's longest edge and {@code minAngle} its least angle in
 * degrees; under a map, both belong to the parameter mesh, while {@code area} is physical.
 */
public record Summary(
        int triangles,
        double h,
        double area,
        double minAngle,
        int unknowns,
        String gluing,
        Continuity continuity,
        BoundaryMethod boundary,
        Map<Form, Long> quadratureNodes,
        Map<Phase, Double> seconds,
        List<String> warnings) {
    public Summary {
        quadratureNodes = Collections.unmodifiableMap(new TreeMap<>(quadratureNodes));
        seconds = Collections.unmodifiableMap(new TreeMap<>(seconds));
        warnings = List.copyOf(warnings);
    }

    /** The warnings are the mesh's, then the computation's. */
    public static Summary of(SplineSpace space, Diagnostics diagnostics, Map<Phase, Double> seconds) {
        return of(space, space.size(), diagnostics, seconds);
    }

    /** The unknowns are those of all fields, and the space is the first one's. */
    public static Summary of(Snapshot state, Diagnostics diagnostics, Map<Phase, Double> seconds) {
        return of(state.spline().space(), state.unknowns(), diagnostics, seconds);
    }

    private static Summary of(SplineSpace space, int unknowns, Diagnostics diagnostics, Map<Phase, Double> seconds) {
        Mesh mesh = space.mesh();
        return new Summary(
                mesh.triangleCount(),
                mesh.maxEdgeLength(),
                space.area(),
                mesh.minAngle(),
                unknowns,
                space.gluing(),
                space.continuity(),
                diagnostics.boundary(),
                diagnostics.quadratureNodes(),
                seconds,
                Stream.concat(mesh.warnings().stream(), diagnostics.warnings().stream())
                        .toList());
    }

    /** The same for some components alone, in the first one's space. */
    Summary restrictedTo(List<Spline> splines) {
        SplineSpace space = splines.get(0).space();
        int size = splines.stream().mapToInt(spline -> spline.space().size()).sum();
        return new Summary(
                triangles,
                h,
                area,
                minAngle,
                size,
                space.gluing(),
                space.continuity(),
                boundary,
                quadratureNodes,
                seconds,
                warnings);
    }

    Summary withWarning(String warning) {
        return new Summary(
                triangles,
                h,
                area,
                minAngle,
                unknowns,
                gluing,
                continuity,
                boundary,
                quadratureNodes,
                seconds,
                Lists.longer(warnings, warning));
    }

    /** The quadrature nodes of all forms together. */
    public long totalNodes() {
        return quadratureNodes.values().stream().mapToLong(Long::longValue).sum();
    }
}
