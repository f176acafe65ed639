package org.trispline.meshes.internal.mesher;

import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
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
import org.trispline.meshes.internal.outline.Crossings;
import org.trispline.meshes.internal.outline.PlanarGraph;
import org.trispline.meshes.internal.outline.Points;

/** The lines on which a spline surface is less smooth. Elements have their full order only if edges lie on them. */
public final class KnotLines {
    /** Lines on which the surface is C2 are followed if that takes no more triangles, or no more than are wanted anyway. */
    private static final double AFFORDABLE = 2500;

    /** A line that would cut off less than this share of the domain's width is left out: if C2, and if not. */
    private static final double SMOOTH_MARGIN = 2e-3;

    private static final double ROUGH_MARGIN = 1e-6;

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
            double scale = stretch.apply(Points.of(axis, 1, 0)).distance(new Point(0, 0));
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
                        .anyMatch(at -> Math.abs(Points.get(point, axis) - at) <= Cuts.roundOff(point)));
        for (int axis = 0; axis < 2; axis++) {
            for (double at : knots.lines[axis]) {
                Contour line = new Contour(Points.of(axis, at, 0), 1 - axis, axis, 0);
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
                    for (double parameter : Crossings.of(course, axis, at, tolerance)) {
                        stops.add(Points.get(course.point(parameter), 1 - axis));
                    }
                }
                int first = outline.points.size();
                for (double stop : stops) {
                    outline.addPoint(Points.of(axis, at, stop));
                }
                if (stops.size() > 1) {
                    outline.segments.add(new PlanarGraph.Segment(
                            first, outline.points.size() - 1, PlanarGraph.UNDIVIDED, PlanarGraph.UNDIVIDED, List.of()));
                }
            }
        }
        return lines[0].length + lines[1].length > 0;
    }
}
