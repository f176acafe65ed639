package org.trispline.engine.constrain;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trispline.InputException;
import org.trispline.Point;
import org.trispline.engine.assemble.point.Side;
import org.trispline.engine.assemble.sum.Assembly;
import org.trispline.engine.assemble.sum.DiscreteForm;
import org.trispline.engine.constrain.elimination.AffineConstraints;
import org.trispline.engine.lower.Lowering;
import org.trispline.engine.lower.Symbol;
import org.trispline.engine.lower.weak.Essential;
import org.trispline.engine.lower.weak.Fluxes;
import org.trispline.engine.space.GluedSpace;
import org.trispline.engine.space.Location;
import org.trispline.engine.space.ReferenceSides;
import org.trispline.mesh.Mesh;
import org.trispline.space.Continuity;

/** Chooses the method for each essential condition, and gives the constraints and the terms that result. */
public final class ImposedConditions {
    public final List<DirichletSide> dirichletSides;
    public final List<DirichletPoint> points;

    /** The form's terms, and those of Nitsche's method. */
    public final List<Assembly.Placed> terms;

    private final DiscreteForm placed;
    private final Imposition imposition;
    private final Mesh mesh;
    private final Nitsche nitsche;
    private final List<String> warnings = new ArrayList<>();
    private Optional<Point> locked = Optional.empty();
    private boolean keptStrong;

    public ImposedConditions(DiscreteForm placed, Imposition imposition) {
        this.placed = placed;
        this.imposition = imposition;
        mesh = placed.unknowns.mesh();
        DirichletConditions resolved = new DirichletConditions(placed);
        dirichletSides = resolved.onSides();
        points = new ArrayList<>(resolved.atPoints());
        StiffEdges stiff = new StiffEdges(placed, dirichletSides);
        Map<Integer, List<DirichletSide>> channels = new TreeMap<>();
        for (DirichletSide dirichlet : Stream.concat(dirichletSides.stream(), stiff.dirichletSides().stream())
                .toList()) {
            int component = dirichlet.essential.component();
            channels.computeIfAbsent(
                            component == Essential.MIXED ? -1 - dirichlet.essential.field() : component,
                            unused -> new ArrayList<>())
                    .add(dirichlet);
        }
        channels.values().forEach(this::choose);
        nitsche = new Nitsche(
                placed,
                dirichletSides.stream().filter(DirichletSide::isWeak).toList(),
                stiff.dirichletSides().stream().filter(DirichletSide::isWeak).toList());
        terms = Stream.concat(stiff.relieved().stream(), nitsche.terms().stream())
                .toList();
    }

    /** A channel is the conditions on one component, or those on a field that mix its components. */
    private void choose(List<DirichletSide> channel) {
        Essential any = channel.get(0).essential;
        int order = Nitsche.order(placed, any.field());
        GluedSpace space = placed.unknowns.space(placed.lowering.firstComponent(any.field()));
        BoundaryCorners corners = new BoundaryCorners(space);
        int first = placed.lowering.firstComponent(any.field());
        int smoothness = placed.smoothness(any.field());
        if (smoothness > 2 && space.continuity() == Continuity.C2) {
            NormalDerivatives.requireStrong(placed, channel, imposition);
            warnings.addAll(corners.hingeWarnings(channel));
            return;
        }
        if (smoothness > 0 && !Nitsche.hasEnergy(placed, any.field())) {
            keepStrong(channel, space, corners);
            return;
        }
        if (order < 2 && channel.stream().anyMatch(dirichlet -> dirichlet.order == 1 && dirichlet.weak)) {
            String name = placed.lowering.fields().get(any.field()).name();
            throw new InputException("The equation for " + name + " is of second order, so its slope is a natural"
                    + " condition. Give it as a term on the edge: with -lap(" + name + ")*test(" + name
                    + ") in the form, that is (dn(" + name + ") - G)*test(" + name + ").");
        }
        if (order == 2) {
            pinEnds(channel);
            warnings.addAll(corners.hingeWarnings(
                    channel.stream().filter(dirichlet -> !dirichlet.weak).toList()));
        }
        List<DirichletSide> answered = channel.stream()
                .filter(dirichlet -> dirichlet.order == order - 1 && !dirichlet.weak)
                .toList();
        // A corner fixes the derivatives up to the energy's order, which harms only a space that shares them.
        boolean shares = space.layout().vertexOrder() >= order;
        Map<Integer, Point> locking = shares || (any.component() == Essential.MIXED && order < 2)
                ? corners.locking(answered, !shares)
                : Map.of();
        // Under a nonlinear flux the penalty follows the iterates. Newton's method often fails on that, so it must be
        // asked for.
        boolean relieves = imposition == Imposition.AUTO && (locking.isEmpty() || hasLinearFlux(first, order));
        for (DirichletSide dirichlet : answered) {
            boolean atLock = locking.containsKey(dirichlet.side.vertex(mesh, 0))
                    || locking.containsKey(dirichlet.side.vertex(mesh, 1));
            dirichlet.weak = imposition == Imposition.NITSCHE || (relieves && atLock);
        }
        if (imposition != Imposition.NITSCHE && !relieves && !locking.isEmpty()) {
            lock(
                    locking.values().iterator().next(),
                    space,
                    imposition == Imposition.STRONG
                            ? "use the boundary method nitsche or auto."
                            : order == 1
                                    ? "use continuity c0, or try the boundary method nitsche."
                                    : "use an element of order 1, or try the boundary method nitsche.");
        }
    }

    private boolean hasLinearFlux(int component, int order) {
        Lowering lowering = placed.lowering;
        Fluxes fluxes = new Fluxes(lowering, placed.integrand(), component);
        int flux =
                order == 2 ? fluxes.ofSlope() : lowering.graph.add(fluxes.ofValue(), fluxes.implied(Symbol.Kind.VALUE));
        return lowering.degreeIn(Symbol::isState, flux) <= 1;
    }

    private void lock(Point corner, GluedSpace space, String remedy) {
        locked = Optional.of(corner);
        warnings.add("Strong boundary conditions lock the " + space.gluing() + " space at " + corner
                + ", a blunt or re-entrant corner or the end of a condition, so the result will be too stiff. To avoid it, "
                + remedy);
    }

    /** A corner at which the conditions stay strong although that locks the space. */
    public Optional<Point> locked() {
        return locked;
    }

    /** Nitsche's method needs an energy. */
    private void keepStrong(List<DirichletSide> channel, GluedSpace space, BoundaryCorners corners) {
        int field = channel.get(0).essential.field();
        String name = placed.lowering.fields().get(field).name();
        int smoothness = placed.smoothness(field);
        String remedy = "write the equation with the highest derivatives of " + name + " against those of test(" + name
                + ")" + (smoothness == 1 ? ", or use continuity c0." : ".");
        channel.stream().filter(dirichlet -> dirichlet.weak).findFirst().ifPresent(dirichlet -> {
            throw new InputException("The condition on " + name + " along " + dirichlet.essential.where()
                    + " needs Nitsche's method, which this form cannot take: " + remedy);
        });
        keptStrong = true;
        if (space.layout().vertexOrder() >= smoothness) {
            corners
                    .locking(
                            channel.stream()
                                    .filter(dirichlet -> dirichlet.order == smoothness - 1)
                                    .toList(),
                            false)
                    .values()
                    .stream()
                    .findFirst()
                    .ifPresent(corner -> lock(corner, space, remedy));
        }
    }

    /** Where a plate's weakly held edge meets a free one, the corner force has no flux to stand in for it. */
    private void pinEnds(List<DirichletSide> channel) {
        Map<List<Object>, Integer> counts = new HashMap<>();
        BiFunction<DirichletSide, Integer, List<Object>> ends =
                (dirichlet, end) -> List.of(dirichlet.side.vertex(mesh, end), dirichlet.essential.weights());
        List<DirichletSide> values =
                channel.stream().filter(dirichlet -> dirichlet.order == 0).toList();
        for (DirichletSide dirichlet : values) {
            counts.merge(ends.apply(dirichlet, 0), 1, Integer::sum);
            counts.merge(ends.apply(dirichlet, 1), 1, Integer::sum);
        }
        for (DirichletSide dirichlet : values) {
            int[] nodes = IntStream.concat(
                            IntStream.of(dirichlet.essential.data()),
                            dirichlet.essential.weights().stream().mapToInt(Integer::intValue))
                    .toArray();
            for (int end = 0; end < 2; end++) {
                if (dirichlet.essential.isTied() && counts.getOrDefault(ends.apply(dirichlet, end), 0) == 1) {
                    throw new InputException(
                            "The condition on " + dirichlet.essential.where() + " holds an unknown number"
                                    + " and ends at a free edge, where a plate's corner force would be lost. Tie a closed line.");
                }
                if (dirichlet.weak
                        && counts.getOrDefault(ends.apply(dirichlet, end), 0) == 1
                        && !placed.lowering.readsNormal(nodes)) {
                    int corner = dirichlet.side.corner(end);
                    points.add(new DirichletPoint(
                            new Location(
                                    dirichlet.side.triangle(),
                                    ReferenceSides.xi(corner, 0),
                                    ReferenceSides.eta(corner, 0)),
                            dirichlet.essential));
                }
            }
        }
    }

    /** Whether Nitsche's method is used anywhere, or was asked for and could be. */
    public boolean usesNitsche() {
        return (imposition == Imposition.NITSCHE && !keptStrong) || !nitsche.isEmpty();
    }

    public Nitsche nitsche() {
        return nitsche;
    }

    public List<String> warnings() {
        return warnings;
    }

    /** New constraints for the seams, the strong conditions and the points. */
    public AffineConstraints constraints() {
        return DirichletConstraints.constraints(
                placed,
                dirichletSides.stream().filter(dirichlet -> !dirichlet.weak).toList(),
                points);
    }

    /** The means to find the values of the fixed unknowns. */
    public BoundaryFit fit(AffineConstraints constraints) {
        Set<Side> strong = dirichletSides.stream()
                .filter(dirichlet -> !dirichlet.weak)
                .map(dirichlet -> dirichlet.side)
                .collect(Collectors.toSet());
        // A plate's weak slopes join the fit: at a slight corner, deflections alone hardly determine the gradient.
        List<DirichletSide> fitted = dirichletSides.stream()
                .filter(dirichlet -> !dirichlet.weak
                        || (dirichlet.order == 1 && strong.contains(dirichlet.side) && !dirichlet.alone))
                .toList();
        return new BoundaryFit(placed, fitted, points, constraints);
    }
}
