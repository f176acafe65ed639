package org.trispline.meshes.internal.format.input;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.function.Supplier;
import org.trispline.mesh.Mesh;
import org.trispline.meshes.internal.outline.CurvedOutlines;
import org.trispline.meshes.internal.outline.PlanarGraph;
import org.trispline.meshes.internal.trim.FaceOutline;
import org.trispline.meshes.outline.Outline;

/** What a file holds: a mesh, an outline that is still to be meshed, or faces in space. */
public sealed interface MeshSource {
    /** An outline with curves. Refusals name the file. */
    static Unmeshed of(Path file, Supplier<Outline> outline, Collection<String> warnings) {
        PlanarGraph graph = FileMesh.naming(file, () -> CurvedOutlines.graph(outline.get()));
        graph.warnings.addAll(warnings);
        return new Unmeshed(graph);
    }

    record Ready(Mesh mesh) implements MeshSource {}

    /** A face is read only when its outline is asked for. */
    record Face(String kind, Supplier<FaceOutline> outline) {}

    /** The faces of a model. Unless it takes the largest, one of several has to be named. */
    record Faces(List<Face> faces, boolean takesLargest) implements MeshSource {}

    record Unmeshed(PlanarGraph outline) implements MeshSource {}
}
