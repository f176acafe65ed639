package org.trispline.engine.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.trispline.engine.constrain.elimination.AffineConstraints;
import org.trispline.engine.constrain.elimination.CondensedMatrix;
import org.trispline.engine.support.Rows;
import org.trispline.linear.Factorization;
import org.trispline.linear.SparseMatrix;
import org.trispline.linear.Structure;

/** Solves with a matrix under the strong conditions. It takes the matrix over. */
final class ConstrainedSolver {
    private final AffineConstraints constraints;
    private final CondensedMatrix eliminated;
    private final Factorization factors;
    private final FloatingPieces floating;

    /** {@code floating} must have pinned its unknowns already. */
    ConstrainedSolver(Discretisation discrete, SparseMatrix matrix, FloatingPieces floating, Structure structure) {
        this(discrete.constraints, matrix, floating, eliminated -> discrete.solver.prepareWith(eliminated, structure));
    }

    private ConstrainedSolver(
            AffineConstraints constraints,
            SparseMatrix matrix,
            FloatingPieces floating,
            Function<SparseMatrix, Factorization> factorise) {
        this.constraints = constraints;
        this.floating = floating;
        eliminated = constraints.eliminate(matrix, 1);
        factors = factorise.apply(eliminated.matrix);
    }

    ConstrainedSolver refactor(SparseMatrix samePattern) {
        return new ConstrainedSolver(constraints, samePattern, floating, factors::refactor);
    }

    double[] solve(double[] load, double[] fixedValues) {
        return solve(load, fixedValues, factors::solve);
    }

    private double[] solve(double[] load, double[] fixedValues, UnaryOperator<double[]> inverse) {
        double[] solution =
                inverse.apply(eliminated.rightHandSide(floating.balanced(load, eliminated, fixedValues), fixedValues));
        constraints.rotate(solution, true);
        return solution;
    }

    /**
     * Solves with the transposed matrix for several loads. Each solution takes the values of its lifting where the
     * conditions fix it.
     */
    double[][] solveTransposed(List<double[]> loads, List<double[]> liftings, double reduction) {
        CondensedMatrix transposed = eliminated.transposed();
        boolean symmetric = factors.negativeEigenvalues().isPresent() || eliminated.matrix.isSymmetric();
        double[][] solutions = new double[loads.size()][];
        List<double[]> rights = new ArrayList<>();
        int[] sources = new int[solutions.length];
        for (int i = 0; i < solutions.length; i++) {
            double[] lifting = liftings.get(i).clone();
            constraints.rotate(lifting, false);
            floating.leaveFree(lifting);
            double[] right = transposed.rightHandSide(floating.balanced(loads.get(i), transposed, lifting), lifting);
            solutions[i] = lifting;
            sources[i] = symmetric && solves(lifting, right) ? -1 : placeIn(rights, right);
        }
        double[][] distinct = rights.toArray(double[][]::new);
        double[][] solved = symmetric ? factors.solveRoughly(distinct, reduction) : solveTransposed(distinct);
        Arrays.setAll(solutions, i -> sources[i] < 0 ? solutions[i] : solved[sources[i]].clone());
        Arrays.stream(solutions).forEach(solution -> constraints.rotate(solution, true));
        return solutions;
    }

    private boolean solves(double[] guess, double[] right) {
        // A guess that is zero nearly everywhere is not worth a product with the matrix.
        if (Arrays.stream(guess).filter(value -> value != 0).count() < guess.length / 20) {
            return false;
        }
        double[] rest = right.clone();
        eliminated.matrix.addTimes(-1, guess, rest);
        return Rows.dot(rest, rest) <= 1e-22 * Rows.dot(right, right);
    }

    /** Adds a vector unless it is there, as when an integral is asked for that is printed anyway. */
    private static int placeIn(List<double[]> vectors, double[] vector) {
        int place = IntStream.range(0, vectors.size())
                .filter(i -> Arrays.equals(vectors.get(i), vector))
                .findFirst()
                .orElse(vectors.size());
        if (place == vectors.size()) {
            vectors.add(vector);
        }
        return place;
    }

    /** A caller's own solver may not offer it, and then prepares the transpose. */
    private double[][] solveTransposed(double[][] rights) {
        try {
            return Arrays.stream(rights).map(factors::solveTransposed).toArray(double[][]::new);
        } catch (UnsupportedOperationException notOffered) {
            return factors.refactor(eliminated.matrix.transposed()).solve(rights);
        }
    }

    void allowLeak(double[] fixedValues, double[] solution) {
        floating.allowLeak(eliminated, fixedValues, solution);
    }

    /** A load without its work on the free motions. */
    double[] balanced(double[] load) {
        return floating.balanced(load, eliminated, new double[load.length]);
    }

    /** The step that takes a residual away, and the fixed unknowns of the present state to their values. */
    double[] correction(double[] residual, double[] present, double[] fixedValues, double reduction) {
        double[] misfit = present.clone();
        constraints.rotate(misfit, false);
        double[] load = new double[misfit.length];
        for (int i = 0; i < misfit.length; i++) {
            misfit[i] = fixedValues[i] - misfit[i];
            load[i] = -residual[i];
        }
        floating.leaveFree(misfit);
        return solve(load, misfit, right -> factors.solveRoughly(right, reduction));
    }

    double[] reactions(double[] solution, double[] load, double[] fixedValues) {
        return eliminated.reactions(solution, floating.balanced(load, eliminated, fixedValues));
    }

    /** In the rotated unknowns, with a unit row for each fixed one. */
    SparseMatrix matrix() {
        return eliminated.matrix;
    }

    int freeUnknowns() {
        return eliminated.matrix.size() - constraints.fixedUnknowns().length;
    }

    OptionalInt determinantSign() {
        return factors.determinantSign();
    }

    OptionalInt negativeEigenvalues() {
        return factors.negativeEigenvalues();
    }

    String method() {
        return factors.method();
    }

    /** How far errors of one unit in the last place of the matrix could move a solution, unless that is surely harmless. */
    Optional<double[]> sensitivity(double[] solution) {
        return factors.isIllConditioned() ? Optional.of(roundOff(solution)) : Optional.empty();
    }

    double[] roundOff(double[] solution) {
        double[] rotated = solution.clone();
        constraints.rotate(rotated, false);
        double[] change = factors.solve(RoundOff.forces(eliminated.matrix, rotated));
        constraints.rotate(change, true);
        return change;
    }
}
