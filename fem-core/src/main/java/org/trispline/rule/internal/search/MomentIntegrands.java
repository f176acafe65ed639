package org.trispline.rule.internal.search;

import java.util.Random;
import java.util.function.Supplier;
import org.trispline.engine.support.Rows;
import org.trispline.rule.Exactness;
import org.trispline.rule.Form;
import org.trispline.rule.Rule;
import org.trispline.rule.Rules;
import org.trispline.rule.internal.OrthogonalDerivatives;
import org.trispline.rule.internal.OrthonormalPolynomials;
import org.trispline.rule.internal.PolynomialErrors;
import org.trispline.rule.internal.RowArithmetic;
import org.trispline.rule.internal.Symmetry;
import org.trispline.spline.LocalBasis;
import org.trispline.spline.Split;

/** The piecewise polynomials that a rule is to integrate. */
sealed interface MomentIntegrands {
    Split split();

    /** The degree on each piece. */
    int degree();

    /** A source of random members, as values at the nodes of a rule. Enough of them span all. */
    Supplier<double[]> members(Rule nodes, Random random);

    /** Whether all are continuous, so that a node may lie on a knot line. */
    boolean areContinuous();

    double defect(Rule rule);

    /** The best that can be made of a rule that a search found. */
    Rule finished(Rule found);

    /** The way of searching that suits them. */
    default Walk walk(MomentEquations equations, long seed) {
        return new Annealing(equations, seed);
    }

    record Polynomials(int degree) implements MomentIntegrands {
        /** Up to here annealing reaches the smallest known rules. Beyond, its random starts cost too much. */
        private static final int MAX_ANNEALED_DEGREE = 20;

        @Override
        public Walk walk(MomentEquations equations, long seed) {
            return degree > MAX_ANNEALED_DEGREE
                    ? new Elimination(equations, degree, seed)
                    : new Annealing(equations, seed);
        }

        @Override
        public Split split() {
            return Split.none();
        }

        @Override
        public Supplier<double[]> members(Rule nodes, Random random) {
            OrthonormalPolynomials polynomials = new OrthonormalPolynomials(degree);
            double[][] table = new double[nodes.size()][polynomials.size()];
            for (int i = 0; i < table.length; i++) {
                polynomials.accumulate(nodes.xi(i), nodes.eta(i), 1, table[i]);
            }
            return () -> {
                double[] factors = random.doubles(polynomials.size(), -1, 1).toArray();
                double[] values = new double[table.length];
                for (int i = 0; i < values.length; i++) {
                    values[i] = Rows.dot(factors, table[i]);
                }
                return values;
            };
        }

        @Override
        public boolean areContinuous() {
            return true;
        }

        @Override
        public double defect(Rule rule) {
            return PolynomialErrors.errors(rule, degree)[degree];
        }

        @Override
        public Rule finished(Rule found) {
            return Polish.of(found, degree);
        }
    }

    record OfForm(LocalBasis basis, Form form) implements MomentIntegrands {
        private static final double MAX_GAIN = 1e8;
        private static final double STEP_ACROSS = 1e-10;
        private static final double RELATIVE_JUMP = 1e-6;

        @Override
        public Split split() {
            return basis.split();
        }

        @Override
        public int degree() {
            return form.integrandDegree(basis.degree());
        }

        /** Squares of one combination of derivatives span the symmetrised products, by polarisation. */
        @Override
        public Supplier<double[]> members(Rule nodes, Random random) {
            OrthogonalDerivatives samples =
                    new OrthogonalDerivatives(basis, form.derivativeOrder(), nodes, nodes.weights(), MAX_GAIN);
            return () -> {
                double[] factors = random.doubles(samples.size(), -1, 1).toArray();
                double[] direction = random.doubles(samples.components(), -1, 1).toArray();
                double[] values = samples.combination(factors, direction);
                return form.isProduct() ? RowArithmetic.times(values, values) : values;
            };
        }

        @Override
        public boolean areContinuous() {
            double jump = 0;
            double size = 0;
            for (int edge = 0; edge < 3 * split().pieceCount(); edge++) {
                for (int component = 0; component <= form.derivativeOrder(); component++) {
                    double[] inside = beside(edge, STEP_ACROSS, component);
                    double[] outside = beside(edge, -STEP_ACROSS, component);
                    for (int i = 0; i < inside.length; i++) {
                        jump = Math.max(jump, Math.abs(inside[i] - outside[i]));
                        size = Math.max(size, Math.abs(inside[i]));
                    }
                }
            }
            return jump <= RELATIVE_JUMP * size;
        }

        /** The derivatives just off a piece's edge, at an irrational fraction of it, where no jump vanishes. */
        private double[] beside(int edge, double step, int component) {
            double[] at = {Math.E / 7, 1 - Math.E / 7 - step, step};
            double xi = 0;
            double eta = 0;
            for (int i = 0; i < 3; i++) {
                xi += at[i] * split().xi(edge / 3, (edge + i) % 3);
                eta += at[i] * split().eta(edge / 3, (edge + i) % 3);
            }
            return basis.partials(xi, eta, form.derivativeOrder() - component, component);
        }

        @Override
        public double defect(Rule rule) {
            return Exactness.defect(rule, basis, form);
        }

        /** The composite rule integrates more, so it wins a tie. */
        @Override
        public Rule finished(Rule found) {
            Rule composite = Rules.symmetric(degree()).onEachPiece(split());
            return composite.size() <= found.size() ? Symmetry.inOrbits(composite.named(found.name())) : found;
        }
    }
}
