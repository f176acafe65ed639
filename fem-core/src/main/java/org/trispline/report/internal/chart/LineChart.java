package org.trispline.report.internal.chart;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.trispline.Point;
import org.trispline.report.internal.drawing.Colours;
import org.trispline.report.internal.drawing.Figure;
import org.trispline.report.internal.drawing.Scene;
import org.trispline.report.internal.drawing.StrokeFont;

/** Curves on linear axes, each in a panel of its own. */
public final class LineChart {
    private static final int LEFT = 100;
    private static final int TOP = 42;
    private static final int WIDTH = 400;
    private static final int HEIGHT = 260;
    private static final int BELOW = 66;
    private static final int MAX_MARKERS = 40;
    private static final int DASHED = 2;

    /** The curve is dashed on both sides of a point that says so. Points that are not finite are left out. */
    public record Panel(String name, List<Point> points, List<Boolean> dashed) {
        public Panel {
            List<Point> all = points;
            int[] finite = IntStream.range(0, all.size())
                    .filter(i -> Double.isFinite(all.get(i).x() + all.get(i).y()))
                    .toArray();
            points = Arrays.stream(finite).mapToObj(all::get).toList();
            dashed = Arrays.stream(finite).mapToObj(dashed::get).toList();
        }
    }

    /** The values from low to high lie between start and end in a scene. */
    private record Axis(double low, double high, double start, double end) {
        /** A range below this share of its values is round-off, and is drawn flat. */
        private static final double FLAT = 1e-13;

        static Axis covering(List<Point> points, ToDoubleFunction<Point> coordinate, double start, double end) {
            DoubleSummaryStatistics range =
                    points.stream().mapToDouble(coordinate).summaryStatistics();
            double min = points.isEmpty() ? 0 : range.getMin();
            double max = points.isEmpty() ? 0 : range.getMax();
            double size = Math.max(Math.abs(min), Math.abs(max));
            double margin = max - min > FLAT * size ? (max - min) / 25 : size == 0 ? 1 : size / 10;
            return new Axis(min - margin, max + margin, start, end);
        }

        double position(double value) {
            return start + (value - low) / (high - low) * (end - start);
        }

        Ticks ticks() {
            return new Ticks(low, high, 6);
        }
    }

    private LineChart() {}

    public static Scene draw(String title, String variable, List<Panel> panels) {
        int columns = Math.max(1, Math.min(3, (int) Math.ceil(Math.sqrt(panels.size()))));
        int rows = Math.max(1, (panels.size() + columns - 1) / columns);
        Scene scene = new Scene(
                columns * (LEFT + WIDTH) + 24,
                TOP + rows * (HEIGHT + BELOW),
                title.isEmpty() ? "Values over " + variable : title);
        scene.heading(title, scene.width / 2.0);
        for (int i = 0; i < panels.size(); i++) {
            Frame frame =
                    new Frame(LEFT + i % columns * (LEFT + WIDTH), TOP + i / columns * (HEIGHT + BELOW), WIDTH, HEIGHT);
            drawPanel(scene, frame, variable, panels.get(i), new LineStyle(Colours.category(i), 0));
        }
        return scene;
    }

    /** The segments that end in some of a line's points. */
    private static Figure stretches(Figure line, IntPredicate taken) {
        Figure part = new Figure();
        for (int i = 1; i < line.size(); i++) {
            if (taken.test(i)) {
                if (i == 1 || !taken.test(i - 1)) {
                    part.add(line.x(i - 1), line.y(i - 1), true);
                }
                part.add(line.x(i), line.y(i), false);
            }
        }
        return part;
    }

    private static void drawPanel(Scene scene, Frame frame, String variable, Panel panel, LineStyle style) {
        Axis across = Axis.covering(panel.points, Point::x, frame.left(), frame.right());
        Axis up = Axis.covering(panel.points, Point::y, frame.bottom(), frame.top());
        List<Ticks.Tick> xTicks = Viewport.placed(across.ticks(), across::position);
        List<Ticks.Tick> yTicks = Viewport.placed(up.ticks(), up::position);
        frame.grid(scene, xTicks, yTicks);
        Figure line = new Figure();
        panel.points.forEach(point -> line.add(across.position(point.x()), up.position(point.y()), line.size() == 0));
        for (boolean dashed : new boolean[] {false, true}) {
            Figure part = stretches(line, i -> (panel.dashed.get(i - 1) || panel.dashed.get(i)) == dashed);
            if (part.size() > 0) {
                new LineStyle(style.colour(), dashed ? DASHED : 0).drawLine(scene, part);
            }
        }
        for (int i = 0; i < line.size() && line.size() <= MAX_MARKERS; i++) {
            style.drawMarker(scene, line.x(i), line.y(i), 1);
        }
        frame.outline(scene);
        frame.labelBottom(scene, xTicks, across.ticks().caption(variable));
        frame.labelLeft(
                scene, yTicks, up.ticks().caption(StrokeFont.shortened(panel.name, Frame.CAPTION_SIZE, HEIGHT - 60)));
    }
}
