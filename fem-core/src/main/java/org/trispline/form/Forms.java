package org.trispline.form;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.trispline.InputException;
import org.trispline.engine.graph.Functions;
import org.trispline.engine.graph.Op;
import org.trispline.engine.lower.Lowering;
import org.trispline.engine.lower.Symbol;

/** The functions of the form language, for a static import. Each has the name and the meaning that it has in text. */
public final class Forms {
    public static final Expr X = leaf(lowering -> lowering.graph.variable(Op.X));
    public static final Expr Y = leaf(lowering -> lowering.graph.variable(Op.Y));

    /** The time. */
    public static final Expr T = leaf(lowering -> lowering.node(Symbol.Kind.TIME));

    /** The outward unit normal of an edge. */
    public static final Expr N = vector(
            leaf(lowering -> lowering.node(Symbol.Kind.NORMAL_X)),
            leaf(lowering -> lowering.node(Symbol.Kind.NORMAL_Y)));

    /** The triangle's size: its longest side. */
    public static final Expr H = leaf(lowering -> lowering.node(Symbol.Kind.SIZE));

    /** The 2 by 2 identity matrix. */
    public static final Expr I = Algebra.identity(2);

    private Forms() {}

    private static Expr leaf(ToIntFunction<Lowering> node) {
        return new Expr(Shape.SCALAR, List.of(), (lowering, none) -> new int[] {node.applyAsInt(lowering)});
    }

    /** The field's test function. */
    public static Expr test(Field field) {
        return new Expr(
                field.shape(), List.of(field), (lowering, unused) -> lowering.unknowns(field, Symbol.Kind.TEST));
    }

    /** A vector of numbers, or a matrix of rows. */
    public static Expr vector(Expr first, Expr... more) {
        return Algebra.list(Stream.concat(Stream.of(first), Stream.of(more)).toList());
    }

    public static Expr vector(double first, double... more) {
        return vector(Expr.of(first), Arrays.stream(more).mapToObj(Expr::of).toArray(Expr[]::new));
    }

    public static Expr dx(Expr a) {
        return new Expr(a.shape(), List.of(a), (lowering, o) -> lowering.inSpace(o[0], 0));
    }

    public static Expr dy(Expr a) {
        return new Expr(a.shape(), List.of(a), (lowering, o) -> lowering.inSpace(o[0], 1));
    }

    /** The derivative in time. */
    public static Expr dt(Expr a) {
        return new Expr(
                a.shape(),
                List.of(a),
                (lowering, o) -> Arrays.stream(o[0]).map(lowering::change).toArray());
    }

    /** The derivative along the outward normal. */
    public static Expr dn(Expr a) {
        return new Expr(
                a.shape(),
                List.of(a),
                (lowering, o) -> Arrays.stream(o[0]).map(lowering::alongNormal).toArray());
    }

    /** The gradient. That of a vector has one row for each component. */
    public static Expr grad(Expr a) {
        Algebra.require(a.shape().rank() < 2, "grad needs a number or a vector", a);
        Expr both = vector(dx(a), dy(a));
        return Algebra.isNumber(a) ? both : transpose(both);
    }

    /** The divergence of a vector, or of each row of a matrix. */
    public static Expr div(Expr a) {
        Expr columns = a.shape().rank() == 2 ? transpose(a) : a;
        Algebra.require(columns.shape().rows() == 2, "div needs a vector of 2, or a matrix of 2 columns", a);
        return dx(columns.get(1)).plus(dy(columns.get(2)));
    }

    /** Of a number, the vector [∂y, −∂x]. Of a vector of 2, the number ∂x a₂ − ∂y a₁. */
    public static Expr curl(Expr a) {
        if (Algebra.isNumber(a)) {
            return vector(dy(a), dx(a).negate());
        }
        Algebra.require(a.shape().equals(Shape.vector(2)), "curl needs a number or a vector of 2", a);
        return dx(a.get(2)).minus(dy(a.get(1)));
    }

    /** The matrix of second derivatives. */
    public static Expr hess(Expr a) {
        Algebra.require(Algebra.isNumber(a), "take one component at a time: hess needs a number", a);
        return grad(grad(a));
    }

    /** The Laplacian of each entry. */
    public static Expr lap(Expr a) {
        return dx(dx(a)).plus(dy(dy(a)));
    }

    public static Expr outer(Expr a, Expr b) {
        return Algebra.outer(a, b);
    }

    /** The cross product: a number for two vectors of 2. */
    public static Expr cross(Expr a, Expr b) {
        return Algebra.cross(a, b);
    }

    /** The root of the sum of the squared entries. */
    public static Expr norm(Expr a) {
        return Algebra.norm(a);
    }

    /** A matrix's symmetric part. */
    public static Expr sym(Expr a) {
        Algebra.side("sym", a);
        return a.plus(transpose(a)).times(0.5);
    }

    public static Expr tr(Expr a) {
        return Algebra.trace(a);
    }

    public static Expr det(Expr a) {
        return Algebra.determinant(a);
    }

    public static Expr inv(Expr a) {
        return Algebra.inverse(a);
    }

    public static Expr transpose(Expr a) {
        return Algebra.transpose(a);
    }

    public static Expr sqrt(Expr a) {
        return call("sqrt", a);
    }

    public static Expr exp(Expr a) {
        return call("exp", a);
    }

    public static Expr log(Expr a) {
        return call("log", a);
    }

    public static Expr sin(Expr a) {
        return call("sin", a);
    }

    public static Expr cos(Expr a) {
        return call("cos", a);
    }

    /** Any function that a formula may call, such as {@code tanh}, {@code max} or {@code if}. */
    public static Expr call(String function, Expr... arguments) {
        String name = Functions.find(function);
        if (name == null) {
            throw new InputException("There is no function '" + function + "'. " + Functions.hint(function));
        }
        int arity = Functions.arity(name);
        if (arguments.length < arity || (arguments.length > arity && !Functions.takesMore(name))) {
            throw new InputException(name + " cannot take " + arguments.length + " arguments: give " + arity + ".");
        }
        return Algebra.function(name, List.of(arguments));
    }

    /** On an edge, the limit from within the triangle, for data that jump just there. */
    public static Expr inside(Expr a) {
        return new Expr(a.shape(), List.of(a), (lowering, o) -> lowering.inside(o[0]));
    }
}
