package org.trispline.engine.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import org.trispline.NumericalException;
import org.trispline.engine.solve.NewtonFailure.Reason;
import org.trispline.engine.support.Rows;
import org.trispline.linear.SparseMatrix;

/**
 * Lets a state creep toward a solution against a viscous resistance, which is added to the Jacobian and then taken away
 * step by step. That needs no regular Jacobian. An energy falls in each step, so it ends in a stable state.
 */
final class PseudoTime {
    private static final int MOST_STEPS = 200;

    /** Without an energy to lower, the residual must have fallen within so many steps. */
    private static final int MOST_IDLE = 20;

    private static final double FACTOR = 4;
    private static final double LEAST = 1e-12;
    private static final double MOST = 1e12;

    /** Newton's method takes over after a step of this share. */
    private static final double SETTLED = 1e-6;

    /** A residual that grows so much while the state goes downhill will not come back. */
    private static final double RUNAWAY = 1e3;

    private final Operator operator;
    private final Discretisation discrete;
    private final SparseMatrix metric;
    private final int[] fieldOf;
    private final List<Double> history = new ArrayList<>();

    /** The resistance, as a share of the Jacobian's diagonal. */
    private double viscosity = 0.1;

    private boolean hasEnergy;

    PseudoTime(Operator operator) {
        this.operator = operator;
        discrete = operator.discrete;
        metric = InitialGuess.metric(discrete);
        fieldOf = FieldNorms.fieldOfUnknowns(discrete);
    }

    /** A state so near a solution that Newton's method can finish. */
    double[] approach(double[] guess) {
        double[] state = operator.misfit(guess);
        Rows.addScaled(1, guess, state);
        double least = Double.POSITIVE_INFINITY;
        for (int idle = 0; history.size() < MOST_STEPS && idle < MOST_IDLE; ) {
            operator.renewPenalties(state);
            double[] residual = residual(state);
            if (!LineSearch.isFinite(residual)) {
                throw failure(Reason.UNDEFINED);
            }
            double[] free = discrete.free(residual);
            double norm = Math.sqrt(Rows.dot(free, free));
            history.add(norm);
            double before = viscosity;
            Operator.Jacobian jacobian = resisted(state);
            if (norm > RUNAWAY * history.get(0) && (viscosity > before || !hasEnergy)) {
                throw failure(hasEnergy ? Reason.RUNAWAY : Reason.STUCK);
            }
            discrete.log.iterated();
            double[] step = operator.correction(jacobian, residual, state, 1e-4);
            if (jacobian.changes.share(step, state, 0) < SETTLED && viscosity <= before) {
                return state;
            }
            LineSearch line = new LineSearch(this::residual, state, residual, step);
            LineSearch.End end = line.minimum(line.at(1));
            if (end.isEndless()) {
                throw failure(Reason.RUNAWAY);
            }
            state = end.state();
            viscosity = Math.max(LEAST, end.length() < 1 / FACTOR ? viscosity * 2 : viscosity / FACTOR);
            idle = hasEnergy || norm < least ? 0 : idle + 1;
            least = Math.min(least, norm);
        }
        throw failure(hasEnergy ? Reason.SLOW : Reason.STUCK);
    }

    private double[] residual(double[] state) {
        return operator.residual(state, TimeDifferences.STEADY);
    }

    /** The factors of the Jacobian with as much resistance as makes it regular and stable. */
    Operator.Jacobian resisted(double[] state) {
        for (; viscosity < MOST; viscosity *= FACTOR) {
            try {
                Operator.Jacobian jacobian = operator.jacobian(state, TimeDifferences.STEADY, this::addResistance);
                OptionalInt unstable = Stability.of(discrete, jacobian);
                hasEnergy = unstable.isPresent();
                if (unstable.orElse(0) == 0) {
                    return jacobian;
                }
            } catch (NumericalException singular) {
                if (viscosity > 1) {
                    throw new NewtonFailure(history, singular);
                }
            }
        }
        throw failure(Reason.STUCK);
    }

    /** Each field's resistance has the size and the sign of its own diagonal. A multiplier gets none. */
    private void addResistance(SparseMatrix matrix) {
        double[] weights = FieldNorms.traces(discrete, matrix, fieldOf);
        double[] units = FieldNorms.traces(discrete, metric, fieldOf);
        Arrays.setAll(weights, field -> weights[field] / units[field]);
        double largest = Arrays.stream(weights).map(Math::abs).max().orElseThrow();
        for (int field = 0; field < weights.length; field++) {
            if (weights[field] == 0 && !discrete.placed.form.isMultiplier(field)) {
                weights[field] = largest == 0 ? 1 : largest;
            }
        }
        for (int row = 0; row < fieldOf.length; row++) {
            for (int at = matrix.rowStarts()[row]; at < matrix.rowStarts()[row + 1]; at++) {
                matrix.values()[at] += viscosity * weights[fieldOf[row]] * metric.values()[at];
            }
        }
    }

    private NewtonFailure failure(Reason reason) {
        return new NewtonFailure(reason, history, discrete);
    }
}
