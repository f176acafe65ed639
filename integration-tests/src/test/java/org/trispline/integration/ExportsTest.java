package org.trispline.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.properties.HasModifiers;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.trispline.ct.CloughTocher;
import org.trispline.mesh.Mesh;
import org.trispline.meshes.Meshes;
import org.trispline.ps.PowellSabin;

/** The published modules export what the manual describes, and nothing of the engine. */
class ExportsTest {
    private static final Pattern CODE = Pattern.compile("```.*?```|`[^`]+`", Pattern.DOTALL);
    private static final Set<String> FOR_MAINTAINERS = Set.of("architecture.md", "glossary.md");

    private static final Set<String> EXPORTED = Stream.of(
                    Mesh.class, Meshes.class, CloughTocher.class, PowellSabin.class)
            .map(type -> type.getProtectionDomain().getCodeSource().getLocation())
            .flatMap(jar -> ModuleFinder.of(Path.of(URI.create(jar.toString()))).findAll().stream())
            .flatMap(module -> module.descriptor().exports().stream())
            .filter(exports -> !exports.isQualified())
            .map(ModuleDescriptor.Exports::source)
            .collect(Collectors.toSet());

    private static final List<JavaClass> API =
            ArchitectureTest.CLASSES.stream().filter(ExportsTest::isExported).toList();

    @Test
    void allButEngineAndInternalPackagesAreExported() {
        assertEquals(
                ArchitectureTest.CLASSES.stream()
                        .map(JavaClass::getPackageName)
                        .filter(name -> !name.matches(".*\\.(engine|internal)\\b.*"))
                        .collect(Collectors.toSet()),
                EXPORTED);
    }

    @Test
    void signaturesShowOnlyExportedTypes() {
        assertEquals(
                List.of(),
                API.stream()
                        .flatMap(type -> shownBy(type)
                                .filter(shown -> !isExported(shown))
                                .map(shown -> type.getName() + " shows " + shown.getName()))
                        .toList());
    }

    @Test
    void eachTypeIsInTheManualOrInASignatureOfOneThatIs() throws IOException {
        Set<String> named = wordsOfTheManualsCode();
        Set<JavaClass> reached = API.stream()
                .filter(type -> named.contains(outermost(type).getSimpleName()))
                .flatMap(type -> Stream.concat(Stream.of(type), shownBy(type)))
                .collect(Collectors.toSet());
        assertEquals(
                List.of(),
                API.stream()
                        .filter(type -> type.isTopLevelClass() && !reached.contains(type))
                        .map(JavaClass::getName)
                        .sorted()
                        .toList());
    }

    private static Set<String> wordsOfTheManualsCode() throws IOException {
        Set<String> words = new HashSet<>();
        try (Stream<Path> files = Files.list(Path.of("../docs"))) {
            for (Path page : files.toList()) {
                String name = page.getFileName().toString();
                if (name.endsWith(".md") && !FOR_MAINTAINERS.contains(name)) {
                    CODE.matcher(Files.readString(page))
                            .results()
                            .map(MatchResult::group)
                            .flatMap(Pattern.compile("\\W+")::splitAsStream)
                            .forEach(words::add);
                }
            }
        }
        return words;
    }

    /** Our own types among its supertypes and in its members' signatures. */
    private static Stream<JavaClass> shownBy(JavaClass type) {
        return Stream.of(
                        type.getRawSuperclass().stream(),
                        type.getRawInterfaces().stream(),
                        type.getMembers().stream()
                                .filter(ExportsTest::isVisible)
                                .flatMap(member -> member.getAllInvolvedRawTypes().stream()))
                .flatMap(types -> types)
                .filter(shown -> shown.getPackageName().startsWith("org.trispline"));
    }

    private static boolean isExported(JavaClass type) {
        return EXPORTED.contains(type.getPackageName())
                && isVisible(type)
                && type.getEnclosingClass().map(ExportsTest::isExported).orElse(true);
    }

    private static boolean isVisible(HasModifiers part) {
        return part.getModifiers().contains(JavaModifier.PUBLIC)
                || part.getModifiers().contains(JavaModifier.PROTECTED);
    }

    private static JavaClass outermost(JavaClass type) {
        return type.getEnclosingClass().map(ExportsTest::outermost).orElse(type);
    }
}
