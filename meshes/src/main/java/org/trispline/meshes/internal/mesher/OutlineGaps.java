package org.trispline.meshes.internal.mesher;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.trispline.mesh.Gap;
import org.trispline.meshes.internal.outline.PlanarGraph;
import org.trispline.meshes.internal.outline.PlanarGraph.Segment;

/** The narrow gaps between the parts of a noded outline. One that is drawn within a part is a crack, and is meant. */
final class OutlineGaps {
    private OutlineGaps() {}

    static Optional<Gap> widest(PlanarGraph outline) {
        List<Segment> sides = outline.segments.stream()
                .filter(segment -> segment.left() >= 0 && segment.right() == PlanarGraph.OUTSIDE)
                .toList();
        if (sides.stream().allMatch(side -> side.left() == sides.get(0).left())) {
            return Optional.empty();
        }
        return Gap.between(
                        sides.stream().map(outline::course).toList(),
                        outline.bounds().getDiameter())
                .stream()
                .filter(gap -> sides.get(gap.side()).left()
                        != sides.get(gap.otherSide()).left())
                .max(Comparator.comparingDouble(Gap::width));
    }

    static void join(PlanarGraph outline) {
        widest(outline).ifPresent(gap -> {
            outline.tolerance = Math.max(
                    outline.tolerance, 2 * gap.width() / outline.bounds().getDiameter());
            Noding.apply(outline);
        });
    }
}
