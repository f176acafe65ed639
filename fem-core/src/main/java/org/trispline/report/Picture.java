package org.trispline.report;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.trispline.InputException;
import org.trispline.form.Field;
import org.trispline.measure.DerivedField;
import org.trispline.mesh.Mesh;
import org.trispline.problem.Snapshot;
import org.trispline.quadrature.RulePlan;
import org.trispline.report.internal.drawing.Scene;
import org.trispline.report.internal.picture.ControlDrawing;
import org.trispline.report.internal.picture.DomainView;
import org.trispline.report.internal.picture.FieldDrawing;
import org.trispline.report.internal.picture.MeshDrawing;
import org.trispline.report.internal.picture.ReferenceDrawing;
import org.trispline.rule.Rule;
import org.trispline.space.BSplines;
import org.trispline.space.Element;
import org.trispline.space.Spline;
import org.trispline.space.SplineSpace;
import org.trispline.spline.Split;

/** An immutable figure, drawn when it is written. It needs no display and no fonts. */
public final class Picture {
    /** The extensions that {@link #write} takes. */
    public static final List<String> FORMATS = Scene.FORMATS;

    private final Function<String, Scene> drawing;
    private final String title;

    /** The drawing takes the title. */
    Picture(Function<String, Scene> drawing, String title) {
        this.drawing = drawing;
        this.title = title;
    }

    /** A spline in a perceptually uniform colour map, with contours and a colour bar. */
    public static Picture of(Spline spline) {
        return new Picture(title -> FieldDrawing.draw("u", spline, title), "");
    }

    /** A solution's first field. */
    public static Picture of(Snapshot state) {
        return of(state.fields().get(0), state);
    }

    /** One of a solution's fields; of a vector, the magnitude. */
    public static Picture of(Field field, Snapshot state) {
        return field.components() > 1
                ? of(field.name(), DerivedField.of(field, state))
                : new Picture(title -> FieldDrawing.draw(field.name(), state.spline(field), title), "");
    }

    /** An expression in the fields, under a name for its colour bar; of a vector or a matrix, the magnitude. */
    public static Picture of(String name, DerivedField field) {
        return new Picture(title -> FieldDrawing.draw(name, field, title), "");
    }

    /** The domain moved by a vector. One too small or too large to see is scaled, and the heading gives the factor. */
    public static Picture deformed(String name, DerivedField displacement) {
        return deformed(name, displacement, FieldDrawing.visibleScale(requireVector(displacement)));
    }

    /** The domain moved by a multiple of a vector's first two entries, and coloured by its magnitude. */
    public static Picture deformed(String name, DerivedField displacement, double scale) {
        requireVector(displacement);
        return new Picture(title -> FieldDrawing.deformed(name, displacement, scale, title), "");
    }

    private static DerivedField requireVector(DerivedField displacement) {
        if (displacement.shape().rank() != 1 || displacement.shape().size() < 2) {
            throw new InputException("Only a vector can deform the domain, but this is " + displacement.shape() + ".");
        }
        return displacement;
    }

    /** A mesh with its regions and, if there are at most seven, its tags. */
    public static Picture mesh(Mesh mesh) {
        return new Picture(title -> MeshDrawing.mesh(DomainView.of(mesh), title), "");
    }

    /** A space's physical mesh, with the split of each triangle that is large enough to show it. */
    public static Picture splits(SplineSpace space) {
        return new Picture(title -> MeshDrawing.splits(space, title), "");
    }

    /** The control triangles over the mesh. Under a map, their corners are the map's control points. */
    public static Picture controlTriangles(BSplines basis) {
        return new Picture(title -> ControlDrawing.draw(basis, title), "");
    }

    /** Which rule each triangle got. */
    public static Picture rules(SplineSpace space, RulePlan plan) {
        return new Picture(title -> MeshDrawing.coloured(space, plan.names(), plan::indexOf, title), "");
    }

    /** A rule's nodes over a split of an equilateral triangle. A marker's area is in proportion to its weight. */
    public static Picture nodes(Rule rule, Split split) {
        String count = rule.size() + (rule.size() == 1 ? " node" : " nodes");
        return new Picture(title -> ReferenceDrawing.nodes(rule, split, title), rule.name() + ": " + count);
    }

    /** One of an element's local basis functions, counted from 0, on an equilateral triangle. */
    public static Picture basisFunction(Element element, int index) {
        int count = element.basis().size();
        if (index < 0 || index >= count) {
            throw new InputException(element.name() + " has no local basis function " + index
                    + ": choose one from 0 to " + (count - 1) + ".");
        }
        return new Picture(
                title -> ReferenceDrawing.function(element.basis(), index, title),
                element.name() + ": basis function " + index);
    }

    /** The same figure under this heading; an empty one leaves it out. */
    public Picture titled(String heading) {
        return new Picture(drawing, heading);
    }

    /** Writes a {@code .png} or an {@code .svg} file. */
    public void write(Path file) {
        Scene.requireFormat(file);
        drawing.apply(title).write(file);
    }

    /** A self-contained SVG element, which can stand alone or inside HTML. */
    public String svg() {
        return drawing.apply(title).svg();
    }
}
