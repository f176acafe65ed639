package org.trispline.engine.estimate.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.trispline.Point;
import org.trispline.engine.estimate.data.DataFunction.Role;
import org.trispline.engine.space.GluedSpace;
import org.trispline.engine.space.TriangleMap;
import org.trispline.mesh.Mesh;

/** What one mesh makes of one function: where it jumps, and where the nodes miss enough of it to matter. */
final class Survey {
    /** The parts of the function's integral that may be missed: in gentle variation, in long features, and in spots. */
    private static final double GENTLE = 3e-3;

    private static final double RIDGES = 1e-4;
    private static final double SPOTS = 1e-6;

    private static final double ROUND_OFF = 1e-10;

    /** Grading toward a singularity ends at this part of the domain's size, and all other refinement at the second. */
    private static final double LEAST_AT_POLE = 1e-6;

    private static final double LEAST_SIZE = 1e-9;

    /** A function without bounds is sampled in about this many cells. */
    private static final int SAMPLED_CELLS = 16_000;

    private static final int SAMPLED_TRIANGLES = 4000;
    private static final int SAMPLED_ON_EDGES = 4000;
    private static final int MOST_CELLS = 1_000_000;
    private static final int TYPICAL = 256;

    final DataFunction function;
    final Sampler sampler;

    /** The searches that found a jump, and those whose triangles or edges are too large, the worst first. */
    final List<CellSearch> jumping = new ArrayList<>();

    final List<CellSearch> blind = new ArrayList<>();

    private final Mesh mesh;
    private final @Nullable TriangleMap map;
    private final Smoothness smoothness;
    private final boolean definite;

    /** The area or length of the function's place, and the integral of its magnitude as far as that is known. */
    private double measure;

    private double total;

    /** On an edge where the function vanishes, its round-off is no feature. */
    private double noise;

    private record Suspect(Chart chart, double bound) {}

    /** {@code geometry} counts only if it is mapped, and then it lies on this mesh. */
    Survey(DataFunction function, Mesh mesh, GluedSpace geometry) {
        this.function = function;
        this.mesh = mesh;
        map = geometry.isMapped() && function.role() != Role.REGION ? new TriangleMap(geometry) : null;
        sampler = new Sampler(function, mesh);
        smoothness = new Smoothness(sampler);
        Candidates candidates = new Candidates(sampler, mesh, map, smoothness);
        List<Suspect> suspects = new ArrayList<>();
        definite = candidates.definite;
        for (Chart chart : affordable(candidates.charts)) {
            if (mayHide(chart).isPresent()) {
                suspects.add(new Suspect(chart, smoothness.width() * chart.measure()));
            }
        }
        if (!suspects.isEmpty()) {
            suspects.sort(Comparator.comparingDouble(suspect -> -suspect.bound));
            measureTheRest(suspects);
            judge(search(suspects));
        }
    }

    /** The size below which the function's values are of no account. */
    double floor() {
        return Math.max(noise, function.role() == Role.LOAD ? total / measure : definite ? 0 : 0.01 * total / measure);
    }

    /** Of a fine mesh, a function without bounds is sampled on an even choice of triangles, and on all large ones. */
    private List<Chart> affordable(List<Chart> charts) {
        List<Chart> chosen = new ArrayList<>();
        double due = 0;
        for (Chart chart : charts) {
            sampler.moveTo(chart.triangle);
            due += chart.edge >= 0 || !sampler.isOpaque()
                    ? 1
                    : SAMPLED_TRIANGLES
                            * Math.max(
                                    1.0 / charts.size(),
                                    mesh.triangle(chart.triangle).area() / mesh.area());
            if (due >= 1) {
                chosen.add(chart);
                due %= 1;
            }
        }
        return chosen;
    }

    /** Empty if bounds clear the chart. */
    private Optional<MeshAlignment> mayHide(Chart chart) {
        smoothness.moveTo(chart.triangle);
        Chart.Hull hull = chart.hull(chart.whole().shrunk(chart.rim()));
        if (!smoothness.mayHide(hull)) {
            return Optional.empty();
        }
        MeshAlignment alignment = new MeshAlignment(sampler, smoothness, chart);
        return smoothness.mayHide(hull) ? Optional.of(alignment) : Optional.empty();
    }

    /** Takes the measure, and the integral over the smooth triangles or edges, from a sample of them. */
    private void measureTheRest(List<Suspect> suspects) {
        boolean edges = function.isOnEdges();
        BitSet suspected = new BitSet();
        for (Suspect suspect : suspects) {
            suspected.set(edges ? suspect.chart.edge : suspect.chart.triangle);
        }
        int[] members = edges
                ? function.where().edges(mesh)
                : mesh.triangles(function.where().name());
        int stride = (members.length / TYPICAL) | 1;
        for (int i = 0; i < members.length; i += stride) {
            int member = members[i];
            Chart chart = new Chart(mesh, map, edges ? mesh.edgeTriangle(member, 0) : member, edges ? member : -1);
            sampler.moveTo(chart.triangle);
            double value = suspected.get(member)
                    ? 0
                    : sampler.at(chart.at(chart.whole().centre()));
            if (edges && !definite) {
                Chart beside = new Chart(mesh, map, chart.triangle, -1);
                double inside = Math.abs(sampler.at(beside.at(beside.whole().centre())));
                noise = Double.isFinite(inside) ? Math.max(noise, ROUND_OFF * inside) : noise;
            }
            measure += stride * chart.measure();
            total += Double.isFinite(value) ? stride * chart.measure() * Math.abs(value) : 0;
        }
    }

    private List<CellSearch> search(List<Suspect> suspects) {
        List<CellSearch> found = new ArrayList<>();
        double cell = measure / (function.isOnEdges() ? SAMPLED_ON_EDGES : SAMPLED_CELLS);
        double diameter = mesh.diameter();
        int cells = 0;
        for (int i = 0; i < suspects.size() && cells < MOST_CELLS; i++) {
            Chart chart = suspects.get(i).chart;
            MeshAlignment alignment = mayHide(chart).orElse(null);
            double floor = floor();
            if (alignment == null || (smoothness.width() <= CellSearch.CALM * floor && !smoothness.mayJump())) {
                continue;
            }
            CellSearch search =
                    new CellSearch(sampler, smoothness, chart, alignment, floor, 2 * cell / chart.measure());
            search.release();
            cells += search.cells;
            total += search.mean * chart.measure();
            if (search.breaks.stream().anyMatch(Break::jumps)) {
                jumping.add(search);
            }
            if (search.blind && chart.size() > (search.isSingular() ? LEAST_AT_POLE : LEAST_SIZE) * diameter) {
                found.add(search);
            }
        }
        return found;
    }

    /** Passes over the least of the misses, for as long as they add up to little. */
    private void judge(List<CellSearch> found) {
        found.sort(Comparator.comparingDouble(this::share));
        double[] allowed = {GENTLE, RIDGES, SPOTS};
        for (CellSearch search : found) {
            int kind = !search.spike ? 0 : search.elongated || search.isSingular() ? 1 : 2;
            boolean rules = function.role() != Role.LOAD && search.spike && !search.isSingular();
            allowed[kind] -= rules ? 0 : share(search);
            if (rules || allowed[kind] < 0) {
                blind.add(0, search);
            }
        }
    }

    private double share(CellSearch search) {
        return total > 0 ? search.missed * search.chart.measure() / total : 1;
    }

    /** Whether the function may jump or have a kink within a step of a point of the mesh. */
    boolean mayBreakAt(Point point, double step) {
        if (map != null) {
            return sampler.switches.length > 0 || sampler.isOpaque();
        }
        double[] first = {};
        double value = sampler.at(point);
        for (int corner = 0; corner < 3; corner++) {
            double angle = 0.3 + 2 * Math.PI * corner / 3;
            double near = sampler.at(new Point(point.x() + step * Math.cos(angle), point.y() + step * Math.sin(angle)));
            double[] branches = Arrays.stream(sampler.switches)
                    .mapToDouble(node -> sampler.matters(node) ? sampler.branch(node) : Double.NaN)
                    .toArray();
            first = corner == 0 ? branches : first;
            if (!Arrays.equals(first, branches) || Math.abs(near - value) > 1e-3 * Math.abs(value)) {
                return true;
            }
        }
        return false;
    }

    Optional<String> hidden() {
        return blind.stream()
                .findFirst()
                .map(search -> function.name().get() + " varies unseen near " + search.chart.at(search.worst));
    }

    Optional<String> jump() {
        return jumping.stream()
                .flatMap(search -> search.breaks.stream())
                .filter(Break::jumps)
                .findFirst()
                .map(found -> function.name().get()
                        + (function.role() == Role.REGION ? " changes" : " jumps")
                        + (function.isOnEdges() ? " inside an edge at " : " inside a triangle at ")
                        + found.place());
    }
}
