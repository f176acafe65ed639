package org.trispline.engine.solve.time;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The coefficients of a diagonally implicit Runge–Kutta method.
 *
 * @param stages for each stage, the weights of the slopes up to its own. A first stage whose weight is zero is the step's start.
 * @param weights those of the step's end
 * @param embedded those of a method of lower order, whose distance estimates the error
 * @param errorPower the power of the step's length with which that estimate falls
 */
@SuppressWarnings("ArrayRecordComponent") // They are constants, and never compared.
record Tableau(double[][] stages, double[] weights, double[] embedded, int errorPower) {
    /** One whose step ends with its last stage. */
    static Tableau stifflyAccurate(int order, double[] embedded, double[]... stages) {
        return new Tableau(stages, stages[stages.length - 1], embedded, order);
    }

    @SuppressWarnings("ReferenceEquality")
    boolean endsOnAStage() {
        return weights == stages[stages.length - 1];
    }

    /** A stage's time, as a share of the step. */
    double share(int stage) {
        return Arrays.stream(stages[stage]).sum();
    }

    double[] errorWeights() {
        return IntStream.range(0, weights.length)
                .mapToDouble(stage -> weights[stage] - embedded[stage])
                .toArray();
    }
}
