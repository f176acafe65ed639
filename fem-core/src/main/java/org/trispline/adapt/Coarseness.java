package org.trispline.adapt;

import java.util.HashMap;
import java.util.Map;
import org.trispline.estimate.goal.ErrorEstimator;
import org.trispline.estimate.goal.TriangleSample;
import org.trispline.mesh.Mesh;

/** The triangles that are too large whatever the numbers' indicators say. */
final class Coarseness {
    /** Above this square of a wave number times h/p, a space damps waves so that no residual is left to see. */
    private static final double MOST_WAVES = 2.25;

    /** The fields' values are not followed into spots and layers narrower than this share of the domain. */
    private static final double NARROWEST = 1.0 / 400;

    private static final int MOST_HALVINGS = 6;

    private final Map<Integer, Integer> halvings = new HashMap<>();

    Coarseness(ErrorEstimator estimator, Mesh mesh, TriangleSample sample, Demand demand) {
        double[] waves = estimator.waves();
        double[] errors = demand.withFields() ? estimator.fieldErrors() : new double[waves.length];
        double smallest = NARROWEST * NARROWEST * mesh.area();
        for (int at = 0; at < waves.length; at++) {
            int triangle = sample.triangles[at];
            if (waves[at] > MOST_WAVES) {
                halvings.put(triangle, (int) Math.min(MOST_HALVINGS, 1 + Goal.log2(waves[at] / MOST_WAVES)));
            } else if (errors[at] > demand.tolerance()
                    && mesh.triangle(triangle).area() > smallest) {
                halvings.put(triangle, errors[at] > 8 * demand.tolerance() ? 3 : 2);
            }
        }
    }

    boolean isFine() {
        return halvings.isEmpty();
    }

    void ask(Bisections plan) {
        halvings.forEach(plan::halve);
    }
}
