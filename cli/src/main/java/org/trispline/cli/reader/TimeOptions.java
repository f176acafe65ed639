package org.trispline.cli.reader;

import static org.trispline.cli.option.Option.*;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.trispline.ScalarField;
import org.trispline.cli.option.Command;
import org.trispline.cli.option.Option;
import org.trispline.cli.option.Setting;
import org.trispline.cli.option.Settings;
import org.trispline.form.Expr;
import org.trispline.form.Field;
import org.trispline.form.Forms;
import org.trispline.problem.Equation;
import org.trispline.problem.Scheme;
import org.trispline.problem.Wave;

/** Reads where an equation starts, and how it runs in time. */
public final class TimeOptions {
    private TimeOptions() {}

    static double endTime(Settings settings) {
        return settings.lastOr(TIME, "1").number();
    }

    /** None if they adapt; several for a study of the step. */
    public static List<Integer> steps(Settings settings) {
        return settings.last(STEPS).stream()
                .flatMap(setting -> setting.list().stream())
                .map(count -> count.integer(1))
                .toList();
    }

    static Wave damped(Wave wave, Settings settings) {
        return settings.last(DAMPING)
                .map(setting -> {
                    List<Setting> parts = setting.parts(2);
                    ScalarField a = parts.get(0).data();
                    ScalarField b = parts.get(1).data();
                    return setting.guard(() -> wave.damping(a, b));
                })
                .orElse(wave);
    }

    /** Gives a form its first state or guess, and its steps if it runs in time. */
    static Equation read(Equation form, Settings settings) {
        Equation equation = withStates(form, INITIAL, settings);
        if (!equation.isTimeDependent()) {
            settings.refuse(
                    "the equation is steady: add a term such as --weak \"dt(u)*v\", or leave this out.",
                    TIME,
                    STEPS,
                    SCHEME,
                    INITIAL_RATE);
            return equation;
        }
        String scheme = settings.lastOr(SCHEME, "auto").oneOf("auto", "damped", "conserving");
        return withSteps(withStates(equation, INITIAL_RATE, settings), settings)
                .scheme(Scheme.valueOf(scheme.toUpperCase(Locale.ROOT)));
    }

    private static Equation withSteps(Equation equation, Settings settings) {
        List<Integer> steps = steps(settings);
        if (steps.isEmpty()) {
            return equation.until(endTime(settings));
        }
        if (steps.size() > 1 && !settings.arguments().get(0).equals(Command.STUDY.title())) {
            throw settings.required(STEPS).refusal("only a study takes several numbers of steps: give one.");
        }
        Equation equal = equation.until(endTime(settings), steps.get(0));
        return settings.last(TOLERANCE)
                .map(setting -> {
                    double tolerance = setting.number();
                    return setting.guard(() -> equal.adaptingSteps(tolerance));
                })
                .orElse(equal);
    }

    private static Equation withStates(Equation start, Option option, Settings settings) {
        Equation equation = start;
        for (Map.Entry<Field, Setting> first :
                FormOptions.byField(settings, option).entrySet()) {
            Equation before = equation;
            Field field = first.getKey();
            Setting state = first.getValue();
            boolean known = ProblemOptions.isExact(state, settings);
            Expr value = (known ? exactOf(field, state, settings) : state).expression();
            equation = state.guard(() -> option == INITIAL
                    ? before.initial(field, value)
                    : before.initialRate(field, known ? Forms.dt(value) : value));
        }
        return equation;
    }

    private static Setting exactOf(Field field, Setting state, Settings settings) {
        return Optional.ofNullable(FormOptions.byField(settings, EXACT).get(field))
                .orElseThrow(() -> state.refusal("the field " + field.name() + " has no --exact: give one."));
    }
}
