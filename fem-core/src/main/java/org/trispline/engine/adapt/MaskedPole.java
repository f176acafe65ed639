package org.trispline.engine.adapt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.trispline.Point;
import org.trispline.engine.estimate.goal.GoalValue;
import org.trispline.engine.estimate.goal.SingularPoint;
import org.trispline.engine.space.GluedSpace;
import org.trispline.form.Where;
import org.trispline.mesh.Mesh;
import org.trispline.space.SplineSpace;

/**
 * A known point at which a number is likely to be infinite. An offset or a large smooth part can hide that within the
 * tolerance on any one mesh, so the triangles there are shrunk to see whether their indicators stay.
 */
final class MaskedPole {
    private static final double STAYING = 0.4;
    private static final double SHRINKING = 200;
    private static final int HALVINGS = 4;
    private static final int MOST_ROUNDS = 5;

    private final Point place;

    /** By mesh, the area of the triangle at the point, and the indicators around it. */
    private final List<Double> areas = new ArrayList<>();

    private final List<Double> sums = new ArrayList<>();
    private int[] around = {};
    private boolean isNoise;

    private MaskedPole(Point place) {
        this.place = place;
    }

    /** Round-off forbids such small triangles in a plate. */
    static Optional<MaskedPole> of(GoalValue output, APriori aPriori) {
        return aPriori.singular.stream()
                .filter(point -> aPriori.placed.order() == 1
                        && output.where()
                                .filter(where -> threatens(point, output, where, aPriori))
                                .isPresent())
                .findFirst()
                .map(point -> new MaskedPole(point.place()));
    }

    /** A value under a point load, a gradient at any singular point, or a flux that ends where fixed values jump. */
    private static boolean threatens(SingularPoint point, GoalValue output, Where where, APriori aPriori) {
        Mesh mesh = aPriori.placed.unknowns.mesh();
        if (where.kind() == Where.Kind.POINT) {
            return output.kind() != GoalValue.Kind.PIN
                    && (output.order() > 0 || point.vertex() == SingularPoint.NO_VERTEX)
                    && where.point().distance(point.place())
                            <= Divergence.SAME
                                    * Math.sqrt(GluedSpace.of(aPriori.space).planeArea());
        }
        return output.kind() == GoalValue.Kind.FLUX
                && point.jump()
                && Arrays.stream(where.edges(mesh))
                                .filter(edge -> mesh.edgeVertex(edge, 0) == point.vertex()
                                        || mesh.edgeVertex(edge, 1) == point.vertex())
                                .count()
                        == 1;
    }

    void add(SplineSpace space, double[] indicators, double rounding) {
        int there = GluedSpace.of(space).locate(place.x(), place.y()).triangle();
        double reach = 1.5
                * IntStream.range(0, 3)
                        .mapToDouble(corner -> place.distance(space.point(there, corner % 2, corner >> 1)))
                        .max()
                        .orElseThrow();
        around = IntStream.range(0, indicators.length)
                .filter(triangle -> place.distance(space.point(triangle, 1.0 / 3, 1.0 / 3)) <= reach)
                .toArray();
        areas.add(space.mesh().triangle(there).area());
        sums.add(Arrays.stream(around)
                .mapToDouble(triangle -> indicators[triangle])
                .sum());
        isNoise = Trend.isNoise(sums.get(sums.size() - 1), rounding);
    }

    /** The last mesh whose triangle there was far larger than now. */
    private Optional<Integer> compared() {
        int last = areas.size() - 1;
        return IntStream.range(0, last)
                .filter(i -> areas.get(i) > SHRINKING * areas.get(last))
                .boxed()
                .reduce((a, b) -> b);
    }

    boolean isUndecided() {
        return !isNoise && areas.size() < MOST_ROUNDS && compared().isEmpty();
    }

    boolean isShown() {
        return !isNoise
                && compared()
                        .filter(i -> sums.get(sums.size() - 1) > STAYING * sums.get(i))
                        .isPresent();
    }

    void ask(Bisections plan) {
        Arrays.stream(around).forEach(triangle -> plan.halve(triangle, HALVINGS));
    }
}
