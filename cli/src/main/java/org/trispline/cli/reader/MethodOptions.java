package org.trispline.cli.reader;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import org.trispline.accuracy.Tolerance;
import org.trispline.cli.option.Option;
import org.trispline.cli.option.Setting;
import org.trispline.cli.option.Settings;
import org.trispline.engine.support.OutputFiles;
import org.trispline.form.Where;
import org.trispline.linear.LinearSolver;
import org.trispline.mesh.Mesh;
import org.trispline.mesh.Triangle;
import org.trispline.problem.BoundaryMethod;
import org.trispline.problem.Numerics;
import org.trispline.quadrature.Quadrature;
import org.trispline.quadrature.RuleChoice;
import org.trispline.rule.Form;

/** Reads the options that say how to compute, and where to look at the result. */
public final class MethodOptions {
    private static final int DEFAULT_MAX_UNKNOWNS = 20_000;

    private MethodOptions() {}

    public static Numerics numerics(Settings settings, Mesh mesh) {
        return Numerics.defaults()
                .with(quadrature(settings, mesh))
                .with(solver(settings))
                .with(settings.last(Option.BOUNDARY)
                        .map(setting -> BoundaryMethod.valueOf(
                                setting.oneOf("auto", "strong", "nitsche").toUpperCase(Locale.ROOT)))
                        .orElse(BoundaryMethod.AUTO));
    }

    public static Quadrature quadrature(Settings settings, Mesh mesh) {
        Quadrature quadrature = Quadrature.auto();
        for (Setting setting : settings.all(Option.RULE)) {
            int at = setting.text().indexOf('@');
            Setting.Named named =
                    (at < 0 ? setting : setting.part(setting.text().substring(0, at))).named();
            Optional<Form> form = named.name().map(name -> setting.part(name).read(Form::parse));
            RuleChoice choice = rule(named.value());
            if (at < 0) {
                quadrature = form.isPresent() ? quadrature.use(form.get(), choice) : quadrature.use(choice);
            } else {
                Predicate<Triangle> where =
                        MeshOptions.triangles(setting.part(setting.text().substring(at + 1)), mesh);
                quadrature = form.isPresent()
                        ? quadrature.where(where, form.get(), choice)
                        : quadrature.where(where, choice);
            }
        }
        return quadrature;
    }

    public static RuleChoice rule(Setting setting) {
        return setting.read(text -> RuleChoice.parse(text, setting.folder()));
    }

    private static LinearSolver solver(Settings settings) {
        String name = settings.last(Option.SOLVER)
                .map(setting -> setting.oneOf("auto", "direct", "two-level", "cg", "gmres", "petsc"))
                .orElse("auto");
        if (name.equals("petsc")) {
            return settings.last(Option.PETSC_LAUNCH)
                    .map(launch -> LinearSolver.petsc(launch.shellWords()))
                    .orElseGet(LinearSolver::petsc);
        }
        settings.refuse("this needs --solver petsc.", Option.PETSC_LAUNCH);
        return switch (name) {
            case "direct" -> LinearSolver.direct();
            case "two-level" -> LinearSolver.twoLevel();
            case "cg" -> LinearSolver.conjugateGradient();
            case "gmres" -> LinearSolver.gmres();
            default -> LinearSolver.auto();
        };
    }

    /** The budget of unknowns, if refinement is adaptive. */
    public static Optional<Integer> adaptiveBudget(Settings settings) {
        return settings.has(Option.ADAPT)
                ? Optional.of(settings.integer(Option.MAX_UNKNOWNS, 1, DEFAULT_MAX_UNKNOWNS))
                : Optional.empty();
    }

    /** What a steady problem's numbers are held to. */
    public static Tolerance tolerance(Settings settings) {
        if (settings.has(Option.ADAPT)) {
            settings.refuse(
                    "--adapt refines until its budget is spent, and this until it is met. Leave one of the two out.",
                    Option.TOLERANCE);
            settings.refuse("--adapt changes the mesh. Leave one of the two out.", Option.KEEP_MESH);
        }
        Tolerance tolerance = settings.last(Option.TOLERANCE)
                .map(setting -> {
                    double relative = setting.number();
                    return setting.guard(() -> Tolerance.of(relative));
                })
                .orElseGet(Tolerance::usual);
        if (keepsMesh(settings)) {
            return tolerance.keepingMesh();
        }
        return settings.has(Option.MAX_UNKNOWNS)
                ? tolerance.upTo(settings.integer(Option.MAX_UNKNOWNS, 1, 1))
                : tolerance;
    }

    /** Some options show that the discretisation itself is the subject. Coefficients are numbered by the given mesh. */
    public static boolean keepsMesh(Settings settings) {
        boolean implied = settings.has(Option.RULE)
                || settings.has(Option.EXACT)
                || (settings.has(Option.ADAPT) && settings.has(Option.MAX_UNKNOWNS))
                || settings.all(Option.OUT).stream()
                        .anyMatch(out -> OutputFiles.extension(out.path()).equals("mtx"));
        return settings.has(Option.KEEP_MESH) || (implied && !settings.has(Option.TOLERANCE));
    }

    public static List<Where> probes(Settings settings, Mesh mesh) {
        return settings.all(Option.PROBE).stream()
                .map(probe -> PlaceOptions.point(probe.parts(2, 3), mesh))
                .toList();
    }
}
