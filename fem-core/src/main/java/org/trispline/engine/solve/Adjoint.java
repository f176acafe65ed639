package org.trispline.engine.solve;

import java.util.Arrays;
import java.util.List;
import org.trispline.engine.assemble.point.State;
import org.trispline.engine.assemble.sum.Assembly;
import org.trispline.engine.assemble.sum.Log;
import org.trispline.engine.lower.Lowering;
import org.trispline.engine.lower.weak.SplitTerm;
import org.trispline.engine.support.Rows;
import org.trispline.quadrature.Quadrature;

/**
 * The transposed linearisation of a steady equation about its solution, solved with the factors at hand. Loaded by the
 * variation of a goal, its solution says how much the residual at each place changes that goal.
 */
public final class Adjoint {
    private final Discretisation discrete;
    private final State state;

    /** The discretisation must just have given this state. */
    public Adjoint(Discretisation discrete, State state) {
        this.discrete = discrete;
        this.state = state;
    }

    /** The variation of some integrals over triangles or sides, against each basis function. */
    public double[] load(List<Assembly.Placed> goal) {
        Lowering lowering = discrete.lowering;
        return new Assembly(discrete.unknowns, lowering, Quadrature.auto(), new Log())
                .sum(goal, term -> SplitTerm.residual(term.with(lowering.variation(term.node())), lowering))
                .vector(state);
    }

    /** Whether a load belongs to the mean of a field that nothing holds, which is set and so has no error. */
    public boolean isNormalisation(double[] load) {
        double[] rest = discrete.factors().balanced(load);
        return Rows.dot(rest, rest) < 1e-16 * Rows.dot(load, load);
    }

    /**
     * For each load, the state with the adjoint solution as its auxiliary field. Where a condition holds the fields, that
     * solution equals its lifting. An iterative solver may miss it by the share {@code accuracy}.
     */
    public List<State> solve(List<double[]> loads, List<double[]> liftings, double accuracy) {
        return Arrays.stream(discrete.factors().solveTransposed(loads, liftings, accuracy))
                .map(solution -> state.withAuxiliary(discrete.unknowns.split(solution)))
                .toList();
    }
}
