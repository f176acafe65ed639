package org.trispline.formula;

import java.util.List;
import java.util.Optional;
import org.trispline.engine.graph.Functions;
import org.trispline.engine.graph.Graph;
import org.trispline.engine.graph.Op;
import org.trispline.engine.graph.Operation;
import org.trispline.engine.syntax.Meaning;
import org.trispline.engine.syntax.Parser;

/** Reads text as the nodes of a formula. */
final class ScalarMeaning implements Meaning<Integer> {
    private final Graph graph = new Graph();

    private ScalarMeaning() {}

    static List<Operation> read(String text) {
        ScalarMeaning meaning = new ScalarMeaning();
        int result = Parser.parse(text, meaning);
        return meaning.graph.extract(result);
    }

    @Override
    public boolean hasTensors() {
        return false;
    }

    @Override
    public Integer number(double value) {
        return graph.constant(value);
    }

    @Override
    public Optional<Integer> name(String typed, String lowerCase) {
        return switch (lowerCase) {
            case "x" -> Optional.of(graph.variable(Op.X));
            case "y" -> Optional.of(graph.variable(Op.Y));
            case "z" -> Optional.of(graph.variable(Op.Z));
            case "t" -> Optional.of(graph.variable(Op.T));
            case "pi" -> Optional.of(number(Math.PI));
            case "e" -> Optional.of(number(Math.E));
            default -> Optional.empty();
        };
    }

    @Override
    public Optional<String> function(String lowerCase) {
        return Optional.ofNullable(Functions.find(lowerCase));
    }

    @Override
    public int arity(String function) {
        return Functions.arity(function);
    }

    @Override
    public String hint(String typed, String lowerCase) {
        return Functions.hint(lowerCase);
    }

    @Override
    public Integer call(String function, List<Integer> arguments) {
        return Functions.call(graph, function, arguments);
    }

    @Override
    public Integer combine(Integer left, String symbol, Integer right) {
        return Functions.combine(graph, left, symbol, right);
    }

    @Override
    public Integer prefix(String symbol, Integer operand) {
        return symbol.equals("-") ? graph.scale(-1, operand) : graph.apply(Op.NOT, operand);
    }

    @Override
    public boolean mayBeCondition(Integer value) {
        return graph.node(value).op().isCondition() || graph.isConstant(value);
    }
}
