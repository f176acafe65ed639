package org.trispline.engine.solve.time;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.trispline.engine.assemble.sum.DiscreteForm;
import org.trispline.engine.graph.Degree;
import org.trispline.engine.lower.Lowering;
import org.trispline.engine.lower.Symbol;

/**
 * The narrow ranges of a field in which a term peaks, such as a reaction between two temperatures. While part of the domain
 * is in one, each stage feels it. But a field that is nearly uniform can leap over it from one stage to the next.
 */
final class Windows {
    private static final int MOST_LOOKS = 200;

    /** A part peaks if it has this many times the size that it has at either end. */
    private static final double PEAK = 3;

    /** So many times a step's own range are searched on either side, so that it takes several steps to cross a window. */
    private static final double MARGIN = 2;

    private final List<Component> components = new ArrayList<>();

    @SuppressWarnings("ArrayRecordComponent") // They are never compared.
    private record Component(int[] vertexValues, DomainBounds bounds) {}

    Windows(DiscreteForm placed) {
        Lowering lowering = placed.lowering;
        int[] rests = placed.terms.stream()
                .mapToInt(one -> one.term().storage().rest())
                .toArray();
        for (int symbol :
                lowering.symbols(one -> Symbol.kind(one) == Symbol.Kind.VALUE && Symbol.order(one) == 0, rests)) {
            DomainBounds bounds = new DomainBounds(
                    placed,
                    symbol,
                    rests,
                    parts -> Arrays.stream(parts)
                            .filter(part -> lowering.degreeIn(Symbol::isState, part) == Degree.INFINITE)
                            .toArray());
            if (bounds.nodes.length > 0) {
                components.add(new Component(placed.unknowns.vertexValues(Symbol.index(symbol)), bounds));
            }
        }
    }

    /** Whether there is a peak in or near the range that all of the domain crosses between two states. */
    boolean areSkipped(double[] before, double[] after, double time) {
        return components.stream().anyMatch(component -> {
            DoubleSummaryStatistics first = range(component, before);
            DoubleSummaryStatistics last = range(component, after);
            double from = Math.min(first.getMax(), last.getMax());
            double to = Math.max(first.getMin(), last.getMin());
            return from < to && peaks(component.bounds, from - MARGIN * (to - from), to + MARGIN * (to - from), time);
        });
    }

    private static DoubleSummaryStatistics range(Component component, double[] state) {
        return Arrays.stream(component.vertexValues).mapToDouble(i -> state[i]).summaryStatistics();
    }

    private static boolean peaks(DomainBounds bounds, double from, double to, double time) {
        double[] first = bounds.between(from, from, time);
        double[] last = bounds.between(to, to, time);
        Predicate<double[]> exceeds = found -> IntStream.range(0, bounds.nodes.length)
                .anyMatch(node -> size(found, node) > PEAK * Math.max(size(first, node), size(last, node)));
        Deque<double[]> open = new ArrayDeque<>(List.of(new double[] {from, to}));
        for (int looks = 0; !open.isEmpty() && looks < MOST_LOOKS; looks++) {
            double[] part = open.removeFirst();
            double middle = (part[0] + part[1]) / 2;
            if (exceeds.test(bounds.between(part[0], part[1], time))) {
                if (exceeds.test(bounds.between(middle, middle, time))) {
                    return true;
                }
                open.addLast(new double[] {part[0], middle});
                open.addLast(new double[] {middle, part[1]});
            }
        }
        return false;
    }

    private static double size(double[] bounds, int node) {
        return Math.max(-bounds[2 * node], bounds[2 * node + 1]);
    }
}
