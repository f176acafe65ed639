package org.trispline.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** The JVM says nothing of a pattern that matches no method, so a new name would quietly cost speed. */
class JitOptionsTest {
    private static final Pattern ENTRY = Pattern.compile("MaxNodeLimit,([\\w.$]+)\\*?::([\\w$]*)(\\*?),10\\R");

    @Test
    void everyPatternNamesCodeThatExists() throws IOException, ClassNotFoundException {
        String options = Files.readString(Path.of("src/dist/lib/jit.options"));
        List<MatchResult> entries = ENTRY.matcher(options).results().toList();
        assertEquals(
                options.lines().filter(line -> line.contains("MaxNodeLimit")).count(), entries.size());
        for (MatchResult entry : entries) {
            String method = entry.group(2);
            boolean isPrefix = !entry.group(3).isEmpty();
            assertTrue(
                    Arrays.stream(Class.forName(entry.group(1)).getDeclaredMethods())
                            .map(Method::getName)
                            .anyMatch(name -> isPrefix ? name.startsWith(method) : name.equals(method)),
                    entry.group());
        }
    }
}
