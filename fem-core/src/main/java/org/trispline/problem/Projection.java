package org.trispline.problem;

import java.util.List;
import org.trispline.Phase;
import org.trispline.ScalarField;
import org.trispline.engine.assemble.sum.Log;
import org.trispline.form.Expr;
import org.trispline.space.Spline;
import org.trispline.space.SplineSpace;

/** The approximation of a function in a space. A formula also serves as the exact solution, for errors and studies. */
public final class Projection extends Problem {
    private final ScalarField function;
    private final boolean local;

    private Projection(ScalarField function, boolean local) {
        this.function = function;
        this.local = local;
    }

    /** The spline nearest to the function in L2. */
    public static Projection l2(ScalarField function) {
        return new Projection(function, false);
    }

    /** The spline that {@link SplineSpace#interpolate} gives. */
    public static Projection local(ScalarField function) {
        return new Projection(function, true);
    }

    /** It is defined by its space, and its errors are known. */
    @Override
    public boolean isCheckable() {
        return false;
    }

    @Override
    public int energyOrder() {
        return 0;
    }

    @Override
    public Solution solve(SplineSpace space, Numerics numerics) {
        if (!local) {
            return super.solve(space, numerics);
        }
        Log log = new Log();
        Spline spline = log.laps.time(Phase.SOLVE, () -> space.interpolate(function));
        return new Solution(
                Snapshot.of(List.of(PoissonData.U), List.of(spline), 0),
                new Diagnostics(log, BoundaryMethod.STRONG, true),
                null);
    }

    @Override
    public Equation weakForm() {
        return Equation.weak(PoissonData.U
                        .minus(Expr.of(function).named("The function"))
                        .times(PoissonData.V))
                .known(PoissonData.U, Expr.of(function));
    }
}
