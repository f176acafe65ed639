package org.trispline.engine.estimate.data;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.trispline.ScalarField;
import org.trispline.engine.graph.Operation;
import org.trispline.engine.space.Facets;
import org.trispline.form.Where;
import org.trispline.mesh.Mesh;

/**
 * One function of place that a problem reads.
 *
 * @param nodes its operations, of which the last is its value
 * @param inputs by the number of an input, what that stands for
 * @param where triangles or edges, and no name that could be either
 */
record DataFunction(
        Supplier<String> name, Role role, Where where, List<Operation> nodes, Map<Integer, DataFunction.Input> inputs) {
    /** What a function does, and so which of its features matter. */
    enum Role {
        /** A source, a boundary value or a weight. A feature matters by its integral. */
        LOAD,
        /** A factor of the unknown. A feature may rule the solution however small its integral is. */
        COEFFICIENT,
        /** A region's condition. It sees the mesh's coordinates, also under a map. */
        REGION
    }

    /**
     * Functions that are no formulas, one of them on each triangle.
     *
     * @param facets by the position of a function, its bounds if it has any
     */
    record Input(List<ScalarField> functions, Function<Mesh, int[]> choices, Map<Integer, Facets> facets) {
        /** Whether a function has no bounds, so that only samples can tell of it. */
        boolean isOpaque(int choice) {
            return functions.get(choice).constantValue().isEmpty() && !facets.containsKey(choice);
        }
    }

    int result() {
        return nodes.size() - 1;
    }

    boolean isOnEdges() {
        return where.kind() == Where.Kind.TAG;
    }

    Input input(int node) {
        return Objects.requireNonNull(inputs.get((int) nodes.get(node).value()));
    }
}
