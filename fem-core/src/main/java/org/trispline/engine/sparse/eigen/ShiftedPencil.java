package org.trispline.engine.sparse.eigen;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import org.trispline.NumericalException;
import org.trispline.engine.sparse.internal.VectorSets;
import org.trispline.linear.Factorization;
import org.trispline.linear.SparseMatrix;

/** K − σM, factorised. An eigenvalue λ of the pencil is an eigenvalue θ = 1/(λ − σ) of (K − σM)⁻¹M. */
record ShiftedPencil(SparseMatrix k, Mass mass, double shift, Factorization factorization) {
    static ShiftedPencil of(SparseMatrix k, Mass mass, double shift, Function<SparseMatrix, Factorization> factorise) {
        return new ShiftedPencil(k, mass, shift, factorise.apply(k.plus(-shift, mass.matrix)));
    }

    /** The negative eigenvalues. A symmetric matrix that needed LU is not definite, and may have any number. */
    static OptionalInt negativeCount(Factorization factors) {
        return factors.method().equals("lu") ? OptionalInt.of(Integer.MAX_VALUE) : factors.negativeEigenvalues();
    }

    OptionalInt negativeCount() {
        return negativeCount(factorization);
    }

    boolean knowsInertia() {
        return factorization.negativeEigenvalues().isPresent();
    }

    /** (K − σM)⁻¹M times each vector. */
    double[][] images(double[][] vectors) {
        double[][] images = new double[vectors.length][];
        double[][] products = new double[Math.min(VectorSets.BATCH, vectors.length)][k.size()];
        for (int first = 0; first < vectors.length; first += VectorSets.BATCH) {
            double[][] batch = VectorSets.batch(vectors, first);
            VectorSets.multiply(mass.matrix, batch, products);
            double[][] solved = factorization.solve(Arrays.copyOf(products, batch.length));
            System.arraycopy(solved, 0, images, first, solved.length);
        }
        return images;
    }

    double eigenvalue(double theta) {
        return shift + 1 / theta;
    }

    /** The pencil for another shift; empty if that is an eigenvalue, or the solver cannot take it. */
    Optional<ShiftedPencil> at(double other) {
        try {
            return Optional.of(of(k, mass, other, factorization::refactor));
        } catch (NumericalException singular) {
            return Optional.empty();
        }
    }
}
