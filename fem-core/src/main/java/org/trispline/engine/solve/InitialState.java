package org.trispline.engine.solve;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import org.trispline.InputException;
import org.trispline.Phase;
import org.trispline.engine.assemble.point.Probe;
import org.trispline.engine.assemble.point.State;
import org.trispline.engine.assemble.sum.DiscreteForm;
import org.trispline.engine.assemble.sum.Sum;
import org.trispline.engine.constrain.DirichletSide;
import org.trispline.engine.graph.Graph;
import org.trispline.engine.graph.Op;
import org.trispline.engine.lower.Lowering;
import org.trispline.engine.lower.Symbol;
import org.trispline.engine.lower.Unsteady;
import org.trispline.engine.lower.weak.Essential;
import org.trispline.engine.lower.weak.SplitTerm;
import org.trispline.engine.lower.weak.Statement;
import org.trispline.engine.lower.weak.Term;
import org.trispline.engine.lower.weak.WeakForm;
import org.trispline.engine.support.Lazy;
import org.trispline.engine.support.Rows;
import org.trispline.form.Forms;
import org.trispline.form.Where;

/** The state and the rates at t = 0: what was given, or else the known solution, projected in L2 under the strong conditions. */
public final class InitialState {
    /** A misfit of this share of the first state is more than a coarse mesh leaves. */
    private static final double NOTICEABLE = 0.1;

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

    /** The first state as it was given, with no regard to the conditions. */
    public double[] interpolated() {
        double[] state = new double[discrete.unknowns.size()];
        for (int component = 0; component < discrete.unknowns.componentCount(); component++) {
            int field = discrete.lowering.fieldOf(component);
            int index = component;
            discrete.placed
                    .form
                    .statement
                    .value(false, discrete.lowering.fields().get(field))
                    .or(() -> discrete.placed.form.statement.value(
                            true, discrete.lowering.fields().get(field)))
                    .map(given -> given.entries().get(index - discrete.lowering.firstComponent(field)))
                    .map(entry -> discrete.unknowns.space(index).interpolate(Unsteady.freeze(entry.asData(), 0)))
                    .ifPresent(spline -> discrete.unknowns.add(index, spline.coefficients(), state));
        }
        return state;
    }

    /**
     * Whether a viscous term meets fixed values that the first state lacks, and so turns their jump into an impulse.
     *
     * @throws InputException where Nitsche's method holds them, as it would let them creep in instead
     */
    public boolean jumpsAgainstViscosity() {
        DiscreteForm placed = discrete.placed;
        Lowering lowering = discrete.lowering;
        Graph graph = lowering.graph;
        if (!lowering.reads(symbol -> Symbol.inTime(symbol) == 1 && Symbol.order(symbol) > 0, placed.integrand())) {
            return false;
        }
        double[] first = interpolated();
        double size = Arrays.stream(first).map(Math::abs).max().orElse(0);
        double length = Math.sqrt(discrete.unknowns.geometry().area());
        State state = start.with(discrete.unknowns.split(first), new double[0][], 0);
        IdentityHashMap<Essential, Probe> probes = new IdentityHashMap<>();
        boolean jumps = false;
        for (DirichletSide dirichlet : discrete.conditions.dirichletSides) {
            Probe probe = probes.computeIfAbsent(dirichlet.essential, essential -> {
                int misfit = graph.subtract(essential.trace(lowering, Symbol.Kind.VALUE), essential.data());
                return new Probe(placed.unknowns, placed.evaluation(true, graph.apply(Op.ABS, misfit)), 0);
            });
            if (probe.on(dirichlet.side, state).mean(0) * Math.pow(length, dirichlet.order) > NOTICEABLE * size) {
                jumps = true;
                if (dirichlet.isWeak()) {
                    throw new InputException(
                            "The first state lacks the values that are fixed on " + dirichlet.essential.where()
                                    + ", and with damping in the stiffness Nitsche's method cannot pass that jump. Give a first state"
                                    + " that has them, or switch them on after t = 0, as in t > 1e-9.");
                }
            }
        }
        return jumps;
    }

    private double[] projected(Statement.Role role, double[] fixedValues) {
        Sum moments = discrete.sum(discrete.placed.place(terms(discrete.placed.form, role)), SplitTerm::data);
        if (moments.isEmpty() && Arrays.stream(fixedValues).allMatch(value -> value == 0)) {
            return new double[fixedValues.length];
        }
        double[] load = moments.vector(start);
        return discrete.log.laps.time(Phase.SOLVE, () -> projector.get().solve(load, fixedValues));
    }
}
