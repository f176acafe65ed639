package org.trispline.study;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.commons.math3.complex.Complex;
import org.trispline.InputException;
import org.trispline.Point;
import org.trispline.ScalarField;
import org.trispline.engine.space.MemoryNeed;
import org.trispline.form.Field;
import org.trispline.mesh.Mesh;
import org.trispline.problem.Equation;
import org.trispline.problem.Numerics;
import org.trispline.problem.Problem;
import org.trispline.problem.Snapshot;
import org.trispline.problem.SpaceChoice;
import org.trispline.quadrature.RuleChoice;

/** What a {@link Study} was told. Only a fresh copy is ever changed. */
final class StudySettings {
    private static final double MAX_TRIANGLES = 2e7;
    private static final int USUAL_LEVELS = 4;

    final Problem problem;
    final Equation equation;
    final Mesh mesh;
    final List<SpaceChoice> spaces;
    List<RuleChoice> rules = List.of(RuleChoice.auto());
    Numerics numerics = Numerics.defaults();
    /** Zero unless it was given. */
    int meshes;
    /** By level; none unless the step is refined. */
    List<Integer> steps = List.of();
    /** Zero for uniform refinement. */
    int maxUnknowns;
    /** Zero for a study of the solution. */
    int eigenvalueCount;

    List<Complex> knownEigenvalues = List.of();
    boolean withCondition;
    List<Point> probes = List.of();
    Function<Snapshot, Map<String, Double>> readings = state -> Map.of();
    Consumer<String> progress = line -> {};

    StudySettings(Problem problem, Mesh mesh, List<SpaceChoice> spaces) {
        this.problem = problem;
        equation = problem.weakForm();
        this.mesh = mesh;
        this.spaces = spaces.stream().map(choice -> choice.suiting(problem)).toList();
    }

    StudySettings(StudySettings other) {
        this(other.problem, other.mesh, other.spaces);
        rules = other.rules;
        numerics = other.numerics;
        meshes = other.meshes;
        steps = other.steps;
        maxUnknowns = other.maxUnknowns;
        eigenvalueCount = other.eigenvalueCount;
        knownEigenvalues = other.knownEigenvalues;
        probes = other.probes;
        withCondition = other.withCondition;
        readings = other.readings;
        progress = other.progress;
    }

    void requireFits() {
        if (refinesStep()) {
            requireStepsFit();
        }
        if (isAdaptive()) {
            double unknowns = maxUnknowns * (needsFinerSolution() ? 4.0 : 1.0);
            spaces.forEach(choice -> MemoryNeed.requireUnknowns(unknowns, choice.element(), "allow fewer unknowns"));
            return;
        }
        int levels = levels();
        int refinements = refinesMesh() ? levels - (needsFinerSolution() ? 0 : 1) : 0;
        double triangles = mesh.triangleCount() * Math.pow(4, refinements);
        if (triangles > MAX_TRIANGLES) {
            throw new InputException(levels + " levels from " + mesh.triangleCount()
                    + " triangles would pass the limit of 20 million, as each level has four times as many."
                    + " Ask for fewer levels.");
        }
        spaces.forEach(choice ->
                MemoryNeed.requireTriangles(triangles, choice.element(), "ask for fewer levels than " + levels));
    }

    private void requireStepsFit() {
        if (!isInTime() || isAdaptive() || equation.stepTolerance() > 0) {
            throw new InputException(
                    "Only a study of a solution in time can refine the step, with no adaptive meshes or steps: leave the list of steps out.");
        }
        if (meshes > 1 && meshes != steps.size()) {
            throw new InputException(meshes + " levels do not suit " + steps.size()
                    + " numbers of steps. Give as many of each to refine mesh and step together, or leave the levels out"
                    + " to refine the step alone.");
        }
    }

    int levels() {
        return refinesStep() ? steps.size() : meshes > 0 ? meshes : USUAL_LEVELS;
    }

    boolean refinesStep() {
        return !steps.isEmpty();
    }

    boolean refinesMesh() {
        return !refinesStep() || meshes > 1;
    }

    double lastStepRatio() {
        return (double) steps.get(steps.size() - 1) / steps.get(steps.size() - 2);
    }

    /** The order that theory gives, from that in space. Where mesh and step are both refined, it is the lesser. */
    int expectedOrder(int inSpace) {
        if (!refinesStep()) {
            return inSpace;
        }
        int inTime = equation.stepOrder();
        return refinesMesh()
                ? Math.min(inSpace, (int) Math.round(inTime * Math.log(lastStepRatio()) / Math.log(2)))
                : inTime;
    }

    boolean isAdaptive() {
        return maxUnknowns > 0;
    }

    boolean needsFinerSolution() {
        return eigenvalueCount > 0
                ? knownEigenvalues.isEmpty()
                : equation.fields().stream().anyMatch(field -> exact(field).isEmpty());
    }

    /** One function for each component, or none. */
    List<ScalarField> exact(Field field) {
        return equation.reference(field);
    }

    int energyOrder(Field field) {
        return equation.fields().size() == 1 ? problem.energyOrder() : equation.energyOrder(field);
    }

    boolean isInTime() {
        return eigenvalueCount == 0 && equation.endTime().isPresent();
    }

    List<Quantity> quantities() {
        if (eigenvalueCount > 0) {
            return List.of(Quantity.EIGENVALUE);
        }
        return refinesMesh() || needsFinerSolution()
                ? List.of(Quantity.L2, Quantity.H1, Quantity.H2, Quantity.MAX)
                : List.of(Quantity.TIME, Quantity.L2, Quantity.H1, Quantity.H2, Quantity.MAX);
    }
}
