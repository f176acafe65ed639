package org.trispline.benchmarks.defaults;

import static java.lang.Math.PI;
import static java.lang.Math.log1p;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;

import java.util.List;
import java.util.function.DoubleBinaryOperator;

/** Green's functions. */
final class PointLoads {
    static final List<Family> FAMILIES = List.of(
            new Family("point-source", PointLoads::source),
            new Family("point-force", PointLoads::force),
            new Family("foundation", PointLoads::foundation));

    private PointLoads() {}

    /** A place in the disc, off its centre. */
    static Place site(Trial t) {
        return new Place(t.draw.sign() * t.share(0.1, 0.5), t.draw.sign() * t.share(0.1, 0.5));
    }

    /** A place in the other half of the disc. */
    static Place opposite(Trial t, Place site) {
        return Place.polar(t.share(0.2, 0.6), site.angle() + t.draw.between(2, 4));
    }

    /** Green's function of −Δ in a disc. */
    static double green(double radius, Place source, Place p) {
        double square = radius * radius;
        Place apart = p.minus(source);
        return log1p((square - p.dot(p)) * (square - source.dot(source)) / (square * apart.dot(apart))) / (4 * PI);
    }

    private static void source(Trial t) {
        Place site = site(t);
        double k = t.draw.conductivity();
        double power = t.draw.magnitude(1e-2, 1e4);
        t.disc()
                .option("diffusion", k)
                .option("point-load", "#,#", site, power)
                .flux("outer", power)
                .integral(power / (4 * k) * (t.length * t.length - site.dot(site)));
        for (Place p : List.of(site.plus(Place.polar(t.share(0.005, 0.1), t.draw.angle())), opposite(t, site))) {
            t.probe(p).value(power / k * green(t.length, site, p));
        }
    }

    /** Michell's clamped disc under an eccentric force. The moments are differences of the closed form. */
    private static void force(Trial t) {
        Place site = site(t);
        double d = t.draw.rigidity(t.length);
        double nu = t.draw.poissonRatio();
        double force = Draw.rounded(t.draw.pressure() * t.length * t.length);
        double square = t.length * t.length;
        double room = square - site.dot(site);
        Place p = site.plus(Place.polar(t.share(0.06, 0.2), t.draw.angle()));
        double h = 2e-4 * t.length;
        DoubleBinaryOperator w = (i, j) -> {
            Place at = p.plus(new Place(i * h, j * h));
            Place apart = at.minus(site);
            return force
                    / (16 * PI)
                    * (room * (1 - at.dot(at) / square) - 4 * PI * apart.dot(apart) * green(t.length, site, at));
        };
        DoubleBinaryOperator xx =
                (i, j) -> (2 * w.applyAsDouble(i, j) - w.applyAsDouble(i - 1, j) - w.applyAsDouble(i + 1, j)) / (h * h);
        DoubleBinaryOperator yy =
                (i, j) -> (2 * w.applyAsDouble(i, j) - w.applyAsDouble(i, j - 1) - w.applyAsDouble(i, j + 1)) / (h * h);
        DoubleBinaryOperator sum = (i, j) -> xx.applyAsDouble(i, j) + yy.applyAsDouble(i, j);
        double xy = (w.applyAsDouble(1, -1) + w.applyAsDouble(-1, 1) - w.applyAsDouble(1, 1) - w.applyAsDouble(-1, -1))
                / (4 * h * h);
        t.disc()
                .plate(d, nu)
                .option("point-load", "#,#", site, force)
                .flux("outer", force)
                .integral(force * room * room / (64 * d))
                .probe(p)
                .value(w.applyAsDouble(0, 0) / d)
                .tensor(
                        "m",
                        xx.applyAsDouble(0, 0) + nu * yy.applyAsDouble(0, 0),
                        (1 - nu) * xy,
                        yy.applyAsDouble(0, 0) + nu * xx.applyAsDouble(0, 0))
                .vector(
                        "q",
                        (sum.applyAsDouble(1, 0) - sum.applyAsDouble(-1, 0)) / (2 * h),
                        (sum.applyAsDouble(0, 1) - sum.applyAsDouble(0, -1)) / (2 * h));
        if (t.draw.chance(0.5)) {
            t.probe(site).value(force * room * room / (16 * PI * d * square));
        }
    }

    /** Hertz's floating plate. Its free edges are too far from the force to matter. */
    private static void foundation(Trial t) {
        double width = t.width(1, 2);
        Place site = new Place(Draw.rounded(width * t.draw.between(0.4, 0.6)), t.share(0.4, 0.6));
        double reach = t.share(0.012, 0.05);
        double d = t.draw.rigidity(10 * reach);
        double bed = Draw.rounded(d / pow(reach, 4));
        double force = Draw.rounded(t.draw.pressure() * reach * reach);
        t.rectangle(width, t.length)
                .plate(d, t.draw.poissonRatio())
                .option("reaction", bed)
                .option("free", "all")
                .option("point-load", "#,#", site, force)
                .integral(force / bed)
                .probe(site)
                .value(force / (8 * sqrt(bed * d)));
    }
}
