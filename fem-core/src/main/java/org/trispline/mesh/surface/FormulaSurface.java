package org.trispline.mesh.surface;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.trispline.InputException;
import org.trispline.Point;
import org.trispline.engine.graph.FormulaAccess;
import org.trispline.engine.graph.Graph;
import org.trispline.formula.Formula;
import org.trispline.formula.FormulaGroup;

/** A surface whose three coordinates are formulas. */
public final class FormulaSurface implements Surface {
    private final List<Formula> coordinates;
    private final Map<Integer, FormulaGroup> jetsByOrder = new ConcurrentHashMap<>();

    FormulaSurface(List<Formula> coordinates) {
        this.coordinates = List.copyOf(coordinates);
        for (Formula coordinate : coordinates) {
            if (coordinate.dependsOnZ()) {
                throw new InputException("The surface's coordinate \"" + coordinate
                        + "\" reads z: write it in the two parameters x and y alone.");
            }
            if (coordinate.dependsOnTime()) {
                throw new InputException("The surface's coordinate \"" + coordinate
                        + "\" depends on the time t, but a surface cannot move: write it in x and y alone.");
            }
        }
    }

    /** The formulas of the point's x, y and z. */
    public List<Formula> coordinates() {
        return coordinates;
    }

    @Override
    public void jets(double[] x, double[] y, int order, double[][] rows, int count) {
        jetsByOrder.computeIfAbsent(order, this::derivatives).at(x, y, rows, count);
    }

    private FormulaGroup derivatives(int order) {
        List<Formula> rows = new ArrayList<>(coordinates);
        for (int taken = 1; taken <= order; taken++) {
            List<Formula> below = List.copyOf(rows.subList(rows.size() - 3 * taken, rows.size()));
            below.forEach(row -> rows.add(row.dx()));
            below.subList(below.size() - 3, below.size()).forEach(row -> rows.add(row.dy()));
        }
        return FormulaGroup.of(rows);
    }

    @Override
    public double[] breaks(int axis) {
        return new double[0];
    }

    /** Surfaces are equal if their formulas are the same operations, however they were spelt. */
    @Override
    public boolean equals(@Nullable Object other) {
        Graph graph = new Graph();
        return other instanceof FormulaSurface that && nodesIn(graph).equals(that.nodesIn(graph));
    }

    @Override
    public int hashCode() {
        return coordinates.stream().map(Formula::constantValue).toList().hashCode();
    }

    private List<Integer> nodesIn(Graph graph) {
        return coordinates.stream()
                .map(coordinate -> FormulaAccess.get().include(graph, coordinate))
                .toList();
    }

    @Override
    public int continuity(int axis, double at) {
        return Integer.MAX_VALUE;
    }

    @Override
    public boolean jumps(int axis, Point at, int order) {
        return false;
    }

    @Override
    public String toString() {
        return coordinates.stream().map(Formula::toString).collect(Collectors.joining(";"));
    }
}
