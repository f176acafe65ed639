package org.trispline.engine.lower;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.trispline.form.Expr;
import org.trispline.form.Field;

/** Walks through the parts of expressions. */
public final class ExprParts {
    private ExprParts() {}

    /** The distinct fields in these expressions, in the order of their first use. */
    public static List<Field> fieldsOf(List<Expr> expressions) {
        Map<String, Field> found = new LinkedHashMap<>();
        for (Expr part : of(expressions)) {
            if (part instanceof Field field) {
                found.putIfAbsent(field.name(), field);
            }
        }
        return List.copyOf(found.values());
    }

    /** Every distinct part, each after its operands. A loop, since a long sum is too deep for the stack. */
    static List<Expr> of(List<Expr> expressions) {
        List<Expr> ordered = new ArrayList<>();
        IdentityHashMap<Expr, Boolean> finished = new IdentityHashMap<>();
        Deque<Expr> open = new ArrayDeque<>(expressions);
        while (!open.isEmpty()) {
            Expr part = open.getFirst();
            if (finished.putIfAbsent(part, false) == null) {
                List<Expr> operands = ExprAccess.get().operands(part);
                for (int i = operands.size() - 1; i >= 0; i--) {
                    open.addFirst(operands.get(i));
                }
            } else if (finished.replace(open.removeFirst(), false, true)) {
                ordered.add(part);
            }
        }
        return ordered;
    }
}
