package org.trispline.examples;

import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.DenseVector;
import org.trispline.assembly.Assembler;
import org.trispline.assembly.Coefficient;
import org.trispline.assembly.ElementIntegrals;
import org.trispline.assembly.Integrand;
import org.trispline.ct.CloughTocher;
import org.trispline.formula.Formula;
import org.trispline.mesh.Mesh;
import org.trispline.space.SplineSpace;

/** A solver with its own mesh and matrix takes only element matrices: −Δu + u = f with natural conditions. */
public final class HostSolver {
    private HostSolver() {}

    public static void main(String[] arguments) {
        double[] vertices = {0, 0, 1, 0, 1, 1, 0, 1, 0.4, 0.55};
        int[] triangles = {0, 1, 4, 1, 2, 4, 2, 3, 4, 3, 0, 4};
        SplineSpace space = CloughTocher.of(1).on(Mesh.of(vertices, triangles));
        Assembler assembler = Assembler.of(space);
        ElementIntegrals stiffness = assembler.elements(Integrand.stiffness(Coefficient.of(1)));
        ElementIntegrals mass = assembler.elements(Integrand.mass(Coefficient.of(1)));
        ElementIntegrals load =
                assembler.elements(Integrand.load(Coefficient.of(Formula.parse("3*x^2 - 2*x^3 + 12*x - 6"))));

        int n = space.localSize();
        int[] unknowns = new int[n];
        double[] k = new double[n * n];
        double[] m = new double[n * n];
        double[] f = new double[n];
        DenseMatrix matrix = new DenseMatrix(space.size(), space.size());
        DenseVector right = new DenseVector(space.size());
        for (int triangle = 0; triangle < triangles.length / 3; triangle++) {
            space.unknowns(triangle, unknowns);
            stiffness.compute(triangle, k);
            mass.compute(triangle, m);
            load.compute(triangle, f);
            for (int i = 0; i < n; i++) {
                right.add(unknowns[i], f[i]);
                for (int j = 0; j < n; j++) {
                    matrix.add(unknowns[i], unknowns[j], k[i * n + j] + m[i * n + j]);
                }
            }
        }
        DenseVector solution = new DenseVector(space.size());
        matrix.solve(right, solution);
        System.out.println("u(0.25, 0.5): " + space.spline(solution.getData()).at(0.25, 0.5));
    }
}
