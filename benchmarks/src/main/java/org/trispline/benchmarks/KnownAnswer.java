package org.trispline.benchmarks;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;
import org.trispline.form.Expr;
import org.trispline.measure.Integral;
import org.trispline.mesh.Mesh;
import org.trispline.problem.Problem;

/** A problem with some numbers whose values are known from outside. Without goals, they are its lowest eigenvalues. */
record KnownAnswer(String name, Problem problem, Mesh mesh, List<Integral> goals, List<Value> values) {
    /** A value, and how far the truth may lie from it. */
    record Value(double value, double doubt) {}

    static KnownAnswer of(String name, Problem problem, Mesh mesh) {
        return new KnownAnswer(name, problem, mesh, List.of(), List.of());
    }

    /** Published values, in doubt by half a unit of their last digit. */
    KnownAnswer eigenvalues(String... published) {
        return new KnownAnswer(
                name,
                problem,
                mesh,
                goals,
                Stream.of(published).map(KnownAnswer::published).toList());
    }

    KnownAnswer eigenvalue(double exact) {
        return new KnownAnswer(name, problem, mesh, goals, List.of(exactly(exact)));
    }

    KnownAnswer with(Expr integrand, String where, String published) {
        return with(Integral.of(integrand).over(where), published(published));
    }

    KnownAnswer with(Expr integrand, String where, double exact) {
        return with(Integral.of(integrand).over(where), exactly(exact));
    }

    /** The value at a point, from the problem's exact solution. */
    KnownAnswer at(double x, double y) {
        return with(
                KnownAnswers.U,
                "(" + x + "," + y + ")",
                problem.weakForm().exact().orElseThrow().at(x, y));
    }

    private KnownAnswer with(Integral goal, Value value) {
        return new KnownAnswer(
                name,
                problem,
                mesh,
                Stream.concat(goals.stream(), Stream.of(goal)).toList(),
                Stream.concat(values.stream(), Stream.of(value)).toList());
    }

    private static Value published(String digits) {
        BigDecimal number = new BigDecimal(digits);
        return new Value(number.doubleValue(), number.ulp().doubleValue() / 2);
    }

    private static Value exactly(double value) {
        return new Value(value, 1e-14 * Math.abs(value));
    }
}
