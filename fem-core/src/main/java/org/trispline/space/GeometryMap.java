package org.trispline.space;

import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.trispline.InputException;
import org.trispline.Point;
import org.trispline.ScalarField;
import org.trispline.mesh.Mesh;
import org.trispline.space.internal.map.Kinks;
import org.trispline.space.internal.map.SeamKinks;

/**
 * A map from a mesh to the physical domain, for {@link SplineSpace#mapped}. It is not tied to one mesh: each space
 * interpolates it anew. So a map that is polynomial or rational, up to the element's degree, on the triangles of a mesh
 * is the same on all its refinements.
 */
public final class GeometryMap {
    private final ScalarField x;
    private final ScalarField y;
    private final @Nullable ScalarField weight;

    private GeometryMap(ScalarField x, ScalarField y, @Nullable ScalarField weight) {
        this.x = x;
        this.y = y;
        this.weight = weight;
    }

    /** The map with these coordinate functions: formulas, lambdas or splines. */
    public static GeometryMap of(ScalarField x, ScalarField y) {
        return new GeometryMap(x, y, null);
    }

    /** The map (x, y) / weight. The basis functions are divided by the weight too. */
    public static GeometryMap rational(ScalarField x, ScalarField y, ScalarField weight) {
        return new GeometryMap(x, y, weight);
    }

    /** The map with one control point for each unknown of the space. */
    public static GeometryMap controlPoints(SplineSpace space, double[] x, double[] y) {
        return of(space.spline(x), space.spline(y));
    }

    /** The rational map with one control point and one weight for each unknown of a {@code c0} space. */
    public static GeometryMap controlPoints(SplineSpace space, double[] x, double[] y, double[] weights) {
        if (!space.gluing().equals(Element.C0)) {
            throw new InputException("The unknowns of a " + space.gluing() + " space are derivatives, which carry no"
                    + " weights: use its BSplines, a c0 space, or GeometryMap.rational with three splines.");
        }
        return weighted(space::spline, x, y, weights);
    }

    /** The map with one control point for each B-spline. */
    public static GeometryMap controlPoints(BSplines basis, double[] x, double[] y) {
        return of(basis.spline(x), basis.spline(y));
    }

    /** The rational map with one control point and one weight for each B-spline. */
    public static GeometryMap controlPoints(BSplines basis, double[] x, double[] y, double[] weights) {
        return weighted(basis::spline, x, y, weights);
    }

    private static GeometryMap weighted(Function<double[], Spline> spline, double[] x, double[] y, double[] weights) {
        Spline weight = spline.apply(weights);
        return rational(spline.apply(times(x, weights)), spline.apply(times(y, weights)), weight);
    }

    /** It keeps the number of coordinates, so that a wrong one is refused with the spline. */
    private static double[] times(double[] coordinates, double[] weights) {
        double[] products = coordinates.clone();
        for (int i = 0; i < Math.min(products.length, weights.length); i++) {
            products[i] *= weights[i];
        }
        return products;
    }

    /** The first coordinate, times the weight if there is one. */
    public ScalarField x() {
        return x;
    }

    /** The second coordinate, times the weight if there is one. */
    public ScalarField y() {
        return y;
    }

    public Optional<ScalarField> weight() {
        return Optional.ofNullable(weight);
    }

    /** A point of an inner mesh edge or a periodic seam across which the map is only C0, if there is one. */
    public Optional<Point> kink(Mesh mesh) {
        return Kinks.find(x, mesh)
                .or(() -> Kinks.find(y, mesh))
                .or(() -> weight().flatMap(w -> Kinks.find(w, mesh)))
                .or(() -> SeamKinks.find(this, mesh));
    }
}
