package org.trispline.engine.estimate.data;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.trispline.Point;
import org.trispline.engine.mesh.Contour;
import org.trispline.engine.mesh.Cuts;
import org.trispline.engine.mesh.MeshAccess;
import org.trispline.engine.space.Facets;
import org.trispline.mesh.Mesh;

/** Takes one step toward a mesh that shows all data. It cuts where it can, as that costs far fewer triangles than halving. */
final class Resolver {
    /** A table with more sharp creases in one triangle is rough all over, and is refined instead. */
    private static final int MOST_CREASES = 24;

    /** A contour that has been cut this often and still lies inside triangles is left alone. */
    private static final int MOST_CUTS = 6;

    private static final int RIDGES_TRIED = 4;
    private static final int GRADING = 10;

    private final List<Ridge> ridges = new ArrayList<>();
    private final List<Point> points;
    private final Cuts.Limits limits;
    private final boolean cutsCircles;

    /** One entry for each cut so far. A failure counts as many. */
    private final List<Interface> earlier = new ArrayList<>();

    /** {@code points} must keep their vertices, if they have any. */
    Resolver(List<Point> points, Cuts.Limits limits, boolean cutsCircles) {
        this.points = points;
        this.limits = limits;
        this.cutsCircles = cutsCircles;
    }

    /** The next mesh, or the same one if nothing more can be done. */
    Mesh step(Mesh mesh, List<Survey> surveys) {
        BitSet halved = new BitSet();
        List<Interface> interfaces = new ArrayList<>();
        Map<Integer, Double> vertices = new TreeMap<>();
        for (Survey survey : surveys) {
            for (CellSearch search : survey.jumping) {
                plan(survey, search, true, interfaces, vertices, halved);
            }
            for (CellSearch search : survey.blind) {
                plan(survey, search, false, interfaces, vertices, halved);
                halved.set(search.chart.triangle);
            }
        }
        Mesh next = cut(mesh, interfaces, surveys);
        if (next == mesh) {
            next = cut(mesh, alongRidge(surveys), surveys);
        }
        if (next == mesh && !vertices.isEmpty()) {
            next = graded(affordable(MeshAccess.get().cutAt(mesh, vertices), mesh), mesh, vertices);
        }
        if (next == mesh && !halved.isEmpty()) {
            next = affordable(mesh.bisect(halved.stream().toArray()), mesh);
        }
        return next;
    }

    /** The cuts beside the worst ridge that has none yet. */
    private List<Interface> alongRidge(List<Survey> surveys) {
        List<Interface> cuts = new ArrayList<>();
        for (Survey survey : surveys) {
            for (CellSearch search : survey.blind.subList(0, Math.min(survey.blind.size(), RIDGES_TRIED))) {
                Chart chart = search.chart;
                Point place = chart.at(search.worst);
                if (!search.elongated
                        || chart.edge >= 0
                        || chart.isMapped()
                        || !cuts.isEmpty()
                        || ridges.stream().anyMatch(ridge -> ridge.covers(place))) {
                    continue;
                }
                survey.sampler.moveTo(chart.triangle);
                Ridge.of(search, survey).ifPresent(ridge -> {
                    ridges.add(ridge);
                    for (Contour contour : ridge.contours()) {
                        if (cutsCircles || contour.curvature() == 0) {
                            among(cuts, contour, chart.size()).add(place, ridge, everywhere -> true);
                        }
                    }
                });
            }
        }
        return cuts;
    }

    /** A continuous space smears a jump of its boundary values over the edges at its vertex, so those are made short. */
    private Mesh graded(Mesh cut, Mesh before, Map<Integer, Double> jumps) {
        BitSet corners = new BitSet();
        jumps.forEach((edge, at) -> {
            Point place = before.edgePoint(edge, at);
            IntStream.range(before.vertexCount(), cut.vertexCount())
                    .boxed()
                    .min(Comparator.comparingDouble(v -> cut.point(v).distance(place)))
                    .ifPresent(corners::set);
        });
        Mesh mesh = cut;
        for (int i = 0; i < GRADING && !corners.isEmpty(); i++) {
            Mesh coarse = mesh;
            int[] touching = IntStream.range(0, 3 * coarse.triangleCount())
                    .filter(half -> corners.get(coarse.vertex(half / 3, half % 3)))
                    .map(half -> half / 3)
                    .toArray();
            mesh = affordable(coarse.bisect(touching), coarse);
        }
        return mesh;
    }

    private Mesh affordable(Mesh finer, Mesh present) {
        return finer.triangleCount() <= limits.triangles() ? finer : present;
    }

    /** Notes the jumps of one triangle or edge, or else its kinks. */
    private void plan(
            Survey survey,
            CellSearch search,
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
                boolean sampled = found.node() == Break.SAMPLED;
                Predicate<Contour> runsOn = here -> {
                    sampler.moveTo(chart.triangle);
                    return sampled
                            ? JumpTrace.jumpsAcross(sampler, here)
                            : Interface.breaksAcross(sampler, found.node(), here);
                };
                Optional<Contour> contour = (sampled
                                ? JumpTrace.through(found.place(), sampler, chart.size())
                                : LevelLine.through(found, sampler, chart.size()))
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
    private static void planCreases(Sampler sampler, CellSearch search, List<Interface> interfaces) {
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
            if (earlier.stream()
                            .filter(known -> known.isOn(next.contour, length))
                            .count()
                    >= MOST_CUTS) {
                continue;
            }
            Cuts.Cut cut =
                    MeshAccess.get().cutAlong(mesh, next.contour, next, point -> isFixed(point, next, surveys), limits);
            mesh = cut.complete() || Double.isInfinite(limits.aspect()) ? affordable(cut.mesh(), mesh) : mesh;
            for (int i = 0; i < (cut.complete() && mesh == cut.mesh() ? 1 : MOST_CUTS); i++) {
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
