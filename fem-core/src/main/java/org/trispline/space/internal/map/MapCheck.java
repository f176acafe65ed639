package org.trispline.space.internal.map;

import org.trispline.InputException;
import org.trispline.Point;
import org.trispline.engine.space.GluedSpace;
import org.trispline.engine.space.Location;
import org.trispline.engine.space.Tables;
import org.trispline.engine.space.Tabulation;
import org.trispline.engine.space.TriangleMap;
import org.trispline.engine.support.Parallel;
import org.trispline.space.internal.Lattice;
import org.trispline.space.internal.search.PointSearch;

/** Refuses a map whose Jacobian changes sign or whose weight is not positive. */
public final class MapCheck {
    /** A map may be singular right on the boundary, as a square's map to a disc is at its corners. */
    private static final double INSET = 0.01;

    private MapCheck() {}

    public static void refuse(GluedSpace mapped, PointSearch search) {
        Tables tables = Lattice.of(mapped, 1, mapped.element().degree() + 1, INSET);
        TriangleMap first = new TriangleMap(mapped);
        first.moveTo(0);
        first.at(1.0 / 3, 1.0 / 3);
        double sign = Math.signum(first.determinant());
        Parallel.ranges(mapped.mesh().triangleCount(), 512, () -> {
            TriangleMap map = new TriangleMap(mapped);
            return (from, to) -> {
                for (int triangle = from; triangle < to; triangle++) {
                    map.moveTo(triangle);
                    check(map, tables.of(map), sign, mapped.unmapped());
                }
            };
        });
        refuseOverlap(mapped, search);
    }

    /** Where a map without folds covers a place twice, some of the boundary lies in the other sheet. */
    private static void refuseOverlap(GluedSpace mapped, PointSearch search) {
        for (int edge : mapped.mesh().edges("all")) {
            int triangle = mapped.mesh().edgeTriangle(edge, 0);
            Point centre = mapped.point(triangle, 1.0 / 3, 1.0 / 3);
            for (Location other : search.findAll(centre.x(), centre.y())) {
                if (other.triangle() != triangle && other.depth() >= 0) {
                    throw new InputException("The map folds the domain over itself: triangles " + triangle + " and "
                            + other.triangle() + " both cover the point " + centre + ". Use a one-to-one map.");
                }
            }
        }
    }

    private static void check(TriangleMap map, Tabulation table, double sign, GluedSpace unmapped) {
        for (int point = 0; point < table.points(); point++) {
            map.at(table, point);
            if (map.weight() > 0 && sign * map.determinant() > 1e-11 * map.stretch()) {
                continue;
            }
            TriangleMap onMesh = new TriangleMap(unmapped);
            onMesh.moveTo(map.triangle());
            onMesh.at(table, point);
            String place = " in triangle " + map.triangle() + ", at the mesh's point " + onMesh.point();
            throw new InputException(
                    map.weight() > 0
                            ? "The map folds" + place + ": its Jacobian vanishes or changes sign. Use a one-to-one"
                                    + " map, or a finer mesh if the map varies quickly there."
                            : "The map's weight is not positive" + place + ". Use positive weights.");
        }
    }
}
