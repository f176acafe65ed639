package org.trispline.engine.sparse.eigen;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.trispline.NumericalException;
import org.trispline.engine.support.Rows;
import org.trispline.linear.Factorization;
import org.trispline.linear.SparseMatrix;
import org.trispline.linear.TooFewEigenvaluesException;

/**
 * Finds the eigenvalues of a {@link GeneralPencil} that are nearest to a target, as the largest θ = 1/(λ − σ) of
 * T = (K − σM)⁻¹M. One Arnoldi run can miss a copy of a multiple eigenvalue, so runs follow each other, each at right angles
 * to all that was found, until one finds nothing that is near enough.
 */
public final class GeneralSearch {
    private static final double TOLERANCE = 1e-13;

    /** That of a run which only looks for what was missed, and the share of the distance that it is not trusted with. */
    private static final double ROUGH = 1e-5;

    private static final double MARGIN = 1e-3;

    /** What is left of a unit vector that the basis holds already. */
    private static final double DEPENDENT = 1e-4;

    /** A smaller share of the largest θ is an infinite eigenvalue, or round-off in an imaginary part. */
    private static final double NEGLIGIBLE = 1e-9;

    /** A shift this near to an eigenvalue, as a share of their scale, would cost the others their digits. */
    private static final double TOO_NEAR = 1e-3;

    private static final double WORST_RESIDUAL = 1e-4;

    /**
     * An eigenvalue with the vector re + i im of the real matrices. Under a unit J, im is −J re.
     *
     * @param residual that of T, relative to θ
     */
    @SuppressWarnings("ArrayRecordComponent") // They are handed on once, and never compared.
    public record Pair(Complex value, double[] re, double[] im, double residual) {}

    private final GeneralPencil pencil;
    private final Complex shift;
    private final Factorization factors;
    private final Random random = new Random(1);

    /** Orthonormal. Under a unit, each vector is followed by its multiple of i. */
    private final List<double[]> basis = new ArrayList<>();

    private final List<double[]> images = new ArrayList<>();

    /** Roughly the largest θ. ARPACK's tolerance is absolute for small eigenvalues, so it gets T over this. */
    private final double size;

    private GeneralSearch(GeneralPencil pencil, Complex shift, Function<SparseMatrix, Factorization> factorise) {
        this.pencil = pencil;
        this.shift = shift;
        factors = factorise.apply(pencil.shifted(shift));
        size = length(image(start()));
    }

    /**
     * At least {@code count} pairs by their distance from the target, with any that tie with the last.
     *
     * @param scale the size of the gaps between the least eigenvalues
     * @param factorise for matrices of the pencil's size, and for a real pencil under a complex target of twice that
     */
    public static List<Pair> nearest(
            GeneralPencil pencil,
            int count,
            Complex target,
            double scale,
            Function<SparseMatrix, Factorization> factorise) {
        if (pencil.unit().isEmpty() && target.getImaginary() != 0) {
            return nearest(pencil.complexified(), count, target, scale, factorise).stream()
                    .map(pair -> new Pair(pair.value, everyOther(pair.re, 0), everyOther(pair.re, 1), pair.residual))
                    .toList();
        }
        double step = Math.max(scale, TOO_NEAR * target.abs()) / Math.E;
        GeneralSearch search;
        try {
            search = new GeneralSearch(pencil, target, factorise);
        } catch (NumericalException singular) {
            return new GeneralSearch(pencil, target.subtract(step), factorise).nearest(count, target);
        }
        return (search.size * step * TOO_NEAR < 1
                        ? search
                        : new GeneralSearch(pencil, target.subtract(step), factorise))
                .nearest(count, target);
    }

    private static double[] everyOther(double[] vector, int first) {
        return IntStream.range(0, vector.length / 2)
                .mapToDouble(i -> vector[2 * i + first])
                .toArray();
    }

    private List<Pair> nearest(int count, Complex target) {
        int perValue = pencil.unit().isPresent() ? 2 : 1;
        int n = pencil.k().size();
        List<Pair> found = List.of();
        while (basis.size() < n) {
            int wanted = perValue * Math.max(2, count + 1 - found.size());
            int before = basis.size();
            if (before + 2 * Arpack.basisSize(wanted) > n) {
                extend(IntStream.range(0, n).mapToObj(this::unitVector).collect(Collectors.toList()));
            } else if (found.size() >= count
                    && isComplete(found.get(count - 1).value.subtract(target).abs()
                            + shift.subtract(target).abs())) {
                break;
            } else if (size > 0) {
                extend(Arpack.dominant(this::deflated, start(), wanted, TOLERANCE)
                        .basis());
            }
            int known = found.size();
            found = basis.size() == before ? found : ritzPairs(target);
            if (found.size() == known) {
                break;
            }
        }
        if (found.size() < count) {
            throw new TooFewEigenvaluesException("Cannot find " + count + " eigenvalues: the space has only "
                    + found.size() + " that are finite. Ask for fewer, or refine the mesh.");
        }
        if (!found.stream().limit(count).allMatch(pair -> pair.residual < WORST_RESIDUAL)) {
            throw new NumericalException(
                    "The eigenvalues drown in round-off. Ask for fewer, or give a target nearer to them."
                            + " Under strong convection, take the exponential growth out of the field by a substitution.");
        }
        return found;
    }

    /** Whether every eigenvalue within this distance of the shift has been found. */
    private boolean isComplete(double radius) {
        return Arpack.dominant(this::deflated, start(), 2, ROUGH).largest() * size * radius < 1 - MARGIN;
    }

    private double[] unitVector(int index) {
        double[] vector = new double[pencil.k().size()];
        vector[index] = 1;
        return vector;
    }

    private double[] image(double[] vector) {
        return factors.solve(pencil.m().times(vector));
    }

    private double[] deflated(double[] vector) {
        double[] image = orthogonalised(image(orthogonalised(vector, basis)), basis);
        Rows.scale(1 / size, image, image, image.length);
        return image;
    }

    /** Two steps of T clear it of the vectors of infinite eigenvalues. */
    private double[] start() {
        double[] vector = random.doubles(pencil.k().size(), -1, 1).toArray();
        for (int step = 0; step < 2; step++) {
            vector = orthogonalised(image(vector), basis);
            Rows.scale(1 / Math.max(length(vector), Double.MIN_NORMAL), vector, vector, vector.length);
        }
        return vector;
    }

    private static double[] orthogonalised(double[] vector, List<double[]> others) {
        for (int pass = 0; pass < 2; pass++) {
            others.forEach(other -> Rows.addScaled(-Rows.dot(other, vector), other, vector));
        }
        return vector;
    }

    private static double length(double[] vector) {
        return Math.sqrt(Rows.dot(vector, vector));
    }

    /** Gram–Schmidt with pivoting, which uses the list up. */
    private void extend(List<double[]> vectors) {
        vectors.forEach(vector -> orthogonalised(vector, basis));
        while (!vectors.isEmpty()) {
            double[] longest = Collections.max(vectors, Comparator.comparingDouble(GeneralSearch::length));
            if (!(length(longest) > DEPENDENT)) {
                return;
            }
            vectors.remove(longest);
            Rows.scale(1 / length(longest), longest, longest, longest.length);
            List<double[]> added = Stream.concat(
                            Stream.of(longest),
                            pencil.unit().stream().map(unit -> unit.times().apply(longest)))
                    .toList();
            vectors.forEach(vector -> orthogonalised(vector, added));
            basis.addAll(added);
            added.forEach(vector -> images.add(image(vector)));
        }
    }

    /**
     * The real form of a complex matrix has its eigenvalues and their conjugates. A large multiple of i, added to it, lifts
     * the true ones into the upper half plane and leaves the conjugates in the lower.
     */
    private List<Pair> ritzPairs(Complex target) {
        int n = basis.size();
        double[] projected = new double[n * n];
        Arrays.setAll(projected, at -> Rows.dot(basis.get(at % n), images.get(at / n)));
        double lift = pencil.unit().isPresent() ? 2 * length(projected) : 0;
        for (int i = 0; lift > 0 && i < n; i += 2) {
            projected[i * n + i + 1] += lift;
            projected[(i + 1) * n + i] -= lift;
        }
        List<Pair> pairs = new ArrayList<>();
        for (Arpack.Ritz ritz : Arpack.dense(projected, n)) {
            Complex theta = ritz.value().subtract(new Complex(0, lift));
            if (!(theta.abs() > NEGLIGIBLE * size)) {
                continue;
            }
            if (lift > 0 || theta.getImaginary() == 0) {
                pairs.add(pair(theta, ritz.re(), ritz.im()));
            } else if (theta.getImaginary() < NEGLIGIBLE * theta.abs()) {
                // Round-off has split a double eigenvalue.
                Stream.of(ritz.re(), ritz.im())
                        .forEach(part -> pairs.add(pair(new Complex(theta.getReal()), part, new double[n])));
            } else {
                pairs.add(pair(theta, ritz.re(), ritz.im()));
                pairs.add(pair(
                        theta.conjugate(),
                        ritz.re(),
                        Arrays.stream(ritz.im()).map(entry -> -entry).toArray()));
            }
        }
        pairs.sort(
                Comparator.comparingDouble(pair -> pair.value.subtract(target).abs()));
        return pairs;
    }

    /** From the coefficients in the basis. */
    private Pair pair(Complex theta, double[] re, double[] im) {
        double[] p = combined(re, basis);
        double[] q = combined(im, basis);
        double[] ofP = combined(re, images);
        double[] ofQ = combined(im, images);
        Rows.addScaled(-theta.getReal(), p, ofP);
        Rows.addScaled(theta.getImaginary(), q, ofP);
        Rows.addScaled(-theta.getReal(), q, ofQ);
        Rows.addScaled(-theta.getImaginary(), p, ofQ);
        double residual = Math.hypot(length(ofP), length(ofQ)) / (theta.abs() * Math.hypot(length(p), length(q)));
        return new Pair(shift.add(theta.reciprocal()), p, q, residual);
    }

    private static double[] combined(double[] weights, List<double[]> vectors) {
        double[] sum = new double[vectors.get(0).length];
        Rows.combine(weights, vectors.toArray(double[][]::new), weights.length, sum, sum.length);
        return sum;
    }
}
