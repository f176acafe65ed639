package org.trispline.benchmarks.defaults;

import static java.lang.Math.PI;
import static java.lang.Math.pow;

import java.util.List;

/** Moments and shear forces of a thin plate, and shear locking of a Mindlin plate. */
final class Plates {
    static final List<Family> FAMILIES =
            List.of(new Family("plate-forces", Plates::forces), new Family("shear-locking", Plates::mindlin));

    private Plates() {}

    private static void forces(Trial t) {
        double width = t.width(0.5, 3);
        double d = t.draw.rigidity(t.length);
        double nu = t.draw.poissonRatio();
        double q = t.draw.pressure();
        SupportedRectangle plate = new SupportedRectangle(width, t.length);
        Place inside = new Place(width * t.draw.between(0.1, 0.35), t.share(0.15, 0.4));
        t.rectangle(width, t.length)
                .plate(d, nu)
                .option("supported", "all")
                .option("source", q)
                .integral(q / d * plate.integral());
        // The built-in square has no tag for its whole boundary, but its sides carry equal shares.
        t.flux(t.plain ? "left" : "outer", q * width * t.length / (t.plain ? 4 : 1));
        for (Place p : List.of(new Place(0, t.share(0.2, 0.4)), inside)) {
            double xx = -q * plate.derivative(2, 0, p);
            double yy = -q * plate.derivative(0, 2, p);
            t.probe(p)
                    .tensor("m", xx + nu * yy, -q * (1 - nu) * plate.derivative(1, 1, p), yy + nu * xx)
                    .vector(
                            "q",
                            -q * (plate.derivative(3, 0, p) + plate.derivative(1, 2, p)),
                            -q * (plate.derivative(2, 1, p) + plate.derivative(0, 3, p)));
        }
        t.value(q / d * plate.derivative(0, 0, inside));
    }

    /** On a clamped disc and on hard simple supports, the rotation is the thin plate's slope, and shear adds to its deflection. */
    private static void mindlin(Trial t) {
        double thickness = t.share(3e-4, 1e-2);
        double young = t.draw.youngsModulus();
        double nu = t.draw.poissonRatio();
        double q = t.draw.pressure();
        double d = Draw.rounded(young * pow(thickness, 3) / (12 * (1 - nu * nu)));
        double shear = Draw.rounded(5 * young * thickness / (12 * (1 + nu)));
        t.option("field", "w")
                .option("field", "r:2")
                .option("let", "k=sym(grad(r))")
                .option("let", "g=grad(w)-r")
                .option("energy", "#*(#*inner(k,k)+#*tr(k)^2)/2 + #*dot(g,g)/2 - #*w", d, 1 - nu, nu, shear, q)
                .option("fix", "w=0");
        if (t.draw.chance(0.5)) {
            Place p = Place.polar(t.share(0.2, 0.6), t.draw.angle());
            double room = t.length * t.length - p.dot(p);
            double turn = -q * room / (16 * d);
            t.disc()
                    .option("fix", "r=[0,0]")
                    .expect(
                            "/integral/0",
                            PI * q * pow(t.length, 4) * (t.length * t.length / (192 * d) + 1 / (8 * shear)))
                    .probe(p)
                    .expect("/probes/0/0", q * room * (room / (64 * d) + 1 / (4 * shear)))
                    .vector(1, turn * p.x(), turn * p.y());
        } else {
            double width = t.width(0.7, 2);
            SupportedRectangle plate = new SupportedRectangle(width, t.length);
            Place p = new Place(width * t.draw.between(0.15, 0.4), t.share(0.15, 0.4));
            t.rectangle(width, t.length)
                    .option("fix", "r[2]=0@left")
                    .option("fix", "r[2]=0@right")
                    .option("fix", "r[1]=0@bottom")
                    .option("fix", "r[1]=0@top")
                    .probe(p)
                    .expect(
                            "/probes/0/0",
                            q / d * plate.derivative(0, 0, p)
                                    - q / shear * (plate.derivative(2, 0, p) + plate.derivative(0, 2, p)))
                    .vector(1, q / d * plate.derivative(1, 0, p), q / d * plate.derivative(0, 1, p));
        }
    }
}
