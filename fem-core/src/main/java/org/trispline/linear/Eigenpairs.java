package org.trispline.linear;

import java.util.Comparator;
import java.util.List;
import org.trispline.engine.sparse.eigen.Eigenpair;
import org.trispline.engine.support.Numbers;

/** Solutions of K x = λ M x, in ascending order of λ and repeated by multiplicity. */
public final class Eigenpairs {
    private final List<Eigenpair> pairs;

    Eigenpairs(List<Eigenpair> pairs) {
        this.pairs = pairs.stream()
                .sorted(Comparator.comparingDouble(pair -> pair.value))
                .toList();
    }

    public int count() {
        return pairs.size();
    }

    /** Eigenvalue {@code i}, counted from 0. */
    public double value(int i) {
        return pairs.get(i).value;
    }

    /**
     * A copy of eigenvector {@code i}. The vectors are M-orthonormal, except that xᵀM x is −1 for a negative
     * eigenvalue of an indefinite M. The sign makes the first large entry positive, with entries weighted by the root
     * of M's diagonal, or of K's if M is indefinite.
     */
    public double[] vector(int i) {
        return pairs.get(i).vector.clone();
    }

    /**
     * The norm of (K − σM)⁻¹(K x − λ M x) for the shift σ that was used, measured before a last step of inverse
     * iteration, in M's inner product or else in K's. It has no unit, and bounds the error of λ relative to λ − σ.
     */
    public double residual(int i) {
        return pairs.get(i).residual;
    }

    @Override
    public String toString() {
        return "Eigenpairs with values "
                + Numbers.brief(pairs.stream().map(pair -> pair.value).toList());
    }
}
