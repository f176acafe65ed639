package org.trispline.benchmarks.defaults;

import static java.lang.Math.PI;
import static java.lang.Math.pow;
import static java.lang.Math.sin;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;

/** The cube of the Laplacian on a rectangle with u = Δu = Δ²u = 0, where sines are its modes. */
final class SixthOrder {
    static final List<Family> FAMILIES =
            List.of(new Family("sixth-order", SixthOrder::loaded), new Family("sixth-order-modes", SixthOrder::modes));

    private static final int TERMS = 30;

    private SixthOrder() {}

    /** Returns the eigenvalue of each pair of wave numbers. */
    private static DoubleBinaryOperator rectangle(Trial t, double width) {
        double stiffness = t.draw.magnitude(1e-3, 1e6);
        t.withoutElement()
                .rectangle(width, t.length)
                .option("weak", "#*dot(grad(lap(u)),grad(lap(v)))", stiffness)
                .option("fix", "u=0")
                .option("fix", "dn(dn(u))=0");
        return (m, n) -> stiffness * pow(pow(m * PI / width, 2) + pow(n * PI / t.length, 2), 3);
    }

    private static void loaded(Trial t) {
        double width = t.width(0.5, 3);
        DoubleBinaryOperator eigenvalue = rectangle(t, width);
        double load = t.draw.pressure();
        Place place = new Place(width * t.draw.between(0.1, 0.9), t.share(0.1, 0.9));
        t.option("weak", "-#*v", load).probe(place).value(Calculus.sum(TERMS * TERMS, i -> {
            int m = 2 * (i / TERMS) + 1;
            int n = 2 * (i % TERMS) + 1;
            return 16
                    * load
                    / (PI * PI * m * n)
                    / eigenvalue.applyAsDouble(m, n)
                    * sin(m * PI * place.x() / width)
                    * sin(n * PI * place.y() / t.length);
        }));
    }

    private static void modes(Trial t) {
        DoubleBinaryOperator eigenvalue = rectangle(t, t.width(0.5, 3));
        t.eigenvalues(
                t.draw.integer(1, 6),
                IntStream.range(0, TERMS * TERMS)
                        .mapToDouble(i -> eigenvalue.applyAsDouble(1 + Math.floorDiv(i, TERMS), 1 + i % TERMS)));
    }
}
