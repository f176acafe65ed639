package org.trispline.meshes.internal.trim;

import org.trispline.Point;
import org.trispline.meshes.internal.outline.Points;

/**
 * The part of a trace between two shares, moved by whole rounds into its chart's window.
 *
 * @param start its first point, which is exactly that of its neighbours
 */
record Piece(Trace trace, double from, double to, Point shift, Point start, Point end) {
    Point at(double share) {
        return share == from ? start : share == to ? end : Points.plus(trace.at(share), shift, 1);
    }
}
