package org.trispline.cli.reader;

import static org.trispline.cli.option.Option.CAPACITY;
import static org.trispline.cli.option.Option.CLAMPED;
import static org.trispline.cli.option.Option.CONVECTION;
import static org.trispline.cli.option.Option.DAMPING;
import static org.trispline.cli.option.Option.DIFFUSION;
import static org.trispline.cli.option.Option.DIRICHLET;
import static org.trispline.cli.option.Option.ENERGY;
import static org.trispline.cli.option.Option.EXACT;
import static org.trispline.cli.option.Option.FIX;
import static org.trispline.cli.option.Option.FORCE;
import static org.trispline.cli.option.Option.FREE;
import static org.trispline.cli.option.Option.INITIAL;
import static org.trispline.cli.option.Option.INITIAL_RATE;
import static org.trispline.cli.option.Option.INTEGRAL;
import static org.trispline.cli.option.Option.IN_PLANE;
import static org.trispline.cli.option.Option.MAP;
import static org.trispline.cli.option.Option.MASS;
import static org.trispline.cli.option.Option.NEUMANN;
import static org.trispline.cli.option.Option.POINT_LOAD;
import static org.trispline.cli.option.Option.PRESSURE;
import static org.trispline.cli.option.Option.QUANTITY;
import static org.trispline.cli.option.Option.REACTION;
import static org.trispline.cli.option.Option.RIGIDITY;
import static org.trispline.cli.option.Option.ROBIN;
import static org.trispline.cli.option.Option.SOURCE;
import static org.trispline.cli.option.Option.SUPPORTED;
import static org.trispline.cli.option.Option.THICKNESS;
import static org.trispline.cli.option.Option.WEAK;
import static org.trispline.cli.option.Option.YOUNG;

import java.util.List;
import java.util.stream.Stream;
import org.trispline.cli.option.Names;
import org.trispline.cli.option.Option;
import org.trispline.cli.option.Setting;
import org.trispline.cli.option.Settings;
import org.trispline.engine.lower.Lowering;
import org.trispline.engine.lower.Symbol;
import org.trispline.problem.Equation;
import org.trispline.problem.Problem;

/**
 * Refuses the built-in h, t and T where they more likely stand for a thickness, a film coefficient or a temperature
 * whose --let was forgotten.
 */
final class ForgottenNames {
    private static final Option[] DATA = {
        DIFFUSION,
        REACTION,
        SOURCE,
        CONVECTION,
        CAPACITY,
        DIRICHLET,
        NEUMANN,
        ROBIN,
        CLAMPED,
        SUPPORTED,
        FREE,
        RIGIDITY,
        IN_PLANE,
        EXACT,
        INITIAL,
        INITIAL_RATE,
        DAMPING,
        POINT_LOAD,
        YOUNG,
        THICKNESS,
        FORCE,
        PRESSURE,
        FIX
    };

    private final Settings settings;

    private ForgottenNames(Settings settings) {
        this.settings = settings;
    }

    static void refuse(Settings settings, Problem problem) {
        boolean inTime = problem instanceof Equation own && own.isTimeDependent();
        ForgottenNames check = new ForgottenNames(settings);
        List<Setting> data = settings.all(DATA);
        List<Setting> terms = settings.all(WEAK, ENERGY, MASS);
        List<Setting> all = Stream.of(data, terms, settings.all(MAP, QUANTITY, INTEGRAL))
                .flatMap(List::stream)
                .toList();
        String size = "the triangle's longest side";
        check.refuse("h", size, data);
        check.refuse("h", size, check.physicalTerms(terms));
        check.refuse(
                "h",
                size,
                ProblemOptions.isPlate(settings) || ProblemOptions.isElastic(settings)
                        ? settings.all(QUANTITY, INTEGRAL)
                        : List.of());
        check.refuse("T", "the time, like t", all);
        check.refuse("t", "the time, which is 0 in this steady problem", inTime ? List.of() : all);
    }

    private void refuse(String name, String meaning, List<Setting> suspects) {
        for (Setting setting : suspects) {
            if (uses(setting, name)) {
                throw setting.refusal("'" + name + "' has no value of its own here, so it would be " + meaning
                        + ". Give it one with --let " + name + "=VALUE, or write --let " + name + "=" + name
                        + " if that is meant.");
            }
        }
    }

    private boolean uses(Setting setting, String name) {
        String value = setting.placed().value().named().value().text();
        return Names.usedBy(value, settings.given()).contains(name)
                && !Names.isGiven(name, settings)
                && !(ProblemOptions.CONDITIONS.contains(setting.option())
                        && setting.text().equals(name))
                && settings.all(QUANTITY).stream()
                        .noneMatch(quantity -> quantity.text().startsWith(name + "="));
    }

    /**
     * The terms in which h cannot be a stabilisation or a penalty: all of them, if no operator is left as h tends to 0.
     * Otherwise the loads, masses and boundary terms without derivatives that vanish with it.
     */
    private List<Setting> physicalTerms(List<Setting> terms) {
        if (terms.stream().noneMatch(term -> uses(term, "h"))) {
            return List.of();
        }
        List<Limit> limits = terms.stream().map(Limit::of).toList();
        return FormOptions.areUsed(settings) && limits.stream().noneMatch(Limit::keepsOperator)
                ? terms
                : limits.stream().filter(Limit::isLostDatum).map(Limit::term).toList();
    }

    /** A term, with its nodes as written and at h = 0. */
    private record Limit(Setting term, Lowering lowering, int written, int atZero) {
        private static boolean isField(int symbol) {
            return Symbol.isState(symbol) || Symbol.isTest(symbol);
        }

        static Limit of(Setting term) {
            Lowering lowering = new Lowering(term.scope().fields());
            int written = lowering.entries(term.placed().value().expression())[0];
            int atZero = lowering.replace(
                    written,
                    symbol -> Symbol.kind(symbol) == Symbol.Kind.SIZE ? lowering.graph.constant(0) : Symbol.NONE);
            return new Limit(term, lowering, written, atZero);
        }

        boolean keepsOperator() {
            return term.option() != MASS && isOperator(atZero);
        }

        boolean isLostDatum() {
            return !lowering.reads(Limit::isField, atZero)
                    && lowering.order(Limit::isField, written) <= 0
                    && (!isOperator(written)
                            || term.option() == MASS
                            || term.placed().where().isPresent());
        }

        private boolean isOperator(int node) {
            return lowering.degreeIn(Symbol::isState, node) > (term.option() == ENERGY ? 1 : 0);
        }
    }
}
