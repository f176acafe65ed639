package org.trispline.meshes.internal.format;

import java.util.function.Function;
import org.trispline.InputException;
import org.trispline.mesh.Mesh;
import org.trispline.meshes.internal.outline.PlanarGraph;

/**
 * What the caller wants of a mesh's source.
 *
 * @param sized whether a size is asked for
 * @param mapped whether a map is to be laid over the mesh
 * @param joinsGaps whether slits and narrow gaps are to be closed
 * @param mesher what meshes an outline
 */
public record MeshRequest(boolean sized, boolean mapped, boolean joinsGaps, Function<PlanarGraph, Mesh> mesher) {
    /** Refuses a size, which a mesh that is ready cannot follow. */
    public Mesh ready(Mesh mesh, String name) {
        if (sized) {
            throw new InputException("A size has no effect, since " + name + " is a mesh already and no outline."
                    + " Leave the size out, and halve the edges K times with --refine K (Mesh.refine in Java).");
        }
        return joinsGaps ? mesh.withGapsJoined() : mesh;
    }
}
