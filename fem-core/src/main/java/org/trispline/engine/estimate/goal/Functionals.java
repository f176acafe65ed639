package org.trispline.engine.estimate.goal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.trispline.engine.assemble.sum.PlacedForm;
import org.trispline.engine.constrain.Nitsche;
import org.trispline.engine.constrain.PointHold;
import org.trispline.engine.estimate.Outflow;
import org.trispline.engine.estimate.Residual;
import org.trispline.engine.solve.Solved;
import org.trispline.form.Where;

/** The numbers that are read from one solution: the requests, and then if asked for the {@link Outflow#places} of each component in turn. */
final class Functionals {
    final Residual residual;
    final Magnitudes magnitudes;
    final List<Functional> all = new ArrayList<>();

    private final Solved solved;

    /** {@code values} keeps the integrals that were computed of this solution. */
    Functionals(
            Solved solved,
            List<Request> requests,
            boolean withFluxes,
            TriangleSample sample,
            Map<String, Double> values) {
        this.solved = solved;
        PlacedForm placed = solved.placed();
        residual = Residual.ofSolution(placed, solved.conditions());
        magnitudes = new Magnitudes(residual, solved.state(), sample);
        for (Request request : requests) {
            Output.Kind kind = request.watched() ? Output.Kind.WATCHED : Output.Kind.PLAIN;
            all.add(new IntegralFunctional(request, kind, residual, magnitudes, values));
        }
        for (int field = 0; field < placed.lowering.fields().size(); field++) {
            int order = Nitsche.order(placed, field);
            boolean pinned = order == 1 && solved.conditions().points.stream().anyMatch(PointHold::isSupport);
            if (order > 0 && (withFluxes || pinned)) {
                addFluxes(field, withFluxes);
            }
        }
    }

    private void addFluxes(int field, boolean throughTags) {
        List<Outflow> outflows = Outflow.ofField(solved, field);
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
