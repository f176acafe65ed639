package org.trispline.engine.assemble.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.trispline.engine.assemble.global.ElementSink;
import org.trispline.engine.assemble.point.Evaluation;
import org.trispline.engine.assemble.point.FeValues;
import org.trispline.engine.assemble.point.State;
import org.trispline.engine.lower.Guard;
import org.trispline.engine.lower.Lowering;
import org.trispline.engine.lower.Symbol;
import org.trispline.engine.lower.weak.Couplings;
import org.trispline.engine.lower.weak.Term;
import org.trispline.engine.support.Rows;

/**
 * Integrates one triangle, side or point at a time, with the nodes in the lanes of its arrays. It also words the refusal
 * of data that are not finite or not positive.
 */
final class NodeKernel {
    private static final int BUFFERED = 32;

    private final Pass pass;
    private final Evaluation evaluation;
    private final List<Guard> guards = new ArrayList<>();
    private final List<Guard> positive = new ArrayList<>();

    /** The nodes that must be positive. They follow the coefficients among the results. */
    final int[] positiveNodes;

    private final int coefficientCount;

    NodeKernel(Pass pass) {
        this.pass = pass;
        Lowering lowering = pass.couplings.lowering;
        for (Term term : pass.couplings.origins()) {
            term.guards().stream()
                    .filter(guard ->
                            !lowering.reads(symbol -> Symbol.isTest(symbol) || Symbol.isState(symbol), guard.nodes()))
                    .forEach(guards::add);
        }
        guards.stream()
                .filter(guard -> pass.support.dimension() == 2
                        && guard.positiveNode(lowering.graph).isPresent())
                .forEach(positive::add);
        positiveNodes = positive.stream()
                .mapToInt(guard -> guard.positiveNode(lowering.graph).orElseThrow())
                .toArray();
        int[] coefficients = pass.blocks.stream()
                .flatMap(block -> block.entries().stream())
                .mapToInt(Couplings.Entry::node)
                .toArray();
        coefficientCount = coefficients.length;
        evaluation = compile(IntStream.concat(Arrays.stream(coefficients), Arrays.stream(positiveNodes))
                .toArray());
    }

    private Evaluation compile(int[] nodes) {
        synchronized (pass.couplings.lowering) {
            return new Evaluation(pass.couplings.lowering, pass.unknowns.mesh(), pass.support.dimension() == 1, nodes);
        }
    }

    /** One thread's cursor and buffers. */
    final class Worker {
        final FeValues feValues = new FeValues(pass.unknowns, pass.nodeSpace, pass.order, evaluation.needsSize());
        private final Evaluation.Worker values = evaluation.new Worker();
        private final int[] triangles = new int[BUFFERED];
        private final int[] farTriangles = new int[BUFFERED];
        private final boolean twoSided =
                pass.blocks.stream().anyMatch(block -> block.hasFarTest() || block.hasFarTrial());
        private final double[][][] buffers = new double[pass.blocks.size()][][];
        private final double[][][] locals = new double[buffers.length][][];
        private final OuterProducts[] products = new OuterProducts[buffers.length];
        private int filled;

        Worker() {
            for (int b = 0; b < buffers.length; b++) {
                ComponentBlock block = pass.blocks.get(b);
                int tests = ComponentBlock.size(pass.unknowns, block.test());
                int trials = ComponentBlock.size(pass.unknowns, block.trial());
                buffers[b] = new double[tests * trials][BUFFERED];
                products[b] = new OuterProducts(trials);
                locals[b] = block.trial() < 0 ? new double[1][tests] : new double[tests][trials];
            }
        }

        /** Integrates over the cursor's nodes. */
        void add(State state, ElementSink sink) {
            if (feValues.count == 0) {
                return;
            }
            values.run(feValues, state);
            check(state);
            for (int b = 0, first = 0;
                    b < buffers.length;
                    first += pass.blocks.get(b++).entries().size()) {
                ComponentBlock block = pass.blocks.get(b);

                if (block.trial() < 0) {
                    Arrays.fill(locals[b][0], 0);
                    integrateVector(block, first, locals[b][0]);
                } else {
                    integrateMatrix(block, first, products[b]);
                    products[b].sumInto(locals[b]);
                    toBases(block, locals[b]);
                }
                store(block, locals[b], buffers[b]);
            }
            if (twoSided) {
                farTriangles[filled] = feValues.far().triangle();
            }
            triangles[filled++] = feValues.triangle();
            if (filled == BUFFERED) {
                flush(sink);
            }
        }

        void flush(ElementSink sink) {
            for (int b = 0; b < buffers.length && filled > 0; b++) {
                ComponentBlock block = pass.blocks.get(b);
                int[] ofTest = block.hasFarTest() ? farTriangles : triangles;
                if (block.hasFarTest() == block.hasFarTrial()) {
                    sink.accept(block.test(), block.trial(), ofTest, filled, buffers[b]);
                } else {
                    int[] ofTrial = block.hasFarTrial() ? farTriangles : triangles;
                    sink.acceptAcross(block.test(), block.trial(), ofTest, ofTrial, filled, buffers[b]);
                }
            }
            filled = 0;
        }

        private void integrateVector(ComponentBlock block, int first, double[] local) {
            for (int e = 0; e < block.entries().size(); e++) {
                double[] coefficient = values.result(first + e);
                if (block.test() < 0) {
                    local[0] += feValues.integral(coefficient);
                    continue;
                }
                double[][] tests = feValues.shapes(block.entries().get(e).test());
                for (int node = 0; node < feValues.count; node++) {
                    Rows.addScaled(weighted(coefficient, node), tests[node], local);
                }
            }
            if (block.test() >= 0) {
                feValues.toBasis(block.test(), local);
            }
        }

        /** Entries come sorted by their test derivative, and those that share one share an outer product. */
        private void integrateMatrix(ComponentBlock block, int first, OuterProducts sum) {
            List<Couplings.Entry> entries = block.entries();
            for (int e = 0; e < entries.size(); e++) {
                int test = entries.get(e).test();
                if (e == 0 || test != entries.get(e - 1).test()) {
                    sum.open(feValues.shapes(test), feValues.count);
                }
                addTrials(
                        values.result(first + e), feValues.shapes(entries.get(e).trial()), sum);
            }
        }

        private void addTrials(double[] coefficient, double[][] trials, OuterProducts sum) {
            for (int node = 0; node < feValues.count; node++) {
                Rows.addScaled(weighted(coefficient, node), trials[node], sum.row(node));
            }
        }

        private void toBases(ComponentBlock block, double[][] local) {
            for (double[] row : local) {
                feValues.toBasis(block.trial(), row);
            }
            double[] column = new double[local.length];
            for (int j = 0; j < local[0].length; j++) {
                columnToBasis(block.test(), local, j, column);
            }
        }

        private void columnToBasis(int component, double[][] local, int j, double[] column) {
            for (int i = 0; i < column.length; i++) {
                column[i] = local[i][j];
            }
            feValues.toBasis(component, column);
            for (int i = 0; i < column.length; i++) {
                local[i][j] = column[i];
            }
        }

        private double weighted(double[] coefficient, int node) {
            return feValues.weights[node] == 0 ? 0 : feValues.weights[node] * coefficient[node];
        }

        /** A symmetric block takes its lower triangle, so that it is symmetric to the last bit. */
        private void store(ComponentBlock block, double[][] local, double[][] buffer) {
            int columns = local[0].length;
            for (int i = 0, entry = 0; entry < buffer.length; i++) {
                for (int j = 0; j < columns; j++) {
                    buffer[entry++][filled] = block.symmetric() && j > i ? local[j][i] : local[i][j];
                }
            }
        }

        private void check(State state) {
            for (int index = 0; index < coefficientCount && !pass.dependsOnState; index++) {
                if (!Double.isFinite(feValues.integral(values.result(index)))) {
                    refuseNotFinite(values.result(index), state);
                }
            }
            for (int index = 0; index < positive.size(); index++) {
                double[] least = values.result(coefficientCount + index);
                for (int node = 0; node < feValues.count; node++) {
                    if (least[node] <= 0 && feValues.weights[node] != 0) {
                        throw positive.get(index).notPositive(least[node], feValues.point(node));
                    }
                }
            }
        }

        /** Names the innermost guard that fails, or else the terms. */
        private void refuseNotFinite(double[] coefficient, State state) {
            for (Guard guard : guards) {
                Evaluation.Worker guarded = compile(guard.nodes()).new Worker();
                guarded.run(feValues, state);
                for (int entry = 0; entry < guard.nodes().length; entry++) {
                    Evaluation.requireFinite(guard.name(), feValues, guarded.result(entry));
                }
            }
            Evaluation.requireFinite(
                    pass.couplings.origins().stream()
                            .map(Term::name)
                            .distinct()
                            .collect(Collectors.joining(" or "))
                            .replace(" or The ", " or the "),
                    feValues,
                    coefficient);
        }
    }
}
