package org.trispline.rule.proof;

import java.util.List;
import org.apache.commons.math3.fraction.BigFraction;
import org.trispline.engine.support.Numbers;
import org.trispline.rule.Claim;
import org.trispline.rule.Exactness;
import org.trispline.rule.Form;
import org.trispline.rule.Rule;
import org.trispline.spline.ExactSpline;
import org.trispline.spline.LocalBasis;
import org.trispline.spline.RationalPoint;

/** Checks examples and counterexamples. */
public final class Examples {
    private Examples() {}

    /** A rule with rational numbers integrates every function of a basis. */
    public static Claim integrates(String subject, Rule rule, List<ExactSpline> basis) {
        ExactRule exact = ExactRule.of(rule);
        long right = basis.stream()
                .filter(function -> exact.apply(function).equals(Rationals.mean(function)))
                .count();
        return new Claim(
                subject,
                "Example: " + rule.name() + " integrates the whole space",
                right == basis.size(),
                "exact for " + right + " of " + basis.size() + " basis functions");
    }

    /** A rule with rational numbers gives one stated value for a function whose mean is another. */
    public static Claim misses(
            String subject, Rule rule, String what, ExactSpline function, BigFraction given, BigFraction mean) {
        BigFraction foundGiven = ExactRule.of(rule).apply(function);
        BigFraction foundMean = Rationals.mean(function);
        return new Claim(
                subject,
                "Counterexample: " + rule.name() + " gives " + Rationals.text(given) + ", not " + Rationals.text(mean)
                        + ", for " + what,
                foundGiven.equals(given) && foundMean.equals(mean),
                Rationals.text(foundGiven) + " against " + Rationals.text(foundMean) + ", exactly");
    }

    /** The theorem does not reach products. */
    public static Claim missesProducts(String subject, Rule rule, List<ExactSpline> functions) {
        LocalBasis basis = LocalBasis.of(functions);
        double mass = Exactness.defect(rule, basis, Form.MASS);
        double stiffness = Exactness.defect(rule, basis, Form.STIFFNESS);
        return new Claim(
                subject,
                "Beyond the theorem: " + rule.name() + " misses the mass and stiffness matrices",
                Math.min(mass, stiffness) > Exactness.TOLERANCE,
                "errors " + Numbers.rounded(mass, 2) + " and " + Numbers.rounded(stiffness, 2));
    }

    /** Some symmetric rule of the spline's degree misses it: an exact one plus a symmetrised finite difference. */
    public static Claim someSymmetricRuleFails(String subject, String moral, ExactSpline spline, int smoothness) {
        BigFraction error = difference(spline.degree()).symmetrised().apply(spline);
        int found = Jumps.smoothness(spline);
        return new Claim(
                subject,
                moral + ": a symmetric rule fails on C" + smoothness + " splines of degree " + spline.degree(),
                found == smoothness && !Rationals.isZero(error),
                "it errs by " + Numbers.rounded(Math.abs(error.doubleValue()), 3) + " on a C" + found
                        + " spline, in exact arithmetic");
    }

    /** Along a segment that crosses two medians and has no symmetry of its own. */
    static ExactRule difference(int degree) {
        return ExactRule.difference(degree, RationalPoint.of(1, 9, 23), RationalPoint.of(19, 2, 23));
    }
}
