package org.trispline.engine.constrain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.trispline.InputException;
import org.trispline.engine.assemble.point.Probe;
import org.trispline.engine.assemble.point.Side;
import org.trispline.engine.assemble.point.State;
import org.trispline.engine.assemble.sum.DiscreteForm;
import org.trispline.engine.graph.Graph;
import org.trispline.engine.lower.Lowering;
import org.trispline.engine.lower.weak.Essential;
import org.trispline.engine.space.GluedSpace;
import org.trispline.engine.support.Rows;
import org.trispline.form.Where;
import org.trispline.mesh.Mesh;
import org.trispline.space.Continuity;

/** The essential conditions of a form on its mesh, side by side and point by point, before any method is chosen. */
public final class DirichletConditions {
    private static final double PARALLEL = 1e-10;

    /** A direction that turns by less along a curve is taken to be fixed, as the curves of CAD files are only fitted. */
    private static final double FITTED = 1e-3;

    private final List<DirichletSide> onSides = new ArrayList<>();
    private final List<DirichletPoint> atPoints = new ArrayList<>();
    private final DiscreteForm placed;
    private final GluedSpace space;
    private final Mesh mesh;
    private final Set<Side> collapsed;
    private final Map<Essential, Essential> derivedEssentials = new HashMap<>();
    private final IdentityHashMap<Essential, Probe> probes = new IdentityHashMap<>();
    private final List<double[]> fixedDirections = new ArrayList<>();

    public DirichletConditions(DiscreteForm placed) {
        this.placed = placed;
        space = placed.unknowns.geometry();
        mesh = space.mesh();
        collapsed = collapsedSides();
        Map<Side, List<DirichletSide>> bySide = new LinkedHashMap<>();
        placed.form.essentials().forEach(essential -> add(essential, bySide));
        for (List<DirichletSide> dirichletSides : bySide.values()) {
            turnIntoFrame(dirichletSides);
            for (DirichletSide dirichlet : dirichletSides) {
                List<DirichletSide> others = dirichletSides.stream()
                        .filter(other -> other.order != dirichlet.order
                                && other.essential.field() == dirichlet.essential.field())
                        .toList();
                int order = placed.order(dirichlet.essential.field());
                dirichlet.hinged = order == 3
                        ? others.stream().map(other -> other.order).distinct().count() < 2
                        : order == 2 && dirichlet.order == 0 && others.isEmpty();
                double held = others.stream()
                        .mapToDouble(other -> Math.pow(cosine(dirichlet, other), 2))
                        .sum();
                dirichlet.alone = dirichlet.order == 1 && (held < 1 - PARALLEL || dirichlet.turn > PARALLEL);
                dirichlet.alone |= dirichlet.order == 1
                        && !spaceOf(dirichlet.essential).continuity().isSmooth();
                // A slope alone is no set of unknowns, in most spaces.
                dirichlet.weak |= dirichlet.alone && placed.smoothness(dirichlet.essential.field()) < 3;
            }
            onSides.addAll(dirichletSides);
        }
    }

    /** Nitsche's method holds a shell along its own frame, so that the membrane's large penalty stays off its normal. */
    private void turnIntoFrame(List<DirichletSide> dirichletSides) {
        Lowering lowering = placed.lowering;
        for (int field = 0; field < lowering.fields().size() && !lowering.metric.isPlane(); field++) {
            int own = field;
            List<DirichletSide> values = dirichletSides.stream()
                    .filter(one ->
                            one.weak && !one.essential.isTied() && one.order == 0 && one.essential.field() == own)
                    .filter(one -> one.essential.component() != Essential.MIXED && one.direction.length == 3)
                    .sorted(Comparator.comparingInt(one -> one.essential.component()))
                    .toList();
            if (values.size() == 3 && placed.order(field) == 2) {
                dirichletSides.removeAll(values);
                for (int axis = 0; axis < 3; axis++) {
                    List<Integer> weights = new ArrayList<>();
                    int data = lowering.graph.zero;
                    for (int c = 0; c < 3; c++) {
                        weights.add(lowering.metric.axis(axis, c));
                        data = lowering.graph.add(
                                data,
                                lowering.graph.multiply(
                                        weights.get(c), values.get(c).essential.data()));
                    }
                    dirichletSides.add(directed(
                            values.get(0).side, shared(values.get(0).essential.along(weights, data))));
                }
            }
        }
    }

    private GluedSpace spaceOf(Essential essential) {
        return placed.unknowns.space(placed.lowering.firstComponent(essential.field()));
    }

    /** Conditions are told apart by their identity. */
    private Essential shared(Essential derived) {
        return derivedEssentials.computeIfAbsent(derived, same -> same);
    }

    public List<DirichletSide> onSides() {
        return onSides;
    }

    public List<DirichletPoint> atPoints() {
        return atPoints;
    }

    /** The boundary sides that a map or a surface shrinks to a point. They hold no condition. */
    private Set<Side> collapsedSides() {
        if (!space.isMapped() && mesh.surface().isEmpty()) {
            return Set.of();
        }
        Probe probe = new Probe(placed.unknowns, placed.evaluation(true), 0);
        Set<Side> found = Arrays.stream(mesh.edges("all"))
                .mapToObj(edge -> Side.of(mesh, edge, 0))
                .filter(side -> probe.on(side, State.steady()).feValues.count == 0)
                .collect(Collectors.toCollection(LinkedHashSet::new));
        if (!found.isEmpty()
                && space.isMapped()
                && IntStream.range(0, placed.lowering.fields().size()).anyMatch(field -> placed.order(field) == 2)) {
            throw new InputException("The map shrinks a side of triangle "
                    + found.iterator().next().triangle()
                    + " to a point, where no space is C1. Give a plate a map that keeps every side, or an outline.");
        }
        return found;
    }

    private void add(Essential essential, Map<Side, List<DirichletSide>> bySide) {
        Where where = essential.where().on(mesh, true);
        Lowering lowering = placed.lowering;
        int[] weights = essential.weights().stream().mapToInt(Integer::intValue).toArray();
        if (where.kind() == Where.Kind.REGION) {
            throw new InputException("A condition holds on edges or at a point, but " + where
                    + " is made of triangles. Name a tag, the boundary, or a point (X,Y).");
        }
        if (essential.isTied()) {
            requireFlux(essential, where);
        }
        GluedSpace own = spaceOf(essential);
        if (own.continuity() == Continuity.DG
                && (where.kind() == Where.Kind.POINT || own.element().degree() == 0)) {
            throw new InputException(lowering.fields().get(essential.field()) + " lies in "
                    + own.element().name()
                    + " with continuity dg, which has no value of its own "
                    + (where.kind() == Where.Kind.POINT
                            ? "at " + where + ". Fix it along a tag; a free constant needs no condition."
                            : "along " + where + ". Give the condition as a term there, such as a flux."));
        }
        if (where.kind() == Where.Kind.POINT) {
            if (essential.order() > 0 || lowering.readsNormal(weights) || lowering.readsNormal(essential.data())) {
                throw new InputException("The point " + where + " has no normal, so only a value can be fixed there.");
            }
            atPoints.add(new DirichletPoint(
                    space.locate(where.point().x(), where.point().y()), essential));
            return;
        }
        boolean hasThirds = placed.smoothness(essential.field()) > 2;
        if (essential.order() == 2 && !hasThirds) {
            throw new InputException(
                    "The second derivative of " + lowering.fields().get(essential.field())
                            + " can be fixed only in a form with third derivatives. In this one it is a natural condition:"
                            + " add its moment as a term on " + where + ".");
        }
        if (essential.order() > 0 && placed.smoothness(essential.field()) < 2) {
            throw new InputException("The slope of " + lowering.fields().get(essential.field())
                    + " can be fixed only in a form with second"
                    + " derivatives. In this one it is a natural condition: add its flux as a term on " + where + ".");
        }
        for (int edge : where.edges(mesh)) {
            for (int which = 0; which < (mesh.isBoundary(edge) ? 1 : 2); which++) {
                Side side = Side.of(mesh, edge, which);
                if (!collapsed.contains(side)) {
                    DirichletSide dirichlet = directed(side, essential);
                    boolean slopeAlongCurve = essential.order() == 0
                            && placed.order(essential.field()) == 2
                            && space.reachesCurve(side.triangle(), side.index());
                    if (slopeAlongCurve && lowering.readsNormal(essential.data(), essential.tied())) {
                        throw new InputException(
                                "On a curved edge, a field with second derivatives can be fixed only to values"
                                        + " that do not use the normal. Change the condition on " + where
                                        + ", or describe the domain by a map.");
                    }
                    merge(
                            slopeAlongCurve && lowering.readsNormal(weights)
                                    ? withFixedDirection(dirichlet)
                                    : dirichlet,
                            bySide.computeIfAbsent(side, unused -> new ArrayList<>()));
                }
            }
        }
    }

    /** Nitsche's method ties a field to unknown numbers, and hands them its flux. */
    private void requireFlux(Essential essential, Where where) {
        int field = essential.field();
        if (where.kind() == Where.Kind.POINT || Nitsche.hasImpliedFlux(placed, field) || placed.order(field) == 0) {
            throw new InputException("The condition on " + where + " holds an unknown number, which needs edges, and a"
                    + " form with derivatives of the test function. Use a further number as its multiplier instead.");
        }
    }

    private DirichletSide directed(Side side, Essential essential) {
        DirichletSide dirichlet = new DirichletSide(side, essential);
        direct(
                dirichlet,
                essential.component() == Essential.MIXED
                        ? probes.computeIfAbsent(essential, any -> DirichletConstraints.weightsProbe(placed, essential))
                        : null);
        dirichlet.weak =
                essential.isTied() || dirichlet.turn > PARALLEL || space.reachesCurve(side.triangle(), side.index());
        return dirichlet;
    }

    /** The graph does not know how a curve's normal turns. On a plane of symmetry, the direction in space does not. */
    private DirichletSide withFixedDirection(DirichletSide dirichlet) {
        Essential essential = dirichlet.essential;
        if (dirichlet.turn > FITTED || essential.isTied()) {
            throw new InputException("The condition on " + essential.where() + " holds a field with second derivatives"
                    + " along a normal that turns, which a curved edge cannot take. A plane of symmetry must be plane; else"
                    + " fix components, or describe the domain by a map.");
        }
        double[] direction = fixedDirections.stream()
                .filter(known -> known.length == dirichlet.direction.length
                        && Rows.dot(known, dirichlet.direction) > Math.cos(FITTED))
                .findFirst()
                .orElse(dirichlet.direction);
        fixedDirections.add(direction);
        Graph graph = placed.lowering.graph;
        return directed(
                dirichlet.side,
                shared(essential.along(
                        Arrays.stream(direction).mapToObj(graph::constant).toList(),
                        graph.divide(essential.data(), essential.length(placed.lowering)))));
    }

    /** A direction that turns along the side is no constraint on the unknowns. */
    private void direct(DirichletSide dirichlet, @Nullable Probe probe) {
        int components = dirichlet.essential.weights().size();
        if (probe == null) {
            dirichlet.direction = new double[components];
            dirichlet
                    .direction[
                    dirichlet.essential.component() - placed.lowering.firstComponent(dirichlet.essential.field())] = 1;
            return;
        }
        probe.on(dirichlet.side, State.steady());
        for (int node = 0; node < probe.feValues.count; node++) {
            double[] here = new double[components];
            for (int i = 0; i < components; i++) {
                here[i] = probe.result(i)[node];
            }
            double length = Math.sqrt(Rows.dot(here, here));
            if (!(length > 0) || Double.isInfinite(length)) {
                throw new InputException("The condition on " + dirichlet.essential.where() + " has no direction at "
                        + probe.feValues.point(node) + ": give weights that are finite and not all zero.");
            }
            Rows.scale(1 / length, here, here, components);
            dirichlet.direction = node == 0 ? here : dirichlet.direction;
            for (int i = 0; i < components; i++) {
                dirichlet.turn = Math.max(dirichlet.turn, Math.abs(here[i] - dirichlet.direction[i]));
            }
        }
    }

    /** A later condition replaces a parallel one. Any others must be square to it, or the side's fluxes would count twice. */
    private void merge(DirichletSide dirichlet, List<DirichletSide> dirichletSides) {
        dirichletSides.removeIf(earlier -> earlier.order == dirichlet.order && isParallel(earlier, dirichlet));
        List<DirichletSide> oblique = dirichletSides.stream()
                .filter(earlier -> earlier.order == dirichlet.order && cosine(earlier, dirichlet) > PARALLEL)
                .toList();
        boolean overWhole = oblique.size() == dirichlet.direction.length;
        boolean partOfWhole = dirichlet.essential.component() != Essential.MIXED && hasOtherComponents(dirichlet);
        if (!oblique.isEmpty() && !overWhole && !partOfWhole) {
            throw new InputException(
                    "Two conditions on " + placed.lowering.fields().get(dirichlet.essential.field()) + " at "
                            + mesh.edgePoint(dirichlet.side.edge(mesh), 0.5)
                            + " fix directions that are neither the same nor at right angles. Fix the whole field there, or only one of them.");
        }
        dirichletSides.removeAll(oblique);
        dirichletSides.add(dirichlet);
    }

    /** Whether the condition is part of one on the whole field. */
    private boolean hasOtherComponents(DirichletSide dirichlet) {
        return placed.form.essentials().stream()
                        .filter(other -> other.where() == dirichlet.essential.where()
                                && other.field() == dirichlet.essential.field())
                        .count()
                >= dirichlet.direction.length;
    }

    private static double cosine(DirichletSide a, DirichletSide b) {
        return a.essential.field() == b.essential.field() ? Math.abs(Rows.dot(a.direction, b.direction)) : 0;
    }

    private static boolean isParallel(DirichletSide a, DirichletSide b) {
        return cosine(a, b) > 1 - PARALLEL;
    }
}
