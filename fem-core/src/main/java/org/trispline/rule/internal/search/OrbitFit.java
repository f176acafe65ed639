package org.trispline.rule.internal.search;

import java.util.ArrayList;
import java.util.List;
import org.trispline.engine.support.Rows;
import org.trispline.rule.internal.RowArithmetic;

/**
 * Orbits with their residual in the moment equations. Levenberg–Marquardt steps improve it; they are written out here
 * because there may be more unknowns than equations, and a search takes millions of steps.
 */
final class OrbitFit {
    private static final double SOLVED = 1e-26;
    private static final int MAX_STEPS = 200;
    /** Steps between two checks that the residual still falls. */
    private static final int PATIENCE = 8;

    private static final double PROGRESS = 0.85;
    private static final double SLIGHT_DAMPING = 1e-3;

    private final MomentEquations equations;
    private final List<OrbitPlace> orbitPlaces;
    private final double[] residual;
    /** The Jacobian, by unknown. */
    private final double[][] columns;

    private final double cost;

    OrbitFit(MomentEquations equations, List<OrbitPlace> orbitPlaces) {
        this.equations = equations;
        this.orbitPlaces = orbitPlaces;
        residual = equations.means();
        columns = new double[orbitPlaces.stream().mapToInt(OrbitPlace::unknowns).sum()][residual.length];
        double[][] jet = new double[3][residual.length];
        boolean allowed = true;
        int column = 0;
        for (OrbitPlace orbitPlace : orbitPlaces) {
            allowed &= equations.allows(orbitPlace.xi(), orbitPlace.eta());
            equations.evaluate(orbitPlace.xi(), orbitPlace.eta(), jet);
            Rows.addScaled(-orbitPlace.weight(), jet[0], residual);
            Rows.addScaled(2 * orbitPlace.root(), jet[0], columns[column++]);
            for (double[] tangent : orbitPlace.tangents()) {
                double[] velocity = orbitPlace.velocity(tangent);
                Rows.addScaled(orbitPlace.weight() * velocity[0], jet[1], columns[column]);
                Rows.addScaled(orbitPlace.weight() * velocity[1], jet[2], columns[column++]);
            }
        }
        cost = allowed ? Rows.dot(residual, residual) : Double.POSITIVE_INFINITY;
    }

    List<OrbitPlace> orbitPlaces() {
        return orbitPlaces;
    }

    /** The squared norm of the residual. */
    double cost() {
        return cost;
    }

    boolean isSolved() {
        return cost < SOLVED;
    }

    /** The squared length of the step that would solve the equations if they were linear. */
    double distance() {
        return Rows.dot(residual, solveNormalEquations(SLIGHT_DAMPING));
    }

    /** The orbit with the weight that best lowers the residual, and by how much. */
    record Addition(OrbitPlace orbitPlace, double gain) {}

    Addition adding(OrbitPlace orbitPlace) {
        double[][] jet = new double[3][residual.length];
        equations.evaluate(orbitPlace.xi(), orbitPlace.eta(), jet);
        double square = Rows.dot(jet[0], jet[0]);
        double overlap = Rows.dot(jet[0], residual);
        return new Addition(orbitPlace.withWeight(Math.max(overlap, 0.2) / square), overlap / Math.sqrt(square));
    }

    /** Takes steps until the residual stops falling. */
    OrbitFit improved() {
        OrbitFit fit = this;
        double damping = 1;
        double earlier = Double.POSITIVE_INFINITY;
        for (int step = 1; step <= MAX_STEPS; step++) {
            OrbitFit trial = fit.stepped(damping * Math.sqrt(fit.cost) + 1e-13);
            if (trial.cost < fit.cost) {
                fit = trial;
                damping /= 2;
            } else {
                damping *= 4;
            }
            if (step % PATIENCE == 0) {
                if (!(fit.cost < PROGRESS * earlier)) {
                    break;
                }
                earlier = fit.cost;
            }
        }
        return fit;
    }

    private OrbitFit stepped(double damping) {
        double[] multipliers = solveNormalEquations(damping);
        double[] step = new double[columns.length];
        for (int i = 0; i < step.length; i++) {
            step[i] = Rows.dot(columns[i], multipliers);
        }
        List<OrbitPlace> moved = new ArrayList<>();
        int start = 0;
        for (OrbitPlace orbitPlace : orbitPlaces) {
            moved.add(orbitPlace.moved(step, start));
            start += orbitPlace.unknowns();
        }
        return new OrbitFit(equations, moved);
    }

    /** Solves (J Jᵀ + damping) y = residual by Cholesky's method. */
    private double[] solveNormalEquations(double damping) {
        int n = residual.length;
        double[][] upper = new double[n][n];
        double[] y = residual.clone();
        double[] entries = new double[columns.length];
        for (int i = 0; i < n; i++) {
            for (int k = 0; k < entries.length; k++) {
                entries[k] = columns[k][i];
            }
            double[] above = new double[i];
            for (int k = 0; k < i; k++) {
                above[k] = -upper[k][i];
                y[i] += above[k] * y[k];
            }
            RowArithmetic.addRows(upper[i], entries, columns, 0);
            RowArithmetic.addRows(upper[i], above, upper, 0);
            double pivot = Math.sqrt(upper[i][i] + damping);
            for (int j = 0; j < n; j++) {
                upper[i][j] = j < i ? 0 : upper[i][j] / pivot;
            }
            upper[i][i] = pivot;
            y[i] /= pivot;
        }
        for (int i = n - 1; i >= 0; i--) {
            for (int j = i + 1; j < n; j++) {
                y[i] -= upper[i][j] * y[j];
            }
            y[i] /= upper[i][i];
        }
        return y;
    }
}
