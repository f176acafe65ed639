package org.trispline.engine.sparse.eigen;

import java.util.Optional;
import java.util.function.Function;
import org.trispline.linear.Factorization;
import org.trispline.linear.SparseMatrix;

/** Which eigenvalues are wanted, and where the shift should lie to find them. Ritz values come best first. */
interface Ranking {
    /** The first pencil. */
    ShiftedPencil start(SparseMatrix k, Mass mass, Function<SparseMatrix, Factorization> factorise);

    /** Orders the eigenvalues θ of the inverted pencil: the lower the rank, the more it is wanted. */
    default double rank(ShiftedPencil pencil, double theta) {
        return -theta;
    }

    /** Whether θ can be wanted at all. */
    default boolean admits(double theta) {
        return theta > 0;
    }

    /** A better shift, if the Ritz values call for one. */
    Optional<ShiftedPencil> improve(ShiftedPencil pencil, Progress progress);

    /** The pencil for the values beyond those that were found, of which the next lies at about this distance. */
    ShiftedPencil onward(ShiftedPencil pencil, double distance);

    /** What round-off in the shifted matrix may add to the residual of θ. */
    default double noise(ShiftedPencil pencil, double theta) {
        return 0;
    }

    /**
     * The state of a search.
     *
     * @param wanted how many values are still wanted
     * @param locked how many have been found
     * @param seeds how many copies of a value the search is sure to find
     * @param isSlow whether the iteration has run for long without converging
     */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    record Progress(double[] thetas, int wanted, int locked, int seeds, boolean isSlow) {}
}
