package org.trispline.engine.mesh;

import org.trispline.InputException;
import org.trispline.Point;

/** The terms that the mesher and the mesh share for surfaces. */
public final class SurfaceMeshes {
    /** Starts the names of the tags along which a closed surface is cut open. They are listed nowhere. */
    public static final String SEAM = "the surface's seam ";

    private SurfaceMeshes() {}

    public static InputException notFinite(Point at) {
        return new InputException("The surface has no finite point or slope at the parameters " + at
                + ": leave that place out of the domain, or describe the surface in another way.");
    }
}
