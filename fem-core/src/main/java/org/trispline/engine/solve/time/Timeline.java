package org.trispline.engine.solve.time;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.trispline.engine.assemble.sum.DiscreteForm;

/**
 * What steps need so that they miss nothing of the data. They end at each <i>jump</i> or kink, and are no longer than the
 * spans between <i>marks</i>, in which the data are nearly parabolas. It searches by bounds, so no pulse of a formula is too short to be found.
 */
public final class Timeline {
    /** Spans are split off their middle, where a switch is most likely to lie exactly. */
    private static final double OFF_CENTRE = 0.4813;

    /** As shares of the run: jumps that are one, and the shortest pulse that is looked for. */
    private static final double SAME = 1e-13;

    private static final double SHORTEST = 1e-11;

    /** A signal may stray from its parabola by this share of its range in the span, plus the second of its whole range. */
    private static final double STRAY = 0.25;

    private static final double NEGLIGIBLE = 1e-4;

    /** The search of one span gives up after so many looks, where bounds stay too wide to tell. */
    private static final int MOST_LOOKS = 400;

    final double endTime;
    private final Signals signals;
    private final NavigableSet<Double> jumps = new TreeSet<>();
    private final NavigableSet<Double> marks = new TreeSet<>();
    private final double[] whole;

    public Timeline(DiscreteForm placed, double endTime) {
        this.endTime = endTime;
        signals = new Signals(placed, endTime);
        whole = signals.bounds(0, endTime);
        jumps.add(endTime);
        findJumps(0, at(0), endTime, at(endTime));
        signals.sampledJumps().forEach(this::addJump);
        double from = 0;
        for (double to : jumps) {
            mark(from, to);
            from = to;
        }
    }

    private double[] at(double time) {
        return signals.bounds(time, time);
    }

    private boolean switchAlike(double[] one, double[] other) {
        return Arrays.equals(one, 0, 2 * signals.switches, other, 0, 2 * signals.switches);
    }

    private void findJumps(double from, double[] first, double to, double[] last) {
        double middle = from + OFF_CENTRE * (to - from);
        if (switchAlike(first, last)
                && (to - from < SHORTEST * endTime || switchAlike(first, signals.bounds(from, to)))
                && switchAlike(first, at(middle))) {
            return;
        }
        if (to - from < 4 * Math.ulp(Math.max(to, SAME * endTime))) {
            addJump(middle);
            return;
        }
        double[] between = at(middle);
        findJumps(from, first, middle, between);
        findJumps(middle, between, to, last);
    }

    private void addJump(double time) {
        double same = SAME * endTime;
        if (time > same && jumps.subSet(time - same, time + same).isEmpty()) {
            jumps.add(time);
        }
    }

    private void mark(double from, double to) {
        if (to - from < SHORTEST * endTime || new Span(from, to).isSmooth()) {
            marks.add(to);
        } else {
            mark(from, (from + to) / 2);
            mark((from + to) / 2, to);
        }
    }

    /** The parabolas through the bounds of each signal at the ends and the middle of a span. */
    private final class Span {
        final double from;
        final double to;
        final double[][] nodes;
        final double[] slack = new double[2 * signals.count];

        Span(double from, double to) {
            this.from = from + 1e-3 * SHORTEST * endTime;
            this.to = to - 1e-3 * SHORTEST * endTime;
            nodes = new double[][] {at(this.from), at((from + to) / 2), at(this.to)};
            for (int signal = 0; signal < signals.count; signal++) {
                int low = 2 * signal;
                double least = Math.min(nodes[0][low], Math.min(nodes[1][low], nodes[2][low]));
                double most = Math.max(nodes[0][low + 1], Math.max(nodes[1][low + 1], nodes[2][low + 1]));
                double range = whole[low + 1] - whole[low];
                boolean judged = signal >= signals.switches
                        && !(signals.isSampled(signal) && to - from < 4 * endTime / SampledSignal.INSTANTS);
                slack[low] = !judged
                        ? Double.POSITIVE_INFINITY
                        : STRAY * (most - least)
                                + (Double.isFinite(range) ? NEGLIGIBLE * range : 0)
                                + 1e-12 * Math.abs(most);
                slack[low + 1] = slack[low];
            }
        }

        double parabola(int bound, double time) {
            double s = (time - from) / (to - from);
            return (1 - s) * (1 - 2 * s) * nodes[0][bound]
                    + 4 * s * (1 - s) * nodes[1][bound]
                    + s * (2 * s - 1) * nodes[2][bound];
        }

        /** Looks for a time at which a signal strays, in the parts where its bounds leave room for that. */
        boolean isSmooth() {
            Deque<double[]> open = new ArrayDeque<>(List.of(new double[] {from, to}));
            for (int looks = 0; !open.isEmpty() && looks < MOST_LOOKS; looks++) {
                double[] part = open.removeFirst();
                double middle = part[0] + OFF_CENTRE * (part[1] - part[0]);
                if (strays(at(middle), middle, middle)) {
                    return false;
                }
                if (looks < 3
                        || (part[1] - part[0] > SHORTEST * endTime
                                && strays(signals.bounds(part[0], part[1]), part[0], part[1]))) {
                    open.addLast(new double[] {part[0], middle});
                    open.addLast(new double[] {middle, part[1]});
                }
            }
            return true;
        }

        boolean strays(double[] bounds, double start, double end) {
            for (int bound = 0; bound < bounds.length; bound++) {
                double first = parabola(bound, start);
                double last = parabola(bound, end);
                if (bounds[bound] > Math.max(first, last) + slack[bound]
                        || bounds[bound] < Math.min(first, last) - slack[bound]) {
                    return true;
                }
            }
            return false;
        }
    }

    /** The next jump, or else the end of the run. */
    double nextJump(double time) {
        return Objects.requireNonNullElse(jumps.higher(time), endTime);
    }

    /** Whether a step is no longer than any span between marks that it meets. */
    boolean allows(double from, double to) {
        double margin = 1e-6 * (to - from);
        double start = Objects.requireNonNullElse(marks.floor(from + margin), 0.0);
        for (double end : marks.tailSet(from + margin, false)) {
            if (end - start < to - from - margin) {
                return false;
            }
            if (end > to - margin) {
                break;
            }
            start = end;
        }
        return true;
    }

    /** Whether so many equal steps end at each jump, and are no longer than the data allow. */
    public boolean suits(int steps) {
        double length = endTime / steps;
        return jumps.stream().allMatch(jump -> Math.abs(jump / length - Math.rint(jump / length)) < 1e-6)
                && marks.stream()
                        .allMatch(mark -> mark - Objects.requireNonNullElse(marks.lower(mark), 0.0) > 0.999 * length);
    }

    /** Up to about so many times that show the data in all their phases. */
    public double[] phases(int most) {
        List<Double> ends = List.copyOf(marks);
        int parts = signals.count == 0 ? 1 : Math.max(1, most / ends.size());
        int stride = Math.max(1, ends.size() / most);
        return IntStream.range(0, ends.size() * parts)
                .filter(i -> i % stride == stride / 2)
                .mapToDouble(i -> {
                    double from = i < parts ? 0 : ends.get(i / parts - 1);
                    return from + (ends.get(i / parts) - from) * (i % parts + OFF_CENTRE) / parts;
                })
                .toArray();
    }
}
