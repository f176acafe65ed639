package org.trispline.engine.estimate.goal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.trispline.Point;
import org.trispline.engine.assemble.kernel.Variation;
import org.trispline.engine.assemble.point.Evaluation;
import org.trispline.engine.assemble.point.Probe;
import org.trispline.engine.assemble.point.Side;
import org.trispline.engine.assemble.point.State;
import org.trispline.engine.assemble.sum.Assembly;
import org.trispline.engine.assemble.sum.DiscreteForm;
import org.trispline.engine.constrain.DirichletSide;
import org.trispline.engine.estimate.Residual;
import org.trispline.engine.graph.Graph;
import org.trispline.engine.graph.Op;
import org.trispline.engine.lower.Lowering;
import org.trispline.engine.lower.OneSided;
import org.trispline.engine.lower.Symbol;
import org.trispline.engine.lower.weak.Essential;
import org.trispline.engine.lower.weak.Fluxes;
import org.trispline.engine.space.GluedSpace;
import org.trispline.engine.space.ReferenceSides;
import org.trispline.engine.space.SideTables;
import org.trispline.engine.support.Rows;
import org.trispline.mesh.Mesh;
import org.trispline.rule.Rules;
import org.trispline.space.GeometryMap;

/**
 * What a number loses because data are not integrated truly, or a map is only interpolated. No residual shows that: a jump
 * inside a triangle costs its misplaced area, however smooth the adjoint solution is.
 */
final class DataErrors {
    private static final int EXTRA_NODES = 5;

    /** A number is taken to change by this many times the share of the area that a map's boundary misplaces. */
    private static final double BY_AREA = 4;

    private final DiscreteForm placed;
    private final Lowering lowering;
    private final TriangleSample sample;
    private final boolean hasCutRegions;
    private final double[] ofMap;

    DataErrors(DiscreteForm placed, TriangleSample sample, Optional<GeometryMap> map) {
        this.placed = placed;
        this.sample = sample;
        hasCutRegions = !placed.unknowns.mesh().regionNames().isEmpty()
                && placed.unknowns.mesh().cutTriangles().length > 0;
        lowering = placed.lowering;
        ofMap = new double[sample.size()];
        map.ifPresent(this::measureMap);
    }

    private void measureMap(GeometryMap map) {
        GluedSpace space = placed.unknowns.geometry();
        Mesh mesh = space.mesh();
        double area = space.area();
        for (int at = 0; at < 3 * sample.size(); at++) {
            int triangle = sample.triangles[at / 3];
            int side = at % 3;
            if (mesh.isBoundary(mesh.edge(triangle, side))) {
                double gap = 0;
                double length = 0;
                Point last = space.point(triangle, ReferenceSides.xi(side, 0), ReferenceSides.eta(side, 0));
                for (double along : new double[] {0.13, 0.31, 0.5, 0.69, 0.87, 1}) {
                    Point plane = mesh.point(triangle, ReferenceSides.xi(side, along), ReferenceSides.eta(side, along));
                    double weight =
                            map.weight().map(w -> w.at(plane.x(), plane.y())).orElse(1.0);
                    Point wanted = new Point(
                            map.x().at(plane.x(), plane.y()) / weight, map.y().at(plane.x(), plane.y()) / weight);
                    Point used = space.point(triangle, ReferenceSides.xi(side, along), ReferenceSides.eta(side, along));
                    gap = Math.max(gap, used.distance(wanted));
                    length += used.distance(last);
                    last = used;
                }
                ofMap[at / 3] += BY_AREA * gap * length / 2 / area;
            }
        }
    }

    /** By position, with its sign, the error that the map alone leaves in a number of this size. */
    double[] ofMap(double size) {
        double[] errors = new double[sample.size()];
        Rows.addScaled(size, ofMap, errors);
        return sample.weighted(errors);
    }

    /** The same for a number whose data are these terms, which hold no test function. */
    double[] of(List<Assembly.Placed> terms, State state, double size) {
        double[] errors = new double[sample.size()];
        int integrand = placed.integrand(terms);
        int degree = Math.min(2 * placed.unknowns.maxDegree(), Rules.MAX_DEGREE - 2);
        int rough = placed.integrand(terms.stream()
                .filter(one -> one.support().dimension() == 2
                        && !isPolynomial(one.term().node()))
                .toList());
        if (rough != lowering.graph.zero) {
            Rows.addScaled(1, sample.integrals(placed, Math.max(3, degree), state, rough)[0], errors);
            Rows.addScaled(-1, sample.integrals(placed, degree + 2, state, rough)[0], errors);
        }
        if (hasCutRegions) {
            Graph graph = lowering.graph;
            int sizes = Arrays.stream(graph.summands(integrand))
                    .map(summand -> graph.apply(Op.ABS, summand))
                    .reduce(graph.zero, graph::add);
            addMisplaced(sample.integrals(placed, 2, state, sizes)[0], errors);
        }
        for (Assembly.Placed one : terms) {
            if (one.support().dimension() == 1 && !isPolynomial(one.term().node())) {
                Rows.addScaled(1, sample.spread(alongSides(one, state)), errors);
            }
        }
        sample.weighted(errors);
        Rows.addScaled(1, ofMap(size), errors);
        return errors;
    }

    /**
     * What a number gains where strong conditions only fit their values: the misfit against the flux of the adjoint
     * solution, which no product of residuals shows if that solution is smooth.
     */
    double[] ofFixedValues(Residual adjoint, State both) {
        Graph graph = lowering.graph;
        int integrand = placed.integrand(adjoint.terms());
        IdentityHashMap<Essential, Probe> probes = new IdentityHashMap<>();
        Map<Integer, Double> errors = new HashMap<>();
        List<DirichletSide> dirichletSides = adjoint.conditions().dirichletSides;
        boolean homogeneous = dirichletSides.stream().allMatch(dirichlet -> dirichlet.essential.data() == graph.zero);
        for (DirichletSide dirichlet : homogeneous ? List.<DirichletSide>of() : dirichletSides) {
            if (!dirichlet.isWeak() && Arrays.binarySearch(sample.triangles, dirichlet.side.triangle()) >= 0) {
                Probe probe = probes.computeIfAbsent(dirichlet.essential, essential -> {
                    int misfit = graph.subtract(essential.trace(lowering, Symbol.Kind.VALUE), essential.data());
                    int flux = essential.combine(lowering, component -> {
                        Fluxes fluxes = new Fluxes(lowering, integrand, component);
                        int node = dirichlet.order == 1 ? fluxes.ofSlope() : fluxes.ofValue();
                        return new OneSided(lowering).inside(adjoint.ifKnown(node))[0];
                    });
                    return new Probe(placed.unknowns, placed.evaluation(true, graph.multiply(misfit, flux)), 0);
                });
                double error = probe.on(dirichlet.side, both).feValues.integral(probe.result(0));
                errors.merge(dirichlet.side.triangle(), Double.isNaN(error) ? 0 : error, Double::sum);
            }
        }
        return sample.weighted(sample.spread(errors));
    }

    /** In a shell, what a rule misses of the surface itself was measured to lie far below the residuals. */
    private boolean isPolynomial(int node) {
        int data = placed.order() < 2
                ? node
                : lowering.replace(
                        node,
                        symbol -> Symbol.kind(symbol) == Symbol.Kind.SURFACE
                                ? lowering.anyValue(lowering.graph.input(symbol))
                                : Symbol.NONE);
        return Variation.degree(lowering, data, component -> 0) <= placed.unknowns.maxDegree();
    }

    private Map<Integer, Double> alongSides(Assembly.Placed term, State state) {
        Evaluation evaluation = placed.evaluation(true, term.term().node());
        Probe probe = new Probe(placed.unknowns, evaluation, 0);
        SideTables rich = new SideTables(placed.unknowns.finest(), evaluation.order(), EXTRA_NODES);
        Map<Integer, Double> errors = new HashMap<>();
        for (Side side : term.support().sides()) {
            if (Arrays.binarySearch(sample.triangles, side.triangle()) >= 0) {
                double used = probe.on(side, state).feValues.integral(probe.result(0));
                probe.feValues.moveTo(side, rich);
                errors.merge(
                        side.triangle(),
                        used - probe.feValues.integral(probe.run(state).result(0)),
                        Double::sum);
            }
        }
        return errors;
    }

    /** Misplaced area counts with the largest density around it, and with a sign by the side of the border that got it. */
    private void addMisplaced(double[] sizes, double[] errors) {
        Mesh mesh = placed.unknowns.mesh();
        double[] densities = new double[mesh.vertexCount()];
        for (int at = 0; at < 3 * sizes.length; at++) {
            int triangle = sample.triangles[at / 3];
            int vertex = mesh.vertex(triangle, at % 3);
            densities[vertex] = Math.max(
                    densities[vertex], sizes[at / 3] / mesh.triangle(triangle).area());
        }
        double[] misplaced = mesh.misplacedAreas();
        for (String region : mesh.regionNames()) {
            Arrays.stream(mesh.triangles(region)).forEach(triangle -> misplaced[triangle] *= -1);
        }
        for (int at = 0; at < sizes.length; at++) {
            int triangle = sample.triangles[at];
            errors[at] += misplaced[triangle] == 0
                    ? 0
                    : misplaced[triangle]
                            * IntStream.range(0, 3)
                                    .mapToDouble(corner -> densities[mesh.vertex(triangle, corner)])
                                    .max()
                                    .orElseThrow();
        }
    }
}
