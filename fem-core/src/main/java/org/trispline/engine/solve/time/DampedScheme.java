package org.trispline.engine.solve.time;

/**
 * L-stable methods whose stages all have one matrix. Steps are Kennedy and Carpenter's ESDIRK, whose stages are of second
 * order. Those begin from the last slope, so where there is none a step is the SDIRK method with the same matrix and order:
 * Alexander's for order 3, and Hairer and Wanner's for order 4.
 */
final class DampedScheme {
    private static final double G = 1767732205903.0 / 4055673282236.0;

    static final DampedScheme THIRD_ORDER = new DampedScheme(
            Tableau.stifflyAccurate(
                    3,
                    row(G / (1 - G), (1 - 2 * G) / (1 - G), 0),
                    row(G),
                    row((1 - G) / 2, G),
                    row(-(6 * G * G - 16 * G + 1) / 4, (6 * G * G - 20 * G + 5) / 4, G)),
            Tableau.stifflyAccurate(
                    3,
                    row(
                            2756255671327.0 / 12835298489170.0,
                            -10771552573575.0 / 22201958757719.0,
                            9247589265047.0 / 10645013368117.0,
                            2193209047091.0 / 5459859503100.0),
                    row(0),
                    row(G, G),
                    row(2746238789719.0 / 10658868560708.0, -640167445237.0 / 6845629431997.0, G),
                    row(
                            1471266399579.0 / 7840856788654.0,
                            -4482444167858.0 / 7529755066697.0,
                            11266239266428.0 / 11593286722821.0,
                            G)));

    static final DampedScheme FOURTH_ORDER = new DampedScheme(
            Tableau.stifflyAccurate(
                    4,
                    row(59.0 / 48, -17.0 / 96, 225.0 / 32, -85.0 / 12, 0),
                    row(0.25),
                    row(0.5, 0.25),
                    row(17.0 / 50, -1.0 / 25, 0.25),
                    row(371.0 / 1360, -137.0 / 2720, 15.0 / 544, 0.25),
                    row(25.0 / 24, -49.0 / 48, 125.0 / 16, -85.0 / 12, 0.25)),
            Tableau.stifflyAccurate(
                    4,
                    row(
                            4586570599.0 / 29645900160.0,
                            0,
                            178811875.0 / 945068544,
                            814220225.0 / 1159782912,
                            -3700637.0 / 11593932,
                            61727.0 / 225920),
                    row(0),
                    row(0.25, 0.25),
                    row(8611.0 / 62500, -1743.0 / 31250, 0.25),
                    row(5012029.0 / 34652500, -654441.0 / 2922500, 174375.0 / 388108, 0.25),
                    row(
                            15267082809.0 / 155376265600.0,
                            -71443401.0 / 120774400,
                            730878875.0 / 902184768,
                            2285395.0 / 8070912,
                            0.25),
                    row(82889.0 / 524892, 0, 15625.0 / 83664, 69875.0 / 102672, -2260.0 / 8211, 0.25)));

    private final Tableau starting;
    private final Tableau continuing;

    private DampedScheme(Tableau starting, Tableau continuing) {
        this.starting = starting;
        this.continuing = continuing;
    }

    private static double[] row(double... weights) {
        return weights;
    }

    Tableau from(TimeState start) {
        return start.hasSlopes() ? continuing : starting;
    }
}
