package org.trispline.measure;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.trispline.ScalarField;
import org.trispline.form.Expr;
import org.trispline.form.Field;
import org.trispline.form.Forms;
import org.trispline.problem.Snapshot;
import org.trispline.space.Spline;

/** The errors on a surface, as integrals of expressions, since those know its metric. */
final class SurfaceErrors {
    private static final Field U = Field.scalar("u");

    /** The corners, the middles of the sides, and some points inside. */
    private static final double[] XI = {0, 1, 0, 0.5, 0.5, 0, 1.0 / 3, 0.2, 0.6, 0.2};

    private static final double[] ETA = {0, 0, 1, 0, 0.5, 0.5, 1.0 / 3, 0.2, 0.2, 0.6};

    private SurfaceErrors() {}

    static boolean apply(Spline spline) {
        return spline.space().mesh().surface().isPresent();
    }

    static Errors of(Spline spline, ScalarField reference) {
        Expr error = U.minus(Expr.of(reference));
        DerivedField.Sampler sampler = DerivedField.of(error, Snapshot.of(List.of(U), List.of(spline), 0))
                .sampler();
        double largest = IntStream.range(0, spline.space().mesh().triangleCount())
                .mapToObj(triangle -> sampler.on(triangle, XI, ETA)[0])
                .flatMapToDouble(Arrays::stream)
                .map(Math::abs)
                .filter(Double::isFinite)
                .max()
                .orElse(0);
        return new Errors(
                l2(spline, reference), norm(Forms.grad(error), spline), norm(Forms.hess(error), spline), largest);
    }

    static double l2(Spline spline, ScalarField reference) {
        return norm(U.minus(Expr.of(reference)), spline);
    }

    private static double norm(Expr error, Spline spline) {
        return Math.sqrt(Math.max(0, Integral.of(error.inner(error)).at(spline)));
    }
}
