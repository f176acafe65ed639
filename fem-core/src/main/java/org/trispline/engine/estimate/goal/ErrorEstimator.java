package org.trispline.engine.estimate.goal;

import java.util.List;
import java.util.Optional;

/** Shares the errors of one result's numbers among the triangles of a sample. Use it from one thread. */
public interface ErrorEstimator {
    /** The share of a triangle's noise energy that rounding leaves in the matrix. */
    double ROUNDING = Math.ulp(0.5);

    List<GoalValue> outputs();

    /** For some of the outputs, by their positions. */
    List<GoalIndicators> goalIndicators(List<Integer> wanted);

    /** Shares that cost no further solve but are mostly far too large, if such can be trusted here. */
    default Optional<GoalIndicators> roughIndicators(int output) {
        return Optional.empty();
    }

    /** How many times too small the indicators may be, where the form is far stiffer in some ways than in others. */
    double contrast();

    /** By position, the square of the equation's own wave number over p/h; zero where it has no waves. */
    double[] waves();

    /** By position, the error of the fields' values there, as a share of their mean size. */
    double[] fieldErrors();
}
