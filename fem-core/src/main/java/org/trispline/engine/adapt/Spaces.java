package org.trispline.engine.adapt;

import java.util.Optional;
import org.trispline.mesh.Mesh;
import org.trispline.space.SplineSpace;

/** The spaces that refinement may take. */
public interface Spaces {
    SplineSpace on(Mesh mesh);

    /** The same in the next order, unless the element was asked for by name. */
    Optional<Spaces> raised();
}
