package org.trispline.linear;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.trispline.InputException;
import org.trispline.engine.sparse.direct.DirectFactorization;
import org.trispline.engine.sparse.direct.PatternAnalysis;
import org.trispline.engine.support.Lazy;

/** What a solver may want to know about a matrix beside its entries. As long as it is true, it affects only speed and round-off. */
public final class Structure {
    private final @Nullable Supplier<double[]> positions;
    private final PatternAnalysis analysis;
    private final int order;
    private final int solves;
    private final OptionalDouble separator;
    private final @Nullable Supplier<Prolongation> coarseSpace;
    private final Set<Trait> traits;

    /** What lets an iterative solver do less. A trait must also hold for each matrix that is refactored. */
    public enum Trait {
        /**
         * The matrix is symmetric, in its pattern too, and positive semidefinite, and any null vector lies in the coarse
         * space. Symmetry is then not measured, and no null vector is sought elsewhere.
         */
        COERCIVE,
        /** The solves are {@linkplain Factorization#solveRoughly rough} ones, as in Newton's method. A null vector is then sought
         * only once more is asked for. */
        ROUGH
    }

    private Structure(
            @Nullable Supplier<double[]> positions,
            PatternAnalysis analysis,
            int order,
            int solves,
            OptionalDouble separator,
            @Nullable Supplier<Prolongation> coarseSpace,
            Set<Trait> traits) {
        this.positions = positions;
        this.analysis = analysis;
        this.order = order;
        this.solves = solves;
        this.separator = separator;
        this.coarseSpace = coarseSpace;
        this.traits = traits;
    }

    /**
     * A second-order equation without a coarse space, to be solved once.
     *
     * @param positions x and y of each unknown, interleaved, or null; the array is not copied, so leave it unchanged
     */
    public static Structure of(double @Nullable [] positions) {
        return new Structure(
                positions == null ? null : () -> positions,
                new PatternAnalysis(),
                1,
                1,
                OptionalDouble.empty(),
                null,
                Set.of());
    }

    /** With positions that are found at most once, and only if a solver asks for them. */
    public Structure withPositions(Supplier<double[]> recipe) {
        return new Structure(new Lazy<>(recipe), new PatternAnalysis(), order, solves, separator, coarseSpace, traits);
    }

    /** With the highest derivative of the test function: 0 for a projection, 1 for diffusion, 2 for a plate. */
    public Structure withOrder(int derivatives) {
        if (derivatives < 0) {
            throw new InputException("The order of an equation cannot be " + derivatives + ": give 0 or more.");
        }
        return new Structure(positions, analysis, derivatives, solves, separator, coarseSpace, traits);
    }

    /** With the number of right-hand sides that are expected for each matrix. */
    public Structure withSolves(int count) {
        if (count < 1) {
            throw new InputException("Cannot plan for " + count + " solves: give 1 or more.");
        }
        return new Structure(positions, analysis, order, count, separator, coarseSpace, traits);
    }

    /** With the rough number of unknowns that a cut across the mesh meets, which tells the cost of a factorisation. */
    public Structure withSeparator(double unknowns) {
        if (!(unknowns >= 0)) {
            throw new InputException("A cut cannot meet " + unknowns + " unknowns: give 0 or more.");
        }
        return new Structure(positions, analysis, order, solves, OptionalDouble.of(unknowns), coarseSpace, traits);
    }

    /** With a coarse space, which is built at most once, and only if a solver asks for it. */
    public Structure withCoarseSpace(Supplier<Prolongation> recipe) {
        return new Structure(positions, analysis, order, solves, separator, new Lazy<>(recipe), traits);
    }

    public Structure withTraits(Set<Trait> known) {
        return new Structure(positions, analysis, order, solves, separator, coarseSpace, Set.copyOf(known));
    }

    public Set<Trait> traits() {
        return traits;
    }

    public double @Nullable [] positions() {
        return positions == null ? null : positions.get();
    }

    public int order() {
        return order;
    }

    public int solves() {
        return solves;
    }

    public OptionalDouble separator() {
        return separator;
    }

    public Optional<Prolongation> coarseSpace() {
        return coarseSpace == null ? Optional.empty() : Optional.of(coarseSpace.get());
    }

    /**
     * The factors of {@link LinearSolver#direct}. This structure and those made from it with the same positions analyse
     * a pattern only once, as long as the matrices share it, as those of {@link SparseMatrix#withValues} do.
     */
    public Factorization factorise(SparseMatrix matrix) {
        return DirectFactorization.of(matrix, positions(), analysis);
    }
}
