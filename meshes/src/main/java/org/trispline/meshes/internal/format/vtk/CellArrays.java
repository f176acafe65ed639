package org.trispline.meshes.internal.format.vtk;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trispline.meshes.internal.format.input.Listing;

/** The arrays with one value for each cell, of which one gives the regions and tags. */
final class CellArrays {
    private static final String PHYSICAL = "gmsh:physical";
    private static final String GEOMETRICAL = "gmsh:geometrical";
    static final String GHOSTS = "vtkghosttype";

    /** The marks of a cell that finer ones replace, and of one that is blanked. */
    private static final int NOT_SHOWN = 8 | 32;

    /** Names that writers give to such an array, the likeliest first. */
    private static final List<Pattern> USUAL = Stream.of(
                    PHYSICAL,
                    "regions?(.?ids?)?",
                    "mat(erials?)?(.?ids?)?",
                    "cellentityids|.*:ref|attributes?",
                    "(sub)?domains?(.?ids?)?|(cell.?)?(tags?|markers?|labels?)")
            .map(Pattern::compile)
            .toList();

    /** Arrays that number cells or processes, and are no groups. */
    private static final Pattern BOOKKEEPING = Pattern.compile("vtk.*|triangle|(global|cell|process|proc).?ids?");

    private final Map<String, double[]> candidates = new LinkedHashMap<>();
    private final Set<String> unusable = new LinkedHashSet<>();
    private double[] ghosts = {};

    /** Whether {@link #add} has a use for an array: real numbers under an unusual name are data, not groups. */
    static boolean matters(String name, NumberType type) {
        String key = name.toLowerCase(Locale.ROOT);
        return key.equals(GHOSTS)
                || rank(name) < USUAL.size()
                || (type.isInteger() && !BOOKKEEPING.matcher(key).matches());
    }

    void add(String name, double[] values) {
        if (name.equalsIgnoreCase(GHOSTS)) {
            ghosts = values;
        } else if (!Arrays.stream(values).allMatch(value -> value == (int) value)) {
            unusable.add(name);
        } else {
            candidates.put(name, values);
        }
    }

    /** Notes an array of texts. */
    void addUnusable(String name) {
        unusable.add(name);
    }

    /** Whether a cell is a copy of one in another piece. */
    boolean isGhost(int cell) {
        return cell < ghosts.length && ((int) ghosts[cell] & 1) != 0;
    }

    boolean isHidden(int cell) {
        return cell < ghosts.length && ((int) ghosts[cell] & NOT_SHOWN) != 0;
    }

    /** The group of each cell. */
    IntFunction<OptionalInt> groups() {
        Optional<String> chosen = chosen();
        if (chosen.isEmpty()) {
            return cell -> OptionalInt.empty();
        }
        double[] values = Objects.requireNonNull(candidates.get(chosen.get()));
        // What Gmsh and meshio write for a cell in no group.
        double none = chosen.get().startsWith("gmsh:") ? 0 : chosen.get().equals("CellEntityIds") ? -1 : Double.NaN;
        return cell -> values[cell] == none ? OptionalInt.empty() : OptionalInt.of((int) values[cell]);
    }

    Optional<String> warning() {
        Set<String> unread = new LinkedHashSet<>(candidates.keySet());
        unread.addAll(unusable);
        unread.removeAll(List.of(PHYSICAL, GEOMETRICAL, chosen().orElse(PHYSICAL)));
        if (unread.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(chosen().map(name -> "Regions come from the cell array '" + name + "'. ")
                        .orElse("")
                + "Cell arrays that were not read: " + Listing.quoted(unread)
                + ". To choose the regions, keep one array of whole numbers.");
    }

    /** Nothing tells which of several arrays with unusual names is meant. */
    private Optional<String> chosen() {
        boolean tie = candidates.keySet().stream()
                        .filter(name -> rank(name) == USUAL.size())
                        .count()
                > 1;
        return candidates.entrySet().stream()
                .filter(array -> !array.getKey().equals(PHYSICAL)
                        || Arrays.stream(array.getValue()).anyMatch(value -> value != 0))
                .map(Map.Entry::getKey)
                .min(Comparator.comparingInt(CellArrays::rank))
                .filter(name -> !tie || rank(name) < USUAL.size());
    }

    private static int rank(String name) {
        String key = name.toLowerCase(Locale.ROOT);
        return IntStream.range(0, USUAL.size())
                .filter(i -> USUAL.get(i).matcher(key).matches())
                .findFirst()
                .orElse(USUAL.size() + (key.equals(GEOMETRICAL) ? 1 : 0));
    }
}
