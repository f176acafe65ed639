package org.trispline.engine.mesh;

import org.trispline.Point;
import org.trispline.mesh.Mesh;
import org.trispline.mesh.internal.condition.Hull;

/** The terms on which {@link MeshAccess} gives a mesh edges and vertices where data jump. */
public final class Cuts {
    /** The tag of the edges that were cut in. Smooth spaces follow only those inner curves that have a name. */
    public static final String TAG = "cut along data";

    /**
     * What a cut may cost.
     *
     * @param aspect the greatest ratio of length to height in a triangle beside the cut
     */
    public record Limits(int triangles, double aspect) {}

    /** The part of a contour that is to become edges. */
    @FunctionalInterface
    public interface Extent {
        /** Whether it comes within about a distance of a point of the contour. */
        boolean reaches(Point point, double distance);
    }

    /** A cut mesh. It is not complete if arcs were left out that would fold a triangle, as where two curves touch, or if it breaks the limits. */
    public record Cut(Mesh mesh, boolean complete) {}

    private Cuts() {}

    /** How far round-off may have moved a point. A contour that passes closer to a vertex passes through it. */
    public static double roundOff(Point point) {
        return Hull.reach(point);
    }
}
