package org.trispline.engine.estimate.data;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.trispline.InputException;
import org.trispline.NumericalException;
import org.trispline.engine.assemble.sum.DiscreteForm;
import org.trispline.engine.lower.weak.Term;
import org.trispline.engine.mesh.Cuts;
import org.trispline.engine.space.GluedSpace;
import org.trispline.mesh.Mesh;

/**
 * Makes sure that no datum hides between the nodes of a mesh: no coefficient, source, boundary value, integrand, table or
 * region. It gives sight and not accuracy, so error estimates must follow.
 */
public final class DataResolution {
    private static final int MOST_STEPS = 200;

    /** The greatest ratio of length to height that a cut may leave to a smooth space. */
    private static final double SMOOTH_ASPECT = 60;

    /**
     * What the mesh makes of the data.
     *
     * @param hidden a clause such as "the source 'exp(...)' varies unseen near (0.47, 0.52)", if some datum may vary
     *     between the nodes in a way that they do not show
     * @param jump a clause, if a datum jumps or a region's border runs inside triangles or boundary edges
     */
    public record Finding(Optional<String> hidden, Optional<String> jump) {}

    /** A mesh, and what is left to find on it. */
    public record Resolved(Mesh mesh, Finding finding) {}

    private DataResolution() {}

    /** What to tell the user of a mesh that stays as it is, about a clause of a {@link Finding}. */
    public static String advice(String clause) {
        return "The mesh does not follow the data: " + clause
                + ". Make the triangles there smaller, or lay edges along a jump.";
    }

    /** Looks at the data of a form at some times, and of other terms in its lowering: integrands, masses or first states. */
    public static Finding inspect(DiscreteForm placed, List<Term> others, double[] times) {
        Mesh mesh = placed.unknowns.mesh();
        return finding(surveys(new FormData(placed, others, times), mesh, placed.unknowns.geometry()), mesh);
    }

    /**
     * Cuts the mesh along jumps on lines and circles, and refines it until nothing is hidden, within a budget. It is the
     * same object if nothing had to or could be done.
     *
     * @param place puts the same form on another mesh
     */
    public static Resolved resolve(
            DiscreteForm placed,
            List<Term> others,
            double[] times,
            Function<Mesh, DiscreteForm> place,
            int mostTriangles) {
        FormData data = new FormData(placed, others, times);
        Mesh given = placed.unknowns.mesh();
        // Each later attempt asks less of the space: first no needles, then no arcs either.
        for (int attempt = 0; attempt < 3; attempt++) {
            double aspect = attempt == 0 ? Double.POSITIVE_INFINITY : smoothAspect(given);
            Resolver resolver = new Resolver(data.points, new Cuts.Limits(mostTriangles, aspect), attempt < 2);
            try {
                Optional<Resolved> resolved = resolve(placed, data, place, resolver, attempt == 0);
                if (resolved.isPresent()) {
                    return resolved.get();
                }
            } catch (InputException | NumericalException refused) {
                // If the space takes no local refinement at all, the finding says what that leaves.
            }
        }
        return new Resolved(given, inspect(placed, others, times));
    }

    /** Empty if it leaves needles to a smooth space, whose matrix would be singular to round-off. */
    private static Optional<Resolved> resolve(
            DiscreteForm given, FormData data, Function<Mesh, DiscreteForm> place, Resolver resolver, boolean needles) {
        DiscreteForm placed = given;
        Mesh mesh = placed.unknowns.mesh();
        List<Survey> surveys = surveys(data, mesh, placed.unknowns.geometry());
        for (int step = 0; step < MOST_STEPS; step++) {
            Mesh next = resolver.step(mesh, surveys);
            if (next == mesh) {
                break;
            }
            boolean mapped = placed.unknowns.geometry().isMapped();
            placed = mapped ? place.apply(next) : placed;
            mesh = mapped ? placed.unknowns.mesh() : next;
            surveys = surveys(data, mesh, placed.unknowns.geometry());
        }
        if (mesh == given.unknowns.mesh()) {
            return Optional.of(new Resolved(mesh, finding(surveys, mesh)));
        }
        placed = mesh == placed.unknowns.mesh() ? placed : place.apply(mesh);
        boolean smooth = placed.unknowns.spaces().stream()
                .anyMatch(space -> space.continuity().isSmooth());
        // A smooth space halves the triangles that are too bent for it, which may leave some thinner than the cuts did.
        if (smooth && aspect(placed.unknowns.mesh()) > (needles ? 1 : 4) * smoothAspect(given.unknowns.mesh())) {
            return Optional.empty();
        }
        return Optional.of(new Resolved(placed.unknowns.mesh(), finding(surveys, placed.unknowns.mesh())));
    }

    private static double smoothAspect(Mesh given) {
        return Math.max(SMOOTH_ASPECT, 4 * aspect(given));
    }

    private static double aspect(Mesh mesh) {
        return 1 / Math.toRadians(mesh.minAngle());
    }

    private static List<Survey> surveys(FormData data, Mesh mesh, GluedSpace geometry) {
        List<Survey> surveys = new ArrayList<>();
        for (DataFunction function : data.functions) {
            surveys.add(new Survey(function, mesh, geometry));
        }
        return surveys;
    }

    private static Finding finding(List<Survey> surveys, Mesh mesh) {
        Optional<String> hidden = Optional.empty();
        Optional<String> jump = Optional.empty();
        for (Survey survey : surveys) {
            hidden = hidden.isPresent() ? hidden : survey.hidden();
            jump = jump.isPresent() ? jump : survey.jump();
        }
        int[] cut = jump.isPresent() || mesh.regionNames().isEmpty() ? new int[0] : mesh.cutTriangles();
        if (cut.length > 0) {
            jump = Optional.of("a region's border runs inside the triangle at "
                    + mesh.triangle(cut[0]).centre());
        }
        return new Finding(hidden, jump);
    }
}
