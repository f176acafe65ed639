package org.trispline.engine.estimate.goal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.trispline.engine.assemble.point.State;
import org.trispline.engine.assemble.sum.DiscreteForm;
import org.trispline.engine.lower.Lowering;
import org.trispline.engine.lower.Symbol;
import org.trispline.engine.lower.weak.Term;

/**
 * The fields of a steady system that are zero in every space, as nothing drives them: the deflection of a flat plate that is
 * only compressed, say. They have no error, and no size against which an estimate could be judged.
 */
final class IdleFields {
    private final BitSet components = new BitSet();

    IdleFields(DiscreteForm placed, State state) {
        Lowering lowering = placed.lowering;
        for (int field = 0; field < lowering.fields().size() && !placed.form.hasRates(); field++) {
            int first = lowering.firstComponent(field);
            int end = lowering.firstComponent(field + 1);
            components.set(
                    first,
                    end,
                    IntStream.range(first, end).allMatch(component -> isZero(state.values()[component]))
                            && isUndriven(placed, field));
        }
    }

    private static boolean isUndriven(DiscreteForm placed, int field) {
        Lowering lowering = placed.lowering;
        int zero = lowering.graph.zero;
        IntUnaryOperator ownEquationAtRest = symbol -> {
            boolean own = Term.isField(symbol) && lowering.fieldOf(Symbol.index(symbol)) == field;
            return (Symbol.isTest(symbol) ? !own : own) ? zero : Symbol.NONE;
        };
        return placed.form.essentials().stream().allMatch(one -> one.field() != field || one.data() == zero)
                && placed.terms.stream()
                        .allMatch(one -> lowering.replace(one.term().node(), ownEquationAtRest) == zero);
    }

    /** Whether a function lies in these fields alone. A number whose adjoint solution does so is exact. */
    boolean hold(double[][] function) {
        return components.stream().anyMatch(component -> !isZero(function[component]))
                && IntStream.range(0, function.length)
                        .allMatch(component -> components.get(component) || isZero(function[component]));
    }

    private static boolean isZero(double[] coefficients) {
        return Arrays.stream(coefficients).allMatch(value -> value == 0);
    }
}
