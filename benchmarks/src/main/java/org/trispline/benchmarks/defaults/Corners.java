package org.trispline.benchmarks.defaults;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.pow;
import static java.lang.Math.sin;

import java.util.List;
import java.util.stream.IntStream;

/** Solutions that are singular at a corner, or where the boundary condition changes. */
final class Corners {
    static final List<Family> FAMILIES = List.of(
            new Family("re-entrant", t -> sector(t, Sector.drawn(t, 230, 358, false))),
            new Family("mixed-corner", t -> sector(t, Sector.drawn(t, 120, 270, true))),
            new Family("slit", Corners::motz),
            new Family("blunt-plate", Corners::bluntPlate));

    /** The expansion of Motz's problem about its singular point, for a value of 500 (Li and Lu, 2000). */
    private static final double[] MOTZ = {
        401.1624537,
        87.6559202,
        17.2379151,
        -8.0712153,
        1.4402727,
        0.3310549,
        0.2754373,
        -0.0869329,
        0.0336049,
        0.0153844,
        0.0073023,
        -0.0031841
    };

    private Corners() {}

    private static void sector(Trial t, Sector sector) {
        double k = t.draw.conductivity();
        double f = t.draw.magnitude(1, 1e6);
        t.option("diffusion", k)
                .option("source", f)
                .option("dirichlet", "first=0")
                .option("dirichlet", "arc=0");
        double sides = f * (sector.area() - sector.arcFlux());
        if (sector.insulated()) {
            t.flux("first", sides);
        } else {
            t.option("dirichlet", "second=0").flux("first", sides / 2).flux("second", sides / 2);
        }
        t.flux("arc", f * sector.arcFlux()).integral(f / k * sector.integral());
        sector.probe(t, f / k);
    }

    /** Half of a slit square. */
    private static void motz(Trial t) {
        double k = t.draw.conductivity();
        double value = t.draw.temperature();
        Place tip = new Place(t.length, 0);
        double flux = k * value / 500 * Calculus.sum(MOTZ.length, i -> i % 2 == 0 ? MOTZ[i] : -MOTZ[i]);
        t.rectangle(2 * t.length, t.length)
                .option("tag", "slit=#==0 && #<=0", t.y(), t.x(tip))
                .option("diffusion", k)
                .option("dirichlet", "slit=0")
                .option("dirichlet", "right=#", value)
                .flux("slit", flux)
                .flux("right", -flux);
        for (double r : new double[] {t.draw.magnitude(0.005, 0.1), t.draw.between(0.3, 0.8)}) {
            double angle = t.draw.between(0.05, 2.5);
            t.probe(tip.plus(Place.polar(r * t.length, angle)))
                    .value(value
                            / 500
                            * Calculus.sum(MOTZ.length, i -> MOTZ[i] * pow(r, i + 0.5) * cos((i + 0.5) * angle)));
        }
    }

    private static void bluntPlate(Trial t) {
        int sides = t.draw.integer(5, 12);
        double turn = t.draw.angle();
        double d = t.draw.rigidity(t.length);
        double nu = t.draw.poissonRatio();
        double q = t.draw.pressure();
        double area = sides * t.length * t.length * sin(2 * PI / sides) / 2;
        RegularPolygon polygon = new RegularPolygon(sides);
        double moment = (1 + nu) / 2 * q * area * polygon.momentSum();
        t.polygon(IntStream.range(0, sides).mapToObj(i -> Place.polar(t.length, turn + 2 * PI * i / sides)))
                .plate(d, nu)
                .option("supported", "all")
                .option("source", q)
                .flux("outer", q * area)
                .probe(Place.ORIGIN)
                .value(q * area * area / d * polygon.deflection())
                .tensor("m", moment, 0, moment)
                .quantity("qx", 0, q * t.length / 2)
                .quantity("qy", 0, q * t.length / 2);
    }
}
