package org.trispline.engine.lower;

import java.util.List;
import java.util.Optional;
import org.trispline.InputException;
import org.trispline.engine.support.Friend;
import org.trispline.form.Expr;

/** The tree behind an {@link Expr}. */
public interface ExprAccess {
    Friend<ExprAccess> FRIEND = new Friend<>(Expr.class);

    static ExprAccess get() {
        return FRIEND.get();
    }

    List<Expr> operands(Expr expression);

    /** The nodes of its entries, from those of its operands. */
    int[] lower(Expr expression, Lowering lowering, int[][] operands);

    /** The guard that {@link Expr#named} or {@link Expr#positive} put around its operand. */
    Optional<Guard> guard(Expr expression, Lowering lowering);

    /** The same values, refused in these words on a surface. */
    Expr inPlaneOnly(Expr expression, String refusal);

    /** Whether it was read from text, so that a refusal can point at it. */
    boolean hasPlace(Expr expression);

    Optional<String> text(Expr expression);

    InputException refusal(Expr expression, String problem);
}
