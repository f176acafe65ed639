package org.trispline.ct;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.trispline.mesh.Mesh;
import org.trispline.rule.Form;
import org.trispline.rule.Rule;
import org.trispline.rule.Rules;
import org.trispline.space.Element;
import org.trispline.space.ElementFamily;
import org.trispline.space.Elements;
import org.trispline.space.Gluing;
import org.trispline.spline.LocalBasis;
import org.trispline.spline.Split;

/**
 * Lagrange elements with evenly spaced nodes, on the triangle or on each piece of its Clough–Tocher split. The gluings
 * are {@code c0} (the default, from degree 1) and {@code dg}, in which the pieces of a split share nothing either.
 */
public final class Lagrange implements Element {
    private static final Map<String, Lagrange> BUILT = new ConcurrentHashMap<>();

    private final String name;
    private final LocalBasis continuous;
    private final LocalBasis broken;

    private Lagrange(String name, Split split, int degree) {
        this.name = name;
        LagrangeBasis nodal = new LagrangeBasis(split, degree);
        continuous = nodal.continuous();
        broken = nodal.broken();
    }

    /** The element {@code p0} to {@code p8}. */
    public static Lagrange of(int degree) {
        return of(new OnTriangle(), Split.none(), degree);
    }

    /** The element {@code ctp1} to {@code ctp4}. */
    public static Lagrange onSplit(int degree) {
        return of(new OnSplit(), CloughTocherBasis.SPLIT, degree);
    }

    private static Lagrange of(ElementFamily family, Split split, int degree) {
        return BUILT.computeIfAbsent(
                family.prefix() + Elements.requireOrder(family, degree), name -> new Lagrange(name, split, degree));
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public LocalBasis basis() {
        return continuous;
    }

    @Override
    public List<String> gluings() {
        return degree() == 0 ? List.of(DG) : List.of(C0, DG);
    }

    @Override
    public Gluing gluing(String gluing, Mesh mesh) {
        return gluing.equals(DG) ? Gluing.none(broken) : Gluing.coefficients();
    }

    /** The pair of Scott and Vogelius, which is stable on this split from degree 2. */
    @Override
    public Optional<Element> divergences() {
        return continuous.split().pieceCount() > 1 && degree() > 1
                ? Optional.of(onSplit(degree() - 1))
                : Optional.empty();
    }

    /** With one piece, a polynomial rule is a macro rule. */
    @Override
    public Optional<Rule> macroRule(Form form) {
        return continuous.split().pieceCount() == 1
                ? Optional.of(Rules.symmetric(Math.max(1, form.integrandDegree(degree()))))
                : Optional.empty();
    }

    @Override
    public String toString() {
        return name;
    }

    /** Offers {@link Lagrange#of} as a plug-in. */
    public static final class OnTriangle implements ElementFamily {
        /** For {@link java.util.ServiceLoader}. */
        public OnTriangle() {}

        @Override
        public String prefix() {
            return "p";
        }

        @Override
        public String description() {
            return "Lagrange: degree k on the triangle";
        }

        @Override
        public int minOrder() {
            return 0;
        }

        @Override
        public int maxOrder() {
            return 8;
        }

        @Override
        public Element element(int order) {
            return of(order);
        }

        @Override
        public boolean isBuiltIn() {
            return true;
        }
    }

    /** Offers {@link Lagrange#onSplit} as a plug-in. */
    public static final class OnSplit implements ElementFamily {
        /** For {@link java.util.ServiceLoader}. */
        public OnSplit() {}

        @Override
        public String prefix() {
            return "ctp";
        }

        @Override
        public String description() {
            return "Lagrange on the Clough-Tocher split: degree k on each of 3 pieces";
        }

        @Override
        public int maxOrder() {
            return 4;
        }

        @Override
        public Element element(int order) {
            return onSplit(order);
        }

        @Override
        public List<Element> velocities() {
            return IntStream.rangeClosed(2, maxOrder()).mapToObj(this::element).toList();
        }

        @Override
        public boolean isBuiltIn() {
            return true;
        }
    }
}
