package org.trispline.study;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.trispline.ScalarField;
import org.trispline.measure.Errors;
import org.trispline.problem.Snapshot;
import org.trispline.space.Spline;
import org.trispline.space.SplineSpace;

/**
 * The parts of the L2 error of the last level in time: that of the time step, that of the mesh, and what round-off may
 * leave.
 */
record TimeError(double ofTime, double ofSpace, double roundOff, int steps) {
    /**
     * Takes the time error as a multiple of the change under shorter steps. Without a known solution, the mesh's error
     * must be given.
     */
    static TimeError measure(
            FieldGroup part, Outcome last, Snapshot shorter, double multiple, double ofMesh, double roundOff) {
        StudySettings settings = part.settings();
        List<ScalarField> exact = part.fields().stream()
                .flatMap(field -> settings.exact(field).stream())
                .toList();
        List<Spline> splines = part.splines(last.state());
        double ofTime = 0;
        double ofSpace = settings.needsFinerSolution() ? ofMesh : 0;
        for (int k = 0; k < splines.size(); k++) {
            SplineSpace space = splines.get(k).space();
            double[] values = splines.get(k).coefficients();
            double[] error = part.splines(shorter).get(k).coefficients();
            Arrays.setAll(error, i -> multiple * (values[i] - error[i]));
            ofTime = Math.hypot(ofTime, Errors.norms(space.spline(error)).l2());
            if (!settings.needsFinerSolution()) {
                Arrays.setAll(values, i -> values[i] - error[i]);
                ofSpace = Math.hypot(
                        ofSpace, Errors.of(space.spline(values), exact.get(k)).l2());
            }
        }
        return new TimeError(ofTime, ofSpace, roundOff, last.steps());
    }

    /** This share of the mesh's error, or else the round-off, to which each step adds. */
    double allowed(double share) {
        return Math.max(share * ofSpace, roundOff * Math.sqrt(steps));
    }

    boolean exceeds(double share) {
        return ofTime > allowed(share);
    }

    boolean spaceDominates() {
        return ofSpace > Math.max(ofTime, roundOff);
    }

    String note() {
        String sizes = String.format(
                Locale.ROOT, "In L2, the error is about %.1e from the step and %.1e from the mesh.", ofTime, ofSpace);
        if (exceeds(1)) {
            return "the time error dominates. " + sizes;
        }
        return (spaceDominates() ? "the space error dominates. " : "the error is at round-off. ") + sizes;
    }
}
