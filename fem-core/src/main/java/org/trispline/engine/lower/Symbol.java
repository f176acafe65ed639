package org.trispline.engine.lower;

import org.trispline.spline.Bernstein;

/**
 * The inputs of a lowered expression, each packed into one number: its kind, the index of its component or datum, and
 * how often it is differentiated in x and in y.
 */
public final class Symbol {
    /** Stands where an entry has no test or no trial function. */
    public static final int NONE = -1;

    private static final int FAR = 1 << 23;
    private static final Kind[] KINDS = Kind.values();

    /** What a symbol stands for. */
    public enum Kind {
        /** A component of the unknown fields. */
        VALUE,
        /** Its derivative in time. */
        RATE,
        /** Its second derivative in time. */
        ACCELERATION,
        /** dt of the expression with this index, until a term has been taken apart. */
        CHANGE,
        TEST,
        /** A component of a second function in the fields' spaces, such as an adjoint solution. */
        AUXILIARY,
        /** A number that may change while the graph stays, such as an eigenvalue. */
        PARAMETER,
        /** A function that is not a formula, or the choice among a triangle's functions. */
        DATUM,
        /** The same, as its limit from within the triangle. */
        DATUM_INSIDE,
        TIME,
        /** A time just inside the present step. */
        TIME_INSIDE,
        NORMAL_X,
        NORMAL_Y,
        SIZE,
        /** A derivative of the surface's coordinate of this index. */
        SURFACE,
        /** The coordinate of this index, just inside the triangle. */
        INSIDE,
        /** The same on edges with the domain on both sides, and elsewhere the coordinate itself. */
        BESIDE,
        /** The coordinate of this index on the far side of an edge, which a seam moves. */
        COORDINATE,
        /** 1 on the first tag of the seam of this index, -1 on its second, and 0 elsewhere. */
        SEAM,
        /** A field's penalty in Nitsche's method. */
        PENALTY,
        /** How a rate changes with the value in a time step. */
        RATE_FACTOR,
        /** It stands only in expressions that are being lowered: see {@link ComplexParts}. */
        IMAGINARY_UNIT,
        /** A factor of the chain rule from reference to physical coordinates. */
        GEOMETRY
    }

    private Symbol() {}

    @SuppressWarnings("EnumOrdinal") // A symbol never outlives its graph.
    public static int of(Kind kind, int index, int inX, int inY) {
        return kind.ordinal() << 24 | index << 8 | inX << 4 | inY;
    }

    /** The symbol at a position of a jet: the value, then x, y, xx, xy, yy and so on. */
    public static int ofJet(Kind kind, int index, int jet) {
        int order = 0;
        while (Bernstein.count(order) <= jet) {
            order++;
        }
        int inY = jet - Bernstein.index(order, 0);
        return of(kind, index, order - inY, inY);
    }

    public static Kind kind(int symbol) {
        return KINDS[symbol >> 24];
    }

    public static int index(int symbol) {
        return (symbol >> 8) & 0x7FFF;
    }

    public static int inX(int symbol) {
        return (symbol >> 4) & 15;
    }

    public static int inY(int symbol) {
        return symbol & 15;
    }

    public static int order(int symbol) {
        return inX(symbol) + inY(symbol);
    }

    public static int jet(int symbol) {
        return Bernstein.index(inX(symbol), inY(symbol));
    }

    public static int as(Kind kind, int symbol) {
        return of(kind, index(symbol), inX(symbol), inY(symbol)) | (symbol & FAR);
    }

    /** The same derivative of another component. */
    public static int inComponent(int component, int symbol) {
        return symbol + ((component - index(symbol)) << 8);
    }

    /** The symbol with one more derivative along axis 0 or 1. */
    public static int differentiated(int symbol, int axis) {
        return symbol + (axis == 0 ? 1 << 4 : 1);
    }

    /** Whether it is read on the {@link FarSide} of an edge. */
    public static boolean isFar(int symbol) {
        return symbol != NONE && (symbol & FAR) != 0;
    }

    /** The same symbol on the other side. */
    public static int across(int symbol) {
        return symbol ^ FAR;
    }

    /** Whether it belongs to the solution: a value, or a derivative of that in time. */
    public static boolean isState(int symbol) {
        return kind(symbol) == Kind.VALUE || isRate(symbol);
    }

    /** Whether it is a first or second derivative in time. */
    public static boolean isRate(int symbol) {
        return inTime(symbol) > 0;
    }

    /** How often it is differentiated in time. */
    public static int inTime(int symbol) {
        return kind(symbol) == Kind.RATE ? 1 : kind(symbol) == Kind.ACCELERATION ? 2 : 0;
    }

    public static boolean isChange(int symbol) {
        return kind(symbol) == Kind.CHANGE;
    }

    /** Whether it has coefficients in a field's space. */
    public static boolean isFunction(int symbol) {
        return isState(symbol) || kind(symbol) == Kind.AUXILIARY;
    }

    public static boolean isTest(int symbol) {
        return kind(symbol) == Kind.TEST;
    }

    public static boolean isDatum(int symbol) {
        return kind(symbol) == Kind.DATUM || kind(symbol) == Kind.DATUM_INSIDE;
    }
}
