package org.trispline.solve;

import java.util.List;
import org.trispline.assembly.point.State;
import org.trispline.assembly.sum.Assembly;
import org.trispline.form.Lowering;
import org.trispline.form.Symbol;
import org.trispline.form.weak.Couplings;
import org.trispline.formula.graph.Graph;
import org.trispline.linear.SparseMatrix;

/**
 * The transposed linearisation of a steady equation about its solution. Loaded by the variation of a goal, its solution
 * says how much the residual at each place changes that goal.
 */
public final class Adjoint {
    private final Discretisation discrete;
    private final State state;
    private final ConstrainedSolver solver;

    /** The solution's coefficients are given by component. */
    public Adjoint(Discretisation discrete, double[][] solution) {
        this.discrete = discrete;
        State plain = State.steady().with(solution, new double[0][], 0);
        discrete.renewPenalties(plain);
        state = discrete.withPenalties(plain);
        SparseMatrix matrix = discrete.linear.matrix(state);
        discrete.nonlinear.derivative(false).addTo(matrix, state);
        matrix = matrix.isSymmetric() ? matrix : matrix.transposed();
        solver = new ConstrainedSolver(
                discrete, matrix, new FloatingPieces(discrete, matrix, state), discrete.structure(discrete.order(), 4));
    }

    /** How a node changes when the solution moves by the test function. */
    public static int variation(Lowering lowering, int node) {
        Graph graph = lowering.graph;
        int sum = graph.zero;
        for (int symbol : lowering.symbols(one -> Symbol.kind(one) == Symbol.Kind.VALUE, node)) {
            sum = graph.add(
                    sum,
                    graph.multiply(lowering.partial(node, symbol), graph.input(Symbol.as(Symbol.Kind.TEST, symbol))));
        }
        return sum;
    }

    /** The variation of an integral over triangles or sides, against each basis function. */
    public double[] load(Assembly.Placed goal) {
        Lowering lowering = discrete.lowering;
        return discrete.assembly
                .sum(List.of(goal), term -> {
                    Couplings slopes = new Couplings(lowering);
                    for (int symbol : lowering.symbols(Symbol::isState, term.node())) {
                        slopes.add(
                                new Couplings.Entry(
                                        Symbol.as(Symbol.Kind.TEST, symbol),
                                        Symbol.NONE,
                                        lowering.partial(term.node(), symbol)),
                                term);
                    }
                    return slopes;
                })
                .vector(state);
    }

    /** The solution, with the adjoint solution for this load in the place of its rates. */
    public State solve(double[] load) {
        return state.with(state.values(), discrete.unknowns.split(solver.solve(load, new double[load.length])), 0);
    }
}
