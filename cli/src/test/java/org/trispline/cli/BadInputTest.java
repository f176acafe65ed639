package org.trispline.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.trispline.cli.Run.assertFails;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadInputTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            slove                                                   | slove      | solve
            rules                                                   | rules list | rules show
            solve                                                   | --mesh     | missing
            solve --mesh square:2 --sorce 1                         | --sorce    | --source
            solve --mesh square:2 --source                          | --source   | --help
            solve --mesh missing.msh                                | missing.msh | --mesh
            solve --mesh square:1000000                             | --mesh     | limit
            solve --mesh square:2 --refine 30                       | --refine   | limit
            solve --mesh square:2 --refine 1.5                      | --refine   | whole number
            solve --mesh square:2 --element ct0                     | ct0        | ct1 to
            solve --mesh square:2 --element ct1,ps1                 | --element  | study
            solve --mesh square:2 --continuity c2                   | c2         | c1 or c0
            solve --mesh square:2 --source sin(x                    | --source   | column
            solve --mesh square:2 --source 1/0                      | 1/0        | finite
            solve --mesh square:2 --source steel=1                  | steel      | region
            solve --mesh square:2 --dirichlet lft=0                 | lft        | left
            solve --mesh square:2 --dirichlet exact                 | --dirichlet | --exact
            solve --mesh square:2 --robin 1                         | --robin    | A;F
            solve --mesh square:2 --diffusion 1;2                   | --diffusion | XX;XY;YY
            solve --mesh square:2 --clamped all                     | --clamped  | biharmonic
            solve --mesh square:2 --pde biharmonic --dirichlet 0    | --dirichlet | --clamped
            solve --mesh square:2 --pde heat --adapt                | --adapt    | in time
            solve --mesh square:2 --steps 5                         | --steps    | heat
            solve --mesh square:8 --tolerance 1e-3 --max-unknowns 50| 50         | raise
            solve --mesh square:2 --rule stifness=macro             | stifness   | stiffness
            solve --mesh square:2 --rule gauss                      | gauss      | composite
            solve --mesh square:2 --rule macro@steel                | steel      | region
            solve --mesh square:2 --probe 2,0                       | --probe    | outside
            solve --mesh square:2 --probe 0,5,0,5                   | --probe    | X,Y
            solve --mesh square:2 --map x                           | --map      | X;Y
            solve --mesh square:2 --out u.jpg                       | u.jpg      | .png
            solve --mesh square:2 --threads 0                       | --threads  | from 1
            eigen --mesh square:1 --count 50 --keep-mesh            | 50         | refine
            study --mesh square:2 --levels 99                       | 99         | fewer
            elements --plugin missing.jar                           | missing.jar | jar
            """)
    void oneLineNamesTheCauseAndTheRemedy(String line, String cause, String remedy) {
        assertFails(2, line, cause, remedy);
    }

    @Test
    void aFailureLeavesEveryFileAsItWas(@TempDir Path folder) throws IOException {
        Path old = Files.writeString(folder.resolve("u.vtu"), "old");
        assertFails(2, "solve --mesh square:2 --source sqrt(-x) --out " + old, "NaN");
        assertFails(2, "solve --mesh square:2 --out " + old + " --out " + old.resolve("inside.png"), "Cannot write");
        assertFails(
                2,
                "solve --mesh square:2 --out " + old + " --out " + folder.resolve("a.png") + " --show basis:99",
                "basis");
        assertFails(2, "solve --mesh square:2 --pde heat --source sqrt(0.5-t) --out " + folder.resolve("u.pvd"), "NaN");
        assertEquals("old", Files.readString(old));
        try (Stream<Path> files = Files.list(folder)) {
            assertEquals(List.of(old), files.toList());
        }
    }

    @Test
    void anInputIsNeverOverwritten(@TempDir Path folder) {
        Path mesh = folder.resolve("m.msh");
        Run.json("mesh --mesh square:1 --out " + mesh);
        assertFails(2, "mesh --mesh " + mesh + " --refine 1 --out " + mesh, "is an input");
    }
}
