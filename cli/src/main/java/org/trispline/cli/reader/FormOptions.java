package org.trispline.cli.reader;

import static org.trispline.cli.option.Option.*;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.trispline.cli.option.Option;
import org.trispline.cli.option.Setting;
import org.trispline.cli.option.Settings;
import org.trispline.form.Expr;
import org.trispline.form.Field;
import org.trispline.form.Where;
import org.trispline.mesh.Mesh;
import org.trispline.problem.Equation;

/** Reads an equation that is written as a weak form or an energy. */
final class FormOptions {
    private FormOptions() {}

    static boolean areUsed(Settings settings) {
        return (settings.has(WEAK) || settings.has(ENERGY)) && !settings.has(PDE);
    }

    static Equation read(Settings settings, Mesh mesh) {
        refuseBuiltInOptions(settings, mesh);
        Equation equation = Equation.of(settings.scope().fields().toArray(Field[]::new));
        equation = addTo(equation, settings, mesh);
        for (Setting phase : settings.all(Option.BLOCH)) {
            equation = equation.bloch(phase.name(), phase.named().value().number());
        }
        for (Map.Entry<Field, Setting> known : byField(settings, EXACT).entrySet()) {
            Equation before = equation;
            Expr solution = known.getValue().expression();
            equation = known.getValue().guard(() -> before.exact(known.getKey(), solution));
        }
        return TimeOptions.read(equation, settings);
    }

    /** Adds the terms and the conditions that are written out. They may stand beside a built-in equation too. */
    static Equation addTo(Equation start, Settings settings, Mesh mesh) {
        Equation equation = withIntegrals(start, settings, mesh);
        for (Setting condition : settings.all(FIX)) {
            for (Where where : PlaceOptions.of(condition, Where.BOUNDARY, mesh, settings)) {
                equation = withFix(equation, condition.placed().value(), where, settings);
            }
        }
        return equation;
    }

    private static Equation withIntegrals(Equation start, Settings settings, Mesh mesh) {
        Equation equation = start;
        for (Setting term : settings.all(WEAK, ENERGY, MASS)) {
            Expr integrand = term.placed().value().expression();
            for (Where where : PlaceOptions.of(term, Where.DOMAIN, mesh, settings)) {
                Equation before = equation;
                equation = term.guard(() -> switch (term.option()) {
                    case WEAK -> before.plus(integrand, where);
                    case ENERGY -> before.plusEnergy(integrand, where);
                    default -> before.mass(integrand, where);
                });
            }
        }
        return equation;
    }

    private static Equation withFix(Equation equation, Setting condition, Where where, Settings settings) {
        Setting.Named named = condition.named();
        Expr left = named.name().map(condition::part).orElse(condition).expression();
        if (named.name().isEmpty() || ProblemOptions.isExact(named.value(), settings)) {
            return condition.guard(() -> equation.fix(left, where));
        }
        Expr value = named.value().expression();
        return condition.guard(() -> equation.fix(left, value, where));
    }

    /** The last value that each field was given, as [FIELD=]E. */
    static Map<Field, Setting> byField(Settings settings, Option option) {
        List<Field> fields = settings.scope().fields();
        String names = fields.stream().map(Field::name).collect(Collectors.joining(", "));
        Map<Field, Setting> values = new LinkedHashMap<>();
        for (Setting setting : settings.all(option)) {
            Optional<String> name = setting.named().name();
            if (name.isEmpty()
                    && fields.stream()
                                    .filter(one -> !one.isNumber() && !one.isPressure())
                                    .count()
                            > 1) {
                throw setting.refusal("say which field this is for: write FIELD=E, with one of " + names + ".");
            }
            Field field = fields.stream()
                    .filter(one -> name.map(one.name()::equals).orElse(!one.isNumber()))
                    .findFirst()
                    .orElseThrow(() -> setting.refusal(
                            "there is no field '" + name.orElseThrow() + "'. Use one of " + names + "."));
            values.put(field, setting.named().value());
        }
        return values;
    }

    private static void refuseBuiltInOptions(Settings settings, Mesh mesh) {
        for (Setting setting : settings.given()) {
            asForm(setting, mesh).ifPresent(remedy -> {
                throw setting.refusal("this belongs to the built-in equations. With a form, " + remedy
                        + "; or name the equation with --pde.");
            });
        }
    }

    /** How to say the same with forms, for a scalar u. */
    private static Optional<String> asForm(Setting setting, Mesh mesh) {
        Setting.Named named = setting.named();
        boolean onEdges = ProblemOptions.CONDITIONS.contains(setting.option());
        String value = onEdges && ProblemOptions.isTagAlone(setting, mesh)
                ? "0"
                : named.value().text();
        String first = "(" + value.replaceFirst(";.*", "") + ")";
        String last = "(" + value.replaceFirst(".*;", "") + ")";
        String at = (onEdges ? Optional.of(ProblemOptions.tag(setting, mesh)) : named.name())
                .map(place -> " @ " + (onEdges && place.equals("all") ? "boundary" : place))
                .orElse("");
        return Optional.ofNullable(
                switch (setting.option()) {
                    case DIFFUSION -> weak(first + "*dot(grad(u),grad(v))" + at);
                    case CONVECTION -> weak("dot([" + value.replace(';', ',') + "],grad(u))*v");
                    case REACTION -> weak(first + "*u*v" + at);
                    case CAPACITY -> weak(first + "*dt(u)*v" + at);
                    case DAMPING ->
                        weak(first + "*dt(u)*v + " + last + "*dot(grad(dt(u)),grad(v))") + ", times the coefficients";
                    case SOURCE, NEUMANN, FREE -> weak("-" + first + "*v" + at);
                    case ROBIN -> weak("(" + first + "*u - " + last + ")*v" + at);
                    case GUIDED -> "write --fix \"dn(u)=0" + at + "\"";
                    case POINT_SUPPORT -> "write --fix \"u=0 @ (X,Y)\"";
                    case POINT_LOAD -> weak("-P*v @ (X,Y)");
                    case DIRICHLET, SUPPORTED -> "write --fix \"u=" + first + at + "\"";
                    case CLAMPED -> "write --fix \"u=0" + at + "\" --fix \"dn(u)=0" + at + "\"";
                    case VISCOSITY, VELOCITY, CREEPING -> "write it as a term or with --fix";
                    case POISSON_RATIO -> "write --let nu=" + value + " and use nu in it";
                    default ->
                        setting.option().isForPlates() || setting.option().isForBodies()
                                ? "write it as a term or with --fix"
                                : null;
                });
    }

    private static String weak(String term) {
        return "write --weak \"" + term + "\"";
    }
}
