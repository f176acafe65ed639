package org.trispline.problem;

import org.trispline.ScalarField;
import org.trispline.form.Expr;
import org.trispline.space.Spline;
import org.trispline.space.SplineSpace;

/**
 * ρ ∂u/∂t − ∇·(A∇u) + b·∇u + cu = f from t = 0. Any datum may be a formula in t or a {@link TimeField}.
 */
public final class Heat extends Problem {
    private final Equation equation;

    /** Receives the initial state as step 0, then the state after each step. */
    @FunctionalInterface
    public interface Observer {
        void accept(int step, double time, Spline state);
    }

    private Heat(Equation equation) {
        this.equation = equation;
    }

    /** The heat equation with this problem's operator, data and conditions, in steps that adapt. */
    public static Heat equation(Poisson spatial, double endTime) {
        return new Heat(spatial.data().weakForm(TimeTerms.STORAGE).until(endTime));
    }

    /** The same in equal steps. */
    public static Heat equation(Poisson spatial, double endTime, int steps) {
        return equation(spatial, endTime).steps(steps);
    }

    /** The state at t = 0, which is projected into the space. By default it is zero, or the exact solution's. */
    public Heat initial(ScalarField state) {
        return new Heat(equation.initial(PoissonData.U, Expr.of(state)));
    }

    /** The same problem in this many equal steps. */
    public Heat steps(int count) {
        return new Heat(equation.until(endTime(), count));
    }

    /** Lets the time step adapt, as {@link Equation#adaptingSteps} does. */
    public Heat adaptingSteps(double tolerance) {
        return new Heat(equation.adaptingSteps(tolerance));
    }

    public Heat scheme(Scheme scheme) {
        return new Heat(equation.scheme(scheme));
    }

    public double endTime() {
        return equation.endTime().orElseThrow();
    }

    /** The number of equal steps, or zero if none was given. */
    public int steps() {
        return equation.steps();
    }

    /** The state at the end time. */
    @Override
    public Solution solve(SplineSpace space, Numerics numerics) {
        return solve(space, numerics, (step, time, state) -> {});
    }

    /** The state at the end time, showing each one on the way to an observer. */
    public Solution solve(SplineSpace space, Numerics numerics, Observer observer) {
        return watch(space, numerics, (step, state) -> observer.accept(step, state.time(), state.spline()));
    }

    @Override
    public int energyOrder() {
        return 1;
    }

    @Override
    public Equation weakForm() {
        return equation;
    }
}
