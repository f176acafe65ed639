package org.trispline.engine.estimate.goal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.trispline.engine.assemble.point.IntegrationDomain;
import org.trispline.engine.assemble.point.Probe;
import org.trispline.engine.assemble.point.Side;
import org.trispline.engine.assemble.sum.Assembly;
import org.trispline.engine.assemble.sum.DiscreteForm;
import org.trispline.engine.constrain.Nitsche;
import org.trispline.engine.estimate.BoundaryFluxes;
import org.trispline.engine.estimate.LocalStiffness;
import org.trispline.engine.graph.Graph;
import org.trispline.engine.lower.Lowering;
import org.trispline.engine.lower.Symbol;
import org.trispline.engine.solve.Adjoint;
import org.trispline.engine.solve.SolvedState;
import org.trispline.engine.space.Location;
import org.trispline.engine.support.Rows;
import org.trispline.form.Where;
import org.trispline.mesh.Mesh;

/**
 * What leaves through a tag or a point support. It is the residual against a function that is one there, so its adjoint
 * solution is one there too, and zero under the other conditions.
 */
final class FluxFunctional implements Functional {
    /** A point that only fixes a constant may take this share of the forces around it. */
    private static final double HARMLESS_FORCE = 1e-3;

    private final SolvedState solved;
    private final DiscreteForm placed;
    private final BoundaryFluxes outflow;
    private final Where where;
    private final int component;
    private final LocalStiffness strengths;
    private final BitSet edges = new BitSet();
    private final double sensitivity;
    private final GoalValue output;

    /** {@code ofField} has the outflows of all of the field's components. */
    FluxFunctional(
            SolvedState solved,
            List<BoundaryFluxes> ofField,
            int component,
            Where where,
            LocalStiffness strengths,
            Magnitudes magnitudes) {
        this.solved = solved;
        this.component = component;
        this.where = where;
        this.strengths = strengths;
        placed = solved.placed();
        Lowering lowering = placed.lowering;
        int field = lowering.fieldOf(component);
        int order = Nitsche.order(placed, field);
        outflow = ofField.get(component - lowering.firstComponent(field));
        boolean atPoint = where.kind() == Where.Kind.POINT;
        Arrays.stream(atPoint ? new int[0] : where.edges(placed.unknowns.mesh()))
                .forEach(edges::set);
        double tensor = Math.sqrt(ofField.stream()
                .mapToDouble(one -> Math.pow(one.through(where), 2))
                .sum());
        double total = ofField.stream().mapToDouble(BoundaryFluxes::traffic).sum() + turnover(magnitudes);
        int strength = lowering.graph.divide(
                placed.order(field) != order
                        ? strengths.of(component, order)
                        : order == 2 ? placed.strengthOfField(field) : placed.strength(component),
                lowering.metric.area());
        double reach = magnitudes.mean(field, 2 * order - 1) * magnitudes.length();
        double stiff = magnitudes.mean(strength) * reach;
        sensitivity = Math.max(total, stiff);
        // The weakest part of a path sets what can pass.
        double harmonic = reach / magnitudes.mean(lowering.graph.divide(lowering.graph.one, strength));
        double size = Math.max(
                total, LEAST_SIZE * (harmonic > 0 && !magnitudes.isFlat(field) ? Math.min(stiff, harmonic) : stiff));
        boolean pin = atPoint && order == 1;
        output = new GoalValue(
                "the flux" + (lowering.componentCount() == 1 ? "" : " of " + lowering.nameOf(component))
                        + (atPoint ? " at " : " through ") + where,
                pin ? GoalValue.Kind.PIN : GoalValue.Kind.FLUX,
                lowering.fields().get(field).name(),
                component - lowering.firstComponent(field),
                Optional.of(where),
                outflow.through(where),
                tensor,
                size,
                0,
                pin ? HARMLESS_FORCE * sensitivity : 0,
                0);
    }

    /** All that is being stored or released in the domain, which in time belongs to the traffic too. */
    private double turnover(Magnitudes magnitudes) {
        Lowering lowering = placed.lowering;
        Graph graph = lowering.graph;
        int source = lowering.partial(placed.integrand(), Symbol.of(Symbol.Kind.TEST, component, 0, 0));
        int atRest = lowering.replace(source, symbol -> Symbol.isRate(symbol) ? graph.zero : Symbol.NONE);
        return magnitudes.sizeOver(IntegrationDomain.DOMAIN, graph.subtract(source, atRest));
    }

    @Override
    public GoalValue output() {
        return output;
    }

    @Override
    public double sensitivity() {
        return sensitivity;
    }

    @Override
    public double sensitivityTo(int field) {
        return field == placed.lowering.fieldOf(component) ? sensitivity : 0;
    }

    @Override
    public boolean readsTheSolution() {
        return outflow.holds(where)
                || outflow.integrals(solved.conditions().terms, edges).stream()
                        .anyMatch(one -> placed.lowering.reads(
                                Symbol::isState, one.term().node()));
    }

    @Override
    public List<Assembly.Placed> integrals() {
        return outflow.integrals(placed.terms, edges);
    }

    @Override
    public double[] load(Adjoint adjoint) {
        return adjoint.load(outflow.integrals(solved.conditions().terms, edges));
    }

    /** Where nothing else holds the component, the constant will do, and is often the adjoint solution itself. */
    @Override
    public Optional<double[]> lifting() {
        boolean alone = solved.conditions().points.isEmpty()
                && solved.conditions().dirichletSides.stream()
                        .filter(dirichlet -> dirichlet.resists(component, placed.lowering))
                        .allMatch(dirichlet -> edges.get(dirichlet.side.edge(placed.unknowns.mesh())));
        return Optional.of(alone && outflow.holds(where) ? outflow.one() : outflow.lifting(where));
    }

    /** A shell's reactions were measured to be off by an eighth of their indicators at most. */
    @Override
    public void discount(TriangleSample sample, double[] goalIndicators) {
        Rows.scale(strengths.isOfShell(component) ? 0.25 : 1, goalIndicators, goalIndicators, goalIndicators.length);
    }

    /** The adjoint solution jumps where the tag ends at another fixed value. */
    @Override
    public Map<Integer, Double> singularities() {
        Mesh mesh = placed.unknowns.mesh();
        List<Side> held = solved.conditions().dirichletSides.stream()
                .filter(dirichlet -> dirichlet.order == 0 && dirichlet.resists(component, placed.lowering))
                .map(dirichlet -> dirichlet.side)
                .toList();
        BitSet[] ends = {new BitSet(), new BitSet()};
        for (Side side : held) {
            ends[edges.get(side.edge(mesh)) ? 1 : 0].set(side.vertex(mesh, 0));
            ends[edges.get(side.edge(mesh)) ? 1 : 0].set(side.vertex(mesh, 1));
        }
        ends[0].and(ends[1]);
        Map<Integer, Double> indicators = new HashMap<>();
        Lowering lowering = placed.lowering;
        // Any Cartesian component of a shell may be as stiff as its membrane.
        int stiffest =
                strengths.isOfShell(component) ? lowering.firstComponent(lowering.fieldOf(component)) : component;
        int strength = lowering.graph.divide(strengths.of(stiffest, 1), lowering.metric.area());
        Probe probe = new Probe(placed.unknowns, placed.evaluation(false, strength), 0);
        for (Side side : held) {
            if (ends[0].get(side.vertex(mesh, 0)) || ends[0].get(side.vertex(mesh, 1))) {
                Location centre = new Location(side.triangle(), 1.0 / 3, 1.0 / 3);
                indicators.put(side.triangle(), probe.at(centre, solved.state()).result(0)[0]);
            }
        }
        return indicators;
    }
}
