package org.trispline.engine.lower;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.trispline.InputException;
import org.trispline.Point;
import org.trispline.engine.graph.Graph;
import org.trispline.engine.graph.Op;
import org.trispline.engine.support.Numbers;
import org.trispline.form.Expr;

/** A named part of an expression, for the message if its values are not finite, or not positive where they must be. */
public final class Guard {
    private final String name;
    private final boolean positive;
    private final int[] nodes;

    public Guard(String name, boolean positive, int[] nodes) {
        this.name = name;
        this.positive = positive;
        this.nodes = nodes;
    }

    public static Guard of(String name, int node) {
        return new Guard(name, false, new int[] {node});
    }

    /** The guards within an expression, innermost first. */
    public static List<Guard> in(Expr expression, Lowering lowering) {
        List<Guard> guards = new ArrayList<>();
        for (Expr part : ExprParts.of(List.of(expression))) {
            ExprAccess.get().guard(part, lowering).ifPresent(guards::add);
        }
        return guards;
    }

    /** A role, followed by the expression's text if it has one. */
    public static String name(String role, Expr expression) {
        return role
                + ExprAccess.get()
                        .text(expression)
                        .map(text -> " '" + text + "'")
                        .orElse("");
    }

    public String name() {
        return name;
    }

    public int[] nodes() {
        return nodes.clone();
    }

    /** The node that must be positive, if any: the value, or the least of a matrix's leading minors. */
    public OptionalInt positiveNode(Graph graph) {
        if (!positive || nodes.length == 1) {
            return positive ? OptionalInt.of(nodes[0]) : OptionalInt.empty();
        }
        int determinant = graph.subtract(graph.multiply(nodes[0], nodes[3]), graph.multiply(nodes[1], nodes[2]));
        return OptionalInt.of(graph.apply(Op.MIN, nodes[0], determinant));
    }

    public InputException notPositive(double value, Point place) {
        return new InputException(
                nodes.length == 1
                        ? name + " is " + Numbers.brief(value) + " at " + place
                                + ", which makes the problem ill-posed. It must be positive on the whole domain."
                        : name + " is not positive definite at " + place
                                + ", which makes the problem ill-posed. It needs xx > 0 and xx*yy > xy^2 on the whole domain.");
    }
}
