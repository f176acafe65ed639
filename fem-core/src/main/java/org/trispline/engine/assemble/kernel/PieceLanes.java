package org.trispline.engine.assemble.kernel;

import org.trispline.engine.space.GluedSpace;
import org.trispline.engine.space.Tabulation;
import org.trispline.engine.support.Rows;
import org.trispline.rule.Rule;
import org.trispline.spline.Bernstein;
import org.trispline.spline.LocalBasis;
import org.trispline.spline.Split;

/** The shape functions of many triangles that have splits of their own, one triangle in each lane, piece by piece. */
final class PieceLanes {
    final int pieces;
    final int degree;
    /** By piece, its share of the reference triangle. */
    final double[][] shares;

    private final GluedSpace space;
    private final int order;
    /** By function, then piece after piece. */
    private final double[][][] ordinates;

    private final double[][] onPiece;
    /** By piece and reference derivative: what each derivative of that order in the piece's own coordinates adds to it. */
    private final double[][][][] chainRule;

    private final double[][][] ownJets;
    private final double[] weights;

    PieceLanes(GluedSpace space, int order, int lanes) {
        this.space = space;
        this.order = order;
        pieces = space.split(0).pieceCount();
        degree = space.shapes(0).degree();
        weights = new double[Bernstein.count(degree)];
        shares = new double[pieces][lanes];
        ordinates = new double[space.localSize()][pieces * weights.length][lanes];
        onPiece = new double[weights.length][];
        chainRule = new double[pieces][Bernstein.count(order)][][];
        ownJets = new double[order + 1][][];
        for (int taken = 0; taken <= order; taken++) {
            ownJets[taken] = new double[taken + 1][lanes];
            for (int jet = Bernstein.index(taken, 0); jet < Bernstein.count(taken); jet++) {
                for (double[][][] ofPiece : chainRule) {
                    ofPiece[jet] = new double[taken + 1][lanes];
                }
            }
        }
    }

    /** The Bernstein polynomials at a rule's nodes, which are the same on every piece. */
    Tabulation tabulate(Rule rule) {
        double[][] units = new double[weights.length][weights.length];
        for (int k = 0; k < units.length; k++) {
            units[k][k] = 1;
        }
        return Tabulation.of(LocalBasis.of(Split.none(), degree, units), order, rule);
    }

    void load(int triangle, int lane) {
        LocalBasis shapes = space.shapes(triangle);
        for (int piece = 0; piece < pieces; piece++) {
            loadGeometry(shapes.split(), piece, lane);
        }
        for (int function = 0; function < ordinates.length; function++) {
            loadOrdinates(shapes, function, lane);
        }
    }

    private void loadOrdinates(LocalBasis shapes, int function, int lane) {
        double[][] rows = ordinates[function];
        for (int k = 0; k < rows.length; k++) {
            rows[k][lane] = shapes.ordinate(function, k);
        }
    }

    /** A piece's own coordinates s and t run from its first corner to the other two. */
    private void loadGeometry(Split split, int piece, int lane) {
        double share = split.areaFraction(piece);
        double sByXi = (split.eta(piece, 2) - split.eta(piece, 0)) / share;
        double sByEta = (split.xi(piece, 0) - split.xi(piece, 2)) / share;
        double tByXi = (split.eta(piece, 0) - split.eta(piece, 1)) / share;
        double tByEta = (split.xi(piece, 1) - split.xi(piece, 0)) / share;
        double[][][] rule = chainRule[piece];
        shares[piece][lane] = share;
        rule[0][0][lane] = 1;
        if (order > 0) {
            rule[1][0][lane] = sByXi;
            rule[1][1][lane] = tByXi;
            rule[2][0][lane] = sByEta;
            rule[2][1][lane] = tByEta;
        }
        if (order > 1) {
            setProduct(rule[3], lane, sByXi, tByXi, sByXi, tByXi);
            setProduct(rule[4], lane, sByXi, tByXi, sByEta, tByEta);
            setProduct(rule[5], lane, sByEta, tByEta, sByEta, tByEta);
        }
    }

    /** The product of two derivatives, each given by its parts along s and t. */
    private static void setProduct(double[][] parts, int lane, double s, double t, double otherS, double otherT) {
        parts[0][lane] = s * otherS;
        parts[1][lane] = s * otherT + t * otherS;
        parts[2][lane] = t * otherT;
    }

    /** Writes a function's reference derivatives of one order, at a node of a piece, into their places in a jet. */
    void evaluate(int function, int piece, Tabulation table, int node, int taken, double[][] jet, int count) {
        int first = Bernstein.index(taken, 0);
        System.arraycopy(ordinates[function], piece * onPiece.length, onPiece, 0, onPiece.length);
        for (int part = 0; part <= taken; part++) {
            for (int k = 0; k < weights.length; k++) {
                weights[k] = table.jet(k, first + part, node);
            }
            Rows.combine(weights, onPiece, weights.length, ownJets[taken][part], count);
        }
        for (int part = 0; part <= taken; part++) {
            Rows.sumProducts(chainRule[piece][first + part], ownJets[taken], jet[first + part], count);
        }
    }
}
