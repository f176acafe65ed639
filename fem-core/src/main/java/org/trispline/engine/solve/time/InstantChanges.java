package org.trispline.engine.solve.time;

import org.trispline.engine.assemble.point.State;
import org.trispline.engine.solve.Discretisation;
import org.trispline.engine.support.Rows;

/** What happens in no time, found by implicit Euler steps that are too short to change anything else. */
final class InstantChanges {
    private static final double TOLERANCE = 1e-10;

    private final StageSolver solver;
    private final Discretisation discrete;

    InstantChanges(StageSolver solver) {
        this.solver = solver;
        discrete = solver.operator.discrete;
    }

    /** The motion after the jolt by which fixed values jump, or the fields come to meet their constraints. */
    TimeState jolted(TimeState before, State moment, double instant) {
        TimeState resting = TimeState.of(before.values(), new double[before.rates().length], before.stored());
        TimeState after = step(resting, moment, instant).motion();
        return TimeState.of(after.values(), before.rates(), after.stored());
    }

    /** The same where a viscous term turns the jump into an impulse, which the rates gain. */
    TimeState kicked(TimeState before, State moment, double instant) {
        TimeState resting = TimeState.of(before.values(), new double[before.rates().length], before.stored());
        TimeState after = completed(resting, moment, instant).motion();
        double[] rates = before.rates().clone();
        Rows.addScaled(1, after.rates(), rates);
        return TimeState.of(after.values(), rates, after.stored());
    }

    /**
     * A stage at this very motion, with all that follows from it: fields without a rate, and the highest derivatives in
     * time. One step takes any jolt, and the line through two more leads back to the start.
     */
    StageSolver.Result completed(TimeState motion, State moment, double instant) {
        TimeState second =
                step(step(motion, moment, instant).motion(), moment, instant).motion();
        TimeState third = step(second, moment, instant).motion();
        double[][] levels = combined(3, second.levels(), -2, third.levels());
        double[][] slopes = combined(3, second.slopes(), -2, third.slopes());
        TimeState base = new TimeState(combined(1, levels, -instant, slopes), new double[0][]);
        return new StageSolver.Result(moment, base.differences(1 / instant), new TimeState(levels, slopes));
    }

    private static double[][] combined(double a, double[][] first, double b, double[][] second) {
        double[][] sums = new double[first.length][];
        for (int level = 0; level < sums.length; level++) {
            sums[level] = new double[first[level].length];
            Rows.addScaled(a, first[level], sums[level]);
            Rows.addScaled(b, second[level], sums[level]);
        }
        return sums;
    }

    private StageSolver.Result step(TimeState from, State moment, double instant) {
        return solver.solve(moment, from, instant, new double[0], TOLERANCE);
    }

    /** Each component from the first vector if the equation holds its derivative of this order in time, or else from the second. */
    double[] merged(int order, double[] own, double[] followed) {
        double[] merged = followed.clone();
        for (int component = 0; component < discrete.unknowns.componentCount(); component++) {
            int count = discrete.placed.form.orderInTime(component) >= order
                    ? discrete.unknowns.space(component).size()
                    : 0;
            for (int unknown = 0; unknown < count; unknown++) {
                int number = discrete.unknowns.number(component, unknown);
                merged[number] = own[number];
            }
        }
        return merged;
    }
}
