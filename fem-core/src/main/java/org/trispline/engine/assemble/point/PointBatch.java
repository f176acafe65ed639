package org.trispline.engine.assemble.point;

import java.util.Arrays;
import org.trispline.Point;
import org.trispline.engine.space.ReferenceSides;
import org.trispline.engine.space.TriangleMap;

/** One thread's batch of physical points, with what an expression may ask of each. */
public class PointBatch {
    public int count;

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

    public final Point point(int index) {
        return new Point(x[index], y[index]);
    }

    /** The longest distance between two corners of the map's triangle. It moves the map within that. */
    public static double sizeOf(TriangleMap map) {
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
}
