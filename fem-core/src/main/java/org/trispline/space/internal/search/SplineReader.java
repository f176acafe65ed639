package org.trispline.space.internal.search;

import org.jspecify.annotations.Nullable;
import org.trispline.engine.space.Location;
import org.trispline.engine.space.TriangleMap;
import org.trispline.space.internal.LocalSpline;
import org.trispline.spline.LocalBasis;
import org.trispline.spline.PieceJets;

/**
 * One thread's evaluator of a space's splines at physical points. Assembly asks for one node of many triangles, and
 * then for their next node. So it remembers where each point of a batch was found, and the pieces that it has met.
 */
public final class SplineReader {
    private static final int GUESSES = 512;
    private static final int KEPT = 4096;

    /** A guess serves if the point is in the box this many levels above it. */
    private static final int NEAR = 2;

    /** About KEPT over the golden ratio, which keeps apart the entries of splines that were made one after another. */
    private static final int SPREAD = 2531;

    /** The jet at the point that was last read. */
    public final double[] jet = new double[6];

    private final Locator locator;
    private final PointSearch search;
    private final PieceJets place;
    private final int[] guesses = new int[GUESSES];
    private final @Nullable Entry[] kept = new Entry[KEPT];
    private int last;

    private static final class Entry {
        final LocalSpline function;
        LocalBasis shapes;
        long spline;
        int slot = -1;

        Entry(LocalBasis shapes) {
            this.shapes = shapes;
            function = new LocalSpline(shapes.size());
        }
    }

    SplineReader(Locator locator) {
        this.locator = locator;
        search = new PointSearch(locator);
        place = new PieceJets(locator.space.element().degree());
    }

    /** Finds a point, which has this index in its batch, and says whether it lies in the domain. */
    public boolean moveTo(double x, double y, int index) {
        int guess = guesses[index % GUESSES];
        int level = Math.min(NEAR, locator.levelCount() - 1);
        if (!search.find(x, y, locator.holds(level, guess >> (Locator.BITS * level), x, y) ? guess : last)) {
            return false;
        }
        last = search.slot;
        guesses[index % GUESSES] = last;
        return true;
    }

    Location location() {
        return new Location(locator.space.numbering().triangle(search.slot), search.xi, search.eta);
    }

    /** Fills {@link #jet} at the point found, for the spline that has this serial number and these coefficients. */
    public void read(long spline, double[] coefficients, int order) {
        Entry entry = entry(spline, coefficients);
        place.moveTo(entry.shapes.split(), search.xi, search.eta);
        entry.function.jet(entry.shapes, place, order, jet, 0);
        if (order > 0 || (!locator.straight[last] && search.map(last).isRational())) {
            TriangleMap map = search.map(last);
            map.at(search.xi, search.eta);
            map.toPhysical(jet, order);
        }
    }

    private Entry entry(long spline, double[] coefficients) {
        int at = (last + (int) spline * SPREAD) & (KEPT - 1);
        Entry entry = kept[at];
        if (entry == null) {
            entry = new Entry(search.map(last).shapes());
            kept[at] = entry;
        }
        if (entry.slot != last || entry.spline != spline) {
            TriangleMap map = search.map(last);
            entry.function.load(map, coefficients);
            entry.shapes = map.shapes();
            entry.slot = last;
            entry.spline = spline;
        }
        return entry;
    }
}
