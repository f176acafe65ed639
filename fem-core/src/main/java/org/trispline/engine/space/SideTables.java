package org.trispline.engine.space;

import java.util.List;
import java.util.stream.IntStream;
import org.trispline.engine.support.GaussNodes;
import org.trispline.spline.LocalBasis;

/**
 * Gauss nodes along the true edges of a space's triangles, between the points where pieces meet them. The two triangles
 * of an inner edge have the same physical points in opposite order. Any number of threads may share it.
 */
public final class SideTables {
    private final GluedSpace space;
    private final int order;
    private final GaussNodes gauss;
    private final List<Tabulation> ordinary;

    /** Each stretch between two pieces gets {@code extraNodes} more than a product of two splines needs. */
    public SideTables(GluedSpace space, int order, int extraNodes) {
        this.space = space;
        this.order = space.isMapped() ? Math.max(order, 1) : order;
        // A map's integrands are not polynomials, and sides are few enough to afford more nodes.
        gauss = new GaussNodes(space.element().degree() + (space.isAffine() ? 3 : 8) + extraNodes, 0);
        ordinary = IntStream.range(0, 3)
                .mapToObj(side -> tabulate(space.shapes(0), side))
                .toList();
    }

    /** The nodes from corner {@code side} to the next, weighted in a parameter that runs from 0 to 1. */
    public Tabulation of(TriangleMap map, int side) {
        if (space.reachesCurve(map.triangle(), side)) {
            return space.curves()
                    .sideTable(
                            map.triangle(),
                            side,
                            2 * gauss.count() - 1,
                            order,
                            nodes -> Tabulation.of(map.shapes(), order, nodes));
        }
        return space.hasOwnSplits() ? tabulate(map.shapes(), side) : ordinary.get(side);
    }

    private Tabulation tabulate(LocalBasis shapes, int side) {
        double[] breaks = shapes.split().breaks(side);
        int each = gauss.count();
        double[] fractions = new double[each * (breaks.length - 1)];
        double[] weights = new double[fractions.length];
        for (int i = 0; i < fractions.length; i++) {
            double length = breaks[i / each + 1] - breaks[i / each];
            fractions[i] = breaks[i / each] + length * (1 - gauss.node(i % each));
            weights[i] = length * gauss.weight(i % each);
        }
        return Tabulation.onSide(shapes, order, side, fractions, weights);
    }
}
