package org.trispline.engine.adapt;

import java.util.Arrays;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.trispline.mesh.Mesh;

/** A plan to halve some triangles several times, and some more often toward a vertex. The largest wish for each counts. */
public final class Bisections {
    private final Mesh mesh;
    private final int[] byTriangle;
    private final int[] byVertex;

    public Bisections(Mesh mesh) {
        this.mesh = mesh;
        byTriangle = new int[mesh.triangleCount()];
        byVertex = new int[mesh.vertexCount()];
    }

    public void halve(int triangle, int times) {
        byTriangle[triangle] = Math.max(byTriangle[triangle], times);
    }

    public void gradeToward(int vertex, int times) {
        byVertex[vertex] = Math.max(byVertex[vertex], times);
    }

    /** The plan in which no part of a triangle is halved more often than its limit. */
    Bisections limited(IntUnaryOperator mostTimes) {
        Bisections limited = new Bisections(mesh);
        System.arraycopy(byVertex, 0, limited.byVertex, 0, byVertex.length);
        for (int triangle = 0; triangle < byTriangle.length; triangle++) {
            int most = mostTimes.applyAsInt(triangle);
            limited.byTriangle[triangle] = Math.min(byTriangle[triangle], most);
            for (int corner = 0; corner < 3; corner++) {
                int vertex = mesh.vertex(triangle, corner);
                limited.byVertex[vertex] = Math.min(limited.byVertex[vertex], most);
            }
        }
        return limited;
    }

    /** The finer mesh; the same one if nothing could be halved. */
    public Mesh carryOut() {
        Mesh present = mesh;
        int[] wishes = byTriangle;
        double[] areas = wantedAreas();
        while (true) {
            int[] marked = marked(present, wishes, areas);
            if (marked.length == 0) {
                return present;
            }
            Mesh finer = present.bisect(marked);
            wishes = Arrays.stream(wishes).anyMatch(times -> times > 1)
                    ? inherited(present, wishes, finer)
                    : new int[finer.triangleCount()];
            present = finer;
        }
    }

    /** By vertex, the area that its triangles must not pass, or zero. Passes cannot be counted, as one may halve twice. */
    private double[] wantedAreas() {
        double[] areas = new double[byVertex.length];
        for (int triangle = 0; triangle < byTriangle.length; triangle++) {
            for (int corner = 0; corner < 3; corner++) {
                int vertex = mesh.vertex(triangle, corner);
                if (byVertex[vertex] > 0) {
                    areas[vertex] = Math.max(
                            areas[vertex],
                            Math.scalb(1.4 * mesh.triangle(triangle).area(), -byVertex[vertex]));
                }
            }
        }
        return areas;
    }

    private static boolean isTooLarge(Mesh present, int triangle, double[] areas) {
        for (int corner = 0; corner < 3; corner++) {
            int vertex = present.vertex(triangle, corner);
            if (vertex < areas.length
                    && areas[vertex] > 0
                    && present.triangle(triangle).area() > areas[vertex]) {
                return true;
            }
        }
        return false;
    }

    private static int[] marked(Mesh present, int[] wishes, double[] areas) {
        return IntStream.range(0, wishes.length)
                .filter(t -> wishes[t] > 0 || isTooLarge(present, t, areas))
                .filter(Marking.divisibleIn(present))
                .toArray();
    }

    /** Children follow one another in the order of their parents, and each edge that was cut adds one. */
    private static int[] inherited(Mesh coarse, int[] wishes, Mesh fine) {
        Set<Long> edges = IntStream.range(0, fine.edgeCount())
                .mapToObj(edge -> ends(fine, edge))
                .collect(Collectors.toSet());
        IntStream.Builder inherited = IntStream.builder();
        for (int triangle = 0; triangle < wishes.length; triangle++) {
            int cuts = 0;
            for (int side = 0; side < 3; side++) {
                cuts += edges.contains(ends(coarse, coarse.edge(triangle, side))) ? 0 : 1;
            }
            for (int child = 0; child <= cuts; child++) {
                inherited.add(wishes[triangle] - (cuts == 3 ? 2 : 1));
            }
        }
        return inherited.build().toArray();
    }

    private static long ends(Mesh mesh, int edge) {
        return mesh.edgeVertex(edge, 0) * (long) Integer.MAX_VALUE + mesh.edgeVertex(edge, 1);
    }
}
