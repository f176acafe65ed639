package org.trispline.engine.graph;

import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import org.trispline.engine.support.Numbers;

/** Writes an expression for messages. Shared parts would make the full text exponentially long, so it is cut. */
public final class Printer {
    private static final int MAX_LENGTH = 200;
    private static final int LOGIC = 0;
    private static final int COMPARISON = 1;
    private static final int SUM = 2;
    private static final int PRODUCT = 3;
    private static final int POWER = 4;
    private static final int ATOM = 5;

    private record Text(String text, int binding) {
        String within(int required) {
            return binding < required ? "(" + text + ")" : text;
        }
    }

    private Printer() {}

    public static String print(List<Operation> expression) {
        Text[] texts = new Text[expression.size()];
        for (int i = 0; i < texts.length; i++) {
            Text full = text(expression.get(i), texts);
            texts[i] = full.text.length() > MAX_LENGTH
                    ? new Text(full.text.substring(0, MAX_LENGTH) + "...", full.binding)
                    : full;
        }
        return texts[texts.length - 1].text;
    }

    private static Text text(Operation node, Text[] texts) {
        return switch (node.op()) {
            case CONSTANT -> new Text(number(node.value()), node.value() < 0 ? PRODUCT : ATOM);
            case X, Y, Z, T -> new Text(name(node), ATOM);
            case INPUT -> new Text("input", ATOM);
            case ADD -> infix(node, texts, " + ", SUM);
            case SUBTRACT -> infix(node, texts, " - ", SUM);
            case MULTIPLY ->
                texts[node.a()].text.equals("-1")
                        ? new Text("-" + texts[node.b()].within(PRODUCT), PRODUCT)
                        : new Text(texts[node.a()].within(PRODUCT) + "*" + texts[node.b()].within(PRODUCT), PRODUCT);
            case DIVIDE -> infix(node, texts, "/", PRODUCT);
            case POWER -> infix(node, texts, "^", POWER);
            case LESS -> infix(node, texts, " < ", COMPARISON);
            case AT_MOST -> infix(node, texts, " <= ", COMPARISON);
            case EQUAL -> infix(node, texts, " == ", COMPARISON);
            case AND -> infix(node, texts, " && ", LOGIC);
            case OR -> infix(node, texts, " || ", LOGIC);
            case NOT -> new Text("!" + texts[node.a()].within(ATOM), LOGIC);
            default -> {
                StringJoiner call = new StringJoiner(", ", name(node) + "(", ")");
                for (int k = 0; k < node.op().arity(); k++) {
                    call.add(texts[node.operand(k)].text);
                }
                yield new Text(call.toString(), ATOM);
            }
        };
    }

    private static Text infix(Operation node, Text[] texts, String symbol, int binding) {
        int left = binding == SUM || binding == PRODUCT ? binding : binding + 1;
        return new Text(texts[node.a()].within(left) + symbol + texts[node.b()].within(binding + 1), binding);
    }

    private static String number(double value) {
        return Math.abs(value) == Math.PI ? (value < 0 ? "-pi" : "pi") : Numbers.brief(value);
    }

    private static String name(Operation node) {
        return node.op().name().toLowerCase(Locale.ROOT);
    }
}
