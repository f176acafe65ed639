package org.trispline.benchmarks.defaults;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.sin;

import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;

/** Complex fields, and eigenvalues of forms that are not symmetric or not real. */
final class ComplexProblems {
    static final List<Family> FAMILIES = List.of(
            new Family("impedance", ComplexProblems::impedance),
            new Family("skin-effect", ComplexProblems::skinEffect),
            new Family("bloch-bands", ComplexProblems::bands),
            new Family("drifting-modes", ComplexProblems::driftingModes),
            new Family("lossy-modes", ComplexProblems::lossyModes));

    private static final String LAPLACIAN = "dot(grad(u),grad(v))";
    private static final int ORDERS = 12;

    private ComplexProblems() {}

    /** A plane wave that enters and leaves through an impedance boundary. The form has any complex factor. */
    private static void impedance(Trial t) {
        double k = Draw.rounded(t.draw.between(3, 25) / t.length);
        Place wave = Place.polar(k, t.draw.angle());
        double width = t.width(0.5, 2);
        t.rectangle(width, t.length)
                .flag("complex")
                .option("let", "c=#", List.of("1", "i", "2-3*i").get(t.draw.integer(0, 2)))
                .option("let", "w=exp(i*(#*#+#*#))", wave.x(), t.x(), wave.y(), t.y())
                .option("weak", "c*(# - #^2*u*v)", LAPLACIAN, k)
                .option("weak", "c*(i*#*(w-u) - dn(w))*v @ boundary", k);
        for (int probe = 0; probe < 2; probe++) {
            Place place = new Place(Draw.rounded(width * t.draw.between(0.1, 0.9)), t.share(0.1, 0.9));
            expect(t.probe(place), "/probes/" + probe, new Complex(cos(wave.dot(place)), sin(wave.dot(place))));
        }
    }

    /** An alternating field that enters a conductor from one side. */
    private static void skinEffect(Trial t) {
        double width = t.width(0.7, 2);
        double depth = t.share(5e-3, 0.3);
        double reluctivity = t.draw.magnitude(1e2, 1e6);
        Complex k = new Complex(1, 1).divide(depth);
        double x = Draw.rounded(depth * t.draw.between(0.2, 2));
        t.rectangle(width, t.length)
                .flag("complex")
                .option("weak", "#*(# + 2*i/#^2*u*v)", reluctivity, LAPLACIAN, depth)
                .option("fix", "u=1@left")
                .probe(new Place(x, t.share(0.2, 0.8)));
        Complex tanh = k.multiply(width).tanh();
        expect(
                t,
                "/probes/0",
                k.multiply(width - x).cosh().divide(k.multiply(width).cosh()));
        expect(t, "/integral", tanh.divide(k).multiply(t.length));
        expect(t, "/fluxes/left", tanh.multiply(k).multiply(-reluctivity * t.length));
    }

    /** The empty lattice, whose modes are plane waves. */
    private static void bands(Trial t) {
        double width = t.width(0.7, 2);
        double a = t.draw.between(-PI, PI);
        double b = t.draw.between(0.2, PI);
        t.rectangle(width, t.length)
                .flag("complex")
                .option("periodic", "left=right")
                .option("periodic", "bottom=top")
                .option("bloch", "left=#", a)
                .option("bloch", "bottom=#", b)
                .option("weak", "#", LAPLACIAN);
        spectrum(
                t,
                -ORDERS,
                (m, n) ->
                        new Complex(Math.pow((a + 2 * PI * m) / width, 2) + Math.pow((b + 2 * PI * n) / t.length, 2)));
    }

    /** Convection along a periodic channel turns the modes, and that across it shifts them. */
    private static void driftingModes(Trial t) {
        double width = t.width(0.7, 2);
        double diffusion = t.draw.magnitude(1e-9, 1e-3);
        double along = Draw.rounded(t.draw.between(1, 20) * diffusion / t.length);
        double across = Draw.rounded(t.draw.between(0, 15) * diffusion / t.length);
        t.rectangle(width, t.length)
                .option("periodic", "left=right")
                .option("weak", "#*# + (#*dx(u) + #*dy(u))*v", diffusion, LAPLACIAN, along, across)
                .option("fix", "u=0");
        spectrum(t, 1, (m, n) -> {
            double k = 2 * PI * m / width;
            return new Complex(
                    diffusion * (k * k + Math.pow(PI * n / t.length, 2)) + across * across / (4 * diffusion),
                    along * k);
        });
    }

    /** A cavity with a lossy filling, periodic one way, so that most eigenvalues are double. */
    private static void lossyModes(Trial t) {
        double width = t.width(0.7, 2);
        Complex permittivity = new Complex(t.draw.between(1, 12), t.draw.magnitude(1e-3, 5));
        t.rectangle(width, t.length)
                .flag("complex")
                .option("periodic", "left=right")
                .option("weak", "#", LAPLACIAN)
                .option("mass", "(#+#*i)*u*v", permittivity.getReal(), permittivity.getImaginary())
                .option("fix", "u=0");
        spectrum(
                t,
                1,
                (m, n) -> new Complex(Math.pow(2 * PI * m / width, 2) + Math.pow(PI * n / t.length, 2))
                        .divide(permittivity));
    }

    /** Asks for a few eigenvalues of least modulus. */
    private static void spectrum(Trial t, int leastSecondOrder, BiFunction<Integer, Integer, Complex> ofOrders) {
        List<Complex> values = IntStream.rangeClosed(-ORDERS, ORDERS)
                .boxed()
                .flatMap(m -> IntStream.rangeClosed(leastSecondOrder, ORDERS).mapToObj(n -> ofOrders.apply(m, n)))
                .sorted(Comparator.comparingDouble(Complex::abs).thenComparingDouble(value -> -value.getImaginary()))
                .toList();
        int count = t.draw.integer(1, 8);
        for (int i = 0; i < count; i++) {
            Complex value = values.get(i);
            t.expect("/eigenvalues/" + i, value.getReal(), value.abs());
            t.expect("/imaginaryParts/" + i, value.getImaginary(), value.abs());
        }
        t.eigenvalues(count);
    }

    private static void expect(Trial t, String pointer, Complex value) {
        t.expect(pointer + "/0", value.getReal(), value.abs())
                .expect(pointer + "/1", value.getImaginary(), value.abs());
    }
}
