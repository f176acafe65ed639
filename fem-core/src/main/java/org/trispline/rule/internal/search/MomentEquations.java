package org.trispline.rule.internal.search;

import java.util.Arrays;
import java.util.Random;
import java.util.function.Supplier;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.trispline.engine.support.Rows;
import org.trispline.rule.Rule;
import org.trispline.rule.internal.Gauss;
import org.trispline.rule.internal.OrthonormalPolynomials;
import org.trispline.rule.internal.RowArithmetic;
import org.trispline.spline.Split;

/**
 * An orthonormal basis of the symmetrised integrands. A symmetric rule is exact for all integrands once it gives
 * these few functions their means. An instance has scratch space, and serves one thread.
 */
final class MomentEquations {
    private static final double RANK_TOLERANCE = 1e-13;
    private static final int SPARE_SAMPLES = 10;

    /** How deep in its piece a node must lie where the integrands jump. */
    private static final double CLEARANCE = 1e-3;

    private final Split split;
    private final boolean continuous;
    private final Sixth sixth;
    private final OrthonormalPolynomials polynomials;
    /** By cell and orthonormal polynomial on it; then by equation. */
    private final double[][] coefficients;

    private final double[] means;
    private final double[][] scratch;
    private final int offMedians;

    MomentEquations(MomentIntegrands integrands) {
        split = integrands.split();
        continuous = integrands.areContinuous();
        sixth = new Sixth(split);
        polynomials = new OrthonormalPolynomials(integrands.degree());
        scratch = new double[3][polynomials.size()];
        SingularValueDecomposition span = new SingularValueDecomposition(symmetrisedMembers(integrands));
        means = new double[rank(span)];
        RealMatrix range = span.getU();
        coefficients = new double[range.getRowDimension()][];
        for (int row = 0; row < coefficients.length; row++) {
            double share = 6 * sixth.cells().get(row / polynomials.size()).area();
            coefficients[row] = Arrays.stream(range.getRow(row), 0, means.length)
                    .map(value -> value / Math.sqrt(share))
                    .toArray();
            if (row % polynomials.size() == 0) {
                Rows.addScaled(share, coefficients[row], means);
            }
        }
        offMedians = count() - rankOnMedians(integrands.degree());
    }

    /** The constant and random symmetrised integrands, a column each, in the cells' orthonormal polynomials. */
    private RealMatrix symmetrisedMembers(MomentIntegrands integrands) {
        Rule onCell = Gauss.collapsed(2 * integrands.degree() + 2);
        Rule nodes = sixth.spread(onCell);
        double[][] weighted = new double[onCell.size()][polynomials.size()];
        for (int i = 0; i < weighted.length; i++) {
            polynomials.accumulate(onCell.xi(i), onCell.eta(i), onCell.weight(i), weighted[i]);
        }
        int rows = sixth.cells().size() * polynomials.size();
        RealMatrix members = new Array2DRowRealMatrix(rows, rows + SPARE_SAMPLES);
        Supplier<double[]> source = integrands.members(nodes, new Random(0));
        double[] constant = new double[nodes.size()];
        Arrays.fill(constant, 1);
        for (int column = 0; column < members.getColumnDimension(); column++) {
            members.setColumn(column, project(column == 0 ? constant : source.get(), weighted));
        }
        return members;
    }

    private double[] project(double[] values, double[][] weighted) {
        double[] projection = new double[sixth.cells().size() * polynomials.size()];
        for (int cell = 0; cell < sixth.cells().size(); cell++) {
            double[] onCell = new double[polynomials.size()];
            double scale = Math.sqrt(sixth.cells().get(cell).area());
            for (int i = 0; i < weighted.length; i++) {
                int start = 6 * (cell * weighted.length + i);
                Rows.addScaled(scale * Arrays.stream(values, start, start + 6).sum(), weighted[i], onCell);
            }
            System.arraycopy(onCell, 0, projection, cell * onCell.length, onCell.length);
        }
        return projection;
    }

    private int rankOnMedians(int degree) {
        int samples = 8 * (degree + 1) * sixth.cells().size();
        double[][] rows = new double[samples][count()];
        for (int i = 0; i < samples; i++) {
            double theta = (i + 0.5) / samples / 2;
            if (allows(theta, theta)) {
                double[][] jet = new double[3][count()];
                evaluate(theta, Math.min(theta, 1 - 2 * theta), jet);
                rows[i] = jet[0];
            }
        }
        return rank(new SingularValueDecomposition(new Array2DRowRealMatrix(rows, false)));
    }

    private static int rank(SingularValueDecomposition matrix) {
        return (int) Arrays.stream(matrix.getSingularValues())
                .filter(value -> value > RANK_TOLERANCE * matrix.getNorm())
                .count();
    }

    int count() {
        return means.length;
    }

    /** How many equations only orbits of six nodes can satisfy, as their functions vanish on the medians. */
    int offMedians() {
        return offMedians;
    }

    /** Whether so many orbits of one, three and six nodes have an unknown for each equation. */
    boolean hasEnoughUnknowns(int centres, int medians, int general) {
        return 3 * general >= offMedians && centres + 2 * medians + 3 * general >= count();
    }

    double[] means() {
        return means.clone();
    }

    /** Whether a node may lie here. */
    boolean allows(double xi, double eta) {
        if (continuous) {
            return true;
        }
        int piece = split.locate(xi, eta);
        return split.coordinate(piece, 0, xi, eta) > CLEARANCE
                && split.coordinate(piece, 1, xi, eta) > CLEARANCE
                && split.coordinate(piece, 2, xi, eta) > CLEARANCE;
    }

    /** Writes all values, all derivatives in ξ and all derivatives in η at a point of the sixth. */
    void evaluate(double xi, double eta, double[][] jet) {
        int index = sixth.locate(xi, eta);
        Sixth.Cell cell = sixth.cells().get(index);
        polynomials.evaluate(cell.first(xi, eta), cell.second(xi, eta), scratch[0], scratch[1], scratch[2]);
        double scale = 1 / cell.area();
        for (int k = 0; k < polynomials.size(); k++) {
            double byFirst = scale * scratch[1][k];
            double bySecond = scale * scratch[2][k];
            scratch[1][k] = byFirst * cell.secondEta() - bySecond * cell.firstEta();
            scratch[2][k] = bySecond * cell.firstXi() - byFirst * cell.secondXi();
        }
        for (int component = 0; component < 3; component++) {
            Arrays.fill(jet[component], 0);
            RowArithmetic.addRows(jet[component], scratch[component], coefficients, index * polynomials.size());
        }
    }
}
