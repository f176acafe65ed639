package org.trispline.form;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.trispline.InputException;
import org.trispline.engine.graph.Functions;
import org.trispline.engine.graph.Graph;
import org.trispline.engine.graph.Op;
import org.trispline.engine.graph.Operation;

/** The algebra of numbers, vectors and matrices: for each operation its rule of shapes, and its entries. */
final class Algebra {
    private static final double SMOOTHING = 0x1p-250;

    private Algebra() {}

    /** The node of one entry of a result. */
    @FunctionalInterface
    private interface Entry {
        int of(Graph graph, int[][] operands, int row, int column);
    }

    private static Expr byEntry(Shape shape, List<Expr> operands, Entry entry) {
        return new Expr(shape, operands, (lowering, lowered) -> {
            int[] entries = new int[shape.size()];
            for (int i = 0; i < entries.length; i++) {
                entries[i] = entry.of(lowering.graph, lowered, i / shape.columns(), i % shape.columns());
            }
            return entries;
        });
    }

    static void require(boolean holds, String needs, Expr... given) {
        if (!holds) {
            throw new InputException(needs + ", not "
                    + Arrays.stream(given).map(one -> one.shape().toString()).collect(Collectors.joining(" and "))
                    + ".");
        }
    }

    static boolean isNumber(Expr a) {
        return a.shape().rank() == 0;
    }

    static Expr combine(Expr a, String symbol, Expr b) {
        switch (symbol) {
            case "+", "-" ->
                require(a.shape().equals(b.shape()), "'" + symbol + "' needs two values of one shape", a, b);
            case "*" -> {
                if (!isNumber(a) && !isNumber(b)) {
                    require(
                            a.shape().rank() + b.shape().rank() > 2,
                            "write dot(a, b) or outer(a, b) for two vectors: '*' needs a number or a matrix",
                            a,
                            b);
                    return dot(a, b);
                }
            }
            case "/" -> require(isNumber(b), "the divisor must be a number", b);
            case "^" ->
                require(
                        isNumber(a) && isNumber(b),
                        "write inner(a, a) for a squared length: a power needs two numbers",
                        a,
                        b);
            default -> require(isNumber(a) && isNumber(b), "'" + symbol + "' needs two numbers", a, b);
        }
        Shape shape = isNumber(a) ? b.shape() : a.shape();
        return byEntry(shape, List.of(a, b), (graph, o, i, j) -> {
            int at = i * shape.columns() + j;
            int left = o[0][at % o[0].length];
            int right = o[1][at % o[1].length];
            return symbol.equals("^") ? power(graph, left, right) : Functions.combine(graph, left, symbol, right);
        });
    }

    /** The smoothing changes no digit, but makes the derivatives finite where the norm is zero. */
    static Expr norm(Expr a) {
        if (a.isComplex()) {
            return norm(list(a.parts()));
        }
        return byEntry(
                Shape.SCALAR,
                List.of(inner(a, a)),
                (graph, o, i, j) -> graph.subtract(
                        graph.apply(Op.SQRT, graph.add(o[0][0], graph.constant(SMOOTHING * SMOOTHING))),
                        graph.constant(SMOOTHING)));
    }

    /** An even power of a norm is a polynomial. */
    private static int power(Graph graph, int base, int exponent) {
        Operation node = graph.node(base);
        if (node.op() == Op.SUBTRACT
                && node.b() == graph.constant(SMOOTHING)
                && graph.isConstant(exponent)
                && graph.node(exponent).value() % 2 == 0) {
            Operation smoothed = graph.node(graph.node(node.a()).a());
            return graph.apply(
                    Op.POWER, graph.isConstant(smoothed.a()) ? smoothed.b() : smoothed.a(), graph.scale(0.5, exponent));
        }
        return graph.apply(Op.POWER, base, exponent);
    }

    static Expr not(Expr a) {
        require(isNumber(a), "'not' needs a condition", a);
        return byEntry(Shape.SCALAR, List.of(a), (graph, o, i, j) -> graph.apply(Op.NOT, o[0][0]));
    }

    /** A function of numbers. Only the two branches of a choice may be vectors or matrices. */
    static Expr function(String name, List<Expr> arguments) {
        Shape shape = name.equals("if") ? arguments.get(1).shape() : Shape.SCALAR;
        for (int i = 0; i < arguments.size(); i++) {
            Shape wanted = i == 0 ? Shape.SCALAR : shape;
            require(
                    arguments.get(i).shape().equals(wanted),
                    name + " needs " + wanted + " as argument " + (i + 1),
                    arguments.get(i));
        }
        if (name.equals("abs") && arguments.get(0).isComplex()) {
            return norm(arguments.get(0));
        }
        return byEntry(
                shape,
                arguments,
                (graph, o, i, j) -> Functions.call(
                        graph,
                        name,
                        Arrays.stream(o)
                                .map(entries -> entries[(i * shape.columns() + j) % entries.length])
                                .toList()));
    }

    static Expr list(List<Expr> items) {
        Shape item = items.get(0).shape();
        for (Expr other : items) {
            require(
                    item.rank() < 2 && other.shape().equals(item),
                    "a list needs numbers alone, or rows of one length",
                    items.get(0),
                    other);
        }
        return byEntry(new Shape(item.rank() + 1, items.size(), item.rows()), items, (graph, o, i, j) -> o[i][j]);
    }

    static Expr entry(Expr a, int index) {
        Shape whole = a.shape();
        require(whole.rank() > 0, "an index needs a vector or a matrix", a);
        if (index < 1 || index > whole.rows()) {
            throw new InputException(whole + " has no " + (whole.rank() == 1 ? "entry " : "row ") + index
                    + ". Count from 1 to " + whole.rows() + ".");
        }
        return new Part(a, index);
    }

    /** An entry or a row, which remembers what it was taken from. */
    private static final class Part extends Expr {
        Part(Expr whole, int index) {
            super(
                    new Shape(whole.shape().rank() - 1, whole.shape().columns(), 1),
                    List.of(whole),
                    (lowering, operands) -> Arrays.copyOfRange(
                            operands[0],
                            (index - 1) * whole.shape().columns(),
                            index * whole.shape().columns()));
        }

        @Override
        public Expr whole() {
            return operands.get(0).whole();
        }
    }

    static Expr dot(Expr a, Expr b) {
        if (isNumber(a) && isNumber(b)) {
            return a.times(b);
        }
        int length = b.shape().rows();
        int rows = a.shape().size() / length;
        int columns = b.shape().columns();
        require(
                !isNumber(a)
                        && !isNumber(b)
                        && length
                                == (a.shape().rank() == 1
                                        ? a.shape().rows()
                                        : a.shape().columns()),
                "this product needs vectors or matrices whose lengths fit",
                a,
                b);
        int rank = a.shape().rank() + b.shape().rank() - 2;
        Shape shape = rank == 2 ? Shape.matrix(rows, columns) : new Shape(rank, rows * columns, 1);
        return byEntry(shape, List.of(a, b), (graph, o, i, j) -> {
            int at = i * shape.columns() + j;
            return sum(
                    graph,
                    length,
                    k -> graph.multiply(o[0][at / columns * length + k], o[1][k * columns + at % columns]));
        });
    }

    static Expr inner(Expr a, Expr b) {
        require(a.shape().equals(b.shape()), "inner needs two values of one shape", a, b);
        return byEntry(
                Shape.SCALAR,
                List.of(a, b),
                (graph, o, i, j) -> sum(graph, o[0].length, k -> graph.multiply(o[0][k], o[1][k])));
    }

    static Expr outer(Expr a, Expr b) {
        require(a.shape().rank() == 1 && b.shape().rank() == 1, "outer needs two vectors", a, b);
        return byEntry(
                Shape.matrix(a.shape().rows(), b.shape().rows()),
                List.of(a, b),
                (graph, o, i, j) -> graph.multiply(o[0][i], o[1][j]));
    }

    static Expr cross(Expr a, Expr b) {
        int length = a.shape().rows();
        require(
                a.shape().rank() == 1 && a.shape().equals(b.shape()) && (length == 2 || length == 3),
                "cross needs two vectors of 2, or two of 3",
                a,
                b);
        return byEntry(length == 2 ? Shape.SCALAR : a.shape(), List.of(a, b), (graph, o, i, j) -> {
            int first = length == 2 ? 0 : (i + 1) % 3;
            int second = (first + 1) % length;
            return graph.subtract(graph.multiply(o[0][first], o[1][second]), graph.multiply(o[0][second], o[1][first]));
        });
    }

    static Expr transpose(Expr a) {
        require(a.shape().rank() == 2, "transpose needs a matrix", a);
        int columns = a.shape().columns();
        return byEntry(Shape.matrix(columns, a.shape().rows()), List.of(a), (graph, o, i, j) -> o[0][j * columns + i]);
    }

    static Expr trace(Expr a) {
        int n = side("tr", a);
        return byEntry(Shape.SCALAR, List.of(a), (graph, o, i, j) -> sum(graph, n, k -> o[0][k * n + k]));
    }

    static Expr determinant(Expr a) {
        int n = side("det", a);
        return byEntry(Shape.SCALAR, List.of(a), (graph, o, i, j) -> determinant(graph, o[0], n));
    }

    static Expr inverse(Expr a) {
        int n = side("inv", a);
        return byEntry(
                a.shape(),
                List.of(a),
                (graph, o, i, j) -> graph.divide(cofactor(graph, o[0], n, j, i), determinant(graph, o[0], n)));
    }

    static Expr identity(int n) {
        return byEntry(Shape.matrix(n, n), List.of(), (graph, o, i, j) -> i == j ? graph.one : graph.zero);
    }

    static int side(String function, Expr a) {
        int n = a.shape().rows();
        require(
                a.shape().equals(Shape.matrix(n, n)) && n <= 3,
                function + " needs a square matrix of at most 3 rows",
                a);
        return n;
    }

    private static int determinant(Graph graph, int[] m, int n) {
        return sum(graph, n, k -> graph.multiply(m[k], cofactor(graph, m, n, 0, k)));
    }

    private static int cofactor(Graph graph, int[] m, int n, int row, int column) {
        int[] minor = IntStream.range(0, m.length)
                .filter(at -> at / n != row && at % n != column)
                .map(at -> m[at])
                .toArray();
        return graph.scale((row + column) % 2 == 0 ? 1 : -1, n == 1 ? graph.one : determinant(graph, minor, n - 1));
    }

    private static int sum(Graph graph, int count, IntUnaryOperator term) {
        int sum = graph.zero;
        for (int k = 0; k < count; k++) {
            sum = graph.add(sum, term.applyAsInt(k));
        }
        return sum;
    }
}
