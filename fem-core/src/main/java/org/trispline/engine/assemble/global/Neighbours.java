package org.trispline.engine.assemble.global;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.trispline.engine.space.Layout;
import org.trispline.engine.space.Numbering;

/** One thread's means to list, in ascending order, the owners that share a triangle with an owner. */
final class Neighbours {
    private final Numbering numbering;
    /**
     * By an owner's place in a triangle: the places that this triangle adds to the list. Triangles that surround the
     * owner then name each neighbour once, since two of them walk their common edge in opposite directions.
     */
    private final int[][] ifSurrounded;

    private final int[][] ifOnBoundary;
    private final int edgePlaces;
    private int[] list = new int[0];

    private final @Nullable Adjacent adjacent;

    /** With {@code adjacent}, the owners of the triangles across the edges count too. */
    Neighbours(Numbering numbering, Layout layout, @Nullable Adjacent adjacent) {
        this.adjacent = adjacent;
        this.numbering = numbering;
        edgePlaces = layout.perEdge() > 0 ? 3 : 0;
        ifSurrounded = new int[numbering.ownersPerTriangle()][];
        ifOnBoundary = new int[ifSurrounded.length][];
        for (int place = 0; place < ifSurrounded.length; place++) {
            int own = place;
            ifOnBoundary[own] = places(other -> other != own);
            ifSurrounded[own] = places(other -> other != own && !isLeftToNextTriangle(own, other));
        }
    }

    private int[] places(IntPredicate kept) {
        return IntStream.range(0, numbering.ownersPerTriangle()).filter(kept).toArray();
    }

    /** A corner leaves the side that ends at it, with that side's start. A side leaves its end. */
    private boolean isLeftToNextTriangle(int own, int other) {
        if (own < 3) {
            int before = (own + 2) % 3;
            return other == before || (edgePlaces > 0 && other == 3 + before);
        }
        return own < 3 + edgePlaces && other == (own + 1) % 3;
    }

    /** Finds an owner's neighbours, itself among them, and returns how many there are. */
    int find(int owner) {
        int first = numbering.incidenceStart(owner);
        int end = numbering.incidenceStart(owner + 1);
        if (list.length < 4 * (end - first) * ifSurrounded.length) {
            list = new int[8 * (end - first) * ifSurrounded.length];
        }
        boolean surrounded = numbering.incidentPlace(first) < 3 ? numbering.isInnerVertex(owner) : end - first == 2;
        int[][] added = surrounded ? ifSurrounded : ifOnBoundary;
        list[0] = owner;
        int count = 1;
        for (int i = first; i < end; i++) {
            count = append(numbering.incidentSlot(i), added[numbering.incidentPlace(i)], count);
        }
        for (int i = 3 * first; adjacent != null && i < 3 * end; i++) {
            int triangle = adjacent.triangle(numbering.triangle(numbering.incidentSlot(i / 3)), i % 3);
            for (int place = 0; triangle >= 0 && place < ifSurrounded.length; place++) {
                list[count++] = numbering.owner(numbering.slot(triangle), place);
            }
        }
        Arrays.sort(list, 0, count);
        return surrounded && adjacent == null ? count : dropRepeats(count);
    }

    /** By owner, the number of its neighbours' unknowns. */
    int[] rowLengths() {
        int[] lengths = new int[numbering.ownerCount()];
        for (int owner = 0; owner < lengths.length; owner++) {
            for (int i = find(owner) - 1; i >= 0; i--) {
                lengths[owner] += numbering.firstUnknown(list[i] + 1) - numbering.firstUnknown(list[i]);
            }
        }
        return lengths;
    }

    int get(int index) {
        return list[index];
    }

    private int append(int slot, int[] places, int count) {
        int i = 0;
        do {
            list[count + i] = numbering.owner(slot, places[i]);
        } while (++i != places.length);
        return count + i;
    }

    private int dropRepeats(int count) {
        int kept = 1;
        for (int i = 1; i < count; i++) {
            if (list[i] != list[kept - 1]) {
                list[kept++] = list[i];
            }
        }
        return kept;
    }
}
