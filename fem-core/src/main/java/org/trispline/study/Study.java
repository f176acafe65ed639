package org.trispline.study;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.trispline.InputException;
import org.trispline.Point;
import org.trispline.mesh.Mesh;
import org.trispline.problem.Numerics;
import org.trispline.problem.Problem;
import org.trispline.problem.Snapshot;
import org.trispline.problem.SpaceChoice;
import org.trispline.quadrature.RuleChoice;
import org.trispline.space.Element;

/**
 * An immutable plan for a convergence study over elements × rules × refinements. Errors are taken against the problem's
 * exact solution, or else against a solution on one more refinement. Where a problem in time leaves its steps open, they are
 * made short enough for the finest mesh.
 */
public final class Study {
    private final StudySettings settings;

    private Study(StudySettings settings) {
        this.settings = settings;
    }

    /** Four levels under the automatic rules, beginning with this mesh. */
    public static Study of(Problem problem, Mesh mesh, Element... elements) {
        return of(problem, mesh, Arrays.stream(elements).map(SpaceChoice::of).toList());
    }

    /** The same for spaces with a continuity or a map of their own. */
    public static Study of(Problem problem, Mesh mesh, List<SpaceChoice> spaces) {
        if (spaces.isEmpty()) {
            throw new InputException("A study needs an element: give at least one.");
        }
        return new Study(new StudySettings(problem, mesh, List.copyOf(spaces)));
    }

    /** The number of meshes, each the uniform refinement of the last. */
    public Study levels(int count) {
        requirePositive(count, "levels");
        return changed(copy -> copy.meshes = count);
    }

    /**
     * Gives each level of a problem in time its number of equal steps. The mesh then stays, and the orders are those in
     * time. With as many {@link #levels}, the mesh is refined too.
     */
    public Study steps(List<Integer> counts) {
        if (counts.size() < 2
                || counts.get(0) < 1
                || IntStream.range(1, counts.size()).anyMatch(i -> counts.get(i) <= counts.get(i - 1))) {
            throw new InputException(
                    "A study of the time step needs two or more numbers of steps that rise, such as 10, 20, 40.");
        }
        return changed(copy -> copy.steps = List.copyOf(counts));
    }

    /** Refines adaptively instead, for as many levels as this budget of unknowns allows. */
    public Study adaptive(int maxUnknowns) {
        requirePositive(maxUnknowns, "unknowns");
        return changed(copy -> copy.maxUnknowns = maxUnknowns);
    }

    /** One series for each rule, which takes the place of {@code auto} in the numerics' quadrature. */
    public Study compare(RuleChoice... rules) {
        requirePositive(rules.length, "rules");
        return changed(copy -> copy.rules = List.of(rules));
    }

    public Study numerics(Numerics numerics) {
        return changed(copy -> copy.numerics = numerics);
    }

    /** Studies this many of the lowest eigenvalues instead of the solution. */
    public Study eigenvalues(int count) {
        requirePositive(count, "eigenvalues");
        return changed(copy -> {
            copy.eigenvalueCount = count;
            copy.knownEigenvalues = List.of();
        });
    }

    /** Studies the lowest eigenvalues against these known values. */
    public Study eigenvalues(List<Double> known) {
        return complexEigenvalues(known.stream().map(Complex::new).toList());
    }

    /** The same for values that may be complex. */
    public Study complexEigenvalues(List<Complex> known) {
        return eigenvalues(known.size())
                .changed(copy -> copy.knownEigenvalues = known.stream()
                        .sorted(Comparator.comparingDouble(Complex::getReal))
                        .toList());
    }

    /** Records each level's {@link Problem#conditionNumber}. That work counts in no level's time. */
    public Study withCondition() {
        return changed(copy -> copy.withCondition = true);
    }

    /** Records the solution at these physical points on every level. */
    public Study probes(List<Point> points) {
        return changed(copy -> copy.probes = List.copyOf(points));
    }

    /** Records named numbers on every level, such as integrals. Of eigenvalues, it reads the first mode. */
    public Study readings(Function<Snapshot, Map<String, Double>> reader) {
        return changed(copy -> copy.readings = reader);
    }

    /** Receives a line before each level. */
    public Study progress(Consumer<String> listener) {
        return changed(copy -> copy.progress = listener);
    }

    /** Refuses levels that do not suit the steps, and levels or a budget that cannot fit in memory, as {@link #run} does first. */
    public void requireFits() {
        settings.requireFits();
    }

    /** A series that fails is reported as failed, and the others go on. Input that suits none of them is refused. */
    public StudyResult run() {
        return new StudyRun(settings).result();
    }

    private Study changed(Consumer<StudySettings> change) {
        StudySettings copy = new StudySettings(settings);
        change.accept(copy);
        return new Study(copy);
    }

    private static void requirePositive(int count, String what) {
        if (count < 1) {
            throw new InputException("A study cannot have " + count + " " + what + ": ask for at least 1.");
        }
    }
}
