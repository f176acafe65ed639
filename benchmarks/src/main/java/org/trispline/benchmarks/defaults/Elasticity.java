package org.trispline.benchmarks.defaults;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;

import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** Plane strain: stress concentrations, and a material that keeps its volume. */
final class Elasticity {
    static final List<Family> FAMILIES = List.of(
            new Family("rubber-pipe", Elasticity::pipe),
            new Family("hole", Elasticity::hole),
            new Family("crack", Elasticity::crack));

    private Elasticity() {}

    /** Adds the energy and the stresses, and returns the shear modulus. */
    private static double material(Trial t, double young, double nu) {
        t.option("field", "u:2")
                .option("let", "E=#", young)
                .option("let", "nu=#", nu)
                .option("let", "strain=sym(grad(u))")
                .option("let", "stress=E/(1+nu)*(strain+nu/(1-2*nu)*tr(strain)*I)")
                .option("energy", "inner(stress,strain)/2")
                .option("quantity", "sxx=stress[1][1]")
                .option("quantity", "sxy=stress[1][2]")
                .option("quantity", "syy=stress[2][2]");
        return young / (2 * (1 + nu));
    }

    /** A quarter of Lamé's thick pipe under pressure, which brings volumetric locking. */
    private static void pipe(Trial t) {
        double a = t.length;
        double b = t.plain ? 2 : t.share(1.4, 4);
        if (t.plain) {
            t.option("mesh", "annulus:#", t.draw.integer(2, 6));
        } else {
            t.outline(
                    "inner=circle(#,#,90,0) bottom=line outer=circle(#,#,0,90) left=line",
                    Place.ORIGIN,
                    a,
                    Place.ORIGIN,
                    b);
        }
        double nu = 0.5 - t.draw.magnitude(2e-5, 5e-3);
        double mu = material(t, t.draw.magnitude(1e6, 1e8), nu);
        double p = t.draw.magnitude(1e3, 1e5);
        double mean = p * a * a / (b * b - a * a);
        DoubleUnaryOperator radial = r -> mean / (2 * mu) * ((1 - 2 * nu) * r + b * b / r);
        double moved = Calculus.integrate(a, b, r -> r * radial.applyAsDouble(r));
        t.option("energy", "#*dot(u,n)@inner", p)
                .option("fix", "u[2]=0@bottom")
                .option("fix", "u[1]=0@left")
                .expect("/integral/0", moved)
                .expect("/integral/1", moved)
                .expect("/fluxes/left/u/0", p * a)
                .expect("/fluxes/bottom/u/1", p * a);
        for (Place place : List.of(
                new Place(a, 0), Place.polar(a + (b - a) * t.draw.between(0.2, 0.8), t.draw.between(0.2, 1.4)))) {
            double r = place.radius();
            Place u = Place.polar(radial.applyAsDouble(r), place.angle());
            t.probe(place)
                    .vector(0, u.x(), u.y())
                    .principal("s", place.angle(), mean * (1 - b * b / (r * r)), mean * (1 + b * b / (r * r)));
        }
    }

    /** Kirsch's hole under tension along x, with his displacement on the outer boundary. */
    private static void hole(Trial t) {
        double width = t.share(1, 2);
        Place centre = new Place(Draw.rounded(width * t.draw.between(0.35, 0.65)), t.share(0.35, 0.65));
        double a = t.share(0.01, 0.2);
        t.outline("rectangle(#,#); circle(#,#)", Place.ORIGIN, new Place(width, t.length), centre, a);
        double nu = t.draw.poissonRatio();
        double mu = material(t, t.draw.youngsModulus(), nu);
        double tension = t.draw.magnitude(1e5, 2e8);
        double unit = tension * a / (8 * mu);
        double kappa = 3 - 4 * nu;
        t.option("let", "r=hypot(#,#)/#", t.x(centre), t.y(centre), a)
                .option("let", "phi=atan2(#,#)", t.y(centre), t.x(centre))
                .option("let", "kappa=3-4*nu")
                .option(
                        "fix",
                        "u=#*[(kappa+1)*(r+2/r)*cos(phi)+2*(1/r-1/r^3)*cos(3*phi),"
                                + "((kappa-3)*r+2*(1-kappa)/r)*sin(phi)+2*(1/r-1/r^3)*sin(3*phi)]@outer",
                        unit)
                .probe(centre.plus(new Place(0, a)))
                .vector(0, 0, -unit * (kappa + 1))
                .tensor("s", 3 * tension, 0, 0)
                .probe(centre.plus(new Place(a, 0)))
                .vector(0, 3 * unit * (kappa + 1), 0)
                .tensor("s", 0, 0, -tension);
    }

    /** The upper half of a body with an opening crack, with Williams's displacement on the other three sides. */
    private static void crack(Trial t) {
        double width = t.width(1, 2.5);
        Place tip = new Place(Draw.rounded(width * t.draw.between(0.35, 0.65)), 0);
        t.rectangle(width, t.length);
        double nu = t.draw.poissonRatio();
        double mu = material(t, t.draw.youngsModulus(), nu);
        double intensity = t.draw.magnitude(1e5, 5e7);
        double unit = intensity / (2 * mu * sqrt(2 * PI));
        double kappa = 3 - 4 * nu;
        t.option("let", "phi=atan2(abs(#),#)", t.y(), t.x(tip))
                .option(
                        "let",
                        "far=#*sqrt(hypot(#,#))*(3-4*nu-cos(phi))*[cos(phi/2),sin(phi/2)]",
                        unit,
                        t.x(tip),
                        t.y())
                .option("fix", "u=far@left")
                .option("fix", "u=far@top")
                .option("fix", "u=far@right")
                .option("fix", "u[2]=0@#==0 && #>=0", t.y(), t.x(tip));
        double behind = t.share(0.02, 0.25);
        t.probe(tip.minus(new Place(behind, 0))).vector(0, 0, unit * sqrt(behind) * (kappa + 1));

        double r = t.share(0.03, 0.25);
        double phi = t.draw.between(0.1, 1.8);
        Place u = Place.polar(unit * sqrt(r) * (kappa - cos(phi)), phi / 2);
        double mean = intensity / sqrt(2 * PI * r) * cos(phi / 2);
        double shear = mean * sin(phi / 2);
        t.probe(tip.plus(Place.polar(r, phi)))
                .vector(0, u.x(), u.y())
                .tensor("s", mean - shear * sin(1.5 * phi), shear * cos(1.5 * phi), mean + shear * sin(1.5 * phi));
    }
}
