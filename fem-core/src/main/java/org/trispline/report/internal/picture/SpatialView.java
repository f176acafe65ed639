package org.trispline.report.internal.picture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.trispline.Point3;
import org.trispline.mesh.Mesh;
import org.trispline.mesh.Seam;
import org.trispline.report.internal.Placement;
import org.trispline.report.internal.Sampler;
import org.trispline.report.internal.TriangleGrid;
import org.trispline.report.internal.chart.Frame;
import org.trispline.report.internal.chart.Raster;
import org.trispline.report.internal.chart.Viewport;
import org.trispline.report.internal.data.Tessellation;
import org.trispline.report.internal.drawing.Colours;
import org.trispline.report.internal.drawing.Figure;
import org.trispline.report.internal.drawing.Scene;
import org.trispline.spline.Split;

/** A domain in space as a camera sees it: lit, with its silhouette, and without what it hides of itself. */
final class SpatialView extends DomainView {
    /** A point's normal is that of three points this share of the way toward the middle, which a pole has too. */
    private static final double INWARD = 1e-5;

    private static final double[] TARGET_XI = {0.2, 0.6, 0.2};
    private static final double[] TARGET_ETA = {0.2, 0.2, 0.6};

    /** Above the round-off of a normal, so that a wall seen edge on has no silhouette of noise. */
    private static final double EDGE_ON = 1e-4;

    /** Points closer than this share of the domain are one. */
    private static final double SAME_PLACE = 1e-4;

    private static final double NO_LENGTH = 1e-10;

    /** Points in the scene, with the part of their unit normals that points at the viewer. */
    private static final class Seen {
        final Raster.Points points;
        final double[] facing;

        Seen(int count) {
            points = new Raster.Points(new double[count], new double[count], new double[count], new double[count]);
            facing = new double[count];
        }
    }

    private final Placement geometry;
    private final Map<Integer, Integer> twins;

    /** The boundary, less the twins and the edges that shrink to a pole. */
    private final int[] rim;

    private final int outward;
    private final Camera camera;
    private final Viewport viewport;
    private final double[] sizes;
    private final Seen vertices;

    /** The segments on which the surface turns away from the viewer. */
    private final List<Raster.Points> silhouette = new ArrayList<>();

    private @Nullable Raster painted;

    /** The shape at rest chooses the camera, so that all modes and loads of one body are seen alike. */
    SpatialView(Mesh mesh, Placement atRest, Optional<Supplier<Placement>> moved, Optional<Camera> chosen) {
        super(mesh);
        Tessellation cells = Tessellation.smooth(mesh);
        Survey resting = new Survey(mesh, cells, () -> atRest);
        double diameter = resting.diameter();
        twins = twins(mesh, atRest, SAME_PLACE * diameter);
        rim = Arrays.stream(mesh.edges("all"))
                .filter(edge -> !twins.containsKey(edge))
                .filter(edge -> {
                    double[][] along = alongEdge(mesh, edge, 2, atRest);
                    return !(Survey.point(along, 0).distance(Survey.point(along, 1)) < NO_LENGTH * diameter);
                })
                .toArray();
        outward = resting.outward();
        camera = chosen.orElseGet(() -> resting.camera(rim, atRest));
        geometry = moved.map(Supplier::get).orElse(atRest);
        Survey shown =
                moved.map(placements -> new Survey(mesh, cells, placements)).orElse(resting);
        viewport = Viewport.trueToScale(shown.bounds(camera));
        sizes = Arrays.stream(shown.sizes()).map(viewport::length).toArray();
        vertices = new Seen(mesh.vertexCount());
        BitSet placed = new BitSet();
        for (int half = 0; half < 3 * mesh.triangleCount(); half++) {
            int v = mesh.vertex(half / 3, half % 3);
            if (!placed.get(v)) {
                see(half / 3, new double[] {XI[half % 3]}, new double[] {ETA[half % 3]}, vertices, v);
                placed.set(v);
            }
        }
    }

    private static Map<Integer, Integer> twins(Mesh mesh, Placement geometry, double tolerance) {
        IntFunction<Point3> middle = edge -> Survey.point(alongEdge(mesh, edge, 2, geometry), 1);
        Map<Integer, Integer> twins = new HashMap<>();
        for (Seam seam : mesh.seams()) {
            for (int pair = 0; pair < seam.size(); pair++) {
                if (middle.apply(seam.fromEdge(pair)).distance(middle.apply(seam.toEdge(pair))) < tolerance) {
                    twins.put(seam.fromEdge(pair), seam.toEdge(pair));
                    twins.put(seam.toEdge(pair), seam.fromEdge(pair));
                }
            }
        }
        return twins;
    }

    private Seen see(int t, double[] xi, double[] eta) {
        Seen seen = new Seen(xi.length);
        see(t, xi, eta, seen, 0);
        return seen;
    }

    private void see(int t, double[] xi, double[] eta, Seen into, int first) {
        double[] nearXi = new double[3 * xi.length];
        double[] nearEta = new double[nearXi.length];
        for (int i = 0; i < nearXi.length; i++) {
            nearXi[i] = xi[i / 3] + INWARD * (TARGET_XI[i % 3] - xi[i / 3]);
            nearEta[i] = eta[i / 3] + INWARD * (TARGET_ETA[i % 3] - eta[i / 3]);
        }
        double[][] places = geometry.on(t, nearXi, nearEta);
        for (int i = 0; i < xi.length; i++) {
            Point3 place = Survey.point(places, 3 * i);
            Point3 across = Survey.point(places, 3 * i + 1)
                    .minus(place)
                    .cross(Survey.point(places, 3 * i + 2).minus(place));
            Point3 normal = across.length() > 0 ? camera.sees(across.unit().times(outward)) : new Point3(0, 0, 1);
            Point3 seen = camera.sees(place);
            into.points.x[first + i] = viewport.x(seen.x());
            into.points.y[first + i] = viewport.y(seen.y());
            into.points.nearness[first + i] = viewport.length(seen.z());
            into.points.light[first + i] = Camera.light(normal);
            into.facing[first + i] = normal.z();
        }
    }

    @Override
    Viewport viewport() {
        return viewport;
    }

    @Override
    double size(int t) {
        return sizes[t];
    }

    @Override
    Map<Integer, Integer> twins() {
        return twins;
    }

    @Override
    Raster paint(
            IntFunction<Split> splits, boolean apart, Sampler<double[]> function, IntFunction<double[]> atVertices) {
        Raster raster = super.paint(splits, apart, function, atVertices);
        painted = raster;
        return raster;
    }

    @Override
    void paint(Raster raster, int t, double[] atVertices) {
        raster.triangle(vertices.points, atVertices, mesh.vertex(t, 0), mesh.vertex(t, 1), mesh.vertex(t, 2));
        addTurn(vertices, corner -> mesh.vertex(t, corner));
    }

    @Override
    void paint(Raster raster, int t, TriangleGrid lattice, double[] xi, double[] eta, double[] values) {
        Seen seen = see(t, xi, eta);
        raster.cells(seen.points, values, lattice);
        for (int i = 0; i < lattice.cellCount(); i++) {
            int cell = i;
            addTurn(seen, corner -> lattice.corner(cell, corner));
        }
    }

    /** Adds to the silhouette where it crosses a cell. All segments run the same way round, so that they join. */
    private void addTurn(Seen seen, IntUnaryOperator corners) {
        Raster.Points segment = null;
        for (int side = 0; side < 3; side++) {
            int a = corners.applyAsInt(side);
            int b = corners.applyAsInt((side + 1) % 3);
            boolean front = seen.facing[a] > EDGE_ON;
            if (front != seen.facing[b] > EDGE_ON) {
                segment = segment != null ? segment : new Seen(2).points;
                int from = front ? a : b;
                int to = front ? b : a;
                double share = (seen.facing[from] - EDGE_ON) / (seen.facing[from] - seen.facing[to]);
                segment.set(front ? 0 : 1, seen.points, from, to, share);
            }
        }
        if (segment != null) {
            silhouette.add(segment);
        }
    }

    @Override
    void fill(Scene scene, int count, IntUnaryOperator group, IntUnaryOperator colour) {
        double[] byVertex = new double[mesh.vertexCount()];
        Sampler<double[]> inside = (t, xi, eta) -> {
            double[] values = new double[xi.length];
            Arrays.fill(values, group.applyAsInt(t));
            return values;
        };
        IntFunction<double[]> atVertices = t -> {
            for (int corner = 0; corner < 3; corner++) {
                byVertex[mesh.vertex(t, corner)] = group.applyAsInt(t);
            }
            return byVertex;
        };
        paint(t -> Split.none(), false, inside, atVertices).drawColours(scene, value -> colour.applyAsInt((int) value));
    }

    @Override
    void addLine(Figure shape, int t, double xi0, double eta0, double xi1, double eta1) {
        addVisible(shape, along(t, xi0, eta0, xi1, eta1, parts(t), this::see).points);
    }

    @Override
    void addEdge(Figure shape, int edge) {
        int parts = parts(mesh.edgeTriangle(edge, 0));
        Raster.Points line = parts > 1 ? alongEdge(mesh, edge, parts, this::see).points : new Seen(2).points;
        for (int end = 0; end < 2 && parts == 1; end++) {
            line.set(end, vertices.points, mesh.edgeVertex(edge, 0), mesh.edgeVertex(edge, 1), end);
        }
        addVisible(shape, line);
    }

    private void addVisible(Figure shape, Raster.Points line) {
        Figure visible = new Figure();
        Objects.requireNonNull(painted).addVisible(visible, line);
        visible.addSimplified(shape);
    }

    @Override
    void drawOutline(Scene scene) {
        Figure turns = new Figure();
        silhouette.forEach(segment -> addVisible(turns, segment));
        scene.stroke(turns.joined().addSimplified(new Figure()), Colours.INK, 0.8);
        Figure boundary = new Figure();
        Arrays.stream(rim).forEach(edge -> addEdge(boundary, edge));
        scene.stroke(boundary, Colours.INK, 1.3);
        Frame frame = viewport.frame();
        camera.drawAxes(scene, frame.left() / 2.0 + 2, scene.height - 46);
    }

    private int parts(int t) {
        return 1 + (int) (size(t) / CHORD);
    }
}
