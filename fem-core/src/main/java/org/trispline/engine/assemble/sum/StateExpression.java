package org.trispline.engine.assemble.sum;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.trispline.InputException;
import org.trispline.Point;
import org.trispline.engine.assemble.global.Unknowns;
import org.trispline.engine.assemble.point.Evaluation;
import org.trispline.engine.assemble.point.FeValues;
import org.trispline.engine.assemble.point.IntegrationDomain;
import org.trispline.engine.assemble.point.State;
import org.trispline.engine.lower.ExprRefusals;
import org.trispline.engine.lower.Guard;
import org.trispline.engine.lower.Lowering;
import org.trispline.engine.lower.OneSided;
import org.trispline.engine.lower.Symbol;
import org.trispline.engine.lower.weak.Statement;
import org.trispline.engine.lower.weak.Term;
import org.trispline.engine.mesh.Poles;
import org.trispline.engine.space.GluedSpace;
import org.trispline.engine.space.Location;
import org.trispline.engine.space.Surroundings;
import org.trispline.form.Expr;
import org.trispline.form.Field;
import org.trispline.form.Where;
import org.trispline.quadrature.Quadrature;

/** An expression in the fields of one state, to be read at points or integrated. */
public final class StateExpression {
    /** The same for a quotient that is 0/0 at the point. Its limit is believed if ten times as far gives the same. */
    private static final double TOWARD_A_LIMIT = 1e-6;

    private static final double SAME_LIMIT = 1e-3;

    public final Lowering lowering;
    public final Unknowns unknowns;
    public final State state;
    private final Expr expression;
    private final int[] nodes;

    public StateExpression(Expr expression, Lowering lowering, Unknowns unknowns, State state) {
        this.expression = expression;
        this.lowering = lowering;
        this.unknowns = unknowns;
        this.state = state;
        nodes = lowering.entries(expression);
        refuse(Symbol::isTest, "a test function has no value in a solution. Use the fields alone.");
        refuse(
                symbol -> Symbol.isRate(symbol) && state.rates().length == 0,
                "a steady solution has no derivative in time. Leave dt out.");
        refuse(
                symbol -> Symbol.inTime(symbol) == 2,
                "a solution holds first derivatives in time only. Take the acceleration from the equation.");
        int highest = unknowns.geometry().isAffine() ? 4 : 2;
        refuse(
                symbol -> Symbol.isState(symbol) && Symbol.order(symbol) > highest,
                highest == 2
                        ? "on mapped or curved triangles a field has derivatives up to the second only."
                        : "a field has derivatives up to the fourth only.");
    }

    private void refuse(IntPredicate sort, String problem) {
        if (lowering.reads(sort, nodes)) {
            throw ExprRefusals.refusal(expression, lowering, part -> lowering.reads(sort, part), problem);
        }
    }

    private void refuseNormal() {
        refuse(
                symbol -> Symbol.kind(symbol) == Symbol.Kind.NORMAL_X || Symbol.kind(symbol) == Symbol.Kind.NORMAL_Y,
                "the normal exists on edges only. Take an integral over a tag or the boundary.");
    }

    /** The entries at points, each as seen from within its triangle. */
    public Evaluation evaluation() {
        refuseNormal();
        ExprRefusals.requireOneSided(expression, lowering);
        return new Evaluation(lowering, unknowns.mesh(), false, new OneSided(lowering).inside(nodes));
    }

    /** The entries of the {@link #evaluation} at a point. Where they jump, the mean over the directions around it. Derivatives beside a pole are NaN. */
    public double[] at(Evaluation evaluation, Point point) {
        GluedSpace space = unknowns.geometry();
        if (lowering.order(Symbol::isState, nodes) > 0 && isBesideAPole(point)) {
            return DoubleStream.generate(() -> Double.NaN).limit(nodes.length).toArray();
        }
        FeValues feValues = new FeValues(unknowns, space, evaluation.order(), evaluation.needsSize());
        Evaluation.Worker worker = evaluation.new Worker();
        double[] values = mean(
                feValues,
                worker,
                isContinuous()
                        ? List.of(space.locate(point.x(), point.y()))
                        : Surroundings.of(space, point, Surroundings.BESIDE));
        if (!Arrays.stream(values).allMatch(Double::isFinite)) {
            double[] near = mean(feValues, worker, Surroundings.of(space, point, TOWARD_A_LIMIT));
            double[] far = mean(feValues, worker, Surroundings.of(space, point, 10 * TOWARD_A_LIMIT));
            for (int i = 0; i < values.length; i++) {
                boolean settles = Math.abs(near[i]) <= (1 + SAME_LIMIT) * Math.abs(far[i]);
                values[i] = !Double.isFinite(values[i]) && settles ? (10 * near[i] - far[i]) / 9 : values[i];
            }
        }
        return values;
    }

    /** There the surface's factors grow without bound, and multiply the spline's errors. */
    private boolean isBesideAPole(Point point) {
        BitSet poles = Poles.vertices(unknowns.mesh());
        if (poles.isEmpty()) {
            return false;
        }
        int triangle = unknowns.geometry().locate(point.x(), point.y()).triangle();
        return IntStream.range(0, 3)
                .anyMatch(corner -> poles.get(unknowns.mesh().vertex(triangle, corner)));
    }

    private boolean isContinuous() {
        return !lowering.mayJump(nodes)
                && !lowering.reads(
                        symbol -> Symbol.kind(symbol) == Symbol.Kind.SIZE
                                || (Symbol.isState(symbol) && Symbol.order(symbol) > continuousUpTo(symbol)),
                        nodes);
    }

    private int continuousUpTo(int symbol) {
        return switch (unknowns.space(Symbol.index(symbol)).continuity()) {
            case DG -> -1;
            case C0 -> 0;
            default -> 1;
        };
    }

    private double[] mean(FeValues feValues, Evaluation.Worker worker, List<Location> places) {
        double[] sums = new double[nodes.length];
        for (Location place : places) {
            feValues.moveTo(place);
            worker.run(feValues, state);
            Arrays.setAll(sums, entry -> sums[entry] + worker.result(entry)[0] / places.size());
        }
        return sums;
    }

    /** A scalar expression as a term at a place. */
    public Assembly.Placed over(Where place) {
        if (expression.isComplex()) {
            throw ExprRefusals.refusal(
                    expression, "this is complex, and one real number is needed. Take its re and im in turn.");
        }
        Where where = place.on(unknowns.mesh(), false);
        IntegrationDomain support = IntegrationDomain.of(where, unknowns.geometry());
        if (support.dimension() != 1) {
            refuseNormal();
        }
        // A coefficient beside a derivative makes a flux, and belongs to the same triangle.
        boolean sided =
                support.dimension() == 0 || (support.dimension() == 1 && lowering.order(Symbol::isState, nodes) > 0);
        int node = lowering.graph.multiply(
                lowering.metric.measure(where), sided ? new OneSided(lowering).inside(nodes)[0] : nodes[0]);
        if (!unknowns.mesh().seams().isEmpty() && expression.fields().stream().anyMatch(Field::isComplex)) {
            refuse(
                    Symbol::isFar,
                    "a solution does not know its Bloch phases, so on a periodic mesh a complex field has no jump or avg here.");
        }
        return new TwoSidedTerms(lowering, unknowns)
                .place(new Term(expression, where, node, Guard.in(expression, lowering)), support, Statement.EMPTY);
    }

    /** The integral of a term that {@link #over} made, or its value if that is at a point. */
    public double integral(Assembly.Placed term) {
        if (term.support().dimension() == 0) {
            return at(evaluation(), term.term().where().point())[0];
        }
        double[] shares = new Assembly(unknowns, lowering, Quadrature.auto(), new Log())
                .integral(term.term(), term.support(), state);
        for (int triangle = 0; triangle < shares.length; triangle++) {
            if (!Double.isFinite(shares[triangle])) {
                throw new InputException(Guard.name("The integrand", expression) + " is " + shares[triangle] + " near "
                        + unknowns.geometry().point(triangle, 1.0 / 3, 1.0 / 3)
                        + ". Look for a root or logarithm of a negative number, or a division by zero.");
            }
        }
        return Arrays.stream(shares).sum();
    }
}
