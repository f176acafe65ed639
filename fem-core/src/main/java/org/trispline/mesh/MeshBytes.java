package org.trispline.mesh;

import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.trispline.Point;
import org.trispline.engine.support.binary.ByteReader;
import org.trispline.engine.support.binary.ByteWriter;
import org.trispline.mesh.internal.group.Groups;
import org.trispline.mesh.internal.patch.ControlNet;
import org.trispline.mesh.internal.topology.Measures;
import org.trispline.mesh.internal.topology.Topology;

/**
 * The mesh inside a saved solution, as docs/saved-data.md lays it out. Nothing is repaired, rounded or renumbered.
 */
final class MeshBytes {
    /** Far above any curve's, and low enough that a net's size cannot overflow. */
    private static final int DEGREE_BOUND = 1000;

    private MeshBytes() {}

    static void write(Mesh mesh, ByteWriter out) throws IOException {
        out.reals(mesh.xy);
        out.integers(mesh.topology.corners);
        out.integers(IntStream.range(0, mesh.bisectionSides.length)
                .map(t -> mesh.bisectionSides[t])
                .toArray());
        out.list(
                IntStream.range(0, mesh.patches.length)
                        .filter(mesh::isCurved)
                        .boxed()
                        .toList(),
                t -> {
                    ControlNet net = mesh.patch(t).net;
                    out.integer(t);
                    out.integer(net.degree);
                    out.reals(IntStream.range(0, 3 * ControlNet.size(net.degree))
                            .mapToDouble(i -> net.get(i / 3, i % 3))
                            .toArray());
                });
        writeGroups(mesh.meshLabels.tags(), out);
        writeGroups(mesh.meshLabels.regions(), out);
        out.list(mesh.pointNames(), name -> {
            out.text(name);
            out.list(mesh.points(name), point -> writePoint(point, out));
        });
        out.list(mesh.meshLabels.seams(), seam -> writeSeam(seam, out));
        out.list(mesh.notes(), out::text);
    }

    static Mesh read(ByteReader in) {
        double[] xy = in.reals();
        Topology topology = readTriangles(xy, in);
        int[] sides = in.indices(3);
        in.require(sides.length == 0 || sides.length == topology.triangleCount(), "a triangle has no side to bisect");
        byte[] bisectionSides = new byte[sides.length];
        for (int t = 0; t < sides.length; t++) {
            bisectionSides[t] = (byte) sides[t];
        }
        @Nullable CurvedPatch[] patches = readPatches(topology.triangleCount(), in);
        Groups tags = readGroups("tag", topology.edgeCount(), in);
        Groups regions = readGroups("region", topology.triangleCount(), in);
        Map<String, List<Point>> points = new LinkedHashMap<>();
        in.list(() -> Map.entry(in.text(), in.list(() -> readPoint(in))))
                .forEach(named -> points.put(named.getKey(), named.getValue()));
        List<Seam> seams = in.list(() -> readSeam(topology, in));
        MeshLabels meshLabels = new MeshLabels(
                tags,
                regions,
                points,
                seams,
                in.list(in::text),
                Ambiguities.NONE,
                Optional.empty(),
                OptionalDouble.empty());
        Mesh mesh = new Mesh(xy, topology, meshLabels, patches, bisectionSides);
        for (int t = 0; t < mesh.triangleCount(); t++) {
            in.require(
                    mesh.isCurved(t) || Measures.cross(xy, mesh.vertex(t, 0), mesh.vertex(t, 1), mesh.vertex(t, 2)) > 0,
                    "a triangle does not run counter-clockwise");
        }
        return mesh;
    }

    private static Topology readTriangles(double[] xy, ByteReader in) {
        in.require(xy.length % 2 == 0 && Arrays.stream(xy).allMatch(Double::isFinite), "a vertex has no position");
        int[] corners = in.indices(xy.length / 2);
        boolean[] used = new boolean[xy.length / 2];
        for (int v : corners) {
            used[v] = true;
        }
        in.require(
                corners.length > 0
                        && corners.length % 3 == 0
                        && IntStream.range(0, used.length).allMatch(v -> used[v]),
                "the triangles do not fit the vertices");
        Topology topology = new Topology(used.length, corners);
        in.require(topology.clash < 0, "two triangles overlap");
        return topology;
    }

    private static @Nullable CurvedPatch[] readPatches(int triangles, ByteReader in) {
        @Nullable ControlNet[] nets = new ControlNet[triangles];
        for (int left = in.index(triangles + 1); left > 0; left--) {
            int t = in.index(triangles);
            int degree = in.index(DEGREE_BOUND);
            double[] points = in.reals();
            in.require(degree >= 2 && points.length == 3 * ControlNet.size(degree), "a patch does not fit its degree");
            nets[t] = ControlNet.of(degree, points);
        }
        return CurvedPatch.of(nets);
    }

    private static void writeGroups(Groups groups, ByteWriter out) throws IOException {
        out.list(groups.all(), group -> {
            out.text(group.name);
            out.flag(group.number.isPresent());
            out.integer(group.number.orElse(0));
            out.integers(group.members);
        });
    }

    private static Groups readGroups(String kind, int bound, ByteReader in) {
        List<Groups.Group> groups = in.list(() -> {
            String name = in.text();
            boolean numbered = in.flag();
            int number = in.integer();
            return new Groups.Group(name, numbered ? OptionalInt.of(number) : OptionalInt.empty(), in.indices(bound));
        });
        return new Groups(kind, groups, Map.of());
    }

    private static void writeSeam(Seam seam, ByteWriter out) throws IOException {
        out.text(seam.fromTag());
        out.text(seam.toTag());
        writePoint(seam.motion().from(), out);
        writePoint(seam.motion().to(), out);
        out.real(seam.cos());
        out.real(seam.sin());
        out.real(seam.motion().tolerance());
        out.integers(IntStream.range(0, seam.size()).map(seam::fromEdge).toArray());
        out.integers(IntStream.range(0, seam.size()).map(seam::toEdge).toArray());
    }

    private static Seam readSeam(Topology topology, ByteReader in) {
        String fromTag = in.text();
        String toTag = in.text();
        RigidMotion motion = new RigidMotion(readPoint(in), readPoint(in), in.real(), in.real(), in.real());
        int[] fromEdges = in.indices(topology.edgeCount());
        int[] toEdges = in.indices(topology.edgeCount());
        in.require(fromEdges.length == toEdges.length, "an edge of a seam has no partner");
        return new Seam(fromTag, toTag, motion, topology, fromEdges, toEdges);
    }

    private static void writePoint(Point point, ByteWriter out) throws IOException {
        out.real(point.x());
        out.real(point.y());
    }

    private static Point readPoint(ByteReader in) {
        return new Point(in.real(), in.real());
    }
}
