package org.trispline.meshes.internal.mesher;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.trispline.InputException;
import org.trispline.Point;
import org.trispline.ScalarField;
import org.trispline.engine.mesh.MeshLimits;
import org.trispline.engine.support.Numbers;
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

    private Sizes(ScalarField field, boolean constant) {
        this.field = field;
        this.constant = constant;
    }

    public static Sizes of(double size) {
        if (!(size > 0 && Double.isFinite(size))) {
            throw new InputException("The size is " + Numbers.brief(size) + ": give a positive edge length.");
        }
        return new Sizes((x, y) -> size, true);
    }

    public static Sizes of(ScalarField field) {
        return field.constantValue().isPresent() ? of(field.constantValue().getAsDouble()) : new Sizes(field, false);
    }

    boolean isConstant() {
        return constant;
    }

    double at(double x, double y) {
        double size = field.at(x, y);
        if (!(size > 0)) {
            throw new InputException("The size is " + Numbers.brief(size) + " at " + new Point(x, y)
                    + ": give an edge length that is positive on the whole domain.");
        }
        return size;
    }

    void requireRoom(double triangles) {
        String cause = constant ? "Size " + Numbers.brief(at(0, 0)) : "The size function";
        MeshLimits.require(triangles, BYTES_PER_TRIANGLE, cause, "use a larger size");
    }

    /** Refuses at once a size that would give too many triangles, judged by samples spread evenly over the area. */
    void requireRoom(Triangulation mesh) {
        double area = PolygonMesher.area(mesh);
        double[] densities = new double[SAMPLES];
        SplittableRandom random = new SplittableRandom(1);
        double passed = 0;
        double boundaryEdges = 0;
        for (int t = 0, sample = 0; t < mesh.triangleCount(); t++) {
            if (mesh.part(t) != PlanarGraph.OUTSIDE) {
                passed += mesh.doubleArea(t) / 2;
                for (; sample < SAMPLES && sample + 0.5 < SAMPLES * passed / area; sample++) {
                    densities[sample] = 1 / (UNIT_TRIANGLE * Math.pow(sample(mesh, 3 * t, random), 2));
                }
                for (int half = 3 * t; constant && half < 3 * t + 3; half++) {
                    boolean onOutline = mesh.segment(half) != Triangulation.NONE;
                    boundaryEdges += onOutline ? Math.sqrt(mesh.lengthSquared(half)) / at(0, 0) : 0;
                }
            }
        }
        Arrays.sort(densities);
        double density = Arrays.stream(densities, 0, SAMPLES - OUTLIERS).sum() / (SAMPLES - OUTLIERS);
        requireRoom(Math.max(area * density, boundaryEdges));
    }

    private double sample(Triangulation mesh, int half, SplittableRandom random) {
        double first = random.nextDouble();
        double second = random.nextDouble();
        double a = Math.min(first, second);
        double b = Math.abs(first - second);
        double c = 1 - a - b;
        return at(
                a * mesh.x(mesh.from(half)) + b * mesh.x(mesh.to(half)) + c * mesh.x(mesh.apex(half)),
                a * mesh.y(mesh.from(half)) + b * mesh.y(mesh.to(half)) + c * mesh.y(mesh.apex(half)));
    }
}
