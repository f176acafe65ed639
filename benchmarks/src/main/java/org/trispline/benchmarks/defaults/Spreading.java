package org.trispline.benchmarks.defaults;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.exp;
import static java.lang.Math.pow;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.special.Erf;

/** Diffusion in time: thin layers, long decay, cycles, and first states that are narrow or jump. */
final class Spreading {
    static final List<Family> FAMILIES = List.of(
            new Family("thin-layer", Spreading::thinLayer),
            new Family("long-decay", Spreading::longDecay),
            new Family("cycles", Spreading::cycles),
            new Family("hot-spot", Spreading::hotSpot),
            new Family("hot-patch", Spreading::hotPatch));

    private Spreading() {}

    /** The normal density on [0, length] between insulated ends, for a variance well below the length's square. */
    static double mirrored(double x, double centre, double variance, double length) {
        DoubleUnaryOperator bell = d -> exp(-d * d / (2 * variance)) / sqrt(2 * PI * variance);
        return bell.applyAsDouble(x - centre)
                + bell.applyAsDouble(x + centre)
                + bell.applyAsDouble(x + centre - 2 * length);
    }

    /** Just after a wall has changed its temperature. */
    private static void thinLayer(Trial t) {
        Conductor body = Conductor.draw(t.draw);
        double height = t.width(0.2, 1);
        double end = body.time(t, 1e-6, 1e-3);
        double depth = sqrt(body.diffusivity() * end);
        double step = t.draw.magnitude(10, 1000);
        double x = Draw.rounded(depth * t.draw.between(0.5, 3));
        body.heat(t.rectangle(t.length, height), end)
                .option("initial", body.ambient())
                .option("dirichlet", "left=#", body.ambient() + step)
                .flux("left", -body.conductivity() * step * height / (depth * sqrt(PI)));
        body.rise(t, 2 * step * depth * height / sqrt(PI));
        body.probe(t, new Place(x, height * t.draw.between(0.2, 0.8)), step * Erf.erfc(x / (2 * depth)));
    }

    /** A uniformly hot block cools until little is left. */
    private static void longDecay(Trial t) {
        Conductor body = Conductor.draw(t.draw);
        SineMode mode = new SineMode(t.width(0.7, 2), t.length, 1, 1);
        double folds = t.draw.between(5, body.ambient() == 0 ? 25 : 10);
        double end = Draw.rounded(folds / (body.diffusivity() * pow(mode.waveNumber(), 2)));
        double hot = t.draw.magnitude(50, 1000);
        ToDoubleFunction<ToDoubleFunction<SineMode>> sum = term -> hot
                * SineMode.ofConstant(
                        mode.width(),
                        mode.height(),
                        m -> term.applyAsDouble(m) * exp(-body.diffusivity() * pow(m.waveNumber(), 2) * end));
        Place p = mode.nearCrest(t.draw);
        body.heat(t.rectangle(mode.width(), mode.height()), end)
                .option("initial", body.ambient() + hot)
                .option("dirichlet", "all=#", body.ambient())
                .flux("left", body.conductivity() * sum.applyAsDouble(SineMode::leftFlux));
        body.rise(t, sum.applyAsDouble(SineMode::integral));
        body.probe(t, p, sum.applyAsDouble(m -> m.at(p)));
    }

    /** A wall's temperature swings many times, as the ground's does. The far side is insulated. */
    private static void cycles(Trial t) {
        Conductor body = Conductor.draw(t.draw);
        double height = t.width(0.2, 1);
        double depth = t.share(0.02, 0.2);
        double omega = Draw.rounded(2 * body.diffusivity() / (depth * depth));
        double end = (2 * PI * t.draw.integer(3, 30) + t.draw.between(1.2, 1.9)) / omega;
        double swing = t.draw.magnitude(5, 50);
        ToDoubleFunction<DoubleUnaryOperator> lag = term -> Calculus.oddSum(m -> {
            double wave = m * PI / (2 * t.length);
            double rate = body.diffusivity() * wave * wave;
            double memory = rate * (cos(omega * end) - exp(-rate * end)) + omega * sin(omega * end);
            return 4 * swing / (m * PI) * omega * memory / (rate * rate + omega * omega) * term.applyAsDouble(wave);
        });
        double wall = swing * sin(omega * end);
        double x = Draw.rounded(depth * t.draw.between(0.2, 0.7));
        body.heat(t.rectangle(t.length, height), end)
                .option("initial", body.ambient())
                .option("dirichlet", "left=#+#*sin(#*t)", body.ambient(), swing, omega)
                .flux("left", -body.conductivity() * height * lag.applyAsDouble(wave -> wave));
        body.rise(t, height * (wall * t.length - lag.applyAsDouble(wave -> 1 / wave)));
        body.probe(t, new Place(x, height / 2), wall - lag.applyAsDouble(wave -> sin(wave * x)));
    }

    private static void hotSpot(Trial t) {
        Conductor body = Conductor.draw(t.draw);
        double end = body.time(t, 2e-4, 2e-2);
        double radius = t.share(2e-3, 2e-2);
        double peak = t.draw.magnitude(100, 3000);
        Place centre = new Place(t.share(0.3, 0.7), t.share(0.3, 0.7));
        double variance = radius * radius + 2 * body.diffusivity() * end;
        double heat = 2 * PI * radius * radius * peak;
        Place p = centre.plus(Place.polar(sqrt(variance) * t.draw.between(0, 1.4), t.draw.angle()));
        body.heat(t.rectangle(t.length, t.length), end)
                .option("neumann", "all=0")
                .option(
                        "initial",
                        "#+#*exp(-(#^2+#^2)/(2*#^2))",
                        body.ambient(),
                        peak,
                        t.x(centre),
                        t.y(centre),
                        radius);
        body.rise(t, heat);
        body.probe(
                t,
                p,
                heat
                        * mirrored(p.x(), centre.x(), variance, t.length)
                        * mirrored(p.y(), centre.y(), variance, t.length));
    }

    private static void hotPatch(Trial t) {
        Conductor body = Conductor.draw(t.draw);
        double end = body.time(t, 1e-4, 1e-2);
        Place half = new Place(t.share(0.01, 0.2), t.share(0.01, 0.2));
        double hot = t.draw.magnitude(100, 3000);
        Place centre = new Place(t.share(0.35, 0.65), t.share(0.35, 0.65));
        double variance = 2 * body.diffusivity() * end;
        Place low = centre.minus(half);
        Place high = centre.plus(half);
        Place p = centre.plus(new Place(half.x() + sqrt(variance) * t.draw.between(-1, 1), half.y() / 2));
        body.heat(t.rectangle(t.length, t.length), end)
                .option("neumann", "all=0")
                .option(
                        "initial",
                        "#+#*(abs(#)<#&&abs(#)<#)",
                        body.ambient(),
                        hot,
                        t.x(centre),
                        half.x(),
                        t.y(centre),
                        half.y());
        body.rise(t, 4 * half.x() * half.y() * hot);
        body.probe(
                t,
                p,
                hot
                        * Calculus.integrate(low.x(), high.x(), x -> mirrored(p.x(), x, variance, t.length))
                        * Calculus.integrate(low.y(), high.y(), y -> mirrored(p.y(), y, variance, t.length)));
    }
}
