package org.trispline.engine.solve;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.trispline.Point;
import org.trispline.engine.assemble.point.Evaluation;
import org.trispline.engine.assemble.point.IntegrationDomain;
import org.trispline.engine.assemble.point.PointBatch;
import org.trispline.engine.assemble.point.Side;
import org.trispline.engine.assemble.point.State;
import org.trispline.engine.assemble.sum.DiscreteForm;
import org.trispline.engine.space.GluedSpace;
import org.trispline.engine.space.Location;
import org.trispline.engine.space.ReferenceSides;
import org.trispline.engine.space.TriangleMap;
import org.trispline.engine.support.Rows;
import org.trispline.mesh.Mesh;

/**
 * An integral of data over one connected piece, by the midpoint rule on far more points than any quadrature has. It finds
 * jumps and narrow peaks, and so tells data that do not balance from data that a mesh does not resolve.
 */
final class NetLoad {
    private static final int POINTS_INSIDE = 1 << 19;
    private static final int POINTS_ALONG = 1 << 16;
    private static final int FEWEST_CELLS = 6;

    /** Coarser grids with no lines in common, whose results show the finest one's error. */
    private static final double[] COARSER = {0.61, 0.37};

    /** Beside a singularity such as x^(-2/3), the error is several times the differences. */
    private static final double CAUTION = 3;

    /** How far inside a side its limits are taken, in reference coordinates. */
    private static final double INSIDE = 1e-9;

    private final DiscreteForm placed;
    private final GluedSpace space;
    private final TriangleMap map;
    private final PointBatch points = new PointBatch();
    private final int piece;
    private final State state;
    private double value;
    private double error;

    NetLoad(DiscreteForm placed, int piece, State state) {
        this.placed = placed;
        this.piece = piece;
        this.state = state;
        space = placed.unknowns.geometry();
        map = new TriangleMap(space);
    }

    double value() {
        return value;
    }

    /** A generous estimate. */
    double error() {
        return error;
    }

    /** Adds the integral of a node that holds no field, over triangles or along sides. */
    void add(int node, IntegrationDomain support) {
        Mesh mesh = space.mesh();
        Evaluation.Worker worker = placed.evaluation(support.dimension() == 1, node).new Worker();
        for (Side side : support.sides()) {
            if (mesh.piece(side.triangle()) == piece) {
                add(POINTS_ALONG / support.sides().size(), cells -> along(side, cells, worker));
            }
        }
        int[] triangles = IntStream.range(0, support.dimension() == 2 ? mesh.triangleCount() : 0)
                .filter(triangle -> support.contains(triangle) && mesh.piece(triangle) == piece)
                .toArray();
        for (int triangle : triangles) {
            add((int) Math.sqrt((double) POINTS_INSIDE / triangles.length), cells -> over(triangle, cells, worker));
        }
    }

    private void add(int wanted, IntToDoubleFunction integral) {
        int cells = Math.max(FEWEST_CELLS, wanted);
        double finest = integral.applyAsDouble(cells);
        value += finest;
        for (double share : COARSER) {
            error += CAUTION * Math.abs(integral.applyAsDouble((int) Math.round(share * cells)) - finest);
        }
    }

    private double along(Side side, int cells, Evaluation.Worker worker) {
        begin(side.triangle(), cells);
        points.twoSided = !space.mesh().isBoundary(side.edge(space.mesh()));
        double[] lengths = new double[cells];
        Point from = at(side, 0, 0);
        for (int i = 0; i < cells; i++) {
            Point to = at(side, (i + 1.0) / cells, 0);
            lengths[i] = from.distance(to);
            set(i, at(side, (i + 0.5) / cells, 0), at(side, (i + 0.5) / cells, INSIDE));
            points.normalX[i] = (to.y() - from.y()) / lengths[i];
            points.normalY[i] = (from.x() - to.x()) / lengths[i];
            from = to;
        }
        if (cross(at(side, 0, 0), at(side, 1.0 / cells, 0), at(side, 0, 0), at(side, 0.5 / cells, 0.01)) < 0) {
            // A map has mirrored the triangle.
            Rows.scale(-1, points.normalX, points.normalX, cells);
            Rows.scale(-1, points.normalY, points.normalY, cells);
        }
        return sum(lengths, worker);
    }

    /** The triangle is a square with one side collapsed, and is taken strip by strip. */
    private double over(int triangle, int cells, Evaluation.Worker worker) {
        begin(triangle, cells);
        double[] areas = new double[cells];
        double sum = 0;
        Point[] near = line(triangle, 0, cells);
        for (int strip = 0; strip < cells; strip++) {
            Point[] far = line(triangle, (strip + 1.0) / cells, cells);
            double xi = (strip + 0.5) / cells;
            for (int i = 0; i < cells; i++) {
                areas[i] = Math.abs(cross(near[i], far[i + 1], far[i], near[i + 1])) / 2;
                Point middle = at(triangle, xi, (1 - xi) * (i + 0.5) / cells);
                set(i, middle, middle);
            }
            sum += sum(areas, worker);
            near = far;
        }
        return sum;
    }

    private Point[] line(int triangle, double xi, int cells) {
        Point[] line = new Point[cells + 1];
        Arrays.setAll(line, i -> at(triangle, xi, (1 - xi) * i / cells));
        return line;
    }

    /** Of the vectors from a to b and from c to d. */
    private static double cross(Point a, Point b, Point c, Point d) {
        return (b.x() - a.x()) * (d.y() - c.y()) - (b.y() - a.y()) * (d.x() - c.x());
    }

    private void begin(int triangle, int count) {
        points.resize(count);
        map.moveTo(triangle);
        Arrays.fill(points.triangles, 0, count, triangle);
        Arrays.fill(points.size, 0, count, PointBatch.sizeOf(map));
    }

    private void set(int index, Point place, Point inside) {
        points.x[index] = place.x();
        points.y[index] = place.y();
        points.insideX[index] = inside.x();
        points.insideY[index] = inside.y();
    }

    /** A point of a side, moved by a share of the way to the triangle's centre. */
    private Point at(Side side, double along, double inward) {
        return at(
                side.triangle(),
                (1 - inward) * ReferenceSides.xi(side.index(), along) + inward / 3,
                (1 - inward) * ReferenceSides.eta(side.index(), along) + inward / 3);
    }

    private Point at(int triangle, double xi, double eta) {
        Location place = space.place(triangle, xi, eta);
        if (map.triangle() != place.triangle()) {
            map.moveTo(place.triangle());
        }
        map.at(place.xi(), place.eta());
        return map.point();
    }

    private double sum(double[] weights, Evaluation.Worker worker) {
        worker.run(points, state);
        double[] values = worker.result(0);
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            sum += weights[i] > 0 ? weights[i] * values[i] : 0;
        }
        return sum;
    }
}
