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

    private final Raster raster;
    private final double min;
    private final double max;

    /** Takes a raster that is fully painted. */
    public ValueGrid(Raster raster) {
        this.raster = raster;
        min = raster.min;
        max = raster.max;
    }

    /** Draws the values, and their colour bar at the left of {@code key}. */
    public void draw(Scene scene, Frame key, String quantity) {
        raster.drawColours(scene, value -> ColourMap.at(share(value)));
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
        double[] values = raster.valuesBySheet();
        for (long k = (long) Math.ceil(min / step); k * step < max; k++) {
            double share = share(k * step);
            // A contour at an extreme, such as a boundary value, or on a plateau would only trace noise.
            if (share > 0.01 && share < 0.99 && !isPlateau(k * step)) {
                Figure lines = Isolines.trace(values, raster.frame, k * step);
                lines.moveTo(bar.left(), onBar(bar, k * step)).lineTo(bar.right(), onBar(bar, k * step));
                scene.stroke(lines, share < 0.55 ? 0x90FFFFFF : 0x70000000, 0.7);
            }
        }
    }

    private boolean isPlateau(double level) {
        int pixels = 0;
        for (double value : raster.values) {
            pixels += Math.abs(value - level) < FLAT * (max - min) ? 1 : 0;
        }
        return pixels > 4 * (raster.width + raster.height);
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
