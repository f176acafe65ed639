package org.trispline.engine.estimate.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.trispline.Point;

/** Watches the samples of one triangle or edge, and locates a break wherever a switch takes another branch. */
final class BreakFinder {
    private static final int TRIES = 8;

    /** A broad jump is followed this deep, and a narrow one this much deeper than it was found, to measure it. */
    private static final int BROAD_DEPTH = 3;

    private static final int NARROW_DEPTH = 6;

    /** At most one for each switch. */
    final List<Break> breaks = new ArrayList<>();

    private final Sampler sampler;
    private final Smoothness smoothness;
    private final Chart chart;
    private final Point origin;

    /** By switch: its branch at the origin, how often it was tried, and the depth at which all is known of it. */
    private final double[] branches;

    private final int[] tries;
    private final int[] lastDepths;

    BreakFinder(Sampler sampler, Smoothness smoothness, Chart chart, Point origin) {
        this.sampler = sampler;
        this.smoothness = smoothness;
        this.chart = chart;
        this.origin = origin;
        sampler.at(chart.at(origin));
        branches = new double[sampler.switches.length];
        Arrays.setAll(branches, i -> sampler.branch(sampler.switches[i]));
        tries = new int[branches.length];
        lastDepths = new int[branches.length];
        Arrays.fill(lastDepths, Integer.MAX_VALUE);
    }

    /** The function's value at a point of the chart, in a cell that has been divided so often. */
    double valueAt(Point at, int depth) {
        double value = sampler.at(chart.at(at));
        for (int i = 0; i < branches.length; i++) {
            int node = sampler.switches[i];
            if (tries[i] < TRIES
                    && Math.abs(sampler.branch(node) - branches[i]) > 0
                    && !smoothness.isSettled(node)
                    && sampler.matters(node)) {
                Optional<Break> found = Break.ofSwitch(sampler, chart, node, origin, at);
                found.ifPresent(breaks::add);
                tries[i] = found.isPresent() ? TRIES : tries[i] + 1;
                if (found.isPresent() && found.get().jumps()) {
                    lastDepths[i] = found.get().isBroad(sampler, chart.size()) ? BROAD_DEPTH : depth + NARROW_DEPTH;
                }
                sampler.at(chart.at(at));
            }
        }
        return value;
    }

    /** Takes the switches whose jumps need not be followed to this depth out of some nodes. */
    void dropKnown(BitSet nodes, int depth) {
        for (int i = 0; i < lastDepths.length; i++) {
            if (depth >= lastDepths[i]) {
                nodes.clear(sampler.switches[i]);
            }
        }
    }
}
