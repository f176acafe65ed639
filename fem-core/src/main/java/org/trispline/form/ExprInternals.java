package org.trispline.form;

import java.util.List;
import java.util.Optional;
import org.trispline.InputException;
import org.trispline.engine.lower.ExprAccess;
import org.trispline.engine.lower.Guard;
import org.trispline.engine.lower.Lowering;

/** What the engine may see of an expression. */
final class ExprInternals implements ExprAccess {
    @Override
    public List<Expr> operands(Expr expression) {
        return expression.operands;
    }

    @Override
    public int[] lower(Expr expression, Lowering lowering, int[][] operands) {
        return expression.lower(lowering, operands);
    }

    @Override
    public Optional<Guard> guard(Expr expression, Lowering lowering) {
        return expression instanceof Guarded guarded ? Optional.of(guarded.guard(lowering)) : Optional.empty();
    }

    @Override
    public Expr inPlaneOnly(Expr expression, String refusal) {
        return new Expr(expression.shape(), List.of(expression), (lowering, same) -> {
            if (!lowering.metric.isPlane()) {
                throw new InputException(refusal);
            }
            return same[0];
        });
    }

    @Override
    public boolean hasPlace(Expr expression) {
        return expression.place != null;
    }

    @Override
    public Optional<String> text(Expr expression) {
        return expression.text();
    }

    @Override
    public InputException refusal(Expr expression, String problem) {
        return expression.refusal(problem);
    }
}
