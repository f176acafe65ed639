package org.trispline.form.weak;

/**
 * Integrates a node by one symbol, so that a capacity c(u) dt(u) can be stored as a quantity. It splits the axis where the
 * integrand jumps or peaks, sums the pieces once, and leaves a Gauss rule on the last piece to the graph.
 */
final class Antiderivative {
    private static final GaussNodes RULE = new GaussNodes(5, 0);

    /** The axis is followed this far to either side, in at most so many pieces. */
    private static final double REACH = 1e12;

    private static final int MOST_PIECES = 300;
    private static final int MOST_LOOKS = 20_000;

    /** A piece may be off by this share of its integral, or of the height of a peak times the piece's length. */
    private static final double ACCURACY = 1e-9;

    private final Lowering lowering;
    private final Graph graph;
    private final int symbol;

    Antiderivative(Lowering lowering, int symbol) {
        this.lowering = lowering;
        this.symbol = symbol;
        graph = lowering.graph;
    }

    /** Empty unless the symbol stands apart from all else, in sums of products. */
    OptionalInt of(int node) {
        if (!reads(node)) {
            return OptionalInt.of(graph.multiply(node, graph.input(symbol)));
        }
        Operation top = graph.node(node);
        if (top.op() == Op.ADD || top.op() == Op.SUBTRACT) {
            return both(top.a(), top.b(), (a, b) -> graph.apply(top.op(), a, b));
        }
        if (top.op() == Op.IF && !reads(top.a())) {
            return both(top.b(), top.c(), (then, otherwise) -> graph.apply(Op.IF, top.a(), then, otherwise));
        }
        List<Integer> factors = new ArrayList<>();
        addFactors(node, factors);
        int constant = factors.stream().filter(one -> !reads(one)).reduce(graph.one, graph::multiply);
        int varying = factors.stream().filter(this::reads).reduce(graph.one, graph::multiply);
        boolean alone = Arrays.stream(graph.needed(varying))
                .allMatch(part -> graph.node(part).op().arity() > 0
                        || graph.isConstant(part)
                        || lowering.symbol(part) == symbol);
        OptionalInt integral =
                constant != graph.one ? of(varying) : alone ? new Pieces(varying).integral() : ofBranches(top);
        return integral.stream().map(one -> graph.multiply(constant, one)).findFirst();
    }

    /** A choice by the symbol between two values that may depend on the place. */
    private OptionalInt ofBranches(Operation top) {
        return top.op() == Op.IF && top.c() != graph.zero
                ? both(
                        graph.multiply(top.a(), top.b()),
                        graph.multiply(graph.apply(Op.NOT, top.a()), top.c()),
                        graph::add)
                : OptionalInt.empty();
    }

    private boolean reads(int node) {
        return lowering.reads(one -> one == symbol, node);
    }

    private OptionalInt both(int first, int second, IntBinaryOperator joining) {
        OptionalInt one = of(first);
        OptionalInt other = one.isPresent() ? of(second) : one;
        return other.isPresent() ? OptionalInt.of(joining.applyAsInt(one.getAsInt(), other.getAsInt())) : other;
    }

    private void addFactors(int node, List<Integer> factors) {
        Operation top = graph.node(node);
        boolean masks = top.op() == Op.IF
                && top.c() == graph.zero
                && graph.node(top.a()).op().isCondition();
        if (top.op() == Op.MULTIPLY || top.op() == Op.AND || masks) {
            addFactors(top.a(), factors);
            addFactors(top.b(), factors);
        } else if (top.op() == Op.DIVIDE && top.a() != graph.one) {
            addFactors(top.a(), factors);
            factors.add(graph.divide(graph.one, top.b()));
        } else {
            factors.add(node);
        }
    }

    /** The pieces of the axis on which one rule integrates a function of the symbol alone. */
    private final class Pieces {
        final int integrand;
        final List<Operation> operations;
        final Enclosure enclosure;
        final List<Double> starts = new ArrayList<>();
        int looks;

        Pieces(int integrand) {
            this.integrand = integrand;
            operations = graph.extract(integrand);
            enclosure = new Enclosure(operations);
        }

        /** Encloses all nodes, and returns the integrand's. */
        int enclose(double from, double to) {
            enclosure.enclose(node -> {
                if (operations.get(node).op() == Op.INPUT) {
                    enclosure.set(node, from, to);
                }
            });
            return operations.size() - 1;
        }

        double rule(double from, double to) {
            double sum = 0;
            for (int i = 0; i < RULE.count(); i++) {
                double at = from + RULE.node(i) * (to - from);
                sum += RULE.weight(i) * enclosure.low(enclose(at, at));
            }
            return (to - from) * sum;
        }

        /** Whether the bounds leave room for nothing that the rule's nodes do not show, and halving changes nothing. */
        boolean isPlain(double from, double to) {
            double middle = (from + to) / 2;
            double halves = rule(from, middle) + rule(middle, to);
            double most = enclosure.most(enclose(from, to));
            boolean switches = IntStream.range(0, operations.size())
                    .anyMatch(node -> operations.get(node).op().jumps() && enclosure.width(node) > 0);
            double seen = DoubleStream.of(from, middle, to)
                    .map(at -> enclosure.most(enclose(at, at)))
                    .max()
                    .orElseThrow();
            return most < Double.MIN_NORMAL
                    || most * Math.max(Math.abs(from), Math.abs(to)) < 1e-40
                    || (!switches && most <= 4 * seen && Math.abs(rule(from, to) - halves) <= ACCURACY * most * (to - from));
        }

        /** Each piece is made as long as it can be. At a jump it cannot be made at all, and the next begins just beyond. */
        boolean divide() {
            for (double from = -REACH; from < REACH; ) {
                double good = from;
                double bad = REACH;
                if (isPlain(from, REACH)) {
                    good = REACH;
                }
                while (good < REACH && looks++ < MOST_LOOKS) {
                    double middle = between(good, bad);
                    if (middle == good || middle == bad) {
                        break;
                    }
                    if (isPlain(from, middle)) {
                        good = middle;
                    } else {
                        bad = middle;
                    }
                }
                if (good > from) {
                    starts.add(from);
                }
                from = good > from ? good : bad;
                if (starts.size() > MOST_PIECES || looks > MOST_LOOKS) {
                    return false;
                }
            }
            return true;
        }

        /** The middle in the order of all doubles, so that 64 halvings find any. */
        double between(double low, double high) {
            if (low < 0 && high > 0) {
                return 0;
            }
            long bits = (Double.doubleToLongBits(Math.abs(low)) + Double.doubleToLongBits(Math.abs(high))) >>> 1;
            return Math.copySign(Double.longBitsToDouble(bits), low < 0 ? -1 : 1);
        }

        /** From zero. Each piece is integrated from its end that is nearer to that, or sums would cancel. */
        OptionalInt integral() {
            if (lowering.degreeIn(one -> one == symbol, integrand) < 2 * RULE.count()) {
                return OptionalInt.of(from(graph.zero, graph.zero));
            }
            if (!divide()) {
                return OptionalInt.empty();
            }
            int value = graph.input(symbol);
            int anchor = graph.zero;
            int total = graph.zero;
            for (int side = -1; side <= 1; side += 2) {
                double last = 0;
                double sum = 0;
                for (double end : outward(side)) {
                    sum += rule(last, end);
                    last = end;
                    int beyond = graph.apply(Op.LESS, graph.constant(side * end), graph.scale(side, value));
                    anchor = graph.apply(Op.IF, beyond, graph.constant(end), anchor);
                    total = graph.apply(Op.IF, beyond, graph.constant(sum), total);
                }
            }
            return OptionalInt.of(from(anchor, total));
        }

        List<Double> outward(int side) {
            return starts.stream()
                    .skip(1)
                    .filter(start -> side * start > 0)
                    .sorted(Comparator.comparingDouble(Math::abs))
                    .toList();
        }

        int from(int anchor, int total) {
            int length = graph.subtract(graph.input(symbol), anchor);
            int mean = graph.zero;
            for (int i = 0; i < RULE.count(); i++) {
                int at = graph.add(anchor, graph.scale(RULE.node(i), length));
                mean = graph.add(
                        mean,
                        graph.scale(RULE.weight(i), lowering.replace(integrand, one -> one == symbol ? at : Symbol.NONE)));
            }
            return graph.add(total, graph.multiply(length, mean));
        }
    }
}
