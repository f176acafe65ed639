package org.trispline.meshes.internal.format.svg;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.trispline.meshes.internal.format.input.XmlElement;

/** The elements of an SVG file by their ids, with their parents. */
final class SvgDocument {
    private static final Pattern PREFIX = Pattern.compile("^(svg|ns\\d+|x?html):");
    private static final Pattern BLANKS = Pattern.compile("\\s+");

    /** The style elements in the file's order. */
    final List<XmlElement> sheets = new ArrayList<>();

    private final Map<String, XmlElement> byId = new HashMap<>();
    private final IdentityHashMap<XmlElement, XmlElement> parents = new IdentityHashMap<>();
    private final IdentityHashMap<XmlElement, Set<String>> keys = new IdentityHashMap<>();

    SvgDocument(XmlElement root) {
        index(root);
    }

    private void index(XmlElement element) {
        byId.putIfAbsent(element.attribute("id"), element);
        switch (kind(element)) {
            case "style" -> sheets.add(element);
            case "script", "set", "animate", "animateMotion", "animateTransform" ->
                throw element.error("<" + element.name() + "> may change what is shown, and is not applied."
                        + " Remove it, or export a still drawing.");
            case "link" -> {
                if (element.attribute("rel").contains("stylesheet")) {
                    throw element.error("a style sheet in another file is not read. Put its rules in a <style>.");
                }
            }
            default -> {}
        }
        for (XmlElement child : element.children()) {
            parents.put(child, element);
            index(child);
        }
    }

    static String kind(XmlElement element) {
        return element.name().indexOf(':') < 0
                ? element.name()
                : PREFIX.matcher(element.name()).replaceFirst("");
    }

    @Nullable
    XmlElement parent(XmlElement element) {
        return parents.get(element);
    }

    /** What selectors may call an element, such as "circle", ".hole" and "#bore". */
    Set<String> keys(XmlElement element) {
        return keys.computeIfAbsent(element, unused -> {
            List<String> all = new ArrayList<>(List.of(Selector.ANY, kind(element), "#" + element.attribute("id")));
            BLANKS.splitAsStream(element.attribute("class")).forEach(name -> all.add("." + name));
            if (parent(element) == null) {
                all.add(Selector.ROOT);
            }
            return Set.copyOf(all);
        });
    }

    /** The element that a link such as "#bore" refers to. */
    Optional<XmlElement> find(String link) {
        return Optional.ofNullable(link.length() > 1 && link.startsWith("#") ? byId.get(link.substring(1)) : null);
    }

    /** What a use element refers to. */
    XmlElement target(XmlElement use) {
        String link = use.attributes().keySet().stream()
                .filter(key -> key.equals("href") || key.endsWith(":href"))
                .sorted()
                .findFirst()
                .map(use::attribute)
                .orElse("");
        return find(link)
                .orElseThrow(() -> use.error("<use> refers to '" + link
                        + "', which is not in this file. Put it there, or remove the reference."));
    }
}
