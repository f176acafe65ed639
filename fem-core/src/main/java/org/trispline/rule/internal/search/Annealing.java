package org.trispline.rule.internal.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.trispline.rule.Orbit;

/**
 * A random walk among sets of orbits with a given number of nodes. Each move exchanges a few orbits and solves the
 * moment equations again; a move that raises the residual is sometimes kept, to leave a local minimum.
 */
final class Annealing implements Walk {
    private static final int MAX_EXCHANGED = 2;
    private static final int MAX_CANDIDATES = 16;
    private static final int MAX_DRAWS = 1000;

    private final MomentEquations equations;
    private final Random random;
    private final boolean centreAllowed;
    private final boolean mediansAllowed;
    private List<OrbitPlace> orbitPlaces = List.of();
    private double cost;
    private int nodes;

    Annealing(MomentEquations equations, long seed) {
        this.equations = equations;
        this.random = new Random(seed);
        this.centreAllowed = equations.allows(1.0 / 3, 1.0 / 3);
        this.mediansAllowed = equations.offMedians() < equations.count();
    }

    @Override
    public boolean aimAt(int maxNodes) {
        cost = Double.POSITIVE_INFINITY;
        for (nodes = maxNodes; nodes > 0; nodes--) {
            if (!generalOrbitCounts().isEmpty()) {
                return true;
            }
        }
        return false;
    }

    /** The numbers of six-node orbits that leave enough unknowns. */
    private List<Integer> generalOrbitCounts() {
        List<Integer> counts = new ArrayList<>();
        int centres = nodes % 3;
        for (int general = 0; 6 * general <= nodes && centres <= (centreAllowed ? 1 : 0); general++) {
            int medians = (nodes - 6 * general) / 3;
            if (equations.hasEnoughUnknowns(centres, medians, general) && (mediansAllowed || medians == 0)) {
                counts.add(general);
            }
        }
        return counts;
    }

    @Override
    public Optional<List<Orbit>> attempt() {
        OrbitFit fit = new OrbitFit(equations, proposal()).improved();
        boolean sound = fit.orbitPlaces().stream().allMatch(OrbitPlace::isSound);
        if (fit.isSolved() && !sound) {
            orbitPlaces = fit.orbitPlaces().stream().filter(OrbitPlace::isSound).toList();
            cost = Double.POSITIVE_INFINITY;
        } else if (fit.cost() * random.nextDouble() < cost) {
            orbitPlaces = fit.orbitPlaces();
            cost = fit.cost();
        }
        return fit.isSolved() && sound
                ? Optional.of(fit.orbitPlaces().stream().map(OrbitPlace::orbit).toList())
                : Optional.empty();
    }

    private List<OrbitPlace> proposal() {
        List<OrbitPlace> kept = new ArrayList<>(orbitPlaces);
        for (int left = 1 + random.nextInt(MAX_EXCHANGED); left > 0 && !kept.isEmpty(); left--) {
            removeLight(kept, kept);
        }
        List<Integer> counts = generalOrbitCounts();
        int wanted = orbitPlaces.isEmpty() ? nodes : ofSize(orbitPlaces, 6).size() + (random.nextInt(5) - 2) / 2;
        int general = Math.max(counts.get(0), Math.min(counts.get(counts.size() - 1), wanted));
        int[] sizes = {1, 3, 6};
        int[] numbers = {nodes % 3, (nodes - 6 * general) / 3, general};
        for (int type = 0; type < 3; type++) {
            while (ofSize(kept, sizes[type]).size() > numbers[type]) {
                removeLight(kept, ofSize(kept, sizes[type]));
            }
        }
        for (int type = 0; type < 3; type++) {
            while (ofSize(kept, sizes[type]).size() < numbers[type]) {
                kept.add(promising(sizes[type], new OrbitFit(equations, kept)));
            }
        }
        return kept;
    }

    private static List<OrbitPlace> ofSize(List<OrbitPlace> all, int size) {
        return all.stream().filter(orbitPlace -> orbitPlace.size() == size).toList();
    }

    /** Removes the lighter of two random choices. */
    private void removeLight(List<OrbitPlace> all, List<OrbitPlace> choices) {
        OrbitPlace one = choices.get(random.nextInt(choices.size()));
        OrbitPlace other = choices.get(random.nextInt(choices.size()));
        all.remove(one.weight() < other.weight() ? one : other);
    }

    /** The best of a few random places. */
    private OrbitPlace promising(int size, OrbitFit rest) {
        List<OrbitFit.Addition> candidates = new ArrayList<>();
        int wanted = 1 + random.nextInt(MAX_CANDIDATES);
        for (int draw = 1; candidates.size() < wanted; draw++) {
            OrbitPlace orbitPlace = OrbitPlace.random(size, random);
            if (equations.allows(orbitPlace.xi(), orbitPlace.eta()) || draw > MAX_DRAWS) {
                candidates.add(rest.adding(orbitPlace));
            }
        }
        return candidates.stream()
                .max(Comparator.comparingDouble(OrbitFit.Addition::gain))
                .orElseThrow()
                .orbitPlace();
    }
}
