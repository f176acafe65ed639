package org.trispline.form;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trispline.InputException;
import org.trispline.Point;
import org.trispline.Point3;
import org.trispline.engine.mesh.NearestPoint;
import org.trispline.mesh.Mesh;
import org.trispline.mesh.Seam;

/**
 * The immutable place of an integral or a condition: the domain, a region, edges, or a point. Names are looked up in each
 * mesh anew.
 */
public final class Where {
    public static final Where DOMAIN = new Where(Kind.REGION, "all", new Point(0, 0), null, List.of());

    /** Every boundary edge that is on no periodic seam. */
    public static final Where BOUNDARY = tag("all");

    /** Every inner edge, and each pair of edges on a periodic seam, once. */
    public static final Where EDGES = tag("all:edges");

    /** The domain, for a term whose derivatives are meant triangle by triangle, in a space that is too rough for them. */
    public static final Where TRIANGLES = region("all");

    private final Kind kind;
    private final String name;
    private final Point point;

    /** The point in space, if it was given so. */
    private final @Nullable Point3 inSpace;

    /** Whether the point is that in space, in the parameters of a surface. */
    private final boolean located;

    private final List<Where> excluded;

    /** What a place is made of. A name is a tag or a region, whichever the mesh has. */
    public enum Kind {
        REGION,
        TAG,
        NAME,
        POINT
    }

    private Where(Kind kind, String name, Point point, @Nullable Point3 inSpace, List<Where> excluded) {
        this.inSpace = inSpace;
        located = false;
        this.kind = kind;
        this.name = name;
        this.point = point;
        this.excluded = excluded;
    }

    private Where(Where given, Point nearest) {
        kind = given.kind;
        name = given.name;
        inSpace = given.inSpace;
        excluded = given.excluded;
        point = nearest;
        located = true;
    }

    private static Where named(Kind kind, String name) {
        return new Where(kind, name, new Point(0, 0), null, List.of());
    }

    public static Where region(String name) {
        return named(Kind.REGION, name);
    }

    public static Where tag(String name) {
        return named(Kind.TAG, name);
    }

    /** A physical point. */
    public static Where point(double x, double y) {
        return new Where(Kind.POINT, new Point(x, y).toString(), new Point(x, y), null, List.of());
    }

    /** The point of the domain that is nearest to one in space. */
    public static Where point(double x, double y, double z) {
        Point3 place = new Point3(x, y, z);
        return new Where(Kind.POINT, place.toString(), new Point(x, y), place, List.of());
    }

    /** Reads {@code boundary}, {@code edges}, {@code triangles}, {@code (X,Y)}, {@code (X,Y,Z)}, {@code tag:NAME}, {@code region:NAME}, or a tag's or region's name. */
    public static Where parse(String text) {
        return parse(text, Scope.of());
    }

    /** The same, with names that a point's coordinates may use. */
    public static Where parse(String text, Scope scope) {
        String word = text.strip();
        if (word.equals("all:edges") || word.equals("all:triangles")) {
            return word.equals(EDGES.name) ? EDGES : TRIANGLES;
        }
        if (word.startsWith("tag:") || word.startsWith("region:")) {
            return named(
                    word.startsWith("tag:") ? Kind.TAG : Kind.REGION,
                    word.substring(word.indexOf(':') + 1).strip());
        }
        if (word.matches("\\([^<>=]*,[^<>=]*\\)")) {
            Expr list = scope.parse("[" + word.substring(1, word.length() - 1) + "]");
            Algebra.require(
                    list.shape().rank() == 1 && list.shape().rows() <= 3,
                    "The point " + word + " needs two coordinates, or three on a surface",
                    list);
            double[] at = list.entries().stream()
                    .mapToDouble(entry -> coordinate(entry, word))
                    .toArray();
            return at.length == 2 ? point(at[0], at[1]) : point(at[0], at[1], at[2]);
        }
        return named(Kind.NAME, word);
    }

    private static double coordinate(Expr value, String point) {
        return value.asData()
                .constantValue()
                .orElseThrow(() -> new InputException("The point " + point + " needs two numbers, as in (0.5, 1)."));
    }

    /** These edges without those of other tags. */
    public Where without(List<Where> others) {
        return new Where(
                kind,
                name,
                point,
                inSpace,
                Stream.concat(excluded.stream(), others.stream()).toList());
    }

    /** What the place is on this mesh. A name that could be a tag or a region is refused, unless {@code edgesOnly}. */
    public Where on(Mesh mesh, boolean edgesOnly) {
        if (kind == Kind.POINT && mesh.surface().isPresent()) {
            return onSurface(mesh);
        }
        if (kind != Kind.NAME) {
            return this;
        }
        if (name.equals("boundary")) {
            if (mesh.hasTag(name) && !Arrays.equals(mesh.edges(name), mesh.edges("all"))) {
                throw new InputException(
                        "The mesh has a tag 'boundary' that is not its whole boundary: write tag:boundary for the tag, or tag:all for the whole.");
            }
            return BOUNDARY.without(excluded);
        }
        if ((isInnerEdges() || isPiecewise()) && !mesh.hasTag(name) && !mesh.hasRegion(name)) {
            return isPiecewise() ? TRIANGLES : EDGES.without(excluded);
        }
        if (mesh.hasTag(name) && mesh.hasRegion(name) && !edgesOnly) {
            throw new InputException("'" + name + "' is both a tag and a region: write tag:" + name
                    + " for its edges, or region:" + name + " for its triangles.");
        }
        if (!mesh.hasTag(name)
                && !mesh.hasRegion(name)
                && !edgesOnly
                && !mesh.regionNames().isEmpty()) {
            throw new InputException(
                    "The mesh has no tag or region '" + name + "'. Use boundary, edges, a point (X,Y), or one of: "
                            + Stream.concat(mesh.tagNames().stream(), mesh.regionNames().stream())
                                    .collect(Collectors.joining(", "))
                            + ".");
        }
        return new Where(
                mesh.hasRegion(name) && !mesh.hasTag(name) ? Kind.REGION : Kind.TAG, name, point, null, excluded);
    }

    private Where onSurface(Mesh mesh) {
        if (inSpace == null) {
            throw new InputException(
                    "The point " + name + " has two coordinates, but the domain is a surface in space: give X,Y,Z.");
        }
        return located ? this : new Where(this, NearestPoint.on(mesh, inSpace));
    }

    /** Whether it is {@link #EDGES}, or their name. A mesh's own tag or region of that name wins {@link #on} the mesh. */
    public boolean isInnerEdges() {
        return name.equals(kind == Kind.NAME ? "edges" : EDGES.name);
    }

    /** The same for {@link #TRIANGLES}. */
    public boolean isPiecewise() {
        return equals(TRIANGLES) || (kind == Kind.NAME && name.equals("triangles"));
    }

    public Kind kind() {
        return kind;
    }

    public String name() {
        return name;
    }

    /** For a surface, take it from the place {@link #on} the mesh: it is then in the mesh's coordinates. */
    public Point point() {
        return point;
    }

    /** The edges of a tag, ascending. */
    public int[] edges(Mesh mesh) {
        BitSet edges = new BitSet();
        if (name.equals(EDGES.name)) {
            edges.set(0, mesh.edgeCount());
            Arrays.stream(mesh.edges("all")).forEach(edges::clear);
            mesh.seams()
                    .forEach(seam ->
                            IntStream.range(0, seam.size()).map(seam::fromEdge).forEach(edges::set));
        } else {
            Arrays.stream(mesh.edges(name)).forEach(edges::set);
        }
        excluded.forEach(
                other -> Arrays.stream(other.on(mesh, true).edges(mesh)).forEach(edges::clear));
        for (Seam seam : name.equals("all") ? mesh.seams() : List.<Seam>of()) {
            for (int i = 0; i < seam.size(); i++) {
                edges.clear(seam.fromEdge(i));
                edges.clear(seam.toEdge(i));
            }
        }
        return edges.stream().toArray();
    }

    @Override
    public String toString() {
        return name.equals("all")
                ? (kind == Kind.REGION ? "the domain" : "the boundary")
                : kind == Kind.POINT ? name : name.equals(EDGES.name) ? "the inner edges" : "'" + name + "'";
    }
}
