package org.trispline.engine.sparse.eigen;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import org.trispline.NumericalException;
import org.trispline.linear.Factorization;
import org.trispline.linear.SparseMatrix;

/** The eigenvalues nearest to a target, from a shift on it, or just beside it if it is an eigenvalue. */
final class Nearest implements Ranking {
    /** The first step off a singular shift, and the longest off a nearly singular one, relative to the entries. */
    private static final double FIRST_STEP = 1e-13;

    private static final double LONGEST_STEP = 1e-6;
    /** The shift keeps this share of the distance to the next eigenvalue from one that lies on the target. */
    private static final double CLEARANCE = 1e-2;

    private static final double WIDE_GAP = 1e4;
    private static final int MAX_TRIES = 8;

    private final double target;
    private int moves;

    Nearest(double target) {
        this.target = target;
    }

    @Override
    public ShiftedPencil start(SparseMatrix k, Mass mass, Function<SparseMatrix, Factorization> factorise) {
        double step = 0;
        for (int attempt = 1; ; attempt++) {
            try {
                return ShiftedPencil.of(k, mass, target + step, factorise);
            } catch (NumericalException singular) {
                if (attempt == MAX_TRIES) {
                    throw singular;
                }
                step = Math.max(10 * step, FIRST_STEP * scale(mass));
            }
        }
    }

    @Override
    public double rank(ShiftedPencil pencil, double theta) {
        return Math.abs(pencil.shift() - target + 1 / theta);
    }

    @Override
    public boolean admits(double theta) {
        return true;
    }

    /** Solves with a nearly singular matrix differ from one another by too much for the iteration. */
    @Override
    public Optional<ShiftedPencil> improve(ShiftedPencil pencil, Progress progress) {
        double[] sizes =
                Arrays.stream(progress.thetas()).map(Math::abs).sorted().toArray();
        double largest = sizes[sizes.length - 1];
        for (int i = sizes.length - 2; i >= 0 && moves < MAX_TRIES; i--) {
            if (sizes[i + 1] > WIDE_GAP * sizes[i]) {
                double step = Math.min(CLEARANCE / sizes[i], LONGEST_STEP * scale(pencil.mass()));
                moves++;
                return step * largest > 10 ? pencil.at(target + step) : Optional.empty();
            }
        }
        return Optional.empty();
    }

    @Override
    public ShiftedPencil onward(ShiftedPencil pencil, double distance) {
        return pencil.at(target + 0.1 * CLEARANCE * distance).orElse(pencil);
    }

    @Override
    public double noise(ShiftedPencil pencil, double theta) {
        return Math.min(1e-4, Math.ulp(scale(pencil.mass())) * Math.abs(theta));
    }

    private double scale(Mass mass) {
        return Math.max(Math.abs(target), mass.scale);
    }
}
