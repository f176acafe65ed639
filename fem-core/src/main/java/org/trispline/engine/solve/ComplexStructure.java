package org.trispline.engine.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.trispline.InputException;
import org.trispline.engine.assemble.point.State;
import org.trispline.engine.assemble.sum.Assembly;
import org.trispline.engine.graph.Graph;
import org.trispline.engine.lower.Lowering;
import org.trispline.engine.lower.Symbol;
import org.trispline.engine.lower.weak.SplitTerm;
import org.trispline.engine.sparse.eigen.GeneralPencil;
import org.trispline.engine.support.Rows;
import org.trispline.form.Field;
import org.trispline.linear.SparseMatrix;

/** The multiplication by i, on the rotated unknowns of complex fields. Their real matrices have each eigenvector twice, as x and i x. */
final class ComplexStructure {
    private static final double ROUND_OFF = 1e-8;

    /** The share of a mode's square that is left if it is no multiple of the others. */
    private static final double INDEPENDENT = 1e-4;

    private final Discretisation discrete;
    private final Lowering lowering;

    private ComplexStructure(Discretisation discrete) {
        this.discrete = discrete;
        lowering = discrete.lowering;
    }

    /** Empty for real fields. It refuses matrices that stand for no complex ones. */
    static Optional<ComplexStructure> of(Discretisation discrete, SparseMatrix operator, SparseMatrix mass) {
        List<Field> fields = discrete.lowering.fields();
        if (fields.stream().noneMatch(Field::isComplex)) {
            return Optional.empty();
        }
        if (!fields.stream().allMatch(Field::isComplex)) {
            throw new InputException(
                    "An eigenvalue problem cannot mix real and complex fields: make all of " + fields + " complex.");
        }
        ComplexStructure structure = new ComplexStructure(discrete);
        if (!structure.commutesWith(operator) || !structure.commutesWith(mass)) {
            throw new InputException(
                    "An eigenvalue problem must be linear over the complex numbers: in the form, the mass"
                            + " and the conditions, take no conj, re or im of a field.");
        }
        return Optional.of(structure);
    }

    private boolean commutesWith(SparseMatrix matrix) {
        double[] any = new Random(1).doubles(matrix.size(), -1, 1).toArray();
        double[] one = times(matrix.times(any));
        double[] misfit = matrix.times(times(any));
        Rows.addScaled(-1, one, misfit);
        return Rows.dot(misfit, misfit) <= ROUND_OFF * ROUND_OFF * Rows.dot(one, one);
    }

    double[] times(double[] rotated) {
        double[] plain = rotated.clone();
        discrete.constraints.rotate(plain, true);
        double[][] parts = discrete.unknowns.split(plain);
        double[] turned = new double[plain.length];
        for (int component = 0; component < parts.length; component++) {
            int other = lowering.otherPart(component);
            Rows.scale(Math.signum(component - other), parts[other], parts[other], parts[other].length);
            discrete.unknowns.add(component, parts[other], turned);
        }
        discrete.constraints.rotate(turned, false);
        return turned;
    }

    /** With the matrix of some terms times i. */
    GeneralPencil.Unit unit(List<Assembly.Placed> masses, State state) {
        Graph graph = lowering.graph;
        IntUnaryOperator turned = symbol -> {
            if (Symbol.kind(symbol) != Symbol.Kind.VALUE) {
                return Symbol.NONE;
            }
            int other = lowering.otherPart(Symbol.index(symbol));
            return graph.scale(
                    Math.signum(Symbol.index(symbol) - other), graph.input(Symbol.inComponent(other, symbol)));
        };
        List<Assembly.Placed> terms = masses.stream()
                .map(one -> new Assembly.Placed(
                        one.term().with(lowering.replace(one.term().node(), turned)), one.support(), one.rich()))
                .toList();
        SparseMatrix matrix = discrete.sum(terms, SplitTerm::linear).matrix(state);
        return new GeneralPencil.Unit(this::times, discrete.constraints.eliminate(matrix, 0).matrix);
    }

    /**
     * Of the real eigenvectors of a Hermitian problem, the first {@code count} that are independent over the complex numbers,
     * by their positions. They are made orthonormal under the mass.
     */
    List<Integer> independent(List<double[]> vectors, List<Integer> order, SparseMatrix mass, int count) {
        List<Integer> kept = new ArrayList<>();
        List<double[]> span = new ArrayList<>();
        List<double[]> duals = new ArrayList<>();
        for (int index : order) {
            double[] vector = vectors.get(index);
            for (int i = 0; i < span.size(); i++) {
                Rows.addScaled(-Rows.dot(duals.get(i), vector), span.get(i), vector);
            }
            double square = Rows.dot(vector, mass.times(vector));
            if (Math.abs(square) > INDEPENDENT && kept.size() < count) {
                Rows.scale(1 / Math.sqrt(Math.abs(square)), vector, vector, vector.length);
                kept.add(index);
                for (double[] one : List.of(vector, times(vector))) {
                    double[] dual = mass.times(one);
                    Rows.scale(Math.signum(square), dual, dual, dual.length);
                    span.add(one);
                    duals.add(dual);
                }
            }
        }
        return kept.stream().sorted().toList();
    }

    /** Turns a mode so that its first large coefficient is real and positive, whichever phase the solver gave it. */
    void fixPhase(double[] rotated) {
        double[] re = rotated.clone();
        double[] im = times(rotated);
        double[] turned = im.clone();
        Rows.scale(-1, im, im, im.length);
        discrete.constraints.rotate(re, true);
        discrete.constraints.rotate(im, true);
        Complex factor = GeneralModes.phase(discrete, re, im);
        Rows.scale(factor.getReal(), rotated, rotated, rotated.length);
        Rows.addScaled(factor.getImaginary(), turned, rotated);
    }
}
