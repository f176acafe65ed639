package org.trispline.engine.mesh;

import org.trispline.InputException;
import org.trispline.engine.support.Numbers;

/** Refuses a mesh that is too large before any memory is taken for it. */
public final class MeshLimits {
    public static final int MAX_TRIANGLES = 100_000_000;

    /** The peak while a straight mesh is built or refined. */
    public static final int BYTES_PER_TRIANGLE = 130;

    private static final double GIGABYTE = 1 << 30;

    private MeshLimits() {}

    /** Checks an expected triangle count; {@code cause} is the message's subject and {@code remedy} its end. */
    public static void require(double triangles, int bytesEach, String cause, String remedy) {
        double needed = triangles * bytesEach;
        long heap = Runtime.getRuntime().maxMemory();
        if (triangles <= MAX_TRIANGLES && needed <= heap) {
            return;
        }
        String count = Double.isFinite(triangles) ? "about " + Numbers.rounded(triangles, 3) : "countless";
        String start = cause + " would give " + count + " triangles, ";
        if (!(triangles <= MAX_TRIANGLES)) {
            throw new InputException(start + "above the limit of 100 million: " + remedy + ".");
        }
        throw new InputException(start + "which need " + Numbers.rounded(needed / GIGABYTE, 2)
                + " GB of memory where Java has " + Numbers.rounded(heap / GIGABYTE, 2) + " GB: " + remedy
                + ", or raise Java's -Xmx.");
    }
}
