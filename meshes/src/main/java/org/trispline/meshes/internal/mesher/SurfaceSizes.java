package org.trispline.meshes.internal.mesher;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import org.trispline.Point;
import org.trispline.Point3;
import org.trispline.ScalarField;
import org.trispline.engine.mesh.SurfaceMeshes;
import org.trispline.mesh.surface.Surface;
import org.trispline.meshes.internal.outline.PlanarGraph;

/** Turns lengths on a surface into lengths in the plane in which its outline is meshed. */
final class SurfaceSizes {
    /** Where the surface's scale varies by less than this factor, one size serves everywhere. */
    private static final double EVEN = 1.2;

    /** Triangles are drawn out in the plane by at most this factor, which a pole would make infinite. */
    private static final double MOST_ASPECT = 16;

    /** A slope this far above that inside the domain is infinite but for round-off. */
    private static final double STEEPEST = 1e5;

    /** Along an edge, the surface's tangents turn by at most about this many radians, or grow by this share. */
    private static final double MOST_CHANGE = 0.75;

    /** That shortens no edge below this share of the domain's diameter. */
    private static final double FINEST = 1e-3;

    final Stretch stretch;
    final double area;
    private final Surface surface;
    private final List<Point> samples;

    /** Whether the linear map leaves the surface's angles distorted somewhere. */
    private final boolean skewed;

    private final DoubleSummaryStatistics scales;

    /** Takes an outline and a triangulation of it, both in the surface's parameters. */
    SurfaceSizes(Surface surface, PlanarGraph outline, Triangulation mesh) {
        this.surface = surface;
        samples = Sizes.samples(mesh);
        stretch = Stretch.fitting(surface, samples);
        skewed = samples.stream().anyMatch(at -> aspect(stretch.products(surface.jet(at, 1))) > EVEN);
        scales = samples.stream()
                .mapToDouble(at -> scale(surface.jet(at, 1)))
                .filter(Double::isFinite)
                .summaryStatistics();
        for (PlanarGraph.Segment segment : outline.segments) {
            Point at = PlanarGraph.place(outline.points.get(segment.from()));
            if (!(scale(surface.jet(at, 1)) <= STEEPEST * scales.getMax())) {
                throw SurfaceMeshes.notFinite(at);
            }
        }
        area = PolygonMesher.area(mesh)
                * samples.stream()
                        .map(at -> surface.jet(at, 1))
                        .mapToDouble(jet -> jet.get(1).cross(jet.get(2)).length())
                        .filter(Double::isFinite)
                        .average()
                        .orElse(1);
    }

    /** What gives triangles in the plane their angles on the surface, if they do not have them anyway. */
    Optional<Metric.Field> metric() {
        Metric.Field field = (x, y) -> {
            double[] products = stretch.products(surface.jet(stretch.back(x, y), 1));
            double floor = Math.max(0, square(products, 1) / (MOST_ASPECT * MOST_ASPECT) - square(products, -1));
            return Metric.of(products[0] + floor, products[1], products[2] + floor);
        };
        return Optional.of(field).filter(unused -> skewed);
    }

    /** The most that the surface lengthens a step that has the length 1 for the mesher. */
    private double scale(List<Point3> jet) {
        double[] products = stretch.products(jet);
        return Math.sqrt(square(products, 1) / (skewed ? Math.min(MOST_ASPECT, aspect(products)) : 1));
    }

    private static double aspect(double[] products) {
        return Math.sqrt(square(products, 1) / Math.max(0, square(products, -1)));
    }

    /** The square of the most (1) or the least (-1) that a step is lengthened. */
    private static double square(double[] products, int which) {
        return (products[0] + products[2]) / 2 + which * Math.hypot((products[0] - products[2]) / 2, products[1]);
    }

    Sizes inPlane(Sizes wanted, double diameter) {
        double least = FINEST * diameter;
        if (wanted.isConstant() && !skewed && scales.getMax() < EVEN * scales.getMin() && scales.getMax() > 0) {
            double size = wanted.at(0, 0) / scales.getMax();
            if (samples.stream().allMatch(at -> size <= longest(surface.jet(at, 2), least))) {
                return wanted.measuredAs((x, y) -> size, true);
            }
        }
        ScalarField sizes = wanted.on(surface);
        return wanted.measuredAs(
                (x, y) -> {
                    Point at = stretch.back(x, y);
                    List<Point3> jet = surface.jet(at, 2);
                    double scale = scale(jet);
                    // A chord may leave the domain, and the surface need not exist there.
                    if (!(scale > 0 && Double.isFinite(scale))) {
                        return diameter;
                    }
                    double size = sizes.at(at.x(), at.y());
                    return Math.min(size / scale, longest(jet, least));
                },
                false);
    }

    /** The longest step in the plane along which the surface is still nearly a linear function. */
    private double longest(List<Point3> jet, double least) {
        double length = MOST_CHANGE * scale(jet) / stretch.bending(jet);
        return length > least ? length : least;
    }
}
