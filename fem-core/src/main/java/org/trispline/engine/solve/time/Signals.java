package org.trispline.engine.solve.time;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.trispline.InputException;
import org.trispline.engine.assemble.sum.Assembly;
import org.trispline.engine.assemble.sum.DiscreteForm;
import org.trispline.engine.graph.Graph;
import org.trispline.engine.graph.Op;
import org.trispline.engine.graph.Operation;
import org.trispline.engine.lower.Lowering;
import org.trispline.engine.lower.Symbol;
import org.trispline.engine.lower.Unsteady;
import org.trispline.engine.lower.weak.Essential;
import org.trispline.engine.support.Numbers;

/** The parts of an equation's data that vary in time, each with bounds over the whole domain and any span of time. */
final class Signals {
    private static final int MOST_LOOKS = 4_000_000;

    /** The first so many signals are switches: they are constant but for their jumps. The others are curves. */
    final int switches;

    final int count;

    private final Lowering lowering;
    private final double endTime;
    private final DomainBounds formulas;
    private final List<SampledSignal> sampled = new ArrayList<>();
    private int looks;

    Signals(DiscreteForm placed, double endTime) {
        this.endTime = endTime;
        lowering = placed.lowering;
        int[] roots = IntStream.concat(
                        placed.terms.stream()
                                .map(Assembly.Placed::term)
                                .flatMapToInt(term ->
                                        IntStream.of(term.node(), term.storage().stored())),
                        placed.form.essentials().stream().mapToInt(Essential::data))
                .toArray();
        formulas = new DomainBounds(
                placed,
                Symbol.of(Symbol.Kind.TIME, 0, 0, 0),
                roots,
                parts -> IntStream.concat(
                                Arrays.stream(parts).flatMap(this::switchOf).distinct(),
                                Arrays.stream(parts).filter(this::isCurve))
                        .toArray());
        switches = (int)
                Arrays.stream(formulas.nodes).filter(node -> !isCurve(node)).count();
        Arrays.stream(lowering.symbols(Symbol::isDatum, roots))
                .mapToObj(lowering::datum)
                .flatMap(datum -> datum.functions().stream())
                .filter(Unsteady::varies)
                .distinct()
                .forEach(function -> sampled.add(new SampledSignal(function, placed.unknowns.geometry(), endTime)));
        count = formulas.nodes.length + sampled.size();
    }

    /** A kink counts as the jump of its slope. */
    private IntStream switchOf(int index) {
        Graph graph = lowering.graph;
        Operation node = graph.node(index);
        return switch (node.op()) {
            case ABS -> IntStream.of(graph.apply(Op.LESS, node.a(), graph.zero));
            case MIN, MAX -> IntStream.of(graph.apply(Op.LESS, node.a(), node.b()));
            default -> node.op().jumps() ? IntStream.of(index) : IntStream.empty();
        };
    }

    /** Sums and products hide nothing that their parts do not show. */
    private boolean isCurve(int index) {
        Op op = lowering.graph.node(index).op();
        return switch (op) {
            case INPUT, ADD, SUBTRACT, MULTIPLY, IF, ABS, MIN, MAX, RANDOM -> false;
            default -> !op.jumps() && !op.isCondition();
        };
    }

    DoubleStream sampledJumps() {
        return sampled.stream().flatMapToDouble(SampledSignal::jumps);
    }

    boolean isSampled(int signal) {
        return signal >= formulas.nodes.length;
    }

    /** For each signal, its least value and then its largest. */
    double[] bounds(double from, double to) {
        if (++looks > MOST_LOOKS) {
            throw new InputException("The data switch or swing too often before t = " + Numbers.brief(endTime)
                    + " for any steps to follow them. End the run earlier, or give their mean over a period.");
        }
        double[] bounds = Arrays.copyOf(formulas.between(from, to, from), 2 * count);
        for (int signal = formulas.nodes.length; signal < count; signal++) {
            DoubleSummaryStatistics values =
                    sampled.get(signal - formulas.nodes.length).between(from, to);
            bounds[2 * signal] = values.getMin();
            bounds[2 * signal + 1] = values.getMax();
        }
        return bounds;
    }
}
