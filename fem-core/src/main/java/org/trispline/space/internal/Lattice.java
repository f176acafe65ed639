package org.trispline.space.internal;

import java.util.Arrays;
import org.trispline.engine.space.GluedSpace;
import org.trispline.engine.space.ReferenceSides;
import org.trispline.engine.space.Tables;
import org.trispline.rule.Rule;
import org.trispline.rule.Rules;
import org.trispline.spline.Bernstein;
import org.trispline.spline.Split;

/** Evenly spaced points on a triangle. */
public final class Lattice {
    private Lattice() {}

    /** Tabulates {@code steps + 1} points along each piece's edges, all moved to the centre by the share {@code inset}. */
    public static Tables of(GluedSpace space, int order, int steps, double inset) {
        return Tables.sampling(space, order, split -> points(split, steps, inset));
    }

    /** Tabulates the nodes of a rule that is exact on each piece for products of this degree's polynomials. */
    public static Tables inside(GluedSpace space, int degree) {
        return Tables.sampling(space, 0, split -> Rules.symmetric(2 * degree).onEachPiece(split));
    }

    /** Tabulates {@code steps} points along each side of the triangle. */
    public static Tables outline(GluedSpace space, int steps) {
        double[] xi = new double[3 * steps];
        double[] eta = new double[xi.length];
        Arrays.setAll(xi, i -> ReferenceSides.xi(i / steps, (double) (i % steps) / steps));
        Arrays.setAll(eta, i -> ReferenceSides.eta(i / steps, (double) (i % steps) / steps));
        Rule points = evenlyWeighted(xi, eta);
        return Tables.sampling(space, 0, split -> points);
    }

    private static Rule points(Split split, int steps, double inset) {
        double[] xi = new double[split.pieceCount() * Bernstein.count(steps)];
        double[] eta = new double[xi.length];
        int at = 0;
        for (int piece = 0; piece < split.pieceCount(); piece++) {
            for (int j = 0; j <= steps; j++) {
                for (int k = 0; j + k <= steps; k++, at++) {
                    int i = steps - j - k;
                    xi[at] = (i * split.xi(piece, 0) + j * split.xi(piece, 1) + k * split.xi(piece, 2)) / steps;
                    eta[at] = (i * split.eta(piece, 0) + j * split.eta(piece, 1) + k * split.eta(piece, 2)) / steps;
                    xi[at] += inset * (1.0 / 3 - xi[at]);
                    eta[at] += inset * (1.0 / 3 - eta[at]);
                }
            }
        }
        return evenlyWeighted(xi, eta);
    }

    private static Rule evenlyWeighted(double[] xi, double[] eta) {
        double[] weights = new double[xi.length];
        Arrays.fill(weights, 1.0 / xi.length);
        return Rule.of("lattice", xi, eta, weights);
    }
}
