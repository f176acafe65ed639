package org.trispline.benchmarks.defaults;

import static java.lang.Math.PI;
import static java.lang.Math.pow;
import static java.lang.Math.sin;
import static java.lang.Math.tanh;

/** Lévy's series for a simply supported plate on [0, width] × [0, height], with unit load and rigidity. */
record SupportedRectangle(double width, double height) {
    /** A derivative of the deflection, of order i in x and j ≤ 3 in y. */
    double derivative(int i, int j, Place p) {
        return Calculus.oddSum(m -> {
            double wave = m * PI / width;
            double edge = wave * height / 2;
            double z = wave * p.y() - edge;
            double c = Calculus.coshRatio(z, edge);
            double s = Calculus.sinhRatio(z, edge);
            double across = (j == 0 ? 1 : 0)
                    + ((j - 2 - edge * tanh(edge)) * (j % 2 == 0 ? c : s) + z * (j % 2 == 0 ? s : c)) / 2;
            return 4 / (m * PI) * pow(wave, i + j - 4) * sin(wave * p.x() + i * PI / 2) * across;
        });
    }

    double integral() {
        return Calculus.oddSum(m -> {
            double wave = m * PI / width;
            double edge = wave * height / 2;
            return 8 / (m * PI * pow(wave, 6)) * (3 * edge - (3 + edge * tanh(edge)) * tanh(edge));
        });
    }
}
