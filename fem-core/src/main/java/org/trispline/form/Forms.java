package org.trispline.form;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trispline.InputException;
import org.trispline.engine.graph.Functions;
import org.trispline.engine.graph.Graph;
import org.trispline.engine.graph.Op;
import org.trispline.engine.lower.FarSide;
import org.trispline.engine.lower.Lowering;
import org.trispline.engine.lower.OneSided;
import org.trispline.engine.lower.Symbol;

/** The functions of the form language, for a static import. Each has the name and the meaning that it has in text. */
public final class Forms {
    public static final Expr X = coordinate(Op.X);
    public static final Expr Y = coordinate(Op.Y);

    /** The third coordinate, which exists on a surface only. */
    public static final Expr Z = coordinate(Op.Z);

    /** The time. */
    public static final Expr T = leaf(lowering -> lowering.node(Symbol.Kind.TIME));

    /** The outward unit normal of an edge. */
    public static final Expr N = new Expr(Shape.vector(2), List.of(), (lowering, none) -> lowering.metric.conormal());

    /** The triangle's size: its longest side. Beside jumps, and on {@link Where#EDGES}, the mean of the two triangles' sizes. */
    public static final Expr H = leaf(lowering -> lowering.node(Symbol.Kind.SIZE));

    /** The 2 by 2 identity matrix. */
    public static final Expr I = Algebra.identity(2);

    /** The imaginary unit, which is {@code i} in text. */
    public static final Expr IMAGINARY_UNIT = ComplexAlgebra.UNIT;

    /** See {@link Tangential#FRAME}. */
    static final Expr FRAME = new Expr(
            Shape.matrix(2, 3),
            List.of(),
            (lowering, none) -> IntStream.range(0, 6)
                    .map(at -> lowering.metric.axis(at / 3, at % 3))
                    .toArray());

    private Forms() {}

    private static Expr coordinate(Op variable) {
        return leaf(lowering -> lowering.physical(lowering.graph.variable(variable)));
    }

    private static Expr leaf(ToIntFunction<Lowering> node) {
        return new Expr(Shape.SCALAR, List.of(), (lowering, none) -> new int[] {node.applyAsInt(lowering)});
    }

    /** The field's test function; of a complex field, its conjugate. */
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

    /** The derivative in x; on a surface, that component of the gradient within it. */
    public static Expr dx(Expr a) {
        return along(a, 0);
    }

    public static Expr dy(Expr a) {
        return along(a, 1);
    }

    /** On a surface, the gradient's third component. In the plane it is zero. */
    public static Expr dz(Expr a) {
        return Tangential.spatial(along(a, 2));
    }

    private static Expr along(Expr a, int axis) {
        return derivative(a, a.shape(), (lowering, entry) -> {
            Graph graph = lowering.graph;
            if (lowering.metric.isPlane()) {
                return new int[] {axis == 2 ? graph.zero : lowering.inSpace(entry, axis)};
            }
            int[] slopes = lowering.metric.gradient(entry);
            return new int[] {
                graph.add(
                        graph.multiply(lowering.metric.axis(0, axis), slopes[0]),
                        graph.multiply(lowering.metric.axis(1, axis), slopes[1]))
            };
        });
    }

    /** The derivatives of one entry after another. */
    private static Expr derivative(Expr a, Shape shape, BiFunction<Lowering, Integer, int[]> ofEntry) {
        return new Expr(shape, List.of(a), (lowering, o) -> {
            if (!lowering.metric.isPlane() && lowering.readsNormal(o[0])) {
                throw a.refusal("on a surface, n has no derivative. Take it out, as in dot(n, hess(u)*n).");
            }
            return Arrays.stream(o[0])
                    .flatMap(entry -> Arrays.stream(ofEntry.apply(lowering, entry)))
                    .toArray();
        });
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
        return derivative(a, a.shape(), (lowering, entry) -> new int[] {lowering.metric.alongNormal(entry)});
    }

    /**
     * The gradient. That of a vector has one row for each component. On a surface its two columns are those of
     * {@link Tangential#FRAME}.
     */
    public static Expr grad(Expr a) {
        Expr rows = byComponent(a);
        return new Expr(rows.shape(), List.of(rows), (lowering, same) -> {
            if (a.shape().equals(Shape.vector(2)) && !lowering.metric.isPlane()) {
                throw a.refusal(
                        "on a surface, a vector of 2 could be two numbers or a tangent. Use Tangential.grad, and"
                                + " three components for a vector in space.");
            }
            return same[0];
        });
    }

    static Expr byComponent(Expr a) {
        Algebra.require(a.shape().rank() < 2, "grad needs a number or a vector", a);
        Shape shape =
                Algebra.isNumber(a) ? Shape.vector(2) : Shape.matrix(a.shape().rows(), 2);
        return derivative(a, shape, (lowering, entry) -> lowering.metric.gradient(entry));
    }

    /** The vector of what a function makes of each row. */
    static Expr byRow(Expr a, UnaryOperator<Expr> function) {
        return Algebra.list(IntStream.rangeClosed(1, a.shape().rows())
                .mapToObj(row -> function.apply(a.get(row)))
                .toList());
    }

    /** The divergence of a vector, or of each row of a matrix. On a surface, that of a 2 by 2 matrix is covariant. */
    public static Expr div(Expr a) {
        int columns = a.shape().rank() == 2 ? a.shape().columns() : a.shape().rows();
        Algebra.require(columns == 2, "div needs a vector of 2, or a matrix of 2 columns", a);
        if (a.shape().rank() == 1) {
            return new Expr(Shape.SCALAR, List.of(a), (lowering, o) ->
                    new int[] {lowering.metric.divergence(o[0][0], o[0][1])});
        }
        return a.shape().rows() == 2 ? FRAME.times(byRow(transpose(FRAME).times(a), Forms::div)) : byRow(a, Forms::div);
    }

    /** Of a number, the vector [∂y, −∂x]. Of a vector of 2, the number ∂x a₂ − ∂y a₁. */
    public static Expr curl(Expr a) {
        Algebra.require(
                Algebra.isNumber(a) || a.shape().equals(Shape.vector(2)), "curl needs a number or a vector of 2", a);
        Expr both = Algebra.isNumber(a) ? grad(a) : a;
        Expr turned = vector(both.get(2), both.get(1).negate());
        return Algebra.isNumber(a) ? turned : div(turned);
    }

    /** The matrix of second derivatives. */
    public static Expr hess(Expr a) {
        Algebra.require(Algebra.isNumber(a), "take one component at a time: hess needs a number", a);
        return derivative(a, Shape.matrix(2, 2), (lowering, entry) -> lowering.metric.hessian(entry));
    }

    /** The Laplacian of each entry. */
    public static Expr lap(Expr a) {
        return derivative(a, a.shape(), (lowering, entry) -> {
            int[] second = lowering.metric.hessian(entry);
            return new int[] {lowering.graph.add(second[0], second[3])};
        });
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

    public static Expr re(Expr a) {
        return ComplexAlgebra.re(a);
    }

    public static Expr im(Expr a) {
        return ComplexAlgebra.im(a);
    }

    public static Expr conj(Expr a) {
        return ComplexAlgebra.conj(a);
    }

    public static Expr abs(Expr a) {
        return call("abs", a);
    }

    /** The angle of a complex number, above −π and up to π. */
    public static Expr arg(Expr a) {
        Algebra.require(Algebra.isNumber(a), "arg needs a number", a);
        return call("atan2", im(a), re(a));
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

    /** On an inner edge, the value that the normal leaves less the value that it enters. */
    public static Expr jump(Expr a) {
        return across(a, 1, -1);
    }

    /** On an inner edge, the mean of the values on its two sides. */
    public static Expr avg(Expr a) {
        return across(a, 0.5, 0.5);
    }

    private static Expr across(Expr a, double ofNear, double ofFar) {
        return new Expr(a.shape(), List.of(a), (lowering, o) -> {
            FarSide side = new FarSide(lowering);
            if (side.isReadBy(lowering.byChainRule(o[0]))) {
                throw a.refusal(
                        "this holds jump or avg already, and so has one value on an edge. Take it out of the outer one.");
            }
            Graph graph = lowering.graph;
            return Arrays.stream(o[0])
                    .map(entry -> graph.add(graph.scale(ofNear, side.near(entry)), graph.scale(ofFar, side.far(entry))))
                    .toArray();
        });
    }

    /** On an edge, the limit from within the triangle, for data that jump just there. */
    public static Expr inside(Expr a) {
        return new Expr(a.shape(), List.of(a), (lowering, o) -> new OneSided(lowering).inside(o[0]));
    }
}
