package org.trispline.space.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.trispline.ScalarField;
import org.trispline.engine.space.GluedSpace;
import org.trispline.engine.space.Layout;
import org.trispline.engine.space.ReferenceSides;
import org.trispline.engine.space.Tables;
import org.trispline.engine.space.Tabulation;
import org.trispline.engine.space.TriangleMap;
import org.trispline.engine.support.Parallel;
import org.trispline.engine.support.Rows;
import org.trispline.space.Spline;
import org.trispline.spline.LocalBasis;

/**
 * A local projection that needs values only. The {@link DerivativeUnknowns} come first. Then vertex values, edge traces
 * and interiors are fitted in turn, each to its own points, and each by the first triangle that has it.
 */
public final class Interpolation {
    private final GluedSpace space;
    private final ScalarField field;
    private final Layout layout;
    private final double[] result;

    private Interpolation(GluedSpace space, ScalarField field, double[] start) {
        this.space = space;
        this.field = field;
        layout = space.layout();
        result = start;
    }

    public static double[] coefficients(GluedSpace space, ScalarField field) {
        if (field instanceof Spline spline && spline.space().equals(space)) {
            return spline.coefficients();
        }
        if (field.constantValue().isPresent() && !space.hasPatches() && !space.isRational(0)) {
            return new Interpolation(space, field, new double[space.size()]).repeatFirstTriangle();
        }
        double[] start = space.layout().vertexOrder() > 0 || space.hasOwnNodes()
                ? DerivativeUnknowns.of(space, field)
                : new double[space.size()];
        Interpolation interpolation = new Interpolation(space, field, start);
        interpolation.fitInTurn(space.mesh().triangleCount(), true);
        return interpolation.result;
    }

    /** A constant has the same unknowns on every triangle. */
    private double[] repeatFirstTriangle() {
        fitInTurn(1, false);
        int[] unknowns = new int[layout.size()];
        space.unknowns(space.numbering().triangle(0), unknowns);
        double[] first =
                Arrays.stream(unknowns).mapToDouble(unknown -> result[unknown]).toArray();
        for (int triangle = 0; triangle < space.mesh().triangleCount(); triangle++) {
            space.unknowns(triangle, unknowns);
            for (int i = 0; i < unknowns.length; i++) {
                result[unknowns[i]] = first[i];
            }
        }
        return result;
    }

    /**
     * Triangles with their own splits have unknowns at vertices only, so these fits serve them too. The chord of a
     * curved boundary edge may lie outside the domain; {@code withinDomain} leaves its trace as its triangle fitted it.
     */
    private void fitInTurn(int slots, boolean withinDomain) {
        LocalBasis shapes = space.shapes(0);
        if (layout.perVertex() > 0) {
            List<Fit> corners = IntStream.range(0, 3)
                    .mapToObj(corner -> new Fit(onSide(shapes, corner, 0), layout.vertexStart(corner), 1, true))
                    .toList();
            correct(corners, firstToMeet(corners, slots, false), null);
        }
        if (layout.countUpTo(0) > 0) {
            double[] fractions = IntStream.range(1, 2 * shapes.degree() + 2)
                    .mapToDouble(i -> ReferenceSides.chebyshev(i, 2 * shapes.degree() + 2))
                    .toArray();
            List<Fit> traces = IntStream.range(0, 3)
                    .mapToObj(side ->
                            new Fit(onSide(shapes, side, fractions), layout.edgeStart(side), layout.countUpTo(0), true))
                    .toList();
            correct(traces, firstToMeet(traces, slots, withinDomain), null);
        }
        int inside = layout.edgeStart(3);
        if (inside < layout.size()) {
            // A function that may jump is read inside the pieces only.
            Tables lattice = layout.perVertex() == 0
                    ? Lattice.inside(space, shapes.degree() + 1)
                    : Lattice.of(space, 0, shapes.degree() + 1, 0);
            List<Fit> interior = List.of(new Fit(lattice.typical(), inside, layout.size() - inside, true));
            correct(interior, firstToMeet(interior, slots, false), lattice);
        }
    }

    /** By slot, a bit for each fit whose unknowns no earlier slot has. */
    private byte[] firstToMeet(List<Fit> fits, int slots, boolean skipChords) {
        byte[] duties = new byte[slots];
        boolean[] met = new boolean[result.length];
        int[] unknowns = new int[layout.size()];
        for (int slot = 0; slot < slots; slot++) {
            int triangle = space.numbering().triangle(slot);
            space.unknowns(triangle, unknowns);
            for (int i = 0; i < fits.size(); i++) {
                Fit fit = fits.get(i);
                int lowest = Math.min(unknowns[fit.first], unknowns[fit.first + fit.count - 1]);
                if (!met[lowest] && !(skipChords && isBoundaryChord(triangle, i))) {
                    met[lowest] = true;
                    duties[slot] |= (byte) (1 << i);
                }
            }
        }
        return duties;
    }

    private boolean isBoundaryChord(int triangle, int side) {
        return space.reachesCurve(triangle, side)
                && space.mesh().isBoundary(space.mesh().edge(triangle, side));
    }

    /** Each fit reads the unknowns as they were before this round, so that threads cannot change a bit. */
    private void correct(List<Fit> fits, byte[] duties, @Nullable Tables ownPoints) {
        double[] before = result.clone();
        Tabulation sized = fits.get(0).table;
        Parallel.ranges(duties.length, 512, () -> {
            FieldSampler sampler = new FieldSampler(space, field, sized.points());
            TriangleMap map = sampler.map;
            double[] local = new double[layout.size()];
            double[] present = new double[sized.length()];
            double[] change = new double[layout.size()];
            return (from, to) -> {
                for (int slot = from; slot < to; slot++) {
                    if (duties[slot] != 0) {
                        map.moveTo(space.numbering().triangle(slot));
                        map.gather(before, local);
                    }
                    for (int i = 0; i < fits.size(); i++) {
                        if ((duties[slot] >> i & 1) != 0) {
                            Fit fit = ownPoints == null
                                    ? fits.get(i)
                                    : fits.get(i).on(ownPoints.of(map));
                            fit.table.evaluate(local, present);
                            correct(fit, sampler, present, change);
                        }
                    }
                }
            };
        });
    }

    private void correct(Fit fit, FieldSampler sampler, double[] present, double[] change) {
        double[] residual = sampler.sample(fit.table);
        Rows.addScaled(-1, present, residual);
        fit.solve(residual, change);
        for (int i = 0; i < fit.count; i++) {
            result[sampler.map.unknowns()[fit.first + i]] += change[i];
        }
    }

    private Tabulation onSide(LocalBasis shapes, int side, double... fractions) {
        return Tabulation.onSide(shapes, space.isMapped() ? 1 : 0, side, fractions, new double[fractions.length]);
    }
}
