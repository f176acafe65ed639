package org.trispline.engine.sparse.internal;

/** Random numbers that depend on their key alone, so that threads can draw them in any order. */
final class Noise {
    /** 2^64 over the golden ratio, a multiplier that mixes bits well. */
    private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

    private Noise() {}

    /** A number from 0 to 1. */
    static double at(long key) {
        long bits = (key + 1) * GOLDEN_RATIO;
        bits = (bits ^ (bits >>> 32)) * GOLDEN_RATIO;
        bits = (bits ^ (bits >>> 29)) * GOLDEN_RATIO;
        return (bits >>> 11) * 0x1p-53;
    }
}
