package org.trispline.meshes.internal.mesher;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.trispline.Point;
import org.trispline.Point3;
import org.trispline.engine.mesh.SurfaceMeshes;
import org.trispline.mesh.surface.Surface;
import org.trispline.meshes.internal.outline.PlanarGraph;

/** Turns lengths on a surface into lengths in the plane in which its outline is meshed. */
final class SurfaceSizes {
    /** Where the surface's scale varies by less than this factor, one size serves everywhere. */
    private static final double EVEN = 1.2;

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
    private final DoubleSummaryStatistics scales;

    /** Takes an outline and a triangulation of it, both in the surface's parameters. */
    SurfaceSizes(Surface surface, PlanarGraph outline, Triangulation mesh) {
        this.surface = surface;
        samples = Sizes.samples(mesh);
        stretch = Stretch.fitting(surface, samples);
        scales = samples.stream()
                .mapToDouble(at -> stretch.lengthening(surface.jet(at, 1)))
                .filter(Double::isFinite)
                .summaryStatistics();
        for (PlanarGraph.Segment segment : outline.segments) {
            Point at = PlanarGraph.place(outline.points.get(segment.from()));
            if (!(stretch.lengthening(surface.jet(at, 1)) <= STEEPEST * scales.getMax())) {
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

    Sizes inPlane(Sizes wanted, double diameter) {
        double least = FINEST * diameter;
        if (wanted.isConstant() && scales.getMax() < EVEN * scales.getMin() && scales.getMax() > 0) {
            double size = wanted.at(0, 0) / scales.getMax();
            if (samples.stream().allMatch(at -> size <= longest(surface.jet(at, 2), least))) {
                return wanted.measuredAs((x, y) -> size, true);
            }
        }
        return wanted.measuredAs(
                (x, y) -> {
                    List<Point3> jet = surface.jet(stretch.back(x, y), 2);
                    double scale = stretch.lengthening(jet);
                    // A chord may leave the domain, and the surface need not exist there.
                    if (!(scale > 0 && Double.isFinite(scale))) {
                        return diameter;
                    }
                    double size = wanted.isConstant() ? wanted.at(0, 0) : wanted.at(jet.get(0));
                    return Math.min(size / scale, longest(jet, least));
                },
                false);
    }

    /** The longest step in the plane along which the surface is still nearly a linear function. */
    private double longest(List<Point3> jet, double least) {
        double length = MOST_CHANGE * stretch.lengthening(jet) / stretch.bending(jet);
        return length > least ? length : least;
    }
}
