package org.trispline.accuracy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.trispline.measure.Integral;
import org.trispline.mesh.Mesh;
import org.trispline.problem.Elasticity;
import org.trispline.problem.Modes;
import org.trispline.problem.Numerics;
import org.trispline.problem.Snapshot;
import org.trispline.problem.Solution;
import org.trispline.problem.SpaceChoice;
import org.trispline.space.SplineSpace;

/** The factors on a body's loads at which it buckles, under the stress that those loads cause. */
public final class Buckling {
    private Buckling() {}

    /** The lowest factors to within 1%. */
    public static Estimated<Modes> factors(Elasticity body, int count, Mesh mesh) {
        SpaceChoice choice = SpaceChoice.usual();
        return factors(
                body,
                new Tolerance.Spectrum(count, Optional.empty(), 0, List.of()),
                Tolerance.usual(),
                choice,
                choice.on(mesh, body).space(),
                Numerics.defaults());
    }

    /**
     * Any of the factors, from a space that the choice has made already. A first mode shows where the stress matters, and
     * the stress is then refined for its work on that mode.
     */
    public static Estimated<Modes> factors(
            Elasticity body,
            Tolerance.Spectrum wanted,
            Tolerance tolerance,
            SpaceChoice choice,
            SplineSpace given,
            Numerics numerics) {
        Tolerance plain = tolerance.watching(List.of());
        List<Integral> motion =
                body.displacement().entries().stream().map(Integral::of).toList();
        Snapshot rough =
                plain.solve(body, motion, choice, given, numerics).result().snapshot();
        Snapshot mode = plain.modes(
                        body.buckling(rough),
                        new Tolerance.Spectrum(1, wanted.target(), 0, List.of()),
                        choice.after(rough.spline().space()),
                        rough.spline().space(),
                        numerics)
                .result()
                .snapshots()
                .get(0);
        Integral work = Integral.of(body.bucklingWork(mode)).named("the stress's work on the buckling mode");
        SplineSpace space = mode.spline().space();
        Estimated<Solution> loaded = plain.solve(body, List.of(work), choice.after(space), space, numerics);
        Snapshot stressed = loaded.result().snapshot();
        SplineSpace finer = stressed.spline().space();
        Estimated<Modes> modes = tolerance.modes(body.buckling(stressed), wanted, choice.after(finer), finer, numerics);
        Estimate ofStress = loaded.estimates().get(0);
        double share = Math.abs(ofStress.error() / ofStress.value());
        List<Estimate> estimates = new ArrayList<>(modes.estimates());
        for (int i = 0; i < wanted.count(); i++) {
            Estimate own = estimates.get(i);
            estimates.set(
                    i,
                    new Estimate(
                            own.value(),
                            own.error() + share * Math.abs(own.value()),
                            loaded.isMet() ? own.status() : Estimate.Status.NOT_REACHED));
        }
        Modes result = modes.result();
        for (String warning : loaded.result().warnings()) {
            result = result.diagnostics().warnings().contains(warning) ? result : result.withWarning(warning);
        }
        return new Estimated<>(result, estimates, Map.of(), modes.isMet() && loaded.isMet(), modes.isRough());
    }
}
