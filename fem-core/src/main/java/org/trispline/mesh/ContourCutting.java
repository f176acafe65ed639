package org.trispline.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.strtree.STRtree;
import org.trispline.Point;
import org.trispline.engine.mesh.Contour;
import org.trispline.engine.mesh.Cuts;
import org.trispline.engine.support.IntList;
import org.trispline.mesh.internal.group.EdgeProbes;
import org.trispline.mesh.internal.group.Groups;
import org.trispline.mesh.internal.group.Stars;
import org.trispline.mesh.internal.patch.ControlNet;
import org.trispline.mesh.internal.topology.Measures;

/**
 * Gives a mesh edges along a contour. Triangles are first made small against a circle. Then close vertices slide onto the
 * contour, the edges that still cross it are cut, and those that join two of its points take its shape.
 */
final class ContourCutting {
    /** The longest side of a triangle on a circle, in radii. */
    private static final double LONGEST = 0.8;

    /** A curved border that misses the contour by less than this part of its length stands for it. */
    private static final double FOLLOWS = 1e-3;

    private static final int ATTEMPTS = 10;
    private static final int LUCKY_ATTEMPTS = 5;
    private static final double SLIVER = 8;
    private static final int MOST_SLIVERS = 12;
    private static final int PASSES = 8;

    private final Contour contour;
    private final Crossings crossings;
    private final Predicate<Point> fixed;
    private final Cuts.Limits limits;

    /** The places at which the last attempt failed. */
    private final List<Point> failures = new ArrayList<>();

    ContourCutting(Contour contour, Cuts.Extent extent, Predicate<Point> fixed, Cuts.Limits limits) {
        this.limits = limits;
        this.contour = contour;
        crossings = new Crossings(contour, extent);
        this.fixed = fixed;
    }

    Cuts.Cut cut(Mesh start) {
        Mesh mesh = start;
        for (int[] large = tooLarge(mesh); large.length > 0; large = tooLarge(mesh)) {
            mesh = mesh.bisect(large);
        }
        for (int attempt = 1; ; attempt++) {
            failures.clear();
            Mesh divided = divided(VertexSliding.slid(mesh, crossings, fixed));
            BitSet folded = new BitSet();
            Mesh cut = shaped(divided, folded);
            boolean valid = failures.isEmpty();
            noteNeedles(cut, limits.aspect());
            if (failures.isEmpty()) {
                return new Cuts.Cut(withoutSlivers(mesh, cut), true);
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

    /** An edge that nearly touches a circle leaves a sliver by chance. Halving there mostly gives a cut that has none. */
    private Mesh withoutSlivers(Mesh uncut, Mesh cut) {
        Mesh mesh = uncut;
        Mesh other = cut;
        for (int attempt = 0; attempt < LUCKY_ATTEMPTS && contour.curvature() > 0; attempt++) {
            noteNeedles(other, SLIVER);
            if (failures.isEmpty()) {
                return other;
            }
            if (failures.size() > MOST_SLIVERS) {
                break;
            }
            mesh = mesh.bisect(atFailures(mesh));
            failures.clear();
            other = shaped(divided(VertexSliding.slid(mesh, crossings, fixed)), new BitSet());
        }
        return cut;
    }

    /** Notes the triangles at the contour that are too thin for a smooth space. */
    private void noteNeedles(Mesh cut, double aspect) {
        if (Double.isInfinite(aspect)) {
            return;
        }
        byte[] sides = crossings.sides(cut);
        for (int t = 0; t < cut.triangleCount(); t++) {
            if (sides[cut.vertex(t, 0)] * sides[cut.vertex(t, 1)] * sides[cut.vertex(t, 2)] == 0
                    && (Math.pow(Crossings.size(cut, t), 2) > aspect * 2 * cut.area(t) || isPinched(cut, t))) {
                failures.add(cut.triangle(t).centre());
            }
        }
    }

    /** Whether an arc takes much of the angle that a triangle's chords have at one corner. */
    private boolean isPinched(Mesh mesh, int t) {
        double straight = Measures.cross(mesh.xy, mesh.vertex(t, 0), mesh.vertex(t, 1), mesh.vertex(t, 2));
        for (int side = 0; side < 3 && contour.curvature() > 0 && mesh.isCurved(t); side++) {
            Point arriving = mesh.patch(t).net.tangent(side, 1);
            Point leaving = mesh.patch(t).net.tangent((side + 1) % 3, 0);
            if (!(straight > 0) || arriving.x() * leaving.y() - arriving.y() * leaving.x() < straight / 3) {
                return true;
            }
        }
        return false;
    }

    private int[] tooLarge(Mesh mesh) {
        return IntStream.range(0, contour.curvature() == 0 ? 0 : mesh.triangleCount())
                .filter(t -> {
                    double size = Crossings.size(mesh, t);
                    if (size * contour.curvature() <= LONGEST) {
                        return false;
                    }
                    Point centre = mesh.triangle(t).centre();
                    return Math.abs(contour.offset(centre)) < 0.6 * size && crossings.reaches(centre, size / 2);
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
                    around.expandBy(0.6 * Crossings.size(mesh, t));
                    return !places.query(around).isEmpty();
                })
                .toArray();
    }

    /** Cuts the edges that cross the contour, and halves the chords that cannot become its arcs. */
    private Mesh divided(Mesh start) {
        Mesh mesh = start;
        for (int pass = 0; ; pass++) {
            byte[] sides = crossings.sides(mesh);
            Map<Integer, Double> cuts = crossings.on(mesh, sides);
            if (cuts.isEmpty() && contour.curvature() > 0) {
                Stars stars = VertexSliding.stars(mesh);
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
                .filter(e -> crossings.reaches(mesh.edgePoint(e, 0.5), EdgeProbes.chord(mesh, e) / 2))
                .filter(e -> !(stars.isBorder(e)
                        && mesh.isCurvedEdge(e)
                        && Math.abs(crossings.offset(mesh, e, 0.5)) < FOLLOWS * EdgeProbes.chord(mesh, e)))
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
                && (crossings.side(middle) == 0 || !fixed.test(middle));
    }

    /** Leaves the triangles that are known to fold as they are, and adds those that fold now. */
    private Mesh shaped(Mesh mesh, BitSet folded) {
        boolean straight = contour.curvature() == 0;
        byte[] sides = crossings.sides(mesh);
        Stars stars = VertexSliding.stars(mesh);
        Map<Integer, ControlNet> nets = new TreeMap<>();
        IntList cuts = new IntList();
        for (int e : chords(mesh, stars, sides)) {
            if (!isFree(mesh, stars, sides, e)
                    || folded.get(mesh.edgeTriangle(e, 0))
                    || folded.get(mesh.edgeTriangle(e, 1))) {
                continue;
            }
            cuts.add(e);
            for (int which = 0; which < 2 && !(straight && crossings.side(mesh.edgePoint(e, 0.5)) == 0); which++) {
                int t = mesh.edgeTriangle(e, which);
                ControlNet net = nets.computeIfAbsent(
                        t,
                        unused -> mesh.isCurved(t)
                                ? mesh.patch(t).net.copy()
                                : ControlNet.affine(
                                        2, mesh.xy, mesh.vertex(t, 0), mesh.vertex(t, 1), mesh.vertex(t, 2)));
                if (straight) {
                    net.straighten(mesh.side(t, e));
                } else {
                    new Circle(contour.beside(-1 / contour.curvature()), 1 / contour.curvature())
                            .bendSide(net, mesh, mesh.xy, t, mesh.side(t, e));
                }
            }
        }
        @Nullable
        CurvedPatch[] patches =
                Arrays.copyOf(mesh.patches, nets.isEmpty() ? mesh.patches.length : mesh.triangleCount());
        nets.forEach((t, net) -> {
            patches[t] = new CurvedPatch(net);
            if (VertexSliding.folds(mesh, mesh.xy, t, net)) {
                folded.set(t);
                failures.add(mesh.triangle(t).centre());
            }
        });
        MeshLabels meshLabels = cuts.isEmpty() ? mesh.meshLabels : tagged(mesh, cuts);
        return ConditionRegions.decided(new Mesh(mesh.xy, mesh.topology, meshLabels, patches, mesh.bisectionSides));
    }

    private static MeshLabels tagged(Mesh mesh, IntList cuts) {
        for (int e : mesh.hasTag(Cuts.TAG) ? mesh.edges(Cuts.TAG) : new int[0]) {
            cuts.add(e);
        }
        return mesh.meshLabels.withTags(
                mesh.meshLabels.tags().with(Cuts.TAG, cuts.toArray(), Groups.Splits.NONE, null));
    }
}
