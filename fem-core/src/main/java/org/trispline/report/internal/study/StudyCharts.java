package org.trispline.report.internal.study;

import java.util.List;
import java.util.function.Function;
import org.trispline.Phase;
import org.trispline.Point;
import org.trispline.report.StudyReport.Axis;
import org.trispline.report.internal.chart.LineStyle;
import org.trispline.report.internal.chart.LogChart;
import org.trispline.report.internal.drawing.Colours;
import org.trispline.report.internal.drawing.Scene;
import org.trispline.study.Level;
import org.trispline.study.Quantity;
import org.trispline.study.Series;
import org.trispline.study.StudyResult;
import org.trispline.study.Summary;
import org.trispline.study.Verdict;

/** Turns a study's series into curves: a colour for each element and a pattern for each rule. */
public final class StudyCharts {
    private final StudyResult result;
    private final Quantity quantity;
    private final List<String> elements;
    private final List<String> rules;

    private StudyCharts(StudyResult result, Quantity quantity) {
        this.result = result;
        this.quantity = quantity;
        elements = result.series().stream().map(Series::element).distinct().toList();
        rules = result.series().stream().map(Series::rule).distinct().toList();
    }

    /** The drawing takes the title. */
    public static Function<String, Scene> of(StudyResult result, Quantity quantity, List<Axis> axes) {
        StudyCharts charts = new StudyCharts(result, quantity);
        List<LogChart.Panel> panels = (axes.isEmpty() ? charts.suitableAxes() : axes)
                .stream().map(charts::panel).toList();
        return title -> LogChart.draw(title, charts.caption(), panels);
    }

    private List<Axis> suitableAxes() {
        if (result.refinesStep()) {
            return result.refinesStepAlone() ? List.of(Axis.STEP) : List.of(Axis.H, Axis.STEP, Axis.UNKNOWNS);
        }
        return result.adaptive() ? List.of(Axis.UNKNOWNS, Axis.NODES) : List.of(Axis.H, Axis.UNKNOWNS, Axis.NODES);
    }

    private LogChart.Panel panel(Axis axis) {
        String caption = switch (axis) {
            case H -> "mesh size h";
            case UNKNOWNS -> "unknowns";
            case NODES -> "quadrature nodes";
            case STEP -> "time step";
            case SECONDS -> "seconds";
        };
        return new LogChart.Panel(
                caption,
                result.series().stream().map(series -> curve(series, axis)).toList());
    }

    private LogChart.Curve curve(Series series, Axis axis) {
        List<Point> points = series.levels().stream()
                .map(level -> new Point(size(level, axis), level.errors().getOrDefault(quantity, Double.NaN)))
                .toList();
        int element = elements.indexOf(series.element());
        int rule = rules.indexOf(series.rule());
        LineStyle style = new LineStyle(
                Colours.category(elements.size() > 1 ? element : rule), rules.size() > 1 ? rule : element);
        String remark = series.verdict() == Verdict.FAILED ? " (failed)" : "";
        return new LogChart.Curve(StudyTables.name(series) + remark, style, points, slope(series, axis));
    }

    /** The slope that theory gives, or zero where comparing with it says nothing. */
    private double slope(Series series, Axis axis) {
        boolean converges = series.verdict() == Verdict.OPTIMAL
                || series.verdict() == Verdict.REDUCED
                || (series.verdict() == Verdict.MESH_LIMITED && quantity == Quantity.TIME);
        int order = converges ? series.expectedOrders().getOrDefault(quantity, 0) : 0;
        if (result.refinesStepAlone() || axis == Axis.STEP || axis == Axis.SECONDS) {
            return result.refinesStepAlone() && axis == Axis.STEP ? order : 0;
        }
        return axis != Axis.H ? -order / 2.0 : result.adaptive() ? 0 : order;
    }

    private static double size(Level level, Axis axis) {
        Summary summary = level.summary();
        return switch (axis) {
            case H -> summary.h();
            case UNKNOWNS -> summary.unknowns();
            case NODES -> (double) summary.totalNodes();
            case STEP -> level.step().orElseThrow();
            case SECONDS -> summary.seconds().getOrDefault(Phase.TOTAL, Double.NaN);
        };
    }

    private String caption() {
        return switch (quantity) {
            case L2 -> "L² error";
            case H1 -> "H¹ seminorm error";
            case H2 -> "H² seminorm error";
            case MAX -> "maximum error";
            case EIGENVALUE -> "relative eigenvalue error";
            case TIME -> "L² error of the time step";
        };
    }
}
