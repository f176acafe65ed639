package org.trispline.meshes.internal.format.gmsh;

import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.trispline.meshes.internal.format.input.FileNodes;

/** Finds out whether a Gmsh file holds only some parts of a mesh that was partitioned into several files. */
final class Partitions {
    private final Set<Integer> present = new TreeSet<>();

    /** As version 4 states it. */
    private long total;

    private boolean hasGhosts;

    void stateTotal(long parts) {
        total = parts;
    }

    /** Notes a cell's partition. A negative one holds a copy of the cell, called a ghost. */
    void add(int partition) {
        hasGhosts |= partition < 0;
        if (partition > 0) {
            present.add(partition);
        }
    }

    Optional<String> ambiguity(FileNodes nodes) {

        // Version 2 states no total, but a part keeps the node numbers of the whole.
        boolean part = present.size() == 1
                && (total > 1
                        || (total == 0
                                && (hasGhosts
                                        || IntStream.range(0, nodes.count())
                                                .anyMatch(node -> nodes.number(node) > nodes.count()))));
        if (!part) {
            return Optional.empty();
        }
        return Optional.of("The file holds only one part" + (total > 1 ? " of " + total : "") + " (partition "
                + present.iterator().next()
                + "), so the cuts would count as boundary. Export the whole mesh as one file, without -part_split.");
    }
}
