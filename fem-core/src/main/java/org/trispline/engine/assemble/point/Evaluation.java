package org.trispline.engine.assemble.point;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.trispline.engine.graph.Program;
import org.trispline.engine.lower.FarSide;
import org.trispline.engine.lower.Lowering;
import org.trispline.engine.lower.OneSided;
import org.trispline.engine.lower.SurfaceRows;
import org.trispline.engine.lower.Symbol;
import org.trispline.engine.space.Finite;
import org.trispline.mesh.Mesh;
import org.trispline.mesh.surface.Surface;

/** Some nodes of a lowering, compiled for the points of one mesh. Any number of threads may share it. */
public final class Evaluation {
    private final Program program;
    private final int[] symbols;
    private final int results;
    private final @Nullable IntPredicate differs;
    private final Optional<Surface> surface;

    /** Whether the points may lie where the surface's derivatives jump. */
    private final boolean onBreaks;

    private final @Nullable DatumValues[] data;

    /** The far symbols, ascending, and what gives their values to the cursor across the edge. */
    private final int[] farSymbols;

    private final @Nullable Evaluation ofFarSide;

    /** On edges, jumps are decided from the side that is being integrated, where there are two. */
    public Evaluation(Lowering lowering, Mesh mesh, boolean onEdges, int... nodes) {
        this(lowering, mesh, onEdges, null, nodes);
    }

    /** The same for runs that follow each other at one cursor's points. Only what reads a symbol that {@code differs} is redone. */
    public Evaluation(Lowering lowering, Mesh mesh, boolean onEdges, @Nullable IntPredicate differs, int[] nodes) {
        this.differs = differs;
        int[] sided = new OneSided(lowering).sided(nodes, onEdges);
        program = differs == null ? Program.of(lowering.graph, sided) : Program.staged(lowering.graph, differs, sided);
        symbols = program.inputs();
        results = nodes.length;
        surface = lowering.metric.surface();
        onBreaks = onEdges && lowering.metric.isPiecewise();
        farSymbols = Arrays.stream(symbols).filter(Symbol::isFar).sorted().toArray();
        ofFarSide = farSymbols.length == 0
                ? null
                : new Evaluation(
                        lowering,
                        mesh,
                        onEdges,
                        Arrays.stream(farSymbols)
                                .map(new FarSide(lowering)::own)
                                .toArray());
        data = new DatumValues[symbols.length];
        for (int i = 0; i < symbols.length; i++) {
            data[i] = Symbol.isDatum(symbols[i]) && !Symbol.isFar(symbols[i])
                    ? new DatumValues(lowering.datum(symbols[i]), symbols[i], mesh)
                    : null;
        }
    }

    /** Whether the points must carry their triangles' sizes. */
    public boolean needsSize() {
        return Arrays.stream(symbols)
                .anyMatch(symbol -> Symbol.kind(symbol) == Symbol.Kind.SIZE
                        || (Symbol.isDatum(symbol) && Symbol.order(symbol) > 0));
    }

    /** The highest derivative of the solution that it reads. */
    public int order() {
        return Arrays.stream(symbols)
                .filter(Symbol::isFunction)
                .map(Symbol::order)
                .max()
                .orElse(0);
    }

    /** The number of nodes. */
    public int results() {
        return results;
    }

    public int[] symbols() {
        return symbols.clone();
    }

    /** One thread's means to run it. */
    public final class Worker {
        private final Program.Runner runner = program.new Runner();
        private final double[][] rows = new double[symbols.length][];
        private final double[][] buffers = new double[symbols.length][0];

        private final SurfaceRows geometry = new SurfaceRows(
                surface,
                Arrays.stream(symbols).filter(symbol -> !Symbol.isFar(symbol)).toArray());
        private final @Nullable Worker farSide = ofFarSide == null ? null : ofFarSide.new Worker();

        private @Nullable Object lastMove;

        public void run(PointBatch points, State state) {
            if (farSide != null) {
                farSide.run(points.far(), state);
            }
            if (differs != null && points.moves.equals(lastMove)) {
                for (int i = 0; i < symbols.length; i++) {
                    rows[i] = differs.test(symbols[i]) ? row(i, points, state) : rows[i];
                }
                runner.runAgain(rows, points.count);
                return;
            }
            lastMove = points.moves;
            geometry.moveTo(onBreaks ? points.insideX : points.x, onBreaks ? points.insideY : points.y, points.count);
            for (int i = 0; i < symbols.length; i++) {
                rows[i] = row(i, points, state);
            }
            runner.run(points.x, points.y, rows, points.count);
        }

        /** The values of one of the nodes, until the next run. */
        public double[] result(int index) {
            return runner.result(index);
        }

        private double[] row(int input, PointBatch points, State state) {
            int symbol = symbols[input];
            if (Symbol.isFar(symbol)) {
                double[] there = Objects.requireNonNull(farSide).result(Arrays.binarySearch(farSymbols, symbol));
                double[] here = filled(input, points, 0);
                boolean backwards = points instanceof FeValues;
                for (int i = 0; i < points.count; i++) {
                    here[i] = there[backwards ? points.count - 1 - i : i];
                }
                return here;
            }
            boolean first = Symbol.index(symbol) == 0;
            return switch (Symbol.kind(symbol)) {
                case CHANGE, IMAGINARY_UNIT -> throw new IllegalStateException("A marked node cannot be evaluated");
                case VALUE, RATE, ACCELERATION, AUXILIARY, TEST, GEOMETRY -> points.row(symbol, state);
                case NORMAL_X -> points.normalX;
                case NORMAL_Y -> points.normalY;
                case SIZE -> points.size;
                case COORDINATE -> first ? points.x : points.y;
                case SEAM -> filled(input, points, points.onSeam(Symbol.index(symbol)));
                case SURFACE -> geometry.row(symbol);
                case INSIDE -> first ? points.insideX : points.insideY;
                case BESIDE ->
                    points.twoSided ? (first ? points.insideX : points.insideY) : (first ? points.x : points.y);
                case TIME -> filled(input, points, state.time());
                case TIME_INSIDE -> filled(input, points, state.insideTime());
                case PARAMETER -> filled(input, points, state.parameters()[Symbol.index(symbol)]);
                case RATE_FACTOR -> filled(input, points, state.rateFactor());
                case PENALTY -> filled(input, points, state.penalties()[Symbol.index(symbol)][points.triangles[0]]);
                case DATUM, DATUM_INSIDE -> {
                    double[] values = filled(input, points, 0);
                    Objects.requireNonNull(data[input]).evaluate(points, state, values);
                    yield values;
                }
            };
        }

        private double[] filled(int input, PointBatch points, double value) {
            buffers[input] = buffers[input].length < points.count ? new double[points.count] : buffers[input];
            Arrays.fill(buffers[input], 0, points.count, value);
            return buffers[input];
        }
    }

    /** Refuses values that are NaN or infinite, before they can reach a result. */
    public static void requireFinite(String name, PointBatch points, double[] values) {
        for (int i = 0; i < points.count; i++) {
            double value = values[i];
            if (!Double.isFinite(value)) {
                Finite.value(name, (x, y) -> value, points.x[i], points.y[i]);
            }
        }
    }
}
