package org.trispline.meshes.internal.format.input;

import java.nio.file.Path;
import java.util.Collection;
import java.util.function.Supplier;
import org.trispline.mesh.Mesh;
import org.trispline.meshes.internal.outline.CurvedOutlines;
import org.trispline.meshes.internal.outline.PlanarGraph;
import org.trispline.meshes.outline.Outline;

/** What a file holds: a mesh, or an outline that is still to be meshed. */
public sealed interface MeshSource {
    /** An outline with curves. Refusals name the file. */
    static Unmeshed of(Path file, Supplier<Outline> outline, Collection<String> warnings) {
        PlanarGraph graph = FileMesh.naming(file, () -> CurvedOutlines.graph(outline.get()));
        graph.warnings.addAll(warnings);
        return new Unmeshed(graph);
    }

    record Ready(Mesh mesh) implements MeshSource {}

    record Unmeshed(PlanarGraph outline) implements MeshSource {}
}
