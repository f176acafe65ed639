package org.trispline.engine.sparse.ordering;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.trispline.Threads;
import org.trispline.engine.support.Parallel;

/** Nested dissection: a tree of separators and leaves, called blocks, which are numbered in preorder with gaps. */
final class Dissection {
    /** An empty block above all others. */
    static final int ROOT = 0;

    private static final int MIN_SHARED_PART = 2000;

    private final Bisector.Layout layout;
    private final int leafSize;
    private final int[] blocks;
    private final int[] parents;
    private final int[] lastDescendants;

    /** The nodes at the places {@code from} to just before {@code to} of the layout. */
    private record Part(int from, int to, int parent) {}

    Dissection(Adjacency graph, double @Nullable [] positions, int leafSize) {
        int size = graph.size();
        this.leafSize = leafSize;
        layout = new Bisector.Layout(graph, positions);
        blocks = new int[size];
        parents = new int[size + 1];
        lastDescendants = new int[size + 1];
        lastDescendants[ROOT] = size;
        List<Part> parts = List.of(new Part(0, size, ROOT));
        for (int share = size; share > MIN_SHARED_PART && parts.size() < 4 * Threads.count(); share /= 2) {
            parts = splitEach(parts);
        }
        List<Part> shares = parts;
        Parallel.ranges(shares.size(), 1, () -> (task, next) -> {
            Part share = shares.get(task);
            Bisector bisector = new Bisector(layout, share.to - share.from);
            List<Part> pending = new ArrayList<>(List.of(share));
            while (!pending.isEmpty()) {
                split(pending.remove(pending.size() - 1), bisector, pending);
            }
        });
    }

    int blockOf(int node) {
        return blocks[node];
    }

    /** The block itself or its nearest ancestor that is above, below or equal to the other block. */
    int liftInLine(int block, int other) {
        while (other > lastDescendants[block] || block > lastDescendants[other]) {
            block = parents[block];
        }
        return block;
    }

    private List<Part> splitEach(List<Part> parts) {
        List<List<Part>> halves = new ArrayList<>();
        for (int i = 0; i < parts.size(); i++) {
            halves.add(new ArrayList<>());
        }
        Parallel.ranges(parts.size(), 1, () -> (task, next) -> {
            Part part = parts.get(task);
            split(part, new Bisector(layout, part.to - part.from), halves.get(task));
        });
        List<Part> all = new ArrayList<>();
        for (List<Part> pair : halves) {
            all.addAll(pair);
        }
        return all;
    }

    private void split(Part part, Bisector bisector, List<Part> halves) {
        if (part.to - part.from <= leafSize) {
            addBlock(part, part.to);
            return;
        }
        Bisector.Cut cut = bisector.bisect(part.from, part.to);
        int block = addBlock(part, cut.leftStart());
        halves.add(new Part(cut.rightStart(), part.to, block));
        halves.add(new Part(cut.leftStart(), cut.rightStart(), block));
    }

    /** Makes a block of the part's nodes before {@code end}, and returns the block above the remaining ones. */
    private int addBlock(Part part, int end) {
        if (end == part.from) {
            return part.parent;
        }
        int block = part.from + 1;
        parents[block] = part.parent;
        lastDescendants[block] = part.to;
        for (int place = part.from; place < end; place++) {
            blocks[layout.sequences[0][place]] = block;
        }
        return block;
    }
}
