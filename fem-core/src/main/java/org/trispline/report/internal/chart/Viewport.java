package org.trispline.report.internal.chart;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.locationtech.jts.geom.Envelope;
import org.trispline.report.internal.drawing.Scene;
import org.trispline.report.internal.drawing.StrokeFont;

/** Places a part of the plane in a scene. Both axes have one scale unless that would leave a sliver. */
public final class Viewport {
    private static final int MAX_WIDTH = 620;
    private static final int MAX_HEIGHT = 500;
    private static final int SLIVER = 20;
    private static final int STRETCHED = 120;
    private static final int PADDING = 10;
    private static final int LEFT = 84;
    private static final int TOP = 42;
    private static final int BOTTOM = 56;

    /** A colour bar or a legend needs this height beside a flat domain. */
    private static final int MIN_HEIGHT = 200;

    private final Envelope bounds;
    private final double scaleX;
    private final double scaleY;
    private final Frame frame;

    private Viewport(Envelope bounds, int sliver) {
        this.bounds = bounds;
        double scale = Math.min(MAX_WIDTH / bounds.getWidth(), MAX_HEIGHT / bounds.getHeight());
        scaleX = scale * bounds.getWidth() < sliver ? STRETCHED / bounds.getWidth() : scale;
        scaleY = scale * bounds.getHeight() < sliver ? STRETCHED / bounds.getHeight() : scale;
        int width = (int) Math.round(scaleX * bounds.getWidth()) + 2 * PADDING;
        int height = (int) Math.round(scaleY * bounds.getHeight()) + 2 * PADDING;
        frame = new Frame(LEFT, TOP + Math.max(0, MIN_HEIGHT - height) / 2, width, height);
    }

    public static Viewport withAxes(Envelope bounds) {
        return new Viewport(bounds, SLIVER);
    }

    /** Never stretched, as there are no scales to say so. */
    public static Viewport trueToScale(Envelope bounds) {
        return new Viewport(bounds, 0);
    }

    public Frame frame() {
        return frame;
    }

    /** The place for a key of this width, to the right of the frame. */
    public Frame side(int width) {
        return new Frame(frame.right() + 18, TOP, width, Math.max(MIN_HEIGHT, frame.height()));
    }

    public double x(double x) {
        return frame.left() + PADDING + (x - bounds.getMinX()) * scaleX;
    }

    public double y(double y) {
        return frame.bottom() - PADDING - (y - bounds.getMinY()) * scaleY;
    }

    /** A length along x, in the scene's unit. */
    public double length(double length) {
        return length * scaleX;
    }

    /** A scene with a heading, if that is not empty, and with room for a key. */
    public Scene scene(String heading, String description, int keyWidth) {
        Frame side = side(keyWidth);
        Scene scene = new Scene(side.right() + 10, side.bottom() + BOTTOM, heading.isEmpty() ? description : heading);
        boolean fits = StrokeFont.width(heading, 17) < frame.width();
        scene.heading(heading, fits ? frame.centre() : scene.width / 2.0);
        return scene;
    }

    public void drawAxes(Scene scene) {
        Ticks across = new Ticks(bounds.getMinX(), bounds.getMaxX(), Math.max(1, frame.width() / 70));
        Ticks up = new Ticks(bounds.getMinY(), bounds.getMaxY(), Math.max(1, frame.height() / 65));
        frame.outline(scene);
        frame.labelBottom(
                scene, placed(across, this::x), across.caption("x") + (scaleX > scaleY ? " (stretched)" : ""));
        frame.labelLeft(scene, placed(up, this::y), up.caption("y") + (scaleY > scaleX ? " (stretched)" : ""));
    }

    static List<Ticks.Tick> placed(Ticks ticks, DoubleUnaryOperator position) {
        return ticks.list().stream()
                .map(tick -> new Ticks.Tick(position.applyAsDouble(tick.value()), tick.label()))
                .toList();
    }
}
