package org.trispline.cli.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.trispline.cli.option.Option;
import org.trispline.cli.option.Settings;
import org.trispline.cli.output.Outputs;
import org.trispline.cli.output.Result;
import org.trispline.cli.output.Summaries;
import org.trispline.cli.reader.ProblemOptions;
import org.trispline.cli.reader.SpaceOptions;
import org.trispline.form.Expr;
import org.trispline.linear.MatrixMarket;
import org.trispline.measure.DerivedField;
import org.trispline.problem.Diagnostics;
import org.trispline.problem.Snapshot;
import org.trispline.quadrature.RulePlan;
import org.trispline.report.History;
import org.trispline.report.Picture;
import org.trispline.report.Samples;
import org.trispline.report.SolutionReport;
import org.trispline.report.Viewpoint;
import org.trispline.rule.Form;
import org.trispline.space.SplineSpace;
import org.trispline.store.SavedSolution;

/** The files of solve and eigen: checked when it is made, before the work, and written after it. */
final class ResultFiles {
    private static final List<String> FORMATS =
            List.of("vtu", "csv", "png", "svg", "mtx", "html", "json", SavedSolution.EXTENSION);

    final Outputs outputs;
    private final Outputs histories;
    private final String own;
    private final Optional<Viewpoint> viewpoint;

    /** Each part is made only if a file needs it. */
    record Content(
            Snapshot shown,
            Diagnostics diagnostics,
            Supplier<Samples> samples,
            Supplier<SavedSolution> saved,
            Supplier<SolutionReport> page,
            History history) {}

    /** {@code own} is the name of the command's usual picture. */
    ResultFiles(Job job, String own) {
        this.own = own;
        Settings settings = job.settings;
        boolean swept = settings.sweep().isPresent();
        boolean inTime =
                !own.equals(View.MODE) && job.problem.weakForm().endTime().isPresent();
        List<String> formats = new ArrayList<>(FORMATS);
        if (inTime && !swept) {
            formats.add("pvd");
        }
        if (!swept) {
            settings.refuse("this is for the table of --sweep or --follow. Each flux is printed anyway.", Option.FLUX);
        }
        if (!inTime && !swept) {
            settings.refuse("a history needs --sweep, --follow, or a problem in time.", Option.HISTORY);
        }
        outputs = new Outputs(settings, formats);
        histories = new Outputs(settings, Option.HISTORY, History.FORMATS);
        viewpoint = View.viewpoint(settings);
        views(job);
    }

    boolean showsHistory() {
        return !histories.of(History.FORMATS.toArray(String[]::new)).isEmpty()
                || !outputs.of("html").isEmpty();
    }

    static Samples samples(Job job, Snapshot state) {
        return withQuantities(Samples.of(state), job, state);
    }

    static Samples withQuantities(Samples fields, Job job, Snapshot state) {
        Samples samples = fields;
        for (Map.Entry<String, Expr> quantity : job.readings.quantities().entrySet()) {
            samples = samples.and(quantity.getKey(), DerivedField.of(quantity.getValue(), state));
        }
        return samples;
    }

    /** The page and the JSON come last, as they hold the finished result. */
    Result write(Job job, Content content, Result result) {
        List<View> views = views(job);
        // The B-splines may be refused, so this comes before any file.
        double[] coefficients = outputs.of("mtx").isEmpty()
                ? new double[0]
                : content.shown.splines().stream()
                        .flatMapToDouble(spline -> Arrays.stream(SpaceOptions.coefficients(job.settings, spline)))
                        .toArray();
        for (Path file : outputs.of("png", "svg")) {
            Picture picture =
                    views.isEmpty() ? Picture.of(content.shown) : picture(views.get(views.size() - 1), job, content);
            viewpoint.map(picture::seenFrom).orElse(picture).write(file);
        }
        outputs.of("vtu", "csv").forEach(file -> content.samples.get().write(file));
        outputs.of("mtx").forEach(file -> MatrixMarket.write(file, coefficients));
        outputs.of(SavedSolution.EXTENSION).forEach(file -> content.saved.get().write(file));
        histories.of(History.FORMATS.toArray(String[]::new)).forEach(content.history::write);
        Summaries.end(result, job.watch.seconds());
        outputs.of("html")
                .forEach(file -> result.addedTo(page(job, content, views)).write(file));
        return histories.finish(outputs.finish(result));
    }

    private SolutionReport page(Job job, Content content, List<View> views) {
        SolutionReport page = content.page.get().madeBy(job.settings.commandLine());
        for (Map.Entry<String, String> row : ProblemOptions.statement(job.settings, job.problem, own.equals(View.MODE))
                .entrySet()) {
            page = page.with(SolutionReport.Section.PROBLEM, row.getKey(), row.getValue());
        }
        for (Map.Entry<String, Expr> quantity : job.readings.quantities().entrySet()) {
            page = page.with(Picture.of(quantity.getKey(), DerivedField.of(quantity.getValue(), content.shown))
                    .titled(quantity.getKey()));
        }
        for (View view : views) {
            page = view.is(own) || job.readings.quantities().containsKey(view.text())
                    ? page
                    : page.with(picture(view, job, content));
        }
        page = viewpoint.map(page::seenFrom).orElse(page);
        return content.history.isEmpty() ? page : page.with(content.history);
    }

    /** A mode's number says only which mode the other pictures show. */
    private List<View> views(Job job) {
        return job.settings.all(Option.SHOW).stream()
                .map(show -> View.ofResult(show.in(job.readings.scope()), own))
                .filter(view -> !view.is(View.MODE))
                .toList();
    }

    private static Picture picture(View view, Job job, Content content) {
        SplineSpace space = content.shown.spline().space();
        Function<Form, RulePlan> plans =
                form -> Optional.ofNullable(content.diagnostics.plans().get(form))
                        .orElseGet(() -> job.numerics.quadrature().plan(space, form, true));
        return view.ofSpace(
                        space,
                        SpaceOptions.inBSplines(job.settings),
                        Listings.MATRIX_FORMS.get(job.problem.energyOrder()),
                        plans)
                .orElseGet(() -> view.ofFields(content.shown));
    }
}
