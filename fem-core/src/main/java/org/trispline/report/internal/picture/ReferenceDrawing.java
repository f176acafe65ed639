package org.trispline.report.internal.picture;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.trispline.report.internal.TriangleGrid;
import org.trispline.report.internal.chart.Frame;
import org.trispline.report.internal.chart.Legend;
import org.trispline.report.internal.chart.Raster;
import org.trispline.report.internal.chart.ValueGrid;
import org.trispline.report.internal.drawing.Colours;
import org.trispline.report.internal.drawing.Figure;
import org.trispline.report.internal.drawing.Scene;
import org.trispline.rule.Rule;
import org.trispline.spline.LocalBasis;
import org.trispline.spline.Split;

/** Draws on the reference triangle, made equilateral so that its symmetries show. */
public final class ReferenceDrawing {
    private static final Frame FRAME = new Frame(44, 66, 440, 381);
    private static final int MARGIN = 40;
    private static final int LATTICE_PARTS = 80;
    private static final double LARGEST_RADIUS = 24;
    private static final double SMALLEST_RADIUS = 1;

    /** The radius of a node with all the weight. */
    private static final double FULL_RADIUS = 42;

    private ReferenceDrawing() {}

    public static Scene nodes(Rule rule, Split split, String title) {
        Scene scene = scene(title, "The nodes of the rule " + rule.name(), 0);
        scene.fill(triangle(), Colours.PAPER);
        drawSplit(scene, split, Colours.GREY);
        double heaviest = IntStream.range(0, rule.size())
                .mapToDouble(i -> Math.abs(rule.weight(i)))
                .max()
                .orElse(1);
        double scale = Math.min(FULL_RADIUS, LARGEST_RADIUS / Math.sqrt(heaviest));
        IntStream.range(0, rule.size())
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -Math.abs(rule.weight(i))))
                .forEach(i -> drawNode(
                        scene,
                        x(rule.xi(i), rule.eta(i)),
                        y(rule.eta(i)),
                        Math.max(SMALLEST_RADIUS, scale * Math.sqrt(Math.abs(rule.weight(i)))),
                        rule.weight(i) < 0));
        Legend legend = new Legend(16);
        legend.add("area by weight", (on, x, y) -> drawNode(on, x, y, 6, false));
        if (IntStream.range(0, rule.size()).anyMatch(i -> rule.weight(i) < 0)) {
            legend.add("negative weight", (on, x, y) -> drawNode(on, x, y, 6, true));
        }
        legend.draw(scene, new Frame(FRAME.right() - 100, FRAME.top(), legend.width(), legend.height()));
        return scene;
    }

    public static Scene function(LocalBasis basis, int index, String title) {
        double[] weights = new double[basis.size()];
        weights[index] = 1;
        LocalBasis function = basis.combine(weights);
        Split split = basis.split();
        TriangleGrid lattice = new TriangleGrid(split, LATTICE_PARTS);
        double[] x = new double[lattice.size()];
        double[] y = new double[x.length];
        double[] values = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            x[i] = x(lattice.xi(split, i), lattice.eta(split, i));
            y[i] = y(lattice.eta(split, i));
            values[i] = function.values(lattice.xi(split, i), lattice.eta(split, i))[0];
        }
        Raster raster = new Raster(FRAME);
        raster.cells(Raster.Points.flat(x, y), values, lattice);
        ValueGrid grid = new ValueGrid(raster);
        Scene scene = scene(title, "Local basis function " + index, ValueGrid.KEY_WIDTH);
        grid.draw(scene, new Frame(FRAME.right() + MARGIN, FRAME.top(), ValueGrid.KEY_WIDTH, FRAME.height()), "value");
        drawSplit(scene, split, Colours.WHITE);
        return scene;
    }

    private static Scene scene(String title, String description, int keyWidth) {
        Scene scene = new Scene(
                FRAME.right() + FRAME.left() + keyWidth,
                FRAME.bottom() + MARGIN,
                title.isEmpty() ? description : title);
        scene.heading(title, FRAME.centre());
        return scene;
    }

    private static void drawSplit(Scene scene, Split split, int colour) {
        for (double[] line : MeshDrawing.innerLines(split)) {
            Figure shape = Figure.through(x(line[0], line[1]), y(line[1]), x(line[2], line[3]), y(line[3]));
            scene.stroke(shape.dashed(5, 4), colour, 0.9);
        }
        scene.stroke(triangle(), Colours.INK, 1.3);
        scene.text("p1", x(0, 0) - 16, y(0) + 22, Frame.CAPTION_SIZE, Scene.Anchor.MIDDLE, Colours.INK);
        scene.text("p2", x(1, 0) + 16, y(0) + 22, Frame.CAPTION_SIZE, Scene.Anchor.MIDDLE, Colours.INK);
        scene.text("p3", x(0, 1) - 24, y(1), Frame.CAPTION_SIZE, Scene.Anchor.MIDDLE, Colours.INK);
    }

    private static void drawNode(Scene scene, double x, double y, double radius, boolean negative) {
        Figure disc = Figure.circle(x, y, radius);
        scene.fill(disc, negative ? Colours.WHITE : Colours.category(0));
        if (negative) {
            scene.stroke(disc, Colours.category(1), 1.6);
            scene.stroke(Figure.through(x - radius / 2, y, x + radius / 2, y), Colours.category(1), 1.6);
        }
    }

    private static Figure triangle() {
        return Figure.through(x(0, 0), y(0), x(1, 0), y(0), x(0, 1), y(1), x(0, 0), y(0));
    }

    private static double x(double xi, double eta) {
        return FRAME.left() + FRAME.width() * (xi + eta / 2);
    }

    private static double y(double eta) {
        return FRAME.bottom() - FRAME.height() * eta;
    }
}
