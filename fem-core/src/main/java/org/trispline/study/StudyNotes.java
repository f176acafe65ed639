package org.trispline.study;

import java.util.ArrayList;
import java.util.List;

/** Tells a reader what a study's errors and orders mean. */
final class StudyNotes {
    private StudyNotes() {}

    static List<String> of(StudySettings settings) {
        List<String> notes = new ArrayList<>();
        if (settings.needsFinerSolution() && settings.refinesMesh()) {
            notes.add("No exact solution is known: errors are differences from a finer solution, on one more uniform"
                    + " refinement with exact rules. They understate the last levels' errors if convergence is slow.");
        }
        if (settings.isAdaptive()) {
            notes.add("Refinement is adaptive: orders are in powers of one over the square root of the unknowns.");
        }
        if (settings.isInTime()) {
            notes.add("Errors are taken at the end time" + onSteps(settings));
        }
        if (settings.equation.fields().size() > 1 && settings.eigenvalueCount == 0 && settings.refinesMesh()) {
            notes.add(
                    "Each field is judged by its own element. A field that is coupled to one of lower order may converge more slowly.");
        }
        return notes;
    }

    private static String onSteps(StudySettings settings) {
        if (!settings.refinesMesh()) {
            return ", and orders are in powers of the time step, on one mesh. "
                    + (settings.needsFinerSolution()
                            ? "No exact solution is known: errors are differences from a run in shorter steps, and leave out the space error."
                            : "The time error is the L2 difference from a run in shorter steps; the others include the space error.");
        }
        if (settings.refinesStep()) {
            return ". The step shrinks with the mesh, so orders in powers of h are the lesser of those in space and in time.";
        }
        return (settings.equation.hasEqualSteps()
                        ? ", and the time step is the same on every level. They "
                                + (settings.needsFinerSolution() ? "leave out" : "include")
                        : ", and the time steps adapt. They include")
                + " the time error, which is estimated by solving the last level again in shorter steps.";
    }
}
