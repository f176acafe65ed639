package org.trispline.form;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.trispline.JetField;
import org.trispline.ScalarField;
import org.trispline.engine.lower.ExprRefusals;
import org.trispline.engine.lower.Lowering;
import org.trispline.engine.lower.Symbol;
import org.trispline.engine.space.Pullback;
import org.trispline.engine.support.Lazy;
import org.trispline.formula.Formula;
import org.trispline.mesh.surface.Surface;

/** An expression that is no formula, dressed as a function so that it can be the data of a built-in problem. */
class ExprField implements ScalarField, Pullback.Own {
    private final Expr expression;

    /** Compiled on first use, as an expression in z has none until it is put on a surface. */
    private final Lazy<DataProgram> program;

    /** The same with derivatives, from a program for each order of a jet. */
    private static final class Jets extends ExprField implements JetField {
        private final List<Lazy<DataProgram>> byOrder;

        Jets(Expr expression, Lowering lowering, int[] jet) {
            super(expression, lowering, jet[0]);
            byOrder = IntStream.of(1, 3, 6)
                    .mapToObj(size -> new Lazy<>(() -> new DataProgram(expression, lowering, Arrays.copyOf(jet, size))))
                    .toList();
        }

        @Override
        public void jets(double[] x, double[] y, int order, double[][] out, int count) {
            byOrder.get(order).get().evaluate(x, y, out, count);
        }
    }

    private ExprField(Expr expression, Lowering lowering, int node) {
        this.expression = expression;
        program = new Lazy<>(() -> new DataProgram(expression, lowering, node));
    }

    static ScalarField of(Expr expression) {
        List<Field> fields = expression.fields();
        if (!Algebra.isNumber(expression) || !fields.isEmpty()) {
            throw expression.refusal(
                    fields.isEmpty()
                            ? "a single number is needed here, not " + expression.shape() + "."
                            : "these data cannot depend on the field " + fields.get(0)
                                    + ". Write the equation as a weak form.");
        }
        if (expression.isComplex()) {
            throw expression.refusal("a real number is needed here. Take its re, im, abs or arg.");
        }
        Lowering lowering = new Lowering(fields);
        ExprRefusals.requireOneSided(expression, lowering);
        int node = lowering.entries(expression)[0];
        Optional<Formula> formula =
                lowering.formula(node, expression.text().orElse(null)).filter(any -> !lowering.isProvisional());
        return formula.isPresent() ? formula.get() : new ExprField(expression, lowering, node);
    }

    /** A formula or a {@link JetField}; empty if the expression holds a function without derivatives. */
    static Optional<ScalarField> differentiable(Expr expression, OptionalDouble time) {
        ScalarField function = of(expression);
        if (function instanceof Formula formula) {
            return Optional.of(time.isPresent() ? formula.atTime(time.getAsDouble()) : formula);
        }
        Lowering lowering = new Lowering(List.of());
        Expr steady = time.isEmpty()
                ? expression
                : new Expr(
                        Shape.SCALAR,
                        List.of(expression),
                        (own, o) -> new int[] {own.atTime(time.getAsDouble(), o[0][0])},
                        expression.place,
                        expression::toString);
        int value = lowering.entries(steady)[0];
        if (lowering.reads(
                symbol -> !Symbol.isDatum(symbol) || !lowering.datum(symbol).knowsDerivatives(), value)) {
            return Optional.empty();
        }
        int[] inX = lowering.inSpace(new int[] {value}, 0);
        int[] inY = lowering.inSpace(new int[] {value}, 1);
        int[] jet = {
            value, inX[0], inY[0], lowering.inSpace(inX, 0)[0], lowering.inSpace(inX, 1)[0], lowering.inSpace(inY, 1)[0]
        };
        return Optional.of(new Jets(steady, lowering, jet));
    }

    @Override
    public ScalarField on(Surface surface) {
        return lowered(new Lowering(List.of(), Optional.of(surface)));
    }

    @Override
    public ScalarField asConditionOn(Surface surface) {
        return lowered(Lowering.ofCondition(surface));
    }

    private ScalarField lowered(Lowering lowering) {
        return new ExprField(expression, lowering, lowering.entries(expression)[0]);
    }

    Expr expression() {
        return expression;
    }

    @Override
    public double at(double x, double y) {
        double[] value = new double[1];
        at(new double[] {x}, new double[] {y}, value, 1);
        return value[0];
    }

    @Override
    public void at(double[] x, double[] y, double[] values, int count) {
        program.get().evaluate(x, y, new double[][] {values}, count);
    }

    @Override
    public String toString() {
        return expression.toString();
    }
}
