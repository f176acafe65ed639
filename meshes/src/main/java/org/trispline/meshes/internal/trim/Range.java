package org.trispline.meshes.internal.trim;

/**
 * The values that one parameter of a chart takes, and what the surface does at their two ends.
 *
 * @param slides whether a closed range may start anywhere
 */
public record Range(double low, double high, End atLow, End atHigh, boolean slides) {
    public enum End {
        /** The surface ends or goes on for ever, and a face must have an edge before that. */
        OPEN,
        /** The two ends are one curve in space. */
        SEAM,
        /** The end is one point in space. */
        POLE
    }

    static final Range ENDLESS =
            new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, End.OPEN, End.OPEN, false);

    /** A whole turn on a circle of this radius. */
    static Range turn(double radius) {
        return new Range(0, 2 * Math.PI * radius, End.SEAM, End.SEAM, true);
    }

    public boolean isClosed() {
        return atLow == End.SEAM;
    }

    boolean isOpen() {
        return atLow == End.OPEN && atHigh == End.OPEN;
    }

    double length() {
        return high - low;
    }

    public double end(int which) {
        return which == 0 ? low : high;
    }

    public End at(int which) {
        return which == 0 ? atLow : atHigh;
    }

    /** Of the values that mean the same, the one nearest to another. */
    double nearest(double value, double near) {
        return isClosed() ? value + length() * Math.rint((near - value) / length()) : value;
    }

    /** The value brought into the range. */
    double within(double value) {
        boolean inside = value >= low && value <= high;
        return inside ? value : Math.max(low, Math.min(high, nearest(value, (low + high) / 2)));
    }

    Range between(double from, double to) {
        return new Range(from, to, atLow, atHigh, slides);
    }
}
