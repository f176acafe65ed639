package org.trispline.problem;

import java.util.Collections;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.trispline.InputException;
import org.trispline.assembly.Coefficient;
import org.trispline.engine.lower.ExprRefusals;
import org.trispline.engine.support.Lists;
import org.trispline.form.Expr;
import org.trispline.form.Field;
import org.trispline.form.Where;
import org.trispline.problem.BoundaryCondition.Kind;

/**
 * An isotropic elastic body with the displacement {@code u}: a plane one, or a Kirchhoff–Love shell on the mesh's surface.
 * Edges that are not named are free. The tag {@code all} yields to named tags; among those, the later condition wins. An
 * eigenvalue is the square of an angular frequency, and a {@link Wave} sets the body in motion.
 */
public final class Elasticity extends Problem {
    private final ElasticData data;

    private Elasticity(ElasticData data) {
        this.data = data;
    }

    /** A thin plane body. Its Young's modulus, thickness and density are 1, and its Poisson's ratio 0. */
    public static Elasticity planeStress() {
        return new Elasticity(new ElasticData(Kinematics.PLANE, false));
    }

    /** A slice of a long body, which cannot stretch along its length. */
    public static Elasticity planeStrain() {
        return new Elasticity(new ElasticData(Kinematics.PLANE, true));
    }

    /** A shell, whose displacement has three Cartesian components. A plane mesh gives a flat one. */
    public static Elasticity shell(double thickness) {
        return new Elasticity(new ElasticData(Kinematics.SHELL, false)).thickness(Coefficient.of(thickness));
    }

    /** Young's modulus and Poisson's ratio. */
    public Elasticity material(double young, double poissonRatio) {
        return material(Coefficient.of(young), Coefficient.of(poissonRatio));
    }

    public Elasticity material(Coefficient young, Coefficient poissonRatio) {
        return changed(copy -> {
            copy.young = young;
            copy.poissonRatio = poissonRatio;
        });
    }

    public Elasticity thickness(Coefficient thickness) {
        return changed(copy -> copy.thickness = thickness);
    }

    /** The density: the mass for each volume. */
    public Elasticity capacity(Coefficient density) {
        return changed(copy -> copy.capacity = density);
    }

    /** Allows large displacements and rotations, with small strains: the material is Saint Venant and Kirchhoff's. */
    public Elasticity large() {
        return changed(copy -> copy.large = true);
    }

    /** Adds a force for each area, which keeps its direction. */
    public Elasticity force(Expr vector) {
        return force(vector, Where.DOMAIN);
    }

    /** Adds a force for each area of a region, for each length of an edge, or at a point. */
    public Elasticity force(Expr vector, Where where) {
        if (!vector.shape().equals(displacement().shape())) {
            throw ExprRefusals.refusal(
                    vector, "a force here is " + displacement().shape() + ", not " + vector.shape() + ".");
        }
        return changed(copy -> copy.forces = Lists.longer(data.forces, new Load(vector, where)));
    }

    /** Adds a pressure against a shell's normal, or on a plane body's whole boundary. */
    public Elasticity pressure(Expr pressure) {
        return pressure(pressure, data.kinematics == Kinematics.SHELL ? Where.DOMAIN : Where.BOUNDARY);
    }

    /** Adds a pressure on a shell's {@link Where#region}, or against the outward normal over the thickness of some edges. */
    public Elasticity pressure(Expr pressure, Where where) {
        if (pressure.shape().rank() > 0) {
            throw ExprRefusals.refusal(pressure, "a pressure is one number, not " + pressure.shape() + ".");
        }
        if (where.kind() == Where.Kind.POINT
                || (where.kind() == Where.Kind.REGION && data.kinematics != Kinematics.SHELL)) {
            throw new InputException("A pressure acts on edges or on a shell's face, and " + where
                    + " is neither. Name a tag, or give a force.");
        }
        Where place = where.kind() == Where.Kind.NAME ? Where.tag(where.name()) : where;
        return changed(copy -> copy.pressures = Lists.longer(data.pressures, new Load(pressure, place)));
    }

    /** Holds a tag's edges, and a shell's slope there. */
    public Elasticity clamped(String tag) {
        return with(Kind.CLAMPED, tag);
    }

    /** Holds a tag's edges, about which a shell may turn. */
    public Elasticity supported(String tag) {
        return with(Kind.SUPPORTED, tag);
    }

    /** Makes a tag's edges lie on a plane of symmetry: they move along themselves and across the body, and do not turn. */
    public Elasticity symmetry(String tag) {
        return with(Kind.GUIDED, tag);
    }

    /** Takes a tag out of a condition on {@code all}. */
    public Elasticity free(String tag) {
        return with(Kind.FREE, tag);
    }

    /** Holds the displacement at a point. */
    public Elasticity pointSupport(Where point) {
        return changed(copy -> copy.pointSupports = Lists.longer(data.pointSupports, point));
    }

    /** Adds conditions or terms of your own, such as springs, to the weak form and to that of {@link #buckling}. */
    public Elasticity adding(UnaryOperator<Equation> more) {
        return changed(copy -> copy.additions = data.additions.andThen(more));
    }

    /** A known solution, which gives the errors, the fixed values, and the loads if there are none. */
    public Elasticity exact(Expr displacement) {
        return changed(copy -> copy.exact = displacement);
    }

    /** The field u of the solutions. */
    public Field displacement() {
        return data.kinematics.u;
    }

    /**
     * For a plane body the matrix {@code stress}. For a shell the 3 by 3 matrices {@code membrane} and {@code moment}, of
     * forces and moments for each length. For both, von Mises's stress {@code mises}; in a shell, on its worse face.
     */
    public Map<String, Expr> quantities() {
        return Collections.unmodifiableMap(data.quantities());
    }

    /**
     * The problem whose eigenvalues are the factors on the loads at which the body buckles, under the stress of this
     * solution of the linear problem. {@link org.trispline.accuracy.Buckling} solves both, and checks them.
     */
    public Equation buckling(Snapshot loaded) {
        return data.buckling(loaded);
    }

    /** The work of the stress in u on the rotations of a buckling mode: what that mode's factor depends on. */
    public Expr bucklingWork(Snapshot mode) {
        return data.work(displacement(), data.displacement(mode), data.displacement(mode));
    }

    private Elasticity with(Kind kind, String tag) {
        return changed(
                copy -> copy.conditions = new BoundaryCondition(kind, tag, null, null).appendedTo(data.conditions));
    }

    private Elasticity changed(Consumer<ElasticData> change) {
        ElasticData copy = data.copy();
        change.accept(copy);
        return new Elasticity(copy);
    }

    ElasticData data() {
        return data;
    }

    @Override
    public Equation weakForm() {
        return data.weakForm(TimeTerms.NONE);
    }
}
