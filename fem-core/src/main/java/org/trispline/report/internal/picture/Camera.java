package org.trispline.report.internal.picture;

import java.util.List;
import org.trispline.Point3;
import org.trispline.report.internal.chart.Frame;
import org.trispline.report.internal.drawing.Colours;
import org.trispline.report.internal.drawing.Figure;
import org.trispline.report.internal.drawing.Scene;

/** A parallel projection with z up, as unit vectors to the picture's right, to its top, and toward the viewer. */
public record Camera(Point3 right, Point3 up, Point3 toward) {
    /** The lamp stands above the viewer's left shoulder; in the camera's coordinates. */
    private static final Point3 LAMP = new Point3(-0.45, 0.55, 0.7).unit();

    /** Only the outside gets this, which sets off the inside where it shows through an opening. */
    private static final double DAYLIGHT = 0.35;

    private static final double ARM = 26;
    private static final List<String> AXES = List.of("x", "y", "z");

    /** In degrees: the viewer's angle from the x axis toward the y axis, and above their plane. */
    public static Camera at(double azimuth, double elevation) {
        double turn = Math.toRadians(azimuth);
        double rise = Math.toRadians(elevation);
        Point3 right = new Point3(-Math.sin(turn), Math.cos(turn), 0);
        Point3 toward = new Point3(Math.cos(rise) * Math.cos(turn), Math.cos(rise) * Math.sin(turn), Math.sin(rise));
        return new Camera(right, toward.cross(right), toward);
    }

    /** A point or a vector in the camera's coordinates. */
    Point3 sees(Point3 point) {
        return new Point3(right.dot(point), up.dot(point), toward.dot(point));
    }

    /** The light on the side that faces the viewer. The outward unit normal is in the camera's coordinates. */
    static double light(Point3 normal) {
        return normal.z() < 0 ? Math.max(0, -normal.dot(LAMP)) : Math.max(0, normal.dot(LAMP)) + DAYLIGHT;
    }

    /** Draws the directions of the axes from a point of the scene, but for one that points at the viewer. */
    void drawAxes(Scene scene, double x, double y) {
        for (int axis = 0; axis < 3; axis++) {
            double dx = right.get(axis);
            double dy = -up.get(axis);
            double length = Math.hypot(dx, dy);
            if (length > 0.1) {
                double beyond = ARM + 8 / length;
                scene.stroke(Figure.through(x, y, x + ARM * dx, y + ARM * dy), Colours.GREY, 1);
                scene.text(
                        AXES.get(axis),
                        x + beyond * dx,
                        y + beyond * dy + Frame.HALF_DIGIT * Frame.LABEL_SIZE - 1,
                        Frame.LABEL_SIZE,
                        Scene.Anchor.MIDDLE,
                        Colours.GREY);
            }
        }
    }
}
