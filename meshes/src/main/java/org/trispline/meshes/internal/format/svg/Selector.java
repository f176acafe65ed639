package org.trispline.meshes.internal.format.svg;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.trispline.meshes.internal.format.input.XmlElement;

/** A CSS selector of types, classes and ids, for descendants or children. */
record Selector(List<Step> steps) {
    static final String ANY = "*";
    static final String ROOT = ":root";

    private static final int LONGEST = 500;
    private static final String NAME = "[-\\w\\P{ASCII}]++";
    private static final Pattern STEP =
            Pattern.compile("\\G\\s*+(>?)\\s*+(?=\\S)((?:\\*|" + NAME + ")?+(?:[.#]" + NAME + "|:root)*+)(?=[\\s>]|$)");
    private static final Pattern KEY = Pattern.compile("[.#:]?" + NAME);

    /** The {@link SvgDocument#keys} that one element must have, and whether the step before is its parent. */
    record Step(List<String> keys, boolean child) {}

    /** Empty if the text needs more of CSS. */
    static Optional<Selector> parse(String text) {
        List<Step> steps = new ArrayList<>();
        int end = 0;
        for (Matcher step = STEP.matcher(text); text.length() <= LONGEST && step.find(); end = step.end()) {
            if (step.group(2).isEmpty()) {
                return Optional.empty();
            }
            steps.add(new Step(
                    KEY.matcher(step.group(2)).results().map(key -> key.group()).toList(),
                    !step.group(1).isEmpty()));
        }
        return end > 0 && end == text.length() ? Optional.of(new Selector(steps)) : Optional.empty();
    }

    /** A key of every element that matches. */
    String key() {
        List<String> keys = steps.get(steps.size() - 1).keys();
        return keys.isEmpty() ? ANY : keys.get(keys.size() - 1);
    }

    /** Ids outweigh classes, and classes types. */
    int specificity() {
        return steps.stream()
                .flatMap(step -> step.keys().stream())
                .mapToInt(key -> key.startsWith("#") ? LONGEST * LONGEST : key.matches("[.:].*") ? LONGEST : 1)
                .sum();
    }

    /** {@code tick} is called for each element that is looked at. */
    boolean matches(XmlElement element, SvgDocument document, Runnable tick) {
        return matches(steps.size() - 1, element, document, tick);
    }

    private boolean matches(int index, XmlElement element, SvgDocument document, Runnable tick) {
        tick.run();
        Step step = steps.get(index);
        if (!document.keys(element).containsAll(step.keys())) {
            return false;
        }
        XmlElement above = document.parent(element);
        for (; index > 0 && above != null; above = step.child() ? null : document.parent(above)) {
            if (matches(index - 1, above, document, tick)) {
                return true;
            }
        }
        return index == 0;
    }
}
