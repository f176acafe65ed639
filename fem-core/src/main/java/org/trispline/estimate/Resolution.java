package org.trispline.estimate;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.trispline.assembly.point.Support;
import org.trispline.assembly.sum.Assembly;
import org.trispline.assembly.sum.PlacedForm;
import org.trispline.constraint.Conditions;
import org.trispline.form.Symbol;
import org.trispline.form.weak.Essential;

/**
 * Warns of sources and boundary data that the time steps do not resolve. With a known solution it says nothing,
 * since the errors then tell.
 */
public final class Resolution {
    /** The share of the data's integral from which an error is worth a warning. */
    private static final double NOTICEABLE = 0.01;

    private Resolution() {}

    private static int data(PlacedForm placed, int integrand, int component) {
        return placed.lowering.atRest(placed.lowering.partial(integrand, Symbol.of(Symbol.Kind.TEST, component, 0, 0)));
    }

    private static IntStream unknownComponents(PlacedForm placed) {
        return IntStream.range(0, placed.lowering.componentCount())
                .filter(component -> placed.form.value(true, component).isEmpty());
    }

    /** The steps ended at these times, after the first. Each sampled its data at shares of its length, with weights. */
    public static Optional<String> inTime(
            PlacedForm placed, Conditions conditions, double[] times, double[] shares, double[] weights) {
        List<SourceInTime> looks = new ArrayList<>();
        unknownComponents(placed).forEach(component -> {
            for (Assembly.Placed one : placed.terms) {
                int data = data(placed, one.term().node(), component);
                if (placed.lowering.readsTime(data)) {
                    looks.add(new SourceInTime(placed, data, one.support()));
                }
            }
            for (Essential essential : placed.form.essentials()) {
                if (essential.component() == component && placed.lowering.readsTime(essential.data())) {
                    looks.add(new SourceInTime(
                            placed,
                            essential.data(),
                            Support.along(conditions.holds.stream()
                                    .filter(hold -> hold.essential.data() == essential.data())
                                    .map(hold -> hold.side)
                                    .toList())));
                }
            }
        });
        return looks.stream()
                .flatMap(look -> look.misfit(times, shares, weights).stream())
                .filter(misfit -> misfit.share() > 2 * NOTICEABLE)
                .findFirst()
                .map(misfit -> "A source or boundary value changes too quickly for the time steps, most "
                        + misfit.describe() + ". Take more steps, and let one end where the data jump.");
    }
}
