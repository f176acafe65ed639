package org.trispline.engine.solve.time;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.trispline.Phase;
import org.trispline.engine.assemble.point.State;
import org.trispline.engine.solve.Newton;
import org.trispline.engine.solve.Operator;
import org.trispline.engine.solve.Stage;
import org.trispline.engine.solve.TimeDifferences;
import org.trispline.engine.support.Rows;

/** Solves implicit stages, and keeps the factors for the last few lengths of step. */
final class StageSolver {
    /** After so many steps Newton's method must keep gaining, since a shorter time step is cheaper than a long search. */
    private static final int MOST_NEWTON_STEPS = 8;

    /** Factors are kept for so many unknowns in all, but for 2 to 8 matrices. */
    private static final int KEPT_UNKNOWNS = 200_000;

    /** Lengths that differ by this share are one, whatever rounding made of them. */
    private static final double SAME = 1e-11;

    /** An iterative solver may miss a linear stage's change by this share. */
    private static final double ACCURACY = 1e-11;

    final Operator operator;
    private final int capacity;

    /** The stages so far. */
    long count;

    /** The one that was used last is first. */
    private final List<Factors> kept = new ArrayList<>();

    private record Factors(double factor, Operator.Jacobian jacobian) {}

    /** A solved stage, with the moment and the differences for which its residual vanishes. */
    record Result(State moment, TimeDifferences differences, TimeState motion) {}

    /** {@code matrices} is how many a step needs. */
    StageSolver(Operator operator, int matrices) {
        this.operator = operator;
        capacity = Math.max(2 * matrices, Math.min(8, KEPT_UNKNOWNS / operator.discrete.unknowns.size()));
    }

    /**
     * The stage whose levels are the base plus {@code reach} times its own slopes.
     *
     * @param likely a guess of its {@link TimeState#highestSlope}, which may be empty
     * @param tolerance that of Newton's method
     */
    Result solve(State moment, TimeState base, double reach, double[] likely, double tolerance) {
        count++;
        operator.moveTo(moment, base.values());
        Optional<Factors> known = kept.stream()
                .filter(factors -> Math.abs(factors.factor * reach - 1) < SAME)
                .findFirst();
        known.ifPresent(kept::remove);
        TimeDifferences differences =
                base.differences(known.map(Factors::factor).orElse(1 / reach));
        Operator.Jacobian jacobian = known.map(Factors::jacobian).orElse(null);
        TimeState motion;
        if (operator.hasConstantJacobian()) {
            jacobian = jacobian == null ? operator.jacobian(base.values(), differences) : jacobian;
            Operator.Jacobian exact = jacobian;
            motion = operator.discrete.log.laps.time(Phase.SOLVE, () -> linear(differences, exact));
        } else {
            Stage stage = new Stage(operator, differences, jacobian);
            double[] values = stage.solve(guess(base, reach, likely), new Newton.Effort(tolerance, MOST_NEWTON_STEPS));
            jacobian = stage.jacobian();
            motion = withSlopes(values, differences);
        }
        kept.add(0, new Factors(differences.factor(), jacobian));
        if (kept.size() > capacity) {
            operator.discard(kept.remove(capacity).jacobian);
        }
        return new Result(moment, differences, motion);
    }

    /** Whether the last stage's matrix is indefinite: a mode then grows too fast for it, and would be damped instead. */
    boolean outgrows() {
        return kept.get(0).jacobian.negativeEigenvalues().orElse(0) > 0;
    }

    /** What the last stage makes of errors in the values and in the stored quantities. */
    double[] response(double[] inValues, double[] inStored) {
        return operator.response(kept.get(0).jacobian, kept.get(0).factor, inValues, inStored);
    }

    private static double[] guess(TimeState base, double reach, double[] likely) {
        double[] guess = base.values().clone();
        if (base.rates().length > 0) {
            Rows.addScaled(reach, base.rates(), guess);
        }
        if (likely.length > 0) {
            Rows.addScaled(base.rates().length > 0 ? reach * reach : reach, likely, guess);
        }
        return guess;
    }

    /** It solves for the change from coasting, so that no derivative is a difference of large numbers. */
    private TimeState linear(TimeDifferences differences, Operator.Jacobian jacobian) {
        double factor = differences.factor();
        double[] baseRates = differences.rates();
        double[] values = differences.values().clone();
        if (baseRates.length > 0) {
            Rows.addScaled(1 / factor, baseRates, values);
        }
        double[] change = operator.correction(jacobian, operator.linearResidual(values, baseRates), values, ACCURACY);
        Rows.addScaled(1, change, values);
        operator.centre(values);
        double[] rates = baseRates.length > 0 ? baseRates.clone() : new double[change.length];
        Rows.addScaled(factor, change, rates);
        double[] accelerations = new double[baseRates.length];
        Rows.scale(factor * factor, change, accelerations, accelerations.length);
        return motion(values, rates, accelerations, new double[0], new double[0]);
    }

    /** What Newton's method has left of the residual stays in store, so that it is made up for and never adds up. */
    private TimeState withSlopes(double[] values, TimeDifferences differences) {
        double[] rates = differences.rates(values);
        double[] stored = operator.stored(values, rates);
        if (stored.length > 0) {
            double[] residual = operator.residualOfRest(values, differences);
            Rows.addScaled(1, differences.storedRates(stored), residual);
            double[] left = operator.discrete.free(residual);
            Rows.addScaled(-1 / differences.factor(), left, stored);
        }
        return motion(values, rates, differences.accelerations(rates), stored, differences.storedRates(stored));
    }

    private static TimeState motion(
            double[] values, double[] rates, double[] accelerations, double[] stored, double[] storedRates) {
        return new TimeState(
                new double[][] {values, accelerations.length > 0 ? rates : accelerations, stored},
                new double[][] {rates, accelerations, storedRates});
    }
}
