package org.trispline.benchmarks.defaults;

import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.cos;
import static java.lang.Math.exp;
import static java.lang.Math.pow;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;

import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.BesselJ;

/** The wave equation: standing and travelling waves, from a first state, a first velocity or a moving edge. */
final class Membranes {
    static final List<Family> FAMILIES = List.of(
            new Family("standing-wave", Membranes::standing),
            new Family("first-order-wave", Membranes::firstOrder),
            new Family("struck-drum", Membranes::drum),
            new Family("travelling-pulse", Membranes::travelling),
            new Family("ripple", Membranes::ripple),
            new Family("driven-edge", Membranes::driven),
            new Family("damped-membrane", Membranes::damped));

    private Membranes() {}

    private record Membrane(double tension, double density) {
        static Membrane draw(Draw draw) {
            return new Membrane(draw.magnitude(1, 1e4), draw.magnitude(0.01, 10));
        }

        double speed() {
            return sqrt(tension / density);
        }

        Trial wave(Trial t, double end) {
            return t.option("pde", "wave")
                    .option("diffusion", tension)
                    .option("capacity", density)
                    .option("time", end);
        }
    }

    private static void standing(Trial t) {
        Membrane membrane = Membrane.draw(t.draw);
        SineMode mode = SineMode.draw(t);
        double phase = t.draw.phase(5, 40);
        double amplitude = t.share(1e-4, 1e-2);
        t.rectangle(mode.width(), mode.height())
                .option("weak", "#*dt(dt(u))*v + #*dot(grad(u),grad(v))", membrane.density, membrane.tension)
                .option("fix", "u=0")
                .option("initial", "#*#", amplitude, mode.formula(t))
                .option("time", phase / (membrane.speed() * mode.waveNumber()));
        mode.expect(t, amplitude * cos(phase), membrane.tension);
    }

    /** The velocity is a field of its own. */
    private static void firstOrder(Trial t) {
        Membrane membrane = Membrane.draw(t.draw);
        SineMode mode = SineMode.draw(t);
        double omega = membrane.speed() * mode.waveNumber();
        double phase = PI * t.draw.integer(6, 60) + t.draw.sign() * t.draw.between(0.5, 1.1);
        double amplitude = t.share(1e-4, 1e-2);
        Place p = mode.nearCrest(t.draw);
        t.rectangle(mode.width(), mode.height())
                .option("field", "u")
                .option("field", "w")
                .option(
                        "weak",
                        "(dt(u)-w)*test(u) + #*dt(w)*test(w) + #*dot(grad(u),grad(test(w)))",
                        membrane.density,
                        membrane.tension)
                .option("fix", "u=0")
                .option("fix", "w=0")
                .option("initial", "u=#*#", amplitude, mode.formula(t))
                .option("time", phase / omega)
                .probe(p)
                .expect("/probes/0/0", amplitude * mode.at(p) * cos(phase))
                .expect("/probes/0/1", -amplitude * omega * mode.at(p) * sin(phase));
    }

    /** A flat drum starts with the velocity (1 − r²)². */
    private static void drum(Trial t) {
        Membrane membrane = Membrane.draw(t.draw);
        double velocity = t.draw.magnitude(0.01, 10);
        double[] zeros = IntStream.range(0, 60)
                .mapToDouble(i ->
                        Calculus.root((i + 0.5) * PI, (i + 1) * PI, z -> (i % 2 == 0 ? -1 : 1) * BesselJ.value(0, z)))
                .toArray();
        double way = (t.draw.phase(1, 6) + PI / 2) / zeros[0];
        double unit = velocity * t.length / membrane.speed();
        ToDoubleFunction<DoubleUnaryOperator> sum = term -> Calculus.sum(zeros.length, i -> {
            double z = zeros[i];
            return unit
                    * 16
                    * BesselJ.value(3, z)
                    / pow(z * z * BesselJ.value(1, z), 2)
                    * sin(z * way)
                    * term.applyAsDouble(z);
        });
        double r = t.draw.between(0.2, 0.6);
        membrane.wave(t.disc(), way * t.length / membrane.speed())
                .option("initial-rate", "#*(1-(#^2+#^2)/#^2)^2", velocity, t.x(), t.y(), t.length)
                .integral(2 * PI * t.length * t.length * sum.applyAsDouble(z -> BesselJ.value(1, z) / z))
                .probe(Place.polar(r * t.length, t.draw.angle()))
                .value(sum.applyAsDouble(z -> BesselJ.value(0, z * r)));
    }

    /** A Gaussian runs along a strip, and turns over at each fixed end. */
    private static void travelling(Trial t) {
        Membrane membrane = Membrane.draw(t.draw);
        double height = t.share(0.05, 0.3);
        double radius = t.share(0.015, 0.05);
        Place start = new Place(t.share(0.3, 0.7), 0);
        double finish = t.share(0.3, 0.7);
        int echoes = t.draw.integer(1, 3);
        double way = echoes * t.length + (echoes % 2 == 0 ? finish : t.length - finish) - start.x();
        double amplitude = t.share(1e-4, 1e-2);
        double last = echoes % 2 == 0 ? amplitude : -amplitude;
        double away = t.draw.between(-1.2, 1.2);
        String bell = t.text("exp(-#^2/(2*#^2))", t.x(start), radius);
        membrane.wave(t.rectangle(t.length, height), way / membrane.speed())
                .option("dirichlet", "left=0")
                .option("dirichlet", "right=0")
                .option("initial", "#*#", amplitude, bell)
                .option("initial-rate", "#*#*#", amplitude * membrane.speed() / (radius * radius), t.x(start), bell)
                .integral(last * sqrt(2 * PI) * radius * height)
                .probe(new Place(finish + away * radius, height / 2))
                .value(last * exp(-away * away / 2));
    }

    /** A Gaussian hump spreads as a ring, which has not reached the rim. Its Hankel transform gives the crest. */
    private static void ripple(Trial t) {
        Membrane membrane = Membrane.draw(t.draw);
        double radius = t.share(0.05, 0.09);
        Place centre = Place.polar(t.share(0.01, 0.1), t.draw.angle());
        double way = t.share(0.25, 0.45) / radius;
        double r = way + t.draw.between(0.2, 1.2);
        double amplitude = t.share(1e-4, 1e-2);
        membrane.wave(t.disc(), way * radius / membrane.speed())
                .option("neumann", "all=0")
                .option("initial", "#*exp(-(#^2+#^2)/(2*#^2))", amplitude, t.x(centre), t.y(centre), radius)
                .integral(2 * PI * radius * radius * amplitude)
                .probe(centre.plus(Place.polar(r * radius, t.draw.angle())))
                .value(amplitude
                        * Calculus.integrate(0, 8, k -> k * exp(-k * k / 2) * BesselJ.value(0, k * r) * cos(k * way)));
    }

    /** One end of a strip at rest begins to swing, with a jerk or gently. The other end is fixed. */
    private static void driven(Trial t) {
        Membrane membrane = Membrane.draw(t.draw);
        double height = t.share(0.05, 0.3);
        double wave = 2 * PI / t.share(0.3, 1.5);
        boolean gently = t.draw.chance(0.6);
        double amplitude = t.share(1e-4, 1e-2);
        DoubleUnaryOperator edge = s -> s < 0 ? 0 : pow(sin(wave * s), gently ? 3 : 1);
        DoubleBinaryOperator u = (x, s) -> Calculus.sum(
                3,
                i -> edge.applyAsDouble(s - 2 * i * t.length - x) - edge.applyAsDouble(s - 2 * (i + 1) * t.length + x));
        double way = t.length * (t.draw.integer(0, 2) + t.draw.between(0.6, 0.9));
        double front = abs(Math.IEEEremainder(way, 2 * t.length));
        double x = IntStream.range(2, 19)
                .mapToObj(i -> i * t.length / 20)
                .filter(place -> abs(place - front) > t.length / 10)
                .max(Comparator.comparingDouble(place -> abs(u.applyAsDouble(place, way))))
                .orElseThrow();
        membrane.wave(t.rectangle(t.length, height), way / membrane.speed())
                .option(
                        "dirichlet",
                        gently ? "left=#*sin(#*t)^3" : "left=#*sin(#*t)",
                        amplitude,
                        wave * membrane.speed())
                .option("dirichlet", "right=0")
                .probe(new Place(x, height / 2))
                .value(amplitude * u.applyAsDouble(x, way));
    }

    /** A pressure comes on at once. */
    private static void damped(Trial t) {
        Membrane membrane = Membrane.draw(t.draw);
        SineMode lowest = new SineMode(t.width(0.7, 2), t.length, 1, 1);
        double omega = membrane.speed() * lowest.waveNumber();
        Damping damping = Damping.draw(t.draw, omega);
        double end = Draw.rounded(2 * PI * (t.draw.integer(0, 4) + t.draw.between(0.3, 0.7)) / omega);
        double pressure = t.draw.magnitude(0.1, 1e3);
        ToDoubleFunction<ToDoubleFunction<SineMode>> sum = term -> pressure
                / membrane.density
                * SineMode.ofConstant(
                        lowest.width(),
                        lowest.height(),
                        m -> term.applyAsDouble(m) * damping.response(membrane.speed() * m.waveNumber(), end));
        Place p = lowest.nearCrest(t.draw);
        damping.state(membrane.wave(t.rectangle(lowest.width(), lowest.height()), end))
                .option("source", pressure)
                .integral(sum.applyAsDouble(SineMode::integral))
                .probe(p)
                .value(sum.applyAsDouble(m -> m.at(p)));
    }
}
