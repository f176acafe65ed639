package org.trispline.meshes.internal.mesher;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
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

    /** The default size is at most this many radii of curvature, but shrinks by no more than the second factor. */
    private static final double RADII = 0.5;

    private static final double MOST_SHRINKING = 4;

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
                .mapToDouble(at -> stretch.lengthening(surface, at))
                .filter(Double::isFinite)
                .summaryStatistics();
        for (PlanarGraph.Segment segment : outline.segments) {
            Point at = PlanarGraph.place(outline.points.get(segment.from()));
            if (!(stretch.lengthening(surface, at) <= STEEPEST * scales.getMax())) {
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

    /** The default size of a plane domain of this area, lessened where the surface is tightly rolled. */
    double usualSize(double flat) {
        double[] curvatures =
                samples.stream().mapToDouble(this::curvature).sorted().toArray();
        double rolled = RADII / curvatures[curvatures.length / 2];
        return rolled < flat ? Math.max(rolled, flat / MOST_SHRINKING) : flat;
    }

    /** The larger principal curvature, without its sign. */
    private double curvature(Point at) {
        List<Point3> jet = surface.jet(at, 2);
        Point3 inX = jet.get(1);
        Point3 inY = jet.get(2);
        Point3 across = inX.cross(inY);
        double xx = jet.get(3).dot(across.unit());
        double xy = jet.get(4).dot(across.unit());
        double yy = jet.get(5).dot(across.unit());
        double mean = (xx * inY.dot(inY) - 2 * xy * inX.dot(inY) + yy * inX.dot(inX)) / (2 * across.dot(across));
        double gauss = (xx * yy - xy * xy) / across.dot(across);
        return Math.abs(mean) + Math.sqrt(Math.max(0, mean * mean - gauss));
    }

    Sizes inPlane(Sizes wanted) {
        Optional<Double> even = Optional.of(scales.getMax()).filter(most -> most > 0 && most < EVEN * scales.getMin());
        if (wanted.isConstant() && even.isPresent()) {
            return wanted.measuredAs((x, y) -> wanted.at(0, 0) / even.get(), true);
        }
        return wanted.measuredAs(
                (x, y) -> {
                    Point at = stretch.back(x, y);
                    double scale = stretch.lengthening(surface, at);
                    // A chord may leave the domain, and the surface need not exist there.
                    if (!(scale > 0 && Double.isFinite(scale))) {
                        return Double.MAX_VALUE;
                    }
                    return (wanted.isConstant() ? wanted.at(0, 0) : wanted.at(surface.point(at))) / scale;
                },
                false);
    }
}
