package org.trispline.meshes.internal.format.step;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.trispline.Point3;
import org.trispline.mesh.surface.NurbsSurface;
import org.trispline.meshes.internal.trim.Chart;
import org.trispline.meshes.internal.trim.FaceOutline;
import org.trispline.meshes.internal.trim.Frame;
import org.trispline.meshes.internal.trim.PlaneChart;
import org.trispline.meshes.internal.trim.RevolvedChart;
import org.trispline.meshes.internal.trim.SpaceCurve;
import org.trispline.meshes.internal.trim.SpaceEdge;
import org.trispline.meshes.internal.trim.SphereChart;
import org.trispline.meshes.internal.trim.SplineChart;
import org.trispline.meshes.internal.trim.SplineCurve;
import org.trispline.meshes.internal.trim.Splines;
import org.trispline.meshes.internal.trim.TrimmedFace;

/** Reads the loops and the surface of one face. Curves in the file's parameter planes are not needed. */
final class StepFace {
    /** Points this close, as a share of a surface's size, close it whatever the file's uncertainty. */
    private static final double CLOSING = 1e-7;

    private final StepModel.PlacedFace placed;
    private final StepGeometry geometry;
    private final double uncertainty;
    private final List<List<SpaceEdge>> loops = new ArrayList<>();

    private StepFace(StepModel.PlacedFace placed) {
        this.placed = placed;
        geometry = new StepGeometry(placed.placement());
        uncertainty = placed.units().uncertainty() * placed.placement().x().length();
    }

    static FaceOutline outline(StepModel.PlacedFace placed) {
        StepFace face = new StepFace(placed);
        face.readLoops();
        Entity entity = placed.face();
        Chart chart = face.chart(entity.get(2).entity(), entity.get(3).flag() == placed.reversed());
        return TrimmedFace.outline(chart, face.loops, face.uncertainty, entity::error);
    }

    /** What users call the face's surface. */
    static String kind(StepModel.PlacedFace placed) {
        Entity surface = placed.face().get(2).entity();
        return switch (surface.type()) {
            case "CYLINDRICAL_SURFACE" -> "cylinder";
            case "CONICAL_SURFACE" -> "cone";
            case "SPHERICAL_SURFACE" -> "sphere";
            case "TOROIDAL_SURFACE", "DEGENERATE_TOROIDAL_SURFACE" -> "torus";
            default ->
                StepGeometry.isSpline(surface, "SURFACE")
                        ? "B-spline surface"
                        : surface.type().toLowerCase(Locale.ROOT).replace('_', ' ');
        };
    }

    /** An edge that the face has on both sides is a seam. It is left out, and the chart finds its own. */
    private void readLoops() {
        List<Entity> bounds = placed.face().get(1).entities();
        Map<Entity, Integer> uses = new HashMap<>();
        bounds.forEach(bound ->
                orientedEdges(bound).forEach(use -> uses.merge(use.get(3).entity(), 1, Integer::sum)));
        for (Entity bound : bounds) {
            List<SpaceEdge> edges = new ArrayList<>();
            for (Entity use : orientedEdges(bound)) {
                Entity edge = use.get(3).entity().as("EDGE_CURVE");
                if (uses.getOrDefault(edge, 0) == 1) {
                    edges.add(use.get(4).flag() ? edge(edge) : edge(edge).reversed());
                }
            }
            Entity loop = bound.get(1).entity();
            List<Entity> corners = loop.is("POLY_LOOP") ? loop.get(1).entities() : List.of();
            for (int i = 0; i < corners.size(); i++) {
                Point3 from = geometry.point(corners.get(i));
                Point3 to = geometry.point(corners.get((i + 1) % corners.size()));
                edges.add(new SpaceEdge(new SpaceCurve.Line(from, to.minus(from)), 0, 1, from, to, loop::error));
            }
            edges.removeIf(edge -> SpaceEdge.extent(SpaceEdge.samples(List.of(edge))) == 0);
            chain(bound.get(2).flag() == placed.reversed() ? SpaceEdge.reversed(edges) : edges, loop);
        }
    }

    private static List<Entity> orientedEdges(Entity bound) {
        Entity loop = bound.as("FACE_BOUND", "FACE_OUTER_BOUND").get(1).entity();
        return loop.is("VERTEX_LOOP", "POLY_LOOP")
                ? List.of()
                : loop.as("EDGE_LOOP").get(1).entities().stream()
                        .map(use -> use.as("ORIENTED_EDGE"))
                        .toList();
    }

    private SpaceEdge edge(Entity edge) {
        StepGeometry.Directed directed = geometry.curve(edge.get(3).entity());
        return SpaceEdge.along(
                directed.curve(),
                directed.forward() == edge.get(4).flag(),
                vertex(edge.get(1).entity()),
                vertex(edge.get(2).entity()),
                edge::error);
    }

    private Point3 vertex(Entity vertex) {
        return geometry.point(vertex.as("VERTEX_POINT").get(1).entity());
    }

    /** Without its seam, one loop of the file may fall into several. */
    private void chain(List<SpaceEdge> edges, Entity source) {
        double reach = Math.max(uncertainty, 1e-9 * SpaceEdge.extent(SpaceEdge.samples(edges)));
        while (!edges.isEmpty()) {
            List<SpaceEdge> loop = new ArrayList<>(List.of(edges.remove(0)));
            while (true) {
                Point3 end = loop.get(loop.size() - 1).end();
                int next = 0;
                while (next < edges.size() && edges.get(next).start().distance(end) > reach) {
                    next++;
                }
                if (next < edges.size()) {
                    loop.add(edges.remove(next));
                } else if (end.distance(loop.get(0).start()) <= reach) {
                    break;
                } else {
                    throw source.damaged("is not closed: no edge goes on from " + end);
                }
            }
            loops.add(loop);
        }
    }

    private List<SpaceEdge> edges() {
        return loops.stream().flatMap(List::stream).toList();
    }

    /** @param turned whether the face's normal is against the surface's */
    private Chart chart(Entity surface, boolean turned) {
        if (StepGeometry.isSpline(surface, "SURFACE")) {
            return spline(geometry.splineSurface(surface), turned, surface);
        }
        return switch (surface.type()) {
            case "PLANE" -> new PlaneChart(frame(surface));
            case "CYLINDRICAL_SURFACE" -> RevolvedChart.cylinder(frame(surface), geometry.size(surface.get(2)), turned);
            case "CONICAL_SURFACE" -> cone(surface, turned);
            case "SPHERICAL_SURFACE" -> SphereChart.of(frame(surface), geometry.size(surface.get(2)), turned, loops);
            case "TOROIDAL_SURFACE", "DEGENERATE_TOROIDAL_SURFACE" -> {
                double tube = geometry.size(surface.get(3));
                boolean inner = surface.is("DEGENERATE_TOROIDAL_SURFACE")
                        && !surface.get(4).flag();
                double radius = geometry.length(surface.get(2)) * (inner ? -1 : 1);
                boolean beyond = RevolvedChart.isBeyondAxis(frame(surface), radius, tube, tube, edges());
                yield RevolvedChart.ring(frame(surface), radius, tube, tube, turned != beyond, edges());
            }
            case "SURFACE_OF_LINEAR_EXTRUSION" -> extrusion(surface, turned);
            case "SURFACE_OF_REVOLUTION" -> revolution(surface, turned);
            case "RECTANGULAR_TRIMMED_SURFACE" -> {
                Entity basis = surface.get(1).entity();
                if (basis.is("RECTANGULAR_TRIMMED_SURFACE")) {
                    throw surface.unsupported("surface");
                }
                yield chart(
                        basis,
                        turned == (surface.get(6).flag() == surface.get(7).flag()));
            }
            default -> throw surface.unsupported("surface");
        };
    }

    private Frame frame(Entity surface) {
        return geometry.frame(surface.get(1).entity());
    }

    private Chart cone(Entity surface, boolean turned) {
        double angle = surface.get(3).number() * placed.units().radians();
        if (!(Math.abs(angle) < Math.PI / 2 && angle != 0) || loops.isEmpty()) {
            throw surface.damaged("has no edges, or a half-angle that is not between 0 and 90 degrees");
        }
        return RevolvedChart.cone(frame(surface), geometry.length(surface.get(2)), Math.tan(angle), turned, edges());
    }

    private Chart spline(NurbsSurface surface, boolean turned, Entity source) {
        double size = SpaceEdge.extent(surface.controlPoints());
        return source.locating(() -> new SplineChart(
                Splines.byLength(turned ? Splines.transposed(surface) : surface),
                Math.max(Math.min(uncertainty, 1000 * CLOSING * size), CLOSING * size)));
    }

    private Chart extrusion(Entity surface, boolean turned) {
        StepGeometry.Directed swept = geometry.curve(surface.get(1).entity());
        Point3 direction =
                geometry.direction(surface.get(2).entity().as("VECTOR").get(1).entity());
        SplineCurve curve;
        if (swept.curve() instanceof SpaceCurve.Ellipse ellipse) {
            Frame frame = ellipse.frame();
            curve = SplineCurve.ellipse(
                    frame.origin(), frame.x().times(ellipse.a()), frame.y().times(ellipse.b()));
        } else if (swept.curve() instanceof SplineCurve spline && !loops.isEmpty()) {
            curve = spline;
        } else {
            throw surface.unsupported("surface");
        }
        DoubleSummaryStatistics face = heights(SpaceEdge.samples(edges()), direction);
        DoubleSummaryStatistics base = heights(curve.controlPoints(), direction);
        double from = face.getMin() - base.getMax();
        double to = face.getMax() - base.getMin();
        NurbsSurface sheet = surface.locating(
                () -> Splines.extruded(curve, direction, from - (to - from) / 8, to + (to - from) / 8));
        return spline(sheet, turned == swept.forward(), surface);
    }

    private static DoubleSummaryStatistics heights(List<Point3> points, Point3 direction) {
        return points.stream().mapToDouble(direction::dot).summaryStatistics();
    }

    private Chart revolution(Entity surface, boolean turned) {
        StepGeometry.Directed swept = geometry.curve(surface.get(1).entity());
        Frame axes = geometry.frame(surface.get(2).entity());
        if (swept.curve() instanceof SplineCurve spline) {
            return spline(Splines.revolved(spline, axes), turned == swept.forward(), surface);
        }
        if (swept.curve() instanceof SpaceCurve.Ellipse ellipse) {
            Frame own = ellipse.frame();
            Point3 foot = axes.point(new Point3(0, 0, axes.local(own.origin()).z()));
            Point3 outward = axes.z().cross(own.z());
            double radius = own.origin().minus(foot).dot(outward);
            double upright = Math.abs(own.x().dot(axes.z()));
            boolean inMeridian = Math.abs(own.z().dot(axes.z())) < 1e-9
                    && Math.abs(own.origin().minus(foot).dot(own.z())) < 1e-9 * (ellipse.a() + Math.abs(radius));
            boolean aligned = ellipse.a() == ellipse.b() || upright < 1e-9 || upright > 1 - 1e-15;
            if (inMeridian && aligned && Math.abs(radius) > 1e-9 * ellipse.a()) {
                // Where the profile's centre lies on this side of the axis, it runs upward on its far side.
                boolean rises = radius > 0 == swept.forward();
                double across = upright < 0.5 ? ellipse.a() : ellipse.b();
                double along = upright < 0.5 ? ellipse.b() : ellipse.a();
                Frame frame = Frame.of(foot, axes.z(), outward.times(radius));
                boolean beyond = RevolvedChart.isBeyondAxis(frame, Math.abs(radius), across, along, edges());
                return RevolvedChart.ring(frame, Math.abs(radius), across, along, (turned == rises) != beyond, edges());
            }
        }
        throw surface.unsupported("surface");
    }
}
