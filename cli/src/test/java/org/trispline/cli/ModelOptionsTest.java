package org.trispline.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.trispline.cli.Run.assertFails;
import static org.trispline.cli.Run.json;
import static org.trispline.cli.Run.number;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** --surface, --face, and what mesh says of a model. */
class ModelOptionsTest {
    private static final String SAMPLES = "--size 99 --mesh ../meshes/samples/";

    @TempDir
    Path folder;

    @Test
    void meshListsFacesAndEdges() {
        JsonNode bore = json("mesh --face 7 " + SAMPLES + "bracket.step");
        assertEquals(7, bore.get("faces").size());
        assertEquals("cylinder", bore.at("/faces/6/kind").asText());
        assertEquals(48 * Math.PI, bore.at("/faces/6/area").asDouble(), 1e-10);
        assertEquals(48 * Math.PI, bore.get("area").asDouble(), 1e-10);
        assertEquals(3, bore.at("/faceEdges/edge2/through/2").asDouble(), 1e-12);
        assertEquals(0, bore.at("/faceEdges/edge2/ends").size());
    }

    @Test
    void conditionsSeeTheModelInASavedSolutionToo() {
        Path saved = folder.resolve("u.spline");
        json("solve --source 1 --keep-mesh --out " + saved + " " + SAMPLES + "dome.step");
        JsonNode tags = json("mesh --tag rim=z==0 --mesh " + saved).get("tags");
        assertEquals(tags.get("outer"), tags.get("rim"));
    }

    @Test
    void aSurfaceComesFromFormulasOrAPatch() throws IOException {
        Path problem = Files.writeString(folder.resolve("tube.toml"), """
                let = "R=3"
                mesh = "square:1"
                surface = "R*cos(x); R*sin(x); y"
                """);
        assertEquals(3, number("mesh " + problem, "/area"), 1e-13);
        assertFails(2, "mesh " + problem + " --map x;y", "--map", "a surface already");
        String basis = "<Basis><KnotVector degree='1'>0 0 1 1</KnotVector></Basis>";
        Path patch = Files.writeString(
                folder.resolve("patch.xml"),
                "<xml><Geometry type='TensorBSpline2'><Basis>" + basis + basis
                        + "</Basis><coefs geoDim='3'>0 0 0 2 0 0 0 3 4 2 3 4</coefs></Geometry></xml>");
        assertEquals(10, number("mesh --mesh square:1 --surface " + patch, "/area"), 1e-13);
    }
}
