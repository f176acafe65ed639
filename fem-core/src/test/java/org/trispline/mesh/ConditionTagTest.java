package org.trispline.mesh;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trispline.mesh.TestMeshes.assertRefused;
import static org.trispline.mesh.TestMeshes.disc;
import static org.trispline.mesh.TestMeshes.length;
import static org.trispline.mesh.TestMeshes.square;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.trispline.Point;
import org.trispline.formula.Formula;
import org.trispline.mesh.internal.group.EdgeProbes;

class ConditionTagTest {
    private static Mesh tagged(Mesh mesh, String condition) {
        return mesh.withTag("it", Formula.parse(condition));
    }

    /** The angle that the tag's arcs of the unit circle span. */
    private static double arcLength(Mesh mesh) {
        return Arrays.stream(mesh.edges("it"))
                .mapToDouble(e -> 2 * Math.asin(EdgeProbes.chord(mesh, e) / 2))
                .sum();
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            y==0 && x>0.3 && x<0.7             ; 0.4
            y==0 && x>=0.3 && x<=0.7           ; 0.4
            y==0 && x>0.3 && x<0.301           ; 0.001
            y==0 && abs(x-0.3)<1e-3            ; 0.002
            y==0 && abs(x-0.3)>1e-3            ; 0.998
            y==0 && x<0.25001                  ; 0.25001
            y==1 && sin(40*pi*x)>0.5           ; 1/3
            y==1 && mod(x,0.2)<0.05            ; 0.25
            y==0 && sqrt(x-0.3)<0.5            ; 0.25
            hypot(x-1,y-1)<0.3                 ; 0.6
            (x-0.4)^2+y^2<1e-4                 ; 0.02
            x<0.3                              ; 1.6
            x==0.5 && y<0.6                    ; 0.6
            x==0.5 && y>0.3 && y<0.4           ; 0.1
            abs(x-0.5)<1e-9 && y>0.1 && y<0.9  ; 0.8
            """)
    void aTagHasTheLengthOfItsSetAndLeavesNoSliver(String condition, String expected) {
        Formula formula = Formula.parse(condition);
        Mesh byText = tagged(square(4), condition);
        Mesh byCode = square(4).withTag("it", p -> formula.at(p.x(), p.y()) == 1);
        for (Mesh mesh : List.of(byText, byCode, byText.refine())) {
            assertEquals(Formula.parse(expected).at(0, 0), length(mesh, "it"), 1e-12);
            assertEquals(1, length(mesh, "bottom"), 1e-14);
            assertEquals(1, mesh.area(), 1e-14);
            assertTrue(mesh.minAngle() > 8, () -> "angle " + mesh.minAngle());
            assertEquals(List.of(), mesh.warnings());
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            y==0 && x<0.5           ; 0.5
            y==0 && x<=0.5          ; 0.5
            y==0 && x<0.5+1e-10     ; 0.5
            x<0.5                   ; 2
            x<1                     ; 3
            x>0                     ; 3
            x!=1                    ; 3
            x<=1                    ; 4
            x<=0                    ; 1
            x<0                     ; 1
            x<0 || y>1              ; 2
            x<1e-6                  ; 1
            abs(x-1)<1e-6           ; 1
            x==0 || x==0.5 || x==1  ; 3
            x*(x-0.5)==0            ; 2
            x>=0.5 && x<=0.5        ; 1
            x==y                    ; sqrt(2)
            """)
    void aConditionThatFollowsTheMeshChangesNothing(String condition, String expected) {
        Formula formula = Formula.parse(condition);
        Mesh byText = tagged(square(4), condition);
        assertEquals(Formula.parse(expected).at(0, 0), length(byText, "it"), 1e-14);
        assertEquals(32, byText.triangleCount());
        assertEquals(List.of(), byText.warnings());
        assertArrayEquals(
                byText.edges("it"),
                square(4).withTag("it", p -> formula.at(p.x(), p.y()) == 1).edges("it"));
    }

    @Test
    void aFormulaFindsWhatNoSampleWould() {
        assertEquals(1 + 2e-7, length(tagged(square(1), "x==0 || exp(-((x-0.37)^2+y^2)/1e-14)>1/e"), "it"), 1e-14);
    }

    @Test
    void roundOffDoesNotDecideOnSlantedSidesAtAnyScale() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 20; trial++) {
            double scale = Math.pow(10, random.nextInt(-5, 7));
            double shift = scale * random.nextDouble(-50, 50);
            double end = random.nextDouble(0.01, 0.99);
            Mesh mesh = square(3).moved(p -> new Point(shift + scale * (p.x() + 0.3 * p.y()), scale * p.y()));
            String side = "x-0.3*y" + List.of("<=", "==", "<").get(trial % 3) + shift;
            assertEquals(
                    end * Math.hypot(1, 0.3), length(tagged(mesh, side + "&& y<" + end * scale), "it") / scale, 1e-9);
        }
    }

    @Test
    void aJavaConditionThatRoundOffDecidesIsRefused() {
        Mesh mesh = square(3).moved(p -> new Point(p.x() + 0.3 * p.y(), p.y()));
        assertRefused(() -> mesh.withTag("it", p -> p.x() == 0.3 * p.y()), "Round-off decides");
        assertArrayEquals(
                mesh.edges("left"),
                mesh.withTag("it", p -> Math.abs(p.x() - 0.3 * p.y()) < 1e-12).edges("it"));
    }

    @Test
    void arcsAreSplitOnTheCircle() {
        Mesh mesh = tagged(disc(), "x>0.5");
        assertEquals(2 * Math.PI / 3, arcLength(mesh), 1e-13);
        assertEquals(Math.PI, mesh.area(), 1e-14);
        assertEquals(2 * Math.acos(0.999), arcLength(tagged(disc(), "y<-0.999")), 1e-12);
        assertEquals(Math.PI, arcLength(tagged(disc().refine(), "x^2+y^2==1 && y>0")), 1e-13);
        assertEquals(0.2, arcLength(tagged(disc(), "atan2(y,x)>=2.1 && atan2(y,x)<=2.3")), 1e-13);
        assertEquals(5, tagged(disc(), "y>-1 && x<1").triangleCount());
        assertRefused(() -> tagged(disc(), "y==-1"), "No boundary edge");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            x==0.3                     ; 1
            x==0.2500001               ; 1
            x==0 || x==0.2500000001    ; 2
            x==0 || x==0.4 && y<0.55   ; 1.55
            x==0.3 || y==0.6           ; 2
            x+y==1                     ; sqrt(2)
            y==0.37*x+0.2              ; hypot(1,0.37)
            abs(x-0.5)==0.1            ; 2
            """)
    void aStraightLineIsCutIntoTheMesh(String condition, String expected) {
        Mesh mesh = tagged(square(4).withRegion("low", Formula.parse("y<0.5")), condition);
        assertEquals(Formula.parse(expected).at(0, 0), length(mesh, "it"), 1e-12);
        assertEquals(4, length(mesh, "all"), 1e-14);
        assertEquals(1, length(mesh, "bottom"), 1e-14);
        assertEquals(List.of(), mesh.warnings());
        assertTrue(mesh.minAngle() > 5, () -> "angle " + mesh.minAngle());
    }

    @Test
    void randomLinesAreCutInBetweenJoinedSides() {
        SplittableRandom random = new SplittableRandom(2);
        for (int trial = 0; trial < 20; trial++) {
            double left = random.nextDouble(0.02, 0.98);
            double slope = random.nextDouble(0.02, 0.98) - left;
            double end = random.nextDouble(0.3, 1);
            Mesh mesh = tagged(square(5).withSeam("top", "bottom"), "y==" + left + "+" + slope + "*x && x<" + end);
            assertEquals(end * Math.hypot(1, slope), length(mesh, "it"), 1e-11);
            assertEquals(1, mesh.area(), 1e-14);
            assertTrue(mesh.minAngle() > 1, () -> "angle " + mesh.minAngle());
        }
    }

    @Test
    void aSeamStaysMatchedWhenOneSideIsSplit() {
        Mesh mesh = tagged(square(2).withSeam("left", "right"), "x==0 && y<0.07 || x==1 && y>0.3");
        assertEquals(0.77, length(mesh, "it"), 1e-14);
        assertEquals(
                mesh.seams().get(0).size(), Seam.between(mesh, "left", "right").size());
    }

    @Test
    void theLineOfASelectedSideIsRefused() {
        Mesh ell = Mesh.of(new double[] {0, 0, 1, 0, 0, 1, -1, 0, 0, -1}, new int[] {0, 1, 2, 0, 2, 3, 0, 3, 4});
        assertRefused(() -> tagged(ell, "y==0"), "as at (-0.5, 0)");
        assertEquals(List.of(), ell.withBoundaryTag("it", Formula.parse("y==0")).warnings());
        assertEquals(List.of(), tagged(ell, "y==0 && x>0").warnings());
        assertEquals(1, length(tagged(ell, "y==0 && x<0"), "it"));
    }

    @Test
    void refusesWhatCannotBeATag() {
        assertRefused(() -> tagged(square(4), "x==0 || hypot(x-0.5,y-0.5)==0.3"), "crosses the mesh's edges");
        assertRefused(() -> tagged(disc(), "x==0.1"), "crosses the mesh's edges");
        assertRefused(() -> tagged(square(4), "x==0 || abs(x-0.3)<1e-9"), "such as x==0.3");
        assertRefused(() -> tagged(square(4), "x<t"), "time");
        assertRefused(() -> tagged(square(4), "hypot(x-0.5,y-0.5)<0.2"), "No boundary edge");
    }
}
