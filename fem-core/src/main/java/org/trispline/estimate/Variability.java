package org.trispline.estimate;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;
import org.trispline.form.Lowering;
import org.trispline.form.Symbol;
import org.trispline.formula.graph.Enclosure;
import org.trispline.formula.graph.Op;
import org.trispline.formula.graph.Operation;

/** Tells from bounds whether data can change much within a triangle or a time step. Use it from one thread. */
final class Variability {
    /** Data are tame if their slope, over the length in question, stays below this many times their size. */
    private static final double TAME = 3;

    private final Lowering lowering;
    private final Enclosure enclosure;
    private final List<Operation> operations;
    private final int[] results;

    /** Whether the data hold a function that has no bounds, such as a lambda. */
    final boolean opaque;

    Variability(Lowering lowering, int data, boolean inTime) {
        this.lowering = lowering;
        opaque = lowering.reads(
                symbol -> Symbol.isDatum(symbol)
                        && !lowering.datum(symbol).isConstantInTriangles()
                        && (!inTime || lowering.datum(symbol).variesInTime()),
                data);
        results = opaque
                ? new int[] {data}
                : inTime
                        ? new int[] {data, lowering.inTime(new int[] {data})[0]}
                        : new int[] {data, lowering.inSpace(data, 0), lowering.inSpace(data, 1)};
        operations = lowering.graph.extract(results);
        enclosure = new Enclosure(operations);
    }

    /** How much the data may vary in a box and a span of time; zero if they are tame at this length. */
    double wildness(Envelope box, double from, double to, double length) {
        if (opaque) {
            return Double.POSITIVE_INFINITY;
        }
        enclosure.enclose(node -> {
            Operation leaf = operations.get(node);
            if (leaf.op() == Op.X) {
                enclosure.set(node, box.getMinX(), box.getMaxX());
            } else if (leaf.op() == Op.Y) {
                enclosure.set(node, box.getMinY(), box.getMaxY());
            } else if (leaf.op() == Op.INPUT) {
                double[] range = range((int) leaf.value(), from, to);
                enclosure.set(node, range[0], range[1]);
            } else if (leaf.op() == Op.EQUAL) {
                enclosure.set(node, 0, 0);
            }
        });
        boolean jumps = IntStream.range(0, operations.size())
                .anyMatch(node -> operations.get(node).op().jumps() && enclosure.width(node) > 0);
        double slope = Math.max(enclosure.most(results[1]), enclosure.most(results[results.length - 1]));
        return !jumps && slope * length <= TAME * enclosure.most(results[0]) && Double.isFinite(slope)
                ? 0
                : enclosure.width(results[0]);
    }

    private double[] range(int symbol, double from, double to) {
        if (Symbol.isDatum(symbol) && lowering.datum(symbol).isConstantInTriangles()) {
            DoubleSummaryStatistics values = lowering.datum(symbol).functions().stream()
                    .mapToDouble(one -> one.constantValue().orElseThrow())
                    .summaryStatistics();
            return new double[] {values.getMin(), values.getMax()};
        }
        // The others are factors that do not vary here, and any value serves.
        return Symbol.kind(symbol) == Symbol.Kind.TIME ? new double[] {from, to} : new double[] {1, 1};
    }
}
