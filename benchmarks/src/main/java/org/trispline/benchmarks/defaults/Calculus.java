package org.trispline.benchmarks.defaults;

import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.cos;
import static java.lang.Math.exp;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.DormandPrince54Integrator;

/** The few numerical tools that the true values need. They share no code with what is measured. */
final class Calculus {
    private Calculus() {}

    /** The sum over 0, 1, …, count − 1. */
    static double sum(int count, IntToDoubleFunction term) {
        return IntStream.range(0, count).mapToDouble(term).sum();
    }

    /** The sum over the odd numbers, far enough to give five digits if the terms fall as their inverse squares. */
    static double oddSum(IntToDoubleFunction term) {
        return sum(50_000, i -> term.applyAsDouble(2 * i + 1));
    }

    /** The two-point Gauss rule on many panels. */
    static double integrate(double from, double to, DoubleUnaryOperator f) {
        int panels = 2000;
        double h = (to - from) / panels;
        double offset = 0.5 / sqrt(3);
        return h
                / 2
                * sum(
                        panels,
                        i -> f.applyAsDouble(from + h * (i + 0.5 - offset))
                                + f.applyAsDouble(from + h * (i + 0.5 + offset)));
    }

    /** The zero of a function that rises through it between the bounds. */
    static double root(double low, double high, DoubleUnaryOperator f) {
        for (int i = 0; i < 60; i++) {
            double middle = (low + high) / 2;
            if (f.applyAsDouble(middle) < 0) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** The state at the end, from that at zero and its rate as a function of the time and the state. */
    static double[] evolve(double[] first, double end, BiFunction<Double, double[], double[]> rate) {
        FirstOrderDifferentialEquations equations = new FirstOrderDifferentialEquations() {
            @Override
            public int getDimension() {
                return first.length;
            }

            @Override
            public void computeDerivatives(double time, double[] state, double[] result) {
                System.arraycopy(rate.apply(time, state), 0, result, 0, result.length);
            }
        };
        double[] last = new double[first.length];
        new DormandPrince54Integrator(0, end / 1000, 1e-13, 1e-10).integrate(equations, 0, first, end, last);
        return last;
    }

    /** The coefficients that, followed by a 1, make each row sum to zero. Overwrites the rows. */
    static double[] eliminate(double[]... rows) {
        int n = rows.length;
        for (int k = 0; k < n; k++) {
            int column = k;
            Arrays.sort(rows, k, n, Comparator.comparingDouble(row -> -abs(row[column])));
            for (int i = 0; i < n; i++) {
                double factor = i == k ? 0 : rows[i][k] / rows[k][k];
                for (int j = k; j <= n; j++) {
                    rows[i][j] -= factor * rows[k][j];
                }
            }
        }
        return IntStream.range(0, n).mapToDouble(i -> -rows[i][n] / rows[i][i]).toArray();
    }

    /** cosh(a) / cosh(b) for |a| ≤ b, without overflow. */
    static double coshRatio(double a, double b) {
        return (exp(a - b) + exp(-a - b)) / (1 + exp(-2 * b));
    }

    /** sinh(a) / cosh(b) for |a| ≤ b, without overflow. */
    static double sinhRatio(double a, double b) {
        return (exp(a - b) - exp(-a - b)) / (1 + exp(-2 * b));
    }

    static double besselJ(int order, double x) {
        return integrate(0, PI, t -> cos(order * t - x * sin(t))) / PI;
    }

    /** The modified Bessel function of the first kind, times exp(−x). */
    static double scaledBesselI(int order, double x) {
        return integrate(0, PI, t -> exp(x * (cos(t) - 1)) * cos(order * t)) / PI;
    }
}
