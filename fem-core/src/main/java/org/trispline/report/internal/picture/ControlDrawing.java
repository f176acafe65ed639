package org.trispline.report.internal.picture;

import java.util.List;
import java.util.Optional;
import org.locationtech.jts.geom.Envelope;
import org.trispline.Point;
import org.trispline.report.internal.Placement;
import org.trispline.report.internal.drawing.Colours;
import org.trispline.report.internal.drawing.Figure;
import org.trispline.report.internal.drawing.Scene;
import org.trispline.space.BSplines;
import org.trispline.space.SplineSpace;

/** Draws the control triangles of B-splines over their mesh. */
public final class ControlDrawing {
    /** A triangle shorter than this has a finer pen, and no dots at its corners. */
    private static final double SMALL = 12;

    private ControlDrawing() {}

    public static Scene draw(BSplines basis, String title) {
        List<Point> points = basis.controlPoints();
        SplineSpace space = basis.space();
        Envelope bounds = new Envelope();
        points.forEach(point -> bounds.expandToInclude(point.x(), point.y()));
        DomainView view =
                new PlaneView(space.mesh(), Placement.of(space::point, Optional.empty()), space::isCurved, bounds);
        Scene scene = MeshDrawing.plain(view, title);
        Figure large = new Figure();
        Figure small = new Figure();
        Figure dots = new Figure();
        for (int first = 0; first < points.size(); first += 3) {
            List<Point> corners = points.subList(first, first + 3).stream()
                    .map(point -> new Point(
                            view.viewport().x(point.x()), view.viewport().y(point.y())))
                    .toList();
            boolean isLarge = corners.stream().anyMatch(corner -> corner.distance(corners.get(0)) >= SMALL);
            for (int i = 0; i <= 3; i++) {
                (isLarge ? large : small)
                        .add(corners.get(i % 3).x(), corners.get(i % 3).y(), i == 0);
            }
            for (int i = 0; isLarge && i < 3; i++) {
                addDot(dots, corners.get(i));
            }
        }
        int colour = Colours.category(1);
        for (Figure triangles : List.of(large, small)) {
            scene.fill(triangles, colour & 0x40FFFFFF);
            scene.stroke(triangles, colour, triangles == large ? 1 : 0.4);
        }
        scene.fill(dots, colour);
        return scene;
    }

    private static void addDot(Figure dots, Point centre) {
        Figure dot = Figure.polygon(centre.x(), centre.y(), 2, 8, 0);
        for (int i = 0; i < dot.size(); i++) {
            dots.add(dot.x(i), dot.y(i), i == 0);
        }
    }
}
