package org.trispline.engine.estimate.goal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.trispline.engine.assemble.point.State;
import org.trispline.engine.solve.Discretisation;
import org.trispline.engine.solve.SolvedState;
import org.trispline.engine.solve.time.FinishedRun;
import org.trispline.engine.support.Lazy;

/** The numbers that are read from the end of a run in time. */
public final class RunNumbers {
    /** It keeps the factor off the round rates of growth for which the adjoint problem would be singular. */
    private static final double UNROUND = 1.37;

    final Discretisation discrete;
    final FinishedRun course;
    final List<GoalRequest> requests;
    final boolean withFluxes;

    /** The last state, with the factor of one implicit step that is as long as the solution's own time scale. */
    final SolvedState solved;

    /** What was read already, as each integral takes a pass over the mesh. */
    final Map<String, Double> values = new HashMap<>();

    private final Lazy<List<GoalValue>> outputs;

    public RunNumbers(Discretisation discrete, FinishedRun course, List<GoalRequest> requests, boolean withFluxes) {
        this.discrete = discrete;
        this.course = course;
        this.requests = requests;
        this.withFluxes = withFluxes;
        State last = course.solved().state();
        solved = course.solved().with(last.withRateFactor(UNROUND * Math.max(1, course.travelled()) / last.time()));
        outputs = new Lazy<>(() -> outputs(new Functionals(solved, requests, withFluxes, sample(), values)));
    }

    public FinishedRun course() {
        return course;
    }

    public TriangleSample sample() {
        return TriangleSample.of(discrete.unknowns, solved.state(), List.of());
    }

    public List<GoalValue> outputs() {
        return outputs.get();
    }

    List<GoalValue> outputs(Functionals functionals) {
        return functionals.all.stream().map(this::output).toList();
    }

    /** A wave that happens to pass through zero is still judged by its height, and a field that is gone by what it was. */
    private GoalValue output(Functional functional) {
        double vanishing = IntStream.range(0, course.vanishing().size())
                .filter(field -> course.vanishing().get(field) > 0)
                .mapToDouble(field -> course.vanishing().get(field) * functional.sensitivityTo(field))
                .sum();
        return functional
                .output()
                .withSizeFrom(discrete.placed.mayOscillate() ? functional.sensitivity() : 0)
                .withSlack(vanishing);
    }
}
