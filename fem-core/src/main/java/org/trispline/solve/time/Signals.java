package org.trispline.solve.time;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;
import org.trispline.InputException;
import org.trispline.Point;
import org.trispline.ScalarField;
import org.trispline.assembly.sum.Assembly;
import org.trispline.assembly.sum.PlacedForm;
import org.trispline.form.Lowering;
import org.trispline.form.Symbol;
import org.trispline.form.Unsteady;
import org.trispline.form.weak.Essential;
import org.trispline.form.weak.Term;
import org.trispline.formula.graph.Enclosure;
import org.trispline.formula.graph.Graph;
import org.trispline.formula.graph.Op;
import org.trispline.formula.graph.Operation;
import org.trispline.space.local.GluedSpace;
import org.trispline.support.Numbers;

/** The parts of an equation's data that vary in time, each with bounds over the whole domain and any span of time. */
final class Signals {
    /** Functions that are no formulas have no bounds, and are sampled at so many times and places. */
    static final int SAMPLED_TIMES = 2048;

    private static final int SAMPLED_PLACES = 64;
    private static final int MOST_LOOKS = 4_000_000;

    /** The first so many signals are switches: they are constant but for their jumps. The others are curves. */
    final int switches;

    final int count;

    private final Lowering lowering;
    private final double endTime;
    private final Envelope domain = new Envelope();
    private final List<Operation> operations;
    private final int[] results;
    private final Enclosure enclosure;
    private final List<double[]> sampled = new ArrayList<>();
    private int looks;

    Signals(PlacedForm placed, double endTime) {
        this.endTime = endTime;
        lowering = placed.lowering;
        Graph graph = lowering.graph;
        int[] roots = IntStream.concat(
                        placed.terms.stream()
                                .map(Assembly.Placed::term)
                                .flatMapToInt(term ->
                                        IntStream.of(term.node(), term.storage().stored())),
                        placed.form.essentials().stream().mapToInt(Essential::data))
                .toArray();
        int[] varying = varying(roots);
        int[] jumping =
                Arrays.stream(varying).flatMap(this::switchOf).distinct().toArray();
        switches = jumping.length;
        results = IntStream.concat(
                        Arrays.stream(jumping), Arrays.stream(varying).filter(this::isCurve))
                .toArray();
        operations = graph.extract(results);
        enclosure = new Enclosure(operations);
        GluedSpace space = placed.unknowns.geometry();
        for (int corner = 0; results.length > 0 && corner < 3 * space.mesh().triangleCount(); corner++) {
            Point point = space.point(corner / 3, corner % 3 == 1 ? 1 : 0, corner % 3 == 2 ? 1 : 0);
            domain.expandToInclude(point.x(), point.y());
        }
        domain.expandBy(space.isCurved() ? domain.maxExtent() / 4 : 0);
        Arrays.stream(lowering.symbols(Symbol::isDatum, roots))
                .mapToObj(lowering::datum)
                .flatMap(datum -> datum.functions().stream())
                .filter(Unsteady::varies)
                .distinct()
                .forEach(function -> sampled.add(samples(function, space)));
        count = results.length + sampled.size();
    }

    /** The nodes that read the time and no field. */
    private int[] varying(int[] roots) {
        BitSet timed = new BitSet();
        BitSet bound = new BitSet();
        for (int index : lowering.graph.needed(roots)) {
            Operation node = lowering.graph.node(index);
            int symbol = lowering.symbol(index);
            timed.set(index, symbol != Symbol.NONE && Symbol.kind(symbol) == Symbol.Kind.TIME);
            bound.set(index, symbol != Symbol.NONE && Term.isField(symbol));
            for (int k = 0; k < node.op().arity(); k++) {
                timed.set(index, timed.get(index) || timed.get(node.operand(k)));
                bound.set(index, bound.get(index) || bound.get(node.operand(k)));
            }
        }
        timed.andNot(bound);
        return timed.stream().toArray();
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

    /** The weights differ, so that no change cancels in the sum. */
    private double[] samples(ScalarField function, GluedSpace space) {
        int triangles = space.mesh().triangleCount();
        List<Point> places = IntStream.range(0, SAMPLED_PLACES)
                .mapToObj(i ->
                        space.point((int) ((i + 0.5) * triangles / SAMPLED_PLACES), i % 2 / 3.0, i % 4 / 4.0 / 1.5))
                .toList();
        double[] sums = new double[SAMPLED_TIMES + 1];
        for (int at = 0; at < sums.length; at++) {
            ScalarField now = Unsteady.freeze(function, endTime * at / SAMPLED_TIMES);
            for (int i = 0; i < SAMPLED_PLACES; i++) {
                double value = now.at(places.get(i).x(), places.get(i).y());
                sums[at] += Double.isFinite(value) ? (2 + Math.sin(i)) * value : 0;
            }
        }
        return sums;
    }

    boolean isSampled(int signal) {
        return signal >= results.length;
    }

    /** For each signal, its least value and then its largest. */
    double[] bounds(double from, double to) {
        if (++looks > MOST_LOOKS) {
            throw new InputException("The data switch or swing too often before t = " + Numbers.brief(endTime)
                    + " for any steps to follow them. End the run earlier, or give their mean over a period.");
        }
        enclosure.enclose(node -> narrow(node, from, to));
        double[] bounds = new double[2 * count];
        for (int signal = 0; signal < results.length; signal++) {
            bounds[2 * signal] = enclosure.low(results[signal]);
            bounds[2 * signal + 1] = enclosure.high(results[signal]);
        }
        for (int signal = results.length; signal < count; signal++) {
            DoubleSummaryStatistics values = Arrays.stream(
                            sampled.get(signal - results.length), nearest(from), nearest(to) + 1)
                    .summaryStatistics();
            bounds[2 * signal] = values.getMin();
            bounds[2 * signal + 1] = values.getMax();
        }
        return bounds;
    }

    private int nearest(double time) {
        return (int) Math.round(time / endTime * SAMPLED_TIMES);
    }

    private void narrow(int node, double from, double to) {
        Operation leaf = operations.get(node);
        int symbol = (int) leaf.value();
        if (leaf.op() == Op.X) {
            enclosure.set(node, domain.getMinX(), domain.getMaxX());
        } else if (leaf.op() == Op.Y) {
            enclosure.set(node, domain.getMinY(), domain.getMaxY());
        } else if (leaf.op() == Op.INPUT && Symbol.kind(symbol) == Symbol.Kind.TIME) {
            enclosure.set(node, from, to);
        } else if (leaf.op() == Op.INPUT
                && Symbol.isDatum(symbol)
                && lowering.datum(symbol).isConstantInTriangles()) {
            DoubleSummaryStatistics values = lowering.datum(symbol).functions().stream()
                    .mapToDouble(one -> one.constantValue().orElseThrow())
                    .summaryStatistics();
            enclosure.set(node, values.getMin(), values.getMax());
        } else if (leaf.op() == Op.INPUT) {
            // The others are factors that do not vary in time, and any value serves.
            enclosure.set(node, 1, 1);
        }
    }
}
