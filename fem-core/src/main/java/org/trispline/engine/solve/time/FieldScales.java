package org.trispline.engine.solve.time;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.trispline.engine.lower.Lowering;
import org.trispline.engine.solve.Discretisation;
import org.trispline.engine.solve.FieldNorms;
import org.trispline.engine.support.Rows;
import org.trispline.formula.Formula;

/**
 * What errors in time are judged against: how much each field has varied, in space or in time. So neither its unit nor an
 * offset matters. As a field fades its scale fades too, which keeps a decay right to the end.
 */
final class FieldScales {
    /** A scale is at least this share of its field's size, as round-off would otherwise pass for a change. */
    private static final double LEAST_VARIATION = 1e-7;

    /**
     * A scale fades down to this share, and a field that has fallen to the next cannot be told from zero. The other two
     * apply in a system, where Newton's method or other fields leave their errors in it.
     */
    private static final double FADES_ALONE = 1e-14;

    private static final double GONE_ALONE = 1e-12;
    private static final double FADES = 1e-4;
    private static final double GONE = 1e-7;

    /** A field that swings through zero still has the size of so many steps' changes. */
    private static final double SWING = 4;

    private final Discretisation discrete;
    private final double leastFading;
    private final double gone;
    private final int[] moving;
    private final double[] first;
    private final double[] variations;
    private final double[] largest;
    private final double[] sizes;
    private final double[] firstVariations;

    /** By field, the length of its way so far, with each part enlarged by what had faded then. */
    private final double[] ways;

    FieldScales(Discretisation discrete, double[] first) {
        this.discrete = discrete;
        this.first = first;
        Lowering lowering = discrete.placed.lowering;
        boolean alone = lowering.fields().size() == 1;
        leastFading = alone ? FADES_ALONE : FADES;
        gone = alone ? GONE_ALONE : GONE;
        moving = IntStream.range(0, lowering.componentCount())
                .filter(discrete.placed.form::hasRate)
                .map(lowering::fieldOf)
                .distinct()
                .toArray();
        sizes = FieldNorms.of(discrete, first);
        largest = sizes.clone();
        variations = distances(first, Arrays.stream(sizes).anyMatch(size -> size > 0) ? level(first) : first);
        firstVariations = variations.clone();
        ways = new double[sizes.length];
    }

    /** The constants that are nearest to a state. */
    private double[] level(double[] state) {
        double[] constants = new double[state.length];
        double[][] parts = discrete.unknowns.split(state);
        for (int component = 0; component < parts.length; component++) {
            double[] one = discrete.unknowns
                    .space(component)
                    .interpolate(Formula.constant(1))
                    .coefficients();
            Rows.scale(Rows.dot(one, parts[component]) / Rows.dot(one, one), one, one, one.length);
            discrete.unknowns.add(component, one, constants);
        }
        return constants;
    }

    private double[] distances(double[] one, double[] other) {
        double[] difference = one.clone();
        Rows.addScaled(-1, other, difference);
        return FieldNorms.of(discrete, difference);
    }

    /** A step that is only tried counts too: a field that starts from rest would otherwise be as small as any error. */
    void look(double[] state) {
        double[] moved = distances(state, first);
        Arrays.setAll(variations, field -> Math.max(variations[field], moved[field]));
    }

    /** Takes in a step that was accepted. */
    void move(double[] from, double[] to) {
        double[] now = FieldNorms.of(discrete, to);
        double[] moved = distances(from, to);
        for (int field = 0; field < sizes.length; field++) {
            largest[field] = Math.max(largest[field], now[field]);
            sizes[field] = Math.min(largest[field], Math.max(now[field], SWING * moved[field]));
            ways[field] += fading(field) > leastFading ? moved[field] / fading(field) : 0;
        }
    }

    /** See {@link FinishedRun#travelled}. */
    double travelled() {
        double growth = Arrays.stream(moving)
                .filter(field -> firstVariations[field] > LEAST_VARIATION * variations[field])
                .mapToDouble(field -> Math.log(variations[field] / firstVariations[field]))
                .max()
                .orElse(0);
        return worst(ways, this::unfaded) + growth;
    }

    private double fading(int field) {
        return largest[field] > 0 ? Math.max(leastFading, sizes[field] / largest[field]) : 1;
    }

    private double scale(int field) {
        return fading(field) * unfaded(field);
    }

    private double unfaded(int field) {
        return Math.max(variations[field], LEAST_VARIATION * largest[field]);
    }

    private double worst(double[] errors, IntToDoubleFunction scale) {
        double worst = 0;
        for (int field : moving) {
            worst = errors[field] == 0 ? worst : Math.max(worst, errors[field] / scale.applyAsDouble(field));
        }
        return worst;
    }

    /** The largest share that an error has of its field's scale. Fields without a rate follow from the others. */
    double share(double[] error) {
        return worst(FieldNorms.of(discrete, error), this::scale);
    }

    double distance(double[] one, double[] other) {
        return worst(distances(one, other), this::scale);
    }

    /** The shares that the fields' scales have of their present sizes. */
    DoubleSummaryStatistics ofSize() {
        return Arrays.stream(moving)
                .mapToDouble(field -> sizes[field] > 0 ? scale(field) / sizes[field] : 1)
                .summaryStatistics();
    }

    /** See {@link FinishedRun#vanishing}. */
    List<Double> vanishing() {
        return IntStream.range(0, sizes.length)
                .mapToObj(field -> sizes[field] > 0 ? gone * largest[field] / sizes[field] : 0)
                .map(share -> share > 1e-4 ? share : 0)
                .toList();
    }

    boolean overflows() {
        return !Arrays.stream(largest).allMatch(size -> size < 1e90);
    }
}
