package org.trispline.rule.internal.file;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One meaning that a table's columns may have.
 *
 * @param coordinates two Cartesian columns or three barycentric ones
 * @param named whether the header says so
 */
record ColumnRoles(int weight, List<Integer> coordinates, boolean named) {
    private static final Set<String> WEIGHTS = Set.of("w", "wi", "wt", "wgt", "weight", "weights", "omega", "ω");
    private static final List<List<String>> COORDINATES = Stream.of(
                    "x y z",
                    "xi eta zeta",
                    "ξ η ζ",
                    "xi yi",
                    "r s t",
                    "s t",
                    "u v",
                    "a b c",
                    "alpha beta gamma",
                    "α β γ")
            .map(names -> List.of(names.split(" ")))
            .toList();

    /** The header's meaning if it has one; otherwise weights last or first, with or without a running number. */
    static List<ColumnRoles> possible(RuleTable table) {
        List<ColumnRoles> possible = new ArrayList<>();
        for (int first = 0; first <= (isNumbered(table) ? 1 : 0); first++) {
            int count = table.width() - first - 1;
            if (count == 2 || count == 3) {
                Optional<ColumnRoles> named = fromHeadings(table, first);
                if (named.isPresent()) {
                    return List.of(named.get());
                }
                possible.add(new ColumnRoles(first + count, range(first, count), false));
                possible.add(new ColumnRoles(first, range(first + 1, count), false));
            }
        }
        return possible;
    }

    private static boolean isNumbered(RuleTable table) {
        double[] first = table.column(0);
        return (first[0] == 0 || first[0] == 1)
                && IntStream.range(0, first.length).allMatch(i -> first[i] == first[0] + i);
    }

    private static List<Integer> range(int start, int count) {
        return IntStream.range(start, start + count).boxed().toList();
    }

    private static Optional<ColumnRoles> fromHeadings(RuleTable table, int first) {
        return table.headings().stream()
                .flatMap(heading -> fromHeader(heading, table.width(), first).stream())
                .findFirst();
    }

    /** A running number's column may have any name, or none. */
    private static Optional<ColumnRoles> fromHeader(List<String> header, int width, int first) {
        int spare = header.size() - (width - first);
        if (spare < 0 || spare > first) {
            return Optional.empty();
        }
        List<String> names = header.stream().skip(spare).map(ColumnRoles::plain).toList();
        List<String> others =
                names.stream().filter(name -> !WEIGHTS.contains(name)).toList();
        if (others.size() != names.size() - 1) {
            return Optional.empty();
        }
        int weight = names.indexOf(
                names.stream().filter(WEIGHTS::contains).findFirst().orElseThrow());
        return inOrder(others)
                .map(ordered -> new ColumnRoles(
                        first + weight,
                        ordered.stream()
                                .map(name -> first + names.indexOf(name))
                                .toList(),
                        true));
    }

    /** The columns of a wider header that name one weight and one set of coordinates; none if it has no such names. */
    static List<Integer> namedAmong(List<String> header) {
        List<String> names = header.stream().map(ColumnRoles::plain).toList();
        for (int count = 3;
                count >= 2 && names.stream().filter(WEIGHTS::contains).count() == 1;
                count--) {
            for (List<String> family :
                    names.stream().flatMap(ColumnRoles::families).toList()) {
                List<String> wanted = family.subList(0, Math.min(count, family.size()));
                if (wanted.size() == count
                        && wanted.stream().allMatch(name -> Collections.frequency(names, name) == 1)) {
                    return range(0, names.size()).stream()
                            .filter(i -> wanted.contains(names.get(i)) || WEIGHTS.contains(names.get(i)))
                            .toList();
                }
            }
        }
        return List.of();
    }

    private static String plain(String name) {
        return name.toLowerCase(Locale.ROOT).replace("_", "");
    }

    /** The known families of coordinates, and those that number this name's stem, as in l1, l2, l3. */
    private static Stream<List<String>> families(String name) {
        String stem = name.substring(0, Math.max(0, name.length() - 1));
        Stream<List<String>> numbered = Stream.of(0, 1)
                .map(start ->
                        range(start, 3).stream().map(digit -> stem + digit).toList());
        return Stream.concat(COORDINATES.stream(), numbered);
    }

    /** Sorts names of coordinates as their family does. */
    private static Optional<List<String>> inOrder(List<String> names) {
        return families(names.get(0))
                .filter(family -> family.size() >= names.size())
                .map(family -> family.subList(0, names.size()))
                .filter(names::containsAll)
                .findFirst();
    }

    /** Whether this needs evidence: no header names it, and the weights are not last as usual. */
    boolean isGuess() {
        return !named && weight < coordinates.get(0);
    }

    boolean isBarycentric() {
        return coordinates.size() == 3;
    }
}
