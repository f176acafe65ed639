package org.trispline.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trispline.integration.Checks.assertRefused;
import static org.trispline.integration.Checks.assertRelative;
import static org.trispline.integration.Checks.space;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.GeometryFactory;
import org.trispline.Point;
import org.trispline.formula.Formula;
import org.trispline.measure.Errors;
import org.trispline.mesh.Mesh;
import org.trispline.meshes.Meshes;
import org.trispline.space.Spline;

/** Coarse meshes are measured triangle by triangle and fine ones node by node, so each case runs on both. */
class NormsTest {
    private static final Formula QUADRATIC = Formula.parse("x^2 + 3*x*y - 2*y^2");

    private static Mesh unitSquare(double size) {
        Mesh mesh = Meshes.triangulate(new GeometryFactory().toGeometry(new Envelope(0, 1, 0, 1)), size);
        assertEquals(size < 0.1, mesh.triangleCount() > 1024);
        return mesh;
    }

    @ParameterizedTest
    @CsvSource({"ct1,c1,0.3", "ct1,c1,0.04", "ct2,c1,0.04", "ps1,c0,0.04", "ps1,c1,0.04", "ps2,hermite,0.04"})
    void aQuadraticHasItsExactNormsAndIntegral(String element, String gluing, double size) {
        Spline spline = space(element, gluing, unitSquare(size)).interpolate(QUADRATIC);
        Errors norms = Errors.norms(spline);
        assertRelative(Math.sqrt(29.0 / 36), norms.l2(), 1e-13);
        assertRelative(Math.sqrt(29.0 / 3), norms.h1(), 1e-12);
        assertRelative(Math.sqrt(38), norms.h2(), 1e-10);
        assertRelative(5.0 / 12, spline.integral(), 1e-13);

        Errors errors = Errors.of(spline, Formula.parse("x^2 + 4*x*y - 2*y^2"));
        assertRelative(1.0 / 3, errors.l2(), 1e-13);
        assertRelative(Math.sqrt(2.0 / 3), errors.h1(), 1e-12);
        assertRelative(Math.sqrt(2), errors.h2(), 1e-9);
        assertRelative(1, errors.max(), 1e-13);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.3, 0.04})
    void splinesOnTwoMeshesAreCompared(double size) {
        Spline first = space("ct1", "c1", unitSquare(size)).interpolate(QUADRATIC);
        Spline second = space("ps1", "c1", Meshes.square(5)).interpolate(Formula.parse("x^2 + 4*x*y - 2*y^2"));
        assertRelative(1.0 / 3, Errors.between(first, second).l2(), 1e-13);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.3, 0.04})
    void aKnownSolutionMayBeSingularOnTheBoundaryAlone(double size) {
        Spline zero = space("ct1", "c1", unitSquare(size)).interpolate(Formula.constant(0));
        assertRelative(Math.sqrt(0.5), Errors.of(zero, Formula.parse("sqrt(x)")).l2(), 1e-13);
        assertRefused(() -> Errors.of(zero, Formula.parse("sqrt(x - 0.09)")), "not finite at (0.0");
    }

    @Test
    void nodesOnASideAlongAnAxisStayExactlyOnIt() {
        for (int n = 20; n <= 28; n++) {
            Mesh mesh = Meshes.square(n).moved(p -> new Point(0.3 * p.x(), p.y()));
            Spline zero = space("ct1", "c1", mesh).interpolate(Formula.constant(0));
            // A node that missed the singular side by one unit in the last place would see a value near 37.
            assertTrue(Errors.of(zero, Formula.parse("log(0.3 - x)")).max() < 12);
        }
    }
}
