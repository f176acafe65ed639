package org.trispline.engine.constrain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.trispline.InputException;
import org.trispline.engine.assemble.global.Unknowns;
import org.trispline.engine.assemble.point.FeValues;
import org.trispline.engine.assemble.point.Probe;
import org.trispline.engine.assemble.point.Side;
import org.trispline.engine.assemble.point.State;
import org.trispline.engine.assemble.sum.DiscreteForm;
import org.trispline.engine.constrain.elimination.ConstraintRow;
import org.trispline.engine.mesh.SeamTurn;
import org.trispline.engine.space.GluedSpace;
import org.trispline.engine.space.Layout;
import org.trispline.engine.space.ReferenceSides;
import org.trispline.engine.space.TriangleMap;
import org.trispline.mesh.Mesh;
import org.trispline.mesh.Seam;
import org.trispline.space.Continuity;
import org.trispline.spline.Bernstein;

/**
 * Joins the two sides of each periodic seam: all that neighbours share across an inner edge, they share across the seam. A
 * vector's first two components turn with the seam; on a surface, those of a field of three.
 */
final class PeriodicConstraints {
    /** A map whose two sides differ by less than this angle closes on itself. */
    private static final double UNTURNED = 1e-2;

    private final DiscreteForm placed;
    private final Unknowns unknowns;
    private final Mesh mesh;
    private final Seam seam;
    private final List<ConstraintRow> constraintRows;

    /** The rows of the turn in physical space, which a map or a surface can make differ from the mesh's. */
    private double[][] rotation = {};

    private double turn = Double.NaN;

    /** Unknowns belong to the numerator of a rational spline, so they scale with its denominator. */
    private double weightRatio = Double.NaN;

    private PeriodicConstraints(DiscreteForm placed, Seam seam, List<ConstraintRow> constraintRows) {
        this.placed = placed;
        this.seam = seam;
        this.constraintRows = constraintRows;
        unknowns = placed.unknowns;
        mesh = unknowns.mesh();
    }

    static List<ConstraintRow> of(DiscreteForm placed) {
        List<ConstraintRow> constraintRows = new ArrayList<>();
        for (Seam seam : placed.unknowns.mesh().seams()) {
            new PeriodicConstraints(placed, seam, constraintRows).join();
        }
        return constraintRows;
    }

    private void join() {
        Probe probe = new Probe(unknowns, placed.evaluation(true), 0);
        rotation = mesh.surface().isPresent() ? new SeamTurn(mesh, seam).matrix() : inPlane(seam.cos(), seam.sin());
        for (int i = 0; i < seam.size(); i++) {
            Side from = Side.of(mesh, seam.fromEdge(i), 0);
            Side to = Side.of(mesh, seam.toEdge(i), 0);
            if (unknowns.geometry().reachesCurve(from.triangle(), from.index())) {
                throw new InputException(
                        "The periodic side '" + seam.fromTag()
                                + "' is curved, and a smooth space can be joined along straight sides only. Use continuity c0, or a map.");
            }
            findTurn(from, to, probe);
            compareWeights(from, to);
            for (int component = 0; component < unknowns.componentCount(); component++) {
                if (unknowns.space(component).continuity() == Continuity.DG) {
                    continue;
                }
                joinVertex(component, from, 0, to);
                joinVertex(component, from, 1, to);
                joinEdge(component, from, to);
            }
        }
    }

    private void findTurn(Side from, Side to, Probe probe) {
        if (unknowns.geometry().isMapped() && probe.on(from, State.steady()).feValues.count > 0) {
            double x = probe.feValues.normalX[0];
            double y = probe.feValues.normalY[0];
            FeValues there = probe.on(to, State.steady()).feValues;
            int last = there.count - 1;
            double angle = last < 0
                    ? 0
                    : Math.atan2(
                            y * there.normalX[last] - x * there.normalY[last],
                            -x * there.normalX[last] - y * there.normalY[last]);
            // One angle for the whole seam, or the constraints of neighbouring edges would differ by the map's error
            // and lock.
            turn = Double.isNaN(turn) ? (Math.abs(angle) < UNTURNED ? 0 : angle) : turn;
            rotation = inPlane(Math.cos(turn), Math.sin(turn));
        }
    }

    private static double[][] inPlane(double cos, double sin) {
        return new double[][] {{cos, -sin}, {sin, cos}};
    }

    private void compareWeights(Side from, Side to) {
        for (double along = 0; along <= 1; along += 0.5) {
            double ratio = weight(to, 1 - along) / weight(from, along);
            weightRatio = Double.isNaN(weightRatio) ? ratio : weightRatio;
            if (Math.abs(ratio / weightRatio - 1) > 1e-9) {
                throw new InputException(
                        "The geometry's weights along '" + seam.fromTag() + "' and '" + seam.toTag()
                                + "' are not in one ratio, so no spline can be periodic there. Give both sides the same weights.");
            }
        }
    }

    private double weight(Side side, double along) {
        TriangleMap map = new TriangleMap(unknowns.geometry());
        map.moveTo(side.triangle());
        map.at(ReferenceSides.xi(side.index(), along), ReferenceSides.eta(side.index(), along));
        return map.weight();
    }

    /** A vertex's unknowns are its derivatives, each order times that power of the vertex's own mesh size. */
    private void joinVertex(int component, Side from, int end, Side to) {
        GluedSpace space = unknowns.space(component);
        Layout layout = space.layout();
        int fromCorner = from.corner(end);
        int toCorner = to.corner(1 - end);
        double ratio = layout.vertexOrder() == 0
                ? 1
                : size(space, to.triangle(), toCorner) / size(space, from.triangle(), fromCorner);
        for (int order = 0; order <= layout.vertexOrder(); order++) {
            int first = Bernstein.index(order, 0);
            for (int inY = 0; inY <= order; inY++) {
                double[] turned = VertexConditions.derivative(order, inY, seam.cos(), seam.sin());
                int[] numbers = unknowns.unknowns(component, to.triangle());
                int start = layout.vertexStart(toCorner) + first;
                ConstraintRow constraintRow = new ConstraintRow()
                        .plus(
                                1,
                                Arrays.copyOfRange(numbers, start, start + order + 1),
                                turned,
                                DirichletConstraints.NEGLIGIBLE);
                finish(
                        constraintRow,
                        component,
                        from.triangle(),
                        layout.vertexStart(fromCorner) + first + inY,
                        weightRatio * Math.pow(ratio, order));
            }
        }
    }

    private static double size(GluedSpace space, int triangle, int corner) {
        TriangleMap map = new TriangleMap(space);
        map.moveTo(triangle);
        return map.vertexSize(corner);
    }

    /** The two triangles walk the edge in opposite directions, and each edge's normal turns left from its lower vertex. */
    private void joinEdge(int component, Side from, Side to) {
        Layout layout = unknowns.space(component).layout();
        boolean sameNormal = seam.image(mesh.edgeVertex(from.edge(mesh), 0)) == mesh.edgeVertex(to.edge(mesh), 0);
        int[] numbers = unknowns.unknowns(component, to.triangle());
        for (int i = 0; i < layout.perEdge(); i++) {
            ConstraintRow constraintRow =
                    new ConstraintRow().plus(numbers[layout.edgeStart(to.index()) + layout.mirrored(i)], 1);
            finish(
                    constraintRow,
                    component,
                    from.triangle(),
                    layout.edgeStart(from.index()) + i,
                    sameNormal || layout.edgeOrder(i) % 2 == 0 ? weightRatio : -weightRatio);
        }
    }

    /** Takes the first side's unknown, times a factor and the Bloch phase, off the second side's combination. */
    private void finish(ConstraintRow constraintRow, int component, int triangle, int local, double factor) {
        int other = placed.lowering.otherPart(component);
        double phase = other == component ? 0 : placed.form.statement.phase(seam);
        subtract(constraintRow, component, triangle, local, factor * Math.cos(phase));
        subtract(constraintRow, other, triangle, local, factor * Math.sin(other > component ? -phase : phase));
        constraintRows.add(constraintRow);
    }

    private void subtract(ConstraintRow constraintRow, int component, int triangle, int local, double factor) {
        int field = placed.lowering.fieldOf(component);
        int size = placed.lowering.fields().get(field).shape().size();
        int place = (component - placed.lowering.firstComponent(field)) % size;
        boolean turns = (mesh.surface().isPresent() ? size == 3 : size > 1) && place < rotation.length;
        int[] all = (turns
                        ? IntStream.range(component - place, component - place + rotation.length)
                        : IntStream.of(component))
                .map(each -> unknowns.unknowns(each, triangle)[local])
                .toArray();
        constraintRow.plus(
                -factor, all, turns ? rotation[place] : new double[] {1}, turns ? DirichletConstraints.NEGLIGIBLE : 0);
    }
}
