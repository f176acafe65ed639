package org.trispline.meshes.internal.mesher;

import static org.trispline.meshes.internal.mesher.Triangulation.NONE;
import static org.trispline.meshes.internal.mesher.Triangulation.next;
import static org.trispline.meshes.internal.mesher.Triangulation.previous;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.trispline.engine.support.IntList;
import org.trispline.meshes.internal.outline.PlanarGraph;

/**
 * Delaunay refinement in three stages: segments are cut evenly to size, the interior is filled from a hexagonal lattice
 * if the size is constant, and Ruppert's method with off-centres removes what is still too large or too sharp.
 */
final class Refiner {
    /** Aimed at, to leave a margin over the promise. */
    private static final double TARGET_SINE = Math.sin(Math.toRadians(25));

    private static final double PROMISED_ANGLE = Math.toRadians(20);

    /** The height, over its base, of an isosceles triangle with a tip just above the target angle. */
    private static final double OFF_CENTRE = 2.1;

    /** The largest circumradius over the size, so no edge exceeds 1.5 sizes. */
    private static final double MAX_RADIUS = 0.75;

    private static final double LATTICE_CLEARANCE = 0.6;
    private static final double ROW_HEIGHT = Math.sqrt(3) / 2;

    /** Lengths within this share count as equal. */
    private static final double SLACK = 2e-3;

    /** The same for the legs of a corner, where the metric varies. */
    private static final double VARYING_SLACK = 0.5;

    /** Edges of fewer floating-point steps are not refined. */
    private static final int LEAST_STEPS = 256;

    private final Triangulation mesh;
    private final Sizes sizes;
    private final SegmentSplitter splitter;
    private final Cavity cavity;
    private final Envelope bounds;
    private final double leastLength;
    private final double leastHeight;

    /** How many more vertices may be added for the sake of angles alone. */
    private long budget;

    private boolean[] queued = {};

    /** Triangles lower than {@code leastHeight} keep their angles. */
    Refiner(
            PlanarGraph outline,
            Triangulation mesh,
            SegmentSplitter splitter,
            Sizes sizes,
            double leastHeight,
            long budget) {
        this.mesh = mesh;
        this.sizes = sizes;
        this.budget = budget;
        this.splitter = splitter;
        cavity = new Cavity(mesh);
        bounds = outline.bounds();
        leastLength = LEAST_STEPS * outline.roundOff();
        this.leastHeight = Math.max(leastHeight, leastLength / 4);
    }

    /** Returns false if the budget ran out. Otherwise reports a place, if any, where sharp triangles remain. */
    boolean run(Consumer<Coordinate> tooNarrow) {
        sweep(this::cutLongSegment);
        if (sizes.isConstant()) {
            sweep(this::addLatticePoint);
        }
        budget += mesh.vertexCount();
        Shields shields = new Shields(mesh, PROMISED_ANGLE);
        sweep(t -> budget > 0 && (improve(t, shields) || splitBentSide(t)));
        if (budget > 0 && mesh.isEuclidean()) {
            shortfall(shields).ifPresent(tooNarrow);
        }
        return budget > 0;
    }

    /** A place where the promised angle is missed with no sharper corner to blame. */
    private Optional<Coordinate> shortfall(Shields shields) {
        for (int t = 0; t < mesh.triangleCount(); t++) {
            int base = shortestSide(t);
            if (mesh.part(t) != PlanarGraph.OUTSIDE
                    && sine(base) < Math.sin(PROMISED_ANGLE)
                    && !isCorner(base)
                    && !splitter.inNeedle(t)
                    && !shields.isNear(mesh.from(base))) {
                return Optional.of(mesh.point(mesh.from(base)));
            }
        }
        return Optional.empty();
    }

    /** Offers every triangle to a step, and again after each change, until the step changes nothing. */
    private void sweep(IntPredicate step) {
        IntList pending = new IntList();
        for (int t = 0; t < mesh.triangleCount(); t++) {
            enqueue(pending, t);
        }
        while (!pending.isEmpty()) {
            int[] round = pending.toArray();
            pending.clear();
            for (int t : round) {
                queued[t] = false;
                mesh.changed.clear();
                if (mesh.part(t) != PlanarGraph.OUTSIDE && step.test(t)) {
                    enqueue(pending, t);
                    for (int i = 0; i < mesh.changed.size(); i++) {
                        enqueue(pending, mesh.changed.get(i));
                    }
                }
            }
        }
    }

    private void enqueue(IntList pending, int t) {
        if (t >= queued.length) {
            sizes.requireRoom(mesh.triangleCount());
            queued = Arrays.copyOf(queued, mesh.triangleCount() * 9 / 8 + 16);
        }
        if (!queued[t]) {
            queued[t] = true;
            pending.add(t);
        }
    }

    private boolean cutLongSegment(int t) {
        for (int half = 3 * t; half < 3 * t + 3; half++) {
            if (mesh.segment(half) != NONE) {
                int a = mesh.from(half);
                int b = mesh.to(half);
                mesh.focus(a, b, a, b);
                double size = sizes.at((mesh.x(a) + mesh.x(b)) / 2, (mesh.y(a) + mesh.y(b)) / 2);
                double pieces = Math.ceil(Math.sqrt(mesh.lengthSquared(half)) / Math.max(size, leastLength) - SLACK);
                if (pieces > 1 && splitter.split(half, Math.floor(pieces / 2) / pieces)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Inserts the lattice point nearest to the circumcentre of a large triangle, if it has room. */
    private boolean addLatticePoint(int t) {
        double size = Math.max(sizes.at(0, 0), leastLength);
        int base = shortestSide(t);
        if (radius(base) <= MAX_RADIUS * size) {
            return false;
        }
        Coordinate centre = above(base, centreHeight(base));
        double row = Math.rint((centre.y - bounds.getMinY()) / (ROW_HEIGHT * size));
        double column = Math.rint((centre.x - bounds.getMinX()) / size - row / 2) + row / 2;
        double x = bounds.getMinX() + column * size;
        double y = bounds.getMinY() + row * ROW_HEIGHT * size;
        if (!bounds.contains(x, y) || !mesh.inCircle(t, x, y)) {
            return false;
        }
        cavity.explore(t, x, y);
        return cavity.holder != NONE
                && cavity.encroached == NONE
                && cavity.clearanceSquared >= Math.pow(LATTICE_CLEARANCE * size, 2)
                && mesh.insert(cavity.holder, x, y);
    }

    private boolean improve(int t, Shields shields) {
        mesh.focus(t);
        int base = shortestSide(t);
        boolean sharp = sine(base) < TARGET_SINE;
        int longest = longer(next(base), previous(base));
        double length = Math.sqrt(mesh.lengthSquared(longest));
        double size = Math.max(size(t), leastLength);
        if (sharp && (mesh.doubleArea(t) < leastHeight * length || splitter.inNeedle(t))) {
            return length > 2 * MAX_RADIUS * size && splitEdge(longest);
        }
        boolean large = radius(base) > MAX_RADIUS * size;
        if (!sharp && !large) {
            return false;
        }
        if (sharp && isCorner(base)) {
            double shorter = Math.sqrt(Math.min(mesh.lengthSquared(next(base)), mesh.lengthSquared(previous(base))));
            return (length > (1 + (mesh.isEuclidean() ? SLACK : VARYING_SLACK)) * shorter + leastLength / 64 || large)
                    && splitEdge(longest);
        }
        budget += sharp ? -1 : 1;
        return insertCentre(base, sharp, wall -> large || !shields.protects(wall))
                || (length > 2 * MAX_RADIUS * size && splitEdge(longest));
    }

    private boolean splitBentSide(int t) {
        for (int half = 3 * t; half < 3 * t + 3; half++) {
            if (splitter.isTooBent(half) && splitEdge(half)) {
                return true;
            }
        }
        return false;
    }

    private boolean insertCentre(int base, boolean sharp, IntPredicate maySplit) {
        double height = centreHeight(base);
        Coordinate at = above(base, sharp ? Math.min(height, OFF_CENTRE) : height);
        cavity.explore(base / 3, at.x, at.y);
        if (cavity.encroached != NONE) {
            return maySplit.test(cavity.encroached) && splitEdge(cavity.encroached);
        }
        // Where the metric varies, a circle need not be empty.
        boolean hasRoom = mesh.isEuclidean() || cavity.clearanceSquared > mesh.lengthSquared(base) / 4;
        return cavity.holder != NONE && hasRoom && mesh.insert(cavity.holder, at.x, at.y);
    }

    private boolean splitEdge(int half) {
        if (mesh.lengthSquared(half) < leastLength * leastLength) {
            return false;
        }
        if (mesh.segment(half) != NONE) {
            return splitter.halve(half);
        }
        Coordinate middle = above(half, 0);
        return mesh.split(half, middle.x, middle.y);
    }

    /** Whether the angle opposite a side is a corner of the outline. */
    private boolean isCorner(int base) {
        return mesh.segment(next(base)) != NONE && mesh.segment(previous(base)) != NONE;
    }

    /** The least size at a triangle's barycentre and corners. */
    private double size(int t) {
        if (sizes.isConstant()) {
            return sizes.at(0, 0);
        }
        double x = 0;
        double y = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int half = 3 * t; half < 3 * t + 3; half++) {
            int v = mesh.from(half);
            x += mesh.x(v) / 3;
            y += mesh.y(v) / 3;
            least = Math.min(least, sizes.at(mesh.x(v), mesh.y(v)));
        }
        return Math.min(least, sizes.at(x, y));
    }

    private int longer(int first, int second) {
        return mesh.lengthSquared(first) >= mesh.lengthSquared(second) ? first : second;
    }

    private int shortestSide(int t) {
        int best = mesh.lengthSquared(3 * t) <= mesh.lengthSquared(3 * t + 1) ? 3 * t : 3 * t + 1;
        return mesh.lengthSquared(best) <= mesh.lengthSquared(3 * t + 2) ? best : 3 * t + 2;
    }

    /** The sine of the angle opposite a side. */
    private double sine(int base) {
        return Math.abs(mesh.doubleArea(base / 3))
                / Math.sqrt(mesh.lengthSquared(next(base)) * mesh.lengthSquared(previous(base)));
    }

    private double radius(int base) {
        return Math.sqrt(mesh.lengthSquared(base)) / (2 * sine(base));
    }

    /** The circumcentre's height above a side, in lengths of that side. */
    private double centreHeight(int base) {
        int apex = mesh.apex(base);
        return mesh.dot(base, mesh.x(apex), mesh.y(apex)) / (2 * Math.abs(mesh.doubleArea(base / 3)));
    }

    /** The point above the middle of a side, at a height in lengths of that side. */
    private Coordinate above(int base, double height) {
        int a = mesh.from(base);
        double dx = mesh.x(mesh.to(base)) - mesh.x(a);
        double dy = mesh.y(mesh.to(base)) - mesh.y(a);
        return new Coordinate(
                mesh.x(a) + (dx / 2 - height * mesh.metric.dot(0, 1, dx, dy)),
                mesh.y(a) + (dy / 2 + height * mesh.metric.dot(1, 0, dx, dy)));
    }
}
