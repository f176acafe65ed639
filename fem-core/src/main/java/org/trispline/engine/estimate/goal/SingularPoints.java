package org.trispline.engine.estimate.goal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trispline.Point;
import org.trispline.engine.assemble.point.Probe;
import org.trispline.engine.assemble.point.Side;
import org.trispline.engine.assemble.point.State;
import org.trispline.engine.assemble.sum.DiscreteForm;
import org.trispline.engine.constrain.BoundaryCorners;
import org.trispline.engine.constrain.DirichletConditions;
import org.trispline.engine.constrain.DirichletPoint;
import org.trispline.engine.constrain.DirichletSide;
import org.trispline.engine.constrain.VertexConditions;
import org.trispline.engine.lower.Lowering;
import org.trispline.engine.lower.Symbol;
import org.trispline.engine.lower.weak.Essential;
import org.trispline.engine.mesh.Poles;
import org.trispline.engine.space.GluedSpace;
import org.trispline.engine.space.Location;
import org.trispline.engine.space.ReferenceSides;
import org.trispline.engine.space.TriangleMap;
import org.trispline.form.Where;
import org.trispline.mesh.Mesh;
import org.trispline.mesh.Seam;

/** Finds the corners, the changes of condition, the ends of inner lines, and the point loads and supports of a form. */
public final class SingularPoints {
    /** Above this exponent a corner is no worse than a right angle. */
    private static final double REGULAR = 0.99;

    /** A smaller bend between curved edges is put down to the curves' approximation. */
    private static final double SMOOTH_CURVE = 0.02;

    /** Fixed values are read this share of a side from its ends, and jump if they differ by the second share of the largest. */
    private static final double BESIDE = 1e-7;

    private static final double LEAST_JUMP = 1e-5;

    /** A side has a bit for each normal derivative that it holds. This is the value's. */
    private static final int VALUE = 1;

    private final GluedSpace space;
    private final Mesh mesh;
    private final TriangleMap map;
    private final BitSet joined = new BitSet();
    private final Map<Integer, SingularPoint> byVertex = new LinkedHashMap<>();

    private SingularPoints(GluedSpace space) {
        this.space = space;
        mesh = space.mesh();
        map = new TriangleMap(space);
        for (Seam seam : mesh.seams()) {
            IntStream.range(0, seam.size()).forEach(i -> {
                joined.set(seam.fromEdge(i));
                joined.set(seam.toEdge(i));
            });
        }
    }

    public static List<SingularPoint> of(DiscreteForm placed, double time) {
        DirichletConditions dirichletSides = new DirichletConditions(placed);
        return Stream.concat(
                        atVertices(placed, dirichletSides.onSides(), time).stream(),
                        atPoints(placed, dirichletSides.atPoints()).stream())
                .toList();
    }

    /** The vertices, each with the least exponent that any component has there. */
    private static List<SingularPoint> atVertices(
            DiscreteForm placed, List<DirichletSide> dirichletSides, double time) {
        SingularPoints found = new SingularPoints(placed.unknowns.geometry());
        for (int component = 0; component < placed.lowering.componentCount(); component++) {
            Map<Integer, Integer> held = new TreeMap<>();
            for (DirichletSide dirichlet : dirichletSides) {
                if (dirichlet.touches(component, placed.lowering)) {
                    held.merge(dirichlet.side.edge(found.mesh), VALUE << dirichlet.order, (a, b) -> a | b);
                }
            }
            if (placed.orderOfComponent(component) > 0) {
                found.addCorners(held, placed.orderOfComponent(component));
                found.addEnds(held.keySet());
            }
        }
        found.addJumps(placed, dirichletSides, time);
        return List.copyOf(found.byVertex.values());
    }

    /** The loads and the supports. Under them, a plate's error goes as h²; a membrane's energy is infinite. */
    private static List<SingularPoint> atPoints(DiscreteForm placed, List<DirichletPoint> points) {
        Stream<Where> loads = placed.terms.stream()
                .filter(one -> one.support().dimension() == 0)
                .map(one -> one.term().where());
        Stream<Where> supports = points.stream()
                .filter(DirichletPoint::isSupport)
                .map(point -> point.essential().where());
        return Stream.concat(loads, supports)
                .map(Where::point)
                .distinct()
                .map(place -> new SingularPoint(
                        place,
                        SingularPoint.NO_VERTEX,
                        placed.unknowns.geometry().locate(place.x(), place.y()).triangle(),
                        Math.PI,
                        1,
                        false,
                        false))
                .toList();
    }

    /** Walks around the first vertex of each boundary side, as far as the next boundary or held edge, and on from there. */
    private void addCorners(Map<Integer, Integer> held, int order) {
        for (int start : mesh.edges("all")) {
            Side side = Side.of(mesh, start, 0);
            int from = start;
            double angle = 0;
            while (true) {
                angle += angle(side);
                int to = mesh.edge(side.triangle(), (side.index() + 2) % 3);
                if (mesh.isBoundary(to) || held.containsKey(to)) {
                    int first = held.getOrDefault(from, 0);
                    int second = held.getOrDefault(to, 0);
                    double bend = mesh.isCurvedEdge(from) && mesh.isCurvedEdge(to)
                            ? SMOOTH_CURVE
                            : VertexConditions.STRAIGHT_HINGE;
                    double rounded = Math.abs(angle - Math.PI) <= bend ? Math.PI : angle;
                    if (!joined.get(from) && !joined.get(to) && !Poles.isPole(mesh, from) && !Poles.isPole(mesh, to)) {
                        add(side, rounded, exponent(order, first, second, rounded), ((first | second) & VALUE) != 0);
                    }
                    from = to;
                    angle = 0;
                }
                if (mesh.isBoundary(to)) {
                    break;
                }
                side = Side.of(mesh, to, mesh.edgeTriangle(to, 0) == side.triangle() ? 1 : 0);
            }
        }
    }

    /** Where fixed values jump the energy is infinite, but other numbers converge as they do at a crack. */
    private void addJumps(DiscreteForm placed, List<DirichletSide> dirichletSides, double time) {
        Lowering lowering = placed.lowering;
        if (dirichletSides.stream().allMatch(dirichlet -> dirichlet.essential.data() == lowering.graph.zero)) {
            return;
        }
        IdentityHashMap<Essential, Probe> probes = new IdentityHashMap<>();
        Map<List<Integer>, DoubleSummaryStatistics> values = new LinkedHashMap<>();
        Map<List<Integer>, Side> leaving = new LinkedHashMap<>();
        for (DirichletSide dirichlet : dirichletSides) {
            Essential essential = dirichlet.essential;
            boolean plain = essential.component() != Essential.MIXED
                    && !lowering.reads(symbol -> !isOfPlaceOrTime(symbol, lowering), essential.data());
            for (int end = 0; end < 2 && plain; end++) {
                List<Integer> key =
                        List.of(dirichlet.essential.component(), dirichlet.order, dirichlet.side.vertex(mesh, end));
                double along = Math.abs(end - BESIDE);
                Location near = space.place(
                        dirichlet.side.triangle(),
                        ReferenceSides.xi(dirichlet.side.index(), along),
                        ReferenceSides.eta(dirichlet.side.index(), along));
                Probe probe = probes.computeIfAbsent(
                        essential, any -> new Probe(placed.unknowns, placed.evaluation(false, essential.data()), 0));
                values.computeIfAbsent(key, unused -> new DoubleSummaryStatistics())
                        .accept(probe.at(near, State.at(time, time)).result(0)[0]);
                if (end == 0) {
                    leaving.put(key, dirichlet.side);
                }
            }
        }
        double largest = values.values().stream()
                .mapToDouble(at -> Math.max(at.getMax(), -at.getMin()))
                .max()
                .orElse(0);
        leaving.forEach((key, side) -> {
            DoubleSummaryStatistics at = Objects.requireNonNull(values.get(key));
            if (at.getMax() - at.getMin() > LEAST_JUMP * largest) {
                add(side, Math.PI, 0.5, true);
                byVertex.computeIfPresent(side.vertex(mesh, 0), (vertex, known) -> known.withJump());
            }
        });
    }

    private static boolean isOfPlaceOrTime(int symbol, Lowering lowering) {
        return Symbol.kind(symbol) == Symbol.Kind.TIME || lowering.isGeometry(symbol);
    }

    /** A held line that ends inside the domain is as singular as a crack. */
    private void addEnds(Set<Integer> held) {
        Map<Integer, List<Side>> leaving = new TreeMap<>();
        held.stream()
                .filter(edge -> !mesh.isBoundary(edge))
                .flatMap(edge -> Stream.of(Side.of(mesh, edge, 0), Side.of(mesh, edge, 1)))
                .forEach(side -> leaving.computeIfAbsent(side.vertex(mesh, 0), unused -> new ArrayList<>())
                        .add(side));
        Arrays.stream(mesh.edges("all"))
                .forEach(edge -> leaving.remove(Side.of(mesh, edge, 0).vertex(mesh, 0)));
        leaving.values().stream()
                .filter(sides -> sides.size() == 1)
                .forEach(sides -> add(sides.get(0), Math.PI, 0.5, true));
    }

    private void add(Side side, double angle, double exponent, boolean held) {
        if (exponent < REGULAR) {
            int vertex = side.vertex(mesh, 0);
            Point place = space.isMapped()
                    ? space.point(
                            side.triangle(), ReferenceSides.xi(side.index(), 0), ReferenceSides.eta(side.index(), 0))
                    : mesh.point(vertex);
            byVertex.merge(
                    vertex,
                    new SingularPoint(place, vertex, side.triangle(), angle, exponent, held, false),
                    (known, other) -> known.exponent() <= other.exponent() ? known : other);
        }
    }

    /**
     * Between like conditions the first wave across the corner is a half, and between unlike ones a quarter. Hinges and
     * guides also admit r² times a harmonic function, so that every wave near r¹ is nearly as singular as can be.
     */
    static double exponent(int order, int first, int second, double angle) {
        double step = Math.PI / angle;
        double lowest = first == second ? step : step / 2;
        int all = (VALUE << order) - 1;
        if (order == 1 || first % all == 0 || second % all == 0) {
            return lowest;
        }
        return IntStream.range(0, 4 * (order - 1))
                .mapToDouble(wave -> Math.abs(lowest + wave * step - (order - 1)))
                .filter(distance -> distance > VertexConditions.STRAIGHT_HINGE / 4)
                .min()
                .orElseThrow();
    }

    /** The physical angle at the side's first corner. */
    private double angle(Side side) {
        return BoundaryCorners.between(
                mesh,
                side.vertex(mesh, 0),
                direction(side, side.index(), 1),
                direction(side, (side.index() + 2) % 3, -1));
    }

    /** In which one of the triangle's sides, or its reverse, leaves that corner. */
    private Point direction(Side corner, int index, int sign) {
        int edge = mesh.edge(corner.triangle(), index);
        if (!space.isMapped() && mesh.isCurvedEdge(edge)) {
            // A curve's derivative may vanish at its very end.
            boolean atStart = mesh.edgeVertex(edge, 0) == corner.vertex(mesh, 0);
            Point tangent = mesh.edgeTangent(edge, atStart ? 1e-9 : 1 - 1e-9);
            return atStart ? tangent : new Point(-tangent.x(), -tangent.y());
        }
        map.moveTo(corner.triangle());
        map.at(ReferenceSides.xi(corner.index(), 0), ReferenceSides.eta(corner.index(), 0));
        return map.pushForward(sign * ReferenceSides.along(index)[0], sign * ReferenceSides.along(index)[1]);
    }
}
