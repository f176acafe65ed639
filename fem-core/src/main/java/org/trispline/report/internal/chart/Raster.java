package org.trispline.report.internal.chart;

import java.util.Arrays;
import java.util.function.DoubleToIntFunction;
import java.util.stream.IntStream;
import org.trispline.report.internal.TriangleGrid;
import org.trispline.report.internal.drawing.Bitmap;
import org.trispline.report.internal.drawing.Figure;
import org.trispline.report.internal.drawing.Scene;

/** Triangles at the pixels of a frame. Each pixel keeps the value and the light of the one nearest to the viewer. */
public final class Raster {
    private static final int SCALE = Scene.RESOLUTION;
    private static final double ON_EDGE = -1e-9;

    /** Two triangles may cut their curved edge into different chords. Slivers up to this many pixels wide are filled. */
    private static final double SLIVER = 0.25;

    /** The depth by which cells and chords may stray from their surface. */
    private static final double SLACK = 0.75;

    /** Neighbouring pixels that differ more in depth lie on different sheets. */
    private static final double CLIFF = 5;

    /** Enough to show the form, while a colour stays near its place on the bar. */
    private static final double SHADE = 0.42;

    /** Weaker, as white washes colours out. The darkest ones show their form by it alone. */
    private static final double HIGHLIGHT = 0.3;

    /** Points of a scene. The nearness grows toward the viewer, in the scene's unit, and the plane has no light. */
    public static final class Points {
        public final double[] x;
        public final double[] y;
        public final double[] nearness;
        public final double[] light;

        /** The arrays are shared. */
        public Points(double[] x, double[] y, double[] nearness, double[] light) {
            this.x = x;
            this.y = y;
            this.nearness = nearness;
            this.light = light;
        }

        public static Points flat(double[] x, double[] y) {
            double[] zeros = new double[x.length];
            return new Points(x, y, zeros, zeros);
        }

        /** Puts point i a share of the way between two of some others. */
        public void set(int i, Points others, int from, int to, double share) {
            x[i] = others.x[from] + share * (others.x[to] - others.x[from]);
            y[i] = others.y[from] + share * (others.y[to] - others.y[from]);
            nearness[i] = others.nearness[from] + share * (others.nearness[to] - others.nearness[from]);
        }
    }

    final Frame frame;
    final int width;
    final int height;

    /** NaN where nothing lies. */
    final double[] values;

    private final float[] light;
    private final double[] nearness;

    /** The range of all finite values, hidden ones too. */
    double min = Double.POSITIVE_INFINITY;

    double max = Double.NEGATIVE_INFINITY;

    public Raster(Frame frame) {
        this.frame = frame;
        width = SCALE * frame.width();
        height = SCALE * frame.height();
        values = new double[width * height];
        light = new float[values.length];
        nearness = new double[values.length];
        Arrays.fill(values, Double.NaN);
        Arrays.fill(nearness, Double.NEGATIVE_INFINITY);
    }

    /** Paints all cells of a lattice. */
    public void cells(Points points, double[] value, TriangleGrid lattice) {
        for (int cell = 0; cell < lattice.cellCount(); cell++) {
            triangle(points, value, lattice.corner(cell, 0), lattice.corner(cell, 1), lattice.corner(cell, 2));
        }
    }

    /** Interpolates linearly between three of the points. Values that are not finite leave a gap. */
    public void triangle(Points points, double[] value, int a, int b, int c) {
        if (!Double.isFinite(value[a] + value[b] + value[c])) {
            return;
        }
        min = Math.min(min, Math.min(value[a], Math.min(value[b], value[c])));
        max = Math.max(max, Math.max(value[a], Math.max(value[b], value[c])));
        double[] x = points.x;
        double[] y = points.y;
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
                boolean inside = toA >= ON_EDGE && toB >= ON_EDGE && toC >= ON_EDGE;
                if (inside || (toA > belowA && toB > belowB && toC > belowC)) {
                    double sum = Math.max(0, toA) + Math.max(0, toB) + Math.max(0, toC);
                    toB = Math.max(0, toB) / sum;
                    toC = Math.max(0, toC) / sum;
                    int at = row * width + column;
                    double near = blend(points.nearness, a, b, c, toB, toC) - (inside ? 0 : SLACK);
                    if (near >= nearness[at]) {
                        nearness[at] = near;
                        values[at] = blend(value, a, b, c, toB, toC);
                        light[at] = (float) blend(points.light, a, b, c, toB, toC);
                    }
                }
            }
        }
    }

    private static double length(double dx, double dy) {
        return Math.sqrt(dx * dx + dy * dy);
    }

    private static double blend(double[] at, int a, int b, int c, double toB, double toC) {
        return at[a] + toB * (at[b] - at[a]) + toC * (at[c] - at[a]);
    }

    /** Adds the parts of a chain through the points that no triangle hides. */
    public void addVisible(Figure shape, Points chain) {
        boolean drawing = false;
        for (int i = 1; i < chain.x.length; i++) {
            double dx = chain.x[i] - chain.x[i - 1];
            double dy = chain.y[i] - chain.y[i - 1];
            double rise = chain.nearness[i] - chain.nearness[i - 1];
            int steps = 1 + (int) Math.min(width + height, SCALE * length(dx, dy));
            for (int step = i == 1 ? 0 : 1; step <= steps; step++) {
                double share = (double) step / steps;
                double x = chain.x[i - 1] + share * dx;
                double y = chain.y[i - 1] + share * dy;
                boolean shown = shows(x, y, chain.nearness[i - 1] + share * rise);
                if (shown != drawing || (shown && step == steps)) {
                    shape.add(x, y, !drawing);
                }
                drawing = shown;
            }
        }
    }

    /** On a slope, a point of the surface lies behind some of the pixels around it, but never behind all. */
    private boolean shows(double x, double y, double near) {
        int column = (int) (SCALE * (x - frame.left()));
        int row = (int) (SCALE * (y - frame.top()));
        if (column < 1 || row < 1 || column > width - 2 || row > height - 2) {
            return Double.isFinite(x + y);
        }
        for (int k = 0; k < 9; k++) {
            if (nearness[(row + k / 3 - 1) * width + column + k % 3 - 1] <= near + SLACK) {
                return true;
            }
        }
        return false;
    }

    /** The values with a gap wherever one sheet passes before another, so that no contour runs along that step. */
    double[] valuesBySheet() {
        double[] cut = values.clone();
        for (int at = 0; at + width < cut.length; at++) {
            for (int next = at + 1; next <= at + width; next += width - 1) {
                if (Math.abs(nearness[at] - nearness[next]) > CLIFF) {
                    cut[nearness[at] < nearness[next] ? at : next] = Double.NaN;
                }
            }
        }
        return cut;
    }

    /** Draws each pixel in the colour of its value. */
    public void drawColours(Scene scene, DoubleToIntFunction colour) {
        Bitmap bitmap = new Bitmap(width, height);
        Arrays.setAll(bitmap.pixels, at -> Double.isNaN(values[at]) ? 0 : colour.applyAsInt(values[at]));
        scene.image(bitmap, frame.left(), frame.top());
        drawShade(scene);
    }

    /** A veil over the colours, clear at the mean light. As a layer of its own, it leaves both a palette. */
    private void drawShade(Scene scene) {
        double mean = IntStream.range(0, light.length)
                .filter(at -> light[at] > 0)
                .mapToDouble(at -> light[at])
                .average()
                .orElse(0);
        if (mean > 0) {
            Bitmap veil = new Bitmap(width, height);
            for (int at = 0; at < light.length; at++) {
                double gain = Double.isNaN(values[at]) ? 0 : 255 * (light[at] - mean);
                int opacity = (int) (gain > 0 ? HIGHLIGHT * gain : -SHADE * gain);
                veil.pixels[at] = opacity << 24 | (gain > 0 && opacity > 0 ? 0xFFFFFF : 0);
            }
            scene.image(veil, frame.left(), frame.top());
        }
    }
}
