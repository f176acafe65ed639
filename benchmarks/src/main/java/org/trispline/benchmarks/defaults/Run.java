package org.trispline.benchmarks.defaults;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.trispline.cli.Main;

/** What a command gave, and which of its numbers is furthest from the truth. */
record Run(int status, String element, long unknowns, double seconds, double error, String pointer) {
    private static final ObjectMapper JSON = new ObjectMapper();

    static Run of(List<String> arguments, List<Truth> truths) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        long start = System.nanoTime();
        int status = Main.run(
                Stream.concat(arguments.stream(), Stream.of("--json")).toList(),
                new PrintStream(out, true, UTF_8),
                new PrintStream(OutputStream.nullOutputStream(), false, UTF_8));
        double seconds = (System.nanoTime() - start) / 1e9;

        JsonNode result = parse(out.toString(UTF_8));
        Truth worst = Collections.max(truths, Comparator.comparingDouble(truth -> truth.error(result)));
        return new Run(
                status,
                result.path("element").asText("-"),
                result.path("unknowns").asLong(),
                seconds,
                worst.error(result),
                worst.pointer());
    }

    private static JsonNode parse(String text) {
        try {
            return JSON.readTree(text);
        } catch (JsonProcessingException e) {
            return JSON.missingNode();
        }
    }
}
