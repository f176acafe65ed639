package org.trispline.integration;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.trispline.InputException;
import org.trispline.Point;
import org.trispline.contract.IrregularMeshes;
import org.trispline.engine.space.GluedSpace;
import org.trispline.engine.space.ReferenceSides;
import org.trispline.engine.space.Slit;
import org.trispline.formula.Formula;
import org.trispline.measure.Errors;
import org.trispline.mesh.Mesh;
import org.trispline.mesh.Seam;
import org.trispline.meshes.Meshes;
import org.trispline.space.Continuity;
import org.trispline.space.Element;
import org.trispline.space.Elements;
import org.trispline.space.GeometryMap;
import org.trispline.space.Sample;
import org.trispline.space.Spline;
import org.trispline.space.SplineSpace;

/** Splines at physical points, and the maps that carry them. */
class SplineValuesTest {
    private static GeometryMap map(String x, String y) {
        return GeometryMap.of(Formula.parse(x), Formula.parse(y));
    }

    private static List<SplineSpace> spaces() {
        Element ct1 = Elements.named("ct1");
        return List.of(
                ct1.on(IrregularMeshes.jittered(5, 1)),
                Elements.named("ps1").on(IrregularMeshes.jittered(5, 1), "c1"),
                ct1.on(Meshes.disk(3)),
                ct1.on(Meshes.annulus(2), "c1"),
                ct1.on(Meshes.square(5))
                        .mapped(GeometryMap.rational(
                                Formula.parse("(1+x)*(1-y^2)"), Formula.parse("(1+x)*2*y"), Formula.parse("1+y^2"))));
    }

    /** Two splines take turns, so that each meets what the other left in the caches. */
    @Test
    void batchesAgreeWithEachTrianglesOwnSamples() {
        Random random = new Random(3);
        int count = 300;
        for (SplineSpace space : spaces()) {
            for (int turn = 0; turn < 2; turn++) {
                Spline spline = space.spline(random.doubles(space.size()).toArray());
                Sample[] samples = new Sample[count];
                Arrays.setAll(
                        samples,
                        i -> spline.sample(
                                random.nextInt(space.mesh().triangleCount()),
                                random.nextDouble() / 2,
                                random.nextDouble() / 2));
                double[] x = Arrays.stream(samples).mapToDouble(Sample::x).toArray();
                double[] y = Arrays.stream(samples).mapToDouble(Sample::y).toArray();
                double[][] jets = new double[6][count];
                spline.jets(x, y, 2, jets, count);
                for (int i = 0; i < count; i++) {
                    Sample s = samples[i];
                    double[] expected = {s.value(), s.dx(), s.dy(), s.dxx(), s.dxy(), s.dyy()};
                    for (int component = 0; component < 6; component++) {
                        assertEquals(
                                expected[component], jets[component][i], 1e-9 * (1 + Math.abs(expected[component])));
                    }
                    assertEquals(jets[0][i], spline.at(x[i], y[i]));
                }
            }
        }
    }

    /** Second derivatives jump at vertices, so they show which triangle was taken. */
    @Test
    void aPointOnAnEdgeGetsTheSameBitsWhateverCameBefore() {
        for (SplineSpace space : spaces().subList(0, 4)) {
            Spline spline = space.spline(new Random(4).doubles(space.size()).toArray());
            Mesh mesh = space.mesh();
            for (int vertex = 0; vertex < mesh.vertexCount(); vertex++) {
                Sample first = spline.sample(mesh.x(vertex), mesh.y(vertex));
                for (int before = 0; before < mesh.triangleCount(); before += 5) {
                    Point elsewhere = space.point(before, 0.3, 0.3);
                    spline.at(elsewhere.x(), elsewhere.y());
                    assertEquals(first, spline.sample(mesh.x(vertex), mesh.y(vertex)));
                }
            }
        }
    }

    @Test
    void pointsOutsideAreRefusedOrMarked() {
        Spline spline = Elements.named("ct1").on(Meshes.square(2)).interpolate(Formula.parse("x*y"));
        double[] x = {0.5, 1.5, Double.NaN};
        double[][] out = new double[1][3];
        assertThrows(InputException.class, () -> spline.jets(x, x, 0, out, 2));
        assertThrows(InputException.class, () -> spline.jets(x, x, 1, out, 1));
        spline.jetsWhereDefined(x, x, 0, out, 3);
        assertArrayEquals(new double[] {0.25, Double.NaN, Double.NaN}, out[0], 1e-15);
    }

    @Test
    void normsFollowMapsAndCurves() {
        Element ct1 = Elements.named("ct1");
        Formula square = Formula.parse("x^2");
        SplineSpace sheared = ct1.on(Meshes.square(24)).mapped(map("x + y^2", "y"));
        Errors norms = Errors.norms(sheared.interpolate(Formula.parse("x")));
        assertEquals(Math.sqrt(1.0 / 3 + 1.0 / 3 + 1.0 / 5), norms.l2(), 1e-13);
        assertEquals(1, norms.h1(), 1e-12);
        assertEquals(0, norms.h2(), 1e-9);
        SplineSpace ring = ct1.on(Meshes.square(24))
                .mapped(GeometryMap.rational(
                        Formula.parse("(1+x)*(1-y^2)"), Formula.parse("(1+x)*2*y"), Formula.parse("1+y^2")));
        Errors ofLine = Errors.norms(ring.interpolate(Formula.parse("x + 2*y")));
        assertEquals(Math.sqrt(5 * 0.75 * Math.PI), ofLine.h1(), 1e-12);
        assertEquals(0, ofLine.h2(), 1e-9);
        assertEquals(0.75 * Math.PI, ring.area(), 1e-14);
        Mesh disk = Meshes.disk(16);
        assertEquals(
                2 * Math.sqrt(Math.PI),
                Errors.norms(ct1.on(disk, "c1").interpolate(square)).h2(),
                1e-11);
        assertEquals(Math.PI, ct1.on(disk).interpolate(Formula.constant(1)).integral(), 1e-12);
    }

    @ParameterizedTest
    @CsvSource({"c0,(1+x)", "c1,x"})
    void aMapThatClosesOnItselfHasASlit(String gluing, String radius) {
        SplineSpace square = Elements.named("ct1").on(Meshes.square(8), gluing);
        List<Slit> slits = GluedSpace.of(square.mapped(map(radius + "*cos(2*pi*y)", radius + "*sin(2*pi*y)")))
                .slits();
        assertEquals(8, slits.size());
        for (Slit slit : slits) {
            assertEquals(0, slit.place().y(), 1e-12);
            assertEquals(
                    1,
                    square.mesh()
                            .edgePoint(slit.edge(), 0.5)
                            .distance(square.mesh().edgePoint(slit.otherEdge(), 0.5)),
                    1e-15);
        }
        assertEquals(
                List.of(),
                GluedSpace.of(square.mapped(map(radius + "*cos(6.27*y)", radius + "*sin(6.27*y)")))
                        .slits());
    }

    /** The lambdas offer no derivatives, so each side has to fit its own. */
    @ParameterizedTest
    @CsvSource({"ct1,1", "ct2,1", "ct1,0.25", "ps1,1"})
    void aMapIsSmoothAcrossASeam(String element, double turns) {
        double angle = 2 * Math.PI * turns;
        SplineSpace square = Elements.named(element).on(Meshes.square(8).withSeam("bottom", "top"));
        SplineSpace ring = square.mapped(
                GeometryMap.of((x, y) -> 3 + (1 + x) * Math.cos(angle * y), (x, y) -> (1 + x) * Math.sin(angle * y)));
        // The mesh's own y is a function with the same derivatives on both sides, so its gradient shows the map's.
        Spline height = ring.spline(square.interpolate(Formula.parse("y")).coefficients());
        Mesh mesh = ring.mesh();
        Seam seam = mesh.seams().get(0);
        for (int pair = 0; pair < seam.size(); pair++) {
            Sample from = onEdge(height, seam.fromEdge(pair), 0.3);
            Sample to = onEdge(height, seam.toEdge(pair), 0.7);
            assertEquals((from.x() - 3) * Math.sin(angle) + from.y() * Math.cos(angle), to.y(), 1e-13);
            assertEquals(from.dx() * Math.cos(angle) - from.dy() * Math.sin(angle), to.dx(), 1e-12);
            assertEquals(from.dx() * Math.sin(angle) + from.dy() * Math.cos(angle), to.dy(), 1e-12);
        }
    }

    private static Sample onEdge(Spline spline, int edge, double fraction) {
        Mesh mesh = spline.space().mesh();
        int side = mesh.side(mesh.edgeTriangle(edge, 0), edge);
        return spline.sample(
                mesh.edgeTriangle(edge, 0), ReferenceSides.xi(side, fraction), ReferenceSides.eta(side, fraction));
    }

    @Test
    void aMapMayHaveAKinkAcrossASeamAlone() {
        Mesh cell = Meshes.square(4).withSeam("left", "right");
        assertTrue(map("x + x^2", "y").kink(cell).isPresent());
        assertTrue(map("x", "y + x*(1-x)").kink(cell).isPresent());
        assertTrue(GeometryMap.rational((x, y) -> x * (1 + x), (x, y) -> y * (1 + x), (x, y) -> 1 + x)
                .kink(cell)
                .isPresent());
        assertTrue(map("x + 0.1*sin(2*pi*x)", "y*(2 + cos(2*pi*x))").kink(cell).isEmpty());
        assertTrue(map("y*cos(2*pi*x)", "y*sin(2*pi*x)").kink(cell).isEmpty());
    }

    /** The same vertex data on both sides of a seam must give the same gradient all along it. */
    @Test
    void powellSabinIsSmoothAcrossASeam() {
        Element ps1 = Elements.named("ps1");
        Mesh uneven = Meshes.square(4)
                .moved(p -> new Point(p.x() + 0.3 * p.x() * (1 - p.x()), p.y()))
                .withSeam("left", "right");
        Spline wave = ps1.on(uneven, "c1").interpolate(Formula.parse("sin(2*pi*x + 3*y)"));
        assertEquals(wave.sample(0, 0.35).dx(), wave.sample(1, 0.35).dx(), 1e-12);
        assertEquals(
                Continuity.C1,
                ps1.on(Meshes.square(4).withSeam("left", "right")).continuity());
        Mesh sheared = Meshes.square(4).moved(p -> new Point(p.x() + 0.5 * p.y(), p.y() * Math.sqrt(0.75)));
        assertEquals(Continuity.C1, ps1.on(sheared).continuity());
        assertEquals(Continuity.C0, ps1.on(sheared.withSeam("bottom", "left")).continuity());
    }

    @Test
    void aSlitIsFoundBetweenSidesThatDoNotMatchAndNotWhereTheMeshHasIt() {
        Element ct1 = Elements.named("ct1");
        Mesh uneven = Meshes.square(8).moved(p -> new Point(p.x() + 0.3 * p.x() * (1 - p.x()) * p.y(), p.y()));
        assertTrue(GluedSpace.of(ct1.on(uneven).mapped(map("(1+x)*cos(2*pi*y)", "(1+x)*sin(2*pi*y)")))
                        .slits()
                        .size()
                >= 8);
        Mesh cut = Mesh.of(new double[] {0, 0, 1, 0, -1, 1, -1, -1, 1, 0}, new int[] {0, 1, 2, 0, 2, 3, 0, 3, 4});
        assertEquals(
                List.of(), GluedSpace.of(ct1.on(cut).mapped(map("2*x", "y"))).slits());
    }
}
