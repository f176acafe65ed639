package org.trispline.meshes.internal.trim;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.trispline.InputException;
import org.trispline.Point3;
import org.trispline.engine.mesh.SurfaceMeshes;
import org.trispline.mesh.curve.Span;
import org.trispline.mesh.surface.Surface;
import org.trispline.meshes.internal.outline.Label;
import org.trispline.meshes.internal.outline.PlanarGraph;
import org.trispline.meshes.outline.Loop;

/** Collects the outline of a face in its chart. Each span has the face on its left. */
public final class FaceOutline {
    private static final int SAMPLES = 16;

    private final PlanarGraph graph = new PlanarGraph();
    private final Chart chart;
    private final int part;
    private final List<Span> spans = new ArrayList<>();

    public FaceOutline(Chart chart, Optional<String> region) {
        this.chart = chart;
        part = graph.addPart(region.isPresent() ? List.of(new Label.Numbered(1)) : List.of());
        region.ifPresent(name -> graph.regionNames.put(1, name));
        chart.warning().ifPresent(graph.warnings::add);
        graph.tolerance = Loop.TOLERANCE;
        graph.surface = chart.isPlane() ? Optional.empty() : Optional.of(chart.surface());
    }

    public void add(Span span, List<Label> tags) {
        int from = graph.addPoint(span.start());
        int to = graph.addPoint(span.end());
        graph.segments.add(new PlanarGraph.Segment(from, to, part, PlanarGraph.OUTSIDE, tags).piece(from, to, span));
        spans.add(span);
    }

    /** Adds a stretch of the seam or pole at end 0 or 1 of a parameter. It is no edge of the face, and gets no name. */
    public void addClosing(Span span, int axis, int which) {
        String name = SurfaceMeshes.SEAM + (axis == 0 ? "x" : "y");
        PlanarGraph.Join seam = new PlanarGraph.Join(name + 0, name + 1);
        boolean closed = chart.range(axis).isClosed();
        add(span, closed ? List.of(new Label.Named(name + which)) : List.of());
        if (closed && !graph.seams.contains(seam)) {
            graph.seams.add(seam);
        }
    }

    /** Lets conditions see the model's coordinates, with this distance between points that are equal. */
    void inModel(double tolerance) {
        graph.modelTolerance = chart.isPlane() ? OptionalDouble.empty() : OptionalDouble.of(tolerance);
    }

    public Surface surface() {
        return chart.surface();
    }

    /** The area on the surface. */
    public double area() {
        if (graph.surfaceArea.isEmpty()) {
            graph.surfaceArea = OptionalDouble.of(FaceArea.of(chart, spans));
        }
        return graph.surfaceArea.getAsDouble();
    }

    /** The middle of the box round the outline in space. */
    public Point3 centre() {
        List<Point3> points = spans.stream()
                .flatMap(span -> IntStream.range(0, SAMPLES).mapToObj(i -> span.point((double) i / SAMPLES)))
                .map(chart.surface()::point)
                .toList();
        double[] middle = IntStream.range(0, 3)
                .mapToObj(
                        axis -> points.stream().mapToDouble(at -> at.get(axis)).summaryStatistics())
                .mapToDouble(values -> (values.getMin() + values.getMax()) / 2)
                .toArray();
        return new Point3(middle[0], middle[1], middle[2]);
    }

    /** Hands the outline over to be meshed. */
    public PlanarGraph graph() {
        if (!(area() > 0)) {
            throw new InputException("The face has no area: choose another one.");
        }
        return graph;
    }
}
