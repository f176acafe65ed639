package org.trispline.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.strtree.STRtree;
import org.trispline.Point;
import org.trispline.mesh.internal.condition.Hull;
import org.trispline.mesh.internal.group.EdgeProbes;
import org.trispline.mesh.internal.group.Groups;
import org.trispline.mesh.internal.group.Stars;
import org.trispline.mesh.internal.patch.ControlNet;
import org.trispline.mesh.internal.patch.Folds;
import org.trispline.mesh.internal.topology.Measures;
import org.trispline.support.IntList;

/**
 * Gives a mesh edges along a contour. Triangles are first made small against a circle. Then close vertices slide onto the
 * contour, the edges that still cross it are cut, and those that join two of its points take its shape.
 */
final class ContourCutting {
    /** A vertex slides by at most this part of an edge. */
    private static final double SLIDE = 0.3;

    /** The longest side of a triangle on a circle, in radii. */
    private static final double LONGEST = 0.8;

    /** A curved border that misses the contour by less than this part of its length stands for it. */
    private static final double FOLLOWS = 1e-3;

    private static final int ATTEMPTS = 10;
    private static final int PASSES = 8;

    private final Contour contour;
    private final Cuts.Extent extent;
    private final Predicate<Point> fixed;
    private final Cuts.Limits limits;

    /** The places at which the last attempt failed. */
    private final List<Point> failures = new ArrayList<>();

    ContourCutting(Contour contour, Cuts.Extent extent, Predicate<Point> fixed, Cuts.Limits limits) {
        this.limits = limits;
        this.contour = contour;
        this.extent = extent;
        this.fixed = fixed;
    }

    Cuts.Cut cut(Mesh start) {
        Mesh mesh = start;
        for (int[] large = tooLarge(mesh); large.length > 0; large = tooLarge(mesh)) {
            mesh = mesh.bisect(large);
        }
        for (int attempt = 1; ; attempt++) {
            failures.clear();
            Mesh divided = divided(slid(mesh));
            BitSet folded = new BitSet();
            Mesh cut = shaped(divided, folded);
            boolean valid = failures.isEmpty();
            noteNeedles(cut);
            if (failures.isEmpty()) {
                return new Cuts.Cut(cut, true);
            }
            if (attempt >= (valid ? 3 * ATTEMPTS : ATTEMPTS) || cut.triangleCount() > limits.triangles()) {
                while (!failures.isEmpty()) {
                    failures.clear();
                    cut = shaped(divided, folded);
                }
                return new Cuts.Cut(cut, false);
            }
            mesh = mesh.bisect(atFailures(mesh));
        }
    }

    /** Notes the triangles at the contour that are thinner than the limit. */
    private void noteNeedles(Mesh cut) {
        if (Double.isInfinite(limits.aspect())) {
            return;
        }
        byte[] sides = sides(cut);
        for (int t = 0; t < cut.triangleCount(); t++) {
            if (sides[cut.vertex(t, 0)] * sides[cut.vertex(t, 1)] * sides[cut.vertex(t, 2)] == 0
                    && Math.pow(size(cut, t), 2) > limits.aspect() * 2 * cut.area(t)) {
                failures.add(cut.triangle(t).centre());
            }
        }
    }

    private int[] tooLarge(Mesh mesh) {
        return IntStream.range(0, contour.curvature() == 0 ? 0 : mesh.triangleCount())
                .filter(t -> {
                    double size = size(mesh, t);
                    if (size * contour.curvature() <= LONGEST) {
                        return false;
                    }
                    Point centre = mesh.triangle(t).centre();
                    return Math.abs(contour.offset(centre)) < 0.6 * size && reaches(centre, size / 2);
                })
                .toArray();
    }

    private int[] atFailures(Mesh mesh) {
        STRtree places = new STRtree();
        failures.forEach(place -> places.insert(new Envelope(place.x(), place.x(), place.y(), place.y()), place));
        return IntStream.range(0, mesh.triangleCount())
                .filter(t -> {
                    Point centre = mesh.triangle(t).centre();
                    Envelope around = new Envelope(centre.x(), centre.x(), centre.y(), centre.y());
                    around.expandBy(0.6 * size(mesh, t));
                    return !places.query(around).isEmpty();
                })
                .toArray();
    }

    private boolean reaches(Point point, double distance) {
        return extent.reaches(contour.near(point).through(), distance);
    }

    private static double size(Mesh mesh, int t) {
        double longest = 0;
        for (int side = 0; side < 3 && t >= 0; side++) {
            longest = Math.max(longest, EdgeProbes.chord(mesh, mesh.edge(t, side)));
        }
        return longest;
    }

    /** By vertex, the side of the contour on which it lies, or 0. */
    private byte[] sides(Mesh mesh) {
        byte[] sides = new byte[mesh.vertexCount()];
        for (int v = 0; v < sides.length; v++) {
            sides[v] = side(mesh.point(v));
        }
        return sides;
    }

    private byte side(Point point) {
        double offset = contour.offset(point);
        double tolerance = Hull.reach(point) / 2 + 1e-13 * point.distance(contour.through());
        return (byte) (Math.abs(offset) <= tolerance ? 0 : Math.signum(offset));
    }

    /** By edge, a parameter at which the contour crosses it. */
    private Map<Integer, Double> crossings(Mesh mesh, byte[] sides) {
        Map<Integer, Double> crossings = new TreeMap<>();
        for (int e = 0; e < mesh.edgeCount(); e++) {
            int first = sides[mesh.edgeVertex(e, 0)];
            int second = sides[mesh.edgeVertex(e, 1)];
            double at = first * second < 0 ? root(mesh, e, 0, 1) : first + second == 0 ? -1 : dip(mesh, e, first, second);
            if (at > 0
                    && reaches(
                            mesh.edgePoint(e, at),
                            Math.max(size(mesh, mesh.edgeTriangle(e, 0)), size(mesh, mesh.edgeTriangle(e, 1))))) {
                crossings.put(e, at);
            }
        }
        return crossings;
    }

    /** Where an edge that has no end on the far side of the contour comes back from there, or -1. */
    private double dip(Mesh mesh, int e, int first, int second) {
        if ((contour.curvature() == 0 && !mesh.isCurved(mesh.edgeTriangle(e, 0)))
                || Math.abs(contour.offset(mesh.point(mesh.edgeVertex(e, 0)))) > EdgeProbes.chord(mesh, e)) {
            return -1;
        }
        int own = first != 0 ? first : second;
        double from = 0;
        double to = 1;
        for (int step = 0; step < 20; step++) {
            double third = (to - from) / 3;
            if (own * offset(mesh, e, from + third) < own * offset(mesh, e, to - third)) {
                to -= third;
            } else {
                from += third;
            }
        }
        double deepest = (from + to) / 2;
        return side(mesh.edgePoint(e, deepest)) == -own ? root(mesh, e, first != 0 ? 0 : 1, deepest) : -1;
    }

    private double offset(Mesh mesh, int e, double parameter) {
        return contour.offset(mesh.edgePoint(e, parameter));
    }

    private double root(Mesh mesh, int e, double start, double end) {
        double from = start;
        double to = end;
        boolean positive = offset(mesh, e, from) > 0;
        for (int step = 0; step < 54; step++) {
            double middle = (from + to) / 2;
            if (offset(mesh, e, middle) > 0 == positive) {
                from = middle;
            } else {
                to = middle;
            }
        }
        return (from + to) / 2;
    }

    /** A region with a condition chooses its triangles anew, so its present border binds nothing. */
    private static Stars stars(Mesh mesh) {
        List<Groups.Group> settled = mesh.markings.regions().all().stream()
                .filter(region -> region.condition == null)
                .toList();
        return new Stars(mesh, mesh.markings.tags(), new Groups("region", settled, Map.of()), point -> false);
    }

    private Mesh slid(Mesh mesh) {
        List<Map.Entry<Integer, Double>> shortestFirst =
                new ArrayList<>(crossings(mesh, sides(mesh)).entrySet());
        shortestFirst.sort(Comparator.comparingDouble(
                cut -> Math.min(cut.getValue(), 1 - cut.getValue()) * EdgeProbes.chord(mesh, cut.getKey())));
        Stars stars = stars(mesh);
        double[] xy = mesh.xy.clone();
        @Nullable CurvedPatch[] patches = mesh.patches.clone();
        BitSet moved = new BitSet();
        int[] partners = Seams.partners(mesh);
        for (Map.Entry<Integer, Double> cut : shortestFirst) {
            int e = cut.getKey();
            int end = cut.getValue() < 0.5 ? 0 : 1;
            int v = mesh.edgeVertex(e, end);
            Point from = mesh.point(v);
            Point to = mesh.edgePoint(e, cut.getValue());
            if (Math.abs(cut.getValue() - end) <= SLIDE
                    && side(from) != 0
                    && !moved.get(v)
                    && !moved.get(mesh.edgeVertex(e, 1 - end))
                    && partners[e] < 0
                    && stars.maySlide(v, e)
                    && stars.staysOpen(xy, v, to)
                    && !fixed.test(from)
                    && mesh.markings.points().values().stream().noneMatch(named -> named.contains(from))) {
                moved.set(v, move(mesh, v, to, stars.trianglesAt(v).filter(mesh::isCurved).toArray(), xy, patches));
            }
        }
        return moved.isEmpty() ? mesh : new Mesh(xy, mesh.topology, mesh.markings, patches, mesh.bisectionSides);
    }

    /** Moves a vertex with its curved triangles, unless one of them would fold. */
    private static boolean move(Mesh mesh, int v, Point to, int[] curved, double[] xy, @Nullable CurvedPatch[] patches) {
        xy[2 * v] = to.x();
        xy[2 * v + 1] = to.y();
        ControlNet[] nets = new ControlNet[curved.length];
        for (int i = 0; i < curved.length; i++) {
            int t = curved[i];
            nets[i] = mesh.patch(t).net.copy();
            nets[i].pinCorners(xy, mesh.vertex(t, 0), mesh.vertex(t, 1), mesh.vertex(t, 2));
            if (folds(mesh, xy, t, nets[i])) {
                xy[2 * v] = mesh.x(v);
                xy[2 * v + 1] = mesh.y(v);
                return false;
            }
        }
        for (int i = 0; i < curved.length; i++) {
            patches[curved[i]] = new CurvedPatch(nets[i]);
        }
        return true;
    }

    private static boolean folds(Mesh mesh, double[] xy, int t, ControlNet net) {
        double straight = Measures.cross(xy, mesh.vertex(t, 0), mesh.vertex(t, 1), mesh.vertex(t, 2));
        return Folds.find(net, Math.abs(straight), false).isPresent();
    }

    /** Cuts the edges that cross the contour, and halves the chords that cannot become its arcs. */
    private Mesh divided(Mesh start) {
        Mesh mesh = start;
        for (int pass = 0; ; pass++) {
            byte[] sides = sides(mesh);
            Map<Integer, Double> cuts = crossings(mesh, sides);
            if (cuts.isEmpty() && contour.curvature() > 0) {
                Stars stars = stars(mesh);
                for (int e : chords(mesh, stars, sides)) {
                    if (!isFree(mesh, stars, sides, e)) {
                        cuts.put(e, 0.5);
                    }
                }
            }
            if (cuts.isEmpty() || pass == PASSES) {
                for (int e : cuts.keySet()) {
                    failures.add(mesh.edgePoint(e, 0.5));
                }
                return mesh;
            }
            mesh = Subdivision.across(mesh, cuts, true);
        }
    }

    /** The inner edges that join two points of the contour, and have it beside them or on them. */
    private int[] chords(Mesh mesh, Stars stars, byte[] sides) {
        return IntStream.range(0, mesh.edgeCount())
                .filter(e -> sides[mesh.edgeVertex(e, 0)] == 0 && sides[mesh.edgeVertex(e, 1)] == 0)
                .filter(e -> !mesh.isBoundary(e) && (apex(mesh, sides, e, 0) >= 0 || apex(mesh, sides, e, 1) >= 0))
                .filter(e -> reaches(mesh.edgePoint(e, 0.5), EdgeProbes.chord(mesh, e) / 2))
                .filter(e -> !(stars.isBorder(e)
                        && mesh.isCurvedEdge(e)
                        && Math.abs(offset(mesh, e, 0.5)) < FOLLOWS * EdgeProbes.chord(mesh, e)))
                .toArray();
    }

    private static int apex(Mesh mesh, byte[] sides, int e, int which) {
        int t = mesh.edgeTriangle(e, which);
        return sides[mesh.vertex(t, (mesh.side(t, e) + 2) % 3)];
    }

    /** Whether a chord may take the contour's shape. */
    private boolean isFree(Mesh mesh, Stars stars, byte[] sides, int e) {
        Point middle = mesh.edgePoint(e, 0.5);
        return (contour.curvature() == 0 || apex(mesh, sides, e, 0) > 0 || apex(mesh, sides, e, 1) > 0)
                && !stars.isBorder(e)
                && (side(middle) == 0 || !fixed.test(middle));
    }

    /** Leaves the triangles that are known to fold as they are, and adds those that fold now. */
    private Mesh shaped(Mesh mesh, BitSet folded) {
        boolean straight = contour.curvature() == 0;
        byte[] sides = sides(mesh);
        Stars stars = stars(mesh);
        Map<Integer, ControlNet> nets = new TreeMap<>();
        IntList cuts = new IntList();
        for (int e : chords(mesh, stars, sides)) {
            if (!isFree(mesh, stars, sides, e) || folded.get(mesh.edgeTriangle(e, 0)) || folded.get(mesh.edgeTriangle(e, 1))) {
                continue;
            }
            cuts.add(e);
            for (int which = 0; which < 2 && !(straight && side(mesh.edgePoint(e, 0.5)) == 0); which++) {
                int t = mesh.edgeTriangle(e, which);
                ControlNet net = nets.computeIfAbsent(
                        t,
                        unused -> mesh.isCurved(t)
                                ? mesh.patch(t).net.copy()
                                : ControlNet.affine(2, mesh.xy, mesh.vertex(t, 0), mesh.vertex(t, 1), mesh.vertex(t, 2)));
                if (straight) {
                    net.straighten(mesh.side(t, e));
                } else {
                    contour.circle().bendSide(net, mesh, mesh.xy, t, mesh.side(t, e));
                }
            }
        }
        @Nullable CurvedPatch[] patches = Arrays.copyOf(mesh.patches, nets.isEmpty() ? mesh.patches.length : mesh.triangleCount());
        nets.forEach((t, net) -> {
            patches[t] = new CurvedPatch(net);
            if (folds(mesh, mesh.xy, t, net)) {
                folded.set(t);
                failures.add(mesh.triangle(t).centre());
            }
        });
        Markings markings = cuts.isEmpty() ? mesh.markings : tagged(mesh, cuts);
        return ConditionRegions.decided(new Mesh(mesh.xy, mesh.topology, markings, patches, mesh.bisectionSides));
    }

    private static Markings tagged(Mesh mesh, IntList cuts) {
        for (int e : mesh.hasTag(Cuts.TAG) ? mesh.edges(Cuts.TAG) : new int[0]) {
            cuts.add(e);
        }
        return mesh.markings.withTags(mesh.markings.tags().with(Cuts.TAG, cuts.toArray(), Groups.Splits.NONE, null));
    }
}
