package org.trispline.formula.graph;

import org.jspecify.annotations.Nullable;
import org.trispline.formula.Formula;
import org.trispline.support.Friend;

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
