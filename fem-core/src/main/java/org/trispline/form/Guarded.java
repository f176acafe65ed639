package org.trispline.form;

import java.util.List;
import org.trispline.InputException;
import org.trispline.engine.lower.Guard;
import org.trispline.engine.lower.Lowering;

/** An expression with a name for messages, which may have to be positive. */
final class Guarded extends Expr {
    private final String role;
    private final boolean positive;

    Guarded(Expr operand, String role, boolean positive) {
        super(operand.shape(), List.of(operand), (lowering, same) -> same[0]);
        Algebra.require(
                !positive || Algebra.isNumber(operand) || operand.shape().equals(Shape.matrix(2, 2)),
                "only a number or a 2 by 2 matrix can be held positive",
                operand);
        if (positive && operand.isComplex()) {
            throw new InputException(role + " must be positive, so it cannot be complex.");
        }
        this.role = role;
        this.positive = positive;
    }

    Guard guard(Lowering lowering) {
        return new Guard(Guard.name(role, operands.get(0)), positive, lowering.entries(this));
    }
}
