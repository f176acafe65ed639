package org.trispline.space.internal.control;

import java.util.ArrayList;
import java.util.List;
import org.trispline.Point;
import org.trispline.engine.space.GluedSpace;
import org.trispline.engine.space.Numbering;
import org.trispline.engine.support.Parallel;
import org.trispline.mesh.Mesh;
import org.trispline.space.internal.control.JoinedVertices.Copy;

/** Gives each vertex its control triangle. Vertices that a seam joins share one, so that their B-splines join too. */
public final class ControlSearch {
    private final Mesh mesh;
    private final Numbering numbering;
    private final int[] owners;
    private final HeldPoints held;
    private final JoinedVertices joined;
    private final Point[] offsets;

    private ControlSearch(GluedSpace space, int[] owners) {
        mesh = space.mesh();
        numbering = space.numbering();
        this.owners = owners;
        held = new HeldPoints(space);
        joined = new JoinedVertices(mesh);
        offsets = new Point[space.size()];
    }

    /** By unknown, the way from its vertex to its corner of the control triangle. {@code owners} is by vertex. */
    public static Point[] offsets(GluedSpace space, int[] owners) {
        ControlSearch search = new ControlSearch(space, owners);
        Parallel.ranges(owners.length, 512, () -> (from, to) -> {
            for (int vertex = from; vertex < to; vertex++) {
                search.enclose(vertex);
            }
        });
        return search.offsets;
    }

    private void enclose(int vertex) {
        List<Copy> copies = joined.copies(vertex);
        if (copies.stream().anyMatch(copy -> copy.vertex() < vertex)) {
            return;
        }
        List<Point> points = new ArrayList<>();
        List<Point> normals = new ArrayList<>();
        copies.forEach(copy -> gather(copy, points, normals));
        List<Point> corners = EnclosingTriangle.around(points, normals);
        for (Copy copy : copies) {
            for (int corner = 0; corner < 3; corner++) {
                offsets[3 * owners[copy.vertex()] + corner] = copy.turn(corners.get(corner));
            }
        }
    }

    private void gather(Copy copy, List<Point> points, List<Point> normals) {
        int owner = owners[copy.vertex()];
        for (int i = numbering.incidenceStart(owner); i < numbering.incidenceStart(owner + 1); i++) {
            int triangle = numbering.triangle(numbering.incidentSlot(i));
            int corner = numbering.incidentPlace(i);
            held.at(triangle, corner).forEach(point -> points.add(copy.turnBack(point)));
            for (int side : new int[] {corner, (corner + 2) % 3}) {
                int edge = mesh.edge(triangle, side);
                if (mesh.isBoundary(edge) && !joined.isSeam(edge)) {
                    normals.add(copy.turnBack(outwardNormal(triangle, side, copy.vertex())));
                }
            }
        }
    }

    private Point outwardNormal(int triangle, int side, int vertex) {
        int edge = mesh.edge(triangle, side);
        Point along = mesh.edgeTangent(edge, mesh.edgeVertex(edge, 0) == vertex ? 0 : 1);
        double sign = mesh.edgeVertex(edge, 0) == mesh.vertex(triangle, side) ? 1 : -1;
        return new Point(sign * along.y(), -sign * along.x());
    }
}
