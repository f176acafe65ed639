package org.trispline.meshes.internal.mesher;

import static org.trispline.meshes.internal.mesher.PointTriangulation.FRAME;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;
import org.trispline.InputException;
import org.trispline.Point;
import org.trispline.mesh.Mesh;
import org.trispline.mesh.RigidMotion;
import org.trispline.mesh.curve.Span;
import org.trispline.meshes.internal.outline.PlanarGraph;
import org.trispline.meshes.internal.outline.PlanarGraph.Segment;

/** Cuts the segments on two sides of an outline until each has a partner on the other side. */
public final class PeriodicSides {
    /** For each such segment, by its vertices in the triangulation, its partner's. */
    final Map<VertexPair, VertexPair> partners = new HashMap<>();

    private final PlanarGraph outline;

    /** From the trial mesh's plane to the outline's. */
    private final Stretch stretch;

    PeriodicSides(PlanarGraph outline, Stretch stretch) {
        this.stretch = stretch;
        this.outline = outline;
    }

    /** Pairs the sides that are two tags of a trial mesh of the outline. */
    public void pair(Mesh trial, String fromTag, String toTag) {
        RigidMotion motion = RigidMotion.between(trial, fromTag, toTag);
        String subject = "The sides '" + fromTag + "' and '" + toTag + "'";
        double tolerance = tolerance(motion);
        cutAtEnds(trial, fromTag, tolerance);
        cutAtEnds(trial, toTag, tolerance);
        List<Integer> from = segments(trial, fromTag, tolerance);
        List<Integer> to = segments(trial, toTag, tolerance);
        images(to, from, motion.inverse(), subject);
        Map<Integer, Integer> images = images(from, to, motion, subject);
        for (int s : from) {
            Segment segment = outline.segments.get(s);
            Point middle = outline.course(segment).point(0.5);
            if (nearest(to, carried(middle, motion), tolerance) < 0) {
                throw mismatch(subject, middle, motion);
            }
            link(
                    partners,
                    new VertexPair(segment.from() + FRAME, segment.to() + FRAME),
                    new VertexPair(
                            images.getOrDefault(segment.from(), -1) + FRAME,
                            images.getOrDefault(segment.to(), -1) + FRAME));
        }
    }

    static void link(Map<VertexPair, VertexPair> partners, VertexPair edge, VertexPair partner) {
        partners.put(edge, partner);
        partners.put(partner, edge);
        partners.put(edge.reversed(), partner.reversed());
        partners.put(partner.reversed(), edge.reversed());
    }

    /** A tag that comes from a condition may end inside a segment. */
    private void cutAtEnds(Mesh trial, String tag, double tolerance) {
        BitSet ends = new BitSet();
        for (int e : trial.edges(tag)) {
            ends.flip(trial.edgeVertex(e, 0));
            ends.flip(trial.edgeVertex(e, 1));
        }
        ends.stream().forEach(v -> pointAt(all(), stretch.apply(trial.point(v)), tolerance));
    }

    private List<Integer> segments(Mesh trial, String tag, double tolerance) {
        List<Integer> all = all();
        return new ArrayList<>(Arrays.stream(trial.edges(tag))
                .mapToObj(e -> nearest(all, stretch.apply(trial.edgePoint(e, 0.5)), tolerance))
                .distinct()
                .toList());
    }

    /** Gives each point of one side an image on the other. */
    private Map<Integer, Integer> images(List<Integer> side, List<Integer> other, RigidMotion motion, String subject) {
        Map<Integer, Integer> images = new HashMap<>();
        for (Segment segment : side.stream().map(outline.segments::get).toList()) {
            for (int end : new int[] {segment.from(), segment.to()}) {
                Point at = PlanarGraph.place(outline.points.get(end));
                if (images.computeIfAbsent(end, unused -> pointAt(other, carried(at, motion), tolerance(motion))) < 0) {
                    throw mismatch(subject, at, motion);
                }
            }
        }
        return images;
    }

    /** The outline's point at a place on some segments, or -1 if they miss it. One that is cut adds to the list. */
    private int pointAt(List<Integer> segments, Point place, double tolerance) {
        int s = nearest(segments, place, tolerance);
        if (s < 0) {
            return -1;
        }
        Segment segment = outline.segments.get(s);
        Span course = outline.course(segment);
        double toStart = course.start().distance(place);
        double toEnd = course.end().distance(place);
        if (Math.min(toStart, toEnd) <= tolerance) {
            return toStart <= toEnd ? segment.from() : segment.to();
        }
        segments.add(outline.segments.size());
        return outline.cut(s, course.nearest(place));
    }

    private int nearest(List<Integer> segments, Point place, double tolerance) {
        Envelope near = new Envelope(place.x(), place.x(), place.y(), place.y());
        near.expandBy(tolerance);
        int best = -1;
        double least = tolerance;
        for (int s : segments) {
            Span course = outline.course(outline.segments.get(s));
            double distance = PlanarGraph.bounds(course).intersects(near) ? course.distance(place) : Double.NaN;
            if (distance <= least) {
                best = s;
                least = distance;
            }
        }
        return best;
    }

    private List<Integer> all() {
        return new ArrayList<>(
                IntStream.range(0, outline.segments.size()).boxed().toList());
    }

    private Point carried(Point point, RigidMotion motion) {
        return stretch.apply(motion.apply(stretch.back(point.x(), point.y())));
    }

    private double tolerance(RigidMotion motion) {
        return motion.tolerance() * stretch.norm();
    }

    private InputException mismatch(String subject, Point place, RigidMotion motion) {
        Point at = stretch.back(place.x(), place.y());
        return new InputException(
                subject + " have different shapes: " + at + " on one is carried to " + motion.apply(at)
                        + ", which is not on the other. Join sides that a translation or rotation carries into each other.");
    }
}
