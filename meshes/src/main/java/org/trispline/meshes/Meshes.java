package org.trispline.meshes;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.trispline.ScalarField;
import org.trispline.mesh.Mesh;
import org.trispline.mesh.surface.Surface;
import org.trispline.meshes.internal.format.FaceChoice;
import org.trispline.meshes.internal.format.MeshFiles;
import org.trispline.meshes.internal.format.gmsh.GmshWriter;
import org.trispline.meshes.internal.generate.Grids;
import org.trispline.meshes.internal.generate.Rings;
import org.trispline.meshes.internal.outline.Geometries;
import org.trispline.meshes.outline.Outline;
import org.trispline.spline.Split;

/**
 * Makes, reads and writes meshes. Input with no meaning is refused by an {@link org.trispline.InputException}; repairs
 * are listed in {@link Mesh#warnings()}.
 */
public final class Meshes {
    private Meshes() {}

    /** The unit square in 2n² triangles, with the tags left, right, bottom and top. */
    public static Mesh square(int n) {
        return Grids.square(n);
    }

    /** [-1, 1]² less its lower right quarter, n cells a unit, with the tags left, right, bottom, top and notch. */
    public static Mesh lshape(int n) {
        return Grids.lshape(n);
    }

    /** The exact unit disc in 6n² triangles, with the tag outer. */
    public static Mesh disk(int n) {
        return Rings.disk(n);
    }

    /** The exact first quadrant between the radii 1 and 2, with the tags inner, outer, bottom and left. */
    public static Mesh annulus(int n) {
        return Rings.annulus(n);
    }

    /**
     * Meshes a polygon, or a collection of polygons that do not overlap, with edges of about {@code size} and at most
     * 1.5 times that. Triangles shrink toward small features, and no angle is under 20 degrees except in a sharper
     * corner of the outline.
     *
     * <p>Shells get the tag outer and holes the tags holes, hole1, hole2 and so on. With several polygons, shells also
     * get outer1, outer2 and so on, and shared borders get interface. The members of a collection become the regions 1,
     * 2 and so on; a member whose user data is a string has that name as well.
     */
    public static Mesh triangulate(Geometry polygons, double size) {
        return Meshing.of(polygons).size(size).mesh();
    }

    /** As {@link #triangulate(Geometry, double)}, with an edge length that varies from place to place. */
    public static Mesh triangulate(Geometry polygons, ScalarField size) {
        return Meshing.of(polygons).size(size).mesh();
    }

    /**
     * Meshes an outline of exact curves as {@link #triangulate(Geometry, double)} does polygons. Edges are shorter where
     * a curve bends sharply, and every end of a span is a vertex.
     */
    public static Mesh triangulate(Outline outline, double size) {
        return Meshing.of(outline).size(size).mesh();
    }

    /** As {@link #triangulate(Outline, double)}, with an edge length that varies from place to place. */
    public static Mesh triangulate(Outline outline, ScalarField size) {
        return Meshing.of(outline).size(size).mesh();
    }

    /** The mesh of a collection of triangles, joined at equal corners. User data that is a string names a region. */
    public static Mesh fromTriangles(Geometry triangles) {
        return Geometries.toMesh(triangles);
    }

    /** One polygon for each triangle, with its last region's name as user data. A curved side becomes eight chords. */
    public static GeometryCollection toGeometry(Mesh mesh) {
        return Geometries.toGeometry(mesh, Split.none());
    }

    /** As {@link #toGeometry(Mesh)}, with one polygon for each piece of each triangle's split. */
    public static GeometryCollection toGeometry(Mesh mesh, Split split) {
        return Geometries.toGeometry(mesh, split);
    }

    /**
     * Reads a mesh file, or meshes an outline or a model's largest face at a default size. The content decides the format.
     */
    public static Mesh read(Path file) {
        return Meshing.read(file).mesh();
    }

    /** As {@link #read(Path)}, with an edge length for an outline. A ready mesh is refused. */
    public static Mesh read(Path file, double size) {
        return Meshing.read(file).size(size).mesh();
    }

    /** As {@link #read(Path, double)}, with an edge length that varies from place to place. */
    public static Mesh read(Path file, ScalarField size) {
        return Meshing.read(file).size(size).mesh();
    }

    /** The faces of a STEP model, or the patches in space of a G+Smo file. Any other file has none. */
    public static List<ModelFace> faces(Path file) {
        FaceChoice choice = MeshFiles.faces(file);
        return IntStream.range(0, choice.faces.size())
                .mapToObj(i -> {
                    FaceChoice.Measured face = choice.faces.get(i);
                    return new ModelFace(i + 1, face.kind(), face.area(), face.centre(), i == choice.largest());
                })
                .toList();
    }

    /** The one patch of a G+Smo file, for {@link Meshing#on} to trim by an outline in its parameters. */
    public static Surface surface(Path file) {
        return MeshFiles.surface(file, OptionalInt.empty());
    }

    /** One of several patches, by its number from 1. */
    public static Surface surface(Path file, int patch) {
        return MeshFiles.surface(file, OptionalInt.of(patch));
    }

    /**
     * Writes Gmsh 4.1 text with the tags and regions, at second or third order if the mesh is curved.
     *
     * @return warnings for what the format cannot hold, such as exact arcs
     */
    public static List<String> writeGmsh(Mesh mesh, Path file) {
        return GmshWriter.write(mesh, file);
    }
}
