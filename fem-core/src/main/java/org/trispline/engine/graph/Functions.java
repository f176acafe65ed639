package org.trispline.engine.graph;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.trispline.InputException;

/** The functions that a formula can call, by name. */
public final class Functions {
    private static final List<String> NAMES = List.of(
            "sin", "cos", "tan", "cot", "sec", "csc", "asin", "acos", "atan", "atan2", "sinh", "cosh", "tanh", "sech",
            "asinh", "acosh", "atanh", "exp", "log", "log10", "log2", "sqrt", "cbrt", "pow", "hypot", "erf", "abs",
            "sign", "floor", "ceil", "mod", "min", "max", "if", "random");

    private Functions() {}

    /** The standard name of a function, or null if there is no such function. */
    public static @Nullable String find(String typed) {
        String name = switch (typed) {
            case "ln" -> "log";
            case "sgn" -> "sign";
            case "fabs" -> "abs";
            default -> typed.startsWith("arc") ? "a".concat(typed.substring(3)) : typed;
        };
        return NAMES.contains(name) ? name : null;
    }

    public static int arity(String name) {
        return switch (name) {
            case "if" -> 3;
            case "atan2", "pow", "hypot", "mod", "min", "max" -> 2;
            default -> 1;
        };
    }

    public static boolean takesMore(String name) {
        return name.equals("min") || name.equals("max");
    }

    public static int call(Graph graph, String name, List<Integer> arguments) {
        int a = arguments.get(0);
        int b = arguments.size() > 1 ? arguments.get(1) : Operation.NONE;
        return switch (name) {
            case "cot" -> graph.divide(graph.apply(Op.COS, a), graph.apply(Op.SIN, a));
            case "sec" -> graph.power(graph.apply(Op.COS, a), -1);
            case "csc" -> graph.power(graph.apply(Op.SIN, a), -1);
            case "sech" -> graph.power(graph.apply(Op.COSH, a), -1);
            case "log2" -> graph.divide(graph.apply(Op.LOG, a), graph.constant(Math.log(2)));
            case "pow" -> graph.apply(Op.POWER, a, b);
            case "mod" -> graph.subtract(a, graph.multiply(b, graph.apply(Op.FLOOR, graph.divide(a, b))));
            case "random" -> graph.apply(Op.RANDOM, graph.variable(Op.X), graph.variable(Op.Y), a);
            case "if" -> graph.apply(Op.IF, a, b, arguments.get(2));
            default -> {
                Op op = Op.valueOf(name.toUpperCase(Locale.ROOT));
                int result = graph.apply(op, a, b);
                for (int further = 2; further < arguments.size(); further++) {
                    result = graph.apply(op, result, arguments.get(further));
                }
                yield result;
            }
        };
    }

    /** Applies an operator that stands between two values. */
    public static int combine(Graph graph, int a, String symbol, int b) {
        return switch (symbol) {
            case "+" -> graph.add(a, b);
            case "-" -> graph.subtract(a, b);
            case "*" -> graph.multiply(a, b);
            case "/" -> graph.divide(a, b);
            case "^" -> graph.apply(Op.POWER, a, b);
            case "&&" -> graph.apply(Op.AND, a, b);
            case "||" -> graph.apply(Op.OR, a, b);
            default -> Comparisons.compare(graph, symbol, a, b);
        };
    }

    /** The refusal of z where there are only two coordinates. */
    public static InputException noZ() {
        return new InputException(
                "A formula reads z, which has a value only in data on a surface. Here, write it in x and y.");
    }

    /** What to write in place of an unknown name. */
    public static String hint(String unknown) {
        if (unknown.matches("[xyt]\\d{1,3}")) {
            return "Write a power as " + unknown.charAt(0) + "^" + unknown.substring(1) + ".";
        }
        List<String> factors = new ArrayList<>();
        String rest = unknown;
        while (factors.size() < 8 && find(rest) == null && rest.matches("(pi|[xyt]).*")) {
            factors.add(rest.startsWith("pi") ? "pi" : rest.substring(0, 1));
            rest = rest.substring(factors.get(factors.size() - 1).length());
        }
        if (rest.isEmpty() || find(rest) != null) {
            return "Write a product as " + String.join("*", factors) + (rest.isEmpty() ? "" : "*" + rest + "(...)")
                    + ".";
        }
        return switch (unknown) {
            case "r" -> "Write the radius as hypot(x, y).";
            case "theta", "phi" -> "Write the angle as atan2(y, x).";
            default -> "Use x, y, t, pi, e or one of the functions " + String.join(", ", NAMES) + ".";
        };
    }
}
