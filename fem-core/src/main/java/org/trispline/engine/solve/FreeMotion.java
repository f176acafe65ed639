package org.trispline.engine.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.trispline.engine.assemble.global.Unknowns;
import org.trispline.engine.assemble.point.IntegrationDomain;
import org.trispline.engine.assemble.point.State;
import org.trispline.engine.assemble.sum.Assembly;
import org.trispline.engine.constrain.elimination.AffineConstraints;
import org.trispline.engine.lower.Lowering;
import org.trispline.engine.lower.Symbol;
import org.trispline.engine.lower.weak.SplitTerm;
import org.trispline.engine.lower.weak.Term;
import org.trispline.engine.support.Rows;
import org.trispline.linear.SparseMatrix;
import org.trispline.mesh.Mesh;
import org.trispline.space.Spline;

/** A rigid motion of one field on one connected piece, in the unknowns of the system. */
final class FreeMotion {
    private static final double ROUND_OFF = 1e-9;

    /** On curved triangles, a rule leaves its own error in an integral that should vanish. */
    private static final double ON_CURVES = 1e-4;
    /** On coarse ones, a constant pressure leaves this share of a row. At an open edge it leaves most of it. */
    private static final double UNDER_A_MULTIPLIER = 0.02;

    final RigidBodyModes kinds;
    final int piece;
    final double[] weights;
    final double[] coefficients;

    /** The coefficients in the rotated unknowns. */
    final double[] rotated;

    /** Its integrals against the basis. */
    final double[] moments;

    private FreeMotion(RigidBodyModes kinds, int piece, double[] weights, int size) {
        this.kinds = kinds;
        this.piece = piece;
        this.weights = weights;
        coefficients = new double[size];
        rotated = new double[size];
        moments = new double[size];
    }

    /** The motions of a field that these matrices and their transposes take to zero, at right angles to each other in L2. */
    static List<FreeMotion> of(
            Discretisation discrete, int field, List<Assembly.Placed> terms, List<SparseMatrix> matrices, State state) {
        RigidBodyModes kinds = new RigidBodyModes(discrete, field);
        Map<Integer, List<double[]>> candidates = kinds.free(terms, state);
        candidates.values().removeIf(List::isEmpty);
        if (candidates.isEmpty()) {
            return List.of();
        }
        List<FreeMotion> units = kinds.units(unit -> true).stream()
                .map(weights -> everywhere(discrete, kinds, weights))
                .toList();
        int[] pieceOf = pieces(discrete.unknowns, kinds);
        List<FreeMotion> found = new ArrayList<>();
        candidates.forEach((piece, motions) -> {
            List<FreeMotion> own = new ArrayList<>();
            for (double[] weights : periodic(discrete, motions, units, pieceOf, piece)) {
                FreeMotion motion = new FreeMotion(kinds, piece, new double[weights.length], pieceOf.length);
                IntStream.range(0, weights.length).forEach(unit -> motion.add(weights[unit], units.get(unit)));
                motion.restrict(discrete.constraints, pieceOf);
                if (motion.isApproximate(discrete)) {
                    motion.conform(discrete);
                }
                if ((motion.isApproximate(discrete) && motion.rotates())
                        || matrices.stream().allMatch(matrix -> motion.isNull(matrix, discrete))) {
                    own.forEach(other -> motion.add(-other.share(motion.coefficients), other));
                    own.add(motion);
                }
            }
            found.addAll(own);
        });
        return found;
    }

    private static FreeMotion everywhere(Discretisation discrete, RigidBodyModes kinds, double[] weights) {
        Lowering lowering = discrete.lowering;
        FreeMotion motion = new FreeMotion(kinds, 0, weights, discrete.unknowns.size());
        for (int component = kinds.first; component < kinds.first + kinds.components; component++) {
            int node = kinds.node(weights, component);
            if (node != lowering.graph.zero) {
                Spline spline = discrete.unknowns.space(component).interpolate(kinds.formula(weights, component));
                discrete.unknowns.add(component, spline.coefficients(), motion.coefficients);
            }
        }
        Rows.addScaled(1, moments(discrete, one -> kinds.node(weights, one), State.steady()), motion.moments);
        Rows.addScaled(1, motion.coefficients, motion.rotated);
        discrete.constraints.rotate(motion.rotated, false);
        return motion;
    }

    /** The integrals against the basis of a function that is given by component. */
    static double[] moments(Discretisation discrete, IntUnaryOperator function, State state) {
        Lowering lowering = discrete.lowering;
        int node = IntStream.range(0, lowering.componentCount())
                .map(one -> lowering.graph.multiply(function.applyAsInt(one), lowering.input(Symbol.Kind.TEST, one)))
                .reduce(lowering.graph.zero, lowering.graph::add);
        Term term = discrete.placed.terms.get(0).term().with(lowering.graph.multiply(lowering.metric.area(), node));
        return discrete.assembly
                .sum(
                        List.of(new Assembly.Placed(term, IntegrationDomain.DOMAIN, true)),
                        one -> SplitTerm.residual(one, lowering))
                .vector(state);
    }

    /** The piece of each of the field's unknowns. */
    private static int[] pieces(Unknowns unknowns, RigidBodyModes kinds) {
        int[] pieceOf = new int[unknowns.size()];
        Mesh mesh = unknowns.mesh();
        for (int triangle = 0; mesh.pieceCount() > 1 && triangle < mesh.triangleCount(); triangle++) {
            for (int component = kinds.first; component < kinds.first + kinds.components; component++) {
                for (int unknown : unknowns.unknowns(component, triangle)) {
                    pieceOf[unknown] = mesh.piece(triangle);
                }
            }
        }
        return pieceOf;
    }

    /** The combinations that the seams allow: no rotation across a shift, and only that about its centre across a turn. */
    private static List<double[]> periodic(
            Discretisation discrete, List<double[]> motions, List<FreeMotion> units, int[] pieceOf, int piece) {
        if (discrete.unknowns.mesh().seams().isEmpty() || units.get(0).isApproximate(discrete)) {
            return motions;
        }
        double[][] gram = new double[units.size()][units.size()];
        for (int unknown : discrete.constraints.fixedUnknowns()) {
            double[] row =
                    units.stream().mapToDouble(unit -> unit.rotated[unknown]).toArray();
            for (int i = 0; i < row.length && pieceOf[unknown] == piece; i++) {
                Rows.addScaled(row[i], row, gram[i]);
            }
        }
        return RigidBodyModes.kernel(motions, gram, 1e-13 * Math.max(1, RigidBodyModes.trace(gram)));
    }

    private void add(double factor, FreeMotion other) {
        Rows.addScaled(factor, other.weights, weights);
        Rows.addScaled(factor, other.coefficients, coefficients);
        Rows.addScaled(factor, other.rotated, rotated);
        Rows.addScaled(factor, other.moments, moments);
    }

    private void restrict(AffineConstraints constraints, int[] pieceOf) {
        for (int unknown = 0; unknown < pieceOf.length; unknown++) {
            if (pieceOf[unknown] != piece) {
                coefficients[unknown] = 0;
                moments[unknown] = 0;
            }
        }
        System.arraycopy(coefficients, 0, rotated, 0, rotated.length);
        constraints.rotate(rotated, false);
    }

    /** No space holds a surface's rotations exactly. So the form alone says which are free, and no matrix can. */
    private boolean isApproximate(Discretisation discrete) {
        return kinds.components == 3 && !discrete.lowering.metric.isPlane();
    }

    private void conform(Discretisation discrete) {
        Arrays.stream(discrete.constraints.fixedUnknowns()).forEach(fixed -> rotated[fixed] = 0);
        System.arraycopy(rotated, 0, coefficients, 0, rotated.length);
        discrete.constraints.rotate(coefficients, true);
    }

    private boolean isNull(SparseMatrix matrix, Discretisation discrete) {
        double[] right = new double[matrix.size()];
        double[] left = new double[matrix.size()];
        double[] sizes = new double[matrix.size()];
        double largest = 0;
        for (int row = 0; row < right.length; row++) {
            for (int at = matrix.rowStarts()[row]; at < matrix.rowStarts()[row + 1]; at++) {
                double term = matrix.values()[at] * coefficients[matrix.columnIndices()[at]];
                right[row] += term;
                sizes[row] += Math.abs(term);
                left[matrix.columnIndices()[at]] += matrix.values()[at] * coefficients[row];
                largest = Math.max(largest, Math.abs(term));
            }
        }
        discrete.constraints.rotate(right, false);
        discrete.constraints.rotate(left, false);
        double small = (discrete.unknowns.geometry().isCurved() ? ON_CURVES : ROUND_OFF) * largest;
        boolean curvedMultiplier = discrete.unknowns.geometry().isCurved()
                && discrete.placed.form.isMultiplier(discrete.lowering.fieldOf(kinds.first));
        double share = curvedMultiplier ? UNDER_A_MULTIPLIER : 0;
        double misfit = ROUND_OFF * Arrays.stream(rotated).map(Math::abs).max().orElseThrow();
        return IntStream.range(0, right.length)
                .allMatch(row -> discrete.constraints.isFixed(row)
                        ? Math.abs(rotated[row]) <= misfit
                        : Math.max(Math.abs(right[row]), Math.abs(left[row])) <= Math.max(small, share * sizes[row]));
    }

    /** The square of its norm in L2. */
    double square() {
        return Rows.dot(coefficients, moments);
    }

    /** How much of this motion a function holds. */
    double share(double[] function) {
        return Rows.dot(moments, function) / square();
    }

    boolean rotates() {
        return Arrays.stream(weights).skip(kinds.components).anyMatch(weight -> Math.abs(weight) > ROUND_OFF);
    }
}
