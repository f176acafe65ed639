package org.trispline.engine.assemble.sum;

import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.trispline.InputException;
import org.trispline.engine.assemble.global.Unknowns;
import org.trispline.engine.assemble.point.Evaluation;
import org.trispline.engine.assemble.point.FeValues;
import org.trispline.engine.assemble.point.IntegrationDomain;
import org.trispline.engine.assemble.point.Probe;
import org.trispline.engine.assemble.point.Side;
import org.trispline.engine.assemble.point.State;
import org.trispline.engine.graph.Graph;
import org.trispline.engine.graph.Op;
import org.trispline.engine.lower.ExprRefusals;
import org.trispline.engine.lower.FarSide;
import org.trispline.engine.lower.Lowering;
import org.trispline.engine.lower.Symbol;
import org.trispline.engine.lower.weak.Statement;
import org.trispline.engine.lower.weak.Storage;
import org.trispline.engine.lower.weak.Term;
import org.trispline.engine.mesh.SeamTurn;
import org.trispline.form.Field;
import org.trispline.mesh.Mesh;

/** Places the terms that read both sides of an edge. Across a seam, the far triangle is carried to lie beside the near one. */
public final class TwoSidedTerms {
    /** A map whose two sides differ by less than this angle closes on itself. */
    private static final double UNTURNED = 1e-2;

    private final Lowering lowering;
    private final Graph graph;
    private final FarSide farSide;
    private final Unknowns unknowns;
    private final Mesh mesh;

    public TwoSidedTerms(Lowering lowering, Unknowns unknowns) {
        this.lowering = lowering;
        this.unknowns = unknowns;
        graph = lowering.graph;
        farSide = new FarSide(lowering);
        mesh = unknowns.mesh();
    }

    /** Any term on its support. It refuses jumps where there is no other side. */
    Assembly.Placed place(Term term, IntegrationDomain support, Statement statement) {
        if (!term.isTwoSided(lowering)) {
            return new Assembly.Placed(term, support, false);
        }
        if (support.dimension() != 1 || !support.sides().stream().allMatch(side -> side.hasFarSide(unknowns))) {
            throw refusal(
                    term,
                    "jump and avg exist on inner edges only, but this is taken "
                            + (support.dimension() == 0 ? "at " : "over ") + term.where()
                            + ". Give the term the place edges, or a tag inside the domain; on the boundary, write the value itself.");
        }
        requireOneGeometry(term, support);
        boolean turns = turns(term, support);
        IntUnaryOperator settled = node -> {
            int carried = turns ? farSide.replaceFunctions(node, this::turned) : node;
            return farSide.withOneSize(
                    statement.phases().isEmpty()
                            ? carried
                            : farSide.replaceFunctions(carried, symbol -> inPhase(symbol, statement)));
        };
        return new Assembly.Placed(changed(term, settled), support, false);
    }

    /** The terms, and again as the far side sees them those that hold its test functions. Each then counts for its near ones. */
    public List<Assembly.Placed> withTwins(List<Assembly.Placed> terms) {
        Stream<Assembly.Placed> twins = terms.stream()
                .filter(one -> one.support().dimension() == 1
                        && lowering.reads(
                                symbol -> Symbol.isFar(symbol) && Symbol.isTest(symbol),
                                one.term().node()))
                .map(one -> new Assembly.Placed(
                        changed(one.term(), farSide::mirrored),
                        IntegrationDomain.along(one.support().sides().stream()
                                .map(side -> side.farSide(unknowns))
                                .toList()),
                        one.rich()));
        return Stream.concat(terms.stream(), twins).toList();
    }

    private static Term changed(Term term, IntUnaryOperator change) {
        Storage storage = term.storage();
        return new Term(
                term.source(),
                term.where(),
                change.applyAsInt(term.node()),
                term.guards(),
                new Storage(change.applyAsInt(storage.stored()), change.applyAsInt(storage.rest())));
    }

    private void requireOneGeometry(Term term, IntegrationDomain support) {
        if (support.sides().stream()
                .anyMatch(side -> unknowns.geometry().reachesCurve(side.triangle(), side.index()))) {
            throw refusal(
                    term,
                    "a smooth space has no edge along a curve inside the domain, so nothing can jump there. Give every field continuity c0 or dg.");
        }
        if (lowering.reads(symbol -> Symbol.isFar(symbol) && lowering.isGeometry(symbol), term.node())
                && mesh.surfaceKink().isPresent()) {
            throw refusal(
                    term,
                    "derivatives cannot be compared across the crease of a surface. Describe the surface smoothly.");
        }
    }

    /** Whether the normals of some seam's two sides are not opposite. */
    private boolean turns(Term term, IntegrationDomain support) {
        Probe probe = new Probe(unknowns, new Evaluation(lowering, mesh, true), 0);
        boolean turns = false;
        for (Side side : support.sides()) {
            if (mesh.isBoundary(side.edge(mesh)) && probe.on(side, State.steady()).feValues.count > 0) {
                FeValues near = probe.feValues;
                int last = near.count - 1;
                turns |= Math.hypot(
                                near.normalX[0] + near.far().normalX[last], near.normalY[0] + near.far().normalY[last])
                        > (unknowns.geometry().isMapped() ? UNTURNED : 1e-5);
            }
        }
        boolean inSpace = mesh.surface().isPresent() && (turns || SeamTurn.turnsAny(mesh));
        if (inSpace && support.sides().stream().anyMatch(side -> mesh.isBoundary(side.edge(mesh)))) {
            throw refusal(term, "on a surface, jump and avg cannot cross a seam that turns. Mesh the whole surface.");
        }
        if (turns && lowering.reads(symbol -> Symbol.isFar(symbol) && !Term.isField(symbol), term.node())) {
            throw refusal(
                    term,
                    "across a seam that turns, jump and avg take fields alone, as it is not known how data turn. Put the coefficients outside them.");
        }
        return turns;
    }

    /** A far symbol, with its derivatives and a vector's first two components turned as the normals say. */
    private int turned(int symbol) {
        int[] near = {lowering.node(Symbol.Kind.NORMAL_X), lowering.node(Symbol.Kind.NORMAL_Y)};
        int[] far = {farSide.mirrored(near[0]), farSide.mirrored(near[1])};
        int cos = graph.scale(-1, graph.add(graph.multiply(near[0], far[0]), graph.multiply(near[1], far[1])));
        int sin = graph.subtract(graph.multiply(far[1], near[0]), graph.multiply(far[0], near[1]));
        int component = Symbol.index(symbol);
        Field field = lowering.fields().get(lowering.fieldOf(component));
        int place = (component - lowering.firstComponent(lowering.fieldOf(component)))
                % field.shape().size();
        IntUnaryOperator value = one -> graph.input(Symbol.across(Symbol.of(Symbol.kind(symbol), one, 0, 0)));
        int node = field.shape().size() > 1 && place < 2
                ? rotated(place, cos, sin, value.applyAsInt(component - place), value.applyAsInt(component - place + 1))
                : value.applyAsInt(component);
        for (int taken = 0; taken < Symbol.order(symbol); taken++) {
            node = rotated(
                    taken < Symbol.inX(symbol) ? 0 : 1, cos, sin, lowering.inSpace(node, 0), lowering.inSpace(node, 1));
        }
        return node;
    }

    /** A far symbol of a complex field, without the Bloch phase that it has gained across a seam. */
    private int inPhase(int symbol, Statement statement) {
        int other = lowering.otherPart(Symbol.index(symbol));
        if (other == Symbol.index(symbol)) {
            return graph.input(symbol);
        }
        int angle = graph.zero;
        for (int seam = 0; seam < mesh.seams().size(); seam++) {
            angle = graph.subtract(
                    angle,
                    graph.scale(statement.phase(mesh.seams().get(seam)), lowering.input(Symbol.Kind.SEAM, seam)));
        }
        int turned =
                graph.scale(Math.signum(Symbol.index(symbol) - other), graph.input(Symbol.inComponent(other, symbol)));
        return graph.add(
                graph.multiply(graph.apply(Op.COS, angle), graph.input(symbol)),
                graph.multiply(graph.apply(Op.SIN, angle), turned));
    }

    private int rotated(int axis, int cos, int sin, int x, int y) {
        return axis == 0
                ? graph.subtract(graph.multiply(cos, x), graph.multiply(sin, y))
                : graph.add(graph.multiply(sin, x), graph.multiply(cos, y));
    }

    private InputException refusal(Term term, String problem) {
        return ExprRefusals.refusal(term.source(), lowering, farSide::isReadBy, problem);
    }
}
