package org.trispline.meshes.internal.format.gis;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateArrays;
import org.trispline.InputException;
import org.trispline.Point;
import org.trispline.engine.support.Numbers;
import org.trispline.mesh.curve.Curve;
import org.trispline.meshes.internal.format.drawing.Drawing;
import org.trispline.meshes.internal.format.drawing.Pen;
import org.trispline.meshes.internal.format.gis.WktShape.ShapeKind;
import org.trispline.meshes.internal.format.input.FileMesh;
import org.trispline.meshes.internal.format.input.FilePlace;
import org.trispline.meshes.internal.format.input.MeshSource;
import org.trispline.meshes.internal.outline.Flatness;
import org.trispline.meshes.internal.outline.PlanarGraph;
import org.trispline.meshes.outline.Face;
import org.trispline.meshes.outline.Loop;
import org.trispline.meshes.outline.Outline;

/** Outlines from well-known text that has arcs, or only lines. */
final class WktCurves {
    private final Path file;

    private WktCurves(Path file) {
        this.file = file;
    }

    static MeshSource read(Path file, WktShape whole) {
        WktCurves reader = new WktCurves(file);
        List<WktShape> faces =
                whole.singles().filter(shape -> shape.type().isFace()).toList();
        List<WktShape> used = faces.isEmpty()
                ? whole.singles()
                        .filter(shape -> shape.type() != ShapeKind.POINT)
                        .toList()
                : faces;
        List<String> warnings = new ArrayList<>();
        Coordinate[] points = used.stream().flatMap(WktShape::allPoints).toArray(Coordinate[]::new);
        DoubleSummaryStatistics z = Arrays.stream(points)
                .mapToDouble(Coordinate::getZ)
                .filter(Double::isFinite)
                .summaryStatistics();
        if (z.getCount() > 0) {
            FileMesh.naming(
                            file,
                            () -> Flatness.check(
                                    z.getMin(),
                                    z.getMax(),
                                    CoordinateArrays.envelope(points).getDiameter(),
                                    ""))
                    .ifPresent(warnings::add);
        }
        long skipped = whole.singles().count() - used.size();
        if (faces.isEmpty()) {
            Drawing drawing = new Drawing();
            warnings.forEach(drawing::warn);
            whole.singles()
                    .filter(shape -> shape.type() == ShapeKind.POINT)
                    .forEach(point -> drawing.leaveOut("points"));
            used.forEach(line -> drawing.add(reader.curves(line), false, List.of()));
            return drawing.source(file);
        }
        if (skipped > 0) {
            warnings.add("Only polygons are meshed; points and lines left out: " + skipped + ".");
        }
        List<Face> built = faces.stream().map(reader::face).toList();
        return MeshSource.of(file, () -> Outline.of(built), warnings);
    }

    private Face face(WktShape polygon) {
        List<Loop> loops = new ArrayList<>();
        for (WktShape ring : polygon.members()) {
            Curve[] curves = curves(ring).toArray(Curve[]::new);
            loops.add(place(ring).locating(() -> Loop.of(curves)));
        }
        return new Face(loops.get(0), loops.subList(1, loops.size()), List.of());
    }

    private List<Curve> curves(WktShape line) {
        List<Point> points = line.points().stream().map(PlanarGraph::place).toList();
        if (line.type() == ShapeKind.COMPOUNDCURVE) {
            return joined(line);
        }
        if (line.type() != ShapeKind.CIRCULARSTRING) {
            return points.stream().distinct().count() < 2
                    ? List.of()
                    : List.of(place(line).locating(() -> Curve.line(points.toArray(Point[]::new))));
        }
        if (points.size() < 3 || points.size() % 2 == 0) {
            throw WktParser.invalid(
                    file, line.line(), "a CIRCULARSTRING needs 3, 5, 7 or more points, and has " + points.size());
        }
        return place(line)
                .locating(() -> IntStream.range(0, points.size() / 2)
                        .mapToObj(i -> arcs(points.get(2 * i), points.get(2 * i + 1), points.get(2 * i + 2)))
                        .flatMap(List::stream)
                        .toList());
    }

    private List<Curve> joined(WktShape compound) {
        List<Curve> curves = compound.members().stream()
                .flatMap(part -> curves(part).stream())
                .toList();
        for (int i = 1; i < curves.size(); i++) {
            Curve before = curves.get(i - 1);
            Curve after = curves.get(i);
            double gap = before.end().distance(after.start());
            if (gap > Loop.TOLERANCE * (before.length() + after.length())) {
                throw place(compound)
                        .error("the COMPOUNDCURVE has a gap of " + Numbers.rounded(gap, 3) + " between " + before.end()
                                + " and " + after.start() + ". Let each part start where the last one ends.");
            }
        }
        return curves;
    }

    /** An arc that returns to its start is a circle, and its second point lies opposite. */
    private static List<Curve> arcs(Point from, Point through, Point to) {
        if (from.distance(to) > 0) {
            return List.of(Curve.arc(from, through, to));
        }
        Pen pen = new Pen(from);
        pen.arcTo(through, 1);
        pen.arcTo(to, 1);
        return pen.curves();
    }

    private FilePlace place(WktShape shape) {
        return message -> new InputException(file + ", line " + shape.line() + ": " + message);
    }
}
