package org.trispline.rule.proof;

import java.math.BigInteger;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.trispline.engine.support.Numbers;
import org.trispline.rule.Claim;

/**
 * Checks the closing claim of Eddargani, Manni and Speleers, on tetrahedra, in exact arithmetic. They state it for
 * r = 1; it is checked here for the splines of degree 4r and smoothness 2r − 1.
 */
final class AlfeldClaims {
    private final String name;
    private final int degree;
    private final int smoothness;
    private final AlfeldSpline polynomial;
    private final List<AlfeldSpline> parts;
    private final AlfeldSpline rougher;
    private final int dimension;

    /**
     * @param polynomial the Bernstein polynomial that the parts replace
     * @param rougher a spline of the same degree with one order of smoothness less
     */
    AlfeldClaims(String name, int smoothness, AlfeldSpline polynomial, List<AlfeldSpline> parts, AlfeldSpline rougher) {
        this.name = name;
        this.degree = polynomial.degree();
        this.smoothness = smoothness;
        this.polynomial = polynomial;
        this.parts = parts;
        this.rougher = rougher;
        this.dimension = AlfeldDimensions.of(smoothness, degree);
    }

    static AlfeldClaims ofOrder(int r) {
        return new AlfeldClaims(
                "alfeld" + r,
                2 * r - 1,
                AlfeldSpline.bernstein(r, r, r, r),
                parts(r + 1, r + 1, r + 1, r + 1),
                AlfeldSpline.simplex(r + 2, r + 1, r + 1, r - 1));
    }

    /** The simplex splines that have the barycentre in place of one of these knots. */
    static List<AlfeldSpline> parts(int... multiplicities) {
        return IntStream.range(0, 4)
                .mapToObj(corner -> AlfeldSpline.simplex(AlfeldSpline.changed(multiplicities, corner, -1)))
                .toList();
    }

    List<Claim> check() {
        Claim insertion = knotInsertion();
        Claim smooth = smoothness();
        return List.of(
                dimension(),
                insertion,
                smooth,
                basis(insertion.holds() && smooth.holds()),
                means(),
                theorem(),
                example(),
                needsSymmetry(),
                needsSmoothness());
    }

    private Claim dimension() {
        int polynomials = AlfeldDimensions.ofPolynomials(degree);
        int smoother = AlfeldDimensions.of(smoothness + 1, degree);
        return new Claim(
                name,
                "C" + smoothness + " splines of degree " + degree + " on a tetrahedron's Alfeld split have dimension "
                        + polynomials + " + 3; smoother ones are polynomials",
                dimension == polynomials + 3 && smoother == polynomials,
                "exact ranks give " + dimension + " and " + smoother);
    }

    private Claim knotInsertion() {
        boolean holds = parts.stream().reduce(AlfeldSpline::plus).orElseThrow().equals(polynomial.times(parts.size()));
        return new Claim(
                name,
                "Knot insertion: the central Bernstein polynomial is the mean of four simplex splines, its parts",
                holds,
                holds ? "the identity holds exactly" : "the identity fails");
    }

    private Claim smoothness() {
        List<Integer> orders = parts.stream().map(AlfeldSpline::smoothness).toList();
        return new Claim(
                name,
                "The parts are C" + smoothness + " and no smoother",
                orders.stream().allMatch(order -> order == smoothness),
                "exact derivatives are continuous up to the orders " + orders);
    }

    /** The functions span the polynomials, by knot insertion, and as many dimensions more as the jumps' rank. */
    private Claim basis(boolean partsAreSmoothAndGiveThePolynomial) {
        List<List<SparsePolynomial>> jumps = parts.stream()
                .map(part -> part.jumps().stream()
                        .map(face -> face.get(smoothness + 1))
                        .toList())
                .toList();
        Echelon beyondPolynomials = new Echelon();
        for (int face = 0; face < jumps.get(0).size(); face++) {
            int at = face;
            jumps.stream()
                    .flatMap(ofPart -> ofPart.get(at).terms().keySet().stream())
                    .forEach(monomial -> beyondPolynomials.add(jumps.stream()
                            .map(ofPart -> ofPart.get(at).terms().getOrDefault(monomial, BigInteger.ZERO))
                            .toArray(BigInteger[]::new)));
        }
        int functions = AlfeldDimensions.ofPolynomials(degree) - 1 + parts.size();
        return new Claim(
                name,
                "The other Bernstein polynomials and the parts form a basis",
                partsAreSmoothAndGiveThePolynomial
                        && beyondPolynomials.rank() == parts.size() - 1
                        && functions == dimension,
                functions + " functions in dimension " + dimension + "; the jumps of the parts have exact rank "
                        + beyondPolynomials.rank());
    }

    private Claim means() {
        BigFraction mean = new BigFraction(1, AlfeldDimensions.ofPolynomials(degree));
        return forEachPart(
                "The parts are non-negative with mean " + Rationals.text(mean),
                part -> part.isNonNegative() && part.mean().equals(mean));
    }

    /** A symmetric rule sees only a function's sum over the symmetries, so this covers every such rule. */
    private Claim theorem() {
        SparsePolynomial symmetrised = polynomial.symmetrised();
        BigFraction mean = polynomial.mean();
        return forEachPart(
                "Theorem, for every symmetric rule of degree " + degree
                        + ": a part has its polynomial's integral, and its sum over the 24 symmetries",
                part -> part.symmetrised().equals(symmetrised) && part.mean().equals(mean));
    }

    private Claim example() {
        return forEachPart(
                "Example: the symmetric rule of Grundmann and Möller of degree " + (degree | 1)
                        + " integrates the parts",
                part -> grundmannMoeller(part).equals(part.mean()));
    }

    private Claim forEachPart(String statement, Predicate<AlfeldSpline> test) {
        long right = parts.stream().filter(test).count();
        return new Claim(
                name, statement, right == parts.size(), "exact for " + right + " of " + parts.size() + " parts");
    }

    private Claim needsSymmetry() {
        BigFraction error = difference(parts.get(0));
        return new Claim(
                name,
                "Symmetry is needed: a non-symmetric rule of degree " + degree + " fails",
                Rationals.isZero(difference(polynomial)) && !Rationals.isZero(error),
                "a rule plus a finite difference errs by " + size(error) + " in exact arithmetic");
    }

    private Claim needsSmoothness() {
        BigFraction error = grundmannMoeller(rougher).subtract(rougher.mean());
        int found = rougher.smoothness();
        return new Claim(
                name,
                "Smoothness is needed: a symmetric rule fails on C" + (smoothness - 1) + " splines of degree " + degree,
                found == smoothness - 1 && !Rationals.isZero(error),
                "it errs by " + size(error) + " on a C" + found + " spline, in exact arithmetic");
    }

    private static String size(BigFraction error) {
        return Numbers.rounded(Math.abs(error.doubleValue()), 3);
    }

    /** The finite difference of order degree + 1 along a segment that crosses an inner face, over 2^order. */
    private static BigFraction difference(AlfeldSpline spline) {
        int order = spline.degree() + 1;
        BigFraction sum = BigFraction.ZERO;
        for (int i = 0; i <= order; i++) {
            BigFraction value = spline.value(order + 2 * i, 3 * order - 2 * i, 4 * order, 5 * order);
            sum = value.multiply(Rationals.binomial(order, i)).subtract(sum);
        }
        return sum.divide(BigInteger.TWO.pow(order));
    }

    /** The rule of degree 2s + 1. Its nodes of level n have odd coordinates that sum to 2n + 4, and one weight. */
    static BigFraction grundmannMoeller(AlfeldSpline spline) {
        int s = spline.degree() / 2;
        BigFraction mean = BigFraction.ZERO;
        for (int n = 0; n <= s; n++) {
            BigFraction sum = BigFraction.ZERO;
            for (int a = 0; a <= n; a++) {
                for (int b = 0; a + b <= n; b++) {
                    for (int c = 0; a + b + c <= n; c++) {
                        sum = sum.add(spline.value(2 * a + 1, 2 * b + 1, 2 * c + 1, 2 * (n - a - b - c) + 1));
                    }
                }
            }
            BigFraction weight = new BigFraction(
                    BigInteger.valueOf(2L * n + 4).pow(2 * s + 1),
                    Rationals.factorial(s - n).multiply(Rationals.factorial(s + n + 4)));
            mean = sum.multiply(weight).subtract(mean);
        }
        return mean.multiply(6).divide(BigInteger.TWO.pow(2 * s));
    }
}
