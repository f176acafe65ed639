package org.trispline.engine.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import org.trispline.NumericalException;
import org.trispline.Phase;
import org.trispline.engine.assemble.point.State;
import org.trispline.engine.solve.NewtonFailure.Reason;
import org.trispline.engine.support.Rows;

/**
 * Solves a steady nonlinear equation by Newton's method, and finds it a better start where its own is hopeless: another
 * guess, the end of a run in {@link PseudoTime}, or that of a {@link Homotopy} from rest.
 */
final class NonlinearSolver {
    /** Factors from within this share of the solution count as its own. */
    private static final double SAME_STATE = 1e-4;

    private final Discretisation discrete;
    private final Operator operator;
    private final List<NewtonFailure> failures = new ArrayList<>();

    /** Whether a state that was stable in a coarser space is not here. A longer search would find creases in a corner's tip. */
    private boolean losesStability;

    NonlinearSolver(Discretisation discrete) {
        this.discrete = discrete;
        operator = new Operator(discrete, 0);
    }

    /** With {@code onBranch}, only a solution that is joined to the start will do. */
    SolvedState solve(Optional<double[]> start, boolean onBranch) {
        double[] guess = start.orElseGet(() -> InitialGuess.guess(discrete, true));
        operator.moveTo(State.steady(), guess);
        return discrete.log.laps.time(Phase.SOLVE, () -> {
            Found found = newton(() -> guess)
                    .or(() -> solvedAlready(guess))
                    .or(() -> isDegenerate()
                                    || !(onBranch
                                            || discrete.limitsNewtonSteps()
                                            || last() == Reason.JUMP
                                            || losesStability)
                            ? fromBetterStarts(guess)
                            : Optional.empty())
                    .orElseThrow(this::clearest);
            if (onBranch && discrete.wasStable && found.unstable.orElse(0) > 0) {
                found = stableNear(guess, found);
            } else if (onBranch && BranchCheck.crossesRidge(operator, found.jacobian, guess, found.state)) {
                throw new NumericalException("Beyond it, Newton's method finds only a solution on another branch.");
            }
            discrete.log.unstable(found.unstable);
            found.unstable.stream().filter(count -> count > 0).forEach(this::warnOfInstability);
            return operator.finish(found.state);
        });
    }

    private void warnOfInstability(int count) {
        discrete.log.warn("This state solves the equation, but is unstable in " + count
                + (count == 1 ? " direction" : " directions")
                + ", so the least disturbance would end it. For a stable one, give another initial guess, or add a"
                + " small imperfection and sweep the load.");
    }

    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Found(double[] state, Operator.Jacobian jacobian, OptionalInt unstable) {}

    private Optional<Found> newton(Supplier<double[]> start) {
        Stage stage = new Stage(operator, TimeDifferences.STEADY, null);
        try {
            double[] solution = stage.solve(start.get(), new Newton.Effort(Newton.TOLERANCE, discrete.mostNewtonSteps));
            return Optional.of(withStability(stage, solution));
        } catch (NewtonFailure failure) {
            failures.add(failure);
            losesStability = discrete.wasStable
                    && stage.linearisedAt().length > 0
                    && Stability.of(discrete, stage.jacobian()).orElse(0) > 0;
            return Optional.empty();
        }
    }

    /** One step can take a flat plate past its buckling load, so the last factors need not be the solution's. */
    private Found withStability(Stage stage, double[] solution) {
        double[] distance = solution.clone();
        Rows.addScaled(-1, stage.linearisedAt(), distance);
        if (stage.jacobian().changes.share(distance, solution, 0) > SAME_STATE) {
            try {
                stage.linearise(solution);
            } catch (NumericalException singular) {
                return new Found(solution, stage.jacobian(), OptionalInt.empty());
            }
        }
        return new Found(solution, stage.jacobian(), Stability.of(discrete, stage.jacobian()));
    }

    /** Whether nothing was wrong but the Jacobian or the equation at the very start. */
    private boolean isDegenerate() {
        return discrete.log.iterations() == 0;
    }

    /** An equation that degenerates at rest is still solved by rest, if it has no load. */
    private Optional<Found> solvedAlready(double[] guess) {
        double[] residual = operator.residual(guess, TimeDifferences.STEADY);
        if (!isDegenerate() || !isZero(discrete.free(residual)) || !isZero(operator.misfit(guess))) {
            return Optional.empty();
        }
        return Optional.of(new Found(guess, new PseudoTime(operator).resisted(guess), OptionalInt.empty()));
    }

    private static boolean isZero(double[] vector) {
        return Rows.dot(vector, vector) == 0;
    }

    private Optional<Found> fromBetterStarts(double[] guess) {
        double[] usual = InitialGuess.guess(discrete, false);
        boolean own = !Arrays.equals(guess, usual);
        Optional<Found> found = isDegenerate() ? newton(() -> InitialGuess.deflected(discrete)) : Optional.empty();
        return found.or(() -> relaxed(guess))
                .or(() -> own ? newton(() -> usual).or(() -> relaxed(usual)) : Optional.empty())
                .or(() -> last() == Reason.RUNAWAY
                        ? Optional.empty()
                        : newton(() -> new Homotopy(operator, new double[guess.length]).approach()))
                .or(() -> last() == Reason.UNDEFINED ? newton(() -> InitialGuess.ones(discrete)) : Optional.empty());
    }

    /** A finer space can buckle under a load that a coarser one bore. An imperfect body then leaves its straight state. */
    private Found stableNear(double[] guess, Found unstable) {
        return relaxed(guess).or(() -> newton(unstable::state)).orElseThrow(this::clearest);
    }

    private Optional<Found> relaxed(double[] guess) {
        return newton(() -> new PseudoTime(operator).approach(guess));
    }

    private Reason last() {
        return failures.get(failures.size() - 1).reason;
    }

    /** A start that was hopeless says less of the equation than an attempt that got under way. */
    private NewtonFailure clearest() {
        return failures.stream()
                .max(Comparator.comparing(failure -> failure.reason))
                .orElseThrow();
    }
}
