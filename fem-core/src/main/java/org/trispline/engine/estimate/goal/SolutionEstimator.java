package org.trispline.engine.estimate.goal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trispline.engine.assemble.point.State;
import org.trispline.engine.assemble.sum.Assembly;
import org.trispline.engine.assemble.sum.DiscreteForm;
import org.trispline.engine.estimate.Residual;
import org.trispline.engine.estimate.ResidualEstimator;
import org.trispline.engine.graph.Graph;
import org.trispline.engine.graph.Op;
import org.trispline.engine.lower.Lowering;
import org.trispline.engine.lower.Symbol;
import org.trispline.engine.solve.Adjoint;
import org.trispline.engine.solve.Discretisation;
import org.trispline.engine.solve.SolvedState;
import org.trispline.engine.support.Rows;
import org.trispline.space.GeometryMap;

/**
 * The errors of a steady solution's numbers. Each is the solution's residual applied to the error of its adjoint solution,
 * so each triangle gets the product of their two indicators.
 */
public final class SolutionEstimator implements ErrorEstimator {
    /** The adjoint solutions of so many unknowns in all are held at once. */
    private static final int BATCH = 8_000_000;

    /** The adjoint solutions are only weights, and on a sample they need only show that an error is small. */
    private static final double ACCURACY = 1e-6;

    private static final double SAMPLED_ACCURACY = 1e-3;

    private final DiscreteForm placed;
    private final State state;
    private final TriangleSample sample;
    private final Adjoint adjoint;
    private final Residual residual;
    private final Magnitudes magnitudes;
    private final DataErrors data;
    private final IdleFields idle;
    private final List<Functional> functionals;
    private final List<Assembly.Placed> loads;
    private final ResidualEstimator.Indicators primal;
    private final double[] waves;

    /** The outputs are those of {@link Functionals}. */
    public SolutionEstimator(
            Discretisation discrete,
            SolvedState solved,
            List<GoalRequest> requests,
            boolean withFluxes,
            TriangleSample sample,
            Optional<GeometryMap> map) {
        this(
                discrete,
                new Functionals(solved, requests, withFluxes, sample, new HashMap<>()),
                new double[sample.size()],
                List.of(),
                sample,
                map);
    }

    /** With further squared indicators by position, and further terms whose data may be integrated badly. */
    SolutionEstimator(
            Discretisation discrete,
            Functionals numbers,
            double[] indicators,
            List<Assembly.Placed> loads,
            TriangleSample sample,
            Optional<GeometryMap> map) {
        this.sample = sample;
        this.loads = loads;
        functionals = numbers.all;
        residual = numbers.residual;
        magnitudes = numbers.magnitudes;
        placed = magnitudes.placed;
        state = magnitudes.state;
        adjoint = new Adjoint(discrete, state);
        idle = new IdleFields(placed, state);
        data = new DataErrors(placed, sample, map);
        primal = new ResidualEstimator(residual)
                .on(sample.triangles, List.of(state))
                .get(0);
        Rows.addScaled(1, indicators, primal.squared());
        waves = largest(IntStream.range(0, placed.lowering.componentCount()).map(residual.strengths()::waves));
    }

    /** By position, the mean in the triangle of the largest of some nodes that are not negative. */
    private double[] largest(IntStream nodes) {
        Graph graph = placed.lowering.graph;
        int largest = nodes.reduce(graph.zero, (a, b) -> graph.apply(Op.MAX, a, b));
        if (largest == graph.zero) {
            return new double[sample.size()];
        }
        double[][] integrals = sample.integrals(placed, 1, state, largest, graph.one);
        return IntStream.range(0, sample.size())
                .mapToDouble(at -> integrals[0][at] / integrals[1][at])
                .toArray();
    }

    @Override
    public List<GoalValue> outputs() {
        return functionals.stream().map(Functional::output).toList();
    }

    /** No adjoint solution is further from its space than from zero. Near a resonance nothing bounds its size. */
    @Override
    public Optional<GoalIndicators> roughIndicators(int output) {
        Functional functional = functionals.get(output);
        if (!functional.readsTheSolution()) {
            return Optional.of(exact(functional));
        }
        double energy = magnitudes.energy();
        if (!(energy * functional.sensitivity() > 0) || Arrays.stream(waves).anyMatch(wave -> wave != 0)) {
            return Optional.empty();
        }
        double squared = Rows.dot(primal.squared(), sample.weights);
        double factor = squared > 0 ? functional.sensitivity() / Math.sqrt(squared * energy) : 0;
        double[] local = sample.spread(functional.singularities());
        double[] ofSpace = new double[sample.size()];
        Arrays.setAll(ofSpace, at -> factor * primal.squared()[at] + Math.sqrt(primal.squared()[at] * local[at]));
        Rows.addScaled(1, functional.thresholds(sample), ofSpace);
        double[] rounding = new double[sample.size()];
        Rows.addScaled(ROUNDING * functional.sensitivity() / energy, primal.noise(), rounding);
        return Optional.of(new GoalIndicators(
                sample.weighted(ofSpace), data.ofMap(functional.sensitivity()), sample.weighted(rounding)));
    }

    /** For a number that does not read the solution, as the flux under a natural condition. */
    private GoalIndicators exact(Functional functional) {
        double[] rounding = new double[sample.size()];
        Arrays.fill(rounding, functional.roundOff() / rounding.length);
        return new GoalIndicators(
                sample.weighted(functional.thresholds(sample)),
                data.of(
                        functional.integrals(),
                        state,
                        Math.abs(functional.output().value())),
                rounding);
    }

    @Override
    public List<GoalIndicators> goalIndicators(List<Integer> wanted) {
        List<Functional> reading = wanted.stream()
                .map(functionals::get)
                .filter(Functional::readsTheSolution)
                .toList();
        DependentEntries dependent = new DependentEntries(reading);
        List<Functional> open =
                reading.stream().filter(one -> !dependent.holds(one)).toList();
        Map<Functional, GoalIndicators> found = new HashMap<>();
        int batch = Math.max(1, BATCH / placed.unknowns.size());
        for (int from = 0; from < open.size(); from += batch) {
            addIndicators(open.subList(from, Math.min(open.size(), from + batch)), found);
        }
        Function<Functional, GoalIndicators> own = one -> found.computeIfAbsent(one, this::exact);
        return wanted.stream()
                .map(functionals::get)
                .map(one -> dependent.holds(one) ? dependent.of(one, own, sample.size()) : own.apply(one))
                .toList();
    }

    private void addIndicators(List<Functional> batch, Map<Functional, GoalIndicators> found) {
        List<Optional<double[]>> liftings =
                batch.stream().map(Functional::lifting).toList();
        double[] zero = new double[placed.unknowns.size()];
        List<double[]> variations = batch.stream().map(one -> one.load(adjoint)).toList();
        List<State> states = adjoint.solve(
                variations,
                liftings.stream().map(lifting -> lifting.orElse(zero)).toList(),
                sample.isWhole() ? ACCURACY : SAMPLED_ACCURACY);
        List<Integer> measured = IntStream.range(0, batch.size())
                .filter(i -> liftings.get(i).isPresent() || !adjoint.isNormalisation(variations.get(i)))
                .boxed()
                .toList();
        if (measured.isEmpty()) {
            return;
        }
        Residual transposed = residual.transposed();
        List<ResidualEstimator.Indicators> duals = new ResidualEstimator(transposed.loadedByOneOf(
                        batch.stream().map(Functional::integrals).toList()))
                .on(
                        sample.triangles,
                        measured.stream()
                                .map(i -> Residual.choosing(
                                        states.get(i),
                                        i,
                                        batch.size(),
                                        liftings.get(i).isEmpty()))
                                .toList());
        for (int at = 0; at < measured.size(); at++) {
            Functional functional = batch.get(measured.get(at));
            found.put(functional, product(functional, transposed, duals.get(at), states.get(measured.get(at))));
        }
    }

    private GoalIndicators product(
            Functional functional, Residual transposed, ResidualEstimator.Indicators dual, State both) {
        if (idle.hold(both.auxiliary())) {
            return exact(functional);
        }
        // A flux's adjoint solution shows its own jumps.
        double[] local = sample.spread(functional instanceof FluxFunctional ? Map.of() : functional.singularities());
        double[] ofSpace = new double[sample.size()];
        double[] rounding = new double[sample.size()];
        Arrays.setAll(ofSpace, at -> Math.sqrt(primal.squared()[at]) * Math.sqrt(dual.squared()[at] + local[at]));
        Arrays.setAll(rounding, at -> ROUNDING * Math.sqrt(primal.noise()[at]) * Math.sqrt(dual.noise()[at]));
        functional.discount(sample, ofSpace);
        Rows.addScaled(1, functional.thresholds(sample), ofSpace);
        Lowering lowering = placed.lowering;
        List<Assembly.Placed> terms = Stream.concat(
                        functional.integrals().stream(),
                        Residual.changed(
                                Stream.concat(placed.terms.stream(), loads.stream())
                                        .toList(),
                                term -> lowering.graph.scale(
                                        -1, Residual.testedWith(Symbol.Kind.AUXILIARY, lowering, term))))
                .toList();
        double[] ofData = data.of(terms, both, functional.output().tensor());
        Rows.addScaled(1, data.ofFixedValues(transposed, both), ofData);
        return new GoalIndicators(sample.weighted(ofSpace), ofData, sample.weighted(rounding));
    }

    @Override
    public double contrast() {
        return magnitudes.contrast(0);
    }

    @Override
    public double[] waves() {
        return waves;
    }

    @Override
    public double[] fieldErrors() {
        Graph graph = placed.lowering.graph;
        int energy = IntStream.range(0, placed.lowering.componentCount())
                .map(component -> graph.scale(
                        Math.pow(magnitudes.mean(placed.lowering.fieldOf(component), 0), 2),
                        residual.strengths().of(component, 0)))
                .reduce(graph.zero, graph::add);
        double[] energies = sample.integrals(placed, 1, state, energy)[0];
        Arrays.setAll(energies, at -> energies[at] > 0 ? Math.sqrt(primal.squared()[at] / energies[at]) : 0);
        return energies;
    }
}
