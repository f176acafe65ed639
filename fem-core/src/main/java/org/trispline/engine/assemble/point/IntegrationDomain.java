package org.trispline.engine.assemble.point;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.trispline.engine.space.GluedSpace;
import org.trispline.engine.space.Location;
import org.trispline.form.Where;
import org.trispline.mesh.Mesh;

/** Where an integral is taken on one mesh: over triangles, along sides, or at a point. */
public final class IntegrationDomain {
    public static final IntegrationDomain DOMAIN = new IntegrationDomain(2, null, List.of(), null);

    private final int dimension;
    private final @Nullable BitSet region;
    private final List<Side> sides;
    private final @Nullable Location point;

    private IntegrationDomain(int dimension, @Nullable BitSet region, List<Side> sides, @Nullable Location point) {
        this.dimension = dimension;
        this.region = region;
        this.sides = sides;
        this.point = point;
    }

    public static IntegrationDomain of(Where place, GluedSpace space) {
        Mesh mesh = space.mesh();
        Where where = place.on(mesh, false);
        return switch (where.kind()) {
            case POINT ->
                new IntegrationDomain(
                        0,
                        null,
                        List.of(),
                        space.locate(where.point().x(), where.point().y()));
            case REGION ->
                where.name().equals("all")
                        ? DOMAIN
                        : new IntegrationDomain(2, members(mesh.triangles(where.name())), List.of(), null);
            default -> along(onceEach(space, where.edges(mesh)));
        };
    }

    public static IntegrationDomain along(List<Side> sides) {
        return new IntegrationDomain(1, null, List.copyOf(sides), null);
    }

    private static BitSet members(int[] triangles) {
        BitSet members = new BitSet();
        Arrays.stream(triangles).forEach(members::set);
        return members;
    }

    /** An inner edge counts once. Its normal leaves the first region that ends there, or else points to larger x, then y. */
    private static List<Side> onceEach(GluedSpace space, int[] edges) {
        Mesh mesh = space.mesh();
        List<Side> sides = new ArrayList<>();
        for (int edge : edges) {
            Side side = Side.of(mesh, edge, mesh.isBoundary(edge) || facesOut(mesh, edge) ? 0 : 1);
            sides.add(side);
        }
        return sides;
    }

    private static boolean facesOut(Mesh mesh, int edge) {
        Side side = Side.of(mesh, edge, 0);
        for (String region : mesh.regionNames()) {
            boolean within = mesh.triangle(side.triangle()).in(region);
            if (within != mesh.triangle(mesh.edgeTriangle(edge, 1)).in(region)) {
                return within;
            }
        }
        double normalX = mesh.y(side.vertex(mesh, 1)) - mesh.y(side.vertex(mesh, 0));
        double normalY = mesh.x(side.vertex(mesh, 0)) - mesh.x(side.vertex(mesh, 1));
        return Math.abs(normalX) > 1e-9 * Math.abs(normalY) ? normalX > 0 : normalY > 0;
    }

    /** 2 for triangles, 1 for sides, 0 for a point. */
    public int dimension() {
        return dimension;
    }

    public boolean isDomain() {
        return dimension == 2 && region == null;
    }

    /** Whether an integral over triangles takes in this one. */
    public boolean contains(int triangle) {
        return region == null || region.get(triangle);
    }

    public List<Side> sides() {
        return sides;
    }

    public Location point() {
        return Objects.requireNonNull(point);
    }
}
