package org.trispline.engine.graph;

import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.util.FastMath;

/** The operations that formulas are made of. A condition has the value 1 or 0, or NaN if it cannot be decided. */
public enum Op {
    CONSTANT,
    X,
    Y,
    Z,
    T,
    /** A value that the caller supplies, numbered by the operation's value. */
    INPUT,
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    POWER,
    LESS,
    AT_MOST,
    /** The third operand is the tolerance. */
    EQUAL,
    AND,
    OR,
    NOT,
    IF,
    MIN,
    MAX,
    ATAN2,
    HYPOT,
    SIN,
    COS,
    TAN,
    ASIN,
    ACOS,
    ATAN,
    SINH,
    COSH,
    TANH,
    ASINH,
    ACOSH,
    ATANH,
    EXP,
    LOG,
    LOG10,
    SQRT,
    CBRT,
    ERF,
    ABS,
    SIGN,
    FLOOR,
    CEIL,
    /** Noise in [0, 1) from a point and a seed. */
    RANDOM;

    private static final double EQUAL_DIGITS = 1e-13;

    public int arity() {
        return switch (this) {
            case CONSTANT, X, Y, Z, T, INPUT -> 0;
            case ADD, SUBTRACT, MULTIPLY, DIVIDE, POWER, LESS, AT_MOST, AND, OR, MIN, MAX, ATAN2, HYPOT -> 2;
            case IF, EQUAL, RANDOM -> 3;
            default -> 1;
        };
    }

    public boolean isCondition() {
        return this == LESS || this == AT_MOST || this == EQUAL || this == AND || this == OR || this == NOT;
    }

    /** Whether the value jumps where an operand passes a threshold. */
    public boolean jumps() {
        return this == LESS || this == AT_MOST || this == SIGN || this == FLOOR || this == CEIL;
    }

    public double apply(double a, double b, double c) {
        return switch (this) {
            case CONSTANT, X, Y, Z, T, INPUT -> throw new IllegalStateException(this + " has no operands");
            case ADD -> a + b;
            case SUBTRACT -> a - b;
            case MULTIPLY -> a * b;
            case DIVIDE -> a / b;
            case POWER -> Math.pow(a, b);
            case LESS -> truth(a < b, a, b);
            case AT_MOST -> truth(a <= b, a, b);
            case EQUAL -> truth(nearlyEqual(a, b, c), a, b);
            case AND -> a == 0 || b == 0 ? 0 : truth(true, a, b);
            case OR -> Math.abs(a) > 0 || Math.abs(b) > 0 ? 1 : truth(false, a, b);
            case NOT -> truth(a == 0, a, a);
            case IF -> choice(a, b, c);
            case MIN -> Math.min(a, b);
            case MAX -> Math.max(a, b);
            case ATAN2 -> Math.atan2(a + 0.0, b); // Adding zero turns -0 into 0, so the cut belongs to +π.
            case HYPOT -> Math.hypot(a, b);
            case SIN -> Math.sin(a);
            case COS -> Math.cos(a);
            case TAN -> Math.tan(a);
            case ASIN -> Math.asin(a);
            case ACOS -> Math.acos(a);
            case ATAN -> Math.atan(a);
            case SINH -> Math.sinh(a);
            case COSH -> Math.cosh(a);
            case TANH -> Math.tanh(a);
            case ASINH -> FastMath.asinh(a);
            case ACOSH -> a < 1 ? Double.NaN : FastMath.acosh(a);
            case ATANH -> FastMath.atanh(a);
            case EXP -> Math.exp(a);
            case LOG -> Math.log(a);
            case LOG10 -> Math.log10(a);
            case SQRT -> Math.sqrt(a);
            case CBRT -> Math.cbrt(a);
            case ERF -> Math.abs(a) > 6 ? Math.signum(a) : Erf.erf(a); // The library is slow where it is 1 anyway.
            case ABS -> Math.abs(a);
            case SIGN -> Math.signum(a);
            case FLOOR -> Math.floor(a);
            case CEIL -> Math.ceil(a);
            case RANDOM -> (mix(mix(mix(0, c), a), b) >>> 11) * 0x1p-53;
        };
    }

    /** Multiplying carries each bit upwards and shifting carries it down, so that every bit stirs all others. */
    private static long mix(long hash, double value) {
        long bits = hash + Double.doubleToLongBits(value + 0.0) + 1;
        for (int round = 0; round < 3; round++) {
            bits = (bits ^ (bits >>> 29)) * 0x9E3779B97F4A7C15L;
        }
        return bits;
    }

    private static boolean nearlyEqual(double a, double b, double tolerance) {
        double gap = Math.abs(a - b);
        return a == b
                || (Double.isFinite(gap)
                        && (gap <= EQUAL_DIGITS * Math.abs(a) || (Double.isFinite(tolerance) && gap <= tolerance)));
    }

    static double choice(double condition, double then, double otherwise) {
        return Double.isNaN(condition) ? condition : condition != 0 ? then : otherwise;
    }

    static double truth(boolean holds, double a, double b) {
        return Double.isNaN(a) || Double.isNaN(b) ? Double.NaN : holds ? 1 : 0;
    }
}
