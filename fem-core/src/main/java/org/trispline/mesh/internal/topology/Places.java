package org.trispline.mesh.internal.topology;

import java.util.function.IntToLongFunction;
import org.trispline.InputException;
import org.trispline.Point;

/** Names vertices and triangles for messages, by the numbers that they had in their file. */
public final class Places {
    /** Keeps products of a few coordinates finite. */
    private static final double MAX_COORDINATE = 1e60;

    private final double[] xy;
    private final IntToLongFunction vertexLabels;
    private final IntToLongFunction triangleLabels;

    public Places(double[] xy, IntToLongFunction vertexLabels, IntToLongFunction triangleLabels) {
        this.xy = xy;
        this.vertexLabels = vertexLabels;
        this.triangleLabels = triangleLabels;
    }

    public static void requireCoordinates(double x, double y, long label) {
        if (!(Math.abs(x) <= MAX_COORDINATE && Math.abs(y) <= MAX_COORDINATE)) {
            throw new InputException(
                    "Node " + label + " lies at " + new Point(x, y) + ": give finite coordinates below 1e60.");
        }
    }

    private long vertexLabel(int v) {
        return vertexLabels.applyAsLong(v);
    }

    public long triangleLabel(int t) {
        return triangleLabels.applyAsLong(t);
    }

    public Point point(int v) {
        return new Point(xy[2 * v], xy[2 * v + 1]);
    }

    public String node(int v) {
        return "node " + vertexLabel(v) + " " + point(v);
    }

    public String edge(int a, int b) {
        return "edge from " + node(a) + " to " + node(b);
    }

    InputException overlap(int t, int other, String where) {
        return new InputException("Triangles " + triangleLabel(t) + " and " + triangleLabel(other) + " overlap " + where
                + ": correct their nodes, or mesh the domain again.");
    }
}
