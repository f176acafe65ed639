package org.trispline.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trispline.cli.Run.assertFails;
import static org.trispline.cli.Run.json;
import static org.trispline.cli.Run.number;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimeOptionsTest {
    private static final String MESH = " --mesh square:1 ";

    /** Each is u'' + 2u' + 5u = 0 for a uniform u. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "--pde wave --neumann all --capacity 2 --reaction 10 --damping 1;0.2",
                "--pde biharmonic --free all --capacity 2 --reaction 10 --damping 1;0.2",
                "--weak (dt(dt(u))+2*dt(u)+5*u)*v+dot(grad(u),grad(v))"
            })
    void aStruckOscillatorRingsDown(String equation) {
        double found = number("solve" + MESH + equation + " --initial-rate u=2 --time 1 --steps 40", "/integral");
        assertEquals(Math.exp(-1) * Math.sin(2), found, 1e-6);
    }

    @Test
    void theSchemeDecidesWhetherAStepTooLongKeepsTheAmplitude() {
        String line = "solve" + MESH + "--pde wave --neumann all --reaction 1e12 --initial 1 --steps 2 --keep-mesh";
        assertEquals(1, Math.abs(number(line, "/integral")), 1e-3);
        assertEquals(0, number(line + " --scheme damped", "/integral"), 1e-3);
    }

    @Test
    void aPlateInMotionHasItsMomentsItsModesAndItsEquation(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("plate.toml"), """
                mesh = "square:2"
                element = "ct2"
                pde = "biharmonic"
                supported = "all"
                initial-rate = "sin(pi*x)*sin(pi*y)"
                damping = [0, 0]
                time = "1/(4*pi)"
                steps = 10
                """);
        Path report = folder.resolve("plate.html");
        assertEquals(
                0.5,
                number("solve " + file + " --keep-mesh --probe 0.5,0.5 --out " + report, "/quantities/mxx/0"),
                5e-3);
        assertTrue(Files.readString(report).contains("∂²u/∂t²"));
        assertEquals(
                4 * Math.pow(Math.PI, 4), number("eigen " + file + " --count 1 --damping 5;1", "/eigenvalues/0"), 0.01);
    }

    @Test
    void aListOfStepsGivesTheOrderInTime() {
        JsonNode level = json("study" + MESH + "--pde heat --neumann all --reaction 1 --exact exp(-t) --steps 10,20")
                .at("/series/0/levels/1");
        assertEquals(20, level.get("steps").intValue());
        assertEquals(0.05, level.get("step").doubleValue());
        assertEquals(3, level.at("/orders/l2").doubleValue(), 0.1);
    }

    @Test
    void aStudyInWhichALevelFailsKeepsItsOutputAndExits3(@TempDir Path folder) {
        Path table = folder.resolve("table.csv");
        Run run = Run.of(
                "study --mesh square:2 --levels 2 --weak dot(grad(u),grad(v))-9*exp(u)*v --fix u=0 --out " + table);
        assertEquals(3, run.status());
        assertTrue(run.err().contains("failed on level 1") && run.out().contains("verdict") && Files.exists(table));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            solve --pde biharmonic --initial x         | --initial      | add --time
            solve --pde biharmonic --damping 1;0       | --damping      | add --time
            solve --pde heat --initial-rate 1          | --initial-rate | --pde wave
            solve --scheme damped                      | --scheme       | --pde heat
            solve --pde wave --scheme euler            | --scheme       | conserving
            solve --pde wave --damping 1               | --damping      | A;B
            solve --pde wave --damping=-1;0            | --damping      | positive
            solve --weak dt(dt(u))*v --damping 1;0     | --damping      | dt(u)*v
            solve --pde wave --steps 10,20             | --steps        | study
            solve --point-load 0.5,0.5,t               | --point-load   | steady
            study --pde wave --steps 10,20 --levels 3  | --steps        | as many
            """)
    void badInputNamesItsOptionAndItsRemedy(String line, String option, String remedy) {
        assertFails(2, line.replaceFirst(" ", MESH), option, remedy);
    }
}
