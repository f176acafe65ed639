package org.trispline.rule.internal.search;

import java.util.Arrays;
import java.util.Random;
import org.trispline.engine.support.Rows;
import org.trispline.rule.Orbit;

/**
 * An orbit during a search. Its barycentric coordinates are a², b² and c², and its total weight is root², so no step
 * can make a weight negative or push a node outside. An orbit of three nodes has a = b.
 */
record OrbitPlace(int size, double a, double b, double c, double root) {
    private static final double MIN_COORDINATE = 1e-4;
    private static final double MIN_WEIGHT = 1e-6;

    OrbitPlace {
        double length = Math.sqrt(a * a + b * b + c * c);
        a /= length;
        b /= length;
        c /= length;
    }

    /** A random place; more often near the boundary, as the nodes of good rules are. */
    static OrbitPlace random(int size, Random random) {
        double a = random.nextGaussian();
        return new OrbitPlace(size, a, size == 6 ? random.nextGaussian() : a, size > 1 ? random.nextGaussian() : a, 0);
    }

    /** The orbit's degrees of freedom. */
    int unknowns() {
        return size / 3 + 1;
    }

    double weight() {
        return root * root;
    }

    OrbitPlace withWeight(double weight) {
        return new OrbitPlace(size, a, b, c, Math.sqrt(weight));
    }

    /** The middle coordinate, which is ξ of the orbit's node in the sixth. */
    double xi() {
        return Math.max(Math.min(a * a, b * b), Math.min(Math.max(a * a, b * b), c * c));
    }

    /** The least coordinate. */
    double eta() {
        return Math.min(a * a, Math.min(b * b, c * c));
    }

    /** Whether its nodes are clear of the boundary and of each other, and its weight counts. */
    boolean isSound() {
        double upperGap = 1 - 2 * xi() - eta();
        double lowerGap = xi() - eta();
        double gap = size == 6 ? Math.min(upperGap, lowerGap) : size == 3 ? upperGap + lowerGap : 1;
        return Math.min(gap, eta()) > MIN_COORDINATE && weight() > MIN_WEIGHT;
    }

    /**
     * The unit directions in which (a, b, c) can move, one for each unknown but the weight.
     */
    double[][] tangents() {
        double rim = Math.sqrt(a * a + b * b);
        double[] towardsC = {-c * a / rim, -c * b / rim, rim};
        return switch (size) {
            case 1 -> new double[0][];
            case 3 -> new double[][] {towardsC};
            default -> new double[][] {towardsC, {-b / rim, a / rim, 0}};
        };
    }

    /** How fast ξ and η change along a tangent. */
    double[] velocity(double[] tangent) {
        double[] squares = {a * a, b * b, c * c};
        double[] rates = {2 * a * tangent[0], 2 * b * tangent[1], 2 * c * tangent[2]};
        int least = 0;
        int greatest = 2;
        for (int i = 0; i < 3; i++) {
            least = squares[i] < squares[least] ? i : least;
            greatest = squares[i] > squares[greatest] ? i : greatest;
        }
        return new double[] {-rates[least] - rates[greatest], rates[least]};
    }

    /** The orbit after a step in its unknowns, which begin at {@code start}: the root, then each tangent. */
    OrbitPlace moved(double[] step, int start) {
        double[] point = {a, b, c};
        double[][] tangents = tangents();
        for (int i = 0; i < tangents.length; i++) {
            Rows.addScaled(step[start + 1 + i], tangents[i], point);
        }
        return new OrbitPlace(size, point[0], point[1], point[2], root + step[start]);
    }

    /** The nearest orbit of the next smaller kind, with the same total weight. */
    OrbitPlace merged() {
        if (size < 6) {
            return new OrbitPlace(1, 1, 1, 1, root);
        }
        double[] sorted = {Math.abs(a), Math.abs(b), Math.abs(c)};
        Arrays.sort(sorted);
        int apart = sorted[1] - sorted[0] < sorted[2] - sorted[1] ? 2 : 0;
        double pair = (sorted[1] + sorted[2 - apart]) / 2;
        return new OrbitPlace(3, pair, pair, sorted[apart], root);
    }

    Orbit orbit() {
        return switch (size) {
            case 1 -> Orbit.centre(weight());
            case 3 -> Orbit.median(a * a, weight() / 3);
            default -> new Orbit(xi(), eta(), weight() / 6);
        };
    }
}
