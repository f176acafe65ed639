package org.trispline.benchmarks.defaults;

import static java.lang.Math.PI;
import static java.lang.Math.floorDiv;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Vibration, buckling and bound states. */
final class Eigenvalues {
    static final List<Family> FAMILIES = List.of(
            new Family("l-membrane", Eigenvalues::lMembrane),
            new Family("many-modes", Eigenvalues::manyModes),
            new Family("plate-modes", Eigenvalues::plateModes),
            new Family("buckling", Eigenvalues::buckling),
            new Family("well", Eigenvalues::well));

    /** Of three unit squares (Trefethen and Betcke, 2006). */
    private static final double[] L_SHAPE = {
        9.6397238, 15.197252, 19.739209, 29.521481, 31.912636, 41.474510, 44.948488, 49.348022
    };

    /** The frequency parameters of a clamped disc (Leissa, Vibration of Plates, 1969). */
    private static final double[] CLAMPED_DISC = {
        10.2158, 21.2604, 21.2604, 34.8770, 34.8770, 39.7711, 51.0300, 51.0300, 60.8287, 60.8287
    };

    private Eigenvalues() {}

    private static void lMembrane(Trial t) {
        double unit = membrane(t.lShape(t.draw.angle())) / (t.length * t.length);
        t.eigenvalues(t.draw.integer(1, L_SHAPE.length), Arrays.stream(L_SHAPE).map(value -> unit * value));
    }

    private static void manyModes(Trial t) {
        double width = t.width(0.7, 2);
        double unit = membrane(t.rectangle(width, t.length));
        t.eigenvalues(t.draw.integer(20, 60), sines(width, t.length, (x, y) -> unit * (x + y)));
    }

    /** Adds a tension and a density, and returns their ratio. */
    private static double membrane(Trial t) {
        double tension = t.draw.magnitude(1, 1e4);
        double density = t.draw.magnitude(0.01, 10);
        t.option("diffusion", tension).option("capacity", density);
        return tension / density;
    }

    private static void plateModes(Trial t) {
        double d = t.draw.rigidity(t.length);
        double density = t.share(10, 200);
        t.plate(d, t.draw.poissonRatio()).option("capacity", density);
        if (t.draw.chance(0.5)) {
            t.disc()
                    .eigenvalues(
                            t.draw.integer(3, CLAMPED_DISC.length),
                            Arrays.stream(CLAMPED_DISC).map(value -> d / density * value * value / pow(t.length, 4)));
        } else {
            double width = t.width(0.7, 3);
            t.rectangle(width, t.length)
                    .option("supported", "all")
                    .eigenvalues(
                            t.draw.integer(6, 25), sines(width, t.length, (x, y) -> d / density * (x + y) * (x + y)));
        }
    }

    /** Tension across a compressed plate makes it buckle in short waves. */
    private static void buckling(Trial t) {
        double width = t.width(1, 3);
        double d = t.draw.rigidity(t.length);
        double push = t.draw.magnitude(100, 1e6);
        double pull = Draw.rounded(push * t.draw.magnitude(1, 50));
        t.rectangle(width, t.length)
                .plate(d, t.draw.poissonRatio())
                .option("supported", "all")
                .option("in-plane", "#;0;-#", push, pull)
                .eigenvalues(
                        t.draw.integer(1, 3),
                        sines(width, t.length, (x, y) -> d * (x + y) * (x + y) / (push * x - pull * y))
                                .filter(factor -> factor > 0));
    }

    /** A harmonic oscillator. Its potential levels off where the lowest modes have died away. */
    private static void well(Trial t) {
        double width = t.width(1, 2);
        Place centre = new Place(Draw.rounded(width * t.draw.between(0.3, 0.7)), t.share(0.3, 0.7));
        double k = t.draw.magnitude(1e-4, 100);
        double spring = Draw.rounded(k / pow(t.share(3e-3, 4e-2), 4));
        double quantum = 2 * sqrt(k * spring);
        t.rectangle(width, t.length)
                .option("diffusion", k)
                .option(
                        "reaction",
                        "min(#,#*(#^2+#^2))",
                        Draw.rounded(quantum * t.draw.between(12, 40)),
                        spring,
                        t.x(centre),
                        t.y(centre))
                .eigenvalues(t.draw.integer(1, 3), DoubleStream.of(quantum, 2 * quantum, 2 * quantum));
    }

    /** A function of the squared wave numbers of a rectangle's sine modes. */
    private static DoubleStream sines(double width, double height, DoubleBinaryOperator value) {
        return IntStream.range(0, 100 * 100)
                .mapToDouble(i -> value.applyAsDouble(
                        pow((i % 100 + 1) * PI / width, 2), pow((floorDiv(i, 100) + 1) * PI / height, 2)));
    }
}
