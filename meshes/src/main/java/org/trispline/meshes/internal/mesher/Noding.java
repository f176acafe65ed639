package org.trispline.meshes.internal.mesher;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.index.hprtree.HPRtree;
import org.trispline.InputException;
import org.trispline.Point;
import org.trispline.mesh.curve.Span;
import org.trispline.meshes.internal.outline.Label;
import org.trispline.meshes.internal.outline.PlanarGraph;
import org.trispline.meshes.internal.outline.PlanarGraph.Segment;

/**
 * Makes an outline's segments meet only at their ends: merges points that agree to round-off, cuts segments at the
 * points on them, and joins segments that two parts share.
 */
final class Noding {
    /** Points this many floating-point steps apart are always one. */
    private static final int MERGED_STEPS = 16;

    /** So are points too close for the mesher to grade toward, where that moves them by a negligible share. */
    private static final int UNRESOLVED_STEPS = 1024;

    private static final double NEGLIGIBLE = 2e-12;

    /** Segments with the same ends but different courses are told apart by their variant. */
    private record Ends(int low, int high, int variant) {

        @Override
        public int hashCode() {
            return low * 1_000_003 + high;
        }
    }

    private final PlanarGraph outline;
    private final List<Coordinate> listed;
    private final double tolerance;
    private final HPRtree index = new HPRtree();
    private final int[] merged;
    private final Map<Ends, Segment> pieces = new LinkedHashMap<>();

    private Noding(PlanarGraph outline) {
        this.outline = outline;
        listed = List.copyOf(outline.points);
        double roundOff = outline.roundOff();
        double unresolved = Math.min(
                UNRESOLVED_STEPS * roundOff, NEGLIGIBLE * outline.bounds().getDiameter());
        tolerance = Math.max(
                Math.max(MERGED_STEPS * roundOff, unresolved),
                outline.tolerance * outline.bounds().getDiameter());
        merged = new int[listed.size()];
        for (int i = 0; i < listed.size(); i++) {
            index.insert(new Envelope(listed.get(i)), i);
        }
    }

    static void apply(PlanarGraph outline) {
        Noding noding = new Noding(outline);
        noding.mergePoints();
        outline.segments.forEach(noding::cut);
        outline.segments.clear();
        outline.segments.addAll(noding.pieces.values());
    }

    private List<Integer> near(Envelope box, double reach) {
        box.expandBy(reach);
        List<Integer> found = new ArrayList<>();
        index.query(box, item -> found.add((Integer) item));
        return found;
    }

    private void mergePoints() {
        outline.points.clear();
        for (int i = 0; i < merged.length; i++) {
            int first = i;
            for (int other : near(new Envelope(listed.get(i)), tolerance)) {
                first = Math.min(first, other);
            }
            merged[i] = first < i ? merged[first] : outline.points.size();
            if (first == i) {
                outline.points.add(listed.get(i));
            }
        }
    }

    private void cut(Segment segment) {
        int from = merged[segment.from()];
        int to = merged[segment.to()];
        Span arc = segment.arc();
        if (from == to && (arc == null || arc.sag() <= tolerance)) {
            return;
        }
        Span course = arc == null ? Span.line(point(from), point(to)) : arc.withEnds(point(from), point(to));
        LineSegment line = new LineSegment(outline.points.get(from), outline.points.get(to));
        Map<Double, Integer> stops = new TreeMap<>(Map.of(1.0, to));
        for (int other : near(PlanarGraph.bounds(course), tolerance)) {
            int stop = merged[other];
            if (stop == from || stop == to) {
                continue;
            }
            Coordinate point = outline.points.get(stop);
            double along = arc == null ? line.projectionFactor(point) : course.nearest(point(stop));
            double distance =
                    arc == null ? line.distance(point) : course.point(along).distance(point(stop));
            if (distance <= tolerance && along > 0 && along < 1) {
                stops.put(along, stop);
            }
        }
        double passed = 0;
        for (Map.Entry<Double, Integer> stop : stops.entrySet()) {
            Span piece = stops.size() == 1 ? course : course.part(passed, stop.getKey());
            add(segment.piece(from, stop.getValue(), piece.withEnds(point(from), point(stop.getValue()))));
            from = stop.getValue();
            passed = stop.getKey();
        }
    }

    private Point point(int index) {
        return PlanarGraph.place(outline.points.get(index));
    }

    private boolean coincide(Segment first, Segment second) {
        Span course = outline.course(first);
        Span other = outline.course(second);
        return (course.isStraight() && other.isStraight())
                || DoubleStream.of(0.25, 0.5, 0.75).allMatch(t -> course.distance(other.point(t)) <= 4 * tolerance);
    }

    private void add(Segment piece) {
        Ends ends = new Ends(Math.min(piece.from(), piece.to()), Math.max(piece.from(), piece.to()), 0);
        Segment earlier = pieces.putIfAbsent(ends, piece);
        while (earlier != null && !coincide(earlier, piece)) {
            ends = new Ends(ends.low(), ends.high(), ends.variant() + 1);
            earlier = pieces.putIfAbsent(ends, piece);
        }
        if (earlier == null || piece.left() == PlanarGraph.UNDIVIDED) {
            return;
        }
        Coordinate at = outline.points.get(piece.from());
        if (piece.left() == PlanarGraph.UNKNOWN) {
            List<Label> tags = Stream.concat(earlier.tags().stream(), piece.tags().stream())
                    .toList();
            pieces.put(ends, new Segment(piece.from(), piece.to(), piece.left(), piece.right(), tags));
        } else if (earlier.from() == piece.from() || earlier.right() != PlanarGraph.OUTSIDE) {
            throw overlap(at);
        } else if (earlier.left() == piece.left()) {
            pieces.remove(ends);
            outline.ambiguities.add("A spike or crack at " + PlanarGraph.place(at)
                    + " is as thin as round-off, and would vanish. To keep it, draw it wider.");
        } else {
            List<Label> tags = Stream.of(earlier.tags(), piece.tags(), outline.interfaceTags)
                    .flatMap(List::stream)
                    .filter(tag -> !(tag instanceof Label.Named named && named.ring()))
                    .toList();
            pieces.put(
                    ends, new Segment(earlier.from(), earlier.to(), earlier.left(), piece.left(), tags, earlier.arc()));
        }
    }

    static InputException overlap(Coordinate at) {
        return new InputException("Two polygons overlap at " + PlanarGraph.place(at)
                + ": let neighbours share their border, and cut a hole for a polygon that lies inside another.");
    }
}
