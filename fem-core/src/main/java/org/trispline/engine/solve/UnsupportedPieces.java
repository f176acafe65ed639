package org.trispline.engine.solve;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.trispline.InputException;
import org.trispline.Point;
import org.trispline.engine.assemble.point.State;
import org.trispline.engine.assemble.sum.Assembly;
import org.trispline.engine.constrain.DirichletPoint;
import org.trispline.engine.constrain.DirichletSide;
import org.trispline.engine.constrain.VertexConditions;
import org.trispline.engine.graph.Graph;
import org.trispline.engine.graph.Op;
import org.trispline.engine.lower.FarSide;
import org.trispline.engine.lower.Lowering;
import org.trispline.engine.lower.Symbol;
import org.trispline.engine.space.GluedSpace;
import org.trispline.engine.space.ReferenceSides;
import org.trispline.mesh.Mesh;

/** Finds the connected pieces of a domain that nothing holds against motion without energy. */
final class UnsupportedPieces {
    /** The share of its length by which a line of supports must bend to hold a plate. */
    private static final double BENT = VertexConditions.STRAIGHT_HINGE;

    private UnsupportedPieces() {}

    /** The pieces on which none of these terms couples a component's value with the value of any test function. */
    static BitSet loosePieces(Discretisation discrete, List<Assembly.Placed> terms, int component, State state) {
        Lowering lowering = discrete.lowering;
        Graph graph = lowering.graph;
        BitSet loose = allPieces(discrete.unknowns.mesh());
        IntUnaryOperator strength = term -> IntStream.range(0, lowering.componentCount())
                .map(test -> lowering.partial(term, Symbol.of(Symbol.Kind.TEST, test, 0, 0)))
                .map(factor -> lowering.partial(factor, Symbol.of(Symbol.Kind.VALUE, component, 0, 0)))
                .reduce(graph.zero, (sum, coefficient) -> graph.add(sum, graph.apply(Op.ABS, coefficient)));
        clearWhereActing(discrete, terms, strength, state, loose);
        return loose;
    }

    private static BitSet allPieces(Mesh mesh) {
        BitSet all = new BitSet();
        all.set(0, mesh.pieceCount());
        return all;
    }

    /** Clears the pieces on which a term has some strength, which {@code ofTerm} gives for its node. */
    private static void clearWhereActing(
            Discretisation discrete, List<Assembly.Placed> terms, IntUnaryOperator ofTerm, State state, BitSet loose) {
        Graph graph = discrete.lowering.graph;
        for (Assembly.Placed one : terms) {
            int strength = loose.isEmpty()
                    ? graph.zero
                    : ofTerm.applyAsInt(
                            new FarSide(discrete.lowering).joined(one.term().node()));
            if (strength != graph.zero
                    && graph.isConstant(strength)
                    && one.support().isDomain()) {
                loose.clear();
            } else if (strength != graph.zero) {
                double[] shares = discrete.assembly.integral(one.term().with(strength), one.support(), state);
                IntStream.range(0, shares.length)
                        .filter(triangle -> shares[triangle] != 0)
                        .forEach(
                                triangle -> loose.clear(discrete.unknowns.mesh().piece(triangle)));
            }
        }
    }

    /** Refuses a plate that can move as a rigid body. Round-off could hide that from the solver. */
    static void requireHeldPlate(Discretisation discrete, State state) {
        Mesh mesh = discrete.unknowns.mesh();
        if (discrete.lowering.componentCount() > 1
                || discrete.order() < 2
                || !mesh.seams().isEmpty()) {
            return;
        }
        BitSet loose = allPieces(mesh);
        BitSet guided = new BitSet();
        Map<Integer, List<Point>> supports = new HashMap<>();
        GluedSpace space = discrete.unknowns.geometry();
        for (DirichletSide dirichlet : discrete.conditions.dirichletSides) {
            int triangle = dirichlet.side.triangle();
            guided.set(mesh.piece(triangle), guided.get(mesh.piece(triangle)) || dirichlet.order == 1);
            for (double along = 0; along <= 1 && dirichlet.order == 0; along += 0.5) {
                supports.computeIfAbsent(mesh.piece(triangle), unused -> new ArrayList<>())
                        .add(space.point(
                                triangle,
                                ReferenceSides.xi(dirichlet.side.index(), along),
                                ReferenceSides.eta(dirichlet.side.index(), along)));
            }
        }
        discrete.conditions.points.stream()
                .filter(DirichletPoint::isSupport)
                .forEach(point -> supports.computeIfAbsent(
                                mesh.piece(point.place().triangle()), unused -> new ArrayList<>())
                        .add(point.essential().where().point()));
        supports.forEach((piece, points) -> loose.set(piece, !guided.get(piece) && isStraight(points)));
        loose.and(loose.isEmpty() ? loose : loosePieces(discrete, discrete.placed.terms, 0, state));
        clearWhereActing(discrete, discrete.placed.terms, term -> discrete.placed.strength(term, 0, 1), state, loose);
        if (!loose.isEmpty()) {
            throw new InputException("The plate" + describe(space, loose.nextSetBit(0), "'s piece at ")
                    + " is free to move as a rigid body, so its deflection under"
                    + " load is not defined. Clamp an edge, or support edges or points that do not lie on one line.");
        }
    }

    /** The words and a point of the piece, if the mesh has several. */
    static String describe(GluedSpace space, int piece, String words) {
        Mesh mesh = space.mesh();
        int triangle = IntStream.range(0, mesh.triangleCount())
                .filter(t -> mesh.piece(t) == piece)
                .findFirst()
                .orElseThrow();
        return mesh.pieceCount() > 1 ? words + space.point(triangle, 1.0 / 3, 1.0 / 3) : "";
    }

    private static boolean isStraight(List<Point> points) {
        Point first = points.get(0);
        Point far = first;
        for (Point point : points) {
            far = point.distance(first) > far.distance(first) ? point : far;
        }
        double dx = far.x() - first.x();
        double dy = far.y() - first.y();
        return points.stream()
                .allMatch(point -> Math.abs(dx * (point.y() - first.y()) - dy * (point.x() - first.x()))
                        <= BENT * (dx * dx + dy * dy));
    }
}
