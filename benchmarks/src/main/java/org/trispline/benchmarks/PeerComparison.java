package org.trispline.benchmarks;

import java.util.List;
import java.util.Optional;
import org.trispline.Threads;
import org.trispline.assembly.Assembler;
import org.trispline.benchmarks.Programs.Finished;
import org.trispline.ct.CloughTocher;
import org.trispline.meshes.Meshes;
import org.trispline.space.SplineSpace;

/** Runs trispline and each installed peer in turn on one problem, checks the answers, and prints ratios. */
final class PeerComparison {
    private static final int ROUNDS = 5;
    private static final int DOLFINX_ROUNDS = 21;
    private static final int WARM_REPEATS = 11;
    private static final String COLD = "trispline whole cold process";

    private PeerComparison() {}

    static void run(int n) {
        SplineSpace space = CloughTocher.of(1).on(Meshes.square(n));
        Timings timings = new Timings();
        for (int round = 0; round < ROUNDS; round++) {
            warm("stiffness", () -> Assembler.of(space).stiffness(), timings);
            warm("mass", () -> Assembler.of(space).mass(), timings);
            double error = coldBesideDolfinx(n, timings);
            record("DOLFINx on two ranks", Programs.dolfinxOnTwoRanks(n), error / 10, error, timings);
            record("GetFEM", Programs.python("getfem_hct.py", n), 0.98 * error, 1.02 * error, timings);
            record("FreeFEM", Programs.freeFem(n), 0.98 * error, 1.02 * error, timings);
        }
        timings.printMedians();
        for (String peer : List.of("FreeFEM", "GetFEM", "DOLFINx", "DOLFINx on two ranks")) {
            if (!timings.has(peer + " phases")) {
                Timings.print("%s is not installed, or its script failed.", peer);
                continue;
            }
            for (String matrix : List.of("stiffness", "mass")) {
                timings.printRatio(peer + " " + matrix, ours(matrix, 2));
                timings.printRatio(peer + " " + matrix, ours(matrix, 1));
            }
            timings.printRatio(COLD, peer + " phases");
        }
        timings.printRatio(ours("stiffness", 1), ours("stiffness", 2));
        timings.printRatio(ours("mass", 1), ours("mass", 2));
    }

    /** The nearest peer alone and in more rounds, since five leave its ratio very uncertain. */
    static void runDolfinx(int n) {
        Timings timings = new Timings();
        for (int round = 0; round < DOLFINX_ROUNDS; round++) {
            coldBesideDolfinx(n, timings);
        }
        timings.printMedians();
        timings.printRatio(COLD, "DOLFINx phases");
    }

    /** Returns our L2 error. */
    private static double coldBesideDolfinx(int n, Timings timings) {
        Finished ours = Programs.solveInHeap("square:" + n, Math.max(500, 500L * n * n / (256 * 256)) + "m");
        timings.add(COLD, ours.seconds());
        double error = ours.json().at("/errors/l2").asDouble();
        // Cubic Lagrange has more unknowns and a smaller error; the other peers use our very space.
        record("DOLFINx", Programs.dolfinx(n, 3), error / 10, error, timings);
        return error;
    }

    /** Each matrix gets a new assembler, and so builds its own pattern as the peers' do. Thread counts take turns. */
    private static void warm(String matrix, Runnable assemble, Timings timings) {
        Timings repeats = new Timings();
        for (int repeat = 0; repeat < WARM_REPEATS; repeat++) {
            for (int threads = 1; threads <= 2; threads++) {
                // Otherwise some repeats would touch fresh memory, and others pay for a collection.
                System.gc();
                repeats.add(ours(matrix, threads), Threads.limit(threads, () -> Timings.seconds(assemble)));
            }
        }
        for (int threads = 1; threads <= 2; threads++) {
            timings.add(ours(matrix, threads), repeats.median(ours(matrix, threads)));
        }
    }

    private static String ours(String matrix, int threads) {
        return "trispline " + matrix + " on " + threads + (threads == 1 ? " thread" : " threads");
    }

    private static void record(String peer, Optional<Finished> run, double least, double most, Timings timings) {
        run.ifPresent(finished -> {
            double error = finished.figure("l2");
            if (error < least || error > most) {
                throw new IllegalStateException(
                        peer + "'s L2 error is " + error + ", not between " + least + " and " + most);
            }
            timings.add(peer + " stiffness", finished.figure("stiffness_s"));
            timings.add(peer + " mass", finished.figure("mass_s"));
            timings.add(peer + " phases", finished.phases());
        });
    }
}
