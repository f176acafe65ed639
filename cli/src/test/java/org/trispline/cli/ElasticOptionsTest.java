package org.trispline.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.trispline.cli.Run.assertFails;
import static org.trispline.cli.Run.json;
import static org.trispline.cli.Run.number;

import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Elastic bodies and shells from the command line. */
class ElasticOptionsTest {
    private static final String STRIP = " --mesh square:2 --pde shell --thickness 0.01 --young 12e6 --clamped left ";

    /** A cantilever of unit rigidity under a unit load at its tip. Its faces have the stress 6M/t². */
    @Test
    void aShellBendsAsABeam() {
        JsonNode result = json("solve" + STRIP + "--force [0,0,1]@right --probe 0.5,0.5");
        assertEquals(5.0 / 48, result.at("/probes/0/2").doubleValue(), 1e-8);
        assertEquals(3e4, result.at("/quantities/mises/0").doubleValue(), 1e-2);
    }

    @Test
    void aShellBucklesAsEulersColumn() {
        assertEquals(
                Math.PI * Math.PI / 4,
                number("eigen" + STRIP + "--force [-1,0,0]@right --buckling --count 1", "/eigenvalues/0"),
                1e-2);
    }

    /** The pressure acts on the shrunken edges, so (s² − 1)/2 = −p for the stretch s. */
    @Test
    void aPressureFollowsAPlaneBody() {
        JsonNode result = json("solve --mesh square:2 --pde elasticity --large --symmetry left --symmetry bottom"
                + " --pressure 0.095@right --pressure 0.095@top --probe 1,1");
        assertEquals(-0.1, result.at("/probes/0/0").doubleValue(), 1e-8);
        assertEquals(0.095, result.at("/quantities/mises/0").doubleValue(), 1e-8);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            solve --pde shell                                   | --thickness
            solve --pde shell --thickness 1 --plane strain      | always in plane stress
            solve --pde elasticity --source 1                   | --force and --pressure
            solve --pde elasticity --clamped left=1             | To move an edge
            solve --pde elasticity --young x<0.5=2              | the rest of the domain
            solve --pde elasticity --poisson-ratio 0.7          | between -1 and 0.5
            eigen --pde elasticity --buckling                   | nothing loads the body
            """)
    void badInputNamesItsRemedy(String line, String remedy) {
        assertFails(2, line + " --mesh square:2", remedy);
    }
}
