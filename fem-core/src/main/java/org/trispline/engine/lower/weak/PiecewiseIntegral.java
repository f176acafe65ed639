package org.trispline.engine.lower.weak;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.trispline.engine.graph.Enclosure;
import org.trispline.engine.graph.Graph;
import org.trispline.engine.graph.Op;
import org.trispline.engine.graph.Operation;
import org.trispline.engine.lower.Lowering;
import org.trispline.engine.lower.Symbol;
import org.trispline.engine.support.GaussNodes;

/**
 * The integral from zero of a function of one symbol. It splits the axis where the function jumps or peaks, sums the pieces
 * once, and leaves a Gauss rule on the last piece to the graph.
 */
final class PiecewiseIntegral {
    private static final GaussNodes RULE = new GaussNodes(6, 0);

    /** The axis is followed this far to either side, in at most so many pieces. */
    private static final double REACH = 1e12;

    private static final int MOST_PIECES = 200;

    /** A piece may be off by this share of its largest value times its length. */
    private static final double ACCURACY = 1e-12;

    private static final double FIRST_ACCURACY = 1e-6;

    /** The far tail of a peak is taken as it comes. */
    private static final double NOTHING = 1e-30;

    private final Lowering lowering;
    private final Graph graph;
    private final int integrand;
    private final int symbol;
    private final List<Operation> operations;
    private final Enclosure enclosure;

    /** Where one piece ends and the next begins, ascending. */
    private final List<Double> ends = new ArrayList<>();

    /** The least size that a piece is judged against. */
    private double height;

    private double accuracy = FIRST_ACCURACY;

    PiecewiseIntegral(Lowering lowering, int integrand, int symbol) {
        this.lowering = lowering;
        this.integrand = integrand;
        this.symbol = symbol;
        graph = lowering.graph;
        operations = graph.extract(integrand);
        enclosure = new Enclosure(operations);
    }

    /** Empty unless the function is finite everywhere, and levels off or is made of polynomials. Each is integrated from its end nearer to zero. */
    OptionalInt node() {
        if (lowering.degreeIn(one -> one == symbol, integrand) >= 2 * RULE.count() && !divide()) {
            return OptionalInt.empty();
        }
        int anchor = graph.zero;
        int total = graph.zero;
        for (int side : new int[] {-1, 1}) {
            double last = 0;
            double sum = 0;
            for (double distance : ends.stream()
                    .map(end -> side * end)
                    .filter(end -> end > 0)
                    .sorted()
                    .toList()) {
                sum += rule(last, side * distance);
                last = side * distance;
                int beyond = graph.apply(Op.LESS, graph.constant(distance), graph.scale(side, graph.input(symbol)));
                anchor = graph.apply(Op.IF, beyond, graph.constant(last), anchor);
                total = graph.apply(Op.IF, beyond, graph.constant(sum), total);
            }
        }
        return OptionalInt.of(graph.add(total, from(anchor)));
    }

    private int from(int anchor) {
        int length = graph.subtract(graph.input(symbol), anchor);
        // Pieces that are constant or straight need only their middle.
        GaussNodes rule = isPolynomialInPieces(1) ? new GaussNodes(1, 0) : RULE;
        int mean = graph.zero;
        for (int i = 0; i < rule.count(); i++) {
            int at = graph.add(anchor, graph.scale(rule.node(i), length));
            int value = lowering.replace(integrand, one -> one == symbol ? at : Symbol.NONE);
            mean = graph.add(mean, graph.scale(rule.weight(i), value));
        }
        return graph.multiply(length, mean);
    }

    private boolean isPolynomialInPieces(int degree) {
        int derivative = integrand;
        for (int taken = 0; taken <= degree; taken++) {
            derivative = lowering.partial(derivative, symbol);
        }
        return derivative == graph.zero;
    }

    private boolean divide() {
        if (!DoubleStream.of(-REACH, -1, 0, 1, REACH)
                .allMatch(at -> Double.isFinite(enclosure.most(enclose(at, at))))) {
            return false;
        }
        if (!divideAxis()) {
            return false;
        }
        // Once the height of the peaks is known, their tails need far fewer pieces.
        double largest =
                ends.stream().mapToDouble(end -> Math.abs(at(end))).max().orElse(0);
        boolean levelsOff =
                DoubleStream.of(-REACH, REACH).allMatch(far -> Math.abs(at(far) - at(far / 2)) <= ACCURACY * largest);
        height = levelsOff ? largest : 0;
        accuracy = ACCURACY;
        // On a curve that goes on rising, a long piece could hide a bend that matters near its end.
        return (levelsOff || isPolynomialInPieces(3)) && divideAxis();
    }

    private boolean divideAxis() {
        ends.clear();
        double from = -REACH;
        for (int tries = 0; !isPlain(from, REACH); tries++) {
            double end = endOfPiece(from);
            if (end > from) {
                ends.add(end);
            }
            // No piece begins on a jump.
            from = end > from ? end : Math.nextUp(from);
            if (tries == MOST_PIECES) {
                return false;
            }
        }
        return true;
    }

    /** A piece is about as long as it can be, and reaches right up to a jump. */
    private double endOfPiece(double from) {
        double good = from;
        double bad = REACH;
        for (double middle = between(good, bad);
                middle != good && middle != bad && (bad - good > (good - from) / 8 || switches(from, bad));
                middle = between(good, bad)) {
            boolean plain = isPlain(from, middle);
            good = plain ? middle : good;
            bad = plain ? bad : middle;
        }
        return good;
    }

    /** The middle in the order of all doubles, so that 64 halvings find any. */
    private static double between(double low, double high) {
        long bits = (Double.doubleToLongBits(Math.abs(low)) + Double.doubleToLongBits(Math.abs(high))) >>> 1;
        return low < 0 && high > 0 ? 0 : Math.copySign(Double.longBitsToDouble(bits), low < 0 ? -1 : 1);
    }

    /** Whether the bounds leave room for nothing that the rule's nodes do not show, and halving changes nothing. */
    private boolean isPlain(double from, double to) {
        if (switches(from, to)) {
            return false;
        }
        int result = enclose(from, to);
        double most = Math.max(height, enclosure.most(result));
        double width = enclosure.width(result);
        double middle = (from + to) / 2;
        DoubleSummaryStatistics seen = IntStream.range(0, RULE.count())
                .mapToDouble(i -> at(from + RULE.node(i) * (to - from)))
                .summaryStatistics();
        double range = seen.getMax() - seen.getMin();
        double byHalving = Math.abs(rule(from, to) - rule(from, middle) - rule(middle, to));
        return most < NOTHING
                || width <= accuracy * most
                || (width <= 2 * range && byHalving <= accuracy * most * (to - from));
    }

    /** Whether a jump or a kink may lie between two values. */
    private boolean switches(double from, double to) {
        enclose(from, to);
        return IntStream.range(0, operations.size()).anyMatch(index -> {
            Operation node = operations.get(index);
            return switch (node.op()) {
                case ABS -> enclosure.least(node.a()) == 0;
                case MIN, MAX ->
                    enclosure.leastGap(node.a(), node.b()) <= 0 && enclosure.leastGap(node.b(), node.a()) <= 0;
                default -> node.op().jumps() && enclosure.width(index) > 0;
            };
        });
    }

    private double rule(double from, double to) {
        return (to - from)
                * IntStream.range(0, RULE.count())
                        .mapToDouble(i -> RULE.weight(i) * at(from + RULE.node(i) * (to - from)))
                        .sum();
    }

    private double at(double value) {
        return enclosure.low(enclose(value, value));
    }

    /** Encloses all nodes, and returns the integrand's. */
    private int enclose(double from, double to) {
        enclosure.enclose(node -> {
            if (operations.get(node).op() == Op.INPUT) {
                enclosure.set(node, from, to);
            }
        });
        return operations.size() - 1;
    }
}
