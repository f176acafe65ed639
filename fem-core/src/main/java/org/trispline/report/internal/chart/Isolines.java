package org.trispline.report.internal.chart;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.trispline.report.internal.drawing.Figure;
import org.trispline.report.internal.drawing.Scene;

/**
 * Level lines of values on a pixel grid, by marching squares. Link 2i joins pixel i to its right neighbour, and link
 * 2i + 1 to the one below.
 */
public final class Isolines {
    /** Lines any denser would hide the colours. */
    private static final int MAX_CROSSINGS = 60_000;

    private final double[] values;
    private final Frame frame;
    private final int width;
    private final double level;

    /** For each link that a line crosses, the one it crosses next. */
    private final Map<Integer, Integer> next = new LinkedHashMap<>();

    private Isolines(double[] values, Frame frame, double level) {
        this.values = values;
        this.frame = frame;
        this.width = Scene.RESOLUTION * frame.width();
        this.level = level;
    }

    public static Figure trace(double[] values, Frame frame, double level) {
        Isolines contours = new Isolines(values, frame, level);
        contours.march();
        return contours.next.size() > MAX_CROSSINGS ? new Figure() : contours.chains();
    }

    private void march() {
        for (int i = 0; i + width + 1 < values.length && next.size() <= MAX_CROSSINGS; i++) {
            boolean above = values[i] > level;
            if ((above != (values[i + 1] > level)
                            || above != (values[i + width] > level)
                            || above != (values[i + width + 1] > level))
                    && (i + 1) % width != 0
                    && !Double.isNaN(values[i] + values[i + 1] + values[i + width] + values[i + width + 1])) {
                cross(i);
            }
        }
    }

    /** Around a square, joins each side where the values rise through the level to the next where they fall. */
    private void cross(int i) {
        int[] corners = {i, i + 1, i + width + 1, i + width};
        int[] links = {2 * i, 2 * (i + 1) + 1, 2 * (i + width), 2 * i + 1};
        for (int side = 0; side < 4; side++) {
            if (values[corners[side]] <= level && values[corners[(side + 1) % 4]] > level) {
                int exit = side + 1;
                while (values[corners[(exit + 1) % 4]] > level) {
                    exit++;
                }
                next.put(links[side], links[exit % 4]);
            }
        }
    }

    private Figure chains() {
        Set<Integer> entered = new HashSet<>(next.values());
        List<Integer> starts = new ArrayList<>(next.keySet());
        starts.removeIf(entered::contains);
        starts.addAll(next.keySet()); // What the open lines leave over are loops.
        Figure shape = new Figure();
        for (Integer start : starts) {
            if (next.containsKey(start)) {
                boolean first = true;
                for (Integer link = start; link != null; link = next.remove(link), first = false) {
                    addCrossing(shape, link, first);
                }
            }
        }
        return shape.addSimplified(new Figure());
    }

    private void addCrossing(Figure shape, int link, boolean first) {
        int pixel = link / 2;
        int row = pixel / width;
        boolean down = link % 2 == 1;
        double share = (level - values[pixel]) / (values[pixel + (down ? width : 1)] - values[pixel]);
        shape.add(
                frame.left() + (pixel % width + 0.5 + (down ? 0 : share)) / Scene.RESOLUTION,
                frame.top() + (row + 0.5 + (down ? share : 0)) / Scene.RESOLUTION,
                first);
    }
}
