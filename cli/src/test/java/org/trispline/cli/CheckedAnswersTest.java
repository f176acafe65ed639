package org.trispline.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trispline.cli.Run.assertFails;
import static org.trispline.cli.Run.json;
import static org.trispline.cli.Run.number;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Commands whose given mesh is far off, with no option that asks for accuracy. */
class CheckedAnswersTest {
    private static final String CORNER = "solve --mesh lshape:2 --source 1 --probe=-0.5,0.5";
    private static final String STOKES = "inner(grad(u),grad(test(u)))-p*div(test(u))-test(p)*div(u)";

    private static void assertWithinOnePercent(double expected, String key, String line) {
        assertEquals(expected, number(line, key), 0.01 * Math.abs(expected));
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            Morley's skew plate | 4.078e-4 | /probes/0 | solve --outline polygon(0,0,1,0,1+cos(pi/6),0.5,cos(pi/6),0.5) --pde biharmonic --supported all --source 1 --probe 0.5+cos(pi/6)/2,0.25
            narrow ring | 1.62764e-8 | /probes/0 | solve --outline circle(0,0,1);circle(0,0,.95) --pde biharmonic --source 1 --probe .975,0
            long strip | -0.083333 | /quantities/myy/0 | solve --outline rectangle(0,0,30,1) --pde biharmonic --source 1 --probe 15,0
            load on a foundation | 0.125 | /probes/0 | solve --outline rectangle(-10,-10,10,10) --pde biharmonic --reaction 1 --free all --point-load 0,0,1 --probe 0,0
            shear locking | 0.0012653 | /probes/0/0 | solve --mesh square:4 --field w --field r:2 --let k=sym(grad(r)) --let g=grad(w)-r --fix w=0 --fix r=[0,0] --probe 0.5,0.5 --energy (0.7*inner(k,k)+0.3*tr(k)^2)/2+3.5e6*dot(g,g)/2-w
            crack | 1.8553 | /probes/0/1 | solve --mesh square:4 --field u:2 --energy inner(sym(grad(u)),sym(grad(u)))+div(u)^2/2 --energy -u[2]@top --fix u[2]=0@y==0&&x>=.5 --fix u[1]=0@(1,0) --probe 0,0
            volumetric locking | 1.66667 | /quantities/hoop/0 | solve --mesh annulus:2 --field u:2 --let mu=1/2.9998 --let lam=4999*mu --fix u[2]=0@bottom --fix u[1]=0@left --energy mu*inner(sym(grad(u)),sym(grad(u)))+lam/2*div(u)^2 --energy dot(u,n)@inner --probe 1,0 --quantity hoop=2*mu*dy(u[2])+lam*div(u)
            outflow layer | 0.9 | /probes/0 | solve --mesh square:4 --weak 3e-3*dot(grad(u),grad(v))+dx(u)*v-v --fix u=0@left --fix u=0@right --probe .9,.5
            built-in outflow layer | 0.9 | /probes/0 | solve --mesh square:4 --diffusion 3e-3 --convection 1;0 --source 1 --dirichlet left=0 --dirichlet right=0 --probe .9,.5
            L-shaped membrane | 9.639724 | /eigenvalues/0 | eigen --mesh lshape:2 --count 1
            reaction layer | 1e-3 | /fluxes/left | solve --mesh square:4 --reaction 1e6 --source 1 --dirichlet left=0
            shear force at an edge | 0.3376 | /quantities/qx/0 | solve --mesh square:4 --pde biharmonic --supported all --poisson-ratio .3 --source 1 --probe 0,.5
            no divergence form | 0.131053 | /probes/0 | solve --mesh lshape:2 --weak -lap(u)*v-v --fix u=0 --probe=-0.5,0.5
            wave near resonance | -0.0124712 | /probes/0 | solve --mesh square:2 --reaction -(41*pi^2+0.001) --source 1+1e-5*cos(4*pi*x)*cos(5*pi*y) --neumann all --probe 0,0
            obstacle | 0.40569 | /probes/0 | solve --mesh square:4 --energy dot(grad(u),grad(u))/2-8*u+1e6*max(u-.5,0)^2/2 --fix u=0@left --fix u=0@right --probe .2,.5
            14 half waves | 3989.89 | /eigenvalues/0 | eigen --mesh square:4 --pde biharmonic --supported all --in-plane 1;0;-100 --count 1
            rubber that is unstable in its corner | -0.1089 | /integral/1 | solve --mesh square:8 --field u:2 --fix u=[0,0]@left --let F=I+grad(u) --energy (inner(F,F)-2)/2-log(det(F))+2*log(det(F))^2+0.2*u[2]
            """)
    void aMeshThatCannotFollowTheSolutionIsMended(String name, double expected, String key, String line) {
        assertWithinOnePercent(expected, key, line);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            thin barrier | 0.20016 | /fluxes/left | solve --mesh square:4 --diffusion if(abs(x-.47)<.002,1e-3,1) --dirichlet left=0 --dirichlet right=1
            jump inside triangles | 3.25733 | /fluxes/left | solve --mesh square:4 --diffusion if(x<0.3,1,100) --dirichlet left=0 --dirichlet right=1
            round source | 0.0314159 | /integral | solve --mesh square:4 --reaction 1 --neumann 0 --source hypot(x-.5,y-.5)<0.1=1
            narrow peak | 2 | /integral | solve --mesh square:2 --reaction 1 --neumann all --source 1+exp(-((x-.47)^2+(y-.52)^2)/1e-8)/(pi*1e-8)
            narrow well | 0.1 | /eigenvalues/0 | eigen --mesh square:4 --diffusion 1e-4 --reaction min(100*((x-.3)^2+(y-.3)^2),1e4*((x-.77)^2+(y-.71)^2)-1.9) --count 1
            short stretch of boundary | 1.5 | /integral | solve --mesh square:4 --dirichlet bottom=(abs(x-.47)<0.003)/0.003 --dirichlet top=1
            peak in an integrand | 0.10849 | /integrals/s | solve --mesh square:2 --source 1 --integral s=u*(1+exp(-((x-.47)^2+(y-.52)^2)/1e-6)/(pi*1e-6))
            area above a level | 1.2566e-3 | /integrals/a | solve --mesh disk:2 --source 1 --integral a=u>0.2499
            length above a level | 0.03 | /integrals/a | solve --mesh square:4 --dirichlet left=0 --dirichlet right=1 --integral a=u>0.97@top
            peak that moves with the solution | 0.0177245 | /integrals/a | solve --outline rectangle(0,0,1,0.1) --size 0.2 --dirichlet left=0 --dirichlet right=1 --integral a=10*exp(-((u-.4)/.01)^2)
            small patch of load | 1.98944e-2 | /probes/0 | solve --mesh disk:2 --pde biharmonic --source hypot(x,y)<.001=1/(pi*1e-6) --probe 0,0
            """)
    void dataThatTheNodesMissAreFound(String name, double expected, String key, String line) {
        assertWithinOnePercent(expected, key, line);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            0/0 on an axis | 0.01 | /quantities/hoop/0 | solve --mesh square:2 --field u:2 --let s=sym(grad(u)) --let hoop=u[1]/x --energy x*(inner(s,s)+hoop^2+(tr(s)+hoop)^2/2) --fix u[1]=0@left --fix u[1]=0.01@right --fix u[2]=0@bottom --quantity hoop --probe 0,0.5
            a little bending | 0.467325 | /probes/0 | solve --mesh disk:4 --element ps1 --let w=(1-x^2-y^2)*exp(x) --fix u=0 --probe 0.9,0 --weak dot(grad(u),grad(v))+lap(w)*v+1e-8*lap(u)*lap(v)
            least squares | 1 | /probes/0 | solve --mesh disk:4 --let eps=0.01 --let w=(1-x^2-y^2)*exp(x) --let f=dx(w)-eps*lap(w) --probe 0,0 --fix u=0 --weak eps*dot(grad(u),grad(v))+(dx(u)-f)*v+h/6*(dx(u)-eps*lap(u)-f)*(dx(v)-eps*lap(v))
            no divergence form on a curve | 0.25 | /probes/0 | solve --mesh disk:2 --weak -lap(u)*v-v --fix u=0 --probe 0,0
            floating pressure | 52.3447 | /eigenvalues/0 | eigen --mesh square:3 --field u:2=ct2:c0 --field p=ct1:c0 --weak inner(grad(u),grad(test(u)))-p*div(test(u))-test(p)*div(u) --mass dot(u,test(u)) --fix u=[0,0] --count 1
            multiplier without mass | 52.3447 | /eigenvalues/0 | eigen --mesh square:4 --field u:2=ct2 --field p=ct1 --weak inner(grad(u),grad(test(u)))-p*div(test(u))-test(p)*div(u) --fix u=[0,0] --count 1
            floating vector | 5.454545 | /integrals/c11 | solve --mesh square:4 --periodic left=right --periodic bottom=top --field u:2 --let m=if(x<0.5,1,10) --let g=sym(grad(u))+[[1,0],[0,0]] --let s=m*(2*g+tr(g)*I) --weak inner(s,grad(v)) --integral c11=s[1][1]
            free body | 0.001 | /quantities/stretch/0 | solve --mesh square:2 --field u:2 --let g=sym(grad(u))-0.001*I --energy inner(g,g)+tr(g)^2/2 --quantity stretch=dx(u[1]) --probe 0.5,0.5
            """)
    void unusualFormsAreSolvedAndChecked(String name, double expected, String key, String line) {
        assertWithinOnePercent(expected, key, line);
    }

    @Test
    void anUnstablePairIsNotTakenAtItsWord() {
        // The pressure is odd about x = 1/2.
        String line = "solve --mesh square:4 --field u:2 --field p --weak " + STOKES
                + " --fix u=[0,0] --fix u=[16*x^2*(1-x)^2,0]@top --probe .5,.5";
        assertTrue(Math.abs(number(line + " --keep-mesh", "/probes/0/2")) > 0.02);
        assertEquals(0, number(line, "/probes/0/2"), 0.002);
    }

    @Test
    void aStatedSourceIsKeptBesideAKnownSolution() {
        JsonNode study = json(
                "study --mesh square:2 --levels 3 --weak dot(grad(u),grad(v))-7*v --fix u=0 --exact sin(pi*x)*sin(pi*y)");
        assertEquals("stalled", study.at("/series/0/verdict").asText());
    }

    @Test
    void aNumberWithoutALimitIsNotPrintedAsOne() {
        String line = "solve --mesh square:4 --point-load .5,.5,1 --probe .5,.5 --probe .25,.5";
        JsonNode result = json(line);
        assertTrue(result.at("/probes/0").isNull());
        // By the Green's function's sine series.
        assertEquals(0.12164, result.at("/probes/1").asDouble(), 1.2e-3);
        assertTrue(Run.of(line).out().contains("does not converge"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /probes/0 | solve --mesh square:8 --dirichlet 293 --point-load .43,.51,.5 --probe .43,.51
            /fluxes/top | solve --mesh square:8 --source 1000 --dirichlet left=293 --dirichlet top=294
            /quantities/g/0 | solve --mesh lshape:4 --dirichlet x --source .001 --quantity g=dx(u) --probe 0,0
            /quantities/qx/0 | solve --mesh square:4 --element ps1 --pde biharmonic --source 1 --probe .3,.4 --keep-mesh
            """)
    void neitherAnOffsetNorALowDegreeHidesThat(String key, String line) {
        assertTrue(json(line).at(key).isNull());
    }

    @Test
    void aSolutionThatIsRegularAfterAllKeepsItsNumbers() {
        assertEquals(
                1,
                number("solve --mesh lshape:2 --dirichlet x --quantity g=dx(u) --probe 0,0", "/quantities/g/0"),
                1e-9);
        assertEquals(
                0,
                number("solve --mesh square:4 --diffusion if(x<.5,1e-3,400) --dirichlet 293", "/fluxes/right"),
                1e-6);
    }

    @Test
    void aStiffRoundCoreDoesNotLockThePlateAroundIt() {
        String plate =
                "solve --outline circle(0,0,1);core:circle(0,0,.5) --pde biharmonic --clamped outer --rigidity 1 --rigidity core=1000";
        // The closed form joins two axisymmetric slopes.
        assertEquals(3.847822e-3, number(plate + " --source 1 --probe 0,0", "/probes/0"), 4e-6);
    }

    @Test
    void anEstimateCoversRoundOff() {
        JsonNode disc = json(
                "solve --mesh disk:2 --pde biharmonic --supported all --poisson-ratio .3 --source 1 --probe 0,0 --tolerance 1e-6");
        assertEquals(
                5.3 / (64 * 1.3),
                disc.at("/probes/0").asDouble(),
                disc.at("/estimates/probes/0").asDouble());
    }

    @Test
    void aConstantIsNotTakenForTheAdjointUnderAReaction() {
        JsonNode layer = json("solve --mesh square:4 --reaction 400 --source 1 --dirichlet left=0");
        assertEquals(
                0.05,
                layer.at("/fluxes/left").asDouble(),
                layer.at("/estimates/fluxes/left").asDouble());
        assertTrue(layer.at("/estimates/fluxes/left").asDouble() < 1e-5);
    }

    @Test
    void questionsWithoutAnAnswerAreRefused() {
        assertFails(
                2, "solve --mesh square:4 --weak dot(grad(u),grad(v))-v --fix u=0@(0.5,0.5)", "a point can carry none");
        assertFails(
                2,
                "eigen --mesh square:4 --weak dot(grad(u),grad(v)) --fix u --mass u*v --mass 0.01*u*v@(0.5,0.5)",
                "no size");
        assertFails(3, "solve --mesh square:4 --neumann all=0 --neumann left=1 --source 1", "no solution");
        assertFails(
                2,
                "eigen --mesh lshape:2 --field u:2 --weak curl(u)*curl(v)+div(u)*div(v) --fix cross(u,n)=0 --count 1",
                "corner");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "solve --mesh square:16 --reaction 1e-12 --neumann all --source 1 --probe .5,.5",
                "solve --mesh square:4 --reaction -2*pi^2 --source 1 --probe .5,.5",
                "solve --mesh square:4 --diffusion if(x<.5,1e-12,6e7) --dirichlet left=0 --dirichlet right=230",
                "solve --mesh square:4 --reaction 1e8 --source 1 --dirichlet left=0 --max-unknowns 2000"
            })
    void whatCannotBeReachedIsPrintedAndFails(String line) throws IOException {
        Run run = Run.of(line + " --json");
        assertEquals(3, run.status(), run.err());
        assertTrue(run.err().contains("was not reached"), run.err());
        assertEquals(
                "false",
                new ObjectMapper().readTree(run.out()).at("/tolerance/met").asText());
    }

    @ParameterizedTest
    @ValueSource(strings = {"square:8", "square:16", "square:40"})
    void aMeshThatSufficesKeepsItsResult(String mesh) {
        String line = "solve --source 1 --probe 0.3,0.5 --mesh " + mesh;
        JsonNode checked = json(line);
        JsonNode kept = json(line + " --keep-mesh");
        for (String key : new String[] {"probes", "integral", "fluxes", "unknowns"}) {
            assertEquals(kept.get(key), checked.get(key), key);
        }
        assertFalse(Run.of(line).out().contains("note"));
    }

    @Test
    void aChangeIsToldInOneLineAndANamedElementStays() {
        assertEquals(
                1,
                Run.of(CORNER)
                        .out()
                        .lines()
                        .filter(line -> line.contains("the order was raised"))
                        .count());
        JsonNode named = json(CORNER + " --element ct1 --continuity c1");
        assertEquals(
                "ct1 c1",
                named.get("element").asText() + " " + named.get("gluing").asText());
        assertEquals(
                24 + named.get("addedTriangles").asInt(), named.get("triangles").asInt());
        assertEquals(
                0.131053,
                named.at("/probes/0").asDouble(),
                named.at("/estimates/probes/0").asDouble());
        assertEquals(
                0.87439,
                named.at("/fluxes/notch").asDouble(),
                named.at("/estimates/fluxes/notch").asDouble());
    }

    @Test
    void thoseWhoStudyTheMethodKeepTheirMeshAndAreWarned(@TempDir Path folder) {
        for (String option : new String[] {"--keep-mesh", "--rule composite", "--out " + folder.resolve("u.mtx")}) {
            JsonNode result = json(CORNER + " " + option);
            assertEquals(24, result.get("triangles").asInt(), option);
            assertEquals("ct1", result.get("element").asText(), option);
            assertTrue(result.at("/warnings/0").asText().contains("may be off by over 1%"), option);
        }
        assertEquals(24, number("solve --mesh lshape:2 --exact sin(9*x)", "/triangles"));
    }

    @Test
    void aSweepShowsOnlyTheDigitsThatHold() {
        String table = Run.of("solve --mesh lshape:2 --source f --probe=-0.5,0.5 --sweep f=1,2")
                .out();
        assertEquals(
                2,
                table.lines()
                        .filter(line -> line.matches(" *[12] +0\\.\\d{2,5} ± .*"))
                        .count(),
                table);
    }

    @Test
    void theRoundOffOfASavedSolutionOnItsFixedEdgesIsNoFeature(@TempDir Path folder) {
        Path fine = folder.resolve("fine.spline");
        json("solve --mesh square:16 --element ct2 --source 1 --out " + fine);
        JsonNode compared = json("solve --mesh square:4 --source 1 --data fine=" + fine + " --exact fine");
        assertFalse(compared.get("warnings").toString().contains("unseen"));
    }

    @Test
    void twoRulesForOneMeshAreRefused() {
        assertFails(2, CORNER + " --adapt --tolerance 1e-3", "--adapt", "--tolerance");
        assertFails(2, CORNER + " --adapt --keep-mesh", "--adapt", "--keep-mesh");
    }
}
