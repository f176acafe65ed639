package org.trispline.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.trispline.Phase;
import org.trispline.form.Field;
import org.trispline.form.Forms;
import org.trispline.form.Scope;
import org.trispline.mesh.Mesh;
import org.trispline.meshes.Meshes;
import org.trispline.problem.Equation;
import org.trispline.problem.SpaceChoice;
import org.trispline.report.StudyReport;
import org.trispline.report.StudyReport.Axis;
import org.trispline.space.Element;
import org.trispline.space.Elements;
import org.trispline.study.Level;
import org.trispline.study.Quantity;
import org.trispline.study.Series;
import org.trispline.study.Study;
import org.trispline.study.StudyResult;

/** The splines beside Lagrange elements and interior penalties, on the same meshes. It draws the manual's two charts. */
final class ElementComparison {
    private static final Field U = Field.scalar("u");
    private static final Mesh COARSEST = Meshes.square(1);
    private static final int ROUNDS = 3;

    /** The last is for Poisson alone. On the plate, {@code c0} takes interior penalties. */
    private static final List<Method> METHODS = List.of(
            new Method("ct1", "c1", 6),
            new Method("ct2", "c1", 5),
            new Method("ps1", "c1", 7),
            new Method("p2", "c0", 7),
            new Method("p3", "c0", 6),
            new Method("p6", "c0", 5),
            new Method("p3", "dg", 6));

    private ElementComparison() {}

    private record Method(String element, String continuity, int levels) {}

    static void run(Path folder) {
        compare(false, 1e-5, folder.resolve("elements-poisson.svg"), METHODS);
        compare(true, 1e-3, folder.resolve("elements-plate.svg"), METHODS.subList(0, METHODS.size() - 1));
    }

    private static void compare(boolean plate, double target, Path chart, List<Method> methods) {
        Quantity norm = Quantity.L2;
        List<Series> series = new ArrayList<>();
        // Methods take turns, and each level keeps its fastest round.
        for (int round = 0; round < ROUNDS; round++) {
            for (int i = 0; i < methods.size(); i++) {
                Series next = study(plate, methods.get(i));
                if (round == 0) {
                    series.add(next);
                }
                series.set(i, fastest(methods.get(i), series.get(i), next));
            }
        }
        StudyReport.of(new StudyResult(series, List.of(norm), COARSEST, false, List.of()))
                .chart(norm, Axis.UNKNOWNS, Axis.NODES, Axis.SECONDS)
                .write(chart);
        Timings.print("%n%s, for an %s error of %.0e:", plate ? "Plate" : "Poisson", norm, target);
        for (Series one : series) {
            double unknowns = cost(one, norm, target, level -> level.summary().unknowns());
            Timings.print(
                    Double.isNaN(unknowns) ? "| `%s` | Not reached | | |" : "| `%s` | %,.0f | %,.0f | %.3f |",
                    one.element(),
                    unknowns,
                    cost(one, norm, target, level -> (double) level.summary().totalNodes()),
                    cost(one, norm, target, ElementComparison::seconds));
        }
    }

    private static Series study(boolean plate, Method method) {
        Element element = Elements.named(method.element);
        Scope scope = Scope.of(U).let("penalty", 4.0 * element.degree() * element.degree());
        Equation equation = Equation.weak(scope.parse(plate ? "inner(hess(u), hess(v))" : "dot(grad(u), grad(v))"))
                .exact(U, scope.parse(plate ? "(sin(pi*x)*sin(pi*y))^2" : "sin(pi*x)*sin(pi*y)"))
                .fix(U, 0, "boundary");
        if (plate) {
            equation = equation.fix(Forms.dn(U), 0, "boundary");
        }
        if (method.continuity.equals(plate ? "c0" : "dg")) {
            String jumps = "penalty/h*jump(U)*jump(V) - avg(dn(U))*jump(V) - jump(U)*avg(dn(V))";
            equation = equation.plus(
                    scope.let("U", plate ? "dn(u)" : "u")
                            .let("V", plate ? "dn(v)" : "v")
                            .parse(jumps),
                    "edges");
        }
        return Study.of(equation, COARSEST, List.of(SpaceChoice.of(element).continuity(method.continuity)))
                .levels(method.levels)
                .run()
                .series()
                .get(0);
    }

    private static Series fastest(Method method, Series a, Series b) {
        List<Level> levels = IntStream.range(0, a.levels().size())
                .mapToObj(i -> (seconds(a.levels().get(i)) < seconds(b.levels().get(i)) ? a : b)
                        .levels()
                        .get(i))
                .toList();
        return new Series(
                method.element + ":" + method.continuity,
                a.rule(),
                levels,
                a.finalOrders(),
                a.expectedOrders(),
                a.verdict(),
                a.failure(),
                a.finest(),
                a.timeError(),
                a.fields());
    }

    private static double seconds(Level level) {
        return level.summary().seconds().getOrDefault(Phase.TOTAL, Double.NaN);
    }

    /** Read off the chart between two levels; NaN if no level reaches the target. */
    private static double cost(Series series, Quantity norm, double target, ToDoubleFunction<Level> measure) {
        for (int i = 1; i < series.levels().size(); i++) {
            Level before = series.levels().get(i - 1);
            Level after = series.levels().get(i);
            double from = before.errors().getOrDefault(norm, Double.NaN);
            double to = after.errors().getOrDefault(norm, Double.NaN);
            if (to <= target) {
                double share = Math.max(0, Math.log(from / target) / Math.log(from / to));
                return Math.pow(measure.applyAsDouble(before), 1 - share)
                        * Math.pow(measure.applyAsDouble(after), share);
            }
        }
        return Double.NaN;
    }
}
