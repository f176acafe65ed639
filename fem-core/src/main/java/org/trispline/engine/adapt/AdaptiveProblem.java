package org.trispline.engine.adapt;

import java.util.List;
import java.util.function.Function;
import org.trispline.Point;
import org.trispline.engine.assemble.point.State;
import org.trispline.engine.assemble.sum.DiscreteForm;
import org.trispline.engine.estimate.goal.ErrorEstimator;
import org.trispline.engine.estimate.goal.TriangleSample;
import org.trispline.engine.lower.weak.Term;
import org.trispline.space.SplineSpace;

/** Something that can be computed in any space, with numbers whose errors can be estimated. */
public interface AdaptiveProblem<T> {
    /** The equation in a space. It must be the same lowered form each time. */
    DiscreteForm placedIn(SplineSpace space);

    /** The integrands whose data matter beside the equation's. */
    List<Term> otherTerms(DiscreteForm placed);

    /** The points at which numbers are read. */
    List<Point> points();

    /** The fewest unknowns with which it can be answered at all. */
    int leastUnknowns();

    /** The times at which its data are looked at. */
    double[] times();

    /** Whether fluxes are to be left out rather than waited for. A wave's reactions need all its modes. */
    boolean isExpensive();

    Answer<T> answer(DiscreteForm placed);

    /** A result, with its fields and the means to estimate its errors. Those hold the factors, so drop them soon. */
    record Answer<T>(T result, State state, Function<TriangleSample, ErrorEstimator> estimator) {}
}
