package org.trispline.report.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.trispline.spline.Split;

/**
 * Small triangles that cover a split, with each side of each piece cut into equal parts. Points are held relative to
 * their pieces, so a lattice also serves the same split with its points moved.
 */
public final class TriangleGrid {
    private static final double SAME_POINT = 1e9;
    private static final double INSET = 1e-8;

    /** Barycentric coordinates in a piece. */
    private record Place(int piece, double second, double third) {}

    private final List<Place> places = new ArrayList<>();
    private final int[] corners;

    public TriangleGrid(Split split, int parts) {
        this(split, parts, false);
    }

    /** If {@code apart}, each piece keeps its own points, just inside it, for a function that jumps between pieces. */
    public TriangleGrid(Split split, int parts, boolean apart) {
        double inset = apart ? INSET : 0;
        corners = new int[3 * split.pieceCount() * parts * parts];
        Map<Long, Integer> numbers = new HashMap<>();
        int next = 0;
        for (int piece = 0; piece < split.pieceCount(); piece++) {
            int[][] point = new int[parts + 1][parts + 1];
            for (int i = 0; i <= parts; i++) {
                for (int j = 0; i + j <= parts; j++) {
                    point[i][j] = number(
                            split,
                            new Place(piece, inset + (1 - 3 * inset) * i / parts, inset + (1 - 3 * inset) * j / parts),
                            numbers);
                }
            }
            for (int i = 0; i < parts; i++) {
                for (int j = 0; i + j < parts; j++) {
                    next = addCell(next, point[i][j], point[i + 1][j], point[i][j + 1]);
                    if (i + j + 1 < parts) {
                        next = addCell(next, point[i + 1][j], point[i + 1][j + 1], point[i][j + 1]);
                    }
                }
            }
        }
    }

    public int size() {
        return places.size();
    }

    public int cellCount() {
        return corners.length / 3;
    }

    /** A point of a small triangle, counter-clockwise. */
    public int corner(int cell, int corner) {
        return corners[3 * cell + corner];
    }

    /** The first coordinate of every point. */
    public double[] xis(Split split) {
        return IntStream.range(0, size()).mapToDouble(point -> xi(split, point)).toArray();
    }

    public double[] etas(Split split) {
        return IntStream.range(0, size())
                .mapToDouble(point -> eta(split, point))
                .toArray();
    }

    public double xi(Split split, int point) {
        Place place = places.get(point);
        return blend(place, split.xi(place.piece, 0), split.xi(place.piece, 1), split.xi(place.piece, 2));
    }

    public double eta(Split split, int point) {
        Place place = places.get(point);
        return blend(place, split.eta(place.piece, 0), split.eta(place.piece, 1), split.eta(place.piece, 2));
    }

    private static double blend(Place place, double first, double second, double third) {
        return first + place.second * (second - first) + place.third * (third - first);
    }

    private int number(Split split, Place place, Map<Long, Integer> numbers) {
        int candidate = places.size();
        places.add(place);
        // The shift keeps simple fractions away from the ties of rounding.
        long key = ((long) (xi(split, candidate) * SAME_POINT + 1 / Math.PI) << 32)
                + (long) (eta(split, candidate) * SAME_POINT + 1 / Math.PI);
        Integer known = numbers.putIfAbsent(key, candidate);
        if (known == null) {
            return candidate;
        }
        places.remove(candidate);
        return known;
    }

    private int addCell(int next, int a, int b, int c) {
        corners[next] = a;
        corners[next + 1] = b;
        corners[next + 2] = c;
        return next + 3;
    }
}
