package org.trispline.estimate.data;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.trispline.Point;
import org.trispline.mesh.Contour;
import org.trispline.mesh.Cuts;
import org.trispline.mesh.Mesh;
import org.trispline.space.local.Facets;

/** Takes one step toward a mesh that shows all data. It cuts where it can, as that costs far fewer triangles than halving. */
final class Resolver {
    /** A table with more sharp creases in one triangle is rough all over, and is refined instead. */
    private static final int MOST_CREASES = 24;

    /** A contour that has been cut this often and still lies inside triangles is left alone. */
    private static final int MOST_CUTS = 6;

    private final List<Point> points;
    private final int mostTriangles;
    private final boolean cutsCircles;

    /** One entry for each cut so far. A failure counts as many. */
    private final List<Interface> earlier = new ArrayList<>();

    /** {@code points} must keep their vertices, if they have any. */
    Resolver(List<Point> points, int mostTriangles, boolean cutsCircles) {
        this.points = points;
        this.mostTriangles = mostTriangles;
        this.cutsCircles = cutsCircles;
    }

    /** The next mesh, or the same one if nothing more can be done. */
    Mesh step(Mesh mesh, List<Survey> surveys) {
        BitSet halved = new BitSet();
        List<Interface> interfaces = new ArrayList<>();
        Map<Integer, Double> vertices = new TreeMap<>();
        for (Survey survey : surveys) {
            for (Search search : survey.jumping) {
                plan(survey, search, true, interfaces, vertices, halved);
            }
            for (Search search : survey.blind) {
                plan(survey, search, false, interfaces, vertices, halved);
                halved.set(search.chart.triangle);
            }
        }
        Mesh next = cut(mesh, interfaces, surveys);
        if (next == mesh && !vertices.isEmpty()) {
            next = affordable(Cuts.at(mesh, vertices), mesh);
        }
        if (next == mesh && !halved.isEmpty()) {
            next = affordable(mesh.bisect(halved.stream().toArray()), mesh);
        }
        return next;
    }

    private Mesh affordable(Mesh finer, Mesh present) {
        return finer.triangleCount() <= mostTriangles ? finer : present;
    }

    /** Notes the jumps of one triangle or edge, or else its kinks. */
    private void plan(
            Survey survey,
            Search search,
            boolean jumps,
            List<Interface> interfaces,
            Map<Integer, Double> vertices,
            BitSet halved) {
        Chart chart = search.chart;
        Sampler sampler = survey.sampler;
        sampler.moveTo(chart.triangle);
        for (Break found : search.breaks) {
            if (found.jumps() == jumps && chart.edge >= 0) {
                vertices.put(chart.edge, found.reference().x());
            } else if (found.jumps() == jumps && !chart.isMapped()) {
                Predicate<Contour> runsOn = here -> {
                    sampler.moveTo(chart.triangle);
                    return Interface.breaksAcross(sampler, found.node(), here);
                };
                Optional<Contour> contour = LevelLine.through(found, sampler, chart.size())
                        .filter(line -> cutsCircles || line.curvature() == 0);
                if (contour.isPresent() && isShort(contour.get(), runsOn, chart.thickness() / 4)) {
                    halved.set(chart.triangle);
                } else if (contour.isPresent()) {
                    among(interfaces, contour.get(), chart.size())
                            .add(found.place(), List.of(survey, found.node()), runsOn);
                }
            }
        }
        if (!jumps && chart.edge < 0 && !chart.isMapped()) {
            planCreases(sampler, search, interfaces);
        }
    }

    /** A cut along a short line would ring a tiny feature with needles, so its triangle is halved first. */
    private static boolean isShort(Contour contour, Predicate<Contour> runsOn, double length) {
        return contour.curvature() == 0
                && !runsOn.test(contour.near(contour.along(length)))
                && !runsOn.test(contour.near(contour.along(-length)));
    }

    private static Interface among(List<Interface> interfaces, Contour contour, double size) {
        for (Interface known : interfaces) {
            if (known.isOn(contour, size)) {
                return known;
            }
        }
        interfaces.add(new Interface(contour));
        return interfaces.get(interfaces.size() - 1);
    }

    /** A table's creases are cut in where they are sharp, and form lines that are long against the triangle. */
    private static void planCreases(Sampler sampler, Search search, List<Interface> interfaces) {
        Chart chart = search.chart;
        for (int input : sampler.inputs()) {
            Facets facets = sampler.function.input(input).facets().get(sampler.choice(input));
            if (facets != null) {
                Creases creases = new Creases(facets, chart);
                for (Contour line : creases.lines(MOST_CREASES)) {
                    among(interfaces, line, chart.size()).add(line.through(), facets, creases::runsOn);
                }
            }
        }
    }

    private Mesh cut(Mesh start, List<Interface> interfaces, List<Survey> surveys) {
        Mesh mesh = start;
        for (Interface next : interfaces) {
            double length = next.contour.curvature() == 0 ? start.diameter() / 16 : 1 / next.contour.curvature();
            if (earlier.stream().filter(known -> known.isOn(next.contour, length)).count() >= MOST_CUTS) {
                continue;
            }
            Mesh present = mesh;
            mesh = Cuts.along(present, next.contour, next, point -> isFixed(point, next, surveys))
                    .map(cut -> affordable(cut, present))
                    .orElse(present);
            for (int i = 0; i < (mesh == present ? MOST_CUTS : 1); i++) {
                earlier.add(next);
            }
        }
        return mesh;
    }

    /** Whether a point lies on a break that the mesh may follow already. */
    private boolean isFixed(Point point, Interface next, List<Survey> surveys) {
        double step = 4 * Cuts.roundOff(point);
        return points.stream().anyMatch(load -> load.distance(point) <= step)
                || earlier.stream().anyMatch(known -> known.passes(point) && !next.isOn(known.contour, 1e6 * step))
                || surveys.stream().anyMatch(survey -> survey.mayBreakAt(point, step));
    }
}
