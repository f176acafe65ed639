package org.trispline.space.internal.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;
import org.trispline.engine.space.GluedSpace;
import org.trispline.engine.space.Location;
import org.trispline.engine.space.Tables;
import org.trispline.engine.space.Tabulation;
import org.trispline.engine.space.TriangleMap;
import org.trispline.engine.support.Parallel;
import org.trispline.space.internal.Lattice;
import org.trispline.space.internal.Vertices;
import org.trispline.space.internal.curve.CurvedTriangles;

/**
 * Boxes around a space's triangles, in a tree without pointers: level 0 has one for each slot of the Hilbert curve, and
 * each box of the next level holds four. It also lends out the readers, so that each thread finds its own again.
 */
public final class Locator {
    static final int BITS = 2;
    static final int CHILDREN = 1 << BITS;

    /** The share of its size by which a box around samples of a curved triangle grows, to hold all of it. */
    private static final double CURVED_MARGIN = 0.15;

    private static final int READERS = 64;

    /** Keeps the readers' places in separate cache lines. */
    private static final int SPACING = 16;

    final GluedSpace space;
    final Vertices vertices;
    final CurvedTriangles curves;

    /** By slot. */
    final boolean[] straight;

    /** By level: left, bottom, right and top of each box. */
    private final double[][] levels;

    private final AtomicReferenceArray<@Nullable SplineReader> idle = new AtomicReferenceArray<>(READERS * SPACING);

    public Locator(GluedSpace space, Vertices vertices, CurvedTriangles curves) {
        this.space = space;
        this.vertices = vertices;
        this.curves = curves;
        straight = new boolean[space.mesh().triangleCount()];
        List<double[]> built = new ArrayList<>(List.of(leaves()));
        while (built.get(built.size() - 1).length > 4) {
            built.add(parents(built.get(built.size() - 1)));
        }
        levels = built.toArray(double[][]::new);
    }

    private double[] leaves() {
        double[] boxes = emptyBoxes(straight.length);
        Tables outline = Lattice.outline(space, 4);
        Parallel.ranges(straight.length, 1024, () -> {
            TriangleMap map = new TriangleMap(space);
            return (from, to) -> {
                for (int slot = from; slot < to; slot++) {
                    map.moveTo(space.numbering().triangle(slot));
                    straight[slot] = !space.isCurved(map.triangle());
                    bound(map, outline, boxes, slot);
                }
            };
        });
        return boxes;
    }

    private void bound(TriangleMap map, Tables outline, double[] boxes, int slot) {
        if (straight[slot]) {
            for (int corner = 0; corner < 3; corner++) {
                int vertex = vertices.at(slot, corner);
                include(boxes, slot, vertices.x(vertex), vertices.y(vertex));
            }
        } else {
            Tabulation table = outline.of(map);
            for (int point = 0; point < table.points(); point++) {
                map.at(table, point);
                include(boxes, slot, map.x(), map.y());
            }
        }
        int at = 4 * slot;
        double width = boxes[at + 2] - boxes[at];
        double height = boxes[at + 3] - boxes[at + 1];
        double margin = Math.sqrt(width * width + height * height)
                        * (straight[slot] ? PointSearch.STRAIGHT_SLACK : CURVED_MARGIN)
                + PointSearch.roundOff(Math.abs(boxes[at]) + width, Math.abs(boxes[at + 1]) + height);
        for (int i = 0; i < 4; i++) {
            boxes[at + i] += i < 2 ? -margin : margin;
        }
    }

    private static double[] parents(double[] children) {
        double[] boxes = emptyBoxes(Parallel.rangeCount(children.length / 4, CHILDREN));
        for (int at = 0; at < children.length; at += 2) {
            include(boxes, at / 4 / CHILDREN, children[at], children[at + 1]);
        }
        return boxes;
    }

    private static double[] emptyBoxes(int count) {
        double[] boxes = new double[4 * count];
        for (int i = 0; i < boxes.length; i++) {
            boxes[i] = i % 4 < 2 ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
        }
        return boxes;
    }

    /** A NaN, as at a singular point of a map, changes nothing. */
    private static void include(double[] boxes, int box, double x, double y) {
        int at = 4 * box;
        boxes[at] = x < boxes[at] ? x : boxes[at];
        boxes[at + 1] = y < boxes[at + 1] ? y : boxes[at + 1];
        boxes[at + 2] = x > boxes[at + 2] ? x : boxes[at + 2];
        boxes[at + 3] = y > boxes[at + 3] ? y : boxes[at + 3];
    }

    int levelCount() {
        return levels.length;
    }

    /** False for a box beyond the level's last. */
    boolean holds(int level, int box, double x, double y) {
        double[] boxes = levels[level];
        int at = 4 * box;
        return at < boxes.length && x >= boxes[at] && x <= boxes[at + 2] && y >= boxes[at + 1] && y <= boxes[at + 3];
    }

    public Optional<Location> find(double x, double y) {
        SplineReader reader = borrow();
        Optional<Location> place = reader.moveTo(x, y, 0) ? Optional.of(reader.location()) : Optional.empty();
        giveBack(reader);
        return place;
    }

    /** A reader for this thread alone, until it is {@link #giveBack given back}. */
    public SplineReader borrow() {
        SplineReader reader = idle.getAndSet(placeOfThread(), null);
        return reader == null ? new SplineReader(this) : reader;
    }

    public void giveBack(SplineReader reader) {
        idle.setRelease(placeOfThread(), reader);
    }

    private static int placeOfThread() {
        return (int) (Thread.currentThread().getId() % READERS) * SPACING;
    }
}
