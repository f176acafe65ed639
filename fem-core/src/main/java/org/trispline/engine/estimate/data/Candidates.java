package org.trispline.engine.estimate.data;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.trispline.Point;
import org.trispline.engine.space.TriangleMap;
import org.trispline.form.Where;
import org.trispline.mesh.Mesh;

/** The triangles or edges on which a function may be rough. Large squares are cleared first, and mostly that is all. */
final class Candidates {
    private static final int MOST_SQUARES = 256;
    private static final int SAMPLES = 200;
    private static final double TAIL = 1e-12;

    private final Mesh mesh;
    private final @Nullable TriangleMap map;
    private final Smoothness smoothness;
    private final Envelope domain = new Envelope();
    private final BitSet roughSquares = new BitSet();
    private int squares = 1;

    /** Whether the function is known to keep well away from zero. */
    final boolean definite;

    final List<Chart> charts = new ArrayList<>();

    Candidates(Sampler sampler, Mesh mesh, @Nullable TriangleMap map, Smoothness smoothness) {
        DataFunction function = sampler.function;
        this.mesh = mesh;
        this.map = map;
        this.smoothness = smoothness;
        for (int v = 0; map == null && v < mesh.vertexCount(); v++) {
            domain.expandToInclude(mesh.x(v), mesh.y(v));
        }
        for (int t = 0; (map != null || mesh.isCurved()) && t < mesh.triangleCount(); t++) {
            if (map != null || mesh.isCurved(t)) {
                domain.expandToInclude(box(t));
            }
        }
        boolean rough = isRough(0, 0, 1);
        definite = smoothness.least() > 1e-10 * smoothness.most();
        if (rough && function.isOnEdges()) {
            for (int edge : function.where().edges(mesh)) {
                charts.add(new Chart(mesh, map, mesh.edgeTriangle(edge, 0), edge));
            }
        } else if (rough) {
            ignoreTails(sampler);
            addTriangles(function.where());
        }
    }

    /** Values far below those that some samples show are the tails of peaks. */
    private void ignoreTails(Sampler sampler) {
        double greatest = 0;
        for (int t = 0; t < mesh.triangleCount(); t += (mesh.triangleCount() / SAMPLES) | 1) {
            sampler.moveTo(t);
            double value = Math.abs(sampler.at(new Chart(mesh, map, t, -1).at(Cell.TRIANGLE.centre())));
            greatest = Double.isFinite(value) ? Math.max(greatest, value) : greatest;
        }
        smoothness.ignoreBelow(TAIL * greatest);
    }

    private void addTriangles(Where where) {
        double longest = 0;
        for (int t = 0; t < mesh.triangleCount(); t++) {
            longest = Math.max(longest, box(t).maxExtent());
        }
        // A triangle across many smooth squares need not be smooth, so none is smaller than a triangle.
        squares = Integer.highestOneBit((int) Math.min(MOST_SQUARES, 1.01 * domain.maxExtent() / longest));
        mark(0, 0, squares);
        for (int t : roughSquares.isEmpty() ? new int[0] : mesh.triangles(where.name())) {
            if (meetsRoughSquare(box(t))) {
                charts.add(new Chart(mesh, map, t, -1));
            }
        }
    }

    private Envelope box(int t) {
        if (map == null && !mesh.isCurved(t)) {
            int a = mesh.vertex(t, 0);
            int b = mesh.vertex(t, 1);
            Envelope box = new Envelope(mesh.x(a), mesh.x(b), mesh.y(a), mesh.y(b));
            box.expandToInclude(mesh.x(mesh.vertex(t, 2)), mesh.y(mesh.vertex(t, 2)));
            return box;
        }
        Chart chart = new Chart(mesh, map, t, -1);
        Envelope box = new Envelope();
        for (int corner = 0; corner < 3; corner++) {
            Point at = chart.corner(corner);
            box.expandToInclude(at.x(), at.y());
        }
        box.expandBy(0.25 * box.maxExtent());
        return box;
    }

    private void mark(int column, int row, int span) {
        if (!isRough(column, row, span)) {
            return;
        }
        if (span == 1) {
            roughSquares.set(row * squares + column);
            return;
        }
        for (int quarter = 0; quarter < 4; quarter++) {
            mark(column + quarter % 2 * span / 2, row + quarter / 2 * span / 2, span / 2);
        }
    }

    private boolean isRough(int column, int row, int span) {
        double side = domain.maxExtent() / squares;
        double left = domain.getMinX() + column * side;
        double bottom = domain.getMinY() + row * side;
        double right = Math.min(domain.getMaxX(), left + span * side);
        double top = Math.min(domain.getMaxY(), bottom + span * side);
        if (left > right || bottom > top) {
            return false;
        }
        // A box is a line along its longer side, widened by half its shorter one.
        double half = Math.min(right - left, top - bottom) / 2;
        Point end = new Point(right - half, top - half);
        return smoothness.mayHide(new Chart.Hull(new Point(left + half, bottom + half), end, end, half * (1 + 1e-9)));
    }

    private boolean meetsRoughSquare(Envelope box) {
        for (int row = square(box.getMinY() - domain.getMinY());
                row <= square(box.getMaxY() - domain.getMinY());
                row++) {
            for (int column = square(box.getMinX() - domain.getMinX());
                    column <= square(box.getMaxX() - domain.getMinX());
                    column++) {
                if (roughSquares.get(row * squares + column)) {
                    return true;
                }
            }
        }
        return false;
    }

    private int square(double offset) {
        return Math.min(squares - 1, (int) (offset * squares / domain.maxExtent()));
    }
}
