package org.trispline.meshes.internal.format.drawing;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.locationtech.jts.index.strtree.ItemDistance;
import org.locationtech.jts.index.strtree.STRtree;
import org.trispline.InputException;
import org.trispline.engine.support.Numbers;
import org.trispline.mesh.curve.Curve;
import org.trispline.mesh.curve.Span;
import org.trispline.meshes.outline.Loop;

/** Tells a loop with a gap, which must not be left out, from stray curves, by bridging the gaps on trial. */
final class OpenLoops {
    private final Junctions junctions;
    private final List<Loop> closed;
    private final double tolerance;

    OpenLoops(Junctions junctions, List<Loop> closed, double tolerance) {
        this.junctions = junctions;
        this.closed = closed;
        this.tolerance = tolerance;
    }

    void refuse(List<Link> all, List<Link> unused) {
        int[] lone = junctions.loneEnds();
        if (lone.length < 2) {
            return;
        }
        for (List<Link> cycle : bridged(all, betweenNearest(lone))) {
            if (hasNarrowGaps(cycle) || (isMostlyDrawn(cycle) && enclosesLoop(cycle))) {
                throw refusal(cycle);
            }
        }
        for (List<Link> cycle : bridged(unused, withinChains(lone, unused))) {
            if (closed.isEmpty() || enclosesLoop(cycle) || (isMostlyDrawn(cycle) && !isArrowhead(cycle))) {
                throw refusal(cycle);
            }
        }
    }

    private static List<List<Link>> bridged(List<Link> links, List<Link> bridges) {
        return Cycles.of(Stream.concat(links.stream(), bridges.stream()).toList()).stream()
                .filter(cycle -> !gaps(cycle).isEmpty())
                .toList();
    }

    /** Joins the ends that are each other's nearest. */
    private List<Link> betweenNearest(int[] lone) {
        STRtree index = new STRtree();
        Arrays.stream(lone).forEach(end -> index.insert(Junctions.box(junctions.point(end), 0), end));
        ItemDistance distance = (a, b) -> junctions.gap((Integer) a.getItem(), (Integer) b.getItem());
        Map<Integer, Integer> nearest = new TreeMap<>();
        for (int end : lone) {
            for (Object other : index.nearestNeighbour(Junctions.box(junctions.point(end), 0), end, distance, 2)) {
                if ((Integer) other != end) {
                    nearest.put(end, (Integer) other);
                }
            }
        }
        return nearest.entrySet().stream()
                .filter(pair -> pair.getKey() < pair.getValue() && pair.getKey().equals(nearest.get(pair.getValue())))
                .map(pair -> bridge(pair.getKey(), pair.getValue()))
                .toList();
    }

    /** Joins the two nearest loose ends of each connected set of links. */
    private List<Link> withinChains(int[] lone, List<Link> links) {
        Map<Integer, List<Integer>> neighbours = new HashMap<>();
        for (Link link : links) {
            neighbours.computeIfAbsent(link.from(), unused -> new ArrayList<>()).add(link.to());
            neighbours.computeIfAbsent(link.to(), unused -> new ArrayList<>()).add(link.from());
        }
        List<Link> bridges = new ArrayList<>();
        BitSet seen = new BitSet();
        for (int first : lone) {
            List<Integer> ends = new ArrayList<>();
            for (Deque<Integer> pending = new ArrayDeque<>(List.of(first)); !pending.isEmpty(); ) {
                int junction = pending.pop();
                if (!seen.get(junction)) {
                    seen.set(junction);
                    pending.addAll(neighbours.getOrDefault(junction, List.of()));
                    if (Arrays.binarySearch(lone, junction) >= 0) {
                        ends.add(junction);
                    }
                }
            }
            ends.stream()
                    .flatMap(a -> ends.stream().filter(b -> a < b).map(b -> new int[] {a, b}))
                    .min(Comparator.comparingDouble(pair -> junctions.gap(pair[0], pair[1])))
                    .ifPresent(pair -> bridges.add(bridge(pair[0], pair[1])));
        }
        return bridges;
    }

    private Link bridge(int a, int b) {
        return new Link(a, b, Curve.line(junctions.point(a), junctions.point(b)), Link.GAP);
    }

    private static List<Link> gaps(List<Link> cycle) {
        return cycle.stream().filter(link -> link.piece() == Link.GAP).toList();
    }

    /** Narrower than the face is wide. Two parallel strays do not pass. */
    private static boolean hasNarrowGaps(List<Link> cycle) {
        return 2 * Link.area(cycle) > Link.length(gaps(cycle)) * Link.length(cycle);
    }

    private static boolean isMostlyDrawn(List<Link> cycle) {
        return 3 * Link.length(gaps(cycle)) < Link.length(cycle);
    }

    private static boolean isArrowhead(List<Link> cycle) {
        List<Span> spans =
                cycle.stream().flatMap(link -> link.curve().spans().stream()).toList();
        return spans.size() == 3 && spans.stream().allMatch(Span::isStraight);
    }

    private boolean enclosesLoop(List<Link> cycle) {
        Loop bridged = Loop.of(cycle.stream().map(Link::curve).toArray(Curve[]::new));
        return closed.stream()
                .anyMatch(loop -> Math.abs(loop.area()) < bridged.area()
                        && loop.sides().stream()
                                .flatMap(side -> side.curve().spans().stream())
                                .allMatch(span -> bridged.contains(span.point(0.5))));
    }

    private InputException refusal(List<Link> cycle) {
        List<Link> gaps = gaps(cycle);
        Curve widest = gaps.stream()
                .map(Link::curve)
                .max(Comparator.comparingDouble(Curve::length))
                .orElseThrow();
        return new InputException("A loop is open: it has a gap of " + Numbers.rounded(widest.length(), 3) + " between "
                + widest.start() + " and " + widest.end() + (gaps.size() > 1 ? ", the widest of " + gaps.size() : "")
                + ". Only gaps up to " + Numbers.rounded(tolerance, 2)
                + ", and far shorter than their curves, are closed:"
                + " join the ends, or remove these curves.");
    }
}
