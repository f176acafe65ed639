package org.trispline.engine.solve;

import org.trispline.engine.support.Rows;

/**
 * Reaches a solution in increments. A start solves the equation exactly if its own residual is added as a load, and its own
 * values are fixed. That help is taken away by degrees. From rest, this raises the loads and the fixed values together.
 */
final class Homotopy implements Newton.Equations {
    private static final Newton.Effort EFFORT = new Newton.Effort(1e-4, 4);
    private static final double SHORTEST = 1.0 / 256;

    private final Operator operator;
    private final Stage stage;
    private final double[] start;
    private final double[] firstResidual;
    private final double[] firstMisfit;

    /** The share of the help that is left. */
    private double help = 1;

    Homotopy(Operator operator, double[] start) {
        this.operator = operator;
        this.start = start;
        stage = new Stage(operator, TimeDifferences.STEADY, null);
        firstResidual = stage.residual(start);
        firstMisfit = operator.misfit(start);
    }

    /** A state so near a solution that Newton's method can finish. */
    double[] approach() {
        double[] state = start;
        double left = 1;
        for (double increment = 0.125; left > 0; ) {
            help = Math.max(0, left - increment);
            double[] next = state.clone();
            try {
                new Newton(this, operator.discrete, EFFORT).solve(next, false);
                state = next;
                left = help;
                increment *= 1.5;
            } catch (NewtonFailure failure) {
                increment = (left - help) / 4;
                if (increment < SHORTEST / 4) {
                    throw failure;
                }
            }
        }
        return state;
    }

    @Override
    public double[] residual(double[] present) {
        double[] residual = stage.residual(present);
        Rows.addScaled(-help, firstResidual, residual);
        return residual;
    }

    @Override
    public double[] correction(double[] residual, double[] present, double reduction) {
        double[] shifted = present.clone();
        Rows.addScaled(help, firstMisfit, shifted);
        return stage.correction(residual, shifted, reduction);
    }

    @Override
    public boolean linearise(double[] present) {
        return stage.linearise(present);
    }

    @Override
    public double[] roundOff(double[] present) {
        return stage.roundOff(present);
    }

    @Override
    public double noise(double[] present) {
        return stage.noise(present);
    }

    @Override
    public void sharpen() {
        stage.sharpen();
    }

    @Override
    public Operator.Jacobian jacobian() {
        return stage.jacobian();
    }
}
