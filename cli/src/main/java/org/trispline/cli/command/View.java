package org.trispline.cli.command;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.trispline.InputException;
import org.trispline.cli.option.Option;
import org.trispline.cli.option.Setting;
import org.trispline.cli.option.Settings;
import org.trispline.form.Expr;
import org.trispline.form.Forms;
import org.trispline.measure.DerivedField;
import org.trispline.problem.Snapshot;
import org.trispline.quadrature.RulePlan;
import org.trispline.report.Picture;
import org.trispline.report.Viewpoint;
import org.trispline.rule.Form;
import org.trispline.space.BSplines;
import org.trispline.space.SplineSpace;

/** What --show asks a picture to be: SUBJECT[:DETAIL], or an expression in the fields. */
final class View {
    static final String MODE = "mode";
    static final String CONTROL = "control";
    private static final String DEFORMED = "deformed";
    private static final List<String> OF_SPACE = List.of("mesh", "splits", CONTROL, "rules", "basis", "unknown");

    private final Setting show;
    private final String subject;
    private final Optional<Setting> detail;
    /** What is drawn, or what moves the domain. */
    private Optional<Expr> expression = Optional.empty();

    private View(Setting show) {
        this.show = show;
        String[] parts = show.text().split(":", 2);
        subject = show.part(parts[0]).word();
        detail = parts.length == 2 ? Optional.of(show.part(parts[1])) : Optional.empty();
    }

    /** A picture of a mesh or a space. */
    static View ofMesh(Settings settings, String usual) {
        View view = new View(settings.lastOr(Option.SHOW, usual));
        view.show.part(view.subject).oneOf(OF_SPACE.toArray(String[]::new));
        return view;
    }

    /** {@code own} names the command's usual picture. */
    static View ofResult(Setting show, String own) {
        View view = new View(show);
        if (view.is(DEFORMED)) {
            view.expression = Optional.of(view.displacement());
        } else if (view.is(CONTROL) && view.namesExpression()) {
            view.expression = Optional.of(show.expression());
        } else if (!view.is(own) && !OF_SPACE.contains(view.subject)) {
            try {
                view.expression = Optional.of(show.expression());
            } catch (InputException e) {
                throw new InputException(
                        e.getMessage() + " --show takes a field, a quantity, an expression, or one of " + own + ", "
                                + DEFORMED + ", " + String.join(", ", OF_SPACE) + ".",
                        e);
            }
        }
        return view;
    }

    /** A field or a quantity may well be called control. */
    private boolean namesExpression() {
        try {
            show.expression();
            return true;
        } catch (InputException unknown) {
            return false;
        }
    }

    /** The mode that is shown, from 1. */
    static int mode(Settings settings, int count) {
        return settings.all(Option.SHOW).stream()
                .map(View::new)
                .filter(view -> view.is(MODE))
                .reduce((earlier, later) -> later)
                .map(view -> view.index(1, count))
                .orElse(1);
    }

    /** The side that --view names. */
    static Optional<Viewpoint> viewpoint(Settings settings) {
        return settings.last(Option.VIEW).map(view -> {
            List<Double> angles = view.parts(2).stream().map(Setting::number).toList();
            return view.guard(() -> new Viewpoint(angles.get(0), angles.get(1)));
        });
    }

    boolean is(String name) {
        return subject.equals(name);
    }

    String text() {
        return show.text().strip();
    }

    /** The picture of the space, unless one of the fields was asked for. */
    Optional<Picture> ofSpace(SplineSpace space, boolean inBSplines, Form usual, Function<Form, RulePlan> plans) {
        if (expression.isPresent()) {
            return Optional.empty();
        }
        return Optional.ofNullable(
                switch (subject) {
                    case "mesh" -> Picture.mesh(space.mesh());
                    case "splits" -> Picture.splits(space);
                    case CONTROL -> Picture.controlTriangles(show.guard(() -> BSplines.of(space)));
                    case "rules" ->
                        Picture.rules(
                                space,
                                plans.apply(detail.map(text -> text.read(Form::parse))
                                        .orElse(usual)));
                    case "basis" -> Picture.basisFunction(space.element(), index(0, space.localSize() - 1));
                    case "unknown" ->
                        Picture.of(
                                inBSplines
                                        ? BSplines.of(space).function(index(0, space.size() - 1))
                                        : space.basisFunction(index(0, space.size() - 1)));
                    default -> null;
                });
    }

    Picture ofFields(Snapshot state) {
        if (expression.isEmpty()) {
            return Picture.of(state);
        }
        DerivedField field = show.guard(() -> DerivedField.of(expression.orElseThrow(), state));
        if (!is(DEFORMED)) {
            return Picture.of(text(), field);
        }
        String name = expression.get().toString();
        return scale().map(scale -> Picture.deformed(name, field, scale))
                .orElseGet(() -> Picture.deformed(name, field));
    }

    /** The vector after the colon, or else the first vector field. */
    private Expr displacement() {
        Optional<Expr> named = details()
                .map(Setting::expression)
                .filter(part -> part.shape().rank() > 0)
                .findFirst();
        scale();
        return named.or(() -> show.scope().fields().stream()
                        .filter(field -> field.shape().rank() > 0)
                        .findFirst())
                .filter(vector -> vector.shape().rank() == 1)
                .map(Forms::re)
                .orElseThrow(
                        () -> show.refusal("only a vector can deform the domain. Name one, as in deformed:[0,u]."));
    }

    private Optional<Double> scale() {
        return details()
                .filter(part -> part.expression().shape().rank() == 0)
                .map(Setting::number)
                .findFirst();
    }

    private Stream<Setting> details() {
        return detail.stream().flatMap(text -> Stream.of(text.text().split(":")).map(text::part));
    }

    /** The number after the colon. */
    private int index(int least, int most) {
        int index = detail.map(text -> text.integer(least)).orElse(least);
        if (index > most) {
            throw show.refusal("there is no " + subject + " " + index + ": use " + least + " to " + most + ".");
        }
        return index;
    }
}
