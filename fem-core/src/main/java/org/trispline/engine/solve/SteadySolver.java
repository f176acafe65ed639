package org.trispline.engine.solve;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.trispline.NumericalException;
import org.trispline.Phase;
import org.trispline.engine.assemble.point.State;
import org.trispline.engine.assemble.sum.Assembly;
import org.trispline.engine.assemble.sum.Sum;
import org.trispline.engine.constrain.elimination.CondensedMatrix;
import org.trispline.engine.lower.Symbol;
import org.trispline.engine.lower.weak.Couplings;
import org.trispline.engine.lower.weak.SplitTerm;
import org.trispline.engine.sparse.eigen.ConditionNumber;
import org.trispline.engine.support.Rows;
import org.trispline.linear.SparseMatrix;

/** Solves a steady equation, or hands over its matrices. Those of a nonlinear one belong to the first step of Newton's method. */
public final class SteadySolver {
    private final Discretisation discrete;

    public SteadySolver(Discretisation discrete) {
        this.discrete = discrete;
    }

    /** A nonlinear equation begins from {@code start}, or else from its first guess. It may have to stay on that start's branch. */
    public SolvedState solve(Optional<double[]> start, boolean onBranch) {
        return discrete.isLinear() ? solveLinear() : new NonlinearSolver(discrete).solve(start, onBranch);
    }

    /** The matrix is built, eliminated and factored in place, which spares the memory of a copy. */
    private SolvedState solveLinear() {
        State state = discrete.atRest();
        UnsupportedPieces.requireHeldPlate(discrete, state);
        SparseMatrix matrix = discrete.linear.matrix(state);
        double[] load = discrete.load(state);
        double[] fixedValues = discrete.fixedValues(state);
        InexactRules rules = new InexactRules(discrete);
        return discrete.log.laps.time(
                Phase.SOLVE,
                () -> rules.blame(() -> {
                    FloatingPieces floating = new FloatingPieces(discrete, matrix, state);
                    ConstrainedSolver solver = factor(matrix, floating);
                    rules.requireRegular(solver);
                    double[] solution = solver.solve(load, fixedValues);
                    discrete.log.solvedBy(solver.method());
                    floating.checkBalance(state);
                    RoundOff.checkSolution(discrete, solver, solution, 1);
                    floating.centre(solution, state);
                    double[][] parts = discrete.unknowns.split(solution);
                    return discrete.finish(
                            solver,
                            state.with(parts, new double[0][], 0),
                            solver.reactions(solution, load, fixedValues),
                            0);
                }));
    }

    private ConstrainedSolver factor(SparseMatrix matrix, FloatingPieces floating) {
        try {

            return new ConstrainedSolver(
                    discrete,
                    matrix,
                    floating,
                    discrete.structure(discrete.order(), 1).withTraits(Coercivity.ofForm(discrete)));
        } catch (NumericalException e) {
            if (discrete.lowering.componentCount() == 1) {
                throw e;
            }
            throw new NumericalException(
                    e.getMessage() + " In a weak form nothing is fixed unless you ask: see that the conditions leave no"
                            + " rigid motion free, and that a pressure or another multiplier has a coarser space than the field that it holds.",
                    e);
        }
    }

    /** The matrix and right-hand side with the conditions applied, in the unknowns of the spaces. The rows of the conditions have a unit diagonal, unless they are {@code scaled}. */
    public <T> T export(boolean scaled, BiFunction<SparseMatrix, double[], T> receiver) {
        State state = firstGuess();
        UnsupportedPieces.requireHeldPlate(discrete, state);
        SparseMatrix matrix = withSlope(discrete.linear.matrix(state), discrete.nonlinear, state);
        FloatingPieces floating = new FloatingPieces(discrete, matrix, state);
        double[] diagonal = IntStream.range(0, matrix.size())
                .mapToDouble(i -> matrix.get(i, i))
                .toArray();
        CondensedMatrix eliminated = discrete.constraints.eliminate(matrix, 1);
        double[] fixedValues = discrete.fixedValues(state);
        double[] right = eliminated.rightHandSide(
                floating.balanced(withRest(discrete.load(state), discrete.nonlinear, state), eliminated, fixedValues),
                fixedValues);
        floating.checkBalance(state);
        if (scaled) {
            scaleConditions(eliminated.matrix, right, diagonal);
        }
        discrete.constraints.rotate(eliminated.matrix, true);
        discrete.constraints.rotate(right, true);
        return receiver.apply(eliminated.matrix, right);
    }

    /** A change of basis adds the unit rows of the conditions to their vertices' other rows, so they must be of one size. */
    private void scaleConditions(SparseMatrix matrix, double[] right, double[] diagonal) {
        for (int fixed : discrete.constraints.fixedUnknowns()) {
            double size = Math.abs(diagonal[fixed]);
            if (size > 0) {
                matrix.set(fixed, fixed, size);
                right[fixed] *= size;
            }
        }
    }

    /** The terms over triangles that hold a derivative, or all of them if none does; and those that are nonlinear or jump. */
    public SparseMatrix stiffness() {
        SparseMatrix matrix = discrete.assembly
                .sum(
                        overTriangles(),
                        term -> discrete.parts(term).linear(),
                        entry -> discrete.order() == 0 || !isPlain(entry))
                .matrix(State.steady());
        discrete.sum(
                        inside().stream()
                                .filter(one -> one.support().dimension() < 2)
                                .toList(),
                        SplitTerm::linear)
                .addTo(matrix, State.steady());
        return discrete.isLinear()
                ? matrix
                : withSlope(matrix, discrete.sum(inside(), SplitTerm::nonlinear), firstGuess());
    }

    private State firstGuess() {
        State rest = discrete.atRest();
        if (discrete.isLinear()) {
            return rest;
        }
        State guess = rest.with(discrete.unknowns.split(InitialGuess.guess(discrete, true)), rest.rates(), 0);
        discrete.renewPenalties(guess);
        return discrete.withPenalties(guess);
    }

    /** Adds N′(u) to a matrix. */
    private static SparseMatrix withSlope(SparseMatrix matrix, Sum nonlinear, State state) {
        if (!nonlinear.isEmpty()) {
            nonlinear.derivative(false).addTo(matrix, state);
        }
        return matrix;
    }

    /** Adds N′(u) u − N(u) to a load. */
    private double[] withRest(double[] load, Sum nonlinear, State state) {
        if (!nonlinear.isEmpty()) {
            nonlinear.derivative(false).matrix(state).addTimes(1, vector(state), load);
            Rows.addScaled(-1, nonlinear.vector(state), load);
        }
        return load;
    }

    /** The other terms over triangles, or else the right side of the eigenvalue problem. */
    public SparseMatrix mass() {
        return sumOfMass(entry -> entry).matrix(State.steady());
    }

    /** The sum of the mass's entries, each changed first. */
    Sum sumOfMass(UnaryOperator<Couplings.Entry> change) {
        boolean plain = overTriangles().stream()
                .flatMap(one -> discrete.parts(one.term()).linear().entries().stream())
                .anyMatch(SteadySolver::isPlain);
        return discrete.assembly.sum(
                plain ? overTriangles() : discrete.placed.place(discrete.placed.form.masses()), term -> {
                    Couplings changed = new Couplings(discrete.lowering);
                    discrete.parts(term).linear().entries().stream()
                            .filter(entry -> !plain || isPlain(entry))
                            .forEach(entry -> changed.add(change.apply(entry), term));
                    return changed;
                });
    }

    /** The load of the terms inside the domain. */
    public double[] load() {
        double[] load = discrete.sum(inside(), SplitTerm::data).vector(State.steady());
        discrete.assembly.noteLoad();
        Arrays.setAll(load, i -> 0 - load[i]);
        return discrete.isLinear() ? load : withRest(load, discrete.sum(inside(), SplitTerm::nonlinear), firstGuess());
    }

    private List<Assembly.Placed> inside() {
        return discrete.placed.terms.stream()
                .filter(one -> one.support().dimension() == 2 || one.term().isTwoSided(discrete.lowering))
                .toList();
    }

    private List<Assembly.Placed> overTriangles() {
        return discrete.placed.terms.stream()
                .filter(one -> one.support().dimension() == 2)
                .toList();
    }

    private static boolean isPlain(Couplings.Entry entry) {
        return Symbol.order(entry.test()) + Symbol.order(entry.trial()) == 0;
    }

    private double[] vector(State state) {
        double[] vector = new double[discrete.unknowns.size()];
        IntStream.range(0, state.values().length)
                .forEach(one -> discrete.unknowns.add(one, state.values()[one], vector));
        return vector;
    }

    /** That of the matrix on the free unknowns; for a nonlinear equation, of the Jacobian at the solution. */
    public double conditionNumber(SolvedState solved) {
        if (!discrete.isLinear()) {
            Operator operator = new Operator(discrete, 0);
            double[] present = vector(solved.state());
            operator.moveTo(State.steady(), present);
            operator.lineariseAt(operator.state(present, TimeDifferences.STEADY));
        }
        return ConditionNumber.of(
                discrete.constraints.onFreeUnknowns(discrete.factors().matrix()));
    }
}
