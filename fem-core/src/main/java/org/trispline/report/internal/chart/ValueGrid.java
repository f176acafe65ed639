package org.trispline.report.internal.chart;

import java.util.Arrays;
import java.util.List;
import org.trispline.engine.support.Numbers;
import org.trispline.report.internal.drawing.Bitmap;
import org.trispline.report.internal.drawing.Figure;
import org.trispline.report.internal.drawing.Scene;

/** A function's values at the pixels of a frame, shown as colours with contours and a colour bar. */
public final class ValueGrid {
    public static final int KEY_WIDTH = 104;

    private static final int BAR_WIDTH = 16;
    private static final int SCALE = Scene.RESOLUTION;

    /** A smaller variation, relative to the values, is round-off in a constant. */
    private static final double FLAT = 1e-10;

    private static final double ON_EDGE = -1e-9;

    /** Two triangles may cut their curved edge into different chords. Slivers up to this many pixels wide are filled. */
    private static final double SLIVER = 0.25;

    private final Frame frame;
    private final int width;
    private final int height;

    /** NaN outside the domain. */
    private final double[] values;

    private double min = Double.POSITIVE_INFINITY;
    private double max = Double.NEGATIVE_INFINITY;

    public ValueGrid(Frame frame) {
        this.frame = frame;
        width = SCALE * frame.width();
        height = SCALE * frame.height();
        values = new double[width * height];
        Arrays.fill(values, Double.NaN);
    }

    /** Interpolates linearly between three of the given scene points. Values that are not finite leave a gap. */
    public void triangle(double[] x, double[] y, double[] value, int a, int b, int c) {
        if (!Double.isFinite(value[a] + value[b] + value[c])) {
            return;
        }
        min = Math.min(min, Math.min(value[a], Math.min(value[b], value[c])));
        max = Math.max(max, Math.max(value[a], Math.max(value[b], value[c])));
        int left = Math.max(0, (int) (SCALE * (Math.min(x[a], Math.min(x[b], x[c])) - frame.left())));
        int right = Math.min(width - 1, (int) (SCALE * (Math.max(x[a], Math.max(x[b], x[c])) - frame.left())));
        int top = Math.max(0, (int) (SCALE * (Math.min(y[a], Math.min(y[b], y[c])) - frame.top())));
        int bottom = Math.min(height - 1, (int) (SCALE * (Math.max(y[a], Math.max(y[b], y[c])) - frame.top())));
        double inverse = 1 / ((x[b] - x[a]) * (y[c] - y[a]) - (x[c] - x[a]) * (y[b] - y[a]));
        double reach = SLIVER / SCALE * Math.abs(inverse);
        double belowA = -reach * length(x[c] - x[b], y[c] - y[b]);
        double belowB = -reach * length(x[c] - x[a], y[c] - y[a]);
        double belowC = -reach * length(x[b] - x[a], y[b] - y[a]);
        for (int row = top; row <= bottom; row++) {
            double py = frame.top() + (row + 0.5) / SCALE - y[a];
            for (int column = left; column <= right; column++) {
                double px = frame.left() + (column + 0.5) / SCALE - x[a];
                double toB = (px * (y[c] - y[a]) - py * (x[c] - x[a])) * inverse;
                double toC = (py * (x[b] - x[a]) - px * (y[b] - y[a])) * inverse;
                double toA = 1 - toB - toC;
                int at = row * width + column;
                boolean inside = toA >= ON_EDGE && toB >= ON_EDGE && toC >= ON_EDGE;
                if (inside || (Double.isNaN(values[at]) && toA > belowA && toB > belowB && toC > belowC)) {
                    values[at] =
                            blend(value[a], Math.max(0, toA), value[b], Math.max(0, toB), value[c], Math.max(0, toC));
                }
            }
        }
    }

    private static double length(double dx, double dy) {
        return Math.sqrt(dx * dx + dy * dy);
    }

    private static double blend(double a, double toA, double b, double toB, double c, double toC) {
        return a + (toB * (b - a) + toC * (c - a)) / (toA + toB + toC);
    }

    /** Draws the values, and their colour bar at the left of {@code key}. */
    public void draw(Scene scene, Frame key, String quantity) {
        Bitmap bitmap = new Bitmap(width, height);
        for (int i = 0; i < values.length; i++) {
            bitmap.pixels[i] = Double.isNaN(values[i]) ? 0 : ColourMap.at(share(values[i]));
        }
        scene.image(bitmap, frame.left(), frame.top());
        Frame bar = new Frame(key.left(), key.top(), BAR_WIDTH, key.height());
        if (isFlat()) {
            scene.fill(Figure.rectangle(bar.left(), bar.top(), bar.width(), bar.height()), ColourMap.at(0.5));
            bar.labelRight(
                    scene, List.of(), min > max ? "no finite values" : quantity + " = " + Numbers.rounded(max, 9));
        } else {
            drawRamp(scene, bar);
            drawContours(scene, bar);
            Ticks ticks = new Ticks(min, max, Math.max(5, bar.height() / 50));
            bar.labelRight(scene, Viewport.placed(ticks, value -> onBar(bar, value)), ticks.caption(quantity));
        }
        bar.outline(scene);
    }

    private static void drawRamp(Scene scene, Frame bar) {
        Bitmap ramp = new Bitmap(SCALE * bar.width(), SCALE * bar.height());
        for (int row = 0; row < ramp.height; row++) {
            Arrays.fill(
                    ramp.pixels, row * ramp.width, (row + 1) * ramp.width, ColourMap.at(1 - (row + 0.5) / ramp.height));
        }
        scene.image(ramp, bar.left(), bar.top());
    }

    private void drawContours(Scene scene, Frame bar) {
        double step = new Ticks(min, max, Math.max(5, bar.height() / 50)).step();
        if ((max - min) / step < 8) {
            step /= 2;
        }
        for (long k = (long) Math.ceil(min / step); k * step < max; k++) {
            double share = share(k * step);
            // A contour at an extreme, such as a boundary value, or on a plateau would only trace noise.
            if (share > 0.01 && share < 0.99 && !isPlateau(k * step)) {
                Figure lines = Isolines.trace(values, frame, k * step);
                lines.moveTo(bar.left(), onBar(bar, k * step)).lineTo(bar.right(), onBar(bar, k * step));
                scene.stroke(lines, share < 0.55 ? 0x90FFFFFF : 0x70000000, 0.7);
            }
        }
    }

    private boolean isPlateau(double level) {
        int pixels = 0;
        for (double value : values) {
            pixels += Math.abs(value - level) < FLAT * (max - min) ? 1 : 0;
        }
        return pixels > 4 * (width + height);
    }

    private double onBar(Frame bar, double value) {
        return bar.bottom() - share(value) * bar.height();
    }

    private boolean isFlat() {
        return !(max - min > FLAT * Math.max(Math.abs(min), Math.abs(max)) + 1e-300);
    }

    private double share(double value) {
        return isFlat() ? 0.5 : (value - min) / (max - min);
    }
}
