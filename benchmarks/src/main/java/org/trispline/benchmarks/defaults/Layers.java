package org.trispline.benchmarks.defaults;

import static java.lang.Math.PI;
import static java.lang.Math.exp;
import static java.lang.Math.hypot;
import static java.lang.Math.pow;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;

import java.util.List;

/** Boundary layers of reaction and of convection. */
final class Layers {
    static final List<Family> FAMILIES = List.of(
            new Family("reaction-layer", Layers::reaction), new Family("round-layer", Layers::round),
            new Family("outflow-layer", Layers::outflow), new Family("channel", Layers::channel));

    private Layers() {}

    private static void reaction(Trial t) {
        double width = t.width(0.7, 3);
        double k = t.draw.magnitude(1e-9, 100);
        double c = Draw.rounded(k / pow(t.share(5e-4, 1e-2), 2));
        double f = Draw.rounded(c * t.draw.temperature());
        double depth = sqrt(k / c);
        double x = Draw.rounded(depth * t.draw.between(0.5, 3));
        t.rectangle(width, t.length)
                .option("diffusion", k)
                .option("reaction", c)
                .option("source", f)
                .option("dirichlet", "left=0")
                .flux("left", f * depth * t.length)
                .integral(f / c * (width - depth) * t.length)
                .probe(new Place(x, t.share(0.2, 0.8)))
                .value(f / c * (1 - exp(-x / depth)));
    }

    /** What enters a disc is used up near its rim. */
    private static void round(Trial t) {
        double k = t.draw.magnitude(1e-9, 100);
        double c = Draw.rounded(k / pow(t.share(3e-3, 3e-2), 2));
        double rim = t.draw.magnitude(1e-3, 100);
        double z = t.length * sqrt(c / k);
        double uptake = 2 * PI * k * rim * z * Calculus.scaledBesselI(1, z) / Calculus.scaledBesselI(0, z);
        double depth = t.draw.between(0.5, 2);
        t.disc()
                .option("diffusion", k)
                .option("reaction", c)
                .option("dirichlet", "outer=#", rim)
                .flux("outer", -uptake)
                .integral(uptake / c)
                .probe(Place.polar(t.length * (1 - depth / z), t.draw.angle()))
                .value(rim * exp(-depth) * Calculus.scaledBesselI(0, z - depth) / Calculus.scaledBesselI(0, z));
    }

    private static void outflow(Trial t) {
        double width = t.width(0.7, 3);
        double speed = t.draw.magnitude(1e-4, 10);
        double k = Draw.rounded(speed * width / t.draw.magnitude(100, 5000));
        double f = t.draw.magnitude(1e-3, 1e3);
        double depth = k / speed;
        t.rectangle(width, t.length)
                .option("diffusion", k)
                .option("convection", "#;0", speed)
                .option("source", f)
                .option("dirichlet", "left=0")
                .option("dirichlet", "right=0")
                .integral(f / speed * width * (width / 2 - depth) * t.length)
                .flux("left", f * depth * t.length)
                .flux("right", f * (width - depth) * t.length);
        for (double x : new double[] {width * t.draw.between(0.5, 0.95), width - depth * t.draw.between(1, 4)}) {
            t.probe(new Place(x, t.share(0.2, 0.8))).value(f / speed * (x - width * exp((x - width) / depth)));
        }
    }

    /** The problem of Eriksson and Johnson, as a weak form. */
    private static void channel(Trial t) {
        double width = t.width(0.7, 3);
        double speed = t.draw.magnitude(1e-4, 10);
        double k = Draw.rounded(speed * width / t.draw.magnitude(100, 2000));
        double inflow = t.draw.temperature();
        double wave = PI / t.length;
        double fast = speed / (2 * k) + hypot(speed / (2 * k), wave);
        double slow = -wave * wave / fast;
        double end = exp(slow * width);
        t.rectangle(width, t.length)
                .option("weak", "#*dot(grad(u),grad(v)) + #*dx(u)*v", k, speed)
                .option("fix", "u=0")
                .option("fix", "u=#*sin(pi*#/#)@left", inflow, t.y(), t.length)
                .integral(inflow * 2 / wave * ((end - 1) / slow - end / fast))
                .flux("right", k * inflow * 2 / wave * end * (fast - slow));
        for (double x : new double[] {width * t.draw.between(0.5, 0.95), width - t.draw.between(1, 4) / fast}) {
            double y = t.share(0.25, 0.75);
            t.probe(new Place(x, y)).value(inflow * sin(wave * y) * (exp(slow * x) - end * exp(fast * (x - width))));
        }
    }
}
