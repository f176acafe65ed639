package org.trispline.rule;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.trispline.InputException;
import org.trispline.rule.internal.Gauss;
import org.trispline.rule.internal.file.OrbitFormat;
import org.trispline.rule.proof.RuleClaims;

/** Where rules come from: by degree, by name, from a file, or stored with an element. */
public final class Rules {
    /** The highest degree with a stored rule. */
    public static final int MAX_STORED_DEGREE = 30;

    /** The highest degree of {@link #symmetric}. */
    public static final int MAX_DEGREE = 200;

    private static final Map<Integer, Rule> SYMMETRIC = new ConcurrentHashMap<>();

    private Rules() {}

    /**
     * A symmetric rule with positive weights and interior nodes that is exact for polynomials of this degree. Above
     * {@link #MAX_STORED_DEGREE} it is a symmetrised Gauss rule with 3(⌊degree/2⌋ + 1)² nodes.
     */
    public static Rule symmetric(int degree) {
        if (degree < 0 || degree > MAX_DEGREE) {
            throw new InputException(
                    "There is no rule of degree " + degree + ": choose a degree from 0 to " + MAX_DEGREE + ".");
        }
        return SYMMETRIC.computeIfAbsent(degree, Rules::load);
    }

    private static Rule load(int degree) {
        String name = "symmetric:" + degree;
        return resource(Rules.class, "degree-" + Math.max(1, degree) + ".rule")
                .map(rule -> rule.named(name))
                .orElseGet(() -> Gauss.symmetrised(name, degree));
    }

    /**
     * A rule that, by the theorems of Eddargani, Manni and Speleers, integrates the smoothest splines of this degree:
     * Hammer and Stroud's for degrees 2 and 3, otherwise {@link #symmetric}.
     */
    public static Rule theorem(int degree) {
        return degree == 2 || degree == 3 ? named("hammer-stroud-" + degree).orElseThrow() : symmetric(degree);
    }

    /** The names that {@link #named} knows, without their aliases. */
    public static List<String> names() {
        return List.of("hammer-stroud-2", "hammer-stroud-3", "edge-midpoint", "cowper-13");
    }

    /** A classical rule. Case and punctuation do not matter, and common other names are understood. */
    public static Optional<Rule> named(String name) {
        return switch (name.toLowerCase(Locale.ROOT).replaceAll("[-–_ :]", "")) {
            case "hammerstroud2", "hs2", "hammerstroudquadratic" ->
                classical("hammer-stroud-2", Orbit.median(1.0 / 6, 1.0 / 3));
            case "hammerstroud3", "hs3", "hammerstroudcubic" ->
                classical("hammer-stroud-3", Orbit.centre(-9.0 / 16), Orbit.median(0.2, 25.0 / 48));
            case "edgemidpoint", "edgemidpoints", "midpoint", "midpoints", "midedge" ->
                classical("edge-midpoint", Orbit.median(0.5, 1.0 / 3));
            case "cowper13", "cowper", "cowper7", "dunavant7", "strangfix7", "13node", "13point" ->
                resource(Rules.class, "cowper-13.rule");
            default -> Optional.empty();
        };
    }

    private static Optional<Rule> classical(String name, Orbit... orbits) {
        return Optional.of(Rule.of(name, List.of(orbits)));
    }

    /** The rule in a user's file; {@link RuleFile#read} also says how it was understood. */
    public static Rule read(Path file) {
        return RuleFile.read(file).rule();
    }

    /** The {@link #claims(int) claims} for r = 1, the case of tetrahedra that the paper states. */
    public static List<Claim> claims() {
        return claims(1);
    }

    /**
     * Checks the polynomial rules by computation, and that symmetric rules on a tetrahedron integrate the splines of
     * degree 4r on its Alfeld split, for r up to {@code maxR} or 6, whichever is less. Element families check their own
     * statements.
     */
    public static List<Claim> claims(int maxR) {
        return RuleClaims.check(maxR);
    }

    /**
     * The rule stored in the orbit format beside a class, if there is one.
     *
     * @throws InputException if the class is in a module that does not open its package to this one
     */
    public static Optional<Rule> resource(Class<?> owner, String resourceName) {
        // Java would answer that there is no such resource.
        if (!owner.getModule().isOpen(owner.getPackageName(), Rules.class.getModule())) {
            throw new InputException("The stored rule " + resourceName + " is hidden by the module "
                    + owner.getModule().getName() + ": add 'opens " + owner.getPackageName()
                    + " to org.trispline.core;' to its module-info.java.");
        }
        try (InputStream in = owner.getResourceAsStream(resourceName)) {
            return in == null
                    ? Optional.empty()
                    : Optional.of(OrbitFormat.parse(resourceName, new String(in.readAllBytes(), UTF_8)));
        } catch (IOException e) {
            throw new InputException("The stored rule " + resourceName + " cannot be read: rebuild its jar.", e);
        }
    }
}
