package org.trispline.rule;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.trispline.InputException;
import org.trispline.engine.support.Numbers;
import org.trispline.rule.internal.PolynomialErrors;
import org.trispline.rule.internal.Rounding;
import org.trispline.rule.internal.Symmetry;
import org.trispline.spline.Split;

/**
 * An immutable quadrature rule. Node i has barycentric coordinates (1 − ξ − η, ξ, η), and the weights sum to one, so
 * the rule gives a function's mean over a triangle. Rules are equal if they list the same nodes and weights.
 */
public final class Rule {
    private static final double ROUND_OFF = 1e-13;

    private final String name;
    private final double[] xi;
    private final double[] eta;
    private final double[] weights;
    private final List<Orbit> orbits;
    private final @Nullable Recipe recipe;
    /** Zero until it is asked for: each triangle with a split of its own makes rules that never are. */
    private int hash;

    private volatile @Nullable Integer degree;

    private Rule(
            String name, double[] xi, double[] eta, double[] weights, List<Orbit> orbits, @Nullable Recipe recipe) {
        this.name = name;
        this.xi = xi;
        this.eta = eta;
        this.weights = weights;
        this.orbits = orbits;
        this.recipe = recipe;
    }

    /** The rule with these nodes and weights. */
    public static Rule of(String name, double[] xi, double[] eta, double[] weights) {
        if (xi.length != weights.length || eta.length != weights.length) {
            throw new InputException("Rule " + name + " needs one xi, one eta and one weight for each node.");
        }
        return new Rule(name, xi.clone(), eta.clone(), weights.clone(), List.of(), null).validated();
    }

    /** The symmetric rule with these orbits. */
    public static Rule of(String name, List<Orbit> orbits) {
        int size = 0;
        for (Orbit orbit : orbits) {
            size += orbit.size();
        }
        double[] xi = new double[size];
        double[] eta = new double[size];
        double[] weights = new double[size];
        int at = 0;
        for (Orbit orbit : orbits) {
            for (int node = 0; node < orbit.size(); node++) {
                xi[at] = orbit.coordinate(node, 1);
                eta[at] = orbit.coordinate(node, 2);
                weights[at++] = orbit.weight();
            }
        }
        return new Rule(name, xi, eta, weights, List.copyOf(orbits), null).validated();
    }

    private Rule validated() {
        double sum = 0;
        for (int i = 0; i < size(); i++) {
            if (!Double.isFinite(xi[i] + eta[i] + weights[i])) {
                throw new InputException("Node " + (i + 1) + " of rule " + name + " is not finite: correct it.");
            }
            sum += weights[i];
        }
        if (Math.abs(sum - 1) > 2 * Rounding.MOST) {
            throw new InputException(
                    "The weights of rule " + name + " sum to " + Numbers.brief(sum) + ": scale them to sum to 1.");
        }
        return this;
    }

    /** The name that tables and messages show. */
    public String name() {
        return name;
    }

    /** The number of nodes. */
    public int size() {
        return weights.length;
    }

    /** A node's first coordinate on the triangle (0,0), (1,0), (0,1). */
    public double xi(int node) {
        return xi[node];
    }

    /** A node's second coordinate on that triangle. */
    public double eta(int node) {
        return eta[node];
    }

    /** A node's weight. Weights sum to one: multiply by a triangle's area to integrate over it. */
    public double weight(int node) {
        return weights[node];
    }

    /** The orbits that the rule was made from; empty if it was made from plain nodes. */
    public List<Orbit> orbits() {
        return orbits;
    }

    /** How to repeat the search that found this rule, if one did. */
    public Optional<Recipe> recipe() {
        return Optional.ofNullable(recipe);
    }

    /** The same rule under another name. */
    public Rule named(String newName) {
        return new Rule(newName, xi, eta, weights, orbits, recipe);
    }

    /** A copy of all weights. */
    public double[] weights() {
        return weights.clone();
    }

    /** This rule's nodes and then the other's, all with half their weight. */
    Rule averagedWith(Rule other) {
        double[] halves = joined(weights, other.weights);
        for (int i = 0; i < halves.length; i++) {
            halves[i] /= 2;
        }
        return new Rule(name, joined(xi, other.xi), joined(eta, other.eta), halves, List.of(), null);
    }

    private static double[] joined(double[] first, double[] second) {
        double[] both = Arrays.copyOf(first, first.length + second.length);
        System.arraycopy(second, 0, both, first.length, second.length);
        return both;
    }

    /** The same rule, with the recipe of the search that gives it. */
    public Rule foundBy(Recipe search) {
        return new Rule(name, xi, eta, weights, orbits, search);
    }

    /** The composite rule: this rule on each piece of the split, piece after piece. */
    public Rule onEachPiece(Split split) {
        int total = size() * split.pieceCount();
        double[] allXi = new double[total];
        double[] allEta = new double[total];
        double[] allWeights = new double[total];
        for (int piece = 0, at = 0; at < total; piece++) {
            double xi0 = split.xi(piece, 0), xi1 = split.xi(piece, 1), xi2 = split.xi(piece, 2);
            double eta0 = split.eta(piece, 0), eta1 = split.eta(piece, 1), eta2 = split.eta(piece, 2);
            double share = split.areaFraction(piece);
            for (int i = 0; i < weights.length; i++, at++) {
                double first = 1 - xi[i] - eta[i];
                allXi[at] = first * xi0 + xi[i] * xi1 + eta[i] * xi2;
                allEta[at] = first * eta0 + xi[i] * eta1 + eta[i] * eta2;
                allWeights[at] = weights[i] * share;
            }
        }
        return new Rule(name + " on each piece", allXi, allEta, allWeights, List.of(), null);
    }

    /** The highest degree up to which all polynomials are integrated to round-off; −1 if not even constants are. */
    public int degree() {
        Integer known = degree;
        if (known == null) {
            known = PolynomialErrors.degree(this, Exactness.TOLERANCE);
            degree = known;
        }
        return known;
    }

    /** Whether every permutation of the barycentric coordinates leaves the rule as it is. */
    public boolean isSymmetric() {
        return !orbits.isEmpty() || Symmetry.holds(this, ROUND_OFF);
    }

    /** Whether every weight is above zero. */
    public boolean isPositive() {
        return Arrays.stream(weights).allMatch(weight -> weight > 0);
    }

    /** Whether every node lies strictly inside the triangle. */
    public boolean isInterior() {
        return margin() > ROUND_OFF;
    }

    /** The least barycentric coordinate of any node. */
    double margin() {
        double least = 1;
        for (int i = 0; i < size(); i++) {
            least = Math.min(least, Math.min(1 - xi[i] - eta[i], Math.min(xi[i], eta[i])));
        }
        return least;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Rule rule
                && hashCode() == rule.hashCode()
                && Arrays.equals(weights, rule.weights)
                && Arrays.equals(xi, rule.xi)
                && Arrays.equals(eta, rule.eta);
    }

    @Override
    public int hashCode() {
        if (hash == 0) {
            hash = 31 * (31 * Arrays.hashCode(xi) + Arrays.hashCode(eta)) + Arrays.hashCode(weights);
        }
        return hash;
    }

    @Override
    public String toString() {
        return name + " (" + size() + (size() == 1 ? " node)" : " nodes)");
    }
}
