package org.trispline.space.internal;

import java.util.Arrays;
import org.trispline.engine.space.TriangleMap;
import org.trispline.spline.Bernstein;
import org.trispline.spline.LocalBasis;
import org.trispline.spline.PieceJets;

/** One thread's spline on one triangle, in reference coordinates. Each piece is computed when it is first met. */
public final class LocalSpline {
    /** The coefficients of the shape functions. */
    public final double[] coefficients;

    private double[] ordinates = {};
    private boolean[] known = {};
    private boolean fresh;

    public LocalSpline(int localSize) {
        coefficients = new double[localSize];
    }

    /** Takes the spline with these global coefficients on the map's triangle. */
    public void load(TriangleMap map, double[] global) {
        map.gather(global, coefficients);
        fresh = true;
    }

    /** Writes the reference jet at the point where {@code place} stands, in the split of the triangle's shapes. */
    public void jet(LocalBasis shapes, PieceJets place, int order, double[] out, int at) {
        if (fresh) {
            forget(shapes);
        }
        if (!known[place.piece()]) {
            shapes.combineOnPiece(place.piece(), coefficients, ordinates);
            known[place.piece()] = true;
        }
        place.jet(ordinates, order, out, at, 1);
    }

    private void forget(LocalBasis shapes) {
        int pieces = shapes.split().pieceCount();
        if (known.length < pieces) {
            known = new boolean[pieces];
            ordinates = new double[pieces * Bernstein.count(shapes.degree())];
        }
        Arrays.fill(known, false);
        fresh = false;
    }
}
