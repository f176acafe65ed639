package org.trispline.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trispline.cli.Run.assertFails;
import static org.trispline.cli.Run.json;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** --basis, --lumped and --show control. */
class BasisOptionsTest {
    @TempDir
    Path folder;

    private double[] values(String file, int column) throws IOException {
        return Files.readAllLines(folder.resolve(file)).stream()
                .skip(2)
                .mapToDouble(line -> Double.parseDouble(line.split(" ", -1)[column]))
                .toArray();
    }

    @Test
    void theLumpedMassHoldsTheCapacityAndIntegratesASolution() throws IOException {
        String problem = " --mesh lshape:1 --basis bspline --source 1 --out " + folder;
        json("assemble --capacity 2 --lumped" + problem);
        double[] lumped = values("L.mtx", 2);
        assertEquals(6, Arrays.stream(lumped).sum(), 1e-13);
        double integral = json("solve" + problem + "/u.mtx").get("integral").asDouble();
        double[] coefficients = values("u.mtx", 0);
        assertEquals(
                2 * integral,
                IntStream.range(0, lumped.length)
                        .mapToDouble(i -> lumped[i] * coefficients[i])
                        .sum(),
                1e-13);
        assertTrue(json("assemble" + problem).get("warnings").toString().contains("L.mtx"));
    }

    @Test
    void aBasisKeepsTheSpaceSmoothOnACurvedMesh() {
        String line = "eigen --mesh disk:2 --element ps1 --keep-mesh --count 2 ";
        JsonNode expected = json(line + "--continuity hermite").get("eigenvalues");
        assertEquals(expected, json(line + "--basis hermite").get("eigenvalues"));
        assertEquals(expected, json(line + "--basis bspline").get("eigenvalues"));
    }

    @Test
    void controlIsAPictureUnlessItIsAName() throws IOException {
        Path file = folder.resolve("a.svg");
        json("mesh --mesh square:1 --show control --out " + file);
        assertFalse(Files.readString(file).contains("control"));
        json("solve --mesh square:2 --keep-mesh --quantity control=x --show control --out " + file);
        assertTrue(Files.readString(file).contains("control"));
    }

    @Test
    void otherSpacesAreRefusedBeforeAnythingIsWritten() {
        String rest = " --mesh square:2 --out " + folder.resolve("out");
        assertFails(2, "assemble --lumped" + rest, "--lumped", "ps1", "bspline", "c0");
        assertFails(2, "assemble --basis bspline --element ct1" + rest, "use ps1");
        assertFails(2, "assemble --basis hermite --continuity c0" + rest, "no Hermite basis");
        assertFails(2, "assemble --basis nurbs" + rest, "--basis", "bspline");
        assertFails(2, "solve --mesh square:2 --basis bspline --field u=ps1:c0 --weak u*v-v", "hermite or c1");
        assertFalse(Files.exists(folder.resolve("out")));
    }
}
