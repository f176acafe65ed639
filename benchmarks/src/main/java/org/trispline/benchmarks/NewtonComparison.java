package org.trispline.benchmarks;

import java.util.List;
import java.util.Optional;
import org.trispline.Phase;
import org.trispline.ct.CloughTocher;
import org.trispline.meshes.Meshes;
import org.trispline.problem.Diagnostics;
import org.trispline.problem.Equation;
import org.trispline.space.SplineSpace;

/** Newton's method on a form that is not symmetric, against each installed peer. */
final class NewtonComparison {
    private static final int N = 128;
    private static final int ROUNDS = 5;
    private static final int WARM_REPEATS = 7;
    private static final String FORM = "(1+u^2)*dot(grad(u),grad(v))+(dot([3,1],grad(u))+u-10*cos(pi*x)*cos(pi*y))*v";
    private static final String COLD = "trispline whole cold process";
    private static final String JACOBIAN = "trispline warm Jacobian";

    private NewtonComparison() {}

    static void run() {
        SplineSpace space = CloughTocher.of(1).on(Meshes.square(N));
        Equation equation = Equation.parse(FORM);
        Timings timings = new Timings();
        for (int round = 0; round < ROUNDS; round++) {
            Timings repeats = new Timings();
            for (int repeat = 0; repeat < WARM_REPEATS; repeat++) {
                Diagnostics work = equation.solve(space).diagnostics();
                repeats.add(JACOBIAN, work.seconds().getOrDefault(Phase.JACOBIAN, Double.NaN) / work.iterations());
            }
            timings.add(JACOBIAN, repeats.median(JACOBIAN));
            Programs.Finished ours =
                    Programs.trispline("solve --mesh square:" + N + " --integral square=u^2 --weak " + FORM);
            timings.add(COLD, ours.seconds());
            double square = ours.json().at("/integrals/square").asDouble();
            record("DOLFINx", Programs.python("dolfinx_newton.py", N), square, timings);
            record("GetFEM", Programs.python("getfem_newton.py", N), square, timings);
        }
        timings.printMedians();
        for (String peer : List.of("DOLFINx", "GetFEM")) {
            if (timings.has(peer + " phases")) {
                timings.printRatio(COLD, peer + " phases");
                timings.printRatio(peer + " Jacobian", JACOBIAN);
            } else {
                Timings.print("%s is not installed, or its script failed.", peer);
            }
        }
    }

    private static void record(String peer, Optional<Programs.Finished> run, double square, Timings timings) {
        run.ifPresent(finished -> {
            if (!(Math.abs(finished.figure("square") - square) < 1e-8)) {
                throw new IllegalStateException(
                        peer + "'s integral is " + finished.figure("square") + ", not " + square);
            }
            timings.add(peer + " Jacobian", finished.figure("jacobian_s") / finished.figure("steps"));
            timings.add(peer + " phases", finished.phases());
        });
    }
}
