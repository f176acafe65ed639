package org.trispline.engine.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.trispline.NumericalException;
import org.trispline.engine.assemble.point.State;
import org.trispline.engine.sparse.eigen.GeneralPencil;
import org.trispline.engine.sparse.eigen.GeneralSearch;
import org.trispline.engine.sparse.eigen.GeneralSearch.Pair;
import org.trispline.engine.support.Numbers;
import org.trispline.engine.support.Rows;
import org.trispline.linear.Factorization;
import org.trispline.linear.SparseMatrix;
import org.trispline.linear.Structure;

/**
 * The modes of a form that is not its own adjoint. Each is a vector re + i im of the real matrices, kept as a state with im
 * as its auxiliary field and the eigenvalue's two parts as its parameters.
 */
final class GeneralModes {
    /** Moduli that differ by less than this share tie, and the greater imaginary part comes first. */
    private static final double TIE = 1e-7;

    /** An eigenvalue that round-off moves by this share is not given. */
    private static final double LOST = 2e-3;

    private final Discretisation discrete;
    private final GeneralPencil pencil;
    private final double scale;

    GeneralModes(Discretisation discrete, GeneralPencil pencil, double scale) {
        this.discrete = discrete;
        this.pencil = pencil;
        this.scale = scale;
    }

    ModeSolver.Found find(int count, Complex target, Structure structure, FloatingPieces floating, State state) {
        Function<SparseMatrix, Factorization> factorise =
                matrix -> matrix.size() == pencil.k().size()
                        ? discrete.solver.prepareWith(matrix, structure)
                        : discrete.solver.prepare(matrix, doubled(structure.positions()));
        List<Pair> right = sorted(
                sorted(GeneralSearch.nearest(pencil, count, target, scale, factorise), target)
                        .subList(0, count),
                Complex.ZERO);
        List<Pair> left = GeneralSearch.nearest(pencil.transposed(), count, target, scale, factorise);
        SparseMatrix l2 = discrete.l2Product();
        List<Complex> values = new ArrayList<>();
        List<State> modes = new ArrayList<>();
        List<State> adjoints = new ArrayList<>();
        List<Double> roundOff = new ArrayList<>();
        for (Pair pair : right) {
            double[][] adjoint = adjoint(pair, left);
            double bound = roundOff(pair, adjoint, left);
            Complex value = cleared(pair.value(), bound);
            double[][] mode = {pair.re(), pair.im()};
            for (double[] part : List.of(mode[0], mode[1], adjoint[0], adjoint[1])) {
                discrete.constraints.rotate(part, true);
                floating.remove(part);
            }
            double square = Rows.dot(mode[0], l2.times(mode[0])) + Rows.dot(mode[1], l2.times(mode[1]));
            // Real fields hold a real part alone. Turned by i, the lower conjugate holds the upper one's imaginary
            // part.
            Complex turn = pencil.unit().isEmpty() && value.getImaginary() < 0 ? Complex.I : Complex.ONE;
            Complex factor = phase(discrete, mode[0], mode[1])
                    .multiply(turn)
                    .divide(Math.sqrt(pencil.unit().isPresent() ? square / 2 : square));
            values.add(value);
            roundOff.add(bound);
            modes.add(state(times(factor, mode), value, state));
            adjoints.add(state(times(factor.reciprocal(), adjoint), value, state));
        }
        return new ModeSolver.Found(
                values.stream().map(Complex::getReal).toList(),
                right.stream().map(Pair::residual).toList(),
                modes,
                scale,
                Set.of(),
                Optional.of(new ModeSolver.General(
                        values.stream().map(Complex::getImaginary).toList(), adjoints, roundOff)));
    }

    private static double @Nullable [] doubled(double @Nullable [] positions) {
        return positions == null
                ? null
                : IntStream.range(0, 2 * positions.length)
                        .mapToDouble(i -> positions[i / 4 * 2 + i % 2])
                        .toArray();
    }

    /** By distance from a point. The order of a tie must not depend on round-off, or it would change from mesh to mesh. */
    private static List<Pair> sorted(List<Pair> pairs, Complex from) {
        ToDoubleFunction<Pair> distance = pair -> pair.value().subtract(from).abs();
        List<Pair> sorted = new ArrayList<>(pairs);
        sorted.sort(Comparator.comparingDouble(distance));
        int start = 0;
        for (int end = 1; end <= sorted.size(); end++) {
            if (end == sorted.size()
                    || distance.applyAsDouble(sorted.get(end))
                            > (1 + TIE) * distance.applyAsDouble(sorted.get(start))) {
                sorted.subList(start, end)
                        .sort(Comparator.comparingDouble(pair ->
                                -pair.value().getImaginary() - pair.value().getReal() / Math.PI));
                start = end;
            }
        }
        return sorted;
    }

    /** The left eigenvector y with yᵀM x = 1. Those of other eigenvalues have yᵀM x = 0, and so drop out of the sum. */
    private double[][] adjoint(Pair right, List<Pair> left) {
        double[] re = pencil.m().times(right.re());
        double[] im = pencil.m().times(right.im());
        double[][] sum = new double[2][re.length];
        double square = 0;
        for (Pair one : left) {
            Complex product = new Complex(
                    Rows.dot(one.re(), re) - Rows.dot(one.im(), im), Rows.dot(one.re(), im) + Rows.dot(one.im(), re));
            double[][] share = times(product.conjugate(), new double[][] {one.re(), one.im()});
            Rows.addScaled(1, share[0], sum[0]);
            Rows.addScaled(1, share[1], sum[1]);
            square += product.abs() * product.abs();
        }
        return times(new Complex(1 / square), sum);
    }

    /** What rounding the matrix does to an eigenvalue, or by how much the two searches differ on it. */
    private double roundOff(Pair right, double[][] adjoint, List<Pair> left) {
        double[] moduli = new double[adjoint[0].length];
        Arrays.setAll(moduli, i -> Math.hypot(right.re()[i], right.im()[i]));
        double[] forces = RoundOff.forces(pencil.k(), moduli);
        Arrays.setAll(moduli, i -> Math.hypot(adjoint[0][i], adjoint[1][i]));
        return Math.max(
                Rows.dot(forces, moduli),
                left.stream()
                        .mapToDouble(one -> one.value().subtract(right.value()).abs())
                        .min()
                        .orElseThrow());
    }

    /** With zero for a part that is no more than round-off. */
    private Complex cleared(Complex value, double bound) {
        double modulus = RoundOff.checkEigenvalue(discrete, value.abs(), bound, scale);
        if (modulus != 0 && !(bound <= LOST * modulus)) {
            throw new NumericalException("Round-off moves the eigenvalue near " + Numbers.rounded(value.getReal(), 3)
                    + " in its first digits, as the form is so far from symmetric. Under strong convection, take the"
                    + " exponential growth out of the field by a substitution.");
        }
        DoubleUnaryOperator clear =
                part -> modulus == 0 || Math.abs(part) <= Math.max(2 * bound, 1e-12 * modulus) ? 0 : part;
        return new Complex(clear.applyAsDouble(value.getReal()), clear.applyAsDouble(value.getImaginary()));
    }

    /** The factor of modulus one that makes the first large coefficient of re + i im real and positive. */
    static Complex phase(Discretisation discrete, double[] re, double[] im) {
        Complex[] entries = IntStream.range(0, discrete.lowering.componentCount())
                .filter(component -> discrete.lowering.otherPart(component) >= component)
                .flatMap(component -> IntStream.range(
                                0, discrete.unknowns.space(component).size())
                        .map(own -> discrete.unknowns.number(component, own)))
                .mapToObj(unknown -> new Complex(re[unknown], im[unknown]))
                .toArray(Complex[]::new);
        double largest = Arrays.stream(entries).mapToDouble(Complex::abs).max().orElseThrow();
        Complex first = Arrays.stream(entries)
                .filter(entry -> entry.abs() >= 0.9 * largest)
                .findFirst()
                .orElseThrow();
        return first.conjugate().divide(first.abs());
    }

    private static double[][] times(Complex factor, double[][] vector) {
        double[][] product = new double[2][vector[0].length];
        for (int part = 0; part < 2; part++) {
            Rows.addScaled(factor.getReal(), vector[part], product[part]);
            Rows.addScaled((2 * part - 1) * factor.getImaginary(), vector[1 - part], product[part]);
        }
        return product;
    }

    private State state(double[][] vector, Complex value, State state) {
        return state.with(discrete.unknowns.split(vector[0]), new double[0][], 0)
                .withAuxiliary(discrete.unknowns.split(vector[1]))
                .withParameters(value.getReal(), value.getImaginary());
    }
}
