package org.trispline.engine.lower;

import java.util.List;
import java.util.function.Predicate;
import org.trispline.InputException;
import org.trispline.form.Expr;

/** Finds the place in an expression's text at which it goes wrong. */
public final class ExprRefusals {
    private ExprRefusals() {}

    /** A refusal that points at the first and smallest part whose nodes are at fault, or else at the whole. */
    public static InputException refusal(Expr whole, Lowering lowering, Predicate<int[]> faulty, String problem) {
        Expr culprit = ExprParts.of(List.of(whole)).stream()
                .filter(part -> ExprAccess.get().hasPlace(part) && faulty.test(lowering.entries(part)))
                .findFirst()
                .orElse(whole);
        return refusal(culprit, problem);
    }

    /** Refuses jumps and means, where no edge is at hand. */
    public static void requireOneSided(Expr whole, Lowering lowering) {
        FarSide side = new FarSide(lowering);
        if (side.isReadBy(lowering.entries(whole))) {
            throw refusal(
                    whole,
                    lowering,
                    side::isReadBy,
                    "jump and avg exist in integrals over inner edges only. Take one at the place edges.");
        }
    }

    /** A refusal that points at the whole. */
    public static InputException refusal(Expr whole, String problem) {
        return ExprAccess.get().refusal(whole, problem);
    }
}
