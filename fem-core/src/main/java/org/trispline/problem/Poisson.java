package org.trispline.problem;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.trispline.ScalarField;
import org.trispline.assembly.Coefficient;
import org.trispline.form.Where;
import org.trispline.formula.Formula;
import org.trispline.problem.BoundaryCondition.Kind;

/**
 * −∇·(A∇u) + b·∇u + cu = f. With no boundary condition, the whole boundary is Dirichlet; otherwise unnamed parts are natural.
 * Data that are not given are zero, or come from the {@link #exact(Formula) exact solution}. The tag {@code all} is the
 * whole boundary, and yields to named tags; among those, the later condition wins.
 */
public final class Poisson extends Problem {
    private final PoissonData data;

    private Poisson(PoissonData data) {
        this.data = data;
    }

    /** −Δu = 0 with u = 0 on the boundary, to be changed by the other methods. */
    public static Poisson equation() {
        return new Poisson(new PoissonData());
    }

    public Poisson diffusion(double a) {
        return diffusion(Coefficient.of(a));
    }

    public Poisson diffusion(ScalarField a) {
        return diffusion(Coefficient.of(a));
    }

    /** A positive scalar, perhaps by region. */
    public Poisson diffusion(Coefficient a) {
        return diffusion(List.of(a));
    }

    /** A symmetric positive definite tensor. */
    public Poisson diffusion(Coefficient xx, Coefficient xy, Coefficient yy) {
        return diffusion(List.of(xx, xy, yy));
    }

    private Poisson diffusion(List<Coefficient> entries) {
        return changed(copy -> copy.diffusion = entries);
    }

    /** The velocity b. A warning says when the mesh is too coarse for it. */
    public Poisson convection(ScalarField bx, ScalarField by) {
        return convection(bx, by, Formula.constant(0));
    }

    /** The same in space. Its part along the surface counts. */
    public Poisson convection(ScalarField bx, ScalarField by, ScalarField bz) {
        return changed(copy -> copy.convection = List.of(bx, by, bz));
    }

    public Poisson convection(double bx, double by) {
        return convection(Formula.constant(bx), Formula.constant(by));
    }

    /** The positive weight of the derivative in time in {@link Heat} and {@link Wave}, and of the mass in an eigenvalue problem. */
    public Poisson capacity(Coefficient rho) {
        return changed(copy -> copy.capacity = rho);
    }

    /** Adds a source at a physical point. */
    public Poisson pointLoad(double x, double y, double strength) {
        return pointLoad(x, y, Formula.constant(strength));
    }

    /** The same with a strength that may vary in time. */
    public Poisson pointLoad(double x, double y, Formula strength) {
        return pointLoad(Where.point(x, y), strength);
    }

    /** The same at any point, such as one in space on a surface. */
    public Poisson pointLoad(Where point, Formula strength) {
        return changed(copy -> copy.pointLoads = new PointLoad(point, strength).appendedTo(data.pointLoads));
    }

    public Poisson reaction(double c) {
        return reaction(Coefficient.of(c));
    }

    public Poisson reaction(ScalarField c) {
        return reaction(Coefficient.of(c));
    }

    /** The coefficient c, of any sign and perhaps by region. */
    public Poisson reaction(Coefficient c) {
        return changed(copy -> copy.reaction = c);
    }

    public Poisson source(double f) {
        return source(Coefficient.of(f));
    }

    public Poisson source(ScalarField f) {
        return source(Coefficient.of(f));
    }

    /** The source f, perhaps by region. */
    public Poisson source(Coefficient f) {
        return changed(copy -> copy.source = f);
    }

    /** A known solution, from which the source and boundary data that are not given are derived. */
    public Poisson exact(Formula u) {
        return exact((ScalarField) u);
    }

    /**
     * As {@link #exact(Formula)}, for any function. One that is no formula, such as a saved solution, is a reference: it
     * gives the errors and the fixed values that are not given, but no source and no flux.
     */
    public Poisson exact(ScalarField u) {
        return changed(copy -> copy.exact = u);
    }

    /** u is zero on the tag, or equals the exact solution. */
    public Poisson dirichlet(String tag) {
        return with(Kind.DIRICHLET, tag, null, null);
    }

    public Poisson dirichlet(String tag, double g) {
        return dirichlet(tag, Formula.constant(g));
    }

    /** u = g on the tag. */
    public Poisson dirichlet(String tag, ScalarField g) {
        return with(Kind.DIRICHLET, tag, g, null);
    }

    /** The flux on the tag is zero, or that of the exact solution. */
    public Poisson neumann(String tag) {
        return with(Kind.NEUMANN, tag, null, null);
    }

    public Poisson neumann(String tag, double g) {
        return neumann(tag, Formula.constant(g));
    }

    /** n·A∇u = g on the tag, with n outward. On an inner line, g is a line source. */
    public Poisson neumann(String tag, ScalarField g) {
        return with(Kind.NEUMANN, tag, g, null);
    }

    /** n·A∇u + αu on the tag is zero, or that of the exact solution. */
    public Poisson robin(String tag, ScalarField alpha) {
        return with(Kind.ROBIN, tag, null, alpha);
    }

    public Poisson robin(String tag, double alpha, double g) {
        return robin(tag, Formula.constant(alpha), Formula.constant(g));
    }

    /** n·A∇u + αu = g on the tag. */
    public Poisson robin(String tag, ScalarField alpha, ScalarField g) {
        return with(Kind.ROBIN, tag, g, alpha);
    }

    private Poisson with(Kind kind, String tag, @Nullable ScalarField g, @Nullable ScalarField alpha) {
        return changed(
                copy -> copy.conditions = new BoundaryCondition(kind, tag, g, alpha).appendedTo(data.conditions));
    }

    private Poisson changed(Consumer<PoissonData> change) {
        PoissonData copy = data.copy();
        change.accept(copy);
        return new Poisson(copy);
    }

    @Override
    public int energyOrder() {
        return 1;
    }

    PoissonData data() {
        return data;
    }

    @Override
    public Equation weakForm() {
        return data.weakForm(TimeTerms.NONE);
    }
}
