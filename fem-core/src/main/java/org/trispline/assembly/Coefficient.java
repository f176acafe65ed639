package org.trispline.assembly;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.trispline.ScalarField;
import org.trispline.form.Expr;
import org.trispline.formula.Formula;
import org.trispline.mesh.Mesh;

/** A function that may be given anew on each region. It is immutable, and a later region wins over an earlier one. */
public final class Coefficient {
    private final List<ScalarField> fields;
    private final Function<Mesh, int[]> indices;

    private Coefficient(List<? extends ScalarField> fields, Function<Mesh, int[]> indices) {
        this.fields = List.copyOf(fields);
        this.indices = indices;
    }

    public static Coefficient of(double value) {
        return of(Formula.constant(value));
    }

    public static Coefficient of(ScalarField field) {
        return new Coefficient(List.of(field), mesh -> new int[mesh.triangleCount()]);
    }

    /** This coefficient, with another value on a region. */
    public Coefficient in(String region, double value) {
        return in(region, Formula.constant(value));
    }

    /** This coefficient, with another function on a region. */
    public Coefficient in(String region, ScalarField field) {
        List<ScalarField> extended = new ArrayList<>(fields);
        extended.add(field);
        return new Coefficient(extended, mesh -> {
            int[] result = fieldIndices(mesh);
            for (int triangle : mesh.triangles(region)) {
                result[triangle] = fields.size();
            }
            return result;
        });
    }

    /** The coefficient as a part of a weak form. */
    public Expr expression() {
        return Expr.of(fields, indices);
    }

    /** The function for the whole domain, then those for regions. */
    public List<ScalarField> fields() {
        return fields;
    }

    /** For each triangle, the position in {@link #fields} of the function that holds there. */
    public int[] fieldIndices(Mesh mesh) {
        return indices.apply(mesh);
    }

    /** Whether it is known to be constant on each region. */
    public boolean isPiecewiseConstant() {
        return fields.stream().allMatch(field -> field.constantValue().isPresent());
    }
}
