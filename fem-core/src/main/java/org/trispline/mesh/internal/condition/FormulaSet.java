package org.trispline.mesh.internal.condition;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.trispline.InputException;
import org.trispline.Point;
import org.trispline.engine.graph.Enclosure;
import org.trispline.engine.graph.FormulaAccess;
import org.trispline.engine.graph.Functions;
import org.trispline.engine.graph.Graph;
import org.trispline.engine.graph.Op;
import org.trispline.engine.graph.Operation;
import org.trispline.formula.Formula;

/**
 * The set on which a formula is not zero. Membership changes only where one of its <em>bounds</em> changes sign: the
 * difference of the two sides of a comparison, or the formula itself if it is no condition.
 */
public final class FormulaSet implements PointSet {
    private static final double EQUAL_DIGITS = 1e-13;

    /** A comparison has one operand here, its bound. */
    private final Operation[] operations;

    private final int[] bounds;
    private final Enclosure enclosure;

    /** The values at a point, and at two more that round-off cannot be told from. */
    private final double[][] values;

    private FormulaSet(List<Operation> list) {
        operations = list.toArray(new Operation[0]);
        int last = operations.length - 1;
        bounds = IntStream.rangeClosed(0, last)
                .filter(i -> compares(operations[i].op()))
                .map(i -> operations[i].a())
                .distinct()
                .toArray();
        enclosure = new Enclosure(list);
        values = new double[3][operations.length];
    }

    public static void requireSteady(Formula formula) {
        if (formula.dependsOnTime()) {
            throw new InputException("The condition \"" + formula
                    + "\" depends on the time t, but a part of the mesh cannot move. Remove t.");
        }
    }

    /** Refuses a formula that depends on the time. */
    public static FormulaSet of(Formula formula) {
        requireSteady(formula);
        Graph graph = new Graph();
        List<Operation> written = graph.extract(FormulaAccess.get().include(graph, formula));
        // The tolerance of an == is not needed, as ties are found here for all comparisons alike.
        boolean[] needed = new boolean[written.size()];
        needed[needed.length - 1] = true;
        for (int i = needed.length - 1; i >= 0; i--) {
            Op op = written.get(i).op();
            for (int k = 0; needed[i] && k < (op == Op.EQUAL ? 2 : op.arity()); k++) {
                needed[written.get(i).operand(k)] = true;
            }
        }
        List<Operation> list = new ArrayList<>();
        int[] index = new int[written.size()];
        for (int i = 0; i < index.length; i++) {
            if (needed[i]) {
                Operation operation = written.get(i).renumbered(index);
                if (compares(operation.op())) {
                    list.add(binary(Op.SUBTRACT, operation.a(), operation.b()));
                    operation = binary(operation.op(), list.size() - 1, Operation.NONE);
                }
                index[i] = list.size();
                list.add(operation);
            }
        }
        int result = list.size() - 1;
        if (!list.get(result).op().isCondition()) {
            list.add(binary(Op.EQUAL, result, Operation.NONE));
            list.add(binary(Op.NOT, result + 1, Operation.NONE));
        }
        return new FormulaSet(list);
    }

    static boolean compares(Op op) {
        return op == Op.LESS || op == Op.AT_MOST || op == Op.EQUAL;
    }

    private static Operation binary(Op op, int a, int b) {
        return new Operation(op, a, b, Operation.NONE, 0);
    }

    @Override
    public boolean contains(Point point) {
        evaluate(point, 3, operations.length - 1);
        return values[0][operations.length - 1] == 1;
    }

    @Override
    public boolean surrounds(Point point) {
        evaluate(point, 1, operations.length - 1);
        return values[0][operations.length - 1] == 1;
    }

    @Override
    public Cover cover(Hull hull) {
        int last = operations.length - 1;
        enclose(hull, last);
        if (enclosure.excludesZero(last) || enclosure.isZero(last)) {
            return enclosure.isZero(last) ? Cover.NONE : Cover.ALL;
        }
        int straight = 0;
        for (int bound : bounds) {
            straight += enclosure.excludesZero(bound) ? 0 : enclosure.isAffine(bound) ? 1 : 2;
        }
        return straight == 1 ? Cover.UP_TO_A_LINE : Cover.UNKNOWN;
    }

    @Override
    public boolean isProved() {
        return true;
    }

    @Override
    public double[] changes(Track path, DoublePredicate selected) {
        return new Roots(this, path, true).of(bounds);
    }

    @Override
    public double[] mainChanges(Track path, DoublePredicate selected) {
        return new Roots(this, path, false).of(bounds);
    }

    @Override
    public Optional<StraightLine> lineAt(Point point, double length) {
        // A power of two keeps the steps exact, and with them the direction of an axis.
        double step = Math.scalb(1.0, Math.getExponent(length));
        Point right = new Point(point.x() + step, point.y());
        Point above = new Point(point.x(), point.y() + step);
        for (int bound : bounds) {
            enclose(new Hull(point, right, above, 0), bound);
            if (enclosure.isAffine(bound) && sign(bound, point) == 0) {
                double dx = value(bound, right) - value(bound, point);
                double dy = value(bound, above) - value(bound, point);
                if (dx != 0 || dy != 0) {
                    return Optional.of(new StraightLine(point, dx / Math.hypot(dx, dy), dy / Math.hypot(dx, dy)));
                }
            }
        }
        return Optional.empty();
    }

    double value(int bound, Point point) {
        evaluate(point, 1, bound);
        return values[0][bound];
    }

    /** A bound's sign, which is 0 where round-off could change it, or NaN. */
    double sign(int bound, Point point) {
        evaluate(point, 3, bound);
        return isTied(bound) ? 0 : Math.signum(values[0][bound]);
    }

    /** Whether a bound that has one sign at the corners of a hull keeps it throughout. */
    boolean isSettled(int bound, Hull hull) {
        enclose(hull, bound);
        return enclosure.excludesZero(bound) || enclosure.isAffine(bound);
    }

    private void enclose(Hull hull, int last) {
        enclosure.enclose(hull.a(), hull.b(), hull.c(), hull.margin(), last, node -> {});
    }

    /** A step of twice the reach, with half its effect, is not fooled by a pole or a jump. */
    private boolean isTied(int bound) {
        double value = values[0][bound];
        double change = Math.max(Math.abs(values[1][bound] - value), Math.abs(values[2][bound] - value));
        Operation difference = operations[bound];
        double size = difference.op() == Op.SUBTRACT ? Math.abs(values[0][difference.a()]) : 0;
        return value == 0
                || (Double.isFinite(value)
                        && (Math.abs(value) <= EQUAL_DIGITS * size
                                || (Double.isFinite(change) && Math.abs(value) <= 0.49 * change)));
    }

    private void evaluate(Point point, int lanes, int last) {
        double step = 2 * Hull.reach(point);
        for (int i = 0; i <= last; i++) {
            Operation operation = operations[i];
            Op op = operation.op();
            for (int lane = 0; lane < lanes; lane++) {
                double[] known = values[lane];
                known[i] = switch (op) {
                    case CONSTANT -> operation.value();
                    case X -> point.x() + (lane == 1 ? step : 0);
                    case Y -> point.y() + (lane == 2 ? step : 0);
                    case Z -> throw Functions.noZ();
                    case LESS, AT_MOST, EQUAL ->
                        op.apply(lanes > 1 && isTied(operation.a()) ? 0 : values[0][operation.a()], 0, 0);
                    default ->
                        op.apply(
                                known[operation.a()],
                                known[Math.max(0, operation.b())],
                                known[Math.max(0, operation.c())]);
                };
            }
        }
    }
}
