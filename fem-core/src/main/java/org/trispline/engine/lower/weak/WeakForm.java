package org.trispline.engine.lower.weak;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trispline.InputException;
import org.trispline.engine.graph.Degree;
import org.trispline.engine.lower.ExprRefusals;
import org.trispline.engine.lower.FarSide;
import org.trispline.engine.lower.Lowering;
import org.trispline.engine.lower.Symbol;
import org.trispline.form.Expr;
import org.trispline.form.Field;
import org.trispline.form.Forms;
import org.trispline.form.Where;
import org.trispline.mesh.Mesh;

/** A statement lowered and checked, before any work is done. Use it from one thread, as its graph still grows. */
public final class WeakForm {
    public final Statement statement;
    public final Lowering lowering;
    private final List<Term> terms = new ArrayList<>();
    private final List<Term> masses = new ArrayList<>();
    private final List<Essential> essentials = new ArrayList<>();
    private final BitSet withKinks = new BitSet();

    /** For a look at the statement before its domain is known. */
    public WeakForm(Statement statement) {
        this(statement, new Lowering(statement.fields()));
    }

    /** For a mesh and its refinements. */
    public WeakForm(Statement statement, Mesh mesh) {
        this(
                mesh.surface().isPresent() || statement.sumsOverMesh() ? statement.on(mesh) : statement,
                new Lowering(statement.fields(), mesh.surface()));
        statement.phases().forEach(phase -> check(phase, mesh));
    }

    private WeakForm(Statement statement, Lowering lowering) {
        this.statement = statement;
        this.lowering = lowering;
        for (Statement.Integral integral : statement.integrals()) {
            (integral.use() == Statement.Use.MASS ? masses : terms)
                    .add(
                            integral.use() == Statement.Use.ENERGY
                                    ? Term.ofEnergy(integral.integrand(), integral.where(), lowering)
                                    : Term.of(integral.integrand(), integral.where(), lowering));
        }
        terms.stream().filter(term -> term.where().isInnerEdges()).forEach(this::findKinks);
        requireAnEquationForEachUnknown();
        statement.given().forEach(this::check);
        boolean known = lowering.fields().stream()
                .allMatch(field -> statement.value(true, field).isPresent());
        if (statement.derivesData() && !known) {
            throw new InputException(
                    "Data can be derived only from a known solution for every field: give one for each of "
                            + lowering.fields() + ".");
        }
        for (Statement.Fix fix : statement.fixes()) {
            essentials.addAll(Essential.of(fix, lowering, known ? Optional.of(this::atExact) : Optional.empty()));
        }
    }

    private void check(Statement.BlochPhase phase, Mesh mesh) {
        if (mesh.seams().stream()
                .noneMatch(seam -> List.of(seam.fromTag(), seam.toTag()).contains(phase.tag()))) {
            throw new InputException("A Bloch phase needs a periodic side, but '" + phase.tag() + "' is none. "
                    + (mesh.seams().isEmpty()
                            ? "Join two sides of the mesh first."
                            : "The seams are " + mesh.seams() + "."));
        }
        if (lowering.fields().stream().noneMatch(Field::isComplex)) {
            throw new InputException("A Bloch phase needs complex values: make the fields complex.");
        }
    }

    private void check(Statement.Given given) {
        int field = lowering.indexOf(given.field());
        if (!given.value().shape().equals(given.field().shape())
                || !given.value().fields().isEmpty()) {
            throw ExprRefusals.refusal(
                    given.value(),
                    "the " + given.role() + " of " + given.field() + " must be "
                            + given.field().shape() + " in x, y and t, with no field in it.");
        }
        if (given.value().isComplex() && !given.field().isComplex()) {
            throw ExprRefusals.refusal(
                    given.value(),
                    "the " + given.role() + " of " + given.field()
                            + " is complex, but the field is real. Make it complex.");
        }
        ExprRefusals.requireOneSided(given.value(), lowering);
        if (given.field().isNumber()
                && Arrays.stream(lowering.entries(given.value()))
                        .anyMatch(node -> lowering.inSpace(node, 0) != lowering.graph.zero
                                || lowering.inSpace(node, 1) != lowering.graph.zero)) {
            throw ExprRefusals.refusal(
                    given.value(), given.field() + " is a number, so its " + given.role() + " cannot vary in space.");
        }
        if (given.role() == Statement.Role.INITIAL_RATE && orderInTime(one -> lowering.fieldOf(one) == field) < 2) {
            throw ExprRefusals.refusal(
                    given.value(),
                    "the equation holds no dt(dt(" + given.field()
                            + ")), so it decides the first rate itself. Leave this out.");
        }
    }

    private void requireAnEquationForEachUnknown() {
        if (lowering.fields().stream().allMatch(Field::isNumber)) {
            throw new InputException("The equation holds no field. Write it in u and its test function v.");
        }
        int[] nodes = nodes(terms);
        int[] values = statement.fixes().stream()
                .flatMap(fix -> fix.right().stream())
                .flatMapToInt(value -> Arrays.stream(lowering.entries(value)))
                .toArray();
        for (int component = 0; component < lowering.componentCount() && !lowering.isProvisional(); component++) {
            int index = component;
            String name = lowering.nameOf(component);
            if (lowering.isNumber(component)
                    && lowering.reads(symbol -> Symbol.isState(symbol) && Symbol.index(symbol) == index, values)) {
                continue;
            }
            if (!lowering.reads(symbol -> Symbol.isTest(symbol) && Symbol.index(symbol) == index, nodes)) {
                throw new InputException("There is no equation for " + name
                        + ": no term holds its test function. Add one, or remove the field.");
            }
            if (!lowering.reads(symbol -> Symbol.isState(symbol) && Symbol.index(symbol) == index, nodes)) {
                throw new InputException("Nothing determines " + name
                        + ": no term of the weak form holds it. Add one, or remove the field.");
            }
        }
    }

    private static int[] nodes(List<Term> terms) {
        return terms.stream().mapToInt(Term::node).toArray();
    }

    public List<Term> terms() {
        return terms;
    }

    /** The right side of an eigenvalue problem. Unless one was given, it is the L2 product of all fields but multipliers. */
    public List<Term> masses() {
        return masses.isEmpty() ? l2Product(field -> !isMultiplier(field)) : masses;
    }

    /** The same if it was given, and otherwise nothing. */
    public List<Term> statedMasses() {
        return masses;
    }

    /** Whether a field never meets its own test function, in a form in which another does. */
    public boolean isMultiplier(int field) {
        return !meetsOwnTest(field)
                && IntStream.range(0, lowering.fields().size()).anyMatch(this::meetsOwnTest);
    }

    private boolean meetsOwnTest(int field) {
        IntPredicate own = symbol -> Term.isField(symbol) && lowering.fieldOf(Symbol.index(symbol)) == field;
        return terms.stream()
                .anyMatch(term -> lowering.reads(
                        own.and(Symbol::isState),
                        Arrays.stream(lowering.symbols(own.and(Symbol::isTest), term.node()))
                                .map(test -> lowering.partial(term.node(), test))
                                .toArray()));
    }

    public List<Term> l2Product() {
        return l2Product(field -> true);
    }

    private List<Term> l2Product(IntPredicate ofField) {
        return IntStream.range(0, lowering.fields().size())
                .filter(ofField)
                .mapToObj(lowering.fields()::get)
                .map(field -> Term.of(field.inner(Forms.test(field)), Where.DOMAIN, lowering))
                .toList();
    }

    public List<Essential> essentials() {
        return essentials;
    }

    /** The highest derivative of a field, or of its test function, in these terms. */
    public int order(int field, List<Term> within) {
        return Math.max(
                0,
                lowering.order(
                        symbol -> Term.isField(symbol) && lowering.fieldOf(Symbol.index(symbol)) == field,
                        nodes(within)));
    }

    /** The highest derivative of its test function alone: what decides which conditions are essential. */
    public int testOrder(int field, List<Term> within) {
        return Math.max(
                0,
                lowering.order(
                        symbol -> Symbol.isTest(symbol) && lowering.fieldOf(Symbol.index(symbol)) == field,
                        nodes(within)));
    }

    /** Whether the terms that may be over triangles hold third derivatives of a field. */
    public boolean hasThirds(int field) {
        return order(field, terms.stream().filter(WeakForm::isOverRegion).toList()) > 2;
    }

    private static boolean isOverRegion(Term term) {
        return term.where().kind() == Where.Kind.REGION
                || (term.where().kind() == Where.Kind.NAME && !term.where().isInnerEdges());
    }

    /** The highest derivative of a field, or of its test function, that is read across all inner edges; -1 for none. */
    public int orderAcrossEdges(int field) {
        return lowering.order(
                symbol ->
                        Symbol.isFar(symbol) && Term.isField(symbol) && lowering.fieldOf(Symbol.index(symbol)) == field,
                nodes(terms.stream().filter(term -> term.where().isInnerEdges()).toList()));
    }

    /** Whether a term on all inner edges acts on a field that has kinks but no jumps. */
    public boolean actsOnKinks(int field) {
        return withKinks.get(field);
    }

    private void findKinks(Term term) {
        FarSide farSide = new FarSide(lowering);
        int continuous = farSide.replaceFunctions(
                term.node(), symbol -> Symbol.order(symbol) == 0 ? farSide.own(symbol) : lowering.graph.input(symbol));
        for (int symbol : lowering.symbols(one -> Symbol.isFar(one) && Term.isField(one), continuous)) {
            withKinks.set(lowering.fieldOf(Symbol.index(symbol)));
        }
    }

    /** Whether a field has second derivatives, and the form neither accounts for its kinks nor means them piece by piece. */
    public boolean needsSmooth(int field) {
        List<Term> plain = terms.stream()
                .filter(term -> !term.where().isPiecewise() && !term.where().isInnerEdges())
                .toList();
        return order(field, plain) == 2 && !actsOnKinks(field);
    }

    /** Those of some terms over triangles that decide a field's order. Stabilising terms do not. */
    public List<Term> leading(int field, List<Term> overTriangles) {
        List<Term> plain = overTriangles.stream()
                .filter(term -> !term.where().isPiecewise())
                .toList();
        boolean isPenalisedPlate = testOrder(field, overTriangles) == 2 && orderAcrossEdges(field) >= 2;
        return plain.size() < overTriangles.size() && testOrder(field, plain) > 0 && !isPenalisedPlate
                ? plain
                : overTriangles;
    }

    /** Whether a term couples the two triangles of an edge. */
    public boolean couplesNeighbours() {
        return lowering.reads(symbol -> Symbol.isFar(symbol) && Term.isField(symbol), nodes(terms))
                || lowering.reads(symbol -> Symbol.isFar(symbol) && Term.isField(symbol), nodes(masses));
    }

    /** The refusal of a field's second derivatives, at their place in the text. */
    public InputException needsC1(int field, String reason) {
        return tooHigh(field, 2, "need a C1 space, but " + reason);
    }

    /** The same for its derivatives of any order, and any reason. */
    public InputException tooHigh(int field, int order, String reason) {
        IntPredicate high = symbol -> Term.isField(symbol)
                && Symbol.order(symbol) == order
                && lowering.fieldOf(Symbol.index(symbol)) == field;
        Term term = Stream.concat(terms.stream(), masses.stream())
                .filter(one -> lowering.reads(high, one.node()))
                .findFirst()
                .orElseThrow();
        return ExprRefusals.refusal(
                term.source(),
                lowering,
                nodes -> lowering.reads(high, nodes),
                List.of("", "second ", "third ").get(order - 1) + "derivatives of "
                        + lowering.fields().get(field) + " " + reason);
    }

    /** Whether a component's derivative in time occurs. */
    public boolean hasRate(int component) {
        return lowering.reads(symbol -> Symbol.isRate(symbol) && Symbol.index(symbol) == component, nodes(terms));
    }

    public boolean hasRates() {
        return orderInTime() > 0;
    }

    /** The highest derivative in time. */
    public int orderInTime() {
        return orderInTime(component -> true);
    }

    public int orderInTime(int component) {
        return orderInTime(one -> one == component);
    }

    /** Whether it has second derivatives in time and no first ones, so that it runs backward as well as forward. */
    public boolean isReversible() {
        return orderInTime() == 2 && !lowering.reads(symbol -> Symbol.inTime(symbol) == 1, nodes(terms));
    }

    /** Whether a quantity under dt is no polynomial of the fields, so that it may make a sharp front. */
    public boolean storesSteeply() {
        return terms.stream()
                .anyMatch(term ->
                        lowering.degreeIn(Symbol::isState, term.storage().stored()) == Degree.INFINITE);
    }

    private int orderInTime(IntPredicate ofComponent) {
        return Arrays.stream(lowering.symbols(Symbol::isState, nodes(terms)))
                .filter(symbol -> ofComponent.test(Symbol.index(symbol)))
                .map(Symbol::inTime)
                .max()
                .orElse(0);
    }

    /** The node of a component's known solution or first state. */
    public OptionalInt value(boolean exact, int component) {
        int field = lowering.fieldOf(component);
        Optional<Expr> value = statement.value(exact, lowering.fields().get(field));
        return value.isEmpty()
                ? OptionalInt.empty()
                : OptionalInt.of(lowering.entries(value.get())[component - lowering.firstComponent(field)]);
    }

    /** The node with the known solution in place of the fields. */
    public int atExact(int node) {
        return lowering.replace(node, symbol -> {
            if (!Symbol.isState(symbol)) {
                return Symbol.NONE;
            }
            int[] value = {value(true, Symbol.index(symbol)).orElseThrow()};
            for (int taken = 0; taken < Symbol.inTime(symbol); taken++) {
                value = lowering.inTime(value);
            }
            int near = lowering.derivative(value[0], symbol);
            return Symbol.isFar(symbol) ? new FarSide(lowering).far(near) : near;
        });
    }
}
