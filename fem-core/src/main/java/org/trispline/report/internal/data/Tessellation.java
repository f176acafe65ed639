package org.trispline.report.internal.data;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.trispline.engine.space.GluedSpace;
import org.trispline.engine.support.Parallel;
import org.trispline.measure.DerivedField;
import org.trispline.mesh.Mesh;
import org.trispline.report.internal.Placement;
import org.trispline.report.internal.Sampler;
import org.trispline.report.internal.TriangleGrid;
import org.trispline.space.Sample;
import org.trispline.space.Spline;
import org.trispline.space.SplineSpace;
import org.trispline.spline.Split;

/** Numbered points on a mesh and the small triangles between them: the same lattice on every triangle's split. */
public final class Tessellation {
    /** A coarse mesh is cut into about this many cells, so that it looks smooth. */
    private static final int SMOOTH_CELLS = 20_000;

    private static final int MAX_PARTS = 32;
    private static final double ON_SIDE = 1e-9;
    private static final int GRAIN = 256;

    private final Mesh mesh;
    private final Split[] splits;
    private final int parts;
    private final TriangleGrid lattice;

    /** By triangle and lattice point. A triangle samples the points that it is the first to use. */
    private final int[] numbers;

    private final int[] firstOwned;

    /** Neighbours share points if {@code shared}; else each keeps its own, and with them its own gradient. */
    private Tessellation(Mesh mesh, Split[] splits, int parts, boolean shared) {
        this(mesh, splits, parts, shared, false);
    }

    /** If {@code apart}, not even the pieces of a triangle share any. */
    private Tessellation(Mesh mesh, Split[] splits, int parts, boolean shared, boolean apart) {
        this.mesh = mesh;
        this.splits = splits;
        this.parts = parts;
        lattice = new TriangleGrid(splits[0], parts, apart);
        numbers = new int[splits.length * lattice.size()];
        firstOwned = new int[splits.length + 1];
        int[] atVertex = new int[mesh.vertexCount()];
        Arrays.fill(atVertex, -1);
        Map<Long, Integer> onEdge = new HashMap<>();
        int count = 0;
        for (int t = 0; t < splits.length; t++) {
            for (int i = 0; i < lattice.size(); i++) {
                int number = shared ? share(t, i, count, atVertex, onEdge) : count;
                numbers[t * lattice.size() + i] = number;
                count = Math.max(count, number + 1);
            }
            firstOwned[t + 1] = count;
        }
    }

    /** As fine as the degree asks within a budget of cells; far over it, just the mesh with its vertices shared. */
    public static Tessellation of(SplineSpace space, int cellBudget, boolean shared) {
        Split[] splits = new Split[space.mesh().triangleCount()];
        double pieces = (double) splits.length * space.split(0).pieceCount();
        if (pieces > 2.0 * cellBudget) {
            Arrays.fill(splits, Split.none());
            return new Tessellation(space.mesh(), splits, 1, true);
        }
        Arrays.setAll(splits, space::split);
        return new Tessellation(space.mesh(), splits, parts(space, cellBudget), shared);
    }

    /** For values that jump. No budget lets two sides of a jump share a point. */
    static Tessellation ofBroken(GluedSpace space, int cellBudget) {
        Split[] splits = new Split[space.mesh().triangleCount()];
        Arrays.setAll(splits, space::split);
        return new Tessellation(space.mesh(), splits, parts(space, cellBudget), false, space.jumpsInside());
    }

    private static int parts(SplineSpace space, int cellBudget) {
        double pieces = (double) space.mesh().triangleCount() * space.split(0).pieceCount();
        int wanted = Math.max(space.element().degree(), smoothParts(pieces));
        return Math.max(1, Math.min(wanted, (int) Math.sqrt(cellBudget / pieces)));
    }

    /** A straight mesh's own triangles, or enough cells to follow a curved one or a surface. */
    public static Tessellation of(Mesh mesh) {
        return of(mesh, mesh.surface().isPresent() ? MAX_PARTS : mesh.isCurved() ? 8 : 1);
    }

    /** Enough cells to follow whatever shape the mesh is given. */
    public static Tessellation smooth(Mesh mesh) {
        return of(mesh, MAX_PARTS);
    }

    private static Tessellation of(Mesh mesh, int mostParts) {
        Split[] splits = new Split[mesh.triangleCount()];
        Arrays.fill(splits, Split.none());
        return new Tessellation(mesh, splits, Math.min(mostParts, smoothParts(splits.length)), true);
    }

    /** The number of cells along the side of a piece. */
    public int parts() {
        return parts;
    }

    public int pointCount() {
        return firstOwned[splits.length];
    }

    /** Three point numbers for each cell. */
    public int[] cells() {
        int[] cells = new int[3 * lattice.cellCount() * splits.length];
        Arrays.setAll(
                cells,
                i -> numbers[
                        i / 3 / lattice.cellCount() * lattice.size()
                                + lattice.corner(i / 3 % lattice.cellCount(), i % 3)]);
        return cells;
    }

    /** By cell, the mesh's triangle that holds it. */
    public int[] triangles() {
        int[] triangles = new int[lattice.cellCount() * splits.length];
        Arrays.setAll(triangles, cell -> cell / lattice.cellCount());
        return triangles;
    }

    /** The value and the two derivatives in the plane, by point. */
    public double[][] sample(Spline spline) {
        return sample(3, () -> (t, xi, eta) -> {
            Spline.Patch patch = spline.on(t);
            double[][] values = new double[3][xi.length];
            for (int i = 0; i < xi.length; i++) {
                Sample sample = patch.sample(xi[i], eta[i]);
                values[0][i] = sample.value();
                values[1][i] = sample.dx();
                values[2][i] = sample.dy();
            }
            return values;
        });
    }

    /** By entry and then point. */
    public double[][] sample(DerivedField field) {
        return sample(field.shape().size(), () -> field.sampler()::on);
    }

    /** The points' x, y and z. Each thread asks for its own placement. */
    public double[][] places(Supplier<Placement> geometry) {
        return sample(3, geometry::get);
    }

    private double[][] sample(int entries, Supplier<Sampler<double[][]>> samplers) {
        double[][] values = new double[entries][pointCount()];
        Parallel.ranges(splits.length, GRAIN, () -> {
            Sampler<double[][]> sampler = samplers.get();
            return (from, to) -> {
                for (int t = from; t < to; t++) {
                    if (firstOwned[t] < firstOwned[t + 1]) {
                        double[][] here = sampleOwned(t, sampler);
                        for (int entry = 0; entry < entries; entry++) {
                            System.arraycopy(here[entry], 0, values[entry], firstOwned[t], here[entry].length);
                        }
                    }
                }
            };
        });
        return values;
    }

    private double[][] sampleOwned(int t, Sampler<double[][]> sampler) {
        double[] xi = new double[firstOwned[t + 1] - firstOwned[t]];
        double[] eta = new double[xi.length];
        for (int i = 0; i < lattice.size(); i++) {
            int owned = numbers[t * lattice.size() + i] - firstOwned[t];
            if (owned >= 0) {
                xi[owned] = lattice.xi(splits[t], i);
                eta[owned] = lattice.eta(splits[t], i);
            }
        }
        return sampler.on(t, xi, eta);
    }

    /** The number that a neighbour gave to this point, or else the fresh one. */
    private int share(int t, int point, int fresh, int[] atVertex, Map<Long, Integer> onEdge) {
        double xi = lattice.xi(splits[t], point);
        double eta = lattice.eta(splits[t], point);
        double[] weight = {1 - xi - eta, xi, eta};
        for (int corner = 0; corner < 3; corner++) {
            if (weight[corner] > 1 - ON_SIDE) {
                int vertex = mesh.vertex(t, corner);
                atVertex[vertex] = atVertex[vertex] < 0 ? fresh : atVertex[vertex];
                return atVertex[vertex];
            }
        }
        for (int side = 0; side < 3; side++) {
            if (weight[(side + 2) % 3] < ON_SIDE) {
                int edge = mesh.edge(t, side);
                double along = weight[mesh.vertex(t, side) == mesh.edgeVertex(edge, 0) ? side : (side + 1) % 3];
                long key = edge * 1_000_003L + (long) (along * 1e6 + 1 / Math.PI);
                Integer known = onEdge.remove(key);
                if (known != null) {
                    return known;
                }
                onEdge.put(key, fresh);
            }
        }
        return fresh;
    }

    private static int smoothParts(double pieces) {
        return Math.min(MAX_PARTS, (int) Math.ceil(Math.sqrt(SMOOTH_CELLS / pieces)));
    }
}
