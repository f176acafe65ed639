package org.trispline.engine.adapt;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.trispline.InputException;
import org.trispline.mesh.Mesh;
import org.trispline.space.SplineSpace;

/** Solve, estimate, mark, refine: until a rule is content, or the next space would pass the budget. */
public final class RefinementLoop {
    private final Function<Mesh, SplineSpace> spaces;
    private final ToIntFunction<SplineSpace> unknowns;
    private final int maxUnknowns;

    /** What is computed in each space, and where that asks for smaller triangles. */
    public interface Rule {
        void solve(SplineSpace space);

        /** Plans for the mesh of the last solve, the boldest first; none if there is no more to gain. */
        List<Bisections> mark();
    }

    /** Why the loop ended. */
    public enum End {
        CONTENT,
        BUDGET,
        /** The marked triangles are too small to divide. */
        STUCK
    }

    public RefinementLoop(Function<Mesh, SplineSpace> spaces, ToIntFunction<SplineSpace> unknowns, int maxUnknowns) {
        this.spaces = spaces;
        this.unknowns = unknowns;
        this.maxUnknowns = maxUnknowns;
    }

    /** Refuses a first space that has too many unknowns. */
    public void requireWithinBudget(SplineSpace first) {
        int count = unknowns.applyAsInt(first);
        if (count > maxUnknowns) {
            throw new InputException("The first mesh already has " + count + " unknowns, above the limit of "
                    + maxUnknowns + ": start from a coarser mesh, or raise the limit.");
        }
    }

    /** Goes on from a space in which the rule has solved already. */
    public End continueFrom(SplineSpace solved, Rule rule) {
        for (SplineSpace space = solved; ; ) {
            List<Bisections> plans = rule.mark();
            Optional<SplineSpace> next = Optional.empty();
            for (int i = 0; i < plans.size() && next.isEmpty(); i++) {
                Mesh finer = plans.get(i).carryOut();
                if (finer == space.mesh()) {
                    return End.STUCK;
                }
                next = ifAffordable(space, finer);
            }
            if (next.isEmpty()) {
                return plans.isEmpty() ? End.CONTENT : End.BUDGET;
            }
            space = next.get();
            rule.solve(space);
        }
    }

    private Optional<SplineSpace> ifAffordable(SplineSpace present, Mesh finer) {
        double growth = (double) finer.triangleCount() / present.mesh().triangleCount();
        if (growth * unknowns.applyAsInt(present) > 2.0 * maxUnknowns) {
            return Optional.empty();
        }
        return Optional.of(spaceOn(finer)
                        .orElseGet(() -> spaces.apply(present.mesh().refine())))
                .filter(next -> unknowns.applyAsInt(next) <= maxUnknowns);
    }

    /** Empty for a space that needs an aligned mesh, which only uniform refinement keeps. */
    public Optional<SplineSpace> spaceOn(Mesh refined) {
        try {
            return Optional.of(spaces.apply(refined));
        } catch (InputException misaligned) {
            return Optional.empty();
        }
    }
}
