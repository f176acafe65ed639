package org.trispline.engine.constrain.elimination;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import org.trispline.engine.support.IntList;

/** The connected sets that some overlapping sets of numbers form. */
final class DisjointSets {
    private final Map<Integer, Integer> parents = new HashMap<>();

    DisjointSets(List<int[]> sets) {
        for (int[] set : sets) {
            for (int member : set) {
                parents.put(leader(member), leader(set[0]));
            }
        }
    }

    int leader(int member) {
        int leader = member;
        while (parents.getOrDefault(leader, leader) != leader) {
            leader = parents.getOrDefault(leader, leader);
        }
        parents.put(member, leader);
        return leader;
    }

    /** By leader, the members in ascending order. */
    Map<Integer, int[]> members() {
        Map<Integer, IntList> lists = new TreeMap<>();
        for (int member : new TreeSet<>(parents.keySet())) {
            lists.computeIfAbsent(leader(member), unused -> new IntList()).add(member);
        }
        Map<Integer, int[]> members = new TreeMap<>();
        lists.forEach((leader, list) -> members.put(leader, list.toArray()));
        return members;
    }
}
