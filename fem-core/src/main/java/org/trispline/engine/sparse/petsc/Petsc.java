package org.trispline.engine.sparse.petsc;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.trispline.InputException;
import org.trispline.NumericalException;
import org.trispline.engine.sparse.internal.Conditioning;
import org.trispline.engine.sparse.internal.DenseLoops;
import org.trispline.engine.sparse.internal.IterativeRefinement;
import org.trispline.engine.sparse.internal.ScaledMatrix;
import org.trispline.engine.sparse.internal.SparseRows;
import org.trispline.engine.support.Lazy;
import org.trispline.engine.support.Numbers;
import org.trispline.linear.Factorization;
import org.trispline.linear.LinearSolver;
import org.trispline.linear.SparseMatrix;

/** Hands scaled systems to PETSc and checks what comes back. */
public final class Petsc implements LinearSolver {
    /** Debian installs petsc4py for this Python only, which need not be the first on the path. */
    public static final List<String> DEFAULT_LAUNCH = List.of("mpiexec", "-n", "2", "/usr/bin/python3");

    private static final double ACCEPTED_ERROR = 1e-9;
    private static final int CORRECTIONS = 3;

    private final List<String> launch;

    public Petsc(List<String> launch) {
        if (launch.isEmpty() || launch.get(0).isBlank()) {
            throw new InputException(
                    "The PETSc launch command is empty: give one such as " + String.join(" ", DEFAULT_LAUNCH) + ".");
        }
        this.launch = List.copyOf(launch);
    }

    @Override
    public Factorization prepare(SparseMatrix matrix, double @Nullable [] positions) {
        ScaledMatrix scaled = ScaledMatrix.of(matrix);
        return new Remote(scaled.asymmetry.isSlight() ? scaled : scaled.balanced());
    }

    private final class Remote implements Factorization {
        private final ScaledMatrix scaled;
        private final Lazy<ScaledMatrix> transposed;
        /** Names the matrix to the session, which must not keep it alive. */
        private final Object key = new Object();

        private volatile boolean regular;
        private volatile boolean illConditioned;

        Remote(ScaledMatrix scaled) {
            this.scaled = scaled;
            transposed = new Lazy<>(scaled::transposed);
        }

        @Override
        public double[] solve(double[] b) {
            return solveAndCheck(new double[][] {b}, false)[0];
        }

        @Override
        public double[][] solve(double[][] bs) {
            return solveAndCheck(bs, false);
        }

        @Override
        public double[] solveTransposed(double[] b) {
            return solveAndCheck(new double[][] {b}, true)[0];
        }

        @Override
        public String method() {
            return "petsc";
        }

        @Override
        public boolean isIllConditioned() {
            return illConditioned;
        }

        @Override
        public Factorization refactor(SparseMatrix samePattern) {
            SparseRows.requireSamePattern(scaled.matrix, samePattern);
            return prepare(samePattern, null);
        }

        private double[][] solveAndCheck(double[][] bs, boolean transpose) {
            for (double[] b : bs) {
                SparseRows.requireRightHandSide(scaled.matrix, b);
            }
            if (scaled.size() == 0) {
                return new double[bs.length][0];
            }
            requireRegular();
            ScaledMatrix system = transpose ? transposed.get() : scaled;
            double[][] solutions = send(bs, transpose);
            for (int i = 0; i < bs.length; i++) {
                double error = IterativeRefinement.improve(
                        system,
                        bs[i],
                        solutions[i],
                        IterativeRefinement.ACCEPTED_ERROR,
                        CORRECTIONS,
                        (residual, unused) -> send(new double[][] {residual}, transpose)[0]);
                if (!(error <= ACCEPTED_ERROR)) {
                    throw new NumericalException("PETSc's solution has a relative residual of "
                            + Numbers.rounded(error, 2) + ", which is too large: choose a tighter tolerance or another"
                            + " method in PETSC_OPTIONS.");
                }
            }
            return solutions;
        }

        /** A singular matrix gives a small residual too, so inverse iteration looks for a null vector. */
        private void requireRegular() {
            if (!regular) {
                illConditioned = Conditioning.examine(
                        scaled, b -> send(new double[][] {b}, false)[0], b -> send(new double[][] {b}, true)[0]);
                regular = true;
            }
        }

        private double[][] send(double[][] bs, boolean transpose) {
            double[] loadScales = transpose ? scaled.columnScales : scaled.rowScales;
            double[] solutionScales = transpose ? scaled.rowScales : scaled.columnScales;
            double[][] loads = new double[bs.length][];
            Arrays.setAll(loads, i -> DenseLoops.quotients(bs[i], loadScales));
            // Not every method of PETSc has a transpose, and a symmetric matrix needs none.
            boolean mirror = transpose && !scaled.asymmetry.isSlight();
            double[][] solutions = PetscSession.of(launch).solve(key, scaled, loads, mirror);
            Arrays.setAll(solutions, i -> DenseLoops.quotients(solutions[i], solutionScales));
            return solutions;
        }
    }
}
