package org.trispline.benchmarks.defaults;

import static java.lang.Math.PI;
import static java.lang.Math.log;
import static java.lang.Math.pow;

import java.util.List;

/** Numbers that are solved for beside a field. */
final class UnknownNumbers {
    static final List<Family> FAMILIES = List.of(
            new Family("floating-wire", UnknownNumbers::wire), new Family("given-discharge", UnknownNumbers::duct));

    private UnknownNumbers() {}

    /** The potential of a charged wire off the axis of an earthed tube. */
    private static void wire(Trial t) {
        double b = t.length;
        double a = t.share(0.02, 0.4);
        double offset = Draw.rounded((b - a) * t.draw.between(0.1, 0.9));
        double permittivity = t.draw.magnitude(9e-12, 1e-10);
        double charge = t.draw.magnitude(1e-10, 1e-6);
        double cosh = (a * a + b * b - offset * offset) / (2 * a * b);
        t.outline("circle(#,#); circle(#,#)", Place.ORIGIN, b, new Place(offset, 0), a)
                .option("field", "c=real")
                .option("weak", "#*dot(grad(u),grad(v))", permittivity)
                .option("weak", "-#*test(c)@hole1", charge / (2 * PI * a))
                .option("fix", "u=0@outer")
                .option("fix", "u=c@hole1")
                .expect("/numbers/c", charge / (2 * PI * permittivity) * log(cosh + Math.sqrt(cosh * cosh - 1)))
                .expect("/fluxes/outer/u", charge);
    }

    /** The pressure gradient that drives a given discharge along a duct, whose section is a sector. */
    private static void duct(Trial t) {
        double viscosity = t.draw.magnitude(1e-5, 1);
        double discharge = t.draw.magnitude(1e-3, 1) * pow(t.length, 2);
        Sector sector = Sector.drawn(t, 60, 330, false);
        t.option("field", "c=real")
                .option("weak", "#*dot(grad(u),grad(v)) - c*v - u*test(c)", viscosity)
                .option("weak", "#*test(c)@(#)", discharge, Place.ORIGIN)
                .option("fix", "u=0")
                .expect("/numbers/c", viscosity * discharge / sector.integral());
    }
}
