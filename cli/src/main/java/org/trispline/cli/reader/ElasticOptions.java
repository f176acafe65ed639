package org.trispline.cli.reader;

import static org.trispline.cli.option.Option.BUCKLING;
import static org.trispline.cli.option.Option.CAPACITY;
import static org.trispline.cli.option.Option.CLAMPED;
import static org.trispline.cli.option.Option.CONVECTION;
import static org.trispline.cli.option.Option.DIFFUSION;
import static org.trispline.cli.option.Option.DIRICHLET;
import static org.trispline.cli.option.Option.ENERGY;
import static org.trispline.cli.option.Option.EXACT;
import static org.trispline.cli.option.Option.FIX;
import static org.trispline.cli.option.Option.FORCE;
import static org.trispline.cli.option.Option.FREE;
import static org.trispline.cli.option.Option.GUIDED;
import static org.trispline.cli.option.Option.IN_PLANE;
import static org.trispline.cli.option.Option.LARGE;
import static org.trispline.cli.option.Option.NEUMANN;
import static org.trispline.cli.option.Option.PDE;
import static org.trispline.cli.option.Option.PLANE;
import static org.trispline.cli.option.Option.POINT_LOAD;
import static org.trispline.cli.option.Option.POISSON_RATIO;
import static org.trispline.cli.option.Option.PRESSURE;
import static org.trispline.cli.option.Option.REACTION;
import static org.trispline.cli.option.Option.RIGIDITY;
import static org.trispline.cli.option.Option.ROBIN;
import static org.trispline.cli.option.Option.SOURCE;
import static org.trispline.cli.option.Option.SUPPORTED;
import static org.trispline.cli.option.Option.SYMMETRY;
import static org.trispline.cli.option.Option.THICKNESS;
import static org.trispline.cli.option.Option.WEAK;
import static org.trispline.cli.option.Option.YOUNG;

import org.trispline.cli.option.Option;
import org.trispline.cli.option.Setting;
import org.trispline.cli.option.Settings;
import org.trispline.form.Expr;
import org.trispline.form.Where;
import org.trispline.mesh.Mesh;
import org.trispline.problem.Elasticity;

/** Reads the options of a plane elastic body or a shell. */
final class ElasticOptions {
    private final Settings settings;
    private final Mesh mesh;
    private final DataOptions data;
    private final boolean shell;

    ElasticOptions(Settings settings, Mesh mesh) {
        this.settings = settings;
        this.mesh = mesh;
        data = new DataOptions(settings, mesh);
        shell = ProblemOptions.pde(settings).equals("shell");
    }

    Elasticity body() {
        refuseOthers();
        Elasticity body = kind().material(data.everywhere(YOUNG, 1), data.everywhere(POISSON_RATIO, 0))
                .thickness(data.everywhere(THICKNESS, 1))
                .capacity(data.everywhere(CAPACITY, 1));
        body = settings.has(LARGE) ? body.large() : body;
        for (Setting load : settings.all(FORCE, PRESSURE)) {
            Expr value = load.placed().value().expression();
            Where usual = load.option() == PRESSURE && !shell ? Where.BOUNDARY : Where.DOMAIN;
            for (Where where : PlaceOptions.of(load, usual, mesh, settings)) {
                Elasticity before = body;
                body = load.guard(
                        () -> load.option() == FORCE ? before.force(value, where) : before.pressure(value, where));
            }
        }
        for (Where support : data.pointSupports()) {
            body = body.pointSupport(support);
        }
        for (Setting condition : settings.all(CLAMPED, SUPPORTED, SYMMETRY, FREE)) {
            body = withCondition(body, condition);
        }
        for (Setting known : data.value(EXACT).stream().toList()) {
            body = body.exact(known.expression());
        }
        return body.adding(equation -> FormOptions.addTo(equation, settings, mesh));
    }

    private void refuseOthers() {
        settings.refuse(
                "an elastic body's edges are --clamped, --supported, --symmetry or --free; or use --fix.",
                DIRICHLET,
                NEUMANN,
                ROBIN,
                GUIDED);
        settings.refuse(
                "an elastic body's stiffness comes from --young, --poisson-ratio and --thickness.",
                DIFFUSION,
                RIGIDITY);
        settings.refuse("an elastic body's loads are --force and --pressure.", SOURCE, POINT_LOAD);
        settings.refuse("an elastic body buckles under its own loads: give those, and --buckling.", IN_PLANE);
        settings.refuse("write this term with --weak, as in \"k*dot(u,v)\" for a foundation.", REACTION, CONVECTION);
        if (settings.has(BUCKLING)) {
            settings.refuse(
                    "buckling factors come from a body at rest, refined for a tolerance: leave this out.",
                    Option.TIME,
                    Option.ADAPT);
        }
        if (settings.has(BUCKLING)
                && settings.all(FORCE, PRESSURE, FIX, WEAK, ENERGY).isEmpty()) {
            throw settings.required(BUCKLING).refusal("nothing loads the body: add --force or --pressure.");
        }
    }

    private Elasticity kind() {
        if (!shell) {
            boolean strain =
                    settings.lastOr(PLANE, "stress").oneOf("stress", "strain").equals("strain");
            return strain ? Elasticity.planeStrain() : Elasticity.planeStress();
        }
        settings.refuse("a shell is always in plane stress: leave this out.", PLANE);
        if (!settings.has(THICKNESS)) {
            throw settings.required(PDE).refusal("a shell needs its thickness: add --thickness.");
        }
        return Elasticity.shell(1);
    }

    private Elasticity withCondition(Elasticity body, Setting condition) {
        String tag = data.checkedTag(condition);
        if (data.onEdges(condition).filter(value -> !data.isExact(value)).isPresent()) {
            throw condition.refusal("name the tag alone. To move an edge, add --fix \"u=[...] @ " + tag + "\".");
        }
        return switch (condition.option()) {
            case CLAMPED -> body.clamped(tag);
            case SUPPORTED -> body.supported(tag);
            case SYMMETRY -> body.symmetry(tag);
            default -> body.free(tag);
        };
    }
}
