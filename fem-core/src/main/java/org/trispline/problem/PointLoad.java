package org.trispline.problem;

import java.util.List;
import org.trispline.InputException;
import org.trispline.engine.support.Lists;
import org.trispline.form.Expr;
import org.trispline.form.Where;
import org.trispline.formula.Formula;

/** A force or a source at a physical point. */
record PointLoad(Where place, Formula force) {
    PointLoad {
        if (place.kind() != Where.Kind.POINT) {
            throw new InputException("A point load needs a point, but " + place + " is none: give Where.point.");
        }
        double value = force.constantValue().orElse(0);
        if (!Double.isFinite(value)) {
            throw new InputException("The point load at " + place + " is " + value + ": give a number.");
        }
    }

    List<PointLoad> appendedTo(List<PointLoad> loads) {
        return Lists.longer(loads, this);
    }

    static Equation addAll(Equation start, List<PointLoad> loads) {
        Equation equation = start;
        for (PointLoad load : loads) {
            Expr force = Expr.of(load.force.negate()).named("The point load");
            equation = equation.plus(PoissonData.V.times(force), load.place);
        }
        return equation;
    }
}
