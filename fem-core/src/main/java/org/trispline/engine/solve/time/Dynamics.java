package org.trispline.engine.solve.time;

import java.util.Optional;
import java.util.stream.IntStream;
import org.trispline.engine.assemble.point.State;
import org.trispline.engine.lower.weak.WeakForm;
import org.trispline.engine.solve.Discretisation;
import org.trispline.engine.solve.InexactRules;
import org.trispline.engine.solve.InitialState;
import org.trispline.engine.solve.Operator;

/** What all runs of one discrete equation share: its start, its factors, and where a scheme that conserves applies. */
final class Dynamics {
    /** An instant, as a share of the span that follows. Second derivatives need its root, against round-off. */
    private static final double INSTANT = 1e-9;

    private static final double INSTANT_OF_ACCELERATIONS = 1e-6;

    /** Fixed values are at rest while they change by less than this share of the largest. */
    private static final double AT_REST = 1e-14;

    final StageSolver solver;
    final InstantChanges instants;
    final Windows windows;
    final TimeState start;
    final State firstState;

    /** Whether an indefinite matrix means that a step is too long. */
    final boolean showsGrowth;

    private final Discretisation discrete;
    private final Operator operator;
    private final Optional<Tableau> conserving;
    private final boolean hasAccelerations;
    private final boolean allHaveRates;
    private final boolean fixedValuesVary;
    private double largestFixedValue;

    /** If {@code conserves} is empty, the equation decides. */
    Dynamics(Discretisation discrete, double endTime, Optional<Boolean> conserves) {
        this.discrete = discrete;
        WeakForm form = discrete.placed.form;
        hasAccelerations = form.orderInTime() == 2;
        allHaveRates = IntStream.range(0, form.lowering.componentCount()).allMatch(form::hasRate);
        fixedValuesVary = discrete.fixedValuesVary();
        boolean reversible = form.isReversible();
        conserving = Optional.of(reversible ? ConservingScheme.FOURTH_ORDER : ConservingScheme.SECOND_ORDER)
                .filter(unused ->
                        conserves.orElse(reversible && !(fixedValuesVary && discrete.conditions.usesNitsche())));
        operator = new Operator(discrete, 1 / endTime);
        solver = new StageSolver(operator, conserving.isPresent() ? 2 : 1);
        windows = new Windows(discrete.placed);
        instants = new InstantChanges(solver);
        State moment = RungeKutta.justAfter(0, INSTANT_OF_ACCELERATIONS * endTime);
        operator.moveTo(moment, new double[discrete.unknowns.size()]);
        showsGrowth = allHaveRates && operator.hasPositiveMass();
        InexactRules rules = new InexactRules(discrete);
        if (discrete.isLinear() && allHaveRates) {
            rules.requireStable();
        }
        start = rules.blame(() -> begun(moment, endTime));
        double[] rates = hasAccelerations ? start.rates() : new double[start.values().length];
        firstState = operator.state(start.values(), rates, new double[0], 0);
    }

    private TimeState begun(State moment, double endTime) {
        InitialState initial = new InitialState(discrete, moment.insideTime());
        double[] values = initial.values();
        double[] rates = hasAccelerations ? initial.rates(instant(endTime)) : new double[0];
        if (hasAccelerations && initial.jumpsAgainstViscosity()) {
            TimeState before = TimeState.of(initial.interpolated(), rates, operator.stored(values, rates));
            rates = instants.kicked(before, moment, instant(endTime)).rates();
        }
        TimeState given = TimeState.of(values, rates, operator.stored(values, rates));
        if (allHaveRates) {
            return given;
        }
        TimeState jolted = instants.jolted(given, moment, instant(endTime));
        double[] followed =
                instants.completed(jolted, moment, instant(endTime)).motion().values();
        return TimeState.of(instants.merged(1, jolted.values(), followed), rates, jolted.stored());
    }

    private double instant(double span) {
        return span * (hasAccelerations ? INSTANT_OF_ACCELERATIONS : INSTANT);
    }

    TimeState afterJump(TimeState before, double time, double span) {
        if (hasAccelerations
                && !discrete.placed.form.isReversible()
                && (fixedValuesVary || before.stored().length > 0)) {
            return instants.kicked(before, RungeKutta.justAfter(time, span), instant(span));
        }
        return fixedValuesVary || before.stored().length > 0 || !allHaveRates
                ? instants.jolted(before, RungeKutta.justAfter(time, span), instant(span))
                : before.withoutSlopes();
    }

    /**
     * The scheme for a step, if it is to conserve. Fixed values that move do work, and the midpoint rule would leave their
     * rates ringing for ever, so it waits until they have been at rest for a step.
     */
    Optional<Tableau> conserving(double from, double to) {
        return conserving.filter(unused -> !fixedValuesVary || areAtRest(Math.max(0, 2 * from - to), from, to));
    }

    private boolean areAtRest(double before, double from, double to) {
        double[] last = discrete.fixedValues(RungeKutta.justBefore(to, to - from));
        double change = 0;
        for (double time : new double[] {before, from + 0.37 * (to - from)}) {
            double[] earlier = discrete.fixedValues(RungeKutta.justAfter(time, to - from));
            for (int i = 0; i < last.length; i++) {
                largestFixedValue = Math.max(largestFixedValue, Math.abs(last[i]));
                change = Math.max(change, Math.abs(earlier[i] - last[i]));
            }
        }
        return change <= AT_REST * largestFixedValue;
    }
}
