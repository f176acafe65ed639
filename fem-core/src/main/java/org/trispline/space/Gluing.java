package org.trispline.space;

import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.trispline.spline.LocalBasis;

/** What neighbouring triangles share, and the continuity that results. */
public final class Gluing {
    private final int vertexOrder;
    private final int edgeOrder;
    private final Continuity continuity;
    private final @Nullable IntFunction<LocalBasis> bases;
    private final @Nullable LocalBasis unshared;

    private Gluing(int vertexOrder, int edgeOrder, Continuity continuity, @Nullable IntFunction<LocalBasis> bases) {
        this(vertexOrder, edgeOrder, continuity, bases, null);
    }

    private Gluing(
            int vertexOrder,
            int edgeOrder,
            Continuity continuity,
            @Nullable IntFunction<LocalBasis> bases,
            @Nullable LocalBasis unshared) {
        this.unshared = unshared;
        this.vertexOrder = vertexOrder;
        this.edgeOrder = edgeOrder;
        this.continuity = continuity;
        this.bases = bases;
    }

    /** Shares nothing: each triangle has these functions to itself. They have the element's split and degree, and may jump between pieces. */
    public static Gluing none(LocalBasis basis) {
        return new Gluing(0, -1, Continuity.DG, null, basis);
    }

    /**
     * Shares the coefficients of the basis functions that are not zero on an edge. One function must be 1 at each
     * vertex and the others 0, and the traces on an edge must mirror each other.
     */
    public static Gluing coefficients() {
        return new Gluing(0, 0, Continuity.C0, null);
    }

    /**
     * Shares all derivatives up to {@code vertexOrder} (at least 1) at vertices, and normal derivatives of order 0 to
     * {@code edgeOrder} at as many points of an edge as fix them there as polynomials. The basis functions on which all
     * of these vanish belong to their triangle alone, and must make up the rest of the dimension.
     */
    public static Gluing derivatives(int vertexOrder, int edgeOrder, Continuity continuity) {
        return new Gluing(vertexOrder, edgeOrder, continuity, null);
    }

    /**
     * Shares derivatives at vertices alone, for a split that differs from triangle to triangle. Each triangle's basis
     * is dual to the derivatives in reference coordinates, corner after corner in the order of a jet.
     */
    public static Gluing ownSplits(int vertexOrder, IntFunction<LocalBasis> basisOfTriangle, Continuity continuity) {
        return new Gluing(vertexOrder, -1, continuity, basisOfTriangle);
    }

    /** The highest derivative shared at a vertex; 0 when coefficients are shared, or nothing. */
    public int vertexOrder() {
        return vertexOrder;
    }

    /** The highest normal derivative shared on an edge; -1 for none. */
    public int edgeOrder() {
        return edgeOrder;
    }

    public Continuity continuity() {
        return continuity;
    }

    /** The functions of a gluing that shares {@linkplain #none nothing}. */
    public Optional<LocalBasis> unshared() {
        return Optional.ofNullable(unshared);
    }

    /** Each triangle's own basis, if they differ. */
    public Optional<IntFunction<LocalBasis>> ownBases() {
        return Optional.ofNullable(bases);
    }
}
