package org.trispline.meshes.internal.mesher;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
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
    private static final double SMOOTH_MARGIN = 1e-3;

    private static final double ROUGH_MARGIN = 1e-6;

    /** The outline grazes a line if it stays within the margin for this many times that distance. */
    private static final double GRAZING = 20;

    /** An interval of the coordinate along a line. */
    private record Gap(double from, double to) {}

    /** By axis, the places of the lines, and of those among them on which the surface is less than C2. */
    private final double[][] lines = new double[2][];

    private final double[][] rough = new double[2][];

    /** By axis, the length of a unit step. */
    private final double[] scales = new double[2];

    /** @param triangles how many the mesh would have without these lines */
    KnotLines(Surface surface, Envelope bounds, Stretch stretch, double triangles) {
        double[][] widths = new double[2][];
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
            scales[axis] = scale;
            double[] ends = DoubleStream.concat(DoubleStream.of(low, high), Arrays.stream(lines[axis]))
                    .sorted()
                    .toArray();
            widths[axis] = IntStream.range(1, ends.length)
                    .mapToDouble(i -> scale * (ends[i] - ends[i - 1]))
                    .toArray();
        }
        double cost = Arrays.stream(widths[0])
                .flatMap(width -> Arrays.stream(widths[1]).map(height -> 2 * Math.max(width / height, height / width)))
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

    /** Adds segments along the lines, and a point wherever they meet another one. The outline is then to be noded. */
    boolean addTo(PlanarGraph outline) {
        Envelope bounds = outline.bounds();
        double tolerance = Math.max(outline.tolerance * bounds.getDiameter(), 16 * outline.roundOff()) / 2;
        for (int axis = 0; axis < 2; axis++) {
            List<Span> courses = outline.segments.stream().map(outline::course).toList();
            double band = SMOOTH_MARGIN * (axis == 0 ? bounds.getWidth() : bounds.getHeight());
            for (double at : lines[axis]) {
                TreeSet<Double> stops = new TreeSet<>();
                for (Span course : courses) {
                    for (double parameter : Crossings.of(course, axis, at, tolerance)) {
                        stops.add(Points.get(course.point(parameter), 1 - axis));
                    }
                }
                if (stops.size() > 1) {
                    List<Gap> gaps = Arrays.binarySearch(rough[axis], at) >= 0
                            ? List.of()
                            : grazings(courses, axis, at, band, tolerance);
                    double from = stops.first();
                    for (Gap gap : gaps) {
                        addStretch(outline, axis, at, stops, from, Math.min(gap.from(), stops.last()));
                        from = Math.max(from, gap.to());
                    }
                    addStretch(outline, axis, at, stops, from, stops.last());
                }
            }
        }
        return lines[0].length + lines[1].length > 0;
    }

    private static void addStretch(
            PlanarGraph outline, int axis, double at, NavigableSet<Double> stops, double from, double to) {
        if (from < to) {
            stops.subSet(from, false, to, false).forEach(stop -> outline.addPoint(Points.of(axis, at, stop)));
            outline.segments.add(new PlanarGraph.Segment(
                    outline.addPoint(Points.of(axis, at, from)),
                    outline.addPoint(Points.of(axis, at, to)),
                    PlanarGraph.UNDIVIDED,
                    PlanarGraph.UNDIVIDED,
                    List.of()));
        }
    }

    /**
     * The stretches of a line, ascending, that the outline runs close beside or crosses very flatly. Filling the sliver
     * between them would take thousands of triangles, and the surface hardly differs from a smooth one there.
     */
    private List<Gap> grazings(List<Span> courses, int axis, double at, double band, double tolerance) {
        List<Gap> near = new ArrayList<>();
        for (Span course : courses) {
            TreeSet<Double> parameters = new TreeSet<>(List.of(0.0, 1.0));
            parameters.addAll(Crossings.of(course, axis, at - band, 0));
            parameters.addAll(Crossings.of(course, axis, at + band, 0));
            boolean isOnLine = course.isStraight()
                    && Crossings.of(course, axis, at, tolerance).size() == 2;
            double before = 0;
            for (double after : parameters.tailSet(0.0, false)) {
                if (!isOnLine && Math.abs(Points.get(course.point((before + after) / 2), axis) - at) < band) {
                    double first = Points.get(course.point(before), 1 - axis);
                    double second = Points.get(course.point(after), 1 - axis);
                    near.add(new Gap(Math.min(first, second), Math.max(first, second)));
                }
                before = after;
            }
        }
        near.sort(Comparator.comparingDouble(Gap::from));
        double along = band * scales[axis] / scales[1 - axis];
        List<Gap> merged = new ArrayList<>();
        for (Gap gap : near) {
            Gap last = !merged.isEmpty()
                            && gap.from() <= merged.get(merged.size() - 1).to()
                    ? merged.remove(merged.size() - 1)
                    : new Gap(gap.from() - along, gap.to());
            merged.add(new Gap(last.from(), Math.max(last.to(), gap.to() + along)));
        }
        merged.removeIf(gap -> gap.to() - gap.from() < GRAZING * along);
        return merged;
    }
}
