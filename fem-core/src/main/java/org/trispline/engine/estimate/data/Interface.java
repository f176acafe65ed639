package org.trispline.engine.estimate.data;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.trispline.Point;
import org.trispline.engine.mesh.Contour;
import org.trispline.engine.mesh.Cuts;

/** A line or a circle on parts of which some data jump or have a kink. */
final class Interface implements Cuts.Extent {
    final Contour contour;

    /** The places at which it was found, and the tests that tell whether it runs on through another. */
    private final List<Point> places = new ArrayList<>();

    private final List<Predicate<Contour>> tests = new ArrayList<>();
    private final List<Object> sources = new ArrayList<>();

    Interface(Contour contour) {
        this.contour = contour;
    }

    /** Adds a place. The test is kept once for each source, and is given the contour at a point. */
    void add(Point place, Object source, Predicate<Contour> test) {
        places.add(place);
        if (!sources.contains(source)) {
            sources.add(source);
            tests.add(test);
        }
    }

    /** Whether a switch changes its branch across a contour at its own point, and that matters. */
    static boolean breaksAcross(Sampler sampler, int node, Contour here) {
        double step = 4 * Cuts.roundOff(here.through());
        sampler.at(here.beside(step));
        double branch = sampler.branch(node);
        boolean matters = sampler.matters(node);
        sampler.at(here.beside(-step));
        return matters && sampler.matters(node) && sampler.branch(node) != branch;
    }

    boolean passes(Point point) {
        return Math.abs(contour.offset(point)) <= Cuts.roundOff(point) + 1e-13 * point.distance(contour.through());
    }

    /** Whether another contour is this one, as far as a length along it shows. */
    boolean isOn(Contour other, double length) {
        return passes(other.through()) && passes(other.along(length)) && passes(other.along(-0.7 * length));
    }

    @Override
    public boolean reaches(Point point, double distance) {
        Contour here = contour.near(point);
        for (double along : new double[] {0, -0.5, 0.5, -1, 1}) {
            Contour there = contour.near(here.along(along * distance));
            if (tests.stream().anyMatch(test -> test.test(there))) {
                return true;
            }
        }
        return places.stream().anyMatch(place -> place.distance(point) <= distance);
    }
}
