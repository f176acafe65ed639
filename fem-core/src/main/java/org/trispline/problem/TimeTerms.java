package org.trispline.problem;

import java.util.function.UnaryOperator;
import org.trispline.form.Expr;
import org.trispline.form.Field;
import org.trispline.form.Forms;

/**
 * What time adds to a built-in problem. Damping is Rayleigh's: multiples of the mass and of the stiffness act on the rate.
 *
 * @param order of the highest derivative in time
 */
record TimeTerms(int order, Expr massDamping, Expr stiffnessDamping) {
    private static final Expr ZERO = Expr.of(0);

    static final TimeTerms NONE = new TimeTerms(0, ZERO, ZERO);
    static final TimeTerms STORAGE = new TimeTerms(1, ZERO, ZERO);
    static final TimeTerms INERTIA = new TimeTerms(2, ZERO, ZERO);

    /** Adds the term of this capacity. */
    Equation addTo(Equation equation, Expr capacity, Field u) {
        return order == 0 ? equation : equation.plus(capacity.times(ofMass(u)).inner(Forms.test(u)));
    }

    /** What the capacity multiplies. */
    Expr ofMass(Expr u) {
        Expr rate = Forms.dt(u);
        return order < 2 ? rate : Forms.dt(rate).plus(massDamping.times(rate));
    }

    boolean dampsStiffness() {
        return !stiffnessDamping.equals(ZERO);
    }

    /** A linear part of the stiffness at u, with its damping. */
    Expr ofStiffness(UnaryOperator<Expr> part, Expr u) {
        return !dampsStiffness() ? part.apply(u) : part.apply(u).plus(stiffnessDamping.times(part.apply(Forms.dt(u))));
    }
}
