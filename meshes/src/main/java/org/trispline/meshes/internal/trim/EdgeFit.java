package org.trispline.meshes.internal.trim;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.trispline.Point;
import org.trispline.mesh.curve.Span;
import org.trispline.mesh.surface.Surface;
import org.trispline.meshes.internal.outline.Bisection;
import org.trispline.meshes.internal.outline.Points;

/** Turns a piece of an edge into few spans. Lines and conics come out exactly, and smooth joins share their tangent. */
final class EdgeFit {
    private static final int SAMPLES = 20;

    /** A tangent is taken this share inside a span, so that at a kink it is the span's own. */
    private static final double INSIDE = 1e-12;

    /** A piece that is halved this often and still misses is no curve of the surface. */
    private static final double SHORTEST = 0x1p-22;

    private final Piece piece;
    private final Surface surface;
    private final double tolerance;
    private final double[] knots;
    private final List<Span> spans = new ArrayList<>();

    private EdgeFit(Piece piece, Surface surface, double tolerance) {
        this.piece = piece;
        this.surface = surface;
        this.tolerance = tolerance;
        knots = piece.trace().edge.breaks();
    }

    /** @param tolerance how far in space the spans may miss the edge */
    static List<Span> spans(Piece piece, Surface surface, double tolerance) {
        EdgeFit fit = new EdgeFit(piece, surface, tolerance);
        double from = piece.from();
        for (double knot : fit.knotsBetween(from, piece.to())) {
            SpaceEdge edge = piece.trace().edge;
            if (edge.velocity(knot - INSIDE)
                            .unit()
                            .distance(edge.velocity(knot + INSIDE).unit())
                    > Joins.SMOOTH) {
                fit.add(from, knot, true);
                from = knot;
            }
        }
        fit.add(from, piece.to(), true);
        return fit.spans;
    }

    private double[] knotsBetween(double from, double to) {
        double margin = 1e-4 * (to - from);
        return Arrays.stream(knots)
                .filter(knot -> knot > from + margin && knot < to - margin)
                .toArray();
    }

    /** @param whole whether the stretch ends in corners, so that a line may stand for it without making any */
    private void add(double from, double to, boolean whole) {
        int count = SAMPLES + 3 * knotsBetween(from, to).length;
        double[] shares = IntStream.range(0, count)
                .mapToDouble(i -> (1 - Math.cos(Math.PI * (i + 1) / (count + 1))) / 2)
                .toArray();
        List<Point> points = Arrays.stream(shares)
                .mapToObj(share -> piece.at(from + share * (to - from)))
                .toList();
        SpanFit fit = new SpanFit(surface, tolerance, piece.at(from), piece.at(to), shares, points);
        Optional<Span> span = whole ? fit.line() : Optional.empty();
        if (span.isEmpty()) {
            span = fit.curve(velocity(from, 1, to - from), velocity(to, -1, to - from));
        }
        if (span.isPresent()) {
            spans.add(span.get());
        } else if (to - from < SHORTEST) {
            throw piece.trace()
                    .edge
                    .refusal()
                    .apply("the edge cannot be followed on its surface near "
                            + piece.trace().edge.point(from)
                            + ". Heal the model in its CAD program, or split the face there.");
        } else {
            double middle = split(from, to, shares, points);
            add(from, middle, false);
            add(middle, to, false);
        }
    }

    /** The derivative at the start (1) or the end (-1) of a span that takes a share of the edge. */
    private Point velocity(double share, int inward, double width) {
        SpaceEdge edge = piece.trace().edge;
        boolean smooth = edge.curve().breaks().length + surface.breaks(0).length + surface.breaks(1).length == 0;
        double beside = smooth ? share : share + inward * INSIDE;
        Point inside = piece.at(beside);
        // Next to a pole, a point's own parameters are round-off.
        Point at = inside.distance(piece.at(share)) > tolerance ? piece.at(share) : inside;
        return Points.inParameters(surface.jet(at, 1), edge.velocity(beside).times(width));
    }

    /** The mesh needs a vertex on each knot line of the surface anyway. Next best is a knot of the curve. */
    private double split(double from, double to, double[] shares, List<Point> points) {
        double middle = (from + to) / 2;
        Comparator<Double> central = Comparator.comparingDouble(share -> Math.abs(share - middle));
        List<Double> crossings = new ArrayList<>();
        for (int i = 1; i < points.size(); i++) {
            for (int k = 0; k < 2; k++) {
                int axis = k;
                for (double line : surface.breaks(axis)) {
                    double before = Points.get(points.get(i - 1), axis) - line;
                    double after = Points.get(points.get(i), axis) - line;
                    if (before * after <= 0 && Math.abs(after - before) > 2 * tolerance) {
                        crossings.add(Bisection.change(
                                share -> Points.get(piece.at(share), axis) < line,
                                from + shares[i - 1] * (to - from),
                                from + shares[i] * (to - from)));
                        break;
                    }
                }
            }
        }
        Optional<Double> crossing = crossings.stream().min(central);
        Optional<Double> knot = Arrays.stream(knotsBetween(from, to)).boxed().min(central);
        return crossing.filter(share -> Math.abs(share - middle) < 0.3 * (to - from))
                .or(() -> knot)
                .or(() -> crossing)
                .orElse(middle);
    }
}
