package org.trispline.engine.solve;

import java.util.ArrayList;
import java.util.List;
import org.trispline.NumericalException;
import org.trispline.engine.solve.NewtonFailure.Reason;
import org.trispline.engine.support.Numbers;
import org.trispline.engine.support.Rows;

/**
 * Newton's method. It judges a step by the correction that the same factors give at its end, which is Deuflhard's test:
 * it measures errors in the solution, so the scale of the equations does not matter. Where that test fails on an energy,
 * as it does at any kink, a {@link LineSearch} finds the minimum along the step.
 */
public final class Newton {
    /** The least error that can be asked for. */
    public static final double TOLERANCE = 1e-12;

    /** A step that cuts the error to this share needs no search. Old factors are kept while each step does so. */
    private static final double GOOD = 0.1;

    /** A Jacobian counts as exact while a step cuts the error by this many times its own size, or to the second share. */
    private static final double QUADRATIC = 30;

    private static final double NEARLY_EXACT = 1e-3;

    /** An iterative solver may miss a step by this share, and by the second a correction that only judges a step. */
    private static final double STEP_ACCURACY = 1e-4;

    private static final double TEST_ACCURACY = 1e-2;

    /** After a step of less than this share, the correction that judges it may be the last. */
    private static final double NEAR = 1e-3;

    /** Old factors also serve if so many more steps with them will do. */
    private static final int FEW = 5;

    private static final double AGEING = 0.8;
    private static final double SHORTEST = 1e-6;

    /** Even the minimum of an energy is no gain at this share of a step. */
    private static final double CRAWL = 1e-9;

    /** A jump of the equation may leave this share of a steady solution open. */
    private static final double WIDEST_JUMP = 3e-2;

    /** While it gains, it may take this many times the steps that it was given. */
    private static final int PATIENCE = 6;

    /** So many steps in a row that gain nothing mean that it is stuck. */
    private static final int MOST_IDLE = 6;

    private final Equations equations;
    private final Discretisation discrete;
    private final Effort effort;
    private final List<Double> history = new ArrayList<>();
    private double firstSize;
    private double leastStep = Double.POSITIVE_INFINITY;
    private double noise = Double.POSITIVE_INFINITY;
    private int sinceShortest;
    private int idle;

    /** The error that may be left, as a share of each field's size, and the steps after which each further one must gain. */
    public record Effort(double tolerance, int mostSteps) {}

    /** The equations of one stage. */
    public interface Equations {
        double[] residual(double[] present);

        /** Factors the Jacobian, and returns whether the equations themselves changed with it. */
        boolean linearise(double[] present);

        /** It may be off by this share of its size. */
        double[] correction(double[] residual, double[] present, double reduction);

        /** How far round-off in the matrix could move the solution. */
        double[] roundOff(double[] present);

        /** The length that round-off alone gives the residual. */
        double noise(double[] present);

        /** Makes later Jacobians exact, if they were not. */
        void sharpen();

        /** The last factors. */
        Operator.Jacobian jacobian();
    }

    /** The end of a step, the correction there, and that one's size as a share of the step's. */
    @SuppressWarnings("ArrayRecordComponent") // They are never compared.
    private record Trial(LineSearch.End end, double[] next, double contraction) {}

    Newton(Equations equations, Discretisation discrete, Effort effort) {
        this.effort = effort;
        this.equations = equations;
        this.discrete = discrete;
    }

    /** Overwrites the guess with the solution, or throws. With {@code reuse}, the factors at hand serve while they converge well. */
    void solve(double[] state, boolean reuse) {
        double[] residual = equations.residual(state);
        if (!LineSearch.isFinite(residual)) {
            throw failure(Reason.UNDEFINED);
        }
        double[] step = reuse ? equations.correction(residual, state, STEP_ACCURACY) : null;
        while (true) {
            boolean fresh = step == null;
            if (step == null) {
                residual = linearise(state) ? equations.residual(state) : residual;
                step = equations.correction(residual, state, STEP_ACCURACY);
            }
            discrete.log.iterated();
            firstSize = history.isEmpty() ? size(state) : firstSize;
            double[] free = discrete.free(residual);
            history.add(Math.sqrt(Rows.dot(free, free)));
            double share = share(step, state);
            if (share < TOLERANCE && fresh && history.size() == 1 && leavesCusp(state, residual, step)) {
                residual = equations.residual(state);
                step = null;
                continue;
            }
            if (share <= effort.tolerance || (!fresh && history.size() == 1 && isSurelyEnough(share))) {
                Rows.addScaled(1, step, state);
                return;
            }
            LineSearch line = new LineSearch(equations::residual, state, residual, step);
            Trial whole = judged(line.at(1), step, share);
            equations.jacobian().contraction = fresh ? 1 : whole.contraction;
            if (!fresh && !(whole.contraction < 0.75)) {
                step = null;
                continue;
            }
            if (fresh && !(whole.contraction < 0.5) && isRoundOff(step, state)) {
                return;
            }
            if (fresh
                    && !(whole.contraction < QUADRATIC * share + NEARLY_EXACT)
                    && share(whole.end.isFinite() ? whole.next : step, state) > effort.tolerance) {
                equations.sharpen();
            }
            if (whole.end.isFinite()
                    && share(whole.next, whole.end.state()) * Math.min(1, (fresh ? 4 : 2) * whole.contraction)
                            <= effort.tolerance) {
                System.arraycopy(whole.end.state(), 0, state, 0, state.length);
                Rows.addScaled(1, whole.next, state);
                return;
            }
            boolean good = whole.contraction < GOOD;
            boolean descent = fresh && !good && isDescent(step, state);
            LineSearch.End end =
                    good || !fresh ? whole.end : descent ? line.minimum(whole.end) : search(line, whole, state, step);
            boolean stuck = isStuck(size(step), end, descent);
            boolean suspect = stuck || end.length() < CRAWL || sinceShortest % MOST_IDLE == MOST_IDLE - 1;
            if (suspect && discrete.mayJumpWithState() && line.jumps(whole.end, history.get(history.size() - 1))) {
                straddle(state);
                return;
            }
            if (stuck) {
                throw failure(Reason.STUCK);
            }
            System.arraycopy(end.state(), 0, state, 0, state.length);
            residual = end.residual();
            boolean nearlyThere = end.length() == 1 && share * Math.pow(whole.contraction, FEW) < effort.tolerance;
            step = reuse && (good || nearlyThere) ? whole.next : null;
        }
    }

    /** Old factors are trusted to gain nearly what they gained last time, and a little less each time that goes unchecked. */
    private boolean isSurelyEnough(double share) {
        Operator.Jacobian old = equations.jacobian();
        old.contraction = Math.pow(Math.max(old.contraction, TOLERANCE), AGEING);
        return share * old.contraction <= effort.tolerance * (1 - old.contraction);
    }

    private boolean linearise(double[] state) {
        try {
            return equations.linearise(state);
        } catch (NumericalException singular) {
            throw new NewtonFailure(history, singular);
        }
    }

    /** At a cusp of an energy, such as |∇u| has on a flat start, the Jacobian is so large that any state looks solved. */
    private boolean leavesCusp(double[] state, double[] residual, double[] step) {
        double[] free = discrete.free(step);
        double share = share(free, state);
        if (share == 0 || !equations.jacobian().isDefinite()) {
            return false;
        }
        LineSearch line = new LineSearch(equations::residual, state, residual, free);
        LineSearch.End further = line.at(SHORTEST / share);
        if (further.slope() > 0) {
            System.arraycopy(line.minimum(further).state(), 0, state, 0, state.length);
        }
        return further.slope() > 0;
    }

    private Trial judged(LineSearch.End end, double[] step, double share) {
        if (!end.isFinite()) {
            return new Trial(end, new double[0], Double.NaN);
        }
        double[] next = equations.correction(end.residual(), end.state(), share < NEAR ? STEP_ACCURACY : TEST_ACCURACY);
        return new Trial(end, next, size(next) / size(step));
    }

    /** Whether the step goes down an energy that is convex here. The supports work on one that moves them, and spoil its slope. */
    private boolean isDescent(double[] step, double[] state) {
        return !movesSupports(step, state) && equations.jacobian().isDefinite();
    }

    private boolean movesSupports(double[] step, double[] state) {
        double[] held = discrete.free(step);
        Rows.addScaled(-1, step, held);
        return share(held, state) > TOLERANCE && size(held) > SHORTEST * size(step);
    }

    /** Without a convex energy, the slope is asked only where a step has plainly gone too far. */
    private LineSearch.End search(LineSearch line, Trial whole, double[] state, double[] step) {
        if (movesSupports(step, state)) {
            return whole.end.isFinite() && equations.jacobian().isDefinite() ? whole.end : damped(line, whole, step);
        }
        if (whole.contraction < 0.75 || whole.end.slope() > -0.5) {
            return damped(line, whole, step);
        }
        LineSearch.End lowest = line.minimum(whole.end);
        if (lowest.isFlat() && lowest.length() > GOOD) {
            return lowest;
        }
        LineSearch.End damped = damped(line, whole, step);
        return lowest.isFlat() && lowest.length() > damped.length() ? lowest : damped;
    }

    /** Backs away from a step that ends where the equation is undefined, or no nearer to a solution. */
    private LineSearch.End damped(LineSearch line, Trial whole, double[] step) {
        Trial trial = whole;
        for (double length = 1; !(trial.contraction <= 1 - length / 4); ) {
            // The misfit of the linear model grows with the square of the length.
            double modelled = length * length / (2 * (trial.contraction - 1 + length));
            length = Double.isNaN(modelled) ? length / 4 : Math.max(length / 10, Math.min(length / 2, modelled));
            if (length < SHORTEST) {
                return line.at(0);
            }
            trial = judged(line.at(length), step, 1);
        }
        return trial.end;
    }

    /** A step gains if it is the shortest so far, or if it lowers an energy that is convex here. */
    private boolean isStuck(double size, LineSearch.End end, boolean descent) {
        if (end.isEndless()) {
            throw failure(Reason.RUNAWAY);
        }
        boolean shortest = size < 0.9 * leastStep;
        leastStep = shortest ? size : leastStep;
        sinceShortest = shortest ? 0 : sinceShortest + 1;
        idle = shortest || (descent && end.length() > CRAWL) ? 0 : idle + 1;
        if (history.size() >= PATIENCE * effort.mostSteps) {
            throw failure(Reason.SLOW);
        }
        return end.length() == 0 || idle > (history.size() < effort.mostSteps ? MOST_IDLE : 0);
    }

    /**
     * An equation that jumps with the solution does so at each node of its rules, and may have no root between two such
     * jumps. Ever shorter steps then settle where the corrections of both sides are least.
     */
    private void straddle(double[] state) {
        double[] present = state.clone();
        double least = Double.POSITIVE_INFINITY;
        for (int misses = 0; misses <= 2 * MOST_IDLE && least > effort.tolerance; ) {
            linearise(present);
            discrete.log.iterated();
            double[] step = equations.correction(equations.residual(present), present, STEP_ACCURACY);
            double share = share(step, present);
            misses += share < 0.9 * least ? 0 : 1;
            if (share < least) {
                least = share;
                System.arraycopy(present, 0, state, 0, state.length);
            }
            Rows.addScaled(1.0 / (2 + misses), step, present);
        }
        if (!(least < (discrete.placed.form.hasRates() ? NEAR : WIDEST_JUMP))) {
            throw failure(Reason.JUMP);
        }
        if (least > NEAR) {
            discrete.log.doubt("The equation jumps with the solution, which this mesh can only fix to about "
                    + Numbers.rounded(least, 1) + " of its size. Refine, or spread the jump over a small range.");
        }
    }

    /** A state of zero has no size to compare a step with, so there the residual's own round-off decides. */
    private boolean isRoundOff(double[] step, double[] state) {
        double share = share(step, state);
        if (share < 1e-4 && share <= Math.max(100 * TOLERANCE, 10 * share(equations.roundOff(state), state))) {
            return true;
        }
        double residual = history.get(history.size() - 1);
        noise = residual < 1e3 * noise ? equations.noise(state) : noise;
        return residual <= 10 * noise && !movesSupports(step, state);
    }

    private double share(double[] change, double[] state) {
        return equations.jacobian().changes.share(change, state, firstSize);
    }

    private double size(double[] vector) {
        return equations.jacobian().changes.size(vector);
    }

    private NewtonFailure failure(Reason reason) {
        return new NewtonFailure(reason, history, discrete);
    }
}
