package org.trispline.meshes;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.trispline.meshes.MeshChecks.write;

import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;
import org.trispline.engine.support.InputFiles;
import org.trispline.mesh.Mesh;

/** The files among the tests' resources, and files made from text. */
final class SampleFiles {
    private SampleFiles() {}

    static Path path(String name) {
        try {
            return Path.of(Objects.requireNonNull(SampleFiles.class.getResource(name), name)
                    .toURI());
        } catch (URISyntaxException e) {
            throw new IllegalArgumentException(e);
        }
    }

    static String text(String name) {
        return InputFiles.text(path(name));
    }

    static Mesh read(String name) {
        return Meshes.read(path(name));
    }

    /** A mesh file's text as it is, under a name that says nothing of its format. */
    static Mesh read(Path folder, String text) {
        return Meshes.read(write(folder.resolve("domain.dat"), text));
    }

    /** The box is a text of the least x and y and the greatest. There must be no warning. */
    static void assertShape(double area, String expectedBox, Mesh mesh) {
        assertEquals(area, mesh.area(), 1e-12);
        assertEquals(List.of(), mesh.warnings());
        Envelope box = new Envelope();
        for (int e : mesh.edges("all")) {
            IntStream.rangeClosed(0, 16)
                    .mapToObj(step -> mesh.edgePoint(e, step / 16.0))
                    .forEach(at -> box.expandToInclude(at.x(), at.y()));
        }
        assertArrayEquals(
                Arrays.stream(expectedBox.split(" "))
                        .mapToDouble(Double::parseDouble)
                        .toArray(),
                new double[] {box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY()},
                0.01);
    }

    /** An outline's text, meshed as coarsely as its shape allows. */
    static Mesh coarse(Path folder, String text) {
        return Meshes.read(write(folder.resolve("domain.dat"), text), 1e12);
    }
}
