package org.trispline.rule.internal.search;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.trispline.InputException;
import org.trispline.NumericalException;
import org.trispline.rule.Exactness;
import org.trispline.rule.Form;
import org.trispline.rule.Orbit;
import org.trispline.rule.Recipe;
import org.trispline.rule.Rule;
import org.trispline.rule.RuleSearch;
import org.trispline.rule.RuleSearch.Progress;
import org.trispline.spline.LocalBasis;

/** The work behind {@link RuleSearch}: it makes the attempts, and keeps the smallest rule that passes the test. */
public final class Search {
    private static final int ATTEMPTS_BETWEEN_REPORTS = 500;
    /** Until there is a first rule, so many failures earn the search more nodes. */
    private static final int ATTEMPTS_BEFORE_GROWING = 20;

    private final String name;
    private final MomentIntegrands integrands;

    private Search(String name, MomentIntegrands integrands) {
        if (integrands.degree() < 0 || integrands.degree() > RuleSearch.MAX_DEGREE) {
            throw new InputException("Cannot search for " + name + ": its integrands have degree "
                    + integrands.degree() + ", outside 0 to " + RuleSearch.MAX_DEGREE
                    + ". Use a symmetrised Gauss rule or a composite rule.");
        }
        this.name = name;
        this.integrands = integrands;
    }

    public static Search polynomial(int degree) {
        return new Search("symmetric:" + degree, new MomentIntegrands.Polynomials(degree));
    }

    public static Search macro(String element, LocalBasis basis, Form form) {
        return new Search(element + "-" + form.label(), new MomentIntegrands.OfForm(basis, form));
    }

    public Rule run(Recipe recipe, Consumer<Progress> listener) {
        MomentEquations equations = new MomentEquations(integrands);
        Walk walk = integrands.walk(equations, recipe.seed());
        int firstAim = 5 * equations.count() / 2 + 6;
        walk.aimAt(firstAim);
        Optional<Rule> best = Optional.empty();
        boolean hopeful = true;
        for (int attempt = 1; attempt <= recipe.attempts() && hopeful; attempt++) {
            Recipe soFar = new Recipe(recipe.seed(), attempt);
            Optional<Rule> found = walk.attempt().flatMap(this::verified).map(rule -> rule.foundBy(soFar));
            if (found.isPresent()) {
                best = found;
                hopeful = walk.aimAt(found.get().size() - 1);
            } else if (best.isEmpty() && attempt % ATTEMPTS_BEFORE_GROWING == 0) {
                walk.aimAt(Math.min(4 * firstAim, firstAim + 6 * attempt / ATTEMPTS_BEFORE_GROWING));
            }
            if (found.isPresent() || attempt % ATTEMPTS_BETWEEN_REPORTS == 0) {
                listener.accept(new Progress(attempt, recipe.attempts(), equations.count(), best));
            }
        }
        Rule rule =
                best.orElseThrow(() -> new NumericalException("No rule " + name + " was found in " + recipe.attempts()
                        + " attempts from seed " + recipe.seed() + ": allow more attempts or try another seed."));
        return integrands.finished(rule).foundBy(rule.recipe().orElseThrow());
    }

    /** Tests the orbits against the integrands themselves, which share nothing with the moment equations. */
    private Optional<Rule> verified(List<Orbit> orbits) {
        Rule rule = Rule.of(
                name,
                orbits.stream()
                        .sorted(Comparator.comparingInt(Orbit::size).thenComparingDouble(Orbit::theta))
                        .toList());
        return integrands.defect(rule) <= Exactness.TOLERANCE ? Optional.of(rule) : Optional.empty();
    }
}
