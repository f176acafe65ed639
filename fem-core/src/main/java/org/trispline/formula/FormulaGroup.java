package org.trispline.formula;

import java.util.List;
import org.trispline.engine.graph.Graph;
import org.trispline.engine.graph.Operation;
import org.trispline.engine.graph.Program;

/** Formulas that are evaluated together, so that what they have in common is computed once. It is thread-safe. */
public final class FormulaGroup {
    private final Program program;

    private FormulaGroup(Program program) {
        this.program = program;
    }

    /** Groups formulas, none of which may depend on t. */
    public static FormulaGroup of(List<Formula> formulas) {
        Graph graph = new Graph();
        int[] results = new int[formulas.size()];
        for (int i = 0; i < results.length; i++) {
            results[i] = graph.include(formulas.get(i).steadyNodes());
        }
        List<Operation> nodes = graph.extract(results);
        return new FormulaGroup(new Program(nodes, results));
    }

    /** Sets {@code values[k][i]} to formula k at point i, for the first {@code count} points. */
    public void at(double[] x, double[] y, double[][] values, int count) {
        program.at(x, y, values, count);
    }
}
