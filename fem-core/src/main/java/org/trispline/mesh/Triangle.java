package org.trispline.mesh;

import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.trispline.Point;

/** One triangle of a mesh, as conditions see it. */
public final class Triangle {
    /** What a condition has asked its triangles for. */
    static final class Questions {
        boolean centre;

        /** Whether it asked for a number, a corner or an area, which a part of the triangle does not share. */
        boolean shape;

        final Set<String> regions = new HashSet<>();
    }

    private final Mesh mesh;
    private final int index;

    /** The point that stands in for the centre, while a condition is tried all over the triangle. */
    private final @Nullable Point probe;

    private final @Nullable Questions asked;

    Triangle(Mesh mesh, int index, @Nullable Point probe, @Nullable Questions asked) {
        this.mesh = mesh;
        this.index = index;
        this.probe = probe;
        this.asked = asked;
    }

    /** The number of the triangle in its mesh, from 0. */
    public int index() {
        noteShape();
        return index;
    }

    /** Corner 0, 1 or 2, counter-clockwise. */
    public Point corner(int corner) {
        noteShape();
        return mesh.point(mesh.vertex(index, corner));
    }

    /** The barycentre; on a curved triangle, the image of the reference triangle's. */
    public Point centre() {
        if (asked != null) {
            asked.centre = true;
        }
        return probe != null ? probe : mesh.point(index, 1.0 / 3, 1.0 / 3);
    }

    /** The true area, also of a curved triangle. */
    public double area() {
        noteShape();
        return mesh.area(index);
    }

    /** Whether the triangle belongs to a region; an unknown region is refused. */
    public boolean in(String region) {
        if (asked != null) {
            asked.regions.add(region);
        }
        return mesh.meshLabels.regions().contains(region, index);
    }

    private void noteShape() {
        if (asked != null) {
            asked.shape = true;
        }
    }

    @Override
    public String toString() {
        return "triangle " + index + " at " + centre();
    }
}
