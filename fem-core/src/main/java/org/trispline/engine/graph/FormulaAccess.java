package org.trispline.engine.graph;

import org.jspecify.annotations.Nullable;
import org.trispline.engine.support.Friend;
import org.trispline.formula.Formula;

/** Takes formulas into a graph and out of it. */
public interface FormulaAccess {
    Friend<FormulaAccess> FRIEND = new Friend<>(Formula.class);

    static FormulaAccess get() {
        return FRIEND.get();
    }

    /** The formula of a node that reads no input. */
    Formula extract(Graph graph, int node, @Nullable String text);

    /** Adds a formula to a graph, and returns its node there. */
    int include(Graph graph, Formula formula);
}
