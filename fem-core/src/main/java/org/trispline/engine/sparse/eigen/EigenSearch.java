package org.trispline.engine.sparse.eigen;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.trispline.InputException;
import org.trispline.NumericalException;
import org.trispline.engine.sparse.internal.Asymmetry;
import org.trispline.engine.sparse.internal.DenseLoops;
import org.trispline.engine.sparse.internal.Scales;
import org.trispline.engine.sparse.internal.SparseRows;
import org.trispline.engine.sparse.internal.VectorSets;
import org.trispline.linear.Factorization;
import org.trispline.linear.SparseMatrix;
import org.trispline.linear.TooFewEigenvaluesException;

/** Runs Lanczos iterations until the eigenpairs of a {@link Ranking} are found and checked. */
public final class EigenSearch {
    /** Values this close may be copies of one. */
    static final double CLUSTER = 1e-6;

    private static final int FIRST_BLOCK_SIZE = 4;
    private static final int CYCLES_PER_REVIEW = 4;
    private static final int MAX_REVIEWS = 200;
    private static final double ACCEPTED_RESIDUAL = 1e-6;
    /** What each unit of a vector's {@link InnerProduct#bulk} may add to its residual. */
    private static final double ROUND_OFF = 1e-14;

    private final Ranking goal;
    private final InnerProduct product;
    private final int count;
    private final SplittableRandom random = new SplittableRandom(1);
    private final List<Eigenpair> pairs = new ArrayList<>();
    private final List<double[]> locked = new ArrayList<>();
    private ShiftedPencil pencil;
    /** How many random vectors the search grew from, and so how many copies of a value it is sure to find. */
    private int seeds = FIRST_BLOCK_SIZE;

    private EigenSearch(Ranking goal, ShiftedPencil pencil, InnerProduct product, int count) {
        this.goal = goal;
        this.pencil = pencil;
        this.product = product;
        this.count = count;
    }

    /** See {@link org.trispline.linear.Eigensolver#lowest}. */
    public static List<Eigenpair> lowest(
            SparseMatrix k, SparseMatrix m, int count, double shift, Function<SparseMatrix, Factorization> factorise) {
        Mass mass = massOf(k, m, count);
        return withMass(new Lowest(shift), k, mass, count, factorise).orElseGet(() -> {
            Ranking goal = new SmallestPositive();
            return new EigenSearch(goal, goal.start(k, mass, factorise), InnerProduct.of(k), count).run();
        });
    }

    /** See {@link org.trispline.linear.Eigensolver#nearest}. */
    public static List<Eigenpair> nearest(
            SparseMatrix k, SparseMatrix m, int count, double target, Function<SparseMatrix, Factorization> factorise) {
        Mass mass = massOf(k, m, count);
        Ranking goal = new Nearest(target);
        ShiftedPencil pencil = goal.start(k, mass, factorise);
        try {
            // An iteration that stayed among positive vectors would miss the negative eigenvalues without noticing.
            if (!mass.isIndefinite(pencil.factorization()::refactor)) {
                return new EigenSearch(goal, pencil, InnerProduct.of(mass), count).run();
            }
        } catch (IndefiniteMass seenLate) {
            // Only the direct solver can tell beforehand.
        }
        SmallestPositive.definite(k, mass, pencil.factorization()::refactor);
        return new EigenSearch(new Nearest(target), pencil, InnerProduct.of(k), count).run();
    }

    /** Whether M has a negative eigenvalue beyond round-off. */
    public static boolean isIndefinite(SparseMatrix m, Function<SparseMatrix, Factorization> factorise) {
        return new Mass(m, m).isIndefinite(factorise);
    }

    private static Mass massOf(SparseMatrix k, SparseMatrix m, int count) {
        SparseRows.requireSamePattern(k, m);
        Mass.requireSymmetric(Asymmetry.of(k, Scales.ofDiagonal(k)), "stiffness");
        Mass mass = new Mass(k, m);
        if (count > mass.freeCount) {
            throw tooFew(count, "at most " + mass.freeCount);
        }
        return mass;
    }

    /** The search in M's inner product; empty if M turns out to be indefinite. */
    private static Optional<List<Eigenpair>> withMass(
            Ranking goal, SparseMatrix k, Mass mass, int count, Function<SparseMatrix, Factorization> factorise) {
        if (mass.hasNegativeDiagonal()) {
            return Optional.empty();
        }
        try {
            return Optional.of(
                    new EigenSearch(goal, goal.start(k, mass, factorise), InnerProduct.of(mass), count).run());
        } catch (IndefiniteMass indefinite) {
            return Optional.empty();
        }
    }

    private static InputException tooFew(int count, String available) {
        return new TooFewEigenvaluesException("Cannot find " + count + " eigenvalues: the discrete problem has "
                + available + ". Ask for fewer, or refine the mesh.");
    }

    private List<Eigenpair> run() {
        Lanczos lanczos = fromRandom();
        for (int review = 0; review < MAX_REVIEWS; review++) {
            lanczos = review(lanczos, lanczos.iterate(CYCLES_PER_REVIEW));
            if (wanted() == 0) {
                return pairs;
            }
        }
        throw new NumericalException("The eigenvalues did not converge: the problem is too ill-conditioned. Use the"
                + " direct solver, a lower degree or a less strongly graded mesh.");
    }

    /** Takes what the iteration has found, and returns the iteration to go on with. */
    private Lanczos review(Lanczos lanczos, Lanczos.Outcome outcome) {
        double[] thetas = lanczos.values();
        if (DenseLoops.peak(thetas) * pencil.mass().horizon < 1 || thetas.length == 0) {
            throw tooFew(count, "only " + locked.size());
        }
        boolean slow = outcome == Lanczos.Outcome.UNFINISHED || lanczos.reachable() == 0;
        Optional<ShiftedPencil> better =
                goal.improve(pencil, new Ranking.Progress(thetas, wanted(), locked.size(), seeds, slow));
        if (better.isPresent()) {
            pencil = better.get();
            return fromRandom();
        }
        if (outcome == Lanczos.Outcome.CONVERGED && (thetas.length < wanted() || !goal.admits(thetas[0]))) {
            throw tooFew(
                    count,
                    "only "
                            + (locked.size()
                                    + Arrays.stream(thetas)
                                            .filter(this::isGenuine)
                                            .count()));
        }
        return switch (outcome) {
            // Round-off may keep the estimates from converging, so the true residuals decide.
            case POLLUTED -> thetas.length < wanted() ? fromRitzVectors(lanczos) : harvest(lanczos);
            case UNFINISHED -> lanczos;
            case CONVERGED -> harvest(lanczos);
        };
    }

    private boolean isGenuine(double theta) {
        return goal.admits(theta) && Math.abs(theta) * pencil.mass().horizon >= 1;
    }

    private Lanczos harvest(Lanczos lanczos) {
        double[] thetas = lanczos.values();
        int found = lanczos.reachable();
        if (mayLackCopies(thetas, found)) {
            seeds = Math.min(2 * seeds, wanted());
            return fromRandom();
        }
        if (!lock(lanczos, found)) {
            return fromRitzVectors(lanczos);
        }
        if (wanted() == 0) {
            return lanczos;
        }
        // The others are too far away for this shift.
        pencil = goal.onward(pencil, 1 / Math.max(Math.abs(thetas[found]), 1e-12 * DenseLoops.peak(thetas)));
        return fromRandom();
    }

    private int wanted() {
        return count - pairs.size();
    }

    private Lanczos fromRandom() {
        double[][] start = new double[seeds][];
        Arrays.setAll(start, unused -> product.randomVector(random));
        return from(start, seeds);
    }

    /** A wide block needs few steps, each from vectors that a solve has rid of M's null space. */
    private Lanczos fromRitzVectors(Lanczos lanczos) {
        int width = 2 * wanted() + 8;
        return from(lanczos.ritzVectors(0, Math.min(width, lanczos.values().length)), width);
    }

    private Lanczos from(double[][] start, int blockSize) {
        KrylovBasis basis = new KrylovBasis(product, locked, random);
        return new Lanczos(pencil, goal, basis, wanted(), pencil.images(start), blockSize);
    }

    /** Whether a cluster is as large as the search can tell, and more copies would displace later values. */
    private boolean mayLackCopies(double[] thetas, int found) {
        if (seeds >= wanted() || locked.size() + thetas.length == product.freeCount) {
            return false;
        }
        for (int last = seeds - 1; last < Math.min(found, wanted() - 1); last++) {
            int copies = 0;
            for (int i = 0; i <= last; i++) {
                copies += Math.abs(thetas[i] - thetas[last]) <= CLUSTER * Math.abs(thetas[last]) ? 1 : 0;
            }
            if (copies >= seeds) {
                return true;
            }
        }
        return false;
    }

    /** Keeps so many Ritz pairs if all of them pass. Taking a few at a time spares the memory. */
    private boolean lock(Lanczos lanczos, int found) {
        KrylovBasis basis = new KrylovBasis(product, locked, random);
        double[] residuals = new double[found];
        for (int first = 0; first < found; first += VectorSets.BATCH) {
            int end = Math.min(found, first + VectorSets.BATCH);
            double[][] vectors = lanczos.ritzVectors(first, end);
            // Applying the operator once more both tests the vectors and cleans them.
            double[][] images = pencil.images(vectors);
            if (!agree(vectors, images, lanczos.values(), residuals, first)) {
                return false;
            }
            basis.extend(images);
            basis.recycle(List.of(basis.takeWeighted()));
            if (basis.size() < locked.size() + end) {
                return false;
            }
        }
        keep(basis.vectors.subList(locked.size(), basis.size()).toArray(new double[0][]), residuals);
        return true;
    }

    /** Divides each image by its Ritz value, from {@code first} on, notes its distance from its vector, and judges that. */
    private boolean agree(double[][] vectors, double[][] images, double[] thetas, double[] residuals, int first) {
        for (int i = 0; i < vectors.length; i++) {
            DenseLoops.scale(images[i], 1 / thetas[first + i], images[i].length);
            DenseLoops.add(vectors[i], -1, images[i], 0, images[i].length);
        }
        double[] squares = VectorSets.energies(product.matrix, vectors);
        for (int i = 0; i < vectors.length; i++) {
            residuals[first + i] = Math.sqrt(Math.abs(squares[i]));
            double noise = ROUND_OFF * product.bulk(images[i]) + goal.noise(pencil, thetas[first + i]);
            if (!(residuals[first + i] <= ACCEPTED_RESIDUAL + noise)) {
                return false;
            }
        }
        return true;
    }

    /** The modes have unit length in the inner product, so only the other matrix's energy is unknown. */
    private void keep(double[][] modes, double[] residuals) {
        double[] energies = VectorSets.energies(product.isOfMass() ? pencil.k() : pencil.mass().matrix, modes);
        for (int i = 0; i < modes.length; i++) {
            product.fixSign(modes[i]);
            locked.add(modes[i]);
            if (product.isOfMass()) {
                pairs.add(new Eigenpair(energies[i], modes[i], residuals[i]));
            } else {
                double[] mode = modes[i].clone();
                DenseLoops.scale(mode, 1 / Math.sqrt(Math.abs(energies[i])), mode.length);
                pairs.add(new Eigenpair(1 / energies[i], mode, residuals[i]));
            }
        }
    }
}
