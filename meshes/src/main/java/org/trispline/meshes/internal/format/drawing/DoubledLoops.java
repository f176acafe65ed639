package org.trispline.meshes.internal.format.drawing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.quadtree.Quadtree;
import org.locationtech.jts.index.strtree.STRtree;
import org.trispline.InputException;
import org.trispline.Point;
import org.trispline.engine.support.Numbers;
import org.trispline.mesh.curve.Span;
import org.trispline.meshes.internal.outline.PlanarGraph;
import org.trispline.meshes.outline.Loop;

/** Finds loops that were drawn twice and differ by an exporter's rounding, even if they start elsewhere. */
final class DoubledLoops {
    /** Two loops are one only if they differ by less than this share of their width. */
    private static final double SHARE_OF_WIDTH = 1e-3;

    /** Loops closer than this share of the reach differ by round-off alone. */
    private static final double ROUND_OFF = 1e-2;

    private record Tagged(Span span, List<String> tags) {}

    private final Loop loop;
    private final double length;
    private final Envelope bounds = new Envelope();
    private final STRtree spans = new STRtree();
    private final List<DoubledLoops> copies = new ArrayList<>();
    private final double reach;

    private DoubledLoops(Loop loop, double tolerance) {
        this.loop = loop;
        length =
                loop.sides().stream().mapToDouble(side -> side.curve().length()).sum();
        reach = Math.min(tolerance, SHARE_OF_WIDTH * 4 * Math.abs(loop.area()) / length);
        for (Loop.Side side : loop.sides()) {
            for (Span span : side.curve().spans()) {
                bounds.expandToInclude(PlanarGraph.bounds(span));
                spans.insert(PlanarGraph.bounds(span), new Tagged(span, side.tags()));
            }
        }
    }

    /** The first of each set of such loops, with the tags of all. */
    static List<Loop> merged(List<Loop> loops, double tolerance) {
        if (loops.size() < 2) {
            return loops;
        }
        List<DoubledLoops> kept = new ArrayList<>();
        Quadtree index = new Quadtree();
        for (Loop loop : loops) {
            DoubledLoops next = new DoubledLoops(loop, tolerance);
            List<DoubledLoops> near = new ArrayList<>();
            index.query(next.bounds, item -> near.add((DoubledLoops) item));
            Optional<DoubledLoops> first = near.stream().filter(next::repeats).findFirst();
            first.ifPresent(original -> original.copies.add(next));
            if (first.isEmpty()) {
                kept.add(next);
                index.insert(next.bounds, next);
            }
        }
        return kept.stream().map(DoubledLoops::withAllTags).toList();
    }

    private boolean repeats(DoubledLoops other) {
        double between = Math.abs(Math.abs(loop.area()) - Math.abs(other.loop.area()));
        if (!bounds.intersects(other.bounds)
                || between > reach * length
                || !samples().allMatch(at -> other.distance(at) <= reach)
                || !other.samples().allMatch(at -> distance(at) <= reach)) {
            return false;
        }
        double least = samples().mapToDouble(other::distance).min().orElse(0);
        // Rounding makes copies cross or touch. A loop that keeps its distance all round may bound a thin wall.
        if (least > ROUND_OFF * reach && between > least * length / 2) {
            throw new InputException("Two loops run " + Numbers.rounded(least, 2) + " apart from "
                    + loop.sides().get(0).curve().start() + " on, and may be one loop drawn twice or a thin wall."
                    + " Remove one of them, or give a wall that thin with --outline.");
        }
        return true;
    }

    private Stream<Point> samples() {
        return loop.sides().stream()
                .flatMap(side -> side.curve().spans().stream())
                .flatMap(span -> DoubleStream.of(0, 0.25, 0.5, 0.75).mapToObj(span::point));
    }

    private Optional<Tagged> nearest(Point at) {
        List<Tagged> near = new ArrayList<>();
        spans.query(Junctions.box(at, 2 * reach), item -> near.add((Tagged) item));
        return near.stream().min(Comparator.comparingDouble(one -> one.span().distance(at)));
    }

    private double distance(Point at) {
        return nearest(at).map(one -> one.span().distance(at)).orElse(Double.POSITIVE_INFINITY);
    }

    private Loop withAllTags() {
        return copies.isEmpty()
                ? loop
                : Loop.of(loop.sides().stream().map(this::withAllTags).toList());
    }

    private Loop.Side withAllTags(Loop.Side side) {
        Stream<String> more = copies.stream()
                .flatMap(copy -> copy.nearest(side.curve().point(0.5)).stream())
                .flatMap(one -> one.tags().stream());
        return new Loop.Side(
                side.curve(),
                Stream.concat(side.tags().stream(), more).distinct().toList());
    }
}
