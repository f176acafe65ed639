package org.trispline.benchmarks.defaults;

import static java.lang.Math.abs;
import static java.lang.Math.exp;
import static java.lang.Math.log;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;

import java.util.List;

/** Stiff reactions, whose uniform states follow ordinary differential equations, and a front. */
final class Reactions {
    static final List<Family> FAMILIES = List.of(
            new Family("bistable", Reactions::bistable),
            new Family("kinetics", Reactions::kinetics),
            new Family("ignition", Reactions::ignition),
            new Family("reaction-front", Reactions::front));

    private Reactions() {}

    /** A small seed grows to ±1. The run ends on the way, or long after. */
    private static void bistable(Trial t) {
        double width = t.width(0.7, 2);
        double rate = t.draw.magnitude(1e-3, 1e6);
        double seed = t.draw.sign() * t.draw.magnitude(1e-5, 0.1);
        double folds = t.draw.chance(0.5) ? t.draw.between(-1, 1) - log(abs(seed)) : t.draw.magnitude(100, 1e4);
        double end = Draw.rounded(folds / rate);
        double u = seed / sqrt(seed * seed + (1 - seed * seed) * exp(-2 * rate * end));
        t.rectangle(width, t.length)
                .option("weak", "dt(u)*v + #*dot(grad(u),grad(v)) - #*(u-u^3)*v", diffusion(t, 1 / rate), rate)
                .option("initial", seed)
                .option("time", end)
                .integral(u * width * t.length)
                .probe(inside(t))
                .value(u);
    }

    /** Robertson's three species, whose rates span nine orders of magnitude. */
    private static void kinetics(Trial t) {
        double unit = t.draw.magnitude(1e-3, 1e3);
        double slow = Draw.rounded(t.draw.magnitude(0.02, 0.08) / unit);
        double medium = Draw.rounded(t.draw.magnitude(5e3, 2e4) / unit);
        double fast = Draw.rounded(t.draw.magnitude(1e7, 5e7) / unit);
        double end = Draw.rounded(unit * t.draw.magnitude(1, 100));
        double[] state = Calculus.evolve(new double[] {1, 0, 0}, end, (time, y) -> {
            double first = slow * y[0] - medium * y[1] * y[2];
            double second = fast * y[1] * y[1];
            return new double[] {-first, first - second, second};
        });
        double k = diffusion(t, end);
        t.rectangle(t.width(0.7, 2), t.length);
        for (String name : List.of("a", "b", "c")) {
            t.option("field", name)
                    .option("weak", "dt(#)*test(#) + #*dot(grad(#),grad(test(#)))", name, name, k, name, name);
        }
        t.option("weak", "(#*a-#*b*c)*(test(a)-test(b)) + #*b^2*(test(b)-test(c))", slow, medium, fast)
                .option("initial", "a=1")
                .option("time", end)
                .probe(inside(t));
        for (int i = 0; i < state.length; i++) {
            t.expect("/probes/0/" + i, state[i]);
        }
    }

    /** A fuel with an Arrhenius rate smoulders, burns in an instant, and cools. */
    private static void ignition(Trial t) {
        double width = t.width(0.7, 2);
        double ambient = t.draw.between(293, 600);
        double activation = Draw.rounded(ambient * t.draw.between(15, 25));
        double heat = Draw.rounded(ambient * t.draw.between(0.5, 1));
        double induction = t.draw.magnitude(1e-3, 1e4);
        double factor = Draw.rounded(ambient * ambient / (activation * heat * induction) * exp(activation / ambient));
        double cooling = Draw.rounded(induction * t.draw.between(6, 12));
        double end = Draw.rounded(induction * t.draw.between(3, 10));
        double u = Calculus.evolve(new double[] {ambient, 1}, end, (time, y) -> {
            double rate = factor * y[1] * exp(-activation / y[0]);
            return new double[] {heat * rate - (y[0] - ambient) / cooling, -rate};
        })[0];
        double k = diffusion(t, induction);
        t.rectangle(width, t.length)
                .option("field", "u")
                .option("field", "w")
                .option("let", "rate=#*w*exp(-#/u)", factor, activation)
                .option(
                        "weak",
                        "(dt(u) - #*rate + (u-#)/#)*test(u) + #*dot(grad(u),grad(test(u)))",
                        heat,
                        ambient,
                        cooling,
                        k)
                .option("weak", "(dt(w) + rate)*test(w) + #*dot(grad(w),grad(test(w)))", k)
                .option("initial", "u=#", ambient)
                .option("initial", "w=1")
                .option("time", end)
                .option("integral", "rise=u-#", ambient)
                .expect("/integrals/rise", (u - ambient) * width * t.length)
                .probe(inside(t))
                .expect("/probes/0/0", u);
    }

    /** The travelling wave of Nagumo's equation. */
    private static void front(Trial t) {
        double height = t.share(0.05, 0.3);
        double rate = t.draw.magnitude(1e-3, 1e4);
        double k = Draw.rounded(rate * pow(t.share(0.008, 0.025), 2) / 2);
        double thickness = sqrt(2 * k / rate);
        double threshold = t.draw.between(0.1, 0.35);
        double speed = sqrt(k * rate / 2) * (1 - 2 * threshold);
        Place start = new Place(t.share(0.25, 0.3), 0);
        double end = Draw.rounded(t.share(0.2, 0.45) / speed);
        double place = start.x() + speed * end;
        double ahead = t.draw.between(-2, 1);
        t.rectangle(t.length, height)
                .option("weak", "dt(u)*v + #*dot(grad(u),grad(v)) - #*u*(1-u)*(u-#)*v", k, rate, threshold)
                .option("initial", "(1-tanh(#/#))/2", t.x(start), 2 * thickness)
                .option("time", end)
                .integral(place * height)
                .probe(new Place(place + ahead * thickness, height / 2))
                .value(1 / (1 + exp(ahead)));
    }

    /** Enough to keep a uniform state uniform over this time. */
    private static double diffusion(Trial t, double time) {
        return Draw.rounded(t.draw.magnitude(0.1, 10) * t.length * t.length / time);
    }

    private static Place inside(Trial t) {
        return new Place(t.share(0.1, 0.6), t.share(0.1, 0.9));
    }
}
