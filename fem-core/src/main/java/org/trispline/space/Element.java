package org.trispline.space;

import java.util.List;
import java.util.Optional;
import org.trispline.engine.space.GluedSpace;
import org.trispline.mesh.Mesh;
import org.trispline.rule.Form;
import org.trispline.rule.Rule;
import org.trispline.spline.LocalBasis;

/**
 * A local spline space and the ways to glue it across edges. The space must hold all polynomials of its degree and be
 * unchanged by the triangle's six symmetries. Implementations are immutable.
 */
public interface Element {
    /** The name of the gluing by shared coefficients, which every element of degree 1 or more offers. */
    String C0 = "c0";

    /** The name of the gluing that shares {@linkplain Gluing#none nothing}. */
    String DG = "dg";

    String name();

    /** A basis on the reference triangle. It is asked for often, so keep it. */
    LocalBasis basis();

    default int degree() {
        return basis().degree();
    }

    /** The names of the gluings on offer, the default first. */
    default List<String> gluings() {
        return List.of(C0);
    }

    /**
     * One of {@link #gluings} as it applies to this mesh.
     *
     * @throws org.trispline.InputException if the mesh does not allow it
     */
    default Gluing gluing(String name, Mesh mesh) {
        return Gluing.coefficients();
    }

    /**
     * Those of the {@link #gluings} that have {@link BSplines}, the default first. Their only unknowns must be a value and
     * a gradient at each vertex, and the ordinates of a value's shape function must be positive wherever those of the
     * gradient's are not zero. The control triangles follow from these ordinates.
     */
    default List<String> bSplineGluings() {
        return List.of();
    }

    /**
     * The element whose {@code dg} space is that of the divergences of this one's {@code c0} vectors, if the two make a stable
     * pair for incompressible flow on any mesh.
     */
    default Optional<Element> divergences() {
        return Optional.empty();
    }

    /** A stored symmetric rule that integrates the form over the whole split triangle. */
    default Optional<Rule> macroRule(Form form) {
        return Optional.empty();
    }

    /** The space with the default gluing, or with {@code c0} if the mesh has curved triangles. */
    default SplineSpace on(Mesh mesh) {
        return on(
                mesh, mesh.isCurved() && gluings().contains(C0) ? C0 : gluings().get(0));
    }

    /**
     * The space with the named gluing. On a curved mesh, one that shares derivatives is the space of the straight mesh,
     * whose pieces reach to the curves.
     *
     * @throws org.trispline.InputException if a curved edge is too bent for its triangle to do so
     */
    default SplineSpace on(Mesh mesh, String gluing) {
        return GluedSpace.glue(this, mesh, gluing);
    }
}
