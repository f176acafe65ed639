package org.trispline.lagrange;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;
import org.trispline.rule.Form;
import org.trispline.rule.Rule;
import org.trispline.rule.Rules;
import org.trispline.space.Element;
import org.trispline.spline.ExactSpline;
import org.trispline.spline.LocalBasis;
import org.trispline.spline.Split;

/** An element needs only a name and a basis: the default gluing shares the coefficients on each edge. */
final class Lagrange implements Element {
    private final int degree;
    private final LocalBasis basis;

    Lagrange(int degree) {
        this.degree = degree;
        Split whole = Split.none();
        List<ExactSpline> functions = new ArrayList<>();
        for (int i = 0; i <= degree; i++) {
            for (int j = 0; i + j <= degree; j++) {
                functions.add(factor(whole, 0, i).times(factor(whole, 1, j)).times(factor(whole, 2, degree - i - j)));
            }
        }
        basis = LocalBasis.of(functions);
    }

    /** One on the lattice line at this level towards a corner, and zero on the lines below it. */
    private ExactSpline factor(Split split, int corner, int level) {
        ExactSpline scaled = ExactSpline.barycentric(split, corner).times(new BigFraction(degree));
        ExactSpline product = ExactSpline.constant(split, BigFraction.ONE);
        for (int line = 0; line < level; line++) {
            ExactSpline distance = scaled.minus(ExactSpline.constant(split, new BigFraction(line)));
            product = product.times(distance).times(new BigFraction(1, level - line));
        }
        return product;
    }

    @Override
    public String name() {
        return "p" + degree;
    }

    @Override
    public LocalBasis basis() {
        return basis;
    }

    /** With one piece, a polynomial rule is a macro rule. The core checks it before it relies on it. */
    @Override
    public Optional<Rule> macroRule(Form form) {
        return Optional.of(Rules.symmetric(Math.max(1, form.integrandDegree(degree))));
    }
}
