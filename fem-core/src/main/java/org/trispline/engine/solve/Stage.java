package org.trispline.engine.solve;

import java.util.Arrays;
import java.util.Objects;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.trispline.Phase;
import org.trispline.engine.support.Rows;

/** The equations for one unknown state, as Newton's method sees them: a steady equation, or an implicit stage of a time step. */
public final class Stage implements Newton.Equations {
    private final Operator operator;
    private final TimeDifferences differences;
    private Operator.@Nullable Jacobian jacobian;
    private double[] linearisedAt = {};

    /** It takes over the factors of a similar stage, if there are any. */
    public Stage(Operator operator, TimeDifferences differences, Operator.@Nullable Jacobian similar) {
        this.operator = operator;
        this.differences = differences;
        jacobian = similar;
    }

    /** The solution, as a new array. */
    public double[] solve(double[] guess, Newton.Effort effort) {
        return operator.discrete.log.laps.time(Phase.SOLVE, () -> {
            double[] solution = guess.clone();
            new Newton(this, operator.discrete, effort).solve(solution, jacobian != null);
            operator.centre(solution);
            return solution;
        });
    }

    /** The state of the last factors that it made itself. */
    double[] linearisedAt() {
        return linearisedAt;
    }

    @Override
    public Operator.Jacobian jacobian() {
        return Objects.requireNonNull(jacobian);
    }

    @Override
    public double[] residual(double[] present) {
        return operator.residual(present, differences);
    }

    @Override
    public boolean linearise(double[] present) {
        boolean renewed = operator.renewPenalties(present);
        Operator.Jacobian old = jacobian;
        jacobian = operator.jacobian(present, differences);
        linearisedAt = present.clone();
        if (old != null) {
            operator.discard(old);
        }
        return renewed;
    }

    @Override
    public double[] correction(double[] residual, double[] present, double reduction) {
        return operator.correction(jacobian(), residual, present, reduction);
    }

    @Override
    public double[] roundOff(double[] present) {
        double[] change = jacobian().solver.roundOff(present);
        if (differences.stored().length > 0) {
            // A large stored quantity, such as latent heat, rounds what is added to it.
            Random signs = new Random(1);
            double[] noise = Arrays.stream(differences.stored())
                    .map(stored -> 16 * differences.factor() * Math.ulp(stored) * signs.nextGaussian())
                    .toArray();
            Rows.addScaled(1, correction(noise, present, 1e-2), change);
        }
        return change;
    }

    @Override
    public void sharpen() {
        operator.sharpen();
    }

    @Override
    public double noise(double[] present) {
        return operator.noise(operator.state(present, differences));
    }
}
