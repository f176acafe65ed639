package org.trispline.engine.solve;

import java.util.Arrays;
import org.trispline.InputException;
import org.trispline.Point;
import org.trispline.engine.assemble.global.BSplineChange;
import org.trispline.engine.assemble.global.Unknowns;
import org.trispline.engine.assemble.point.State;
import org.trispline.engine.lower.Symbol;
import org.trispline.engine.lower.weak.Couplings;
import org.trispline.engine.space.GluedSpace;
import org.trispline.formula.Formula;
import org.trispline.linear.SparseMatrix;
import org.trispline.space.Element;
import org.trispline.space.Elements;

/**
 * The diagonal matrix that acts on a constant as the mass does. It needs the integrals of single splines only, which are a
 * load. So under a constant density on straight, uniformly split triangles its rule is the symmetric one of the element's
 * degree, which Eddargani, Manni and Speleers prove exact.
 */
public final class LumpedMass {
    /** Non-negative functions have a lumped mass no less than the diagonal of the full one. Far less is round-off. */
    private static final double LEAST_SHARE = 1e-9;

    private final Discretisation discrete;
    private final Unknowns unknowns;

    private LumpedMass(Discretisation discrete) {
        this.discrete = discrete;
        unknowns = discrete.unknowns;
    }

    /** The diagonal that lumps {@code mass}, which is that of the B-splines or of the spaces' own unknowns. */
    public static double[] of(Discretisation discrete, SparseMatrix mass, BSplineChange change) {
        LumpedMass lumping = new LumpedMass(discrete);
        double[] lumped = change.isNone() ? lumping.own() : change.load(lumping.integrals());
        for (int unknown = 0; unknown < lumped.length; unknown++) {
            if (!(lumped[unknown] > LEAST_SHARE * Math.abs(mass.get(unknown, unknown)))) {
                throw lumping.notPositive(unknown);
            }
        }
        return lumped;
    }

    /** Functions that are divided by a weight do not sum to one, so the constant has other coefficients. */
    private double[] own() {
        unknowns.spaces().forEach(LumpedMass::requireNoDerivatives);
        double[] constant = new double[unknowns.size()];
        for (int component = 0; component < unknowns.componentCount(); component++) {
            unknowns.add(
                    component,
                    unknowns.space(component).interpolate(Formula.constant(1)).coefficients(),
                    constant);
        }
        double[] lumped = integrals();
        Arrays.setAll(lumped, i -> constant[i] == 0 ? 0 : lumped[i] / constant[i]);
        return lumped;
    }

    private static void requireNoDerivatives(GluedSpace space) {
        if (space.layout().vertexOrder() > 0) {
            String bSplines = space.element().bSplineGluings().contains(space.gluing())
                    ? "the basis bspline, or "
                    : Elements.withBSplines()
                            .map(element -> "element " + element.name() + " in the basis bspline, or ")
                            .orElse("");
            throw new InputException("The unknowns of " + space.element().name() + " " + space.gluing()
                    + " include derivatives, whose row sums are no masses. Use " + bSplines + "continuity " + Element.C0
                    + ".");
        }
    }

    private double[] integrals() {
        return new SteadySolver(discrete).sumOfMass(LumpedMass::onConstant).vector(State.steady());
    }

    private static Couplings.Entry onConstant(Couplings.Entry entry) {
        boolean derivatives = Symbol.order(entry.test()) + Symbol.order(entry.trial()) > 0;
        if (derivatives || Symbol.index(entry.test()) != Symbol.index(entry.trial())) {
            throw new InputException("The mass " + (derivatives ? "holds derivatives" : "couples components")
                    + ", which a diagonal matrix would lose. Use the full mass matrix, or a mass in which each"
                    + " component meets only its own test function.");
        }
        return new Couplings.Entry(entry.test(), Symbol.NONE, entry.node());
    }

    private InputException notPositive(int unknown) {
        double[] positions = unknowns.positions();
        return new InputException("The lumped mass is not positive near the mesh's point "
                + new Point(positions[2 * unknown], positions[2 * unknown + 1])
                + ". Give every field a positive weight in the mass, which is the reaction if there is one, and an element"
                + " whose functions are non-negative; or use the full mass matrix.");
    }
}
