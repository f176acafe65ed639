package org.trispline.report.internal.chart;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.linearref.LengthIndexedLine;
import org.trispline.engine.support.Numbers;
import org.trispline.report.internal.drawing.Colours;
import org.trispline.report.internal.drawing.Figure;
import org.trispline.report.internal.drawing.Scene;
import org.trispline.report.internal.drawing.StrokeFont;

/** Finds free places beside a chart's curves for the triangles that show their slopes. */
final class SlopeTriangles {
    private static final double[] GAPS = {14, 24, 36, 50, 66};
    private static final double STEP = 10;
    private static final double CLEARANCE = 6;
    private static final double MAX_WIDTH = 44;
    private static final double MAX_HEIGHT = 56;
    private static final double SHRUNK = 0.55;
    private static final double TEXT_SIZE = 12;

    private final GeometryFactory factory = new GeometryFactory();
    private final Envelope room;
    private final List<Geometry> obstacles = new ArrayList<>();

    /** Each curve has at least two points, in the scene's coordinates, and ends at its finest level. */
    SlopeTriangles(Frame frame, List<Coordinate[]> curves) {
        room = new Envelope(frame.left() + 2, frame.right() - 2, frame.top() + 2, frame.bottom() - 2);
        curves.forEach(curve -> obstacles.add(factory.createLineString(curve)));
    }

    /**
     * Draws a triangle as near as it can to a curve's fine end: a smaller one if need be, and none if all places are taken.
     *
     * @param steepness the slope in the scene, without its sign
     */
    void draw(Scene scene, Coordinate[] curve, double slope, double steepness, int colour) {
        LengthIndexedLine line = new LengthIndexedLine(factory.createLineString(curve));
        for (int attempt = 0; attempt < 2 * GAPS.length; attempt++) {
            double gap = GAPS[attempt % GAPS.length];
            double width = Math.min(MAX_WIDTH, MAX_HEIGHT / steepness) * (attempt < GAPS.length ? 1 : SHRUNK);
            for (double along = line.getEndIndex() - MAX_WIDTH; along > -STEP; along -= STEP) {
                Coordinate on = line.extractPoint(Math.max(0, along));
                for (int down = 1; down >= -1; down -= 2) {
                    // The long side runs beside the curve, and the right angle points away from it.
                    double dx = Math.signum(slope) * down * width;
                    double dy = down * width * steepness;
                    double y = on.y + down * gap * Math.hypot(1, steepness) * 0.75;
                    if (drawIfFree(scene, on.x + dx / 2, y + dy / 2, dx, dy, Math.abs(slope), colour)) {
                        return;
                    }
                }
            }
        }
    }

    /** The right angle is at (x, y), and the other corners lie dx and dy before it. */
    private boolean drawIfFree(Scene scene, double x, double y, double dx, double dy, double slope, int colour) {
        String label = Numbers.rounded(slope, 3);
        double labelX = x + Math.copySign(4 + StrokeFont.width(label, TEXT_SIZE) / 2, dx);
        double unitY = y + Math.copySign(9, dy);
        Geometry footprint = factory.createMultiPointFromCoords(new Coordinate[] {
                    new Coordinate(x - dx, y),
                    new Coordinate(x, y - dy),
                    new Coordinate(2 * labelX - x, y - dy / 2),
                    new Coordinate(x - dx / 2, 2 * unitY - y),
                    new Coordinate(x, y)
                })
                .convexHull();
        if (!room.contains(footprint.getEnvelopeInternal())
                || obstacles.stream().anyMatch(obstacle -> obstacle.isWithinDistance(footprint, CLEARANCE))) {
            return false;
        }
        obstacles.add(footprint);
        Figure triangle = Figure.through(x, y, x - dx, y, x, y - dy, x, y);
        scene.fill(triangle, colour & 0x20FFFFFF);
        scene.stroke(triangle, colour, 0.8);
        double drop = Frame.HALF_DIGIT * TEXT_SIZE;
        scene.text(label, labelX, y - dy / 2 + drop, TEXT_SIZE, Scene.Anchor.MIDDLE, Colours.INK);
        scene.text("1", x - dx / 2, unitY + drop, TEXT_SIZE, Scene.Anchor.MIDDLE, Colours.INK);
        return true;
    }
}
