package org.trispline.meshes.internal.format;

import java.util.OptionalInt;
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
 * @param face which of a model's faces is wanted, from 1
 * @param mesher what meshes an outline
 */
public record MeshRequest(
        boolean sized, boolean mapped, boolean joinsGaps, OptionalInt face, Function<PlanarGraph, Mesh> mesher) {
    /** Refuses a size, which a mesh that is ready cannot follow. */
    public Mesh ready(Mesh mesh, String name) {
        requireNoFace(name);
        if (sized) {
            throw new InputException("A size has no effect, since " + name + " is a mesh already and no outline."
                    + " Leave the size out, and halve the edges K times with --refine K (Mesh.refine in Java).");
        }
        return joinsGaps ? mesh.withGapsJoined() : mesh;
    }

    /** Meshes an outline that is no face of a model. */
    public Mesh meshed(PlanarGraph outline) {
        requireNoFace("the outline");
        return mesher.apply(outline);
    }

    private void requireNoFace(String name) {
        if (face.isPresent()) {
            throw new InputException("There is no face to choose, since " + name
                    + " is neither a STEP model nor a set of patches in space. Leave --face out.");
        }
    }
}
