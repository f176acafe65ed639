package org.trispline.problem;

import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.apache.commons.math3.complex.Complex;
import org.trispline.InputException;
import org.trispline.engine.adapt.AccuracyTarget;
import org.trispline.engine.adapt.Checked;
import org.trispline.engine.adapt.ErrorBound;
import org.trispline.engine.problem.ProblemAccess;
import org.trispline.engine.problem.Watchers;
import org.trispline.form.Field;
import org.trispline.mesh.Mesh;
import org.trispline.space.BSplines;
import org.trispline.space.SplineSpace;

/**
 * An immutable equation with its data and boundary conditions. It can be solved in any number of spaces. {@link Equation} is
 * the general one; any other says what its {@link #weakForm} is, as the built-in problems do.
 */
public abstract class Problem {
    static {
        ProblemAccess.FRIEND.grant(new ProblemInternals());
    }

    protected Problem() {}

    /** The problem as a general equation. */
    public abstract Equation weakForm();

    /** The highest derivative in the energy: 0 for projections, 1 for second-order equations, 2 for plates. */
    public int energyOrder() {
        return weakForm().energyOrder();
    }

    /** The number of unknowns of all fields, before boundary conditions, if the problem is solved in this space. */
    public final int unknowns(SplineSpace space) {
        Equation equation = weakForm();
        return equation.fields().stream()
                        .allMatch(field -> field.element().isEmpty() && !field.isNumber() && !field.isPressure())
                ? space.size()
                        * equation.fields().stream().mapToInt(Field::components).sum()
                : equation.placedIn(space).unknowns.size();
    }

    /** The same problem, for which Newton's method starts from the fields of an earlier solution if it is steady. */
    public Problem startingFrom(Snapshot fields) {
        return weakForm().hasBranches() ? new StartedProblem(this, weakForm().startingFrom(fields)) : this;
    }

    /** The same where a solve must fail rather than leave the branch of those fields. */
    final Problem continuing(Snapshot fields) {
        if (!weakForm().hasBranches()) {
            return this;
        }
        Equation started = weakForm().startingFrom(fields, true);
        return this instanceof Equation ? started : new StartedProblem(this, started);
    }

    /** Warnings of the problem's own, about its use in a space. */
    protected List<String> advice(SplineSpace space) {
        return List.of();
    }

    /** Whether the errors of its solution can be estimated, as those of any equation can. */
    public boolean isCheckable() {
        return true;
    }

    /**
     * Solves to within 1%: the fields' values, their integrals and their fluxes. It raises the order or refines where the
     * mesh does not suffice, so the solution may lie on another mesh. A flux that has no limit is NaN. In time the steps
     * adapt too. If they were fixed, a warning takes the place of the exception.
     *
     * @throws InaccurateException if 1% cannot be reached
     */
    public final Solution solve(Mesh mesh) {
        SpaceChoice choice = SpaceChoice.usual();
        SplineSpace space = choice.on(mesh, this).space();
        if (!isCheckable()) {
            return solve(space);
        }
        Checked<Solution> checked = checked(
                space,
                choice,
                Numerics.defaults(),
                AccuracyTarget.usual(AccuracyTarget.Start.TRIED, true),
                Watchers.NONE);
        Solution solution = checked.result()
                .without(checked.bounds().stream()
                        .filter(ErrorBound::diverges)
                        .map(ErrorBound::output)
                        .toList());
        if (checked.shortfall().isPresent() && !weakForm().hasEqualSteps()) {
            String text = checked.shortfall().get();
            throw new InaccurateException(text, solution.withWarning(text), null);
        }
        return checked.with(solution).warned(Solution::withWarning);
    }

    private Checked<Solution> checked(
            SplineSpace space, SpaceChoice choice, Numerics numerics, AccuracyTarget accuracy, Watchers watchers) {
        return new AdaptiveSolver(this, choice, numerics, accuracy, space.mesh())
                .solve(space, AdaptiveSolver.integralsOf(weakForm().fields()), true, watchers);
    }

    /** Solves in just this space, with the default {@link Numerics}. */
    public final Solution solve(SplineSpace space) {
        return solve(space, Numerics.defaults());
    }

    /**
     * Solves in just this space; in time, for the state at the end. Show the result's warnings to the user: one says if
     * an integral or a flux is likely to be off by over 1%.
     *
     * @throws org.trispline.InputException if the problem is ill-posed or does not fit the mesh
     * @throws org.trispline.NumericalException if the matrix is singular, or Newton's method fails
     */
    public Solution solve(SplineSpace space, Numerics numerics) {
        return solve(space, numerics, Watchers.NONE);
    }

    /**
     * Solves, and shows a problem in time to an observer: its first state as step 0, then the state after each step. Steps
     * that are checked are shown once that is done.
     */
    public final Solution watch(SplineSpace space, Numerics numerics, BiConsumer<Integer, Snapshot> observer) {
        return solve(space, numerics, new Watchers(Optional.of(observer), time -> {}));
    }

    private Solution solve(SplineSpace space, Numerics numerics, Watchers watchers) {
        Equation equation = weakForm();
        boolean adapts = equation.endTime().isPresent() && !equation.hasEqualSteps();
        AccuracyTarget accuracy = AccuracyTarget.usual(AccuracyTarget.Start.KEPT, adapts);
        // With a known solution, the errors tell.
        if (!numerics.checksErrors() || !isCheckable() || equation.exact().isPresent()) {
            Supplier<Computation> fresh = () -> new Computation(this, space, numerics);
            return equation.endTime().isEmpty()
                    ? fresh.get().solve()
                    : TimeRun.inJustThisSpace(equation, fresh, accuracy, watchers);
        }
        Checked<Solution> checked = checked(space, SpaceChoice.of(space.element()), numerics, accuracy, watchers);
        // Any other warning has named a cause already.
        return checked.result().warnings().isEmpty() || equation.hasEqualSteps()
                ? checked.warned(Solution::withWarning)
                : checked.result();
    }

    /**
     * The lowest eigenvalues to within 1%, on a finer mesh or in a higher order if they need that.
     *
     * @throws InaccurateException if 1% cannot be reached
     */
    public final Modes eigenvalues(Mesh mesh, int count) {
        SpaceChoice choice = SpaceChoice.usual();
        Checked<Modes> checked = new AdaptiveSolver(
                        this,
                        choice,
                        Numerics.defaults(),
                        AccuracyTarget.usual(AccuracyTarget.Start.TRIED, false),
                        mesh)
                .modes(choice.on(mesh, this).space(), count, Optional.empty(), 0, List.of());
        checked.shortfall().ifPresent(text -> {
            throw new InaccurateException(text, null, checked.result().withWarning(text));
        });
        return checked.result();
    }

    private Modes modes(SplineSpace space, int count, Optional<Complex> target, Numerics numerics) {
        if (!numerics.checksErrors()) {
            Computation computation = new Computation(this, space, numerics);
            return computation.modes(computation.find(count, target, false));
        }
        Checked<Modes> checked = new AdaptiveSolver(
                        this,
                        SpaceChoice.of(space.element()),
                        numerics,
                        AccuracyTarget.usual(AccuracyTarget.Start.KEPT, false),
                        space.mesh())
                .modes(space, count, target, 0, List.of());
        return checked.result().diagnostics().warnings().isEmpty()
                ? checked.warned(Modes::withWarning)
                : checked.result();
    }

    /** The lowest eigenvalues in just this space, with the default {@link Numerics}. */
    public final Modes eigenvalues(SplineSpace space, int count) {
        return eigenvalues(space, count, Numerics.defaults());
    }

    /** The lowest eigenvalues of the operator, with zero source and zero boundary data. Under an indefinite mass, the least
     * positive ones. If the form is not symmetric, or not Hermitian, those of least modulus. */
    public final Modes eigenvalues(SplineSpace space, int count, Numerics numerics) {
        return modes(space, count, Optional.empty(), numerics);
    }

    /** The eigenvalues nearest to a target, in ascending order. */
    public final Modes eigenvaluesNear(double target, SplineSpace space, int count, Numerics numerics) {
        return eigenvaluesNear(new Complex(target), space, count, numerics);
    }

    /** The same for a target in the complex plane. */
    public final Modes eigenvaluesNear(Complex target, SplineSpace space, int count, Numerics numerics) {
        return modes(space, count, Optional.of(target), numerics);
    }

    /** The matrices and the load, before boundary conditions. */
    public final Matrices assemble(SplineSpace space, Numerics numerics) {
        return new Computation(this, space, numerics).matrices(false);
    }

    /** The same in the B-splines, which every field's space must have. */
    public final Matrices assemble(BSplines basis, Numerics numerics) {
        return new Computation(this, basis.space(), numerics).matrices(true);
    }

    /** The steady system with its boundary conditions, for another solver. */
    public final LinearSystem system(SplineSpace space, Numerics numerics) {
        return new Computation(this, space, numerics).system(false);
    }

    /** The same for the coefficients of the B-splines. */
    public final LinearSystem system(BSplines basis, Numerics numerics) {
        return new Computation(this, basis.space(), numerics).system(true);
    }

    /** The two matrices of the eigenvalue problem with its boundary conditions, for another solver. */
    public final Pencil pencil(SplineSpace space, Numerics numerics) {
        return new Computation(this, space, numerics).pencil();
    }

    /**
     * The ratio of the largest singular value to the least, for the steady matrix on the unknowns that the conditions leave
     * free, with no scaling. For a nonlinear equation, that is the Jacobian at the solution.
     */
    public final double conditionNumber(SplineSpace space, Numerics numerics) {
        return new Computation(this, space, numerics).conditionNumber();
    }

    /** The kind of problem, its fields, and any end time. */
    @Override
    public String toString() {
        String name = getClass().isAnonymousClass() ? "Problem" : getClass().getSimpleName();
        try {
            return name + " " + weakForm().summary();
        } catch (InputException incomplete) {
            return name + ", not yet solvable: " + incomplete.getMessage();
        }
    }
}
