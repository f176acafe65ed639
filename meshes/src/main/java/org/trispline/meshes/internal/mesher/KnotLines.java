package org.trispline.meshes.internal.mesher;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;
import org.trispline.Point;
import org.trispline.engine.mesh.Contour;
import org.trispline.engine.mesh.Cuts;
import org.trispline.engine.mesh.MeshAccess;
import org.trispline.mesh.Mesh;
import org.trispline.mesh.curve.Span;
import org.trispline.mesh.surface.Surface;
import org.trispline.meshes.internal.outline.Bisection;
import org.trispline.meshes.internal.outline.PlanarGraph;

/** The lines on which a spline surface is less smooth. Elements have their full order only if edges lie on them. */
public final class KnotLines {
    /** Lines on which the surface is C2 are followed if that takes no more triangles, or no more than are wanted anyway. */
    private static final double AFFORDABLE = 2500;

    /** A line that would cut off less than this share of the domain's width is left out: if C2, and if not. */
    private static final double SMOOTH_MARGIN = 2e-3;

    private static final double ROUGH_MARGIN = 1e-6;

    private static final int SAMPLES = 16;

    /** By axis, the places of the lines. */
    private final double[][] lines = new double[2][];

    /** @param triangles how many the mesh would have without these lines */
    KnotLines(Surface surface, Envelope bounds, Stretch stretch, double triangles) {
        double[][] gaps = new double[2][];
        double[][] rough = new double[2][];
        for (int axis = 0; axis < 2; axis++) {
            double low = axis == 0 ? bounds.getMinX() : bounds.getMinY();
            double high = axis == 0 ? bounds.getMaxX() : bounds.getMaxY();
            DoubleStream.Builder all = DoubleStream.builder();
            DoubleStream.Builder needed = DoubleStream.builder();
            for (double at : surface.breaks(axis)) {
                double margin = Math.min(at - low, high - at) / (high - low);
                int continuity = margin > ROUGH_MARGIN ? surface.continuity(axis, at) : Integer.MAX_VALUE;
                if (continuity < 2) {
                    needed.add(at);
                }
                if (continuity < 2 || (continuity < Integer.MAX_VALUE && margin > SMOOTH_MARGIN)) {
                    all.add(at);
                }
            }
            lines[axis] = all.build().toArray();
            rough[axis] = needed.build().toArray();
            double scale = stretch.apply(point(axis, 1, 0)).distance(new Point(0, 0));
            double[] ends = DoubleStream.concat(DoubleStream.of(low, high), Arrays.stream(lines[axis]))
                    .sorted()
                    .toArray();
            gaps[axis] = IntStream.range(1, ends.length)
                    .mapToDouble(i -> scale * (ends[i] - ends[i - 1]))
                    .toArray();
        }
        double cost = Arrays.stream(gaps[0])
                .flatMap(width -> Arrays.stream(gaps[1]).map(height -> 2 * Math.max(width / height, height / width)))
                .sum();
        if (cost > Math.max(AFFORDABLE, triangles)) {
            System.arraycopy(rough, 0, lines, 0, 2);
        }
    }

    /** A ready mesh, cut along a surface's lines. */
    public static Mesh cutInto(Mesh start, Surface surface) {
        Envelope bounds = new Envelope();
        IntStream.range(0, start.vertexCount()).forEach(v -> bounds.expandToInclude(start.x(v), start.y(v)));
        KnotLines knots = new KnotLines(surface, bounds, Stretch.none(), start.triangleCount());
        Mesh mesh = start;
        Predicate<Point> fixed = point -> IntStream.range(0, 2)
                .anyMatch(axis -> Arrays.stream(knots.lines[axis])
                        .anyMatch(at -> Math.abs(coordinate(point, axis) - at) <= Cuts.roundOff(point)));
        for (int axis = 0; axis < 2; axis++) {
            for (double at : knots.lines[axis]) {
                Contour line = new Contour(point(axis, at, 0), 1 - axis, axis, 0);
                Cuts.Limits limits = new Cuts.Limits(Integer.MAX_VALUE, Double.POSITIVE_INFINITY);
                mesh = MeshAccess.get()
                        .cutAlong(mesh, line, (point, distance) -> true, fixed, limits)
                        .mesh();
            }
        }
        return start.hasTag(Cuts.TAG) ? mesh : MeshAccess.get().withoutTag(mesh, Cuts.TAG);
    }

    /** Adds a segment for each line, and a point wherever it meets another segment. The outline is then to be noded. */
    boolean addTo(PlanarGraph outline) {
        double tolerance = Math.max(outline.tolerance * outline.bounds().getDiameter(), 16 * outline.roundOff()) / 2;
        for (int axis = 0; axis < 2; axis++) {
            List<Span> courses = outline.segments.stream().map(outline::course).toList();
            for (double at : lines[axis]) {
                TreeSet<Double> stops = new TreeSet<>();
                for (Span course : courses) {
                    stops.addAll(crossings(course, axis, at, tolerance));
                }
                int first = outline.points.size();
                for (double stop : stops) {
                    outline.addPoint(point(axis, at, stop));
                }
                if (stops.size() > 1) {
                    outline.segments.add(new PlanarGraph.Segment(
                            first, outline.points.size() - 1, PlanarGraph.UNDIVIDED, PlanarGraph.UNDIVIDED, List.of()));
                }
            }
        }
        return lines[0].length + lines[1].length > 0;
    }

    /** The other coordinate of the places where a span crosses or touches a line. */
    private static List<Double> crossings(Span span, int axis, double at, double tolerance) {
        DoubleUnaryOperator offset = t -> coordinate(span.point(t), axis) - at;
        DoubleUnaryOperator slope = t -> coordinate(span.tangent(t), axis);
        List<Double> turns = new ArrayList<>(List.of(0.0));
        for (double i = 0; i < SAMPLES && !span.isStraight(); i++) {
            if (slope.applyAsDouble(i / SAMPLES) > 0 != slope.applyAsDouble((i + 1) / SAMPLES) > 0) {
                turns.add(root(slope, i / SAMPLES, (i + 1) / SAMPLES));
            }
        }
        turns.add(1.0);
        List<Double> found = new ArrayList<>();
        double before = 0;
        for (int i = 0; i < turns.size(); i++) {
            double here = offset.applyAsDouble(turns.get(i));
            here = Math.abs(here) <= tolerance ? 0 : here;
            if (here == 0 || here * before < 0) {
                double t = here == 0 ? turns.get(i) : root(offset, turns.get(i - 1), turns.get(i));
                found.add(coordinate(span.point(t), 1 - axis));
            }
            before = here;
        }
        return found;
    }

    private static double root(DoubleUnaryOperator function, double from, double to) {
        return Bisection.change(t -> function.applyAsDouble(t) > 0, from, to);
    }

    private static double coordinate(Point point, int axis) {
        return axis == 0 ? point.x() : point.y();
    }

    private static Point point(int axis, double at, double other) {
        return axis == 0 ? new Point(at, other) : new Point(other, at);
    }
}
