package org.trispline.benchmarks.defaults;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.exp;
import static java.lang.Math.log;
import static java.lang.Math.pow;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;
import static java.lang.Math.tan;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Conduction on a sphere, and thin tubes. The length is the radius. */
final class Surfaces {
    static final List<Family> FAMILIES = List.of(
            new Family("cap", Surfaces::cap),
            new Family("clamped-tube", Surfaces::clampedTube),
            new Family("ring-modes", Surfaces::ringModes),
            new Family("tube-buckling", Surfaces::tubeBuckling));

    private Surfaces() {}

    /** A heated cap of a sphere, up to nearly all of it, in stereographic parameters. */
    private static void cap(Trial t) {
        double r = t.length;
        double half = t.draw.between(0.1, 1.4);
        double conductivity = t.draw.conductivity();
        double inside = half * t.draw.between(0, 0.9);
        t.option("surface", "#*x/(1+x^2+y^2); #*y/(1+x^2+y^2); #*(1-x^2-y^2)/(1+x^2+y^2)", 2 * r, 2 * r, r)
                .option("outline", "circle(0,0,#)", tan(half))
                .option("diffusion", conductivity)
                .option("source", 1)
                .option("probe", "#,0,#", r * sin(2 * inside), r * cos(2 * inside))
                .expect("/probes/0", 2 * r * r / conductivity * log(cos(inside) / cos(half)))
                .flux("outer", 4 * PI * pow(r * sin(half), 2));
    }

    /** A piece of a tube along z, between the angle 0 and another. It returns the thickness. */
    private static double tube(Trial t, double angle, double height, double young, double nu) {
        double thickness = t.share(1e-3, 1e-2);
        t.option("surface", "#*cos(x); #*sin(x); y", t.length, t.length)
                .option("outline", "rectangle(0,0,#,#)", angle, height)
                .option("pde", "shell")
                .option("thickness", thickness)
                .option("young", young)
                .option("poisson-ratio", nu)
                .option("symmetry", "left")
                .option("symmetry", "right");
        return thickness;
    }

    /** Inner pressure, and the layer of bending at a clamped end. Thin-shell theories differ by under 0.1% here. */
    private static void clampedTube(Trial t) {
        double r = t.length;
        double young = t.draw.youngsModulus();
        double nu = t.draw.poissonRatio();
        double p = t.draw.pressure();
        double angle = t.draw.between(0.3, 1.5);
        double thickness = tube(t, angle, t.share(1, 3), young, nu);
        double decay = pow(3 * (1 - nu * nu), 0.25) / sqrt(r * thickness);
        double s = t.draw.between(0.7, 4);
        t.option("pressure", -p)
                .option("clamped", "bottom")
                .option("integral", "w=dot(u,normal)@(#,#,#)", r * cos(angle / 3), r * sin(angle / 3), s / decay)
                .expect("/integrals/w", p * r * r / (young * thickness) * (1 - exp(-s) * (cos(s) + sin(s))))
                .expect("/fluxes/bottom/u/0", p / decay * r * sin(angle));
    }

    /** A short quarter of a tube between planes of symmetry vibrates as a ring with an even count of waves. */
    private static void ringModes(Trial t) {
        double young = t.draw.youngsModulus();
        double nu = t.draw.poissonRatio();
        double density = t.draw.magnitude(500, 2e4);
        double thickness = tube(t, PI / 2, t.share(0.1, 0.3), young, nu);
        double unit = young * thickness * thickness / (12 * (1 - nu * nu) * density * pow(t.length, 4));
        t.option("symmetry", "bottom")
                .option("symmetry", "top")
                .option("capacity", density)
                .eigenvalues(3, IntStream.of(2, 4, 6).mapToDouble(n -> unit * pow(n * (n * n - 1), 2) / (n * n + 1)));
    }

    /** Outer pressure on a long tube, which is Bresse's 3D/R³. */
    private static void tubeBuckling(Trial t) {
        double young = t.draw.youngsModulus();
        double nu = t.draw.poissonRatio();
        double p = t.draw.pressure();
        double thickness = tube(t, PI / 2, t.share(0.2, 1), young, nu);
        t.option("symmetry", "bottom")
                .option("symmetry", "top")
                .option("pressure", p)
                .flag("buckling")
                .eigenvalues(1, DoubleStream.of(young * pow(thickness / t.length, 3) / (4 * (1 - nu * nu) * p)));
    }
}
