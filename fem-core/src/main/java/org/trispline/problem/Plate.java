package org.trispline.problem;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.trispline.ScalarField;
import org.trispline.assembly.Coefficient;
import org.trispline.engine.support.Lists;
import org.trispline.form.Expr;
import org.trispline.form.Field;
import org.trispline.form.Where;
import org.trispline.formula.Formula;
import org.trispline.problem.BoundaryCondition.Kind;

/**
 * A Kirchhoff plate: DΔ²u + cu = f, if its rigidity D is constant. It needs a C1 space. With no boundary condition, the whole boundary
 * is clamped; otherwise unnamed parts are free. Data that are not given are zero, or come from the {@link
 * #exact(Formula) exact solution}. Tags rank as in {@link Poisson}. A {@link Wave} sets it in motion.
 */
public final class Plate extends Problem {
    private final PlateData data;

    private Plate(PlateData data) {
        this.data = data;
    }

    /** A clamped plate with no load and Poisson's ratio 0, to be changed by the other methods. */
    public static Plate equation() {
        return new Plate(new PlateData());
    }

    /** The ratio ν, between −1 and 1. It matters only where an edge is free or curved, or carries a moment. */
    public Plate poissonRatio(double nu) {
        return changed(copy -> copy.poissonRatio = nu);
    }

    public Plate rigidity(double d) {
        return rigidity(Coefficient.of(d));
    }

    /** The positive rigidity D = Et³ / (12 (1 − ν²)), which may vary. It is 1 by default. */
    public Plate rigidity(Coefficient d) {
        return changed(copy -> copy.rigidity = List.of(d));
    }

    /**
     * Makes the plate orthotropic along x and y: mxx = −(D₁₁ u_xx + D₁₂ u_yy), myy = −(D₁₂ u_xx + D₂₂ u_yy) and mxy = −2 D₆₆
     * u_xy. Poisson's ratio is then part of D₁₂, and must not be given too.
     */
    public Plate rigidity(Coefficient d11, Coefficient d12, Coefficient d22, Coefficient d66) {
        return changed(copy -> copy.rigidity = List.of(d11, d12, d22, d66));
    }

    /** The positive mass per area. With it, an eigenvalue is the square of an angular frequency. */
    public Plate capacity(Coefficient rho) {
        return changed(copy -> copy.capacity = rho);
    }

    /**
     * Makes the eigenvalues the factors on these in-plane forces per length at which the plate buckles. Compression is
     * positive. A static solve does not feel them.
     */
    public Plate inPlane(ScalarField nxx, ScalarField nxy, ScalarField nyy) {
        return changed(copy -> copy.inPlane = List.of(nxx, nxy, nyy));
    }

    public Plate inPlane(double nxx, double nxy, double nyy) {
        return inPlane(Formula.constant(nxx), Formula.constant(nxy), Formula.constant(nyy));
    }

    /** The stiffness c of an elastic foundation. */
    public Plate reaction(Coefficient c) {
        return changed(copy -> copy.reaction = c);
    }

    public Plate source(double f) {
        return source(Coefficient.of(f));
    }

    public Plate source(ScalarField f) {
        return source(Coefficient.of(f));
    }

    /** The load f per area, perhaps by region. */
    public Plate source(Coefficient f) {
        return changed(copy -> copy.source = f);
    }

    /** Adds a force at a physical point. */
    public Plate pointLoad(double x, double y, double force) {
        return pointLoad(x, y, Formula.constant(force));
    }

    /** The same with a force that may vary in time. */
    public Plate pointLoad(double x, double y, Formula force) {
        return pointLoad(Where.point(x, y), force);
    }

    /** The same at any point, such as one in space on a surface. */
    public Plate pointLoad(Where point, Formula force) {
        return changed(copy -> copy.pointLoads = new PointLoad(point, force).appendedTo(data.pointLoads));
    }

    /** A known solution, from which the source and boundary data that are not given are derived. */
    public Plate exact(Formula u) {
        return exact((ScalarField) u);
    }

    /**
     * As {@link #exact(Formula)}, for any function. One that is no formula, such as a saved solution, is a reference: it
     * gives the errors and the fixed values that are not given, but no source and no edge load.
     */
    public Plate exact(ScalarField u) {
        return changed(copy -> copy.exact = u);
    }

    /** The deflection and the slope on the tag are zero, or those of the exact solution. */
    public Plate clamped(String tag) {
        return with(Kind.CLAMPED, tag, null, null);
    }

    /** Fixes the deflection and its outward normal derivative. */
    public Plate clamped(String tag, ScalarField deflection, ScalarField slope) {
        return with(Kind.CLAMPED, tag, deflection, slope);
    }

    /** The deflection and the bending moment on the tag are zero, or those of the exact solution. */
    public Plate supported(String tag) {
        return with(Kind.SUPPORTED, tag, null, null);
    }

    /** Fixes the deflection, and applies the moment (1 − ν) ∂²u/∂n² + ν Δu. */
    public Plate supported(String tag, ScalarField deflection, ScalarField moment) {
        return with(Kind.SUPPORTED, tag, deflection, moment);
    }

    /** The forces and moments on the tag are zero, or those of the exact solution. */
    public Plate free(String tag) {
        return with(Kind.FREE, tag, null, null);
    }

    /** Applies a force per length, in the direction of u, and a moment as in {@link #supported}. */
    public Plate free(String tag, ScalarField force, ScalarField moment) {
        return with(Kind.FREE, tag, force, moment);
    }

    /** The slope and the shear force on the tag are zero, or those of the exact solution: a line of symmetry. */
    public Plate guided(String tag) {
        return with(Kind.GUIDED, tag, null, null);
    }

    /** Holds the deflection at a physical point, as a column does. With this, edges that are not named are free. */
    public Plate pointSupport(double x, double y) {
        return pointSupport(Where.point(x, y));
    }

    /** The same at any point, such as one in space on a surface. */
    public Plate pointSupport(Where point) {
        return changed(copy -> copy.pointSupports = Lists.longer(data.pointSupports, point));
    }

    /** The field u of the plate's solutions. */
    public Field deflection() {
        return PoissonData.U;
    }

    /** The matrix of bending and twisting moments per length, with mxx = −D (u_xx + ν u_yy). */
    public Expr moments() {
        return data.stresses(deflection()).negate();
    }

    /** The vector of shear forces per length, which is the moments' divergence. A mapped space has none. */
    public Expr shearForces() {
        return data.shear(deflection(), TimeTerms.NONE).negate();
    }

    /** The entries of both, as mxx, mxy, myy, qx and qy. */
    public Map<String, Expr> quantities() {
        Map<String, Expr> named = new LinkedHashMap<>();
        named.put("mxx", moments().get(1).get(1));
        named.put("mxy", moments().get(1).get(2));
        named.put("myy", moments().get(2).get(2));
        named.put("qx", shearForces().get(1));
        named.put("qy", shearForces().get(2));
        return Collections.unmodifiableMap(named);
    }

    private Plate with(Kind kind, String tag, @Nullable ScalarField first, @Nullable ScalarField second) {
        return changed(
                copy -> copy.conditions = new BoundaryCondition(kind, tag, first, second).appendedTo(data.conditions));
    }

    private Plate changed(Consumer<PlateData> change) {
        PlateData copy = data.copy();
        change.accept(copy);
        return new Plate(copy);
    }

    @Override
    public int energyOrder() {
        return 2;
    }

    PlateData data() {
        return data;
    }

    @Override
    public Equation weakForm() {
        return data.weakForm(TimeTerms.NONE);
    }
}
