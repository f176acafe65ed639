package org.trispline.mesh;

import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trispline.Point;
import org.trispline.engine.mesh.MeshAccess;
import org.trispline.engine.support.Lazy;
import org.trispline.formula.Formula;
import org.trispline.mesh.internal.condition.FormulaSet;
import org.trispline.mesh.internal.group.Groups;
import org.trispline.mesh.internal.group.RegionMisfit;
import org.trispline.mesh.internal.topology.ConnectedPieces;
import org.trispline.mesh.internal.topology.Measures;
import org.trispline.mesh.internal.topology.Topology;
import org.trispline.mesh.surface.Surface;

/**
 * An immutable conforming triangulation of a plane domain. Vertices, edges and triangles are numbered from zero.
 *
 * <p>A <em>tag</em> names a set of edges and a <em>region</em> a set of triangles. They may overlap, a tag may hold
 * inner edges, and a group that had a number in its file answers to that too. The name {@code all} stands for the whole
 * boundary, or for every triangle.
 */
public final class Mesh {
    static {
        MeshAccess.FRIEND.grant(new MeshInternals());
    }

    final double[] xy;
    final Topology topology;
    final MeshLabels meshLabels;

    /** By triangle; empty on a straight mesh. */
    final @Nullable CurvedPatch[] patches;

    /** By triangle, the side that bisection cuts next; empty on a mesh never bisected. */
    final byte[] bisectionSides;

    /** The curved inner edges that count as their chords. */
    private final BitSet chords;

    private final Lazy<ConnectedPieces> pieces;
    private final Lazy<BitSet> curvedEdges = new Lazy<>(() -> Positions.curved(this));
    private final Lazy<RegionMisfit> misfit;
    private final Lazy<Double> area = new Lazy<>(() -> Measures.sum(triangleCount(), this::area));
    private final Lazy<Double> surfaceArea = new Lazy<>(
            () -> surface().map(surface -> SurfaceMeasures.area(this, surface)).orElseGet(this::area));
    private final Lazy<double[][]> verticesInSpace =
            new Lazy<>(() -> SurfaceMeasures.vertices(this, surface().orElseThrow()));

    Mesh(
            double[] xy,
            Topology topology,
            MeshLabels meshLabels,
            @Nullable CurvedPatch[] patches,
            byte[] bisectionSides) {
        this(xy, topology, meshLabels, patches, bisectionSides, new BitSet());
    }

    private Mesh(
            double[] xy,
            Topology topology,
            MeshLabels meshLabels,
            @Nullable CurvedPatch[] patches,
            byte[] bisectionSides,
            BitSet chords) {
        this.chords = chords;
        this.xy = xy;
        this.topology = topology;
        this.meshLabels = meshLabels;
        this.patches = patches;
        this.bisectionSides = bisectionSides;
        pieces = new Lazy<>(() -> new ConnectedPieces(topology));
        misfit = new Lazy<>(() -> new RegionMisfit(this, meshLabels.regions()));
    }

    /** An empty builder, for a mesh with tags, regions or curved triangles. */
    public static MeshBuilder builder() {
        return new MeshBuilder();
    }

    /** The mesh of x, y pairs and triples of vertex numbers, checked and repaired as by {@link MeshBuilder}. */
    public static Mesh of(double[] xy, int[] triangles) {
        return MeshBuilder.of(xy, triangles).build();
    }

    public int vertexCount() {
        return xy.length / 2;
    }

    public int edgeCount() {
        return topology.edgeCount();
    }

    public int triangleCount() {
        return topology.triangleCount();
    }

    public double x(int v) {
        return xy[2 * v];
    }

    public double y(int v) {
        return xy[2 * v + 1];
    }

    /** The position of a vertex. */
    public Point point(int v) {
        return new Point(x(v), y(v));
    }

    /** The image in a straight or curved triangle of a reference point; corner 1 has xi = 1, corner 2 has eta = 1. */
    public Point point(int t, double xi, double eta) {
        return Positions.point(this, t, xi, eta);
    }

    /** The point of a straight or curved edge at a parameter that runs from 0 at end 0 to 1 at end 1. */
    public Point edgePoint(int e, double parameter) {
        return Positions.point(this, e, parameter);
    }

    /** The derivative of {@link #edgePoint} by its parameter. */
    public Point edgeTangent(int e, double parameter) {
        return Positions.tangent(this, e, parameter);
    }

    /**
     * Whether an edge is not straight and belongs to the domain's shape: it lies on the boundary, on a region's border
     * or in a tag. Other edges of curved triangles may bend too, but their chords divide the domain just as well.
     */
    public boolean isCurvedEdge(int e) {
        return isCurved() && curvedEdges.get().get(e) && !chords.get(e);
    }

    /** Whether an edge is one of those that {@link #withChords} has chosen. */
    public boolean isChord(int e) {
        return chords.get(e);
    }

    /**
     * The mesh in which some curved inner edges count as their chords for a smooth space. The slivers are
     * {@link #misplacedAreas}, and refinement still puts its vertices on the curves.
     */
    public Mesh withChords(IntPredicate edges) {
        BitSet chosen = new BitSet();
        IntStream.range(0, edgeCount())
                .filter(e -> !isBoundary(e) && isCurvedEdge(e) && edges.test(e))
                .forEach(chosen::set);
        return chosen.isEmpty() ? this : new Mesh(xy, topology, meshLabels, patches, bisectionSides, chosen);
    }

    /** The vertex at corner 0, 1 or 2 of a triangle. Corners run counter-clockwise. */
    public int vertex(int t, int corner) {
        return topology.corners[3 * t + corner];
    }

    /** The edge that joins corners {@code side} and {@code (side + 1) % 3}. */
    public int edge(int t, int side) {
        return topology.sideEdges[3 * t + side];
    }

    /** End 0 or 1 of an edge. End 0 has the lower vertex number. */
    public int edgeVertex(int e, int end) {
        return topology.edgeVertices[2 * e + end];
    }

    /** Triangle 0 or 1 of an edge. On the boundary, triangle 1 is -1. */
    public int edgeTriangle(int e, int which) {
        return topology.edgeTriangles[2 * e + which];
    }

    /** Which side of a triangle one of its edges is. */
    public int side(int t, int e) {
        return topology.side(t, e);
    }

    /** Whether an edge lies in one triangle only, as both sides of a slit do. */
    public boolean isBoundary(int e) {
        return edgeTriangle(e, 1) < 0;
    }

    /** A triangle with its corners, area and regions. */
    public Triangle triangle(int t) {
        return new Triangle(this, Objects.checkIndex(t, triangleCount()), null, null);
    }

    /** The tags' names, without {@code all}. */
    public List<String> tagNames() {
        return meshLabels.tags().names();
    }

    public boolean hasTag(String tag) {
        return meshLabels.tags().has(tag);
    }

    /** The number that a tag had in its file, if any. */
    public OptionalInt tagNumber(String tag) {
        return meshLabels.tags().number(tag);
    }

    /** A tag's edges in ascending order. An unknown tag is refused with the list of valid ones. */
    public int[] edges(String tag) {
        return tag.equals(Groups.ALL)
                ? topology.boundaryEdges()
                : meshLabels.tags().members(tag);
    }

    /** The regions' names, without {@code all}. */
    public List<String> regionNames() {
        return meshLabels.regions().names();
    }

    public boolean hasRegion(String region) {
        return meshLabels.regions().has(region);
    }

    /** The number that a region had in its file, if any. */
    public OptionalInt regionNumber(String region) {
        return meshLabels.regions().number(region);
    }

    /** A region's triangles in ascending order. An unknown region is refused with the list of valid ones. */
    public int[] triangles(String region) {
        return region.equals(Groups.ALL)
                ? IntStream.range(0, triangleCount()).toArray()
                : meshLabels.regions().members(region);
    }

    /** The names of the points that the mesh's source has marked. */
    public List<String> pointNames() {
        return List.copyOf(meshLabels.points().keySet());
    }

    /** The points of a name. An unknown name is refused with the list of valid ones. */
    public List<Point> points(String name) {
        return meshLabels.points(name);
    }

    /** The pairs of sides that are joined. If only one side of a pair was bent since, it is refused here. */
    public List<Seam> seams() {
        return Seams.checked(this);
    }

    /** The number of components. Triangles are joined by edges only, and no vertex belongs to two components. */
    public int pieceCount() {
        return pieces.get().count;
    }

    /** The component of a triangle, from 0. */
    public int piece(int t) {
        return pieces.get().ofTriangle[t];
    }

    /** The area in the mesh's plane, curved edges included. */
    public double area() {
        return area.get();
    }

    /** The area on the {@link #surface}, or {@link #area} if there is none. */
    public double surfaceArea() {
        return surfaceArea.get();
    }

    /** The distance between the ends of an edge: in space, if the mesh lies on a surface. */
    public double edgeLength(int e) {
        return surface().isPresent()
                ? SurfaceMeasures.distance(verticesInSpace.get(), edgeVertex(e, 0), edgeVertex(e, 1))
                : Measures.distance(xy, edgeVertex(e, 0), edgeVertex(e, 1));
    }

    /** The smallest angle in degrees, on the surface if there is one. Curved edges are taken as their chords. */
    public double minAngle() {
        return surface().isPresent()
                ? SurfaceMeasures.minAngle(this, surface().get())
                : Measures.minAngle(xy, topology);
    }

    /** The greatest {@link #edgeLength}. */
    public double maxEdgeLength() {
        return IntStream.range(0, edgeCount())
                .mapToDouble(this::edgeLength)
                .max()
                .orElseThrow();
    }

    /** The diagonal of the vertices' bounding box in the mesh's plane. */
    public double diameter() {
        return Measures.diameter(xy);
    }

    /** Whether any triangle is curved. */
    public boolean isCurved() {
        return patches.length > 0;
    }

    /** Whether a triangle has a {@link #patch} in place of an affine map. */
    public boolean isCurved(int t) {
        return isCurved() && patches[t] != null;
    }

    /** The geometry of a triangle for which {@link #isCurved(int)} holds. */
    public CurvedPatch patch(int t) {
        CurvedPatch patch = isCurved() ? patches[t] : null;
        if (patch == null) {
            throw new IllegalArgumentException("Triangle " + t + " is straight");
        }
        return patch;
    }

    /** What was repaired while the mesh was made, the regions whose borders cut triangles, and the ambiguities. */
    public List<String> warnings() {
        return Stream.concat(notes().stream(), ambiguities().messages().stream())
                .toList();
    }

    /** What the mesh's source leaves open, and has to be settled before a problem is solved. */
    public Ambiguities ambiguities() {
        return meshLabels.ambiguities();
    }

    /** Whether two boundary edges coincide or nearly so, as the sides of a slit do. */
    public boolean hasGaps() {
        return !new MeshGaps(this).isEmpty();
    }

    /** By triangle, the area in it that regions have gained or lost against their conditions. Mostly all are 0. */
    public double[] misplacedAreas() {
        double[] areas = misfit().areas();
        chords.stream().forEach(e -> Positions.addSliver(this, e, areas));
        return areas;
    }

    /** The triangles that the border of a region's condition cuts. Bisecting them brings the region closer to it. */
    public int[] cutTriangles() {
        double[] areas = misplacedAreas();
        return IntStream.range(0, areas.length).filter(t -> areas[t] > 0).toArray();
    }

    /** Cuts triangle {@code t} into {@code 4t} to {@code 4t + 3}. Vertex numbers, groups and geometry are kept. */
    public Mesh refine() {
        return refine(1);
    }

    /** Refines uniformly several times. A result that would be too large is refused at once. */
    public Mesh refine(int times) {
        return Subdivision.uniform(this, times);
    }

    /**
     * Halves the marked triangles, and as many others as keep the mesh conforming, by newest-vertex bisection. The
     * first cut is through the longest edge. Vertex numbers, groups and geometry are kept.
     */
    public Mesh bisect(int[] markedTriangles) {
        return Subdivision.bisect(this, markedTriangles);
    }

    /**
     * Tags the set that a condition describes, in place of any tag of that name: the boundary where it holds, and inner
     * edges on which it holds while it fails on both sides. Where it changes along an edge, the mesh gets a vertex.
     * On a curved face of a STEP model, it sees the model's x, y and z, and takes only the face's edges.
     */
    public Mesh withTag(String name, Formula condition) {
        return isModelFace()
                ? ModelConditions.withTag(this, name, condition)
                : Tagging.of(this, name, FormulaSet.of(condition), true);
    }

    /** As {@link #withTag(String, Formula)}, from samples, which may miss what is very short. */
    public Mesh withTag(String name, Predicate<Point> condition) {
        return Tagging.of(this, name, condition);
    }

    /** As {@link #withTag(String, Formula)}, for the boundary alone. */
    public Mesh withBoundaryTag(String name, Formula condition) {
        return isModelFace()
                ? ModelConditions.withTag(this, name, condition)
                : Tagging.of(this, name, FormulaSet.of(condition), false);
    }

    /**
     * Names the triangles whose centres meet a condition, in place of any region of that name. Every finer mesh decides
     * anew, and {@link #warnings warns} while the condition's border cuts triangles. A small region may hold none yet.
     */
    public Mesh withRegion(String name, Formula condition) {
        return isModelFace()
                ? ModelConditions.withRegion(this, name, condition)
                : ConditionRegions.of(this, name, condition);
    }

    /**
     * Names the triangles that meet a condition. One that asks only for centres and regions is kept and treated as in
     * {@link #withRegion(String, Formula)}; any other chooses once, and finer triangles inherit the choice.
     */
    public Mesh withRegion(String name, Predicate<Triangle> condition) {
        return ConditionRegions.of(this, name, condition);
    }

    /**
     * This mesh as the parameter plane of a surface. Problems are then solved on the surface, while the mesh's own
     * coordinates, conditions and {@link #area} stay those of the plane. A surface that folds or has no area
     * somewhere inside the domain is refused.
     */
    public Mesh on(Surface surface) {
        SurfaceChecks.requireRegular(this, surface);
        return with(meshLabels.withSurface(Optional.of(surface), OptionalDouble.empty()));
    }

    /** The surface that the mesh lies {@link #on}, if any. */
    public Optional<Surface> surface() {
        return meshLabels.surface();
    }

    /**
     * A place in the domain at which a first derivative of the surface jumps: on a knot line, in a formula, or across a seam
     * that closes it. A function that is C1 in the parameters is then not C1 on the surface.
     */
    public Optional<Point> surfaceKink() {
        return surface().flatMap(surface -> SurfaceKinks.find(this, surface));
    }

    /** The same mesh with one more warning. */
    public Mesh withWarning(String warning) {
        return with(meshLabels.withWarning(warning));
    }

    /** Settles every ambiguity for the domain as it stands: gaps, linked sides and the slit of a map stay boundary. */
    public Mesh asIs() {
        return with(meshLabels.withAmbiguities(Ambiguities.SETTLED));
    }

    /** Closes every slit and narrow gap, by merging the vertices that face each other across it. */
    public Mesh withGapsJoined() {
        return new MeshGaps(this).joined();
    }

    /** For readers: notes a second likely meaning of the source, in sentences that end with the way to get it. */
    public Mesh withAmbiguity(String question) {
        return with(meshLabels.withAmbiguities(ambiguities().with(question)));
    }

    /** For meshers: notes a gap that may be meant to be closed. */
    public Mesh withAmbiguity(Gap gap) {
        return with(meshLabels.withAmbiguities(ambiguities().with(gap)));
    }

    /** For readers: notes that the source calls some boundary edges periodic copies of others. */
    public Mesh withLink(int[] edges, int[] copies) {
        return Ambiguities.linked(this, edges, copies);
    }

    /** Joins two parts of the boundary, as {@link Seam#between} pairs them. Refinement then keeps them matched. */
    public Mesh withSeam(String fromTag, String toTag) {
        return Seams.add(this, Seam.between(this, fromTag, toTag));
    }

    /** Makes a tag's edges exact arcs of a circle, on which its corners must lie; the vertices between move there. */
    public Mesh withCircle(String tag, Point centre, double radius) {
        return new Circle(centre, radius).bend(Circle.narrowed(this, tag), tag);
    }

    /** Makes a tag's edges exact arcs of the circle through its corners. */
    public Mesh withCircle(String tag) {
        Mesh narrowed = Circle.narrowed(this, tag);
        return Circle.through(narrowed, tag).bend(narrowed, tag);
    }

    /** Moves the vertices of a straight mesh and checks the result. A reflection swaps corners 1 and 2. */
    public Mesh moved(UnaryOperator<Point> motion) {
        return VertexMotion.apply(this, motion);
    }

    @Override
    public String toString() {
        return "Mesh of " + triangleCount() + " triangles and " + vertexCount() + " vertices";
    }

    double area(int t) {
        return isCurved(t) ? patch(t).net.area() : Measures.cross(xy, vertex(t, 0), vertex(t, 1), vertex(t, 2)) / 2;
    }

    private boolean isModelFace() {
        return meshLabels.modelTolerance().isPresent();
    }

    List<String> notes() {
        return Stream.concat(meshLabels.warnings().stream(), misfit().warnings().stream())
                .toList();
    }

    Mesh with(MeshLabels changed) {
        return new Mesh(xy, topology, changed, patches, bisectionSides);
    }

    RegionMisfit misfit() {
        return misfit.get();
    }
}
