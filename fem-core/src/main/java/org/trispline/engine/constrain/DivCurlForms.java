package org.trispline.engine.constrain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.trispline.InputException;
import org.trispline.Point;
import org.trispline.engine.assemble.point.Evaluation;
import org.trispline.engine.assemble.point.ReferencePoints;
import org.trispline.engine.assemble.point.Side;
import org.trispline.engine.assemble.point.State;
import org.trispline.engine.assemble.sum.DiscreteForm;
import org.trispline.engine.lower.Lowering;
import org.trispline.engine.lower.Symbol;
import org.trispline.engine.lower.weak.Couplings;
import org.trispline.engine.lower.weak.SplitTerm;
import org.trispline.engine.space.GluedSpace;
import org.trispline.engine.space.ReferenceSides;
import org.trispline.engine.support.Rows;
import org.trispline.form.Where;
import org.trispline.mesh.Mesh;

/**
 * Refuses the forms whose solutions nodal elements cannot find. These are continuous in every component, so they converge
 * within H1, and a form that bounds only the curl or the divergence of a vector may have its solution outside.
 */
public final class DivCurlForms {
    private static final int SAMPLES = 64;
    private static final double ROUND_OFF = 1e-13;

    /** By how much a corner must pass its critical angle. Curved triangles leave kinks in a smooth boundary. */
    private static final double CLEAR = 1e-3;

    private static final double CLEAR_ON_CURVES = 0.1;

    private static final String REASON =
            " Nodal elements, such as all of these, cannot solve Maxwell's equations or their"
                    + " like: they give spurious modes, or converge to another field. Write the equation for a scalar potential,"
                    + " or for the component across the plane.";

    private final DiscreteForm placed;
    private final Lowering lowering;
    private final List<DirichletSide> dirichletSides;
    private final Couplings jacobian;

    /** What the highest terms see of the gradient of two components. */
    private enum Principal {
        CURL,
        DIVERGENCE,
        BOTH,
        OTHER
    }

    private DivCurlForms(DiscreteForm placed, ImposedConditions conditions) {
        this.placed = placed;
        lowering = placed.lowering;
        dirichletSides = conditions.dirichletSides;
        jacobian = SplitTerm.residual(placed.terms.get(0).term().with(placed.integrand()), lowering)
                .derivative();
    }

    /** {@code forModes} says that eigenvalues are sought, which spurious modes spoil more easily than a solution. */
    public static void refuse(DiscreteForm placed, ImposedConditions conditions, boolean forModes) {
        int count = placed.lowering.componentCount();
        if (count == 1) {
            return;
        }
        DivCurlForms forms = new DivCurlForms(placed, conditions);
        for (int first = 0; first < count; first++) {
            for (int second = first + 1; second < count; second++) {
                forms.check(new int[] {first, second}, forModes);
            }
        }
    }

    private void check(int[] pair, boolean forModes) {
        Principal principal = principal(pair);
        if (principal == Principal.OTHER) {
            return;
        }
        int field = lowering.fieldOf(pair[0]);
        String name = field == lowering.fieldOf(pair[1])
                ? lowering.fields().get(field).name()
                : "[" + lowering.nameOf(pair[0]) + ", " + lowering.nameOf(pair[1]) + "]";
        Map<Side, List<DirichletSide>> bySide = heldSides(pair);
        // In a mixed form, another field may bound what the highest terms do not.
        boolean spurious = !isMixed(pair)
                || (forModes
                        && principal == Principal.CURL
                        && bySide.values().stream().anyMatch(own -> own.size() < 2));
        if (principal != Principal.BOTH && spurious) {
            throw new InputException("The form's highest terms hold only the "
                    + (principal == Principal.CURL ? "curl" : "divergence") + " of " + name + "." + REASON);
        }
        if (principal != Principal.DIVERGENCE) {
            singularCorner(pair, bySide).ifPresent(corner -> {
                throw new InputException("The form's highest terms hold only the curl and the divergence of " + name
                        + ", which is not wholly fixed at " + corner + ", a re-entrant corner or a change of"
                        + " condition. Its gradient has no finite energy there." + REASON);
            });
        }
    }

    /** Whether a derivative of the pair meets another component, or the other way round. */
    private boolean isMixed(int[] pair) {
        IntPredicate own = symbol -> IntStream.of(pair)
                .anyMatch(one -> Symbol.index(symbol) == one || Symbol.index(symbol) == lowering.otherPart(one));
        return jacobian.entries().stream()
                .anyMatch(entry -> own.test(entry.test()) != own.test(entry.trial())
                        && Symbol.order(entry.test()) + Symbol.order(entry.trial()) > 0);
    }

    /** It is judged by its values, so its spelling does not matter. */
    private Principal principal(int[] pair) {
        int[] nodes = new int[16];
        Arrays.setAll(
                nodes,
                i -> lowering.replace(
                        jacobian.between(slope(Symbol.Kind.TEST, pair, i / 4), slope(Symbol.Kind.VALUE, pair, i % 4)),
                        symbol -> Symbol.kind(symbol) == Symbol.Kind.RATE_FACTOR ? lowering.graph.one : Symbol.NONE));
        boolean coupled = IntStream.of(2, 3, 6, 7).anyMatch(i -> nodes[i] != lowering.graph.zero);
        if (!coupled || Arrays.stream(pair).anyMatch(one -> placed.smoothness(lowering.fieldOf(one)) != 1)) {
            return Principal.OTHER;
        }
        int triangles = placed.unknowns.mesh().triangleCount();
        ReferencePoints centres =
                new ReferencePoints(placed.unknowns.geometry(), placed.evaluation(false, nodes), SAMPLES + 1);
        for (int triangle = 0; triangle < triangles; triangle += 1 + triangles / SAMPLES) {
            centres.add(triangle, 1.0 / 3, 1.0 / 3);
        }
        Evaluation.Worker values = centres.evaluate(State.steady());
        List<double[]> widest = List.of();
        for (int point = 0; point < centres.count; point++) {
            double[][] rows = new double[4][4];
            for (int i = 0; i < nodes.length; i++) {
                rows[i / 4][i % 4] = values.result(i)[point];
            }
            List<double[]> seen = span(rows);
            widest = seen.size() > widest.size() ? seen : widest;
        }
        return classify(widest);
    }

    private static int slope(Symbol.Kind kind, int[] pair, int entry) {
        return Symbol.ofJet(kind, pair[entry / 2], 1 + entry % 2);
    }

    /** An orthonormal basis of the rows, by Gram–Schmidt with pivoting. It overwrites them. */
    private static List<double[]> span(double[][] rows) {
        List<double[]> basis = new ArrayList<>();
        double least = 0;
        while (basis.size() < rows.length) {
            double[] longest = Collections.max(List.of(rows), Comparator.comparingDouble(row -> Rows.dot(row, row)))
                    .clone();
            double length = Math.sqrt(Rows.dot(longest, longest));
            if (!(length > least)) {
                break;
            }
            least = Math.max(least, ROUND_OFF * length);
            Rows.scale(1 / length, longest, longest, longest.length);
            Arrays.stream(rows).forEach(row -> Rows.addScaled(-Rows.dot(row, longest), longest, row));
            basis.add(longest);
        }
        return basis;
    }

    /** As 2 × 2 matrices, the curl, the divergence and all their sums have a positive determinant. No shear strain does. */
    private static Principal classify(List<double[]> seen) {
        if (seen.isEmpty() || seen.size() > 2) {
            return Principal.OTHER;
        }
        double[] a = seen.get(0);
        double[] b = seen.get(seen.size() - 1);
        if (!(determinant(a, a) > 1e-9)) {
            return Principal.OTHER;
        }
        if (seen.size() == 1) {
            return Math.abs(a[1] - a[2]) > Math.abs(a[0] + a[3]) ? Principal.CURL : Principal.DIVERGENCE;
        }
        return determinant(a, a) * determinant(b, b) - Math.pow(determinant(a, b), 2) > 1e-9
                ? Principal.BOTH
                : Principal.OTHER;
    }

    /** The determinant as a bilinear form. */
    private static double determinant(double[] a, double[] b) {
        return (a[0] * b[3] + a[3] * b[0] - a[1] * b[2] - a[2] * b[1]) / 2;
    }

    /** The boundary's sides and the held ones inside, each with its conditions on the pair. */
    private Map<Side, List<DirichletSide>> heldSides(int[] pair) {
        Mesh mesh = placed.unknowns.mesh();
        Map<Side, List<DirichletSide>> bySide = new LinkedHashMap<>();
        Arrays.stream(Where.BOUNDARY.edges(mesh))
                .forEach(edge -> bySide.put(Side.of(mesh, edge, 0), new ArrayList<>()));
        dirichletSides.stream()
                .filter(dirichlet -> dirichlet.touches(pair[0], lowering) || dirichlet.touches(pair[1], lowering))
                .forEach(dirichlet -> bySide.computeIfAbsent(dirichlet.side, unused -> new ArrayList<>())
                        .add(dirichlet));
        return bySide;
    }

    /** Where the condition turns from tangential to normal, the solution behaves as in a corner of twice the angle. */
    private Optional<Point> singularCorner(int[] pair, Map<Side, List<DirichletSide>> bySide) {
        GluedSpace space = placed.unknowns.geometry();
        BoundaryCorners corners = new BoundaryCorners(space);
        Map<Integer, Side> arriving = new HashMap<>();
        bySide.keySet().forEach(side -> arriving.put(side.vertex(space.mesh(), 1), side));
        for (Side side : bySide.keySet()) {
            Side before = arriving.getOrDefault(side.vertex(space.mesh(), 0), side);
            List<DirichletSide> here = Objects.requireNonNull(bySide.get(side));
            List<DirichletSide> there = Objects.requireNonNull(bySide.get(before));
            boolean turns = here.size() == 1
                    && there.size() == 1
                    && isNormal(pair, here.get(0)) != isNormal(pair, there.get(0));
            boolean curved = space.isCurved(side.triangle()) || space.isCurved(before.triangle());
            if ((here.size() < 2 || there.size() < 2)
                    && corners.angle(side.triangle(), side.corner(0))
                            > (turns ? Math.PI / 2 : Math.PI) + (curved ? CLEAR_ON_CURVES : CLEAR)) {
                return Optional.of(point(side, 0));
            }
        }
        return Optional.empty();
    }

    /** Whether it fixes the normal component rather than the tangential one. */
    private boolean isNormal(int[] pair, DirichletSide dirichlet) {
        Point from = point(dirichlet.side, 0);
        Point to = point(dirichlet.side, 0.1);
        int first = lowering.firstComponent(dirichlet.essential.field());
        double[] direction = Arrays.stream(pair)
                .mapToDouble(one ->
                        lowering.fieldOf(one) == dirichlet.essential.field() ? dirichlet.direction[one - first] : 0)
                .toArray();
        return Math.abs(direction[0] * (to.x() - from.x()) + direction[1] * (to.y() - from.y()))
                < from.distance(to) * Math.sqrt(0.5);
    }

    private Point point(Side side, double along) {
        return placed.unknowns
                .geometry()
                .point(
                        side.triangle(),
                        ReferenceSides.xi(side.index(), along),
                        ReferenceSides.eta(side.index(), along));
    }
}
