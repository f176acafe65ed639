package org.trispline.store;

import org.trispline.InputException;
import org.trispline.JetField;
import org.trispline.ScalarField;
import org.trispline.engine.space.Pullback;
import org.trispline.mesh.surface.Surface;

/** Saved data that have values only on the surface that they were solved on. */
record SavedOnSurface(SavedComponent inParameters, Surface surface) implements JetField, Pullback.Own {
    @Override
    public ScalarField on(Surface wanted) {
        if (!surface.equals(wanted)) {
            throw refusal("on another one, " + wanted);
        }
        return inParameters;
    }

    @Override
    public double at(double x, double y) {
        throw refusal("in a plane");
    }

    @Override
    public void jets(double[] x, double[] y, int order, double[][] out, int count) {
        throw refusal("in a plane");
    }

    private InputException refusal(String place) {
        return new InputException(
                inParameters.file() + " was solved on a surface, " + surface + ", but its values are needed " + place
                        + ". Give the same surface, or take it from that file as the mesh.");
    }
}
