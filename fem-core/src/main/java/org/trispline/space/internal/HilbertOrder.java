package org.trispline.space.internal;

import java.util.Arrays;
import org.trispline.engine.support.Parallel;
import org.trispline.mesh.Mesh;

/** Orders triangles along a Hilbert curve, so that neighbours lie close in memory however the mesh arrived. */
public final class HilbertOrder {
    private static final int BITS = 15;
    private static final int DIGIT = 10;

    private HilbertOrder() {}

    public static int[] of(Mesh mesh) {
        int[] keys = keys(mesh);
        int[] order = new int[keys.length];
        Arrays.setAll(order, triangle -> triangle);
        for (int shift = 0; shift < 2 * BITS; shift += DIGIT) {
            order = sortedByDigit(order, keys, shift);
        }
        return order;
    }

    private static int[] keys(Mesh mesh) {
        double left = Double.POSITIVE_INFINITY;
        double bottom = Double.POSITIVE_INFINITY;
        for (int vertex = 0; vertex < mesh.vertexCount(); vertex++) {
            left = Math.min(left, mesh.x(vertex));
            bottom = Math.min(bottom, mesh.y(vertex));
        }
        double x0 = left;
        double y0 = bottom;
        double scale = ((1 << BITS) - 1) / mesh.diameter();
        int[] keys = new int[mesh.triangleCount()];
        Parallel.ranges(keys.length, 4096, () -> (from, to) -> {
            for (int t = from; t < to; t++) {
                int a = mesh.vertex(t, 0);
                int b = mesh.vertex(t, 1);
                int c = mesh.vertex(t, 2);
                keys[t] = key((int) (((mesh.x(a) + mesh.x(b) + mesh.x(c)) / 3 - x0) * scale), (int)
                        (((mesh.y(a) + mesh.y(b) + mesh.y(c)) / 3 - y0) * scale));
            }
        });
        return keys;
    }

    private static int key(int column, int row) {
        int x = column;
        int y = row;
        int key = 0;
        for (int bit = BITS - 1; bit >= 0; bit--) {
            int right = (x >> bit) & 1;
            int up = (y >> bit) & 1;
            key = (key << 2) | ((3 * right) ^ up);
            // The two lower quadrants are transposed, and the right one of them is also turned over.
            int flip = -(right & ~up);
            int swap = (x ^ y) & (up - 1);
            x ^= flip ^ swap;
            y ^= flip ^ swap;
        }
        return key;
    }

    private static int[] sortedByDigit(int[] order, int[] keys, int shift) {
        int mask = (1 << DIGIT) - 1;
        int[] starts = new int[mask + 2];
        for (int key : keys) {
            starts[((key >> shift) & mask) + 1]++;
        }
        for (int digit = 0; digit <= mask; digit++) {
            starts[digit + 1] += starts[digit];
        }
        int[] sorted = new int[order.length];
        for (int triangle : order) {
            sorted[starts[(keys[triangle] >> shift) & mask]++] = triangle;
        }
        return sorted;
    }
}
