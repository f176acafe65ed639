package org.trispline.rule.proof;

import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.trispline.engine.support.Numbers;
import org.trispline.rule.Claim;
import org.trispline.rule.Rule;
import org.trispline.rule.Rules;
import org.trispline.spline.Bernstein;
import org.trispline.spline.ExactSpline;
import org.trispline.spline.LocalBasis;
import org.trispline.spline.RationalPoint;
import org.trispline.spline.SimplexSpline;

/**
 * Checks that symmetric rules for polynomials integrate a spline space. As r grows the splines come within round-off
 * of polynomials, so the checks in floating point are backed by exact ones.
 */
final class TheoremClaims {
    private static final double RELATIVE_TOLERANCE = 1e-11;
    private static final int RANDOM_RULES = 3;
    private static final int RANDOM_ORBITS = 5;

    private final Construction space;
    private final Function<SimplexSpline, ExactSpline> exact;
    private final LocalBasis basis;

    TheoremClaims(Construction space, Function<SimplexSpline, ExactSpline> exact, LocalBasis basis) {
        this.space = space;
        this.exact = exact;
        this.basis = basis;
    }

    Stream<Claim> check() {
        Random random = new Random(space.degree());
        return Stream.of(
                integrate("every stored or named rule of degree " + space.degree() + " or more", stored()),
                integrate(
                        "random symmetric rules of degree " + space.degree(),
                        IntStream.range(0, RANDOM_RULES)
                                .mapToObj(i -> RandomRules.symmetric(space.degree(), random))
                                .toList()),
                orbitSums(random),
                needsSymmetry(),
                Examples.someSymmetricRuleFails(
                        space.name(), "Smoothness is needed", exact.apply(space.rougher()), space.smoothness() - 1));
    }

    private List<Rule> stored() {
        return Stream.concat(
                        Rules.names().stream().map(name -> Rules.named(name).orElseThrow()),
                        IntStream.rangeClosed(1, Math.max(space.degree(), Rules.MAX_STORED_DEGREE))
                                .mapToObj(Rules::symmetric))
                .filter(rule -> rule.degree() >= space.degree())
                .toList();
    }

    private Claim integrate(String which, List<Rule> rules) {
        double error = rules.stream().mapToDouble(this::relativeError).max().orElse(Double.NaN);
        return new Claim(
                space.name(),
                "Theorem, with " + which,
                error <= RELATIVE_TOLERANCE,
                rules.size() + (rules.size() == 1 ? " rule" : " rules") + "; largest relative error "
                        + Numbers.rounded(error, 2));
    }

    private double relativeError(Rule rule) {
        double[] sums = new double[basis.size()];
        for (int node = 0; node < rule.size(); node++) {
            double[] values = basis.values(rule.xi(node), rule.eta(node));
            for (int i = 0; i < sums.length; i++) {
                sums[i] += rule.weight(node) * values[i];
            }
        }
        double error = 0;
        for (double sum : sums) {
            error = Math.max(error, Math.abs(sum * Bernstein.count(space.degree()) - 1));
        }
        return error;
    }

    private Claim orbitSums(Random random) {
        Stream<RationalPoint> special =
                Stream.of(RationalPoint.CENTRE, RationalPoint.of(1, 1, 7), RationalPoint.of(3, 3, 7));
        Stream<RationalPoint> general = IntStream.range(0, RANDOM_ORBITS)
                .mapToObj(i -> RationalPoint.of(1L + random.nextInt(500), 1L + random.nextInt(500), 1009));
        List<ExactRule> orbits = Stream.concat(special, general)
                .map(point -> ExactRule.at(point).symmetrised())
                .toList();
        long right = orbits.stream().filter(this::treatsPartsAsPolynomials).count();
        return new Claim(
                space.name(),
                "The proof's step: over any orbit, a part sums to the same as its polynomial",
                right == orbits.size(),
                "exact on " + right + " of " + orbits.size() + " rational orbits");
    }

    private boolean treatsPartsAsPolynomials(ExactRule orbit) {
        return space.divisions().stream().allMatch(division -> {
            BigFraction expected = orbit.apply(exact.apply(division.polynomial()));
            return division.parts().stream().map(exact).map(orbit::apply).allMatch(expected::equals);
        });
    }

    private Claim needsSymmetry() {
        ExactRule difference = Examples.difference(space.degree());
        double error = space.parts().stream()
                .mapToDouble(
                        part -> Math.abs(difference.apply(exact.apply(part)).doubleValue()))
                .max()
                .orElseThrow();
        boolean keepsPolynomials = space.divisions().stream()
                .allMatch(division -> Rationals.isZero(difference.apply(exact.apply(division.polynomial()))));
        return new Claim(
                space.name(),
                "Symmetry is needed: a non-symmetric rule of degree " + space.degree() + " fails",
                keepsPolynomials && error > 0,
                "a rule plus a finite difference errs by " + Numbers.rounded(error, 3) + " in exact arithmetic");
    }
}
