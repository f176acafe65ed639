package org.trispline.report.internal.picture;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;
import org.trispline.Point;
import org.trispline.engine.support.Numbers;
import org.trispline.engine.support.Parallel;
import org.trispline.measure.DerivedField;
import org.trispline.mesh.Mesh;
import org.trispline.report.internal.TriangleGrid;
import org.trispline.report.internal.chart.ValueGrid;
import org.trispline.report.internal.drawing.Scene;
import org.trispline.space.Spline;
import org.trispline.space.SplineSpace;
import org.trispline.spline.Split;

/** Draws a function, sampled every few pixels whatever the size of its triangles. */
public final class FieldDrawing {
    private static final double SPACING = 4;
    private static final int GRAIN = 4096;

    /** A displacement is drawn as it is if its largest is within these shares of the domain, and else scaled to a tenth. */
    private static final double LEAST_VISIBLE = 0.02;

    private static final double MOST_PLAUSIBLE = 0.5;

    /** A function's values at reference coordinates of a triangle, for one thread. */
    @FunctionalInterface
    private interface Values {
        double[] on(int triangle, double[] xi, double[] eta);
    }

    private final String name;
    private final SplineSpace space;
    private final Supplier<Values> function;
    private final DomainView view;
    private final ValueGrid grid;
    private final Map<Integer, TriangleGrid> lattices = new HashMap<>();

    private FieldDrawing(String name, SplineSpace space, Supplier<Values> function, DomainView view) {
        this.name = name;
        this.space = space;
        this.function = function;
        this.view = view;
        grid = new ValueGrid(view.viewport.frame());
    }

    public static Scene draw(String name, Spline spline, String title) {
        Values values = (triangle, xi, eta) -> {
            Spline.Patch patch = spline.on(triangle);
            return IntStream.range(0, xi.length)
                    .mapToDouble(i -> patch.sample(xi[i], eta[i]).value())
                    .toArray();
        };
        return new FieldDrawing(name, spline.space(), () -> values, DomainView.of(spline.space())).scene(title);
    }

    /** A vector or a matrix is drawn by its magnitude. */
    public static Scene draw(String name, DerivedField field, String title) {
        return of(name, field, DomainView.of(field.space())).scene(title);
    }

    public static Scene deformed(String name, DerivedField displacement, double scale, String title) {
        String heading =
                title.isEmpty() ? "Deformed by " + (scale == 1 ? "" : Numbers.rounded(scale, 4) + " × ") + name : title;
        return of(name, displacement, DomainView.moved(displacement, scale)).scene(heading);
    }

    /** The factor under which a displacement is plain to see. */
    public static double visibleScale(DerivedField displacement) {
        SplineSpace space = displacement.space();
        DerivedField.Sampler sampler = displacement.sampler();
        Envelope box = new Envelope();
        double largest = 0;
        for (int t = 0; t < space.mesh().triangleCount(); t++) {
            double[][] shift = sampler.on(t, DomainView.XI, DomainView.ETA);
            for (int corner = 0; corner < 3; corner++) {
                Point point = space.point(t, DomainView.XI[corner], DomainView.ETA[corner]);
                box.expandToInclude(point.x(), point.y());
                double length = Math.hypot(shift[0][corner], shift[1][corner]);
                largest = length > largest && Double.isFinite(length) ? length : largest;
            }
        }
        double share = largest / box.getDiameter();
        boolean asItIs = share == 0 || (share >= LEAST_VISIBLE && share <= MOST_PLAUSIBLE);
        return asItIs ? 1 : Double.parseDouble(Numbers.rounded(0.1 / share, 1));
    }

    private static FieldDrawing of(String name, DerivedField field, DomainView view) {
        boolean scalar = field.shape().rank() == 0;
        Supplier<Values> function = () -> {
            DerivedField.Sampler sampler = field.sampler();
            return (triangle, xi, eta) -> {
                double[][] entries = sampler.on(triangle, xi, eta);
                return scalar
                        ? entries[0]
                        : IntStream.range(0, xi.length)
                                .mapToDouble(i -> Math.sqrt(Arrays.stream(entries)
                                        .mapToDouble(entry -> entry[i] * entry[i])
                                        .sum()))
                                .toArray();
            };
        };
        return new FieldDrawing(scalar ? name : "|" + name + "|", field.space(), function, view);
    }

    private Scene scene(String title) {
        Mesh mesh = view.mesh;
        double[] values = vertexValues();
        Values inside = function.get();
        for (int t = 0; t < mesh.triangleCount(); t++) {
            if (view.size(t) <= SPACING) {
                grid.triangle(view.x, view.y, values, mesh.vertex(t, 0), mesh.vertex(t, 1), mesh.vertex(t, 2));
            } else {
                paintByPieces(t, inside);
            }
        }
        Scene scene = view.viewport.scene(title, "A spline in colours and contours", ValueGrid.KEY_WIDTH);
        grid.draw(scene, view.viewport.side(ValueGrid.KEY_WIDTH), name);
        view.drawOutline(scene);
        return scene;
    }

    /** Triangles too small for a lattice need only the values at their vertices. */
    private double[] vertexValues() {
        int[] corner = new int[view.mesh.vertexCount()];
        Arrays.fill(corner, -1);
        for (int t = 0; t < view.mesh.triangleCount(); t++) {
            for (int k = 0; k < 3 && view.size(t) <= SPACING; k++) {
                corner[view.mesh.vertex(t, k)] = 3 * t + k;
            }
        }
        double[] values = new double[corner.length];
        Parallel.ranges(corner.length, GRAIN, () -> {
            Values own = function.get();
            return (from, to) -> {
                for (int v = from; v < to; v++) {
                    if (corner[v] >= 0) {
                        int k = corner[v] % 3;
                        values[v] = own.on(
                                        corner[v] / 3, new double[] {DomainView.XI[k]}, new double[] {DomainView.ETA[k]
                                        })[0];
                    }
                }
            };
        });
        return values;
    }

    private void paintByPieces(int t, Values inside) {
        Split split = space.split(t);
        int parts = Math.max(1, (int) Math.round(view.size(t) / SPACING / Math.sqrt(split.pieceCount())));
        TriangleGrid lattice = lattices.computeIfAbsent(parts, key -> new TriangleGrid(split, key));
        double[] x = new double[lattice.size()];
        double[] y = new double[x.length];
        double[] xi = lattice.xis(split);
        double[] eta = lattice.etas(split);
        double[] values = inside.on(t, xi, eta);
        for (int i = 0; i < x.length; i++) {
            Point point = view.geometry.point(t, xi[i], eta[i]);
            x[i] = view.viewport.x(point.x());
            y[i] = view.viewport.y(point.y());
        }
        for (int cell = 0; cell < lattice.cellCount(); cell++) {
            grid.triangle(x, y, values, lattice.corner(cell, 0), lattice.corner(cell, 1), lattice.corner(cell, 2));
        }
    }
}
