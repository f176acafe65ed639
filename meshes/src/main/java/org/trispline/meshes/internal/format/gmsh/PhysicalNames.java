package org.trispline.meshes.internal.format.gmsh;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.trispline.Point;
import org.trispline.meshes.internal.format.input.FileMesh;
import org.trispline.meshes.internal.format.input.Listing;
import org.trispline.meshes.internal.format.input.Tokens;

/** The names of a Gmsh file's physical groups, and which of the groups hold elements. */
final class PhysicalNames {
    /** Version 2 can give each partition its own share of a group, under such a name. */
    private static final Pattern SHARE = Pattern.compile("_part\\{\\d+}_physical\\{([1-9]\\d{0,8})}_dim\\{\\d}");

    private final Map<GmshKey, String> names = new LinkedHashMap<>();
    private final Map<GmshKey, Integer> wholeOfShare = new HashMap<>();
    private final Map<Integer, Set<Point>> points = new TreeMap<>();
    private final Set<GmshKey> filled = new HashSet<>();
    private GmshKey lastFilled = new GmshKey(0, 0);

    /** Reads the body of $PhysicalNames. */
    void read(Tokens tokens) {
        for (int i = tokens.count("names"); i > 0; i--) {
            GmshKey group =
                    new GmshKey(tokens.integer("a group's dimension"), Math.abs(tokens.integer("a group's number")));
            String name = tokens.restOfLine();
            if (name.startsWith("\"") && name.lastIndexOf('"') > 0) {
                name = name.substring(1, name.lastIndexOf('"'));
            }
            if (!name.isBlank()) {
                names.put(group, name);
            }
            Matcher share = SHARE.matcher(name);
            if (share.matches()) {
                wholeOfShare.put(group, Integer.parseInt(share.group(1)));
            }
        }
    }

    /** Notes that a group holds an element. */
    void fill(int dimension, int number) {
        // Elements come group by group.
        if (dimension != lastFilled.dimension() || number != lastFilled.number()) {
            lastFilled = new GmshKey(dimension, number);
            filled.add(lastFilled);
        }
    }

    void addPoint(int group, Point at) {
        points.computeIfAbsent(group, unused -> new LinkedHashSet<>()).add(at);
    }

    /** The group that another is a partition's share of, or 0. */
    int wholeOf(int dimension, int number) {
        return wholeOfShare.isEmpty() ? 0 : wholeOfShare.getOrDefault(new GmshKey(dimension, number), 0);
    }

    boolean has(GmshKey group) {
        return names.containsKey(group);
    }

    boolean anyFilled() {
        return !filled.isEmpty();
    }

    /** Names the groups that hold elements. Any other name must not pass to an entity that has its number. */
    void apply(FileMesh mesh, boolean wholeMesh) {
        Set<String> empty = new LinkedHashSet<>();
        names.forEach((group, name) -> {
            if (filled.contains(group)) {
                name(mesh, group, name);
            } else {
                empty.add(name);
            }
        });
        points.forEach((number, places) -> {
            String name = names.getOrDefault(new GmshKey(0, number), number.toString());
            mesh.note(builder -> places.forEach(at -> builder.point(name, at)));
        });
        if (empty.isEmpty()) {
            return;
        }
        String remedy = !anyFilled()
                ? "Export it as version 4.1, or without 'Save all elements' (-save_all, Mesh.SaveAll)."
                : wholeMesh ? "Check the groups in Gmsh, and export it again." : "Export the whole mesh as one file.";
        mesh.note(builder ->
                empty.forEach(name -> builder.absent(name, "The file links no element to that name. " + remedy)));
        if (wholeMesh) {
            mesh.warn("The file links no element to its names " + Listing.quoted(empty) + ", so they cannot be used"
                    + (anyFilled() ? ". " : ", nor can their numbers. ") + remedy);
        }
    }

    private void name(FileMesh mesh, GmshKey group, String name) {
        switch (group.dimension()) {
            case 1 -> mesh.note(builder -> builder.nameTag(group.number(), name));
            case 2 -> mesh.note(builder -> builder.nameRegion(group.number(), name));
            default -> {}
        }
        if (name.matches("[1-9]\\d{0,8}")) {
            GmshKey namesake = new GmshKey(group.dimension(), Integer.parseInt(name));
            if (!namesake.equals(group) && filled.contains(namesake)) {
                String clash = "Physical group " + group.number() + " is named '" + name
                        + "', which is another group's number, so " + name;
                if (names.containsKey(namesake)) {
                    mesh.warn(clash + " means the group of that name.");
                } else {
                    mesh.ambiguity(clash + " would mean both: rename it to tell them apart.");
                }
            }
        }
    }
}
