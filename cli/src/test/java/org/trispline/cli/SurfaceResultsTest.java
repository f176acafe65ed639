package org.trispline.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trispline.cli.Run.assertFails;
import static org.trispline.cli.Run.json;
import static org.trispline.cli.Run.number;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Saved solutions on a surface, and --view. */
class SurfaceResultsTest {
    private static final String WALL = " --surface 5+x;2*x;3*y";

    @TempDir
    Path folder;

    /** The saved z is 3y, so half of the wall's lower third has w below 1 and the mesh's x below a half. */
    @Test
    void aSavedSolutionServesAsMeshRegionAndSize() {
        Path file = folder.resolve("z.spline");
        json("solve --mesh square:6 --keep-mesh --dirichlet all=z --out " + file + WALL);
        String data = " --data w=" + file;
        assertEquals(12, number("mesh --region low=(w<1)*(x<0.5)>0 --mesh " + file + data, "/regions/low"));
        String outline = "mesh --outline line(0,0,1,0,1,1,0,1,0,0)" + WALL + data;
        assertEquals(
                number(outline + " --size 0.3+z/7", "/triangles"),
                number(outline + " --size 0.3+(w+z)/14", "/triangles"),
                4);
        assertFails(2, "solve --mesh square:2 --pde heat --time 1 --initial w" + data, "z.spline", "surface");
    }

    @Test
    void aViewPutsEvenAPlaneMeshIntoSpace() throws IOException {
        Path file = folder.resolve("m.svg");
        json("mesh --mesh square:1 --view -30,2 --out " + file);
        assertTrue(Files.readString(file).contains(">z</text>"));
        assertFails(2, "solve --mesh square:1 --view 0,100 --out " + file, "--view", "elevation");
    }
}
