package org.trispline.meshes.internal.format.svg;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.trispline.InputException;
import org.trispline.meshes.internal.format.input.Tokens;
import org.trispline.meshes.internal.format.input.XmlElement;

/** The properties that decide what an SVG file shows. A rule that bears on them is applied, or else refused. */
final class Styles {
    private static final int MOST_COMPARISONS = 2_000_000;
    private static final int DEEPEST_RULE = 10;

    private static final Set<String> APPLIED = words("display visibility opacity color fill fill-opacity stroke"
            + " stroke-opacity stroke-width overflow clip-path mask filter transform-origin transform-box");
    private static final Set<String> LENGTHS = words("x y cx cy r rx ry width height d");
    private static final Set<String> UNAPPLIED = words(
            "transform translate rotate scale zoom offset offset-path clip"
                    + " mask-image -webkit-mask -webkit-mask-image -webkit-transform -webkit-clip-path animation animation-name all");

    /** Comments go; strings and addresses may hold any sign, and only a reference within the file matters. */
    private static final Pattern OPAQUE = Pattern.compile(
            "(?is)(/\\*.*?(?:\\*/|$)|<!--|-->)|url\\(\\s*+[\"']?(#[^\"'(){};\\s]*+)[\"']?\\s*+\\)|\"[^\"\\n]*+\"|'[^'\\n]*+'|url\\([^\"'()]*+\\)");

    private static final Pattern IMPORTANT = Pattern.compile("(?i)!\\s*+important$");
    private static final Pattern NEVER_AT_REST =
            Pattern.compile("[^(]*:(hover|active|focus|target|:?before|:?after)[^(]*");

    private record Declaration(String property, String value, boolean important) {}

    private record Rule(Selector selector, int specificity, int order, List<Declaration> declarations) {}

    private final SvgDocument document;
    private final Map<String, List<Rule>> rulesByKey = new HashMap<>();
    private final IdentityHashMap<XmlElement, Map<String, String>> known = new IdentityHashMap<>();
    private int rules;
    private int comparisons;

    Styles(SvgDocument document) {
        this.document = document;
        for (XmlElement sheet : document.sheets) {
            if (sheet.attribute("type").matches("(?i)|text/css")) {
                addMedia(sheet, sheet.attribute("media"), plain(sheet.text()), "", 0);
            }
        }
    }

    private static Set<String> words(String text) {
        return Set.of(text.split(" ", -1));
    }

    private static String plain(String css) {
        return OPAQUE.matcher(css)
                .replaceAll(found -> found.group(1) != null
                        ? ""
                        : found.group(2) == null ? "\"\"" : Matcher.quoteReplacement("url(" + found.group(2) + ")"));
    }

    /** {@code condition} is one that the rules stand under and that cannot be judged, or is empty. */
    private void addMedia(XmlElement sheet, String media, String css, String condition, int depth) {
        List<String> queries = Stream.of(media.toLowerCase(Locale.ROOT).split(",", -1))
                .map(String::strip)
                .toList();
        if (queries.stream().anyMatch(query -> query.matches("|(only\\s+)?(all|screen)|not\\s+print"))) {
            addRules(sheet, css, condition, depth);
        } else if (!queries.stream()
                .allMatch(query -> query.matches("(?s)(only\\s+)?(print|speech)\\b.*|not\\s+(all|screen)"))) {
            addRules(sheet, css, "@media " + media.strip(), depth);
        }
    }

    private void addRules(XmlElement sheet, String css, String condition, int depth) {
        if (depth > DEEPEST_RULE) {
            throw refusal(sheet, condition.isEmpty() ? "@media" : condition);
        }
        int start = 0;
        int open = 0;
        int level = 0;
        for (int i = 0; i < css.length() || level > 0; i++) {
            // The end of a sheet closes its blocks.
            char sign = i < css.length() ? css.charAt(i) : '}';
            if (sign == '{' && level++ == 0) {
                open = i;
            } else if (sign == '}' && level > 0 && --level == 0) {
                String body = css.substring(open + 1, Math.min(i, css.length()));
                addRule(sheet, css.substring(start, open).strip(), body, condition, depth);
                start = i + 1;
            } else if (level == 0 && sign == '@' && css.regionMatches(true, i, "@import", 0, 7)) {
                throw sheet.error(
                        "@import names a style sheet in another file, which is not read. Put its rules here, or remove it.");
            } else if (level == 0
                    && sign == ';'
                    && css.substring(start, Math.min(i, start + 200)).strip().startsWith("@")) {
                start = i + 1;
            }
        }
    }

    private void addRule(XmlElement sheet, String head, String body, String condition, int depth) {
        if (head.matches("(?is)@media\\b.*")) {
            addMedia(sheet, head.substring("@media".length()), body, condition, depth + 1);
        } else if (head.startsWith("@")) {
            if (!head.matches("(?is)@(font-face|page|(-\\w+-)?keyframes)\\b.*")) {
                addRules(sheet, body, head, depth + 1);
            }
        } else if (body.contains("{")) {
            throw refusal(sheet, head);
        } else {
            List<Declaration> declarations = declarations(body);
            for (String text : declarations.isEmpty() ? new String[0] : head.split(",", -1)) {
                if (!condition.isEmpty()) {
                    throw refusal(sheet, condition);
                }
                if (!NEVER_AT_REST.matcher(Tokens.excerpt(text)).matches() || head.contains("(")) {
                    Selector selector = Selector.parse(text.strip()).orElseThrow(() -> refusal(sheet, head));
                    rulesByKey
                            .computeIfAbsent(selector.key(), key -> new ArrayList<>())
                            .add(new Rule(selector, selector.specificity(), rules++, declarations));
                }
            }
        }
    }

    private static InputException refusal(XmlElement sheet, String rule) {
        return sheet.error("the style rule '" + Tokens.excerpt(rule) + "' cannot be applied. Select by type, class"
                + " and id alone, or export the drawing with presentation attributes.");
    }

    /** Only those that matter. */
    private static List<Declaration> declarations(String css) {
        List<Declaration> found = new ArrayList<>();
        for (String text : css.split(";", -1)) {
            String[] parts = text.split(":", 2);
            String property = parts[0].strip().toLowerCase(Locale.ROOT);
            if (parts.length == 2
                    && !parts[1].isBlank()
                    && (APPLIED.contains(property) || LENGTHS.contains(property) || UNAPPLIED.contains(property))) {
                Matcher important = IMPORTANT.matcher(parts[1].strip());
                found.add(new Declaration(
                        property,
                        important.replaceFirst("").strip(),
                        important.reset().find()));
            }
        }
        return found;
    }

    /** An element's own value of a property, in lower case unless it is a reference; empty if it has none. */
    String get(XmlElement element, String property) {
        String value =
                known.computeIfAbsent(element, this::cascade).getOrDefault(property, element.attribute(property));
        if (value.contains("var(") || value.contains("calc(") || value.contains("\\")) {
            throw element.error(
                    "'" + property + ": " + Tokens.excerpt(value) + "' cannot be applied. Give a plain value.");
        }
        return value.startsWith("url(") ? plain(value) : value.toLowerCase(Locale.ROOT);
    }

    /** Refuses geometry in an element's style, which only some viewers apply. */
    void requireNoGeometry(XmlElement element, boolean hasLengths) {
        known.computeIfAbsent(element, this::cascade).forEach((property, value) -> {
            if (UNAPPLIED.contains(property)
                    ? !value.matches("(?i)none|auto")
                    : hasLengths && LENGTHS.contains(property)) {
                throw element.error("geometry and transforms in styles, such as '" + property + "', are not applied."
                        + " Give them as attributes.");
            }
        });
    }

    private Map<String, String> cascade(XmlElement element) {
        Runnable tick = () -> {
            if (++comparisons > MOST_COMPARISONS) {
                throw element.error("the style sheets take more than two million comparisons to apply."
                        + " Export the drawing with presentation attributes.");
            }
        };
        List<Declaration> all = new ArrayList<>();
        if (!rulesByKey.isEmpty()) {
            document.keys(element).stream()
                    .flatMap(key -> rulesByKey.getOrDefault(key, List.of()).stream())
                    .filter(rule -> rule.selector().matches(element, document, tick))
                    .sorted(Comparator.comparingInt(Rule::specificity).thenComparingInt(Rule::order))
                    .flatMap(rule -> rule.declarations().stream())
                    .forEachOrdered(declaration -> {
                        tick.run();
                        all.add(declaration);
                    });
        }
        if (element.attributes().containsKey("style")) {
            all.addAll(declarations(plain(element.attribute("style"))));
        }
        all.sort(Comparator.comparing(Declaration::important));
        Map<String, String> values = new HashMap<>();
        all.forEach(declaration -> values.put(declaration.property(), declaration.value()));
        return Map.copyOf(values);
    }
}
