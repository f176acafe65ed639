package org.trispline.report.internal.picture;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;
import org.trispline.Point;
import org.trispline.measure.DerivedField;
import org.trispline.mesh.Mesh;
import org.trispline.report.internal.Placement;
import org.trispline.report.internal.chart.Viewport;
import org.trispline.report.internal.drawing.Colours;
import org.trispline.report.internal.drawing.Figure;
import org.trispline.report.internal.drawing.Scene;
import org.trispline.space.SplineSpace;

/** A mesh's physical triangles, straight or curved, in a scene's coordinates. */
public final class DomainView {
    /** The reference coordinates of a triangle's corners. */
    static final double[] XI = {0, 1, 0};

    static final double[] ETA = {0, 0, 1};

    private static final int BOUNDING_SAMPLES = 16;
    private static final double CHORD = 3;

    final Mesh mesh;
    final Viewport viewport;

    /** By vertex. */
    final double[] x;

    final double[] y;

    final Placement geometry;
    private final IntPredicate curved;

    private DomainView(Mesh mesh, Placement geometry, IntPredicate curved) {
        this(mesh, geometry, curved, List.of());
    }

    private DomainView(Mesh mesh, Placement geometry, IntPredicate curved, List<Point> alsoSeen) {
        this.mesh = mesh;
        this.geometry = geometry;
        this.curved = curved;
        x = new double[mesh.vertexCount()];
        y = new double[mesh.vertexCount()];
        Point[] vertices = new Point[x.length];
        for (int t = 0; t < mesh.triangleCount(); t++) {
            for (int corner = 0; corner < 3; corner++) {
                int v = mesh.vertex(t, corner);
                vertices[v] = vertices[v] != null ? vertices[v] : geometry.point(t, XI[corner], ETA[corner]);
            }
        }
        viewport = new Viewport(
                bounds(Stream.concat(Stream.of(vertices), alsoSeen.stream()).toList()));
        Arrays.setAll(x, v -> viewport.x(vertices[v].x()));
        Arrays.setAll(y, v -> viewport.y(vertices[v].y()));
    }

    public static DomainView of(Mesh mesh) {
        return new DomainView(mesh, mesh::point, mesh::isCurved);
    }

    public static DomainView of(SplineSpace space) {
        return new DomainView(space.mesh(), space::point, space::isCurved);
    }

    /** The same with room for some points of its plane. */
    static DomainView of(SplineSpace space, List<Point> alsoSeen) {
        return new DomainView(space.mesh(), space::point, space::isCurved, alsoSeen);
    }

    /** The domain with each point moved by a multiple of a vector's first two entries. Use it from one thread. */
    static DomainView moved(DerivedField displacement, double scale) {
        SplineSpace space = displacement.space();
        DerivedField.Sampler sampler = displacement.sampler();
        Placement moved = (triangle, xi, eta) -> {
            Point point = space.point(triangle, xi, eta);
            double[][] shift = sampler.on(triangle, new double[] {xi}, new double[] {eta});
            return new Point(point.x() + scale * shift[0][0], point.y() + scale * shift[1][0]);
        };
        return new DomainView(space.mesh(), moved, triangle -> true);
    }

    /** The longest distance between a triangle's corners. */
    double size(int t) {
        double squared = 0;
        for (int side = 0; side < 3; side++) {
            int a = mesh.vertex(t, side);
            int b = mesh.vertex(t, (side + 1) % 3);
            squared = Math.max(squared, (x[a] - x[b]) * (x[a] - x[b]) + (y[a] - y[b]) * (y[a] - y[b]));
        }
        return Math.sqrt(squared);
    }

    /** Adds the image of a segment of the reference triangle as a new chain. */
    void addLine(Figure shape, int t, double xi0, double eta0, double xi1, double eta1) {
        int parts = parts(t);
        for (int i = 0; i <= parts; i++) {
            Point point = geometry.point(t, xi0 + (xi1 - xi0) * i / parts, eta0 + (eta1 - eta0) * i / parts);
            shape.add(viewport.x(point.x()), viewport.y(point.y()), i == 0);
        }
    }

    /** Adds a side as triangle t runs through it, counter-clockwise. */
    void addSide(Figure shape, int t, int side) {
        int next = (side + 1) % 3;
        shape.moveTo(x[mesh.vertex(t, side)], y[mesh.vertex(t, side)]);
        int parts = parts(t);
        for (int i = 1; i < parts; i++) {
            Point point = alongSide(t, side, (double) i / parts);
            shape.lineTo(viewport.x(point.x()), viewport.y(point.y()));
        }
        shape.lineTo(x[mesh.vertex(t, next)], y[mesh.vertex(t, next)]);
    }

    void addEdge(Figure shape, int edge) {
        int t = mesh.edgeTriangle(edge, 0);
        addSide(shape, t, mesh.side(t, edge));
    }

    /** Draws the boundary and the axes. */
    void drawOutline(Scene scene) {
        Figure boundary = new Figure();
        for (int edge : mesh.edges("all")) {
            addEdge(boundary, edge);
        }
        scene.stroke(boundary, Colours.INK, 1.3);
        viewport.drawAxes(scene);
    }

    private int parts(int t) {
        return curved.test(t) ? 1 + (int) (size(t) / CHORD) : 1;
    }

    private Point alongSide(int t, int side, double share) {
        int next = (side + 1) % 3;
        return geometry.point(t, XI[side] + share * (XI[next] - XI[side]), ETA[side] + share * (ETA[next] - ETA[side]));
    }

    /** A displacement may push inner vertices beyond the boundary. */
    private Envelope bounds(List<Point> vertices) {
        Envelope bounds = new Envelope();
        vertices.forEach(point -> bounds.expandToInclude(point.x(), point.y()));
        for (int edge : mesh.edges("all")) {
            int t = mesh.edgeTriangle(edge, 0);
            int parts = curved.test(t) ? BOUNDING_SAMPLES : 1;
            for (int i = 1; i < parts; i++) {
                Point point = alongSide(t, mesh.side(t, edge), (double) i / parts);
                bounds.expandToInclude(point.x(), point.y());
            }
        }
        return bounds;
    }
}
