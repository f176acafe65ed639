package org.trispline.engine.assemble.point;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.trispline.InputException;
import org.trispline.JetField;
import org.trispline.ScalarField;
import org.trispline.engine.lower.Datum;
import org.trispline.engine.lower.Symbol;
import org.trispline.engine.lower.Unsteady;
import org.trispline.engine.support.Rows;
import org.trispline.mesh.Mesh;
import org.trispline.mesh.surface.Surface;
import org.trispline.space.Spline;
import org.trispline.spline.Bernstein;

/** Evaluates one derivative of a {@link Datum} on a mesh. Any number of threads may share it. */
final class DatumValues {
    /** The step of a difference, as a share of the triangle's size. */
    private static final double STEP = 1e-4;

    /** A change of this share over a tiny step is a jump. */
    private static final double JUMP = 1e-5;

    private final List<ScalarField> functions;
    private final int[] choices;
    private final int symbol;
    private final Mesh mesh;
    private final double @Nullable [] constants;

    DatumValues(Datum datum, int symbol, Mesh mesh) {
        this.symbol = symbol;
        this.mesh = mesh;
        functions = datum.functions();
        choices = datum.choices(mesh);
        constants = datum.isConstantInTriangles()
                ? functions.stream()
                        .mapToDouble(one -> one.constantValue().orElseThrow())
                        .toArray()
                : null;
        for (ScalarField function : functions) {
            if (function instanceof Spline spline) {
                spline.space().mesh().surface().ifPresent(this::requireOn);
            }
        }
        if (Symbol.order(symbol) > 2) {
            throw new InputException(
                    "Only formulas have derivatives above the second: give the function as a formula.");
        }
    }

    private void requireOn(Surface surface) {
        if (!mesh.surface().equals(Optional.of(surface))) {
            throw new InputException("A spline among the data lies on a surface, " + surface
                    + ", but this mesh does not: put the mesh on that surface.");
        }
    }

    void evaluate(PointBatch points, State state, double[] out) {
        if (constants != null) {
            for (int i = 0; i < points.count; i++) {
                out[i] = constants[choice(points.triangles[i])];
            }
            return;
        }
        at(points, points.x, points.y, state, out);
        if (Symbol.kind(symbol) == Symbol.Kind.DATUM_INSIDE || points.twoSided) {
            double[] inside = new double[points.count];
            at(points, points.insideX, points.insideY, state, inside);
            double size = Arrays.stream(inside).map(Math::abs).max().orElse(0);
            for (int i = 0; i < inside.length; i++) {
                out[i] = Math.abs(out[i] - inside[i]) <= JUMP * size ? out[i] : inside[i];
            }
        }
    }

    private int choice(int triangle) {
        return choices.length == 0 ? 0 : choices[triangle];
    }

    /** Each run of points with one function is one call. */
    private void at(PointBatch points, double[] x, double[] y, State state, double[] out) {
        double time = state.time() + 16 * Math.copySign(Math.ulp(state.time()), state.insideTime() - state.time());
        for (int from = 0, to = 0; from < points.count; from = to) {
            int choice = choice(points.triangles[from]);
            while (to < points.count && choice(points.triangles[to]) == choice) {
                to++;
            }
            ScalarField function = Unsteady.freeze(functions.get(choice), time);
            if (to - from == points.count && Symbol.order(symbol) == 0) {
                function.at(x, y, out, points.count);
            } else {
                double[] values = derivative(
                        function,
                        Arrays.copyOfRange(x, from, to),
                        Arrays.copyOfRange(y, from, to),
                        sizes(points, from, to),
                        Symbol.inX(symbol),
                        Symbol.inY(symbol));
                System.arraycopy(values, 0, out, from, values.length);
            }
        }
    }

    /** In the coordinates that the function takes. */
    private double[] sizes(PointBatch points, int from, int to) {
        return IntStream.range(from, to)
                .mapToDouble(i -> mesh.surface().isEmpty()
                        ? points.size[i]
                        : Math.sqrt(mesh.triangle(points.triangles[i]).area()))
                .toArray();
    }

    private static double[] derivative(ScalarField function, double[] x, double[] y, double[] size, int inX, int inY) {
        double[] values = new double[x.length];
        if (inX + inY == 0) {
            function.at(x, y, values, x.length);
        } else if (function instanceof JetField known) {
            double[][] jets = new double[Bernstein.count(inX + inY)][x.length];
            known.jets(x, y, inX + inY, jets, x.length);
            return jets[Bernstein.index(inX, inY)];
        } else {
            for (int sign = -1; sign <= 1; sign += 2) {
                double[] moved = (inX > 0 ? x : y).clone();
                Rows.addScaled(sign * STEP, size, moved);
                double[] lower = inX > 0
                        ? derivative(function, moved, y, size, inX - 1, inY)
                        : derivative(function, x, moved, size, 0, inY - 1);
                for (int i = 0; i < values.length; i++) {
                    values[i] += sign * lower[i] / (2 * STEP * size[i]);
                }
            }
        }
        return values;
    }
}
