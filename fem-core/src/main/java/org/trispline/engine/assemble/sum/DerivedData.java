package org.trispline.engine.assemble.sum;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.trispline.engine.assemble.global.Unknowns;
import org.trispline.engine.assemble.point.IntegrationDomain;
import org.trispline.engine.assemble.point.Side;
import org.trispline.engine.lower.Lowering;
import org.trispline.engine.lower.OneSided;
import org.trispline.engine.lower.Symbol;
import org.trispline.engine.lower.weak.Essential;
import org.trispline.engine.lower.weak.Fluxes;
import org.trispline.engine.lower.weak.Loads;
import org.trispline.engine.lower.weak.Term;
import org.trispline.engine.lower.weak.WeakForm;
import org.trispline.form.Where;
import org.trispline.mesh.Mesh;

/**
 * The data that a known solution gives one field's equation: a source if the form states none, and a load on each edge
 * where it states none. A derived source is the form at the known solution, which brings that solution's flux through
 * every edge with it.
 */
final class DerivedData {
    private final WeakForm form;
    private final Lowering lowering;
    private final Mesh mesh;
    private final int field;
    private final List<Assembly.Placed> own;
    private final int integrand;
    private final BitSet loadedEdges = new BitSet();
    private boolean statesSource;

    /** {@code integrand} is the sum of the form's own terms over triangles. */
    DerivedData(WeakForm form, Unknowns unknowns, int field, List<Assembly.Placed> own, int integrand) {
        this.form = form;
        mesh = unknowns.mesh();
        this.field = field;
        this.own = List.copyOf(own);
        this.integrand = integrand;
        lowering = form.lowering;
        TwoSidedTerms twoSided = new TwoSidedTerms(lowering, unknowns);
        for (Assembly.Placed one : own) {
            if (Loads.occurIn(one.term(), field, lowering)) {
                statesSource |= one.support().dimension() != 1;
                for (Assembly.Placed seen : twoSided.withTwins(List.of(one))) {
                    seen.support().sides().forEach(side -> loadedEdges.set(side.edge(mesh)));
                }
            }
        }
    }

    boolean hasSource() {
        return !statesSource;
    }

    List<Assembly.Placed> terms() {
        List<Assembly.Placed> terms = new ArrayList<>();
        for (Assembly.Placed one : own) {
            int node = lowering.graph.scale(-1, form.atExact(ofField(one.term().node())));
            if (statesSource && one.term().isTwoSided(lowering)) {
                // Such a term answers the flux of the terms over triangles, and lacks no data.
                continue;
            }
            if (one.support().dimension() == 1) {
                List<Side> open = one.support().sides().stream()
                        .filter(side -> !loadedEdges.get(side.edge(mesh)))
                        .toList();
                addAlong(open, one.term().with(node), terms);
            } else if (!statesSource) {
                terms.add(new Assembly.Placed(one.term().with(node), one.support(), true));
            }
        }
        for (int component = lowering.firstComponent(field);
                component < lowering.firstComponent(field + 1);
                component++) {
            addFlux(component, terms);
        }
        return terms;
    }

    private int ofField(int node) {
        return lowering.replace(
                node,
                symbol -> Symbol.isTest(symbol) && lowering.fieldOf(Symbol.index(symbol)) != field
                        ? lowering.graph.zero
                        : Symbol.NONE);
    }

    /** Beside a stated source, the known flux loads the other edges. From a derived one, it is taken off the loaded edges. */
    private void addFlux(int component, List<Assembly.Placed> terms) {
        BitSet edges = statesSource ? naturalEdges(component) : loadedEdges;
        if (edges.isEmpty()) {
            return;
        }
        List<Side> sides = edges.stream()
                .boxed()
                .flatMap(edge ->
                        IntStream.range(0, mesh.isBoundary(edge) ? 1 : 2).mapToObj(which -> Side.of(mesh, edge, which)))
                .toList();
        int work = new OneSided(lowering).inside(form.atExact(new Fluxes(lowering, integrand, component).work()))[0];
        int node = lowering.graph.scale(statesSource ? -1 : 1, work);
        addAlong(sides, new Term(own.get(0).term().source(), Where.BOUNDARY, node, List.of()), terms);
    }

    /** The boundary edges with no stated load, and on which conditions leave something of the component free. */
    private BitSet naturalEdges(int component) {
        BitSet edges = new BitSet();
        Arrays.stream(Where.BOUNDARY.edges(mesh)).forEach(edges::set);
        edges.andNot(loadedEdges);
        boolean hasMoments = form.testOrder(field, form.leading(field, form.terms())) >= 2;
        for (Essential essential : form.essentials()) {
            Where where = essential.where().on(mesh, true);
            if (!hasMoments && essential.component() == component && where.kind() == Where.Kind.TAG) {
                Arrays.stream(where.edges(mesh)).forEach(edges::clear);
            }
        }
        return edges;
    }

    private void addAlong(List<Side> sides, Term term, List<Assembly.Placed> terms) {
        if (!sides.isEmpty() && term.node() != lowering.graph.zero) {
            terms.add(new Assembly.Placed(term, IntegrationDomain.along(sides), true));
        }
    }
}
