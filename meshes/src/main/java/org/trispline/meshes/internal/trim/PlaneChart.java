package org.trispline.meshes.internal.trim;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.trispline.Point;
import org.trispline.Point3;
import org.trispline.mesh.surface.Surface;

/** A plane. If it is square to one of the model's axes, its coordinates are the model's other two. */
public final class PlaneChart implements Chart {
    private final Frame frame;
    private final Surface surface;

    public PlaneChart(Frame plane) {
        Point3 normal = plane.z();
        Point3 foot = normal.times(normal.dot(plane.origin()));
        Frame model = Frame.STANDARD;
        if (normal.x() == 0 && normal.y() == 0) {
            frame = model.at(foot);
        } else if (normal.z() == 0 && normal.x() * normal.y() == 0) {
            frame = new Frame(foot, normal.x() == 0 ? model.x() : model.y(), model.z(), normal);
        } else {
            frame = plane;
        }
        surface = frame.surface("x", "y", "0");
    }

    @Override
    public Surface surface() {
        return surface;
    }

    @Override
    public Point parameters(Point3 point, @Nullable Point near) {
        Point3 local = frame.local(point);
        return new Point(local.x(), local.y());
    }

    @Override
    public double sweptArea(Point at, Point step, Point origin) {
        return (at.x() - origin.x()) * step.y();
    }

    @Override
    public Optional<String> warning() {
        return frame.z().equals(Frame.STANDARD.z())
                ? Optional.empty()
                : Optional.of("The face is a plane domain of its own: its x runs along " + frame.x()
                        + " of the model, and" + " its y along " + frame.y() + ", from " + frame.origin() + ".");
    }

    @Override
    public boolean isPlane() {
        return true;
    }
}
