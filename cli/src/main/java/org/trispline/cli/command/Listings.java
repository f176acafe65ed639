package org.trispline.cli.command;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.trispline.cli.option.Option;
import org.trispline.cli.option.Settings;
import org.trispline.cli.output.Json;
import org.trispline.cli.output.Result;
import org.trispline.cli.reader.SpaceOptions;
import org.trispline.quadrature.RuleChoice;
import org.trispline.rule.Claim;
import org.trispline.rule.Form;
import org.trispline.rule.Rule;
import org.trispline.rule.Rules;
import org.trispline.space.Element;
import org.trispline.space.ElementFamily;
import org.trispline.space.Elements;

/** The commands that print a table: elements, rules list and verify. */
public final class Listings {
    public static final List<Form> MATRIX_FORMS = List.of(Form.MASS, Form.STIFFNESS, Form.BENDING);
    /** Higher orders take long to build, and are listed on request. */
    private static final int LISTED_ORDERS = 4;

    private static final int VERIFIED_ORDERS = 6;

    private Listings() {}

    /** The elements of --element, or the low orders of every family. */
    public static List<Element> chosenElements(Settings settings) {
        return settings.has(Option.ELEMENT)
                ? SpaceOptions.elements(settings)
                : Elements.families().stream()
                        .flatMap(family -> lowOrders(family).stream())
                        .toList();
    }

    private static List<Element> lowOrders(ElementFamily family) {
        return IntStream.rangeClosed(1, Math.min(LISTED_ORDERS, family.maxOrder()))
                .mapToObj(family::element)
                .toList();
    }

    public static Result elements() {
        Result result = new Result();
        List<Json> listed = new ArrayList<>();
        for (ElementFamily family : Elements.families()) {
            result.paragraph(family.description() + "; orders " + family.minOrder() + " to " + family.maxOrder());
            List<List<String>> rows = new ArrayList<>();
            rows.add(List.of("  element", "degree", "pieces", "functions", "continuities (default first)"));
            for (Element element : lowOrders(family)) {
                int pieces = element.basis().split().pieceCount();
                int size = element.basis().size();
                rows.add(List.of(
                        "  " + element.name(),
                        "" + element.degree(),
                        "" + pieces,
                        "" + size,
                        String.join(", ", element.gluings())));
                listed.add(new Json.Members()
                        .put("name", Json.of(element.name()))
                        .put("degree", Json.of(element.degree()))
                        .put("pieces", Json.of(pieces))
                        .put("functions", Json.of(size))
                        .put("continuities", Json.strings(element.gluings()))
                        .put("maxOrder", Json.of(family.maxOrder())));
            }
            result.table(rows).paragraph("");
        }
        result.members.put("elements", Json.list(listed, item -> item));
        return result;
    }

    public static Result rules(Settings settings) {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("rule", "nodes", "exact for")));
        List<Json> listed = new ArrayList<>();
        for (Element element : chosenElements(settings)) {
            for (Form form : MATRIX_FORMS) {
                element.macroRule(form).ifPresent(rule -> {
                    int composite =
                            RuleChoice.composite().ruleFor(element, form).size();
                    rows.add(List.of(
                            "macro",
                            "" + rule.size(),
                            element.name() + " " + form.label() + " (composite takes " + composite + ")"));
                    listed.add(entry("macro", rule)
                            .put("element", Json.of(element.name()))
                            .put("form", Json.of(form.label()))
                            .put("compositeNodeCount", Json.of(composite)));
                });
            }
        }
        List<String> names = new ArrayList<>(Rules.names());
        IntStream.rangeClosed(1, Rules.MAX_STORED_DEGREE).forEach(degree -> names.add("symmetric:" + degree));
        for (String name : names) {
            Rule rule = Rules.named(name)
                    .orElseGet(() -> Rules.symmetric(Integer.parseInt(name.substring(name.indexOf(':') + 1))));
            rows.add(List.of(
                    name,
                    "" + rule.size(),
                    "degree " + rule.degree() + (rule.isPositive() ? "" : ", with a negative weight")
                            + (rule.isInterior() ? "" : ", with nodes on the edges")));
            listed.add(entry(name, rule).put("degree", Json.of(rule.degree())));
        }
        Result result = new Result().table(rows);
        result.members.put("rules", Json.list(listed, item -> item));
        return result.paragraph("\nAlso: auto, theorem, composite[:DEG], symmetric:DEG up to " + Rules.MAX_DEGREE
                + ", or the path of a file.");
    }

    private static Json.Members entry(String name, Rule rule) {
        return new Json.Members().put("name", Json.of(name)).put("nodeCount", Json.of(rule.size()));
    }

    public static Result verify(Settings settings) {
        int order = settings.integer(Option.R, 1, VERIFIED_ORDERS);
        List<Claim> claims = new ArrayList<>();
        Elements.families().forEach(family -> claims.addAll(family.claims(order)));
        claims.addAll(Rules.claims(order));
        List<List<String>> rows = new ArrayList<>(List.of(List.of("verdict", "subject", "statement and evidence")));
        for (Claim claim : claims) {
            rows.add(List.of(claim.holds() ? "holds" : "FAILS", claim.subject(), claim.statement()));
            rows.add(List.of("", "", "  " + claim.evidence()));
        }
        long failed = claims.stream().filter(claim -> !claim.holds()).count();
        Result result = new Result()
                .table(rows)
                .paragraph("\n" + (claims.size() - failed) + " of " + claims.size() + " statements hold.");
        result.members
                .put("holds", Json.of(failed == 0))
                .put(
                        "claims",
                        Json.list(
                                claims,
                                claim -> new Json.Members()
                                        .put("subject", Json.of(claim.subject()))
                                        .put("statement", Json.of(claim.statement()))
                                        .put("holds", Json.of(claim.holds()))
                                        .put("evidence", Json.of(claim.evidence()))));
        if (failed > 0) {
            result.failAfterwards(failed + " of the statements do not hold: see their evidence above.");
        }
        return result;
    }
}
