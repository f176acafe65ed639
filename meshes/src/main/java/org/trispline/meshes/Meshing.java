package org.trispline.meshes;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Geometry;
import org.trispline.ScalarField;
import org.trispline.formula.Formula;
import org.trispline.mesh.Mesh;
import org.trispline.meshes.internal.format.MeshFiles;
import org.trispline.meshes.internal.format.MeshRequest;
import org.trispline.meshes.internal.mesher.PeriodicSides;
import org.trispline.meshes.internal.mesher.PolygonMesher;
import org.trispline.meshes.internal.mesher.Sizes;
import org.trispline.meshes.internal.outline.CurvedOutlines;
import org.trispline.meshes.internal.outline.PlanarGraph;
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

    private record Join(String from, String to) {}

    private final Source source;
    private final Optional<Sizes> sizes;
    private final UnaryOperator<Mesh> tagging;
    private final List<Join> joins;
    private final boolean joinsGaps;
    private final boolean mapped;

    private Meshing(
            Source source,
            Optional<Sizes> sizes,
            UnaryOperator<Mesh> tagging,
            List<Join> joins,
            boolean joinsGaps,
            boolean mapped) {
        this.source = source;
        this.sizes = sizes;
        this.tagging = tagging;
        this.joins = joins;
        this.joinsGaps = joinsGaps;
        this.mapped = mapped;
    }

    private static Meshing from(Source source) {
        return new Meshing(source, Optional.empty(), UnaryOperator.identity(), List.of(), false, false);
    }

    public static Meshing of(Outline outline) {
        return from(request -> request.mesher().apply(CurvedOutlines.graph(outline)));
    }

    /** Polygons, as {@link Meshes#triangulate(Geometry, double)} takes them. */
    public static Meshing of(Geometry polygons) {
        return from(request -> request.mesher().apply(Polygons.outline(polygons)));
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
        return new Meshing(source, Optional.of(Sizes.of(size)), tagging, joins, joinsGaps, mapped);
    }

    /** An edge length that varies from place to place. */
    public Meshing size(ScalarField size) {
        return new Meshing(source, Optional.of(Sizes.of(size)), tagging, joins, joinsGaps, mapped);
    }

    /** Names a part of the boundary by a condition, so that it can be joined. */
    public Meshing side(String tag, Formula condition) {
        return new Meshing(
                source, sizes, mesh -> tagging.apply(mesh).withBoundaryTag(tag, condition), joins, joinsGaps, mapped);
    }

    /** Joins two tags, as {@link Mesh#withSeam} does. */
    public Meshing periodic(String fromTag, String toTag) {
        List<Join> longer = Stream.concat(joins.stream(), Stream.of(new Join(fromTag, toTag)))
                .toList();
        return new Meshing(source, sizes, tagging, longer, joinsGaps, mapped);
    }

    /** Closes the narrow gaps between the parts of an outline, or the gaps and slits of a ready mesh. */
    public Meshing joinGaps() {
        return new Meshing(source, sizes, tagging, joins, true, mapped);
    }

    /** Says that a map will be laid over the mesh, so that one saved under a map is wanted as it was before it. */
    public Meshing forMap() {
        return new Meshing(source, sizes, tagging, joins, joinsGaps, true);
    }

    public Mesh mesh() {
        Mesh mesh =
                tagging.apply(source.mesh(new MeshRequest(sizes.isPresent(), mapped, joinsGaps, this::triangulate)));
        for (Join join : joins) {
            mesh = mesh.withSeam(join.from(), join.to());
        }
        return mesh;
    }

    private Mesh triangulate(PlanarGraph outline) {
        PolygonMesher mesher = new PolygonMesher(outline, joinsGaps);
        if (!joins.isEmpty()) {
            Mesh trial = tagging.apply(mesher.coarsest());
            PeriodicSides sides = mesher.periodicSides();
            joins.forEach(join -> sides.pair(trial, join.from(), join.to()));
        }
        return mesher.mesh(sizes);
    }
}
