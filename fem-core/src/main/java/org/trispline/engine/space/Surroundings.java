package org.trispline.engine.space;

import java.util.ArrayList;
import java.util.List;
import org.trispline.Point;

/** The places just around a point, which show each side of a jump there. */
public final class Surroundings {
    /** The share of a triangle at which a place is beside a jump, and no further. */
    public static final double BESIDE = 1e-8;

    private static final int DIRECTIONS = 24;

    private Surroundings() {}

    /** Those within the domain, at a distance that is this share of the point's triangle. */
    public static List<Location> of(GluedSpace space, Point point, double share) {
        Location centre = space.locate(point.x(), point.y());
        double reach = share * space.point(centre.triangle(), 0, 0).distance(space.point(centre.triangle(), 1, 0))
                + 64 * Math.ulp(Math.abs(point.x()) + Math.abs(point.y()));
        List<Location> places = new ArrayList<>();
        for (int i = 0; i < DIRECTIONS; i++) {
            double angle = 2 * Math.PI * (i + 0.5) / DIRECTIONS;
            space.find(point.x() + reach * Math.cos(angle), point.y() + reach * Math.sin(angle))
                    .ifPresent(places::add);
        }
        return places.isEmpty() ? List.of(centre) : places;
    }
}
