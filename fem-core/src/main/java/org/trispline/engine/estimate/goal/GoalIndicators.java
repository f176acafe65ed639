package org.trispline.engine.estimate.goal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.trispline.engine.support.Rows;

/**
 * The indicators of the error of one number, all in that number's units, by position in a {@link TriangleSample}.
 *
 * @param ofSpace what the space cannot follow, up to a factor that changes little from mesh to mesh
 * @param ofData what the rules, the regions and the map miss of the data, with its sign
 * @param ofRounding what rounding the matrix can do
 */
@SuppressWarnings("ArrayRecordComponent") // It is handed on once, and never compared.
public record GoalIndicators(double[] ofSpace, double[] ofData, double[] ofRounding) {
    private static final int FEW = 24;

    /** The indicators' signs are partly chance, so their sum alone could be small by luck. */
    public double dataError() {
        return 1.5 * Math.abs(Arrays.stream(ofData).sum())
                + 2 * Math.sqrt(Rows.dot(ofData, ofData))
                + 0.1 * Arrays.stream(ofData).map(Math::abs).sum();
    }

    /** The position of the largest share in the space's error. */
    public int largest() {
        return IntStream.range(0, ofSpace.length)
                .reduce((a, b) -> ofSpace[b] > ofSpace[a] ? b : a)
                .orElseThrow();
    }

    /** The share of the space's error that is left without the worst few triangles. */
    public double widespread() {
        return Arrays.stream(ofSpace)
                .sorted()
                .limit(Math.max(0, ofSpace.length - FEW))
                .sum();
    }

    /** Whether a few triangles hold most of the error, as at a corner. */
    public boolean isLocal() {
        return 3 * (widespread() + dataError()) < Arrays.stream(ofSpace).sum();
    }

    /** With the last digits of the number itself, of which each derivative at a point loses more. */
    public double roundingError(GoalValue output) {
        return Arrays.stream(ofRounding).sum()
                + 16
                        * Math.pow(30, output.order())
                        * Math.ulp(1.0)
                        * Math.max(Math.abs(output.value()), output.tensor());
    }
}
