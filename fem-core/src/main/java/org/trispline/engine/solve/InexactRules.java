package org.trispline.engine.solve;

import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.trispline.NumericalException;
import org.trispline.engine.support.Rows;
import org.trispline.linear.SparseMatrix;
import org.trispline.quadrature.Quadrature;
import org.trispline.quadrature.RulePlan;
import org.trispline.rule.Form;

/**
 * Guards a computation whose matrix rules are not exact. Round-off can hide a singular matrix from the factorisation,
 * so the matrix is compared with the exact one: a vector that has energy only under exact rules gives it away.
 */
public final class InexactRules {
    /** The share of its exact energy below which a vector counts as having none. */
    private static final double NO_ENERGY = 1e-8;

    private static final int ITERATIONS = 3;

    private final Discretisation discrete;
    private final List<RulePlan> inexact;

    public InexactRules(Discretisation discrete) {
        this.discrete = discrete;
        inexact = discrete.log.plans().stream()
                .filter(plan -> plan.form() != Form.LOAD && !plan.inexactNames().isEmpty())
                .toList();
    }

    boolean exist() {
        return !inexact.isEmpty();
    }

    boolean spoilMass() {
        return inexact.stream().anyMatch(plan -> plan.form() == Form.MASS);
    }

    /** Runs work that may meet a singular matrix, and names the rules if it does. */
    public <T> T blame(Supplier<T> work) {
        try {
            return work.get();
        } catch (NumericalException e) {
            throw inexact.isEmpty() ? e : new NumericalException(message(), e);
        }
    }

    /** Inverse iteration against the exact operator finds the vector that the rules weaken most. */
    void requireRegular(ConstrainedSolver solver) {
        if (inexact.isEmpty()) {
            return;
        }
        SparseMatrix exact = exactOperator();
        double[] zeros = new double[exact.size()];
        double[] vector = new Random(1).doubles(exact.size(), -1, 1).toArray();
        double[] force = exact.times(vector);
        for (int i = 0; i < ITERATIONS; i++) {
            Rows.scale(1 / Math.sqrt(Math.abs(Rows.dot(vector, force))), force, force, force.length);
            vector = solver.solve(force, zeros);
            force = exact.times(vector);
            double growth = Math.sqrt(Math.abs(Rows.dot(vector, force)));
            if (growth == 0) {
                return;
            }
            if (!(growth < 1 / NO_ENERGY)) {
                throw new NumericalException(message());
            }
        }
    }

    /** Refuses modes whose eigenvalues only the rules have made zero or negative. {@code scale} is a small eigenvalue. */
    void requireGenuine(List<Double> eigenvalues, List<double[]> modes, double scale) {
        if (inexact.isEmpty()) {
            return;
        }
        SparseMatrix exact = exactOperator();
        for (int i = 0; i < modes.size(); i++) {
            double energy = Rows.dot(modes.get(i), exact.times(modes.get(i)));
            if (energy > 1e-3 * scale && eigenvalues.get(i) < NO_ENERGY * energy) {
                throw new NumericalException(message());
            }
        }
    }

    /** Time stepping would solve with a singular or indefinite operator, and never damp or even blow up its modes. */
    public void requireStable() {
        if (!inexact.isEmpty() && exactOperator().isSymmetric()) {
            new ModeSolver(discrete.again(discrete.quadrature)).lowest(2);
        }
    }

    private SparseMatrix exactOperator() {
        Discretisation exact = discrete.again(Quadrature.auto());
        return exact.linear.matrix(exact.atRest());
    }

    private String message() {
        String rules = inexact.stream()
                .map(plan -> plan.form().label() + " rule '" + String.join("', '", plan.inexactNames()) + "'")
                .collect(Collectors.joining(" and the "));
        return "The matrix is singular or indefinite under the " + rules + ", which is not exact for "
                + discrete.unknowns.finest().element().name() + ". Use the rule auto or composite.";
    }
}
