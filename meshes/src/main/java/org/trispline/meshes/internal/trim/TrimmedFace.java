package org.trispline.meshes.internal.trim;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.trispline.InputException;
import org.trispline.Point3;
import org.trispline.engine.support.Numbers;
import org.trispline.mesh.curve.Span;
import org.trispline.meshes.internal.outline.Label;
import org.trispline.meshes.internal.outline.Points;

/** The part of a chart's surface that some loops of edges have on their left. Tolerances are shares of its size. */
public final class TrimmedFace {
    /** Edges are fitted this well even if their file asks for less, unless they miss the surface by more. */
    private static final double FIT = 1e-7;

    /** Files carry about twelve digits. */
    private static final double DIGITS = 2e-11;

    /** An edge that misses its surface by more is damaged. */
    private static final double WIDEST_GAP = 2e-3;

    /** Conditions take points this close for equal. */
    private static final double EQUAL = 1e-6;

    private final Chart chart;
    private final double size;
    private final double uncertainty;
    private final double fit;
    private List<List<Trace>> loops;

    private TrimmedFace(Chart chart, List<List<SpaceEdge>> edges, double uncertainty) {
        this.chart = chart;
        this.uncertainty = uncertainty;
        List<Point3> points =
                SpaceEdge.samples(edges.stream().flatMap(List::stream).toList());
        size = SpaceEdge.extent(points);
        double far = points.stream().mapToDouble(Point3::length).max().orElse(0);
        fit = Math.max(Math.min(uncertainty, FIT * size), DIGITS * (size + far));
        loops = edges.stream().map(this::traced).toList();
    }

    /**
     * The outline in the chart, with tags for its loops and edges.
     *
     * @param uncertainty the distance within which the source takes points for equal
     */
    public static FaceOutline outline(
            Chart chart, List<List<SpaceEdge>> loops, double uncertainty, Function<String, InputException> refusal) {
        TrimmedFace face = new TrimmedFace(chart, loops, uncertainty);
        if (chart.range(0).isOpen() && chart.range(1).isOpen()) {
            face.orientByNesting();
        }
        return face.outline()
                .or(() -> {
                    // Where only one reading bounds a face, the file's senses do not matter.
                    face.loops = face.loops.stream().map(face::reversed).toList();
                    return face.outline();
                })
                .orElseThrow(() -> refusal.apply("the loops of the face bound no part of its surface."
                        + " Heal the model in its CAD program, and export it again."));
    }

    private List<Trace> traced(List<SpaceEdge> loop) {
        List<Trace> traces = new ArrayList<>();
        for (SpaceEdge edge : loop) {
            Trace trace = new Trace(edge, chart, Math.max(uncertainty, 10 * EQUAL * size));
            if (!(trace.gap <= Math.max(WIDEST_GAP * size, 2 * uncertainty))) {
                throw edge.refusal()
                        .apply("the edge from " + edge.start() + " misses its surface or its vertices by "
                                + Numbers.rounded(trace.gap, 3)
                                + ". Heal the model in its CAD program, and export it again.");
            }
            traces.add(trace);
        }
        return traces;
    }

    private List<Trace> reversed(List<Trace> loop) {
        return traced(SpaceEdge.reversed(loop.stream().map(trace -> trace.edge).toList()));
    }

    /** On a surface that nowhere closes, the largest loop is the outer one, whichever way the file runs them. */
    private void orientByNesting() {
        double[] areas =
                loops.stream().mapToDouble(loop -> Trace.areaAndDrift(loop)[0]).toArray();
        int outer = IntStream.range(0, areas.length)
                .boxed()
                .max(Comparator.comparingDouble(i -> Math.abs(areas[i])))
                .orElse(0);
        loops = IntStream.range(0, areas.length)
                .mapToObj(i -> (areas[i] > 0) == (i == outer) ? loops.get(i) : reversed(loops.get(i)))
                .toList();
    }

    private Optional<FaceOutline> outline() {
        List<Trace> traces = loops.stream().flatMap(List::stream).toList();
        double gap = traces.stream().mapToDouble(trace -> trace.gap).max().orElse(0);
        Window window = new Window(chart, traces, Math.max(fit, 2 * gap));
        List<Piece> pieces =
                traces.stream().flatMap(trace -> window.pieces(trace).stream()).toList();
        return window.borders(pieces).map(borders -> {
            FaceOutline outline = new FaceOutline(chart, Optional.empty());
            List<List<Trace>> shells = shells();
            List<List<Trace>> ordered = new ArrayList<>(shells);
            loops.stream().filter(loop -> !shells.contains(loop)).forEach(ordered::add);
            int edges = 0;
            for (int i = 0; i < ordered.size(); i++) {
                List<Label> tags = i < shells.size()
                        ? Label.ofShell(i + 1, shells.size() > 1)
                        : Label.ofHole(i + 1 - shells.size());
                edges = add(outline, ordered.get(i), pieces, tags, edges);
            }
            borders.forEach(side -> outline.addClosing(Span.line(side.start(), side.end()), side.axis(), side.which()));
            outline.inModel(Math.max(EQUAL * size, 4 * gap));
            return outline;
        });
    }

    /** The loops that are no holes, in the order of the model's axis along which they lie furthest apart. */
    private List<List<Trace>> shells() {
        double round = Math.min(chart.range(0).length(), chart.range(1).length());
        List<List<Trace>> shells = loops.stream()
                .filter(loop -> {
                    double[] measures = Trace.areaAndDrift(loop);
                    return measures[0] > 0 || measures[1] > WIDEST_GAP * round;
                })
                .toList();
        if (shells.size() < 2) {
            return shells;
        }
        Point3 apart = centre(shells.get(1)).minus(centre(shells.get(0)));
        int axis = IntStream.of(2, 1, 0)
                .filter(k -> Math.abs(apart.get(k)) >= 0.57 * apart.length())
                .findFirst()
                .orElse(2);
        return shells.stream()
                .sorted(Comparator.comparingDouble(loop -> centre(loop).get(axis)))
                .toList();
    }

    private static Point3 centre(List<Trace> loop) {
        List<Point3> points =
                SpaceEdge.samples(loop.stream().map(trace -> trace.edge).toList());
        return points.stream().reduce(Point3::plus).orElseThrow().times(1.0 / points.size());
    }

    /** Adds a loop, and returns how many edges have been numbered with it. */
    private int add(FaceOutline outline, List<Trace> loop, List<Piece> pieces, List<Label> loopTags, int numbered) {
        List<List<Span>> edges = new ArrayList<>();
        for (Trace trace : loop) {
            List<Span> spans = new ArrayList<>();
            for (Piece piece : pieces) {
                if (piece.trace().equals(trace)) {
                    double moved = Math.max(moved(piece, piece.from()), moved(piece, piece.to()));
                    spans.addAll(EdgeFit.spans(piece, chart.surface(), Math.max(fit, 2 * trace.gap) + moved));
                }
            }
            edges.add(spans);
        }
        edges.removeIf(List::isEmpty);
        Joins.smooth(edges);
        for (int i = 0; i < edges.size(); i++) {
            List<Label> tags = new ArrayList<>(loopTags);
            tags.add(new Label.Named("edge" + (numbered + i + 1)));
            edges.get(i).forEach(span -> outline.add(span, tags));
        }
        return numbered + edges.size();
    }

    /** How far in space the window has moved an end of a piece. */
    private double moved(Piece piece, double share) {
        return chart.surface()
                .point(piece.at(share))
                .distance(chart.surface().point(Points.plus(piece.trace().at(share), piece.shift(), 1)));
    }
}
