package org.trispline.engine.space;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.trispline.InputException;
import org.trispline.Point;
import org.trispline.ScalarField;
import org.trispline.engine.support.Lazy;
import org.trispline.mesh.Mesh;
import org.trispline.space.Continuity;
import org.trispline.space.Element;
import org.trispline.space.GeometryMap;
import org.trispline.space.Gluing;
import org.trispline.space.Spline;
import org.trispline.space.SplineSpace;
import org.trispline.space.internal.Interpolation;
import org.trispline.space.internal.Vertices;
import org.trispline.space.internal.curve.CurvedTriangles;
import org.trispline.space.internal.map.MapCheck;
import org.trispline.space.internal.map.MapControls;
import org.trispline.space.internal.map.Slits;
import org.trispline.space.internal.search.Locator;
import org.trispline.space.internal.search.PointSearch;
import org.trispline.spline.LocalBasis;
import org.trispline.spline.Split;

/** The one implementation of {@link SplineSpace}, with what assembly needs to see of it. */
public final class GluedSpace implements SplineSpace {
    private final Element element;
    private final Mesh mesh;
    private final String gluingName;
    private final Continuity continuity;
    private final ReferenceElement reference;
    private final @Nullable IntFunction<LocalBasis> ownBases;
    private final BasisChange basisChange;
    private final Numbering numbering;
    private final Vertices vertices;
    private final CurvedTriangles curves;

    /** Whether the space follows curved patches of the mesh, as one that shares coefficients does. */
    private final boolean hasPatches;

    private final GluedSpace unmapped;
    /** The coefficients of the map's x, y and perhaps weight; empty without a map. */
    private final List<double[]> controls;

    private final Lazy<ControlTriangles> controlTriangles = new Lazy<>(() -> new ControlTriangles(this));

    private final Lazy<List<List<Integer>>> traces = new Lazy<>(() -> IntStream.range(0, 3)
            .mapToObj(side -> List.copyOf(ReferenceElement.alongSide(shapes(0), side)))
            .toList());

    private volatile @Nullable Locator locator;

    private GluedSpace(Element element, Mesh mesh, String gluingName, boolean onChords) {
        Gluing gluing = element.gluing(gluingName, mesh);
        this.element = element;
        this.mesh = mesh;
        this.gluingName = gluingName;
        continuity = gluing.continuity();
        hasPatches = mesh.isCurved() && gluing.vertexOrder() == 0 && !onChords;
        curves = hasPatches ? CurvedTriangles.none(mesh) : CurvedTriangles.of(element, gluing, mesh);
        curves.refuseTooBent(gluingName);
        unmapped = this;
        reference = ReferenceElement.of(element, gluing);
        ownBases = gluing.ownBases().orElse(null);
        basisChange = new BasisChange(reference);
        numbering = new Numbering(mesh, reference.layout);
        vertices = new Vertices(mesh, numbering);
        controls = List.of();
    }

    private GluedSpace(GluedSpace unmapped, List<double[]> controls) {
        element = unmapped.element;
        mesh = unmapped.mesh;
        gluingName = unmapped.gluingName;
        continuity = unmapped.continuity;
        reference = unmapped.reference;
        ownBases = unmapped.ownBases;
        basisChange = unmapped.basisChange;
        numbering = unmapped.numbering;
        vertices = unmapped.vertices;
        curves = unmapped.curves;
        hasPatches = unmapped.hasPatches;
        this.unmapped = unmapped;
        this.controls = controls;
    }

    public static GluedSpace glue(Element element, Mesh mesh, String gluing) {
        return glue(element, mesh, gluing, false);
    }

    /** With {@code onChords}, a space that shares coefficients reaches to a mesh's curves too, and follows no patch. */
    public static GluedSpace glue(Element element, Mesh mesh, String gluing, boolean onChords) {
        String name = gluing.strip().toLowerCase(Locale.ROOT);
        if (!element.gluings().contains(name)) {
            throw new InputException("Element " + element.name() + " has no continuity '" + gluing + "': use "
                    + String.join(" or ", element.gluings()) + ", or another element.");
        }
        return new GluedSpace(element, mesh, name, onChords);
    }

    /**
     * Another space with this one's mesh and kind of geometry: beside a smooth space on a curved mesh, a {@code c0} one
     * reaches to the curves too. It interpolates this space's map, which is exact if it holds this space.
     */
    public GluedSpace sibling(Element other, String gluing) {
        GluedSpace sibling = glue(other, mesh, gluing, !hasPatches);
        if (hasPatches && !sibling.hasPatches) {
            throw new InputException("A space with continuity " + gluing
                    + " cannot share the curved triangles of a c0 one. Make the smooth space first.");
        }
        return isMapped() ? sibling.mapped(MapControls.interpolated(this)) : sibling;
    }

    /**
     * The triangles, ascending, that must be refined before a smooth gluing can reach to the mesh's curves. Bisecting them
     * until none is left ends, unless the domain has a cusp.
     */
    public static int[] tooBent(Element element, Mesh mesh, String gluing) {
        return CurvedTriangles.tooBent(element, gluing, mesh);
    }

    /**
     * The space of one unknown number. It has no geometry of its own, and serves only beside a space that has. Each
     * triangle's {@link #numbering} is still its own, but all {@link #unknowns} are zero.
     */
    public static GluedSpace ofNumber(Mesh mesh) {
        return new GluedSpace(NumberElement.INSTANCE, mesh, Element.DG, false);
    }

    public boolean isNumber() {
        return element instanceof NumberElement;
    }

    public static GluedSpace of(SplineSpace space) {
        if (space instanceof GluedSpace glued) {
            return glued;
        }
        throw new InputException(
                space.getClass().getName() + " is not one of trispline's spaces: make one with Element.on.");
    }

    @Override
    public Mesh mesh() {
        return mesh;
    }

    @Override
    public Element element() {
        return element;
    }

    @Override
    public String gluing() {
        return gluingName;
    }

    @Override
    public Continuity continuity() {
        return continuity;
    }

    @Override
    public int size() {
        return isNumber() ? 1 : numbering.size();
    }

    @Override
    public int localSize() {
        return reference.layout.size();
    }

    @Override
    public void unknowns(int triangle, int[] out) {
        if (isNumber()) {
            out[0] = 0;
        } else {
            numbering.unknowns(triangle, out);
        }
    }

    @Override
    public Split split(int triangle) {
        return shapes(triangle).split();
    }

    @Override
    public Point point(int triangle, double xi, double eta) {
        Location place = place(triangle, xi, eta);
        TriangleMap map = new TriangleMap(this);
        map.moveTo(place.triangle());
        map.at(place.xi(), place.eta());
        return map.point();
    }

    /**
     * Turns the reference coordinates of {@link #point}, which cover a triangle's true shape, into the affine ones of
     * {@link TriangleMap}. They differ only where the triangle reaches to a curve.
     */
    public Location place(int triangle, double xi, double eta) {
        return curves.place(triangle, xi, eta);
    }

    @Override
    public boolean isCurved(int triangle) {
        return isMapped() || hasPatch(triangle) || curves.at(triangle) != null;
    }

    @Override
    public double area() {
        return isMapped() ? planeArea() : mesh.surfaceArea();
    }

    /** The area that the weights of rules add up to: on a surface, that of its parameters. */
    public double planeArea() {
        return isMapped() ? PieceIntegrals.area(this) : mesh.area();
    }

    @Override
    public Spline spline(double[] coefficients) {
        return Spline.of(this, coefficients);
    }

    @Override
    public Spline basisFunction(int unknown) {
        if (unknown < 0 || unknown >= size()) {
            throw new InputException("There is no unknown " + unknown + ": use 0 to " + (size() - 1) + ".");
        }
        double[] coefficients = new double[size()];
        coefficients[unknown] = 1;
        return spline(coefficients);
    }

    @Override
    public Spline interpolate(ScalarField function) {
        if (isNumber()) {
            Point inside = point(0, 1.0 / 3, 1.0 / 3);
            return spline(new double[] {function.at(inside.x(), inside.y())});
        }
        return spline(Interpolation.coefficients(
                this,
                mesh.surface().map(surface -> Pullback.of(function, surface)).orElse(function)));
    }

    @Override
    public GluedSpace mapped(GeometryMap map) {
        if (mesh.surface().isPresent()) {
            throw new InputException(
                    "The mesh lies on a surface, which takes the place of a map: compose the two into one.");
        }
        if (isMapped()) {
            throw new InputException("This space has a map already: compose the two maps into one.");
        }
        return withControls(MapControls.of(this, map));
    }

    /** This space under the map with these {@link #controls}, which must never change. It refuses one that folds. */
    public GluedSpace withControls(List<double[]> coefficients) {
        GluedSpace mapped = new GluedSpace(unmapped, List.copyOf(coefficients));
        MapCheck.refuse(mapped, new PointSearch(mapped.locator()));
        return mapped;
    }

    public boolean isMapped() {
        return !controls.isEmpty();
    }

    /** The space before its map; without one, this space. */
    public GluedSpace unmapped() {
        return unmapped;
    }

    /** The pairs of boundary edges that the map lays on one another, so that the domain is slit between them. */
    public List<Slit> slits() {
        return isMapped() ? Slits.of(this, new PointSearch(locator())) : List.of();
    }

    /** Whether every triangle's map is affine. Pieces may still reach to curves. */
    public boolean isAffine() {
        return !isMapped() && !hasPatches;
    }

    /** Whether some triangle {@link #hasPatch has a patch}. */
    public boolean hasPatches() {
        return hasPatches;
    }

    /** Whether the triangle's map is a curved patch of the mesh. */
    public boolean hasPatch(int triangle) {
        return hasPatches && mesh.isCurved(triangle);
    }

    /** Whether any triangle is curved, by a map or in the mesh. */
    public boolean isCurved() {
        return isMapped() || mesh.isCurved();
    }

    /** Whether the triangle's geometry has a denominator. */
    public boolean isRational(int triangle) {
        return controls.size() == 3
                || (hasPatch(triangle) && mesh.patch(triangle).isRational());
    }

    /**
     * Whether the basis functions share that denominator. Those that may jump do so only if they can hold it, as they
     * would otherwise lose the constants.
     */
    public boolean isWeighted(int triangle) {
        return isRational(triangle)
                && (continuity != Continuity.DG
                        || (!isMapped()
                                && element.degree() >= mesh.patch(triangle).degree()));
    }

    /** Whether the triangles differ in their splits, and so in their shape functions. */
    public boolean hasOwnSplits() {
        return ownBases != null;
    }

    /** Whether the functions may jump between the pieces of a triangle. */
    public boolean jumpsInside() {
        return continuity == Continuity.DG && reference.shapes.split().pieceCount() > 1;
    }

    /** Whether any triangle {@link #hasOwnNodes(int) has its own nodes}. */
    public boolean hasOwnNodes() {
        return hasOwnSplits() || curves.triangles().length > 0;
    }

    /** Whether {@link Tables} give the triangle a table of its own, so that it must be integrated alone. */
    public boolean hasOwnNodes(int triangle) {
        return hasOwnSplits() || curves.at(triangle) != null;
    }

    /** Whether the true edge is other than this side of the reference triangle; a curved patch carries its sides. */
    public boolean reachesCurve(int triangle, int side) {
        return curves.reaches(triangle, side);
    }

    /**
     * The triangle of an edge whose functions are the spline along the true edge. Either one's are, except at a curved
     * interface, which runs through the straight triangle on one side.
     */
    public int holder(int edge) {
        return curves.holder(edge);
    }

    public LocalBasis shapes(int triangle) {
        return ownBases == null ? reference.shapes : ownBases.apply(triangle);
    }

    /** In a space that shares nothing, the local unknowns whose functions are not zero on a side. */
    public List<Integer> trace(int side) {
        return traces.get().get(side);
    }

    public Layout layout() {
        return reference.layout;
    }

    public BasisChange basisChange() {
        return basisChange;
    }

    public Numbering numbering() {
        return numbering;
    }

    /** The triangle and affine reference coordinates of a physical point; refuses one outside the domain. */
    public Location locate(double x, double y) {
        return find(x, y).orElseThrow(() -> SplineValues.outside(x, y));
    }

    public Optional<Location> find(double x, double y) {
        return locator().find(x, y);
    }

    Locator locator() {
        Locator built = locator;
        if (built == null) {
            synchronized (this) {
                built = locator;
                if (built == null) {
                    built = new Locator(this, vertices, curves);
                    locator = built;
                }
            }
        }
        return built;
    }

    /** The coefficients of the map's coordinates, which the caller must not change. */
    public List<double[]> controls() {
        return controls;
    }

    /** Refuses a space that has no B-splines. */
    public ControlTriangles controlTriangles() {
        return controlTriangles.get();
    }

    CurvedTriangles curves() {
        return curves;
    }

    Vertices vertices() {
        return vertices;
    }

    @Override
    public String toString() {
        return element.name() + " " + gluingName + " on " + mesh.triangleCount() + (isMapped() ? " mapped" : "")
                + " triangles, with " + size() + " unknowns";
    }
}
