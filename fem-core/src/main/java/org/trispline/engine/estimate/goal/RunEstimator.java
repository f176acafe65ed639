package org.trispline.engine.estimate.goal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.trispline.engine.support.Rows;
import org.trispline.space.GeometryMap;

/**
 * The errors that the space leaves in the numbers of a run in time. The whole run is taken as one implicit step, whose
 * adjoint solution says where residuals matter; these are the last state's and the mean of the {@link ErrorHistory}. That misses how
 * waves and fronts drift: their speed is off by the square of their relative error, all along their way.
 */
public final class RunEstimator implements ErrorEstimator {
    /** The drift of a number is taken to be this share of what its indicators would give. */
    private static final double DRIFT = 0.5;

    private final RunNumbers numbers;
    private final TriangleSample sample;
    private final Functionals functionals;
    private final ErrorHistory past;
    private final SolutionEstimator asOneStep;
    private final List<GoalValue> outputs;
    private final DoubleConsumer factoriser;
    private boolean factorised;

    /**
     * @param withSteps gives each number the error that the time steps leave in it
     * @param factoriser factors the Jacobian at the last state, with a given rate factor
     */
    public RunEstimator(
            RunNumbers numbers,
            UnaryOperator<List<GoalValue>> withSteps,
            DoubleConsumer factoriser,
            TriangleSample sample,
            Optional<GeometryMap> map) {
        this.numbers = numbers;
        this.factoriser = factoriser;
        this.sample = sample;
        functionals = new Functionals(numbers.solved, numbers.requests, numbers.withFluxes, sample, numbers.values);
        past = new ErrorHistory(numbers.course, numbers.solved.state(), functionals.residual, sample);
        asOneStep = new SolutionEstimator(numbers.discrete, functionals, past.squared, past.loads, sample, map);
        outputs = withSteps.apply(numbers.outputs(functionals));
    }

    @Override
    public List<GoalValue> outputs() {
        return outputs;
    }

    @Override
    public Optional<GoalIndicators> roughIndicators(int output) {
        return asOneStep.roughIndicators(output).map(goalIndicators -> withDrift(output, goalIndicators));
    }

    @Override
    public List<GoalIndicators> goalIndicators(List<Integer> wanted) {
        if (!factorised && !wanted.isEmpty()) {
            factoriser.accept(numbers.solved.state().rateFactor());
            factorised = true;
        }
        List<GoalIndicators> goalIndicators = asOneStep.goalIndicators(wanted);
        return IntStream.range(0, wanted.size())
                .mapToObj(i -> withDrift(wanted.get(i), goalIndicators.get(i)))
                .toList();
    }

    /** A number that is conserved does not drift. */
    private GoalIndicators withDrift(int output, GoalIndicators goalIndicators) {
        Functional functional = functionals.all.get(output);
        double size = functional.output().size() * numbers.course.ofSize() * drift();
        boolean matters = functional.readsTheSolution()
                && functional.output().tensor() > 0
                && size * Rows.dot(past.drift, sample.weights)
                        > 0.1 * Arrays.stream(goalIndicators.ofSpace()).sum();
        if (matters && !functional.isSameIn(numbers.course.trajectory().first())) {
            Rows.addProduct(size, past.drift, sample.weights, goalIndicators.ofSpace(), sample.size());
        }
        return goalIndicators;
    }

    private double drift() {
        return DRIFT * numbers.course.travelled();
    }

    @Override
    public double contrast() {
        return asOneStep.contrast();
    }

    /** A reaction that would make waves in a steady equation makes growth here. */
    @Override
    public double[] waves() {
        return new double[sample.size()];
    }

    /** All values share in the drift, so the triangles that cause more than their part of it answer for it. */
    @Override
    public double[] fieldErrors() {
        double[] errors = asOneStep.fieldErrors();
        double sum = Rows.dot(past.drift, sample.weights);
        double mean = sum / Arrays.stream(sample.weights).sum();
        Arrays.setAll(errors, at -> errors[at] + (past.drift[at] >= mean / 2 ? drift() * sum : 0));
        return errors;
    }
}
