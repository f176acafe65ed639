package org.trispline.engine.solve;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import org.trispline.NumericalException;
import org.trispline.Phase;
import org.trispline.engine.assemble.point.State;
import org.trispline.engine.support.Rows;

/** A steady equation to first order about one state, which need not solve it. */
public final class Linearisation {
    private static final double ACCURACY = 1e-6;

    private final Operator operator;
    private final double[] state;
    private final double[] residual;
    private final Operator.Jacobian jacobian;

    /** @throws NumericalException if the equation is undefined there, or its Jacobian singular */
    public Linearisation(Discretisation discrete, double[] state) {
        this.state = state;
        operator = new Operator(discrete, 0);
        operator.moveTo(State.steady(), state);
        operator.sharpen();
        residual = operator.residual(state, TimeDifferences.STEADY);
        if (!LineSearch.isFinite(residual)) {
            throw undefined();
        }
        jacobian = discrete.log.laps.time(Phase.SOLVE, () -> operator.jacobian(state, TimeDifferences.STEADY));
    }

    public Discretisation discrete() {
        return operator.discrete;
    }

    public ChangeNorm changes() {
        return jacobian.changes;
    }

    /** Newton's step. */
    public double[] correction() {
        return operator.correction(jacobian, residual, state, ACCURACY);
    }

    /** Whether the residual is no more than round-off. */
    public boolean isSolved() {
        double[] free = discrete().free(residual);
        return Math.sqrt(Rows.dot(free, free)) <= 10 * operator.noise(operator.state(state, TimeDifferences.STEADY))
                && changes().share(operator.misfit(state), state, 0) <= Newton.TOLERANCE;
    }

    /** How Newton's step changes if a nearby equation takes this one's place, with its own loads and fixed values. */
    public double[] changeToward(Linearisation other) {
        return combined(state, residual, -1, other, 1);
    }

    /** The step that these factors give from another state, for the equation that lies a share of the way to a nearby one. */
    public double[] correction(double[] from, Linearisation other, double share) {
        return combined(from, operator.residual(from, TimeDifferences.STEADY), 1 - share, other, share);
    }

    private double[] combined(double[] from, double[] own, double weight, Linearisation other, double otherWeight) {
        double[] forces = new double[from.length];
        double[] excess = new double[from.length];
        Rows.addScaled(weight, own, forces);
        Rows.addScaled(-weight, operator.misfit(from), excess);
        if (otherWeight != 0) {
            double[] theirs = other.operator.residual(from, TimeDifferences.STEADY);
            Rows.addScaled(otherWeight, theirs, forces);
            // A support may turn with the parameter, and its reaction must not then count as a load.
            Rows.addScaled(otherWeight, other.discrete().free(theirs), forces);
            Rows.addScaled(-otherWeight, discrete().free(theirs), forces);
            Rows.addScaled(-otherWeight, other.operator.misfit(from), excess);
        }
        if (!LineSearch.isFinite(forces)) {
            throw undefined();
        }
        return jacobian.solver.correction(forces, excess, new double[from.length], ACCURACY);
    }

    private static NumericalException undefined() {
        return new NumericalException("The equation is not finite beyond it.");
    }

    public OptionalInt unstable() {
        return Stability.of(discrete(), jacobian);
    }

    public OptionalInt determinantSign() {
        return jacobian.solver.determinantSign();
    }

    /** A number that falls to zero in proportion to the distance from a singular Jacobian. */
    public double regularity() {
        SplittableRandom random = new SplittableRandom(1);
        double[] probe = Arrays.stream(FieldNorms.fieldOfUnknowns(discrete()))
                .mapToDouble(field -> jacobian.scales[field] * random.nextDouble(-1, 1))
                .toArray();
        double[] zero = new double[probe.length];
        return 1 / changes().size(jacobian.solver.correction(probe, zero, zero, ACCURACY));
    }

    /** Takes a state as the solution. */
    public SolvedState solved(double[] found, OptionalInt unstable) {
        double[] solution = found.clone();
        double[] reactions = Arrays.equals(found, state) ? residual : operator.residual(found, TimeDifferences.STEADY);
        // The balance of a floating piece is judged by the last load that was solved for.
        operator.correction(jacobian, reactions, found, ACCURACY);
        operator.centre(solution);
        Discretisation discrete = discrete();
        discrete.log.solvedBy(jacobian.solver.method());
        discrete.log.unstable(unstable);
        return new SolvedState(
                discrete.placed, discrete.conditions, operator.state(solution, TimeDifferences.STEADY), reactions, 0);
    }
}
