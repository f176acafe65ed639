package org.trispline.accuracy;

import org.trispline.InputException;
import org.trispline.engine.adapt.Bisections;
import org.trispline.engine.estimate.goal.SingularPoint;
import org.trispline.engine.problem.ProblemAccess;
import org.trispline.engine.space.GluedSpace;
import org.trispline.mesh.Mesh;
import org.trispline.problem.Problem;
import org.trispline.problem.SpaceChoice;
import org.trispline.space.SplineSpace;

/** Keeps an element of higher order from losing to a lower one at a plate's singular corners. */
public final class SingularCorners {
    /** Above this exponent, a corner costs little in any space. */
    private static final double MILD = 0.9;

    private SingularCorners() {}

    /**
     * A space that shares second derivatives gives the whole corner one curvature, where the true one is infinite and turns
     * with the direction. For a plate in such a space, this is the space with smaller triangles at those corners: half the
     * size for each order that a vertex shares. Any other space is returned as it is, and so is that of a problem with a known
     * solution, which is taken to be smooth.
     */
    public static SplineSpace relieved(Problem problem, SpaceChoice choice, SplineSpace space) {
        int shared = GluedSpace.of(space).layout().vertexOrder();
        if (shared < 2
                || problem.energyOrder() < 2
                || problem.weakForm().exact().isPresent()) {
            return space;
        }
        Bisections plan = new Bisections(space.mesh());
        ProblemAccess.get().singularPoints(problem, space).stream()
                .filter(point ->
                        point.vertex() != SingularPoint.NO_VERTEX && point.exponent() < MILD && !point.isSlightHinge())
                .forEach(point -> plan.gradeToward(point.vertex(), 2 * shared));
        Mesh graded = plan.carryOut();
        try {
            return graded == space.mesh() ? space : choice.on(graded, problem).space();
        } catch (InputException needsAnAlignedMesh) {
            return space;
        }
    }
}
