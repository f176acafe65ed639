package org.trispline.benchmarks.defaults;

/** A body that conducts heat and starts at an ambient temperature, in kelvin or as zero. Its capacity is per volume. */
record Conductor(double conductivity, double capacity, double ambient) {
    static Conductor draw(Draw draw) {
        return new Conductor(draw.conductivity(), draw.magnitude(1e4, 4e6), draw.chance(0.5) ? 293.15 : 0);
    }

    double diffusivity() {
        return conductivity / capacity;
    }

    /** A time whose Fourier number lies between the bounds. */
    double time(Trial t, double low, double high) {
        return Draw.rounded(t.draw.magnitude(low, high) * t.length * t.length / diffusivity());
    }

    /** States the heat equation, and asks for the integral of the rise in temperature. */
    Trial heat(Trial t, double end) {
        return t.option("pde", "heat")
                .option("diffusion", conductivity)
                .option("capacity", capacity)
                .option("time", end)
                .option("integral", "rise=u-#", ambient);
    }

    /** Expects this integral of the rise. */
    Trial rise(Trial t, double integral) {
        return t.expect("/integrals/rise", integral);
    }

    /** Adds a probe, and expects this rise there. */
    Trial probe(Trial t, Place place, double rise) {
        return t.probe(place).value(ambient + rise);
    }
}
