package org.trispline.meshes.internal.format.gmsh;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.trispline.engine.support.IntList;
import org.trispline.mesh.Mesh;

/** A mesh's tags or regions as Gmsh has them: physical groups of entities, where each element is in one entity. */
final class GmshGroups {
    /** The edges or triangles that belong to exactly these groups. */
    record Entity(List<Integer> groups, IntList members) {}

    final Map<Integer, String> names = new TreeMap<>();
    final List<Entity> entities = new ArrayList<>();

    /** Memberships form a tree: each is an earlier one and one more group. The first is empty. */
    private final List<List<Integer>> memberships = new ArrayList<>();

    private final int[] membershipOf;

    private GmshGroups(
            int count, List<String> listed, Function<String, OptionalInt> known, Function<String, int[]> members) {
        membershipOf = new int[count];
        memberships.add(List.of());
        Set<String> numbered = new HashSet<>();
        for (String name : listed) {
            int number = known.apply(name).orElse(0);
            if (number > 0 && names.putIfAbsent(number, name) == null) {
                numbered.add(name);
            }
        }
        int free = 1;
        for (String name : listed) {
            while (!numbered.contains(name) && names.putIfAbsent(free, name) != null) {
                free++;
            }
        }
        names.forEach((number, name) -> join(number, members.apply(name)));
        collectEntities();
    }

    static GmshGroups ofTags(Mesh mesh) {
        return new GmshGroups(mesh.edgeCount(), mesh.tagNames(), mesh::tagNumber, mesh::edges);
    }

    /** Gmsh and other readers lose triangles that are in no group, so "all" is added where there are any. */
    static GmshGroups ofRegions(Mesh mesh) {
        List<String> names = new ArrayList<>(mesh.regionNames());
        BitSet covered = new BitSet();
        names.forEach(name -> IntStream.of(mesh.triangles(name)).forEach(covered::set));
        if (covered.cardinality() < mesh.triangleCount()) {
            names.add("all");
        }
        return new GmshGroups(mesh.triangleCount(), names, mesh::regionNumber, mesh::triangles);
    }

    int elementCount() {
        return entities.stream().mapToInt(entity -> entity.members().size()).sum();
    }

    private void join(int group, int[] members) {
        Map<Integer, Integer> extended = new HashMap<>();
        for (int member : members) {
            membershipOf[member] = extended.computeIfAbsent(membershipOf[member], earlier -> {
                List<Integer> groups = new ArrayList<>(memberships.get(earlier));
                groups.add(group);
                memberships.add(groups);
                return memberships.size() - 1;
            });
        }
    }

    private void collectEntities() {
        memberships.forEach(groups -> entities.add(new Entity(groups, new IntList())));
        for (int member = 0; member < membershipOf.length; member++) {
            if (membershipOf[member] > 0) {
                entities.get(membershipOf[member]).members().add(member);
            }
        }
        entities.removeIf(entity -> entity.members().isEmpty());
    }
}
