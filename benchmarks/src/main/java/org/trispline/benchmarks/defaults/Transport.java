package org.trispline.benchmarks.defaults;

import static java.lang.Math.PI;
import static java.lang.Math.exp;
import static java.lang.Math.sqrt;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.special.Erf;

/** A concentration that a flow carries much further than it diffuses. */
final class Transport {
    static final List<Family> FAMILIES = List.of(
            new Family("puff", Transport::puff),
            new Family("rotating-hill", Transport::rotatingHill),
            new Family("breakthrough", Transport::breakthrough));

    private Transport() {}

    private static void puff(Trial t) {
        double speed = t.draw.magnitude(1e-4, 10);
        Place way = Place.polar(t.share(0.25, 0.4), t.draw.angle());
        double end = Draw.rounded(way.radius() / speed);
        Place start = new Place((t.length - way.x()) / 2, (t.length - way.y()) / 2);
        t.rectangle(t.length, t.length).option("convection", "#;#", way.x() / end, way.y() / end);
        carry(t, start, start.plus(way), t.share(0.025, 0.05), end);
    }

    private static void rotatingHill(Trial t) {
        double omega = t.draw.magnitude(1e-3, 100);
        double end = Draw.rounded(t.draw.between(2, 7) / omega);
        Place start = Place.polar(t.share(0.3, 0.5), t.draw.angle());
        t.disc().option("convection", "#*#;#*#", -omega, t.y(), omega, t.x());
        carry(t, start, start.turned(omega * end), t.share(0.06, 0.1), end);
    }

    /** A Gaussian that a rigid motion takes from one place to another, far from the boundary. */
    private static void carry(Trial t, Place start, Place finish, double radius, double end) {
        double k = Draw.rounded(radius * radius * t.draw.magnitude(0.03, 1) / (2 * end));
        double peak = t.draw.magnitude(1e-6, 1e3);
        double variance = radius * radius + 2 * k * end;
        double away = t.draw.between(0, 1.2);
        t.option("pde", "heat")
                .option("diffusion", k)
                .option("initial", "#*exp(-(#^2+#^2)/(2*#^2))", peak, t.x(start), t.y(start), radius)
                .option("time", end)
                .integral(2 * PI * radius * radius * peak)
                .probe(finish.plus(Place.polar(away * sqrt(variance), t.draw.angle())))
                .value(peak * radius * radius / variance * exp(-away * away / 2));
    }

    /** A solute enters a clean column: the solution of Ogata and Banks. */
    private static void breakthrough(Trial t) {
        double height = t.share(0.05, 0.3);
        double speed = t.draw.magnitude(1e-6, 1);
        double k = Draw.rounded(speed * t.length / t.draw.magnitude(100, 600));
        double end = Draw.rounded(t.share(0.3, 0.6) / speed);
        double inflow = t.draw.magnitude(1e-6, 1e3);
        double spread = 2 * sqrt(k * end);
        DoubleUnaryOperator u = x -> inflow
                / 2
                * (Erf.erfc((x - speed * end) / spread) + exp(speed * x / k) * Erf.erfc((x + speed * end) / spread));
        double x = speed * end + spread * t.draw.between(-0.7, 0.7);
        t.rectangle(t.length, height)
                .option("pde", "heat")
                .option("diffusion", k)
                .option("convection", "#;0", speed)
                .option("dirichlet", "left=#", inflow)
                .option("time", end)
                .integral(height * Calculus.integrate(0, t.length, u))
                .probe(new Place(x, height / 2))
                .value(u.applyAsDouble(x));
    }
}
