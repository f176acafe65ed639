package org.trispline.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.trispline.cli.Run.assertFails;
import static org.trispline.cli.Run.number;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An input with two likely meanings is refused, and each spelling that the refusal offers gives its own answer. */
class TwoMeaningsTest {
    /** The unit square as two halves, of which the right one starts at %1$s. */
    private static final String HALVES = """
            $MeshFormat
            2.2 0 8
            $EndMeshFormat
            $Nodes
            8
            1 0 0 0
            2 0.5 0 0
            3 0.5 1 0
            4 0 1 0
            5 %1$s 0 0
            6 1 0 0
            7 1 1 0
            8 %1$s 1 0
            $EndNodes
            $Elements
            4
            1 2 0 1 2 3
            2 2 0 1 3 4
            3 2 0 5 6 7
            4 2 0 5 7 8
            $EndElements
            """;

    /** u = x in a whole square, and 0 or 1 in each half of one that is cut. */
    private static final String ACROSS = " --dirichlet x==0=0 --dirichlet x==1=1 --probe 0.25,0.5";

    private static final String RING = " --map (1+x)*cos(2*pi*y);(1+x)*sin(2*pi*y)";

    @TempDir
    Path folder;

    private String file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text).toString();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --pde biharmonic --rigidity h^3                            | --let h=VALUE
            --pde biharmonic --quantity s=6*mxx/h^2                    | --let h=VALUE
            --let a=2*h --robin right=a;0                              | --let h=h
            --energy h^3*dot(grad(u),grad(u))-u --fix u=0              | --let h=VALUE
            --weak dot(grad(u),grad(v)) --weak h*(u-20)*v@right        | --let h=VALUE
            --weak u*v --weak -h*v                                     | --let h=VALUE
            --source 1+t                                               | steady
            --pde heat --dirichlet left=T                              | --let T=VALUE
            --dirichlet y==0                                           | "y==0=0"
            --neumann (hypot(x,y)>1)                                   | "all=(hypot(x,y)>1)"
            --let floor=y==0 --dirichlet floor                         | "y==0=0"
            --let top=5 --dirichlet top                                | "all=top"
            --neumann right=2 --robin x==1=1;0                         | --robin "right=1;2"
            --robin right=1;0 --neumann x==1&&y<0.5=2                  | some of its edges
            --neumann right=1 --neumann right=2                        | --neumann "right=(1)+(2)"
            --dirichlet right=1 --neumann right=2                      | no effect
            --pde biharmonic --supported left --guided left            | no effect
            --let source=1                                             | write --source
            --size 0.1                                                 | --refine
            """)
    void optionsAreRefused(String options, String remedy) {
        assertFails(2, "solve --mesh square:2 " + options, remedy);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --let h=3 --reaction 1 --neumann 0 --source h                                     | 3
            --let h=h --reaction 1 --neumann 0 --source 2*h^2                                 | 1
            --weak u*v-v --weak h^2*dot(grad(u),grad(v)) --weak 10/h*(u-1)*v@left             | 1
            --let source=2 --reaction 1 --neumann 0 --source source                           | 2
            --dirichlet all=x<2                                                               | 1
            --dirichlet 2*(x<2)                                                               | 2
            --robin right=1;2                                                                 | 2
            --robin right=1;2 --neumann x==1&&y<0.5=0 --robin x==1&&y<0.5=2;4                 | 2
            --dirichlet right=1 --dirichlet right=2                                           | 2
            """)
    void clearSpellingsAreSolved(String options, double integral) {
        assertEquals(integral, number("solve --mesh square:2 " + options, "/integral"), 1e-9);
    }

    @Test
    void keysThatFellUnderATableAreRefused() throws IOException {
        for (String table :
                new String[] {"[let]\na=1\nsource=1", "[integral]\nm='u'\nrefine=2", "[field]\nelement='ct2'"}) {
            assertFails(2, "solve " + file("a.toml", "mesh='square:2'\n" + table), "above the first [table]");
        }
        String used =
                file("b.toml", "mesh='square:2'\ndirichlet='size*E'\n[let]\nsize=2\nE=1\n[integral]\nreaction='u'");
        assertEquals(2, number("solve " + used, "/integrals/reaction"), 1e-9);
        assertEquals(8, number("mesh " + used, "/triangles"));
        assertFails(2, "solve " + used + " --let e=3", "--let E=3");
    }

    @ParameterizedTest
    @CsvSource({"0.5", "0.500001"})
    void aCutOrAGapIsJoinedOrKeptOnRequest(String start) throws IOException {
        String outline = "MULTIPOLYGON(((0 0,.5 0,.5 1,0 1,0 0)),((.500001 0,1 0,1 1,.500001 1,.500001 0)))";
        for (String mesh :
                new String[] {file("a.msh", HALVES.formatted(start)), file("a.wkt", outline) + " --size 1"}) {
            assertFails(2, "solve --mesh " + mesh + ACROSS, "--join-gaps", "--as-is");
            assertEquals(2, number("mesh --mesh " + mesh, "/pieces"));
            assertEquals(0.25, number("solve --join-gaps --mesh " + mesh + ACROSS, "/probes/0"), 1e-9);
            assertEquals(0, number("solve --as-is --mesh " + mesh + ACROSS, "/probes/0"), 1e-9);
        }
    }

    @Test
    void aThinLayerIsNoGap() {
        String layers = "a:rectangle(0,0,.5,.01);b:rectangle(.5,0,.50001,.01);c:rectangle(.50001,0,1,.01)";
        assertEquals(
                0, Run.json("mesh --size 1 --outline " + layers).get("warnings").size());
    }

    @ParameterizedTest
    @CsvSource({"msh", "vtu"})
    void aWrittenFileRemembersTheChoice(String format) throws IOException {
        String cut = file("cut.msh", HALVES.formatted("0.5"));
        Path copy = folder.resolve("copy." + format);
        Run.json("mesh --mesh " + cut + " --out " + copy);
        assertFails(2, "solve --mesh " + copy + ACROSS, "--join-gaps");
        Run.json("mesh --as-is --mesh " + cut + " --out " + copy);
        assertEquals(0, number("solve --mesh " + copy + ACROSS, "/probes/0"), 1e-9);
    }

    @Test
    void linkedSidesAreJoinedOrGivenACondition() throws IOException {
        String links = "$Periodic\n1\n1 2 4\nAffine 1 0 0 1 0 1 0 0 0 0 1 0 0 0 0 1\n2\n6 1\n7 4\n$EndPeriodic\n";
        String solve = "solve --join-gaps --mesh " + file("a.msh", HALVES.formatted("0.5") + links) + " --source 1";
        String floor = " --dirichlet y==0=0 --dirichlet y==1=0";
        assertFails(2, solve + floor, "--periodic link1a=link1b", "--as-is");
        assertEquals(1.0 / 12, number(solve + floor + " --periodic link1a=link1b", "/integral"), 1e-9);
        assertEquals(1.0 / 12, number(solve + floor + " --as-is", "/integral"), 1e-9);
        assertEquals(1.0 / 3, number(solve + " --dirichlet link1a=0", "/integral"), 1e-9);
    }

    @Test
    void aMapThatClosesIsJoinedOrSlitOnRequest() {
        String eigen = "eigen --mesh square:8 --neumann all --count 2" + RING;
        Path saved = folder.resolve("ring.spline");
        assertFails(2, eigen, "--periodic bottom=top", "--as-is");
        assertFails(2, eigen.replace("2*pi", "6.283"), "--periodic bottom=top");
        // The lowest roots of the cross products of Bessel derivatives, of the orders 1 and 1/2.
        assertEquals(0.4588, number(eigen + " --periodic bottom=top --out " + saved, "/eigenvalues/1"), 2e-3);
        assertEquals(0.1153, number(eigen + " --as-is", "/eigenvalues/1"), 1e-3);
        assertEquals(0.1153, number(eigen + " --neumann top=0", "/eigenvalues/1"), 1e-3);
        assertEquals(3 * Math.PI, number("mesh --mesh square:8" + RING, "/area"), 0.05);

        String again = "solve --dirichlet 1 --mesh " + saved;
        assertFails(2, again, "--map again", "--as-is");
        assertEquals(3 * Math.PI, number(again + RING, "/integral"), 0.05);
        assertEquals(1, number(again + " --as-is", "/integral"), 1e-9);
    }

    @Test
    void aLineThatContinuesASideIsBounded() {
        String length = "solve --mesh lshape:2 --dirichlet 1 --integral length=x@y==0";
        assertFails(2, length, "'&& x>0' for the side", "'&& x<0' for the line");
        assertEquals(0.5, number(length + "&&x>0", "/integrals/length"), 1e-12);
        assertEquals(-0.5, number(length + "&&x<0", "/integrals/length"), 1e-12);
    }
}
