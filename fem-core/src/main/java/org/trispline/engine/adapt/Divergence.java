package org.trispline.engine.adapt;

import java.util.ArrayList;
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

/** Tells a number that has no limit: its indicators stay while the triangles that hold them shrink. */
final class Divergence {
    /** They stay if they keep this share while the area shrinks by a factor; at the end of a run, by a smaller one. */
    private static final double STAYING = 0.7;

    private static final double SHRINKING = 200;
    private static final double SHRINKING_AT_END = 12;

    /** Where no singularity is known, a thin layer looks the same until triangles have this share of the domain. */
    private static final double BELOW_ANY_LAYER = 1e-9;

    /** Points are the same within this share of the domain's size. */
    static final double SAME = 1e-6;

    private final Optional<Where> where;
    private final boolean isFlux;
    private final List<SingularPoint> singular;

    /** By mesh, the share of the domain in the triangle with the largest indicator. */
    private final List<Double> areas = new ArrayList<>();

    private boolean local;
    private boolean expected;

    /** An eigenvalue has no place, and always has a limit. */
    Divergence(GoalValue output, List<SingularPoint> singular) {
        where = output.where();
        isFlux = output.kind() == GoalValue.Kind.FLUX;
        this.singular = singular;
    }

    private boolean isPoint() {
        return where.filter(place -> place.kind() == Where.Kind.POINT).isPresent();
    }

    /** Takes in the triangle with the largest indicator. */
    void add(SplineSpace space, int worst) {
        Point centre = space.point(worst, 1.0 / 3, 1.0 / 3);
        double reach =
                4 * Math.max(centre.distance(space.point(worst, 0, 0)), centre.distance(space.point(worst, 1, 0)));
        Mesh mesh = space.mesh();
        Point focus = isPoint() ? where.orElseThrow().point() : centre;
        local = where.isPresent() && focus.distance(centre) <= reach;
        int there =
                isPoint() ? GluedSpace.of(space).locate(focus.x(), focus.y()).triangle() : worst;
        areas.add(mesh.triangle(there).area() / mesh.area());
        double same = isPoint() ? SAME * Math.sqrt(GluedSpace.of(space).planeArea()) : reach;
        expected = singular.stream()
                .anyMatch(point -> point.place().distance(focus) <= same && (isPoint() || !point.isSlightHinge()));
    }

    boolean isShown(Trend trend, boolean atEnd) {
        int last = areas.size() - 1;
        if (!local || trend.isNoise() || (!expected && areas.get(last) > BELOW_ANY_LAYER)) {
            return false;
        }
        return IntStream.iterate(last - 1, i -> i >= 0, i -> i - 1)
                .filter(i -> areas.get(i) > (atEnd ? SHRINKING_AT_END : SHRINKING) * areas.get(last))
                .limit(1)
                .anyMatch(i -> trend.sum(last) > STAYING * trend.sum(i)
                        && (isPoint() || (isFlux && expected) || grows(trend, i, last)));
    }

    /** An integral that diverges gains a fair part of what its indicators hold with each halving. */
    private boolean grows(Trend trend, int from, int to) {
        double gain = Math.abs(trend.value(to)) - Math.abs(trend.value(from));
        return areas.get(to) < BELOW_ANY_LAYER
                && gain > 0.01 * trend.sum(to)
                && trend.sum(to) > 0.95 * trend.sum(from)
                && singular.stream().allMatch(point -> point.exponent() > 0.1);
    }
}
