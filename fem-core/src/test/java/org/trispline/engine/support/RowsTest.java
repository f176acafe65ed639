package org.trispline.engine.support;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RowsTest {
    private static final int LENGTH = 37;

    private final SplittableRandom random = new SplittableRandom(7);

    /** Whole numbers make every sum exact. The larger sizes take tiles, and leave each remainder of sums and terms. */
    @ParameterizedTest
    @CsvSource({"1, 1", "5, 0", "12, 16", "60, 36", "61, 38", "62, 37"})
    void eachCombinationIsItsSumAndLeavesTheRestOfItsRow(int sums, int terms) {
        double[][] weights = wholeNumbers(sums, terms + 1);
        double[][] rows = wholeNumbers(terms + 1, LENGTH + 2);
        double[][] out = wholeNumbers(sums, LENGTH + 2);
        double[][] expected = new double[sums][];
        for (int sum = 0; sum < sums; sum++) {
            expected[sum] = out[sum].clone();
            for (int i = 0; i < LENGTH; i++) {
                expected[sum][i] = 0;
                for (int k = 0; k < terms; k++) {
                    expected[sum][i] += weights[sum][k] * rows[k][i];
                }
            }
        }
        Rows.combineEach(weights, rows, terms, out, LENGTH);
        assertArrayEquals(expected, out);
    }

    private double[][] wholeNumbers(int count, int length) {
        double[][] rows = new double[count][];
        for (int row = 0; row < count; row++) {
            rows[row] = random.ints(length, 1, 100).asDoubleStream().toArray();
        }
        return rows;
    }
}
