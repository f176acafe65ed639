package org.trispline.accuracy;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.trispline.engine.support.Numbers;

/**
 * A number with its estimated error.
 *
 * @param error absolute; infinite if the meshes so far tell nothing of it
 */
public record Estimate(double value, double error, Status status) {
    /** How a number stands to the tolerance. */
    public enum Status {
        MET,
        /** The budget of unknowns or round-off came first. */
        NOT_REACHED,
        /** It has no limit, as a moment under a point load has none. The value is that of one mesh, and means nothing. */
        DIVERGES
    }

    /** The value down to the first digit of its error, as in {@code 0.04252 ± 3e-5}. The error shown covers that rounding. */
    @Override
    public String toString() {
        if (status == Status.DIVERGES) {
            return "does not converge";
        }
        if (!Double.isFinite(error) || !Double.isFinite(value)) {
            return Numbers.rounded(value, 2) + " with an unknown error";
        }
        if (error == 0) {
            return Numbers.brief(value);
        }
        BigDecimal bound = BigDecimal.valueOf(error);
        int places = bound.scale() - bound.precision() + 1;
        BigDecimal shown = Math.abs(value) <= error
                ? BigDecimal.ZERO
                : BigDecimal.valueOf(value).setScale(places, RoundingMode.HALF_EVEN);
        BigDecimal covering =
                bound.add(shown.subtract(BigDecimal.valueOf(value)).abs()).round(new MathContext(1, RoundingMode.UP));
        return text(shown) + " ± " + text(covering);
    }

    /** It keeps trailing zeros, which are digits like any other here. */
    private static String text(BigDecimal number) {
        int exponent = number.precision() - number.scale() - 1;
        return number.signum() == 0
                ? "0"
                : exponent >= -3 && number.scale() >= 0
                        ? number.toPlainString()
                        : number.scaleByPowerOfTen(-exponent).toPlainString() + (exponent == 0 ? "" : "e" + exponent);
    }
}
