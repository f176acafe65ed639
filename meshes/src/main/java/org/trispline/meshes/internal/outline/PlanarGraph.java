package org.trispline.meshes.internal.outline;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.trispline.Point;
import org.trispline.mesh.curve.Span;
import org.trispline.mesh.surface.Surface;

/**
 * What is to be meshed: points and segments that divide the plane into faces. Each face is outside or belongs
 * to a part, which it learns from the sides of its segments or from a seed inside it.
 */
public final class PlanarGraph {
    public static final int OUTSIDE = -1;

    /** The part beside a segment that does not know it. */
    public static final int UNKNOWN = -2;

    /** On both sides of a segment that only guides edges: it divides no part from another. */
    public static final int UNDIVIDED = -3;

    /** Two tags that are to be one seam. */
    public record Join(String from, String to) {}

    /** Joins two points along an arc, or straight if it has none, with the parts on its left and right. */
    public record Segment(
            int from,
            int to,
            int left,
            int right,
            List<Label> tags,
            @Nullable Span arc) {
        public Segment(int from, int to, int left, int right, List<Label> tags) {
            this(from, to, left, right, tags, null);
        }

        /** A piece of this segment, which follows {@code course}. */
        public Segment piece(int start, int end, Span course) {
            return new Segment(start, end, left, right, tags, course.isStraight() ? null : course);
        }
    }

    public record Seed(Coordinate at, int part) {}

    public final List<Coordinate> points = new ArrayList<>();
    public final List<Segment> segments = new ArrayList<>();
    public final List<Seed> seeds = new ArrayList<>();

    /** The regions of each part. Part 0 takes the enclosed faces that nothing else claims. */
    public final List<List<Label>> parts = new ArrayList<>();

    public final Map<Integer, String> regionNames = new HashMap<>();
    public final List<String> warnings = new ArrayList<>();
    public final List<String> ambiguities = new ArrayList<>();

    /** Why some names that the source suggests are no tags or regions. */
    public final Map<String, String> absences = new HashMap<>();

    /** The tags that a border gets when two parts turn out to share it. */
    public final List<Label> interfaceTags = new ArrayList<>(List.of(new Label.Named("interface")));

    /** Points closer than this share of the diameter count as one, even where round-off could tell them apart. */
    public double tolerance;

    /** The surface whose parameters the points are, if any. */
    public Optional<Surface> surface = Optional.empty();

    /** On a face of a model, the distance in space within which conditions take points for equal. */
    public OptionalDouble modelTolerance = OptionalDouble.empty();

    /** The area on the surface, if it is known. */
    public OptionalDouble surfaceArea = OptionalDouble.empty();

    /** The sides along which that surface closes on itself. */
    public final List<Join> seams = new ArrayList<>();

    public PlanarGraph() {
        parts.add(List.of());
    }

    /** A copy of the points, segments and seeds alone. */
    public PlanarGraph shape() {
        PlanarGraph copy = new PlanarGraph();
        copy.points.addAll(points);
        copy.segments.addAll(segments);
        copy.seeds.addAll(seeds);
        copy.tolerance = tolerance;
        return copy;
    }

    public int addPart(List<Label> regions) {
        parts.add(regions);
        return parts.size() - 1;
    }

    public Envelope bounds() {
        Envelope bounds = new Envelope();
        points.forEach(bounds::expandToInclude);
        for (Segment segment : segments) {
            if (segment.arc() != null) {
                bounds.expandToInclude(bounds(segment.arc()));
            }
        }
        return bounds;
    }

    public static Envelope bounds(Span span) {
        Envelope bounds = new Envelope();
        for (int i = 0; i <= span.degree(); i++) {
            bounds.expandToInclude(
                    span.controlPoint(i).x(), span.controlPoint(i).y());
        }
        return bounds;
    }

    /** The arc of a segment, or its straight line. */
    public Span course(Segment segment) {
        Span arc = segment.arc();
        return arc != null ? arc : Span.line(place(points.get(segment.from())), place(points.get(segment.to())));
    }

    public int addPoint(Point point) {
        points.add(new Coordinate(point.x(), point.y()));
        return points.size() - 1;
    }

    /** Cuts a segment at a parameter of its course, and returns the new point. The second piece is listed last. */
    public int cut(int index, double parameter) {
        Segment segment = segments.get(index);
        Span course = course(segment);
        int point = addPoint(course.point(parameter));
        segments.set(index, segment.piece(segment.from(), point, course.part(0, parameter)));
        segments.add(segment.piece(point, segment.to(), course.part(parameter, 1)));
        return point;
    }

    /** The spacing of floating-point numbers at the largest coordinate. */
    public double roundOff() {
        Envelope box = bounds();
        return Math.ulp(Math.max(Math.max(-box.getMinX(), box.getMaxX()), Math.max(-box.getMinY(), box.getMaxY())));
    }

    public static Point place(Coordinate at) {
        return new Point(at.x, at.y);
    }
}
