package org.trispline.engine.estimate.data;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.trispline.Point;
import org.trispline.engine.mesh.Contour;

/**
 * A smooth but thin ridge, trough or front that follows a line or a circle. A few cuts beside each other show it, where
 * halving would take thousands of triangles.
 */
final class Ridge {
    /** Between two cuts, the fit may miss the function by this part of its size. */
    private static final double MISS = 0.02;

    /** A ridge is thin if each flank ends within this part of a triangle. */
    private static final double THIN = 0.1;

    /** A ring is left to halving until its triangle is no larger than this many radii. */
    private static final double SMALLEST_RING = 4;

    private static final int MOST_CUTS = 12;

    private final Sampler sampler;
    private final Contour crest;
    private final double size;

    /** Values below this count as being that large. */
    private final double floor;

    /** The distances of the cuts from the crest. */
    private final List<Double> offsets = new ArrayList<>();

    private Ridge(Sampler sampler, Contour crest, double size, double floor) {
        this.sampler = sampler;
        this.crest = crest;
        this.size = crest.curvature() == 0 ? size : Math.min(size, 1 / crest.curvature());
        this.floor = floor;
        double first = 1e-8 * size;
        while (first < this.size && fits(-2 * first, 2 * first)) {
            first *= 2;
        }
        addFlank(first);
        addFlank(-first);
    }

    /** The ridge through the place at which a search found the nodes blind, if there is one. */
    static Optional<Ridge> of(CellSearch search, Survey survey) {
        Sampler sampler = survey.sampler;
        Point place = search.chart.at(search.worst);
        double size = search.chart.size();
        return search.steep.stream()
                .mapToObj(node -> LevelLine.ofArgument(sampler, node, place, size))
                .flatMap(Optional::stream)
                .filter(crest -> crest.curvature() * size < SMALLEST_RING)
                .map(crest -> new Ridge(sampler, crest, size, Math.max(survey.floor(), 1e-9 * search.scale())))
                .filter(ridge -> !ridge.offsets.isEmpty() && ridge.isLong())
                .findFirst();
    }

    /** Takes the longest steps that fit. A flank that does not end soon is no flank, or lies outside the domain. */
    private void addFlank(double start) {
        List<Double> cuts = new ArrayList<>();
        double at = start;
        while (cuts.size() < MOST_CUTS && Math.abs(at) < THIN * size) {
            cuts.add(at);
            double step = start / 2;
            while (Math.abs(step) < size / 2 && fits(at, at + 1.4 * step)) {
                step *= 1.4;
            }
            if (Math.abs(step) >= size / 2) {
                offsets.addAll(cuts);
                return;
            }
            at += step;
        }
    }

    /** Whether it still stands out some way along its crest. */
    private boolean isLong() {
        return Math.max(height(-size / 8), height(size / 8)) > height(0) / 10;
    }

    private double height(double along) {
        Contour there = crest.near(crest.along(along));
        return Math.abs(sampler.at(there.through()) - sampler.at(there.beside(offsets.get(offsets.size() - 1))));
    }

    private boolean fits(double from, double to) {
        PolynomialFit fit = PolynomialFit.ON_INTERVAL;
        double[] values = new double[fit.nodes.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = sampler.at(crest.beside(from + fit.nodes[i].x() * (to - from)));
        }
        double[] coefficients = fit.coefficients(values);
        // A load counts by its integral, but a coefficient where it is least too.
        double least = sampler.function.role() == DataFunction.Role.LOAD
                ? Math.max(floor, Math.max(Math.abs(values[0]), Math.abs(values[values.length - 1])))
                : floor;
        for (double share : new double[] {0, 0.15, 0.37, 0.63, 0.85, 1}) {
            double value = sampler.at(crest.beside(from + share * (to - from)));
            if (!(Math.abs(value - fit.at(coefficients, new Point(share, 0)))
                    <= MISS * Math.max(least, Math.abs(value)))) {
                return false;
            }
        }
        return true;
    }

    boolean covers(Point point) {
        return Math.abs(crest.offset(point))
                < 2 * offsets.stream().mapToDouble(Math::abs).max().orElse(0);
    }

    List<Contour> contours() {
        return offsets.stream().sorted().map(crest::parallel).toList();
    }
}
