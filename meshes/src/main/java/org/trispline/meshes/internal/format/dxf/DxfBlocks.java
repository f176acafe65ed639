package org.trispline.meshes.internal.format.dxf;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.trispline.meshes.internal.format.drawing.Drawing;

/** Finds the blocks that references place, and refuses those that cannot be placed whole. */
final class DxfBlocks {
    private static final int MAX_DEPTH = 50;
    private static final int EXTERNAL = 4;

    /** A reference owns a dictionary, that another one, and that the filter. */
    private static final int STEPS_TO_FILTER = 3;

    /** What some entities grow to once their references are followed. */
    private record Extent(double pieces, int depth) {}

    private final DxfFile file;
    private final Map<DxfItem, Extent> extents = new HashMap<>();
    private final Map<DxfItem, Boolean> clipped = new HashMap<>();

    DxfBlocks(DxfFile file) {
        this.file = file;
    }

    DxfItem of(DxfItem reference) {
        DxfItem block = file.blocks.get(reference.key(2));
        if (block == null || block.hasFlag(EXTERNAL)) {
            throw reference.error(
                    "the block '" + reference.text(2) + "' is not in this file. Bind it, or remove its reference.");
        }
        if (clipped.computeIfAbsent(reference, owner -> ownsClip(owner, STEPS_TO_FILTER))) {
            throw reference.error("the block '" + reference.text(2) + "' is clipped (XCLIP), and clipping is not"
                    + " applied. Turn it off, or explode the block and trim it.");
        }
        return block;
    }

    private boolean ownsClip(DxfItem owner, int steps) {
        if (owner.type.equals("SPATIAL_FILTER")) {
            return owner.number(71, 1) != 0;
        }
        return steps > 0
                && owner.fields.stream()
                        .filter(field -> field.code() == 350 || field.code() == 360)
                        .flatMap(field -> file.object(field.value()).stream())
                        .anyMatch(owned -> ownsClip(owned, steps - 1));
    }

    /** Refuses too large a drawing before any of it is built. */
    void requireFewPieces() {
        measure(file.entities, 0);
    }

    private Extent measure(List<DxfItem> entities, int depth) {
        double pieces = 0;
        int below = 0;
        for (DxfItem entity : entities) {
            DxfItem block = entity.type.equals("INSERT") && !isHidden(entity) ? file.blocks.get(entity.key(2)) : null;
            if (block == null) {
                pieces += Math.max(1, DxfCurves.points(entity));
            } else {
                Extent inner = extents.get(block);
                if (depth + (inner == null ? 0 : inner.depth()) >= MAX_DEPTH) {
                    throw entity.error("the block '" + entity.text(2) + "' contains itself, or blocks nest more than "
                            + MAX_DEPTH + " deep. Explode them.");
                }
                inner = inner == null ? measure(block.members, depth + 1) : inner;
                extents.put(block, inner);
                pieces += Math.ceil(Math.max(1, entity.number(70, 1)))
                        * Math.ceil(Math.max(1, entity.number(71, 1)))
                        * (1 + inner.pieces());
                below = Math.max(below, inner.depth() + 1);
            }
            Drawing.requireFewPieces(entity, pieces);
        }
        return new Extent(pieces, below);
    }

    /** Whether a reference is left out wherever its own block is placed. */
    private boolean isHidden(DxfItem reference) {
        DxfItem layer = reference.key(8).equals("0") ? null : file.layers.get(reference.key(8));
        return reference.number(67, 0) == 1 || reference.number(60, 0) == 1 || (layer != null && layer.hasFlag(1));
    }
}
