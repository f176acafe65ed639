package org.trispline.problem;

import java.util.List;
import org.trispline.space.SplineSpace;

/** Any problem, with a start for Newton's method in its weak form. */
final class StartedProblem extends Problem {
    private final Problem problem;
    private final Equation equation;

    StartedProblem(Problem problem, Equation equation) {
        this.problem = problem;
        this.equation = equation;
    }

    @Override
    public Equation weakForm() {
        return equation;
    }

    @Override
    public int energyOrder() {
        return problem.energyOrder();
    }

    @Override
    protected List<String> advice(SplineSpace space) {
        return problem.advice(space);
    }

    @Override
    public String toString() {
        return problem.toString();
    }

    @Override
    public boolean isCheckable() {
        return problem.isCheckable();
    }
}
