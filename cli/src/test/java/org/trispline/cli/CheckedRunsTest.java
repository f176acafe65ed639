package org.trispline.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trispline.cli.Run.assertFails;
import static org.trispline.cli.Run.json;
import static org.trispline.cli.Run.number;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs in time that equal steps or the given mesh would get wrong, with no option that asks for accuracy. */
class CheckedRunsTest {
    private static final String HEAT = "dot(grad(u),grad(v))";
    private static final String MODE = " --initial sin(pi*x)*sin(pi*y) --probe .5,.5";
    private static final String OSCILLATOR = "solve --mesh square:1 --field u --field w --initial u=1 --probe .5,.5"
            + " --weak (dt(u)-w)*test(u)+(dt(w)+u)*test(w)";
    private static final String LORENZ =
            "solve --mesh square:1 --field a --field b --field c --initial a=-8 --initial b=8"
                    + " --initial c=27 --weak (dt(a)-10*(b-a))*test(a)+(dt(b)-a*(28-c)+b)*test(b)+(dt(c)-a*b+8/3*c)*test(c)";

    /** The answer is right, and so is its estimate. */
    private static void assertWithin(double tolerance, double expected, String key, String line) {
        JsonNode result = json(line);
        assertEquals(expected, result.at(key).asDouble(Double.NaN), tolerance * Math.abs(expected));
        if (result.has("estimates")) {
            double estimate = result.at("/estimates" + key).asDouble();
            assertEquals(expected, result.at(key).asDouble(), estimate + 1e-5 * Math.abs(expected));
        }
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            fast growth keeps its sign | 1 | /integral | solve --mesh square:1 --weak dt(u)*v-1000*(u-u^3)*v --initial 0.1
            growth from a tiny seed | 0.485165 | /integral | solve --mesh square:1 --weak dt(u)*v-20*u*v --initial 1e-9
            twenty powers of e | 2.675288e-9 | /probes/0 | solve --mesh square:3 --pde heat --initial sin(pi*x)*sin(pi*y) --probe .5,.5
            eight periods of a wave | 0.4410957 | /probes/0/0 | solve --mesh square:2 --field u --field w --weak (dt(u)-w)*test(u)+dt(w)*test(w)+dot(grad(u),grad(test(w))) --initial u=cos(pi*x) --time 16.354589 --probe 0,.5
            a thin layer | 0.0253473 | /probes/0 | solve --outline rectangle(0,0,1,0.02) --size 0.1 --pde heat --dirichlet left=1 --time 1e-5 --probe .01,.01
            a narrow first state | 1 | /integral | solve --mesh square:2 --pde heat --neumann all --initial exp(-((x-.47)^2+(y-.52)^2)/(2*.005^2))/(2*pi*.005^2)
            a point source that swings | -0.076828 | /probes/0 | solve --mesh square:4 --pde heat --point-load .3,.4,sin(5*t) --probe .6,.6
            a cusp at rest | 1 | /probes/0 | solve --mesh square:2 --weak dt(u)*v+dot(grad(u),grad(v)) --weak -v@left --weak abs(u)^0.25*u*v@right --probe 1,0.5 --time 20
            a norm at rest | 0.761594 | /probes/0/0 | solve --mesh square:1 --field u:2 --weak dot(dt(u),v)+inner(grad(u),grad(v))+dot(u,u)^0.5*dot(u,v)-v[1] --probe 0.5,0.5
            """)
    void theStepsAndTheMeshFollowTheSolution(String name, double expected, String key, String line) {
        assertWithin(0.01, expected, key, line);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            a short quench | 0.79989 | solve --mesh square:2 --pde heat --robin all=if(t>.5&&t<.503,100,0);0 --initial 1
            a source that is switched | 1 | solve --mesh square:1 --pde heat --neumann 0 --source 1000*(t>0.503&&t<0.504)
            a smooth flash | 1 | solve --mesh square:1 --pde heat --neumann 0 --source exp(-(t-.47)^2/1e-12)/sqrt(pi*1e-12)
            a flash on a ramp | 501 | solve --mesh square:1 --pde heat --neumann 0 --source 1000*t+1/(pi*1e-7)/(1+((t-.47)/1e-7)^2)
            a flash in one place | 1 | solve --mesh square:2 --pde heat --neumann 0 --source exp(-((t-.3)^2/1e-8+(x-.5)^2/.01))/(pi*1e-5)
            a triangle | 1 | solve --mesh square:1 --pde heat --neumann 0 --source 1e4*max(0,1-1e4*abs(t-.77))
            a wall that is hot for a moment | 0.000582 | solve --outline rectangle(0,0,1,0.25) --size 0.25 --pde heat --dirichlet left=4*(t>.5&&t<.501)
            a capacity that doubles | 0.5 | solve --mesh square:1 --weak dt(if(t>.3,2,1)*u)*v+dot(grad(u),grad(v)) --initial 1
            an impulse | 2 | solve --mesh square:1 --weak dt(u)*v-v-dt(t>.5)*v
            a slow range | 1 | solve --mesh square:1 --weak dt(u)*v+dot(grad(u),grad(v))-(2-1.98*(u>.49&&u<.5))*v --time 0.995
            """)
    void noPulseIsSkipped(String name, double expected, String line) {
        assertEquals(expected, number(line, "/integral"), 0.01 * expected);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "dt(u+10*min(1,max(0,(u-0.49)/0.02)))",
                "dt(u+5*(1+tanh((u-.5)/.003)))",
                "(1+500*(u>0.49&&u<0.51))*dt(u)",
                "if(abs(u-.5)<.01,501,1)*dt(u)",
                "(1+10*exp(-((u-.5)/.005)^2)/(.005*sqrt(pi)))*dt(u)",
                "(1+1000/cosh((u-.5)/.005)^2)*dt(u)"
            })
    void latentHeatIsKeptEvenInOneStep(String change) {
        String line = "solve --mesh square:1 --weak " + change + "*v+" + HEAT + "-11*v";
        assertEquals(1, number(line, "/integral"), 1e-7);
        assertEquals(1, number(line + " --steps 1", "/integral"), 1e-7);
    }

    @Test
    void iceMeltsInSiUnits() {
        assertWithin(
                1e-4,
                10,
                "/probes/0",
                "solve --mesh square:1 --element ct1 --let H=2000*u+334000*(1+tanh(u/0.1))/2 --weak dt(H)*v+0.002*"
                        + HEAT + "-364*v --initial -5 --time 1000 --probe 0.5,0.5 --tolerance 1e-4");
    }

    @Test
    void aMeltingFrontKeepsItsHeat() {
        assertWithin(
                0.01,
                0.2,
                "/integrals/heat",
                "solve --outline rectangle(0,0,1,0.1) --size 0.1 --let H=u+min(1,max(0,u/0.02)) --weak dt(H)*v+" + HEAT
                        + " --weak -2*v@left --initial -0.1 --time 0.1 --integral heat=10*(H+0.1) --keep-mesh");
    }

    @Test
    void aToleranceHoldsInSpaceToo() {
        assertWithin(
                1e-6,
                Math.exp(-Math.PI),
                "/probes/0",
                "solve --mesh square:2 --pde heat --time 1/(2*pi) --tolerance 1e-6" + MODE);
    }

    @Test
    void aLongOscillationKeepsItsPhase() {
        for (int time : new int[] {40, 400}) {
            assertWithin(0.01, Math.cos(time), "/probes/0/0", OSCILLATOR + " --time " + time);
        }
    }

    @Test
    void aWaveThatPassesThroughZeroIsJudgedByItsHeight() {
        assertEquals(0, number("solve --mesh square:2 --pde wave --time 1/sqrt(8)" + MODE, "/probes/0"), 1e-3);
    }

    @Test
    void aFieldThatIsGoneIsNotChased() {
        assertEquals(0, number("solve --mesh square:2 --pde heat --time 1000" + MODE, "/probes/0"), 1e-12);
    }

    @Test
    void noiseIsDrawnOnceOnTheGivenMesh() {
        String line = "solve --mesh square:3 --pde heat --neumann 0 --initial random(1) --time .001 --probe .4,.3";
        JsonNode checked = json(line);
        assertTrue(checked.get("unknowns").asInt() > number(line + " --keep-mesh", "/unknowns"));
        assertEquals(
                number(line + " --keep-mesh", "/integral"),
                checked.get("integral").asDouble(),
                1e-3);
    }

    @Test
    void equalStepsDoNotDampWhatGrows() {
        assertEquals(
                1,
                number("solve --mesh square:1 --weak dt(u)*v-1000*(u-u^3)*v --initial 1e-3 --steps 10", "/integral"),
                1e-6);
    }

    @Test
    void whatHasNoAnswerIsRefused() {
        assertFails(3, "solve --mesh square:2 --weak dt(u)*v-" + HEAT + "-v --fix u=0 --time 100", "backward");
        assertFails(3, "solve --mesh square:1 --weak dt(u)*v-u^2*v --initial 1 --time 2", "t = 1", "blow up");
        assertFails(3, "solve --mesh square:1 --weak dt(u+10*(u>.5))*v+" + HEAT + "-11*v", "Spread the jump");
        assertFails(2, "solve --mesh square:1 --pde heat --source sin(1e9*t)>0", "too often");
    }

    @Test
    void chaosIsFoundOutAndEqualStepsAreOffered() {
        assertFails(3, LORENZ + " --time 1e4", "chaotic", "--steps");
        JsonNode oneCourse = json(LORENZ + " --time 15 --steps 150");
        assertEquals(2, oneCourse.get("triangles").asInt());
        assertTrue(oneCourse.get("warnings").toString().contains("time steps are too long"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "solve --mesh square:1 --weak (dt(dt(u))+u-1)*v --time 400 --steps 8 --scheme damped",
                "solve --mesh square:1 --pde heat --neumann 0 --source 1000*(t>0.503&&t<0.504) --steps 100",
                "solve --mesh square:1 --weak dt(u)*v-(2-1.98*(u>.49&&u<.5))*v --steps 8",
                "solve --mesh square:1 --pde heat --neumann 0 --reaction 5 --initial 1 --steps 3"
            })
    void equalStepsThatMissSomethingAreWarnedOf(String line) {
        JsonNode result = json(line);
        assertTrue(result.get("warnings").toString().contains("time steps are too long"), result::toString);
        assertFalse(result.at("/tolerance/met").asBoolean());
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 12, 101})
    void equalStepsStayAndGetAnEstimate(int steps) {
        JsonNode result =
                json("solve --mesh square:1 --pde heat --neumann 0 --reaction 1 --initial 1 --steps " + steps);
        assertEquals(steps, result.get("steps").asInt());
        assertEquals(0, result.get("warnings").size());
        double error = Math.abs(result.get("integral").asDouble() - Math.exp(-1));
        double estimate = result.at("/estimates/integral").asDouble();
        assertTrue(error < estimate && estimate < 300 * error, error + " against " + estimate);
    }

    @Test
    void aHistoryIsThatOfTheRunThatIsPrinted(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("history.csv");
        JsonNode result = json("solve --mesh square:2 --pde heat --time .1 --history " + file + MODE);
        List<String> rows = Files.readAllLines(file);
        assertEquals(result.get("steps").asInt() + 2, rows.size());
        for (String row : rows.subList(1, rows.size())) {
            double[] cells = Arrays.stream(row.split(",", -1))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            assertEquals(Math.exp(-2 * Math.PI * Math.PI * cells[0]), cells[1], 0.01 * cells[1]);
        }
        assertEquals(
                result.at("/probes/0").asDouble(),
                Double.parseDouble(rows.get(rows.size() - 1).split(",", -1)[1]),
                1e-12);
    }
}
