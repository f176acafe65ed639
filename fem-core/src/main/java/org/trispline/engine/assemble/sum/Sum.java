package org.trispline.engine.assemble.sum;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.trispline.Phase;
import org.trispline.engine.assemble.global.ElementSink;
import org.trispline.engine.assemble.global.Unknowns;
import org.trispline.engine.assemble.kernel.Pass;
import org.trispline.engine.assemble.point.IntegrationDomain;
import org.trispline.engine.assemble.point.State;
import org.trispline.engine.lower.weak.Couplings;
import org.trispline.engine.space.GluedSpace;
import org.trispline.engine.support.Rows;
import org.trispline.linear.SparseMatrix;
import org.trispline.quadrature.RulePlan;

/** Terms that add up to one matrix or one vector, each with its rules. Kernels are built when they are first needed. */
public final class Sum {
    private final List<Summand> summands;
    private final Assembly assembly;

    /** Couplings with their pass. Only triangles have a plan. */
    static final class Summand {
        final Couplings couplings;
        final IntegrationDomain support;
        final GluedSpace nodeSpace;
        final @Nullable RulePlan plan;
        final Phase work;

        /** The Jacobian's plan, if that can differ: with weighted rules by default, or as chosen. */
        final @Nullable Function<Boolean, RulePlan> jacobianPlans;

        /** The plans that the user's choices went into. */
        List<RulePlan> listed;

        private @Nullable Pass pass;

        Summand(
                Couplings couplings,
                IntegrationDomain support,
                GluedSpace nodeSpace,
                @Nullable RulePlan plan,
                Phase work,
                @Nullable Function<Boolean, RulePlan> jacobianPlans) {
            this.couplings = couplings;
            this.support = support;
            this.nodeSpace = nodeSpace;
            this.plan = plan;
            this.work = work;
            this.jacobianPlans = jacobianPlans;
            listed = plan == null ? List.of() : List.of(plan);
        }

        Summand listing(List<RulePlan> plans) {
            listed = plans;
            return this;
        }

        Pass pass(Unknowns unknowns) {
            if (pass == null) {
                pass = new Pass(unknowns, couplings, support, plan, nodeSpace);
            }
            return pass;
        }
    }

    Sum(List<Summand> summands, Assembly assembly) {
        this.summands = summands;
        this.assembly = assembly;
    }

    public boolean isEmpty() {
        return summands.isEmpty();
    }

    /** Every coefficient. */
    public int[] nodes() {
        return summands.stream()
                .flatMapToInt(summand -> Arrays.stream(summand.couplings.nodes()))
                .toArray();
    }

    /** The same sum, with its time counted as this work. */
    public Sum timedAs(Phase work) {
        return new Sum(
                summands.stream()
                        .map(one -> new Summand(
                                one.couplings, one.support, one.nodeSpace, one.plan, work, one.jacobianPlans))
                        .toList(),
                assembly);
    }

    /** The Jacobian of a vector. If {@code fitted}, it takes weighted rules unless others were chosen, and so is quicker but not exact. */
    public Sum derivative(boolean fitted) {
        return new Sum(
                summands.stream()
                        .map(one -> new Summand(
                                one.couplings.derivative(),
                                one.support,
                                one.nodeSpace,
                                one.jacobianPlans == null ? one.plan : one.jacobianPlans.apply(fitted),
                                Phase.JACOBIAN,
                                null))
                        .toList(),
                assembly);
    }

    /** A sample of the errors that round-off causes in a vector. */
    public Sum roundOff() {
        return new Sum(
                summands.stream()
                        .map(one -> new Summand(
                                one.couplings.roundOff(), one.support, one.nodeSpace, one.plan, one.work, null))
                        .toList(),
                assembly);
    }

    public SparseMatrix matrix(State state) {
        Phase work = summands.stream().anyMatch(one -> one.work != Phase.MASS) ? Phase.STIFFNESS : Phase.MASS;
        SparseMatrix matrix = assembly.log.laps.time(work, () -> assembly.unknowns.newMatrix());
        addTo(matrix, state);
        return matrix;
    }

    public void addTo(SparseMatrix matrix, State state) {
        run(pass -> pass.addTo(matrix, state));
    }

    public double[] vector(State state) {
        double[] vector = new double[assembly.unknowns.size()];
        addTo(vector, state);
        return vector;
    }

    public void addTo(double[] vector, State state) {
        run(pass -> pass.addTo(vector, state));
    }

    double[] byTriangle(State state) {
        double[] shares = new double[assembly.unknowns.mesh().triangleCount()];
        run(pass -> Rows.addScaled(1, pass.byTriangle(state), shares));
        return shares;
    }

    /** Hands the element values of some triangles to a sink. All terms must be over triangles. */
    public void runOn(int[] triangles, State state, ElementSink sink) {
        summands.forEach(summand -> summand.pass(assembly.unknowns).runOn(triangles.clone(), state, sink));
    }

    private void run(Consumer<Pass> work) {
        for (Summand summand : summands) {
            summand.listed.forEach(assembly.log::used);
            assembly.log.laps.run(summand.work, () -> work.accept(summand.pass(assembly.unknowns)));
        }
    }
}
