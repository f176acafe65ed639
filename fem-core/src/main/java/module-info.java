/**
 * Finite elements with smooth splines on triangulations.
 *
 * <p>A solve takes a {@link org.trispline.mesh.Mesh} and a {@link org.trispline.problem.Problem}. Meshes come from
 * {@code Meshes}, in the module {@code org.trispline.meshes}. Elements come from {@code org.trispline.ct} and
 * {@code org.trispline.ps}, and at least one of those must be installed. This solves −Δu = 1 with u = 0 on the boundary,
 * and refines until the answer is within 1%:
 *
 * <pre>{@code
 * Field u = Field.scalar("u");
 * Equation membrane = Equation.parse("dot(grad(u), grad(v)) - v").fix(u, 0, "boundary");
 * Solution solution = membrane.solve(Meshes.square(4));
 * System.out.println(solution.at(0.5, 0.5));
 * }</pre>
 *
 * <table class="striped">
 * <caption>Where to begin</caption>
 * <tr><th>To</th><th>See</th></tr>
 * <tr><td>State your own equation</td>
 *     <td>{@link org.trispline.problem.Equation}, {@link org.trispline.form.Forms}</td></tr>
 * <tr><td>Take a built-in one</td>
 *     <td>{@link org.trispline.problem.Poisson}, {@link org.trispline.problem.Plate},
 *     {@link org.trispline.problem.Heat}, {@link org.trispline.problem.Wave}</td></tr>
 * <tr><td>Read numbers from a result</td>
 *     <td>{@link org.trispline.problem.Solution}, {@link org.trispline.measure.Integral}</td></tr>
 * <tr><td>Get more digits</td>
 *     <td>{@link org.trispline.accuracy.Tolerance}, {@link org.trispline.study.Study}</td></tr>
 * <tr><td>Draw or keep a result</td>
 *     <td>{@link org.trispline.report.Picture}, {@link org.trispline.store.SavedSolution}</td></tr>
 * <tr><td>Choose the space and the method</td>
 *     <td>{@link org.trispline.space.Element}, {@link org.trispline.problem.Numerics}</td></tr>
 * <tr><td>Bring your own solver or element</td>
 *     <td>{@link org.trispline.assembly.Assembler}, {@link org.trispline.space.ElementFamily}</td></tr>
 * </table>
 *
 * <p>Meshes, spaces, problems and results are immutable. Input that makes no sense throws an
 * {@link org.trispline.InputException}, and a computation that fails throws a {@link org.trispline.NumericalException}.
 * The library prints nothing: results carry their warnings.
 *
 * @uses org.trispline.space.ElementFamily
 */
// Some libraries have no module descriptor, and the meshes module is compiled after this one.
@SuppressWarnings({"requires-automatic", "requires-transitive-automatic", "module"})
module org.trispline.core {
    requires transitive commons.math3;
    requires transitive mtj;
    requires transitive org.jspecify;
    requires arpack.combined.all;
    requires de.siegmar.fastcsv;
    requires java.desktop;
    requires java.logging;
    requires java.management;
    requires jdk.management;
    requires org.apache.commons.io;
    requires org.locationtech.jts;

    exports org.trispline;
    exports org.trispline.accuracy;
    exports org.trispline.assembly;
    exports org.trispline.form;
    exports org.trispline.formula;
    exports org.trispline.linear;
    exports org.trispline.measure;
    exports org.trispline.mesh;
    exports org.trispline.mesh.curve;
    exports org.trispline.mesh.surface;
    exports org.trispline.problem;
    exports org.trispline.quadrature;
    exports org.trispline.report;
    exports org.trispline.rule;
    exports org.trispline.rule.proof;
    exports org.trispline.space;
    exports org.trispline.spline;
    exports org.trispline.store;
    exports org.trispline.study;
    exports org.trispline.engine.mesh to
            org.trispline.meshes;
    exports org.trispline.engine.space to
            org.trispline.meshes;
    exports org.trispline.engine.support to
            org.trispline.meshes;

    uses org.trispline.space.ElementFamily;
}
