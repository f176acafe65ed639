package org.trispline.mesh;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.hprtree.HPRtree;
import org.trispline.Point;
import org.trispline.engine.support.Numbers;
import org.trispline.mesh.curve.Span;

/**
 * Two sides of a domain that face each other so closely that they may be meant to be one. A slit has the width 0.
 *
 * @param side the side that has an end at {@code place}
 */
public record Gap(int side, int otherSide, Point place, double width) {
    /** The widest gap, as a share of the domain's diameter and of the shorter side. */
    private static final double OF_DIAMETER = 1e-4;

    private static final double OF_SIDE = 1e-3;

    /** How far a gap must run, as a share of the shorter side. Nothing flows where two parts come close at a point. */
    private static final double RUN = 0.1;

    /** The gaps between some sides, each of which has the domain on its left. */
    public static List<Gap> between(List<Span> sides, double diameter) {
        HPRtree index = new HPRtree();
        IntStream.range(0, sides.size()).forEach(i -> index.insert(box(sides.get(i), diameter), i));
        List<Gap> gaps = new ArrayList<>();
        for (int i = 0; i < sides.size(); i++) {
            int side = i;
            index.query(box(sides.get(i), diameter), other -> {
                if ((Integer) other != side) {
                    of(sides, side, (Integer) other, diameter).ifPresent(gaps::add);
                }
            });
        }
        return gaps;
    }

    private static Envelope box(Span span, double diameter) {
        Envelope box = new Envelope();
        for (int i = 0; i <= span.degree(); i++) {
            box.expandToInclude(span.controlPoint(i).x(), span.controlPoint(i).y());
        }
        box.expandBy(Math.min(OF_DIAMETER * diameter, OF_SIDE * box.getDiameter()));
        return box;
    }

    private static Optional<Gap> of(List<Span> sides, int side, int otherSide, double diameter) {
        Span one = sides.get(side);
        Span other = sides.get(otherSide);
        Point chord = between(one.start(), one.end());
        Point otherChord = between(other.start(), other.end());
        if (chord.x() * otherChord.x() + chord.y() * otherChord.y() >= 0) {
            return Optional.empty();
        }
        double length = one.start().distance(one.end());
        double shorter = Math.min(length, other.start().distance(other.end()));
        double widest = Math.min(OF_DIAMETER * diameter, OF_SIDE * shorter);
        for (int end = 0; end < 2; end++) {
            Point place = end == 0 ? one.start() : one.end();
            double width = other.distance(place);
            if (width <= widest) {
                Point further = one.point(Math.abs(end - RUN * shorter / length));
                double foot = other.nearest(further);
                Point across = between(other.point(foot), further);
                Point along = other.tangent(foot);
                double inwards = (along.x() * across.y() - along.y() * across.x()) / Math.hypot(along.x(), along.y());
                double roundOff = 1e-9 * shorter + 16 * Math.ulp(Math.abs(place.x()) + Math.abs(place.y()));
                // The two sides of a thin strip are as close, but have the domain between them.
                if (Math.hypot(across.x(), across.y()) <= widest && inwards <= roundOff) {
                    return Optional.of(new Gap(side, otherSide, place, width <= roundOff ? 0 : width));
                }
            }
        }
        return Optional.empty();
    }

    private static Point between(Point from, Point to) {
        return new Point(to.x() - from.x(), to.y() - from.y());
    }

    /** Asks which of the two readings is meant. */
    public String question() {
        return (width == 0
                        ? "The domain is cut at " + place + ", where two sides coincide but share no nodes."
                        : "Two sides of the domain miss each other by " + Numbers.rounded(width, 2) + " at " + place
                                + ".")
                + " If it is whole there, add --join-gaps (Meshing.joinGaps or Mesh.withGapsJoined in Java).";
    }
}
