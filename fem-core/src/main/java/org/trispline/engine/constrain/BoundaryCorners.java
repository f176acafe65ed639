package org.trispline.engine.constrain;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.trispline.Point;
import org.trispline.Point3;
import org.trispline.engine.space.GluedSpace;
import org.trispline.engine.space.Numbering;
import org.trispline.engine.space.ReferenceSides;
import org.trispline.engine.space.TriangleMap;
import org.trispline.engine.support.Numbers;
import org.trispline.mesh.Mesh;

/** Judges the corners at which essential conditions meet or end. */
public final class BoundaryCorners {
    /** Above a hexagon's angle, a gradient that vanishes at the corner does so only very close to it. */
    private static final double BLUNT = Math.toRadians(125);

    private static final double RIGHT = Math.toRadians(90.1);
    /** Below this bend of a hinge, no grading that double precision allows comes near the solution. */
    private static final double SLIGHT = Math.toRadians(15);

    private final GluedSpace space;
    private final TriangleMap map;

    BoundaryCorners(GluedSpace space) {
        this.space = space;
        this.map = new TriangleMap(space);
    }

    /** The vertices at which these conditions, imposed strongly, would fix what the solution needs; each with its place. */
    Map<Integer, Point> locking(List<DirichletSide> dirichletSides, boolean cornersOnly) {
        Map<Integer, Point> places = new LinkedHashMap<>();
        VertexConditions.byVertex(space.mesh(), dirichletSides).forEach((number, vertex) -> {
            if ((vertex.isCorner() || !cornersOnly) && locks(vertex)) {
                places.put(number, place(vertex));
            }
        });
        return places;
    }

    /** Where a condition ends, the solution behaves as in a corner of twice the angle. */
    private boolean locks(VertexConditions vertex) {
        double angle = angle(vertex);
        return vertex.sideCount() == 1 ? angle > RIGHT : angle > (vertex.isCorner() ? BLUNT : 1.5 * Math.PI);
    }

    /** What a plate's user should know about the bends in its simply supported edges. */
    List<String> hingeWarnings(List<DirichletSide> dirichletSides) {
        Map<Integer, VertexConditions> hinges = VertexConditions.byVertex(space.mesh(), dirichletSides);
        hinges.keySet()
                .removeAll(VertexConditions.byVertex(
                                space.mesh(),
                                dirichletSides.stream()
                                        .filter(dirichlet -> !dirichlet.hinged)
                                        .toList())
                        .keySet());
        List<String> warnings = new ArrayList<>();
        hinges.values().stream()
                .filter(vertex -> !vertex.isCorner() && vertex.bend() > 0)
                .max(Comparator.comparingDouble(VertexConditions::bend))
                .ifPresent(
                        vertex -> warnings.add(
                                "The simply supported boundary bends by " + Numbers.rounded(vertex.bend(), 2)
                                        + " radians at " + place(vertex)
                                        + ". Such bends were put down to rounded coordinates and taken as straight, which leaves relative errors of that size."));
        hinges.values().stream()
                .filter(vertex -> vertex.isCorner() && Math.abs(angle(vertex) - Math.PI) < SLIGHT)
                .findFirst()
                .ifPresent(vertex -> warnings.add(slightHinge(place(vertex))));
        return warnings;
    }

    /** Why a supported plate with a slight corner converges on no mesh. */
    public static String slightHinge(Point place) {
        return "The simply supported boundary has a slight corner at " + place
                + ", which holds the plate like a clamp on any mesh. Straighten it; or if the polygon stands for a curve,"
                + " describe the curve exactly, since polygons do not tend to it (Babuška's paradox).";
    }

    private Point place(VertexConditions vertex) {
        return space.point(vertex.triangle, ReferenceSides.xi(vertex.corner, 0), ReferenceSides.eta(vertex.corner, 0));
    }

    private double angle(VertexConditions vertex) {
        return angle(vertex.triangle, vertex.corner);
    }

    /** The angle between two directions at a vertex; on a surface, that in space. */
    public static double between(Mesh mesh, int vertex, Point a, Point b) {
        Function<Point, Point3> inSpace = step -> mesh.surface()
                .map(surface -> surface.tangent(mesh.point(vertex), step))
                .orElseGet(() -> new Point3(step.x(), step.y(), 0));
        return Math.atan2(
                inSpace.apply(a).cross(inSpace.apply(b)).length(),
                inSpace.apply(a).dot(inSpace.apply(b)));
    }

    /** The sum of the physical angles of all triangles at one of a triangle's corners. */
    double angle(int triangle, int at) {
        Numbering numbering = space.numbering();
        int owner = numbering.owner(numbering.slot(triangle), at);
        double sum = 0;
        for (int i = numbering.incidenceStart(owner); i < numbering.incidenceStart(owner + 1); i++) {
            int slot = numbering.incidentSlot(i);
            int corner = numbering.incidentPlace(i);
            map.moveTo(numbering.triangle(slot));
            map.at(ReferenceSides.xi(corner, 0), ReferenceSides.eta(corner, 0));
            double[] leaving = ReferenceSides.along(corner);
            double[] arriving = ReferenceSides.along((corner + 2) % 3);
            Point a = map.pushForward(leaving[0], leaving[1]);
            Point b = map.pushForward(-arriving[0], -arriving[1]);
            sum += between(space.mesh(), space.mesh().vertex(map.triangle(), corner), a, b);
        }
        return sum;
    }
}
