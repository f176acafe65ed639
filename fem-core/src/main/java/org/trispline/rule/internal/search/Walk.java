package org.trispline.rule.internal.search;

import java.util.List;
import java.util.Optional;
import org.trispline.rule.Orbit;

/** A way to go from one set of orbits to the next, in search of a set that solves the moment equations. */
interface Walk {
    /** Aims at no more than so many nodes. False if so few cannot have an unknown for each equation. */
    boolean aimAt(int maxNodes);

    /** Makes one move, and returns the orbits if they solve the equations and meet the aim. */
    Optional<List<Orbit>> attempt();
}
