package org.trispline.meshes.internal.format.gismo;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;
import org.trispline.Point;
import org.trispline.Point3;
import org.trispline.mesh.curve.Curve;
import org.trispline.mesh.surface.NurbsSurface;
import org.trispline.meshes.internal.format.input.XmlElement;

/** A B-spline or NURBS curve or patch. The first index of a patch's control points runs fastest. */
final class GismoGeometry {
    /** A patch's sides by G+Smo's numbers, less one: where u is least and greatest, and then v. */
    static final List<String> SIDES = List.of("west", "east", "south", "north");

    /** A side shorter than this share of its patch has collapsed to a point. */
    private static final double COLLAPSED = 1e-10;

    private static final class Axis {
        final int degree;
        final double[] knots;

        Axis(int degree, double[] knots) {
            this.degree = degree;
            this.knots = knots;
        }

        int size() {
            return knots.length - degree - 1;
        }
    }

    final XmlElement element;
    final Envelope bounds = new Envelope();
    final DoubleSummaryStatistics heights = new DoubleSummaryStatistics();
    private final List<Axis> axes = new ArrayList<>();
    private final List<Point> controls = new ArrayList<>();
    private final List<Point3> inSpace = new ArrayList<>();
    private final double[] weights;

    GismoGeometry(XmlElement element) {
        this.element = element;
        if (element.children("transform").stream()
                .anyMatch(transform -> !transform.children().isEmpty())) {
            throw element.error("a <transform> is not applied. Write the geometry again with G+Smo, which applies it.");
        }
        XmlElement basis = element.child("Basis");
        addAxes(basis);
        if (axes.size() != (isPatch(element) ? 2 : 1)) {
            throw element.error(
                    "the geometry has " + axes.size() + " knot vectors. Give a patch two, and a curve one.");
        }
        long count = axes.stream().mapToLong(Axis::size).reduce(1, (a, b) -> a * b);
        XmlElement coefficients = element.child("coefs");
        int dimension = coefficients.count("geoDim", 2);
        if (dimension != 2 && dimension != 3) {
            throw coefficients.error("the control points have " + dimension + " coordinates. Give them 2 or 3.");
        }
        double[] listed = numbers(coefficients, count * dimension);
        boolean byCoordinate = coefficients.attribute("order").equals("coordinates");
        int stride = byCoordinate ? (int) count : 1;
        for (int point = 0; point < count; point++) {
            int i = byCoordinate ? point : point * dimension;
            controls.add(new Point(listed[i], listed[i + stride]));
            bounds.expandToInclude(listed[i], listed[i + stride]);
            inSpace.add(new Point3(listed[i], listed[i + stride], dimension == 3 ? listed[i + 2 * stride] : 0));
            heights.accept(inSpace.get(point).z());
        }
        weights = element.attribute("type").contains("Nurbs")
                ? numbers(basis.child("weights"), count)
                : controls.stream().mapToDouble(point -> 1).toArray();
    }

    static boolean isPatch(XmlElement geometry) {
        return geometry.attribute("type").matches("Tensor(BSpline|Nurbs)2");
    }

    static boolean isCurve(XmlElement geometry) {
        return geometry.attribute("type").matches("(BSpline|Nurbs)|Tensor(BSpline|Nurbs)1");
    }

    Curve curve() {
        return along(axes.get(0), 0, 1);
    }

    NurbsSurface surface() {
        Axis inU = axes.get(0);
        Axis inV = axes.get(1);
        return element.locating(() -> NurbsSurface.of(inU.degree, inU.knots, inV.degree, inV.knots, inSpace, weights));
    }

    /** Runs the way its parameter rises. Empty if it has collapsed. */
    Optional<Curve> side(int side) {
        Axis across = axes.get(side / 2);
        Axis axis = axes.get(1 - side / 2);
        double[] knots = across.knots;
        boolean last = side % 2 == 1;
        if (last ? knots[across.size()] != knots[knots.length - 2] : knots[1] != knots[across.degree]) {
            throw element.error("the patch's knots do not repeat at the ends. Export it with open knot vectors.");
        }
        int rowLength = axes.get(0).size();
        int stride = side < 2 ? rowLength : 1;
        int first = !last ? 0 : side < 2 ? rowLength - 1 : controls.size() - rowLength;
        boolean collapsed = IntStream.range(0, axis.size())
                .allMatch(i -> controls.get(first + i * stride).distance(controls.get(first))
                        <= COLLAPSED * bounds.getDiameter());
        return collapsed ? Optional.empty() : Optional.of(along(axis, first, stride));
    }

    private Curve along(Axis axis, int first, int stride) {
        int[] row = IntStream.range(0, axis.size()).map(i -> first + i * stride).toArray();
        return element.locating(() -> Curve.nurbs(
                axis.degree,
                axis.knots,
                Arrays.stream(row).mapToObj(controls::get).toList(),
                Arrays.stream(row).mapToDouble(i -> weights[i]).toArray()));
    }

    private void addAxes(XmlElement basis) {
        for (XmlElement vector : basis.children("KnotVector")) {
            Axis axis = new Axis(vector.count("degree", 0), vector.numbers());
            if (axis.degree < 1 || axis.size() <= axis.degree) {
                throw vector.error("the knots do not fit the degree " + axis.degree
                        + ". Give a degree p of 1 or more, and at least 2p + 2 knots.");
            }
            axes.add(axis);
        }
        // G+Smo takes the bases in this order, whatever their index says.
        basis.children("Basis").forEach(this::addAxes);
    }

    private static double[] numbers(XmlElement list, long expected) {
        if (!list.attribute("format").matches("(?i)|ascii")) {
            throw list.error(
                    "numbers in the format '" + list.attribute("format") + "' are not read. Export them as text.");
        }
        double[] numbers = list.numbers();
        if (numbers.length != expected) {
            throw list.error("<" + list.name() + "> has " + numbers.length + " numbers, and the knots call for "
                    + expected + ". Correct it, or export the file again.");
        }
        return numbers;
    }
}
