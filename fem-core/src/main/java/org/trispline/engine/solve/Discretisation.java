package org.trispline.engine.solve;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.trispline.Phase;
import org.trispline.engine.assemble.global.Unknowns;
import org.trispline.engine.assemble.point.State;
import org.trispline.engine.assemble.sum.Assembly;
import org.trispline.engine.assemble.sum.DiscreteForm;
import org.trispline.engine.assemble.sum.Log;
import org.trispline.engine.assemble.sum.Sum;
import org.trispline.engine.constrain.BoundaryFit;
import org.trispline.engine.constrain.ImposedConditions;
import org.trispline.engine.constrain.Imposition;
import org.trispline.engine.constrain.Penalties;
import org.trispline.engine.constrain.elimination.AffineConstraints;
import org.trispline.engine.lower.Lowering;
import org.trispline.engine.lower.Symbol;
import org.trispline.engine.lower.weak.Couplings;
import org.trispline.engine.lower.weak.Essential;
import org.trispline.engine.lower.weak.SplitTerm;
import org.trispline.engine.lower.weak.Term;
import org.trispline.engine.sparse.iterative.HatFunctions;
import org.trispline.engine.support.Rows;
import org.trispline.linear.LinearSolver;
import org.trispline.linear.Prolongation;
import org.trispline.linear.SparseMatrix;
import org.trispline.linear.Structure;
import org.trispline.quadrature.Quadrature;

/** One computation's equation as sums and constraints: the {@link SplitTerm} of all its terms. Use it from one thread. */
public final class Discretisation {
    /** A penalty is renewed once the state asks for this much more, or for far less. */
    private static final double PENALTY_GROWTH = 1.25;

    private static final int USUAL_NEWTON_STEPS = 60;

    public final DiscreteForm placed;
    public final ImposedConditions conditions;
    public final Unknowns unknowns;
    public final Log log = new Log();
    final Lowering lowering;
    final Quadrature quadrature;
    final Imposition imposition;
    final LinearSolver solver;
    final Assembly assembly;
    final AffineConstraints constraints;
    final BoundaryFit fit;
    final Sum linear;
    final Sum capacity;
    final Sum inertia;
    final Sum nonlinear;
    final Sum storage;
    final Sum data;
    private final IdentityHashMap<Term, SplitTerm> parts = new IdentityHashMap<>();
    private final boolean storedDiffusion;
    private final Optional<Penalties> penalties;
    /** What all matrices of the computation have in common. */
    private Structure layout;

    private double[][] penaltyValues = {};

    /** The factors of the last Jacobian, which adjoint problems use again. */
    private @Nullable ConstrainedSolver factors;

    boolean wasStable;
    int mostNewtonSteps = USUAL_NEWTON_STEPS;

    public Discretisation(DiscreteForm placed, Quadrature quadrature, Imposition imposition, LinearSolver solver) {
        this.placed = placed;
        this.quadrature = quadrature;
        this.imposition = imposition;
        this.solver = solver;
        unknowns = placed.unknowns;
        lowering = placed.lowering;
        layout = Structure.of(null).withPositions(unknowns::positions).withSeparator(unknowns.separator());
        BrokenDerivatives.requireMeant(placed);
        ThirdDerivatives.requireSpace(placed);
        conditions = new ImposedConditions(placed, imposition);
        constraints = conditions.constraints();
        fit = conditions.fit(constraints);
        penalties = conditions.nitsche().penalties();
        assembly = new Assembly(unknowns, lowering, quadrature, log);
        linear = sum(conditions.terms, SplitTerm::linear);
        capacity = sum(conditions.terms, SplitTerm::capacity);
        storage = sum(conditions.terms, SplitTerm::storage).timedAs(Phase.RESIDUAL);
        inertia = sum(conditions.terms, SplitTerm::inertia);
        nonlinear = sum(conditions.terms, SplitTerm::nonlinear).timedAs(Phase.RESIDUAL);
        data = sum(conditions.terms, SplitTerm::data);
        storedDiffusion =
                !storage.isEmpty() && !placed.mayOscillate() && !lowering.reads(Symbol::isRate, nonlinear.nodes());
    }

    /** Takes the ordering and the penalties of a nearby equation in the same unknowns. */
    public void inherit(Discretisation nearby) {
        layout = nearby.layout;
        penaltyValues = hasPenalties() ? nearby.penaltyValues : penaltyValues;
    }

    public boolean hasPenaltiesOf(Discretisation other) {
        return Arrays.deepEquals(penaltyValues, other.penaltyValues);
    }

    /** The same equation, from scratch. */
    Discretisation again(Quadrature rules) {
        return new Discretisation(placed, rules, imposition, solver);
    }

    SplitTerm parts(Term term) {
        return parts.computeIfAbsent(term, unused -> new SplitTerm(term, lowering));
    }

    Sum sum(List<Assembly.Placed> terms, Function<SplitTerm, Couplings> part) {
        return assembly.sum(terms, term -> part.apply(parts(term)));
    }

    public boolean isLinear() {
        return nonlinear.isEmpty() && storage.isEmpty();
    }

    boolean mayJumpWithState() {
        return lowering.mayJump(nonlinear.nodes()) || lowering.mayJump(storage.nodes());
    }

    /** For a start so near the solution that a long search would be in vain. */
    public void limitNewtonSteps(int most) {
        mostNewtonSteps = most;
    }

    /** Says that the start is a stable solution in a coarser space. */
    public void startsStable() {
        wasStable = true;
    }

    boolean limitsNewtonSteps() {
        return mostNewtonSteps < USUAL_NEWTON_STEPS;
    }

    /** Whether anything but the rates depends on the time. */
    public boolean readsTime() {
        return lowering.readsTime(conditions.terms.stream()
                        .mapToInt(one -> one.term().node())
                        .toArray())
                || fixedValuesVary();
    }

    public boolean fixedValuesVary() {
        return lowering.readsTime(
                placed.form.essentials().stream().mapToInt(Essential::data).toArray());
    }

    /** The state at time zero with the fields at zero, and the penalties that go with it. */
    State atRest() {
        double[][] zero = isLinear() ? new double[0][] : unknowns.split(new double[unknowns.size()]);
        State state = State.steady().with(zero, zero, 0).withAccelerations(zero);
        renewPenalties(state);
        return withPenalties(state);
    }

    /** Whether it is the diffusion of one scalar that stores all of its nonlinear capacity, as melting does. */
    public boolean isStoredDiffusion() {
        return storedDiffusion;
    }

    boolean hasPenalties() {
        return penalties.isPresent();
    }

    /** A residual without the forces on the fixed unknowns. */
    public double[] free(double[] residual) {
        double[] free = residual.clone();
        constraints.rotate(free, false);
        Arrays.stream(constraints.fixedUnknowns()).forEach(fixed -> free[fixed] = 0);
        constraints.rotate(free, true);
        return free;
    }

    State withPenalties(State state) {
        return state.withPenalties(penaltyValues);
    }

    /** Returns whether they changed. The state's rate factor is how much time weighs in them. */
    boolean renewPenalties(State state) {
        if (penalties.isEmpty()) {
            return false;
        }
        double[][] wanted = log.laps.time(Phase.SOLVE, () -> penalties.get().at(state));
        boolean changed = penaltyValues.length == 0;
        for (int field = 0; field < wanted.length && !changed; field++) {
            for (int triangle = 0; triangle < wanted[field].length; triangle++) {
                double ratio = wanted[field][triangle] / penaltyValues[field][triangle];
                changed |= ratio > PENALTY_GROWTH || ratio < 0.25;
            }
        }
        penaltyValues = changed ? wanted : penaltyValues;
        return changed;
    }

    double[] load(State state) {
        double[] load = data.vector(state);
        assembly.noteLoad();
        Rows.scale(-1, load, load, load.length);
        return load;
    }

    /** In the rotated basis. */
    public double[] fixedValues(State state) {
        return log.laps.time(Phase.SOLVE, () -> fit.values(state));
    }

    /** The matrix of the L2 product. */
    SparseMatrix l2Product() {
        return sum(placed.place(placed.form.l2Product()), SplitTerm::linear).matrix(State.steady());
    }

    /** What a solver is told of the spaces, of the order of its matrix, and of how many solves that will serve. */
    Structure structure(int order, int solves) {
        Structure plain = layout.withOrder(order).withSolves(solves);
        // No smoother copes with the full row of a number.
        return unknowns.hasNumbers() ? plain : plain.withCoarseSpace(this::hatFunctions);
    }

    private Prolongation hatFunctions() {
        List<Prolongation> bySpace =
                unknowns.spaces().stream().map(HatFunctions::in).toList();
        int components = unknowns.componentCount();
        Prolongation all = components == 1
                ? bySpace.get(0)
                : Prolongation.stacked(
                        IntStream.range(0, components)
                                .mapToObj(component -> bySpace.get(unknowns.spaceIndex(component)))
                                .toList(),
                        IntStream.range(0, components)
                                .mapToObj(component -> IntStream.range(
                                                0, unknowns.space(component).size())
                                        .map(own -> unknowns.number(component, own))
                                        .toArray())
                                .toList(),
                        unknowns.size());
        return constraints.rotatesAny()
                ? all.transformed(constraints.toFreeUnknowns(unknowns.size()))
                : all.without(constraints.fixedUnknowns());
    }

    int order() {
        return placed.order();
    }

    ConstrainedSolver factors() {
        return Objects.requireNonNull(factors, "Nothing was solved yet");
    }

    void keep(ConstrainedSolver solver) {
        factors = solver;
    }

    SolvedState finish(ConstrainedSolver solver, State state, double[] reactions, int steps) {
        keep(solver);
        unknowns.release();
        return new SolvedState(placed, conditions, state, reactions, steps);
    }
}
