package org.trispline.engine.adapt;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.trispline.NumericalException;
import org.trispline.Point;
import org.trispline.engine.assemble.sum.PlacedForm;
import org.trispline.engine.estimate.data.DataResolution;
import org.trispline.engine.estimate.goal.SingularPoint;
import org.trispline.engine.estimate.goal.TriangleSample;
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

    private final Question<T> question;
    private final Spaces spaces;
    private final Demand demand;
    private final Outlook given;

    public ErrorControl(Question<T> question, Spaces spaces, SplineSpace space, Demand demand) {
        this.question = question;
        this.spaces = spaces;
        this.demand = demand;
        PlacedForm placed = question.placedIn(space);
        given = new Outlook(
                space,
                placed,
                DataResolution.inspect(placed, question.otherTerms(placed), question.times()),
                question.times());
    }

    public Checked<T> run() {
        if (demand.start() == Demand.Start.KEPT) {
            return kept();
        }
        Optional<Trial<T>> trial = demand.start() == Demand.Start.TRIED ? tried() : Optional.empty();
        Optional<Checked<T>> first = trial.map(Trial::checked);
        if (trial.filter(Trial::suffices).isPresent()) {
            return first.orElseThrow();
        }
        boolean local = trial.filter(Trial::isLocal).isPresent() && given.placed.unknowns.size() > CHEAP;
        FirstMesh start = new FirstMesh(
                question, spaces, given, demand, local ? FirstMesh.Raising.NOT_YET : FirstMesh.Raising.USUALLY);
        Checked<T> refined = refined(start, first);
        if (refined.shortfall().isEmpty() || !start.holdsBack || given.placed.form.hasRates()) {
            return refined;
        }
        // Numbers of the lowest order may drown in round-off before they converge.
        FirstMesh higher = new FirstMesh(question, spaces, given, demand, FirstMesh.Raising.ALWAYS);
        Checked<T> again = refined(higher, first);
        return again.shortfall().isEmpty() ? again : refined;
    }

    /** If not even the first finer space can be solved, what the given one reached is still of use. */
    private Checked<T> refined(FirstMesh start, Optional<Checked<T>> first) {
        try {
            return new GoalRefinement<>(question, demand, start, first).run();
        } catch (NumericalException failure) {
            Checked<T> reached = first.orElseThrow(() -> failure);
            String shortfall = Shortfalls.notReached(
                    reached.bounds(), demand.tolerance(), given.placed.unknowns.size(), Shortfalls.failed(failure));
            return new Checked<>(reached.result(), reached.bounds(), false, Optional.of(shortfall));
        }
    }

    private record Trial<T>(Checked<T> checked, boolean suffices, boolean isLocal) {}

    private Checked<T> kept() {
        Question.Answer<T> answer = answer();
        FirstLook look = look(answer, LIKELY);
        Optional<String> doubt = given.data
                .hidden()
                .map(DataResolution::advice)
                .or(() -> look.bounds.stream()
                        .filter(Bound::isLoadedPin)
                        .findFirst()
                        .map(Shortfalls::loadedPin))
                .or(() -> look.suffices(true)
                        ? Optional.empty()
                        : Optional.of(Shortfalls.doubtful(
                                look.bounds,
                                demand.tolerance(),
                                given.data
                                        .jump()
                                        .map(clause -> "where " + clause)
                                        .or(() -> look.source()))));
        return new Checked<>(answer.result(), look.bounds, look.rough && doubt.isEmpty(), doubt);
    }

    /** Empty if the given space is out of the question. */
    private Optional<Trial<T>> tried() {
        if (given.placed.unknowns.size() < question.leastUnknowns()) {
            return Optional.empty();
        }
        Question.Answer<T> answer;
        try {
            answer = answer();
        } catch (TooFewEigenvaluesException tooCoarse) {
            return Optional.empty();
        } catch (NumericalException failure) {
            if (given.seesAllData()) {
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
                        checked, look.suffices(Demand.isCostly(given.placed)) && given.seesAllData(), look.isLocal()))
                .filter(unused -> look.resolved);
    }

    private Question.Answer<T> answer() {
        demand.listener().accept(given.placed.unknowns.size());
        return question.answer(given.placed);
    }

    private FirstLook look(Question.Answer<T> answer, double factor) {
        List<Point> points = Stream.concat(
                        question.points().stream(), given.singular.stream().map(SingularPoint::place))
                .toList();
        TriangleSample sample = TriangleSample.of(given.placed.unknowns, answer.state(), points);
        return new FirstLook(answer.estimator().apply(sample), sample, given, demand, factor);
    }
}
