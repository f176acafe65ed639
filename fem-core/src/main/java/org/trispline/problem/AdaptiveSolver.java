package org.trispline.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.trispline.InputException;
import org.trispline.Point;
import org.trispline.engine.adapt.AccuracyTarget;
import org.trispline.engine.adapt.AdaptiveProblem;
import org.trispline.engine.adapt.Checked;
import org.trispline.engine.adapt.ErrorControl;
import org.trispline.engine.adapt.Spaces;
import org.trispline.engine.assemble.point.State;
import org.trispline.engine.assemble.sum.DiscreteForm;
import org.trispline.engine.assemble.sum.StateExpression;
import org.trispline.engine.constrain.AmbiguousDomain;
import org.trispline.engine.estimate.goal.GoalRequest;
import org.trispline.engine.estimate.goal.ModeEstimator;
import org.trispline.engine.estimate.goal.SingularPoint;
import org.trispline.engine.estimate.goal.SingularPoints;
import org.trispline.engine.estimate.goal.SolutionEstimator;
import org.trispline.engine.lower.weak.Statement;
import org.trispline.engine.lower.weak.Term;
import org.trispline.engine.lower.weak.WeakForm;
import org.trispline.engine.problem.ProblemAccess;
import org.trispline.engine.problem.Watchers;
import org.trispline.engine.solve.FieldSpaces;
import org.trispline.engine.solve.InitialState;
import org.trispline.engine.solve.ModeSolver;
import org.trispline.engine.solve.SolvedState;
import org.trispline.engine.space.GluedSpace;
import org.trispline.form.Expr;
import org.trispline.form.Field;
import org.trispline.form.Where;
import org.trispline.mesh.Mesh;
import org.trispline.space.SplineSpace;

/**
 * Checks the numbers of a problem, and refines for them as far as a {@link AccuracyTarget} allows. Use it from one thread.
 */
final class AdaptiveSolver implements ProblemAccess.Solver {
    /** A space needs this many unknowns for each eigenvalue. */
    private static final int UNKNOWNS_PER_MODE = 4;

    /** In a large space, Newton's method gets only so many steps from a coarser solution. */
    private static final int STEPS_FROM_COARSER = 20;

    private static final int MANY_UNKNOWNS = 8000;

    /** Data that vary in time are looked at so often. */
    private static final int PHASES = 12;

    private final Problem problem;
    private final SpaceChoice choice;
    private final Numerics numerics;
    private final AccuracyTarget accuracy;
    private final WeakForm form;
    private Equation equation;

    /** Whether the equation starts from its solution in an earlier space. */
    private boolean continued;

    /** Whether that solution was stable. */
    private boolean stable;

    /** The last space that was placed, as the loop asks for each more than once. */
    private @Nullable SplineSpace lastSpace;

    private @Nullable DiscreteForm lastPlaced;

    AdaptiveSolver(Problem problem, SpaceChoice choice, Numerics numerics, AccuracyTarget accuracy, Mesh mesh) {
        this.problem = problem;
        this.choice = choice.suiting(problem);
        this.numerics = numerics;
        this.accuracy = accuracy;
        equation = problem.weakForm();
        form = equation.lowered(mesh);
    }

    static List<SingularPoint> singularPoints(Problem problem, SplineSpace space) {
        return SingularPoints.of(problem.weakForm().placedIn(space), 0);
    }

    /** The integral of each component. */
    static List<GoalRequest> integralsOf(List<Field> fields) {
        return fields.stream()
                .flatMap(field -> field.parts().stream())
                .map(entry -> new GoalRequest(entry, Where.DOMAIN, Optional.empty(), false))
                .toList();
    }

    @Override
    public Checked<Solution> solve(SplineSpace given, List<GoalRequest> asked, boolean withFluxes, Watchers watchers) {
        List<GoalRequest> requests = GoalRequest.on(given.mesh(), asked);
        return equation.endTime().isPresent() && form.hasRates()
                ? inTime(given, requests, withFluxes, watchers)
                : steady(given, requests, withFluxes);
    }

    private Checked<Solution> steady(SplineSpace given, List<GoalRequest> requests, boolean withFluxes) {
        return control(given, new Asked<Solution>(requests, 0) {
            @Override
            Answer<Solution> compute(DiscreteForm placed) {
                Computation computation = computation(placed);
                if (continued && placed.unknowns.size() > MANY_UNKNOWNS) {
                    computation.discrete.limitNewtonSteps(STEPS_FROM_COARSER);
                }
                if (stable) {
                    computation.discrete.startsStable();
                }
                Solution solution = computation.solve();
                stable = solution.diagnostics().unstable().orElse(1) == 0;
                if (solution.diagnostics().iterations() > 0) {
                    equation = equation.startingFrom(solution.snapshot());
                    continued = true;
                }
                SolvedState solved = solution.solved();
                return new Answer<>(
                        solution,
                        solved.state(),
                        sample -> new SolutionEstimator(
                                computation.discrete, solved, requests, withFluxes, sample, choice.map()));
            }
        });
    }

    private Checked<Solution> inTime(
            SplineSpace given, List<GoalRequest> requests, boolean withFluxes, Watchers watchers) {
        List<Term> firstStates = Stream.of(Statement.Role.INITIAL_STATE, Statement.Role.INITIAL_RATE)
                .flatMap(role -> InitialState.terms(form, role).stream())
                .toList();
        if (accuracy.start() != AccuracyTarget.Start.KEPT
                && firstStates.stream().anyMatch(term -> form.lowering.isNoise(term.node()))) {
            // Noise is another function in each space, and whoever fixes the steps wants just one course of it.
            AdaptiveSolver ofOneDraw = equation.hasEqualSteps()
                    ? new AdaptiveSolver(problem, choice, numerics, accuracy.keepingSpace(), given.mesh())
                    : new AdaptiveSolver(withNoiseDrawn(given), choice, numerics, accuracy, given.mesh());
            return ofOneDraw.solve(given, requests, withFluxes, watchers);
        }
        TimeRun run = new TimeRun(equation, placedIn(given), requests, withFluxes, accuracy, watchers);
        Checked<TimeRun.Shown> checked = control(given, new Asked<TimeRun.Shown>(requests, 0) {
            @Override
            public List<Term> otherTerms(DiscreteForm placed) {
                return Stream.concat(
                                super.otherTerms(placed).stream(),
                                firstStates.stream()
                                        .filter(term -> !form.lowering.isNoise(term.node()))
                                        .map(term -> term.with(form.lowering.atTime(0, term.node()))))
                        .toList();
            }

            @Override
            public double[] times() {
                return run.timeline.phases(PHASES);
            }

            @Override
            public boolean isExpensive() {
                return run.workload.isSpentOnExtras();
            }

            @Override
            Answer<TimeRun.Shown> compute(DiscreteForm placed) {
                return run.answer(computation(placed).prepared(), () -> computation(placed), choice.map());
            }
        });
        watchers.observer().ifPresent(checked.result().replay());
        Checked<Solution> solved = checked.with(checked.result().solution());
        return equation.hasEqualSteps() ? solved.inEqualSteps(accuracy.tolerance()) : solved;
    }

    /** The equation from the splines that the given space makes of its first states. */
    private Equation withNoiseDrawn(SplineSpace given) {
        Computation computation = computation(placedIn(given));
        InitialState initial = new InitialState(computation.discrete, 0);
        Equation drawn = equation;
        for (Statement.Given first : form.statement.given()) {
            if (Arrays.stream(form.lowering.entries(first.value())).anyMatch(form.lowering::isNoise)) {
                double[][] parts = initial.components(first.role());
                List<Expr> splines =
                        computation.snapshot(State.steady().with(parts, parts, 0)).splines(first.field()).stream()
                                .map(Expr::of)
                                .toList();
                Expr value = first.field().fromParts(splines);
                drawn = first.role() == Statement.Role.INITIAL_RATE
                        ? drawn.initialRate(first.field(), value)
                        : drawn.initial(first.field(), value);
            }
        }
        return drawn;
    }

    @Override
    public Checked<Modes> modes(
            SplineSpace given, int count, Optional<Complex> target, int shown, List<GoalRequest> asked) {
        List<GoalRequest> requests = GoalRequest.on(given.mesh(), asked);
        for (Term mass : accuracy.start() == AccuracyTarget.Start.KEPT ? List.<Term>of() : form.masses()) {
            if (mass.where().on(given.mesh(), false).kind() == Where.Kind.POINT
                    && equation.placedIn(given).order() == 1) {
                throw new InputException(
                        "The mass at " + mass.where()
                                + " has no size, and in a second-order equation its eigenvalue then falls to zero as the mesh is refined. Spread it over a small region of its true size.");
            }
        }
        // The first space decides whether imaginary parts are watched, as all spaces must give the same outputs.
        List<Boolean> complex = new ArrayList<>();
        Checked<Modes> checked = control(given, new Asked<Modes>(requests, UNKNOWNS_PER_MODE * count) {
            @Override
            public List<Term> otherTerms(DiscreteForm placed) {
                return Stream.concat(super.otherTerms(placed).stream(), form.masses().stream())
                        .toList();
            }

            @Override
            Answer<Modes> compute(DiscreteForm placed) {
                Computation computation = computation(placed);
                ModeSolver.Found found = computation.find(
                        count, target, target.isEmpty() && accuracy.start() != AccuracyTarget.Start.KEPT);
                complex.add(found.general().isPresent());
                return new Answer<>(
                        computation.modes(found.first(count)),
                        found.modes().get(count - 1),
                        sample -> new ModeEstimator(
                                computation.discrete,
                                found,
                                count,
                                shown,
                                complex.get(0),
                                requests,
                                sample,
                                choice.map()));
            }
        });
        return complex.get(0) ? checked.withImaginaryParts(count) : checked;
    }

    private DiscreteForm placedIn(SplineSpace space) {
        if (lastPlaced == null || !space.equals(lastSpace)) {
            lastPlaced = new DiscreteForm(form, FieldSpaces.of(form, space));
            lastSpace = space;
        }
        return lastPlaced;
    }

    private Computation computation(DiscreteForm placed) {
        return new Computation(problem, equation, placed, numerics, accuracy.start() == AccuracyTarget.Start.KEPT);
    }

    private <T> Checked<T> control(SplineSpace given, AdaptiveProblem<T> adaptive) {
        AmbiguousDomain.refuse(form.statement, GluedSpace.of(given));
        return new ErrorControl<>(adaptive, spaces(choice), given, accuracy).run();
    }

    private Spaces spaces(SpaceChoice own) {
        return new Spaces() {
            @Override
            public SplineSpace on(Mesh mesh) {
                return own.on(mesh, form, 0, numerics).space();
            }

            /** A field with an element of its own may need the others to stay below it. */
            @Override
            public Optional<Spaces> raised() {
                return own.raised()
                        .filter(unused -> equation.fields().stream()
                                .allMatch(field -> field.element().isEmpty()))
                        .map(AdaptiveSolver.this::spaces);
            }
        };
    }

    private abstract class Asked<T> implements AdaptiveProblem<T> {
        private final List<GoalRequest> requests;
        private final int leastUnknowns;

        /** Refinement may begin in the space that was just tried. */
        private @Nullable DiscreteForm answered;

        private @Nullable Answer<T> answer;

        Asked(List<GoalRequest> requests, int leastUnknowns) {
            this.requests = requests;
            this.leastUnknowns = leastUnknowns;
        }

        abstract Answer<T> compute(DiscreteForm placed);

        @Override
        public Answer<T> answer(DiscreteForm placed) {
            if (answer == null || placed != answered) {
                // Its factors would double the memory.
                answer = null;
                answer = compute(placed);
                answered = placed;
            }
            return answer;
        }

        @Override
        public DiscreteForm placedIn(SplineSpace space) {
            return AdaptiveSolver.this.placedIn(space);
        }

        @Override
        public double[] times() {
            return new double[1];
        }

        @Override
        public boolean isExpensive() {
            return false;
        }

        @Override
        public List<Term> otherTerms(DiscreteForm placed) {
            double[][] rest =
                    form.hasRates() ? placed.unknowns.split(new double[placed.unknowns.size()]) : new double[0][];
            State any = State.steady().with(rest, rest, 0);
            return requests.stream()
                    .filter(request -> request.where().kind() != Where.Kind.POINT)
                    .map(request -> new StateExpression(request.integrand(), form.lowering, placed.unknowns, any)
                            .over(request.where())
                            .term())
                    .toList();
        }

        @Override
        public List<Point> points() {
            return requests.stream()
                    .map(GoalRequest::where)
                    .filter(where -> where.kind() == Where.Kind.POINT)
                    .map(Where::point)
                    .distinct()
                    .toList();
        }

        @Override
        public int leastUnknowns() {
            return leastUnknowns;
        }
    }
}
