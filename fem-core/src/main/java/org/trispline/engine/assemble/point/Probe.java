package org.trispline.engine.assemble.point;

import org.trispline.engine.assemble.global.Unknowns;
import org.trispline.engine.space.Location;
import org.trispline.engine.space.SideTables;
import org.trispline.engine.support.Lazy;

/** One thread's means to evaluate some nodes on sides or at points, with a cursor and tables of its own. */
public final class Probe {
    public final FeValues feValues;
    private final Evaluation.Worker worker;
    private final Lazy<SideTables> tables;

    /** The cursor has derivatives up to {@code order}, or as high as the evaluation reads. */
    public Probe(Unknowns unknowns, Evaluation evaluation, int order) {
        int needed = Math.max(order, evaluation.order());
        feValues = new FeValues(unknowns, unknowns.finest(), needed, evaluation.needsSize());
        tables = new Lazy<>(() -> new SideTables(unknowns.finest(), needed, 0));
        worker = evaluation.new Worker();
    }

    public Probe on(Side side, State state) {
        feValues.moveTo(side, tables.get());
        return run(state);
    }

    public Probe at(Location point, State state) {
        feValues.moveTo(point);
        return run(state);
    }

    /** Evaluates where the cursor is. */
    public Probe run(State state) {
        if (feValues.count > 0) {
            worker.run(feValues, state);
        }
        return this;
    }

    public double[] result(int index) {
        return feValues.count == 0 ? new double[0] : worker.result(index);
    }

    public double mean(int index) {
        return feValues.integral(result(index)) / feValues.measure();
    }
}
