package org.trispline.ct;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.fraction.BigFraction;
import org.trispline.spline.Bernstein;
import org.trispline.spline.ExactSpline;
import org.trispline.spline.LocalBasis;
import org.trispline.spline.Split;

/** On each piece of a split, the polynomials that are one at one point of its lattice and zero at the others. */
final class LagrangeBasis {
    private static final Split WHOLE = Split.none();

    private final Split split;
    private final int degree;

    /** Each node's multiples of the piece's three corners. */
    private final List<int[]> nodes = new ArrayList<>();

    /** Ordinates do not change under an affine map, so those of the whole triangle serve every piece. */
    private final LocalBasis polynomials;

    LagrangeBasis(Split split, int degree) {
        this.split = split;
        this.degree = degree;
        for (int i = 0; i <= degree; i++) {
            for (int j = 0; i + j <= degree; j++) {
                nodes.add(new int[] {i, j, degree - i - j});
            }
        }
        polynomials = LocalBasis.of(nodes.stream()
                .map(node -> factor(0, node[0]).times(factor(1, node[1])).times(factor(2, node[2])))
                .toList());
    }

    /** One on the lattice line at this level towards a corner, and zero on the lines below it. */
    private ExactSpline factor(int corner, int level) {
        ExactSpline scaled = ExactSpline.barycentric(WHOLE, corner).times(new BigFraction(degree));
        ExactSpline product = ExactSpline.constant(WHOLE, BigFraction.ONE);
        for (int line = 0; line < level; line++) {
            ExactSpline distance = scaled.minus(ExactSpline.constant(WHOLE, new BigFraction(line)));
            product = product.times(distance).times(new BigFraction(1, level - line));
        }
        return product;
    }

    /** One function for each node, which the pieces that meet there share. */
    LocalBasis continuous() {
        return basis(true);
    }

    /** One function for each node of each piece. */
    LocalBasis broken() {
        return basis(false);
    }

    private LocalBasis basis(boolean shared) {
        int count = Bernstein.count(degree);
        Map<List<Long>, double[]> functions = new LinkedHashMap<>();
        for (int piece = 0; piece < split.pieceCount(); piece++) {
            for (int node = 0; node < count; node++) {
                double[] ordinates = functions.computeIfAbsent(
                        shared ? place(piece, nodes.get(node)) : List.of((long) piece, (long) node),
                        key -> new double[split.pieceCount() * count]);
                for (int k = 0; k < count; k++) {
                    ordinates[piece * count + k] = polynomials.ordinate(node, k);
                }
            }
        }
        return LocalBasis.of(split, degree, functions.values().toArray(double[][]::new));
    }

    /** The node's coordinates times three times the degree, which are whole on the Clough–Tocher split. */
    private List<Long> place(int piece, int[] node) {
        double xi = 0;
        double eta = 0;
        for (int corner = 0; corner < 3; corner++) {
            xi += 3 * node[corner] * split.xi(piece, corner);
            eta += 3 * node[corner] * split.eta(piece, corner);
        }
        return List.of(Math.round(xi), Math.round(eta));
    }
}
