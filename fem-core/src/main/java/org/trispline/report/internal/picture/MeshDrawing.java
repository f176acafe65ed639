package org.trispline.report.internal.picture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.trispline.mesh.Mesh;
import org.trispline.report.internal.Regions;
import org.trispline.report.internal.chart.Legend;
import org.trispline.report.internal.drawing.Colours;
import org.trispline.report.internal.drawing.Figure;
import org.trispline.report.internal.drawing.Scene;
import org.trispline.space.SplineSpace;
import org.trispline.spline.Split;

/** Draws a mesh's edges over coloured groups of triangles. */
public final class MeshDrawing {
    /** Pens by the size of a triangle, which doubles from one to the next: dense parts stay grey, not black. */
    private static final double[] PENS = {0.15, 0.26, 0.4, 0.55, 0.62, 0.7};

    private static final int EDGE_COLOUR = 0xFF2B3440;
    private static final double SMALLEST_SPLIT = 7;
    private static final double TAG_PEN = 2.6;
    private static final int MAX_TAGS = 7;

    private final DomainView view;
    private final Mesh mesh;
    private final Legend legend = new Legend(18);

    private MeshDrawing(DomainView view) {
        this.view = view;
        this.mesh = view.mesh;
    }

    /** The mesh with its regions, unless one is all there is, and its tags, if they are few. */
    public static Scene mesh(DomainView view, String title) {
        MeshDrawing drawing = new MeshDrawing(view);
        List<String> tags = view.mesh.tagNames().size() <= MAX_TAGS ? view.mesh.tagNames() : List.of();
        for (int i = 0; i < tags.size(); i++) {
            int colour = Colours.category(i);
            drawing.legend.add(
                    tags.get(i), (scene, x, y) -> scene.stroke(Figure.through(x - 7, y, x + 7, y), colour, TAG_PEN));
        }
        int[] region = Regions.indices(view.mesh);
        boolean plain = Arrays.stream(region).allMatch(index -> index == region[0]);
        Scene scene = drawing.groups(title, plain ? List.of() : view.mesh.regionNames(), t -> plain ? -1 : region[t]);
        drawing.drawEdges(scene);
        drawing.drawTags(scene, tags);
        return scene;
    }

    public static Scene splits(DomainView view, SplineSpace space, String title) {
        MeshDrawing drawing = new MeshDrawing(view);
        Scene scene = drawing.groups(title, List.of(), t -> -1);
        Figure[] lines = shapes(PENS.length);
        for (int t = 0; t < space.mesh().triangleCount(); t++) {
            if (drawing.view.size(t) >= SMALLEST_SPLIT) {
                for (double[] line : innerLines(space.split(t))) {
                    drawing.view.addLine(lines[drawing.pen(t)], t, line[0], line[1], line[2], line[3]);
                }
            }
        }
        for (int pen = 0; pen < PENS.length; pen++) {
            scene.stroke(lines[pen], Colours.category(1), 0.6 * PENS[pen]);
        }
        drawing.drawEdges(scene);
        return scene;
    }

    /** The mesh with each triangle in the colour of its group. */
    public static Scene coloured(DomainView view, List<String> names, IntUnaryOperator group, String title) {
        MeshDrawing drawing = new MeshDrawing(view);
        Scene scene = drawing.groups(title, names, group);
        drawing.drawEdges(scene);
        return scene;
    }

    /** The edges alone, for more to be drawn over them. */
    static Scene plain(DomainView view, String title) {
        MeshDrawing drawing = new MeshDrawing(view);
        Scene scene = drawing.groups(title, List.of(), t -> -1);
        drawing.drawEdges(scene);
        return scene;
    }

    /** The sides that two pieces share, each once, as ξ and η of both ends. */
    static List<double[]> innerLines(Split split) {
        List<double[]> lines = new ArrayList<>();
        for (int piece = 0; piece < split.pieceCount(); piece++) {
            for (int from = 0; from < 3; from++) {
                int to = (from + 1) % 3;
                double[] line = {
                    split.xi(piece, from), split.eta(piece, from), split.xi(piece, to), split.eta(piece, to)
                };
                double xi = (line[0] + line[2]) / 2;
                double eta = (line[1] + line[3]) / 2;
                boolean forwards = line[0] < line[2] || (line[0] == line[2] && line[1] < line[3]);
                if (forwards && Math.min(Math.min(xi, eta), 1 - xi - eta) > 1e-12) {
                    lines.add(line);
                }
            }
        }
        return lines;
    }

    /** Starts a scene with each group filled; group −1 stays plain. */
    private Scene groups(String title, List<String> names, IntUnaryOperator group) {
        IntStream.range(0, mesh.triangleCount())
                .map(group)
                .filter(i -> i >= 0)
                .distinct()
                .sorted()
                .forEach(i -> legend.addArea(names.get(i), Colours.tint(i)));
        Scene scene = view.viewport().scene(title, mesh.toString(), legend.width());
        view.fill(
                scene,
                names.size() + 1,
                t -> group.applyAsInt(t) + 1,
                i -> i == 0 ? Colours.PAPER : Colours.tint(i - 1));
        legend.draw(scene, view.viewport().side(legend.width()));
        return scene;
    }

    private void drawEdges(Scene scene) {
        Figure[] edges = shapes(PENS.length);
        for (int edge = 0; edge < mesh.edgeCount(); edge++) {
            if (!mesh.isBoundary(edge) || view.twins().getOrDefault(edge, -1) > edge) {
                view.addEdge(edges[pen(mesh.edgeTriangle(edge, 0))], edge);
            }
        }
        for (int pen = 0; pen < PENS.length; pen++) {
            scene.stroke(edges[pen], EDGE_COLOUR, PENS[pen]);
        }
        view.drawOutline(scene);
    }

    /** A tag is dashed where it would hide an earlier one. */
    private void drawTags(Scene scene, List<String> tags) {
        Map<Integer, Integer> twins = view.twins();
        BitSet tagged = new BitSet();
        for (int i = 0; i < tags.size(); i++) {
            Figure alone = new Figure();
            Figure shared = new Figure();
            for (int edge : mesh.edges(tags.get(i))) {
                view.addEdge(tagged.get(edge) ? shared : alone, edge);
                tagged.set(edge);
                tagged.set(twins.getOrDefault(edge, edge));
            }
            scene.stroke(alone, Colours.category(i), TAG_PEN);
            scene.stroke(shared.joined().dashed(4, 9 + i), Colours.category(i), TAG_PEN);
        }
    }

    private int pen(int t) {
        return Math.max(0, Math.min(PENS.length - 1, Math.getExponent(view.size(t))));
    }

    private static Figure[] shapes(int count) {
        Figure[] shapes = new Figure[count];
        Arrays.setAll(shapes, i -> new Figure());
        return shapes;
    }
}
