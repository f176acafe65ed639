package org.trispline.engine.assemble.point;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.trispline.Point;
import org.trispline.engine.assemble.global.Unknowns;
import org.trispline.engine.lower.Symbol;
import org.trispline.engine.mesh.Poles;
import org.trispline.engine.space.BasisChange;
import org.trispline.engine.space.BasisChanges;
import org.trispline.engine.space.GluedSpace;
import org.trispline.engine.space.Location;
import org.trispline.engine.space.SideTables;
import org.trispline.engine.space.Tables;
import org.trispline.engine.space.Tabulation;
import org.trispline.engine.space.TriangleMap;
import org.trispline.mesh.Mesh;
import org.trispline.spline.Bernstein;

/**
 * One thread's cursor over the nodes of one triangle, one side, or some points. It gives the weights, and the physical
 * derivatives of each component's basis and of the solution there.
 */
public final class FeValues extends PointBatch {
    private static final double COLLAPSED = 1e-11;

    /** How far inside a jump is decided: past the rounding of a mesh file, as shares of the triangle and of the coordinates. */
    private static final double NUDGE = 1e-9;

    private static final double NUDGE_OF_COORDINATES = 1e-10;

    /** The same where a chord stands for the curve on which data jump. */
    private static final double PAST_A_SLIVER = 0.5;

    public double[] weights = {};

    private final Unknowns unknowns;
    private final int order;
    private final boolean needsSize;
    private final TriangleMap geometry;
    private final List<Shapes> shapes = new ArrayList<>();
    private final Shapes lead;
    private final Shapes ofNodes;
    private final ChainRule chainRule;
    /** For the spaces that lack the denominator which the geometry's own has on this triangle. */
    private final ChainRule unweighted;

    private boolean mixesWeights;

    /** By the symbol of a component's value or rate: its jets, once they are known. */
    private final Map<Integer, double[][]> jets = new HashMap<>();

    private @Nullable BitSet slits;
    private boolean overTriangle;

    /** The present side and its tables, if the cursor is on one. */
    private @Nullable Side side;

    private @Nullable SideTables sideTables;
    private @Nullable FeValues far;
    private boolean farKnown;

    /** One space at the present nodes. */
    private final class Shapes {
        final GluedSpace space;
        final TriangleMap map;
        final BasisChanges change;
        final double[] local;

        @Nullable
        Tabulation table;

        /** By derivative, node and shape function; and a bit for each derivative that is up to date. */
        double[][][] jets = {};

        int knownJets;
        boolean changeKnown;

        Shapes(GluedSpace space) {
            this.space = space;
            map = new TriangleMap(space);
            change = new BasisChanges(space.basisChange(), 1);
            local = new double[space.localSize()];
        }

        Tabulation table() {
            if (table == null) {
                table = ofNodes.table().of(map.shapes(), tableOrder());
            }
            return table;
        }
    }

    /** The tables that it is given must belong to {@code nodeSpace}, and have derivatives up to {@code order}. */
    public FeValues(Unknowns unknowns, GluedSpace nodeSpace, int order, boolean needsSize) {
        this.unknowns = unknowns;
        this.order = order;
        this.needsSize = needsSize;
        unknowns.spaces().forEach(space -> shapes.add(new Shapes(space)));
        lead = shapes.get(unknowns.spaces().indexOf(unknowns.geometry()));
        ofNodes = shapes.get(unknowns.spaces().indexOf(nodeSpace));
        geometry = lead.map;
        chainRule = new ChainRule(order);
        unweighted = new ChainRule(order);
    }

    private int tableOrder() {
        return lead.space.isMapped() ? Math.max(order, 1) : order;
    }

    public int triangle() {
        return geometry.triangle();
    }

    /** Moves to a triangle's nodes. Those outside the support's region get no weight. */
    public void moveTo(int triangle, Tables tables, IntegrationDomain support) {
        enter(triangle);
        overTriangle = true;
        Tabulation table = use(tables.of(ofNodes.map));
        for (int node = 0; node < count; node++) {
            place(node);
            triangles[node] = table.regionTriangle(node, triangle);
            weights[node] =
                    support.contains(triangles[node]) ? table.weight(node) * Math.abs(geometry.determinant()) : 0;
            insideX[node] = x[node];
            insideY[node] = y[node];
        }
    }

    /** Moves to a side's nodes. A side that a map or a surface shrinks to a point has none. */
    public void moveTo(Side side, SideTables tables) {
        enter(side.triangle());
        this.side = side;
        sideTables = tables;
        int edge = side.edge(unknowns.mesh());
        Tabulation table = use(tables.of(ofNodes.map, side.index()));
        if (Poles.isPole(unknowns.mesh(), edge)) {
            count = 0;
        }
        for (int node = 0; node < count; node++) {
            place(node);
            Point tangent = geometry.pushForward(table.tangentXi(node), table.tangentEta(node));
            double length = Math.sqrt(tangent.x() * tangent.x() + tangent.y() * tangent.y());
            if (!(length > COLLAPSED * Math.sqrt(geometry.stretch())) || geometry.determinant() == 0) {
                count = 0;
                return;
            }
            double outward = Math.signum(geometry.determinant()) / length;
            normalX[node] = outward * tangent.y();
            normalY[node] = -outward * tangent.x();
            weights[node] = table.weight(node) * length;
            nudge(table, node, unknowns.mesh().isChord(edge) ? PAST_A_SLIVER : 0);
        }
        twoSided = !unknowns.mesh().isBoundary(edge) || slits().get(edge);
    }

    /** Moves to points in a triangle's affine coordinates, each of weight one. */
    public void moveTo(int triangle, double[] xi, double[] eta) {
        enter(triangle);
        Tabulation table = use(new Tabulation(ofNodes.map.shapes(), tableOrder(), xi, eta, new double[xi.length]));
        for (int node = 0; node < count; node++) {
            place(node);
            weights[node] = 1;
            nudge(table, node, 0);
        }
    }

    public void moveTo(Location point) {
        moveTo(point.triangle(), new double[] {point.xi()}, new double[] {point.eta()});
    }

    private void enter(int triangle) {
        for (Shapes one : shapes) {
            one.map.moveTo(triangle);
            one.table = null;
            one.knownJets = 0;
            one.changeKnown = false;
        }
        jets.clear();
        twoSided = false;
        overTriangle = false;
        side = null;
        farKnown = false;
    }

    @Override
    public FeValues far() {
        FeValues other = far == null ? new FeValues(unknowns, ofNodes.space, order, needsSize) : far;
        far = other;
        if (!farKnown) {
            other.moveTo(Objects.requireNonNull(side).farSide(unknowns), Objects.requireNonNull(sideTables));
            other.twoSided = true;
            twoSided = true;
            farKnown = true;
        }
        return other;
    }

    @Override
    int onSeam(int seam) {
        return side == null ? 0 : unknowns.adjacent().onSeam(side.triangle(), side.index(), seam);
    }

    private Tabulation use(Tabulation table) {
        ofNodes.table = table;
        resize(table.points());
        weights = weights.length < count ? new double[count] : weights;
        Arrays.fill(triangles, 0, count, triangle());
        if (needsSize) {
            Arrays.fill(size, 0, count, sizeOf(geometry));
        }
        chainRule.resize(geometry.isCurved() ? count : 1);
        mixesWeights = geometry.isRational() && !unknowns.areWeighted(triangle());
        unweighted.resize(mixesWeights ? count : 0);
        return table;
    }

    private void place(int node) {
        geometry.at(lead.space.isMapped() ? lead.table() : ofNodes.table(), node);
        x[node] = geometry.x();
        y[node] = geometry.y();
        if (node == 0 || geometry.isCurved()) {
            chainRule.load(geometry, node, geometry.isRational());
        }
        if (mixesWeights) {
            unweighted.load(geometry, node, false);
        }
    }

    private void nudge(Tabulation table, int node, double least) {
        Point inwards = geometry.pushForward(1.0 / 3 - table.xi(node), 1.0 / 3 - table.eta(node));
        double reach = Math.abs(inwards.x()) + Math.abs(inwards.y());
        double share = Math.min(
                1e-3,
                NUDGE + NUDGE_OF_COORDINATES * (Math.abs(x[node]) + Math.abs(y[node])) / (reach + Double.MIN_NORMAL));
        insideX[node] = x[node] + Math.max(share, least) * inwards.x();
        insideY[node] = y[node] + Math.max(share, least) * inwards.y();
    }

    /** The boundary edges that lie on another one. */
    private BitSet slits() {
        if (slits == null) {
            BitSet found = new BitSet();
            Mesh mesh = unknowns.mesh();
            Map<List<Double>, Integer> byMidpoint = new HashMap<>();
            for (int edge : mesh.edges("all")) {
                int a = mesh.edgeVertex(edge, 0);
                int b = mesh.edgeVertex(edge, 1);
                Integer twin = byMidpoint.put(List.of(mesh.x(a) + mesh.x(b) + 0.0, mesh.y(a) + mesh.y(b) + 0.0), edge);
                if (twin != null) {
                    found.set(twin);
                    found.set(edge);
                }
            }
            slits = found;
        }
        return slits;
    }

    /** The sum of the weights: an area or a length. */
    public double measure() {
        double sum = 0;
        for (int node = 0; node < count; node++) {
            sum += weights[node];
        }
        return sum;
    }

    /** The integral of values at the nodes. */
    public double integral(double[] values) {
        double sum = 0;
        for (int node = 0; node < count; node++) {
            sum += weights[node] == 0 ? 0 : weights[node] * values[node];
        }
        return sum;
    }

    @Override
    public double[] row(int symbol, State state) {
        int whole = Symbol.of(Symbol.kind(symbol), Symbol.index(symbol), 0, 0);
        return jets.computeIfAbsent(whole, key -> jetsOf(Symbol.index(key), state.coefficients(key)))[
                Symbol.jet(symbol)];
    }

    /** Makes the cursor read the solution anew, for another state at the same nodes. */
    public void forgetState() {
        jets.clear();
        if (far != null) {
            far.forgetState();
        }
    }

    private double[][] jetsOf(int component, double[] coefficients) {
        Shapes own = shapes.get(unknowns.spaceIndex(component));

        own.map.gather(coefficients, own.local);
        double[] reference = new double[own.table().length()];
        own.table().evaluate(own.local, reference);
        return chainRuleOf(own).apply(reference, own.table().points());
    }

    private ChainRule chainRuleOf(Shapes own) {
        return mixesWeights && !own.map.isRational() ? unweighted : chainRule;
    }

    /**
     * One physical derivative of a component's functions, by node and function, for a sum that {@link #toBasis} finishes.
     * Over a triangle they are the shape functions, as one change of basis is cheaper than one at each node. Elsewhere
     * they are the basis, whose zeros on a side must be exact under a huge coefficient.
     */
    public double[][] shapes(int component, int jet) {
        Shapes own = shapes.get(unknowns.spaceIndex(component));
        if ((own.knownJets >> jet & 1) == 0) {
            if (own.jets.length == 0 || own.jets[0].length < count) {
                own.jets = new double[Bernstein.count(order)][count][own.local.length];
            }
            chainRuleOf(own).applyToShapes(own.table(), count, jet, own.jets[jet]);
            for (int node = 0; node < count && !overTriangle; node++) {
                changeBasis(own, own.jets[jet][node]);
            }
            own.knownJets |= 1 << jet;
        }
        return own.jets[jet];
    }

    /** The same for the symbol of a test or trial function, which may be on the far side. */
    public double[][] shapes(int symbol) {
        if (!Symbol.isFar(symbol)) {
            return shapes(Symbol.index(symbol), Symbol.jet(symbol));
        }
        double[][] backwards = far().shapes(Symbol.across(symbol));
        double[][] forwards = new double[count][];
        Arrays.setAll(forwards, node -> backwards[count - 1 - node]);
        return forwards;
    }

    /** Turns a sum of {@link #shapes} into that of the component's basis functions. */
    public void toBasis(int component, double[] values) {
        if (overTriangle) {
            changeBasis(shapes.get(unknowns.spaceIndex(component)), values);
        }
    }

    private static void changeBasis(Shapes own, double[] values) {
        BasisChange pattern = own.space.basisChange();
        if (pattern.isIdentity()) {
            return;
        }
        if (!own.changeKnown) {
            own.change.load(own.map, 0);
            own.change.fill(1);
            own.changeKnown = true;
        }
        System.arraycopy(values, 0, own.local, 0, values.length);
        Arrays.fill(values, 0);
        double[][] entries = own.change.entries;
        for (int entry = 0; entry < entries.length; entry++) {
            values[pattern.column(entry)] += entries[entry][0] * own.local[pattern.row(entry)];
        }
    }

    /** One physical derivative of each of a component's basis functions at a node, as a new array. */
    public double[] basis(int component, int jet, int node) {
        double[] values = shapes(component, jet)[node].clone();
        toBasis(component, values);
        return values;
    }
}
