package org.trispline.mesh.internal.group;

import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.trispline.Point;
import org.trispline.ScalarField;
import org.trispline.engine.support.IntList;
import org.trispline.mesh.Mesh;
import org.trispline.mesh.internal.condition.PointSet;

/**
 * The condition on points by which a region takes its triangles, anew on every finer mesh.
 *
 * @param sets for a mesh and then for each of its triangles, the set within that triangle
 * @param reads the other regions that the condition asks for
 * @param indicator a function that is not zero just on the set, unless that depends on other regions
 */
public record RegionCondition(
        Function<Mesh, IntFunction<PointSet>> sets, Set<String> reads, Optional<ScalarField> indicator) {
    /** A centre is judged this far off, in reference coordinates, so that it lies on no border and < equals <=. */
    private static final double NUDGE = 1e-9;

    /** The triangles whose centres meet the condition. */
    public int[] members(Mesh mesh) {
        IntFunction<PointSet> within = sets.apply(mesh);
        PointSet.Cover[] covers = Blocks.covers(mesh, within.apply(0));
        IntList members = new IntList();
        for (int t = 0; t < covers.length; t++) {
            if (covers[t].isUniform()
                    ? covers[t] == PointSet.Cover.ALL
                    : within.apply(t).surrounds(centre(mesh, t))) {
                members.add(t);
            }
        }
        return members.toArray();
    }

    public static Point centre(Mesh mesh, int t) {
        return mesh.point(t, 1.0 / 3 + NUDGE, 1.0 / 3 + NUDGE / Math.PI);
    }
}
