package org.trispline.problem;

import java.util.stream.IntStream;
import org.trispline.engine.lower.ExprAccess;
import org.trispline.form.Expr;
import org.trispline.form.Field;
import org.trispline.form.Forms;
import org.trispline.form.Tangential;

/** How a plane body or a shell deforms. Strains are 2 by 2 matrices in the {@linkplain Tangential#FRAME frame}. */
@SuppressWarnings("ImmutableEnumChecker") // Expressions are immutable.
enum Kinematics {
    PLANE(
            Field.vector("u", 2),
            ExprAccess.get()
                    .inPlaneOnly(
                            Forms.I, "Without bending, elasticity is ill-posed on a surface: solve a shell there.")),
    SHELL(Field.vector("u", 3), Forms.transpose(Tangential.FRAME));

    final Field u;

    /** The two tangents at rest, as columns. */
    final Expr tangents;

    Kinematics(Field u, Expr tangents) {
        this.u = u;
        this.tangents = tangents;
    }

    /** The tangents after a displacement. */
    Expr deformed(Expr u) {
        return tangents.plus(Forms.grad(u));
    }

    /** The linear strain, or if {@code large} that of Green and Lagrange. */
    Expr strain(Expr u, boolean large) {
        Expr linear = Forms.sym(Forms.transpose(tangents).times(Forms.grad(u)));
        return large
                ? linear.plus(
                        Forms.transpose(Forms.grad(u)).times(Forms.grad(u)).over(2))
                : linear;
    }

    /** A shell's change of curvature. */
    Expr bending(Expr u, boolean large) {
        Expr normal = large ? area(u).over(Forms.sqrt(area(u).inner(area(u)))) : Tangential.NORMAL;
        Expr bending = IntStream.rangeClosed(1, 3)
                .mapToObj(c -> normal.get(c).times(Forms.hess(u.get(c))))
                .reduce(Expr::plus)
                .orElseThrow();
        // The normal's cosine less one, in a form that keeps its digits under a small rotation.
        Expr turn = normal.minus(Tangential.NORMAL);
        return large ? bending.minus(turn.inner(turn).over(2).times(Tangential.CURVATURE)) : bending;
    }

    /** A shell's deformed normal, times its gain in area. */
    Expr area(Expr u) {
        Expr rows = Forms.transpose(deformed(u));
        return Forms.cross(rows.get(1), rows.get(2));
    }

    /** The part of {@link #area} that is linear in the displacement. */
    Expr areaChange(Expr u) {
        Expr slopes = Forms.transpose(Forms.grad(u));
        return Forms.cross(slopes.get(1), Tangential.FRAME.get(2))
                .plus(Forms.cross(Tangential.FRAME.get(1), slopes.get(2)));
    }

    /** An edge's outward normal at rest. */
    Expr conormal() {
        return tangents.times(Forms.N);
    }

    /** An edge's tangent at rest. */
    Expr tangent() {
        return tangents.times(Forms.vector(Forms.N.get(2).negate(), Forms.N.get(1)));
    }
}
