package org.trispline.benchmarks.defaults;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;

import java.util.List;
import java.util.function.ToDoubleFunction;

/** Simply supported rectangular plates in motion, from Navier's modes. */
final class MovingPlates {
    static final List<Family> FAMILIES = List.of(
            new Family("ringing-plate", MovingPlates::ringing), new Family("loaded-plate", MovingPlates::loaded));

    private MovingPlates() {}

    private record Panel(double rigidity, double poissonRatio, double density) {
        static Panel draw(Trial t) {
            return new Panel(
                    t.draw.rigidity(t.length),
                    t.draw.poissonRatio(),
                    Draw.rounded(t.length * t.draw.magnitude(10, 400)));
        }

        double omega(SineMode mode) {
            return sqrt(rigidity / density) * pow(mode.waveNumber(), 2);
        }

        double moment(SineMode mode, Place p) {
            return rigidity * (pow(mode.waveX(), 2) + poissonRatio * pow(mode.waveY(), 2)) * mode.at(p);
        }

        Trial state(Trial t, SineMode mode, double end) {
            return t.rectangle(mode.width(), mode.height())
                    .plate(rigidity, poissonRatio)
                    .option("capacity", density)
                    .option("supported", "all")
                    .option("time", end);
        }
    }

    /** One mode, released or struck. */
    private static void ringing(Trial t) {
        Panel panel = Panel.draw(t);
        SineMode mode = new SineMode(t.width(0.7, 2), t.length, t.draw.integer(1, 2), 1);
        double omega = panel.omega(mode);
        double phase = t.draw.phase(3, 30);
        double amplitude = t.share(1e-4, 1e-2);
        boolean struck = t.draw.chance(0.5);
        Place p = mode.nearCrest(t.draw);
        panel.state(t, mode, (struck ? phase + PI / 2 : phase) / omega)
                .option(
                        struck ? "initial-rate" : "initial",
                        "#*#",
                        struck ? amplitude * omega : amplitude,
                        mode.formula(t))
                .probe(p)
                .value(amplitude * cos(phase) * mode.at(p))
                .quantity("mxx", amplitude * cos(phase) * panel.moment(mode, p), 0);
    }

    /** A pressure comes on at once. */
    private static void loaded(Trial t) {
        Panel panel = Panel.draw(t);
        SineMode lowest = new SineMode(t.width(0.7, 2), t.length, 1, 1);
        double omega = panel.omega(lowest);
        boolean damped = t.draw.chance(0.7);
        Damping damping = damped ? Damping.draw(t.draw, omega) : new Damping(0, 0);
        double end = Draw.rounded(2 * PI * (t.draw.integer(0, 2) + t.draw.between(0.3, 0.7)) / omega);
        double pressure = t.draw.pressure();
        ToDoubleFunction<ToDoubleFunction<SineMode>> sum = term -> pressure
                / panel.density
                * SineMode.ofConstant(
                        lowest.width(),
                        lowest.height(),
                        m -> term.applyAsDouble(m) * damping.response(panel.omega(m), end));
        Place p = lowest.nearCrest(t.draw);
        panel.state(damped ? damping.state(t) : t, lowest, end)
                .option("source", pressure)
                .integral(sum.applyAsDouble(SineMode::integral))
                .probe(p)
                .value(sum.applyAsDouble(m -> m.at(p)))
                .quantity("mxx", sum.applyAsDouble(m -> panel.moment(m, p)), 0);
    }
}
