package org.trispline.measure;

import java.util.Arrays;
import java.util.List;
import org.trispline.Point;
import org.trispline.engine.assemble.global.Unknowns;
import org.trispline.engine.assemble.point.Evaluation;
import org.trispline.engine.assemble.point.FeValues;
import org.trispline.engine.assemble.point.State;
import org.trispline.engine.assemble.sum.StateExpression;
import org.trispline.engine.lower.Lowering;
import org.trispline.engine.space.GluedSpace;
import org.trispline.engine.space.Location;
import org.trispline.form.Expr;
import org.trispline.form.Shape;
import org.trispline.problem.Snapshot;
import org.trispline.space.Spline;
import org.trispline.space.SplineSpace;

/** An expression in the fields of a solution, such as a stress, as a function of the place. Any number of threads may use it. */
public final class DerivedField {
    private final Shape shape;
    private final StateExpression expressed;
    private final Evaluation evaluation;
    private final GluedSpace space;
    private final BesidePoles poles;

    private DerivedField(Expr expression, Snapshot snapshot) {
        int size = expression.shape().size();
        shape = !expression.isComplex() ? expression.shape() : size == 1 ? Shape.vector(2) : Shape.matrix(2, size);
        expressed = expressed(expression, snapshot);
        space = expressed.unknowns.geometry();
        evaluation = expressed.evaluation();
        poles = new BesidePoles(space.mesh(), evaluation.order());
    }

    static StateExpression expressed(Expr expression, Snapshot snapshot) {
        Unknowns unknowns = new Unknowns(snapshot.splines().stream()
                .map(spline -> GluedSpace.of(spline.space()))
                .toList());
        State state = State.at(snapshot.time(), snapshot.time())
                .with(coefficients(snapshot.splines()), coefficients(snapshot.rates()), 0);
        return new StateExpression(
                expression, new Lowering(snapshot.fields(), unknowns.mesh().surface()), unknowns, state);
    }

    private static double[][] coefficients(List<Spline> splines) {
        return splines.stream().map(Spline::coefficients).toArray(double[][]::new);
    }

    public static DerivedField of(Expr expression, Snapshot snapshot) {
        return new DerivedField(expression, snapshot);
    }

    /** That of the expression. A complex one has two entries or rows: the real parts, and the imaginary parts. */
    public Shape shape() {
        return shape;
    }

    /** The space whose triangles and coordinates {@link Sampler} takes. */
    public SplineSpace space() {
        return space;
    }

    /** The spaces of the solution's fields, each once. */
    public List<SplineSpace> spaces() {
        return List.copyOf(expressed.unknowns.spaces());
    }

    /** The entries at a physical point, row after row. Where they jump, the mean over the directions around it; where they are 0/0, their limit. */
    public List<Double> at(double x, double y) {
        return Arrays.stream(expressed.at(evaluation, new Point(x, y))).boxed().toList();
    }

    /** A means to evaluate many points, for one thread. */
    public Sampler sampler() {
        return new Sampler();
    }

    /** Evaluates triangle by triangle, each as seen from within. Near a pole, it takes the values beside it. */
    public final class Sampler {
        private final FeValues feValues =
                new FeValues(expressed.unknowns, space, evaluation.order(), evaluation.needsSize());
        private final Evaluation.Worker worker = evaluation.new Worker();

        private Sampler() {}

        /** By entry and then point, the values at the {@link SplineSpace#point}s with these reference coordinates. */
        public double[][] on(int triangle, double[] xi, double[] eta) {
            double[] affineXi = new double[xi.length];
            double[] affineEta = new double[xi.length];
            for (int i = 0; i < xi.length; i++) {
                double retreat = poles.retreat(triangle, xi[i], eta[i]);
                Location place = space.place(
                        triangle, xi[i] + retreat * (1.0 / 3 - xi[i]), eta[i] + retreat * (1.0 / 3 - eta[i]));
                affineXi[i] = place.xi();
                affineEta[i] = place.eta();
            }
            feValues.moveTo(triangle, affineXi, affineEta);
            worker.run(feValues, expressed.state);
            double[][] values = new double[shape.size()][];
            Arrays.setAll(values, entry -> Arrays.copyOf(worker.result(entry), xi.length));
            return values;
        }
    }
}
