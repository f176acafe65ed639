package org.trispline.space.internal.map;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.trispline.InputException;
import org.trispline.engine.space.GluedSpace;
import org.trispline.space.Continuity;
import org.trispline.space.Element;
import org.trispline.space.GeometryMap;
import org.trispline.space.Spline;
import org.trispline.space.internal.Interpolation;

/** Between a map and its coefficients in a space: those of x, of y, and perhaps of a weight. */
public final class MapControls {
    private MapControls() {}

    /** Interpolates a map, and refuses one that the space cannot carry. */
    public static List<double[]> of(GluedSpace space, GeometryMap map) {
        if (space.continuity() == Continuity.DG) {
            return continuousIn(space, map);
        }
        boolean smooth = space.layout().vertexOrder() > 0;
        if (space.hasPatches() && map.weight().isPresent()) {
            throw new InputException(
                    "A map with weights cannot be put on the curved triangles of a c0 space: use a straight mesh, or a smooth space.");
        }
        if (smooth) {
            (liesIn(space, map) ? SeamKinks.find(map, space.mesh()) : map.kink(space.mesh())).ifPresent(point -> {
                throw new InputException("The map is only C0 across the mesh edge at " + point + ", so it cannot carry"
                        + " continuity " + space.gluing() + ". Use continuity c0, or a smooth map.");
            });
        }
        List<double[]> coefficients = new ArrayList<>();
        coefficients.add(Interpolation.coefficients(space, map.x()));
        coefficients.add(Interpolation.coefficients(space, map.y()));
        map.weight().ifPresent(weight -> coefficients.add(Interpolation.coefficients(space, weight)));
        if (smooth) {
            SeamMatch.apply(space, coefficients);
        }
        return List.copyOf(coefficients);
    }

    /** The triangles must still meet, so the map is that of the element's continuous space. */
    private static List<double[]> continuousIn(GluedSpace space, GeometryMap map) {
        if (!space.element().gluings().contains(Element.C0)) {
            throw new InputException("Element " + space.element().name()
                    + " cannot carry a map: use one of degree 1 or more, or a mesh of the domain itself.");
        }
        GluedSpace continuous = GluedSpace.glue(space.element(), space.mesh(), Element.C0, !space.hasPatches());
        return of(continuous, map).stream()
                .map(part -> Interpolation.coefficients(space, continuous.spline(part)))
                .toList();
    }

    /** Such a map is as smooth as the space, though that may be only C0. */
    private static boolean liesIn(GluedSpace space, GeometryMap map) {
        return Stream.concat(Stream.of(map.x(), map.y()), map.weight().stream())
                .allMatch(
                        part -> part instanceof Spline spline && spline.space().equals(space));
    }

    /** The map as a space has interpolated it. */
    public static GeometryMap interpolated(GluedSpace mapped) {
        List<Spline> parts =
                mapped.controls().stream().map(mapped.unmapped()::spline).toList();
        return parts.size() == 3
                ? GeometryMap.rational(parts.get(0), parts.get(1), parts.get(2))
                : GeometryMap.of(parts.get(0), parts.get(1));
    }
}
