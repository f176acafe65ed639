package org.trispline.integration;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.trispline.assembly.Coefficient;
import org.trispline.ct.CloughTocher;
import org.trispline.measure.Errors;
import org.trispline.mesh.Mesh;
import org.trispline.mesh.MeshBuilder;
import org.trispline.problem.Numerics;
import org.trispline.problem.Poisson;
import org.trispline.problem.Solution;
import org.trispline.problem.SpaceChoice;
import org.trispline.space.Element;
import org.trispline.space.Spline;

/** The default space is never far behind c0 without saying so. */
class DefaultSpaceTest {
    private static final int CASES = Integer.getInteger("trispline.cases", 20);

    /** A star with re-entrant corners. Each side is a tag. */
    private static Mesh star(Random random) {
        int corners = 5 + random.nextInt(4);
        double size = Math.pow(10, random.nextInt(5) - 2);
        MeshBuilder builder = Mesh.builder();
        builder.vertex(0, 0);
        for (int i = 0; i < corners; i++) {
            double angle = 2 * Math.PI * (i + 0.4 * random.nextDouble()) / corners;
            double radius = size * (i % 2 == 1 ? random.nextDouble(0.3, 0.7) : random.nextDouble(0.8, 1.2));
            builder.vertex(radius * Math.cos(angle), radius * Math.sin(angle));
        }
        for (int i = 0; i < corners; i++) {
            builder.triangle(0, 1 + i, 1 + (i + 1) % corners);
            builder.tag("side" + i, 1 + i, 1 + (i + 1) % corners);
        }
        return builder.build()
                .withRegion("wedge", triangle -> triangle.index() < 2)
                .refine(1 + random.nextInt(2));
    }

    private static double scale(Random random) {
        return Math.pow(10, random.nextDouble(-8, 8));
    }

    private static Poisson problem(Random random, Mesh mesh) {
        double a = scale(random);
        double c = random.nextBoolean() ? 0 : scale(random);
        Coefficient reaction =
                random.nextInt(3) == 0 ? Coefficient.of(c).in("wedge", scale(random)) : Coefficient.of(c);
        Poisson problem = Poisson.equation()
                .diffusion(a)
                .reaction(reaction)
                .source(random.nextBoolean() ? 0 : c + a / mesh.area())
                .dirichlet("side0", 0);
        for (String tag : mesh.tagNames().subList(1, mesh.tagNames().size())) {
            double value = tag.equals("side2") ? 1 : random.nextInt(2);
            double alpha = scale(random);
            problem = switch (random.nextInt(3)) {
                case 0 -> problem.dirichlet(tag, value);
                case 1 -> problem.neumann(tag, value * a / mesh.diameter());
                default -> problem.robin(tag, alpha, alpha * value);
            };
        }
        return problem;
    }

    @Test
    void noErrorIsTwentyTimesThatOfC0WithoutAWarning() {
        Element element = CloughTocher.of(1);
        int compared = 0;
        for (int seed = 0; seed < CASES; seed++) {
            Random random = new Random(31L * seed * seed + seed);
            Mesh mesh = star(random);
            Poisson problem = problem(random, mesh);
            Solution usual = problem.solve(
                    SpaceChoice.of(element).on(mesh, problem).space(),
                    Numerics.defaults().unchecked());
            if (usual.warnings().isEmpty()) {
                Spline reference =
                        problem.solve(element.on(mesh.refine(2), "c0")).spline();
                double floor = 1e-9 * Errors.norms(reference).l2();
                double ratio = Errors.l2(usual.spline(), reference)
                        / (Errors.l2(problem.solve(element.on(mesh, "c0")).spline(), reference) + floor);
                assertTrue(ratio < 20, "seed " + seed + " has " + ratio + " times the error of c0");
                compared++;
            }
        }
        assertTrue(compared > 0.8 * CASES, "only " + compared + " runs had no warning");
    }
}
