package org.trispline.cli.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.trispline.InputException;
import org.trispline.cli.option.Option;
import org.trispline.cli.option.Settings;
import org.trispline.cli.output.Console;
import org.trispline.cli.output.Json;
import org.trispline.cli.output.Outputs;
import org.trispline.cli.output.Result;
import org.trispline.cli.reader.MethodOptions;
import org.trispline.cli.reader.SpaceOptions;
import org.trispline.engine.support.Numbers;
import org.trispline.quadrature.RuleChoice;
import org.trispline.report.Picture;
import org.trispline.rule.Exactness;
import org.trispline.rule.Form;
import org.trispline.rule.Recipe;
import org.trispline.rule.Rule;
import org.trispline.rule.RuleCheck;
import org.trispline.rule.RuleFile;
import org.trispline.rule.RuleSearch;
import org.trispline.rule.Rules;
import org.trispline.space.Element;
import org.trispline.spline.Split;

/** The commands rules show, rules check and rules build. */
public final class RuleCommands {
    private static final List<String> FORMATS = List.of("rule", "csv", "txt", "svg", "png", "json");
    private static final List<Form> CHECKED_FORMS = List.of(Form.INTEGRAL, Form.MASS, Form.STIFFNESS, Form.BENDING);

    private RuleCommands() {}

    public static Result show(Settings settings) {
        Outputs outputs = new Outputs(settings, FORMATS);
        Element element = SpaceOptions.space(settings).element();
        Form form = form(settings);
        Rule rule = settings.last(Option.RULE)
                .map(MethodOptions::rule)
                .orElse(RuleChoice.auto())
                .ruleFor(element, form);
        boolean exact = Exactness.holds(rule, element.basis(), form);
        Result result = properties(RuleCheck.of(rule));
        result.members.put("exact", Json.of(exact));
        result.line("exact", (exact ? "yes" : "no") + ", for the " + form.label() + " form of " + element.name());
        return finish(rule, element.basis().split(), result, outputs);
    }

    public static Result check(Settings settings) {
        RuleFile file = RuleFile.read(settings.file().orElseThrow());
        RuleCheck check = file.check();
        Result result = properties(check).line("read as", file.reading()).paragraph("");
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("exact for", "splines", "mass", "stiffness", "bending"));
        Json.Members byElement = new Json.Members();
        for (Element element : Listings.chosenElements(settings)) {
            List<String> row = new ArrayList<>(List.of(element.name()));
            Json.Members byForm = new Json.Members();
            for (Form form : CHECKED_FORMS) {
                RuleCheck.Verdict verdict = check.verdict(element.basis(), form);
                byForm.put(form.label(), Json.of(verdict != RuleCheck.Verdict.INEXACT));
                row.add(
                        switch (verdict) {
                            case EXACT -> "yes";
                            case EXACT_TO_ITS_DIGITS -> "to its " + file.digits() + " digits";
                            case INEXACT -> "no";
                        });
            }
            rows.add(row);
            byElement.put(element.name(), byForm);
        }
        result.members
                .put("reading", Json.of(file.reading()))
                .put("tolerance", Json.of(check.tolerance()))
                .put("exactFor", byElement);
        return result.table(rows);
    }

    public static Result build(Settings settings, Console console) {
        Outputs outputs = new Outputs(settings, FORMATS);
        RuleSearch search;
        Optional<Rule> stored;
        Split split = Split.none();
        Predicate<Rule> exact;
        if (settings.has(Option.DEGREE)) {
            settings.refuse("a polynomial rule needs --degree alone.", Option.ELEMENT, Option.FORM);
            int degree = settings.integer(Option.DEGREE, 1, 1);
            search = RuleSearch.polynomial(degree);
            stored = Optional.of(Rules.symmetric(degree));
            exact = found -> found.degree() >= degree;
        } else if (settings.has(Option.ELEMENT)) {
            Element element = SpaceOptions.space(settings).element();
            search = RuleSearch.macro(element.name(), element.basis(), form(settings));
            stored = element.macroRule(form(settings));
            split = element.basis().split();
            exact = found -> Exactness.holds(found, element.basis(), form(settings));
        } else {
            throw new InputException("Say which rule to build: --element E --form FORM, or --degree D.");
        }
        Recipe usual = settings.last(Option.SEED)
                .map(seed -> Recipe.of(seed.integer(0)))
                .or(() -> stored.flatMap(Rule::recipe))
                .orElse(Recipe.of(1));
        Rule rule = search.run(
                new Recipe(usual.seed(), settings.integer(Option.ATTEMPTS, 1, usual.attempts())),
                progress -> console.note("attempt " + progress.attempt() + " of " + progress.attempts() + ", "
                        + progress.equations() + " equations: "
                        + progress.best().map(best -> best.size() + " nodes").orElse("no rule yet")));
        Result result = properties(RuleCheck.of(rule)).line("seed", "" + usual.seed());
        result.members.put("seed", Json.of(usual.seed())).put("exact", Json.of(exact.test(rule)));
        return finish(rule, split, result, outputs);
    }

    private static Form form(Settings settings) {
        return settings.last(Option.FORM)
                .map(setting -> setting.read(Form::parse))
                .orElse(Form.MASS);
    }

    private static Result properties(RuleCheck check) {
        Result result = new Result();
        result.members
                .put("name", Json.of(check.rule().name()))
                .put("nodeCount", Json.of(check.rule().size()))
                .put("symmetric", Json.of(check.symmetric()))
                .put("positive", Json.of(check.positive()))
                .put("interior", Json.of(check.interior()))
                .put("degree", Json.of(check.degree()));
        return result.line("rule", check.rule().name() + ", " + check.rule().size() + " nodes")
                .line("symmetric", check.symmetric() ? "yes" : "no")
                .line("positive", check.positive() ? "yes" : "no")
                .line("interior", check.interior() ? "yes" : "no")
                .line("degree", check.degree() < 0 ? "none: even constants are wrong" : "" + check.degree());
    }

    private static Result finish(Rule rule, Split split, Result result, Outputs outputs) {
        List<Integer> nodes = IntStream.range(0, rule.size()).boxed().toList();
        result.members
                .put("nodes", Json.list(nodes, node -> Json.numbers(barycentric(rule, node))))
                .put("weights", Json.numbers(nodes.stream().map(rule::weight).toList()));
        List<List<String>> rows = new ArrayList<>(List.of(List.of("l1", "l2", "l3", "weight")));
        for (int node : nodes) {
            List<Double> numbers = new ArrayList<>(barycentric(rule, node));
            numbers.add(rule.weight(node));
            rows.add(numbers.stream().map(number -> Numbers.rounded(number, 17)).toList());
        }
        outputs.of("rule", "csv", "txt").forEach(file -> RuleFile.write(rule, file));
        outputs.of("svg", "png").forEach(file -> Picture.nodes(rule, split).write(file));
        return outputs.finish(result.paragraph("").table(rows));
    }

    private static List<Double> barycentric(Rule rule, int node) {
        return List.of(1 - rule.xi(node) - rule.eta(node), rule.xi(node), rule.eta(node));
    }
}
