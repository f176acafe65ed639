package org.trispline.support;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SortingTest {
    @Test
    void sortsTheRangeAndNothingElse() {
        Random random = new Random(1);
        for (int length = 0; length < 100; length++) {
            int[] values = random.ints(length + 6, -30, 30).toArray();
            int[] expected = values.clone();
            Arrays.sort(expected, 3, 3 + length);
            Sorting.sort(values, 3, 3 + length);
            assertArrayEquals(expected, values);
        }
    }
}
