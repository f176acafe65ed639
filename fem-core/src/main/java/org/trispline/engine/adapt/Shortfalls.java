package org.trispline.engine.adapt;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.trispline.InputException;
import org.trispline.NumericalException;
import org.trispline.engine.support.Numbers;

/** The words for numbers that fall short of their tolerance. */
final class Shortfalls {
    private static final int MOST_NAMED = 2;

    private Shortfalls() {}

    static String doubtful(List<ErrorBound> bounds, double tolerance, Optional<String> source) {
        List<ErrorBound> unmet = unmet(bounds);
        return "On this mesh and element, " + (unmet.isEmpty() ? "the solution" : names(unmet)) + " may be off by over "
                + Numbers.brief(100 * tolerance) + "%. "
                + source.map(place -> "The error comes most from " + place + ". ")
                        .orElse("")
                + "Refine or raise the order. --tolerance without --keep-mesh does that for you, and so does solve(mesh) in Java.";
    }

    static String notReached(List<ErrorBound> bounds, double tolerance, int unknowns, String obstacle) {
        List<ErrorBound> unmet = unmet(bounds);
        boolean bySteps = !unmet.isEmpty()
                && unmet.get(0).output().ofSteps() > unmet.get(0).allowed();
        return "The tolerance of " + Numbers.brief(tolerance) + " was not reached with " + unknowns + " unknowns"
                + (unmet.isEmpty() ? "" : ": " + reached(unmet, tolerance)) + ". "
                + (bySteps
                        ? "Shorter time steps gain too little or cost too much: ask for less, end the run earlier, or fix the steps with --steps."
                        : obstacle);
    }

    private static String reached(List<ErrorBound> unmet, double tolerance) {
        double worst = unmet.stream()
                .mapToDouble(bound ->
                        bound.error() / Math.max(Math.abs(bound.output().value()), bound.allowed() / tolerance))
                .max()
                .orElseThrow();
        return names(unmet)
                + (worst < 1
                        ? " may have a relative error of up to " + Numbers.rounded(worst, 2)
                        : " may be wholly wrong");
    }

    static String failed(NumericalException failure) {
        return (failure instanceof Workload.TooLong ? "" : "The next mesh failed. ") + failure.getMessage();
    }

    /** What equal time steps are too long for, if anything. */
    static Optional<String> ofEqualSteps(List<ErrorBound> bounds, double tolerance) {
        List<ErrorBound> unmet = unmet(bounds.stream()
                .filter(bound -> !bound.diverges())
                .map(bound -> ErrorBound.of(bound.output().withoutSlack(), 0, tolerance))
                .toList());
        return Optional.of(unmet)
                .filter(list -> !list.isEmpty())
                .map(list -> "The time steps are too long: " + reached(list, tolerance)
                        + ". Take more steps, or leave out --steps (in Java, use until(time)), so that they adapt.");
    }

    static void refuseLoadedPins(List<ErrorBound> bounds) {
        bounds.stream().filter(ErrorBound::isLoadedPin).findFirst().ifPresent(pin -> {
            throw new InputException(loadedPin(pin));
        });
    }

    static String loadedPin(ErrorBound pin) {
        return "The condition at " + pin.output().where().orElseThrow() + " takes a force of "
                + Numbers.rounded(pin.output().value(), 2)
                + " on this mesh, but in a second-order equation a point can carry none, so the result has no limit."
                + " Fix the field along an edge or a small hole of the support's true size, or balance the loads.";
    }

    private static List<ErrorBound> unmet(List<ErrorBound> bounds) {
        return bounds.stream()
                .filter(bound -> !bound.isSettled())
                .sorted(Comparator.comparingDouble(bound -> -bound.error() / bound.allowed()))
                .toList();
    }

    private static String names(List<ErrorBound> bounds) {
        List<String> names =
                bounds.stream().map(bound -> bound.output().name()).distinct().toList();
        return String.join(", ", names.subList(0, Math.min(MOST_NAMED, names.size())))
                + (names.size() > MOST_NAMED ? " and " + (names.size() - MOST_NAMED) + " more" : "");
    }
}
