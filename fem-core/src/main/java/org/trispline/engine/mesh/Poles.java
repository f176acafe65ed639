package org.trispline.engine.mesh;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.trispline.Point3;
import org.trispline.mesh.Mesh;
import org.trispline.mesh.surface.Surface;

/** The boundary edges that a surface shrinks to a point, as at a sphere's pole or a cone's apex. */
public final class Poles {
    /** An edge's length on the surface over its triangle's height there. It allows for a rounded angle such as 1.5707963. */
    private static final double COLLAPSED = 1e-5;

    private Poles() {}

    /**
     * At a pole, no spline has the fourth derivatives that a residual needs. So the triangles there, given ascending with
     * a value each, get no more than the largest value among their other neighbours.
     */
    public static void capBeside(Mesh mesh, int[] triangles, double[] values) {
        BitSet onPoles = vertices(mesh);
        if (onPoles.isEmpty()) {
            return;
        }
        IntFunction<IntStream> corners = at -> IntStream.range(0, 3).map(corner -> mesh.vertex(triangles[at], corner));
        Map<Boolean, List<Integer>> byTouching = IntStream.range(0, triangles.length)
                .boxed()
                .collect(Collectors.partitioningBy(at -> corners.apply(at).anyMatch(onPoles::get)));
        double[] largest = new double[mesh.vertexCount()];
        for (int at : Objects.requireNonNull(byTouching.get(false))) {
            corners.apply(at).forEach(vertex -> largest[vertex] = Math.max(largest[vertex], values[at]));
        }
        for (int at : Objects.requireNonNull(byTouching.get(true))) {
            double most = corners.apply(at)
                    .mapToDouble(vertex -> largest[vertex])
                    .max()
                    .orElseThrow();
            values[at] = most > 0 ? Math.min(values[at], most) : values[at];
        }
    }

    /** The ends of all such edges. */
    public static BitSet vertices(Mesh mesh) {
        BitSet onPoles = new BitSet();
        for (int edge : mesh.surface().isEmpty() ? new int[0] : mesh.edges("all")) {
            if (isPole(mesh, edge)) {
                onPoles.set(mesh.edgeVertex(edge, 0));
                onPoles.set(mesh.edgeVertex(edge, 1));
            }
        }
        return onPoles;
    }

    public static boolean isPole(Mesh mesh, int edge) {
        if (mesh.surface().isEmpty() || !mesh.isBoundary(edge)) {
            return false;
        }
        Surface surface = mesh.surface().get();
        Point3 start = surface.point(mesh.edgePoint(edge, 0));
        Point3 centre = surface.point(mesh.point(mesh.edgeTriangle(edge, 0), 1.0 / 3, 1.0 / 3));
        return !(start.distance(surface.point(mesh.edgePoint(edge, 0.382))) > COLLAPSED * start.distance(centre));
    }
}
