package org.trispline.form;

import java.util.List;

/**
 * The calculus on a surface, in three Cartesian components: what {@code grad} and its kin mean in the text of a
 * {@linkplain Scope#onSurface scope on a surface}. A plane mesh counts as the surface z = 0.
 */
public final class Tangential {
    /**
     * Two orthonormal tangents as the rows of a matrix, the first along the mesh's x. The two components of
     * {@link Forms#grad}, {@link Forms#hess} and {@link Forms#N} are those along them.
     */
    public static final Expr FRAME = spatial(Forms.FRAME);

    /** The unit normal across the surface. */
    public static final Expr NORMAL = Forms.cross(FRAME.get(1), FRAME.get(2));

    /** An edge's outward unit normal, which lies in the surface. */
    public static final Expr N = Forms.N.times(FRAME);

    /** The 2 by 2 curvature in the {@link #FRAME}. It is positive where the surface bends toward its normal. */
    public static final Expr CURVATURE =
            spatial(new Expr(Shape.matrix(2, 2), List.of(), (lowering, none) -> lowering.metric.curvature()));

    private Tangential() {}

    /** The same values, which no formula can stand for before the surface is known. */
    static Expr spatial(Expr a) {
        return new Expr(a.shape(), List.of(a), (lowering, same) -> {
            lowering.noteSpatial();
            return same[0];
        });
    }

    /** The gradient within the surface. That of a vector has one row for each component. */
    public static Expr grad(Expr a) {
        return Forms.byComponent(a).times(FRAME);
    }

    /** The trace of a vector's gradient, or that of each row of a matrix. */
    public static Expr div(Expr a) {
        if (a.shape().rank() == 2 && a.shape().columns() == 3) {
            return Forms.byRow(a, Tangential::div);
        }
        Algebra.require(
                a.shape().equals(Shape.vector(3)),
                "on a surface, div needs a vector of 3, or a matrix of 3 columns",
                a);
        return Forms.byComponent(a).inner(Forms.transpose(FRAME));
    }

    /** Of a number, its gradient crossed with the normal. Of a vector, the number that says how it turns about the normal. */
    public static Expr curl(Expr a) {
        if (Algebra.isNumber(a)) {
            return Forms.curl(a).times(FRAME);
        }
        Algebra.require(a.shape().equals(Shape.vector(3)), "on a surface, curl needs a number or a vector of 3", a);
        Expr slopes = FRAME.times(Forms.byComponent(a));
        return slopes.get(2).get(1).minus(slopes.get(1).get(2));
    }

    /** The symmetric matrix of covariant second derivatives. */
    public static Expr hess(Expr a) {
        return inSpace(Forms.hess(a));
    }

    /** The 3 by 3 matrix of a 2 by 2 one in the {@link #FRAME}. */
    public static Expr inSpace(Expr tensor) {
        return Forms.transpose(FRAME).times(tensor).times(FRAME);
    }
}
