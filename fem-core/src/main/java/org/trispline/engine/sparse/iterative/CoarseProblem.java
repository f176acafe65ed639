package org.trispline.engine.sparse.iterative;

import java.util.function.Function;
import org.trispline.engine.sparse.internal.CompressedRows;
import org.trispline.linear.Prolongation;
import org.trispline.linear.SparseMatrix;

/** A matrix A within the columns of a prolongation P: that is Pᵀ A P, with a solver for it. */
final class CoarseProblem {
    /** This share is added to the coarse diagonal, so that columns of P may depend on each other. */
    private static final double PADDING = 1e-13;

    final CompressedRows prolongation;
    final CompressedRows restriction;
    final CoarseSolver solver;

    private CoarseProblem(
            SparseMatrix matrix,
            CompressedRows prolongation,
            CompressedRows restriction,
            Function<SparseMatrix, CoarseSolver> factorise) {
        this.prolongation = prolongation;
        this.restriction = restriction;
        solver = factorise.apply(coarseMatrix(CompressedRows.of(matrix)));
    }

    /** Takes Pᵀ too. */
    static CoarseProblem of(SparseMatrix matrix, Prolongation space, CompressedRows restriction, boolean coercive) {
        return new CoarseProblem(
                matrix, rowsOf(space), restriction, coarse -> CoarseSolver.of(coarse, space.positions(), coercive));
    }

    /** Pᵀ. */
    static CompressedRows restriction(SparseMatrix matrix, Prolongation space) {
        space.requireSize(matrix.size());
        return rowsOf(space).transposed();
    }

    private static CompressedRows rowsOf(Prolongation space) {
        return new CompressedRows(space.coarseSize(), space.rowStarts(), space.columnIndices(), space.values());
    }

    CoarseProblem refactor(SparseMatrix samePattern) {
        return new CoarseProblem(samePattern, prolongation, restriction, solver::refactor);
    }

    int size() {
        return restriction.rowCount();
    }

    private SparseMatrix coarseMatrix(CompressedRows matrix) {
        SparseMatrix product = CompressedRows.build(size(), size(), () -> (row, sum) -> {
                    sum.add(row, 0);
                    for (int p = restriction.starts[row]; p < restriction.starts[row + 1]; p++) {
                        sum.addProduct(restriction.values[p], matrix, restriction.columns[p], prolongation);
                    }
                })
                .asSquare();
        for (int row = 0; row < size(); row++) {
            double diagonal = product.get(row, row);
            product.set(row, row, diagonal == 0 ? 1 : diagonal * (1 + PADDING));
        }
        return product;
    }
}
