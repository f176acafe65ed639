package org.trispline.engine.adapt;

import java.util.HashMap;
import java.util.Map;
import org.trispline.engine.assemble.sum.DiscreteForm;
import org.trispline.engine.estimate.goal.ErrorEstimator;
import org.trispline.engine.estimate.goal.TriangleSample;
import org.trispline.mesh.Mesh;

/** The triangles that are too large whatever the numbers' indicators say. */
final class CoarseTriangles {
    /** Above this square of a wave number times h/p, a space damps waves so that no residual is left to see. */
    private static final double MOST_WAVES = 2.25;

    /** The fields' values are not followed into spots and layers narrower than this share of the domain. */
    private static final double NARROWEST = 1.0 / 400;

    /** In a costly space they are not followed further once they are off in only this share of its area. */
    private static final double SLIM = 0.01;

    private static final int MOST_HALVINGS = 6;

    /** By triangle, the halvings that it needs. */
    private final Map<Integer, Integer> forWaves = new HashMap<>();

    private final Map<Integer, Integer> forValues = new HashMap<>();

    CoarseTriangles(ErrorEstimator estimator, DiscreteForm placed, TriangleSample sample, AccuracyTarget accuracy) {
        Mesh mesh = placed.unknowns.mesh();
        double[] waves = estimator.waves();
        double[] errors = accuracy.withFields() ? estimator.fieldErrors() : new double[waves.length];
        double smallest = NARROWEST * NARROWEST * mesh.area();
        for (int at = 0; at < waves.length; at++) {
            int triangle = sample.triangles[at];
            if (waves[at] > MOST_WAVES) {
                forWaves.put(triangle, (int) Math.min(MOST_HALVINGS, 1 + Goal.log2(waves[at] / MOST_WAVES)));
            } else if (errors[at] > accuracy.tolerance()
                    && mesh.triangle(triangle).area() > smallest) {
                forValues.put(triangle, errors[at] > 8 * accuracy.tolerance() ? 3 : 2);
            }
        }
        double area = forValues.keySet().stream()
                .mapToDouble(triangle -> mesh.triangle(triangle).area())
                .sum();
        if (AccuracyTarget.isCostly(placed) && sample.isWhole() && area < SLIM * mesh.area()) {
            forValues.clear();
        }
    }

    boolean isFine() {
        return forWaves.isEmpty() && forValues.isEmpty();
    }

    /** The values wait while numbers still ask, as these find the layers whose errors spread over the whole domain. */
    void ask(Bisections plan, boolean numbersAsk) {
        forWaves.forEach(plan::halve);
        if (!numbersAsk) {
            forValues.forEach(plan::halve);
        }
    }
}
