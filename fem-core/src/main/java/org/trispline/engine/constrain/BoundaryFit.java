package org.trispline.engine.constrain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trispline.engine.assemble.point.Evaluation;
import org.trispline.engine.assemble.point.Probe;
import org.trispline.engine.assemble.point.State;
import org.trispline.engine.assemble.sum.DiscreteForm;
import org.trispline.engine.constrain.elimination.AffineConstraints;
import org.trispline.engine.constrain.elimination.ConstraintRow;
import org.trispline.engine.lower.weak.Essential;
import org.trispline.linear.Factorization;
import org.trispline.linear.LinearSolver;
import org.trispline.linear.SparseMatrix;

/** Gives the fixed unknowns the values that fit the boundary data best in L2. It needs no derivatives of the data. */
public final class BoundaryFit {
    private final DiscreteForm placed;
    private final List<DirichletSide> dirichletSides;
    private final List<DirichletPoint> points;
    private final AffineConstraints inForce;
    private final IdentityHashMap<Essential, Probe> probes = new IdentityHashMap<>();
    private final boolean homogeneous;
    private @Nullable LeastSquares fit;

    BoundaryFit(
            DiscreteForm placed,
            List<DirichletSide> dirichletSides,
            List<DirichletPoint> points,
            AffineConstraints inForce) {
        this.placed = placed;
        this.dirichletSides = dirichletSides;
        this.points = points;
        this.inForce = inForce;
        homogeneous = Stream.concat(
                        dirichletSides.stream().map(dirichlet -> dirichlet.essential),
                        points.stream().map(DirichletPoint::essential))
                .allMatch(essential -> essential.data() == placed.lowering.graph.zero);
    }

    public boolean isHomogeneous() {
        return homogeneous;
    }

    /** The values of the fixed unknowns, in a vector over all rotated ones. */
    public double[] values(State state) {
        if (homogeneous) {
            return new double[placed.unknowns.size()];
        }
        if (fit == null) {
            fit = new LeastSquares(state);
        }
        DoubleStream.Builder data = DoubleStream.builder();
        visit(state, (essential, probe) -> {
            double[] values = probe.result(essential.weights().size());
            Evaluation.requireFinite(essential.name(), probe.feValues, values);
            Arrays.stream(values, 0, probe.feValues.count).forEach(data);
        });
        double[] values = fit.solve(data.build().toArray());
        inForce.rotate(values, false);
        inForce.keepData(values);
        return values;
    }

    private void visit(State state, BiConsumer<Essential, Probe> visitor) {
        dirichletSides.forEach(dirichlet ->
                visitor.accept(dirichlet.essential, probe(dirichlet.essential).on(dirichlet.side, state)));
        points.forEach(point ->
                visitor.accept(point.essential(), probe(point.essential()).at(point.place(), state)));
    }

    private Probe probe(Essential essential) {
        return probes.computeIfAbsent(essential, unused -> DirichletConstraints.weightsProbe(placed, essential));
    }

    private final class LeastSquares {
        final AffineConstraints constraints = DirichletConstraints.constraints(placed, dirichletSides, points);
        final int[] fixed = Arrays.stream(constraints.fixedUnknowns())
                .filter(constraints::takesData)
                .toArray();
        final List<int[]> columns = new ArrayList<>();
        final List<double[]> rows = new ArrayList<>();
        final List<Double> weights = new ArrayList<>();
        final Factorization normalEquations;

        LeastSquares(State state) {
            List<ConstraintRow> gram =
                    Stream.generate(ConstraintRow::new).limit(fixed.length).toList();
            visit(state, (essential, probe) -> {
                // Values and slopes, on long and short sides, all count alike.
                double scale = Math.pow(probe.feValues.measure(), 2 * essential.order() - 1);
                for (int node = 0; node < probe.feValues.count; node++) {
                    add(
                            constraints.onData(DirichletConstraints.trace(placed, essential, probe, node, 0)),
                            scale * probe.feValues.weights[node],
                            gram);
                }
            });
            int[] starts = new int[fixed.length + 1];
            for (int i = 0; i < fixed.length; i++) {
                starts[i + 1] = starts[i] + gram.get(i).unknowns().length;
            }
            normalEquations = LinearSolver.direct()
                    .prepare(
                            SparseMatrix.wrap(
                                    starts,
                                    gram.stream()
                                            .flatMapToInt(row -> Arrays.stream(row.unknowns()))
                                            .toArray(),
                                    gram.stream()
                                            .flatMapToDouble(row -> Arrays.stream(row.weights()))
                                            .toArray()),
                            null);
        }

        void add(ConstraintRow row, double weight, List<ConstraintRow> gram) {
            int[] own = Arrays.stream(row.unknowns())
                    .map(unknown -> Arrays.binarySearch(fixed, unknown))
                    .toArray();
            double[] values = row.weights();
            columns.add(own);
            rows.add(values);
            weights.add(weight);
            for (int i = 0; i < own.length; i++) {
                gram.get(own[i]).plus(weight * values[i], own, values, -1);
            }
        }

        /** The coefficients of a spline that meets the conditions. */
        double[] solve(double[] residuals) {
            double[] values = new double[placed.unknowns.size()];
            // A second pass wins back the digits that the normal equations lose at high degree.
            for (int pass = 0; pass < 2; pass++) {
                double[] correction = correct(residuals);
                for (int i = 0; i < fixed.length; i++) {
                    values[fixed[i]] += correction[i];
                }
            }
            constraints.rotate(values, true);
            return values;
        }

        /** Fits the residuals, and takes the fit off them. */
        double[] correct(double[] residuals) {
            double[] right = new double[fixed.length];
            for (int e = 0; e < residuals.length; e++) {
                for (int i = 0; i < rows.get(e).length; i++) {
                    right[columns.get(e)[i]] += weights.get(e) * residuals[e] * rows.get(e)[i];
                }
            }
            double[] correction = normalEquations.solve(right);
            for (int e = 0; e < residuals.length; e++) {
                for (int i = 0; i < rows.get(e).length; i++) {
                    residuals[e] -= correction[columns.get(e)[i]] * rows.get(e)[i];
                }
            }
            return correction;
        }
    }
}
