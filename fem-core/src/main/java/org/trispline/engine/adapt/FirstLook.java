package org.trispline.engine.adapt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.trispline.engine.estimate.goal.ErrorEstimator;
import org.trispline.engine.estimate.goal.GoalIndicators;
import org.trispline.engine.estimate.goal.GoalValue;
import org.trispline.engine.estimate.goal.TriangleSample;
import org.trispline.engine.support.Rows;
import org.trispline.mesh.Mesh;

/**
 * Bounds the errors in one space from its indicators alone, at the cost of no further factorisation. On a large mesh it
 * samples the triangles, and solves adjoint problems only for the numbers that need them.
 */
final class FirstLook {
    /** A number is far within the tolerance if its rough bound is this share of what is allowed. */
    private static final double FAR_WITHIN = 0.2;

    /** From this degree on, the indicators of a plate's moments and shear forces are some nine times their errors or more. */
    private static final int HIGH_DEGREE = 6;

    private static final double FORCES_AT_HIGH_ORDER = 0.25;

    final List<ErrorBound> bounds = new ArrayList<>();
    final boolean rough;

    /** Whether the triangles are small enough for the equation's waves, and for the fields' values if those matter. */
    final boolean resolved;

    private final TriangleSample sample;
    private final APriori aPriori;
    private final double tolerance;
    private final double[] factors;
    private final boolean highOrder;

    /** The numbers that needed an adjoint solution, and by number the indicators that it gave. */
    private final List<Integer> open = new ArrayList<>();

    private final Map<Integer, GoalIndicators> found = new HashMap<>();

    /** {@code factor} turns indicators into errors. Data that jump inside triangles need the adjoint solutions. */
    FirstLook(
            ErrorEstimator estimator, TriangleSample sample, APriori aPriori, AccuracyTarget accuracy, double factor) {
        this.sample = sample;
        this.aPriori = aPriori;
        tolerance = accuracy.tolerance();
        highOrder = aPriori.placed.order() == 2
                && aPriori.placed.unknowns.maxDegree() >= HIGH_DEGREE
                && aPriori.placed.lowering.metric.isPlane();
        factors = weights();
        Rows.scale(factor * estimator.contrast(), factors, factors, factors.length);
        List<GoalValue> outputs = estimator.outputs();
        for (int i = 0; i < outputs.size(); i++) {
            GoalValue output = outputs.get(i);
            Optional<GoalIndicators> goalIndicators = aPriori.data.jump().isEmpty()
                            && MaskedPole.of(output, aPriori).isEmpty()
                    ? estimator.roughIndicators(i)
                    : Optional.empty();
            bounds.add(goalIndicators
                    .map(known -> bound(output, known))
                    .orElseGet(() -> ErrorBound.of(output, Double.POSITIVE_INFINITY, tolerance)));
            if (!isFarWithin(bounds.get(i))) {
                open.add(i);
            }
        }
        List<Integer> wanted = open.isEmpty() || !sample.isWhole()
                ? open
                : IntStream.range(0, outputs.size()).boxed().toList();
        List<GoalIndicators> goalIndicators = estimator.goalIndicators(wanted);
        for (int i = 0; i < wanted.size(); i++) {
            bounds.set(wanted.get(i), bound(outputs.get(wanted.get(i)), goalIndicators.get(i)));
            found.put(wanted.get(i), goalIndicators.get(i));
        }
        rough = wanted.size() < outputs.size() && bounds.stream().allMatch(FirstLook::isFarWithin);
        resolved = new CoarseTriangles(estimator, aPriori.placed, sample, accuracy).isFine();
    }

    private static boolean isFarWithin(ErrorBound bound) {
        return bound.error() <= FAR_WITHIN * bound.wanted();
    }

    private double[] weights() {
        Mesh mesh = aPriori.placed.unknowns.mesh();
        Map<Integer, Double> exponents = aPriori.exponents();
        double[] weights = new double[sample.size()];
        Arrays.fill(weights, 1);
        for (int at = 0; at < 3 * weights.length && !exponents.isEmpty(); at++) {
            int vertex = mesh.vertex(sample.triangles[at / 3], at % 3);
            weights[at / 3] += Trend.weightFor(exponents.getOrDefault(vertex, 1.0)) - 1;
        }
        return weights;
    }

    private ErrorBound bound(GoalValue output, GoalIndicators goalIndicators) {
        double rounding = goalIndicators.roundingError(output);
        double sum = Arrays.stream(goalIndicators.ofSpace()).sum();
        double ofSpace = sum;
        if (!Trend.isNoise(sum, rounding)) {
            boolean mayBeInfinite = MaskedPole.of(output, aPriori).isPresent();
            ofSpace = mayBeInfinite ? Double.POSITIVE_INFINITY : Rows.dot(factors, goalIndicators.ofSpace());
        }
        if (highOrder && output.isDerivativeAtAPoint() && output.order() >= 2) {
            ofSpace *= FORCES_AT_HIGH_ORDER;
        }
        return ErrorBound.of(output, ofSpace + goalIndicators.dataError() + rounding, tolerance);
    }

    /** Where the number that is furthest off has its largest share, if its adjoint solution has shown that. */
    Optional<String> source() {
        return open.stream()
                .filter(i -> !bounds.get(i).isSettled())
                .max(Comparator.comparingDouble(
                        i -> bounds.get(i).error() / bounds.get(i).allowed()))
                .map(found::get)
                .map(goalIndicators -> aPriori.describe(sample.triangles[goalIndicators.largest()]));
    }

    /** Whether a few triangles are at fault. A derivative at a point gains more from a higher order even then. */
    boolean isLocal() {
        return found.entrySet().stream()
                .filter(entry -> !bounds.get(entry.getKey()).isAsWanted())
                .allMatch(entry -> entry.getValue().isLocal()
                        && !bounds.get(entry.getKey()).output().isDerivativeAtAPoint());
    }

    /** If {@code thrifty}, numbers near zero need only be as close as is allowed. */
    boolean suffices(boolean thrifty) {
        return resolved && bounds.stream().allMatch(thrifty ? ErrorBound::isSettled : ErrorBound::isAsWanted);
    }
}
