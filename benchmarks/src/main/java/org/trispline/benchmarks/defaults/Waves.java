package org.trispline.benchmarks.defaults;

import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.cos;
import static java.lang.Math.pow;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;
import static java.lang.Math.tan;
import static java.lang.Math.tanh;

import java.util.List;

/** Helmholtz's equation, with many waves or near a resonance. */
final class Waves {
    static final List<Family> FAMILIES =
            List.of(new Family("round-waves", Waves::round), new Family("near-resonance", Waves::nearResonance));

    private Waves() {}

    /** A disc driven at its rim, between two radial resonances. The probes lie near crests. */
    private static void round(Trial t) {
        int crests = t.draw.integer(3, 9);
        double tension = t.draw.magnitude(1, 1e4);
        double inertia = Draw.rounded(tension
                * pow((crests + 0.25 + t.draw.sign() * t.draw.between(0.15, 0.35)) * PI / t.length, 2));
        double z = t.length * sqrt(inertia / tension);
        double rim = t.share(1e-4, 1e-2);
        double centre = rim / Calculus.besselJ(0, z);
        double flux = 2 * PI * tension * centre * z * Calculus.besselJ(1, z);
        double crest = (t.draw.integer(1, crests - 1) + t.draw.between(0.1, 0.4)) * PI;
        t.disc()
                .option("diffusion", tension)
                .option("reaction", -inertia)
                .option("dirichlet", "outer=#", rim)
                .flux("outer", flux)
                .integral(flux / inertia)
                .probe(Place.ORIGIN)
                .value(centre)
                .probe(Place.polar(t.length * crest / z, t.draw.angle()))
                .value(centre * Calculus.besselJ(0, crest));
    }

    /** A rectangular membrane under a uniform load, within a few per cent of a mode that the load excites. */
    private static void nearResonance(Trial t) {
        double width = t.width(0.7, 2);
        int m = 2 * t.draw.integer(0, 2) + 1;
        int n = 2 * t.draw.integer(1, 2) + 1;
        double tension = t.draw.magnitude(1, 1e4);
        double f = t.draw.magnitude(0.1, 1e3);
        double square = PI
                * PI
                * (pow(m / width, 2) + pow(n / t.length, 2))
                * (1 + t.draw.sign() * t.draw.magnitude(5e-4, 2e-2));
        Place crest = new Place(
                width * (t.draw.integer(0, m - 1) + 0.5) / m, t.length * (t.draw.integer(0, n - 1) + 0.5) / n);
        double half = t.length / 2;
        double y = crest.y() - half;
        double value = 0;
        double integral = 0;
        double top = 0;
        for (int i = 1; i < 20_000; i += 2) {
            double wave = i * PI / width;
            double excess = wave * wave - square;
            double mu = sqrt(abs(excess));
            double amplitude = 4 * f / (i * PI * tension * excess);
            double slope = mu * (excess > 0 ? tanh(mu * half) : -tan(mu * half));
            value += amplitude
                    * sin(wave * crest.x())
                    * (1 - (excess > 0 ? Calculus.coshRatio(mu * y, mu * half) : cos(mu * y) / cos(mu * half)));
            integral += amplitude * 4 / wave * (half - slope / excess);
            top += tension * amplitude * 2 / wave * slope;
        }
        t.rectangle(width, t.length)
                .option("diffusion", tension)
                .option("reaction", -tension * square)
                .option("source", f)
                .integral(integral)
                .flux("top", top)
                .flux("bottom", top)
                .probe(crest)
                .value(value);
    }
}
