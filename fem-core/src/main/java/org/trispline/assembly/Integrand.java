package org.trispline.assembly;

import java.util.List;
import java.util.function.Function;
import org.trispline.InputException;
import org.trispline.engine.support.Numbers;
import org.trispline.form.Expr;
import org.trispline.form.Field;
import org.trispline.form.Forms;
import org.trispline.rule.Form;

/** One of the standard forms with its coefficients. */
public final class Integrand {
    static final Field U = Field.scalar("u");

    private final Form form;
    private final String role;
    private final List<Coefficient> coefficients;
    private final Function<Expr, Expr> withCoefficient;
    private final boolean mustBePositive;

    private Integrand(
            Form form,
            String role,
            List<Coefficient> coefficients,
            boolean mustBePositive,
            Function<Expr, Expr> withCoefficient) {
        this.form = form;
        this.role = role;
        this.coefficients = coefficients;
        this.mustBePositive = mustBePositive;
        this.withCoefficient = withCoefficient;
    }

    /** ∫ c u v. */
    public static Integrand mass(Coefficient c) {
        return new Integrand(
                Form.MASS,
                "The reaction coefficient",
                List.of(c),
                false,
                weight -> weight.times(U).times(Forms.test(U)));
    }

    /** ∫ a ∇u·∇v. */
    public static Integrand stiffness(Coefficient a) {
        return stiffness("The diffusion coefficient", List.of(a));
    }

    /** ∫ A∇u·∇v for the symmetric tensor A with these entries. */
    public static Integrand stiffness(Coefficient xx, Coefficient xy, Coefficient yy) {
        return stiffness("The diffusion tensor", List.of(xx, xy, yy));
    }

    private static Integrand stiffness(String role, List<Coefficient> entries) {
        return new Integrand(
                Form.STIFFNESS,
                role,
                entries,
                false,
                a -> a.times(Forms.grad(U)).dot(Forms.grad(Forms.test(U))));
    }

    /** ∫ (1 − ν) D²u : D²v + ν Δu Δv for Poisson's ratio ν. */
    public static Integrand bending(double poissonRatio) {
        if (!(Math.abs(poissonRatio) < 1)) {
            throw new InputException("Poisson's ratio " + Numbers.brief(poissonRatio)
                    + " gives a plate no positive energy: use a value between -1 and 1, such as 0.3.");
        }
        Expr moments = Forms.hess(U)
                .times(1 - poissonRatio)
                .plus(Forms.lap(U).times(poissonRatio).times(Forms.I));
        return new Integrand(
                Form.BENDING,
                "The rigidity",
                List.of(Coefficient.of(1)),
                false,
                rigidity -> rigidity.times(moments).inner(Forms.hess(Forms.test(U))));
    }

    /** ∫ f v. */
    public static Integrand load(Coefficient f) {
        return new Integrand(Form.LOAD, "The source", List.of(f), false, source -> source.times(Forms.test(U)));
    }

    /** This integrand, refused where its coefficient is not positive or its tensor not positive definite. */
    public Integrand requirePositive() {
        return new Integrand(form, role, coefficients, true, withCoefficient);
    }

    public Form form() {
        return form;
    }

    /** The integrand as a term of a weak form, in the scalar field u. */
    public Expr expression() {
        return withCoefficient.apply(coefficient());
    }

    /** The coefficient, a number or a symmetric tensor, under its name. */
    public Expr coefficient() {
        List<Expr> entries = coefficients.stream().map(Coefficient::expression).toList();
        Expr coefficient = entries.size() == 1
                ? entries.get(0)
                : Forms.vector(
                        Forms.vector(entries.get(0), entries.get(1)), Forms.vector(entries.get(1), entries.get(2)));
        return mustBePositive ? coefficient.positive(role) : coefficient.named(role);
    }

    boolean isMatrix() {
        return form != Form.LOAD;
    }

    boolean hasConstantData() {
        return coefficients.stream().allMatch(Coefficient::isPiecewiseConstant);
    }
}
