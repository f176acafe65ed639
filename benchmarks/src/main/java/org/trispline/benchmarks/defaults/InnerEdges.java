package org.trispline.benchmarks.defaults;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.exp;
import static java.lang.Math.pow;
import static java.lang.Math.sin;

import java.util.List;

/** Forms with terms on inner edges: interior penalties and upwinding, on Lagrange elements. */
final class InnerEdges {
    static final List<Family> FAMILIES = List.of(
            new Family("penalty-corner", InnerEdges::corner),
            new Family("penalty-plate", InnerEdges::plate),
            new Family("upwind", InnerEdges::upwind));

    private InnerEdges() {}

    private static void corner(Trial t) {
        double k = t.draw.conductivity();
        double f = t.draw.magnitude(1, 1e6);
        int degree = t.draw.integer(2, 3);
        t.option("field", "u=p#:dg", degree)
                .option("weak", "#*dot(grad(u),grad(v)) - #*v", k, f)
                .option(
                        "weak",
                        "#*(#/h*jump(u)*jump(v) - avg(dn(u))*jump(v) - jump(u)*avg(dn(v)))@edges",
                        k,
                        10 * degree * degree)
                .option("fix", "u=0");
        Sector sector = Sector.drawn(t, 60, 300, false);
        sector.probe(t.integral(f / k * sector.integral()), f / k);
    }

    /** A clamped disc under a uniform load. */
    private static void plate(Trial t) {
        double d = t.draw.rigidity(t.length);
        double q = t.draw.pressure();
        Place p = Place.polar(t.share(0.1, 0.6), t.draw.angle());
        t.disc()
                .option("field", "u=p#:c0", t.draw.integer(3, 4))
                .option("weak", "#*inner(hess(u),hess(v)) - #*v", d, q)
                .option(
                        "weak",
                        "#*(80/h*jump(dn(u))*jump(dn(v)) - avg(dn(dn(u)))*jump(dn(v)) - jump(dn(u))*avg(dn(dn(v))))@edges",
                        d)
                .option("fix", "u=0")
                .option("fix", "dn(u)=0")
                .integral(PI * q * pow(t.length, 6) / (192 * d))
                .probe(p)
                .value(q * pow(t.length * t.length - p.dot(p), 2) / (64 * d));
    }

    /** A plume enters on the left, and decays along a slanted stream. */
    private static void upwind(Trial t) {
        double width = t.width(0.7, 2);
        double speed = t.draw.magnitude(0.01, 30);
        double angle = t.draw.between(0.02, 0.15);
        double decay = Draw.rounded(speed / width * t.draw.between(0.2, 2));
        double spread = t.share(0.02, 0.1);
        double centre = t.share(0.35, 0.45);
        double x = Draw.rounded(width * t.draw.between(0.4, 0.9));
        double off = t.draw.between(-1, 1);
        t.rectangle(width, t.length)
                .option("field", "u=p#:dg", t.draw.integer(1, 3))
                .option("let", "b=#*[cos(#),sin(#)]", speed, angle, angle)
                .option("weak", "(dot(b,grad(u)) + #*u)*v", decay)
                .option("weak", "abs(dot(b,n))/2*jump(u)*jump(v) - dot(b,n)*jump(u)*avg(v)@edges")
                .option("weak", "-dot(b,n)*(u - exp(-((#-#)/#)^2))*v@left", t.y(), centre, spread)
                .option("weak", "-dot(b,n)*u*v@bottom")
                .probe(new Place(x, centre + off * spread + x * sin(angle) / cos(angle)))
                .value(exp(-off * off - decay * x / (speed * cos(angle))));
    }
}
