package org.trispline.form;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.trispline.ScalarField;
import org.trispline.engine.graph.FormulaAccess;
import org.trispline.engine.graph.Op;
import org.trispline.engine.lower.Datum;
import org.trispline.engine.lower.Symbol;
import org.trispline.formula.Formula;
import org.trispline.mesh.Mesh;

/** Brings functions into expressions: formulas as parts of the graph, so that they have derivatives, and the rest as data. */
final class Data {
    /** Each formula in the graph is evaluated on all triangles, which is too slow for more than these. */
    private static final int MOST_FORMULAS = 16;

    private Data() {}

    static Expr piecewise(List<ScalarField> functions, Function<Mesh, int[]> choice) {
        if (functions.size() == 1) {
            return single(functions.get(0));
        }
        int[] symbolic = IntStream.range(0, functions.size())
                .filter(i -> isSymbolic(functions.get(i)))
                .toArray();
        if (symbolic.length > MOST_FORMULAS) {
            return opaque(functions, choice);
        }
        Expr result = opaque(
                functions.stream()
                        .map(one -> isSymbolic(one) ? Formula.constant(0) : one)
                        .toList(),
                choice);
        Expr position = opaque(
                IntStream.range(0, functions.size())
                        .<ScalarField>mapToObj(Formula::constant)
                        .toList(),
                choice);
        for (int i : symbolic) {
            Expr here = Forms.call("abs", position.minus(i)).is("<", Expr.of(0.5));
            result = Forms.call("if", here, single(functions.get(i)), result);
        }
        return result;
    }

    private static boolean isSymbolic(ScalarField function) {
        return function.constantValue().isEmpty() && (function instanceof Formula || function instanceof ExprField);
    }

    private static Expr single(ScalarField function) {
        if (function instanceof Formula formula) {
            return new Expr(
                    Shape.SCALAR,
                    List.of(),
                    (lowering, none) -> {
                        int time = lowering.graph.variable(Op.T);
                        return new int[] {
                            lowering.graph.substitute(
                                    lowering.physical(FormulaAccess.get().include(lowering.graph, formula)),
                                    leaf -> leaf == time ? lowering.node(Symbol.Kind.TIME) : leaf)
                        };
                    },
                    null,
                    formula::toString);
        }
        if (function instanceof ExprField wrapped) {
            return wrapped.expression();
        }
        return function.constantValue().isPresent()
                ? Expr.of(function.constantValue().getAsDouble())
                : opaque(List.of(function), mesh -> new int[0]);
    }

    private static Expr opaque(List<ScalarField> functions, Function<Mesh, int[]> choice) {
        Datum datum = new Datum(functions, choice);
        return new Expr(Shape.SCALAR, List.of(), (lowering, none) -> new int[] {lowering.node(datum)});
    }
}
