package org.trispline.engine.adapt;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.trispline.mesh.Mesh;

/** Dörfler's marking, among the triangles that double precision can still divide. */
public final class Marking {
    /** The triangles that can be divided must hold this share of the estimate, or refining is of no use. */
    private static final double LEAST_DIVISIBLE = 0.6;

    /** Triangles stay this many units in the last place of their coordinates wide. */
    private static final double SMALLEST = 1e4;

    private static final double SMALLEST_SHARE = 1e-13;

    private final double[] indicators;
    private final int[] worstFirst;
    private final int[] divisible;

    public Marking(double[] indicators, IntPredicate isDivisible) {
        this.indicators = indicators;
        worstFirst = IntStream.range(0, indicators.length)
                .boxed()
                .sorted(Comparator.comparingDouble(triangle -> -indicators[triangle]))
                .mapToInt(Integer::intValue)
                .toArray();
        divisible = Arrays.stream(worstFirst).filter(isDivisible).toArray();
    }

    /** Which triangles are large enough for their halves to keep their shape in rounded coordinates. */
    public static IntPredicate divisibleIn(Mesh mesh) {
        double floor = SMALLEST_SHARE * mesh.diameter();
        return triangle -> {
            int vertex = mesh.vertex(triangle, 0);
            double roundOff = Math.ulp(Math.abs(mesh.x(vertex)) + Math.abs(mesh.y(vertex)));
            return Math.sqrt(chordArea(mesh, triangle)) > Math.max(floor, SMALLEST * roundOff);
        };
    }

    /** The area between a triangle's corners, which is far quicker to find than a curved one's own. */
    static double chordArea(Mesh mesh, int triangle) {
        int a = mesh.vertex(triangle, 0);
        int b = mesh.vertex(triangle, 1);
        int c = mesh.vertex(triangle, 2);
        return Math.abs((mesh.x(b) - mesh.x(a)) * (mesh.y(c) - mesh.y(a))
                        - (mesh.y(b) - mesh.y(a)) * (mesh.x(c) - mesh.x(a)))
                / 2;
    }

    /** The sum of all indicators. */
    public double total() {
        return sum(worstFirst);
    }

    /** Whether the triangles that can be divided hold too little of the estimate to lower it. */
    public boolean isStuck() {
        return sum(divisible) < LEAST_DIVISIBLE * total();
    }

    public int worst() {
        return worstFirst[0];
    }

    /** The fewest triangles that hold this share, below one, of what can be divided; the worst first. */
    public int[] marked(double bulk) {
        double wanted = bulk * sum(divisible);
        int count = 0;
        for (double sum = 0; sum < wanted; count++) {
            sum += indicators[divisible[count]];
        }
        return Arrays.copyOf(divisible, count);
    }

    private double sum(int[] triangles) {
        return Arrays.stream(triangles)
                .mapToDouble(triangle -> indicators[triangle])
                .sum();
    }
}
