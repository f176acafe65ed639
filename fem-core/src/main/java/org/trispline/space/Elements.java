package org.trispline.space;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.trispline.InputException;

/** The installed element families. */
public final class Elements {
    private static final Pattern NAME = Pattern.compile("([a-z]+)(-?\\d{1,9})");
    private static final String INSTALL_ONE = "Put an element jar on the class path or the module path.";

    private Elements() {}

    /** Every family that the thread's context class loader offers, by prefix. A plug-in hides a built-in one. */
    public static List<ElementFamily> families() {
        Map<String, ElementFamily> byPrefix = new TreeMap<>();
        for (ElementFamily family : ServiceLoader.load(ElementFamily.class)) {
            ElementFamily known = byPrefix.get(family.prefix());
            if (known == null || known.isBuiltIn()) {
                byPrefix.put(family.prefix(), family);
            }
        }
        return List.copyOf(byPrefix.values());
    }

    /** The family for a caller who names none: {@code ct} if that is installed, and otherwise the first. */
    public static ElementFamily usual() {
        return families().stream()
                .min(Comparator.comparing(family -> !family.prefix().equals("ct")))
                .orElseThrow(() -> new InputException("No element is installed. " + INSTALL_ONE));
    }

    /** The first of the families' elements of order 1 that has {@link BSplines}. */
    public static Optional<Element> withBSplines() {
        return families().stream()
                .map(family -> family.element(1))
                .filter(element -> !element.bSplineGluings().isEmpty())
                .findFirst();
    }

    /** All families' {@linkplain ElementFamily#velocities elements for the velocity} of a flow. */
    public static List<Element> velocities() {
        return families().stream()
                .flatMap(family -> family.velocities().stream())
                .toList();
    }

    /** The element named by a family's prefix and an order, in any letter case. */
    public static Element named(String name) {
        List<ElementFamily> families = families();
        Matcher parts = NAME.matcher(name.strip().toLowerCase(Locale.ROOT));
        if (parts.matches()) {
            for (ElementFamily family : families) {
                if (family.prefix().equals(parts.group(1))) {
                    return family.element(requireOrder(family, Integer.parseInt(parts.group(2))));
                }
            }
        }
        String installed = families.stream().map(Elements::range).collect(Collectors.joining(", "));
        throw new InputException("Unknown element '" + name + "'. "
                + (families.isEmpty() ? INSTALL_ONE : "Use one of " + installed + "."));
    }

    /** Returns the order if the family offers it, and refuses it otherwise. */
    public static int requireOrder(ElementFamily family, int order) {
        if (order < family.minOrder() || order > family.maxOrder()) {
            throw new InputException(
                    "Element " + family.prefix() + order + " is out of range: use " + range(family) + ".");
        }
        return order;
    }

    private static String range(ElementFamily family) {
        return family.prefix() + family.minOrder() + " to " + family.prefix() + family.maxOrder();
    }
}
