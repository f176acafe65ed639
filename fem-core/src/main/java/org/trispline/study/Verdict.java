package org.trispline.study;

import java.util.List;

/** How a series converges on its finest levels. */
public enum Verdict {
    /** At the order that theory gives, to within 0.3 or a tenth of it. */
    OPTIMAL("optimal"),
    /** Steadily, but more slowly. */
    REDUCED("reduced"),
    /** An error hardly falls, or grows. */
    STALLED("stalled"),
    /** The error is as small as double precision lets it be. */
    ROUND_OFF("at round-off"),
    /** A level could not be computed. */
    FAILED("failed"),
    /** One level shows no order. */
    UNDECIDED("undecided"),
    /** The error of the time step is larger than that of the finest mesh, so a finer mesh gains little. */
    TIME_LIMITED("limited by the time step"),
    /** The error of the mesh is larger than that of the shortest step, so a shorter step gains little. */
    MESH_LIMITED("limited by the mesh");

    private final String label;

    Verdict(String label) {
        this.label = label;
    }

    /** The one that deserves more of a reader's attention. */
    Verdict worse(Verdict other) {
        List<Verdict> bestFirst =
                List.of(ROUND_OFF, OPTIMAL, UNDECIDED, REDUCED, STALLED, TIME_LIMITED, MESH_LIMITED, FAILED);
        return bestFirst.indexOf(other) > bestFirst.indexOf(this) ? other : this;
    }

    public String label() {
        return label;
    }
}
