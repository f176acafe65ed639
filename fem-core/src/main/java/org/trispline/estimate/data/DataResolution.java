package org.trispline.estimate.data;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.trispline.InputException;
import org.trispline.NumericalException;
import org.trispline.assembly.sum.PlacedForm;
import org.trispline.form.weak.Term;
import org.trispline.mesh.Mesh;
import org.trispline.space.local.GluedSpace;

/**
 * Makes sure that no datum hides between the nodes of a mesh: no coefficient, source, boundary value, integrand, table or
 * region. It gives sight and not accuracy, so error estimates must follow.
 */
public final class DataResolution {
    private static final int MOST_STEPS = 200;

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
        return "The mesh does not follow the data: " + clause + ". Make the triangles there smaller, or lay edges along a jump.";
    }

    /** Looks at the data of a form, and of other terms in its lowering: integrands, or masses. */
    public static Finding inspect(PlacedForm placed, List<Term> others) {
        Mesh mesh = placed.unknowns.mesh();
        return finding(surveys(new FormData(placed, others), mesh, placed.unknowns.geometry()), mesh);
    }

    /**
     * Cuts the mesh along jumps on lines and circles, and refines it until nothing is hidden, within a budget. It is the
     * same object if nothing had to or could be done.
     *
     * @param place puts the same form on another mesh
     */
    public static Resolved resolve(
            PlacedForm placed, List<Term> others, Function<Mesh, PlacedForm> place, int mostTriangles) {
        FormData data = new FormData(placed, others);
        for (boolean circles : new boolean[] {true, false}) {
            try {
                return resolve(placed, data, place, new Resolver(data.points, mostTriangles, circles));
            } catch (InputException | NumericalException refused) {
                // The space cannot follow arcs, or no local refinement at all. The finding says what that leaves.
            }
        }
        return new Resolved(placed.unknowns.mesh(), inspect(placed, others));
    }

    private static Resolved resolve(
            PlacedForm placed, FormData data, Function<Mesh, PlacedForm> place, Resolver resolver) {
        GluedSpace geometry = placed.unknowns.geometry();
        Mesh mesh = placed.unknowns.mesh();
        List<Survey> surveys = surveys(data, mesh, geometry);
        for (int step = 0; step < MOST_STEPS; step++) {
            Mesh next = resolver.step(mesh, surveys);
            if (next == mesh) {
                break;
            }
            geometry = geometry.isMapped() ? place.apply(next).unknowns.geometry() : geometry;
            mesh = geometry.isMapped() ? geometry.mesh() : next;
            surveys = surveys(data, mesh, geometry);
        }
        Mesh carried = mesh == geometry.mesh() ? mesh : place.apply(mesh).unknowns.mesh();
        return new Resolved(carried, finding(surveys, carried));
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
            jump = Optional.of("a region's border runs inside the triangle at " + mesh.triangle(cut[0]).centre());
        }
        return new Finding(hidden, jump);
    }
}
