package org.trispline.engine.solve;

import java.util.BitSet;
import java.util.OptionalInt;
import java.util.Set;
import org.trispline.engine.assemble.sum.Assembly;
import org.trispline.engine.graph.Graph;
import org.trispline.engine.lower.Symbol;
import org.trispline.engine.lower.weak.Couplings;
import org.trispline.engine.lower.weak.Term;
import org.trispline.form.Where;
import org.trispline.linear.Structure;

/** Recognises the scalar forms whose matrices can have no null vector but a constant. */
final class Coercivity {
    private Coercivity() {}

    static Set<Structure.Trait> ofForm(Discretisation discrete) {
        return isEvident(discrete) ? Set.of(Structure.Trait.COERCIVE) : Set.of();
    }

    /** Whether the form is a sum of squares with positive factors, both slopes among them, under exact rules. */
    private static boolean isEvident(Discretisation discrete) {
        if (discrete.lowering.componentCount() > 1
                || discrete.order() != 1
                || !discrete.isLinear()
                || new InexactRules(discrete).exist()) {
            return false;
        }
        BitSet jetsEverywhere = new BitSet();
        for (Assembly.Placed one : discrete.conditions.terms) {
            for (Couplings.Entry entry : discrete.parts(one.term()).linear().entries()) {
                int jet = Symbol.jet(entry.test());
                if (jet != Symbol.jet(entry.trial())
                        || !isPositive(entry.node(), one.term(), discrete.lowering.graph)) {
                    return false;
                }
                jetsEverywhere.set(one.term().where().equals(Where.DOMAIN) ? jet : 0);
            }
        }
        return jetsEverywhere.get(1) && jetsEverywhere.get(2);
    }

    private static boolean isPositive(int node, Term term, Graph graph) {
        return graph.isConstant(node)
                ? graph.node(node).value() > 0
                : term.guards().stream()
                        .anyMatch(guard -> guard.positiveNode(graph).equals(OptionalInt.of(node)));
    }
}
