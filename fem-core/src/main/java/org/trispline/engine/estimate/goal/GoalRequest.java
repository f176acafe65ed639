package org.trispline.engine.estimate.goal;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import org.trispline.form.Expr;
import org.trispline.form.Where;
import org.trispline.mesh.Mesh;

/** An integral that a caller wants of a solution, or a value at a point. */
public record GoalRequest(Expr integrand, Where where, Optional<String> name, boolean watched) {
    /** The requests with their points found on a mesh's surface. */
    public static List<GoalRequest> on(Mesh mesh, List<GoalRequest> requests) {
        IdentityHashMap<Where, Where> found = new IdentityHashMap<>();
        return requests.stream()
                .map(one -> one.where.kind() != Where.Kind.POINT
                        ? one
                        : new GoalRequest(
                                one.integrand,
                                found.computeIfAbsent(one.where, where -> where.on(mesh, false)),
                                one.name,
                                one.watched))
                .toList();
    }
}
