package org.trispline.ps;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.trispline.InputException;
import org.trispline.Point;
import org.trispline.mesh.Mesh;
import org.trispline.rule.Form;
import org.trispline.rule.Rule;
import org.trispline.rule.Rules;
import org.trispline.space.Continuity;
import org.trispline.space.Element;
import org.trispline.space.Elements;
import org.trispline.space.Gluing;
import org.trispline.spline.LocalBasis;
import org.trispline.spline.SimplexSpline;

/**
 * The Powell–Sabin element of order r. Its default gluing, {@code hermite}, is C1 on aligned meshes and C0 on others.
 * There, {@code c1} takes the incentre split for r = 1 and is refused for higher r.
 */
public final class PowellSabin implements Element {
    private static final Map<Integer, PowellSabin> BUILT = new ConcurrentHashMap<>();

    private final int r;
    private final LocalBasis basis;

    private PowellSabin(int r) {
        this.r = r;
        this.basis = LocalBasis.of(PowellSabinBasis.partitionOfUnity(r));
    }

    /** The element of degree 2r, for r from 1 to 8. */
    public static PowellSabin of(int r) {
        return BUILT.computeIfAbsent(Elements.requireOrder(new PowellSabinFamily(), r), PowellSabin::new);
    }

    /** The simplex splines behind {@link #basis}, in its order; there, the last six are scaled by 1/2. */
    public List<SimplexSpline> simplexSplines() {
        return List.copyOf(PowellSabinBasis.simplexSplines(r));
    }

    @Override
    public String name() {
        return "ps" + r;
    }

    @Override
    public LocalBasis basis() {
        return basis;
    }

    @Override
    public List<String> gluings() {
        return List.of("hermite", C0, "c1");
    }

    @Override
    public List<String> bSplineGluings() {
        return r == 1 ? List.of("hermite", "c1") : List.of();
    }

    @Override
    public Gluing gluing(String name, Mesh mesh) {
        if (name.equals(C0)) {
            return Gluing.coefficients();
        }
        Optional<Point> misaligned = Alignment.firstMisalignedEdge(mesh);
        if (misaligned.isEmpty() || name.equals("hermite")) {
            return Gluing.derivatives(r, 0, misaligned.isEmpty() ? Continuity.C1 : Continuity.C0);
        }
        if (r > 1) {
            throw new InputException(name() + " is C1 only on aligned meshes, but the edge midpoint "
                    + misaligned.get() + " is off the line between its neighbours' barycentres. For C1 on this mesh"
                    + " use ps1 or a Clough-Tocher element (ct1, ct2, ...); for C0 use continuity hermite or c0.");
        }
        return Gluing.ownSplits(1, new IncentreSplit(mesh)::basis, Continuity.C1);
    }

    @Override
    public Optional<Rule> macroRule(Form form) {
        return Rules.resource(PowellSabin.class, name() + "-" + form.label() + ".rule");
    }

    @Override
    public String toString() {
        return name();
    }
}
