package org.trispline.benchmarks.defaults;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.pow;
import static java.lang.Math.sin;
import static java.lang.Math.tan;
import static java.lang.Math.tanh;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Domains that are far longer than wide. */
final class ThinParts {
    static final List<Family> FAMILIES = List.of(
            new Family("strip", ThinParts::strip),
            new Family("ring", ThinParts::ring),
            new Family("fin", ThinParts::fin));

    private ThinParts() {}

    /** Far from its ends, a long plate bends as a beam across its width. */
    private static void strip(Trial t) {
        double b = t.share(0.008, 0.05);
        double d = t.draw.rigidity(b);
        double nu = t.draw.poissonRatio();
        double q = t.draw.pressure();
        boolean clamped = t.draw.chance(0.6);
        t.rectangle(t.length, b)
                .plate(d, nu)
                .option(clamped ? "clamped" : "supported", "all")
                .option("source", q)
                .flux("outer", q * b * t.length);
        double y = b * t.draw.between(0.3, 0.45);
        double span = y * (b - y);
        double moment = q * span / 2 - (clamped ? q * b * b / 12 : 0);
        t.probe(new Place(t.length * t.draw.between(0.35, 0.65), y))
                .value(q * span * (span + (clamped ? 0 : b * b)) / (24 * d))
                .tensor("m", nu * moment, 0, moment)
                .vector("q", 0, q * (b / 2 - y));
        if (clamped) {
            t.probe(new Place(t.length / 2, 0))
                    .tensor("m", -nu * q * b * b / 12, 0, -q * b * b / 12)
                    .vector("q", 0, q * b / 2);
        }
    }

    /** A narrow ring, clamped on both edges. */
    private static void ring(Trial t) {
        double width = t.draw.magnitude(0.03, 0.2);
        double inner = 1 - width;
        double d = t.draw.rigidity(width * t.length);
        double nu = t.draw.poissonRatio();
        double q = t.draw.pressure();
        Function<double[], RoundPlate> ring = c -> new RoundPlate(1, nu, c[0], c[1], c[2]);
        RoundPlate plate = ring.apply(Calculus.eliminate(
                RoundPlate.row(c -> ring.apply(c).slope(inner)),
                RoundPlate.row(c -> ring.apply(c).slope(1)),
                RoundPlate.row(c -> ring.apply(c).drop(inner, 1))));
        double force = 2 * PI * q * t.length * t.length;
        t.outline("rim=circle(#,#); bore=circle(#,#)", Place.ORIGIN, t.length, Place.ORIGIN, inner * t.length)
                .plate(d, nu)
                .option("source", q)
                .integral(q * pow(t.length, 6) / d * plate.volume(inner, 1))
                .flux("rim", -force * plate.shear(1))
                .flux("bore", force * inner * plate.shear(inner));
        double r = inner + width * t.draw.between(0.3, 0.4);
        plate.probe(t, r, q).value(q * pow(t.length, 4) / d * plate.drop(r, 1));
    }

    /** A cooling fin with an insulated tip, by separation of variables. */
    private static void fin(Trial t) {
        double half = t.share(0.002, 0.02);
        double k = t.draw.conductivity();
        double base = t.draw.temperature();
        double transfer = Draw.rounded(t.draw.magnitude(0.02, 2) * k / half);
        double biot = transfer * half / k;
        double[] roots = IntStream.range(0, 2000)
                .mapToDouble(n -> Calculus.root(n * PI, (n + 0.5) * PI, z -> z * tan(z) - biot))
                .toArray();
        DoubleUnaryOperator weight = z -> base * 2 * sin(z) / (z + sin(z) * cos(z));
        double slenderness = t.length / half;
        double heat = 2
                * k
                * Arrays.stream(roots)
                        .map(z -> weight.applyAsDouble(z) * sin(z) * tanh(z * slenderness))
                        .sum();
        double x = t.draw.between(0.5, 2) / roots[0];
        t.rectangle(t.length, 2 * half)
                .option("diffusion", k)
                .option("dirichlet", "left=#", base)
                .option("robin", "top=#;0", transfer)
                .option("robin", "bottom=#;0", transfer)
                .flux("left", -heat)
                .flux("top", heat / 2)
                .flux("bottom", heat / 2)
                .integral(2
                        * half
                        * half
                        * Arrays.stream(roots)
                                .map(z -> weight.applyAsDouble(z) * sin(z) * tanh(z * slenderness) / (z * z))
                                .sum())
                .probe(new Place(x * half, half))
                .value(Arrays.stream(roots)
                        .map(z -> weight.applyAsDouble(z) * Calculus.coshRatio(z * (slenderness - x), z * slenderness))
                        .sum());
    }
}
