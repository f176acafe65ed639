package org.trispline.engine.assemble.global;

import java.util.Arrays;
import org.trispline.mesh.Mesh;
import org.trispline.mesh.Seam;

/** What lies across each side of each triangle, seams included. */
public final class Adjacent {
    /** By three times the triangle plus the side: the same number for the side across, or -1. */
    private final int[] twins;

    /** The same way round: 1 + the number of the seam that starts there, or the negative of that where it ends. */
    private final int[] seams;

    Adjacent(Mesh mesh) {
        twins = new int[3 * mesh.triangleCount()];
        seams = new int[twins.length];
        Arrays.fill(twins, -1);
        for (int edge = 0; edge < mesh.edgeCount(); edge++) {
            if (!mesh.isBoundary(edge)) {
                join(place(mesh, edge, 0), place(mesh, edge, 1), 0);
            }
        }
        for (int number = 0; number < mesh.seams().size(); number++) {
            Seam seam = mesh.seams().get(number);
            for (int pair = 0; pair < seam.size(); pair++) {
                join(place(mesh, seam.fromEdge(pair), 0), place(mesh, seam.toEdge(pair), 0), 1 + number);
            }
        }
    }

    private static int place(Mesh mesh, int edge, int which) {
        int triangle = mesh.edgeTriangle(edge, which);
        return 3 * triangle + mesh.side(triangle, edge);
    }

    private void join(int from, int to, int seam) {
        twins[from] = to;
        twins[to] = from;
        seams[from] = seam;
        seams[to] = -seam;
    }

    /** The triangle across a side, or -1. */
    public int triangle(int triangle, int side) {
        return Math.floorDiv(twins[3 * triangle + side], 3);
    }

    /** Which of that triangle's sides it is. */
    public int side(int triangle, int side) {
        return twins[3 * triangle + side] % 3;
    }

    /** 1 if the side is on the first tag of the mesh's seam of this number, -1 if on its second, and otherwise 0. */
    public int onSeam(int triangle, int side, int seam) {
        int found = seams[3 * triangle + side];
        return Math.abs(found) == 1 + seam ? Integer.signum(found) : 0;
    }
}
