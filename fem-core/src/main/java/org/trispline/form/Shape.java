package org.trispline.form;

/** A number, a vector of {@code rows} entries, or a matrix. */
public record Shape(int rank, int rows, int columns) {
    public static final Shape SCALAR = new Shape(0, 1, 1);

    public static Shape vector(int length) {
        return new Shape(1, length, 1);
    }

    public static Shape matrix(int rows, int columns) {
        return new Shape(2, rows, columns);
    }

    /** The number of entries. A matrix lists them row after row. */
    public int size() {
        return rows * columns;
    }

    @Override
    public String toString() {
        return rank == 0 ? "a number" : rank == 1 ? "a vector of " + rows : "a " + rows + " by " + columns + " matrix";
    }
}
