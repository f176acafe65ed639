package org.trispline.space;

import java.util.Arrays;
import org.trispline.InputException;
import org.trispline.JetField;
import org.trispline.Point;
import org.trispline.engine.space.GluedSpace;
import org.trispline.engine.space.Location;
import org.trispline.engine.space.PieceIntegrals;
import org.trispline.engine.space.SplineValues;
import org.trispline.engine.space.Surroundings;
import org.trispline.engine.space.TriangleMap;
import org.trispline.space.internal.LocalSpline;
import org.trispline.spline.Bernstein;
import org.trispline.spline.PieceJets;

/** An immutable member of a {@link SplineSpace}. On a surface, its points and derivatives are in the mesh's coordinates. */
public final class Spline implements JetField {
    private final GluedSpace space;
    private final double[] coefficients;
    private final SplineValues values;

    private Spline(GluedSpace space, double[] coefficients) {
        this.space = space;
        this.coefficients = coefficients;
        values = new SplineValues(space, coefficients);
    }

    /** The spline with a copy of these coefficients, one for each unknown. */
    public static Spline of(SplineSpace space, double[] coefficients) {
        if (coefficients.length != space.size()) {
            throw new InputException("Got " + coefficients.length + " coefficients: give one for each of the space's "
                    + space.size() + " unknowns.");
        }
        return new Spline(GluedSpace.of(space), coefficients.clone());
    }

    public SplineSpace space() {
        return space;
    }

    /** A copy of the coefficients. */
    public double[] coefficients() {
        return coefficients.clone();
    }

    /** The value at a physical point, which must lie in the domain. Where the spline jumps, that of one side. */
    @Override
    public double at(double x, double y) {
        return values.at(x, y);
    }

    /** The same, but where the spline jumps, the mean over the directions around the point. */
    public double meanAt(double x, double y) {
        return space.continuity() != Continuity.DG
                ? at(x, y)
                : Surroundings.of(space, new Point(x, y), Surroundings.BESIDE).stream()
                        .mapToDouble(place -> on(place.triangle()).sample(place).value())
                        .average()
                        .orElseThrow();
    }

    @Override
    public void at(double[] x, double[] y, double[] out, int count) {
        values.at(x, y, out, count);
    }

    /** The jets at physical points, which must lie in the domain. */
    @Override
    public void jets(double[] x, double[] y, int order, double[][] out, int count) {
        values.jets(x, y, requireOrder(order, out), out, count, true);
    }

    /** As {@link #jets}, but a point outside the domain gets NaN. */
    public void jetsWhereDefined(double[] x, double[] y, int order, double[][] out, int count) {
        values.jets(x, y, requireOrder(order, out), out, count, false);
    }

    private static int requireOrder(int order, double[][] out) {
        if (order < 0 || order > 2 || out.length < Bernstein.count(order)) {
            throw new InputException("Cannot write jets of order " + order + " into " + out.length
                    + " rows: orders 0, 1 and 2 take 1, 3 and 6 rows.");
        }
        return order;
    }

    /** The value and derivatives at a physical point; on an edge, as one of the triangles there sees them. */
    public Sample sample(double x, double y) {
        Location place = space.locate(x, y);
        return on(place.triangle()).sample(place);
    }

    /** The value and physical derivatives at the {@link SplineSpace#point} with these reference coordinates. */
    public Sample sample(int triangle, double xi, double eta) {
        return on(triangle).sample(xi, eta);
    }

    /** The restriction to one triangle, which is quicker for many samples. */
    public Patch on(int triangle) {
        return new Patch(space, coefficients, triangle);
    }

    /** The integral over the domain. */
    public double integral() {
        return Arrays.stream(PieceIntegrals.byPiece(space, coefficients)).sum();
    }

    /** A spline on one triangle. Use it from one thread at a time. */
    public static final class Patch {
        private final GluedSpace space;
        private final double[] coefficients;
        private final TriangleMap map;
        private final LocalSpline function;
        private final PieceJets pieces;
        private final double[] jet = new double[6];

        private Patch(GluedSpace space, double[] coefficients, int triangle) {
            this.space = space;
            this.coefficients = coefficients;
            map = new TriangleMap(space);
            map.moveTo(triangle);
            function = new LocalSpline(space.localSize());
            function.load(map, coefficients);
            pieces = new PieceJets(space.element().degree());
        }

        /** The value and physical derivatives at reference coordinates. */
        public Sample sample(double xi, double eta) {
            Location place = space.place(map.triangle(), xi, eta);
            return (place.triangle() == map.triangle() ? this : new Patch(space, coefficients, place.triangle()))
                    .sample(place);
        }

        private Sample sample(Location place) {
            pieces.moveTo(map.shapes().split(), place.xi(), place.eta());
            function.jet(map.shapes(), pieces, 2, jet, 0);
            map.at(place.xi(), place.eta());
            map.toPhysical(jet, 2);
            return new Sample(map.x(), map.y(), jet[0], jet[1], jet[2], jet[3], jet[4], jet[5]);
        }
    }

    @Override
    public String toString() {
        return "Spline in " + space;
    }
}
