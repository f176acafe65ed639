package org.trispline.formula;

import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.trispline.InputException;
import org.trispline.Point3;
import org.trispline.ScalarField;
import org.trispline.engine.graph.Derivative;
import org.trispline.engine.graph.FormulaAccess;
import org.trispline.engine.graph.Functions;
import org.trispline.engine.graph.Graph;
import org.trispline.engine.graph.Op;
import org.trispline.engine.graph.Operation;
import org.trispline.engine.graph.Printer;
import org.trispline.engine.graph.Program;

/**
 * An expression in x, y and t, such as {@code sin(pi*x)*exp(-t)} or {@code x^2+y^2==1}. It is immutable and can be
 * evaluated from several threads. A condition has the value 1 or 0. Where a formula is undefined its value is NaN.
 * As data on a surface it may read z too.
 */
public final class Formula implements ScalarField {
    static {
        FormulaAccess.FRIEND.grant(new FormulaAccess() {
            @Override
            public Formula extract(Graph graph, int node, @Nullable String text) {
                return new Formula(graph.extract(node), text);
            }

            @Override
            public int include(Graph graph, Formula formula) {
                return graph.include(formula.nodes);
            }
        });
    }

    private final List<Operation> nodes;
    private final @Nullable String text;

    /** Compiled on first use. A race only compiles it twice, as all its fields are final. */
    private @Nullable Program program;

    private Formula(List<Operation> nodes, @Nullable String text) {
        this.nodes = nodes;
        this.text = text;
    }

    /**
     * Reads a formula of at most 100,000 characters, nested at most 200 deep.
     *
     * @throws InputException with the column and a remedy, if the text has no meaning or more than one
     */
    public static Formula parse(String text) {
        return new Formula(ScalarMeaning.read(text), text);
    }

    public static Formula constant(double value) {
        return new Formula(
                List.of(new Operation(Op.CONSTANT, Operation.NONE, Operation.NONE, Operation.NONE, value + 0.0)), null);
    }

    /** The derivative in x. Kinks and jumps are differentiated piece by piece, with no delta terms. */
    public Formula dx() {
        return new Formula(Derivative.of(nodes, Op.X), null);
    }

    /** The derivative in y, piece by piece like {@link #dx}. */
    public Formula dy() {
        return new Formula(Derivative.of(nodes, Op.Y), null);
    }

    /** The derivative in t, piece by piece like {@link #dx}. */
    public Formula dt() {
        return new Formula(Derivative.of(nodes, Op.T), null);
    }

    public Formula plus(Formula other) {
        return combine(Op.ADD, other);
    }

    public Formula minus(Formula other) {
        return combine(Op.SUBTRACT, other);
    }

    public Formula times(Formula other) {
        return combine(Op.MULTIPLY, other);
    }

    public Formula negate() {
        return times(constant(-1));
    }

    /** The formula with a number in place of t. */
    public Formula atTime(double t) {
        if (!dependsOnTime()) {
            return this;
        }
        Graph graph = new Graph();
        return new Formula(graph.extract(graph.include(nodes, Op.T, graph.constant(t))), null);
    }

    /** Whether t remains after simplification. Such a formula has values only through {@link #atTime}. */
    public boolean dependsOnTime() {
        return reads(Op.T);
    }

    /** Whether z remains. Such a formula has values only as data on a surface, or through {@link #substitute}. */
    public boolean dependsOnZ() {
        return reads(Op.Z);
    }

    private boolean reads(Op variable) {
        for (Operation node : nodes) {
            if (node.op() == variable) {
                return true;
            }
        }
        return false;
    }

    /** The formula with others in place of x, y and z. It keeps its text, for messages. */
    public Formula substitute(Formula x, Formula y, Formula z) {
        Graph graph = new Graph();
        int[] place = {graph.include(x.nodes), graph.include(y.nodes), graph.include(z.nodes)};
        return new Formula(graph.extract(graph.at(place, graph.include(nodes))), text);
    }

    @Override
    public OptionalDouble constantValue() {
        Operation result = nodes.get(nodes.size() - 1);
        return result.op() == Op.CONSTANT ? OptionalDouble.of(result.value()) : OptionalDouble.empty();
    }

    @Override
    public double at(double x, double y) {
        return program().at(x, y);
    }

    /** The value at one point in space. It is much slower than in the plane. */
    public double at(Point3 point) {
        if (!dependsOnZ() || dependsOnTime()) {
            return at(point.x(), point.y());
        }
        double[] values = new double[nodes.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = nodes.get(i).valueAt(point, values);
        }
        return values[values.length - 1];
    }

    @Override
    public void at(double[] x, double[] y, double[] values, int count) {
        program().at(x, y, values, count);
    }

    /** The text that was parsed; for a derived formula, a reading of at most about 200 characters. */
    @Override
    public String toString() {
        return text != null ? text : Printer.print(nodes);
    }

    /** The nodes, for evaluation. */
    List<Operation> steadyNodes() {
        if (dependsOnZ()) {
            throw Functions.noZ();
        }
        if (dependsOnTime()) {
            throw new InputException(
                    "The formula \"" + this
                            + "\" depends on the time t, which has no value here. Remove t, or solve a time-dependent problem.");
        }
        return nodes;
    }

    private Program program() {
        Program compiled = program;
        if (compiled == null) {
            compiled = new Program(steadyNodes(), nodes.size() - 1);
            program = compiled;
        }
        return compiled;
    }

    private Formula combine(Op op, Formula other) {
        Graph graph = new Graph();
        return new Formula(graph.extract(graph.apply(op, graph.include(nodes), graph.include(other.nodes))), null);
    }
}
