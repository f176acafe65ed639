package org.trispline.benchmarks.defaults;

import static java.lang.Math.abs;
import static java.lang.Math.cos;
import static java.lang.Math.hypot;
import static java.lang.Math.max;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * A command and its right results, which a family fills in. Each has a length and an origin of its own. In the
 * templates of options, each # takes the next value; a {@link Place} becomes its coordinates.
 */
final class Trial {
    final Draw draw;
    final double length;

    /** Whether the length is 1 and the origin is zero, so that a built-in mesh may serve. */
    final boolean plain;

    private final Place origin;
    private final List<String> arguments = new ArrayList<>(List.of("solve"));
    private final List<Truth> truths = new ArrayList<>();
    private int probes;

    Trial(Draw draw) {
        this.draw = draw;
        plain = draw.chance(0.15);
        length = plain ? 1 : draw.magnitude(2e-3, 300);
        double reach = plain || draw.chance(0.3) ? 0 : length * draw.magnitude(0.5, 100);
        origin = new Place(Draw.rounded(reach * draw.between(-1, 1)), Draw.rounded(reach * draw.between(-1, 1)));
        if (draw.chance(0.1)) {
            option("element", draw.chance(0.7) ? "ct2" : "ct1");
        }
    }

    List<String> arguments() {
        return List.copyOf(arguments);
    }

    List<Truth> truths() {
        return List.copyOf(truths);
    }

    /** A random share of the length. */
    double share(double low, double high) {
        return Draw.rounded(length * draw.magnitude(low, high));
    }

    /** The width of a rectangle as high as the length. */
    double width(double low, double high) {
        return plain && low <= 1 ? 1 : share(low, high);
    }

    /** The formula for the distance to the right of a place. */
    String x(Place from) {
        return text("(x-#)", origin.x() + from.x()).replace("(x-0)", "x");
    }

    String y(Place from) {
        return text("(y-#)", origin.y() + from.y()).replace("(y-0)", "y");
    }

    String x() {
        return x(Place.ORIGIN);
    }

    String y() {
        return y(Place.ORIGIN);
    }

    String text(String template, Object... values) {
        String[] parts = template.split("#", -1);
        if (parts.length != values.length + 1) {
            throw new IllegalArgumentException(template + " does not take " + values.length + " values.");
        }
        StringBuilder text = new StringBuilder(parts[0]);
        for (int i = 0; i < values.length; i++) {
            text.append(word(values[i])).append(parts[i + 1]);
        }
        return text.toString().replace("--", "+").replace("+-", "-");
    }

    private String word(Object value) {
        if (value instanceof Place place) {
            return word(origin.x() + place.x()) + "," + word(origin.y() + place.y());
        }
        if (value instanceof Double number) {
            BigDecimal digits =
                    new BigDecimal(number).round(new MathContext(14)).stripTrailingZeros();
            return abs(number) < 1e6 && abs(number) > 1e-6
                    ? digits.toPlainString()
                    : digits.toString().replace("E+", "e").replace('E', 'e');
        }
        return value.toString();
    }

    Trial option(String name, String template, Object... values) {
        String text = text(template, values);
        arguments.addAll(text.startsWith("-") ? List.of("--" + name + "=" + text) : List.of("--" + name, text));
        return this;
    }

    Trial flag(String name) {
        arguments.add("--" + name);
        return this;
    }

    Trial option(String name, double value) {
        return option(name, "#", value);
    }

    /** For an equation that the elements of scalar problems do not fit. */
    Trial withoutElement() {
        int at = arguments.indexOf("--element");
        if (at >= 0) {
            arguments.subList(at, at + 2).clear();
        }
        return this;
    }

    /** An outline, with a coarse size or with none. */
    Trial outline(String template, Object... values) {
        option("outline", template, values);
        return draw.chance(0.6) ? option("size", share(0.15, 0.5)) : this;
    }

    /** A rectangle with its lower left corner at the origin. */
    Trial rectangle(double width, double height) {
        return plain && width == 1 && height == 1
                ? option("mesh", "square:#", 2 * draw.integer(2, 6))
                : outline("rectangle(#,#)", Place.ORIGIN, new Place(width, height));
    }

    /** The disc about the origin whose radius is the length. */
    Trial disc() {
        return plain ? option("mesh", "disk:#", draw.integer(2, 5)) : outline("circle(#,#)", Place.ORIGIN, length);
    }

    /** Three squares about the origin, without the lower right one. Only an outline is turned. */
    Trial lShape(double turn) {
        double a = length;
        return plain
                ? option("mesh", "lshape:#", draw.integer(1, 4))
                : polygon(Stream.of(
                                Place.ORIGIN,
                                new Place(a, 0),
                                new Place(a, a),
                                new Place(-a, a),
                                new Place(-a, -a),
                                new Place(0, -a))
                        .map(corner -> corner.turned(turn)));
    }

    Trial polygon(Stream<Place> corners) {
        return outline("polygon(#)", corners.map(this::word).collect(Collectors.joining(", ")));
    }

    Trial plate(double rigidity, double poissonRatio) {
        return option("pde", "biharmonic").option("rigidity", rigidity).option("poisson-ratio", poissonRatio);
    }

    /** Adds a probe, to which the methods below then refer. */
    Trial probe(Place place) {
        probes++;
        return option("probe", "#", place);
    }

    Trial value(double value) {
        return expect("/probes/" + (probes - 1), value);
    }

    /** The components of a vector field, which begin at this index among those of all fields. */
    Trial vector(int first, double x, double y) {
        String probe = "/probes/" + (probes - 1) + "/";
        return expect(probe + first, x, hypot(x, y) / 10).expect(probe + (first + 1), y, hypot(x, y) / 10);
    }

    Trial quantity(String name, double value, double floor) {
        return expect("/quantities/" + name + "/" + (probes - 1), value, floor);
    }

    /** The quantities NAMEx and NAMEy. */
    Trial vector(String name, double x, double y) {
        return quantity(name + "x", x, hypot(x, y) / 10).quantity(name + "y", y, hypot(x, y) / 10);
    }

    /** The quantities NAMExx, NAMExy and NAMEyy. */
    Trial tensor(String name, double xx, double xy, double yy) {
        double floor = sqrt(xx * xx + 2 * xy * xy + yy * yy) / 10;
        return quantity(name + "xx", xx, floor).quantity(name + "xy", xy, floor).quantity(name + "yy", yy, floor);
    }

    /** The same, from the principal values along and across a direction. */
    Trial principal(String name, double angle, double along, double across) {
        double c = cos(angle);
        double s = sin(angle);
        return tensor(name, along * c * c + across * s * s, (along - across) * c * s, along * s * s + across * c * c);
    }

    Trial integral(double value) {
        return expect("/integral", value);
    }

    Trial flux(String tag, double value) {
        return expect("/fluxes/" + tag, value);
    }

    /** Makes the command ask for the lowest of these eigenvalues. */
    Trial eigenvalues(int count, DoubleStream spectrum) {
        double[] sorted = spectrum.sorted().toArray();
        for (int i = 0; i < count; i++) {
            expect("/eigenvalues/" + i, sorted[i]);
        }
        return eigenvalues(count);
    }

    Trial eigenvalues(int count) {
        arguments.set(0, "eigen");
        return option("count", count);
    }

    Trial expect(String pointer, double value) {
        return expect(pointer, value, 0);
    }

    Trial expect(String pointer, double value, double floor) {
        if (!Double.isFinite(value) || max(abs(value), floor) == 0) {
            throw new IllegalArgumentException("No error can be measured against " + value + " at " + pointer + ".");
        }
        truths.add(new Truth(pointer, value, floor));
        return this;
    }
}
