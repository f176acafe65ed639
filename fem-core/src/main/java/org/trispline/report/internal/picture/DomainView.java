package org.trispline.report.internal.picture;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.trispline.measure.DerivedField;
import org.trispline.mesh.Mesh;
import org.trispline.report.internal.Placement;
import org.trispline.report.internal.Sampler;
import org.trispline.report.internal.TriangleGrid;
import org.trispline.report.internal.chart.Raster;
import org.trispline.report.internal.chart.Viewport;
import org.trispline.report.internal.drawing.Figure;
import org.trispline.report.internal.drawing.Scene;
import org.trispline.space.SplineSpace;
import org.trispline.spline.Split;

/** A mesh's physical triangles in a scene's coordinates. Paint them before adding lines, which they may hide. */
public abstract sealed class DomainView permits PlaneView, SpatialView {
    /** The reference coordinates of a triangle's corners. */
    static final double[] XI = {0, 1, 0};

    static final double[] ETA = {0, 0, 1};

    /** The length of the chords of a curve, and of the cells of a lattice. */
    static final double CHORD = 3;

    private static final double SPACING = 4;

    final Mesh mesh;
    private final Map<Integer, TriangleGrid> lattices = new HashMap<>();

    DomainView(Mesh mesh) {
        this.mesh = mesh;
    }

    /** A camera draws even a plane domain in space. */
    public static DomainView of(Mesh mesh, Optional<Camera> camera) {
        return camera.isPresent() || mesh.surface().isPresent()
                ? new SpatialView(mesh, Placement.of(mesh), Optional.empty(), camera)
                : new PlaneView(mesh, Placement.of(mesh), mesh::isCurved);
    }

    public static DomainView of(SplineSpace space, Optional<Camera> camera) {
        return camera.isPresent() || space.mesh().surface().isPresent()
                ? new SpatialView(space.mesh(), Placement.of(space), Optional.empty(), camera)
                : new PlaneView(space.mesh(), Placement.of(space), space::isCurved);
    }

    /** The domain with each point moved by a multiple of a vector. Use it from one thread. */
    static DomainView moved(DerivedField displacement, double scale, Optional<Camera> camera) {
        SplineSpace space = displacement.space();
        return camera.isPresent() || displacement.shape().size() > 2
                ? new SpatialView(
                        space.mesh(),
                        Placement.of(space),
                        Optional.of(() -> Placement.moved(displacement, scale)),
                        camera)
                : new PlaneView(space.mesh(), Placement.moved(displacement, scale), triangle -> true);
    }

    abstract Viewport viewport();

    /** About the length of a triangle's longest side, were it to face the viewer. */
    abstract double size(int t);

    /** For each edge of a seam whose sides meet in the picture, the edge that it meets. */
    abstract Map<Integer, Integer> twins();

    /** Paints a tiny triangle from values by vertex. */
    abstract void paint(Raster raster, int t, double[] atVertices);

    /** Paints the cells of a lattice on a triangle. */
    abstract void paint(Raster raster, int t, TriangleGrid lattice, double[] xi, double[] eta, double[] values);

    /** Fills each triangle with the colour of its group, of which there are {@code count}. */
    abstract void fill(Scene scene, int count, IntUnaryOperator group, IntUnaryOperator colour);

    /** Adds the image of a segment of the reference triangle. */
    abstract void addLine(Figure shape, int t, double xi0, double eta0, double xi1, double eta1);

    abstract void addEdge(Figure shape, int edge);

    /** Draws the boundary and the axes. */
    abstract void drawOutline(Scene scene);

    /** Whether a triangle is too small for a lattice, and needs only the values at its vertices. */
    final boolean isTiny(int t) {
        return size(t) <= SPACING;
    }

    /** Paints a function every few pixels. Tiny triangles get their values by vertex, from {@code atVertices}. If it jumps between pieces, they are kept {@code apart}. */
    Raster paint(
            IntFunction<Split> splits, boolean apart, Sampler<double[]> function, IntFunction<double[]> atVertices) {
        Raster raster = new Raster(viewport().frame());
        for (int t = 0; t < mesh.triangleCount(); t++) {
            if (isTiny(t)) {
                paint(raster, t, atVertices.apply(t));
            } else {
                Split split = splits.apply(t);
                int parts = Math.max(1, (int) Math.round(size(t) / SPACING / Math.sqrt(split.pieceCount())));
                TriangleGrid lattice = lattices.computeIfAbsent(parts, key -> new TriangleGrid(split, key, apart));
                double[] xi = lattice.xis(split);
                double[] eta = lattice.etas(split);
                paint(raster, t, lattice, xi, eta, function.on(t, xi, eta));
            }
        }
        return raster;
    }

    /** Samples at the ends of equal parts of a segment of the reference triangle. */
    static <T> T along(int t, double xi0, double eta0, double xi1, double eta1, int parts, Sampler<T> sampler) {
        double[] xi = new double[parts + 1];
        double[] eta = new double[xi.length];
        for (int i = 0; i <= parts; i++) {
            xi[i] = xi0 + (xi1 - xi0) * i / parts;
            eta[i] = eta0 + (eta1 - eta0) * i / parts;
        }
        return sampler.on(t, xi, eta);
    }

    /** The same on a side, as its triangle runs through it, counter-clockwise. */
    static <T> T alongSide(int t, int side, int parts, Sampler<T> sampler) {
        int next = (side + 1) % 3;
        return along(t, XI[side], ETA[side], XI[next], ETA[next], parts, sampler);
    }

    static <T> T alongEdge(Mesh mesh, int edge, int parts, Sampler<T> sampler) {
        int t = mesh.edgeTriangle(edge, 0);
        return alongSide(t, mesh.side(t, edge), parts, sampler);
    }
}
