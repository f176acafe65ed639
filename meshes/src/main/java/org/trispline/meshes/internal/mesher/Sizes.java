package org.trispline.meshes.internal.mesher;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.trispline.InputException;
import org.trispline.Point;
import org.trispline.ScalarField;
import org.trispline.engine.mesh.MeshLimits;
import org.trispline.engine.support.Numbers;
import org.trispline.engine.space.Pullback;
import org.trispline.mesh.surface.Surface;
import org.trispline.meshes.internal.outline.PlanarGraph;

/** The wanted edge length, checked wherever it is asked for. */
public final class Sizes {
    /** The mesher's peak, its result included. */
    private static final int BYTES_PER_TRIANGLE = 300;

    private static final double UNIT_TRIANGLE = Math.sqrt(3) / 4;
    private static final int SAMPLES = 1000;

    /** Samples left out of an estimate, since one that hits a small fine spot would inflate it. */
    private static final int OUTLIERS = 10;

    private final ScalarField field;
    private final boolean constant;

    /** What messages call the size. */
    private final String subject;

    private Sizes(ScalarField field, boolean constant, String subject) {
        this.subject = subject;
        this.field = field;
        this.constant = constant;
    }

    public static Sizes of(double size) {
        if (!(size > 0 && Double.isFinite(size))) {
            throw new InputException("The size is " + Numbers.brief(size) + ": give a positive edge length.");
        }
        return new Sizes((x, y) -> size, true, "Size " + Numbers.brief(size));
    }

    public static Sizes of(ScalarField field) {
        return field.constantValue().isPresent()
                ? of(field.constantValue().getAsDouble())
                : new Sizes(field, false, "The size function");
    }

    /** The same wish, as lengths in another plane. */
    Sizes measuredAs(ScalarField other, boolean isConstant) {
        return new Sizes(other, isConstant, subject);
    }

    boolean isConstant() {
        return constant;
    }

    double at(double x, double y) {
        double size = field.at(x, y);
        if (!(size > 0)) {
            throw notPositive(size, new Point(x, y));
        }
        return size;
    }

    /** The size on a surface, as a function of its parameters. */
    ScalarField on(Surface surface) {
        ScalarField sizes = Pullback.of(field, surface);
        return (x, y) -> {
            double size = sizes.at(x, y);
            if (!(size > 0)) {
                throw notPositive(size, surface.point(new Point(x, y)));
            }
            return size;
        };
    }

    private static InputException notPositive(double size, Object place) {
        return new InputException("The size is " + Numbers.brief(size) + " at " + place
                + ": give an edge length that is positive on the whole domain.");
    }

    void requireRoom(double triangles) {
        MeshLimits.require(triangles, BYTES_PER_TRIANGLE, subject, "use a larger size");
    }

    /** Refuses at once a size that would give too many triangles, judged by samples spread evenly over the area. */
    void requireRoom(Triangulation mesh) {
        double boundaryEdges = 0;
        for (int half = 0; constant && half < 3 * mesh.triangleCount(); half++) {
            if (mesh.part(half / 3) != PlanarGraph.OUTSIDE && mesh.segment(half) != Triangulation.NONE) {
                boundaryEdges += Math.sqrt(mesh.lengthSquared(half)) / at(0, 0);
            }
        }
        double density = constant
                ? density(0, 0)
                : samples(mesh).stream()
                        .mapToDouble(point -> density(point.x(), point.y()))
                        .sorted()
                        .limit(SAMPLES - OUTLIERS)
                        .average()
                        .orElse(0);
        requireRoom(Math.max(PolygonMesher.area(mesh) * density, boundaryEdges));
    }

    /** The triangles for each unit of area. */
    double density(double x, double y) {
        return 1 / (UNIT_TRIANGLE * Math.pow(at(x, y), 2));
    }

    /** Points spread evenly over the domain. */
    static List<Point> samples(Triangulation mesh) {
        double area = PolygonMesher.area(mesh);
        List<Point> samples = new ArrayList<>();
        SplittableRandom random = new SplittableRandom(1);
        double passed = 0;
        for (int t = 0; t < mesh.triangleCount(); t++) {
            if (mesh.part(t) != PlanarGraph.OUTSIDE) {
                passed += mesh.doubleArea(t) / 2;
                while (samples.size() < SAMPLES && samples.size() + 0.5 < SAMPLES * passed / area) {
                    samples.add(sample(mesh, 3 * t, random));
                }
            }
        }
        return samples;
    }

    private static Point sample(Triangulation mesh, int half, SplittableRandom random) {
        double first = random.nextDouble();
        double second = random.nextDouble();
        double a = Math.min(first, second);
        double b = Math.abs(first - second);
        double c = 1 - a - b;
        return new Point(
                a * mesh.x(mesh.from(half)) + b * mesh.x(mesh.to(half)) + c * mesh.x(mesh.apex(half)),
                a * mesh.y(mesh.from(half)) + b * mesh.y(mesh.to(half)) + c * mesh.y(mesh.apex(half)));
    }
}
