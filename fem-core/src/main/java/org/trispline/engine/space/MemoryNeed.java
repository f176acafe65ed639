package org.trispline.engine.space;

import org.trispline.InputException;
import org.trispline.engine.support.Numbers;
import org.trispline.space.Element;

/** Refuses a solve that cannot fit in Java's heap, before any work is spent on it. The bounds hold for any solver. */
public final class MemoryNeed {
    /** For each entry of a triangle's own matrix: the assembled matrix, and a solver's copy or factor. */
    private static final int BYTES_PER_LOCAL_ENTRY = 16;

    private static final int LEAST_BYTES_PER_UNKNOWN = 500;
    private static final double GIGABYTE = 1 << 30;

    private MemoryNeed() {}

    /** The remedy ends the message. */
    public static void requireTriangles(double triangles, Element element, String remedy) {
        double local = element.basis().size();
        require(triangles * local * local * BYTES_PER_LOCAL_ENTRY, triangles, "triangles", element, remedy);
    }

    /** The remedy ends the message. */
    public static void requireUnknowns(double unknowns, Element element, String remedy) {
        double each = Math.max(LEAST_BYTES_PER_UNKNOWN, element.basis().size() * BYTES_PER_LOCAL_ENTRY);
        require(unknowns * each, unknowns, "unknowns", element, remedy);
    }

    private static void require(double bytes, double count, String unit, Element element, String remedy) {
        long heap = Runtime.getRuntime().maxMemory();
        if (bytes > heap) {
            throw new InputException("A solve with " + Numbers.brief(count) + " " + unit + " of " + element.name()
                    + " needs over " + Numbers.rounded(bytes / GIGABYTE, 2) + " GB of memory, and Java has "
                    + Numbers.rounded(heap / GIGABYTE, 2) + " GB: " + remedy + ", or raise Java's -Xmx.");
        }
    }
}
