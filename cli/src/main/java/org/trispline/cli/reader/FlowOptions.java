package org.trispline.cli.reader;

import static org.trispline.cli.option.Option.CAPACITY;
import static org.trispline.cli.option.Option.CREEPING;
import static org.trispline.cli.option.Option.EXACT;
import static org.trispline.cli.option.Option.FIX;
import static org.trispline.cli.option.Option.FORCE;
import static org.trispline.cli.option.Option.FREE;
import static org.trispline.cli.option.Option.SYMMETRY;
import static org.trispline.cli.option.Option.TIME;
import static org.trispline.cli.option.Option.VELOCITY;
import static org.trispline.cli.option.Option.VISCOSITY;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.trispline.cli.option.Names;
import org.trispline.cli.option.Option;
import org.trispline.cli.option.Setting;
import org.trispline.cli.option.Settings;
import org.trispline.form.Expr;
import org.trispline.form.Field;
import org.trispline.form.Where;
import org.trispline.mesh.Mesh;
import org.trispline.problem.Equation;
import org.trispline.problem.Flow;
import org.trispline.problem.Problem;

/** Reads the options of an incompressible flow. */
final class FlowOptions {
    private final Settings settings;
    private final Mesh mesh;
    private final DataOptions data;

    FlowOptions(Settings settings, Mesh mesh) {
        this.settings = settings;
        this.mesh = mesh;
        data = new DataOptions(settings, mesh);
    }

    Problem problem() {
        Flow flow = flow();
        if (!settings.has(TIME)) {
            settings.refuse("this belongs to a flow in time: add --time.", Option.STEPS, Option.SCHEME);
        }
        // Without a density, only a term of the user's can hold a derivative in time.
        boolean inTime = settings.has(TIME)
                && (settings.has(CAPACITY) || !flow.weakForm().isTimeDependent());
        return TimeOptions.read(inTime ? flow.until(TimeOptions.endTime(settings)) : flow.weakForm(), settings);
    }

    Flow flow() {
        refuseOthers();
        Flow flow = Flow.equation().viscosity(data.everywhere(VISCOSITY, 1)).capacity(data.everywhere(CAPACITY, 0));
        flow = settings.has(CREEPING) ? flow.creeping() : flow;
        for (Setting load : settings.all(FORCE)) {
            Expr value = load.placed().value().expression();
            for (Where where : PlaceOptions.of(load, Where.DOMAIN, mesh, settings)) {
                Flow before = flow;
                flow = load.guard(() -> before.force(value, where));
            }
        }
        flow = fixesVelocity() ? flow.open("all") : flow;
        for (Setting condition : settings.all(VELOCITY, SYMMETRY, FREE)) {
            flow = withCondition(flow, condition);
        }
        return flow.adding(equation -> withKnown(FormOptions.addTo(equation, settings, mesh)));
    }

    private boolean fixesVelocity() {
        return settings.all(FIX).stream()
                .anyMatch(fix -> Names.usedBy(fix.placed().value().text().replaceFirst("=.*", ""), settings.given())
                        .contains("u"));
    }

    /** A known velocity alone stands with a pressure of zero, unless a force says otherwise. */
    private Equation withKnown(Equation start) {
        Map<Field, Setting> known = FormOptions.byField(settings, EXACT);
        boolean alone = known.size() == 1 && known.containsKey(Flow.VELOCITY);
        Equation equation = alone && !settings.has(FORCE) ? start.exact(Flow.PRESSURE, Expr.of(0)) : start;
        for (Map.Entry<Field, Setting> one : known.entrySet()) {
            Equation before = equation;
            Expr solution = one.getValue().expression();
            equation = one.getValue().guard(() -> before.exact(one.getKey(), solution));
        }
        return equation;
    }

    private Flow withCondition(Flow flow, Setting condition) {
        String tag = data.checkedTag(condition);
        Optional<Setting> given = data.onEdges(condition).filter(value -> !data.isExact(value));
        if (condition.option() == VELOCITY) {
            return given.map(Setting::expression)
                    .map(value -> condition.guard(() -> flow.velocity(tag, value)))
                    .orElseGet(() -> flow.velocity(tag));
        }
        if (given.isPresent()) {
            throw condition.refusal("name the tag alone. To load an edge, add --force \"[...] @ " + tag + "\".");
        }
        return condition.option() == SYMMETRY ? flow.symmetry(tag) : flow.open(tag);
    }

    private void refuseOthers() {
        settings.refuse(
                "a fluid's edges have a --velocity, or are --symmetry or --free; or use --fix.",
                Option.DIRICHLET,
                Option.NEUMANN,
                Option.ROBIN,
                Option.CLAMPED,
                Option.SUPPORTED,
                Option.GUIDED);
        settings.refuse(
                "a fluid's loads are --force; a pressure P on an edge is --force \"-P*n @ TAG\".",
                Option.SOURCE,
                Option.POINT_LOAD,
                Option.PRESSURE);
        settings.refuse(
                "a fluid has a --viscosity; write any other term with --weak.",
                Option.DIFFUSION,
                Option.REACTION,
                Option.CONVECTION,
                Option.DAMPING,
                Option.INITIAL_RATE);
        settings.refuse(
                "this belongs to plates or elastic bodies, not to a fluid.",
                Arrays.stream(Option.values())
                        .filter(option -> (option.isForPlates() || option.isForBodies())
                                && !List.of(FORCE, SYMMETRY, FREE).contains(option))
                        .toArray(Option[]::new));
    }
}
