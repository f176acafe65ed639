package org.trispline.form;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.trispline.JetField;
import org.trispline.ScalarField;
import org.trispline.engine.graph.Program;
import org.trispline.engine.lower.Lowering;
import org.trispline.engine.lower.SurfaceRows;
import org.trispline.engine.lower.Symbol;
import org.trispline.mesh.surface.Surface;
import org.trispline.spline.Bernstein;

/** Evaluates nodes that read data at any points, without a mesh. Any number of threads may share it. */
final class DataProgram {
    private final Expr expression;
    private final Program program;
    private final int[] inputs;
    private final int results;
    private final Optional<Surface> surface;

    /** By the index of its datum, each function that is read, and its highest derivative. */
    private final Map<Integer, Reading> readings = new HashMap<>();

    /** Whether some input is known only to a solver. */
    private final boolean needsSolver;

    private record Reading(ScalarField function, int order) {
        double[][] jets(double[] x, double[] y, int count) {
            double[][] jets = new double[Bernstein.count(order)][count];
            if (order == 0) {
                function.at(x, y, jets[0], count);
            } else {
                ((JetField) function).jets(x, y, order, jets, count);
            }
            return jets;
        }
    }

    DataProgram(Expr expression, Lowering lowering, int... nodes) {
        this.expression = expression;
        program = Program.of(lowering.graph, nodes);
        inputs = program.inputs();
        results = nodes.length;
        surface = lowering.metric.surface();
        int[] data =
                Arrays.stream(inputs).filter(symbol -> !isOfSurface(symbol)).toArray();
        needsSolver = !Arrays.stream(data).allMatch(symbol -> isKnown(lowering, symbol));
        for (int symbol : needsSolver ? new int[0] : data) {
            readings.merge(
                    Symbol.index(symbol),
                    new Reading(lowering.datum(symbol).functions().get(0), Symbol.order(symbol)),
                    (a, b) -> a.order >= b.order ? a : b);
        }
    }

    private static boolean isOfSurface(int symbol) {
        return Symbol.kind(symbol) == Symbol.Kind.SURFACE;
    }

    private static boolean isKnown(Lowering lowering, int symbol) {
        return Symbol.isDatum(symbol)
                && lowering.datum(symbol).functions().size() == 1
                && Symbol.order(symbol) <= (lowering.datum(symbol).knowsDerivatives() ? 2 : 0);
    }

    /** Writes one row for each node. */
    void evaluate(double[] x, double[] y, double[][] out, int count) {
        if (needsSolver) {
            throw expression.refusal(
                    "only a function of x and y can stand here. Leave out t, n, h and derivatives that the data lack.");
        }
        Map<Integer, double[][]> jets = new HashMap<>();
        readings.forEach((datum, reading) -> jets.put(datum, reading.jets(x, y, count)));
        double[][] rows = new double[inputs.length][];
        SurfaceRows geometry = new SurfaceRows(surface, inputs);
        geometry.moveTo(x, y, count);
        Arrays.setAll(
                rows,
                i -> isOfSurface(inputs[i])
                        ? geometry.row(inputs[i])
                        : Objects.requireNonNull(jets.get(Symbol.index(inputs[i])))[Symbol.jet(inputs[i])]);
        Program.Runner runner = program.new Runner();
        runner.run(x, y, rows, count);
        for (int k = 0; k < results; k++) {
            System.arraycopy(runner.result(k), 0, out[k], 0, count);
        }
    }
}
