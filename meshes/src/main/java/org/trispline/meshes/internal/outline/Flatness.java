package org.trispline.meshes.internal.outline;

import java.util.Optional;
import org.trispline.InputException;
import org.trispline.engine.support.Numbers;

/** Decides whether a third coordinate can be dropped. */
public final class Flatness {
    private static final double FLAT = 1e-9;

    private Flatness() {}

    public static boolean isConstant(double lowest, double highest, double diameter) {
        return highest - lowest <= FLAT * diameter + 8 * Math.ulp(highest);
    }

    /** Refuses a z that varies, and returns the warning for a constant other than zero. */
    public static Optional<String> check(double lowest, double highest, double diameter, String place) {
        if (!isConstant(lowest, highest, diameter)) {
            throw new InputException("The surface is tilted or not flat: z runs from " + Numbers.brief(lowest) + " to "
                    + Numbers.brief(highest) + place + ". Turn a plane domain so that z is constant.");
        }
        return isConstant(0, Math.abs(highest), diameter)
                ? Optional.empty()
                : Optional.of("Dropped the constant z = " + Numbers.brief(highest) + ".");
    }
}
