package org.trispline.benchmarks.defaults;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.log;
import static java.lang.Math.sin;

import java.util.List;

/** Data that are far narrower than a triangle. */
final class NarrowData {
    static final List<Family> FAMILIES = List.of(
            new Family("barrier", NarrowData::barrier), new Family("peak", NarrowData::peak),
            new Family("heater", NarrowData::heater), new Family("contact", NarrowData::contact));

    private static final double EULER = 0.5772156649015329;

    private NarrowData() {}

    private static void barrier(Trial t) {
        double share = t.draw.magnitude(5e-4, 2e-2);
        Jumps.wall(t, share, t.draw.magnitude(0.3, 10) / share);
    }

    /** A Gaussian source in a disc. Outside the peak it acts as a point source. */
    private static void peak(Trial t) {
        Place centre = PointLoads.site(t);
        double width = t.share(3e-4, 2e-2);
        double k = t.draw.conductivity();
        double power = t.draw.magnitude(1e-2, 1e4);
        double room = t.length * t.length - centre.dot(centre);
        Place far = PointLoads.opposite(t, centre);
        t.disc()
                .option("diffusion", k)
                .option("source", "#*exp(-(#^2+#^2)/#^2)/(pi*#^2)", power, t.x(centre), t.y(centre), width, width)
                .flux("outer", power)
                .integral(power / (4 * k) * (room - width * width))
                .probe(far)
                .value(power / k * PointLoads.green(t.length, centre, far));
        if (t.draw.chance(0.5)) {
            t.probe(centre).value(power / (2 * PI * k) * (log(room / (t.length * width)) + EULER / 2));
        }
    }

    /** A flux through a short stretch of the bottom, given as a formula; a cosine series. */
    private static void heater(Trial t) {
        double width = t.width(0.7, 2);
        double middle = Draw.rounded(width * t.draw.between(0.2, 0.8));
        double half = t.share(1e-3, 2e-2);
        double k = t.draw.conductivity();
        double flux = t.draw.magnitude(100, 1e6);
        double power = 2 * half * flux;
        t.rectangle(width, t.length)
                .option("diffusion", k)
                .option("dirichlet", "top=0")
                .option("neumann", "bottom=if(abs(#)<#,#,0)", t.x(new Place(middle, 0)), half, flux)
                .flux("top", power)
                .flux("bottom", -power)
                .integral(power * t.length * t.length / (2 * k));
        for (Place p : List.of(new Place(middle, 0), new Place(width * t.draw.between(0.1, 0.9), t.share(0.2, 0.6)))) {
            double modes = Calculus.sum(200_000, i -> {
                double wave = (i + 1) * PI / width;
                return 4
                        * flux
                        * cos(wave * middle)
                        * sin(wave * half)
                        * cos(wave * p.x())
                        / (wave * wave)
                        * Calculus.sinhRatio(wave * (t.length - p.y()), wave * t.length);
            });
            t.probe(p).value((power * (t.length - p.y()) + modes) / (k * width));
        }
    }

    /** A small electrode in the middle of a long bar's end. Its spreading resistance comes from a conformal map. */
    private static void contact(Trial t) {
        double height = t.share(1.5, 3);
        double half = t.share(2e-3, 5e-2);
        double k = t.draw.magnitude(1e-2, 6e7);
        double voltage = t.draw.magnitude(1e-2, 400);
        double current = k * voltage / (height / t.length - log(sin(PI * half / t.length)) / PI);
        double y = height * t.draw.between(0.75, 0.9);
        t.rectangle(t.length, height)
                .option("tag", "pad=#==0 && abs(#)<=#", t.y(), t.x(new Place(t.length / 2, 0)), half)
                .option("diffusion", k)
                .option("dirichlet", "pad=#", voltage)
                .option("dirichlet", "top=0")
                .flux("top", current)
                .flux("pad", -current)
                .integral(current * height * height / (2 * k))
                .probe(new Place(t.share(0.1, 0.9), y))
                .value(current * (height - y) / (k * t.length));
    }
}
