package org.trispline.engine.estimate.goal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.trispline.engine.assemble.point.State;
import org.trispline.engine.assemble.sum.Assembly;
import org.trispline.engine.constrain.elimination.ConstraintRow;
import org.trispline.engine.solve.Adjoint;

/** A number that is read from a solution, with what its adjoint problem needs. */
interface Functional {
    /** The share of its {@link #sensitivity} that a number's size has at least. Stiff penalties swell the sensitivity. */
    double LEAST_SIZE = 1e-3;

    GoalValue output();

    boolean readsTheSolution();

    /** The variation of a value at a point. */
    default Optional<ConstraintRow> pointLoad() {
        return Optional.empty();
    }

    /** How much it could change if the fields changed by their own mean size. */
    double sensitivity();

    /** The part of that which is due to one field. */
    double sensitivityTo(int field);

    /** Whether it has the same value in another state. */
    default boolean isSameIn(State other) {
        return false;
    }

    /** Its parts over triangles and sides, as the equation itself has them. */
    List<Assembly.Placed> integrals();

    /** Its variation against each basis function. */
    double[] load(Adjoint adjoint);

    /** The adjoint solution where conditions hold the fields, if that is not zero. */
    default Optional<double[]> lifting() {
        return Optional.empty();
    }

    /** By triangle, the squared indicators that the adjoint solution is known to have where it is singular. */
    Map<Integer, Double> singularities();

    /** By position, what it may miss where its integrand jumps or peaks with the solution. */
    default double[] thresholds(TriangleSample sample) {
        return new double[sample.size()];
    }

    /** Lowers the indicators that products of residuals are known to overstate. */
    default void discount(TriangleSample sample, double[] goalIndicators) {}

    /** The error of one that does not read the solution, or only a field that is zero but for round-off. */
    default double roundOff() {
        return 0;
    }
}
