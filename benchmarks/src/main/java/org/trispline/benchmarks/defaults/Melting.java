package org.trispline.benchmarks.defaults;

import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.sqrt;

import java.util.List;
import org.apache.commons.math3.special.Erf;

/** Latent heat, which is taken up over a narrow range of temperatures. */
final class Melting {
    static final List<Family> FAMILIES = List.of(
            new Family("thaw", Melting::uniform),
            new Family("enthalpy-front", t -> front(t, true)),
            new Family("capacity-front", t -> front(t, false)));

    private Melting() {}

    /** Its liquid share rises about the melting point, along a line or as the error function does. */
    private record Material(
            double conductivity, double capacity, double latent, double point, double range, boolean smooth) {
        static Material draw(Draw draw) {
            double capacity = draw.magnitude(1e6, 4e6);
            return new Material(
                    draw.magnitude(0.2, 200),
                    capacity,
                    Draw.rounded(capacity * draw.magnitude(20, 160)),
                    draw.chance(0.5) ? 273.15 : 0,
                    draw.magnitude(0.2, 2),
                    draw.chance(0.5));
        }

        double liquid(double u) {
            double z = (u - point) / range;
            return smooth ? (1 + Erf.erf(z)) / 2 : min(1, max(0, z + 0.5));
        }

        double enthalpy(double u) {
            return capacity * u + latent * liquid(u);
        }

        /** States the equation, by the enthalpy or by the apparent capacity. */
        Trial state(Trial t, boolean byEnthalpy) {
            String z = t.text("(u-#)/#", point, range);
            t.option("let", smooth ? "liquid=(1+erf(#))/2" : "liquid=min(1,max(0,#+0.5))", z);
            String peak = t.text(smooth ? "exp(-(#)^2)/sqrt(pi)" : "(abs(#)<0.5)", z);
            String storage = byEnthalpy
                    ? t.text("dt(#*u+#*liquid)", capacity, latent)
                    : t.text("(#+#/#*#)*dt(u)", capacity, latent, range, peak);
            return t.option("weak", "#*v + #*dot(grad(u),grad(v))", storage, conductivity);
        }
    }

    /** An insulated block is heated throughout, until some time after it has melted. */
    private static void uniform(Trial t) {
        Material material = Material.draw(t.draw);
        double width = t.width(0.7, 2);
        double first = material.point - t.draw.between(6, 30);
        double above = t.draw.between(6, 40);
        double end = Draw.rounded(
                t.draw.magnitude(0.1, 10) * t.length * t.length * material.capacity / material.conductivity);
        double source = (material.enthalpy(material.point + above) - material.enthalpy(first)) / end;
        material.state(t.rectangle(width, t.length), t.draw.chance(0.5))
                .option("weak", "-#*v", source)
                .option("initial", first)
                .option("time", end)
                .option("integral", "above=u-#", material.point)
                .expect("/integrals/above", above * width * t.length)
                .probe(new Place(width / 2, t.share(0.1, 0.9)))
                .value(material.point + above);
    }

    /** Stefan's problem: a hot wall melts a cold solid. */
    private static void front(Trial t, boolean byEnthalpy) {
        Material material = Material.draw(t.draw);
        double height = t.share(0.05, 0.2);
        double first = material.point - t.draw.between(6, 20);
        double wall = material.point + t.draw.between(20, 80);
        double diffusivity = material.conductivity / material.capacity;
        double end = Draw.rounded(t.draw.between(0.01, 0.025) * t.length * t.length / diffusivity);
        double depth = sqrt(diffusivity * end);
        Similarity profile = new Similarity(material, first, wall);
        double slope = Calculus.root(-20 * (wall - first), 0, s -> profile.at(Similarity.FAR, s)[0] - first);
        double melted = profile.at(Similarity.FAR, slope)[2];
        double z = melted * t.draw.between(0.2, 0.7);
        material.state(t.rectangle(t.length, height), byEnthalpy)
                .option("fix", "u=#@left", wall)
                .option("initial", first)
                .option("time", end)
                .option("integral", "melted=liquid")
                .expect("/integrals/melted", melted * depth * height)
                .flux("left", material.conductivity * slope / depth * height)
                .probe(new Place(z * depth, height / 2))
                .value(profile.at(z, slope)[0]);
    }

    /**
     * The temperature depends on z = x / √(diffusivity · t) alone. As the range of melting shrinks, this becomes
     * Neumann's solution.
     */
    private record Similarity(Material material, double first, double wall) {
        static final double FAR = 10;

        /** From the slope at the wall: the temperature, its slope plus z/2 times the heat gained, and the melted depth. */
        double[] at(double place, double slope) {
            return Calculus.evolve(new double[] {wall, slope, 0}, place, (z, y) -> {
                double gained = (material.enthalpy(y[0]) - material.enthalpy(first)) / material.capacity;
                return new double[] {y[1] - z * gained / 2, gained / 2, material.liquid(y[0])};
            });
        }
    }
}
