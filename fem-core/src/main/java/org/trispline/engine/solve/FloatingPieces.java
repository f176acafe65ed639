package org.trispline.engine.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.trispline.NumericalException;
import org.trispline.engine.assemble.point.State;
import org.trispline.engine.assemble.sum.Assembly;
import org.trispline.engine.constrain.elimination.CondensedMatrix;
import org.trispline.engine.lower.Lowering;
import org.trispline.engine.lower.Symbol;
import org.trispline.engine.lower.weak.Couplings;
import org.trispline.engine.lower.weak.SplitTerm;
import org.trispline.engine.lower.weak.Term;
import org.trispline.engine.support.Numbers;
import org.trispline.engine.support.Rows;
import org.trispline.linear.SparseMatrix;

/**
 * The constants and rigid motions that nothing holds on each connected piece, as under pure Neumann conditions, in a free
 * body, or in a pressure. Each is pinned at one unknown for the solve, and then taken out of the solution.
 */
final class FloatingPieces {
    /** The share of the load's size that may be out of balance. Curved triangles only approximate areas and lengths. */
    private static final double IMBALANCE = 1e-7;

    private static final double IMBALANCE_ON_CURVES = 1e-3;

    /** Fitted boundary values may let this share of their flow leak. */
    private static final double LEAK = 0.02;

    private final Discretisation discrete;
    private final List<Pin> pins = new ArrayList<>();

    /** A motion, the rotated unknown that holds it, and the work of the last load on it. */
    private static final class Pin {
        final FreeMotion motion;
        final int unknown;
        double excess;
        double tolerance;

        Pin(FreeMotion motion, int unknown) {
            this.motion = motion;
            this.unknown = unknown;
        }
    }

    /** None, as for a mass matrix. */
    FloatingPieces(Discretisation discrete) {
        this.discrete = discrete;
    }

    /** Finds and pins the motions that the matrix, and its transpose, take to zero. */
    FloatingPieces(Discretisation discrete, SparseMatrix matrix, State state) {
        this(discrete, discrete.placed.terms, List.of(matrix), state);
    }

    /** The same for those that several matrices of these terms all take to zero, as a stiffness and a mass. */
    FloatingPieces(Discretisation discrete, List<Assembly.Placed> terms, List<SparseMatrix> matrices, State state) {
        this(discrete);
        for (int field = 0; field < discrete.lowering.fields().size(); field++) {
            if (!discrete.lowering.fields().get(field).isNumber()) {
                pin(FreeMotion.of(discrete, field, terms, matrices, state));
            }
        }
    }

    /** Gaussian elimination picks values at vertices, far enough apart to hold all the motions together. */
    private void pin(List<FreeMotion> motions) {
        List<double[]> reduced = new ArrayList<>();
        int start = pins.size();
        for (FreeMotion motion : motions) {
            double[] rest = motion.rotated.clone();
            for (int i = 0; i < reduced.size(); i++) {
                int earlier = pins.get(start + i).unknown;
                if (rest[earlier] != 0) {
                    Rows.addScaled(-rest[earlier] / reduced.get(i)[earlier], reduced.get(i), rest);
                }
            }
            int[] values = IntStream.range(motion.kinds.first, motion.kinds.first + motion.kinds.components)
                    .flatMap(component -> Arrays.stream(discrete.unknowns.vertexValues(component)))
                    .toArray();
            double largest = Arrays.stream(values)
                    .mapToDouble(i -> Math.abs(rest[i]))
                    .max()
                    .orElseThrow();
            int unknown = Arrays.stream(values)
                    .filter(i -> Math.abs(rest[i]) >= largest / 2)
                    .min()
                    .orElseThrow();
            discrete.constraints.pin(unknown);
            pins.add(new Pin(motion, unknown));
            reduced.add(rest);
        }
    }

    /** Clears the pinned entries of a rotated vector. */
    void leaveFree(double[] rotated) {
        pins.forEach(pin -> rotated[pin.unknown] = 0);
    }

    /** Any load, less the evenly spread one that does its work on the free motions. Only {@link #checkBalance} objects. */
    double[] balanced(double[] load, CondensedMatrix eliminated, double[] fixedValues) {
        if (pins.isEmpty()) {
            return load;
        }
        double[] free = eliminated.freeLoad(load, fixedValues);
        double[] balanced = load.clone();

        for (Pin pin : pins) {
            FreeMotion motion = pin.motion;
            pin.excess = Rows.dot(motion.rotated, free);
            // A force across a motion leaves round-off along it, so all motions of the body share one size.
            double size = pins.stream()
                    .map(other -> other.motion)
                    .filter(other -> other.kinds == motion.kinds && other.piece == motion.piece)
                    .mapToDouble(other -> size(other.coefficients, load))
                    .sum();
            pin.tolerance = Math.max(
                    pin.tolerance, imbalance() * size + LEAK * eliminated.forcesOn(motion.rotated, fixedValues));
            Rows.addScaled(-pin.excess / motion.square(), motion.moments, balanced);
        }
        return balanced;
    }

    /**
     * Newton's method sees only changes of the fixed values, and none if its first guess has them. The residual of a
     * multiplier's equation is all round-off, which is small only beside the terms that cancel in it.
     */
    void allowLeak(CondensedMatrix eliminated, double[] fixedValues, double[] solution) {
        SparseMatrix matrix = eliminated.matrix;
        for (Pin pin : pins) {
            boolean multiplier = discrete.placed.form.isMultiplier(discrete.lowering.fieldOf(pin.motion.kinds.first));
            double terms = 0;
            for (int row = 0; multiplier && row < solution.length; row++) {
                for (int at = matrix.rowStarts()[row];
                        pin.motion.rotated[row] != 0 && row != pin.unknown && at < matrix.rowStarts()[row + 1];
                        at++) {
                    terms += Math.abs(
                            pin.motion.rotated[row] * matrix.values()[at] * solution[matrix.columnIndices()[at]]);
                }
            }
            pin.tolerance = Math.max(
                    pin.tolerance, imbalance() * terms + LEAK * eliminated.forcesOn(pin.motion.rotated, fixedValues));
        }
    }

    private double imbalance() {
        return discrete.unknowns.geometry().isCurved() || !discrete.lowering.metric.isPlane()
                ? IMBALANCE_ON_CURVES
                : IMBALANCE;
    }

    private static double size(double[] motion, double[] load) {
        double sum = 0;
        for (int i = 0; i < load.length; i++) {
            sum += Math.abs(motion[i] * load[i]);
        }
        return sum;
    }

    /** Refuses the last load if it did not balance. Better integrals tell an excess in the data from one that quadrature made. */
    void checkBalance(State state) {
        pins.forEach(pin -> NetInflow.requireNone(
                discrete, discrete.lowering.fieldOf(pin.motion.kinds.first), pin.motion.piece, state));
        List<Pin> doubtful = pins.stream()
                .filter(pin -> Math.abs(pin.excess) > pin.tolerance)
                .toList();
        if (doubtful.isEmpty()) {
            return;
        }
        List<Assembly.Placed> spread = discrete.conditions.terms.stream()
                .filter(one -> one.support().dimension() > 0)
                .toList();
        double[] usual = discrete.sum(spread, SplitTerm::data).vector(state);
        double[] rich = discrete.sum(
                        spread.stream()
                                .map(one -> new Assembly.Placed(one.term(), one.support(), true))
                                .toList(),
                        SplitTerm::data)
                .vector(state);
        for (Pin pin : doubtful) {
            double assembled = Rows.dot(pin.motion.coefficients, usual);
            if (isLeft(pin, Rows.dot(pin.motion.coefficients, rich) - assembled, 0)) {
                NetLoad net = new NetLoad(discrete.placed, pin.motion.piece, state);
                spread.forEach(one -> net.add(work(one.term(), pin.motion), one.support()));
                if (isLeft(pin, net.value() - assembled, net.error())) {
                    throw unbalanced(pin.motion, pin.excess - net.value() + assembled);
                }
            }
        }
    }

    /** Whether the rule's error leaves some of the excess unexplained. A stage in time may hold the loads of two instants. */
    private boolean isLeft(Pin pin, double byRule, double doubt) {
        double slack = discrete.placed.form.hasRates() ? 2 : 0.01;
        return Math.abs(pin.excess - byRule) > pin.tolerance + slack * Math.abs(byRule) + doubt;
    }

    /** The term's data, with the motion as the test function. */
    private int work(Term term, FreeMotion motion) {
        Lowering lowering = discrete.lowering;
        int sum = lowering.graph.zero;
        for (Couplings.Entry entry : discrete.parts(term).data().entries()) {
            int test = lowering.derivative(motion.kinds.node(motion.weights, Symbol.index(entry.test())), entry.test());
            sum = lowering.graph.add(sum, lowering.graph.multiply(entry.node(), test));
        }
        return sum;
    }

    private NumericalException unbalanced(FreeMotion motion, double excess) {
        String name = discrete.lowering
                .fields()
                .get(discrete.lowering.fieldOf(motion.kinds.first))
                .name();
        String cause = motion.rotates()
                ? "nothing keeps " + name + " from rotating, and the moments of its loads do not balance"
                : (motion.kinds.components == 1
                                ? "nothing fixes the level of " + name + ", and its sources and boundary fluxes"
                                : "nothing keeps " + name + " from sliding, and its loads in that direction")
                        + " add up to " + Numbers.rounded(Math.abs(excess) / motion.kinds.shift(motion.weights), 3)
                        + " in size, not 0";
        return new NumericalException("The equation has no solution"
                + UnsupportedPieces.describe(discrete.unknowns.geometry(), motion.piece, " on the piece at ") + ": "
                + cause
                + ". Balance the data, or hold " + name + " along an edge.");
    }

    /** Leaves none of each free motion in the solution, or as much as the known solution has. */
    void centre(double[] solution, State state) {
        if (pins.isEmpty()) {
            return;
        }
        double[] known = FreeMotion.moments(
                discrete,
                component -> pins.stream().anyMatch(pin -> pin.motion.kinds.holds(component))
                        ? discrete.placed.form.value(true, component).orElse(discrete.lowering.graph.zero)
                        : discrete.lowering.graph.zero,
                state);
        remove(solution);
        for (Pin pin : pins) {
            FreeMotion motion = pin.motion;
            Rows.addScaled(Rows.dot(motion.coefficients, known) / motion.square(), motion.coefficients, solution);
        }
    }

    /** Takes the free motions out of a function. */
    void remove(double[] function) {
        pins.forEach(pin -> Rows.addScaled(-pin.motion.share(function), pin.motion.coefficients, function));
    }
}
