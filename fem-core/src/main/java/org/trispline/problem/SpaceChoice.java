package org.trispline.problem;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trispline.InputException;
import org.trispline.Point;
import org.trispline.engine.assemble.sum.DiscreteForm;
import org.trispline.engine.constrain.ImposedConditions;
import org.trispline.engine.constrain.Imposition;
import org.trispline.engine.estimate.Roughness;
import org.trispline.engine.lower.Lowering;
import org.trispline.engine.lower.Symbol;
import org.trispline.engine.lower.weak.WeakForm;
import org.trispline.engine.mesh.Cuts;
import org.trispline.engine.solve.FieldSpaces;
import org.trispline.engine.space.ControlTriangles;
import org.trispline.engine.space.GluedSpace;
import org.trispline.form.Field;
import org.trispline.mesh.Mesh;
import org.trispline.space.Element;
import org.trispline.space.ElementFamily;
import org.trispline.space.Elements;
import org.trispline.space.GeometryMap;
import org.trispline.space.SplineSpace;

/** A recipe for a space on any mesh. Unless a continuity is named, it takes what the problem and geometry require. */
public final class SpaceChoice {
    private static final int MOST_HALVINGS = 12;
    private static final String C2 = "c2";

    private final Element element;
    private final @Nullable String gluing;
    private final @Nullable GeometryMap map;

    /** Whether refinement may take the next order in place of the element. */
    private final boolean raisable;

    private final Basis basis;

    /** What the space must have. */
    private enum Basis {
        ANY,
        HERMITE,
        B_SPLINES
    }

    /** A space, and why its gluing is not the element's default. */
    public record Chosen(SplineSpace space, Optional<String> reason) {}

    private SpaceChoice(
            Element element, @Nullable String gluing, @Nullable GeometryMap map, boolean raisable, Basis basis) {
        this.basis = basis;
        this.raisable = raisable;
        this.element = element;
        this.gluing = gluing;
        this.map = map;
    }

    public static SpaceChoice of(Element element) {
        return new SpaceChoice(element, null, null, false, Basis.ANY);
    }

    /** The first order of the {@linkplain Elements#usual usual family}, which refinement to a tolerance may raise. */
    public static SpaceChoice usual() {
        return new SpaceChoice(Elements.usual().element(1), null, null, true, Basis.ANY);
    }

    Optional<SpaceChoice> raised() {
        if (raisable && element.divergences().isPresent()) {
            return Elements.velocities().stream()
                    .filter(higher -> higher.degree() == 2 * element.degree())
                    .findFirst()
                    .map(higher -> new SpaceChoice(higher, gluing, map, false, basis));
        }
        ElementFamily family = Elements.usual();
        return raisable && family.maxOrder() > 1
                ? Optional.of(new SpaceChoice(family.element(2), gluing, map, false, basis))
                : Optional.empty();
    }

    /** The same choice, unless it is the {@link #usual} one and the problem needs another element. */
    public SpaceChoice suiting(Problem problem) {
        return raisable ? suiting(problem.weakForm().inspected()) : this;
    }

    private SpaceChoice suiting(WeakForm form) {
        boolean flows = form.lowering.fields().stream().anyMatch(Field::isPressure);
        if (!raisable || (flows ? element.divergences().isPresent() : !needsC2(form))) {
            return this;
        }
        ElementFamily usual = Elements.usual();
        Stream<Element> offered = flows
                ? Elements.velocities().stream()
                : IntStream.rangeClosed(1, usual.maxOrder())
                        .mapToObj(usual::element)
                        .filter(other -> other.gluings().contains(C2));
        return offered.findFirst()
                .map(other -> new SpaceChoice(other, gluing, map, flows, basis))
                .orElse(this);
    }

    private static boolean needsC2(WeakForm form) {
        return IntStream.range(0, form.lowering.fields().size())
                .anyMatch(field -> form.lowering.fields().get(field).element().isEmpty() && form.hasThirds(field));
    }

    /** The choice that goes on from a space that refinement has reached, perhaps in a higher order. */
    public SpaceChoice after(SplineSpace reached) {
        return reached.element().degree() > element.degree() ? raised().orElse(this) : this;
    }

    Optional<GeometryMap> map() {
        return Optional.ofNullable(map);
    }

    /** Insists on one of the element's gluings. */
    public SpaceChoice continuity(String name) {
        return new SpaceChoice(element, name, map, raisable, basis);
    }

    /** Carries each space to the image of this map. */
    public SpaceChoice map(GeometryMap geometry) {
        return new SpaceChoice(element, gluing, geometry, raisable, basis);
    }

    /** Insists on unknowns that include derivatives, even where {@code c0} would suit the problem better. */
    public SpaceChoice withHermiteBasis() {
        return new SpaceChoice(element, gluing, map, raisable, Basis.HERMITE);
    }

    /** Insists on a space that has {@link org.trispline.space.BSplines}, for every field. The usual element gives way to one that has them. */
    public SpaceChoice withBSplines() {
        Element chosen = raisable ? Elements.withBSplines().orElse(element) : element;
        return new SpaceChoice(chosen, gluing, map, false, Basis.B_SPLINES);
    }

    public Element element() {
        return element;
    }

    /** The gluing that was insisted on. */
    public Optional<String> continuity() {
        return Optional.ofNullable(gluing);
    }

    /** Builds the space for a problem on a mesh, for the default {@link Numerics}. */
    public Chosen on(Mesh mesh, Problem problem) {
        return on(mesh, problem, Numerics.defaults());
    }

    /**
     * Builds the space for a problem that will be solved with these numerics. A smooth space may first halve the triangles
     * whose curved edges are too bent.
     */
    public Chosen on(Mesh mesh, Problem problem, Numerics numerics) {
        Equation equation = problem.weakForm();
        return on(mesh, equation.lowered(mesh), equation.endTime().orElse(0), numerics);
    }

    Chosen on(Mesh mesh, WeakForm form, double endTime, Numerics numerics) {
        SpaceChoice suited = suiting(form);
        if (suited != this) {
            return suited.on(mesh, form, endTime, numerics);
        }
        if (gluing == null
                && basis != Basis.B_SPLINES
                && needsC2(form)
                && element.gluings().contains(C2)) {
            return new Chosen(build(mesh, C2), Optional.of("third derivatives need C2"));
        }
        boolean plate = IntStream.range(0, form.lowering.fields().size()).anyMatch(form::needsSmooth);
        Optional<String> roughMap = Optional.ofNullable(gluing == null || plate ? map : null)
                .flatMap(geometry -> geometry.kink(mesh))
                .map(point -> "the map is only C0 at " + point);
        if (plate && roughMap.isPresent()) {
            throw new InputException("A plate needs a C1 space, but " + roughMap.get()
                    + ". Describe the domain by a smooth map, or by an outline.");
        }
        Optional<String> crease = (gluing == null || plate ? mesh.surfaceKink() : Optional.<Point>empty())
                .map(point -> "the surface's parametrisation is only C0 at "
                        + mesh.surface().orElseThrow().point(point));
        if (plate && crease.isPresent()) {
            throw new InputException("A plate or shell needs a C1 space, but " + crease.get()
                    + ". Describe the surface smoothly, or take the part on one side.");
        }
        if (basis != Basis.ANY) {
            return withBasis(mesh, form, plate);
        }
        if (gluing != null || !element.gluings().contains(Element.C0)) {
            return new Chosen(
                    build(mesh, gluing != null ? gluing : element.gluings().get(0)), Optional.empty());
        }
        Optional<String> rough = mesh.isCurved() && !plate
                ? Optional.of("the mesh's curved triangles join only C0")
                : roughMap.or(() -> crease);
        if (rough.isEmpty() && !plate && mesh.hasTag(Cuts.TAG)) {
            rough = Optional.of("the mesh is cut along the data");
        }
        if (rough.isPresent()) {
            return new Chosen(build(mesh, Element.C0), rough);
        }
        String usual = element.gluings().get(0);
        if (plate && !usual.equals("c1") && element.gluings().contains("c1")) {
            return new Chosen(build(mesh, "c1"), Optional.of("a plate needs C1"));
        }
        SplineSpace space = build(mesh, usual);
        Optional<String> kink = usual.equals(Element.C0) || plate
                ? Optional.empty()
                : kink(new DiscreteForm(form, FieldSpaces.of(form, space)), endTime, numerics);
        return new Chosen(kink.isPresent() ? build(mesh, Element.C0) : space, kink);
    }

    private Chosen withBasis(Mesh mesh, WeakForm form, boolean plate) {
        List<String> offered =
                basis == Basis.B_SPLINES && !element.bSplineGluings().isEmpty()
                        ? element.bSplineGluings()
                        : element.gluings();
        boolean raised = gluing == null && plate && offered.indexOf("c1") > 0;
        SplineSpace space = build(mesh, gluing != null ? gluing : raised ? "c1" : offered.get(0));
        for (GluedSpace one : FieldSpaces.of(form, space).spaces()) {
            if (basis == Basis.B_SPLINES) {
                ControlTriangles.require(one);
            } else if (one.layout().vertexOrder() == 0) {
                throw new InputException("Element " + one.element().name() + " has no Hermite basis with continuity "
                        + one.gluing() + ", as its unknowns are no derivatives. Name no basis, or another continuity.");
            }
        }
        return new Chosen(space, Optional.of("a plate needs C1").filter(reason -> raised));
    }

    private static Optional<String> kink(DiscreteForm placed, double endTime, Numerics numerics) {
        Lowering lowering = placed.lowering;
        return new Roughness(
                        placed,
                        component -> lowering.fields()
                                .get(lowering.fieldOf(component))
                                .continuity()
                                .isEmpty())
                .kink(endTime)
                .or(() -> lock(placed, numerics));
    }

    /** Nitsche's method frees the corners of any scalar linear equation, so those need no look. */
    private static Optional<String> lock(DiscreteForm placed, Numerics numerics) {
        if (placed.lowering.componentCount() == 1
                && placed.lowering.degreeIn(Symbol::isState, placed.integrand()) <= 1) {
            return Optional.empty();
        }
        Imposition imposition = numerics.boundary() == BoundaryMethod.NITSCHE ? Imposition.NITSCHE : Imposition.AUTO;
        return new ImposedConditions(placed, imposition)
                .locked()
                .map(corner -> "a smooth space would lock at " + corner);
    }

    private SplineSpace build(Mesh start, String name) {
        SplineSpace space = onHalvedEnough(start, name, MOST_HALVINGS);
        return map == null ? space : space.mapped(map);
    }

    private SplineSpace onHalvedEnough(Mesh mesh, String name, int halvingsLeft) {
        try {
            return element.on(mesh, name);
        } catch (InputException refusal) {
            int[] bent = halvingsLeft == 0 ? new int[0] : GluedSpace.tooBent(element, mesh, name);
            if (bent.length == 0) {
                throw refusal;
            }
            return onHalvedEnough(mesh.bisect(bent), name, halvingsLeft - 1);
        }
    }
}
