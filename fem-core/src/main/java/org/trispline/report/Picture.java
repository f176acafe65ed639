package org.trispline.report;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.trispline.InputException;
import org.trispline.form.Field;
import org.trispline.measure.DerivedField;
import org.trispline.mesh.Mesh;
import org.trispline.problem.Snapshot;
import org.trispline.quadrature.RulePlan;
import org.trispline.report.internal.drawing.Scene;
import org.trispline.report.internal.picture.Camera;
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

/** An immutable figure, drawn when it is written. It needs no display and no fonts. A surface is drawn in space. */
public final class Picture {
    /** The extensions that {@link #write} takes. */
    public static final List<String> FORMATS = Scene.FORMATS;

    private final BiFunction<String, Optional<Camera>, Scene> drawing;
    private final String title;
    private final Optional<Camera> camera;

    private Picture(BiFunction<String, Optional<Camera>, Scene> drawing, String title, Optional<Camera> camera) {
        this.drawing = drawing;
        this.title = title;
        this.camera = camera;
    }

    /** A chart or a diagram, whose drawing takes the title. */
    Picture(Function<String, Scene> drawing, String title) {
        this((heading, camera) -> drawing.apply(heading), title, Optional.empty());
    }

    /** A picture of a domain, whose drawing also takes the camera, if one is chosen. */
    Picture(BiFunction<String, Optional<Camera>, Scene> drawing) {
        this(drawing, "", Optional.empty());
    }

    /** A spline in a perceptually uniform colour map, with contours and a colour bar. */
    public static Picture of(Spline spline) {
        return new Picture((title, camera) -> FieldDrawing.draw("u", spline, title, camera));
    }

    /** A solution's first field. */
    public static Picture of(Snapshot state) {
        return of(state.fields().get(0), state);
    }

    /** One of a solution's fields; of a vector, the magnitude. */
    public static Picture of(Field field, Snapshot state) {
        return field.components() > 1
                ? of(field.name(), DerivedField.of(field, state))
                : new Picture((title, camera) -> FieldDrawing.draw(field.name(), state.spline(field), title, camera));
    }

    /** An expression in the fields, under a name for its colour bar; of a vector or a matrix, the magnitude. */
    public static Picture of(String name, DerivedField field) {
        return new Picture((title, camera) -> FieldDrawing.draw(name, field, title, camera));
    }

    /** The domain moved by a vector. One too small or too large to see is scaled, and the heading gives the factor. */
    public static Picture deformed(String name, DerivedField displacement) {
        return deformed(name, displacement, FieldDrawing.visibleScale(requireVector(displacement)));
    }

    /** The domain moved by a multiple of a vector, and coloured by its magnitude. A third entry moves it in space. */
    public static Picture deformed(String name, DerivedField displacement, double scale) {
        requireVector(displacement);
        return new Picture((title, camera) -> FieldDrawing.deformed(name, displacement, scale, title, camera));
    }

    private static DerivedField requireVector(DerivedField displacement) {
        if (displacement.shape().rank() != 1 || displacement.shape().size() < 2) {
            throw new InputException("Only a vector can deform the domain, but this is " + displacement.shape() + ".");
        }
        if (displacement.space().mesh().surface().isPresent()
                && displacement.shape().size() != 3) {
            throw new InputException("A surface moves in space, but this is " + displacement.shape()
                    + ": deform it by a vector of three entries.");
        }
        return displacement;
    }

    /** A mesh with its regions and, if there are at most seven, its tags. */
    public static Picture mesh(Mesh mesh) {
        return new Picture((title, camera) -> MeshDrawing.mesh(DomainView.of(mesh, camera), title));
    }

    /** A space's physical mesh, with the split of each triangle that is large enough to show it. */
    public static Picture splits(SplineSpace space) {
        return new Picture((title, camera) -> MeshDrawing.splits(DomainView.of(space, camera), space, title));
    }

    /** The control triangles in the mesh's plane, from any camera. Under a map, their corners are the map's control points. */
    public static Picture controlTriangles(BSplines basis) {
        return new Picture((title, camera) -> ControlDrawing.draw(basis, title));
    }

    /** Which rule each triangle got. */
    public static Picture rules(SplineSpace space, RulePlan plan) {
        return new Picture((title, camera) ->
                MeshDrawing.coloured(DomainView.of(space, camera), plan.names(), plan::indexOf, title));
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
        return new Picture(drawing, heading, camera);
    }

    /** The same domain in space, seen from a chosen side. A chart stays as it is. */
    public Picture seenFrom(Viewpoint viewpoint) {
        return new Picture(drawing, title, Optional.of(Camera.at(viewpoint.azimuth(), viewpoint.elevation())));
    }

    /** Writes a {@code .png} or an {@code .svg} file. */
    public void write(Path file) {
        Scene.requireFormat(file);
        drawing.apply(title, camera).write(file);
    }

    /** A self-contained SVG element, which can stand alone or inside HTML. */
    public String svg() {
        return drawing.apply(title, camera).svg();
    }
}
