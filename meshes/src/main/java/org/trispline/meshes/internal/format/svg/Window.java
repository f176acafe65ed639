package org.trispline.meshes.internal.format.svg;

import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.geom.util.NoninvertibleTransformationException;
import org.trispline.Point;
import org.trispline.mesh.curve.Curve;
import org.trispline.mesh.curve.Span;

/**
 * A rectangle outside which nothing is shown: the page, an inner viewport or a clipping path.
 *
 * @param name what a message calls it
 * @param toOwn the map from the drawing's coordinates to those of {@code box}
 */
record Window(String name, Envelope box, AffineTransformation toOwn) {
    /** Exporters round a page that is fitted to its drawing by this share of its size. */
    private static final double ROUNDING = 2e-3;

    private static final int SAMPLES = 8;

    static Window of(String name, Envelope box, AffineTransformation toDrawing) {
        try {
            return new Window(name, box, toDrawing.getInverse());
        } catch (NoninvertibleTransformationException flattened) {
            return new Window(name, new Envelope(), toDrawing);
        }
    }

    static Envelope bounds(List<Curve> curves, AffineTransformation map) {
        Envelope bounds = new Envelope();
        for (Curve curve : curves) {
            for (Span span : curve.spans()) {
                int steps = span.isStraight() ? 1 : SAMPLES;
                for (int i = 0; i <= steps; i++) {
                    Point at = span.point((double) i / steps);
                    bounds.expandToInclude(map.transform(new Coordinate(at.x(), at.y()), new Coordinate()));
                }
            }
        }
        return bounds;
    }

    boolean showsAll(List<Curve> curves) {
        return grown(ROUNDING).covers(bounds(curves, toOwn));
    }

    boolean showsNone(List<Curve> curves) {
        return !showsAll(curves) && !grown(-ROUNDING).intersects(bounds(curves, toOwn));
    }

    /** Whether some curves reach to all four sides. */
    boolean isSpannedBy(List<Curve> curves) {
        return bounds(curves, toOwn).covers(grown(-5 * ROUNDING));
    }

    private Envelope grown(double share) {
        Envelope grown = box.copy();
        grown.expandBy(share * box.getWidth(), share * box.getHeight());
        return grown;
    }
}
