package org.trispline.engine.lower.weak;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.trispline.engine.lower.ExprParts;
import org.trispline.engine.support.Lists;
import org.trispline.form.Expr;
import org.trispline.form.Field;
import org.trispline.form.Forms;
import org.trispline.form.Where;
import org.trispline.mesh.Mesh;
import org.trispline.mesh.Seam;

/**
 * An equation as its author gave it. Each list only grows, and a later entry wins where two conflict.
 *
 * @param declared fields in the order wanted; others follow in the order of their first use
 * @param derivesData whether the known solutions also supply the data that are not given, or only serve for comparison
 */
public record Statement(
        List<Field> declared,
        List<Integral> integrals,
        List<Fix> fixes,
        List<Given> given,
        boolean derivesData,
        List<BlochPhase> phases) {
    public static final Statement EMPTY = new Statement(List.of(), List.of(), List.of(), List.of(), false, List.of());

    /** What an integral adds to. */
    public enum Use {
        WEAK,
        ENERGY,
        /** The right side of an eigenvalue problem. */
        MASS
    }

    public record Integral(Use use, Expr integrand, Where where) {}

    /** An essential condition. With no right side it takes the known solution's, or zero. */
    public record Fix(Expr left, Optional<Expr> right, Where where) {}

    /** What a function is to its field. */
    public enum Role {
        KNOWN_SOLUTION,
        INITIAL_STATE,
        INITIAL_RATE;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', ' ').replace("initial", "first");
        }
    }

    public record Given(Role role, Field field, Expr value) {}

    public Statement with(Field field) {
        return new Statement(Lists.longer(declared, field), integrals, fixes, given, derivesData, phases);
    }

    public Statement with(Integral integral) {
        return new Statement(declared, Lists.longer(integrals, integral), fixes, given, derivesData, phases);
    }

    public Statement with(Fix fix) {
        return new Statement(declared, integrals, Lists.longer(fixes, fix), given, derivesData, phases);
    }

    public Statement with(Given value) {
        return new Statement(declared, integrals, fixes, Lists.longer(given, value), derivesData, phases);
    }

    public Statement deriving() {
        return new Statement(declared, integrals, fixes, given, true, phases);
    }

    /** Whether an integral names the inner edges or the triangles, which a mesh may have as names of its own. */
    boolean sumsOverMesh() {
        return integrals.stream().anyMatch(one -> one.where.isInnerEdges() || one.where.isPiecewise());
    }

    /** With each place as what it is on a mesh. */
    Statement on(Mesh mesh) {
        return new Statement(
                declared,
                integrals.stream()
                        .map(one -> new Integral(one.use, one.integrand, one.where.on(mesh, false)))
                        .toList(),
                fixes.stream()
                        .map(one -> new Fix(one.left, one.right, one.where.on(mesh, true)))
                        .toList(),
                given,
                derivesData,
                phases);
    }

    /** Whether the right side of an eigenvalue problem was given. */
    public boolean hasMass() {
        return integrals.stream().anyMatch(integral -> integral.use == Use.MASS);
    }

    public List<Field> fields() {
        return ExprParts.fieldsOf(Stream.of(
                        declared.stream(),
                        integrals.stream().map(Integral::integrand),
                        fixes.stream()
                                .flatMap(fix -> fix.right.stream())
                                .flatMap(value -> value.fields().stream())
                                .filter(Field::isNumber))
                .<Expr>flatMap(parts -> parts)
                .toList());
    }

    /** The last known solution, or first state, that was given for a field. */
    public Optional<Expr> value(boolean exact, Field field) {
        return value(exact ? Role.KNOWN_SOLUTION : Role.INITIAL_STATE, field);
    }

    public Optional<Expr> value(Role role, Field field) {
        return given.stream()
                .filter(one -> one.role == role && one.field.name().equals(field.name()))
                .map(one -> asComplexAs(field, one.value))
                .reduce((earlier, later) -> later);
    }

    /** A real value of something complex, with imaginary parts of zero. */
    static Expr asComplexAs(Expr owner, Expr value) {
        return owner.isComplex() && !value.isComplex()
                ? value.times(Forms.IMAGINARY_UNIT.times(0).plus(1))
                : value;
    }

    /** The field on the seam's other side is exp(i angle) times that on this tag. */
    public record BlochPhase(String tag, double angle) {}

    public Statement with(BlochPhase phase) {
        return new Statement(declared, integrals, fixes, given, derivesData, Lists.longer(phases, phase));
    }

    /** The angle by which complex fields advance from a seam's first tag to its second. */
    public double phase(Seam seam) {
        return phases.stream()
                .filter(one -> one.tag.equals(seam.fromTag()) || one.tag.equals(seam.toTag()))
                .mapToDouble(one -> one.tag.equals(seam.fromTag()) ? one.angle : -one.angle)
                .reduce(0, (earlier, later) -> later);
    }
}
