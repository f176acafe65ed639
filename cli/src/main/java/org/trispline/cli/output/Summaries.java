package org.trispline.cli.output;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.trispline.Phase;
import org.trispline.engine.support.Numbers;
import org.trispline.form.Field;
import org.trispline.problem.BoundaryMethod;
import org.trispline.problem.Snapshot;
import org.trispline.problem.SpaceChoice;
import org.trispline.rule.Form;
import org.trispline.space.Continuity;
import org.trispline.space.SplineSpace;
import org.trispline.study.Summary;

/** The sizes and costs that every computing command reports. */
public final class Summaries {
    private Summaries() {}

    public static Json.Members json(Summary summary) {
        return new Json.Members()
                .put("triangles", Json.of(summary.triangles()))
                .put("h", Json.of(summary.h()))
                .put("area", Json.of(summary.area()))
                .put("minAngle", Json.of(summary.minAngle()))
                .put("unknowns", Json.of(summary.unknowns()))
                .put("gluing", Json.of(summary.gluing()))
                .put("continuity", Json.of(summary.continuity().name()))
                .put("boundary", Json.of(summary.boundary().name().toLowerCase(Locale.ROOT)))
                .put("quadratureNodes", Json.map(summary.quadratureNodes(), Form::label, n -> Json.of(n.longValue())))
                .put("seconds", seconds(summary.seconds()))
                .put("warnings", Json.strings(summary.warnings()));
    }

    public static Json seconds(Map<Phase, Double> seconds) {
        return Json.map(seconds, Phase::label, time -> Json.of(time.doubleValue()));
    }

    public static Result begin(Summary summary, SpaceChoice.Chosen chosen) {
        return begin(summary, chosen.space(), Map.of("space", space(chosen.space(), chosen.reason())));
    }

    /** A system has a line for each field. The reason is that for the usual space's gluing. */
    public static Result begin(Summary summary, Snapshot state, Optional<String> reason) {
        if (state.splines().size() == 1) {
            return begin(
                    summary,
                    new SpaceChoice.Chosen(
                            state.spline().space(),
                            reason.filter(
                                    why -> state.fields().get(0).continuity().isEmpty())));
        }
        Map<String, String> lines = new LinkedHashMap<>();
        Json.Members fields = new Json.Members();
        for (Field field : state.fields()) {
            SplineSpace space = state.spline(field).space();
            boolean number = field.isNumber();
            lines.put(
                    "field " + field.name(),
                    (field.isComplex() ? "complex, " : "")
                            + (field.shape().rank() == 0 ? "" : field.shape().size() + " components, each ")
                            + (number
                                    ? "one number"
                                    : space(
                                            space,
                                            reason.filter(why -> field.element().isEmpty() && !field.isPressure()))));
            fields.put(
                    field.name(),
                    new Json.Members()
                            .put("components", Json.of(field.shape().size()))
                            .put(
                                    "element",
                                    Json.of(number ? "real" : space.element().name()))
                            .put("gluing", Json.of(number ? "real" : space.gluing()))
                            .put("unknowns", Json.of((long) field.components() * (number ? 1 : space.size()))));
        }
        Result result = begin(summary, state.spline().space(), lines);
        result.members.put("fields", fields);
        return result;
    }

    private static Result begin(Summary summary, SplineSpace space, Map<String, String> spaces) {
        String element = space.element().name();
        Result result = new Result(json(summary).put("element", Json.of(element))).warn(summary.warnings());
        result.line("mesh", mesh(summary.triangles(), summary.area(), summary.minAngle()));
        spaces.forEach(result::line);
        if (summary.boundary() == BoundaryMethod.NITSCHE) {
            result.line("boundary", "Nitsche's method");
        }
        return result.line(
                "quadrature nodes",
                summary.quadratureNodes().entrySet().stream()
                        .map(entry -> entry.getKey().label() + " " + entry.getValue())
                        .collect(Collectors.joining(", ")));
    }

    /** Ends the text with the times, and brings those of the JSON up to date. */
    public static Result end(Result result, Map<Phase, Double> seconds) {
        result.members.put("seconds", seconds(seconds));
        return result.line(
                "seconds",
                seconds.entrySet().stream()
                        .filter(entry -> entry.getValue() > 0)
                        .map(entry -> entry.getKey().label() + " " + Numbers.rounded(entry.getValue(), 2))
                        .collect(Collectors.joining(", ")));
    }

    public static String mesh(int triangles, double area, double minAngle) {
        return triangles + " triangles, area " + Numbers.rounded(area, 12) + ", least angle "
                + Numbers.rounded(minAngle, 3) + " degrees";
    }

    public static String space(SplineSpace space, Optional<String> reason) {
        return space.element().name() + " " + space.gluing()
                + reason.map(why -> " (as " + why + ")").orElse("") + ", " + space.size() + " unknowns, "
                + (space.continuity() == Continuity.DG ? "discontinuous" : space.continuity()) + " across edges";
    }
}
