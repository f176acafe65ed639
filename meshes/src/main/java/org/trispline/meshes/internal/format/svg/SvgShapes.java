package org.trispline.meshes.internal.format.svg;

import java.util.List;
import org.trispline.Point;
import org.trispline.mesh.curve.Curve;
import org.trispline.meshes.internal.format.drawing.Pen;
import org.trispline.meshes.internal.format.input.XmlElement;
import org.trispline.meshes.internal.format.svg.SvgPath.Subpath;

/** The curves of SVG's basic shapes. */
final class SvgShapes {
    private SvgShapes() {}

    /** There are none for a shape of no size. */
    static List<Subpath> of(String kind, XmlElement element, SvgGeometry viewport) {
        return switch (kind) {
            case "path" -> SvgPath.read(element);
            case "rect" -> rectangle(element, viewport);
            case "circle", "ellipse" -> {
                double r = viewport.length(element, "r", 0);
                Point radii = kind.equals("circle") ? new Point(r, r) : radii(element, viewport);
                Point centre = viewport.point(element, "cx", "cy");
                yield radii.x() > 0 && radii.y() > 0
                        ? List.of(new Subpath(List.of(element.locating(() -> arc(centre, radii, 0, 4))), true))
                        : List.of();
            }
            case "line" -> {
                Pen pen = new Pen(viewport.point(element, "x1", "y1"));
                pen.lineTo(viewport.point(element, "x2", "y2"));
                yield List.of(new Subpath(pen.curves(), false));
            }
            default -> polyline(new SvgNumbers(element, "points"), kind.equals("polygon"));
        };
    }

    /** How many pairs of numbers a path or a polygon lists. */
    static long points(XmlElement element) {
        return (SvgNumbers.count(element.attribute("d")) + SvgNumbers.count(element.attribute("points"))) / 2;
    }

    private static List<Subpath> polyline(SvgNumbers in, boolean closed) {
        if (!in.hasMore()) {
            return List.of();
        }
        Pen pen = new Pen(in.point());
        while (in.hasMore()) {
            pen.lineTo(in.point());
        }
        return List.of(new Subpath(pen.curves(), closed));
    }

    /** One radius stands for both. */
    private static Point radii(XmlElement element, SvgGeometry viewport) {
        double rx = viewport.length(element, "rx", viewport.length(element, "ry", 0));
        return new Point(rx, viewport.length(element, "ry", rx));
    }

    private static Curve arc(Point centre, Point radii, int fromQuarter, int quarters) {
        return Curve.ellipse(
                centre,
                new Point(radii.x(), 0),
                new Point(0, radii.y()),
                fromQuarter * Math.PI / 2,
                quarters * Math.PI / 2);
    }

    private static List<Subpath> rectangle(XmlElement element, SvgGeometry viewport) {
        Point low = viewport.point(element, "x", "y");
        Point size = viewport.point(element, "width", "height");
        if (!(size.x() > 0 && size.y() > 0)) {
            return List.of();
        }
        Point stated = radii(element, viewport);
        boolean rounded = stated.x() > 0 && stated.y() > 0;
        Point radii = rounded
                ? new Point(Math.min(stated.x(), size.x() / 2), Math.min(stated.y(), size.y() / 2))
                : new Point(0, 0);
        // Measured from one corner, so that two arcs with no side between them have the same centre to the last bit.
        double[] x = {low.x() + radii.x(), low.x() + (size.x() - radii.x())};
        double[] y = {low.y() + radii.y(), low.y() + (size.y() - radii.y())};
        List<Point> centres =
                List.of(new Point(x[0], y[0]), new Point(x[1], y[0]), new Point(x[1], y[1]), new Point(x[0], y[1]));
        Pen pen = new Pen(new Point(x[0] - radii.x(), y[0]));
        for (int i = 0; i < 4; i++) {
            if (rounded) {
                int quarter = i + 2;
                Curve corner = element.locating(() -> arc(centres.get(quarter - 2), radii, quarter, 1));
                pen.lineTo(corner.start());
                pen.follow(corner, corner.end());
            } else {
                pen.lineTo(centres.get(i));
            }
        }
        return List.of(new Subpath(pen.curves(), true));
    }
}
