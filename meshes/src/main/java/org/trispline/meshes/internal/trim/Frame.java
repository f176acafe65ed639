package org.trispline.meshes.internal.trim;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.trispline.Point3;
import org.trispline.mesh.surface.Surface;

/** An origin and three axes in space. They are at right angles and of one length, but may be left-handed. */
public record Frame(Point3 origin, Point3 x, Point3 y, Point3 z) {
    public static final Frame STANDARD =
            new Frame(new Point3(0, 0, 0), new Point3(1, 0, 0), new Point3(0, 1, 0), new Point3(0, 0, 1));

    /** A smaller component of a direction is round-off, and would only lengthen formulas. */
    private static final double NOISE = 1e-13;

    /** The right-handed frame with this z axis whose x axis leans toward a direction, unless that is parallel. */
    public static Frame of(Point3 origin, Point3 axis, Point3 toward) {
        Point3 z = clean(axis);
        Point3 lean = z.cross(toward).length() > 1e-9 * toward.length()
                ? toward
                : Math.abs(z.x()) < 0.9 ? STANDARD.x : STANDARD.y;
        Point3 x = clean(lean.minus(z.times(z.dot(lean))));
        return new Frame(origin, x, clean(z.cross(x)), z);
    }

    private static Point3 clean(Point3 direction) {
        Point3 unit = direction.unit();
        return new Point3(clean(unit.x()), clean(unit.y()), clean(unit.z())).unit();
    }

    private static double clean(double component) {
        return Math.abs(component) < NOISE ? 0 : component;
    }

    public Point3 point(Point3 local) {
        return origin.plus(vector(local));
    }

    public Point3 vector(Point3 local) {
        return x.times(local.x()).plus(y.times(local.y())).plus(z.times(local.z()));
    }

    public Point3 local(Point3 point) {
        Point3 offset = point.minus(origin);
        return new Point3(offset.dot(x), offset.dot(y), offset.dot(z)).times(1 / x.dot(x));
    }

    /** The frame that first places by another, and then by this one. */
    public Frame after(Frame inner) {
        return new Frame(point(inner.origin), vector(inner.x), vector(inner.y), vector(inner.z));
    }

    public Frame inverse() {
        Frame turn = new Frame(STANDARD.origin, x, y, z);
        return new Frame(
                local(STANDARD.origin), turn.local(STANDARD.x), turn.local(STANDARD.y), turn.local(STANDARD.z));
    }

    public Frame scaled(double factor) {
        return new Frame(origin, x.times(factor), y.times(factor), z.times(factor));
    }

    Frame at(Point3 other) {
        return new Frame(other, x, y, z);
    }

    /** Mirrors the frame if asked to, which turns the normal of a surface that is written in it. */
    Frame mirroredIf(boolean mirrors) {
        return mirrors ? new Frame(origin, x, y.times(-1), z) : this;
    }

    /** The surface whose coordinates in this frame are three formulas. */
    Surface surface(String... local) {
        List<Point3> axes = List.of(x, y, z);
        List<String> coordinates = IntStream.range(0, 3)
                .mapToObj(c -> {
                    List<String> terms = new ArrayList<>(origin.get(c) == 0 ? List.of() : List.of("" + origin.get(c)));
                    for (int k = 0; k < 3; k++) {
                        double factor = axes.get(k).get(c);
                        if (factor != 0) {
                            terms.add((factor == 1 ? "" : "(" + factor + ")*") + "(" + local[k] + ")");
                        }
                    }
                    return String.join("+", terms);
                })
                .toList();
        return Surface.parse(String.join(";", coordinates));
    }
}
