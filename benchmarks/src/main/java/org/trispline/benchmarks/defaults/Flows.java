package org.trispline.benchmarks.defaults;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.exp;
import static java.lang.Math.pow;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;

import java.util.List;
import java.util.stream.DoubleStream;

/** Incompressible flows with closed forms. */
final class Flows {
    static final List<Family> FAMILIES = List.of(
            new Family("kovasznay", Flows::wake),
            new Family("couette", Flows::cylinders),
            new Family("stokes-modes", Flows::modes));
    static final List<Family> IN_TIME = List.of(new Family("vortex", Flows::vortex));

    /** The first eigenvalue of Stokes's equations on the unit square. */
    private static final double SQUARE = 52.344691168;

    private Flows() {}

    private static void fluid(Trial t, double viscosity, double density) {
        t.withoutElement().option("pde", "flow").option("viscosity", viscosity).option("capacity", density);
    }

    /** Kovasznay's flow behind a grid, whose pressure is fixed by its mean. */
    private static void wake(Trial t) {
        double density = t.draw.magnitude(1, 1000);
        double speed = t.draw.magnitude(0.01, 10);
        double viscosity = Draw.rounded(density * speed * t.length / t.draw.between(10, 60));
        double reynolds = density * speed * t.length / viscosity;
        double rate = reynolds / 2 - sqrt(reynolds * reynolds / 4 + 4 * PI * PI);
        fluid(t, viscosity, density);
        t.rectangle(t.length, t.length)
                .option("let", "decay=exp(#*#/#)", rate, t.x(), t.length)
                .option("let", "phase=2*pi*#/#", t.y(), t.length)
                .option("velocity", "#*[1-decay*cos(phase),#/(2*pi)*decay*sin(phase)]", speed, rate);
        double x = t.draw.between(0.05, 0.2);
        double y = t.draw.between(0.1, 0.9);
        double decay = exp(rate * x);
        t.probe(new Place(x * t.length, y * t.length))
                .vector(0, speed * (1 - decay * cos(2 * PI * y)), speed * rate / (2 * PI) * decay * sin(2 * PI * y))
                .expect(
                        "/probes/0/2",
                        density * speed * speed / 2 * ((exp(2 * rate) - 1) / (2 * rate) - decay * decay));
    }

    /** Between a cylinder that turns and one at rest. */
    private static void cylinders(Trial t) {
        double a = t.length;
        double b = t.share(1.5, 3);
        double density = t.draw.magnitude(1, 1000);
        double turning = t.draw.magnitude(0.1, 100);
        double viscosity = Draw.rounded(density * turning * a * a / t.draw.between(1, 20));
        fluid(t, viscosity, density);
        double strength = turning * a * a * b * b / (b * b - a * a);
        Place place = Place.polar(a + (b - a) * t.draw.between(0.1, 0.7), t.draw.angle());
        Place u = Place.polar(strength * (1 / place.radius() - place.radius() / (b * b)), place.angle() + PI / 2);
        t.outline("circle(#,#); circle(#,#)", Place.ORIGIN, b, Place.ORIGIN, a)
                .option("velocity", "outer")
                .option("velocity", "hole1=#*[-#,#]", turning, t.y(), t.x())
                .option("integral", "torque=dot([-#,#],stress*n)@hole1", t.y(), t.x())
                .expect("/integrals/torque", 4 * PI * viscosity * strength)
                .probe(place)
                .vector(0, u.x(), u.y());
    }

    private static void modes(Trial t) {
        double viscosity = t.draw.magnitude(1e-5, 1);
        double density = t.draw.magnitude(1, 1000);
        fluid(t, viscosity, density);
        t.rectangle(t.length, t.length)
                .eigenvalues(1, DoubleStream.of(SQUARE * viscosity / density / pow(t.length, 2)));
    }

    /** One cell of Taylor and Green's vortices, between walls that let it slip. */
    private static void vortex(Trial t) {
        double density = t.draw.magnitude(1, 1000);
        double speed = t.draw.magnitude(0.01, 10);
        double viscosity = Draw.rounded(density * speed * t.length / t.draw.between(5, 50));
        double k = PI / t.length;
        double rate = 2 * k * k * viscosity / density;
        double end = Draw.rounded(t.draw.between(0.3, 1.5) / rate);
        fluid(t, viscosity, density);
        Place place = new Place(t.share(0.1, 0.2), t.share(0.1, 0.2));
        double x = k * place.x();
        double y = k * place.y();
        double left = speed * exp(-rate * end);
        t.rectangle(t.length, t.length)
                .option("symmetry", "all")
                .option("let", "a=#*#", k, t.x())
                .option("let", "b=#*#", k, t.y())
                .option("initial", "#*[sin(a)*cos(b),-cos(a)*sin(b)]", speed)
                .option("time", end)
                .probe(place)
                .vector(0, left * sin(x) * cos(y), -left * cos(x) * sin(y))
                .expect("/probes/0/2", density * left * left / 4 * (cos(2 * x) + cos(2 * y)));
    }
}
