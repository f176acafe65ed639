package org.trispline.study;

import java.util.List;
import java.util.Optional;
import org.trispline.problem.Equation;
import org.trispline.problem.Problem;

/**
 * The problem of each solve of a series, with its time steps.
 *
 * @param tolerance of steps that the study chooses itself, or zero
 */
record StepPlan(StudySettings settings, double tolerance) {
    private static final double FIRST_TOLERANCE = 1e-3;
    private static final double TIGHTEST = 1e-10;

    /** The share of the mesh's error that chosen steps may add. */
    private static final double SHARE = 0.1;

    /** Adaptive steps change by powers of two, so a smaller change of their tolerance might change nothing. */
    private static final double TIGHTER = 1.0 / 32;

    /** A yardstick with only twice the steps would raise the last order visibly. */
    private static final int YARDSTICK = 4;

    static StepPlan of(StudySettings settings) {
        Equation equation = settings.equation;
        boolean open = settings.isInTime()
                && !settings.refinesStep()
                && equation.steps() == 0
                && equation.stepTolerance() == 0;
        return new StepPlan(settings, open ? FIRST_TOLERANCE : 0);
    }

    Problem level(int index) {
        if (settings.refinesStep()) {
            return inSteps(settings.steps.get(index));
        }
        return tolerance > 0 ? settings.equation.adaptingSteps(tolerance) : settings.problem;
    }

    /** What the first so many levels are compared with. */
    Problem finer(int levels) {
        if (!settings.refinesStep()) {
            return level(0);
        }
        List<Integer> steps = settings.steps;
        int last = steps.get(settings.refinesMesh() ? steps.size() - 1 : levels - 1);
        return inSteps((int) Math.ceil(last * (settings.refinesMesh() ? settings.lastStepRatio() : YARDSTICK)));
    }

    /** The last level in shorter steps, where all levels have the same. */
    Equation shorter() {
        Equation equation = level(0).weakForm();
        return equation.hasEqualSteps()
                ? inSteps(2 * equation.steps())
                : equation.adaptingSteps(Math.max(1e-12, TIGHTER * equation.stepTolerance()));
    }

    /** The time error as a multiple of the change that {@link #shorter} steps make. */
    double extrapolation() {
        Equation equation = level(0).weakForm();
        return equation.hasEqualSteps() ? 1 / (1 - Math.pow(0.5, equation.stepOrder())) : 1;
    }

    /** A better plan, if the steps are the study's to choose and blur the mesh's error. */
    Optional<StepPlan> after(TimeError error) {
        if (tolerance <= TIGHTEST || !error.exceeds(SHARE)) {
            return Optional.empty();
        }
        double factor = Math.min(TIGHTER, error.allowed(SHARE) / (4 * error.ofTime()));
        return Optional.of(new StepPlan(settings, Math.max(TIGHTEST, factor * tolerance)));
    }

    private Equation inSteps(int count) {
        return settings.equation.until(settings.equation.endTime().orElseThrow(), count);
    }
}
