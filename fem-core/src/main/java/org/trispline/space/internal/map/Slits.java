package org.trispline.space.internal.map;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.trispline.Point;
import org.trispline.engine.space.GluedSpace;
import org.trispline.engine.space.Location;
import org.trispline.engine.space.ReferenceSides;
import org.trispline.engine.space.Slit;
import org.trispline.mesh.Mesh;
import org.trispline.space.internal.search.PointSearch;

/** Finds where a map lays one part of the boundary on another. */
public final class Slits {
    /** The widest gap that counts as a slit, in heights of a triangle. It allows for a rounded angle such as 6.283. */
    private static final double NARROW = 1e-2;

    /** Points coincide within this share of a triangle's size. */
    private static final double CLOSED = 1e-4;

    /** Off centre, so that the probe meets no vertex of a finer side. */
    private static final double ALONG = 0.382;

    private final GluedSpace space;
    private final Mesh mesh;

    private Slits(GluedSpace space) {
        this.space = space;
        mesh = space.mesh();
    }

    public static List<Slit> of(GluedSpace mapped, PointSearch search) {
        Slits slits = new Slits(mapped);
        Map<List<Integer>, Slit> found = new LinkedHashMap<>();
        for (int edge : mapped.mesh().edges("all")) {
            if (!slits.isCollapsed(edge)) {
                Point place = slits.image(edge, ALONG);
                for (Location there : search.findAll(place.x(), place.y())) {
                    slits.partners(edge, there)
                            .forEach(other -> found.putIfAbsent(
                                    List.of(Math.min(edge, other), Math.max(edge, other)),
                                    new Slit(edge, other, withoutNoise(place))));
                }
            }
        }
        return List.copyOf(found.values());
    }

    /** The place is for a message, and slits often run along an axis. */
    private static Point withoutNoise(Point place) {
        double noise = 1e-12 * Math.max(Math.abs(place.x()), Math.abs(place.y()));
        return new Point(Math.abs(place.x()) < noise ? 0 : place.x(), Math.abs(place.y()) < noise ? 0 : place.y());
    }

    /** Edges with the same ends are partners even if their middles were interpolated differently. */
    private IntStream partners(int edge, Location there) {
        double[] heights = {there.eta(), 1 - there.xi() - there.eta(), there.xi()};
        return IntStream.range(0, 3)
                .filter(side -> mesh.isBoundary(mesh.edge(there.triangle(), side)))
                .filter(side -> Math.abs(heights[side]) <= NARROW || shareEnds(edge, mesh.edge(there.triangle(), side)))
                .map(side -> mesh.edge(there.triangle(), side))
                .filter(other -> other != edge && !isCollapsed(other) && !touchInMesh(edge, other));
    }

    private boolean shareEnds(int edge, int other) {
        double gap = Math.max(
                image(edge, 0).distance(image(other, 1)), image(edge, 1).distance(image(other, 0)));
        return gap <= CLOSED * image(edge, 0).distance(image(edge, 1));
    }

    /** The two sides of a slit that the mesh has itself are meant to be apart. */
    private boolean touchInMesh(int edge, int other) {
        Point probe = mesh.edgePoint(edge, 0.5);
        Point start = mesh.edgePoint(other, 0);
        Point end = mesh.edgePoint(other, 1);
        double length = start.distance(end);
        return Math.min(
                        probe.distance(mesh.edgePoint(other, 0.5)),
                        probe.distance(start) + probe.distance(end) - length)
                <= CLOSED * CLOSED * length;
    }

    private boolean isCollapsed(int edge) {
        Point centre = space.point(mesh.edgeTriangle(edge, 0), 1.0 / 3, 1.0 / 3);
        return !(image(edge, 0).distance(image(edge, ALONG)) > CLOSED * centre.distance(image(edge, 0)));
    }

    /** The physical point at a fraction of a boundary edge, counter-clockwise in the mesh. */
    private Point image(int edge, double fraction) {
        int triangle = mesh.edgeTriangle(edge, 0);
        int side = mesh.side(triangle, edge);
        return space.point(triangle, ReferenceSides.xi(side, fraction), ReferenceSides.eta(side, fraction));
    }
}
