package org.trispline.engine.mesh;

import java.util.stream.IntStream;
import org.trispline.InputException;
import org.trispline.Point;
import org.trispline.Point3;
import org.trispline.mesh.Mesh;
import org.trispline.mesh.Seam;
import org.trispline.mesh.surface.Surface;

/** The rotation in space that carries a surface's one side of a seam onto the other. It is none where the surface closes. */
public final class SeamTurn {
    /** Seams match to about six digits, but a closing angle may be rounded, as 6.2832 is. */
    private static final double ALIKE = 1e-4;

    private final Point3[] from;
    private final Point3[] to;
    private final boolean closes;

    /** @throws InputException if no one rigid motion fits the whole seam */
    public SeamTurn(Mesh mesh, Seam seam) {
        Surface surface = mesh.surface().orElseThrow();
        int[] pairs = IntStream.range(0, seam.size()).toArray();
        Point3[][] first = frames(mesh, seam, seam.size() / 2);
        from = first[0];
        to = first[1];
        double length = IntStream.of(pairs)
                .mapToDouble(pair -> mesh.edgeLength(seam.fromEdge(pair)))
                .sum();
        closes = from[3].distance(to[3]) <= ALIKE * length;
        for (int pair : pairs) {
            Point3[][] both = frames(mesh, seam, pair);
            if (!(image(both[0][3]).distance(both[1][3]) <= ALIKE * length)
                    || !(closes || apply(both[0][2]).distance(both[1][2]) <= 100 * ALIKE)) {
                throw new InputException("On the surface, '" + seam.fromTag() + "' and '" + seam.toTag()
                        + "' differ in shape near " + surface.point(mesh.edgePoint(seam.fromEdge(pair), 0.5))
                        + ", so they cannot be periodic. Join sides that a rigid motion carries into each other.");
            }
        }
    }

    /** On each side of one pair of edges: the tangent, the conormal, the normal and the point. */
    private static Point3[][] frames(Mesh mesh, Seam seam, int pair) {
        Point here = mesh.edgePoint(seam.fromEdge(pair), 0.5);
        Point along = mesh.edgeTangent(seam.fromEdge(pair), 0.5);
        Point turned = new Point(
                seam.cos() * along.x() - seam.sin() * along.y(), seam.sin() * along.x() + seam.cos() * along.y());
        Surface surface = mesh.surface().orElseThrow();
        return new Point3[][] {
            frame(surface, here, along), frame(surface, seam.motion().apply(here), turned)
        };
    }

    private static Point3[] frame(Surface surface, Point at, Point along) {
        Point3 tangent = surface.tangent(at, along).unit();
        Point3 normal = surface.normal(at);
        return new Point3[] {tangent, normal.cross(tangent), normal, surface.point(at)};
    }

    /** Whether any seam of a surface changes vectors in space. */
    public static boolean turnsAny(Mesh mesh) {
        return mesh.seams().stream()
                .map(seam -> new SeamTurn(mesh, seam).matrix())
                .anyMatch(rows -> rows[0][0] + rows[1][1] + rows[2][2] < 3 - ALIKE * ALIKE);
    }

    /** Whether the two sides are one curve in space. */
    public boolean closes() {
        return closes;
    }

    /** Where the motion takes a point. */
    public Point3 image(Point3 point) {
        return to[3].plus(apply(point.minus(from[3])));
    }

    /** What a vector on the first side becomes on the second. */
    public Point3 apply(Point3 vector) {
        return closes
                ? vector
                : IntStream.range(0, 3)
                        .mapToObj(axis -> to[axis].times(from[axis].dot(vector)))
                        .reduce(Point3::plus)
                        .orElseThrow();
    }

    /** The rows of the rotation. */
    public double[][] matrix() {
        Point3[] columns = {apply(new Point3(1, 0, 0)), apply(new Point3(0, 1, 0)), apply(new Point3(0, 0, 1))};
        double[][] rows = new double[3][3];
        for (int at = 0; at < 9; at++) {
            double entry = columns[at % 3].get(at / 3);
            // Round-off would tie components together that the seam leaves apart.
            rows[at / 3][at % 3] = Math.abs(entry) < 1e-12 ? 0 : entry;
        }
        return rows;
    }
}
