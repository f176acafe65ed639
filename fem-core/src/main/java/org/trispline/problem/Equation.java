package org.trispline.problem;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.trispline.InputException;
import org.trispline.ScalarField;
import org.trispline.engine.assemble.sum.DiscreteForm;
import org.trispline.engine.constrain.AmbiguousDomain;
import org.trispline.engine.lower.Symbol;
import org.trispline.engine.lower.weak.Statement;
import org.trispline.engine.lower.weak.WeakForm;
import org.trispline.engine.solve.FieldSpaces;
import org.trispline.engine.space.GluedSpace;
import org.trispline.engine.support.Lazy;
import org.trispline.engine.support.Numbers;
import org.trispline.form.Expr;
import org.trispline.form.Field;
import org.trispline.form.Scope;
import org.trispline.form.Where;
import org.trispline.formula.Formula;
import org.trispline.mesh.Mesh;
import org.trispline.space.SplineSpace;

/**
 * Any equation or system, from its weak form: the integrals add up to zero for every test function. It may be nonlinear, and
 * may hold derivatives in time. Nothing is fixed unless {@link #fix} asks for it. A place is written as {@link Where#parse}
 * reads it, and periodic sides belong to the mesh.
 *
 * <pre>{@code
 * Field u = Field.scalar("u");
 * Equation flow = Equation.weak(grad(u).dot(grad(test(u))).minus(test(u))).fix(u, 0, "left");
 * }</pre>
 */
public final class Equation extends Problem {
    private static final int MAX_STEPS = 100_000_000;

    private final Statement statement;
    private final Run run;

    /** It is only read, so threads may share it. */
    private final Lazy<WeakForm> inspected = new Lazy<>(this::inspect);

    /** How far a solve goes in time, if at all, and where Newton's method starts. */
    private record Run(OptionalDouble endTime, int steps, double tolerance, Scheme scheme, Optional<Start> start) {}

    private record Start(Snapshot fields, boolean onBranch) {}

    private Equation(Statement statement, Run run) {
        this.statement = statement;
        this.run = run;
    }

    /** An equation with no terms yet, whose results list these fields first and in this order. */
    public static Equation of(Field... fields) {
        Statement statement = Statement.EMPTY;
        for (Field field : fields) {
            statement = statement.with(field);
        }
        return new Equation(statement, new Run(OptionalDouble.empty(), 0, 0, Scheme.AUTO, Optional.empty()));
    }

    /** The equation of one integral over the domain. */
    public static Equation weak(Expr integrand) {
        return of().plus(integrand);
    }

    /** The equation that makes the integral of this density stationary. */
    public static Equation energy(Expr density) {
        return of().plusEnergy(density);
    }

    /** The equation of an integrand in the scalar field {@code u} and its test function {@code v}. */
    public static Equation parse(String integrand) {
        return weak(Scope.of(Field.scalar("u")).parse(integrand));
    }

    public Equation plus(Expr integrand) {
        return plus(integrand, Where.DOMAIN);
    }

    public Equation plus(Expr integrand, String where) {
        return plus(integrand, Where.parse(where));
    }

    /** Adds an integral over a region or along edges, or a value at a point. */
    public Equation plus(Expr integrand, Where where) {
        return with(statement.with(new Statement.Integral(Statement.Use.WEAK, integrand, where)));
    }

    public Equation plusEnergy(Expr density) {
        return plusEnergy(density, Where.DOMAIN);
    }

    public Equation plusEnergy(Expr density, String where) {
        return plusEnergy(density, Where.parse(where));
    }

    /** Adds the first variation of an integral. */
    public Equation plusEnergy(Expr density, Where where) {
        return with(statement.with(new Statement.Integral(Statement.Use.ENERGY, density, where)));
    }

    public Equation mass(Expr integrand) {
        return mass(integrand, Where.DOMAIN);
    }

    public Equation mass(Expr integrand, String where) {
        return mass(integrand, Where.parse(where));
    }

    /** Adds to the right side of the eigenvalue problem a(u, v) = λ b(u, v), which is otherwise the L2 product. */
    public Equation mass(Expr integrand, Where where) {
        return with(statement.with(new Statement.Integral(Statement.Use.MASS, integrand, where)));
    }

    public Equation fix(Expr left, double value, String where) {
        return fix(left, Expr.of(value), where);
    }

    public Equation fix(Expr left, Expr value, String where) {
        return fix(left, value, Where.parse(where));
    }

    /**
     * Adds an essential condition on edges or at a point. The left side is a field, a component, a combination of components
     * such as {@code u.dot(N)}, or a slope {@code dn(u)}. On one edge, a later condition replaces an earlier one.
     */
    public Equation fix(Expr left, Expr value, Where where) {
        return with(statement.with(new Statement.Fix(left, Optional.of(value), where)));
    }

    /** Fixes the left side at the known solution's values, or at zero if there is none. */
    public Equation fix(Expr left, Where where) {
        return with(statement.with(new Statement.Fix(left, Optional.empty(), where)));
    }

    /**
     * Gives the seam with this tag a Bloch phase: on its other side, complex fields are exp(i angle) times what they are on
     * this one. Real fields stay periodic.
     */
    public Equation bloch(String tag, double angle) {
        if (!Double.isFinite(angle)) {
            throw new InputException("The Bloch phase of '" + tag + "' is " + angle + ": give an angle in radians.");
        }
        return with(statement.with(new Statement.BlochPhase(tag, angle)));
    }

    /** A field's state at t = 0, or the first guess of Newton's method. */
    public Equation initial(Field field, Expr state) {
        return with(statement.with(new Statement.Given(Statement.Role.INITIAL_STATE, field, state)));
    }

    /** A field's derivative in time at t = 0, where the equation holds its second. By default it is zero, or the known solution's. */
    public Equation initialRate(Field field, Expr rate) {
        return with(statement.with(new Statement.Given(Statement.Role.INITIAL_RATE, field, rate)));
    }

    @Override
    public Equation startingFrom(Snapshot fields) {
        return startingFrom(fields, staysOnBranch());
    }

    Equation startingFrom(Snapshot fields, boolean onBranch) {
        Start start = new Start(fields, onBranch);
        return new Equation(statement, new Run(run.endTime, run.steps, run.tolerance, run.scheme, Optional.of(start)));
    }

    /**
     * Names the field's solution, and derives from it the source, edge loads and fixed values that the equation does not
     * state. One that {@link Expr#holdsData holds data} is a reference, and only {@link #known}.
     */
    public Equation exact(Field field, Expr solution) {
        Statement named = known(field, solution).statement;
        Statement changed = solution.holdsData() ? named : named.deriving();
        if (changed.derivesData()
                && changed.given().stream()
                        .anyMatch(one -> one.role() == Statement.Role.KNOWN_SOLUTION
                                && one.value().holdsData())) {
            throw new InputException("Known solutions that are formulas change the loads, and those that hold data do"
                    + " not: give the same kind for every field.");
        }
        return with(changed);
    }

    /** Names a field's solution, for errors and for conditions without values. The terms stay as they are. */
    public Equation known(Field field, Expr solution) {
        return with(statement.with(new Statement.Given(Statement.Role.KNOWN_SOLUTION, field, solution)));
    }

    /** Runs an equation with derivatives in time from t = 0 to this time. The steps adapt, so that the result is within 1%. */
    public Equation until(double endTime) {
        if (!(endTime > 0) || Double.isInfinite(endTime)) {
            throw new InputException("Cannot reach time " + Numbers.brief(endTime) + ": give a positive end time.");
        }
        return new Equation(statement, new Run(OptionalDouble.of(endTime), 0, run.tolerance, run.scheme, run.start));
    }

    /** The same in equal steps. A warning says if they are too long for 1%. */
    public Equation until(double endTime, int steps) {
        if (!(endTime > 0) || Double.isInfinite(endTime) || steps < 1 || steps > MAX_STEPS) {
            throw new InputException("Cannot reach time " + Numbers.brief(endTime) + " in " + steps
                    + " steps: give a positive end time and 1 to " + MAX_STEPS + " steps.");
        }
        return new Equation(
                statement, new Run(OptionalDouble.of(endTime), steps, run.tolerance, run.scheme, run.start));
    }

    public Equation scheme(Scheme scheme) {
        return new Equation(statement, new Run(run.endTime, run.steps, run.tolerance, scheme, run.start));
    }

    /** Lets the steps adapt, until their share in the result's relative error is below this. An equal step is only the first. */
    public Equation adaptingSteps(double tolerance) {
        if (!(tolerance >= 1e-12 && tolerance < 1)) {
            throw new InputException("Time steps cannot meet a tolerance of " + Numbers.brief(tolerance)
                    + ": give one from 1e-12 to below 1, such as 1e-4.");
        }
        return new Equation(statement, new Run(run.endTime, run.steps, tolerance, run.scheme, run.start));
    }

    private Equation with(Statement changed) {
        return new Equation(changed, run);
    }

    public List<Field> fields() {
        return statement.fields();
    }

    /** Whether any term has a derivative in time. */
    public boolean isTimeDependent() {
        return inspected.get().hasRates();
    }

    public OptionalDouble endTime() {
        return run.endTime;
    }

    /** The number of equal steps; zero if none was given. */
    public int steps() {
        return run.steps;
    }

    public Scheme scheme() {
        return run.scheme;
    }

    /** Whether it runs in time, in steps of one length. */
    public boolean hasEqualSteps() {
        return run.steps > 0 && run.tolerance == 0;
    }

    /** The order in time of equal steps under its scheme, for a smooth solution. */
    public int stepOrder() {
        WeakForm form = inspected.get();
        if (run.scheme == Scheme.CONSERVING && !form.isReversible()) {
            return 2;
        }
        return form.orderInTime() == 2 ? 4 : 3;
    }

    /** The tolerance of {@link #adaptingSteps}, or zero. */
    public double stepTolerance() {
        return run.tolerance;
    }

    Optional<Snapshot> start() {
        return run.start.map(Start::fields);
    }

    boolean staysOnBranch() {
        return run.start.filter(Start::onBranch).isPresent();
    }

    /** Whether it is steady and nonlinear, so that its start matters. */
    boolean hasBranches() {
        WeakForm form = inspected.get();
        return !form.hasRates()
                && form.terms().stream().anyMatch(term -> form.lowering.degreeIn(Symbol::isState, term.node()) > 1);
    }

    @Override
    public Equation weakForm() {
        return this;
    }

    @Override
    public int energyOrder() {
        return fields().stream().mapToInt(this::energyOrder).max().orElse(0);
    }

    /** The highest derivative of one field or of its test function. */
    public int energyOrder(Field field) {
        WeakForm form = inspected.get();
        return form.order(form.lowering.indexOf(field), form.terms());
    }

    /** The known solution of the first field, if one was given and it is a scalar. In time, it is that at the end. */
    public Optional<Formula> exact() {
        return fields().stream()
                .findFirst()
                .map(this::exact)
                .filter(parts -> parts.size() == 1)
                .map(parts -> parts.get(0));
    }

    /** The formulas of a field's known solution at the end time, one for each component; none if they are not known. */
    public List<Formula> exact(Field field) {
        List<ScalarField> functions = reference(field);
        return functions.stream().allMatch(Formula.class::isInstance)
                ? functions.stream().map(Formula.class::cast).toList()
                : List.of();
    }

    /** The same where they may hold data: what errors are measured against. None if their derivatives are not known. */
    public List<ScalarField> reference(Field field) {
        List<ScalarField> functions = statement.value(true, field).stream()
                .flatMap(whole -> whole.parts().stream())
                .flatMap(part -> part.asDifferentiable(run.endTime).stream())
                .toList();
        return functions.size() == field.components() ? functions : List.of();
    }

    String summary() {
        return statement.fields().stream().map(Field::name).collect(Collectors.joining(", ", "for ", ""))
                + (run.endTime.isEmpty() ? "" : ", until t = " + Numbers.brief(run.endTime.getAsDouble()))
                + (hasEqualSteps() ? " in " + run.steps + " steps" : "");
    }

    /** It must only be read. */
    WeakForm inspected() {
        return inspected.get();
    }

    private WeakForm inspect() {
        return new WeakForm(statement);
    }

    /** A new one each time, as its graph grows with use. */
    WeakForm lowered(Mesh mesh) {
        return new WeakForm(statement, mesh);
    }

    DiscreteForm placedIn(SplineSpace space) {
        AmbiguousDomain.refuse(statement, GluedSpace.of(space));
        WeakForm form = lowered(space.mesh());
        return new DiscreteForm(form, FieldSpaces.of(form, space));
    }
}
