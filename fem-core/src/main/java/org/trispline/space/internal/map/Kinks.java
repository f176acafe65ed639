package org.trispline.space.internal.map;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.trispline.Point;
import org.trispline.ScalarField;
import org.trispline.engine.support.Parallel;
import org.trispline.mesh.Mesh;

/** Finds, from values alone, where a function's slope jumps across a mesh edge. */
public final class Kinks {
    private static final double STEP = 1e-3;
    private static final double LEAST_JUMP = 1e-4;

    /** Off centre, so that no knot line and no symmetry of the function meets the probe. */
    private static final double ALONG = 0.382;

    /** The points of a probe, in steps across its edge and along it. */
    private static final double[] ACROSS = {0, 1, -1, 0.5, -0.5, 0};

    private static final double[] BESIDE = {0, 0, 0, 0, 0, 1};
    private static final int EDGES = 128;

    private final Mesh mesh;
    private final double[] x = new double[EDGES * ACROSS.length];
    private final double[] y = new double[x.length];
    private final double[] values = new double[x.length];

    private Kinks(Mesh mesh) {
        this.mesh = mesh;
    }

    public static Optional<Point> find(ScalarField field, Mesh mesh) {
        @Nullable Point[] byRange = new Point[Parallel.rangeCount(mesh.edgeCount(), EDGES)];
        Parallel.ranges(mesh.edgeCount(), EDGES, () -> {
            Kinks probes = new Kinks(mesh);
            return (from, to) -> byRange[from / EDGES] = probes.first(field, from, to);
        });
        return Arrays.stream(byRange).filter(Objects::nonNull).findFirst();
    }

    private @Nullable Point first(ScalarField field, int from, int to) {
        int count = 0;
        for (int edge = from; edge < to; edge++) {
            if (!mesh.isBoundary(edge)) {
                place(edge, count);
                count += ACROSS.length;
            }
        }
        field.at(x, y, values, count);
        for (int at = 0; at < count; at += ACROSS.length) {
            if (isKink(at)) {
                return new Point(x[at], y[at]);
            }
        }
        return null;
    }

    private void place(int edge, int at) {
        int a = mesh.edgeVertex(edge, 0);
        int b = mesh.edgeVertex(edge, 1);
        double tx = mesh.x(b) - mesh.x(a);
        double ty = mesh.y(b) - mesh.y(a);
        double step = STEP
                * Math.min(
                        mesh.triangle(mesh.edgeTriangle(edge, 0)).area(),
                        mesh.triangle(mesh.edgeTriangle(edge, 1)).area())
                / (tx * tx + ty * ty);
        for (int i = 0; i < ACROSS.length; i++) {
            x[at + i] = mesh.x(a) + ALONG * tx + step * (BESIDE[i] * tx - ACROSS[i] * ty);
            y[at + i] = mesh.y(a) + ALONG * ty + step * (BESIDE[i] * ty + ACROSS[i] * tx);
        }
    }

    /** A second difference halves with its step at a kink, and falls to a quarter where the slope is continuous. */
    private boolean isKink(int at) {
        double centre = values[at];
        double ahead = values[at + 1] - centre;
        double behind = values[at + 2] - centre;
        double wide = ahead + behind;
        double narrow = values[at + 3] + values[at + 4] - 2 * centre;
        double rise = Math.abs(ahead) + Math.abs(behind) + Math.abs(values[at + 5] - centre);
        double jump = Math.abs(4 * narrow - wide);
        if (!(jump > LEAST_JUMP * rise && jump > Math.abs(wide) / 2)) {
            return false;
        }
        double step = Math.hypot(x[at + 1] - x[at], y[at + 1] - y[at]);
        double noise = 1024 * Math.ulp(centre) + 64 * rise * Math.ulp(Math.abs(x[at]) + Math.abs(y[at])) / step;
        return jump > LEAST_JUMP * rise + noise;
    }
}
