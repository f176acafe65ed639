package org.trispline.mesh;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.trispline.Point;
import org.trispline.engine.mesh.Contour;
import org.trispline.mesh.internal.group.EdgeProbes;
import org.trispline.mesh.internal.group.Groups;
import org.trispline.mesh.internal.group.Stars;
import org.trispline.mesh.internal.patch.ControlNet;
import org.trispline.mesh.internal.patch.Folds;
import org.trispline.mesh.internal.topology.Measures;

/** Moves the vertices that lie close to a contour onto it, where that changes no named part, so that no slivers are cut. */
final class VertexSliding {
    /** A vertex slides by at most this part of an edge. */
    private static final double SLIDE = 0.3;

    private final Mesh mesh;
    private final Crossings crossings;
    private final Predicate<Point> fixed;
    private final Stars stars;
    private final double[] xy;
    private final @Nullable CurvedPatch[] patches;
    private final BitSet moved = new BitSet();

    private VertexSliding(Mesh mesh, Crossings crossings, Predicate<Point> fixed) {
        this.mesh = mesh;
        this.crossings = crossings;
        this.fixed = fixed;
        stars = stars(mesh);
        xy = mesh.xy.clone();
        patches = mesh.patches.clone();
    }

    static Mesh slid(Mesh mesh, Crossings crossings, Predicate<Point> fixed) {
        VertexSliding sliding = new VertexSliding(mesh, crossings, fixed);
        sliding.alongCrossedEdges();
        sliding.ontoPassingArcs();
        return new Mesh(sliding.xy, mesh.topology, mesh.meshLabels, sliding.patches, mesh.bisectionSides);
    }

    /** A region with a condition chooses its triangles anew, so its present border binds nothing. */
    static Stars stars(Mesh mesh) {
        List<Groups.Group> settled = mesh.meshLabels.regions().all().stream()
                .filter(region -> region.condition == null)
                .toList();
        return new Stars(mesh, mesh.meshLabels.tags(), new Groups("region", settled, Map.of()), point -> false);
    }

    private void alongCrossedEdges() {
        List<Map.Entry<Integer, Double>> shortestFirst =
                new ArrayList<>(crossings.on(mesh, crossings.sides(mesh)).entrySet());
        shortestFirst.sort(Comparator.comparingDouble(
                cut -> Math.min(cut.getValue(), 1 - cut.getValue()) * EdgeProbes.chord(mesh, cut.getKey())));
        int[] partners = Seams.partners(mesh);
        for (Map.Entry<Integer, Double> cut : shortestFirst) {
            int e = cut.getKey();
            int end = cut.getValue() < 0.5 ? 0 : 1;
            if (Math.abs(cut.getValue() - end) <= SLIDE && !moved.get(mesh.edgeVertex(e, 1 - end)) && partners[e] < 0) {
                slide(mesh.edgeVertex(e, end), e, mesh.edgePoint(e, cut.getValue()));
            }
        }
    }

    /** A circle may pass close to a vertex and cross none of its edges there. */
    private void ontoPassingArcs() {
        Contour contour = crossings.contour;
        for (int v = 0; v < mesh.vertexCount() && contour.curvature() > 0; v++) {
            Point from = mesh.point(v);
            double distance = Math.abs(contour.offset(from));
            if (distance * contour.curvature() < SLIDE
                    && stars.trianglesAt(v).allMatch(t -> distance * Crossings.size(mesh, t) < SLIDE * 2 * mesh.area(t))
                    && crossings.reaches(from, distance)) {
                slide(v, -1, contour.near(from).through());
            }
        }
    }

    private void slide(int v, int along, Point to) {
        Point from = mesh.point(v);
        if (!moved.get(v)
                && crossings.side(from) != 0
                && stars.maySlide(v, along)
                && stars.staysOpen(xy, v, to)
                && !fixed.test(from)
                && mesh.meshLabels.points().values().stream().noneMatch(named -> named.contains(from))) {
            moved.set(v, move(v, to));
        }
    }

    /** Moves a vertex with its curved triangles, unless one of them would fold. */
    private boolean move(int v, Point to) {
        xy[2 * v] = to.x();
        xy[2 * v + 1] = to.y();
        Map<Integer, ControlNet> nets = new TreeMap<>();
        for (int t : stars.trianglesAt(v).filter(mesh::isCurved).toArray()) {
            ControlNet net = mesh.patch(t).net.copy();
            int origin = mesh.vertex(t, 0);
            net.moveOrigin(xy[2 * origin] - mesh.x(origin), xy[2 * origin + 1] - mesh.y(origin));
            net.pinCorners(xy, origin, mesh.vertex(t, 1), mesh.vertex(t, 2));
            if (folds(mesh, xy, t, net)) {
                xy[2 * v] = mesh.x(v);
                xy[2 * v + 1] = mesh.y(v);
                return false;
            }
            nets.put(t, net);
        }
        nets.forEach((t, net) -> patches[t] = new CurvedPatch(net));
        return true;
    }

    static boolean folds(Mesh mesh, double[] xy, int t, ControlNet net) {
        double straight = Measures.cross(xy, mesh.vertex(t, 0), mesh.vertex(t, 1), mesh.vertex(t, 2));
        return Folds.find(net, Math.abs(straight), false).isPresent();
    }
}
