package org.trispline.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    /** Data run through these in order. The last three are the modules beside the core. */
    private static final List<String> ORDER = List.of(
            "",
            "formula",
            "mesh",
            "spline",
            "rule",
            "space",
            "form",
            "quadrature",
            "linear",
            "assembly",
            "constrain",
            "solve",
            "estimate",
            "adapt",
            "problem",
            "measure",
            "store",
            "study",
            "accuracy",
            "report",
            "meshes",
            "ct",
            "ps");

    /** The engine's packages that do the work of a layer with another name. */
    private static final Map<String, String> SERVED = Map.of(
            "support", "",
            "graph", "formula",
            "syntax", "formula",
            "lower", "form",
            "sparse", "linear",
            "assemble", "assembly",
            "text", "report");

    /** The library, and the contract that plug-in authors run. Reading the classes is slow, so it is done once. */
    private static final JavaClasses PUBLISHED = new ClassFileImporter()
            .withImportOption(location -> !location.contains("Test") && !location.contains("/test-classes/"))
            .importPackages("org.trispline");

    static final JavaClasses CLASSES = PUBLISHED.that(JavaClass.Predicates.resideOutsideOfPackages(
            "..contract..", "..integration..", "..cli..", "..examples..", "..argyris..", "..benchmarks.."));

    /** A package's parts count as the package. */
    private static String layer(JavaClass type) {
        String name = type.getPackageName().replaceAll("^org\\.trispline(\\.engine)?\\.?|\\..*", "");
        return SERVED.getOrDefault(name, name);
    }

    @Test
    void packagesUseOnlyEarlierOnes() {
        assertEquals(
                Set.copyOf(ORDER), CLASSES.stream().map(ArchitectureTest::layer).collect(Collectors.toSet()));
        List<String> backwards = CLASSES.stream()
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .filter(use -> use.getTargetClass().getPackageName().startsWith("org.trispline"))
                .filter(use -> ORDER.indexOf(layer(use.getTargetClass())) > ORDER.indexOf(layer(use.getOriginClass())))
                .map(use -> use.getDescription())
                .toList();
        assertEquals(List.of(), backwards);
    }

    @Test
    void noLayerUsesAnothersInternals() {
        List<String> trespasses = PUBLISHED.stream()
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .filter(use -> use.getTargetClass().getPackageName().startsWith("org.trispline")
                        && isInternal(use.getTargetClass()))
                .filter(use -> !layer(use.getTargetClass()).equals(layer(use.getOriginClass())))
                .map(use -> use.getDescription())
                .toList();
        assertEquals(List.of(), trespasses);
    }

    @Test
    void publicSignaturesShowNoInternalType() {
        List<String> leaks = CLASSES.stream()
                .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC) && !isInternal(type))
                .flatMap(type -> type.getMembers().stream())
                .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
                .filter(member -> member.getAllInvolvedRawTypes().stream().anyMatch(ArchitectureTest::isInternal))
                .map(member -> member.getFullName())
                .toList();
        assertEquals(List.of(), leaks);
    }

    @Test
    void errorProneSeesEveryFolderOfCode() throws IOException {
        Path root = Path.of("..");
        String checks = Files.readString(root.resolve("checks/pom.xml"));
        try (Stream<Path> folders = Files.find(
                root,
                5,
                (path, attributes) -> path.endsWith("java")
                        && path.getName(path.getNameCount() - 3).endsWith("src"))) {
            assertEquals(
                    List.of(),
                    folders.filter(folder -> !checks.contains(folder.toString().replace('\\', '/')))
                            .toList());
        }
    }

    private static boolean isInternal(JavaClass type) {
        return type.getPackageName().contains(".internal");
    }
}
