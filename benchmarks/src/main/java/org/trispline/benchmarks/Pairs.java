package org.trispline.benchmarks;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Whole commands in pairs that take turns, for what one feature, solver or build costs beside another. */
final class Pairs {
    private static final int ROUNDS = 5;
    /** A start takes so little time that noise would decide a few rounds. */
    private static final int START_ROUNDS = 61;

    private static final String START = "solve --mesh square:16";
    private static final String LINEAR = Programs.solveLine("square:256", "ct1");
    private static final String WITH_HOLE =
            "solve --mesh meshes/samples/plate-with-hole.wkt --size 0.0064 --pde biharmonic --source 1";

    private Pairs() {}

    /** What a map, an irregular split and a curve cost. */
    static void features() {
        compare("mapped", LINEAR + " --map x+0.1*sin(pi*x)*sin(pi*y);y+0.1*x*y", "unmapped", LINEAR);
        compare("ps1 plate", WITH_HOLE + " --element ps1", "ct1 plate", WITH_HOLE);
        compare(
                "free round hole",
                WITH_HOLE + " --clamped outer --circle hole1",
                "free polygonal hole",
                WITH_HOLE + " --clamped outer");
        compare("clamped round hole", WITH_HOLE + " --circle hole1", "clamped polygonal hole", WITH_HOLE);
    }

    /** Whether the automatic solver ever loses to the direct one, at sizes where it might iterate. */
    static void solvers() {
        String medium = "solve --mesh square:256";
        String large = "solve --mesh square:400 --source 1";
        String flow = "solve --mesh square:200 --source 1 --convection ";
        String nonlinear = "solve --mesh square:128 --fix u=0 --weak (1+u^2)*";
        List.of(
                        List.of("Poisson", large),
                        List.of("jump of 1e6", "solve --mesh square:300 --source 1 --diffusion x<0.5&&y<0.5=1e6"),
                        List.of(
                                "jump inside triangles",
                                medium + " --source 1 --diffusion 1+1e6*(hypot(x-0.4,y-0.4)<0.2)"),
                        List.of("anisotropy of 1e4", large + " --diffusion 1e4;0;1"),
                        List.of(
                                "anisotropic sum of squares",
                                medium + " --fix u=0 --weak 1e4*dx(u)*dx(v)+dy(u)*dy(v)-v"),
                        List.of(
                                "graded",
                                "solve --outline rectangle(0,0,1,1) --size 1e-5+0.0045*hypot(x,y)^0.9 --source 1"),
                        List.of("plate", medium + " --source 1 --pde biharmonic"),
                        List.of("Helmholtz", large + " --reaction=-3000"),
                        List.of("ct3", "solve --mesh square:80 --source 1 --element ct3"),
                        List.of("convection", flow + "3;1"),
                        List.of("strong convection", flow + "900;300"),
                        List.of("Newton", nonlinear + "dot(grad(u),grad(v))-10*v"),
                        List.of("anisotropic Newton", nonlinear + "(1e4*dx(u)*dx(v)+dy(u)*dy(v))-1e5*v"))
                .forEach(row -> compare(
                        ROUNDS,
                        row.get(0) + ", auto",
                        () -> Programs.trispline(row.get(1)),
                        row.get(0) + ", direct",
                        () -> Programs.trispline(row.get(1) + " --solver direct")));
    }

    /** This build against the launcher of another. */
    static void builds(String otherLauncher) {
        for (String line : List.of(
                START,
                "solve --mesh square:128 --pde heat --initial sin(pi*x)*sin(pi*y) --time 0.1 --steps 100",
                "eigen --mesh square:128 --count 20",
                LINEAR)) {
            compare(
                    line.equals(START) ? START_ROUNDS : ROUNDS,
                    line,
                    () -> Programs.trispline(line),
                    "the other build",
                    () -> Programs.launch(otherLauncher, line, Map.of()));
        }
    }

    private static void compare(String name, String line, String otherName, String otherLine) {
        compare(ROUNDS, name, () -> Programs.trispline(line), otherName, () -> Programs.trispline(otherLine));
    }

    private static void compare(
            int rounds,
            String name,
            Supplier<Programs.Finished> one,
            String otherName,
            Supplier<Programs.Finished> other) {
        Timings timings = new Timings();
        for (int round = 0; round < rounds; round++) {
            // Each goes first in turn, so that a drift in the machine's speed favours neither.
            if (round % 2 == 0) {
                timings.add(name, one.get().seconds());
            }
            timings.add(otherName, other.get().seconds());
            if (round % 2 == 1) {
                timings.add(name, one.get().seconds());
            }
        }
        timings.printMedians();
        timings.printRatio(name, otherName);
    }
}
