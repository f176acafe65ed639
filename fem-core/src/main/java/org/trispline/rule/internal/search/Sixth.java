package org.trispline.rule.internal.search;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.trispline.InputException;
import org.trispline.rule.Orbit;
import org.trispline.rule.Rule;
import org.trispline.spline.Split;

/**
 * The sixth of the triangle whose barycentric coordinates descend, cut into triangular cells along a split's edges.
 * A symmetric spline is determined by its polynomials on these cells.
 */
final class Sixth {
    private static final double TOLERANCE = 1e-12;

    /** A counter-clockwise triangle: one corner, and the sides that leave it. */
    record Cell(double xi, double eta, double firstXi, double firstEta, double secondXi, double secondEta) {
        /** The share of the reference triangle's area. */
        double area() {
            return firstXi * secondEta - firstEta * secondXi;
        }

        /** The coordinate along the first side. */
        double first(double atXi, double atEta) {
            return ((atXi - xi) * secondEta - (atEta - eta) * secondXi) / area();
        }

        /** The coordinate along the second side. */
        double second(double atXi, double atEta) {
            return ((atEta - eta) * firstXi - (atXi - xi) * firstEta) / area();
        }

        /** The orbit of the point with these two coordinates. */
        Orbit orbit(double first, double second, double weight) {
            return new Orbit(
                    xi + first * firstXi + second * secondXi, eta + first * firstEta + second * secondEta, weight);
        }
    }

    private record Corner(double xi, double eta) {
        double side(int median) {
            return median == 0 ? 1 - 2 * xi - eta : xi - eta;
        }
    }

    private final List<Cell> cells = new ArrayList<>();

    Sixth(Split split) {
        List<List<Corner>> pieces = IntStream.range(0, split.pieceCount())
                .mapToObj(piece -> IntStream.range(0, 3)
                        .mapToObj(corner -> new Corner(split.xi(piece, corner), split.eta(piece, corner)))
                        .toList())
                .toList();
        for (List<Corner> piece : pieces) {
            if (!hasImage(piece, pieces, true) || !hasImage(piece, pieces, false)) {
                throw new InputException("A macro rule needs a split with all six symmetries of the triangle, "
                        + "and this split lacks some: use a composite rule.");
            }
            addFan(clip(clip(piece, 0), 1));
        }
    }

    private static boolean hasImage(List<Corner> piece, List<List<Corner>> pieces, boolean mirrored) {
        List<Corner> image = piece.stream()
                .map(corner -> new Corner(corner.eta, mirrored ? corner.xi : 1 - corner.xi - corner.eta))
                .toList();
        return pieces.stream().anyMatch(other -> image.stream().allMatch(corner -> contains(other, corner)));
    }

    private static boolean contains(List<Corner> corners, Corner point) {
        return corners.stream()
                .anyMatch(corner -> Math.abs(corner.xi - point.xi) + Math.abs(corner.eta - point.eta) < TOLERANCE);
    }

    private static List<Corner> clip(List<Corner> polygon, int median) {
        List<Corner> kept = new ArrayList<>();
        for (int i = 0; i < polygon.size(); i++) {
            Corner from = polygon.get(i);
            Corner to = polygon.get((i + 1) % polygon.size());
            double start = from.side(median);
            double end = to.side(median);
            if (start > -TOLERANCE) {
                kept.add(from);
            }
            if (Math.min(start, end) < -TOLERANCE && Math.max(start, end) > TOLERANCE) {
                double t = start / (start - end);
                kept.add(new Corner(from.xi + t * (to.xi - from.xi), from.eta + t * (to.eta - from.eta)));
            }
        }
        return kept;
    }

    private void addFan(List<Corner> polygon) {
        for (int i = 2; i < polygon.size(); i++) {
            Corner a = polygon.get(0);
            Corner b = polygon.get(i - 1);
            Corner c = polygon.get(i);
            Cell cell = new Cell(a.xi, a.eta, b.xi - a.xi, b.eta - a.eta, c.xi - a.xi, c.eta - a.eta);
            if (cell.area() > TOLERANCE) {
                cells.add(cell);
            }
        }
    }

    List<Cell> cells() {
        return cells;
    }

    /** The cell that a point lies deepest in. */
    int locate(double xi, double eta) {
        int best = 0;
        double bestDepth = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < cells.size(); i++) {
            double first = cells.get(i).first(xi, eta);
            double second = cells.get(i).second(xi, eta);
            double depth = Math.min(1 - first - second, Math.min(first, second));
            if (depth > bestDepth) {
                best = i;
                bestDepth = depth;
            }
        }
        return best;
    }

    /** An interior rule on each cell in turn, each node followed by its five images. */
    Rule spread(Rule rule) {
        List<Orbit> orbits = new ArrayList<>();
        for (Cell cell : cells) {
            for (int i = 0; i < rule.size(); i++) {
                orbits.add(cell.orbit(rule.xi(i), rule.eta(i), rule.weight(i) * cell.area()));
            }
        }
        return Rule.of(rule.name(), orbits);
    }
}
