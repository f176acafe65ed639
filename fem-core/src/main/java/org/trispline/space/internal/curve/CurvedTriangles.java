package org.trispline.space.internal.curve;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.trispline.InputException;
import org.trispline.Point;
import org.trispline.engine.space.Location;
import org.trispline.engine.space.Tabulation;
import org.trispline.mesh.Mesh;
import org.trispline.space.Element;
import org.trispline.space.Gluing;
import org.trispline.spline.LocalBasis;

/** The triangles of a space whose pieces reach to curves. */
public final class CurvedTriangles {
    private static final double SAME_BREAK = 1e-12;

    private final Mesh mesh;
    private final @Nullable ReachingTriangle[] byTriangle;
    private final int[] triangles;

    /** By triangle, side, degree and order. Penalties, matrices, loads and fluxes all ask for the same ones. */
    private final Map<List<Integer>, Tabulation> sideTables = new ConcurrentHashMap<>();

    private CurvedTriangles(Mesh mesh, @Nullable ReachingTriangle[] byTriangle) {
        this.mesh = mesh;
        this.byTriangle = byTriangle;
        triangles = IntStream.range(0, byTriangle.length)
                .filter(triangle -> byTriangle[triangle] != null)
                .toArray();
    }

    /** For a straight mesh, or for a space that follows the mesh's curved patches. */
    public static CurvedTriangles none(Mesh mesh) {
        return new CurvedTriangles(mesh, new ReachingTriangle[0]);
    }

    /** Finds the true regions, which may be too bent. */
    public static CurvedTriangles of(Element element, Gluing gluing, Mesh mesh) {
        if (!mesh.isCurved()) {
            return none(mesh);
        }
        FairedEdges edges = new FairedEdges(mesh);
        IntFunction<LocalBasis> bases = gluing.ownBases().orElse(triangle -> element.basis());
        @Nullable ReachingTriangle[] byTriangle = new ReachingTriangle[mesh.triangleCount()];
        for (int triangle = 0; triangle < byTriangle.length; triangle++) {
            if (mesh.isCurved(triangle) && hasCurvedEdge(mesh, triangle)) {
                ReachingTriangle reaching = new ReachingTriangle(
                        edges, triangle, bases.apply(triangle).split());
                if (!reaching.hasOneApexForEachArc()) {
                    throw new InputException("The pieces of " + element.name() + " along one side do not meet in one"
                            + " point, so they cannot reach to a curve and stay smooth. Use continuity c0 on a curved"
                            + " mesh, or another element.");
                }
                byTriangle[triangle] = reaching;
            }
        }
        return new CurvedTriangles(mesh, byTriangle);
    }

    private static boolean hasCurvedEdge(Mesh mesh, int triangle) {
        return mesh.isCurvedEdge(mesh.edge(triangle, 0))
                || mesh.isCurvedEdge(mesh.edge(triangle, 1))
                || mesh.isCurvedEdge(mesh.edge(triangle, 2));
    }

    /** The triangles that an arc is too bent for, or whose corners have no straight triangle between them. */
    private int[] tooBent() {
        return IntStream.range(0, byTriangle.length)
                .filter(mesh::isCurved)
                .filter(triangle -> !(StraightMap.of(mesh, triangle).determinant() > 0)
                        || bentArc(triangle).isPresent())
                .toArray();
    }

    /** The same for a named gluing. One that shares coefficients, or that is refused anyway, has none. */
    public static int[] tooBent(Element element, String name, Mesh mesh) {
        try {
            Gluing gluing = mesh.isCurved() ? element.gluing(name, mesh) : Gluing.coefficients();
            return gluing.vertexOrder() == 0
                    ? new int[0]
                    : of(element, gluing, mesh).tooBent();
        } catch (InputException refusedAgainWhenGlued) {
            return new int[0];
        }
    }

    private Optional<Arc> bentArc(int triangle) {
        return Optional.ofNullable(at(triangle)).flatMap(ReachingTriangle::tooBent);
    }

    public void refuseTooBent(String gluing) {
        int[] bent = tooBent();
        if (bent.length > 0) {
            Point place = bentArc(bent[0])
                    .map(arc -> mesh.edgePoint(arc.edge, 0.5))
                    .orElseGet(() -> mesh.triangle(bent[0]).centre());
            throw new InputException("The curve at " + place + " is too bent for its triangle"
                    + (bent.length > 1 ? " (and for " + (bent.length - 1) + " more)" : "") + " to carry continuity "
                    + gluing + ". Refine the mesh there, or use continuity c0.");
        }
    }

    /** The triangles that have a curved edge, ascending. The caller must not change the array. */
    public int[] triangles() {
        return triangles;
    }

    public @Nullable ReachingTriangle at(int triangle) {
        return byTriangle.length == 0 ? null : byTriangle[triangle];
    }

    public boolean reaches(int triangle, int side) {
        return arc(triangle, side) != null;
    }

    private @Nullable Arc arc(int triangle, int side) {
        ReachingTriangle reaching = at(triangle);
        return reaching == null ? null : reaching.arc(side);
    }

    /** The triangle whose straight shape holds the middle of an interface; for any other edge, its first triangle. */
    public int holder(int edge) {
        int first = mesh.edgeTriangle(edge, 0);
        Arc arc = arc(first, mesh.side(first, edge));
        return arc == null || arc.isBoundary() || arc.height(0.5) > 0 ? first : arc.neighbour;
    }

    /** Where a point of the reference triangle lies when that is drawn to its arcs: perhaps in a neighbour. */
    public Location place(int triangle, double xi, double eta) {
        ReachingTriangle reaching = at(triangle);
        if (reaching == null) {
            return new Location(triangle, xi, eta);
        }
        Point point = reaching.stretch(new Point(xi, eta), true);
        for (int side = 0; side < 3; side++) {
            Arc arc = reaching.arc(side);
            if (arc != null && !arc.isBoundary() && Plane.height(side, point) < -SAME_BREAK) {
                Point across = StraightMap.of(mesh, arc.neighbour)
                        .toReference(StraightMap.of(mesh, triangle).toMesh(point));
                if (Math.min(1 - across.x() - across.y(), Math.min(across.x(), across.y())) > 0) {
                    return new Location(arc.neighbour, across.x(), across.y());
                }
            }
        }
        return new Location(triangle, point.x(), point.y());
    }

    /** A table of this order at the nodes {@link #alongSide}, which is made only once. */
    public Tabulation sideTable(
            int triangle, int side, int degree, int order, Function<TrueNodes, Tabulation> tabulate) {
        return sideTables.computeIfAbsent(
                List.of(triangle, side, degree, order), unused -> tabulate.apply(alongSide(triangle, side, degree)));
    }

    /** Nodes for polynomials of this degree along a curved side, counter-clockwise, parted at both triangles' pieces. */
    private TrueNodes alongSide(int triangle, int side, int degree) {

        Arc arc = Objects.requireNonNull(arc(triangle, side));
        double[] breaks = DoubleStream.concat(breaks(arc.edge, 0), breaks(arc.edge, 1))
                .sorted()
                .toArray();
        List<ArcRule.Station> stations = new ArrayList<>();
        double from = 0;
        for (double to : breaks) {
            if (to - from > SAME_BREAK) {
                stations.addAll(arc.stations(from, to, degree));
                from = to;
            }
        }
        if (arc.direction < 0) {
            Collections.reverse(stations);
        }
        TrueNodes nodes = new TrueNodes();
        for (ArcRule.Station station : stations) {
            nodes.addOnEdge(arc.at(station.parameter()), station.weight(), arc.tangent(station.parameter()));
        }
        return nodes;
    }

    private DoubleStream breaks(int edge, int which) {
        int triangle = mesh.edgeTriangle(edge, which);
        ReachingTriangle reaching = triangle < 0 ? null : at(triangle);
        return reaching == null ? DoubleStream.empty() : reaching.breaks(mesh.side(triangle, edge));
    }
}
