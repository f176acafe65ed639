package org.trispline.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trispline.cli.Run.assertFails;
import static org.trispline.cli.Run.json;
import static org.trispline.cli.Run.number;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormsTest {
    private static final String LAPLACE = " --weak dot(grad(u),grad(v))";
    /** A bar under a unit pull: u = [x/E, -nu y/E]. */
    private static final String BAR = """
            mesh = "square:1"
            field = "u:2"
            energy = ["inner(stress, strain)/2", "-dot(pull, u) @ x==1"]
            fix = ["u[1] = 0 @ left", "u[2] @ (0, 0)"]
            probe = [1, 0.5]
            quantity = ["stress", "sxx = stress[1][1]"]
            integral = { work = "sxx*u[1] @ right", part = "1 @ x<y" }

            [let]
            stress = '''E/(1 - nu^2) * ((1 - nu)*strain
                      + nu*tr(strain)*I)'''
            strain = "sym(grad(u))"
            pull = [1, 0]
            E = 4
            nu = 0.25
            """;

    @TempDir
    Path folder;

    private String bar() throws IOException {
        return "solve " + Files.writeString(folder.resolve("bar.toml"), BAR);
    }

    private static void assertNumber(double expected, JsonNode result, String pointer, double tolerance) {
        assertTrue(result.at(pointer).isNumber(), pointer);
        assertEquals(expected, result.at(pointer).doubleValue(), tolerance, pointer);
    }

    private List<String> lines(String name) throws IOException {
        return Files.readAllLines(folder.resolve(name));
    }

    private static double[] numbers(String row) {
        return Arrays.stream(row.split(",")).mapToDouble(Double::parseDouble).toArray();
    }

    @Test
    void convectionAsAFormAgreesWithTheBuiltInEquationAndItsFluxesBalance() {
        String common = "solve --mesh square:32 --keep-mesh --integral outflow=-0.01*dn(u)@top ";
        JsonNode form = json(common + "--weak 0.01*dot(grad(u),grad(v))+dot([1,2],grad(u))*v-v --fix u=0@boundary");
        JsonNode builtIn = json(common + "--diffusion 0.01 --convection 1;2 --source 1");
        assertNumber(builtIn.at("/integrals/outflow").doubleValue(), form, "/integrals/outflow", 1e-10);
        double total = 0;
        for (JsonNode flux : form.get("fluxes")) {
            total += flux.doubleValue();
        }
        assertEquals(1, total, 1e-11);
    }

    @Test
    void aClampedSquareBucklesAtItsKnownLoad() {
        String line =
                "eigen --mesh square:8 --element ct2 --weak inner(hess(u),hess(v)) --mass dot(grad(u),grad(v)) --fix u=0@boundary --fix dn(u)=0@boundary --count 1";
        assertEquals(52.344691, number(line, "/eigenvalues/0"), 52.344691e-5);
    }

    @Test
    void aSystemIsReadFromAFileWhoseNamesStandInAnyOrder() throws IOException {
        JsonNode result = json(bar());
        assertNumber(0.25, result, "/probes/0/0", 1e-12);
        assertNumber(-0.03125, result, "/probes/0/1", 1e-12);
        assertNumber(1, result, "/quantities/stress/0/0/0", 1e-11);
        assertNumber(1, result, "/quantities/sxx/0", 1e-11);
        assertNumber(0.25, result, "/integrals/work", 1e-11);
        assertNumber(0.5, result, "/integrals/part", 1e-13);
        assertNumber(1, result, "/fluxes/left/u/0", 1e-11);
        assertEquals(2 * 17, result.get("unknowns").asInt());
        assertNumber(-0.125, json(bar() + " --let E=1"), "/probes/0/1", 1e-12);
    }

    @Test
    void everyFieldAndQuantityIsWrittenAndDrawn() throws IOException {
        json(bar() + " --show deformed:2 --out " + folder.resolve("u.csv") + " --out " + folder.resolve("u.vtu")
                + " --out " + folder.resolve("u.svg"));
        assertEquals(
                "x,y,u_1,u_2,stress_1_1,stress_1_2,stress_2_1,stress_2_2,sxx",
                lines("u.csv").get(0));
        for (String row : lines("u.csv").subList(1, 200)) {
            double[] values = numbers(row);
            assertEquals(values[0] / 4, values[2], 1e-12);
            assertEquals(-values[1] / 16, values[3], 1e-12);
            assertEquals(1, values[8], 1e-10);
        }
        assertTrue(Files.readString(folder.resolve("u.vtu")).contains("Name=\"u\" NumberOfComponents=\"3\""));
        String picture = Files.readString(folder.resolve("u.svg"));
        // Twice the stretch takes the right end to x = 1.5, so the axis passes 1.4.
        assertTrue(picture.contains("Deformed by 2 × u") && picture.contains(">1.4<"));
    }

    @Test
    void aNameWorksInTheMeshTheConditionsAndTheProbes() {
        String line =
                "solve --let L=2*half --let half=1.5 --outline rectangle(0,0,L,1) --size L/3 --dirichlet x==0=0 --neumann x==L=L*nx --probe half,0.5";
        assertEquals(4.5, number(line, "/probes/0"), 1e-11);
    }

    @Test
    void aSavedSolutionAndATableAreFunctionsAndAreNotOverwritten() throws IOException {
        Path saved = folder.resolve("bar.spline");
        json(bar() + " --out " + saved);
        Path table = Files.writeString(folder.resolve("f.csv"), "x,y,f\n0,0,0\n1,0,2\n0,1,0\n1,1,2\n");
        String line = "solve --mesh square:2 --data old=" + saved + ":u --data f=" + table
                + ":f --let sum=old[1]+f --dirichlet sum --probe 0.4,0.5";
        assertEquals(0.9, number(line, "/probes/0"), 1e-10);
        JsonNode half = json(line + " --region hot=f>1 --integral a=1@hot --integral b=1@f<1");
        assertNumber(0.5, half, "/integrals/a", 1e-13);
        assertNumber(0.5, half, "/integrals/b", 1e-13);
        assertTrue(half.at("/warnings").isEmpty());
        JsonNode refined = json(line + " --refine 1 --integral a=1@f<0.5");
        assertNumber(0.25, refined, "/integrals/a", 1e-13);
        String known = " --mesh square:2 --data old=" + saved + ":u --exact old[1] --dirichlet x/4+1";
        assertEquals(1, number("solve" + known, "/errors/l2"), 1e-10);
        assertEquals(1, number("study --levels 1" + known, "/series/0/levels/0/errors/l2"), 1e-10);
        assertFails(2, "solve" + known + " --neumann right=exact", "--neumann", "dn(NAME)");
        assertFails(2, line + " --out " + saved, "is an input");
        assertFails(2, line + " --out " + table, "is an input");
        assertFails(2, "solve --mesh square:1 --data f=missing.csv", "--data", "missing.csv");
    }

    @Test
    void pointSourcesAndCapacitiesReachTheBuiltInEquation() {
        String heat =
                "solve --mesh square:2 --pde heat --neumann 0 --steps 2 --point-load 0.5,0.25,3 --capacity x<0.5=2";
        assertEquals(3, number(heat + " --integral heat=if(x<0.5,2,1)*u", "/integrals/heat"), 1e-11);
    }

    @Test
    void aSweepThatEndsKeepsWhatItHasAndFails() throws IOException {
        // The constant solutions of u = load exp(u) end at load = 1/e, where u = 1.
        Run run = Run.of("solve --mesh square:1" + LAPLACE
                + "+(u-load*exp(u))*v --sweep load=0.1,0.3,1 --probe 0,0 --json --history " + folder.resolve("h.csv"));
        assertEquals(3, run.status());
        assertTrue(run.err().contains("could go no further"), run.err());
        JsonNode result = new ObjectMapper().readTree(run.out());
        assertNumber(0.4894022271802149, result, "/sweep/1/probes/0", 1e-9);
        assertNumber(1 / Math.E, result, "/sweep/2/value", 2e-4);
        assertEquals(result.at("/sweep/2/probes"), result.get("probes"));
        assertTrue(result.get("iterations").asInt() > 0);
        assertEquals(List.of("load,\"u(0, 0)\""), lines("h.csv").subList(0, 1));
        assertEquals(4, lines("h.csv").size());
    }

    @Test
    void aSweptNameMayChangeTheMeshTheMapOrAPlace() {
        String bar = "solve" + LAPLACE + " --fix u=0@x==0 --sweep L=1,2 --integral end=u@x==L ";
        assertNumber(
                2,
                json(bar + "--outline rectangle(0,0,L,1) --size 1 --weak -v@right"),
                "/sweep/1/integrals/end",
                1e-11);
        assertNumber(
                1,
                json(bar + "--outline rectangle(0,0,2,1) --size 1 --weak -v@right"),
                "/sweep/0/integrals/end",
                1e-11);
        JsonNode modes = json("eigen --mesh square:2 --element ct2 --map L*x;L*y --sweep L=1,2 --count 1");
        assertNumber(Math.PI * Math.PI / 2, modes, "/sweep/1/eigenvalues/0", 1e-5);
    }

    @Test
    void aFormInTimeHasAHistoryAndASeries() throws IOException {
        JsonNode result = json(
                "solve --mesh square:1 --field a --field b --weak (dt(a)-b)*test(a)+(dt(b)+a)*test(b) --initial a=1 --time 1 --steps 10 --tolerance 1e-5"
                        + " --integral m=a --history " + folder.resolve("h.csv") + " --history "
                        + folder.resolve("h.svg"));
        assertEquals(result.get("steps").asInt() + 2, lines("h.csv").size());
        for (String row : lines("h.csv").subList(1, lines("h.csv").size())) {
            assertEquals(Math.cos(numbers(row)[0]), numbers(row)[1], 2e-4);
        }
        assertTrue(Files.readString(folder.resolve("h.svg")).contains(">m<"));
        json("solve --mesh square:1 --weak dt(u)*v-v --steps 1 --quantity twice=2*u --out " + folder.resolve("u.pvd"));
        assertTrue(Files.readString(folder.resolve("u_0001.vtu")).contains("Name=\"twice\""));
    }

    @Test
    void aStudyJudgesEachFieldByItsOwnElement() throws IOException {
        JsonNode series =
                json("study --mesh square:2 --levels 3 --field w=ct1:c1 --field u:2=ct1:c0 --energy inner(hess(w),hess(w))/2+inner(grad(u),grad(u))/2+w*div(u)"
                                + " --exact w=exp(x-y) --exact u=[exp(x*y),cos(x)] --fix w --fix dn(w) --fix u --probe 0,1 --integral m=w --out "
                                + folder.resolve("s.csv"))
                        .at("/series/0");
        assertNumber(2, series, "/fields/w/levels/2/orders/h2", 0.2);
        assertNumber(4, series, "/fields/u/levels/2/orders/l2", 0.2);
        assertNumber(1, series, "/levels/2/probes/0/2", 1e-5);
        assertNumber((Math.E - 1) * (1 - 1 / Math.E), series, "/levels/2/integrals/m", 1e-5);
        assertEquals(
                Math.hypot(
                        series.at("/fields/w/levels/1/errors/l2").doubleValue(),
                        series.at("/fields/u/levels/1/errors/l2").doubleValue()),
                series.at("/levels/1/errors/l2").doubleValue(),
                1e-15);
        assertTrue(
                lines("s.csv").get(4).startsWith("u on ct1,auto,optimal"),
                lines("s.csv").get(4));
    }

    /** In a fourth-order form, the twisting moments push along a held direction that turns. */
    @Test
    void aTwistedPatchIsReproducedUnderAHeldDirectionThatTurns() {
        String line = "solve --mesh square:2 --keep-mesh --field u:2 --probe 1,0.7"
                + " --weak inner(hess(u[1]),hess(v[1]))+inner(hess(u[2]),hess(v[2]))"
                + " --fix u=[x*y,0]@left --fix u=[x*y,0]@bottom --fix u=[x*y,0]@top --fix dot(u,[1,y^2])=y@right";
        assertEquals(0.7, number(line, "/probes/0/0"), 1e-10);
    }

    /** −u″ = 2 with u(0) = 0 and the spring u′(1) + u(1) = 0. */
    @Test
    void termsAndConditionsAddToABuiltInEquation() {
        String line = "solve --mesh square:2 --pde poisson --source 2 --neumann all=0 --probe 1,0.5";
        assertEquals(0.5, number(line + " --fix u=0@left --weak u*v@right", "/probes/0"), 1e-10);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            solve --weak u*v+foo                           | --weak      | column 5
            solve --weak u*v@lft                           | --weak      | left
            solve --weak u*v@                              | --weak      | '@'
            solve --weak u*v@x<t                           | --weak      | time
            solve --energy u^2 --source 3                  | --source    | --weak "-(3)*v"
            solve --weak u*v --dirichlet left=1            | --dirichlet | --fix "u=(1) @ left"
            solve --weak u*v --steps 3                     | --steps     | dt(u)
            solve --weak u*v --fix u=exact                 | --fix       | --exact
            solve --weak u*v --field u:0                   | --field     | whole number
            solve --weak u*v --field u=ct99                | --field     | ct99
            solve --weak u*v --field u --field u           | --field     | twice
            solve --weak u*v --initial w=1                 | --initial   | no field 'w'
            solve --energy a*b --field a --field b --exact 1 | --exact   | FIELD=E
            solve --let 3                                  | --let       | NAME=E
            solve --let a=b --let b=a                      | --let       | itself
            solve --let a=[1,2] --source a                 | --source    | single number
            solve --source u                               | --source    | weak form
            solve --sweep k=1,2                            | --sweep     | no formula uses
            solve --sweep k=1,x --source k                 | --sweep     | number
            solve --sweep k=1 --sweep j=1 --source k*j     | --sweep     | one name
            solve --quantity q=v                           | --quantity  | test function
            solve --quantity u=1                           | --quantity  | twice
            solve --integral grad(u)                       | --integral  | NAME=E
            solve --integral g=grad(u)                     | --integral  | one entry
            solve --history h.csv                          | --history   | --sweep
            solve --show foo                               | --show      | deformed
            solve --show deformed                          | --show      | vector
            solve --convection 1                           | --convection | BX;BY
            solve --capacity steel=1                       | --capacity  | steel
            solve --pde heat --tolerance 2                 | --tolerance | 1e-4
            solve --solver lu                              | --solver    | gmres
            eigen --mass u*v                               | --mass      | --weak
            eigen --near x                                 | --near      | number
            """)
    void badInputNamesItsOptionAndItsRemedy(String line, String option, String remedy) {
        assertFails(2, line + " --mesh square:1", option, remedy);
    }

    @Test
    void newtonShortensAStepThatOvershoots() {
        // Whole steps on an arctangent swing ever wider from any start above 1.4.
        assertEquals(
                0,
                Run.number(
                        "solve --mesh square:4 --weak dot(grad(u),grad(v))+atan(u)*v --initial 3 --keep-mesh",
                        "/integral"),
                1e-12);
    }

    @Test
    void nitschesPenaltyFollowsANonlinearFlux() {
        // Here exp(u) - 1 solves Poisson's equation.
        String line =
                "solve --mesh square:8 --weak exp(u)*dot(grad(u),grad(v))-1000*v --fix u=0 --boundary nitsche --probe .5,.5 --keep-mesh";
        assertEquals(Math.log1p(73.67135), Run.number(line, "/probes/0"), 2e-3);
    }

    @Test
    void aCurvedSupportHoldsExactlyAtItsEnds() {
        String line = "solve --mesh disk:4 --pde biharmonic --supported y>=0 --source 1 --probe 1,0 --keep-mesh";
        assertEquals(0, Run.number(line, "/probes/0"), 1e-12);
    }
}
