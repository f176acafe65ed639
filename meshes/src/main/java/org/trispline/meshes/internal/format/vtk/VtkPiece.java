package org.trispline.meshes.internal.format.vtk;

import java.util.ArrayList;
import java.util.List;

/** The points, cells and cell arrays of a VTK data set, or of one of its pieces. */
final class VtkPiece {
    /** The types of cell that the four lists of polygonal data hold, in the order of their cell arrays. */
    static final List<Integer> POLYGONAL_TYPES = List.of(2, 4, 7, 6);

    static final String DEGREES = "HigherOrderDegrees";

    private static final int HIDDEN_POINT = 2;

    /** Three coordinates each. */
    double[] points = {};

    /** The marks of the points, if there are any. */
    double[] pointGhosts = {};

    /** Three degrees for each cell, if there are any. */
    double[] degrees = {};

    final List<CellList> lists = new ArrayList<>();
    final CellArrays arrays = new CellArrays();

    /** A blanked point hides its cells. */
    boolean isHidden(int point) {
        return point < pointGhosts.length && ((int) pointGhosts[point] & HIDDEN_POINT) != 0;
    }

    int cellCount() {
        return lists.stream().mapToInt(list -> list.ends.length).sum();
    }
}
