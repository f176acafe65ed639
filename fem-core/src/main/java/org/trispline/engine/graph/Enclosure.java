package org.trispline.engine.graph;

import java.util.List;
import org.trispline.Point;

/**
 * Bounds a list of operations over a triangle or a box, so that a narrow peak cannot hide between samples. Each value is
 * an affine function, given at three corners, plus an interval. So a straight bound is exact in any direction. Other
 * bounds may be far too wide. Round-off is left to the margin. Use it from one thread.
 */
public final class Enclosure {
    private static final double ANY = Double.POSITIVE_INFINITY;
    private static final double ROUND_OFF = 1e-15;
    private static final Point ORIGIN = new Point(0, 0);

    private final Operation[] nodes;
    private final double[] affine;
    private final double[] below;
    private final double[] above;
    private final double[] low;
    private final double[] high;

    /** Whether a node may be undefined in part. Its bounds then hold for the rest, but decide no condition. */
    private final boolean[] partial;

    /** What the caller knows of a node. */
    @FunctionalInterface
    public interface Bounds {
        /** Is told of each node in turn, and may {@link #set} it. Variables and inputs start with no bounds. */
        void narrow(int node);
    }

    /** A comparison without a second operand compares with zero. */
    public Enclosure(List<Operation> operations) {
        nodes = operations.toArray(new Operation[0]);
        affine = new double[3 * nodes.length];
        below = new double[nodes.length];
        above = new double[nodes.length];
        low = new double[nodes.length];
        high = new double[nodes.length];
        partial = new boolean[nodes.length];
    }

    /** Bounds all nodes from the caller's bounds alone. */
    public void enclose(Bounds known) {
        enclose(ORIGIN, ORIGIN, ORIGIN, ANY, nodes.length - 1, known);
    }

    /** Bounds the nodes up to the last, where (x, y) lies within a margin of a triangle, whose corners may coincide. */
    public void enclose(Point a, Point b, Point c, double margin, int last, Bounds known) {
        for (int i = 0; i <= last; i++) {
            Operation node = nodes[i];
            Op op = node.op();
            partial[i] = false;
            if (op == Op.X) {
                store(i, -margin, margin, a.x(), b.x(), c.x());
            } else if (op == Op.Y) {
                store(i, -margin, margin, a.y(), b.y(), c.y());
            } else if (op == Op.CONSTANT) {
                set(i, node.value(), node.value());
            } else if (node.a() == Operation.NONE) {
                set(i, -ANY, ANY);
            } else if (op.isCondition()) {
                decide(i, op, node.a(), node.b());
            } else {
                int second = node.b() == Operation.NONE ? node.a() : node.b();
                partial[i] = partial[node.a()] || partial[second];
                enclose(i, op, node.a(), second);
            }
            known.narrow(i);
        }
    }

    /** Sets a node to a plain interval. */
    public void set(int node, double lowest, double highest) {
        store(node, lowest, highest, 0, 0, 0);
    }

    public double low(int node) {
        return low[node];
    }

    public double high(int node) {
        return high[node];
    }

    public double width(int node) {
        return low[node] == high[node] ? 0 : high[node] - low[node];
    }

    /** The least magnitude. */
    public double least(int node) {
        return Math.max(0, Math.max(low[node], -high[node]));
    }

    /** The greatest magnitude. */
    public double most(int node) {
        return Math.max(-low[node], high[node]);
    }

    public boolean excludesZero(int node) {
        return !partial[node] && (low[node] > 0 || high[node] < 0);
    }

    public boolean isZero(int node) {
        return !partial[node] && low[node] == 0 && high[node] == 0;
    }

    public boolean isAffine(int node) {
        return below[node] == above[node];
    }

    /** The least value of a − b. */
    public double leastGap(int a, int b) {
        double least = ANY;
        for (int corner = 0; corner < 3; corner++) {
            least = Math.min(least, affine[3 * a + corner] - affine[3 * b + corner]);
        }
        double plain = low[a] - high[b];
        least += below[a] - above[b];
        return plain > least ? plain : least;
    }

    private void decide(int i, Op op, int a, int b) {
        boolean alone = b == Operation.NONE;
        switch (op) {
            case AND -> truth(i, excludesZero(a) && excludesZero(b), isZero(a) || isZero(b));
            case OR -> truth(i, excludesZero(a) || excludesZero(b), isZero(a) && isZero(b));
            case NOT -> truth(i, isZero(a), excludesZero(a));
            default -> {
                boolean defined = !partial[a] && (alone || !partial[b]);
                double from = !defined ? -ANY : alone ? low[a] : leastGap(a, b);
                double to = !defined ? ANY : alone ? high[a] : -leastGap(b, a);
                if (op == Op.EQUAL) {
                    truth(i, from == 0 && to == 0, from > 0 || to < 0);
                } else {
                    truth(i, to < 0, from > 0);
                }
            }
        }
    }

    private void truth(int i, boolean always, boolean never) {
        set(i, always ? 1 : 0, never ? 0 : 1);
    }

    private void enclose(int i, Op op, int a, int b) {
        switch (op) {
            case ADD, SUBTRACT -> combine(i, 1, a, op == Op.ADD ? 1 : -1, b);
            case MULTIPLY -> multiply(i, a, b);
            case DIVIDE -> divide(i, a, b);
            case POWER -> raise(i, a, b);
            case IF -> choose(i, a, b, nodes[i].c());
            case ABS -> {
                if (least(a) > 0) {
                    combine(i, Math.signum(low[a]), a, 0, a);
                } else {
                    set(i, 0, most(a));
                }
            }
            case MIN, MAX -> {
                if (leastGap(a, b) > 0 || leastGap(b, a) > 0) {
                    combine(i, 1, (leastGap(a, b) > 0) == (op == Op.MAX) ? a : b, 0, a);
                } else {
                    set(i, op.apply(low[a], low[b], 0), op.apply(high[a], high[b], 0));
                }
            }
            case HYPOT -> set(i, Math.hypot(least(a), least(b)), Math.hypot(most(a), most(b)));
            case COSH -> set(i, Math.cosh(least(a)), Math.cosh(most(a)));
            case SIN, COS -> {
                double peak = op == Op.SIN ? Math.PI / 2 : 0;
                monotone(i, op, low[a], high[a]);
                set(i, meets(a, peak + Math.PI, 2 * Math.PI) ? -1 : low[i], meets(a, peak, 2 * Math.PI) ? 1 : high[i]);
            }
            case TAN -> monotone(i, op, meets(a, Math.PI / 2, Math.PI) ? Double.NaN : low[a], high[a]);
            case ATAN2 -> {
                if (least(a) > 0 || low[b] > 0) {
                    atCorners(i, op, low[a], high[a], b);
                } else {
                    set(i, -Math.PI, Math.PI);
                }
            }
            case SQRT, LOG, LOG10 -> monotone(i, op, atLeast(i, a, 0), high[a]);
            case ACOSH -> monotone(i, op, atLeast(i, a, 1), high[a]);
            case ASIN, ACOS, ATANH -> {
                partial[i] |= high[a] > 1;
                monotone(i, op, atLeast(i, a, -1), Math.min(1, high[a]));
            }
            case RANDOM -> set(i, 0, 1);
            default -> monotone(i, op, low[a], high[a]);
        }
    }

    /** An operand's lower bound within the operation's domain. */
    private double atLeast(int i, int a, double start) {
        partial[i] |= low[a] < start;
        return Math.max(start, low[a]);
    }

    private void multiply(int i, int a, int b) {
        if (low[a] == high[a]) {
            combine(i, low[a], b, 0, b);
        } else if (low[b] == high[b]) {
            combine(i, low[b], a, 0, a);
        } else if (a == b) {
            square(i, a);
        } else {
            atCorners(i, Op.MULTIPLY, low[a], high[a], b);
            linearise(i, a, b);
        }
    }

    private void square(int i, int a) {
        set(i, least(a) * least(a), most(a) * most(a));
        linearise(i, a, a);
    }

    /** Gives a bounded product its tangent plane, so that the terms of an expanded polynomial cancel. */
    private void linearise(int i, int a, int b) {
        double rest = width(a) * width(b) / 4;
        if (Double.isFinite(rest)) {
            double lowest = low[i];
            double highest = high[i];
            double middleA = (low[a] + high[a]) / 2;
            double middleB = (low[b] + high[b]) / 2;
            combine(i, middleB, a, middleA, b);
            double shift = middleA * middleB;
            double slack = ROUND_OFF * Math.abs(shift);
            below[i] -= shift + slack + (a == b ? 0 : rest);
            above[i] -= shift - slack - rest;
            low[i] = lowest;
            high[i] = highest;
        }
    }

    private void divide(int i, int a, int b) {
        if (least(b) == 0) {
            partial[i] = true;
            set(i, -ANY, ANY);
        } else if (low[b] == high[b]) {
            combine(i, 1 / low[b], a, 0, a);
        } else {
            atCorners(i, Op.DIVIDE, low[a], high[a], b);
        }
    }

    private void raise(int i, int a, int b) {
        boolean whole = low[b] == high[b] && low[b] == Math.rint(low[b]);
        if (whole && low[b] == 2) {
            square(i, a);
        } else if (whole && low[b] % 2 == 0) {
            atCorners(i, Op.POWER, least(a), most(a), b);
        } else if (whole && low[b] < 0 && least(a) == 0) {
            set(i, -ANY, ANY);
        } else {
            atCorners(i, Op.POWER, whole ? low[a] : atLeast(i, a, 0), high[a], b);
        }
    }

    private void choose(int i, int condition, int then, int otherwise) {
        if (excludesZero(condition) || isZero(condition)) {
            int taken = isZero(condition) ? otherwise : then;
            partial[i] = partial[taken];
            combine(i, 1, taken, 0, taken);
        } else {
            partial[i] |= partial[otherwise];
            set(i, Math.min(low[then], low[otherwise]), Math.max(high[then], high[otherwise]));
        }
    }

    /** Whether an operand's range holds a phase, up to whole periods. */
    private boolean meets(int a, double phase, double period) {
        return !(Math.ceil((low[a] - phase) / period) > (high[a] - phase) / period);
    }

    private void monotone(int i, Op op, double from, double to) {
        double first = op.apply(from, 0, 0);
        double second = op.apply(to, 0, 0);
        set(i, Math.min(first, second), Math.max(first, second));
    }

    /** For an operation that is monotone in each of two operands. */
    private void atCorners(int i, Op op, double from, double to, int b) {
        double lowest = ANY;
        double highest = -ANY;
        for (int corner = 0; corner < (low[b] == high[b] ? 2 : 4); corner++) {
            double first = corner % 2 == 0 ? from : to;
            double second = corner < 2 ? low[b] : high[b];
            double value = op == Op.MULTIPLY ? product(first, second) : op.apply(first, second, 0);
            lowest = Math.min(lowest, value);
            highest = Math.max(highest, value);
        }
        set(i, lowest, highest);
    }

    private static double product(double a, double b) {
        return a == 0 || b == 0 ? 0 : a * b;
    }

    /** Sets a node to p a + q b. */
    private void combine(int i, double p, int a, double q, int b) {
        store(
                i,
                product(p, p < 0 ? above[a] : below[a]) + product(q, q < 0 ? above[b] : below[b]),
                product(p, p < 0 ? below[a] : above[a]) + product(q, q < 0 ? below[b] : above[b]),
                p * affine[3 * a] + q * affine[3 * b],
                p * affine[3 * a + 1] + q * affine[3 * b + 1],
                p * affine[3 * a + 2] + q * affine[3 * b + 2]);
        double lowest = product(p, p < 0 ? high[a] : low[a]) + product(q, q < 0 ? high[b] : low[b]);
        double highest = product(p, p < 0 ? low[a] : high[a]) + product(q, q < 0 ? low[b] : high[b]);
        low[i] = lowest > low[i] ? Math.min(lowest, high[i]) : low[i];
        high[i] = highest < high[i] ? Math.max(highest, low[i]) : high[i];
    }

    private void store(int i, double lowest, double highest, double first, double second, double third) {
        if (!(lowest <= highest) || !Double.isFinite(first + second + third)) {
            partial[i] = true;
            set(i, -ANY, ANY);
            return;
        }
        below[i] = lowest;
        above[i] = highest;
        affine[3 * i] = first;
        affine[3 * i + 1] = second;
        affine[3 * i + 2] = third;
        low[i] = lowest + Math.min(first, Math.min(second, third));
        high[i] = highest + Math.max(first, Math.max(second, third));
    }
}
