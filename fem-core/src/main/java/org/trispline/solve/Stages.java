package org.trispline.solve;

import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.trispline.assembly.point.State;
import org.trispline.assembly.sparse.Unknowns;
import org.trispline.assembly.sum.Log;
import org.trispline.assembly.sum.Sum;
import org.trispline.form.Lowering;
import org.trispline.linear.SparseMatrix;
import org.trispline.linear.Structure;
import org.trispline.support.Parallel;
import org.trispline.support.Rows;

/**
 * Solves R(t, u, ∂u/∂t) = 0 for u, with the rate tied to it as factor × (u − base). A steady equation has the factor
 * zero. Matrices, loads and factors are kept for as long as nothing that they depend on changes.
 */
final class Stages implements Newton.Equations {
    /** On this many triangles the coefficients are so nearly polynomials that a Jacobian from weighted rules takes no more steps. */
    private static final int FITTED_FROM = 8192;

    private static final int ENTRIES_PER_TASK = 1 << 15;

    private final Discretisation discrete;
    private final Unknowns unknowns;

    private final double timeWeight;
    private final boolean massVaries;
    private final boolean matricesVary;
    private final boolean loadVaries;
    private final boolean fixedValuesVary;
    private final boolean jumpsInTime;

    private State moment = State.at(Double.NaN, Double.NaN);
    private @Nullable SparseMatrix stiffness;
    private @Nullable SparseMatrix mass;
    private double[] load = {};
    private double[] fixedValues = {};
    private double[] base = {};
    private double factor;

    /** A linear stage's right-hand side, and a trapezoidal one's fixed values. Each stage overwrites them. */
    private double[] right = {};

    private double[] fixedSums = {};

    private boolean fitted;
    private Sum jacobian;
    private @Nullable FloatingPieces floating;
    private @Nullable ConstrainedSolver solver;
    private double[] scales = {};

    /** The values of the last two matrices. Fresh memory for each would cost as much as assembling it. */
    private double[] factoredValues = {};

    private double[] spareValues = {};

    /** Whether the factors belong to another matrix than the present stage's linear part. */
    private boolean outdated = true;

    /** {@code timeWeight} is one over the length of the run, or zero. */
    Stages(Discretisation discrete, double timeWeight) {
        this.discrete = discrete;
        this.timeWeight = timeWeight;
        unknowns = discrete.unknowns;
        fitted = unknowns.mesh().triangleCount() >= FITTED_FROM && !discrete.isLinear();
        jacobian = discrete.nonlinear.derivative(fitted);
        Lowering lowering = discrete.lowering;
        massVaries = lowering.readsTime(discrete.inertia.nodes());
        matricesVary = massVaries || lowering.readsTime(discrete.linear.nodes());
        loadVaries = lowering.readsTime(discrete.data.nodes());
        fixedValuesVary = discrete.fixedValuesVary();
        jumpsInTime = lowering.mayJump(discrete.linear.nodes()) || lowering.mayJump(discrete.data.nodes());
    }

    boolean hasSteadyMass() {
        return !massVaries;
    }

    /** Builds what the time changes, or everything if there are new penalties. */
    void moveTo(double time, double insideTime, double[] present) {
        boolean first = Double.isNaN(moment.time());
        if (!first && time == moment.time() && (!jumpsInTime || insideTime == moment.insideTime())) {
            return;
        }
        moment = State.at(time, insideTime);
        boolean renewed = (first || matricesVary) && renewPenalties(present);
        build(first || renewed || matricesVary, first || renewed || loadVaries);
        fixedValues = first || fixedValuesVary ? discrete.fixedValues(moment) : fixedValues;
    }

    private boolean renewPenalties(double[] present) {
        double[][] parts = unknowns.split(present);
        return discrete.renewPenalties(moment.with(parts, unknowns.split(new double[present.length]), timeWeight));
    }

    private void build(boolean matrices, boolean loads) {
        State state = discrete.withPenalties(moment);
        if (matrices) {
            stiffness = discrete.linear.matrix(state);
            mass = discrete.inertia.isEmpty() ? null : discrete.inertia.matrix(state);
            outdated = true;
        }
        load = loads ? discrete.load(state) : load;
    }

    /** The residual of a linear equation at the present time, with no rate. */
    private double[] restingResidual(double[] present) {
        double[] residual = Objects.requireNonNull(stiffness).times(present);
        Rows.addScaled(-1, load, residual);
        return residual;
    }

    /** The solution, as a new array. */
    double[] solve(double time, double insideTime, double[] guess, double[] newBase, double newFactor) {
        moveTo(time, insideTime, guess);
        return solveBy(newBase, newFactor, () -> {
            if (discrete.isLinear()) {
                right = copyInto(right, load);
                return solveLinear(guess, 1, fixedValues);
            }
            double[] solution = guess.clone();
            new Newton(this, discrete).solve(solution, !outdated);
            return solution;
        });
    }

    /**
     * The stage of a linear equation from the present time on, with the residual of its start added. It solves for the
     * sum of its two ends, as the stiffness then drops out of the right-hand side unless it varies.
     */
    double[] solveTrapezoidal(double time, double[] start, double newFactor) {
        right = copyInto(right, load);
        if (matricesVary) {
            Rows.addScaled(-1, Objects.requireNonNull(stiffness).times(start), right);
        }
        moveTo(time, time, start);
        Rows.addScaled(1, load, right);
        if (matricesVary) {
            Rows.addScaled(1, Objects.requireNonNull(stiffness).times(start), right);
        }
        fixedSums = copyInto(fixedSums, start);
        discrete.constraints.rotate(fixedSums, false);
        for (int unknown : discrete.constraints.fixedUnknowns()) {
            fixedSums[unknown] += fixedValues[unknown];
        }
        return solveBy(start, newFactor, () -> {
            double[] solution = solveLinear(start, 2, fixedSums);
            Rows.addScaled(-1, start, solution);
            return solution;
        });
    }

    private double[] solveBy(double[] newBase, double newFactor, Supplier<double[]> method) {
        outdated |= newFactor != factor;
        base = newBase;
        factor = newFactor;
        return discrete.log.laps.time(Log.Work.SOLVE, () -> {
            double[] solution = method.get();
            Objects.requireNonNull(floating).checkBalance(discrete.withPenalties(moment));
            floating.centre(solution, moment);
            return solution;
        });
    }

    /** Adds the inertia of so many times the base to the loads in {@link #right}, and solves. */
    private double[] solveLinear(double[] present, int bases, double[] fixed) {
        if (outdated) {
            linearise(present);
        }
        if (mass != null) {
            mass.addTimes(bases * factor, base, right);
        }
        return solver().solve(right, fixed);
    }

    /** A copy, in the given array unless that is still empty. */
    private static double[] copyInto(double[] spare, double[] source) {
        double[] copy = spare.length == 0 ? new double[source.length] : spare;
        Parallel.tasks(Parallel.rangeCount(copy.length, ENTRIES_PER_TASK), () -> task -> {
            int from = task * ENTRIES_PER_TASK;
            System.arraycopy(source, from, copy, from, Math.min(ENTRIES_PER_TASK, copy.length - from));
        });
        return copy;
    }

    private ConstrainedSolver solver() {
        return Objects.requireNonNull(solver);
    }

    private double[] rate(double[] present) {
        double[] rate = new double[present.length];
        for (int i = 0; i < rate.length; i++) {
            rate[i] = factor * (present[i] - base[i]);
        }
        return rate;
    }

    State state(double[] present) {
        return discrete.withPenalties(moment).with(unknowns.split(present), unknowns.split(rate(present)), factor);
    }

    @Override
    public double[] residual(double[] present) {
        return discrete.log.laps.time(Log.Work.RESIDUAL, () -> {
            double[] residual = restingResidual(present);
            if (mass != null) {
                Rows.addScaled(1, mass.times(rate(present)), residual);
            }
            discrete.nonlinear.addTo(residual, state(present));
            return residual;
        });
    }

    @Override
    public boolean linearise(double[] present) {
        boolean renewed = !discrete.isLinear() && renewPenalties(present);
        build(renewed, renewed);
        SparseMatrix matrix = discrete.log.laps.time(discrete.isLinear() ? Log.Work.SOLVE : Log.Work.JACOBIAN, () -> {
            SparseMatrix linear = Objects.requireNonNull(stiffness);
            double[] values = copyInto(spareValues, linear.values());
            spareValues = factoredValues;
            factoredValues = values;
            if (mass != null) {
                Rows.addScaled(factor, mass.values(), values);
            }
            return linear.withValues(values);
        });
        State state = state(present);
        jacobian.addTo(matrix, state);
        scales = discrete.isLinear() ? scales : FieldNorms.scales(discrete, matrix);
        if (floating == null) {
            floating = new FloatingPieces(discrete, matrix, state);
        }
        outdated = true;
        solver = solver == null
                ? new ConstrainedSolver(
                        discrete,
                        matrix,
                        floating,
                        discrete.structure(discrete.order(), factor == 0 ? 2 : 100)
                                .withTraits(discrete.isLinear() ? Set.of() : Set.of(Structure.Trait.ROUGH)))
                : solver.refactor(matrix);
        outdated = false;
        return renewed;
    }

    @Override
    public double[] correction(double[] residual, double[] present, double reduction) {
        return solver().correction(residual, present, fixedValues, reduction);
    }

    @Override
    public double[] roundOff(double[] present) {
        return solver().roundOff(present);
    }

    @Override
    public void sharpen() {
        jacobian = fitted ? discrete.nonlinear.derivative(false) : jacobian;
        fitted = false;
    }

    @Override
    public double[] scales() {
        return scales;
    }

    /** Makes the next stage begin with new factors. */
    void forget() {
        outdated = true;
    }

    /** What is left of an error in the rates' fields after a stage has damped its stiff parts. */
    double[] damped(double[] error) {
        if (mass == null) {
            return error;
        }
        double[] force = mass.times(error);
        Rows.scale(factor, force, force, force.length);
        return solver().solve(force, new double[error.length]);
    }

    /** Ends a run whose last stage gave this solution. */
    Solved finish(double[] solution, int solves, int steps) {
        discrete.log.solvedBy(solver().method());
        RoundOff.checkSolution(discrete, solver(), solution, solves);
        double[] reactions = discrete.isLinear()
                ? solver().reactions(solution, right, fixedValues)
                : discrete.constraints.fixedUnknowns().length == 0 ? new double[solution.length] : residual(solution);
        return discrete.finish(solver(), state(solution), reactions, steps);
    }
}
