package org.trispline.meshes.internal.trim;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.trispline.Point;
import org.trispline.Point3;
import org.trispline.engine.support.GaussNodes;
import org.trispline.mesh.curve.Span;
import org.trispline.mesh.surface.Surface;

/** The area of a face without a mesh, as an integral along its outline. */
final class FaceArea {
    private static final GaussNodes WIDE = new GaussNodes(16, 0);
    private static final GaussNodes NARROW = new GaussNodes(6, 0);

    /** More intervals between knots than this are narrow ones. */
    private static final int FEW = 12;

    private static final double ACCURACY = 1e-11;
    private static final int MOST_HALVINGS = 5;

    private FaceArea() {}

    /** The area on the left of some spans that form closed loops. */
    static double of(Chart chart, List<Span> spans) {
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
        for (int i = 0; i < NARROW.count(); i++) {
            sum += NARROW.weight(i) * chart.sweptArea(span.point(NARROW.node(i)), span.tangent(NARROW.node(i)), origin);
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
        GaussNodes rule = ends.length > FEW ? NARROW : WIDE;
        double[] x = new double[rule.count()];
        double[] y = new double[x.length];
        Arrays.fill(y, to.y());
        double[][] rows = new double[9][x.length];
        double sum = 0;
        for (int k = 1; k < ends.length; k++) {
            double start = ends[k - 1];
            double width = ends[k] - start;
            Arrays.setAll(x, i -> start + width * rule.node(i));
            surface.jets(x, y, 1, rows, x.length);
            for (int i = 0; i < x.length; i++) {
                Point3 inX = new Point3(rows[3][i], rows[4][i], rows[5][i]);
                sum += width * rule.weight(i) * inX.cross(new Point3(rows[6][i], rows[7][i], rows[8][i])).length();
            }
        }
        return Math.copySign(sum, to.x() - from);
    }
}
