package org.trispline.engine.estimate;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trispline.Point;
import org.trispline.engine.assemble.point.ReferencePoints;
import org.trispline.engine.assemble.point.State;
import org.trispline.engine.assemble.sum.DiscreteForm;
import org.trispline.engine.lower.Lowering;
import org.trispline.engine.lower.Symbol;
import org.trispline.engine.lower.weak.Essential;
import org.trispline.engine.space.GluedSpace;
import org.trispline.engine.space.ReferenceSides;
import org.trispline.form.Where;
import org.trispline.mesh.Mesh;
import org.trispline.spline.Bernstein;

/** Finds why the solution of a second-order equation has a kink along mesh edges, which only a c0 space can follow. */
public final class Roughness {
    /** How often a coefficient that depends on time is searched for jumps. */
    private static final int TIME_SAMPLES = 16;

    /** A reaction this many times the diffusion over the squared size, and its neighbour's, makes a layer that is as good as a kink. */
    private static final double LAYER = 30;

    private final DiscreteForm placed;
    private final Lowering lowering;
    private final Mesh mesh;
    private final int order;
    private final int[] components;

    /** It looks at the components of second-order fields that a test picks. */
    public Roughness(DiscreteForm placed, IntPredicate picked) {
        this(placed, picked, 1);
    }

    private Roughness(DiscreteForm placed, IntPredicate picked, int order) {
        this.order = order;
        this.placed = placed;
        lowering = placed.lowering;
        mesh = placed.unknowns.mesh();
        components = IntStream.range(0, lowering.componentCount())
                .filter(one -> placed.smoothness(lowering.fieldOf(one)) == order && picked.test(one))
                .toArray();
    }

    /** Whether a plate's curvature jumps along edges: with its rigidity, or where a line inside it takes a moment. */
    public static boolean curvatureJumps(DiscreteForm placed) {
        Roughness plates = new Roughness(placed, component -> true, 2);
        Mesh mesh = plates.mesh;
        Stream<Where> clamped = placed.form.essentials().stream()
                .filter(essential -> essential.order() == 1)
                .map(Essential::where);
        Stream<Where> turned = placed.terms.stream()
                .filter(one -> one.support().dimension() == 1
                        && placed.lowering.order(Symbol::isTest, one.term().node()) > 0)
                .map(one -> one.term().where());
        return plates.components.length > 0
                && (Stream.concat(clamped, turned).anyMatch(where -> isInside(where.on(mesh, true), mesh))
                        || new CoefficientJumps(placed, State.steady(), plates.fluxCoefficients())
                                .acrossEdges()
                                .isPresent());
    }

    private static boolean isInside(Where where, Mesh mesh) {
        return where.kind() == Where.Kind.TAG
                && Arrays.stream(where.edges(mesh)).anyMatch(edge -> !mesh.isBoundary(edge));
    }

    /** The reason, as a clause, at any of some times up to the end. */
    public Optional<String> kink(double endTime) {
        int[] fluxes = fluxCoefficients();
        int samples = lowering.readsTime(fluxes) ? TIME_SAMPLES : 0;
        for (int i = 0; i <= samples; i++) {
            double time = i == 0 ? 0 : endTime * i / samples;
            Optional<Point> jump = new CoefficientJumps(placed, State.at(time, time), fluxes).acrossEdges();
            if (jump.isPresent()) {
                return Optional.of(coefficientName() + " jumps at " + jump.get());
            }
        }
        return innerLine()
                .or(() -> Arrays.stream(components)
                        .mapToObj(this::layer)
                        .flatMap(Optional::stream)
                        .findFirst());
    }

    private String coefficientName() {
        return lowering.componentCount() == 1 ? "the diffusion coefficient" : "the stiffness";
    }

    /** The data in the flux, and the coefficients of the derivatives there. The fields stay out, being constants to the samples. */
    private int[] fluxCoefficients() {
        IntStream.Builder nodes = IntStream.builder();
        for (int component : components) {
            for (int jet = Bernstein.index(order, 0); jet < Bernstein.count(order); jet++) {
                int flux = lowering.partial(placed.integrand(), Symbol.ofJet(Symbol.Kind.TEST, component, jet));
                nodes.add(lowering.atRest(flux));
                Arrays.stream(lowering.symbols(Symbol::isState, flux))
                        .forEach(symbol -> nodes.add(lowering.partial(flux, symbol)));
            }
        }
        // Stabilisation scales with the triangle's size, and its jumps are none of the material's.
        return nodes.build()
                .map(node -> lowering.replace(
                        node,
                        symbol -> Symbol.isState(symbol)
                                ? lowering.graph.constant(0.5)
                                : Symbol.kind(symbol) == Symbol.Kind.SIZE ? lowering.graph.one : Symbol.NONE))
                .filter(node -> node != lowering.graph.zero)
                .distinct()
                .toArray();
    }

    private Optional<String> innerLine() {
        IntPredicate own = component -> Arrays.binarySearch(components, component) >= 0;
        Stream<Where> fixed = placed.form.essentials().stream()
                .filter(essential -> own.test(lowering.firstComponent(essential.field())))
                .map(Essential::where);
        Stream<Where> loaded = placed.terms.stream()
                .filter(one -> one.support().dimension() == 1
                        && lowering.reads(
                                symbol -> Symbol.isTest(symbol) && own.test(Symbol.index(symbol)),
                                one.term().node()))
                .map(one -> one.term().where());
        return Stream.concat(fixed, loaded)
                .map(where -> where.on(mesh, true))
                .filter(where -> isInside(where, mesh))
                .map(where -> "the condition on " + where + " lies inside the domain")
                .findFirst();
    }

    private Optional<String> layer(int component) {
        int reaction = placed.coefficient(placed.integrand(), component, 0, 0);
        if (lowering.graph.isConstant(reaction)
                || lowering.reads(Symbol::isState, reaction)
                || lowering.degreeIn(Symbol::isState, placed.strength(component)) > 0) {
            return Optional.empty();
        }
        GluedSpace space = placed.unknowns.geometry();
        double[][] values = ReferencePoints.atCentres(
                space,
                placed.evaluation(false, reaction, placed.strength(component), lowering.node(Symbol.Kind.SIZE)),
                State.steady());
        double[] reactions = Arrays.stream(values[0]).map(Math::abs).toArray();
        BitSet dominated = new BitSet();
        for (int i = 0; i < reactions.length; i++) {
            dominated.set(i, reactions[i] * values[2][i] * values[2][i] > LAYER * values[1][i]);
        }
        for (int triangle : dominated.stream().toArray()) {
            for (int side = 0; side < 3; side++) {
                int edge = mesh.edge(triangle, side);
                int other = mesh.edgeTriangle(edge, 0) + mesh.edgeTriangle(edge, 1) - triangle;
                if (other >= 0 && reactions[triangle] > LAYER * reactions[other]) {
                    return Optional.of("the reaction coefficient jumps to a huge value at "
                            + space.point(triangle, ReferenceSides.xi(side, 0.5), ReferenceSides.eta(side, 0.5)));
                }
            }
        }
        return Optional.empty();
    }
}
