package org.trispline.cli.command;

import java.util.Map;
import java.util.Objects;
import org.trispline.accuracy.Estimate;
import org.trispline.accuracy.Estimated;
import org.trispline.cli.command.Goals.Reading;
import org.trispline.cli.output.Json;
import org.trispline.cli.output.Result;
import org.trispline.engine.support.Numbers;
import org.trispline.problem.Snapshot;
import org.trispline.space.SplineSpace;

/**
 * What the library's check said of one result.
 *
 * @param given the space that the options describe
 * @param kept whether that had to stay, so that the check only warns
 * @param equalSteps whether the time steps were fixed, with the same effect
 */
record Check(
        Estimated<?> estimated,
        Map<Reading, Estimate> readings,
        double tolerance,
        SplineSpace given,
        boolean kept,
        boolean equalSteps) {

    Estimate of(Reading reading) {
        return Objects.requireNonNull(readings.get(reading));
    }

    /** A quick look's bounds would hide digits that hold. */
    boolean hasEstimates() {
        return !estimated.isRough();
    }

    /** Someone who keeps the mesh or the steps studies the discrete solution, and gets all of its digits. */
    String text(Estimate estimate) {
        return hasEstimates() && !kept && !equalSteps
                ? estimate.toString()
                : Numbers.rounded(estimate.value(), Findings.DIGITS);
    }

    static boolean diverges(Estimate estimate) {
        return estimate.status() == Estimate.Status.DIVERGES;
    }

    /** A number without a limit is none. */
    static double value(Estimate estimate) {
        return diverges(estimate) ? Double.NaN : estimate.value();
    }

    void addTo(Result result, Snapshot state) {
        SplineSpace used = state.spline().space();
        boolean raised = state.fields().get(0).element().isEmpty()
                && used.element().degree() > given.element().degree();
        int added = used.mesh().triangleCount() - given.mesh().triangleCount();
        if (added > 0) {
            result.members.put("addedTriangles", Json.of(added));
        }
        if (used.mesh() != given.mesh() || raised) {
            result.line(
                    "note",
                    "To meet a tolerance of " + Numbers.brief(tolerance) + ", " + (raised ? "the order was raised" : "")
                            + (raised && added > 0 ? " and " : "")
                            + (added > 0
                                    ? added + " triangles were added"
                                    : raised ? "" : "vertices were moved onto a jump")
                            + ". --keep-mesh prevents that.");
        }
        result.members.put(
                "tolerance",
                new Json.Members().put("requested", Json.of(tolerance)).put("met", Json.of(estimated.isMet())));
        if (!estimated.isMet() && !kept && !equalSteps) {
            result.failAfterwards("The tolerance " + Numbers.brief(tolerance)
                    + " was not met: the warning above says what was reached.");
        }
    }
}
