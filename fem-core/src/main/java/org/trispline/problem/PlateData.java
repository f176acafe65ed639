package org.trispline.problem;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trispline.InputException;
import org.trispline.ScalarField;
import org.trispline.assembly.Coefficient;
import org.trispline.assembly.Integrand;
import org.trispline.engine.support.Numbers;
import org.trispline.form.Expr;
import org.trispline.form.Field;
import org.trispline.form.Forms;
import org.trispline.form.Tangential;
import org.trispline.form.Where;
import org.trispline.formula.Formula;
import org.trispline.problem.BoundaryCondition.Kind;

/** What defines a plate problem, and its weak form. Only a fresh copy is ever changed. */
final class PlateData {
    private static final Field U = PoissonData.U;
    private static final Expr V = PoissonData.V;

    double poissonRatio;

    /** D alone, or D11, D12, D22 and D66. */
    List<Coefficient> rigidity = List.of(Coefficient.of(1));

    Coefficient capacity = Coefficient.of(1);
    List<ScalarField> inPlane = List.of();
    List<Where> pointSupports = List.of();
    Coefficient reaction = Coefficient.of(0);

    @Nullable
    Coefficient source;

    @Nullable
    ScalarField exact;

    List<BoundaryCondition> conditions = List.of();
    List<PointLoad> pointLoads = List.of();

    PlateData copy() {
        PlateData copy = new PlateData();
        copy.poissonRatio = poissonRatio;
        copy.rigidity = rigidity;
        copy.capacity = capacity;
        copy.inPlane = inPlane;
        copy.pointSupports = pointSupports;
        copy.reaction = reaction;
        copy.source = source;
        copy.exact = exact;
        copy.conditions = conditions;
        copy.pointLoads = pointLoads;
        return copy;
    }

    Equation weakForm(TimeTerms time) {
        Expr weight = capacity.expression().positive("The capacity");
        Equation equation = Equation.weak(time.ofStiffness(this::stresses, U)
                        .inner(Forms.hess(V))
                        .plus(time.ofStiffness(this::fromCurvature, U).dot(Forms.grad(V))))
                .plus(time.ofStiffness(Integrand.mass(reaction).coefficient()::times, U)
                        .times(V))
                .plus(source(time).times(V).negate())
                .mass(inPlane.isEmpty() ? weight.times(U).times(V) : buckling());
        equation = time.addTo(equation, weight, U);
        equation = exact == null ? equation : equation.known(U, Expr.of(exact));
        for (Where support : pointSupports) {
            equation = equation.fix(U, support);
        }
        return BoundaryCondition.addAll(
                PointLoad.addAll(equation, pointLoads),
                conditions,
                pointSupports.isEmpty() ? Kind.CLAMPED : Kind.FREE,
                Kind.FREE,
                (before, condition, where) -> add(before, condition, where, time));
    }

    private Expr buckling() {
        Expr forces = symmetric(Expr.of(inPlane.get(0)), Expr.of(inPlane.get(1)), Expr.of(inPlane.get(2)));
        return forces.named("The in-plane force").times(Forms.grad(U)).dot(Forms.grad(V));
    }

    private Equation add(Equation start, BoundaryCondition condition, Where where, TimeTerms time) {
        Kind kind = condition.kind();
        boolean moves = kind == Kind.FREE || kind == Kind.GUIDED;
        boolean turns = kind == Kind.FREE || kind == Kind.SUPPORTED;
        Equation equation = moves ? start : fix(start, U, condition.data(), where);
        equation = turns ? equation : fix(equation, Forms.dn(U), condition.second(), where);
        if (kind == Kind.CLAMPED) {
            return equation;
        }
        if (condition.data() == null && exact instanceof Formula) {
            // Left unintegrated by parts, the reactions hold the corner forces too.
            String role = "The exact solution's derivative";
            Expr stresses = time.ofStiffness(this::stresses, Expr.of(exact));
            Expr moments = Forms.inside(stresses).named(role).times(Forms.N);
            Expr shear = Forms.inside(shear(Expr.of(exact), time)).named(role).dot(Forms.N);
            Expr bending = moments.dot(Forms.N).times(Forms.dn(V));
            Expr work = moves ? shear.times(V).minus(moments.dot(Forms.grad(V))) : bending.negate();
            return equation.plus(turns ? work : work.plus(bending), where);
        }
        Expr force = BoundaryCondition.expression(moves ? condition.data() : null, "The boundary value");
        Expr moment = BoundaryCondition.expression(condition.second(), "The boundary value");
        return equation.plus(force.times(V).plus(moment.times(Forms.dn(V))).negate(), where);
    }

    private static Equation fix(Equation equation, Expr left, @Nullable ScalarField value, Where where) {
        return value == null ? equation.fix(left, where) : equation.fix(left, Expr.of(value), where);
    }

    /** The tensor that answers the curvatures: the moments, with the opposite sign. */
    Expr stresses(Expr deflection) {
        if (rigidity.size() == 1) {
            if (!(Math.abs(poissonRatio) < 1)) {
                throw new InputException("Poisson's ratio " + Numbers.brief(poissonRatio)
                        + " gives a plate no positive energy: use a value between -1 and 1, such as 0.3.");
            }
            return rigidity.get(0)
                    .expression()
                    .positive("The rigidity")
                    .times(Forms.hess(deflection)
                            .times(1 - poissonRatio)
                            .plus(Forms.lap(deflection).times(poissonRatio).times(Forms.I)));
        }
        if (poissonRatio != 0) {
            throw new InputException(
                    "An orthotropic plate has its Poisson's ratio in D12: leave the ratio out, or give one rigidity.");
        }
        List<Expr> d = rigidity.stream().map(Coefficient::expression).toList();
        Expr curvature = Forms.hess(deflection);
        Expr bending = symmetric(d.get(0), d.get(1), d.get(2))
                .positive("The matrix of the rigidities D11, D12 and D22")
                .times(Forms.vector(curvature.get(1).get(1), curvature.get(2).get(2)));
        Expr twisting = d.get(3)
                .positive("The rigidity D66")
                .times(2)
                .times(curvature.get(1).get(2));
        return symmetric(bending.get(1), twisting, bending.get(2));
    }

    /** On a surface with Gaussian curvature, this keeps the operator the square of the Laplacian. In the plane it is zero. */
    private Expr fromCurvature(Expr deflection) {
        Expr factor = rigidity.size() == 1 ? rigidity.get(0).expression().times(1 - poissonRatio) : Expr.of(0);
        return factor.times(Forms.det(Tangential.CURVATURE)).times(Forms.grad(deflection));
    }

    /** The shear forces, with the opposite sign. */
    Expr shear(Expr deflection, TimeTerms time) {
        return Forms.div(time.ofStiffness(this::stresses, deflection))
                .minus(time.ofStiffness(this::fromCurvature, deflection));
    }

    private static Expr symmetric(Expr xx, Expr xy, Expr yy) {
        return Forms.vector(Forms.vector(xx, xy), Forms.vector(xy, yy));
    }

    private Expr source(TimeTerms time) {
        if (source != null || !(exact instanceof Formula)) {
            return Integrand.load(source == null ? Coefficient.of(0) : source).coefficient();
        }
        BoundaryCondition.requireFormulas(
                Stream.concat(Stream.of(reaction), rigidity.stream()).toList());
        Expr known = Expr.of(exact);
        return Forms.div(shear(known, time))
                .plus(time.ofStiffness(reaction.expression()::times, known))
                .plus(capacity.expression().times(time.ofMass(known)))
                .named("The source");
    }
}
