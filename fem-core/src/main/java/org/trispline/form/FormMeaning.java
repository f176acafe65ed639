package org.trispline.form;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.trispline.InputException;
import org.trispline.engine.graph.Functions;
import org.trispline.engine.lower.Lowering;
import org.trispline.engine.syntax.Meaning;
import org.trispline.engine.syntax.SourcePosition;

/** Reads text as an {@link Expr}. */
final class FormMeaning implements Meaning<Expr> {
    private static final List<String> UNARY = List.of(
            "test",
            "dx",
            "dy",
            "dz",
            "dt",
            "dn",
            "grad",
            "div",
            "curl",
            "hess",
            "lap",
            "jump",
            "avg",
            "norm",
            "sym",
            "tr",
            "det",
            "inv",
            "transpose");
    private static final List<String> OF_COMPLEX = List.of("re", "im", "conj", "arg");
    private static final List<String> BINARY = List.of("dot", "inner", "outer", "cross");

    private final List<Field> fields;
    private final Map<String, Expr> names;

    private final boolean onSurface;

    FormMeaning(List<Field> fields, Map<String, Expr> names, boolean onSurface) {
        this.onSurface = onSurface;
        this.fields = fields;
        this.names = names;
    }

    @Override
    public boolean hasTensors() {
        return true;
    }

    @Override
    public Expr number(double value) {
        return Expr.of(value);
    }

    @Override
    public Optional<Expr> name(String typed, String lowerCase) {
        return Optional.ofNullable(names.get(typed)).or(() -> Optional.ofNullable(builtIn(typed, lowerCase)));
    }

    /** The names of formulas may have any case. The others may not, so that a forgotten H or N is not mistaken for them. */
    private @Nullable Expr builtIn(String typed, String lowerCase) {
        return switch (typed) {
            case "v" -> functions().size() == 1 ? Forms.test(functions().get(0)) : null;
            case "n" -> onSurface ? Tangential.N : Forms.N;
            case "nx", "ny" -> (onSurface ? Tangential.N : Forms.N).get(typed.equals("nx") ? 1 : 2);
            case "nz" -> onSurface ? Tangential.N.get(3) : null;
            case "normal" -> onSurface ? Tangential.NORMAL : null;
            case "h" -> Forms.H;
            case "i" -> isComplex() ? Forms.IMAGINARY_UNIT : null;
            case "I" -> onSurface ? Algebra.identity(3) : Forms.I;
            default ->
                switch (lowerCase) {
                    case "x" -> Forms.X;
                    case "y" -> Forms.Y;
                    case "z" -> onSurface ? Forms.Z : null;
                    case "t" -> Forms.T;
                    case "pi" -> number(Math.PI);
                    // In a form, an E that was never given is far more likely Young's modulus than Euler's number.
                    case "e" -> typed.equals("e") || fields.isEmpty() ? number(Math.E) : null;
                    default -> null;
                };
        };
    }

    @Override
    public Optional<String> function(String lowerCase) {
        if (OF_COMPLEX.contains(lowerCase) && isComplex()) {
            return Optional.of(lowerCase);
        }
        if (lowerCase.equals("dz") && !onSurface) {
            return Optional.empty();
        }
        return Optional.ofNullable(
                UNARY.contains(lowerCase) || BINARY.contains(lowerCase) ? lowerCase : Functions.find(lowerCase));
    }

    @Override
    public int arity(String function) {
        return BINARY.contains(function) ? 2 : Functions.arity(function);
    }

    @Override
    public String hint(String typed, String lowerCase) {
        if (typed.equals("v") && !fields.isEmpty()) {
            return "With several fields, write each test function out, as in test("
                    + fields.get(0).name() + ").";
        }
        if ((typed.equals("i") || OF_COMPLEX.contains(typed)) && !isComplex() && !fields.isEmpty()) {
            return "For complex numbers, make the fields complex with 'complex'. Otherwise give it a value with 'let'.";
        }
        if (names.isEmpty()) {
            return Functions.hint(lowerCase);
        }
        return "Give it a value with 'let', or use " + String.join(", ", names.keySet())
                + (functions().size() == 1 ? ", v" : "") + ", x, y, t, n, h, I, a function of formulas, or "
                + String.join(", ", UNARY) + ", " + String.join(", ", BINARY) + ".";
    }

    @Override
    public Expr call(String function, List<Expr> arguments) {
        Expr a = arguments.get(0);
        return switch (onSurface ? function : "") {
            case "grad" -> Tangential.grad(a);
            case "div" -> Tangential.div(a);
            case "curl" -> Tangential.curl(a);
            case "hess" -> Tangential.hess(a);
            case "dx", "dy", "dn", "lap" -> Tangential.spatial(inThePlane(function, arguments));
            default -> inThePlane(function, arguments);
        };
    }

    private Expr inThePlane(String function, List<Expr> arguments) {
        Expr a = arguments.get(0);
        return switch (function) {
            case "test" -> Forms.test(field(a));
            case "dx" -> Forms.dx(a);
            case "dy" -> Forms.dy(a);
            case "dz" -> Forms.dz(a);
            case "dt" -> Forms.dt(a);
            case "dn" -> Forms.dn(a);
            case "grad" -> Forms.grad(a);
            case "div" -> Forms.div(a);
            case "curl" -> Forms.curl(a);
            case "hess" -> Forms.hess(a);
            case "lap" -> Forms.lap(a);
            case "jump" -> Forms.jump(a);
            case "avg" -> Forms.avg(a);
            case "norm" -> Forms.norm(a);
            case "re" -> Forms.re(a);
            case "im" -> Forms.im(a);
            case "conj" -> Forms.conj(a);
            case "arg" -> Forms.arg(a);
            case "sqrt", "log" ->
                isComplex() ? ComplexAlgebra.principal(function, a) : Algebra.function(function, arguments);
            case "sym" -> Forms.sym(a);
            case "tr" -> Forms.tr(a);
            case "det" -> Forms.det(a);
            case "inv" -> Forms.inv(a);
            case "transpose" -> Forms.transpose(a);
            case "dot" -> a.dot(arguments.get(1));
            case "inner" -> a.inner(arguments.get(1));
            case "outer" -> Forms.outer(a, arguments.get(1));
            case "cross" -> Forms.cross(a, arguments.get(1));
            default -> Algebra.function(function, arguments);
        };
    }

    private boolean isComplex() {
        return fields.stream().anyMatch(Field::isComplex);
    }

    private Field field(Expr argument) {
        return fields.stream()
                .filter(argument::equals)
                .findFirst()
                .orElseThrow(
                        () -> new InputException(
                                "test takes the name of a field. Write test(u)[1] for a component, and grad(test(u)) for a derivative."));
    }

    /** The identity takes the size of the matrix that it is added to. */
    @Override
    public Expr combine(Expr left, String symbol, Expr right) {
        boolean sum = symbol.equals("+") || symbol.equals("-");
        return sum
                ? Algebra.combine(fitted(left, right), symbol, fitted(right, left))
                : Algebra.combine(left, symbol, right);
    }

    private static Expr fitted(Expr a, Expr other) {
        int size = other.shape().rows();
        if (a.shape().equals(Shape.matrix(5 - size, 5 - size))
                && other.shape().equals(Shape.matrix(size, size))
                && size > 1
                && size < 4) {
            Expr factor = a.get(1).get(1);
            return a.equals(factor.times(Algebra.identity(5 - size))) ? factor.times(Algebra.identity(size)) : a;
        }
        return a;
    }

    @Override
    public Expr prefix(String symbol, Expr operand) {
        return symbol.equals("-") ? operand.negate() : Algebra.not(operand);
    }

    @Override
    public boolean mayBeCondition(Expr value) {
        Lowering lowering = new Lowering(value.fields());
        int node = lowering.entries(value)[0];
        return lowering.graph.node(node).op().isCondition() || lowering.graph.isConstant(node);
    }

    @Override
    public Expr list(List<Expr> items) {
        return Algebra.list(items);
    }

    @Override
    public Expr entry(Expr whole, Expr index) {
        Lowering lowering = new Lowering(index.fields());
        int[] entries = lowering.entries(index);
        double value = lowering.graph.node(entries[0]).value();
        if (entries.length > 1 || !lowering.graph.isConstant(entries[0]) || value != Math.rint(value)) {
            throw new InputException(
                    "an index is a whole number, counted from 1. Put * before a vector that is a factor.");
        }
        return whole.get((int) value);
    }

    @Override
    public Expr at(SourcePosition place, Expr value) {
        return value.at(place, null);
    }

    private List<Field> functions() {
        return fields.stream().filter(field -> !field.isNumber()).toList();
    }
}
