package org.trispline.engine.solve;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.trispline.engine.support.Rows;

/**
 * Tells whether a solution lies on the same branch as the state that Newton's method began from. Between two branches lies
 * a ridge: somewhere on the straight line from one to the other, the force falls as the state advances.
 */
public final class BranchCheck {
    private static final int SAMPLES = 6;
    private static final int MOST_ZOOMS = 4;

    /** A shorter line shows only round-off. */
    private static final double SHORTEST = 1e-6;

    private BranchCheck() {}

    /** The factors belong to the solution. */
    static boolean crossesRidge(Operator operator, Operator.Jacobian jacobian, double[] start, double[] solution) {
        double[] line = start.clone();
        Rows.addScaled(-1, solution, line);
        if (!(jacobian.changes.share(line, solution, 0) > SHORTEST)) {
            return false;
        }
        DoubleFunction<double[]> states = share -> {
            double[] state = solution.clone();
            Rows.addScaled(share, line, state);
            return state;
        };
        DoubleUnaryOperator force =
                share -> Rows.dot(operator.residual(states.apply(share), TimeDifferences.STEADY), line);
        // Where no energy is convex, as on an unstable branch, the distance that the factors see takes the force's
        // place.
        DoubleUnaryOperator distance = share -> {
            double[] state = states.apply(share);
            double[] residual = operator.residual(state, TimeDifferences.STEADY);
            return LineSearch.isFinite(residual)
                    ? -jacobian.changes.product(operator.correction(jacobian, residual, state, 1e-4), line)
                    : Double.NaN;
        };
        return !(jacobian.isDefinite() && rises(force)) && !rises(distance);
    }

    /** It looks closer where the function rises least, unless that is nearly as fast as elsewhere. */
    private static boolean rises(DoubleUnaryOperator function) {
        double from = 0;
        double width = 1.0 / SAMPLES;
        for (int zoom = 0; zoom < MOST_ZOOMS; zoom++) {
            double[] rises = new double[SAMPLES];
            double last = function.applyAsDouble(from);
            int least = 0;
            for (int i = 0; i < SAMPLES; i++) {
                double next = function.applyAsDouble(from + (i + 1) * width);
                rises[i] = next - last;
                last = next;
                if (!(rises[i] >= 0)) {
                    return false;
                }
                least = rises[i] < rises[least] ? i : least;
            }
            if (rises[least] >= 0.5 * Arrays.stream(rises).max().orElseThrow()) {
                break;
            }
            from += Math.max(0, Math.min(SAMPLES - 2, least - 0.5)) * width;
            width *= 2.0 / SAMPLES;
        }
        return true;
    }
}
