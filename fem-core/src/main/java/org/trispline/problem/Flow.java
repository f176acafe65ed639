package org.trispline.problem;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.trispline.assembly.Coefficient;
import org.trispline.engine.lower.ExprRefusals;
import org.trispline.engine.support.Lists;
import org.trispline.form.Expr;
import org.trispline.form.Field;
import org.trispline.form.Forms;
import org.trispline.form.Where;
import org.trispline.problem.BoundaryCondition.Kind;

/**
 * Incompressible flow in the plane, with the velocity {@code u} and the pressure {@code p}: ρ(∂u/∂t + (u·∇)u) − ∇·σ = f and
 * ∇·u = 0, where σ = μ(∇u + ∇uᵀ) − pI. On straight triangles the discrete velocity has no divergence at any point. The
 * flux of {@code u} through a tag is the force of the fluid on it.
 *
 * <p>Edges that are not named are open, with μ ∂u/∂n = pn; if none is named, all are walls. The tag {@code all} yields to
 * named tags; among those, the later condition wins.
 */
public final class Flow extends Problem {
    /** The field u. */
    public static final Field VELOCITY = Field.vector("u", 2);
    /** The field p. Where nothing fixes its level, its mean is zero. */
    public static final Field PRESSURE = Field.pressure("p");

    private final FlowData data;

    private Flow(FlowData data) {
        this.data = data;
    }

    /** Stokes flow of viscosity 1. A {@link #capacity} makes it that of Navier and Stokes. */
    public static Flow equation() {
        return new Flow(new FlowData());
    }

    /** The dynamic viscosity μ. */
    public Flow viscosity(double viscosity) {
        return viscosity(Coefficient.of(viscosity));
    }

    public Flow viscosity(Coefficient viscosity) {
        return changed(copy -> copy.viscosity = viscosity);
    }

    /** The density ρ, which is zero unless it is given. */
    public Flow capacity(double density) {
        return capacity(Coefficient.of(density));
    }

    public Flow capacity(Coefficient density) {
        return changed(copy -> copy.capacity = density);
    }

    /** Leaves out (u·∇)u, for Stokes flow in time, whose density weighs its rate alone. */
    public Flow creeping() {
        return changed(copy -> copy.creeping = true);
    }

    /** Adds a force for each area. */
    public Flow force(Expr vector) {
        return force(vector, Where.DOMAIN);
    }

    /** Adds a force for each area of a region, for each length of an edge, or at a point. −P n on an open edge sets its pressure. */
    public Flow force(Expr vector, Where where) {
        requireVector(vector, "a force");
        return changed(copy -> copy.forces = Lists.longer(data.forces, new Load(vector, where)));
    }

    /** Makes a tag's edges a wall at rest, or gives them the known solution's velocity. */
    public Flow velocity(String tag) {
        return with(Kind.DIRICHLET, tag, null);
    }

    /** Gives the velocity on a tag's edges. */
    public Flow velocity(String tag, Expr vector) {
        if (!vector.equals(Expr.of(0))) {
            requireVector(vector, "a velocity");
        }
        return with(Kind.DIRICHLET, tag, vector);
    }

    /** Lets the fluid slip along a tag's edges without friction, as along a line of symmetry. */
    public Flow symmetry(String tag) {
        return with(Kind.GUIDED, tag, null);
    }

    /** Takes a tag out of a condition on {@code all}. */
    public Flow open(String tag) {
        return with(Kind.FREE, tag, null);
    }

    /** Adds conditions or terms of your own, such as buoyancy and the equation of a temperature. */
    public Flow adding(UnaryOperator<Equation> more) {
        return changed(copy -> copy.additions = data.additions.andThen(more));
    }

    /** A known solution, which gives the errors, the velocities that are left out, and the forces if there are none. */
    public Flow exact(Expr velocity, Expr pressure) {
        return adding(equation -> equation.exact(VELOCITY, velocity).exact(PRESSURE, pressure));
    }

    /** The flow from t = 0 to this time. It starts at rest, or from the equation's {@link Equation#initial} velocity. */
    public Equation until(double endTime) {
        return data.weakForm(true).until(endTime);
    }

    /** The matrix {@code stress}, and the {@code vorticity}. */
    public Map<String, Expr> quantities() {
        Map<String, Expr> named = new LinkedHashMap<>();
        named.put("stress", data.stress());
        named.put("vorticity", Forms.curl(VELOCITY));
        return Collections.unmodifiableMap(named);
    }

    private static void requireVector(Expr value, String role) {
        if (!value.shape().equals(VELOCITY.shape())) {
            throw ExprRefusals.refusal(value, role + " here is " + VELOCITY.shape() + ", not " + value.shape() + ".");
        }
    }

    private Flow with(Kind kind, String tag, @Nullable Expr value) {
        FlowData.Edges edges = new FlowData.Edges(new BoundaryCondition(kind, tag, null, null), value);
        return changed(copy -> copy.edges = Lists.longer(data.edges, edges));
    }

    private Flow changed(Consumer<FlowData> change) {
        FlowData copy = data.copy();
        change.accept(copy);
        return new Flow(copy);
    }

    /** The steady equation. Its eigenvalues are decay rates, with a density of one if there is none. */
    @Override
    public Equation weakForm() {
        return data.weakForm(false);
    }
}
