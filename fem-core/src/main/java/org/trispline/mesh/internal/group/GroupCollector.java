package org.trispline.mesh.internal.group;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.trispline.engine.support.IntList;

/** Gathers the members of numbered and named groups while a mesh is built. */
public final class GroupCollector {
    private final String kind;
    private final Map<Integer, IntList> numbered = new TreeMap<>();
    private final Map<Integer, String> names = new HashMap<>();
    private final Map<String, IntList> named = new LinkedHashMap<>();

    private final Map<String, String> absences = new HashMap<>();
    private @Nullable IntList lastGroup;
    private int lastNumber;

    public GroupCollector(String kind) {
        this.kind = kind;
    }

    public IntList group(int number) {
        // Members mostly come group by group.
        if (lastGroup == null || number != lastNumber) {
            lastGroup = numbered.computeIfAbsent(number, unused -> new IntList());
            lastNumber = number;
        }
        return lastGroup;
    }

    public IntList group(String name) {
        Groups.requireUsable(kind, name);
        return named.computeIfAbsent(name, unused -> new IntList());
    }

    public void absent(String name, String reason) {
        absences.put(name, reason);
    }

    public void name(int number, String name) {
        if (!name.isBlank()) {
            names.put(number, name);
        }
    }

    /**
     * Turns each group's entries into members, and leaves out groups that get none. A group may be called "all" only if
     * it holds {@code everything}.
     */
    public Groups collect(BiFunction<String, int[], int[]> resolve, Supplier<int[]> everything, List<String> warnings) {
        List<Groups.Group> groups = new ArrayList<>();
        for (Map.Entry<Integer, IntList> entry : numbered.entrySet()) {
            String digits = entry.getKey().toString();
            String name = names.getOrDefault(entry.getKey(), digits);
            int[] members = resolve.apply(name, entry.getValue().toArray());
            Groups.Group group = new Groups.Group(name, OptionalInt.of(entry.getKey()), members);
            if (name.equals(Groups.ALL) && !Arrays.equals(group.members, everything.get())) {
                group = new Groups.Group(digits, group.number, members);
                warnings.add("The name 'all' is reserved, so the " + kind + " of that name goes by its number, "
                        + digits + ".");
            }
            groups.add(group);
        }
        for (Map.Entry<String, IntList> entry : named.entrySet()) {
            int[] members = resolve.apply(entry.getKey(), entry.getValue().toArray());
            groups.add(new Groups.Group(entry.getKey(), OptionalInt.empty(), members));
        }
        groups.removeIf(group -> group.members.length == 0);
        return new Groups(kind, groups, Map.copyOf(absences));
    }
}
