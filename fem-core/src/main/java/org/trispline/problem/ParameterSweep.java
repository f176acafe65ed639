package org.trispline.problem;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.trispline.InputException;
import org.trispline.NumericalException;
import org.trispline.engine.support.Numbers;
import org.trispline.problem.Continuation.Step;

/**
 * Solves for one value after another. A step counts only if it ends on the branch where it began: no ridge may lie between
 * its ends, and both must be unstable in as many directions. Otherwise it is halved.
 */
final class ParameterSweep {
    /** A branch ends where a step of this share of the way between two values still fails. */
    private static final double SHORTEST = 0x1p-17;

    private final DoubleFunction<? extends Problem> family;
    private final Function<Problem, Solution> solver;
    private final Function<Problem, Solution> onTheWay;
    private final List<Step> steps = new ArrayList<>();
    private Optional<Step> reached = Optional.empty();

    ParameterSweep(
            DoubleFunction<? extends Problem> family,
            Function<Problem, Solution> solver,
            Function<Problem, Solution> onTheWay) {
        this.family = family;
        this.solver = solver;
        this.onTheWay = onTheWay;
    }

    Continuation through(List<Double> values) {
        Optional<String> failure = Optional.empty();
        for (int i = 0; i < values.size() && failure.isEmpty(); i++) {
            try {
                steps.add(reach(values.get(i)));
                reached = Optional.of(steps.get(i));
            } catch (NumericalException | InputException e) {
                Step furthest = reached.orElseThrow(() -> e);
                if (steps.isEmpty() || steps.get(steps.size() - 1).value() != furthest.value()) {
                    steps.add(furthest);
                }
                failure = Optional.of("The sweep could go no further than " + Numbers.rounded(furthest.value(), 6)
                        + " on its way to " + Numbers.brief(values.get(i)) + ". " + e.getMessage());
            }
        }
        return new Continuation(steps, List.of(), failure);
    }

    private Step reach(double target) {
        try {
            Step step = solve(target, solver);
            if (reached.filter(last -> changesStability(last, step)).isEmpty()) {
                return step;
            }
        } catch (NumericalException failed) {
            if (!family.apply(target).weakForm().hasBranches()) {
                throw failed;
            }
            reached = reached.isPresent() ? reached : Optional.of(start(target, failed));
        }
        approach(target);
        return solve(target, solver);
    }

    private Step start(double target, NumericalException failed) {
        try {
            if (target != 0) {
                return solve(0, onTheWay);
            }
        } catch (NumericalException | InputException notAtZero) {
            failed.addSuppressed(notAtZero);
        }
        throw failed;
    }

    /** Where stability changes however short the step, another branch crosses this one, which goes on. */
    private void approach(double target) {
        double from = reached.orElseThrow().value();
        double done = 0;
        // The steps close in on the nearest share at which there was trouble.
        double trouble = 1;
        for (double share = 0.5; done < 1; ) {
            double next = Math.min(trouble, done + share);
            boolean shortest = next - done <= SHORTEST;
            try {
                Step step = solve(next == 1 ? target : from + next * (target - from), onTheWay);
                if (shortest || !changesStability(reached.orElseThrow(), step)) {
                    reached = Optional.of(step);
                    share = next == trouble ? 2 * (next - done) : share;
                    trouble = next == trouble ? 1 : trouble;
                    share *= trouble == 1 ? 2 : 1;
                    done = next;
                    continue;
                }
            } catch (NumericalException failed) {
                if (shortest) {
                    throw new NumericalException(
                            "On the given mesh, the branch ends there: the solutions turn back at a fold, or jump."
                                    + " To locate a fold and go around it, use --follow, or Continuation.follow in Java.",
                            failed);
                }
            }
            trouble = next;
            share = (next - done) / 2;
        }
    }

    private static boolean changesStability(Step last, Step next) {
        OptionalInt after = next.solution().diagnostics().unstable();
        return after.isPresent()
                && after.getAsInt() != last.solution().diagnostics().unstable().orElse(0);
    }

    private Step solve(double value, Function<Problem, Solution> means) {
        Problem problem = family.apply(value);
        return new Step(
                value,
                means.apply(
                        reached.map(last -> problem.continuing(last.solution().snapshot()))
                                .orElse(problem)));
    }
}
