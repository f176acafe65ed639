package org.trispline.problem;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.trispline.InputException;
import org.trispline.engine.assemble.global.BSplineChange;
import org.trispline.engine.assemble.point.State;
import org.trispline.engine.assemble.sum.DiscreteForm;
import org.trispline.engine.constrain.DivCurlForms;
import org.trispline.engine.constrain.ImposedConditions;
import org.trispline.engine.estimate.Advice;
import org.trispline.engine.estimate.ResidualEstimator;
import org.trispline.engine.solve.Discretisation;
import org.trispline.engine.solve.LumpedMass;
import org.trispline.engine.solve.ModeSolver;
import org.trispline.engine.solve.SolvedState;
import org.trispline.engine.solve.SteadySolver;
import org.trispline.engine.support.Lazy;
import org.trispline.form.Field;
import org.trispline.formula.Formula;
import org.trispline.linear.SparseMatrix;
import org.trispline.linear.TooFewEigenvaluesException;
import org.trispline.space.Spline;
import org.trispline.space.SplineSpace;

/** One use of a problem in a space: it runs the engine, and wraps what that leaves in public results. */
final class Computation {
    private final Problem problem;
    private final Equation equation;
    private final Numerics numerics;
    final Discretisation discrete;
    private final Lazy<double[]> one;

    /** Whether the space stays whatever the errors, so that its user needs to hear of its weaknesses. */
    private final boolean kept;

    Computation(Problem problem, SplineSpace space, Numerics numerics) {
        this(problem, problem.weakForm(), problem.weakForm().placedIn(space), numerics, true);
    }

    Computation(Problem problem, Equation equation, DiscreteForm placed, Numerics numerics, boolean kept) {
        this.problem = problem;
        this.equation = equation;
        this.numerics = numerics;
        this.kept = kept;
        one = new Lazy<>(() ->
                placed.unknowns.geometry().interpolate(Formula.constant(1)).coefficients());
        discrete = new Discretisation(placed, numerics.quadrature(), numerics.imposition(), numerics.solver());
        if (discrete.readsTime() && !discrete.placed.form.hasRates()) {
            throw new InputException(
                    "The problem's data depend on the time t, but the equation is steady: remove t, or solve the heat equation or a form with dt.");
        }
    }

    private void advise() {
        if (!kept) {
            return;
        }
        Advice.on(
                        discrete.placed,
                        discrete.conditions,
                        numerics.quadrature(),
                        equation.endTime().orElse(0))
                .forEach(discrete.log::warn);
        problem.advice(discrete.unknowns.geometry()).forEach(discrete.log::warn);
    }

    /** Refuses what cannot be solved, and notes what its user should know. */
    Computation prepared() {
        boolean inTime = discrete.placed.form.hasRates();
        if (inTime != equation.endTime().isPresent()) {
            throw new InputException(
                    inTime
                            ? "The equation has a derivative in time: give it an end time."
                            : "The equation has no derivative in time, so it takes no end time: add a term in dt(u), or leave the time out.");
        }
        DivCurlForms.refuse(discrete.placed, discrete.conditions, false);
        advise();
        return this;
    }

    /** Solves a steady equation. */
    Solution solve() {
        return solution(new SteadySolver(prepared().discrete)
                .solve(equation.start().map(this::coefficients), equation.staysOnBranch()));
    }

    Solution solution(SolvedState solved) {
        return new Solution(snapshot(solved.state()), diagnostics(), solved);
    }

    double[] coefficients(Snapshot start) {
        double[] vector = new double[discrete.unknowns.size()];
        int component = 0;
        for (Field field : discrete.placed.lowering.fields()) {
            for (Spline spline : start.splines(field)) {
                SplineSpace space = discrete.unknowns.space(component);
                SplineSpace own = spline.space();
                boolean same = own.mesh() == space.mesh()
                        && own.element().name().equals(space.element().name())
                        && own.gluing().equals(space.gluing());
                discrete.unknowns.add(
                        component++,
                        field.isNumber()
                                ? new double[] {Snapshot.constantOf(spline)}
                                : (same ? spline : space.interpolate(spline)).coefficients(),
                        vector);
            }
        }
        return vector;
    }

    Snapshot snapshot(State state) {
        return new Snapshot(
                discrete.placed.lowering.fields(),
                splines(state.values()),
                discrete.placed.form.hasRates() ? splines(state.rates()) : List.of(),
                state.time());
    }

    private List<Spline> splines(double[][] coefficients) {
        return IntStream.range(0, coefficients.length)
                .mapToObj(component -> discrete.placed.lowering.isNumber(component)
                        ? constant(coefficients[component][0])
                        : discrete.unknowns.space(component).spline(coefficients[component]))
                .toList();
    }

    /** A number is handed out as a function in the fields' space, so that it can be read and stored as they are. */
    private Spline constant(double value) {
        return discrete.unknowns
                .geometry()
                .spline(Arrays.stream(one.get()).map(unit -> value * unit).toArray());
    }

    /** If {@code guarded}, there is one more than was asked for, where the space has one. */
    ModeSolver.Found find(int count, Optional<Complex> target, boolean guarded) {
        advise();
        try {
            return new ModeSolver(discrete).find(guarded ? count + 1 : count, target);
        } catch (TooFewEigenvaluesException tooMany) {
            if (!guarded) {
                throw tooMany;
            }
            return new ModeSolver(discrete).find(count, target);
        }
    }

    Modes modes(ModeSolver.Found found) {
        DiscreteForm placed = discrete.placed;
        ImposedConditions conditions = discrete.conditions;
        return new Modes(
                found.values(),
                found.general().map(ModeSolver.General::imaginaryParts).orElse(List.of()),
                found.residuals(),
                found.modes().stream().map(this::snapshot).toList(),
                diagnostics(),
                () -> ResidualEstimator.ofModes(placed, conditions, found));
    }

    Matrices matrices(boolean bSplines) {
        BSplineChange change = BSplineChange.of(discrete.unknowns, bSplines);
        SteadySolver steady = new SteadySolver(discrete);
        SparseMatrix stiffness = change.matrix(steady.stiffness());
        SparseMatrix mass = change.matrix(steady.mass());
        return new Matrices(
                stiffness,
                mass,
                change.load(steady.load()),
                () -> LumpedMass.of(discrete, mass, change),
                diagnostics(),
                new Snapshot(
                        discrete.placed.lowering.fields(),
                        splines(discrete.unknowns.split(new double[discrete.unknowns.size()])),
                        List.of(),
                        0));
    }

    LinearSystem system(boolean bSplines) {
        BSplineChange change = BSplineChange.of(discrete.unknowns, bSplines);
        advise();
        return new SteadySolver(discrete)
                .export(
                        bSplines,
                        (matrix, right) -> new LinearSystem(change.matrix(matrix), change.load(right), diagnostics()));
    }

    Pencil pencil() {
        advise();
        return new ModeSolver(discrete).export((stiffness, mass) -> new Pencil(stiffness, mass, diagnostics()));
    }

    double conditionNumber() {
        if (discrete.placed.form.hasRates()) {
            throw new InputException("In time, the condition number depends on the step. Ask for that of the steady"
                    + " equation of one step, with u/STEP in place of dt(u).");
        }
        return new SteadySolver(discrete).conditionNumber(solve().solved());
    }

    private Diagnostics diagnostics() {
        return new Diagnostics(
                discrete.log, discrete.conditions.usesNitsche() ? BoundaryMethod.NITSCHE : BoundaryMethod.STRONG, kept);
    }
}
