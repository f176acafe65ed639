package org.trispline.engine.space;

import org.trispline.JetField;
import org.trispline.Point;
import org.trispline.Point3;
import org.trispline.ScalarField;
import org.trispline.engine.graph.FormulaAccess;
import org.trispline.engine.graph.Graph;
import org.trispline.engine.graph.Op;
import org.trispline.engine.graph.Program;
import org.trispline.engine.mesh.MeshAccess;
import org.trispline.formula.Formula;
import org.trispline.mesh.Mesh;
import org.trispline.mesh.surface.Surface;
import org.trispline.space.Spline;
import org.trispline.spline.Bernstein;

/** Turns data, which see a surface's physical coordinates, into functions of its parameters. */
public final class Pullback {
    /** A function that knows its own pull-back. */
    public interface Own {
        ScalarField on(Surface surface);

        /** The same for a condition, whose own x and y are the parameters already. */
        default ScalarField asConditionOn(Surface surface) {
            return on(surface);
        }
    }

    private Pullback() {}

    /** A spline on a surface is a function of the parameters already. Any other function of two variables sees x and y. */
    public static ScalarField of(ScalarField function, Surface surface) {
        if (function instanceof Own own) {
            return own.on(surface);
        }
        if (function.constantValue().isPresent()
                || (function instanceof Spline spline
                        && spline.space().mesh().surface().isPresent())) {
            return function;
        }
        if (function instanceof Formula formula) {
            return ofFormula(formula, surface);
        }
        return function instanceof JetField known
                ? new Jets(known, surface)
                : new Values(surface, (place, out, count) -> function.at(place[0], place[1], out, count));
    }

    /** A condition that reads data, as a function of a mesh's coordinates. */
    public static ScalarField ofCondition(ScalarField condition, Mesh mesh) {
        if (mesh.surface().isEmpty() || !(condition instanceof Own own)) {
            return condition;
        }
        // The conditions of a model's face see space, as data do.
        return MeshAccess.get().modelTolerance(mesh).isPresent()
                ? own.on(mesh.surface().get())
                : own.asConditionOn(mesh.surface().get());
    }

    /** The point's x, y or z. */
    public static ScalarField coordinate(Surface surface, int axis) {
        return new Values(surface, (place, out, count) -> System.arraycopy(place[axis], 0, out, 0, count));
    }

    private static ScalarField ofFormula(Formula formula, Surface surface) {
        if (!formula.dependsOnZ() || formula.dependsOnTime()) {
            return new Values(surface, (place, out, count) -> formula.at(place[0], place[1], out, count));
        }
        Graph graph = new Graph();
        int[] coordinates = {graph.variable(Op.X), graph.variable(Op.Y), graph.input(0)};
        Program program =
                Program.of(graph, graph.at(coordinates, FormulaAccess.get().include(graph, formula)));
        return new Values(surface, (place, out, count) -> {
            Program.Runner runner = program.new Runner();
            runner.run(place[0], place[1], new double[][] {place[2]}, count);
            System.arraycopy(runner.result(0), 0, out, 0, count);
        });
    }

    @FunctionalInterface
    private interface InSpace {
        void at(double[][] place, double[] out, int count);
    }

    private record Values(Surface surface, InSpace function) implements ScalarField {
        @Override
        public double at(double x, double y) {
            double[] value = new double[1];
            at(new double[] {x}, new double[] {y}, value, 1);
            return value[0];
        }

        @Override
        public void at(double[] x, double[] y, double[] values, int count) {
            double[][] place = new double[3][count + 1];
            surface.jets(x, y, 0, place, count);
            function.at(place, values, count);
        }
    }

    private record Jets(JetField function, Surface surface) implements JetField {
        @Override
        public double at(double x, double y) {
            Point3 place = surface.point(new Point(x, y));
            return function.at(place.x(), place.y());
        }

        @Override
        public void jets(double[] x, double[] y, int order, double[][] out, int count) {
            double[][] map = new double[3 * Bernstein.count(order)][count];
            double[][] f = new double[Bernstein.count(order)][count];
            surface.jets(x, y, order, map, count);
            function.jets(map[0], map[1], order, f, count);
            System.arraycopy(f[0], 0, out[0], 0, count);
            for (int jet = 1; jet < f.length; jet++) {
                // The rows of the two first derivatives that a second one is made of.
                int a = jet < 5 ? 3 : 6;
                int b = jet < 4 ? 3 : 6;
                for (int i = 0; i < count; i++) {
                    out[jet][i] = f[1][i] * map[3 * jet][i] + f[2][i] * map[3 * jet + 1][i];
                    if (jet > 2) {
                        out[jet][i] += (f[3][i] * map[a][i] + f[4][i] * map[a + 1][i]) * map[b][i]
                                + (f[4][i] * map[a][i] + f[5][i] * map[a + 1][i]) * map[b + 1][i];
                    }
                }
            }
        }
    }
}
