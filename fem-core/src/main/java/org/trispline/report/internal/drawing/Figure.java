package org.trispline.report.internal.drawing;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.simplify.DouglasPeuckerSimplifier;

/** Chains of straight segments in a scene's coordinates, to be stroked or filled. */
public final class Figure {
    private static final int CIRCLE_SIDES = 32;
    private static final double UNSEEN = 0.06;

    private float[] xy = new float[16];
    private final BitSet starts = new BitSet();
    private int size;

    /** One chain through interleaved coordinates. */
    public static Figure through(double... xy) {
        Figure shape = new Figure().moveTo(xy[0], xy[1]);
        for (int i = 2; i < xy.length; i += 2) {
            shape.lineTo(xy[i], xy[i + 1]);
        }
        return shape;
    }

    public static Figure rectangle(double x, double y, double width, double height) {
        return through(x, y, x + width, y, x + width, y + height, x, y + height, x, y);
    }

    public static Figure circle(double x, double y, double radius) {
        return polygon(x, y, radius, CIRCLE_SIDES, 0);
    }

    /** A regular polygon whose first corner is {@code degrees} clockwise from the top. */
    public static Figure polygon(double x, double y, double radius, int sides, double degrees) {
        Figure shape = new Figure();
        for (int i = 0; i <= sides; i++) {
            double angle = Math.toRadians(degrees + 360.0 * i / sides);
            shape.add(x + radius * Math.sin(angle), y - radius * Math.cos(angle), i == 0);
        }
        return shape;
    }

    public Figure moveTo(double x, double y) {
        return add(x, y, true);
    }

    public Figure lineTo(double x, double y) {
        return add(x, y, false);
    }

    /** Adds a point that starts a new chain or continues the last. */
    public Figure add(double x, double y, boolean start) {
        if (2 * size == xy.length) {
            xy = Arrays.copyOf(xy, 2 * xy.length);
        }
        starts.set(size, start);
        xy[2 * size] = (float) x;
        xy[2 * size++ + 1] = (float) y;
        return this;
    }

    /** The same chains cut into dashes; the pattern alternates drawn and skipped lengths. */
    public Figure dashed(double... pattern) {
        if (pattern.length == 0) {
            return this;
        }
        Figure dashes = new Figure();
        int phase = 0;
        double left = 0;
        for (int i = 0; i < size; i++) {
            if (starts(i)) {
                phase = 0;
                left = pattern[0];
            } else {
                double length = Math.hypot(x(i) - x(i - 1), y(i) - y(i - 1));
                for (; left < length; left += pattern[++phase % pattern.length]) {
                    double share = left / length;
                    dashes.add(
                            x(i - 1) + share * (x(i) - x(i - 1)), y(i - 1) + share * (y(i) - y(i - 1)), phase % 2 == 1);
                }
                left -= length;
            }
            if (phase % 2 == 0) {
                dashes.add(x(i), y(i), starts(i));
            }
        }
        return dashes;
    }

    /** The same chains with each continued by one that starts at its end, so that the sides of an area make loops. */
    public Figure joined() {
        Map<Long, Deque<Integer>> unused = new HashMap<>();
        starts.stream()
                .forEach(start -> unused.computeIfAbsent(place(start), key -> new ArrayDeque<>())
                        .add(start));
        Figure loops = new Figure();
        Deque<Integer> none = new ArrayDeque<>();
        starts.stream().forEach(start -> {
            int point = start;
            boolean first = true;
            for (Integer next; (next = unused.getOrDefault(place(point), none).poll()) != null; first = false) {
                point = next;
                if (first) {
                    loops.moveTo(x(point), y(point));
                }
                while (point + 1 < size && !starts(point + 1)) {
                    point++;
                    loops.lineTo(x(point), y(point));
                }
            }
        });
        return loops;
    }

    /** Adds these chains to a figure, which is returned, without the points that the eye would not miss. */
    public Figure addSimplified(Figure simple) {
        for (int start = 0, end; start < size; start = end) {
            end = starts.nextSetBit(start + 1) < 0 ? size : starts.nextSetBit(start + 1);
            Coordinate[] chain = IntStream.range(start, end)
                    .mapToObj(i -> new Coordinate(x(i), y(i)))
                    .toArray(Coordinate[]::new);
            if (chain.length > 2) {
                chain = DouglasPeuckerSimplifier.simplify(new GeometryFactory().createLineString(chain), UNSEEN)
                        .getCoordinates();
            }
            for (int i = 0; i < chain.length; i++) {
                simple.add(chain[i].x, chain[i].y, i == 0);
            }
        }
        return simple;
    }

    private long place(int point) {
        return ((long) Float.floatToIntBits(xy[2 * point]) << 32) + Float.floatToIntBits(xy[2 * point + 1]);
    }

    /** The number of points. */
    public int size() {
        return size;
    }

    public double x(int point) {
        return xy[2 * point];
    }

    public double y(int point) {
        return xy[2 * point + 1];
    }

    public boolean starts(int point) {
        return starts.get(point);
    }
}
