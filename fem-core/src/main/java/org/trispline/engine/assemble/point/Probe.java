package org.trispline.engine.assemble.point;

import org.trispline.engine.assemble.global.Unknowns;
import org.trispline.engine.space.Location;
import org.trispline.engine.space.SideTables;
import org.trispline.engine.support.Lazy;

/** One thread's means to evaluate some nodes on sides or at points, with a site and tables of its own. */
public final class Probe {
    public final Site site;
    private final Evaluation.Worker worker;
    private final Lazy<SideTables> tables;

    /** The site has derivatives up to {@code order}, or as high as the evaluation reads. */
    public Probe(Unknowns unknowns, Evaluation evaluation, int order) {
        int needed = Math.max(order, evaluation.order());
        site = new Site(unknowns, unknowns.finest(), needed, evaluation.needsSize());
        tables = new Lazy<>(() -> new SideTables(unknowns.finest(), needed, 0));
        worker = evaluation.new Worker();
    }

    public Probe on(Side side, State state) {
        site.moveTo(side, tables.get());
        return run(state);
    }

    public Probe at(Location point, State state) {
        site.moveTo(point);
        return run(state);
    }

    /** Evaluates where the site is. */
    public Probe run(State state) {
        if (site.count > 0) {
            worker.run(site, state);
        }
        return this;
    }

    public double[] result(int index) {
        return site.count == 0 ? new double[0] : worker.result(index);
    }

    public double mean(int index) {
        return site.integral(result(index)) / site.measure();
    }
}
