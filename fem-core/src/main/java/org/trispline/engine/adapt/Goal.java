package org.trispline.engine.adapt;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.trispline.engine.estimate.goal.GoalIndicators;
import org.trispline.engine.estimate.goal.GoalValue;
import org.trispline.engine.support.Rows;
import org.trispline.mesh.Mesh;
import org.trispline.space.SplineSpace;

/** One number on its way to the tolerance: its estimate on the last mesh, and the refinement that it asks for. */
final class Goal {
    /** Each round marks this share of the indicators. */
    private static final double BULK = 0.9;

    private static final double LEAST_GAIN = 1.5;
    private static final double MOST_GAIN = 5.5;
    private static final int MOST_HALVINGS = 4;
    private static final int MOST_GRADING = 32;

    /** Below this rate, a vertex needs more halvings than its neighbourhood. */
    private static final double SLOW = 1.25;

    /** A slow vertex is graded, marked or not, if it has this share of the indicators: it may hide a larger error. */
    private static final double NOTICEABLE = 1e-3;

    /** One triangle's round-off may reach this share of the error. */
    private static final double ROUNDING_SHARE = 1.0 / 128;

    /** For planning, the error is taken to be at most this share of the indicators. */
    private static final double LIKELY = 0.05;

    /** The share of the allowed error up to which a number needs no new estimate, and that which may lie in triangles left alone. */
    private static final double COASTING = 0.3;

    private static final double HARMLESS = 0.3;
    private static final double ALMOST_ALL = 1 - 1e-9;

    private final double tolerance;
    private final boolean inTime;
    private final Trend trend;
    private final Divergence divergence;
    private final Optional<MaskedPole> pole;

    /** In time, the number in the given space. */
    private final Optional<ErrorBound> tried;

    private GoalIndicators goalIndicators = new GoalIndicators(new double[0], new double[0], new double[0]);
    private ErrorBound bound;
    private double ofSpace;
    private double ofData;
    private double ofRounding;

    /** The error by the indicators alone, and a part of the allowed error that must stay unused. */
    private double certain;

    private double reserved;
    private boolean thrifty;

    Goal(GoalValue output, double tolerance, APriori first, Optional<ErrorBound> tried) {
        this.tried = tried;
        inTime = first.placed.form.hasRates();
        this.tolerance = tolerance;
        trend = new Trend(first);
        divergence = new Divergence(output, first.singular);
        pole = MaskedPole.of(output, first);
        bound = ErrorBound.of(output, Double.POSITIVE_INFINITY, tolerance);
        certain = Double.POSITIVE_INFINITY;
    }

    static double log2(double x) {
        return Math.log(x) / Math.log(2);
    }

    /** Takes in the next mesh. */
    void advance(SplineSpace space, GoalValue output, GoalIndicators newIndicators, double contrast) {
        goalIndicators = newIndicators;
        boolean ofMode = output.kind() == GoalValue.Kind.OF_A_MODE;
        ofRounding = goalIndicators.roundingError(output);
        ofData = goalIndicators.dataError();
        // The changes of a mode's numbers mean nothing, as each mesh may give another member of its eigenspace.
        trend.add(ofMode ? 0 : output.value(), space.mesh(), goalIndicators.ofSpace(), ofRounding);
        double byIndicators = Math.max(trend.certainError(ofMode ? 1 : contrast), trend.leastError());
        ofSpace = ofMode ? byIndicators : Math.min(byIndicators, likelyError());
        certain = byIndicators + ofData + ofRounding + output.ofSteps();
        // Beside a singularity the sizes may grow with each mesh, and must not excuse an error.
        double size =
                trend.size() > 1 && bound.output().size() > 0 ? bound.output().size() : Double.POSITIVE_INFINITY;
        bound = ErrorBound.of(output.withSizeUpTo(size), ofSpace + ofData + ofRounding, tolerance);
        divergence.add(space, goalIndicators.largest());
        pole.ifPresent(known -> known.add(space, goalIndicators.ofSpace(), ofRounding));
        if (pole.filter(MaskedPole::isShown).isPresent() || (!bound.isSettled() && divergence.isShown(trend, false))) {
            bound = ErrorBound.withoutLimit(output);
        }
    }

    private double likelyError() {
        double error =
                Math.min(trend.likelyError(), tried.map(trend::likelyError).orElse(Double.POSITIVE_INFINITY));
        // A moving front is seen at some instants only, so its indicators may fall erratically.
        return inTime && trend.size() > 2
                ? Math.min(
                        error,
                        Math.max(
                                trend.errorByChanges(OptionalDouble.empty()),
                                Trend.LEAST_FACTOR * trend.sum(trend.size() - 1)))
                : error;
    }

    /** A number that was well within its tolerance stays so while it hardly moves, and needs no adjoint problem. */
    boolean coasts(GoalValue output) {
        double error = error()
                - bound.output().ofSteps()
                + Math.abs(output.value() - bound.output().value());
        ErrorBound next = ErrorBound.of(output.withSizeUpTo(bound.output().size()), error, tolerance);
        if (!isCertain()
                || mayBeInfinite()
                || next.error() > COASTING * (next.wanted() - reserved)
                || output.kind() == GoalValue.Kind.OF_A_MODE) {
            return false;
        }
        certain += next.error() - error();
        bound = next;
        goalIndicators = new GoalIndicators(new double[0], new double[0], new double[0]);
        return true;
    }

    /** Whether it has indicators on the last mesh. */
    boolean isActive() {
        return !bound.diverges() && goalIndicators.ofSpace().length > 0;
    }

    ErrorBound bound() {
        return bound;
    }

    /** A number that turned back may have passed its limit, so it is not shown as closer than its last change. */
    ErrorBound reported() {
        return bound.with(
                bound.output(), Math.max(error(), Math.min(Math.min(trend.reversal(), certain), bound.wanted())));
    }

    /** Keeps a part of the error unused. A thrifty goal is content with what is allowed. */
    void aim(double unused, boolean isThrifty) {
        reserved = unused;
        thrifty = isThrifty;
    }

    private double error() {
        return bound.error();
    }

    private double allowed() {
        return (thrifty ? bound.allowed() : bound.wanted()) - reserved;
    }

    boolean isMet() {
        return error() <= allowed() && !mayBeInfinite();
    }

    private boolean mayBeInfinite() {
        return pole.filter(MaskedPole::isUndecided).isPresent();
    }

    /** Whether it is met without trusting a trend. */
    boolean isCertain() {
        return certain <= allowed();
    }

    /** Whether round-off is both too large and the larger part, or the time steps are. No finer mesh helps then. */
    boolean isAtRoundOff() {
        return bound.output().ofSteps() > Math.max(allowed(), ofSpace + ofData)
                || (ofRounding > 0.75 * allowed()
                        && (ofRounding > ofSpace + ofData || trend.isNoise())
                        && trend.size() > 2);
    }

    /** Leaves the number out, if nobody has asked for it and it is not yet good enough to print. */
    void withhold() {
        if (bound.output().isUnasked() && !bound.isSettled()) {
            bound = ErrorBound.withoutLimit(bound.output());
        }
    }

    /** With no more meshes to come, less evidence must do. */
    void finish() {
        if (!bound.isSettled() && divergence.isShown(trend, true)) {
            bound = ErrorBound.withoutLimit(bound.output());
        }
    }

    /**
     * A nonlinear material can lose its stability in the very tip of a corner. The indicators there then grow, and the next
     * solve fails, while the number hardly moves. So its last changes stand in for those indicators.
     *
     * @param before its value in a space before the first
     */
    void allowForInstability(OptionalDouble before) {
        if (isActive() && !isMet() && goalIndicators.isLocal() && bound.output().kind() != GoalValue.Kind.OF_A_MODE) {
            double error = trend.errorByChanges(before) + LIKELY * goalIndicators.widespread() + ofData + ofRounding;
            bound = ErrorBound.of(
                    bound.output(), Math.min(error, error() - bound.output().ofSteps()), tolerance);
            certain = isMet() ? error() : certain;
        }
    }

    /** Whether its indicators grew with the last refinement, which was not the first. */
    boolean isWorsening() {
        int last = trend.size() - 1;
        return last > 1 && trend.sum(last) > trend.sum(last - 1);
    }

    /** How often each of a plate's triangles may be halved before its round-off, which doubles each time, harms this number. */
    IntUnaryOperator halvingsLeft() {
        double room = ROUNDING_SHARE
                * Math.max(allowed(), Math.min(ofSpace + ofData, LIKELY * trend.sum(trend.size() - 1)) / 16);
        double[] rounding = goalIndicators.ofRounding();
        // The adjoint solution of a derivative at a point grows as its triangle shrinks.
        double growth = 1 + (bound.output().where().isPresent() ? bound.output().order() / 2.0 : 0);
        return triangle -> rounding[triangle] > 0
                ? (int) Math.max(0, Math.min(MOST_GRADING, log2(room / rounding[triangle]) / growth))
                : MOST_GRADING;
    }

    /**
     * Adds what this number needs to a plan, unless its error lies in triangles that cannot be divided.
     *
     * @param order the power of the area with which a smooth solution's indicators add up
     */
    boolean ask(Bisections plan, Mesh mesh, IntPredicate divisible, int order) {
        if (mayBeInfinite()) {
            pole.orElseThrow().ask(plan);
            return true;
        }
        double[] indicators = indicators(mesh);
        Marking marking = new Marking(indicators, divisible);
        int[] marked = marking.marked(BULK);
        if (marking.isStuck()) {
            return false;
        }
        // A few triangles that hold it all can be halved several times at little cost.
        int least = (int) Math.max(
                1, Math.min(Math.min(gain(), MOST_HALVINGS - 1), log2(indicators.length / (2.0 * marked.length))));
        for (int triangle : marked) {
            double excess = log2(indicators[triangle] / indicators[marked[marked.length - 1]]);
            boolean graded = IntStream.range(0, 3).anyMatch(corner -> isSlow(mesh.vertex(triangle, corner)));
            plan.halve(triangle, graded ? 1 : Math.min(MOST_HALVINGS, least + (int) (excess / (order + 1) + 0.5)));
        }
        gradeSlowVertices(plan);
        return true;
    }

    /** Halves every triangle but those whose indicators are harmless in all, so that the next change tells of the whole error. */
    void askBroadly(Bisections plan, Mesh mesh) {
        double bulk = Math.min(ALMOST_ALL, 1 - HARMLESS * allowed() / certain);
        if (bulk > 0) {
            Arrays.stream(new Marking(indicators(mesh), triangle -> true).marked(bulk))
                    .forEach(triangle -> plan.halve(triangle, 1));
        }
    }

    private boolean isSlow(int vertex) {
        return vertex < trend.vertices() && trend.rate(vertex) < SLOW;
    }

    /** How often the error is likely to need halving. */
    private double lack() {
        return log2(Math.min(error(), LIKELY * trend.weightedSums()[trend.size() - 1] + ofData) / allowed());
    }

    /** How often the next round should halve it. */
    private double gain() {
        return Math.max(LEAST_GAIN, Math.min(MOST_GAIN, lack() + 0.5));
    }

    /** Whether the next round is likely to be the last. */
    boolean isNear() {
        return trend.size() > 1 && !mayBeInfinite() && lack() + 0.5 < (ofData > allowed() / 2 ? LEAST_GAIN : MOST_GAIN);
    }

    void gradeSlowVertices(Bisections plan) {
        double sum = trend.weightedSums()[trend.size() - 1];
        for (int vertex = 0; vertex < trend.vertices(); vertex++) {
            double share = trend.weightedSumAt(vertex) / sum;
            if (isSlow(vertex) && share > NOTICEABLE) {
                double gain = Math.max(1, Math.min(gain(), log2(share / NOTICEABLE)));
                plan.gradeToward(vertex, (int) Math.min(
                        Math.min(MOST_GRADING, trend.trustedHalvings(vertex)), Math.ceil(gain / trend.rate(vertex))));
            }
        }
    }

    /** The indicators of the space and of the data, each scaled to its part of the estimate. */
    private double[] indicators(Mesh mesh) {
        double[] weights =
                IntStream.range(0, trend.vertices()).mapToDouble(trend::weight).toArray();
        double[] indicators = goalIndicators.ofSpace().clone();
        for (int triangle = 0; triangle < indicators.length; triangle++) {
            double weight = 1;
            for (int corner = 0; corner < 3; corner++) {
                int vertex = mesh.vertex(triangle, corner);
                weight += vertex < weights.length ? weights[vertex] - 1 : 0;
            }
            indicators[triangle] *= weight;
        }
        double sum = Arrays.stream(indicators).sum();
        double[] data = Arrays.stream(goalIndicators.ofData()).map(Math::abs).toArray();
        if (ofData > 0) {
            double perError = sum > 0 && ofSpace > 0 ? sum / Math.min(ofSpace, LIKELY * sum) : 1;
            Rows.addScaled(perError * ofData / Arrays.stream(data).sum(), data, indicators);
        }
        return indicators;
    }
}
