package org.trispline.engine.lower;

import java.util.Optional;
import java.util.stream.IntStream;
import org.trispline.mesh.surface.Surface;
import org.trispline.spline.Bernstein;

/** One thread's means to evaluate the symbols of a surface's derivatives, all at once. */
public final class SurfaceRows {
    private final Optional<Surface> surface;
    private final int order;
    private double[][] rows = new double[1][0];

    /** It serves those of the symbols that are the surface's. */
    public SurfaceRows(Optional<Surface> surface, int[] symbols) {
        order = IntStream.of(symbols)
                .filter(symbol -> Symbol.kind(symbol) == Symbol.Kind.SURFACE)
                .map(Symbol::order)
                .max()
                .orElse(0);
        this.surface = surface.filter(any -> order > 0);
    }

    public void moveTo(double[] x, double[] y, int count) {
        if (surface.isPresent()) {
            rows = rows[0].length < count ? new double[3 * Bernstein.count(order)][count] : rows;
            surface.get().jets(x, y, order, rows, count);
        }
    }

    /** The values until the next move. */
    public double[] row(int symbol) {
        return rows[3 * Symbol.jet(symbol) + Symbol.index(symbol)];
    }
}
