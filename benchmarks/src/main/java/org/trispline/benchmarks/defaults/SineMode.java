package org.trispline.benchmarks.defaults;

import static java.lang.Math.PI;
import static java.lang.Math.hypot;
import static java.lang.Math.sin;

import java.util.function.ToDoubleFunction;

/** A mode of the rectangle [0, width] × [0, height] with m and n half waves, which is zero on the boundary. */
record SineMode(double width, double height, int m, int n) {
    static SineMode draw(Trial t) {
        return new SineMode(t.width(0.7, 2), t.length, t.draw.integer(1, 3), t.draw.chance(0.7) ? 1 : 3);
    }

    /** The sum of a term over the modes that make up the constant 1, each times its share in it. */
    static double ofConstant(double width, double height, ToDoubleFunction<SineMode> term) {
        int count = 200;
        return Calculus.sum(count * count, i -> {
            SineMode mode = new SineMode(width, height, 2 * (i / count) + 1, 2 * (i % count) + 1);
            return 16 / (PI * PI * mode.m * mode.n) * term.applyAsDouble(mode);
        });
    }

    double waveX() {
        return m * PI / width;
    }

    double waveY() {
        return n * PI / height;
    }

    double waveNumber() {
        return hypot(waveX(), waveY());
    }

    String formula(Trial t) {
        return t.text("sin(#*pi*#/#)*sin(#*pi*#/#)", m, t.x(), width, n, t.y(), height);
    }

    double at(Place p) {
        return sin(waveX() * p.x()) * sin(waveY() * p.y());
    }

    Place nearCrest(Draw draw) {
        return new Place(
                width * (draw.integer(0, m - 1) + draw.between(0.3, 0.7)) / m,
                height * (draw.integer(0, n - 1) + draw.between(0.3, 0.7)) / n);
    }

    /** If m and n are odd. */
    double integral() {
        return 4 / (waveX() * waveY());
    }

    /** What leaves on the left at unit diffusion, if n is odd. */
    double leftFlux() {
        return 2 * waveX() / waveY();
    }

    /** Expects a probe, a flux and the integral of this multiple of the mode. */
    Trial expect(Trial t, double amplitude, double diffusion) {
        Place p = nearCrest(t.draw);
        t.probe(p).value(amplitude * at(p)).flux("left", diffusion * amplitude * leftFlux());
        return m % 2 == 0 ? t : t.integral(amplitude * integral());
    }
}
