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
 * own transpose. On an edge, each of the two may be on either side.
 */
record ComponentBlock(int test, int trial, List<Couplings.Entry> entries, boolean symmetric) {
    static List<ComponentBlock> of(Couplings couplings) {
        Map<Long, List<Couplings.Entry>> grouped = new TreeMap<>();
        for (Couplings.Entry entry : couplings.entries()) {
            grouped.computeIfAbsent((sided(entry.test()) << 32) + sided(entry.trial()), key -> new ArrayList<>())
                    .add(entry);
        }
        List<ComponentBlock> blocks = new ArrayList<>();
        for (List<Couplings.Entry> entries : grouped.values()) {
            int test = component(entries.get(0).test());
            int trial = component(entries.get(0).trial());
            boolean symmetric = trial >= 0
                    && sided(entries.get(0).test()) == sided(entries.get(0).trial())
                    && entries.stream()
                            .allMatch(entry -> entry.node()
                                    == couplings.between(
                                            Symbol.as(Symbol.Kind.TEST, entry.trial()),
                                            Symbol.as(Symbol.Kind.VALUE, entry.test())));
            blocks.add(new ComponentBlock(test, trial, entries, symmetric));
        }
        return blocks;
    }

    private static long sided(int symbol) {
        return 2L * component(symbol) + (Symbol.isFar(symbol) ? 1 : 0);
    }

    boolean hasFarTest() {
        return Symbol.isFar(entries.get(0).test());
    }

    /** A vector's are on the side of its test functions. */
    boolean hasFarTrial() {
        return trial < 0 ? hasFarTest() : Symbol.isFar(entries.get(0).trial());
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
