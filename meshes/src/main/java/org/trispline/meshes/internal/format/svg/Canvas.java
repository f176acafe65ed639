package org.trispline.meshes.internal.format.svg;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.trispline.mesh.curve.Curve;
import org.trispline.mesh.curve.Span;
import org.trispline.meshes.internal.format.drawing.Drawing;
import org.trispline.meshes.internal.format.input.XmlElement;
import org.trispline.meshes.internal.format.svg.SvgPath.Subpath;

/** The painted shapes of an SVG file from the bottom up, of which a backdrop and those out of view are no outline. */
final class Canvas {
    /** A shape in the drawing's coordinates. */
    record Shape(XmlElement element, List<Subpath> subpaths, Paint paint, List<String> tags, List<Window> windows) {
        List<Curve> curves() {
            return subpaths.stream()
                    .flatMap(subpath -> subpath.curves().stream())
                    .toList();
        }
    }

    private final Drawing drawing;
    private final Optional<Window> page;
    private final List<Shape> shapes = new ArrayList<>();
    private boolean onColour;

    Canvas(Drawing drawing, Optional<Window> page) {
        this.drawing = drawing;
        this.page = page;
    }

    /** Whether a shape is one rectangle with its sides along the axes. */
    static boolean isRectangle(List<Subpath> subpaths) {
        if (subpaths.size() != 1) {
            return false;
        }
        List<Span> spans = subpaths.get(0).curves().stream()
                .flatMap(curve -> curve.spans().stream())
                .toList();
        Envelope box = Window.bounds(subpaths.get(0).curves(), new AffineTransformation());
        return spans.stream().allMatch(Span::isStraight)
                && Math.abs(spans.stream()
                                .mapToDouble(span -> span.sweptArea(spans.get(0).start()))
                                .sum())
                        > (1 - 1e-9) * box.getArea();
    }

    void paint(Shape shape) {
        if (shape.windows().stream().anyMatch(window -> window.showsNone(shape.curves()))) {
            drawing.leaveOut("shapes out of view");
        } else {
            shapes.add(shape);
        }
    }

    /** Hands the outline's curves to the drawing. */
    void finish() {
        int first = 0;
        for (;
                first + 1 < shapes.size() && isBackdrop(shapes.get(first), shapes.subList(first + 1, shapes.size()));
                first++) {
            drawing.leaveOut("backgrounds");
            onColour |= !shapes.get(first).paint().fill().equals(Paint.WHITE);
        }
        for (Shape shape : shapes.subList(first, shapes.size())) {
            shape.subpaths().forEach(subpath -> add(shape, subpath));
        }
    }

    private boolean isBackdrop(Shape lowest, List<Shape> above) {
        XmlElement element = lowest.element();
        if (element.attribute("width").equals("100%")
                && element.attribute("height").equals("100%")) {
            return true;
        }
        String colour = lowest.paint().fill();
        boolean white = colour.equals(Paint.WHITE);
        if (lowest.paint().strokes() || lowest.subpaths().size() > 1 || (white && onColour)) {
            return false;
        }
        boolean rectangle = isRectangle(lowest.subpaths());
        boolean fillsPage = rectangle
                && page.filter(all -> all.isSpannedBy(lowest.curves())).isPresent();
        // A plate has holes in white, or in its own colour.
        if (!(fillsPage || (white && underlies(lowest, above)))
                || above.stream().map(Shape::paint).allMatch(paint -> isHole(paint, colour))) {
            return false;
        }
        if (white && (fillsPage || (rectangle && page.isEmpty()))) {
            return true;
        }
        throw element.error("the <" + element.name() + "> under the other shapes may be a backdrop or the part."
                + " Remove a backdrop, or give the part a stroke.");
    }

    /** On white, a shape with a stroke is all that shows. */
    private static boolean isHole(Paint paint, String under) {
        return (paint.fill().equals(under) || paint.fill().equals(Paint.WHITE))
                && !(under.equals(Paint.WHITE) && paint.strokes());
    }

    private static boolean underlies(Shape lowest, List<Shape> above) {
        Envelope box = Window.bounds(lowest.curves(), new AffineTransformation());
        return above.stream().allMatch(shape -> box.covers(Window.bounds(shape.curves(), new AffineTransformation())));
    }

    private void add(Shape shape, Subpath subpath) {
        List<Curve> curves = subpath.curves();
        for (Window window : shape.windows()) {
            if (window.showsNone(curves) && !window.isSpannedBy(curves)) {
                drawing.leaveOut("shapes out of view");
                return;
            }
            if (!window.showsAll(curves)) {
                throw shape.element()
                        .error("the <" + shape.element().name() + "> is cut off by " + window.name()
                                + ", and cuts are not applied. Enlarge or remove that, or trim the shape itself.");
            }
        }
        // A fill closes a path, but a stroked one may go on in another.
        boolean filledOnly = !shape.paint().strokes();
        if (filledOnly && curves.size() == 1 && curves.get(0).spans().get(0).isStraight()) {
            drawing.label(curves, shape.tags());
        } else {
            shape.element().running(() -> drawing.add(curves, subpath.closed() || filledOnly, shape.tags()));
        }
    }
}
