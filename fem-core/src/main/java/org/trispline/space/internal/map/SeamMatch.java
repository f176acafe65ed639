package org.trispline.space.internal.map;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.trispline.engine.space.GluedSpace;
import org.trispline.engine.space.Layout;
import org.trispline.engine.space.TriangleMap;
import org.trispline.mesh.Mesh;
import org.trispline.mesh.Seam;
import org.trispline.spline.Bernstein;

/**
 * Makes an interpolated map as smooth across a periodic seam as across an inner edge. Each side has fitted its
 * derivatives to its own triangles, so the two are averaged, in the rigid motion that relates the sides' images.
 */
public final class SeamMatch {
    /** Sides whose vertices miss a rigid motion by more than this share of their size are left as they are. */
    private static final double RIGID = 1e-5;

    private final Mesh mesh;
    private final Layout layout;
    private final List<double[]> controls;
    private final Seam seam;
    private final TriangleMap from;
    private final TriangleMap to;
    private int fromSide;
    private int toSide;
    private Complex turn = Complex.ONE;
    private Complex shift = Complex.ZERO;

    private SeamMatch(GluedSpace space, List<double[]> controls, Seam seam) {
        mesh = space.mesh();
        layout = space.layout();
        this.controls = controls;
        this.seam = seam;
        from = new TriangleMap(space);
        to = new TriangleMap(space);
    }

    /** Changes the coefficients, in a space that shares derivatives, of a map that has no {@link SeamKinks}. */
    public static void apply(GluedSpace space, List<double[]> controls) {
        for (Seam seam : space.mesh().seams()) {
            SeamMatch match = new SeamMatch(space, controls, seam);
            if (match.findMotion()) {
                IntStream.range(0, seam.size()).forEach(match::join);
            }
        }
    }

    private void moveTo(int pair) {
        from.moveTo(mesh.edgeTriangle(seam.fromEdge(pair), 0));
        to.moveTo(mesh.edgeTriangle(seam.toEdge(pair), 0));
        fromSide = mesh.side(from.triangle(), seam.fromEdge(pair));
        toSide = mesh.side(to.triangle(), seam.toEdge(pair));
    }

    /** Takes the motion from two vertices far apart, and says whether it carries all the others. */
    private boolean findMotion() {
        List<Complex> here = new ArrayList<>();
        List<Complex> there = new ArrayList<>();
        for (int pair = 0; pair < seam.size(); pair++) {
            moveTo(pair);
            for (int end = 0; end < 2; end++) {
                here.add(image(from.unknowns()[layout.vertexStart((fromSide + end) % 3)]));
                there.add(image(to.unknowns()[layout.vertexStart((toSide + 1 - end) % 3)]));
            }
        }
        int far = IntStream.range(0, here.size())
                .boxed()
                .max(Comparator.comparingDouble(
                        i -> here.get(i).subtract(here.get(0)).abs()))
                .orElseThrow();
        Complex span = here.get(far).subtract(here.get(0));
        turn = there.get(far).subtract(there.get(0)).divide(span);
        shift = there.get(0).subtract(turn.multiply(here.get(0)));
        return Math.abs(turn.abs() - 1) <= RIGID
                && IntStream.range(0, here.size())
                        .allMatch(i -> turn.multiply(here.get(i))
                                        .add(shift)
                                        .subtract(there.get(i))
                                        .abs()
                                <= RIGID * span.abs());
    }

    private void join(int pair) {
        moveTo(pair);
        // Under a seam that turns, partial derivatives do not pair up; a formula's are exact, and need no average.
        for (int end = 0; end < 2 && seam.cos() == 1; end++) {
            joinVertex((fromSide + end) % 3, (toSide + 1 - end) % 3);
        }
        boolean sameNormal =
                seam.image(mesh.edgeVertex(seam.fromEdge(pair), 0)) == mesh.edgeVertex(seam.toEdge(pair), 0);
        for (int order = 0, first = 0; first < layout.perEdge(); first = layout.countUpTo(order++)) {
            int last = layout.countUpTo(order) - 1;
            for (int i = first; i <= last; i++) {
                average(
                        layout.edgeStart(fromSide) + i,
                        layout.edgeStart(toSide) + first + last - i,
                        sameNormal || order % 2 == 0 ? 1 : -1,
                        order);
            }
        }
    }

    private void joinVertex(int fromCorner, int toCorner) {
        double ratio = to.vertexSize(toCorner) / from.vertexSize(fromCorner);
        for (int order = 1; order <= layout.vertexOrder(); order++) {
            for (int component = Bernstein.index(order, 0); component < Bernstein.count(order); component++) {
                average(
                        layout.vertexStart(fromCorner) + component,
                        layout.vertexStart(toCorner) + component,
                        Math.pow(ratio, order),
                        order);
            }
        }
    }

    /** The second local unknown should be {@code factor} times the first, carried by the motion. */
    private void average(int fromLocal, int toLocal, double factor, int order) {
        int first = from.unknowns()[fromLocal];
        int second = to.unknowns()[toLocal];
        double weight = order == 0 ? 1 : 0;
        Complex back = numerator(second)
                .subtract(shift.multiply(controls.size() == 3 ? controls.get(2)[second] : weight))
                .divide(turn.multiply(factor));
        Complex mean = numerator(first).add(back).divide(2);
        if (controls.size() == 3) {
            double[] weights = controls.get(2);
            weights[first] = (weights[first] + weights[second] / factor) / 2;
            weights[second] = factor * weights[first];
            weight = weights[second];
        }
        set(first, mean);
        set(second, mean.multiply(turn).multiply(factor).add(shift.multiply(weight)));
    }

    private Complex image(int unknown) {
        return numerator(unknown).divide(controls.size() == 3 ? controls.get(2)[unknown] : 1);
    }

    private Complex numerator(int unknown) {
        return new Complex(controls.get(0)[unknown], controls.get(1)[unknown]);
    }

    private void set(int unknown, Complex value) {
        controls.get(0)[unknown] = value.getReal();
        controls.get(1)[unknown] = value.getImaginary();
    }
}
