package org.trispline.space.internal;

import java.util.Arrays;
import org.trispline.ScalarField;
import org.trispline.engine.space.GluedSpace;
import org.trispline.engine.space.Layout;
import org.trispline.engine.space.Tables;
import org.trispline.engine.space.TriangleMap;
import org.trispline.engine.support.Parallel;
import org.trispline.formula.Formula;
import org.trispline.mesh.Mesh;
import org.trispline.spline.Bernstein;

/** The derivative unknowns of an interpolant: a formula's own at vertices, and else averages of fits on triangles. */
final class DerivativeUnknowns {
    /** So many triangles are fitted in parallel before their shares are added, always in the same order. */
    private static final int WAVE = 1 << 14;

    private final GluedSpace space;
    private final ScalarField field;
    private final Layout layout;

    private DerivativeUnknowns(GluedSpace space, ScalarField field) {
        this.space = space;
        this.field = field;
        layout = space.layout();
    }

    /** All unknowns, of which the others are rough. */
    static double[] of(GluedSpace space, ScalarField field) {
        DerivativeUnknowns unknowns = new DerivativeUnknowns(space, field);
        double[] exact = new double[space.size()];
        Arrays.fill(exact, Double.NaN);
        boolean complete = field instanceof Formula formula && !space.isMapped() && unknowns.atVertices(formula, exact);
        double[] result = complete && space.layout().perEdge() == 0 ? new double[exact.length] : unknowns.averages();
        for (int i = 0; i < exact.length; i++) {
            result[i] = Double.isFinite(exact[i]) ? exact[i] : result[i];
        }
        return result;
    }

    /** Says whether the formula has all its derivatives at all vertices. */
    private boolean atVertices(Formula formula, double[] out) {
        Mesh mesh = space.mesh();
        double[] x = new double[mesh.vertexCount()];
        double[] y = new double[x.length];
        double[] sizes = new double[x.length];
        int[] firstUnknowns = new int[x.length];
        TriangleMap map = new TriangleMap(space);
        for (int triangle = 0; triangle < mesh.triangleCount(); triangle++) {
            for (int corner = 0; corner < 3; corner++) {
                int vertex = mesh.vertex(triangle, corner);
                if (sizes[vertex] == 0) {
                    map.moveTo(triangle);
                    x[vertex] = mesh.x(vertex);
                    y[vertex] = mesh.y(vertex);
                    sizes[vertex] = map.vertexSize(corner);
                    firstUnknowns[vertex] = map.unknowns()[layout.vertexStart(corner)];
                }
            }
        }
        Formula[] derivatives = new Formula[layout.perVertex()];
        derivatives[0] = formula;
        double[] values = new double[x.length];
        boolean complete = true;
        for (int order = 1; order <= layout.vertexOrder(); order++) {
            for (int inY = 0; inY <= order; inY++) {
                int component = Bernstein.index(order - inY, inY);
                derivatives[component] =
                        inY < order ? derivatives[component - order].dx() : derivatives[component - order - 1].dy();
                derivatives[component].at(x, y, values, x.length);
                for (int vertex = 0; vertex < x.length; vertex++) {
                    out[firstUnknowns[vertex] + component] = values[vertex] * Math.pow(sizes[vertex], order);
                    complete &= Double.isFinite(values[vertex]);
                }
            }
        }
        return complete;
    }

    private double[] averages() {
        int triangles = space.mesh().triangleCount();
        Tables lattice = Lattice.of(space, 0, space.element().degree() + 1, 0);
        Fit usual = new Fit(lattice.typical(), 0, layout.size(), true);
        double[][] fitted = new double[Math.min(WAVE, triangles)][layout.size()];
        double[] sums = new double[space.size()];
        int[] shares = new int[sums.length];
        int[] unknowns = new int[layout.size()];
        for (int start = 0; start < triangles; start += WAVE) {
            int count = Math.min(WAVE, triangles - start);
            fitWave(start, count, lattice, usual, fitted);
            for (int i = 0; i < count; i++) {
                space.unknowns(space.numbering().triangle(start + i), unknowns);
                for (int local = 0; local < unknowns.length; local++) {
                    sums[unknowns[local]] += fitted[i][local];
                    shares[unknowns[local]]++;
                }
            }
        }
        Arrays.setAll(sums, unknown -> sums[unknown] / shares[unknown]);
        return sums;
    }

    private void fitWave(int start, int count, Tables lattice, Fit usual, double[][] fitted) {
        Parallel.ranges(count, 256, () -> {
            FieldSampler sampler = new FieldSampler(space, field, usual.table.points());
            double[] shapes = new double[layout.size()];
            return (from, to) -> {
                for (int i = from; i < to; i++) {
                    sampler.map.moveTo(space.numbering().triangle(start + i));
                    fitTriangle(sampler, usual.on(lattice.of(sampler.map)), shapes, fitted[i]);
                }
            };
        });
    }

    private void fitTriangle(FieldSampler sampler, Fit fit, double[] shapes, double[] out) {
        double[] values = sampler.sample(fit.table);
        // Fitting the change from one value keeps a large offset out of the derivatives.
        double offset = sampler.map.isRational() || layout.vertexOrder() == 0 ? 0 : values[0];
        for (int point = 0; point < values.length; point++) {
            values[point] -= offset;
        }
        fit.solve(values, shapes);
        sampler.map.unknownValues(shapes, out);
        for (int side = 0; side < 3; side++) {
            for (int i = 0; i < layout.countUpTo(0); i++) {
                out[layout.edgeStart(side) + i] += offset;
            }
        }
    }
}
