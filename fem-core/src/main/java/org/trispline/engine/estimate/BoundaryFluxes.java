package org.trispline.engine.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.trispline.InputException;
import org.trispline.Point;
import org.trispline.engine.assemble.point.IntegrationDomain;
import org.trispline.engine.assemble.point.Probe;
import org.trispline.engine.assemble.point.Side;
import org.trispline.engine.assemble.sum.Assembly;
import org.trispline.engine.assemble.sum.DiscreteForm;
import org.trispline.engine.assemble.sum.TwoSidedTerms;
import org.trispline.engine.constrain.DirichletConstraints;
import org.trispline.engine.constrain.DirichletPoint;
import org.trispline.engine.constrain.DirichletSide;
import org.trispline.engine.constrain.VertexConditions;
import org.trispline.engine.constrain.elimination.ConstraintRow;
import org.trispline.engine.lower.Lowering;
import org.trispline.engine.lower.OneSided;
import org.trispline.engine.lower.Symbol;
import org.trispline.engine.lower.weak.Fluxes;
import org.trispline.engine.solve.SolvedState;
import org.trispline.engine.space.Layout;
import org.trispline.engine.support.Rows;
import org.trispline.form.Where;
import org.trispline.formula.Formula;
import org.trispline.mesh.Mesh;
import org.trispline.mesh.Seam;

/**
 * What leaves through each edge and each point support, for one component. Terms on edges give theirs directly. Where a
 * condition holds strongly it is the residual's reaction, so that the total balances the sources to round-off.
 */
public final class BoundaryFluxes {
    private final SolvedState solved;
    private final DiscreteForm placed;
    private final Lowering lowering;
    private final Mesh mesh;
    private final int component;
    private final Layout layout;
    private final Assembly.Placed implied;

    /** The edges through which any of the field's components leaves. */
    private final BitSet outlets;

    private final Map<Integer, Double> byEdge = new HashMap<>();
    private final Map<String, Double> bySupport = new LinkedHashMap<>();

    /** By edge and by point support, the function that the reactions are summed against. */
    private final Map<Integer, ConstraintRow> edgeWeights = new HashMap<>();

    private final Map<String, ConstraintRow> supportWeights = new HashMap<>();
    private final Map<String, Where> supportPlaces = new LinkedHashMap<>();

    /** A held side at a vertex, with its length and the part of the vertex's reaction that its own flux explains. */
    private record Share(Side side, double length, double direct) {}

    /** One for each of a field's components. */
    public static List<BoundaryFluxes> ofField(SolvedState solved, int field) {
        Lowering lowering = solved.placed().lowering;
        BitSet outlets = new BitSet();
        return IntStream.range(lowering.firstComponent(field), lowering.firstComponent(field + 1))
                .mapToObj(component -> new BoundaryFluxes(solved, component, outlets))
                .toList();
    }

    private BoundaryFluxes(SolvedState solved, int component, BitSet outlets) {
        this.outlets = outlets;
        this.solved = solved;
        this.component = component;
        placed = solved.placed();
        lowering = placed.lowering;
        mesh = placed.unknowns.mesh();
        layout = placed.unknowns.space(component).layout();
        for (Assembly.Placed one : alongOutlets(solved.conditions().terms)) {
            add(density(one), one.support().sides());
        }
        int hidden = placed.order(lowering.fieldOf(component)) >= 2
                ? lowering.graph.zero
                : new OneSided(lowering)
                        .inside(new Fluxes(lowering, placed.integrand(), component).implied(Symbol.Kind.VALUE))[0];
        hidden = lowering.graph.scale(-1, hidden);
        if (placed.derivesSource(lowering.fieldOf(component)) && placed.orderOfComponent(component) == 1) {
            hidden = lowering.graph.add(hidden, placed.form.atExact(outflow(placed.integrand())));
        }
        // The terms over triangles hold the flux of a derived source, and that of a form not in divergence form.
        List<Side> boundary = Arrays.stream(hidden == lowering.graph.zero ? new int[0] : mesh.edges("all"))
                .mapToObj(edge -> Side.of(mesh, edge, 0))
                .toList();
        add(hidden, boundary);
        implied =
                new Assembly.Placed(placed.terms.get(0).term().with(hidden), IntegrationDomain.along(boundary), false);
        addReactions();
    }

    /** The integrals along some edges by which these terms add to the flux there. */
    public List<Assembly.Placed> integrals(List<Assembly.Placed> terms, BitSet edges) {
        return Stream.concat(
                        alongOutlets(terms).stream()
                                .map(one -> new Assembly.Placed(one.term().with(density(one)), one.support(), false)),
                        Stream.of(implied))
                .map(one -> new Assembly.Placed(
                        one.term(),
                        IntegrationDomain.along(one.support().sides().stream()
                                .filter(side -> edges.get(side.edge(mesh)))
                                .toList()),
                        false))
                .filter(one -> one.term().node() != lowering.graph.zero
                        && !one.support().sides().isEmpty())
                .toList();
    }

    /** The terms on edges, from each side. Those over all inner edges only pass things on, except through a seam. */
    private List<Assembly.Placed> alongOutlets(List<Assembly.Placed> terms) {
        List<Assembly.Placed> onEdges = terms.stream()
                .filter(one -> one.support().dimension() == 1)
                .map(one -> !one.term().where().isInnerEdges()
                        ? one
                        : new Assembly.Placed(
                                one.term(),
                                IntegrationDomain.along(one.support().sides().stream()
                                        .filter(side -> mesh.isBoundary(side.edge(mesh)))
                                        .toList()),
                                one.rich()))
                .toList();
        return new TwoSidedTerms(lowering, placed.unknowns).withTwins(onEdges);
    }

    /** The local unknowns of a side that another side may have too: those at its ends, or in a space that shares nothing, all. */
    private List<Integer> atEnds(Side side) {
        return layout.perVertex() == 0
                ? placed.unknowns.space(component).trace(side.index())
                : List.of(layout.vertexStart(side.corner(0)), layout.vertexStart(side.corner(1)));
    }

    /** What a term on edges lets out, for each length. */
    private int density(Assembly.Placed term) {
        return lowering.partial(term.term().node(), Symbol.of(Symbol.Kind.TEST, component, 0, 0));
    }

    private int outflow(int integrand) {
        return lowering.graph.scale(
                -1, new OneSided(lowering).inside(new Fluxes(lowering, integrand, component).ofValue())[0]);
    }

    private void add(int density, List<Side> sides) {
        if (density != lowering.graph.zero && !sides.isEmpty()) {
            Probe probe = new Probe(placed.unknowns, placed.evaluation(true, density), 0);
            sides.forEach(
                    side -> add(side, probe.on(side, solved.state()).feValues.integral(probe.result(0))));
        }
    }

    private void add(Side side, double flux) {
        outlets.set(side.edge(mesh));
        byEdge.merge(side.edge(mesh), flux, Double::sum);
    }

    private void addReactions() {
        List<DirichletSide> values = solved.conditions().dirichletSides.stream()
                .filter(dirichlet -> dirichlet.order == 0 && dirichlet.resists(component, lowering))
                .toList();
        Set<Side> strong = values.stream()
                .filter(dirichlet -> !dirichlet.isWeak())
                .map(dirichlet -> dirichlet.side)
                .collect(Collectors.toCollection(LinkedHashSet::new));
        for (Seam seam : layout.perVertex() == 0 ? List.<Seam>of() : mesh.seams()) {
            IntStream.range(0, seam.size())
                    .forEach(i -> strong.addAll(
                            List.of(Side.of(mesh, seam.fromEdge(i), 0), Side.of(mesh, seam.toEdge(i), 0))));
        }
        if (strong.isEmpty() && solved.conditions().points.isEmpty()) {
            return;
        }
        double[] one = one();
        double[] reactions = solved.reactions().clone();
        takeSupports(strong, one, reactions);
        Rows.multiply(one, reactions, reactions, reactions.length);
        Map<Integer, List<Share>> byVertex = new LinkedHashMap<>();
        // A plate's shear force is too rough to explain anything, but a shell's membrane force is not.
        Fluxes fluxes = new Fluxes(lowering, placed.integrand(placed.terms), component);
        int direct = lowering.graph.scale(-1, new OneSided(lowering).inside(fluxes.ofGradient())[0]);
        Probe probe = new Probe(placed.unknowns, placed.evaluation(true, direct), 0);
        Set<Integer> counted = new HashSet<>();
        for (Side side : strong) {
            int[] unknowns = placed.unknowns.unknowns(component, side.triangle());
            for (int local = layout.edgeStart(side.index()); local < layout.edgeStart(side.index() + 1); local++) {
                add(side, -reactions[unknowns[local]]);
                weigh(side, unknowns[local], counted.add(unknowns[local]) ? one[unknowns[local]] : 0);
                reactions[unknowns[local]] = 0;
            }
            probe.on(side, solved.state());
            for (int local : atEnds(side)) {
                byVertex.computeIfAbsent(unknowns[local], unused -> new ArrayList<>())
                        .add(new Share(side, probe.feValues.measure(), one[unknowns[local]] * weighted(probe, local)));
            }
        }
        for (DirichletSide dirichlet : values) {
            for (int local : atEnds(dirichlet.side)) {
                byVertex.putIfAbsent(
                        placed.unknowns.unknowns(component, dirichlet.side.triangle())[local],
                        List.of(new Share(dirichlet.side, 1, 0)));
            }
        }
        byVertex.forEach((unknown, shares) -> divide(unknown, one[unknown], -reactions[unknown], shares));
    }

    private void weigh(Side side, int unknown, double weight) {
        edgeWeights
                .computeIfAbsent(side.edge(mesh), unused -> new ConstraintRow())
                .plus(unknown, weight);
    }

    private double weighted(Probe probe, int function) {
        double sum = 0;
        for (int node = 0; node < probe.feValues.count; node++) {
            sum += probe.feValues.weights[node]
                    * probe.result(0)[node]
                    * probe.feValues.basis(component, 0, node)[function];
        }
        // On an axis of revolution a flux is 0/0, and explains nothing.
        return Double.isFinite(sum) ? sum : 0;
    }

    /**
     * Each side takes what its own flux explains, and a share of the rest by its length. At a plate's corner the rest is
     * a force of its own, which is shared equally so that no flux depends on the mesh.
     */
    private void divide(int unknown, double one, double total, List<Share> shares) {
        double rest = total - shares.stream().mapToDouble(Share::direct).sum();
        double length = shares.stream().mapToDouble(Share::length).sum();
        boolean equally = !(length > 0) || (placed.orderOfComponent(component) >= 2 && isCorner(shares));
        for (Share share : shares) {
            double part = equally ? 1.0 / shares.size() : share.length / length;
            add(share.side, share.direct + part * rest);
            weigh(share.side, unknown, part * one);
        }
    }

    private boolean isCorner(List<Share> shares) {
        Point first = mesh.edgeTangent(shares.get(0).side.edge(mesh), 0.5);
        return shares.stream()
                .map(share -> mesh.edgeTangent(share.side.edge(mesh), 0.5))
                .anyMatch(other -> Math.abs(first.x() * other.y() - first.y() * other.x())
                        > VertexConditions.STRAIGHT_HINGE * Math.abs(first.x() * other.x() + first.y() * other.y()));
    }

    /** Finds the point supports' forces from the unknowns that no edge holds, and takes them off the reactions. */
    private void takeSupports(Set<Side> strong, double[] one, double[] reactions) {
        List<DirichletPoint> supports = solved.conditions().points.stream()
                .filter(DirichletPoint::isSupport)
                .toList();
        if (supports.isEmpty()) {
            return;
        }
        BitSet onEdges = new BitSet();
        for (Side side : strong) {
            int[] unknowns = placed.unknowns.unknowns(component, side.triangle());
            IntStream.range(0, layout.interiorStart())
                    .filter(local -> List.of(side.corner(0), side.corner(1), 3 + side.index())
                            .contains(layout.ownerOf(local)))
                    .forEach(local -> onEdges.set(unknowns[local]));
        }
        List<ConstraintRow> constraintRows = supports.stream()
                .map(support -> DirichletConstraints.at(placed, support))
                .toList();
        double[][] gram = new double[constraintRows.size()][constraintRows.size()];
        double[] right = new double[constraintRows.size()];
        for (int i = 0; i < constraintRows.size(); i++) {
            for (int unknown : constraintRows.get(i).unknowns()) {
                double weight = onEdges.get(unknown) ? 0 : constraintRows.get(i).weight(unknown);
                right[i] += weight * reactions[unknown];
                for (int j = 0; j < constraintRows.size(); j++) {
                    gram[i][j] += weight * constraintRows.get(j).weight(unknown);
                }
            }
        }
        RealMatrix inverse = new SingularValueDecomposition(new Array2DRowRealMatrix(gram, false))
                .getSolver()
                .getInverse();
        double[] multipliers = inverse.operate(right);
        for (int i = 0; i < constraintRows.size(); i++) {
            Where where = supports.get(i).essential().where();
            double ofOne = 0;
            for (int unknown : constraintRows.get(i).unknowns()) {
                reactions[unknown] -= multipliers[i] * constraintRows.get(i).weight(unknown);
                ofOne += constraintRows.get(i).weight(unknown) * one[unknown];
            }
            supportPlaces.putIfAbsent(where.name(), where);
            bySupport.merge(where.name(), -multipliers[i] * ofOne, Double::sum);
            for (int j = 0; j < constraintRows.size() && ofOne != 0; j++) {
                for (int unknown : inverse.getEntry(i, j) == 0
                        ? new int[0]
                        : constraintRows.get(j).unknowns()) {
                    double weight =
                            onEdges.get(unknown) ? 0 : constraintRows.get(j).weight(unknown);
                    supportWeights
                            .computeIfAbsent(where.name(), unused -> new ConstraintRow())
                            .plus(unknown, ofOne * inverse.getEntry(i, j) * weight);
                }
            }
        }
    }

    private List<ConstraintRow> weights(Where where) {
        return where.kind() == Where.Kind.POINT
                ? Stream.ofNullable(supportWeights.get(where.name())).toList()
                : Arrays.stream(where.edges(mesh))
                        .boxed()
                        .flatMap(edge -> Stream.ofNullable(edgeWeights.get(edge)))
                        .toList();
    }

    /** Whether a strong condition takes any of the flux at one of the {@link #places}. */
    public boolean holds(Where where) {
        return !weights(where).isEmpty();
    }

    /** The function against which the reactions give that part of the flux. */
    public double[] lifting(Where where) {
        double[] lifting = new double[placed.unknowns.size()];
        for (ConstraintRow constraintRow : weights(where)) {
            Arrays.stream(constraintRow.unknowns())
                    .forEach(unknown -> lifting[unknown] += constraintRow.weight(unknown));
        }
        return lifting;
    }

    /** The function that is one in this component. */
    public double[] one() {
        double[] one = new double[placed.unknowns.size()];
        placed.unknowns.add(
                component,
                placed.unknowns
                        .space(component)
                        .interpolate(Formula.constant(1))
                        .coefficients(),
                one);
        return one;
    }

    /** All that passes, in either direction. */
    public double traffic() {
        return Stream.concat(byEdge.values().stream(), bySupport.values().stream())
                .mapToDouble(Math::abs)
                .sum();
    }

    /** Through the edges of a tag, or through a point support. */
    public double through(Where place) {
        Where where = place.on(mesh, true);
        if (where.kind() == Where.Kind.POINT && bySupport.containsKey(where.name())) {
            return bySupport.get(where.name());
        }
        if (where.kind() != Where.Kind.TAG) {
            throw new InputException("A flux passes through edges or a point support, and " + where
                    + " is neither. Name a tag, or the boundary.");
        }
        int[] edges = where.edges(mesh);
        if (!Arrays.stream(edges).allMatch(this::isOutlet)) {
            throw new InputException("Nothing leaves the domain along " + where
                    + ", which runs inside it. Take the integral of the flux there instead.");
        }
        return Arrays.stream(edges)
                .mapToDouble(edge -> byEdge.getOrDefault(edge, 0.0))
                .sum();
    }

    private boolean isOutlet(int edge) {
        return mesh.isBoundary(edge) || outlets.get(edge);
    }

    /** Each tag and point support; and the whole boundary, as {@code all}, if the tags leave some of it out. */
    public List<Where> places() {
        List<Where> places = new ArrayList<>();
        BitSet named = new BitSet();
        for (String tag : mesh.tagNames()) {
            int[] edges = mesh.edges(tag);
            if (Arrays.stream(edges).allMatch(this::isOutlet)) {
                places.add(Where.tag(tag));
                Arrays.stream(edges).forEach(named::set);
            }
        }
        if (!Arrays.stream(mesh.edges("all")).allMatch(named::get)) {
            places.add(Where.BOUNDARY);
        }
        places.addAll(supportPlaces.values());
        return places;
    }
}
