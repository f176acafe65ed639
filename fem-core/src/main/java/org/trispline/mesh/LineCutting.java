package org.trispline.mesh;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.trispline.Point;
import org.trispline.mesh.internal.condition.Hull;
import org.trispline.mesh.internal.condition.PointSet;
import org.trispline.mesh.internal.condition.StraightLine;
import org.trispline.mesh.internal.group.EdgeProbes;
import org.trispline.mesh.internal.group.Stars;

/**
 * Gives a mesh edges along a straight line, as far as a set reaches. A vertex close to the line slides onto it if that
 * changes no named part; the other edges that the line crosses are cut there.
 */
final class LineCutting {
    /** A vertex slides by at most this part of an edge. */
    private static final double SLIDE = 0.2;

    /** No edge is cut closer to an end than this part of it. */
    private static final double SLIVER = 1e-3;

    private final PointSet set;
    private final StraightLine line;

    private LineCutting(PointSet set, StraightLine line) {
        this.set = set;
        this.line = line;
    }

    /** Empty if the line meets a curved triangle, or passes very close to a vertex that cannot move. */
    static Optional<Mesh> cut(Mesh start, PointSet set, StraightLine line) {
        LineCutting cutting = new LineCutting(set, line);
        Mesh mesh = cutting.slid(start);
        Map<Integer, Double> cuts = cutting.crossings(mesh);
        for (Map.Entry<Integer, Double> cut : cuts.entrySet()) {
            int e = cut.getKey();
            boolean curved = mesh.isCurved(mesh.edgeTriangle(e, 0))
                    || (!mesh.isBoundary(e) && mesh.isCurved(mesh.edgeTriangle(e, 1)));
            if (curved || Math.min(cut.getValue(), 1 - cut.getValue()) < SLIVER) {
                return Optional.empty();
            }
        }
        return Optional.of(Subdivision.across(mesh, cuts, false));
    }

    /** By edge, the parameter at which the line crosses it, in the triangles that the set may reach. */
    private Map<Integer, Double> crossings(Mesh mesh) {
        Map<Integer, Double> crossings = new TreeMap<>();
        for (int e = 0; e < mesh.edgeCount(); e++) {
            double from = line.offset(mesh.point(mesh.edgeVertex(e, 0)));
            double to = line.offset(mesh.point(mesh.edgeVertex(e, 1)));
            if (from * to < 0 && (reaches(mesh, mesh.edgeTriangle(e, 0)) || reaches(mesh, mesh.edgeTriangle(e, 1)))) {
                crossings.put(e, from / (from - to));
            }
        }
        return crossings;
    }

    private boolean reaches(Mesh mesh, int t) {
        if (t < 0) {
            return false;
        }
        Point a = mesh.point(mesh.vertex(t, 0));
        Hull hull = new Hull(a, mesh.point(mesh.vertex(t, 1)), mesh.point(mesh.vertex(t, 2)), 4 * Hull.reach(a));
        return set.cover(hull) != PointSet.Cover.NONE;
    }

    private Mesh slid(Mesh mesh) {
        List<Map.Entry<Integer, Double>> shortestFirst =
                new ArrayList<>(crossings(mesh).entrySet());
        shortestFirst.sort(Comparator.comparingDouble(
                cut -> Math.min(cut.getValue(), 1 - cut.getValue()) * EdgeProbes.chord(mesh, cut.getKey())));
        Stars stars = new Stars(mesh, mesh.meshLabels.tags(), mesh.meshLabels.regions(), set::contains);
        double[] xy = mesh.xy.clone();
        BitSet moved = new BitSet();
        int[] partners = Seams.partners(mesh);
        for (Map.Entry<Integer, Double> cut : shortestFirst) {
            int e = cut.getKey();
            int end = cut.getValue() < 0.5 ? 0 : 1;
            int v = mesh.edgeVertex(e, end);
            Point to = mesh.edgePoint(e, cut.getValue());
            if (Math.abs(cut.getValue() - end) <= SLIDE
                    && !moved.get(v)
                    && !moved.get(mesh.edgeVertex(e, 1 - end))
                    && partners[e] < 0
                    && stars.trianglesAt(v).noneMatch(mesh::isCurved)
                    && stars.maySlide(v, e)
                    && stars.staysOpen(xy, v, to)) {
                moved.set(v);
                xy[2 * v] = to.x();
                xy[2 * v + 1] = to.y();
            }
        }
        return new Mesh(xy, mesh.topology, mesh.meshLabels, mesh.patches, mesh.bisectionSides);
    }
}
