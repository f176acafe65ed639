package org.trispline.engine.estimate.goal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.trispline.engine.assemble.sum.DiscreteForm;
import org.trispline.engine.constrain.DirichletPoint;
import org.trispline.engine.constrain.Nitsche;
import org.trispline.engine.estimate.BoundaryFluxes;
import org.trispline.engine.estimate.Residual;
import org.trispline.engine.solve.SolvedState;
import org.trispline.form.Where;

/** The numbers that are read from one solution: the requests, and then if asked for the {@link BoundaryFluxes#places} of each component in turn. */
final class Functionals {
    final Residual residual;
    final Magnitudes magnitudes;
    final List<Functional> all = new ArrayList<>();

    private final SolvedState solved;

    /** {@code values} keeps the integrals that were computed of this solution. */
    Functionals(
            SolvedState solved,
            List<GoalRequest> requests,
            boolean withFluxes,
            TriangleSample sample,
            Map<String, Double> values) {
        this.solved = solved;
        DiscreteForm placed = solved.placed();
        residual = Residual.ofSolution(placed, solved.conditions());
        magnitudes = new Magnitudes(residual, solved.state(), sample);
        for (GoalRequest request : requests) {
            GoalValue.Kind kind = request.watched() ? GoalValue.Kind.WATCHED : GoalValue.Kind.PLAIN;
            all.add(new IntegralFunctional(request, kind, residual, magnitudes, values));
        }
        for (int field = 0; field < placed.lowering.fields().size(); field++) {
            int order = Nitsche.order(placed, field);
            boolean pinned = order == 1 && solved.conditions().points.stream().anyMatch(DirichletPoint::isSupport);
            if (order > 0 && (withFluxes || pinned)) {
                addFluxes(field, withFluxes);
            }
        }
    }

    private void addFluxes(int field, boolean throughTags) {
        List<BoundaryFluxes> outflows = BoundaryFluxes.ofField(solved, field);
        for (int i = 0; i < outflows.size(); i++) {
            for (Where where : outflows.get(i).places()) {
                if (throughTags || where.kind() == Where.Kind.POINT) {
                    int component = solved.placed().lowering.firstComponent(field) + i;
                    all.add(new FluxFunctional(solved, outflows, component, where, residual.strengths(), magnitudes));
                }
            }
        }
    }
}
