package org.trispline.engine.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.trispline.Phase;
import org.trispline.engine.assemble.point.State;
import org.trispline.engine.assemble.sum.DiscreteForm;
import org.trispline.engine.lower.Lowering;
import org.trispline.engine.lower.Unsteady;
import org.trispline.engine.lower.weak.Statement;
import org.trispline.engine.lower.weak.WeakForm;
import org.trispline.engine.support.Rows;
import org.trispline.form.Expr;
import org.trispline.form.Field;
import org.trispline.form.Forms;
import org.trispline.form.Where;
import org.trispline.formula.Formula;
import org.trispline.linear.SparseMatrix;
import org.trispline.quadrature.Quadrature;
import org.trispline.space.Continuity;
import org.trispline.space.SplineSpace;

/** The first guess for a nonlinear equation. */
final class InitialGuess {
    /** The weight of a field's value beside its derivatives, which only holds what no condition reaches. */
    private static final double SLIGHT = 1e-8;

    private static final double PENALTY = 100;

    private InitialGuess() {}

    /** Each field as given, if {@code asGiven}, or else the smoothest that meets its conditions. A known solution is not used, or no study would test Newton's method. */
    static double[] guess(Discretisation discrete, boolean asGiven) {
        return guess(discrete, asGiven, new double[discrete.unknowns.size()]);
    }

    /** What the load would do to a membrane. That suits an equation that degenerates at rest, as the p-Laplacian does. */
    static double[] deflected(Discretisation discrete) {
        return guess(discrete, false, discrete.load(discrete.atRest()));
    }

    /** For an equation that is undefined at zero. */
    static double[] ones(Discretisation discrete) {
        double[] state = new double[discrete.unknowns.size()];
        for (int component = 0; component < discrete.unknowns.componentCount(); component++) {
            discrete.unknowns.add(
                    component,
                    discrete.unknowns
                            .space(component)
                            .interpolate(Formula.constant(1))
                            .coefficients(),
                    state);
        }
        return state;
    }

    /** The inner product of each field's highest derivatives and of its values. */
    static SparseMatrix metric(Discretisation discrete) {
        return smoothing(discrete, 1, List.of()).linear.matrix(State.steady());
    }

    private static double[] guess(Discretisation discrete, boolean asGiven, double[] load) {
        double[] state = new double[discrete.unknowns.size()];
        Lowering lowering = discrete.lowering;
        IntFunction<Optional<Expr>> initial = field -> discrete.placed
                .form
                .statement
                .value(false, lowering.fields().get(field))
                .filter(unused -> asGiven);
        boolean lifts = Rows.dot(load, load) > 0
                || discrete.placed.form.essentials().stream()
                        .anyMatch(essential -> essential.data() != lowering.graph.zero
                                && initial.apply(essential.field()).isEmpty());
        double[][] lifted = lifts ? smoothest(discrete, load) : discrete.unknowns.split(new double[state.length]);
        for (int component = 0; component < lowering.componentCount(); component++) {
            int field = lowering.fieldOf(component);
            int place = component - lowering.firstComponent(field);
            SplineSpace space = discrete.unknowns.space(component);
            discrete.unknowns.add(
                    component,
                    initial.apply(field)
                            .map(given -> space.interpolate(Unsteady.freeze(
                                            given.parts().get(place).asData(), 0))
                                    .coefficients())
                            .orElse(lifted[component]),
                    state);
        }
        return state;
    }

    private static Discretisation smoothing(Discretisation discrete, double weightOfValues, List<Statement.Fix> fixes) {
        Statement own = discrete.placed.form.statement;
        List<Field> fields = discrete.lowering.fields();
        List<Statement.Integral> energies = new ArrayList<>();
        for (int index = 0; index < fields.size(); index++) {
            int order = Math.max(discrete.placed.order(index), discrete.placed.smoothness(index) - 1);
            List<Expr> derivatives = List.of(fields.get(index));
            Continuity continuity = discrete.unknowns
                    .space(discrete.lowering.firstComponent(index))
                    .continuity();
            int continuous = continuity == Continuity.DG ? 0 : continuity == Continuity.C0 ? 1 : order;
            for (int taken = 0; taken < order; taken++) {
                if (taken >= continuous && discrete.placed.form.couplesNeighbours()) {
                    energies.add(penalty(derivatives, 2 * (order - taken) - 1));
                }
                derivatives = derivatives.stream()
                        .flatMap(one -> Stream.of(Forms.dx(one), Forms.dy(one), Forms.dz(one)))
                        .toList();
            }
            Expr values = fields.get(index)
                    .inner(Forms.conj(fields.get(index)))
                    .times(weightOfValues
                            / Math.pow(discrete.unknowns.geometry().area(), order));
            energies.add(new Statement.Integral(
                    Statement.Use.ENERGY,
                    derivatives.stream().map(one -> one.inner(Forms.conj(one))).reduce(values, Expr::plus),
                    continuous < order ? Where.TRIANGLES : Where.DOMAIN));
        }
        DiscreteForm placed = new DiscreteForm(
                new WeakForm(
                        new Statement(fields, energies, fixes, own.given(), false, own.phases()),
                        discrete.unknowns.mesh()),
                discrete.unknowns);
        return new Discretisation(placed, Quadrature.auto(), discrete.imposition, discrete.solver);
    }

    /** A guess need not be consistent, so a penalty alone holds the triangles together. */
    private static Statement.Integral penalty(List<Expr> jumping, int power) {
        Expr squares = jumping.stream()
                .map(Forms::jump)
                .map(one -> one.inner(Forms.conj(one)))
                .reduce(Expr::plus)
                .orElseThrow();
        return new Statement.Integral(
                Statement.Use.ENERGY, squares.times(PENALTY).over(Forms.H.power(power)), Where.EDGES);
    }

    private static double[][] smoothest(Discretisation discrete, double[] load) {
        return discrete.log.laps.time(Phase.SOLVE, () -> {
            Discretisation smooth = smoothing(discrete, SLIGHT, discrete.placed.form.statement.fixes());
            State state = smooth.atRest();
            double[] right = smooth.load(state);
            Rows.addScaled(1, load, right);
            ConstrainedSolver solver = new ConstrainedSolver(
                    smooth,
                    smooth.linear.matrix(state),
                    new FloatingPieces(smooth),
                    smooth.structure(smooth.order(), 1));
            return discrete.unknowns.split(solver.solve(right, smooth.fixedValues(state)));
        });
    }
}
