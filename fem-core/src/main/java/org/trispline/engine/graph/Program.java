package org.trispline.engine.graph;

import static org.trispline.engine.graph.Operation.NONE;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.IntPredicate;
import org.trispline.engine.support.IntList;
import org.trispline.engine.support.Rows;

/** Expressions compiled to steps on registers, each of which holds one value for every point of a batch. */
public final class Program {
    private static final int BATCH = 256;
    private static final int X = 0;
    private static final int Y = 1;

    /** Stands in for absent operands. */
    private static final int SPARE = 2;

    private static final int RESERVED = 3;

    /** One set of registers serves all programs on a thread, so short-lived formulas leave nothing behind. */
    private static final ThreadLocal<double[][]> REGISTERS = new ThreadLocal<>();

    private enum Kernel {
        FILL,
        SCALE,
        WHOLE_POWER,
        GENERAL
    }

    private record Step(Kernel kernel, Op op, int target, int a, int b, int c, double value) {}

    private final Step[] steps;
    private final int lastingSteps;
    private final int[] results;
    private final int registerCount;
    private final int[] inputs;
    private final int[] inputRegisters;

    /** Compiles nodes that do not depend on t. */
    public Program(List<Operation> nodes, int... results) {
        this(nodes, 0, results);
    }

    /** The first {@code lasting} nodes keep their values for the others. */
    private Program(List<Operation> nodes, int lasting, int[] results) {
        Compiler compiler = new Compiler(nodes, lasting, results);
        this.steps = compiler.compile();
        lastingSteps = compiler.lastingSteps;
        this.results = new int[results.length];
        for (int i = 0; i < results.length; i++) {
            this.results[i] = compiler.register[results[i]];
        }
        this.registerCount = compiler.registerCount;
        inputs = compiler.inputs.toArray();
        inputRegisters = compiler.inputRegisters.toArray();
    }

    /** Compiles some nodes of a graph. */
    public static Program of(Graph graph, int... results) {
        int[] renumbered = results.clone();
        return new Program(graph.extract(renumbered), renumbered);
    }

    /** The same in two stages, of which the first reads no input that {@code changes}: see {@link Runner#runAgain}. */
    public static Program staged(Graph graph, IntPredicate changes, int... results) {
        int[] renumbered = results.clone();
        List<Operation> nodes = graph.extract(renumbered);
        BitSet late = new BitSet();
        for (int i = 0; i < nodes.size(); i++) {
            Operation node = nodes.get(i);
            late.set(i, node.op() == Op.INPUT && changes.test((int) node.value()));
            for (int k = 0; k < node.op().arity(); k++) {
                late.set(i, late.get(i) || late.get(node.operand(k)));
            }
        }
        int lasting = nodes.size() - late.cardinality();
        int[] places = new int[nodes.size()];
        Operation[] ordered = new Operation[places.length];
        for (int i = 0, first = 0, second = lasting; i < places.length; i++) {
            places[i] = late.get(i) ? second++ : first++;
            ordered[places[i]] = nodes.get(i).renumbered(places);
        }
        return new Program(List.of(ordered), lasting, Graph.picked(places, renumbered));
    }

    /** The numbers of the inputs, in the order in which {@link Runner#run} takes them. */
    public int[] inputs() {
        return inputs.clone();
    }

    /** One thread's registers for this program. They grow with the batches. */
    public final class Runner {
        private final double[][] registers = new double[registerCount][];
        private int capacity;

        /** Evaluates {@code count} points. The arrays are only read. */
        public void run(double[] x, double[] y, double[][] inputRows, int count) {
            if (count > capacity) {
                capacity = count;
                Arrays.setAll(registers, register -> new double[capacity]);
            }
            registers[X] = x;
            registers[Y] = y;
            runFrom(0, inputRows, count);
        }

        /** Repeats the second stage of a {@link #staged} program at the last points. */
        public void runAgain(double[][] inputRows, int count) {
            runFrom(lastingSteps, inputRows, count);
        }

        private void runFrom(int step, double[][] inputRows, int count) {
            for (int i = 0; i < inputRows.length; i++) {
                registers[inputRegisters[i]] = inputRows[i];
            }
            Program.this.run(step, registers, count);
        }

        /** The values of a result, to be read before the next run. */
        public double[] result(int index) {
            return registers[results[index]];
        }
    }

    public double at(double x, double y) {
        double[][] registers = registers();
        registers[X][0] = x;
        registers[Y][0] = y;
        run(0, registers, 1);
        return registers[results[0]][0];
    }

    public void at(double[] x, double[] y, double[] values, int count) {
        for (int from = 0; from < count; from += BATCH) {
            int length = Math.min(BATCH, count - from);
            System.arraycopy(batch(x, y, from, length)[results[0]], 0, values, from, length);
        }
    }

    public void at(double[] x, double[] y, double[][] values, int count) {
        for (int from = 0; from < count; from += BATCH) {
            int length = Math.min(BATCH, count - from);
            double[][] registers = batch(x, y, from, length);
            for (int i = 0; i < results.length; i++) {
                System.arraycopy(registers[results[i]], 0, values[i], from, length);
            }
        }
    }

    private double[][] batch(double[] x, double[] y, int from, int length) {
        double[][] registers = registers();
        System.arraycopy(x, from, registers[X], 0, length);
        System.arraycopy(y, from, registers[Y], 0, length);
        run(0, registers, length);
        return registers;
    }

    private double[][] registers() {
        double[][] registers = REGISTERS.get();
        if (registers == null || registers.length < registerCount) {
            registers = new double[registerCount][BATCH];
            REGISTERS.set(registers);
        }
        return registers;
    }

    private void run(int first, double[][] r, int n) {
        for (int i = first; i < steps.length; i++) {
            Step step = steps[i];
            double[] out = r[step.target];
            switch (step.kernel) {
                case FILL -> Arrays.fill(out, 0, n, step.value);
                case SCALE -> Rows.scale(step.value, r[step.a], out, n);
                case WHOLE_POWER -> ArrayOps.power(r[step.a], (int) step.value, out, n);
                case GENERAL -> ArrayOps.apply(step.op, r[step.a], r[step.b], r[step.c], out, n);
            }
        }
    }

    /** Gives each node a register and takes it back after the node's last use. */
    private static final class Compiler {
        private static final int MAX_WHOLE_POWER = 16;

        private final List<Operation> nodes;
        private final int[] register;
        private final int[] lastUse;
        private final List<Step> steps = new ArrayList<>();
        private final Deque<Integer> free = new ArrayDeque<>();
        private final IntList inputs = new IntList();
        private final IntList inputRegisters = new IntList();
        private int registerCount = RESERVED;
        private final int[] results;

        private final int lasting;
        private int lastingSteps;

        Compiler(List<Operation> nodes, int lasting, int[] results) {
            this.lasting = lasting;
            this.nodes = nodes;
            this.results = results;
            register = new int[nodes.size()];
            Arrays.fill(register, NONE);
            lastUse = register.clone();
            for (int i = 0; i < nodes.size(); i++) {
                Operation node = nodes.get(i);
                for (int k = 0; k < node.op().arity(); k++) {
                    lastUse[node.operand(k)] = node.operand(k) < lasting && i >= lasting ? Integer.MAX_VALUE : i;
                }
            }
            for (int result : results) {
                lastUse[result] = Integer.MAX_VALUE;
            }
        }

        Step[] compile() {
            for (int i = 0; i < nodes.size(); i++) {
                Operation node = nodes.get(i);
                if (node.op() == Op.Z) {
                    throw Functions.noZ();
                }
                if (node.op() == Op.X || node.op() == Op.Y) {
                    register[i] = node.op() == Op.X ? X : Y;
                } else if (node.op() == Op.INPUT) {
                    // The register will be the caller's array, so no step may write to it.
                    register[i] = registerCount++;
                    lastUse[i] = Integer.MAX_VALUE;
                    inputs.add((int) node.value());
                    inputRegisters.add(register[i]);
                } else if (node.op() != Op.CONSTANT) {
                    steps.add(step(i, node));
                }
                for (int k = 0; k < node.op().arity(); k++) {
                    int operand = node.operand(k);
                    if (lastUse[operand] == i && register[operand] >= RESERVED) {
                        free.push(register[operand]);
                        lastUse[operand] = NONE;
                    }
                }
                lastingSteps = i < lasting ? steps.size() : lastingSteps;
            }
            for (int result : results) {
                read(result);
            }
            return steps.toArray(new Step[0]);
        }

        private Step step(int index, Operation node) {
            Op op = node.op();
            int a = node.a();
            if (op == Op.MULTIPLY && nodes.get(a).op() == Op.CONSTANT) {
                return withConstant(Kernel.SCALE, index, node.b(), a);
            }
            if (op == Op.POWER && isSmallWhole(nodes.get(node.b()))) {
                return withConstant(Kernel.WHOLE_POWER, index, a, node.b());
            }
            return new Step(Kernel.GENERAL, op, allocate(index), read(a), read(node.b()), read(node.c()), 0);
        }

        private Step withConstant(Kernel kernel, int index, int operand, int constant) {
            double value = nodes.get(constant).value();
            return new Step(kernel, nodes.get(index).op(), allocate(index), read(operand), SPARE, SPARE, value);
        }

        private static boolean isSmallWhole(Operation node) {
            double size = Math.abs(node.value());
            return node.op() == Op.CONSTANT && size == Math.rint(size) && size >= 1 && size <= MAX_WHOLE_POWER;
        }

        /** Constants get a register only when a step needs one. */
        private int read(int index) {
            if (index != NONE && register[index] == NONE) {
                double value = nodes.get(index).value();
                steps.add(new Step(Kernel.FILL, Op.CONSTANT, allocate(index), SPARE, SPARE, SPARE, value));
            }
            return index == NONE ? SPARE : register[index];
        }

        private int allocate(int index) {
            register[index] = free.isEmpty() ? registerCount++ : free.pop();
            return register[index];
        }
    }
}
