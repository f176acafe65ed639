package org.trispline.engine.estimate.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.trispline.Point;

/**
 * Looks for what the nodes of one triangle or edge miss of a function. The cells in which it may be rough are divided
 * again and again, and its samples there are compared with the polynomial that fits it at the nodes. Of a long feature,
 * only some cells are followed, and each then stands for several.
 */
final class CellSearch {
    /** A function that varies by less than this part of its size hides nothing. */
    static final double CALM = 0.02;

    /** The nodes are blind if the fit misses the function by these parts of its size: somewhere, or in the mean. */
    private static final double SPIKE = 0.15;

    private static final double MEAN_MISS = 0.03;

    private static final int FOLLOWED = 12;
    private static final int DEEPEST = 32;
    private static final int DEEPEST_AT_POLE = 12;
    private static final int DEEPEST_AT_CORNER = 5;

    private final Sampler sampler;
    private final Smoothness smoothness;
    final Chart chart;
    private final MeshAlignment alignment;
    private final PolynomialFit fit;
    private final double[] coefficients;
    private final boolean opaque;

    /** The part of the chart down to which a function without bounds is sampled everywhere. */
    private final double sampledShare;

    private final List<Sample> samples = new ArrayList<>();
    private final List<Point> poles = new ArrayList<>();
    private final BreakFinder finder;

    private int depth;

    /** The smooth operations that may vary too fast for the chart. */
    final BitSet steep;

    final List<Break> breaks;

    private double low = Double.POSITIVE_INFINITY;
    private double high = Double.NEGATIVE_INFINITY;
    private double scale;
    private double peak;

    /** The mean of the function's magnitude, and of what the nodes miss of it. */
    double mean;

    double missed;

    /** Whether the nodes are blind, whether to something tall, and whether that is long and not a spot. */
    boolean blind;

    boolean spike;
    boolean elongated;

    /** Where the nodes miss most. */
    Point worst;

    int cells;

    private record Sample(Point at, double value, double weight) {}

    /** {@code count} is the number of cells that it stands for. */
    private record Lead(Cell cell, double doubt, double count) {}

    /** {@code floor} is a size below which the function's values are of no account. */
    CellSearch(
            Sampler sampler,
            Smoothness smoothness,
            Chart chart,
            MeshAlignment alignment,
            double floor,
            double sampledShare) {
        this.sampler = sampler;
        this.smoothness = smoothness;
        this.chart = chart;
        this.alignment = alignment;
        this.sampledShare = sampledShare;
        opaque = sampler.isOpaque();
        fit = chart.edge < 0 ? PolynomialFit.ON_TRIANGLE : PolynomialFit.ON_INTERVAL;
        worst = fit.nodes[fit.nodes.length / 2];
        finder = new BreakFinder(sampler, smoothness, chart, worst);
        breaks = finder.breaks;
        steep = (BitSet) smoothness.rough.clone();
        Arrays.stream(sampler.switches).forEach(steep::clear);
        double[] values = new double[fit.nodes.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = sample(fit.nodes[i], 0);
            low = Math.min(low, values[i]);
            high = Math.max(high, values[i]);
        }
        coefficients = fit.coefficients(values);
        scale = Math.max(floor, peak);
        if (Double.isFinite(high - low)) {
            alignment.probes.forEach(probe -> finder.valueAt(probe, 0));
            descend();
            judge();
        }
    }

    private void descend() {
        List<Lead> leads = List.of(new Lead(chart.whole().shrunk(chart.rim()), 0, 1));
        for (depth = 1; !leads.isEmpty(); depth++) {
            List<Lead> next = new ArrayList<>();
            List<Lead> unsampled = new ArrayList<>();
            for (Lead lead : leads) {
                for (Cell part : lead.cell.parts()) {
                    cells++;
                    if (opaque && part.share() > sampledShare) {
                        unsampled.add(new Lead(part, 0, 1));
                        continue;
                    }
                    double doubt = depth == DEEPEST ? 0 : opaque ? sampledDoubt(part) : boundedDoubt(part);
                    if (doubt > 0) {
                        next.add(new Lead(part, doubt, lead.count));
                    } else {
                        integrate(part, lead.count);
                    }
                }
            }
            leads = unsampled.isEmpty() ? thinned(next) : unsampled;
        }
    }

    /** How much a cell may hide, or zero if it need not be divided. */
    private double boundedDoubt(Cell cell) {
        int ways = smoothness.in(chart.hull(cell));
        if (ways == Smoothness.SMOOTH || isSingular(cell, ways)) {
            return 0;
        }
        double width = smoothness.width();
        sample(cell.centre(), 0);
        finder.dropKnown(smoothness.rough, depth);
        boolean mayJump = (ways & Smoothness.JUMP) != 0 && width > 1e-6 * peak;
        boolean calm = width <= CALM * Math.max(scale, peak);
        return smoothness.rough.isEmpty() || (calm && !mayJump) ? 0 : width;
    }

    /** Without bounds, a cell is followed while its samples differ from the fit, and from each other. */
    private double sampledDoubt(Cell cell) {
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        for (int corner = 0; corner < cell.corners(); corner++) {
            double miss = sample(cell.node(corner), 0) - fit.at(coefficients, cell.node(corner));
            least = Math.min(least, miss);
            most = Math.max(most, miss);
        }
        return most - least > CALM / 4 * Math.max(scale, peak) && cell.share() > sampledShare / 256 ? most - least : 0;
    }

    private boolean isSingular(Cell cell, int ways) {
        boolean singular = depth >= DEEPEST_AT_POLE && (ways & Smoothness.POLE) != 0;
        for (int corner = 0; corner < cell.corners() && depth >= DEEPEST_AT_CORNER; corner++) {
            singular |= alignment.singularCorners.get(corner)
                    && cell.corner(corner).distance(chart.whole().corner(corner)) <= chart.rim();
        }
        if (singular) {
            poles.add(cell.centre());
        }
        return singular;
    }

    /** Keeps the most doubtful cells, and an even choice of the others. Infinite bounds must not crowd out all else. */
    private List<Lead> thinned(List<Lead> leads) {
        if (leads.size() <= FOLLOWED) {
            return leads;
        }
        leads.sort(Comparator.comparingDouble(lead -> -lead.doubt));
        int unbounded = (int)
                leads.stream().filter(lead -> Double.isInfinite(lead.doubt)).count();
        if (unbounded > 0 && unbounded < leads.size()) {
            List<Lead> both = new ArrayList<>(thinned(leads.subList(0, unbounded)));
            both.addAll(thinned(leads.subList(unbounded, leads.size())));
            return both;
        }
        int half = FOLLOWED / 2;
        List<Lead> kept = new ArrayList<>(leads.subList(0, half));
        int rest = leads.size() - half;
        for (int group = 0; group < half; group++) {
            List<Lead> members = leads.subList(half + group * rest / half, half + (group + 1) * rest / half);
            Lead chosen = members.get(cells % members.size());
            double count = 0;
            for (Lead member : members) {
                count += member.count;
            }
            kept.add(new Lead(chosen.cell, chosen.doubt, count));
        }
        return kept;
    }

    private void integrate(Cell cell, double count) {
        for (int corner = 0; corner < cell.corners(); corner++) {
            sample(cell.node(corner), count * cell.share() / cell.corners());
        }
    }

    private double sample(Point at, double weight) {
        double value = finder.valueAt(at, depth);
        if (Double.isFinite(value)) {
            samples.add(new Sample(at, value, weight));
            peak = Math.max(peak, Math.abs(value));
        }
        return value;
    }

    private void judge() {
        if (opaque) {
            lookForSampledJump();
        }
        boolean jumps = false;
        boolean narrow = false;
        for (Break found : breaks) {
            if (found.jumps()) {
                jumps = true;
                narrow |= Math.abs(found.first() - found.second()) > SPIKE * scale
                        && !found.isBroad(sampler, chart.size());
                low = Math.min(low, Math.min(found.first(), found.second()));
                high = Math.max(high, Math.max(found.first(), found.second()));
            }
        }
        double tallest = 0;
        double greatest = 0;
        for (Sample sample : samples) {
            double miss = miss(sample, jumps && !narrow);
            mean += sample.weight * Math.abs(sample.value);
            missed += sample.weight * miss;
            if (miss > greatest) {
                greatest = miss;
                worst = sample.at;
            }
            if (miss > tallest && !isNearPole(sample.at)) {
                tallest = miss;
            }
        }
        for (Sample sample : samples) {
            elongated |= sample.at.distance(worst) > 0.2
                    && miss(sample, jumps && !narrow) > Math.max(SPIKE * scale, greatest / 100);
        }
        spike = narrow || tallest > SPIKE * scale;
        blind = spike || missed > MEAN_MISS * Math.max(mean, scale / 4);
    }

    /** No polynomial fits a jump. Once both its sides are seen, only what lies beyond their values is missed. */
    private double miss(Sample sample, boolean acrossJump) {
        return acrossJump
                ? Math.max(0, Math.max(low - sample.value, sample.value - high))
                : Math.abs(sample.value - fit.at(coefficients, sample.at));
    }

    private void lookForSampledJump() {
        Sample least = samples.get(0);
        Sample most = least;
        for (Sample sample : samples) {
            least = sample.value < least.value ? sample : least;
            most = sample.value > most.value ? sample : most;
        }
        Break.ofValues(sampler, chart::at, least.at, most.at).ifPresent(breaks::add);
    }

    private boolean isNearPole(Point at) {
        for (Point pole : poles) {
            if (pole.distance(at) < 0.25) {
                return true;
            }
        }
        return false;
    }

    boolean isSingular() {
        return !poles.isEmpty();
    }

    /** The size against which the function's features were judged. */
    double scale() {
        return scale;
    }

    /** Frees the samples, once all has been read from them. */
    void release() {
        samples.clear();
    }
}
