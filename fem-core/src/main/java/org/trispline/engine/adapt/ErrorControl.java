package org.trispline.engine.adapt;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.trispline.NumericalException;
import org.trispline.Point;
import org.trispline.engine.assemble.sum.DiscreteForm;
import org.trispline.engine.estimate.data.DataResolution;
import org.trispline.engine.estimate.goal.SingularPoint;
import org.trispline.engine.estimate.goal.TriangleSample;
import org.trispline.form.Field;
import org.trispline.linear.TooFewEigenvaluesException;
import org.trispline.space.SplineSpace;

/**
 * Answers a question to a tolerance. It looks at the given space first, and refines only if that cannot be shown to
 * suffice. If the finer spaces show that it did suffice, its result is still the one returned.
 */
public final class ErrorControl<T> {
    /** For a warning, an error is taken to be this share of its indicators. */
    private static final double LIKELY = 0.2;

    /** Up to so many unknowns, a higher order costs no time to speak of. */
    private static final int CHEAP = 4000;

    private final AdaptiveProblem<T> adaptive;
    private final Spaces spaces;
    private final AccuracyTarget accuracy;
    private final APriori given;

    public ErrorControl(AdaptiveProblem<T> adaptive, Spaces spaces, SplineSpace space, AccuracyTarget accuracy) {
        this.adaptive = adaptive;
        this.spaces = spaces;
        this.accuracy = accuracy;
        DiscreteForm placed = adaptive.placedIn(space);
        given = new APriori(
                space,
                placed,
                DataResolution.inspect(placed, adaptive.otherTerms(placed), adaptive.times()),
                adaptive.times());
    }

    public Checked<T> run() {
        if (accuracy.start() == AccuracyTarget.Start.KEPT) {
            return kept();
        }
        Optional<Trial<T>> trial = accuracy.start() == AccuracyTarget.Start.TRIED ? tried() : Optional.empty();
        Optional<Checked<T>> first = trial.map(Trial::checked);
        if (trial.filter(Trial::suffices).isPresent()) {
            return first.orElseThrow();
        }
        boolean local = trial.filter(Trial::isLocal).isPresent() && given.placed.unknowns.size() > CHEAP;
        FirstMesh start = new FirstMesh(
                adaptive, spaces, given, accuracy, local ? FirstMesh.Raising.NOT_YET : FirstMesh.Raising.USUALLY);
        Checked<T> refined = refined(start, first);
        if (refined.shortfall().isEmpty() || !start.holdsBack || given.placed.form.hasRates()) {
            return refined;
        }
        // Numbers of the lowest order may drown in round-off before they converge.
        FirstMesh higher = new FirstMesh(adaptive, spaces, given, accuracy, FirstMesh.Raising.ALWAYS);
        Checked<T> again = refined(higher, first);
        return again.shortfall().isEmpty() ? again : refined;
    }

    /** If not even the first finer space can be solved, what the given one reached is still of use. */
    private Checked<T> refined(FirstMesh start, Optional<Checked<T>> first) {
        try {
            return new GoalRefinement<>(adaptive, accuracy, start, first).run();
        } catch (NumericalException failure) {
            Checked<T> reached = first.orElseThrow(() -> failure);
            String shortfall = Shortfalls.notReached(
                    reached.bounds(), accuracy.tolerance(), given.placed.unknowns.size(), Shortfalls.failed(failure));
            return new Checked<>(reached.result(), reached.bounds(), false, Optional.of(shortfall));
        }
    }

    private record Trial<T>(Checked<T> checked, boolean suffices, boolean isLocal) {}

    private Checked<T> kept() {
        AdaptiveProblem.Answer<T> answer = answer();
        FirstLook look = look(answer, LIKELY);
        Optional<String> doubt = given.data
                .hidden()
                .map(DataResolution::advice)
                .or(() -> look.bounds.stream()
                        .filter(ErrorBound::isLoadedPin)
                        .findFirst()
                        .map(Shortfalls::loadedPin))
                .or(() -> look.suffices(true)
                        ? Optional.empty()
                        : Optional.of(Shortfalls.doubtful(
                                look.bounds,
                                accuracy.tolerance(),
                                given.data
                                        .jump()
                                        .map(clause -> "where " + clause)
                                        .or(() -> look.source()))));
        return new Checked<>(answer.result(), look.bounds, look.rough && doubt.isEmpty(), doubt);
    }

    /** Empty if the given space is out of the question. */
    private Optional<Trial<T>> tried() {
        if (given.placed.unknowns.size() < adaptive.leastUnknowns()) {
            return Optional.empty();
        }
        AdaptiveProblem.Answer<T> answer;
        try {
            answer = answer();
        } catch (TooFewEigenvaluesException tooCoarse) {
            return Optional.empty();
        } catch (NumericalException failure) {
            // A flow that a coarse space cannot resolve may have no solution there.
            if (given.seesAllData() && given.placed.lowering.fields().stream().noneMatch(Field::isPressure)) {
                throw failure;
            }
            return Optional.empty();
        }
        FirstLook look = look(answer, Trend.RELIABLE);
        if (given.seesAllData()) {
            Shortfalls.refuseLoadedPins(look.bounds);
        }
        Checked<T> checked = new Checked<>(answer.result(), look.bounds, look.rough, Optional.empty());
        return Optional.of(new Trial<>(
                        checked,
                        look.suffices(AccuracyTarget.isCostly(given.placed)) && given.seesAllData(),
                        look.isLocal()))
                .filter(unused -> look.resolved);
    }

    private AdaptiveProblem.Answer<T> answer() {
        accuracy.listener().accept(given.placed.unknowns.size());
        return adaptive.answer(given.placed);
    }

    private FirstLook look(AdaptiveProblem.Answer<T> answer, double factor) {
        List<Point> points = Stream.concat(
                        adaptive.points().stream(), given.singular.stream().map(SingularPoint::place))
                .toList();
        TriangleSample sample = TriangleSample.of(given.placed.unknowns, answer.state(), points);
        return new FirstLook(answer.estimator().apply(sample), sample, given, accuracy, factor);
    }
}
