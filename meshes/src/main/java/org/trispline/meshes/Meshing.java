package org.trispline.meshes;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Geometry;
import org.trispline.InputException;
import org.trispline.ScalarField;
import org.trispline.formula.Formula;
import org.trispline.mesh.Mesh;
import org.trispline.mesh.surface.Surface;
import org.trispline.meshes.internal.format.MeshFiles;
import org.trispline.meshes.internal.format.MeshRequest;
import org.trispline.meshes.internal.mesher.KnotLines;
import org.trispline.meshes.internal.mesher.PeriodicSides;
import org.trispline.meshes.internal.mesher.PolygonMesher;
import org.trispline.meshes.internal.mesher.Sizes;
import org.trispline.meshes.internal.outline.CurvedOutlines;
import org.trispline.meshes.internal.outline.PlanarGraph;
import org.trispline.meshes.internal.outline.PlanarGraph.Join;
import org.trispline.meshes.internal.outline.Polygons;
import org.trispline.meshes.outline.Outline;

/**
 * An immutable request for a mesh: a domain, a size, and the sides that are to be joined. An outline or polygon is
 * meshed so that those sides match; a ready mesh has to match already.
 */
public final class Meshing {
    /** Gives a ready mesh, or hands its outline to the mesher. */
    private interface Source {
        Mesh mesh(MeshRequest request);
    }

    private final Source source;

    /** Each wish is set once, on a copy that no one else has seen yet. */
    private final Wishes wishes;

    private static final class Wishes {
        Optional<Sizes> sizes = Optional.empty();
        Optional<Surface> surface = Optional.empty();
        OptionalInt face = OptionalInt.empty();
        UnaryOperator<Mesh> tagging = UnaryOperator.identity();
        final List<Join> joins = new ArrayList<>();
        boolean joinsGaps;
        boolean mapped;
    }

    private Meshing(Source source, Wishes wishes) {
        this.source = source;
        this.wishes = wishes;
    }

    private static Meshing from(Source source) {
        return new Meshing(source, new Wishes());
    }

    private Meshing with(Consumer<Wishes> change) {
        Wishes copy = new Wishes();
        copy.sizes = wishes.sizes;
        copy.surface = wishes.surface;
        copy.face = wishes.face;
        copy.tagging = wishes.tagging;
        copy.joins.addAll(wishes.joins);
        copy.joinsGaps = wishes.joinsGaps;
        copy.mapped = wishes.mapped;
        change.accept(copy);
        return new Meshing(source, copy);
    }

    public static Meshing of(Outline outline) {
        return from(request -> request.meshed(CurvedOutlines.graph(outline)));
    }

    /** Polygons, as {@link Meshes#triangulate(Geometry, double)} takes them. */
    public static Meshing of(Geometry polygons) {
        return from(request -> request.meshed(Polygons.outline(polygons)));
    }

    /** A file, as {@link Meshes#read(Path)} takes it. */
    public static Meshing read(Path file) {
        return from(request -> MeshFiles.read(file, request));
    }

    /** The domain that a text names: square:N, lshape:N, disk:N, annulus:N, or a file, whose path may start in the folder. */
    public static Meshing open(String spec, Path baseFolder) {
        return from(request -> MeshSpecs.open(spec, baseFolder, request));
    }

    /** The edge length. With a ready mesh it is refused. */
    public Meshing size(double size) {
        return with(next -> next.sizes = Optional.of(Sizes.of(size)));
    }

    /** An edge length that varies from place to place. On a surface it sees the point in space. */
    public Meshing size(ScalarField size) {
        return with(next -> next.sizes = Optional.of(Sizes.of(size)));
    }

    /**
     * Takes the domain as the parameter plane of a surface. Sizes and angles are then those on the surface, and edges
     * follow its knot lines.
     */
    public Meshing on(Surface surface) {
        return with(next -> next.surface = Optional.of(surface));
    }

    /** Chooses a face of a STEP model, or one of several patches in space, by its number from 1. */
    public Meshing face(int number) {
        return with(next -> next.face = OptionalInt.of(number));
    }

    /** Names a part of the boundary by a condition, so that it can be joined. */
    public Meshing side(String tag, Formula condition) {
        return with(next -> next.tagging = mesh -> wishes.tagging.apply(mesh).withBoundaryTag(tag, condition));
    }

    /** Joins two tags, as {@link Mesh#withSeam} does. */
    public Meshing periodic(String fromTag, String toTag) {
        return with(next -> next.joins.add(new Join(fromTag, toTag)));
    }

    /** Closes the narrow gaps between the parts of an outline, or the gaps and slits of a ready mesh. */
    public Meshing joinGaps() {
        return with(next -> next.joinsGaps = true);
    }

    /** Says that a map will be laid over the mesh, so that one saved under a map is wanted as it was before it. */
    public Meshing forMap() {
        return with(next -> next.mapped = true);
    }

    public Mesh mesh() {
        Mesh mesh = source.mesh(new MeshRequest(
                wishes.sizes.isPresent(), wishes.mapped, wishes.joinsGaps, wishes.face, this::triangulate));
        if (wishes.surface.isPresent() && !mesh.surface().equals(wishes.surface)) {
            mesh = KnotLines.cutInto(mesh, wishes.surface.get()).on(wishes.surface.get());
        }
        if (wishes.mapped && mesh.surface().isPresent()) {
            throw new InputException("The domain is a surface, and a map cannot be laid over one: leave the map out.");
        }
        return joined(wishes.tagging.apply(mesh), wishes.joins);
    }

    private Mesh triangulate(PlanarGraph outline) {
        if (wishes.surface.isPresent() && outline.surface.isPresent()) {
            throw new InputException("The domain lies on a surface of its own already: leave the other one out.");
        }
        outline.surface = outline.surface.or(() -> wishes.surface);
        PolygonMesher mesher = new PolygonMesher(outline, wishes.joinsGaps, wishes.sizes);
        List<Join> joins =
                Stream.concat(outline.seams.stream(), wishes.joins.stream()).toList();
        if (!joins.isEmpty()) {
            Mesh trial = wishes.tagging.apply(mesher.coarsest());
            PeriodicSides sides = mesher.periodicSides();
            joins.forEach(join -> sides.pair(trial, join.from(), join.to()));
        }
        return joined(mesher.mesh(), outline.seams);
    }

    private static Mesh joined(Mesh open, List<Join> joins) {
        Mesh mesh = open;
        for (Join join : joins) {
            mesh = mesh.withSeam(join.from(), join.to());
        }
        return mesh;
    }
}
