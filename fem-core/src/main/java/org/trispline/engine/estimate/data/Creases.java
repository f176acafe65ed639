package org.trispline.engine.estimate.data;

import java.util.ArrayList;
import java.util.List;
import org.trispline.Point;
import org.trispline.engine.mesh.Contour;
import org.trispline.engine.mesh.Cuts;
import org.trispline.engine.space.Facets;

/** The straight lines across a triangle along which a table bends so sharply that it nearly jumps. */
final class Creases {
    private static final int MOST_EDGES = 4000;

    private final Facets facets;
    private final Chart chart;
    private final double leastBend;

    Creases(Facets facets, Chart chart) {
        this.facets = facets;
        this.chart = chart;
        double[] range = facets.range(chart.corner(0), chart.corner(1), chart.corner(2), 0);
        leastBend = (range[1] - range[0]) / chart.size();
    }

    /** Each line is given by a point inside the triangle. There are none if there would be more than {@code most}. */
    List<Contour> lines(int most) {
        List<Interface> seen = new ArrayList<>();
        List<Contour> lines = new ArrayList<>();
        for (Facets.Crease crease :
                facets.creases(chart.corner(0), chart.corner(1), chart.corner(2), leastBend, MOST_EDGES)) {
            Contour line = Contour.line(crease.from(), crease.to());
            if (seen.stream().noneMatch(known -> known.passes(crease.from()) && known.passes(crease.to()))) {
                seen.add(new Interface(line));
                List<Point> ends = crossings(line);
                if (ends.size() == 2 && runsBetween(line, ends.get(0), ends.get(1))) {
                    lines.add(line.near(Cell.between(ends.get(0), ends.get(1), 0.5)));
                }
            }
            if (lines.size() > most || seen.size() > 8 * most) {
                return List.of();
            }
        }
        return lines;
    }

    /** The points at which a line enters and leaves the triangle, if it passes through the inside. */
    private List<Point> crossings(Contour line) {
        Cell inner = chart.whole().shrunk(chart.rim());
        List<Point> crossings = new ArrayList<>();
        for (int side = 0; side < 3; side++) {
            Point from = chart.at(inner.corner(side));
            Point to = chart.at(inner.corner((side + 1) % 3));
            if (line.offset(from) < 0 != line.offset(to) < 0) {
                crossings.add(Cell.between(from, to, line.offset(from) / (line.offset(from) - line.offset(to))));
            }
        }
        return crossings;
    }

    private boolean runsBetween(Contour line, Point from, Point to) {
        for (double share = 0.11; share < 1; share += 0.19) {
            if (!runsOn(line.near(Cell.between(from, to, share)))) {
                return false;
            }
        }
        return from.distance(to) > chart.thickness() / 4;
    }

    /** Whether a sharp crease follows a line at its own point. */
    boolean runsOn(Contour here) {
        double step = 4 * Cuts.roundOff(here.through());
        Interface line = new Interface(here);
        return facets.creases(here.beside(step), here.beside(-step), here.through(), leastBend, MOST_EDGES).stream()
                .anyMatch(crease -> line.passes(crease.from()) && line.passes(crease.to()));
    }
}
