package org.trispline.rule.internal.search;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.trispline.rule.Orbit;

/**
 * Thins out a rule that has nodes to spare. Each move drops an orbit or merges its nodes, and solves the moment
 * equations again. When no move succeeds, the descent begins anew from another lattice.
 */
final class Elimination implements Walk {
    /** The moves that are tried on one rule; the less promising ones hardly ever succeed. */
    private static final int MAX_MOVES = 12;
    /** A move may be rated up to so many times harder than it looks, so that descents differ. */
    private static final double MAX_HANDICAP = 5;

    private record Move(OrbitFit result, double difficulty) {}

    private final MomentEquations equations;
    private final int degree;
    private final Random random;
    private final Deque<OrbitFit> untried = new ArrayDeque<>();
    private int maxNodes;

    Elimination(MomentEquations equations, int degree, long seed) {
        this.equations = equations;
        this.degree = degree;
        this.random = new Random(seed);
    }

    @Override
    public boolean aimAt(int nodes) {
        maxNodes = nodes;
        return IntStream.rangeClosed(0, nodes / 6)
                .anyMatch(general ->
                        equations.hasEnoughUnknowns(Math.min(1, nodes % 3), (nodes - 6 * general) / 3, general));
    }

    @Override
    public Optional<List<Orbit>> attempt() {
        OrbitFit fit = (untried.isEmpty() ? new OrbitFit(equations, lattice()) : untried.remove()).improved();
        List<OrbitPlace> orbitPlaces = fit.orbitPlaces();
        if (!fit.isSolved()) {
            return Optional.empty();
        }
        untried.clear();
        reductions(orbitPlaces).stream()
                .filter(this::hasEnoughUnknowns)
                .map(fewer -> new OrbitFit(equations, fewer))
                .map(result -> new Move(result, result.distance() * (1 + (MAX_HANDICAP - 1) * random.nextDouble())))
                .sorted(Comparator.comparingDouble(Move::difficulty))
                .limit(MAX_MOVES)
                .forEach(move -> untried.add(move.result));
        return orbitPlaces.stream().mapToInt(OrbitPlace::size).sum() <= maxNodes
                        && orbitPlaces.stream().allMatch(OrbitPlace::isSound)
                ? Optional.of(orbitPlaces.stream().map(OrbitPlace::orbit).toList())
                : Optional.empty();
    }

    /**
     * The nodes of good rules lie nearly evenly on the sphere of the square roots of their barycentric coordinates.
     * Such a lattice, with weights in proportion to the areas around its nodes, is close to a rule. With 2/3 of the
     * degree as its rows, it has unknowns to spare.
     */
    private List<OrbitPlace> lattice() {
        int rows = 2 * degree / 3 + random.nextInt(3);
        List<OrbitPlace> orbitPlaces = new ArrayList<>();
        for (int k = 0; 3 * k <= rows; k++) {
            for (int j = k; 2 * j + k <= rows; j++) {
                int i = rows - j - k;
                double a = root(i, rows);
                double b = root(j, rows);
                double c = root(k, rows);
                OrbitPlace orbitPlace = i == k
                        ? new OrbitPlace(1, a, a, a, 0)
                        : j == k ? new OrbitPlace(3, b, c, a, 0) : new OrbitPlace(i == j ? 3 : 6, a, b, c, 0);
                orbitPlaces.add(
                        orbitPlace.withWeight(orbitPlace.size() * orbitPlace.a() * orbitPlace.b() * orbitPlace.c()));
            }
        }
        double total = orbitPlaces.stream().map(OrbitPlace::weight).reduce(0.0, Double::sum);
        return orbitPlaces.stream()
                .map(orbitPlace -> orbitPlace.withWeight(orbitPlace.weight() / total))
                .toList();
    }

    private static double root(int index, int rows) {
        return StrictMath.sin(Math.PI / 2 * (index + 0.75) / (rows + 1.5));
    }

    /** The sets that lack one orbit, or have the next smaller kind in its place. */
    private static List<List<OrbitPlace>> reductions(List<OrbitPlace> orbitPlaces) {
        List<List<OrbitPlace>> reductions = new ArrayList<>();
        for (OrbitPlace orbitPlace : orbitPlaces) {
            List<OrbitPlace> others = new ArrayList<>(orbitPlaces);
            others.remove(orbitPlace);
            reductions.add(others);
            if (orbitPlace.size() == 6 || (orbitPlace.size() == 3 && count(orbitPlaces, 1) == 0)) {
                List<OrbitPlace> merged = new ArrayList<>(others);
                merged.add(orbitPlace.merged());
                reductions.add(merged);
            }
        }
        return reductions;
    }

    private boolean hasEnoughUnknowns(List<OrbitPlace> orbitPlaces) {
        return equations.hasEnoughUnknowns(count(orbitPlaces, 1), count(orbitPlaces, 3), count(orbitPlaces, 6));
    }

    private static int count(List<OrbitPlace> orbitPlaces, int size) {
        return (int) orbitPlaces.stream()
                .filter(orbitPlace -> orbitPlace.size() == size)
                .count();
    }
}
