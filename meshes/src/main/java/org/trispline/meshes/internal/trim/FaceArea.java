package org.trispline.meshes.internal.trim;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trispline.Point;
import org.trispline.Point3;
import org.trispline.engine.support.GaussNodes;
import org.trispline.mesh.curve.Span;
import org.trispline.mesh.surface.Surface;
import org.trispline.meshes.internal.outline.Crossings;

/** The area of a face without a mesh, as an integral along its outline. */
final class FaceArea {
    private static final GaussNodes FINE = new GaussNodes(8, 0);
    private static final GaussNodes ROUGH = new GaussNodes(4, 0);

    /** Where the two rules agree so well, the error of the fine one is about the square of this. */
    private static final double AGREEMENT = 1e-6;

    private static final double ACCURACY = 1e-11;
    private static final int MOST_HALVINGS = 5;

    private FaceArea() {}

    /** The area on the left of some spans that form closed loops. */
    static double of(Chart chart, List<Span> outline) {
        List<Span> spans = outline.stream()
                .flatMap(span -> smoothParts(span, chart.surface()))
                .toList();
        Point origin = spans.get(0).start();
        double[] rough =
                spans.stream().mapToDouble(span -> swept(chart, span, origin)).toArray();
        double accuracy = ACCURACY * Math.abs(Arrays.stream(rough).sum());
        double area = 0;
        for (int i = 0; i < rough.length; i++) {
            area += rough[i] == 0 ? 0 : refined(chart, spans.get(i), origin, rough[i], accuracy, 0);
        }
        return area;
    }

    /** The integrand is not smooth where a span crosses a knot line along x. */
    private static Stream<Span> smoothParts(Span span, Surface surface) {
        double[] ends = DoubleStream.concat(
                        DoubleStream.of(0, 1),
                        Arrays.stream(surface.breaks(1))
                                .flatMap(at ->
                                        Crossings.of(span, 1, at, 0).stream().mapToDouble(Double::doubleValue)))
                .sorted()
                .distinct()
                .toArray();
        return IntStream.range(1, ends.length).mapToObj(i -> span.part(ends[i - 1], ends[i]));
    }

    private static double refined(Chart chart, Span span, Point origin, double rough, double accuracy, int depth) {
        double first = swept(chart, span.part(0, 0.5), origin);
        double second = swept(chart, span.part(0.5, 1), origin);
        return depth == MOST_HALVINGS || Math.abs(first + second - rough) <= accuracy
                ? first + second
                : refined(chart, span.part(0, 0.5), origin, first, accuracy, depth + 1)
                        + refined(chart, span.part(0.5, 1), origin, second, accuracy, depth + 1);
    }

    private static double swept(Chart chart, Span span, Point origin) {
        double sum = 0;
        for (int i = 0; i < FINE.count(); i++) {
            sum += FINE.weight(i) * chart.sweptArea(span.point(FINE.node(i)), span.tangent(FINE.node(i)), origin);
        }
        return sum;
    }

    /** The integral of the area element along x, up to a point. */
    static double strip(Surface surface, double from, Point to) {
        double[] ends = DoubleStream.concat(
                        Arrays.stream(surface.breaks(0)).filter(at -> (at - from) * (at - to.x()) < 0),
                        DoubleStream.of(from, to.x()))
                .sorted()
                .toArray();
        double sum = 0;
        for (int k = 1; k < ends.length; k++) {
            sum += smoothStrip(surface, ends[k - 1], ends[k], to.y(), 0);
        }
        return Math.copySign(sum, to.x() - from);
    }

    private static double smoothStrip(Surface surface, double from, double to, double y, int depth) {
        double fine = gauss(surface, from, to, y, FINE);
        double middle = (from + to) / 2;
        return depth == MOST_HALVINGS || Math.abs(fine - gauss(surface, from, to, y, ROUGH)) <= AGREEMENT * fine
                ? fine
                : smoothStrip(surface, from, middle, y, depth + 1) + smoothStrip(surface, middle, to, y, depth + 1);
    }

    private static double gauss(Surface surface, double from, double to, double at, GaussNodes rule) {
        double[] x = new double[rule.count()];
        double[] y = new double[x.length];
        Arrays.setAll(x, i -> from + (to - from) * rule.node(i));
        Arrays.fill(y, at);
        double[][] rows = new double[9][x.length];
        surface.jets(x, y, 1, rows, x.length);
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            Point3 inX = new Point3(rows[3][i], rows[4][i], rows[5][i]);
            sum += rule.weight(i)
                    * inX.cross(new Point3(rows[6][i], rows[7][i], rows[8][i])).length();
        }
        return (to - from) * sum;
    }
}
