package org.trispline.engine.lower;

import java.util.List;
import java.util.function.Function;
import org.trispline.JetField;
import org.trispline.ScalarField;
import org.trispline.engine.space.Pullback;
import org.trispline.mesh.Mesh;
import org.trispline.mesh.surface.Surface;

/** Functions that the graph cannot hold, one of them on each triangle: splines, lambdas, and numbers by region. */
public final class Datum {
    private final List<ScalarField> functions;
    private final Function<Mesh, int[]> choice;
    private final boolean constant;

    public Datum(List<ScalarField> functions, Function<Mesh, int[]> choice) {
        this.functions = functions;
        this.choice = choice;
        constant =
                functions.stream().allMatch(function -> function.constantValue().isPresent());
    }

    /** The same as functions of a surface's parameters. */
    Datum on(Surface surface) {
        return new Datum(
                functions.stream()
                        .map(function -> Unsteady.varies(function)
                                ? (Unsteady) time -> Pullback.of(Unsteady.freeze(function, time), surface)
                                : Pullback.of(function, surface))
                        .toList(),
                choice);
    }

    public List<ScalarField> functions() {
        return functions;
    }

    /** For each triangle, the position of its function. It is not asked for if there is only one. */
    public int[] choices(Mesh mesh) {
        return functions.size() == 1 ? new int[0] : choice.apply(mesh);
    }

    public boolean isConstantInTriangles() {
        return constant;
    }

    /** Only a single {@link JetField} is known to be continuous. */
    public boolean mayJump() {
        return !knowsDerivatives();
    }

    public boolean knowsDerivatives() {
        return functions.size() == 1 && functions.get(0) instanceof JetField;
    }

    public boolean variesInTime() {
        return functions.stream().anyMatch(Unsteady::varies);
    }
}
