package org.trispline.benchmarks.defaults;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.exp;
import static java.lang.Math.pow;
import static java.lang.Math.sin;
import static java.lang.Math.tan;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;

/** Heat under data that act for a short time, or in a small place that moves. */
final class Pulses {
    static final List<Family> FAMILIES = List.of(
            new Family("source-pulse", Pulses::source),
            new Family("wall-pulse", Pulses::wall),
            new Family("flash", Pulses::flash),
            new Family("quench", Pulses::quench),
            new Family("coefficient-pulse", Pulses::coefficient),
            new Family("moving-source", Pulses::moving));

    private static final int MODES = 60;

    private Pulses() {}

    /** A slab between two cooled walls is heated throughout. */
    private static void source(Trial t) {
        Conductor body = Conductor.draw(t.draw);
        double height = t.width(0.2, 1);
        double end = body.time(t, 0.02, 0.3);
        Pulse pulse = Pulse.draw(t.draw, end);
        double f = Draw.rounded(t.draw.temperature() * body.capacity() / pulse.duration());
        Modes modes = new Modes(
                i -> (2 * i + 1) * PI / t.length,
                wave -> 4
                        / (wave * t.length)
                        * f
                        / body.capacity()
                        * pulse.left(body.diffusivity() * wave * wave, end));
        body.heat(t.rectangle(t.length, height), end)
                .option("initial", body.ambient())
                .option("source", "#*#", f, pulse.formula(t))
                .option("dirichlet", "left=#", body.ambient())
                .option("dirichlet", "right=#", body.ambient())
                .flux("left", body.conductivity() * height * modes.sum(wave -> wave));
        double x = t.share(0.1, 0.9);
        body.rise(t, height * modes.sum(wave -> 2 / wave));
        body.probe(t, new Place(x, height / 2), modes.sum(wave -> sin(wave * x)));
    }

    /** One wall is hot for a moment, and the other is insulated. */
    private static void wall(Trial t) {
        Conductor body = Conductor.draw(t.draw);
        double height = t.width(0.2, 1);
        double end = body.time(t, 0.05, 0.5);
        Pulse pulse = Pulse.draw(t.draw, end);
        double hot = t.draw.magnitude(50, 2000);
        double a = body.diffusivity();
        Modes modes = new Modes(
                i -> (i + 0.5) * PI / t.length,
                wave -> 2 * hot * a * wave / t.length * pulse.left(a * wave * wave, end));
        body.heat(t.rectangle(t.length, height), end)
                .option("initial", body.ambient())
                .option("dirichlet", "left=#+#*#", body.ambient(), hot, pulse.formula(t))
                .flux("left", body.conductivity() * height * modes.sum(wave -> wave));
        double x = t.share(0.1, 0.4);
        body.rise(t, height * modes.sum(wave -> 1 / wave));
        body.probe(t, new Place(x, height / 2), modes.sum(wave -> sin(wave * x)));
    }

    /** A flash of light on one face of an insulated slab. */
    private static void flash(Trial t) {
        Conductor body = Conductor.draw(t.draw);
        double height = t.width(0.2, 1);
        double end = body.time(t, 0.05, 0.5);
        Pulse pulse = Pulse.draw(t.draw, end);
        double flux = Draw.rounded(t.draw.magnitude(1, 100) * body.capacity() * t.length / pulse.duration());
        double rate = flux / (body.capacity() * t.length);
        Modes modes = new Modes(
                i -> i * PI / t.length,
                wave -> (wave == 0 ? 1 : 2) * rate * pulse.left(body.diffusivity() * wave * wave, end));
        body.heat(t.rectangle(t.length, height), end)
                .option("initial", body.ambient())
                .option("neumann", "left=#*#", flux, pulse.formula(t));
        double x = t.share(0.05, 0.3);
        body.rise(t, rate * pulse.duration() * t.length * height);
        body.probe(t, new Place(x, height / 2), modes.sum(wave -> cos(wave * x)));
    }

    /** One face of a hot slab meets a coolant for a moment. What the slab loses then stays lost. */
    private static void quench(Trial t) {
        Conductor body = Conductor.draw(t.draw);
        double height = t.width(0.2, 1);
        double duration = body.time(t, 1e-3, 3e-2);
        double end = Draw.rounded(duration * t.draw.magnitude(30, 1000));
        String pulse = new Pulse(Draw.rounded(end * t.draw.between(0.1, 0.8)), duration, true).formula(t);
        double transfer = Draw.rounded(t.draw.magnitude(5, 300) * body.conductivity() / t.length);
        double biot = transfer * t.length / body.conductivity();
        double fourier = body.diffusivity() * duration / (t.length * t.length);
        double hot = t.draw.magnitude(50, 1000);
        double kept = Calculus.sum(MODES, i -> {
            double z = Calculus.root(i * PI, (i + 0.5) * PI, s -> s * tan(s) - biot);
            return 2 * biot * biot / (z * z * (z * z + biot * biot + biot)) * exp(-z * z * fourier);
        });
        body.heat(t.rectangle(t.length, height), end)
                .option("initial", body.ambient() + hot)
                .option("robin", "right=#*#;#*#", transfer, pulse, transfer * body.ambient(), pulse)
                .option("integral", "lost=#-u", body.ambient() + hot)
                .expect("/integrals/lost", hot * (1 - kept) * t.length * height);
        body.rise(t, hot * kept * t.length * height);
    }

    /** A mode decays much faster for a moment, by reaction or by diffusion. */
    private static void coefficient(Trial t) {
        SineMode mode = SineMode.draw(t);
        double k = t.draw.magnitude(1e-9, 1e-3);
        double rate = k * pow(mode.waveNumber(), 2);
        double end = Draw.rounded(t.draw.between(0.2, 2) / rate);
        Pulse pulse = Pulse.draw(t.draw, end);
        double peak = Draw.rounded(t.draw.between(0.3, 3) / pulse.duration());
        double amplitude = t.draw.magnitude(1e-3, 1e3);
        t.rectangle(mode.width(), mode.height())
                .option("pde", "heat")
                .option("initial", "#*#", amplitude, mode.formula(t))
                .option("time", end);
        if (t.draw.chance(0.5)) {
            t.option("diffusion", k).option("reaction", "#*#", peak, pulse.formula(t));
        } else {
            t.option("diffusion", "#*(1+#*#)", k, peak / rate, pulse.formula(t));
        }
        mode.expect(t, amplitude * exp(-rate * end - peak * pulse.duration()), k);
    }

    /** A Gaussian beam crosses an insulated sheet. */
    private static void moving(Trial t) {
        Conductor body = Conductor.draw(t.draw);
        double end = body.time(t, 1e-3, 1e-2);
        double radius = t.share(0.01, 0.04);
        Place start = new Place(t.share(0.2, 0.3), t.share(0.4, 0.6));
        double speed = Draw.rounded(t.share(0.3, 0.5) / end);
        double power = Draw.rounded(t.draw.magnitude(300, 3000) * body.conductivity());
        body.heat(t.rectangle(t.length, t.length), end)
                .option("initial", body.ambient())
                .option("neumann", "all=0")
                .option(
                        "source",
                        "#/(2*pi*#^2)*exp(-((#-#*t)^2+#^2)/(2*#^2))",
                        power,
                        radius,
                        t.x(start),
                        speed,
                        t.y(start),
                        radius);
        body.rise(t, power * end / body.capacity());
        for (double behind : new double[] {radius * t.draw.between(0, 2), speed * end * t.draw.between(0.3, 0.8)}) {
            Place p = start.plus(new Place(speed * end - behind, radius * t.draw.between(-1, 1)));
            double rise = Calculus.integrate(0, end, time -> {
                double variance = radius * radius + 2 * body.diffusivity() * (end - time);
                return Spreading.mirrored(p.x(), start.x() + speed * time, variance, t.length)
                        * Spreading.mirrored(p.y(), start.y(), variance, t.length);
            });
            body.probe(t, p, power / body.capacity() * rise);
        }
    }

    /** A series across a slab, from the wave numbers and the amplitude that goes with each. */
    private record Modes(IntToDoubleFunction waves, DoubleUnaryOperator amplitude) {
        double sum(DoubleUnaryOperator term) {
            return Calculus.sum(MODES, i -> {
                double wave = waves.applyAsDouble(i);
                return amplitude.applyAsDouble(wave) * term.applyAsDouble(wave);
            });
        }
    }
}
