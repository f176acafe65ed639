package org.trispline.engine.estimate;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.trispline.engine.assemble.sum.DiscreteForm;
import org.trispline.engine.graph.Graph;
import org.trispline.engine.graph.Op;
import org.trispline.engine.lower.Lowering;
import org.trispline.engine.lower.Symbol;
import org.trispline.engine.lower.weak.Couplings;
import org.trispline.engine.lower.weak.LocalFrame;
import org.trispline.spline.Bernstein;

/**
 * How stiffly an operator answers the shortest waves that a triangle can hold, of wave number p/h. A residual divided by
 * that is an error. Reaction and convection count with diffusion, so the indicators hold in layers too.
 */
public final class LocalStiffness {
    private final DiscreteForm placed;
    private final Lowering lowering;
    private final Graph graph;
    private final Couplings ofValues;
    private final Map<List<Integer>, Integer> known = new HashMap<>();
    private final List<Couplings.Entry> jacobian;

    /** On a surface, the components that it takes are those along this frame. */
    public final LocalFrame frame;

    public LocalStiffness(DiscreteForm placed, int integrand) {
        this.placed = placed;
        lowering = placed.lowering;
        graph = lowering.graph;
        Couplings residual = placed.residual(integrand);
        Couplings plain = residual.derivative();
        frame = new LocalFrame(lowering, plain);
        Couplings local = frame.of(plain);
        jacobian = local.entries();
        ofValues = placed.form.hasRates() ? frame.of(residual.derivative(0)) : local;
    }

    private int coefficient(int component, int testJet, int trialJet) {
        return ofValues.between(
                Symbol.ofJet(Symbol.Kind.TEST, component, testJet),
                Symbol.ofJet(Symbol.Kind.VALUE, component, trialJet));
    }

    /** The node of p/h to a power. */
    public int waveNumber(int component, int power) {
        int degree = Math.max(1, placed.unknowns.space(component).element().degree());
        return graph.power(graph.divide(graph.constant(degree), lowering.node(Symbol.Kind.SIZE)), power);
    }

    /**
     * In the units of a coefficient between two derivatives of this order: a diffusion for 1, a rigidity for 2. A
     * multiplier takes what eliminating the other fields would give it. A number holds no waves, and has none.
     */
    public int of(int component, int order) {
        return known.computeIfAbsent(List.of(component, order), any -> strength(component, order));
    }

    private int strength(int component, int order) {
        if (lowering.isNumber(component)) {
            return graph.zero;
        }
        int sum = coupling(component, component, order);
        if (hasDerivatives(component)) {
            return sum;
        }
        int bare = graph.zero;
        for (int other = 0; other < lowering.componentCount(); other++) {
            int across = other == component ? graph.zero : coupling(component, other, order);
            int own = coupling(other, other, 0);
            int share = lowering.fields().get(lowering.fieldOf(other)).components();
            bare = graph.add(bare, across);
            if (own != graph.zero) {
                int eliminated = graph.divide(graph.multiply(across, coupling(other, component, 0)), own);
                sum = graph.add(sum, graph.scale(1.0 / share, eliminated));
            }
        }
        return sum != graph.zero ? sum : bare != graph.zero ? bare : graph.one;
    }

    /** Positive where a reaction makes waves, as in Helmholtz's equation: the square of their wave number over p/h. */
    public int waves(int component) {
        int reaction = graph.multiply(sign(component), coefficient(component, 0, 0));
        return hasDerivatives(component)
                        && !(graph.isConstant(reaction) && graph.node(reaction).value() >= 0)
                ? graph.divide(graph.apply(Op.MAX, graph.scale(-1, reaction), graph.zero), of(component, 0))
                : graph.zero;
    }

    /** The mean of the highest coefficients over that in their weakest direction; one if they are isotropic. */
    public int anisotropy(int component) {
        int order = placed.orderOfComponent(component);
        int first = Bernstein.index(order, 0);
        int inX = coefficient(component, first, first);
        int inY = coefficient(component, first + order, first + order);
        int mean = graph.scale(0.5, graph.add(graph.apply(Op.ABS, inX), graph.apply(Op.ABS, inY)));
        if (order == 0 || mean == graph.zero || isMembrane(component)) {
            return graph.one;
        }
        int difference = graph.subtract(inX, inY);
        int mixed = order > 1 ? graph.zero : graph.add(coefficient(component, 1, 2), coefficient(component, 2, 1));
        int weakest = graph.subtract(mean, graph.scale(0.5, graph.apply(Op.HYPOT, difference, mixed)));
        return graph.divide(mean, graph.apply(Op.ABS, weakest));
    }

    /** Whether a component belongs to a shell on a surface. */
    public boolean isOfShell(int component) {
        int field = lowering.fieldOf(component);
        return !lowering.metric.isPlane() && placed.order(field) == 2 && frame.isTangential(field);
    }

    /** A shell's tangential components have bending coefficients that are zero only to round-off. */
    private boolean isMembrane(int component) {
        return isOfShell(component) && component < lowering.firstComponent(lowering.fieldOf(component)) + 2;
    }

    private boolean hasDerivatives(int component) {
        return entries(component, component).stream()
                .anyMatch(entry -> Symbol.order(entry.test()) + Symbol.order(entry.trial()) > 0);
    }

    /** 1 if the highest derivatives stand as in a positive energy, and −1 if the form is written with the other sign. */
    private int sign(int component) {
        for (int order = isMembrane(component) ? 1 : Math.max(2, placed.orderOfComponent(component));
                order > 0;
                order--) {
            int jet = Bernstein.index(order, 0);
            int highest = coefficient(component, jet, jet);
            if (highest != graph.zero) {
                return graph.apply(Op.SIGN, highest);
            }
        }
        int unintegrated = coefficient(component, 0, Bernstein.index(2, 0));
        return unintegrated == graph.zero ? graph.one : graph.scale(-1, graph.apply(Op.SIGN, unintegrated));
    }

    /** A reaction of the wrong sign weakens an operator, and is left out. */
    private int coupling(int test, int trial, int order) {
        int sum = graph.zero;
        for (Couplings.Entry entry : entries(test, trial)) {
            int derivatives = Symbol.order(entry.test()) + Symbol.order(entry.trial());
            int size = graph.apply(Op.ABS, entry.node());
            if (test == trial && derivatives == 0 && hasDerivatives(test)) {
                size = graph.apply(Op.MAX, graph.multiply(sign(test), entry.node()), graph.zero);
            } else if (test == trial && derivatives > 0 && Symbol.order(entry.test()) == Symbol.order(entry.trial())) {
                boolean alongAnAxis = Symbol.jet(entry.test()) == Symbol.jet(entry.trial())
                        && Symbol.inX(entry.test()) * Symbol.inY(entry.test()) == 0;
                size = alongAnAxis ? graph.scale(0.5, size) : graph.zero;
            }
            sum = graph.add(sum, graph.multiply(size, waveNumber(test, derivatives - 2 * order)));
        }
        return sum;
    }

    private List<Couplings.Entry> entries(int test, int trial) {
        return jacobian.stream()
                .filter(entry -> Symbol.index(entry.test()) == test && Symbol.index(entry.trial()) == trial)
                .toList();
    }
}
