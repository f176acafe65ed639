package org.trispline.engine.space;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.trispline.engine.support.Rows;
import org.trispline.rule.Rule;
import org.trispline.space.internal.curve.TrueNodes;
import org.trispline.spline.Bernstein;
import org.trispline.spline.LocalBasis;
import org.trispline.spline.PieceJets;

/** The jets of shape functions at weighted points in affine reference coordinates. */
public final class Tabulation {
    private final int order;
    private final double[] xi;
    private final double[] eta;
    private final double[] weights;
    /** By function, then component after component, then point. */
    private final double[][] jets;

    /** Along an edge, the derivative of (ξ, η) by its parameter, point after point; otherwise empty. */
    private double[] tangents = {};

    /** By point, the triangle across an interface whose side of the curve the point is on, or -1; or empty. */
    private int[] neighbours = {};

    /** Shapes that have not been tabulated yet, since a combination of them is cheaper to evaluate than all of them. */
    private @Nullable Deferred deferred;

    private record Deferred(LocalBasis shapes, PieceJets place) {}

    /** Takes over the arrays. */
    public Tabulation(LocalBasis shapes, int order, double[] xi, double[] eta, double[] weights) {
        this.order = order;
        this.xi = xi;
        this.eta = eta;
        this.weights = weights;
        jets = new double[shapes.size()][length()];
        fill(shapes, new PieceJets(shapes.degree()));
    }

    private void fill(LocalBasis shapes, PieceJets place) {
        for (int point = 0; point < xi.length; point++) {
            int lastPiece = point == 0 ? -1 : place.piece();
            place.moveTo(shapes.split(), xi[point], eta[point]);
            place.jets(shapes, order, jets, point, xi.length);
            if (order > 2 && shapes.degree() <= 3 && place.piece() == lastPiece) {
                repeatHigherOrders(point);
            } else if (order > 2) {
                fillHigherOrders(shapes, point);
            }
        }
    }

    /** Those of a cubic are constant on a piece. */
    private void repeatHigherOrders(int point) {
        for (int at = Bernstein.count(2) * xi.length + point; at < length(); at += xi.length) {
            for (double[] row : jets) {
                row[at] = row[at - 1];
            }
        }
    }

    private void fillHigherOrders(LocalBasis shapes, int point) {
        for (int taken = 3; taken <= order; taken++) {
            double[][] partials = shapes.partials(xi[point], eta[point], taken);
            for (int inEta = 0; inEta <= taken; inEta++) {
                int at = Bernstein.index(taken - inEta, inEta) * xi.length + point;
                for (int function = 0; function < jets.length; function++) {
                    jets[function][at] = partials[inEta][function];
                }
            }
        }
    }

    /** Overwrites the table with other shapes at the nodes of a rule of the same size, for one thread. */
    void refill(LocalBasis shapes, Rule rule, PieceJets place) {
        for (int point = 0; point < xi.length; point++) {
            xi[point] = rule.xi(point);
            eta[point] = rule.eta(point);
            weights[point] = rule.weight(point) / 2;
        }
        deferred = new Deferred(shapes, place);
        if (order > 2) {
            catchUp(deferred);
        }
    }

    private double[][] jets() {
        if (deferred != null) {
            catchUp(deferred);
        }
        return jets;
    }

    private void catchUp(Deferred work) {
        fill(work.shapes, work.place);
        deferred = null;
    }

    static Tabulation of(LocalBasis shapes, int order, TrueNodes nodes) {
        int count = nodes.count();
        Tabulation table = new Tabulation(
                shapes,
                order,
                list(count, i -> nodes.place(i).x()),
                list(count, i -> nodes.place(i).y()),
                list(count, nodes::weight));
        table.tangents = list(
                2 * count,
                i -> i % 2 == 0
                        ? nodes.tangent(i / 2).x()
                        : nodes.tangent(i / 2).y());
        table.neighbours = IntStream.range(0, count).map(nodes::neighbour).toArray();
        return table;
    }

    /** The weights sum to the reference triangle's area. */
    public static Tabulation of(LocalBasis shapes, int order, Rule rule) {
        return new Tabulation(
                shapes,
                order,
                list(rule.size(), rule::xi),
                list(rule.size(), rule::eta),
                list(rule.size(), i -> rule.weight(i) / 2));
    }

    /** The same points, weights and tangents for other shapes. It is valid for as long as this table is. */
    public Tabulation of(LocalBasis otherShapes, int otherOrder) {
        Tabulation table = new Tabulation(otherShapes, otherOrder, xi, eta, weights);
        table.tangents = tangents;
        table.neighbours = neighbours;
        return table;
    }

    /** Points at fractions of a side. */
    public static Tabulation onSide(LocalBasis shapes, int order, int side, double[] fractions, double[] weights) {
        double[] xi = new double[fractions.length];
        double[] eta = new double[fractions.length];
        for (int i = 0; i < fractions.length; i++) {
            xi[i] = ReferenceSides.xi(side, fractions[i]);
            eta[i] = ReferenceSides.eta(side, fractions[i]);
        }
        Tabulation table = new Tabulation(shapes, order, xi, eta, weights);
        double[] along = ReferenceSides.along(side);
        table.tangents = new double[2 * xi.length];
        Arrays.setAll(table.tangents, i -> along[i % 2]);
        return table;
    }

    private static double[] list(int count, IntToDoubleFunction entry) {
        double[] values = new double[count];
        for (int i = 0; i < values.length; i++) {
            values[i] = entry.applyAsDouble(i);
        }
        return values;
    }

    public int order() {
        return order;
    }

    public int points() {
        return xi.length;
    }

    /** The length of one function's jets at all points. */
    public int length() {
        return Bernstein.count(order) * xi.length;
    }

    public double xi(int point) {
        return xi[point];
    }

    public double eta(int point) {
        return eta[point];
    }

    public double weight(int point) {
        return weights[point];
    }

    /** In a table along an edge, the derivative of ξ by the edge's parameter. */
    public double tangentXi(int point) {
        return tangents[2 * point];
    }

    public double tangentEta(int point) {
        return tangents[2 * point + 1];
    }

    /**
     * The triangle whose regions hold at a point of this triangle's table. That is the neighbour for a point between a
     * curved interface and its chord.
     */
    public int regionTriangle(int point, int triangle) {
        return neighbours.length == 0 || neighbours[point] < 0 ? triangle : neighbours[point];
    }

    public double jet(int function, int component, int point) {
        return jets()[function][component * xi.length + point];
    }

    /** Adds a multiple of each function's component at a point to that function's entry. */
    public void addJets(double factor, int component, int point, double[] out) {
        double[][] rows = jets();
        int at = component * xi.length + point;
        for (int function = 0; function < out.length; function++) {
            out[function] += factor * rows[function][at];
        }
    }

    void jet(int function, int point, double[] out) {
        double[] row = jets()[function];
        int points = xi.length;
        out[0] = row[point];
        if (order > 0) {
            out[1] = row[points + point];
            out[2] = row[2 * points + point];
        }
        if (order > 1) {
            out[3] = row[3 * points + point];
            out[4] = row[4 * points + point];
            out[5] = row[5 * points + point];
        }
    }

    /** Writes, for each point, the weighted product of components a and b of two functions, symmetric in the two. */
    public void products(int first, int second, int a, int b, double[] out, int at) {
        double[] u = jets()[first];
        double[] v = jets[second];
        int ofA = a * xi.length;
        int ofB = b * xi.length;
        double mirrored = a == b ? 0 : 1;
        for (int point = 0; point < xi.length; point++) {
            out[at + point] =
                    weights[point] * (u[ofA + point] * v[ofB + point] + mirrored * u[ofB + point] * v[ofA + point]);
        }
    }

    /** Writes the jets of a combination of the shape functions, component after component. */
    public void evaluate(double[] coefficients, double[] out) {
        if (deferred == null) {
            Rows.combine(coefficients, jets, jets.length, out, length());
            return;
        }
        LocalBasis function = deferred.shapes.combine(coefficients);
        double[][] rows = {out};
        for (int point = 0; point < xi.length; point++) {
            deferred.place.moveTo(function.split(), xi[point], eta[point]);
            deferred.place.jets(function, order, rows, point, xi.length);
        }
    }
}
