package org.trispline.measure;

import java.util.List;
import java.util.Optional;
import org.trispline.engine.assemble.sum.StateExpression;
import org.trispline.engine.lower.ExprRefusals;
import org.trispline.form.Expr;
import org.trispline.form.Field;
import org.trispline.form.Where;
import org.trispline.problem.Snapshot;
import org.trispline.problem.Solution;
import org.trispline.space.Spline;

/** An immutable recipe for one number from a solution: an integral over the domain, a region or edges, or a value at a point. */
public final class Integral {
    private final Expr integrand;
    private final Where where;
    private final Optional<String> name;

    private Integral(Expr integrand, Where where, Optional<String> name) {
        this.name = name;
        this.integrand = integrand;
        this.where = where;
    }

    /** The integral over the whole domain. */
    public static Integral of(Expr integrand) {
        if (integrand.shape().rank() > 0) {
            throw ExprRefusals.refusal(
                    integrand,
                    "an integral is one number, but this is " + integrand.shape() + ". Take one entry, as in u[1].");
        }
        return new Integral(integrand, Where.DOMAIN, Optional.empty());
    }

    public Integral over(String place) {
        return over(Where.parse(place));
    }

    public Integral over(Where place) {
        return new Integral(integrand, place, name);
    }

    /** The same, with a name for its integrand in messages. */
    public Integral named(String word) {
        return new Integral(integrand, where, Optional.of(word));
    }

    /** This integral if it is real, or else its real part and its imaginary part. */
    public List<Integral> parts() {
        return integrand.parts().stream()
                .map(part -> new Integral(part, where, name))
                .toList();
    }

    public Optional<String> name() {
        return name;
    }

    public Expr integrand() {
        return integrand;
    }

    public Where where() {
        return where;
    }

    public double at(Solution solution) {
        return at(solution.snapshot());
    }

    /** The spline stands for the integrand's one scalar field. */
    public double at(Spline spline) {
        List<Field> fields = integrand.fields();
        return at(Snapshot.of(fields.isEmpty() ? List.of(Field.scalar("u")) : fields, List.of(spline), 0));
    }

    /** The rule is exact for a polynomial integrand, and otherwise far richer than assembly's. */
    public double at(Snapshot snapshot) {
        StateExpression expressed = DerivedField.expressed(integrand, snapshot);
        return expressed.integral(expressed.over(where));
    }
}
