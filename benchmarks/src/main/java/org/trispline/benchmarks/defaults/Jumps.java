package org.trispline.benchmarks.defaults;

import static java.lang.Math.PI;
import static java.lang.Math.pow;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;

/** Coefficients that jump where the mesh has no edges. */
final class Jumps {
    static final List<Family> FAMILIES = List.of(
            new Family("wall", t -> wall(t, t.draw.between(0.1, 0.3), t.draw.magnitude(10, 1000))),
            new Family("oblique-interface", Jumps::oblique),
            new Family("inclusion", Jumps::inclusion),
            new Family("two-rigidities", Jumps::twoRigidities));

    private Jumps() {}

    /** Conduction across a wall with one layer, of this share of its width, that conducts so many times worse. */
    static void wall(Trial t, double share, double contrast) {
        double width = t.width(0.5, 2);
        double middle = Draw.rounded(width * t.draw.between(0.3, 0.7));
        double half = Draw.rounded(width * share / 2);
        double k = t.draw.conductivity();
        double poor = Draw.rounded(k / contrast);
        double hot = t.draw.temperature();
        double resistance = (width - 2 * half) / k + 2 * half / poor;
        double flow = hot / resistance;
        double before = flow * (middle - half) / k;
        double after = hot - flow * (width - middle - half) / k;
        double x = (middle + half + width) / 2;
        t.rectangle(width, t.length)
                .option("diffusion", "if(abs(#)<#,#,#)", t.x(new Place(middle, 0)), half, poor, k)
                .option("dirichlet", "left=0")
                .option("dirichlet", "right=#", hot)
                .flux("left", flow * t.length)
                .flux("right", -flow * t.length)
                .integral(t.length
                        * (before * (middle - half) / 2
                                + (before + after) * half
                                + (after + hot) * (width - middle - half) / 2))
                .probe(new Place((middle - half) / 2, t.share(0.2, 0.8)))
                .value(before / 2)
                .probe(new Place(x, t.share(0.2, 0.8)))
                .value((after + hot) / 2);
    }

    /** A uniform flow that is refracted at a slanted line. */
    private static void oblique(Trial t) {
        double width = t.width(1, 2);
        Place centre = new Place(Draw.rounded(width * t.draw.between(0.4, 0.6)), t.share(0.4, 0.6));
        Place normal = new Place(1, t.draw.sign() * t.draw.between(0.15, 0.5));
        Place tangent = new Place(-normal.y(), 1);
        double k = t.draw.conductivity();
        double good = Draw.rounded(k * t.draw.magnitude(5, 300));
        double across = Draw.rounded(t.draw.temperature() / t.length);
        double along = Draw.rounded(across * k / good * t.draw.between(0.2, 0.8));
        double level = Draw.rounded(across * 2 * width);
        double beyond = across * k / good;
        t.rectangle(width, t.length)
                .option("let", "s=#+#*#", t.x(centre), normal.y(), t.y(centre))
                .option("let", "k=if(s<0,#,#)", k, good)
                .option("diffusion", "k")
                .option(
                        "dirichlet",
                        "all=#+#*s/k+#*(#-#*#)",
                        level,
                        across * k,
                        along,
                        t.y(centre),
                        normal.y(),
                        t.x(centre))
                .option("quantity", "jx=-k*dx(u)")
                .option("quantity", "jy=-k*dy(u)")
                .flux("left", t.length * k * (across + along * tangent.x()))
                .flux("right", -t.length * good * (beyond + along * tangent.x()));
        for (int side = -1; side <= 1; side += 2) {
            Place offset = Place.polar(side * t.share(0.02, 0.2), normal.angle());
            double slope = side < 0 ? across : beyond;
            double here = side < 0 ? k : good;
            t.probe(centre.plus(offset))
                    .value(level + slope * offset.dot(normal))
                    .vector("j", -here * (slope + along * tangent.x()), -here * (slope * normal.y() + along));
        }
    }

    /** A round inclusion in a uniform field: inside the field is uniform, and outside a dipole is added. */
    private static void inclusion(Trial t) {
        double width = t.width(1, 2);
        Place centre = new Place(Draw.rounded(width * t.draw.between(0.35, 0.65)), t.share(0.35, 0.65));
        double a = t.share(0.03, 0.25);
        double k = t.draw.conductivity();
        double core = Draw.rounded(k * pow(t.draw.magnitude(4, 100), t.draw.sign()));
        double slope = Draw.rounded(t.draw.temperature() / t.length);
        double dipole = (k - core) / (k + core) * a * a;
        double inside = slope * 2 * k / (k + core);
        DoubleBinaryOperator stream = (x, y) -> k * slope * y * (1 - dipole / (x * x + y * y));
        double top = t.length - centre.y();
        Place outside = Place.polar(a * t.draw.between(1.15, 1.35), t.draw.between(-0.8, 0.8));
        t.rectangle(width, t.length)
                .option("let", "r=hypot(#,#)", t.x(centre), t.y(centre))
                .option("diffusion", "if(r<#,#,#)", a, core, k)
                .option("dirichlet", "all=#*#*(1+#/r^2)", slope, t.x(centre), dipole)
                .option("quantity", "gx=dx(u)")
                .option("quantity", "gy=dy(u)")
                .option("integral", "core=if(r<#,dx(u),0)", a)
                .expect("/integrals/core", PI * a * a * inside)
                .flux("left", stream.applyAsDouble(centre.x(), top) + stream.applyAsDouble(centre.x(), centre.y()))
                .probe(centre.plus(new Place(a / 2, 0)))
                .value(inside * a / 2)
                .vector("g", inside, 0)
                .probe(centre.plus(outside))
                .value(slope * outside.x() * (1 + dipole / outside.dot(outside)));
    }

    /** A round plate with a core of another rigidity, given as a region or as a formula. */
    private static void twoRigidities(Trial t) {
        double a = t.draw.between(0.25, 0.65);
        double d = t.draw.rigidity(t.length);
        double ratio = Draw.rounded(t.draw.chance(0.7) ? t.draw.magnitude(4, 100) : t.draw.magnitude(0.05, 0.3));
        double nu = t.draw.poissonRatio();
        double q = t.draw.pressure();
        boolean clamped = t.draw.chance(0.6);
        Function<double[], RoundPlate> core = c -> new RoundPlate(ratio, nu, c[0], 0, 0);
        Function<double[], RoundPlate> ring = c -> new RoundPlate(1, nu, c[1], c[2], 0);
        double[] solved = Calculus.eliminate(
                RoundPlate.row(c -> core.apply(c).slope(a) - ring.apply(c).slope(a)),
                RoundPlate.row(
                        c -> core.apply(c).radialMoment(a) - ring.apply(c).radialMoment(a)),
                RoundPlate.row(
                        c -> clamped ? ring.apply(c).slope(1) : ring.apply(c).radialMoment(1)));
        RoundPlate inner = core.apply(solved);
        RoundPlate outer = ring.apply(solved);
        if (t.draw.chance(0.5)) {
            t.outline("circle(#,#); core: circle(#,#)", Place.ORIGIN, t.length, Place.ORIGIN, a * t.length)
                    .plate(d, nu)
                    .option("rigidity", "core=#", ratio * d);
        } else {
            t.disc()
                    .option("pde", "biharmonic")
                    .option("poisson-ratio", nu)
                    .option("rigidity", "if(hypot(#,#)<#,#,#)", t.x(), t.y(), a * t.length, ratio * d, d);
        }
        double unit = q * pow(t.length, 4) / d;
        t.option(clamped ? "clamped" : "supported", "outer")
                .option("source", q)
                .flux("outer", PI * q * t.length * t.length)
                .integral(unit * t.length * t.length * (inner.volume(0, a) + outer.volume(a, 1)));
        double r = a * t.draw.between(0.3, 0.7);
        inner.probe(t, r, q).value(unit * (inner.drop(r, a) + outer.drop(a, 1)));
    }
}
