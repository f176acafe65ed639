package org.trispline.problem;

import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.trispline.InputException;
import org.trispline.ScalarField;
import org.trispline.engine.support.Numbers;
import org.trispline.form.Expr;
import org.trispline.formula.Formula;

/**
 * ρ ∂²u/∂t² + Lu = f from t = 0, where Lu = f is a {@link Poisson} problem, a {@link Plate} or {@link Elasticity}, and ρ is its capacity. Any
 * datum may be a formula in t or a {@link TimeField}. The eigenvalues are the squares of the undamped angular frequencies.
 */
public final class Wave extends Problem {
    private final Function<TimeTerms, Equation> spatial;
    private final TimeTerms terms;

    /** Sets the first state and the steps, which outlast a change of the damping. */
    private final Function<Equation, Equation> run;

    private final Equation equation;

    private Wave(Function<TimeTerms, Equation> spatial, TimeTerms terms, Function<Equation, Equation> run) {
        this.spatial = spatial;
        this.terms = terms;
        this.run = run;
        equation = run.apply(spatial.apply(terms));
    }

    /** The wave equation with this problem's operator, data and conditions, in steps that adapt. */
    public static Wave equation(Poisson spatial, double endTime) {
        return new Wave(spatial.data()::weakForm, TimeTerms.INERTIA, form -> form.until(endTime));
    }

    /** The plate in motion, in steps that adapt. Its {@link Plate#quantities quantities} apply to the solution. */
    public static Wave equation(Plate spatial, double endTime) {
        if (!spatial.data().inPlane.isEmpty()) {
            throw new InputException(
                    "In-plane forces serve only to find buckling factors, and a plate in motion would not feel them:"
                            + " leave them out, or add their term to its weak form.");
        }
        return new Wave(spatial.data()::weakForm, TimeTerms.INERTIA, form -> form.until(endTime));
    }

    /** The body in motion, in steps that adapt. Its {@link #weakForm} takes the first displacement and velocity. */
    public static Wave equation(Elasticity spatial, double endTime) {
        return new Wave(spatial.data()::weakForm, TimeTerms.INERTIA, form -> form.until(endTime));
    }

    /** The state at t = 0, which is projected into the space. By default it is zero, or the exact solution's. */
    public Wave initial(ScalarField state) {
        return with(form -> form.initial(PoissonData.U, Expr.of(state)));
    }

    /** The same for the velocity. */
    public Wave initialRate(ScalarField velocity) {
        return with(form -> form.initialRate(PoissonData.U, Expr.of(velocity)));
    }

    /**
     * Adds (Aρ + BL) ∂u/∂t, where L includes reactions, foundations and Robin terms. A mode of angular frequency ω then
     * has A/(2ω) + Bω/2 of its critical damping.
     */
    public Wave damping(double a, double b) {
        return damping(Formula.constant(a), Formula.constant(b));
    }

    /** The same with factors that vary, as in a layer that absorbs waves. B then multiplies the coefficients of L. */
    public Wave damping(ScalarField a, ScalarField b) {
        return new Wave(spatial, new TimeTerms(2, factor(a), factor(b)), run);
    }

    private static Expr factor(ScalarField field) {
        if (!(field instanceof Formula formula) || formula.constantValue().isEmpty()) {
            return Expr.of(field).named("The damping");
        }
        double value = formula.constantValue().getAsDouble();
        if (!(value >= 0) || Double.isInfinite(value)) {
            throw new InputException(
                    "A damping factor cannot be " + Numbers.brief(value) + ": give zero or a positive number.");
        }
        return Expr.of(value);
    }

    /** The same problem in this many equal steps. */
    public Wave steps(int count) {
        return with(form -> form.until(form.endTime().orElseThrow(), count));
    }

    /** Lets the time step adapt, as {@link Equation#adaptingSteps} does. */
    public Wave adaptingSteps(double tolerance) {
        return with(form -> form.adaptingSteps(tolerance));
    }

    public Wave scheme(Scheme scheme) {
        return with(form -> form.scheme(scheme));
    }

    private Wave with(UnaryOperator<Equation> change) {
        return new Wave(spatial, terms, run.andThen(change));
    }

    @Override
    public Equation weakForm() {
        return equation;
    }
}
