package org.trispline.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trispline.cli.Run.assertFails;
import static org.trispline.cli.Run.json;
import static org.trispline.cli.Run.number;

import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.api.Test;

/** A condition means the set that it describes, whatever the first mesh is. */
class ConditionsTest {
    @Test
    void aStrictBoundKeepsTheEdgeAtMotzsSingularity() {
        JsonNode result = json("solve --mesh src/test/resources/faults/motz.wkt --size 0.5 --dirichlet y==0&&x<0=0"
                + " --dirichlet x==1=500 --probe 0,0.1 --adapt --max-unknowns 1500");
        assertEquals(87.7023, result.at("/probes/0").asDouble(), 0.02);
        assertEquals(0, result.get("warnings").size());
    }

    @Test
    void aFluxEntersOverTheWholeStretch() {
        assertEquals(
                0.4, number("solve --mesh square:8 --reaction 1 --neumann y==0&&x>0.3&&x<0.7=1", "/integral"), 1e-12);
    }

    @Test
    void aRoundSourceOnAKeptMeshWarnsOfTheAreaThatItGains() {
        String warning =
                json("solve --mesh square:8 --neumann 0 --reaction 1 --source hypot(x-.5,y-.5)<0.1=1 --keep-mesh")
                        .at("/warnings/0")
                        .asText();
        assertTrue(warning.contains("it has 0.0469 where its condition describes 0.0314"), warning);
    }

    @Test
    void refinementTendsToTheStatedLayers() {
        String layers = " --mesh square:4 --diffusion x<0.3=10 --dirichlet left=0 --dirichlet right=1 --probe 0.5,0.5";
        // The third mesh puts the border at 5/16. Frozen on the first, it would stay at 1/4 and give 0.35484.
        JsonNode study = json("study --levels 3" + layers);
        assertEquals(
                (1 / 32.0 + 3 / 16.0) / (1 / 32.0 + 11 / 16.0),
                study.at("/series/0/levels/2/probes/0").asDouble(),
                1e-9);
    }

    @Test
    void anInnerLineSupportsAPlate() {
        // By symmetry, each half is clamped along the line.
        String plate = "solve --pde biharmonic --source 1 --probe 0.25,0.5 --mesh square:8 --supported x==0||x==1";
        double clamped = number(plate + " --clamped x==0.5", "/probes/0");
        assertEquals(1.0 / 192 / 16, clamped, 1e-6);
        assertEquals(clamped, number(plate + "||x==0.5", "/probes/0"), 1e-6);
    }

    @Test
    void aFluxNeverTakesAnInnerLine() {
        JsonNode result = json("solve --mesh lshape:8 --reaction 1 --neumann y==0=1");
        assertEquals(1, result.get("integral").asDouble(), 1e-12);
        assertEquals(0, result.get("warnings").size());
    }

    @Test
    void aTagEndsOnTheArcAndNotOnItsChord() {
        String ring = "solve --outline polygon(1,0,.6,.8,-.6,.8,-1,0,-.6,-.8,.6,-.8) --size 0.7"
                + " --tag rim=x<=2 --circle rim --reaction 1";
        assertEquals(2 * Math.PI / 3, number(ring + " --tag lid=y>0.5 --neumann lid=1", "/integral"), 1e-6);
    }

    @Test
    void outlinesAndPeriodicSidesAreRead() {
        String cell = "mesh --outline rectangle(0,0,1,1) --outline circle(.3,.5,.2) --size 0.3";
        assertEquals(
                1 - 0.04 * Math.PI,
                number(cell + " --tag a=x==0 --periodic a=x==1 --periodic top=bottom", "/area"),
                1e-14);
        assertFails(2, cell + " --periodic left", "TAG=TAG");
        assertFails(2, cell + " --mesh square:2", "--outline");
        assertFails(2, "mesh --mesh lshape:2 --periodic left=right", "spans 2");
    }
}
