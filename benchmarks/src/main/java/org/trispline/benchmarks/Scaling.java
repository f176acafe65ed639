package org.trispline.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.GeometryFactory;
import org.trispline.benchmarks.Programs.Finished;
import org.trispline.mesh.Mesh;
import org.trispline.meshes.Meshes;

/** How whole commands respond to the size and the order of a mesh. */
final class Scaling {
    private static final int ROUNDS = 5;
    private static final Path SCRATCH = Path.of("benchmarks/target");
    private static final String OUTLINE = "meshes/samples/plate-with-hole.wkt";

    private Scaling() {}

    static void run() {
        String shuffled = shuffledSquare();
        Timings timings = new Timings();
        for (int round = 0; round < ROUNDS; round++) {
            timings.add(
                    "solve square:16, ct1",
                    Programs.trispline("solve --mesh square:16").seconds());
            timings.add(
                    "solve square:16, ct3",
                    Programs.trispline("solve --mesh square:16 --element ct3").seconds());
            solve("square:256", "square:256", timings);
            solve("shuffled", shuffled, timings);
            solve("square:810", "square:810", timings);
            mesh("1e5", 0.0064, timings);
            mesh("1e6", 0.002, timings);
        }
        timings.printMedians();
        for (String part : List.of(" process", " warm assembly", " solve")) {
            timings.printRatio("shuffled" + part, "square:256" + part);
            timings.printRatio("square:810" + part, "square:256" + part);
        }
        timings.printRatio("mesh 1e6", "mesh 1e5");
        timings.printRatio("read 1e6", "read 1e5");
    }

    private static void solve(String name, String mesh, Timings timings) {
        Finished run = Programs.solveInHeap(mesh, "4g");
        timings.add(name + " process", run.seconds());
        timings.add(name + " solve", run.json().at("/seconds/solve").asDouble());
        JsonNode warm =
                Programs.trispline("assemble --repeat 12 --mesh " + mesh).json();
        timings.add(
                name + " warm assembly",
                warm.at("/seconds/stiffness").asDouble()
                        + warm.at("/seconds/mass").asDouble());
        Timings.print(
                "%s: %s unknowns, L2 error %s",
                name, warm.get("unknowns"), run.json().at("/errors/l2"));
    }

    private static void mesh(String name, double size, Timings timings) {
        Path file = SCRATCH.resolve(name + ".msh");
        JsonNode meshed = Programs.trispline("mesh --mesh " + OUTLINE + " --size " + size + " --out " + file)
                .json();
        timings.add("mesh " + name, meshed.at("/seconds/mesh").asDouble());
        timings.add(
                "read " + name,
                Programs.trispline("mesh --mesh " + file)
                        .json()
                        .at("/seconds/mesh")
                        .asDouble());
        Timings.print("%s: %s triangles", name, meshed.get("triangles"));
    }

    /** A Gmsh file of an unstructured unit square as large as square:256, with nodes and triangles in random order. */
    private static String shuffledSquare() {
        Mesh mesh = Meshes.triangulate(
                new GeometryFactory().toGeometry(new Envelope(0, 1, 0, 1)), (x, y) -> 0.0043 * (0.8 + 0.2 * (x + y)));
        List<Integer> numbers = shuffled(mesh.vertexCount());
        double[] xy = new double[2 * numbers.size()];
        for (int vertex = 0; vertex < numbers.size(); vertex++) {
            xy[2 * numbers.get(vertex)] = mesh.x(vertex);
            xy[2 * numbers.get(vertex) + 1] = mesh.y(vertex);
        }
        int[] triangles = shuffled(mesh.triangleCount()).stream()
                .flatMapToInt(
                        triangle -> IntStream.range(0, 3).map(corner -> numbers.get(mesh.vertex(triangle, corner))))
                .toArray();
        Path file = SCRATCH.resolve("shuffled.msh");
        Meshes.writeGmsh(Mesh.of(xy, triangles), file).forEach(System.err::println);
        return file.toString();
    }

    private static List<Integer> shuffled(int count) {
        List<Integer> order = new ArrayList<>(IntStream.range(0, count).boxed().toList());
        Collections.shuffle(order, new Random(count));
        return order;
    }
}
