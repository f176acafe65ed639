package org.trispline.engine.solve;

import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.trispline.Phase;
import org.trispline.engine.assemble.global.Unknowns;
import org.trispline.engine.assemble.point.State;
import org.trispline.engine.assemble.sum.Sum;
import org.trispline.engine.support.Rows;
import org.trispline.linear.SparseMatrix;
import org.trispline.linear.Structure;

/**
 * The discrete equation at one moment: its residual, and the factors of its Jacobian. Matrices and loads are kept for as
 * long as nothing that they depend on changes. Newton's method, the time schemes and paths see nothing else of it.
 */
public final class Operator {
    /** On this many triangles the coefficients are so nearly polynomials that a Jacobian from weighted rules takes no more steps. */
    private static final int FITTED_FROM = 8192;

    public final Discretisation discrete;
    private final Unknowns unknowns;
    private final double timeWeight;
    private final boolean matricesVary;
    private final boolean loadVaries;
    private final boolean fixedValuesVary;

    private State moment = State.at(Double.NaN, Double.NaN);

    /** The factors of u, of its first derivative in time and of its second; null where there is none. */
    private final @Nullable SparseMatrix[] matrices = new SparseMatrix[3];

    private double[] load = {};
    private double[] fixedValues = {};
    private Derivatives derivatives;
    private List<Sum> roundOff = List.of();
    private @Nullable FloatingPieces floating;
    private @Nullable Jacobian last;

    /** The values of a matrix that is no longer used. Fresh memory for each would cost as much as assembling it. */
    private double[] spare = {};

    private record Derivatives(Sum ofRest, Sum ofStorage, boolean fitted) {
        static Derivatives of(Discretisation discrete, boolean fitted) {
            return new Derivatives(discrete.nonlinear.derivative(fitted), discrete.storage.derivative(false), fitted);
        }
    }

    /** The factors of a Jacobian under the strong conditions. */
    public static final class Jacobian {
        public final ChangeNorm changes;
        final ConstrainedSolver solver;
        final double[] scales;
        private final double[] values;

        /** The share of an error that Newton's method last left with these factors, when they were old already. */
        double contraction = 1;

        private Jacobian(Discretisation discrete, ConstrainedSolver solver, double[] scales, double[] values) {
            this.solver = solver;
            this.scales = scales;
            this.values = values;
            changes = new ChangeNorm(discrete, scales);
        }

        /** Known only for a symmetric matrix, from the direct solver. */
        public OptionalInt negativeEigenvalues() {
            return solver.negativeEigenvalues();
        }

        /** Whether it is known to be that of an energy which is convex here, or concave. */
        boolean isDefinite() {
            int negative = negativeEigenvalues().orElse(-1);
            return negative == 0 || negative == solver.freeUnknowns();
        }
    }

    /** {@code timeWeight} is one over the length of the run, or zero. */
    public Operator(Discretisation discrete, double timeWeight) {
        this.discrete = discrete;
        this.timeWeight = timeWeight;
        unknowns = discrete.unknowns;
        derivatives = Derivatives.of(discrete, unknowns.mesh().triangleCount() >= FITTED_FROM && !discrete.isLinear());
        matricesVary = sums().stream().anyMatch(sum -> discrete.lowering.readsTime(sum.nodes()));
        loadVaries = discrete.lowering.readsTime(discrete.data.nodes());
        fixedValuesVary = discrete.fixedValuesVary();
    }

    private List<Sum> sums() {
        return List.of(discrete.linear, discrete.capacity, discrete.inertia);
    }

    /** Whether the Jacobian depends on nothing but the length of the step. */
    public boolean hasConstantJacobian() {
        return discrete.isLinear() && !matricesVary;
    }

    /** Builds what the time changes, or everything if the present state needs new penalties. */
    public void moveTo(State newMoment, double[] present) {
        boolean first = Double.isNaN(moment.time());
        if (newMoment.time() == moment.time() && newMoment.insideTime() == moment.insideTime()) {
            return;
        }
        moment = newMoment;
        boolean renewed = (first || matricesVary) && needsPenalties(present);
        build(first || matricesVary, first || renewed || loadVaries);
        fixedValues = first || fixedValuesVary ? discrete.fixedValues(moment) : fixedValues;
    }

    /** Returns whether they changed, and the residual with them. */
    boolean renewPenalties(double[] present) {
        boolean renewed = !discrete.isLinear() && needsPenalties(present);
        build(renewed, renewed);
        return renewed;
    }

    private boolean needsPenalties(double[] present) {
        if (!discrete.hasPenalties()) {
            return false;
        }
        double[][] rest = unknowns.split(new double[present.length]);
        return discrete.renewPenalties(
                moment.with(unknowns.split(present), rest, timeWeight).withAccelerations(rest));
    }

    private void build(boolean withMatrices, boolean withLoad) {
        State state = discrete.withPenalties(moment);
        for (int order = 0; withMatrices && order < matrices.length; order++) {
            Sum sum = sums().get(order);
            matrices[order] = order > 0 && sum.isEmpty() ? null : sum.matrix(state);
        }
        load = withLoad ? discrete.load(state) : load;
    }

    /** What an integrand sees of a state. */
    public State state(double[] present, TimeDifferences differences) {
        double[] rates = differences.rates(present);
        return state(present, rates, differences.accelerations(rates), differences.factor());
    }

    /** The same from its derivatives in time, which are empty where the equation has none. */
    public State state(double[] present, double[] rates, double[] accelerations, double factor) {
        return discrete.withPenalties(moment)
                .with(unknowns.split(present), split(rates), factor)
                .withAccelerations(split(accelerations));
    }

    private double[][] split(double[] vector) {
        return vector.length == 0 ? new double[0][] : unknowns.split(vector);
    }

    public double[] residual(double[] present, TimeDifferences differences) {
        return residual(present, differences, true);
    }

    /** The same without the change of the {@link #stored} quantities. */
    public double[] residualOfRest(double[] present, TimeDifferences differences) {
        return residual(present, differences, false);
    }

    private double[] residual(double[] present, TimeDifferences differences, boolean withStored) {
        return discrete.log.laps.time(Phase.RESIDUAL, () -> {
            double[] rates = differences.rates(present);
            double[] accelerations = differences.accelerations(rates);
            double[] residual = linearResidual(present, rates, accelerations);
            boolean stores = withStored && differences.stored().length > 0;
            if (stores || !discrete.nonlinear.isEmpty()) {
                State state = state(present, rates, accelerations, differences.factor());
                discrete.nonlinear.addTo(residual, state);
                if (stores) {
                    discrete.storage.addTo(residual, state);
                    Rows.addScaled(-differences.factor(), differences.stored(), residual);
                }
            }
            return residual;
        });
    }

    /** That of the linear terms and the load, for a state and its derivatives in time. An empty one counts as zero. */
    public double[] linearResidual(double[]... motion) {
        double[] residual = new double[load.length];
        Rows.scale(-1, load, residual, residual.length);
        for (int order = 0; order < motion.length; order++) {
            SparseMatrix matrix = matrices[order];
            if (matrix != null && motion[order].length > 0) {
                matrix.addTimes(1, motion[order], residual);
            }
        }
        return residual;
    }

    /** The change of the values that an implicit stage makes of errors in them and in the stored quantities. */
    public double[] response(Jacobian jacobian, double factor, double[] inValues, double[] inStored) {
        double[] force = inStored.clone();
        SparseMatrix capacity = matrices[1];
        if (capacity != null) {
            capacity.addTimes(1, inValues, force);
        }
        Rows.scale(factor, force, force, force.length);
        return jacobian.solver.solve(force, new double[force.length]);
    }

    /** The quantities under dt that are not linear in the fields, against each basis function; empty if there are none. */
    public double[] stored(double[] present, double[] rates) {
        return discrete.storage.isEmpty()
                ? new double[0]
                : discrete.storage.vector(state(present, rates, new double[0], 1));
    }

    public Jacobian jacobian(double[] present, TimeDifferences differences) {
        return jacobian(present, differences, matrix -> {});
    }

    /** The same with something added to its matrix. */
    Jacobian jacobian(double[] present, TimeDifferences differences, Consumer<SparseMatrix> addition) {
        return jacobian(state(present, differences), addition);
    }

    /** Leaves the discretisation with the factors of the Jacobian at this state. */
    public void lineariseAt(State state) {
        discrete.keep(jacobian(state, matrix -> {}).solver);
    }

    private Jacobian jacobian(State state, Consumer<SparseMatrix> addition) {
        SparseMatrix matrix = discrete.log.laps.time(
                discrete.isLinear() ? Phase.SOLVE : Phase.JACOBIAN, () -> linearPart(state.rateFactor()));
        derivatives.ofRest.addTo(matrix, state);
        derivatives.ofStorage.addTo(matrix, state);
        floating = floating == null ? new FloatingPieces(discrete, matrix, state) : floating;
        addition.accept(matrix);
        double[] scales = hasConstantJacobian() && timeWeight > 0 ? new double[0] : FieldNorms.scales(discrete, matrix);
        ConstrainedSolver solver = last != null
                ? last.solver.refactor(matrix)
                : new ConstrainedSolver(
                        discrete,
                        matrix,
                        floating,
                        discrete.structure(discrete.order(), state.rateFactor() == 0 ? 2 : 100)
                                .withTraits(discrete.isLinear() ? Set.of() : Set.of(Structure.Trait.ROUGH)));
        last = new Jacobian(discrete, solver, scales, matrix.values());
        return last;
    }

    private SparseMatrix linearPart(double factor) {
        SparseMatrix stiffness = Objects.requireNonNull(matrices[0]);
        double[] values = spare.length == 0 ? new double[stiffness.entryCount()] : spare;
        spare = new double[0];
        System.arraycopy(stiffness.values(), 0, values, 0, values.length);
        for (int order = 1; order < matrices.length; order++) {
            SparseMatrix matrix = matrices[order];
            if (matrix != null) {
                Rows.addScaled(Math.pow(factor, order), matrix.values(), values);
            }
        }
        return stiffness.withValues(values);
    }

    /** Takes back the memory of a Jacobian that nobody will use again. */
    public void discard(Jacobian old) {
        spare = old == last ? spare : old.values;
    }

    /** The change that brings the fixed unknowns to their values. */
    double[] misfit(double[] present) {
        double[] rotated = present.clone();
        discrete.constraints.rotate(rotated, false);
        double[] misfit = new double[present.length];
        for (int unknown : discrete.constraints.fixedUnknowns()) {
            misfit[unknown] = fixedValues[unknown] - rotated[unknown];
        }
        if (floating != null) {
            floating.leaveFree(misfit);
        }
        discrete.constraints.rotate(misfit, true);
        return misfit;
    }

    /** The length that round-off in the nonlinear terms and in the load gives a residual. */
    double noise(State state) {
        roundOff = roundOff.isEmpty() ? List.of(discrete.nonlinear.roundOff(), discrete.storage.roundOff()) : roundOff;
        double[] errors = new double[load.length];
        roundOff.forEach(sum -> sum.addTo(errors, state));
        double length = Math.sqrt(Rows.dot(errors, errors)) + Math.ulp(1.0) * Math.sqrt(Rows.dot(load, load));
        return Double.isFinite(length) ? length : 0;
    }

    /** Makes later Jacobians exact, if they were not. */
    void sharpen() {
        derivatives = derivatives.fitted ? Derivatives.of(discrete, false) : derivatives;
    }

    /** The step that takes a residual away, and brings the fixed unknowns to their values. It may be off by this share. */
    public double[] correction(Jacobian jacobian, double[] residual, double[] present, double reduction) {
        return jacobian.solver.correction(residual, present, fixedValues, reduction);
    }

    /** Whether every unknown has a positive factor on its own highest derivative in time, among the linear terms. */
    public boolean hasPositiveMass() {
        SparseMatrix mass = matrices[2] != null ? matrices[2] : matrices[1];
        return mass != null && IntStream.range(0, mass.size()).allMatch(row -> mass.get(row, row) > 0);
    }

    /** Refuses loads that would move a floating piece for ever, and takes the free motions out of a solution. */
    public void centre(double[] solution) {
        Objects.requireNonNull(last).solver.allowLeak(fixedValues, solution);
        Objects.requireNonNull(floating).checkBalance(discrete.withPenalties(moment));
        floating.centre(solution, moment);
    }

    /** Ends a computation of so many steps in time, or none. The last factors serve its checks. */
    public SolvedState finish(State state, double[] solution, Supplier<double[]> residual, int steps) {
        ConstrainedSolver solver = Objects.requireNonNull(last).solver;
        discrete.log.solvedBy(solver.method());
        RoundOff.checkSolution(discrete, solver, solution, Math.max(1, steps));
        boolean held = discrete.constraints.fixedUnknowns().length > 0;
        return discrete.finish(solver, state, held ? residual.get() : new double[solution.length], steps);
    }

    /** The same for a steady equation. */
    public SolvedState finish(double[] solution) {
        return finish(
                state(solution, TimeDifferences.STEADY), solution, () -> residual(solution, TimeDifferences.STEADY), 0);
    }
}
