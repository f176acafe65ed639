package org.trispline.space.internal.curve;

import org.jspecify.annotations.Nullable;
import org.trispline.Point;
import org.trispline.engine.support.GaussNodes;
import org.trispline.rule.Rule;
import org.trispline.rule.Rules;

/**
 * A counter-clockwise triangle within one piece. If it has an arc, its true region is the cone from the apex to the
 * arc, between the parameters that the rays through {@code start} and {@code end} meet.
 */
record Sector(Point apex, Point start, Point end, @Nullable Arc arc, double from, double to) {
    static Sector straight(Point apex, Point start, Point end) {
        return new Sector(apex, start, end, null, 0, 0);
    }

    /** A point is apex + s (start − apex) + t (end − apex); these are s and t. */
    Point coordinates(Point point) {
        return new StraightMap(apex, Plane.minus(start, apex), Plane.minus(end, apex)).toReference(point);
    }

    /** The image of a point of the straight sector, when its base is drawn to the arc. */
    Point stretch(Point point) {
        Point at = coordinates(point);
        double radius = at.x() + at.y();
        if (arc == null || radius <= 0) {
            return point;
        }
        double share = Math.max(0, Math.min(1, at.y() / radius));
        Point onArc = arc.at(from + share * (to - from));
        return Plane.step(point, radius, Plane.minus(onArc, Plane.between(start, end, share)));
    }

    /** Adds nodes that integrate polynomials of this degree over what the triangle covers here. */
    void addNodes(int degree, TrueNodes nodes) {
        if (arc == null) {
            addTriangle(start, end, degree, nodes);
        } else if (arc.isBoundary()) {
            addCone(arc, Math.min(from, to), Math.max(from, to), degree, nodes);
        } else {
            addBesideInterface(arc, degree, nodes);
        }
    }

    /** The spline is the straight mesh's, so the sector is covered whole, but parted where the arc cuts into it. */
    private void addBesideInterface(Arc inner, int degree, TrueNodes nodes) {
        double[] parts = inner.partedAtChord(Math.min(from, to), Math.max(from, to));
        for (int i = 0; i + 1 < parts.length; i++) {
            Point first = onBase(inner.at(parts[i]));
            Point last = onBase(inner.at(parts[i + 1]));
            if (inner.height((parts[i] + parts[i + 1]) / 2) > 0) {
                addCone(inner, parts[i], parts[i + 1], degree, nodes);
                addLens(inner, parts[i], parts[i + 1], degree, nodes);
            } else {
                addTriangle(first, last, degree, nodes);
            }
        }
    }

    private Point onBase(Point point) {
        Point at = coordinates(point);
        return Plane.between(start, end, at.y() / (at.x() + at.y()));
    }

    private void addTriangle(Point first, Point second, int degree, TrueNodes nodes) {
        StraightMap frame = new StraightMap(apex, Plane.minus(first, apex), Plane.minus(second, apex));
        Rule rule = Rules.symmetric(degree);
        for (int i = 0; i < rule.size(); i++) {
            nodes.add(
                    frame.toMesh(new Point(rule.xi(i), rule.eta(i))),
                    rule.weight(i) * Math.abs(frame.determinant()) / 2);
        }
    }

    private void addCone(Arc base, double low, double high, int degree, TrueNodes nodes) {
        GaussNodes radial = ArcRule.gauss(degree / 2 + 1, 1);
        for (ArcRule.Station station : base.stations(low, high, degree + 1)) {
            Point onArc = base.at(station.parameter());
            double weight = station.weight() * base.sweep(apex, station.parameter()) / 2;
            for (int i = 0; i < radial.count(); i++) {
                nodes.add(Plane.between(onArc, apex, radial.node(i)), weight * radial.weight(i));
            }
        }
    }

    /** Between an arc and the base, along straight lines from one to the other. */
    private void addLens(Arc inner, double low, double high, int degree, TrueNodes nodes) {
        Point first = onBase(inner.at(low));
        Point last = onBase(inner.at(high));
        Point along = Plane.step(new Point(0, 0), inner.direction / (high - low), Plane.minus(last, first));
        GaussNodes across = ArcRule.gauss((degree + 1) / 2 + 1, 0);
        for (ArcRule.Station station : inner.stations(low, high, degree + 1)) {
            Point onArc = inner.at(station.parameter());
            Point gap = Plane.minus(Plane.between(first, last, (station.parameter() - low) / (high - low)), onArc);
            Point tangent = inner.tangent(station.parameter());
            for (int i = 0; i < across.count(); i++) {
                double jacobian = Plane.cross(gap, Plane.between(tangent, along, across.node(i)));
                nodes.addInLens(
                        Plane.step(onArc, across.node(i), gap),
                        station.weight() * across.weight(i) * jacobian,
                        inner.neighbour);
            }
        }
    }
}
