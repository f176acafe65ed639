package org.trispline.engine.constrain;

import org.trispline.engine.assemble.point.Side;
import org.trispline.engine.lower.Lowering;
import org.trispline.engine.lower.weak.Essential;

/** One essential condition on one side. */
public final class DirichletSide {
    private static final double NEGLIGIBLE = 1e-9;

    public final Side side;
    public final Essential essential;

    /** The number of derivatives along the normal. */
    public final int order;

    /** The weights of the field's components at the side's first node, scaled to length one. */
    double[] direction = {};

    /** By how much that direction changes along the side. */
    double turn;

    /** Whether it is the value of a plate whose slope is free; beside third derivatives, whether any of the three is free. */
    boolean hinged;

    /** Whether it is a slope whose value is free, or whose direction turns. */
    boolean alone;

    boolean weak;

    DirichletSide(Side side, Essential essential) {
        this.side = side;
        this.essential = essential;
        this.order = essential.order();
    }

    /** Whether Nitsche's method imposes it. */
    public boolean isWeak() {
        return weak;
    }

    public double[] direction() {
        return direction.clone();
    }

    /** Whether its reaction has a share in a component. That of a plane of symmetry has none along the plane. */
    public boolean resists(int component, Lowering lowering) {
        return touches(component, lowering)
                && (direction.length == 0
                        || turn > NEGLIGIBLE
                        || Math.abs(direction[component - lowering.firstComponent(essential.field())]) > NEGLIGIBLE);
    }

    /** Whether it bears on a component. */
    public boolean touches(int component, Lowering lowering) {
        return essential.component() == component
                || (essential.component() == Essential.MIXED && essential.field() == lowering.fieldOf(component));
    }
}
