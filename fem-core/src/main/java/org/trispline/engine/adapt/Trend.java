package org.trispline.engine.adapt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.trispline.mesh.Mesh;

/**
 * One number on the meshes so far. Its indicators give the error only up to a factor, which the changes of the number
 * reveal: where the indicators fell to a share q and the number moved by d, about dq / (1 − q) is still to come.
 */
final class Trend {
    /** The factor on that, and on the changes that the indicators do not explain. */
    private static final double SAFETY = 4;

    /** The error is taken to lie between these multiples of the indicators, whatever the changes say. */
    static final double LEAST_FACTOR = 0.015;

    private static final double UNCONFIRMED_FACTOR = 0.25;

    static final double RELIABLE = 2;

    /** So many earlier meshes are compared, since one or two may agree with the last by chance. */
    private static final int COMPARED = 3;

    /** No round is believed to leave less of the error than this, for its parts do not fall alike. */
    private static final double LEAST_LEFT = 0.02;

    /** A vertex shows its own rate once its triangles were halved this often. */
    private static final int TELLING_HALVINGS = 4;

    private static final double LEAST_RATE = 0.05;

    /** It must also hold this share of the indicators, for a smaller one may be the neighbours'. */
    private static final double TELLING_SHARE = 0.01;

    /** Round-off alone can make indicators of this many times its own effect. */
    private static final double NOISE = 1000;

    /** The error is then taken to be this share of them. */
    private static final double NOISE_FACTOR = 0.05;

    /** Until a change has shown how large round-off is, it is taken to be this many times them. */
    private static final double UNCONFIRMED_NOISE = 16;

    /** By vertex of the first mesh, the exponent that is known for it, or else infinity. */
    private final double[] exponents;

    private final List<Level> levels = new ArrayList<>();

    /** The indicators' sum, and for each vertex of the first mesh their sum and the area around it. */
    private static final class Level {
        double value;
        double sum;
        boolean isNoise;
        double[] sums = {};
        double[] areas = {};
    }

    Trend(APriori first) {
        exponents = new double[first.placed.unknowns.mesh().vertexCount()];
        Arrays.fill(exponents, Double.POSITIVE_INFINITY);
        first.exponents().forEach((vertex, exponent) -> exponents[vertex] = exponent);
    }

    void add(double value, Mesh mesh, double[] indicators, double rounding) {
        Level level = new Level();
        level.value = value;
        level.sums = new double[exponents.length];
        level.areas = new double[exponents.length];
        for (int triangle = 0; triangle < indicators.length; triangle++) {
            level.sum += indicators[triangle];
            double area = Marking.chordArea(mesh, triangle);
            for (int corner = 0; corner < 3; corner++) {
                int vertex = mesh.vertex(triangle, corner);
                if (vertex < exponents.length) {
                    level.sums[vertex] += indicators[triangle];
                    level.areas[vertex] += area;
                }
            }
        }
        level.isNoise = isNoise(level.sum, rounding);
        levels.add(level);
    }

    static boolean isNoise(double indicators, double rounding) {
        return indicators <= NOISE * rounding;
    }

    boolean isNoise() {
        return last().isNoise;
    }

    int vertices() {
        return exponents.length;
    }

    int size() {
        return levels.size();
    }

    double value(int level) {
        return levels.get(level).value;
    }

    double sum(int level) {
        return levels.get(level).sum;
    }

    private Level last() {
        return levels.get(levels.size() - 1);
    }

    /** The α for which each halving at a vertex leaves 2^−α of its indicators; infinite if nothing is known of it. */
    double rate(int vertex) {
        boolean tells = exponents[vertex] > 1 && !isNoise() && last().sums[vertex] > TELLING_SHARE * last().sum;
        for (int i = levels.size() - 2; i >= 0 && tells; i--) {
            double halvings = Goal.log2(levels.get(i).areas[vertex] / last().areas[vertex]);
            if (halvings >= TELLING_HALVINGS - 0.5) {
                return Math.max(LEAST_RATE, Goal.log2(levels.get(i).sums[vertex] / last().sums[vertex]) / halvings);
            }
        }
        return exponents[vertex];
    }

    /** The slower a vertex converges, the more of its error lies beyond the triangles whose indicators show it. */
    static double weightFor(double rate) {
        return Math.max(1, 0.25 / (rate * rate));
    }

    double weight(int vertex) {
        return vertex < exponents.length ? weightFor(rate(vertex)) : 1;
    }

    /** How often the triangles at a vertex may be halved on the strength of a rate that was only observed. */
    double trustedHalvings(int vertex) {
        return exponents[vertex] > 1
                ? Goal.log2(levels.get(0).areas[vertex] / last().areas[vertex])
                : Double.POSITIVE_INFINITY;
    }

    double weightedSumAt(int vertex) {
        return weight(vertex) * last().sums[vertex];
    }

    double[] weightedSums() {
        double[] sums = levels.stream().mapToDouble(level -> level.sum).toArray();
        for (int vertex = 0; vertex < exponents.length; vertex++) {
            double more = weight(vertex) - 1;
            for (int i = 0; i < sums.length && more > 0; i++) {
                sums[i] += more * levels.get(i).sums[vertex];
            }
        }
        return sums;
    }

    /** What the indicators alone say of the error that the space leaves. See {@code ErrorEstimator.contrast}. */
    double certainError(double contrast) {
        return (!isNoise() ? RELIABLE * contrast : levels.size() == 1 ? UNCONFIRMED_NOISE : 1)
                * weightedSums()[levels.size() - 1];
    }

    /** What the changes say of it. */
    double likelyError() {
        int last = levels.size() - 1;
        if (last == 0) {
            return Double.POSITIVE_INFINITY;
        }
        double[] sums = weightedSums();
        double change = Math.abs(value(last) - value(last - 1));
        double toCome = toCome(sums, 0.5).orElse(toCome(sums, 0.95).orElse(Double.POSITIVE_INFINITY));
        double unexplained = sums[last] > 0.5 * sums[last - 1] ? SAFETY * change : 0;
        return Math.min(
                Math.max(Math.max(toCome, unexplained), LEAST_FACTOR * sums[last]),
                isNoise() ? NOISE_FACTOR * sums[last] + SAFETY * change : Double.POSITIVE_INFINITY);
    }

    /**
     * The same before there are three meshes, for a run in time, in which each costs dearly. A space that was tried before
     * stands in, whose number was off by its steps too. So little evidence leaves more of the indicators standing.
     */
    double likelyError(ErrorBound tried) {
        int last = levels.size() - 1;
        double sum = weightedSums()[last];
        double left =
                Math.max(LEAST_LEFT, sum / ((tried.error() - tried.output().ofSteps()) / RELIABLE));
        if (!(left < 0.5) || !Double.isFinite(tried.error())) {
            return Double.POSITIVE_INFINITY;
        }
        double then =
                Math.abs(value(last) - tried.output().value()) + tried.output().ofSteps();
        double change = last == 0 ? 0 : Math.abs(value(last) - value(last - 1));
        return Math.max(
                Math.max(SAFETY * then * left / (1 - left), RELIABLE * change),
                (last == 0 ? UNCONFIRMED_FACTOR : LEAST_FACTOR) * sum);
    }

    /** What the last two changes say without the indicators; infinite if there was none. */
    double errorByChanges(OptionalDouble before) {
        double[] values = DoubleStream.concat(before.stream(), levels.stream().mapToDouble(level -> level.value))
                .toArray();
        return IntStream.range(Math.max(1, values.length - 2), values.length)
                .mapToDouble(i -> SAFETY * Math.abs(values[i] - values[i - 1]))
                .max()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** The size of the last change if it went against the one before, or else zero. */
    double reversal() {
        int last = levels.size() - 1;
        double change = last < 2 ? 0 : value(last) - value(last - 1);
        return change != 0 && change * (value(last - 1) - value(last - 2)) < 0 ? Math.abs(change) : 0;
    }

    /** What the last change shows to be left at least, if the indicators did not fall with it. */
    double leastError() {
        int last = levels.size() - 1;
        double left = last == 0 || sum(last - 1) == 0 ? 0 : Math.min(1, sum(last) / sum(last - 1));
        return left == 0 ? 0 : left * Math.abs(value(last) - value(last - 1));
    }

    /** From the latest meshes since which the indicators fell to this share at least; there must be two. */
    private OptionalDouble toCome(double[] sums, double share) {
        int last = sums.length - 1;
        double[] bounds = IntStream.iterate(last - 1, i -> i >= 0, i -> i - 1)
                .filter(i -> sums[last] < share * sums[i])
                .limit(COMPARED)
                .mapToDouble(i -> {
                    double left = Math.max(sums[last] / sums[i], Math.pow(LEAST_LEFT, last - i));
                    return SAFETY * Math.abs(value(last) - value(i)) * left / (1 - left);
                })
                .toArray();
        return bounds.length < 2
                ? OptionalDouble.empty()
                : Arrays.stream(bounds).max();
    }
}
