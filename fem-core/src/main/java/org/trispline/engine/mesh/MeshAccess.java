package org.trispline.engine.mesh;

import java.io.IOException;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import org.trispline.Point;
import org.trispline.ScalarField;
import org.trispline.engine.support.Friend;
import org.trispline.engine.support.binary.ByteReader;
import org.trispline.engine.support.binary.ByteWriter;
import org.trispline.mesh.Mesh;

/** What only the engine may do with a {@link Mesh}: cut it where data jump, keeping its tags and regions, and store it. */
public interface MeshAccess {
    Friend<MeshAccess> FRIEND = new Friend<>(Mesh.class);

    static MeshAccess get() {
        return FRIEND.get();
    }

    /**
     * The mesh with edges along a part of a line, or exact arcs along a part of a circle. Vertices close to it may move
     * onto it.
     *
     * @param fixed the places from which no vertex or edge may move
     */
    Cuts.Cut cutAlong(Mesh mesh, Contour contour, Cuts.Extent extent, Predicate<Point> fixed, Cuts.Limits limits);

    /** The mesh bisected until it has a vertex at the given parameter of each of some edges. */
    Mesh cutAt(Mesh mesh, Map<Integer, Double> parameters);

    Mesh withoutTag(Mesh mesh, String tag);

    /** A mesh on a surface as a face of a model: formulas as conditions see space, where points this close are equal. */
    Mesh asModelFace(Mesh mesh, double tolerance);

    /** The tolerance of a mesh that is a face of a model. */
    OptionalDouble modelTolerance(Mesh mesh);

    /** For each region that a condition on points describes, a function that is not zero just there. */
    Map<String, ScalarField> regionConditions(Mesh mesh);

    void write(Mesh mesh, ByteWriter out) throws IOException;

    Mesh read(ByteReader in);
}
