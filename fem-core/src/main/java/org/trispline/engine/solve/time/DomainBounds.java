package org.trispline.engine.solve.time;

import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.UnaryOperator;
import org.locationtech.jts.geom.Envelope;
import org.trispline.Point;
import org.trispline.engine.assemble.sum.DiscreteForm;
import org.trispline.engine.graph.Enclosure;
import org.trispline.engine.graph.Op;
import org.trispline.engine.graph.Operation;
import org.trispline.engine.lower.Lowering;
import org.trispline.engine.lower.Symbol;
import org.trispline.engine.lower.weak.Term;
import org.trispline.engine.space.GluedSpace;

/** Bounds the parts of an equation that follow one symbol and no other field, over the whole domain. */
final class DomainBounds {
    /** The nodes, in the order of their bounds. */
    final int[] nodes;

    private final Lowering lowering;
    private final int symbol;
    private final Envelope domain = new Envelope();
    private final List<Operation> operations;
    private final int[] results;
    private final Enclosure enclosure;

    /** {@code choice} picks the nodes to bound from among all such parts of the roots. */
    DomainBounds(DiscreteForm placed, int symbol, int[] roots, UnaryOperator<int[]> choice) {
        this.symbol = symbol;
        lowering = placed.lowering;
        nodes = choice.apply(parts(roots));
        results = nodes.clone();
        operations = lowering.graph.extract(results);
        enclosure = new Enclosure(operations);
        GluedSpace space = placed.unknowns.geometry();
        boolean readsPlace = operations.stream().anyMatch(node -> node.op() == Op.X || node.op() == Op.Y);
        for (int corner = 0; readsPlace && corner < 3 * space.mesh().triangleCount(); corner++) {
            Point point = space.point(corner / 3, corner % 3 == 1 ? 1 : 0, corner % 3 == 2 ? 1 : 0);
            domain.expandToInclude(point.x(), point.y());
        }
        domain.expandBy(space.isCurved() ? domain.maxExtent() / 4 : 0);
    }

    private int[] parts(int[] roots) {
        BitSet following = new BitSet();
        BitSet bound = new BitSet();
        for (int index : lowering.graph.needed(roots)) {
            Operation node = lowering.graph.node(index);
            int own = lowering.symbol(index);
            following.set(index, own == symbol);
            bound.set(index, own != Symbol.NONE && own != symbol && Term.isField(own));
            for (int k = 0; k < node.op().arity(); k++) {
                following.set(index, following.get(index) || following.get(node.operand(k)));
                bound.set(index, bound.get(index) || bound.get(node.operand(k)));
            }
        }
        following.andNot(bound);
        return following.stream().toArray();
    }

    /** For each node its least value and then its largest, while the symbol lies between two values. */
    double[] between(double from, double to, double time) {
        enclosure.enclose(node -> narrow(node, from, to, time));
        double[] bounds = new double[2 * results.length];
        for (int i = 0; i < results.length; i++) {
            bounds[2 * i] = enclosure.low(results[i]);
            bounds[2 * i + 1] = enclosure.high(results[i]);
        }
        return bounds;
    }

    private void narrow(int node, double from, double to, double time) {
        Operation leaf = operations.get(node);
        int input = (int) leaf.value();
        if (leaf.op() == Op.X) {
            enclosure.set(node, domain.getMinX(), domain.getMaxX());
        } else if (leaf.op() == Op.Y) {
            enclosure.set(node, domain.getMinY(), domain.getMaxY());
        } else if (leaf.op() == Op.INPUT && input == symbol) {
            enclosure.set(node, from, to);
        } else if (leaf.op() == Op.INPUT
                && Symbol.isDatum(input)
                && lowering.datum(input).isConstantInTriangles()) {
            DoubleSummaryStatistics values = lowering.datum(input).functions().stream()
                    .mapToDouble(one -> one.constantValue().orElseThrow())
                    .summaryStatistics();
            enclosure.set(node, values.getMin(), values.getMax());
        } else if (leaf.op() == Op.INPUT) {
            // The others are factors that do not follow the symbol, and any value serves.
            double any = lowering.graph
                    .node(lowering.anyValue(lowering.graph.input(input)))
                    .value();
            double value =
                    Symbol.kind(input) == Symbol.Kind.TIME ? time : Symbol.kind(input) == Symbol.Kind.SURFACE ? any : 1;
            enclosure.set(node, value, value);
        }
    }
}
