package org.trispline.meshes.internal.generate;

import org.trispline.InputException;
import org.trispline.engine.mesh.MeshLimits;
import org.trispline.mesh.Mesh;
import org.trispline.mesh.MeshBuilder;

/** The built-in domains that are made of square cells. */
public final class Grids {
    private Grids() {}

    static void requireSize(String name, long n, double trianglesPerSquare) {
        if (n < 1) {
            throw new InputException(name + ":" + n + " has no cells: give a whole number of at least 1.");
        }
        MeshLimits.require(
                trianglesPerSquare * n * n, MeshLimits.BYTES_PER_TRIANGLE, name + ":" + n, "use a smaller N");
    }

    public static Mesh square(int n) {
        requireSize("square", n, 2);
        MeshBuilder builder = Mesh.builder();
        int[][] rows = new int[n + 1][];
        for (int j = 0; j <= n; j++) {
            rows[j] = row(builder, 0, n, j, n);
        }
        fill(builder, rows);
        for (int i = 0; i < n; i++) {
            builder.tag("left", rows[i][0], rows[i + 1][0]);
            builder.tag("right", rows[i][n], rows[i + 1][n]);
            builder.tag("bottom", rows[0][i], rows[0][i + 1]);
            builder.tag("top", rows[n][i], rows[n][i + 1]);
        }
        return builder.buildConforming();
    }

    public static Mesh lshape(int n) {
        requireSize("lshape", n, 6);
        MeshBuilder builder = Mesh.builder();
        int[][] rows = new int[2 * n + 1][];
        for (int j = 0; j <= 2 * n; j++) {
            rows[j] = row(builder, -n, j < n ? 0 : n, j - n, n);
        }
        fill(builder, rows);
        for (int i = 0; i < n; i++) {
            int far = n + i;
            builder.tag("left", rows[i][0], rows[i + 1][0]).tag("left", rows[far][0], rows[far + 1][0]);
            builder.tag("right", rows[far][2 * n], rows[far + 1][2 * n]);
            builder.tag("bottom", rows[0][i], rows[0][i + 1]);
            builder.tag("top", rows[2 * n][i], rows[2 * n][i + 1]).tag("top", rows[2 * n][far], rows[2 * n][far + 1]);
            builder.tag("notch", rows[i][n], rows[i + 1][n]).tag("notch", rows[n][far], rows[n][far + 1]);
        }
        return builder.buildConforming();
    }

    private static int[] row(MeshBuilder builder, int first, int last, int j, double cellsPerUnit) {
        int[] vertices = new int[last - first + 1];
        for (int i = first; i <= last; i++) {
            vertices[i - first] = builder.vertex(i / cellsPerUnit, j / cellsPerUnit);
        }
        return vertices;
    }

    private static void fill(MeshBuilder builder, int[][] rows) {
        for (int j = 0; j + 1 < rows.length; j++) {
            int[] below = rows[j];
            int[] above = rows[j + 1];
            for (int i = 0; i + 1 < below.length; i++) {
                builder.triangle(below[i], below[i + 1], above[i + 1]);
                builder.triangle(below[i], above[i + 1], above[i]);
            }
        }
    }
}
