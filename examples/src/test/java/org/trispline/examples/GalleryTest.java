package org.trispline.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.trispline.cli.Main;

/** The gallery's files on coarse meshes, against their references. */
class GalleryTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            bratu             | --mesh square:12                      | /probes/0          | 0.79710906275 | 1e-7
            cook              | --size 0.5+hypot(x,y-44)/2            | /probes/0/1        | 23.96774      | 5e-4
            elliptic-membrane | --size 0.1+hypot(x-2,y)/2             | /quantities/hoop/0 | 92.7          | 1e-3
            cavity            | --mesh square:8 --sweep Re=0          | /probes/0          | -0.100076     | 1e-3
            cavity            | --mesh square:6 --sweep Re=0,100 --probe 0.6172,0.7344 | /probes/0 | -0.1034 | 3e-3
            roof              | --size 10 --tolerance 1e-2            | /integrals/drop    | 0.3005924566  | 1e-5
            pierced-roof      | --size 12 --tolerance 1e-2            | /integrals/drop    | 0.36811835    | 1e-5
            pinched-hemisphere | --tolerance 1e-2                     | /integrals/stretch | 0.0924        | 3e-3
            hinged-roof       | --size 254 --keep-mesh --follow P=2000:2300 | /folds/0 | 2220 | 1e-2
            von-karman-disc   | --mesh disk:3                         | /probes/0/0        | 1.05195677    | 1e-3
            von-karman-square | --mesh square:4 --probe 0.5,0.5       | /probes/0/0        | 0.390625      | 1e-1
            cahn-hilliard     | --mesh square:4 --steps 2 --initial 0.1+sin(2*pi*x)/5 | /integrals/mass | 0.1 | 1e-12
            drum              | --mesh disk:3 --steps 30 --keep-mesh --probe 0,0 | /probes/0 | -0.170153 | 2e-2
            melting           | --mesh square:8 --steps 8 --keep-mesh | /integrals/depth   | 0.19135       | 2e-2
            interior-penalty  | --mesh square:4 --keep-mesh | /fluxes/left | 2 | 1e-2
            penalised-plate   | --mesh square:4 --keep-mesh --probe 0.5,0.5 | /probes/0    | 1             | 5e-2
            upwind            | --mesh square:16                      | /probes/0          | 1             | 1e-2
            nonlinear-flow    | --mesh square:16                      | /integrals/square  | 0.266099104977 | 1e-6
            """)
    void eachFileMeetsItsReference(String name, String options, String key, double reference, double tolerance)
            throws IOException {
        JsonNode result = solve(name, options.split(" "));
        // The lid's corners take an infinite force, and a known solution keeps this coarse mesh.
        String expected = Map.of(
                        "cavity",
                        "no limit",
                        "von-karman-square",
                        "may be off",
                        "cahn-hilliard",
                        "too long",
                        "hinged-roof",
                        "may be off",
                        "drum",
                        "may be off",
                        "interior-penalty",
                        "may be off",
                        "penalised-plate",
                        "may be off",
                        "melting",
                        "may be off")
                .get(name);
        assertEquals(expected == null ? 0 : 1, result.get("warnings").size(), result.get("warnings")::toString);
        result.get("warnings").forEach(warning -> assertTrue(warning.asText().contains(expected)));
        assertEquals(reference, result.at(key).doubleValue(), tolerance * Math.abs(reference));
    }

    @Test
    void theCylinderHasTheValuesOfSchaeferAndTurek() throws IOException {
        JsonNode result = solve("cylinder");
        double pressure = result.at("/probes/0/2").doubleValue()
                - result.at("/probes/1/2").doubleValue();
        assertEquals(1, 500 * result.at("/fluxes/cylinder/u/0").doubleValue() / 5.57953523, 1e-3);
        assertEquals(1, 500 * result.at("/fluxes/cylinder/u/1").doubleValue() / 0.01061895, 1e-3);
        assertEquals(1, pressure / 0.11752017, 1e-3);
    }

    private static JsonNode solve(String name, String... options) throws IOException {
        List<String> line = new ArrayList<>(List.of("solve", "gallery/" + name + ".toml", "--json"));
        line.addAll(List.of(options));
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        assertEquals(
                0,
                Main.run(line, new PrintStream(out, true, UTF_8), new PrintStream(err, true, UTF_8)),
                () -> err.toString(UTF_8));
        return new ObjectMapper().readTree(out.toByteArray());
    }
}
