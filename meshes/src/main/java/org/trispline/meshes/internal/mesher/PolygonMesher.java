package org.trispline.meshes.internal.mesher;

import static org.trispline.meshes.internal.mesher.Triangulation.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.shape.fractal.HilbertCode;
import org.trispline.InputException;
import org.trispline.Point;
import org.trispline.engine.mesh.MeshAccess;
import org.trispline.mesh.Gap;
import org.trispline.mesh.Mesh;
import org.trispline.mesh.MeshBuilder;
import org.trispline.meshes.internal.outline.Label;
import org.trispline.meshes.internal.outline.PlanarGraph;

/** Meshes an outline: noding, constrained triangulation, refinement. */
public final class PolygonMesher {
    /** The default size is the root of the area over this, which gives about 600 triangles. */
    private static final double DEFAULT_DIVISIONS = 16;

    /** The vertices that narrow places may take, and those that each point of the outline adds to that. */
    private static final long BUDGET = 500_000;

    private static final long BUDGET_PER_POINT = 100;

    /** Where the budget runs out, places narrower than these shares of the diameter in turn keep sharp triangles. */
    private static final double[] LEAST_HEIGHTS = {0, 1e-5, 1e-3, 1};

    /** Keeps the fourth powers in the in-circle test within range. */
    private static final double LARGEST_EXTENT = 1e50;

    private static final int CURVE_LEVEL = 15;

    private final PlanarGraph outline;
    private final double diameter;
    private final PeriodicSides periodicSides;
    private final Optional<Gap> gap;
    private final Stretch stretch;
    private final Optional<Metric.Field> metric;

    /** In the plane that is meshed. */
    private final Optional<Sizes> wanted;

    /** Takes over an outline, and changes it. */
    public PolygonMesher(PlanarGraph outline, boolean joinGaps, Optional<Sizes> sizes) {
        this.outline = outline;
        double extent = outline.bounds().getDiameter();
        if (!(extent > 1 / LARGEST_EXTENT && extent < LARGEST_EXTENT)) {
            throw new InputException("The outline's extent is not between 1e-50 and 1e50: check its coordinates.");
        }
        Noding.apply(outline);
        if (joinGaps) {
            OutlineGaps.join(outline);
        }
        gap = OutlineGaps.widest(outline);
        if (outline.surface.isPresent()) {
            PlanarGraph shape = outline.shape();
            Chords.refine(shape);
            SurfaceSizes lengths = new SurfaceSizes(outline.surface.get(), shape, triangulate(shape));
            stretch = lengths.stretch;
            metric = lengths.metric();
            stretch.apply(shape);
            double area = outline.surfaceArea.orElse(lengths.area);
            Sizes onSurface = sizes.orElseGet(
                    () -> Sizes.of(usualSize(area, shape.bounds().getDiameter())));
            wanted = Optional.of(lengths.inPlane(onSurface, shape.bounds().getDiameter()));
            double triangles = onSurface.isConstant() ? area * onSurface.density(0, 0) : 0;
            if (new KnotLines(outline.surface.get(), outline.bounds(), stretch, triangles).addTo(outline)) {
                Noding.apply(outline);
            }
            stretch.apply(outline);
            diameter = outline.bounds().getDiameter();
        } else {
            stretch = Stretch.none();
            metric = Optional.empty();
            wanted = sizes;
            diameter = extent;
        }
        Chords.refine(outline);
        periodicSides = new PeriodicSides(outline, stretch);
    }

    private static Triangulation triangulate(PlanarGraph outline) {
        Triangulation mesh = SegmentRecovery.triangulate(outline);
        if (!(area(mesh) > 0)) {
            throw new InputException("The outline encloses no area: close it, and check its holes.");
        }
        return mesh;
    }

    private static double usualSize(double area, double diameter) {
        return Math.max(Math.sqrt(area), diameter / 100) / DEFAULT_DIVISIONS;
    }

    /** The sides that later meshes match on. */
    public PeriodicSides periodicSides() {
        return periodicSides;
    }

    /** A mesh that is only as fine as its angles need. */
    public Mesh coarsest() {
        return mesh(Optional.of(Sizes.of(diameter)));
    }

    public Mesh mesh() {
        return mesh(wanted);
    }

    private Mesh mesh(Optional<Sizes> given) {
        for (int attempt = 0; ; attempt++) {
            Triangulation mesh = triangulate(outline);
            Sizes sizes = given.orElseGet(() -> Sizes.of(usualSize(area(mesh), diameter)));
            sizes.requireRoom(mesh);
            metric.ifPresent(mesh::measureBy);
            long budget = attempt + 1 < LEAST_HEIGHTS.length
                    ? BUDGET + BUDGET_PER_POINT * outline.points.size()
                    : Integer.MAX_VALUE;
            Arcs arcs = new Arcs(outline, mesh);
            Refiner refiner = new Refiner(
                    outline,
                    mesh,
                    new SegmentSplitter(outline, mesh, arcs, periodicSides),
                    sizes,
                    LEAST_HEIGHTS[attempt] * diameter,
                    budget);
            List<String> warnings = new ArrayList<>(outline.warnings);
            if (refiner.run(at -> warnings.add(tooNarrow(at)))) {
                return export(mesh, arcs, warnings);
            }
        }
    }

    private String tooNarrow(Coordinate at) {
        return "The domain is too narrow near " + stretch.back(at.x, at.y)
                + " for angles of 20 degrees, so sharper triangles remain. Simplify the outline there.";
    }

    static double area(Triangulation mesh) {
        double sum = 0;
        for (int t = 0; t < mesh.triangleCount(); t++) {
            sum += mesh.part(t) == PlanarGraph.OUTSIDE ? 0 : mesh.doubleArea(t) / 2;
        }
        return sum;
    }

    private Mesh export(Triangulation mesh, Arcs arcs, List<String> warnings) {
        MeshBuilder builder = Mesh.builder();
        warnings.forEach(builder::warn);
        outline.ambiguities.forEach(builder::ambiguity);
        outline.absences.forEach(builder::absent);
        outline.regionNames.forEach(builder::nameRegion);
        int[] vertices = new int[mesh.vertexCount()];
        Arrays.fill(vertices, NONE);
        for (long key : alongHilbertCurve(mesh, outline.bounds())) {
            int t = (int) key;
            for (int half = 3 * t; half < 3 * t + 3; half++) {
                int v = mesh.from(half);
                if (vertices[v] == NONE) {
                    Point at = stretch.back(mesh.x(v), mesh.y(v));
                    vertices[v] = builder.vertex(at.x(), at.y());
                }
            }
            int added =
                    builder.triangle(vertices[mesh.from(3 * t)], vertices[mesh.to(3 * t)], vertices[mesh.apex(3 * t)]);
            for (Label region : outline.parts.get(mesh.part(t))) {
                region.region(builder, added);
            }
        }
        tag(mesh, builder, vertices);
        arcs.addTo(builder, vertices, stretch);
        Mesh plane = builder.buildConforming();
        Mesh built = outline.surface.map(plane::on).orElse(plane);
        if (outline.modelTolerance.isPresent()) {
            built = MeshAccess.get().asModelFace(built, outline.modelTolerance.getAsDouble());
        }
        return gap.map(built::withAmbiguity).orElse(built);
    }

    /** Goes through the segments in order, so that the tags are listed as the outline has them. */
    private void tag(Triangulation mesh, MeshBuilder builder, int[] vertices) {
        long[] keys = IntStream.range(0, 3 * mesh.triangleCount())
                .filter(half -> mesh.segment(half) != NONE && mesh.part(half / 3) != PlanarGraph.OUTSIDE)
                .mapToLong(half -> ((long) mesh.segment(half) << 32) | half)
                .sorted()
                .toArray();
        for (long key : keys) {
            int half = (int) key;
            for (Label tag : outline.segments.get(mesh.segment(half)).tags()) {
                tag.tag(builder, vertices[mesh.from(half)], vertices[mesh.to(half)]);
            }
        }
    }

    /** The triangles inside, in the low halves of keys. Neighbours in the plane become neighbours in memory. */
    private static long[] alongHilbertCurve(Triangulation mesh, Envelope bounds) {
        double scale = HilbertCode.maxOrdinate(CURVE_LEVEL) / bounds.maxExtent();
        long[] keys = IntStream.range(0, mesh.triangleCount())
                .filter(t -> mesh.part(t) != PlanarGraph.OUTSIDE)
                .mapToLong(t -> {
                    int column = (int) ((mesh.x(mesh.from(3 * t)) - bounds.getMinX()) * scale);
                    int row = (int) ((mesh.y(mesh.from(3 * t)) - bounds.getMinY()) * scale);
                    return ((long) HilbertCode.encode(CURVE_LEVEL, column, row) << 32) | t;
                })
                .toArray();
        Arrays.sort(keys);
        return keys;
    }
}
