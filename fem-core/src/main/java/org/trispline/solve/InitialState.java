package org.trispline.solve;

import java.util.Arrays;
import java.util.List;
import org.trispline.assembly.point.State;
import org.trispline.assembly.sum.Log;
import org.trispline.assembly.sum.Sum;
import org.trispline.form.Forms;
import org.trispline.form.Where;
import org.trispline.form.weak.Parts;
import org.trispline.form.weak.Statement;
import org.trispline.form.weak.Term;
import org.trispline.form.weak.WeakForm;
import org.trispline.support.Lazy;
import org.trispline.support.Rows;

/** The state and the rates at t = 0: what was given, or else the known solution, projected in L2 under the strong conditions. */
public final class InitialState {
    private final Discretisation discrete;
    private final State start;
    private final Lazy<ConstrainedSolver> projector;

    /** Data that jump at t = 0 are read at {@code instant}, just after it. */
    public InitialState(Discretisation discrete, double instant) {
        this.discrete = discrete;
        start = State.at(0, instant);
        projector = new Lazy<>(() -> new ConstrainedSolver(
                discrete, discrete.l2Product(), new FloatingPieces(discrete), discrete.structure(0, 1)));
    }

    /** Each field's first state, or first rate, against its test function. */
    public static List<Term> terms(WeakForm form, Statement.Role role) {
        boolean ofRate = role == Statement.Role.INITIAL_RATE;
        return form.lowering.fields().stream()
                .flatMap(field -> form
                        .statement
                        .value(role, field)
                        .or(() -> form.statement
                                .value(true, field)
                                .filter(known -> !ofRate || form.orderInTime() == 2)
                                .map(known -> ofRate ? Forms.dt(known) : known))
                        .map(value -> value.named(ofRate ? "The initial rate" : "The initial state"))
                        .map(value -> Term.of(value.inner(Forms.test(field)), Where.DOMAIN, form.lowering))
                        .stream())
                .toList();
    }

    /** By component, the coefficients of the first states or the first rates, as if no fixed value moved. */
    public double[][] components(Statement.Role role) {
        return discrete.unknowns.split(
                role == Statement.Role.INITIAL_RATE ? projected(role, new double[discrete.unknowns.size()]) : values());
    }

    public double[] values() {
        return projected(Statement.Role.INITIAL_STATE, discrete.fixedValues(start));
    }

    /** Fixed values get the slope of their parabola through three instants, as a lambda has no derivative. */
    public double[] rates(double instant) {
        double[] slopes = new double[discrete.unknowns.size()];
        double[] weights = {-1.5, 2, -0.5};
        for (int i = 0; i < weights.length && discrete.fixedValuesVary(); i++) {
            Rows.addScaled(
                    weights[i] / instant, discrete.fixedValues(State.at(i * instant, start.insideTime())), slopes);
        }
        return projected(Statement.Role.INITIAL_RATE, slopes);
    }

    private double[] projected(Statement.Role role, double[] fixedValues) {
        Sum moments = discrete.sum(discrete.placed.place(terms(discrete.placed.form, role)), Parts::data);
        if (moments.isEmpty() && Arrays.stream(fixedValues).allMatch(value -> value == 0)) {
            return new double[fixedValues.length];
        }
        double[] load = moments.vector(start);
        return discrete.log.laps.time(Log.Work.SOLVE, () -> projector.get().solve(load, fixedValues));
    }
}
