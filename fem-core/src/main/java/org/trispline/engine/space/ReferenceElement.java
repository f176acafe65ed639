package org.trispline.engine.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.LUDecomposition;
import org.trispline.InputException;
import org.trispline.space.Element;
import org.trispline.space.Gluing;
import org.trispline.spline.Bernstein;
import org.trispline.spline.LocalBasis;

/** The shape functions: the basis dual to a gluing's unknowns, taken in reference coordinates. */
final class ReferenceElement {
    private static final double ZERO = 1e-12;
    private static final int TRACE_SAMPLES = 64;

    final Layout layout;
    final LocalBasis shapes;
    /** For each unknown of an edge, the fraction of the side at which it is taken. */
    private final double[] fractions;

    private ReferenceElement(Layout layout, LocalBasis shapes, double[] fractions) {
        this.layout = layout;
        this.shapes = shapes;
        this.fractions = fractions;
    }

    static ReferenceElement of(Element element, Gluing gluing) {
        LocalBasis unshared = gluing.unshared().orElse(null);
        if (unshared != null) {
            return new ReferenceElement(Layout.unshared(unshared.size()), unshared, new double[0]);
        }
        return gluing.vertexOrder() == 0 ? sharingCoefficients(element) : sharingDerivatives(element, gluing);
    }

    /** Every shape function's derivative where an edge's unknown is taken, of these orders across and along it. */
    double[] edgeDerivatives(int side, int unknown, int across, int along) {
        return edgeDerivatives(shapes, side, fractions[unknown], across, along);
    }

    private static double[] edgeDerivatives(LocalBasis basis, int side, double fraction, int across, int along) {
        double[][] directions = new double[across + along][];
        Arrays.fill(directions, 0, across, ReferenceSides.across(side));
        Arrays.fill(directions, across, across + along, ReferenceSides.along(side));
        return basis.derivatives(ReferenceSides.xi(side, fraction), ReferenceSides.eta(side, fraction), directions);
    }

    private static ReferenceElement sharingCoefficients(Element element) {
        LocalBasis basis = element.basis();
        List<Integer> order = new ArrayList<>();
        for (int corner = 0; corner < 3; corner++) {
            order.addAll(nonZero(basis.values(ReferenceSides.xi(corner, 0), ReferenceSides.eta(corner, 0))));
            require(order.size() == corner + 1, element, "exactly one basis function must be non-zero at a vertex");
        }
        int perEdge = 0;
        for (int side = 0; side < 3; side++) {
            List<Integer> onSide = alongSide(basis, side);
            onSide.removeAll(order.subList(0, 3));
            require(side == 0 || onSide.size() == perEdge, element, "its edges have unequal numbers of functions");
            perEdge = onSide.size();
            order.addAll(onSide);
        }
        IntStream.range(0, basis.size()).filter(i -> !order.contains(i)).forEach(order::add);
        require(order.size() == basis.size(), element, "a function that is zero at the vertices touches two edges");
        double[][] permutation = order.stream().map(i -> unit(basis.size(), i)).toArray(double[][]::new);
        return new ReferenceElement(
                new Layout(0, new int[perEdge], basis.size()), basis.combine(permutation), new double[0]);
    }

    /** The functions that are not zero on a side, ordered by where their traces have their weight. */
    static List<Integer> alongSide(LocalBasis basis, int side) {
        double[] mass = new double[basis.size()];
        double[] moment = new double[basis.size()];
        for (int sample = 0; sample < TRACE_SAMPLES; sample++) {
            double fraction = (sample + 0.5) / TRACE_SAMPLES;
            double[] values = basis.values(ReferenceSides.xi(side, fraction), ReferenceSides.eta(side, fraction));
            for (int i = 0; i < values.length; i++) {
                mass[i] += Math.abs(values[i]);
                moment[i] += Math.abs(values[i]) * fraction;
            }
        }
        List<Integer> functions = new ArrayList<>(nonZero(mass));
        functions.sort(Comparator.comparingDouble(i -> moment[i] / mass[i]));
        return functions;
    }

    private static ReferenceElement sharingDerivatives(Element element, Gluing gluing) {
        LocalBasis basis = element.basis();
        int vertexOrder = gluing.vertexOrder();
        List<Integer> orders = new ArrayList<>();
        List<Double> fractions = new ArrayList<>();
        for (int order = 0; order <= gluing.edgeOrder(); order++) {
            int degree = basis.degree() - order;
            int fixedAtEachEnd = vertexOrder - order + 1;
            for (int i = fixedAtEachEnd; i <= degree - fixedAtEachEnd; i++) {
                orders.add(order);
                fractions.add(ReferenceSides.chebyshev(i, degree));
            }
        }
        List<double[]> functionals = new ArrayList<>();
        for (int corner = 0; corner < 3; corner++) {
            functionals.addAll(
                    List.of(basis.jets(ReferenceSides.xi(corner, 0), ReferenceSides.eta(corner, 0), vertexOrder)));
        }
        for (int side = 0; side < 3; side++) {
            for (int i = 0; i < orders.size(); i++) {
                functionals.add(edgeDerivatives(basis, side, fractions.get(i), orders.get(i), 0));
            }
        }
        addInterior(functionals, basis.size());
        require(
                functionals.size() == basis.size(),
                element,
                3 * (Bernstein.count(vertexOrder) + orders.size()) + " shared unknowns and the interior functions do"
                        + " not add up to its dimension");
        return new ReferenceElement(
                new Layout(
                        vertexOrder, orders.stream().mapToInt(Integer::intValue).toArray(), basis.size()),
                basis.combine(dual(functionals)),
                fractions.stream().mapToDouble(Double::doubleValue).toArray());
    }

    private static void addInterior(List<double[]> functionals, int size) {
        boolean[] shared = new boolean[size];
        functionals.forEach(functional -> nonZero(functional).forEach(i -> shared[i] = true));
        IntStream.range(0, size).filter(i -> !shared[i]).forEach(i -> functionals.add(unit(size, i)));
    }

    /** Rows are scaled alike first: high derivatives would otherwise win every pivot. */
    private static double[][] dual(List<double[]> functionals) {
        int size = functionals.size();
        double[][] scaled = new double[size][];
        double[][] right = new double[size][size];
        for (int i = 0; i < size; i++) {
            double scale = Math.scalb(1.0, -Math.getExponent(largest(functionals.get(i))));
            scaled[i] = Arrays.stream(functionals.get(i))
                    .map(value -> value * scale)
                    .toArray();
            right[i][i] = scale;
        }
        return new LUDecomposition(new Array2DRowRealMatrix(scaled, false))
                .getSolver()
                .solve(new Array2DRowRealMatrix(right, false))
                .transpose()
                .getData();
    }

    /** The positions of the entries that are more than round-off. */
    static List<Integer> nonZero(double[] values) {
        double threshold = ZERO * largest(values);
        return IntStream.range(0, values.length)
                .filter(i -> Math.abs(values[i]) > threshold)
                .boxed()
                .toList();
    }

    private static double largest(double[] values) {
        return Arrays.stream(values).map(Math::abs).max().orElse(0);
    }

    private static double[] unit(int size, int position) {
        double[] unit = new double[size];
        unit[position] = 1;
        return unit;
    }

    private static void require(boolean condition, Element element, String problem) {
        if (!condition) {
            throw new InputException("Element " + element.name() + " cannot be glued: " + problem
                    + ". See the conditions in the documentation of Gluing.");
        }
    }
}
