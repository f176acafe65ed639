package org.trispline.engine.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.locationtech.jts.geom.Envelope;
import org.trispline.InputException;
import org.trispline.Phase;
import org.trispline.engine.assemble.kernel.Variation;
import org.trispline.engine.assemble.point.Evaluation;
import org.trispline.engine.assemble.point.ReferencePoints;
import org.trispline.engine.assemble.point.State;
import org.trispline.engine.assemble.sum.Assembly;
import org.trispline.engine.assemble.sum.DiscreteForm;
import org.trispline.engine.assemble.sum.Sum;
import org.trispline.engine.constrain.DivCurlForms;
import org.trispline.engine.constrain.Nitsche;
import org.trispline.engine.constrain.elimination.AffineConstraints;
import org.trispline.engine.graph.Graph;
import org.trispline.engine.graph.Op;
import org.trispline.engine.lower.weak.SplitTerm;
import org.trispline.engine.space.GluedSpace;
import org.trispline.engine.sparse.eigen.GeneralPencil;
import org.trispline.engine.support.Rows;
import org.trispline.form.Field;
import org.trispline.linear.Eigenpairs;
import org.trispline.linear.Eigensolver;
import org.trispline.linear.LinearSolver;
import org.trispline.linear.SparseMatrix;
import org.trispline.linear.Structure;
import org.trispline.linear.TooFewEigenvaluesException;

/** Finds eigenpairs of a linear form against its mass. */
public final class ModeSolver {
    private static final int SAMPLES = 64;

    /** The share of a mode that may be left once the free rigid motions are taken out of it. */
    private static final double RIGID = 1e-3;

    private final Discretisation discrete;
    private final DiscreteForm placed;
    private final List<Assembly.Placed> masses;
    private final int order;

    /**
     * Eigenvalues in ascending order, or their real parts by ascending modulus, with each mode's coefficients by component.
     *
     * @param scale the size of small eigenvalues
     * @param rigid the positions of the modes that are known to be rigid motions, so that their eigenvalues have no error
     */
    public record Found(
            List<Double> values,
            List<Double> residuals,
            List<State> modes,
            double scale,
            Set<Integer> rigid,
            Optional<General> general) {
        public Found first(int count) {
            return new Found(
                    values.subList(0, count),
                    residuals.subList(0, count),
                    modes.subList(0, count),
                    scale,
                    rigid,
                    general.map(all -> new General(
                            all.imaginaryParts.subList(0, count),
                            all.adjoints.subList(0, count),
                            all.roundOff.subList(0, count))));
        }

        public double imaginaryPart(int index) {
            return general.map(own -> own.imaginaryParts.get(index)).orElse(0.0);
        }

        public double modulus(int index) {
            return Math.hypot(values.get(index), imaginaryPart(index));
        }
    }

    /**
     * What a form has besides, if it is not its own adjoint. See {@link GeneralModes} for its states.
     *
     * @param adjoints the left eigenvectors y, with yᵀM x = 1
     * @param roundOff its part in each eigenvalue
     */
    public record General(List<Double> imaginaryParts, List<State> adjoints, List<Double> roundOff) {}

    public ModeSolver(Discretisation discrete) {
        this.discrete = discrete;
        placed = discrete.placed;
        masses = placed.place(placed.form.masses());
        order = IntStream.range(0, placed.lowering.fields().size())
                .map(field -> Nitsche.order(placed, field))
                .max()
                .orElseThrow();
    }

    public Found lowest(int count) {
        return find(count, Optional.empty());
    }

    /** The lowest, or those nearest to a target. */
    public Found find(int count, Optional<Complex> target) {
        target.filter(near -> near.isNaN() || near.isInfinite()).ifPresent(near -> {
            throw new InputException("Cannot find the eigenvalues nearest to "
                    + (near.getImaginary() == 0 ? "" + near.getReal() : near.toString()) + ": give a finite number.");
        });
        Sum massSum = check(count);
        State state = discrete.atRest();
        SparseMatrix stiffness = discrete.linear.matrix(state);
        SparseMatrix weights = massSum.matrix(state);
        boolean symmetricMass = weights.isSymmetric();
        FloatingPieces floating = pinned(stiffness, weights, state);
        InexactRules rules = new InexactRules(discrete);
        SparseMatrix operator = discrete.constraints.eliminate(stiffness, 1).matrix;
        SparseMatrix mass = discrete.constraints.eliminate(weights, 0).matrix;
        double[] guesses = scaleAndFloor(state);
        double scale = guesses[0];
        Structure structure = discrete.structure(order, 100);
        Optional<ComplexStructure> complex = ComplexStructure.of(discrete, operator, mass);
        // A form such as −Δu v is symmetric only under its conditions.
        if (!symmetricMass || !operator.isSymmetric()) {
            GeneralPencil pencil = new GeneralPencil(
                    operator,
                    mass,
                    complex.map(own -> own.unit(discrete.conditions.nitsche().withFluxes(masses), state)));
            Found found = discrete.log.laps.time(
                    Phase.SOLVE,
                    () -> rules.blame(() -> new GeneralModes(discrete, pencil, scale)
                            .find(count, target.orElse(Complex.ZERO), structure, floating, state)));
            discrete.unknowns.release();
            return found;
        }
        int sought = complex.isPresent() ? 2 * count : count;
        LinearSolver solver = (matrix, same) -> discrete.solver.prepareWith(matrix, structure);
        double[] positions = structure.positions();
        Eigenpairs pairs = discrete.log.laps.time(
                Phase.SOLVE,
                () -> rules.blame(() -> {
                    if (rules.spoilMass() && hasPositiveMass()) {
                        Eigensolver.requireSemidefinite(mass, positions);
                    }
                    try {
                        return target.isPresent()
                                ? Eigensolver.nearest(
                                        operator, mass, sought, target.get().getReal(), solver, positions)
                                : Eigensolver.lowest(operator, mass, sought, guesses[1] - scale, solver, positions);
                    } catch (TooFewEigenvaluesException tooFew) {
                        if (target.isEmpty()) {
                            MassChecks.requireSomewherePositive(discrete, masses);
                        }
                        throw tooFew;
                    }
                }));
        List<double[]> all = IntStream.range(0, sought).mapToObj(pairs::vector).toList();
        List<Integer> preferred = IntStream.range(0, sought)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> target.map(near -> Math.abs(pairs.value(i) - near.getReal()))
                        .orElse(0.0)))
                .toList();
        List<Integer> kept = complex.map(own -> own.independent(all, preferred, mass, count))
                .orElseGet(() -> IntStream.range(0, count).boxed().toList());
        List<double[]> vectors = kept.stream().map(all::get).toList();
        complex.ifPresent(own -> vectors.forEach(own::fixPhase));
        List<Double> values = new ArrayList<>(RoundOff.checkEigenvalues(
                discrete, operator, kept.stream().map(pairs::value).toList(), vectors, scale));
        vectors.forEach(vector -> discrete.constraints.rotate(vector, true));
        vectors.forEach(floating::remove);
        Set<Integer> rigid = rigidAmong(vectors, stiffness, weights, state);
        rigid.forEach(index -> values.set(index, 0.0));
        rules.requireGenuine(values, vectors, scale);
        discrete.unknowns.release();
        return new Found(
                values,
                kept.stream().map(pairs::residual).toList(),
                IntStream.range(0, count)
                        .mapToObj(i -> state.with(discrete.unknowns.split(vectors.get(i)), new double[0][], 0)
                                .withParameters(values.get(i)))
                        .toList(),
                scale,
                rigid,
                Optional.empty());
    }

    /** No space holds a surface's rotations exactly, so their computed eigenvalues are pure error. The form says which are free. */
    private Set<Integer> rigidAmong(List<double[]> modes, SparseMatrix stiffness, SparseMatrix mass, State state) {
        if (placed.lowering.metric.isPlane() || placed.lowering.componentCount() != 3 || !hasPositiveMass()) {
            return Set.of();
        }
        List<FreeMotion> motions = FreeMotion.of(discrete, 0, placed.terms, List.of(stiffness), state);
        return IntStream.range(0, motions.isEmpty() ? 0 : modes.size())
                .filter(index -> {
                    double[] mode = modes.get(index);
                    double[] rest = mode.clone();
                    motions.forEach(motion -> Rows.addScaled(-motion.share(rest), motion.coefficients, rest));
                    return Rows.dot(rest, mass.times(rest)) < RIGID * RIGID * Rows.dot(mode, mass.times(mode));
                })
                .boxed()
                .collect(Collectors.toSet());
    }

    /** The matrices of the form and of the mass, on the unknowns that the conditions leave free. */
    public <T> T export(BiFunction<SparseMatrix, SparseMatrix, T> receiver) {
        Sum massSum = check(1);
        State state = discrete.atRest();
        SparseMatrix stiffness = discrete.linear.matrix(state);
        SparseMatrix weights = massSum.matrix(state);
        pinned(stiffness, weights, state);
        AffineConstraints constraints = discrete.constraints;
        return receiver.apply(
                constraints.onFreeUnknowns(constraints.eliminate(stiffness, 1).matrix),
                constraints.onFreeUnknowns(constraints.eliminate(weights, 0).matrix));
    }

    /** A motion with a mass is a mode. One without, as a pressure's level, is no part of the problem. */
    private FloatingPieces pinned(SparseMatrix stiffness, SparseMatrix weights, State state) {
        MassChecks.requireEvidentDefault(discrete, stiffness);
        return new FloatingPieces(
                discrete,
                Stream.concat(placed.terms.stream(), masses.stream()).toList(),
                List.of(stiffness, weights),
                state);
    }

    private Sum check(int count) {
        if (order == 0) {
            throw new InputException("A projection has no eigenvalues: choose a differential equation.");
        }
        List<Assembly.Placed> terms = discrete.conditions.nitsche().withFluxes(masses);
        Sum mass = discrete.sum(terms, SplitTerm::linear);
        if (!discrete.isLinear()
                || mass.isEmpty()
                || !discrete.sum(masses, SplitTerm::nonlinear).isEmpty()
                || !discrete.sum(masses, SplitTerm::data).isEmpty()) {
            throw new InputException("An eigenvalue problem needs a " + (discrete.isLinear() ? "mass" : "form")
                    + " in which every term is linear in the fields: write out its linearisation.");
        }
        int parts = discrete.lowering.fields().stream().allMatch(Field::isComplex) ? 2 : 1;
        int free = (discrete.unknowns.size() - discrete.constraints.fixedUnknowns().length) / parts;
        if (count < 1 || count > free) {
            String message = "Cannot find " + count + " eigenvalues: the space has " + free
                    + " unknowns after boundary conditions. Ask for 1 to that many, or refine the mesh.";
            throw count < 1 ? new InputException(message) : new TooFewEigenvaluesException(message);
        }
        DivCurlForms.refuse(placed, discrete.conditions, true);
        Eigensolver.requireFits(discrete.unknowns.size(), count);
        if (!discrete.data.isEmpty() || !discrete.fit.isHomogeneous()) {
            discrete.log.warn(
                    "An eigenvalue problem has no source, loads or boundary values: those given were ignored.");
        }
        return mass;
    }

    /** Whether the mass is the L2 product, or weights it by something that is held positive. */
    private boolean hasPositiveMass() {
        Graph graph = discrete.lowering.graph;
        return masses.stream()
                        .map(Assembly.Placed::term)
                        .allMatch(term -> term.guards().stream()
                                .anyMatch(guard -> guard.positiveNode(graph).isPresent()))
                || !placed.form.statement.hasMass();
    }

    /** The size that dimensional analysis gives the lowest non-zero eigenvalues, and a floor that the eigensolver lowers if it has to. */
    private double[] scaleAndFloor(State state) {
        GluedSpace space = discrete.unknowns.geometry();
        int triangles = space.mesh().triangleCount();
        int ofMass = placed.integrand(masses);
        int component = IntStream.range(0, discrete.lowering.componentCount())
                .filter(one -> Nitsche.order(placed, placed.lowering.fieldOf(one)) == order)
                .findFirst()
                .orElseThrow();
        int reaction = placed.coefficient(placed.integrand(), component, 0, 0);
        ReferencePoints centres = new ReferencePoints(
                space,
                placed.evaluation(
                        false,
                        placed.orderOfComponent(component) == order
                                ? order == 2
                                        ? placed.strengthOfField(placed.lowering.fieldOf(component))
                                        : placed.strength(component)
                                : discrete.lowering.graph.apply(
                                        Op.ABS, placed.coefficient(placed.integrand(), component, 0, 3)),
                        reaction,
                        placed.strength(ofMass, component, 0),
                        placed.strength(ofMass, component, 1)),
                SAMPLES + 1);
        Envelope box = new Envelope();
        for (int triangle = 0; triangle < triangles; triangle += 1 + triangles / SAMPLES) {
            centres.add(triangle, 1.0 / 3, 1.0 / 3);
            box.expandToInclude(centres.x[centres.count - 1], centres.y[centres.count - 1]);
        }
        Evaluation.Worker values = centres.evaluate(state);
        double square = Math.max(space.area(), placed.lowering.metric.isPlane() ? Math.pow(box.getDiameter(), 2) : 0);
        double weight = Arrays.stream(values.result(2), 0, centres.count).max().orElseThrow()
                + Arrays.stream(values.result(3), 0, centres.count).max().orElseThrow() / square;
        // A mass on the boundary alone is taken to be of size one.
        double mass = weight > 0 ? weight : 1 / Math.sqrt(square);
        double strength = Arrays.stream(values.result(0), 0, centres.count)
                .filter(value -> value > 0)
                .min()
                .orElse(1);
        double floor = Arrays.stream(values.result(1), 0, centres.count).min().orElseThrow() / mass;
        boolean uniform = discrete.lowering.graph.isConstant(reaction)
                && !Variation.inTriangles(discrete.lowering, placed.strength(ofMass, component, 0));
        return new double[] {
            strength / Math.pow(square, order) / mass, uniform && weight > 0 ? floor : Math.min(0, floor)
        };
    }
}
