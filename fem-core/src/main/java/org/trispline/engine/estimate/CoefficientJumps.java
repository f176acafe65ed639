package org.trispline.engine.estimate;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.trispline.Point;
import org.trispline.engine.assemble.point.Evaluation;
import org.trispline.engine.assemble.point.ReferencePoints;
import org.trispline.engine.assemble.point.Side;
import org.trispline.engine.assemble.point.State;
import org.trispline.engine.assemble.sum.DiscreteForm;
import org.trispline.engine.space.GluedSpace;
import org.trispline.engine.space.Location;
import org.trispline.engine.space.ReferenceSides;
import org.trispline.mesh.Mesh;

/** Finds jumps of some coefficients from their values: a difference that comes from a slope shrinks with the step. */
final class CoefficientJumps {
    /** Distances from a side, as shares of the way to the triangle's centre. */
    private static final double NEAR = 1e-6;

    private static final double FAR = 1e-3;
    private static final double LEAST_JUMP = 1e-9;
    private static final int BATCH = 64;

    private final GluedSpace space;
    private final Mesh mesh;
    private final ReferencePoints points;
    private final State state;
    private final int count;
    private final boolean possible;

    CoefficientJumps(DiscreteForm placed, State state, int... nodes) {
        this.state = state;
        space = placed.unknowns.geometry();
        mesh = placed.unknowns.mesh();
        count = nodes.length;
        possible = placed.lowering.mayJump(nodes);
        points = new ReferencePoints(space, placed.evaluation(false, nodes), 4 * BATCH);
    }

    /** A point of an inner edge across which a coefficient jumps. */
    Optional<Point> acrossEdges() {
        int[] edges = IntStream.range(0, possible ? mesh.edgeCount() : 0)
                .filter(edge -> !mesh.isBoundary(edge))
                .toArray();
        for (int from = 0; from < edges.length; from += BATCH) {
            points.clear();
            for (int i = from; i < Math.min(edges.length, from + BATCH); i++) {
                for (int which = 0; which < 2; which++) {
                    add(Side.of(mesh, edges[i], which), 0.5, NEAR);
                    add(Side.of(mesh, edges[i], which), 0.5, FAR);
                }
            }
            Evaluation.Worker values = points.evaluate(state);
            for (int at = 0; at < points.count; at += 4) {
                double near = difference(column(values, at), column(values, at + 2));
                if (near > LEAST_JUMP && near > difference(column(values, at + 1), column(values, at + 3)) / 2) {
                    return Optional.of(place(Side.of(mesh, edges[from + at / 4], 0), 0.5, 0));
                }
            }
        }
        return Optional.empty();
    }

    private void add(Side side, double along, double depth) {
        double xi = ReferenceSides.xi(side.index(), along);
        double eta = ReferenceSides.eta(side.index(), along);
        // Beside a curve the point may lie in the neighbour's straight triangle, and still has this one's data.
        Location place = space.place(side.triangle(), xi + depth * (1.0 / 3 - xi), eta + depth * (1.0 / 3 - eta));
        points.add(place.triangle(), place.xi(), place.eta());
        points.triangles[points.count - 1] = side.triangle();
    }

    private Point place(Side side, double along, double depth) {
        points.clear();
        add(side, along, depth);
        return points.point(0);
    }

    private double[] column(Evaluation.Worker values, int point) {
        double[] column = new double[count];
        Arrays.setAll(column, i -> values.result(i)[point]);
        return column;
    }

    private static double difference(double[] a, double[] b) {
        double difference = 0;
        double size = 0;
        for (int i = 0; i < a.length; i++) {
            difference += Math.abs(a[i] - b[i]);
            size += Math.abs(a[i]) + Math.abs(b[i]);
        }
        return difference / size;
    }
}
