package org.trispline.assembly;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.trispline.InputException;
import org.trispline.ScalarField;
import org.trispline.engine.assemble.global.BSplineChange;
import org.trispline.engine.assemble.global.ElementSink;
import org.trispline.engine.assemble.global.Unknowns;
import org.trispline.engine.assemble.kernel.Pass;
import org.trispline.engine.assemble.point.IntegrationDomain;
import org.trispline.engine.assemble.point.State;
import org.trispline.engine.lower.Lowering;
import org.trispline.engine.lower.weak.Couplings;
import org.trispline.engine.lower.weak.SplitTerm;
import org.trispline.engine.lower.weak.Term;
import org.trispline.engine.space.GluedSpace;
import org.trispline.engine.space.Tables;
import org.trispline.engine.support.Rows;
import org.trispline.form.Expr;
import org.trispline.form.Where;
import org.trispline.linear.SparseMatrix;
import org.trispline.quadrature.Quadrature;
import org.trispline.quadrature.RulePlan;
import org.trispline.rule.Form;
import org.trispline.space.BSplines;
import org.trispline.space.SplineSpace;

/**
 * Builds the matrices and vectors of one space, before boundary conditions, on all cores and with the same bits for any
 * number of them. Its matrices share one sparsity pattern. It is safe to use from several threads.
 */
public final class Assembler {
    private final GluedSpace space;
    private final Quadrature quadrature;
    private final Map<Form, RulePlan> plans = new EnumMap<>(Form.class);
    /** Only a load takes another rule when its data are constant, and only a weighted rule another warning. */
    private final Map<Form, RulePlan> constantPlans = new EnumMap<>(Form.class);

    private final Unknowns unknowns;
    private final BSplineChange change;

    private Assembler(SplineSpace space, Quadrature quadrature, boolean bSplines) {
        this.space = GluedSpace.of(space);
        this.quadrature = quadrature;
        unknowns = new Unknowns(List.of(this.space));
        change = BSplineChange.of(unknowns, bSplines);
    }

    /** An assembler with the automatic rules. */
    public static Assembler of(SplineSpace space) {
        return of(space, Quadrature.auto());
    }

    /** An assembler with these rules. {@link #plan} tells whether they are exact. */
    public static Assembler of(SplineSpace space, Quadrature quadrature) {
        return new Assembler(space, quadrature, false);
    }

    /** An assembler with the automatic rules, whose rows and columns belong to the B-splines. */
    public static Assembler of(BSplines basis) {
        return of(basis, Quadrature.auto());
    }

    /** The same with these rules. */
    public static Assembler of(BSplines basis, Quadrature quadrature) {
        return new Assembler(basis.space(), quadrature, true);
    }

    /** ∫ u v. */
    public SparseMatrix mass() {
        return matrix(Integrand.mass(Coefficient.of(1)));
    }

    /** ∫ ∇u·∇v. */
    public SparseMatrix stiffness() {
        return matrix(Integrand.stiffness(Coefficient.of(1)));
    }

    /** ∫ f v. */
    public double[] load(ScalarField f) {
        return vector(Integrand.load(Coefficient.of(f)));
    }

    /** The matrix of a standard form. */
    public SparseMatrix matrix(Integrand integrand) {
        SparseMatrix matrix = unknowns.sparsity().newMatrix();
        add(integrand, matrix);
        return matrix;
    }

    /** Adds a standard form to a matrix of this space, which spares the memory of a second one. */
    public void add(Integrand integrand, SparseMatrix matrix) {
        if (!integrand.isMatrix() || !unknowns.sparsity().describes(matrix)) {
            throw new InputException("Only a matrix form can be added, and only to a matrix of the same space.");
        }
        if (change.isNone()) {
            pass(integrand).addTo(matrix, State.steady());
        } else {
            SparseMatrix own = unknowns.sparsity().newMatrix();
            pass(integrand).addTo(own, State.steady());
            Rows.addScaled(1, change.matrix(own).values(), matrix.values());
        }
    }

    /** The vector of a {@link Integrand#load}. */
    public double[] vector(Integrand load) {
        if (load.isMatrix()) {
            throw new InputException("The " + load.form().label() + " form gives a matrix: call matrix() for it.");
        }
        double[] vector = new double[space.size()];
        pass(load).addTo(vector, State.steady());
        return change.load(vector);
    }

    /** The matrix of any form. By default its rule is exact for every product of two splines or their derivatives. */
    public SparseMatrix matrix(BilinearForm form) {
        return matrix(quadrature.planForAnyProduct(space), form);
    }

    /** The matrix of any form, under the rules chosen for a standard one. */
    public SparseMatrix matrix(Form rules, BilinearForm form) {
        return matrix(plan(rules, false), form);
    }

    /** The vector of any form, under the same rules as {@link #matrix(BilinearForm)}. */
    public double[] vector(LinearForm form) {
        double[] vector = new double[space.size()];
        run(quadrature.planForAnyProduct(space), (u, v, node) -> form.at(v, node), false, () -> unknowns.into(vector));
        return change.load(vector);
    }

    /** The matrix of an integrand over the domain that is linear in one real scalar field and in its test function. */
    public SparseMatrix matrix(Expr integrand) {
        return matrix(integrand, Where.DOMAIN);
    }

    /** The same over a region, along edges, or at a point. */
    public SparseMatrix matrix(Expr integrand, Where where) {
        return change.matrix(new FormSums(unknowns, quadrature, integrand, where).matrix());
    }

    /** The vector of an integrand over the domain that holds a test function and no field. */
    public double[] vector(Expr integrand) {
        return vector(integrand, Where.DOMAIN);
    }

    /** The same over a region, along edges, or at a point. */
    public double[] vector(Expr integrand, Where where) {
        return change.load(new FormSums(unknowns, quadrature, integrand, where).vector());
    }

    /** The element matrices or load vectors of a standard form. */
    public ElementIntegrals elements(Integrand integrand) {
        return new ElementIntegrals(pass(integrand), space, integrand.isMatrix(), change);
    }

    /** The rule that each triangle gets for an integrand, with a warning for each that is not exact. */
    public RulePlan plan(Integrand integrand) {
        return plan(integrand.form(), integrand.hasConstantData());
    }

    private synchronized RulePlan plan(Form form, boolean constantData) {
        return (constantData && (form == Form.LOAD || quadrature.isWeighted()) ? constantPlans : plans)
                .computeIfAbsent(form, unused -> quadrature.plan(space, form, constantData));
    }

    private SparseMatrix matrix(RulePlan plan, BilinearForm form) {
        SparseMatrix matrix = unknowns.sparsity().newMatrix();
        run(plan, form, true, () -> unknowns.into(matrix));
        return change.matrix(matrix);
    }

    private Pass pass(Integrand integrand) {
        Lowering lowering = new Lowering(List.of(Integrand.U), space.mesh().surface());
        SplitTerm parts = new SplitTerm(Term.of(integrand.expression(), Where.DOMAIN, lowering), lowering);
        Couplings couplings = integrand.isMatrix() ? parts.linear() : parts.data();
        return new Pass(unknowns, couplings, IntegrationDomain.DOMAIN, plan(integrand), space);
    }

    private void run(RulePlan plan, BilinearForm form, boolean matrix, Supplier<ElementSink> sinks) {
        List<Tables> tables = LambdaKernel.tables(space, plan);
        unknowns.colouring().run(() -> {
            LambdaKernel kernel = new LambdaKernel(space, plan, tables, form, matrix);
            ElementSink sink = sinks.get();
            return triangles -> kernel.run(triangles, sink);
        });
    }
}
