package org.trispline.meshes.internal.trim;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.trispline.Point;
import org.trispline.Point3;
import org.trispline.mesh.surface.NurbsSurface;
import org.trispline.meshes.internal.outline.Bisection;

/** A rational B-spline curve in space. */
public final class SplineCurve implements SpaceCurve {
    /** Ends closer than this share of the curve's extent close it. */
    private static final double CLOSED = 1e-6;

    private static final int INTERVALS_TRIED = 4;

    final int degree;
    final double[] knots;
    final List<Point3> points;
    final double[] weights;

    /** A surface that does not depend on y, and evaluates the curve. */
    private final NurbsSurface ribbon;

    private final Range range;

    public SplineCurve(int degree, double[] knots, List<Point3> points, double[] weights) {
        this.degree = degree;
        this.knots = knots;
        this.points = points;
        this.weights = weights;
        ribbon = Splines.extruded(this, Frame.STANDARD.origin(), 0, 0);
        double low = knots[degree];
        double high = knots[points.size()];
        double gap = ribbon.point(new Point(low, 0)).distance(ribbon.point(new Point(high, 0)));
        Range.End end = gap <= CLOSED * SpaceEdge.extent(points) ? Range.End.SEAM : Range.End.OPEN;
        range = new Range(low, high, end, end, false);
    }

    /** The points {@code centre + first cos a + second sin a}, in four equal arcs, whose speeds match. */
    public static SplineCurve ellipse(Point3 centre, Point3 first, Point3 second) {
        int[] cosines = {1, 1, 0, -1, -1, -1, 0, 1};
        return new SplineCurve(
                2,
                new double[] {0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4},
                IntStream.rangeClosed(0, 8)
                        .mapToObj(
                                i -> centre.plus(first.times(cosines[i % 8])).plus(second.times(cosines[(i + 6) % 8])))
                        .toList(),
                IntStream.rangeClosed(0, 8)
                        .mapToDouble(i -> i % 2 == 0 ? 1 : Math.sqrt(0.5))
                        .toArray());
    }

    public List<Point3> controlPoints() {
        return points;
    }

    @Override
    public Point3 point(double t) {
        return ribbon.point(new Point(range.within(t), 0));
    }

    @Override
    public Point3 velocity(double t) {
        return ribbon.jet(new Point(range.within(t), 0), 1).get(1);
    }

    @Override
    public double parameter(Point3 point) {
        double[] grid = Splines.grid(ribbon, 0, 2 * degree + 2);
        List<Point3> samples = Arrays.stream(grid).mapToObj(this::point).toList();
        // The detour through the point is least for the chords that pass nearest to it.
        return IntStream.range(1, grid.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> point.distance(samples.get(i - 1))
                        + point.distance(samples.get(i))
                        - samples.get(i).distance(samples.get(i - 1))))
                .limit(INTERVALS_TRIED)
                .flatMap(i -> List.of(grid[i - 1], grid[i], foot(point, grid[i - 1], grid[i])).stream())
                .min(Comparator.comparingDouble(t -> point(t).distance(point)))
                .orElseThrow();
    }

    private double foot(Point3 point, double from, double to) {
        return Bisection.change(t -> t > from && point(t).minus(point).dot(velocity(t)) >= 0, from, to);
    }

    @Override
    public double period() {
        return range.isClosed() ? range.length() : 0;
    }

    @Override
    public double[] breaks() {
        return Splines.grid(ribbon, 0, 1);
    }
}
