package org.trispline.meshes.internal.format.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.trispline.Point;
import org.trispline.engine.support.IntList;
import org.trispline.mesh.MeshBuilder;

/** Hands cells of any shape and order to a builder, as triangles. */
final class CellTriangles {
    private final MeshBuilder builder;
    private final FileNodes nodes;

    /** The builder's vertex of each node that has one. */
    private final int[] vertices;

    CellTriangles(MeshBuilder builder, FileNodes nodes, int[] vertices) {
        this.builder = builder;
        this.nodes = nodes;
        this.vertices = vertices;
    }

    void add(CellRun run) {
        int[] listed = new int[run.width];
        boolean plain = run.shape.corners() == 3 && !run.shape.hasCurvesForSides();
        for (int cell = 0; cell < run.count; cell++) {
            for (int i = 0; i < listed.length; i++) {
                int node = run.nodes[cell * listed.length + i];
                listed[i] = plain ? vertices[node] : node;
            }
            if (plain) {
                builder.triangle(listed, run.numbers[cell]);
            } else {
                addByPoints(run.shape, listed, run.numbers[cell]);
            }
        }
    }

    /** For a quadrilateral, or a cell whose sides become curves. */
    private void addByPoints(CellShape shape, int[] listed, long number) {
        List<Point> points =
                Arrays.stream(listed).mapToObj(nodes::point).collect(Collectors.toCollection(ArrayList::new));
        IntList local = new IntList();
        Arrays.stream(listed).forEach(node -> local.add(vertices[node]));
        int[][] triangles = {IntStream.range(0, listed.length).toArray()};
        if (shape.corners() == 4) {
            Quadrilateral cell = new Quadrilateral(shape, points.toArray(Point[]::new));
            triangles = cell.halves();
            for (Point point : cell.diagonal()) {
                points.add(point);
                local.add(shape.hasCurvesForSides() ? -1 : builder.vertex(point.x(), point.y()));
            }
        }
        for (int[] triangle : triangles) {
            int[] taken = Arrays.stream(triangle, 0, shape.hasCurvesForSides() ? 3 : triangle.length)
                    .map(local::get)
                    .toArray();
            builder.triangle(taken, number);
            if (shape.hasCurvesForSides()) {
                addCurves(
                        CellShape.hollow(3, shape.order()),
                        Arrays.stream(triangle).mapToObj(points::get).toList(),
                        taken);
            }
        }
    }

    private void addCurves(CellShape shape, List<Point> points, int[] corners) {
        for (int corner = 0; corner < 3; corner++) {
            int side = corner;
            LagrangeCurves.through(IntStream.rangeClosed(0, shape.order())
                            .mapToObj(step -> points.get(shape.onSide(side, step)))
                            .toList())
                    .ifPresent(curve -> builder.curve(corners[side], corners[(side + 1) % 3], curve));
        }
    }
}
