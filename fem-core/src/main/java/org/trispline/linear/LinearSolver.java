package org.trispline.linear;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.trispline.engine.sparse.auto.AutoSolver;
import org.trispline.engine.sparse.direct.DirectSolver;
import org.trispline.engine.sparse.iterative.IterativeSolver;
import org.trispline.engine.sparse.petsc.Petsc;

/** A method for linear systems with a sparse square matrix. */
public interface LinearSolver {
    /**
     * Does the work that depends on the matrix alone. Leave the matrix unchanged while the result is in use.
     *
     * @param positions x and y of each unknown, interleaved, or null; a hint that only affects speed and round-off
     * @throws org.trispline.InputException if the method needs a symmetric matrix, and this is none
     * @throws org.trispline.NumericalException if it is found to be singular, or has an entry that is not finite
     */
    Factorization prepare(SparseMatrix matrix, double @Nullable [] positions);

    /** Like {@link #prepare}, with all that is known of the matrix. The default uses the positions alone. */
    default Factorization prepareWith(SparseMatrix matrix, Structure structure) {
        return prepare(matrix, structure.positions());
    }

    /** Multifrontal factorisation after nested dissection: Cholesky where that is stable, and otherwise LU. */
    static LinearSolver direct() {
        return new DirectSolver();
    }

    /**
     * The two-level method where a {@link Structure} shows that it will be faster or that a factor would not fit, and
     * the direct solver otherwise, or if the iteration stalls.
     */
    static LinearSolver auto() {
        return new AutoSolver();
    }

    /**
     * Block Gauss–Seidel sweeps and a solve in the coarse space of a {@link Structure}, under conjugate gradients for a
     * positive definite matrix and under GMRES for any other. Without a coarse space only the sweeps remain.
     */
    static LinearSolver twoLevel() {
        return IterativeSolver.TWO_LEVEL;
    }

    /** Conjugate gradients with the preconditioner of {@link #twoLevel}, for positive definite matrices. */
    static LinearSolver conjugateGradient() {
        return IterativeSolver.CONJUGATE_GRADIENTS;
    }

    /** Restarted GMRES with the preconditioner of {@link #twoLevel}. */
    static LinearSolver gmres() {
        return IterativeSolver.GMRES;
    }

    /** PETSc on two MPI ranks of this machine, through the system's Python. */
    static LinearSolver petsc() {
        return petsc(Petsc.DEFAULT_LAUNCH);
    }

    /**
     * PETSc in other processes.
     *
     * @param launchCommand the words of a command that starts a Python with petsc4py, such as {@code mpiexec -n 8
     *     python3}; a script and its arguments are appended
     */
    static LinearSolver petsc(List<String> launchCommand) {
        return new Petsc(launchCommand);
    }
}
