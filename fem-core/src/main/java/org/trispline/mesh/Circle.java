package org.trispline.mesh;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.trispline.InputException;
import org.trispline.Point;
import org.trispline.engine.support.Numbers;
import org.trispline.mesh.internal.patch.ControlNet;
import org.trispline.mesh.internal.topology.Measures;

/** A circle that the edges of a tag are bent onto, as rational quadratic arcs. */
record Circle(Point centre, double radius) {
    /** How far a vertex may miss the circle, as a part of the radius. It is then moved onto it. */
    private static final double ON_CIRCLE = 1e-5;

    /** The bend, in radians, below which a tag counts as running straight on. */
    private static final double STRAIGHT = 1e-9;
    /** The cosine of half the widest arc, 170 degrees. */
    private static final double LEAST_WEIGHT = 0.087;

    Circle {
        if (!(radius > 0) || !Double.isFinite(radius + centre.x() + centre.y())) {
            throw new InputException("There is no circle of radius " + Numbers.brief(radius) + " round " + centre
                    + ": give a finite centre and a positive radius.");
        }
    }

    /** A condition such as hypot(x, y) > 0.9 also takes the ends of the sides that meet the arc. Those are dropped. */
    static Mesh narrowed(Mesh mesh, String tag) {
        return mesh.with(mesh.meshLabels.withTags(mesh.meshLabels.tags().withoutStubs(tag)));
    }

    /** The least-squares circle through a tag's corners. */
    static Circle through(Mesh mesh, String tag) {
        BitSet onChords = onChords(mesh, tag);
        List<Point> points = Arrays.stream(vertices(mesh, tag))
                .filter(v -> !onChords.get(v))
                .mapToObj(mesh::point)
                .toList();
        double meanX = points.stream().mapToDouble(Point::x).sum() / points.size();
        double meanY = points.stream().mapToDouble(Point::y).sum() / points.size();
        double xx = 0;
        double xy = 0;
        double yy = 0;
        double xr = 0;
        double yr = 0;
        for (Point point : points) {
            double x = point.x() - meanX;
            double y = point.y() - meanY;
            xx += x * x;
            xy += x * y;
            yy += y * y;
            xr += x * (x * x + y * y) / 2;
            yr += y * (x * x + y * y) / 2;
        }
        double determinant = xx * yy - xy * xy;
        if (!(determinant > 1e-12 * (xx + yy) * (xx + yy))) {
            throw new InputException("The vertices of tag '" + tag
                    + "' lie on one line, so they fix no circle: give its centre and radius, or another tag.");
        }
        Point centre = new Point(meanX + (yy * xr - xy * yr) / determinant, meanY + (xx * yr - xy * xr) / determinant);
        return new Circle(centre, points.stream().mapToDouble(centre::distance).sum() / points.size());
    }

    Mesh bend(Mesh mesh, String tag) {
        double[] xy = snapped(mesh, tag);
        @Nullable ControlNet[] nets = new ControlNet[mesh.triangleCount()];
        for (int t = 0; t < nets.length; t++) {
            if (mesh.isCurved(t)) {
                ControlNet net = mesh.patch(t).net.copy();
                net.pinCorners(xy, mesh.vertex(t, 0), mesh.vertex(t, 1), mesh.vertex(t, 2));
                nets[t] = net;
            }
        }
        for (int e : mesh.edges(tag)) {
            for (int which = 0; which < (mesh.isBoundary(e) ? 1 : 2); which++) {
                int t = mesh.edgeTriangle(e, which);
                ControlNet net = nets[t];
                if (net == null) {
                    net = ControlNet.affine(2, xy, mesh.vertex(t, 0), mesh.vertex(t, 1), mesh.vertex(t, 2));
                    nets[t] = net;
                }
                bendSide(net, mesh, xy, t, mesh.side(t, e));
            }
        }
        return curved(mesh, xy, nets);
    }

    private static Mesh curved(Mesh mesh, double[] xy, @Nullable ControlNet[] nets) {

        Mesh bent = new Mesh(xy, mesh.topology, mesh.meshLabels, CurvedPatch.of(nets), mesh.bisectionSides);
        for (int t = 0; t < nets.length; t++) {
            if (bent.isCurved(t)) {
                PatchChecks.refuseFold(bent, t, t, false);
            }
        }
        return ConditionRegions.decided(bent);
    }

    private static int[] vertices(Mesh mesh, String tag) {
        return Arrays.stream(mesh.edges(tag))
                .flatMap(e -> Arrays.stream(mesh.topology.edgeVertices, 2 * e, 2 * e + 2))
                .distinct()
                .toArray();
    }

    /** The vertices that are no corners: the tag runs straight on through them, or its condition has added them. */
    private static BitSet onChords(Mesh mesh, String tag) {
        BitSet straight = new BitSet();
        Map<Integer, Integer> firstNeighbour = new HashMap<>();
        for (int e : mesh.edges(tag)) {
            for (int end = 0; end < 2; end++) {
                int v = mesh.edgeVertex(e, end);
                int next = mesh.edgeVertex(e, 1 - end);
                Integer previous = firstNeighbour.putIfAbsent(v, next);
                if (previous != null) {
                    double span = Measures.distance(mesh.xy, previous, next);
                    straight.set(
                            v,
                            Math.abs(Measures.cross(mesh.xy, previous, v, next))
                                    <= span * (STRAIGHT * span + 4 * Measures.roundOff(mesh.xy, v)));
                }
            }
        }
        straight.set(Math.min(mesh.meshLabels.tags().firstAddedVertex(tag), mesh.vertexCount()), mesh.vertexCount());
        return straight;
    }

    private double[] snapped(Mesh mesh, String tag) {
        BitSet onChords = onChords(mesh, tag);
        double[] xy = mesh.xy.clone();
        double shortest = Arrays.stream(mesh.edges(tag))
                .mapToDouble(e -> Measures.distance(xy, mesh.edgeVertex(e, 0), mesh.edgeVertex(e, 1)))
                .min()
                .orElseThrow();
        for (int v : vertices(mesh, tag)) {
            double distance = centre.distance(mesh.point(v));
            double miss = Math.abs(distance - radius);
            if (miss <= 4 * (Measures.roundOff(xy, v) + Math.ulp(radius))) {
                continue;
            }
            boolean onChord = onChords.get(v) && distance < radius && distance > radius / 2;
            if (!onChord && miss > Math.min(ON_CIRCLE * radius, shortest / 100)) {
                throw new InputException("The vertex " + mesh.point(v) + " of tag '" + tag + "' lies "
                        + Numbers.rounded(miss, 3) + " off the circle of radius " + Numbers.brief(radius) + " round "
                        + centre + ": check the circle, on which the tag's corners must lie.");
            }
            xy[2 * v] = centre.x() + (mesh.x(v) - centre.x()) * radius / distance;
            xy[2 * v + 1] = centre.y() + (mesh.y(v) - centre.y()) * radius / distance;
        }
        for (int t = 0; t < mesh.triangleCount(); t++) {
            if (!mesh.isCurved(t)
                    && !(Measures.cross(xy, mesh.vertex(t, 0), mesh.vertex(t, 1), mesh.vertex(t, 2)) > 0)) {
                throw new InputException("Moving the vertices of tag '" + tag
                        + "' onto the circle turns over the triangle at "
                        + mesh.triangle(t).centre() + ": declare the circle on a coarser mesh, and refine that.");
            }
        }
        return xy;
    }

    /** Replaces a side by the shorter arc between its ends, whose weights stay. */
    void bendSide(ControlNet net, Mesh mesh, double[] xy, int t, int side) {
        int a = mesh.vertex(t, side);
        int b = mesh.vertex(t, (side + 1) % 3);
        double sineSquared = Measures.dot(xy, a, b, b) / (4 * radius * radius);
        double cosine = Math.sqrt(1 - sineSquared);
        if (!(cosine >= LEAST_WEIGHT)) {
            throw new InputException("The edge from " + mesh.point(a) + " to " + mesh.point(b)
                    + " spans about half the circle: put more vertices on the arc.");
        }
        int first = net.sideIndex(side, 0);
        int last = net.sideIndex(side, net.degree);
        double weight = cosine * Math.sqrt(net.get(first, 2) * net.get(last, 2));
        double[] middle = {0, 0, weight};
        for (int axis = 0; axis < 2; axis++) {
            double halfChord = (xy[2 * b + axis] - xy[2 * a + axis]) / 2;
            double outward = xy[2 * a + axis] - (axis == 0 ? centre.x() : centre.y()) + halfChord;
            double fromOrigin = xy[2 * a + axis] - xy[2 * mesh.vertex(t, 0) + axis] + halfChord;
            // The tangents at the two ends meet there.
            middle[axis] = weight * (fromOrigin + outward * sineSquared / (1 - sineSquared));
        }
        double[] start = {net.get(first, 0), net.get(first, 1), net.get(first, 2)};
        double[] end = {net.get(last, 0), net.get(last, 1), net.get(last, 2)};
        net.setSide(side, new double[][] {start, middle, end});
    }
}
