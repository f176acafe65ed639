package org.trispline.report.internal.picture;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.locationtech.jts.geom.Envelope;
import org.trispline.mesh.Mesh;
import org.trispline.report.internal.Placement;
import org.trispline.report.internal.TriangleGrid;
import org.trispline.report.internal.chart.Raster;
import org.trispline.report.internal.chart.Viewport;
import org.trispline.report.internal.drawing.Colours;
import org.trispline.report.internal.drawing.Figure;
import org.trispline.report.internal.drawing.Scene;

/** A plane domain, straight or curved, between axes with scales. */
final class PlaneView extends DomainView {
    private static final int BOUNDING_SAMPLES = 16;

    private final Placement geometry;
    private final IntPredicate curved;
    private final Viewport viewport;
    private final Raster.Points vertices;

    PlaneView(Mesh mesh, Placement geometry, IntPredicate curved) {
        this(mesh, geometry, curved, new Envelope());
    }

    /** It leaves room for a part of the plane. */
    PlaneView(Mesh mesh, Placement geometry, IntPredicate curved, Envelope alsoSeen) {
        super(mesh);
        this.geometry = geometry;
        this.curved = curved;
        double[][] places = new double[2][mesh.vertexCount()];
        BitSet placed = new BitSet();
        for (int half = 0; half < 3 * mesh.triangleCount(); half++) {
            int v = mesh.vertex(half / 3, half % 3);
            if (!placed.get(v)) {
                double[][] place = geometry.on(half / 3, new double[] {XI[half % 3]}, new double[] {ETA[half % 3]});
                places[0][v] = place[0][0];
                places[1][v] = place[1][0];
                placed.set(v);
            }
        }
        Envelope bounds = bounds(places);
        bounds.expandToInclude(alsoSeen);
        viewport = Viewport.withAxes(bounds);
        vertices = inScene(places);
    }

    /** A displacement may push inner vertices beyond the boundary. */
    private Envelope bounds(double[][] places) {
        Envelope bounds = new Envelope();
        include(places, bounds);
        for (int edge : mesh.edges("all")) {
            if (curved.test(mesh.edgeTriangle(edge, 0))) {
                include(alongEdge(mesh, edge, BOUNDING_SAMPLES, geometry), bounds);
            }
        }
        return bounds;
    }

    private static void include(double[][] places, Envelope bounds) {
        for (int i = 0; i < places[0].length; i++) {
            bounds.expandToInclude(places[0][i], places[1][i]);
        }
    }

    private Raster.Points inScene(double[][] places) {
        Arrays.setAll(places[0], i -> viewport.x(places[0][i]));
        Arrays.setAll(places[1], i -> viewport.y(places[1][i]));
        return Raster.Points.flat(places[0], places[1]);
    }

    @Override
    Viewport viewport() {
        return viewport;
    }

    @Override
    double size(int t) {
        double[] x = vertices.x;
        double[] y = vertices.y;
        double squared = 0;
        for (int side = 0; side < 3; side++) {
            int a = mesh.vertex(t, side);
            int b = mesh.vertex(t, (side + 1) % 3);
            squared = Math.max(squared, (x[a] - x[b]) * (x[a] - x[b]) + (y[a] - y[b]) * (y[a] - y[b]));
        }
        return Math.sqrt(squared);
    }

    @Override
    Map<Integer, Integer> twins() {
        return Map.of();
    }

    @Override
    void paint(Raster raster, int t, double[] atVertices) {
        raster.triangle(vertices, atVertices, mesh.vertex(t, 0), mesh.vertex(t, 1), mesh.vertex(t, 2));
    }

    @Override
    void paint(Raster raster, int t, TriangleGrid lattice, double[] xi, double[] eta, double[] values) {
        raster.cells(inScene(geometry.on(t, xi, eta)), values, lattice);
    }

    @Override
    void fill(Scene scene, int count, IntUnaryOperator group, IntUnaryOperator colour) {
        Figure[] borders = new Figure[count];
        Arrays.setAll(borders, i -> new Figure());
        for (int edge = 0; edge < mesh.edgeCount(); edge++) {
            for (int which = 0; which < 2; which++) {
                int t = mesh.edgeTriangle(edge, which);
                int other = mesh.edgeTriangle(edge, 1 - which);
                if (t >= 0 && (other < 0 || group.applyAsInt(other) != group.applyAsInt(t))) {
                    addSide(borders[group.applyAsInt(t)], t, mesh.side(t, edge));
                }
            }
        }
        for (int i = 0; i < count; i++) {
            scene.fill(borders[i].joined(), colour.applyAsInt(i));
        }
    }

    @Override
    void addLine(Figure shape, int t, double xi0, double eta0, double xi1, double eta1) {
        Raster.Points line = inScene(along(t, xi0, eta0, xi1, eta1, parts(t), geometry));
        for (int i = 0; i < line.x.length; i++) {
            shape.add(line.x[i], line.y[i], i == 0);
        }
    }

    @Override
    void addEdge(Figure shape, int edge) {
        int t = mesh.edgeTriangle(edge, 0);
        addSide(shape, t, mesh.side(t, edge));
    }

    /** It ends exactly at the vertices, so that sides join into loops. */
    private void addSide(Figure shape, int t, int side) {
        int from = mesh.vertex(t, side);
        int to = mesh.vertex(t, (side + 1) % 3);
        shape.moveTo(vertices.x[from], vertices.y[from]);
        int parts = parts(t);
        if (parts > 1) {
            Raster.Points line = inScene(alongSide(t, side, parts, geometry));
            for (int i = 1; i < parts; i++) {
                shape.lineTo(line.x[i], line.y[i]);
            }
        }
        shape.lineTo(vertices.x[to], vertices.y[to]);
    }

    @Override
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
}
