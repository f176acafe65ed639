package org.trispline.rule;

import java.util.Optional;
import java.util.function.Consumer;
import org.trispline.NumericalException;
import org.trispline.rule.internal.search.Search;
import org.trispline.spline.LocalBasis;

/**
 * Constructs symmetric rules with positive weights, interior nodes, and as few nodes as it can find. The same
 * {@link Recipe} gives the same rule, bit for bit, on any machine.
 */
public final class RuleSearch {
    /** The highest degree of an integrand that a search takes on. */
    public static final int MAX_DEGREE = 30;

    /**
     * How far a search has come.
     *
     * @param equations the number of moment equations
     * @param best the smallest rule so far
     */
    public record Progress(int attempt, int attempts, int equations, Optional<Rule> best) {}

    private final Search search;

    private RuleSearch(Search search) {
        this.search = search;
    }

    /** A search for a rule that is exact for the polynomials of a degree. */
    public static RuleSearch polynomial(int degree) {
        return new RuleSearch(Search.polynomial(degree));
    }

    /** A search for a rule that is exact for a form on an element, whose split must be symmetric. */
    public static RuleSearch macro(String element, LocalBasis basis, Form form) {
        return new RuleSearch(Search.macro(element, basis, form));
    }

    /** Runs the search in silence. */
    public Rule run(Recipe recipe) {
        return run(recipe, progress -> {});
    }

    /**
     * Runs the search, reporting each better rule and every few hundred attempts. It ends early when fewer nodes would
     * leave fewer unknowns than equations. The result's recipe counts only the attempts that it took.
     *
     * @throws NumericalException if the attempts do not suffice for any rule
     */
    public Rule run(Recipe recipe, Consumer<Progress> listener) {
        return search.run(recipe, listener);
    }
}
