package org.trispline.report.internal.picture;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trispline.engine.space.GluedSpace;
import org.trispline.engine.support.Numbers;
import org.trispline.engine.support.Parallel;
import org.trispline.measure.DerivedField;
import org.trispline.mesh.Mesh;
import org.trispline.report.internal.Placement;
import org.trispline.report.internal.Sampler;
import org.trispline.report.internal.chart.ValueGrid;
import org.trispline.report.internal.data.Tessellation;
import org.trispline.report.internal.drawing.Scene;
import org.trispline.space.Spline;
import org.trispline.space.SplineSpace;

/** Draws a function, sampled every few pixels whatever the size of its triangles. */
public final class FieldDrawing {
    private static final int GRAIN = 4096;

    /** A displacement is drawn as it is if its largest is within these shares of the domain, and else scaled to a tenth. */
    private static final double LEAST_VISIBLE = 0.02;

    private static final double MOST_PLAUSIBLE = 0.5;

    private final String name;
    private final SplineSpace space;
    private final Supplier<Sampler<double[]>> function;
    private final DomainView view;

    private FieldDrawing(String name, List<SplineSpace> spaces, Supplier<Sampler<double[]>> function, DomainView view) {
        this.name = name;
        space = spaces.stream()
                .filter(one -> GluedSpace.of(one).jumpsInside())
                .findFirst()
                .orElse(spaces.get(0));
        this.function = function;
        this.view = view;
    }

    public static Scene draw(String name, Spline spline, String title, Optional<Camera> camera) {
        Sampler<double[]> values = (triangle, xi, eta) -> {
            Spline.Patch patch = spline.on(triangle);
            return IntStream.range(0, xi.length)
                    .mapToDouble(i -> patch.sample(xi[i], eta[i]).value())
                    .toArray();
        };
        return new FieldDrawing(name, List.of(spline.space()), () -> values, DomainView.of(spline.space(), camera))
                .scene(title);
    }

    /** A vector or a matrix is drawn by its magnitude. */
    public static Scene draw(String name, DerivedField field, String title, Optional<Camera> camera) {
        return of(name, field, DomainView.of(field.space(), camera)).scene(title);
    }

    public static Scene deformed(
            String name, DerivedField displacement, double scale, String title, Optional<Camera> camera) {
        String heading =
                title.isEmpty() ? "Deformed by " + (scale == 1 ? "" : Numbers.rounded(scale, 4) + " × ") + name : title;
        return of(name, displacement, DomainView.moved(displacement, scale, camera))
                .scene(heading);
    }

    /** The factor under which a displacement is plain to see. */
    public static double visibleScale(DerivedField displacement) {
        SplineSpace space = displacement.space();
        Tessellation points = Tessellation.smooth(space.mesh());
        double largest = Arrays.stream(magnitudes(points.sample(displacement)))
                .filter(Double::isFinite)
                .max()
                .orElse(0);
        double share = largest / new Survey(space.mesh(), points, () -> Placement.of(space)).diameter();
        boolean asItIs = share == 0 || (share >= LEAST_VISIBLE && share <= MOST_PLAUSIBLE);
        return asItIs ? 1 : Double.parseDouble(Numbers.rounded(0.1 / share, 1));
    }

    private static FieldDrawing of(String name, DerivedField field, DomainView view) {
        boolean scalar = field.shape().rank() == 0;
        Supplier<Sampler<double[]>> function = () -> {
            DerivedField.Sampler sampler = field.sampler();
            return (triangle, xi, eta) -> {
                double[][] entries = sampler.on(triangle, xi, eta);
                return scalar ? entries[0] : magnitudes(entries);
            };
        };
        return new FieldDrawing(
                scalar ? name : "|" + name + "|",
                Stream.concat(Stream.of(field.space()), field.spaces().stream()).toList(),
                function,
                view);
    }

    private static double[] magnitudes(double[][] entries) {
        double[] magnitudes = new double[entries[0].length];
        for (double[] entry : entries) {
            Arrays.setAll(magnitudes, i -> magnitudes[i] + entry[i] * entry[i]);
        }
        Arrays.setAll(magnitudes, i -> Math.sqrt(magnitudes[i]));
        return magnitudes;
    }

    private Scene scene(String title) {
        double[] atVertices = vertexValues();
        ValueGrid grid = new ValueGrid(
                view.paint(space::split, GluedSpace.of(space).jumpsInside(), function.get(), t -> atVertices));
        Scene scene = view.viewport().scene(title, "A spline in colours and contours", ValueGrid.KEY_WIDTH);
        grid.draw(scene, view.viewport().side(ValueGrid.KEY_WIDTH), name);
        view.drawOutline(scene);
        return scene;
    }

    /** The values at the vertices of tiny triangles. */
    private double[] vertexValues() {
        Mesh mesh = view.mesh;
        int[] corner = new int[mesh.vertexCount()];
        Arrays.fill(corner, -1);
        for (int t = 0; t < mesh.triangleCount(); t++) {
            for (int k = 0; k < 3 && view.isTiny(t); k++) {
                corner[mesh.vertex(t, k)] = 3 * t + k;
            }
        }
        double[] values = new double[corner.length];
        Parallel.ranges(corner.length, GRAIN, () -> {
            Sampler<double[]> own = function.get();
            return (from, to) -> {
                for (int v = from; v < to; v++) {
                    if (corner[v] >= 0) {
                        double[] xi = {DomainView.XI[corner[v] % 3]};
                        double[] eta = {DomainView.ETA[corner[v] % 3]};
                        values[v] = own.on(corner[v] / 3, xi, eta)[0];
                    }
                }
            };
        });
        return values;
    }
}
