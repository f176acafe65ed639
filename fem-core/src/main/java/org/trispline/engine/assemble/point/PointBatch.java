package org.trispline.engine.assemble.point;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.trispline.Point;
import org.trispline.Point3;
import org.trispline.engine.space.ReferenceSides;
import org.trispline.engine.space.TriangleMap;
import org.trispline.mesh.Mesh;
import org.trispline.mesh.surface.Surface;

/** One thread's batch of physical points, with what an expression may ask of each. */
public class PointBatch {
    public int count;

    /** Changes whenever the points are set, and no two batches share a value. */
    Object moves = new Object();

    /** The triangle whose data hold at each point. */
    public int[] triangles = {};

    public double[] x = {};
    public double[] y = {};
    public double[] normalX = {};
    public double[] normalY = {};
    public double[] size = {};

    /** Points just inside the triangle, for points on its edges. */
    public double[] insideX = {};

    public double[] insideY = {};

    /** Whether they lie on an edge that has the domain on both sides. */
    public boolean twoSided;

    /** Sets the count. The values are lost if the arrays have to grow. */
    public final void resize(int newCount) {
        count = newCount;
        moves = new Object();
        if (x.length < count) {
            triangles = new int[count];
            x = new double[count];
            y = new double[count];
            normalX = new double[count];
            normalY = new double[count];
            size = new double[count];
            insideX = new double[count];
            insideY = new double[count];
        }
    }

    /** The values of a symbol that belongs to the fields or to a kernel's geometry. Plain points know no solution, and give one half. */
    public double[] row(int symbol, State state) {
        double[] half = new double[count];
        Arrays.fill(half, 0.5);
        return half;
    }

    /** The same points in the opposite order, as the triangle across their edge sees them. Plain points have only themselves. */
    public PointBatch far() {
        return this;
    }

    /** The value of a {@link org.trispline.engine.lower.Symbol.Kind#SEAM}. */
    int onSeam(int seam) {
        return 0;
    }

    public final Point point(int index) {
        return new Point(x[index], y[index]);
    }

    /** The longest distance between two corners of the map's triangle. It moves the map within that. */
    public static double sizeOf(TriangleMap map) {
        Optional<Surface> surface = map.mesh().surface();
        if (surface.isPresent()) {
            return sizeOn(surface.get(), map.mesh(), map.triangle());
        }
        double longest = 0;
        map.at(0, 1);
        for (int corner = 0; corner < 3; corner++) {
            double fromX = map.x();
            double fromY = map.y();
            map.at(ReferenceSides.xi(corner, 0), ReferenceSides.eta(corner, 0));
            longest = Math.max(longest, (map.x() - fromX) * (map.x() - fromX) + (map.y() - fromY) * (map.y() - fromY));
        }
        return Math.sqrt(longest);
    }

    /** By the surface's tangents at the centre, which no chord across a coarse triangle shortens. */
    private static double sizeOn(Surface surface, Mesh mesh, int triangle) {
        List<Point3> jet = surface.jet(mesh.point(triangle, 1.0 / 3, 1.0 / 3), 1);
        double longest = 0;
        for (int corner = 0; corner < 3; corner++) {
            Point from = mesh.point(mesh.vertex(triangle, corner));
            Point to = mesh.point(mesh.vertex(triangle, (corner + 1) % 3));
            Point3 side = jet.get(1).times(to.x() - from.x()).plus(jet.get(2).times(to.y() - from.y()));
            longest = Math.max(longest, side.length());
        }
        return longest;
    }
}
