package org.trispline.engine.assemble.kernel;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.trispline.engine.assemble.global.Unknowns;
import org.trispline.engine.lower.Symbol;
import org.trispline.engine.lower.weak.Couplings;

/**
 * The entries between one test component and one trial component; a missing one is negative. A symmetric block is its
 * own transpose.
 */
record ComponentBlock(int test, int trial, List<Couplings.Entry> entries, boolean symmetric) {
    static List<ComponentBlock> of(Couplings couplings) {
        Map<Integer, List<Couplings.Entry>> grouped = new TreeMap<>();
        for (Couplings.Entry entry : couplings.entries()) {
            grouped.computeIfAbsent(
                            component(entry.test()) * (1 << 16) + component(entry.trial()), key -> new ArrayList<>())
                    .add(entry);
        }
        List<ComponentBlock> blocks = new ArrayList<>();
        for (List<Couplings.Entry> entries : grouped.values()) {
            int test = component(entries.get(0).test());
            int trial = component(entries.get(0).trial());
            boolean symmetric = trial >= 0
                    && test == trial
                    && entries.stream()
                            .allMatch(entry -> entry.node()
                                    == couplings.between(
                                            Symbol.as(Symbol.Kind.TEST, entry.trial()),
                                            Symbol.as(Symbol.Kind.VALUE, entry.test())));
            blocks.add(new ComponentBlock(test, trial, entries, symmetric));
        }
        return blocks;
    }

    private static int component(int symbol) {
        return symbol == Symbol.NONE ? -1 : Symbol.index(symbol);
    }

    /** The position in a jet; a missing function counts as the constant one. */
    static int jet(int symbol) {
        return symbol == Symbol.NONE ? 0 : Symbol.jet(symbol);
    }

    static int size(Unknowns unknowns, int component) {
        return component < 0 ? 1 : unknowns.space(component).localSize();
    }
}
