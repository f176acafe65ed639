package org.trispline.meshes.internal.trim;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.trispline.Point;
import org.trispline.Point3;
import org.trispline.mesh.surface.Surface;

/** A surface with the way back from space to its parameters. These are about lengths, and its normal is the face's. */
public interface Chart {
    Surface surface();

    /** The parameters of a point on or close to the surface. Where several mean it, those nearest to a guess. */
    Point parameters(Point3 point, @Nullable Point near);

    default Range range(int axis) {
        return Range.ENDLESS;
    }

    /** What a step along a loop adds to the area that the loop has on its left. */
    default double sweptArea(Point at, Point step, Point origin) {
        return FaceArea.strip(surface(), origin.x(), at) * step.y();
    }

    /** What users must know of the parameters. */
    default Optional<String> warning() {
        return Optional.empty();
    }

    /** Whether the parameters are the coordinates of an ordinary plane domain. */
    default boolean isPlane() {
        return false;
    }
}
