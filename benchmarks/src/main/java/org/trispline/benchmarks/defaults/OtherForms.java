package org.trispline.benchmarks.defaults;

import static java.lang.Math.PI;
import static java.lang.Math.exp;
import static java.lang.Math.log;
import static java.lang.Math.log1p;
import static java.lang.Math.pow;
import static java.lang.Math.sinh;
import static java.lang.Math.tanh;

import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** Forms that are nonlinear, or not in divergence form. */
final class OtherForms {
    static final List<Family> FAMILIES = List.of(
            new Family("nonlinear-wall", OtherForms::wall), new Family("double-layer", OtherForms::doubleLayer),
            new Family("strong-corner", OtherForms::strongCorner),
                    new Family("strong-soft-spot", OtherForms::softSpot));

    /** The integral of u where −Δu = 1 on three unit squares, a standard reference in adaptive methods. */
    private static final double L_SHAPE_TORSION = 0.2140758;

    private OtherForms() {}

    /** A conductivity k (1 + s²), with s = u / scale. Kirchhoff's potential s + s³ / 3 is linear in x. */
    private static void wall(Trial t) {
        double width = t.width(0.5, 2);
        double k = t.draw.conductivity();
        double scale = t.draw.magnitude(10, 300);
        double hot = Draw.rounded(scale * t.draw.between(3, 10));
        double end = hot / scale;
        double potential = end + pow(end, 3) / 3;
        double flux = k * scale * potential * t.length / width;
        t.rectangle(width, t.length)
                .option("weak", "#*(1+(u/#)^2)*dot(grad(u),grad(v))", k, scale)
                .option("fix", "u=0@left")
                .option("fix", "u=#@right", hot)
                .flux("left", flux)
                .flux("right", -flux)
                .integral(scale * width * t.length * (end * end / 2 + pow(end, 4) / 4) / potential);
        for (double x : new double[] {t.draw.magnitude(0.005, 0.05), t.draw.between(0.2, 0.8)}) {
            t.probe(new Place(x * width, t.share(0.2, 0.8)))
                    .value(scale * Calculus.root(0, end, s -> s + s * s * s / 3 - x * potential));
        }
    }

    /** The Poisson–Boltzmann equation at a charged wall, as Gouy and Chapman solved it. */
    private static void doubleLayer(Trial t) {
        double width = t.width(0.7, 2);
        double depth = t.share(3e-3, 4e-2);
        double thermal = 0.0257;
        double wall = t.draw.between(0.03, 0.13);
        DoubleUnaryOperator u = x -> {
            double decay = tanh(wall / (4 * thermal)) * exp(-x / depth);
            return 2 * thermal * log((1 + decay) / (1 - decay));
        };
        double x = Draw.rounded(depth * t.draw.between(0.3, 2));
        t.rectangle(width, t.length)
                .option("weak", "#^2*dot(grad(u),grad(v)) + #*sinh(u/#)*v", depth, thermal, thermal)
                .option("fix", "u=#@left", wall)
                .flux("left", -2 * thermal * depth * sinh(wall / (2 * thermal)) * t.length)
                .integral(t.length * Calculus.integrate(0, 17 * depth, u))
                .probe(new Place(x, t.share(0.2, 0.8)))
                .value(u.applyAsDouble(x));
    }

    private static void strongCorner(Trial t) {
        double k = t.draw.conductivity();
        double f = t.draw.magnitude(1, 1e6);
        t.option("weak", "-#*lap(u)*v - #*v", k, f).option("fix", "u=0");
        if (t.draw.chance(0.5)) {
            t.lShape(t.draw.angle()).integral(f / k * pow(t.length, 4) * L_SHAPE_TORSION);
        } else {
            Sector sector = Sector.drawn(t, 200, 300, false);
            sector.probe(t.integral(f / k * sector.integral()), f / k);
        }
    }

    /** The mean time to leave a disc near whose centre diffusion almost stops. */
    private static void softSpot(Trial t) {
        double spot = t.share(0.01, 0.15);
        double k = t.draw.magnitude(1e-9, 1e-3);
        DoubleUnaryOperator fall = r -> spot * spot * log1p(r * r / (spot * spot)) / (2 * k * r);
        t.disc()
                .option("weak", "-#*(1+(#^2+#^2)/#^2)*lap(u)*v - v", k, t.x(), t.y(), spot)
                .option("fix", "u=0")
                .integral(PI * Calculus.integrate(0, t.length, r -> r * r * fall.applyAsDouble(r)));
        for (double r : new double[] {0, t.share(0.1, 0.6)}) {
            t.probe(Place.polar(r, t.draw.angle())).value(Calculus.integrate(r, t.length, fall));
        }
    }
}
