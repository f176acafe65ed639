package org.trispline.engine.estimate.goal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.trispline.engine.assemble.point.State;
import org.trispline.engine.assemble.sum.Assembly;
import org.trispline.engine.assemble.sum.DiscreteForm;
import org.trispline.engine.estimate.Residual;
import org.trispline.engine.estimate.ResidualEstimator;
import org.trispline.engine.lower.Lowering;
import org.trispline.engine.lower.Symbol;
import org.trispline.engine.solve.Discretisation;
import org.trispline.engine.solve.ModeSolver;
import org.trispline.engine.support.Rows;
import org.trispline.space.GeometryMap;

/**
 * The errors of eigenvalues, and of numbers that are read from one eigenfunction. Under a symmetric form, an
 * eigenfunction of unit mass is its eigenvalue's adjoint solution, so its own squared residuals are the indicators. Under any
 * other, they are multiplied by those of the left eigenfunction.
 */
public final class ModeEstimator implements ErrorEstimator {
    /** Eigenvalues closer than this share of their size are one, whose eigenfunctions may be mixed at will. */
    private static final double CLUSTER = 0.02;

    private final Residual residual;
    private final ModeSolver.Found found;
    private final TriangleSample sample;
    private final DataErrors data;
    private final int count;
    private final int shown;
    private final List<GoalValue> outputs = new ArrayList<>();
    private final List<Functional> functionals = new ArrayList<>();
    private final List<ResidualEstimator.Indicators> indicators;
    private final List<ResidualEstimator.Indicators> ofAdjoints;

    /**
     * The outputs are {@code count} eigenvalues, the requests, and then any further eigenvalues. Those need only be
     * known to lie above the others, where a poor mesh may have put them by mistake. If {@code complex}, the
     * imaginary parts of the first {@code count} come last.
     */
    public ModeEstimator(
            Discretisation discrete,
            ModeSolver.Found found,
            int count,
            int shown,
            boolean complex,
            List<GoalRequest> requests,
            TriangleSample sample,
            Optional<GeometryMap> map) {
        this.found = found;
        this.sample = sample;
        this.count = count;
        this.shown = shown;
        residual = Residual.ofMode(
                discrete.placed, discrete.conditions, found.general().isPresent());
        data = new DataErrors(discrete.placed, sample, map);
        indicators = new ResidualEstimator(residual).onModes(sample.triangles, found.modes());
        ofAdjoints = found.general()
                .map(general -> new ResidualEstimator(Residual.ofAdjointMode(discrete.placed, discrete.conditions))
                        .onModes(sample.triangles, general.adjoints()))
                .orElse(indicators);
        if (!requests.isEmpty()) {
            Magnitudes magnitudes = new Magnitudes(residual, found.modes().get(shown), sample);
            Map<String, Double> values = new HashMap<>();
            requests.forEach(request -> functionals.add(
                    new IntegralFunctional(request, GoalValue.Kind.OF_A_MODE, residual, magnitudes, values)));
        }
        for (int i = 0; i < found.values().size(); i++) {
            double value = found.values().get(i);
            double beyond = found.general().isPresent()
                    ? found.modulus(i) - found.modulus(count - 1)
                    : value - found.values().get(count - 1);
            outputs.add(output("eigenvalue ", i, value, Math.max(0, beyond)));
        }
        for (int i = 0; complex && i < count; i++) {
            outputs.add(output("the imaginary part of eigenvalue ", i, found.imaginaryPart(i), 0));
        }
        outputs.addAll(count, functionals.stream().map(Functional::output).toList());
    }

    private GoalValue output(String name, int index, double value, double slack) {
        return new GoalValue(
                name + (index + 1),
                GoalValue.Kind.PLAIN,
                "",
                0,
                Optional.empty(),
                value,
                found.modulus(index),
                found.scale(),
                2,
                slack,
                0);
    }

    @Override
    public List<GoalValue> outputs() {
        return List.copyOf(outputs);
    }

    @Override
    public List<GoalIndicators> goalIndicators(List<Integer> wanted) {
        return wanted.stream()
                .map(i -> i < count
                        ? unlessRigid(i)
                        : i < count + functionals.size()
                                ? ofFunctional(functionals.get(i - count))
                                : unlessRigid((i - functionals.size())
                                        % found.values().size()))
                .toList();
    }

    /** They need no solve in any case. */
    @Override
    public Optional<GoalIndicators> roughIndicators(int output) {
        return Optional.of(goalIndicators(List.of(output)).get(0));
    }

    private GoalIndicators unlessRigid(int index) {
        int size = sample.size();
        return found.rigid().contains(index)
                ? new GoalIndicators(new double[size], new double[size], new double[size])
                : ofEigenvalue(index);
    }

    private GoalIndicators ofEigenvalue(int index) {
        if (found.general().isPresent()) {
            return ofEigenvalue(index, found.general().get());
        }
        Lowering lowering = residual.placed().lowering;
        double[] rounding = new double[sample.size()];
        Rows.addScaled(ROUNDING, indicators.get(index).noise(), rounding);
        return new GoalIndicators(
                sample.weighted(indicators.get(index).squared().clone()),
                data.of(
                        Residual.changed(
                                        residual.terms(),
                                        term -> Residual.testedWith(Symbol.Kind.VALUE, lowering, term))
                                .toList(),
                        found.modes().get(index),
                        Math.abs(found.values().get(index))),
                sample.weighted(rounding));
    }

    private GoalIndicators ofEigenvalue(int index, ModeSolver.General general) {
        ResidualEstimator.Indicators right = indicators.get(index);
        ResidualEstimator.Indicators left = ofAdjoints.get(index);
        double[] ofSpace = new double[sample.size()];
        double[] rounding = new double[sample.size()];
        Arrays.setAll(ofSpace, at -> Math.sqrt(right.squared()[at]) * Math.sqrt(left.squared()[at]));
        Arrays.setAll(rounding, at -> ROUNDING * Math.sqrt(right.noise()[at]) * Math.sqrt(left.noise()[at]));
        double[] ofRounding = sample.weighted(rounding);
        Arrays.setAll(ofRounding, at -> ofRounding[at] + general.roundOff().get(index) / ofRounding.length);
        return new GoalIndicators(
                sample.weighted(ofSpace), ofData(index, general.adjoints().get(index)), ofRounding);
    }

    /** What the rules miss of the form between each part of a mode and each of its adjoint, with no cancellation. */
    private double[] ofData(int index, State adjoint) {
        DiscreteForm placed = residual.placed();
        List<Assembly.Placed> terms = Residual.changed(
                        Residual.ofMode(placed, residual.conditions(), false).terms(),
                        term -> Residual.testedWith(Symbol.Kind.AUXILIARY, placed.lowering, term))
                .toList();
        State mode = found.modes().get(index);
        double[] sum = new double[sample.size()];
        for (double[][] right : List.of(mode.values(), mode.auxiliary())) {
            for (double[][] left : List.of(adjoint.values(), adjoint.auxiliary())) {
                State both =
                        mode.with(right, mode.rates(), 0).withAuxiliary(left).withParameters(found.modulus(index));
                double[] errors = data.of(terms, both, found.modulus(index) / 4);
                Rows.addScaled(Math.copySign(1, Arrays.stream(errors).sum()), errors, sum);
            }
        }
        return sum;
    }

    /** An error of the operator turns an eigenfunction toward its neighbours by that error over the gap to them. */
    private GoalIndicators ofFunctional(Functional functional) {
        double value = found.values().get(shown);
        double size = found.modulus(shown) + found.scale();
        double gap = IntStream.range(0, found.values().size())
                .mapToDouble(i ->
                        Math.hypot(found.values().get(i) - value, found.imaginaryPart(i) - found.imaginaryPart(shown)))
                .filter(distance -> distance > CLUSTER * size)
                .reduce(size, Math::min);
        double factor = functional.sensitivity() / gap;
        GoalIndicators own = ofEigenvalue(shown);
        double[] local = sample.spread(functional.singularities());
        Arrays.setAll(
                local,
                at -> factor * own.ofSpace()[at]
                        + Math.sqrt(indicators.get(shown).squared()[at] * local[at]));
        Rows.scale(factor, own.ofData(), own.ofData(), local.length);
        Rows.scale(factor, own.ofRounding(), own.ofRounding(), local.length);
        return new GoalIndicators(local, own.ofData(), own.ofRounding());
    }

    @Override
    public double contrast() {
        return new Magnitudes(residual, found.modes().get(count - 1), sample).contrast(found.scale());
    }

    /** An eigenfunction's waves count in its residual. */
    @Override
    public double[] waves() {
        return new double[sample.size()];
    }

    @Override
    public double[] fieldErrors() {
        return new double[sample.size()];
    }
}
