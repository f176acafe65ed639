package org.trispline.engine.assemble.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trispline.engine.assemble.point.Evaluation;
import org.trispline.engine.graph.Graph;
import org.trispline.engine.lower.Lowering;
import org.trispline.engine.lower.Symbol;
import org.trispline.engine.lower.weak.Couplings;
import org.trispline.engine.space.GluedSpace;
import org.trispline.engine.space.Tabulation;
import org.trispline.engine.support.IntList;
import org.trispline.quadrature.RulePlan;
import org.trispline.rule.CoefficientFit;
import org.trispline.rule.Rule;
import org.trispline.spline.Bernstein;
import org.trispline.spline.Split;

/**
 * A pass pulled back to the reference triangle, for triangles of one rule and one sort of geometry. The chain rule becomes
 * part of the graph, so one program gives the factor of each pair of reference derivatives.
 */
final class LanePlan {
    static final int GEOMETRIES = 3;
    private static final int STRAIGHT = 0;
    private static final int CURVED = 1;
    private static final int RATIONAL = 2;

    /** The index of the geometry symbol for the Jacobian's determinant. Those below are 6 × reference + physical. */
    static final int AREA = 36;

    private static final int JETS = 6;

    final Pass pass;
    final boolean curved;

    /** Whether nothing varies within a triangle, so that one node and the reference matrices serve. */
    final boolean constant;

    /** The rule's nodes, with the shape functions of each space. */
    final List<Tabulation> tables;

    /** The same at the points where products are summed, which a weighted rule has apart from its nodes. */
    private final List<Tabulation> productTables;

    /** For a weighted rule, what each node's value adds to the fit at each of those points, and then at the corners. */
    final double @Nullable [][] fit;

    final List<Products> products = new ArrayList<>();

    /** Gives the factors, block after block, and then the values that must be positive. */
    final Evaluation evaluation;

    private final int geometry;
    private final Lowering lowering;

    LanePlan(Pass pass, RulePlan rules, int rule, int geometry) {
        this.pass = pass;
        this.geometry = geometry;
        lowering = pass.couplings.lowering;
        curved = geometry != STRAIGHT;
        Split split = pass.nodeSpace.split(0);
        tables = tabulate(rules.rule(rule, split));
        Optional<CoefficientFit> fitting = rules.fit(rule);
        if (fitting.isPresent()) {
            Rule fine = rules.fittedRule(rule, split);
            productTables = tabulate(fine);
            fit = Stream.of(
                            fitting.get().matrix(fine),
                            fitting.get().matrix(new double[] {0, 1, 0}, new double[] {0, 0, 1}))
                    .flatMap(Arrays::stream)
                    .toArray(double[][]::new);
        } else {
            productTables = tables;
            fit = null;
        }
        constant = !curved && pass.hasConstantData();
        IntList results = new IntList();
        for (ComponentBlock block : pass.blocks) {
            products.add(pullBack(block, results));
        }
        Arrays.stream(pass.nodeKernel.positiveNodes).forEach(results::add);
        evaluation = new Evaluation(
                lowering, pass.unknowns.mesh(), false, lowering.replace(results.toArray(), this::fromReference));
    }

    private List<Tabulation> tabulate(Rule rule) {
        Tabulation nodes = Tabulation.of(
                pass.nodeSpace.shapes(0), pass.nodeSpace.isMapped() ? Math.max(1, pass.order) : pass.order, rule);
        return pass.unknowns.spaces().stream()
                .map(space -> space == pass.nodeSpace ? nodes : nodes.of(space.shapes(0), nodes.order()))
                .toList();
    }

    Tabulation productTable(int component) {
        return productTables.get(pass.unknowns.spaceIndex(component));
    }

    static int geometry(GluedSpace space, int triangle) {
        return space.isWeighted(triangle) ? RATIONAL : space.isCurved(triangle) ? CURVED : STRAIGHT;
    }

    int nodes() {
        return constant ? 1 : tables.get(0).points();
    }

    Tabulation table(int component) {
        return tables.get(pass.unknowns.spaceIndex(component));
    }

    private Products pullBack(ComponentBlock block, IntList results) {
        Graph graph = lowering.graph;
        IntList tests = new IntList();
        IntList trials = new IntList();
        for (int a = 0; a < JETS; a++) {
            for (int b = 0; b < (block.symmetric() ? a + 1 : JETS); b++) {
                int factor = graph.multiply(geometry(AREA), factor(block, a, b));
                if (factor != graph.zero) {
                    tests.add(a);
                    trials.add(b);
                    results.add(factor);
                }
            }
        }
        return new Products(this, block, tests.toArray(), trials.toArray());
    }

    /** What multiplies reference derivative a of the test function and b of the trial function. */
    private int factor(ComponentBlock block, int a, int b) {
        Graph graph = lowering.graph;
        int[] halves = new int[JETS];
        for (Couplings.Entry entry : block.entries()) {
            int test = ComponentBlock.jet(entry.test());
            halves[test] = graph.add(halves[test], times(entry.node(), image(b, entry.trial())));
        }
        int sum = graph.zero;
        for (int test = 0; test < JETS; test++) {
            int symbol = block.test() < 0 ? Symbol.NONE : Symbol.ofJet(Symbol.Kind.TEST, 0, test);
            sum = graph.add(sum, times(halves[test], image(a, symbol)));
        }
        return sum;
    }

    /** A derivative that does not occur stays out, even beside an infinite coefficient. */
    private int times(int coefficient, int image) {
        return image == lowering.graph.zero ? image : lowering.graph.multiply(coefficient, image);
    }

    /** What a reference derivative adds to a symbol's physical one. Curvature and weights bring in lower derivatives. */
    private int image(int reference, int symbol) {
        if (symbol == Symbol.NONE || (Symbol.order(symbol) == 0 && geometry != RATIONAL)) {
            return reference == 0 ? lowering.graph.one : lowering.graph.zero;
        }
        int order = Symbol.order(symbol);
        int first = geometry == RATIONAL ? 0 : geometry == CURVED ? 1 : Bernstein.index(order, 0);
        return reference >= first && reference < Bernstein.count(order)
                ? geometry(JETS * reference + Symbol.jet(symbol))
                : lowering.graph.zero;
    }

    private int geometry(int index) {
        return lowering.graph.input(Symbol.of(Symbol.Kind.GEOMETRY, index, 0, 0));
    }

    /** From here on, a symbol of the solution stands for a derivative in reference coordinates. */
    private int fromReference(int symbol) {
        if (!Symbol.isState(symbol)) {
            return Symbol.NONE;
        }
        Graph graph = lowering.graph;
        int sum = graph.zero;
        for (int reference = 0; reference < JETS; reference++) {
            sum = graph.add(
                    sum,
                    graph.multiply(
                            image(reference, symbol),
                            graph.input(Symbol.ofJet(Symbol.kind(symbol), Symbol.index(symbol), reference))));
        }
        return sum;
    }
}
