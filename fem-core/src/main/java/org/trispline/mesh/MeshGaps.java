package org.trispline.mesh;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.trispline.InputException;
import org.trispline.mesh.curve.Span;
import org.trispline.mesh.internal.topology.Places;
import org.trispline.mesh.internal.topology.Repairs;
import org.trispline.mesh.internal.topology.Topology;

/** The slits and narrow gaps between a mesh's boundary edges, which are taken as their chords. */
final class MeshGaps {
    private static final String CRACK = "The mesh has a crack at ";

    private final Mesh mesh;
    private final int[] halves;
    private final List<Gap> gaps;

    /** Each vertex leads to a lower one of its class, and the lowest to itself. */
    private final int[] leaders;

    MeshGaps(Mesh mesh) {
        this.mesh = mesh;
        halves = Arrays.stream(mesh.topology.boundaryEdges())
                .map(mesh.topology::half)
                .toArray();
        List<Span> sides = IntStream.range(0, halves.length)
                .mapToObj(side -> Span.line(mesh.point(from(side)), mesh.point(to(side))))
                .toList();
        gaps = Gap.between(sides, mesh.diameter());
        leaders = IntStream.range(0, gaps.isEmpty() ? 0 : mesh.vertexCount()).toArray();
    }

    boolean isEmpty() {
        return gaps.isEmpty();
    }

    /**
     * The mesh with what its gaps leave open. A crack is plainly meant: its two sides meet at a tip, within one region.
     * Any other slit may as well be parts that were never merged.
     */
    Mesh noted() {
        if (gaps.isEmpty()) {
            return mesh;
        }
        gaps.forEach(gap -> unite(from(gap.side()), to(gap.side())));
        gaps.forEach(gap -> unite(from(gap.otherSide()), to(gap.otherSide())));
        return gaps.stream()
                .filter(gap -> !isCrack(gap))
                .max(Comparator.comparingDouble(Gap::width))
                .map(mesh::withAmbiguity)
                .orElseGet(
                        () -> mesh.withWarning(CRACK + gaps.get(0).place() + ": a slit with a boundary on each side."));
    }

    private boolean isCrack(Gap gap) {
        int triangle = halves[gap.side()] / 3;
        int other = halves[gap.otherSide()] / 3;
        return leader(from(gap.side())) == leader(from(gap.otherSide()))
                && mesh.meshLabels.regions().all().stream()
                        .allMatch(region -> (Arrays.binarySearch(region.members, triangle) >= 0)
                                == (Arrays.binarySearch(region.members, other) >= 0));
    }

    /** The mesh in which the two sides of each gap are one edge. */
    Mesh joined() {
        if (gaps.isEmpty()) {
            return mesh;
        }
        for (Gap gap : gaps) {
            merge(from(gap.side()), to(gap.otherSide()), gap);
            merge(to(gap.side()), from(gap.otherSide()), gap);
        }
        int[] kept =
                IntStream.range(0, leaders.length).filter(v -> leader(v) == v).toArray();
        int[] numbers = IntStream.range(0, leaders.length)
                .map(v -> Arrays.binarySearch(kept, leader(v)))
                .toArray();
        double[] xy = IntStream.range(0, 2 * kept.length)
                .mapToDouble(i -> mesh.xy[2 * kept[i / 2] + i % 2])
                .toArray();
        int[] corners =
                Arrays.stream(mesh.topology.corners).map(v -> numbers[v]).toArray();
        Places places = new Places(xy, v -> kept[v], t -> t);
        BitSet turned = Repairs.orient(xy, corners, places);
        if (!turned.isEmpty()) {
            throw new InputException("Joining the gaps folds the triangle at "
                    + mesh.triangle(turned.nextSetBit(0)).centre() + ": mesh the domain again, as one.");
        }
        Topology topology = new Topology(kept.length, corners);
        Repairs.refuseClash(topology, places);
        MeshLabels old = mesh.meshLabels;
        MeshLabels meshLabels = new MeshLabels(
                old.tags()
                        .mapped(edges -> Arrays.stream(edges)
                                .map(e -> topology.sideEdges[mesh.topology.half(e)])
                                .toArray()),
                old.regions(),
                old.points(),
                List.of(),
                old.warnings().stream()
                        .filter(warning -> !warning.startsWith(CRACK))
                        .toList(),
                old.ambiguities().withoutGaps(),
                old.surface(),
                old.modelTolerance());
        Mesh joined = new Mesh(xy, topology, meshLabels, mesh.patches, new byte[0]);
        for (Seam seam : mesh.seams()) {
            joined = joined.withSeam(seam.fromTag(), seam.toTag());
        }
        return joined;
    }

    private void merge(int v, int other, Gap gap) {
        double length = mesh.point(from(gap.side())).distance(mesh.point(to(gap.side())));
        if (mesh.point(v).distance(mesh.point(other)) > 0.01 * length) {
            throw new InputException("The gap at " + gap.place() + " cannot be joined, as the node at " + mesh.point(v)
                    + " has no partner across it: mesh the domain again, as one.");
        }
        unite(v, other);
    }

    private int from(int side) {
        return mesh.topology.corners[halves[side]];
    }

    private int to(int side) {
        return mesh.topology.corners[Topology.next(halves[side])];
    }

    private void unite(int v, int other) {
        int first = leader(v);
        int second = leader(other);
        leaders[Math.max(first, second)] = Math.min(first, second);
    }

    private int leader(int v) {
        int at = v;
        while (leaders[at] != at) {
            leaders[at] = leaders[leaders[at]];
            at = leaders[at];
        }
        return at;
    }
}
