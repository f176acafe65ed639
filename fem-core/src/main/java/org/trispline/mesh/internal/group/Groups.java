package org.trispline.mesh.internal.group;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.trispline.InputException;
import org.trispline.engine.mesh.SurfaceMeshes;

/** The named sets of a mesh's edges, or of its triangles. */
public final class Groups {
    public static final String ALL = "all";

    /** What a tag's condition did to the mesh. */
    public static final class Splits {
        public static final Splits NONE = new Splits(new int[0], Integer.MAX_VALUE);

        /** The tag's edges that come from edges which were selected only in part. */
        final int[] stubs;

        /** The first vertex that the splitting added. */
        final int firstVertex;

        public Splits(int[] stubs, int firstVertex) {
            this.stubs = sortedDistinct(stubs);
            this.firstVertex = firstVertex;
        }
    }

    /** One set, with its members sorted. */
    public static final class Group {
        public final String name;
        public final OptionalInt number;
        public final int[] members;

        final Splits splits;

        /** What decides a region's members, if they are not simply inherited. */
        public final @Nullable RegionCondition condition;

        public Group(String name, OptionalInt number, int[] members) {
            this(name, number, members, Splits.NONE, null);
        }

        private Group(
                String name, OptionalInt number, int[] members, Splits splits, @Nullable RegionCondition condition) {
            this.name = name;
            this.number = number;
            this.members = sortedDistinct(members);
            this.splits = splits;
            this.condition = condition;
        }

        String describe() {
            String digits = number.isPresent() ? Integer.toString(number.getAsInt()) : name;
            return name.equals(digits) || name.equals(ALL) ? digits : name + " (" + digits + ")";
        }
    }

    private static final int MOST_LISTED = 50;

    private final String kind;
    private final List<Group> groups;

    /** By name, and by number where no name reads the same. */
    private final Map<String, List<Group>> byKey = new HashMap<>();

    /** Why there is no group of some names. */
    private final Map<String, String> absences;

    /** {@code kind} is what messages call a group. */
    public Groups(String kind, List<Group> groups, Map<String, String> absences) {
        this.absences = absences;
        this.kind = kind;
        this.groups = List.copyOf(groups);
        for (Group group : groups) {
            byKey.computeIfAbsent(group.name, unused -> new ArrayList<>()).add(group);
        }
        for (Group group : groups) {
            group.number.ifPresent(number -> byKey.putIfAbsent(Integer.toString(number), List.of(group)));
        }
    }

    public List<Group> all() {
        return groups;
    }

    public List<String> names() {
        return groups.stream()
                .map(group -> group.name)
                .filter(name -> !name.equals(ALL) && isListed(name))
                .distinct()
                .toList();
    }

    private static boolean isListed(String name) {
        return !name.startsWith(SurfaceMeshes.SEAM);
    }

    public boolean has(String name) {
        return name.equals(ALL) || !matching(name).isEmpty();
    }

    public OptionalInt number(String name) {
        return name.equals(ALL) ? OptionalInt.empty() : required(name).get(0).number;
    }

    public int[] members(String name) {
        List<Group> found = required(name);
        if (found.size() == 1) {
            return found.get(0).members.clone();
        }
        return sortedDistinct(found.stream()
                .flatMapToInt(group -> Arrays.stream(group.members))
                .toArray());
    }

    public boolean contains(String name, int member) {
        if (name.equals(ALL)) {
            return true;
        }
        for (Group group : required(name)) {
            if (Arrays.binarySearch(group.members, member) >= 0) {
                return true;
            }
        }
        return false;
    }

    /** Adds a group, in place of any of that name. */
    public Groups with(String name, int[] members, Splits splits, @Nullable RegionCondition condition) {
        requireUsable(kind, name);
        List<Group> changed = new ArrayList<>(groups);
        OptionalInt number = changed.stream()
                .filter(group -> group.name.equals(name))
                .map(group -> group.number)
                .findFirst()
                .orElse(OptionalInt.empty());
        changed.removeIf(group -> group.name.equals(name));
        changed.add(new Group(name, number, members, splits, condition));
        return new Groups(kind, changed, absences);
    }

    public Groups without(String name) {
        return new Groups(
                kind, groups.stream().filter(group -> !group.name.equals(name)).toList(), absences);
    }

    public Groups mapped(UnaryOperator<int[]> newMembers) {
        return replaced(group -> new Group(
                group.name,
                group.number,
                newMembers.apply(group.members),
                new Splits(newMembers.apply(group.splits.stubs), group.splits.firstVertex),
                group.condition));
    }

    public Groups refilled(Group old, int[] members) {
        return replaced(
                group -> group == old ? new Group(old.name, old.number, members, old.splits, old.condition) : group);
    }

    /** Lets the regions of some conditions keep the members that they have. */
    public Groups withoutConditions(Predicate<RegionCondition> dropped) {
        return replaced(group -> group.condition != null && dropped.test(group.condition)
                ? new Group(group.name, group.number, group.members)
                : group);
    }

    /** Narrows a tag to the edges that its condition selected whole, if it has any. */
    public Groups withoutStubs(String name) {
        return replaced(group -> {
            if (!group.name.equals(name) || group.splits.stubs.length == group.members.length) {
                return group;
            }
            IntStream whole = Arrays.stream(group.members).filter(e -> Arrays.binarySearch(group.splits.stubs, e) < 0);
            return new Group(
                    name, group.number, whole.toArray(), new Splits(new int[0], group.splits.firstVertex), null);
        });
    }

    /** The first vertex that a tag's condition added to the mesh, if it added any. */
    public int firstAddedVertex(String name) {
        return matching(name).isEmpty() ? Integer.MAX_VALUE : matching(name).get(0).splits.firstVertex;
    }

    private Groups replaced(UnaryOperator<Group> change) {
        List<Group> changed = new ArrayList<>(groups);
        changed.replaceAll(change);
        return new Groups(kind, changed, absences);
    }

    public static void requireUsable(String kind, String name) {
        if (name.isBlank() || name.equals(ALL)) {
            throw new InputException("A " + kind + " cannot be called '" + name + "': choose another name.");
        }
    }

    private List<Group> required(String name) {
        List<Group> found = matching(name);
        if (found.isEmpty()) {
            StringBuilder valid = new StringBuilder(ALL);
            groups.stream()
                    .filter(g -> isListed(g.name))
                    .limit(MOST_LISTED)
                    .forEach(g -> valid.append(", ").append(g.describe()));
            if (groups.size() > MOST_LISTED) {
                valid.append(" and ").append(groups.size() - MOST_LISTED).append(" more");
            }
            String reason = absences.containsKey(name) ? absences.get(name) + " " : "";
            throw new InputException(
                    "The mesh has no " + kind + " '" + name + "'. " + reason + "Use one of: " + valid + ".");
        }
        return found;
    }

    private List<Group> matching(String name) {
        return byKey.getOrDefault(name, List.of());
    }

    private static int[] sortedDistinct(int[] values) {
        int[] sorted = values.clone();
        Arrays.sort(sorted);
        int count = 0;
        for (int value : sorted) {
            if (count == 0 || sorted[count - 1] != value) {
                sorted[count++] = value;
            }
        }
        return count == sorted.length ? sorted : Arrays.copyOf(sorted, count);
    }
}
