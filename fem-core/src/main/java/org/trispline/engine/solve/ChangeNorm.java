package org.trispline.engine.solve;

import org.trispline.engine.support.Rows;

/** Measures changes of a state, with its fields weighed by a Jacobian's diagonal so that no unit enters. */
public final class ChangeNorm {
    /** A field counts as at least this share of the largest in size, so that one that should be zero can converge. */
    private static final double LEAST_SHARE = 1e-3;

    private final Discretisation discrete;
    private final double[] scales;

    ChangeNorm(Discretisation discrete, double[] scales) {
        this.discrete = discrete;
        this.scales = scales;
    }

    /** The largest change of any field, as a share of that field. A state of zero is judged against an earlier size. */
    public double share(double[] change, double[] state, double earlierSize) {
        double[] changes = FieldNorms.of(discrete, change);
        double[] sizes = FieldNorms.of(discrete, state);
        double least = LEAST_SHARE * Math.max(weighed(sizes), LEAST_SHARE * earlierSize);
        double share = 0;
        for (int field = 0; field < sizes.length; field++) {
            share = changes[field] == 0
                    ? share
                    : Math.max(share, changes[field] / Math.max(sizes[field], least / scales[field]));
        }
        return share;
    }

    public double size(double[] vector) {
        return weighed(FieldNorms.of(discrete, vector));
    }

    /** The inner product that goes with {@link #size}. */
    public double product(double[] a, double[] b) {
        double[][] left = discrete.unknowns.split(a);
        double[][] right = discrete.unknowns.split(b);
        double sum = 0;
        for (int component = 0; component < left.length; component++) {
            double scale = scales[discrete.lowering.fieldOf(component)];
            sum += scale * scale * Rows.dot(left[component], right[component]) / left[component].length;
        }
        return sum;
    }

    private double weighed(double[] sizes) {
        double sum = 0;
        for (int field = 0; field < sizes.length; field++) {
            sum += sizes[field] * scales[field] * sizes[field] * scales[field];
        }
        return Math.sqrt(sum);
    }
}
