package org.trispline.cli.command;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.trispline.Phase;
import org.trispline.cli.option.Option;
import org.trispline.cli.option.Setting;
import org.trispline.cli.option.Settings;
import org.trispline.cli.output.Json;
import org.trispline.cli.output.Outputs;
import org.trispline.cli.output.Result;
import org.trispline.cli.output.Summaries;
import org.trispline.cli.reader.MethodOptions;
import org.trispline.cli.reader.ProblemOptions;
import org.trispline.cli.reader.SpaceOptions;
import org.trispline.engine.support.Stopwatch;
import org.trispline.linear.MatrixMarket;
import org.trispline.linear.SparseMatrix;
import org.trispline.mesh.Mesh;
import org.trispline.problem.LinearSystem;
import org.trispline.problem.Matrices;
import org.trispline.problem.Numerics;
import org.trispline.problem.Pencil;
import org.trispline.problem.Problem;
import org.trispline.problem.SpaceChoice;
import org.trispline.space.BSplines;
import org.trispline.study.Summary;

/** The command assemble. */
public final class AssembleCommand {
    private static final List<String> MATRIX_FILES = List.of("K.mtx", "M.mtx", "F.mtx");
    private static final List<String> LUMPED_FILES = List.of("L.mtx");
    private static final List<String> SYSTEM_FILES = List.of("A.mtx", "b.mtx");

    private static final List<String> PENCIL_FILES = List.of("KE.mtx", "ME.mtx");

    private AssembleCommand() {}

    public static Result run(Settings settings) {
        Stopwatch watch = new Stopwatch();
        List<Setting> folders = settings.all(Option.OUT);
        List<String> names = new ArrayList<>(MATRIX_FILES);
        names.addAll(settings.has(Option.LUMPED) ? LUMPED_FILES : List.of());
        names.addAll(settings.has(Option.APPLY_CONDITIONS) ? SYSTEM_FILES : List.of());
        names.addAll(settings.has(Option.PENCIL) ? PENCIL_FILES : List.of());
        folders.forEach(out -> names.forEach(
                name -> Outputs.requireFree(settings, out, out.path().resolve(name))));
        if (folders.isEmpty()) {
            settings.refuse("this needs --out FOLDER.", Option.APPLY_CONDITIONS, Option.LUMPED, Option.PENCIL);
        }
        if (SpaceOptions.inBSplines(settings)) {
            settings.refuse(
                    "its unknowns are those that the conditions leave free, in no other basis. Leave --basis out.",
                    Option.PENCIL);
        }
        int repeats = settings.integer(Option.REPEAT, 1, 1);
        SpaceChoice choice = watch.time(Phase.SPACE, () -> SpaceOptions.space(settings));
        Mesh mesh = watch.time(Phase.MESH, () -> ProblemOptions.mesh(settings));
        Problem problem = ProblemOptions.read(settings, mesh);
        Numerics numerics = MethodOptions.numerics(settings, mesh);
        SpaceChoice.Chosen chosen = watch.time(Phase.SPACE, () -> choice.on(mesh, problem, numerics));
        Optional<BSplines> basis = SpaceOptions.inBSplines(settings)
                ? Optional.of(watch.time(Phase.SPACE, () -> BSplines.of(chosen.space())))
                : Optional.empty();
        Supplier<Matrices> assembly = () -> basis.map(bSplines -> problem.assemble(bSplines, numerics))
                .orElseGet(() -> problem.assemble(chosen.space(), numerics));

        Map<Phase, Double> fastest = new EnumMap<>(Phase.class);
        for (int i = 1; i < repeats; i++) {
            keepFastest(assembly.get(), fastest);
            // The next round then reuses this one's memory, and no collection falls into its time.
            System.gc();
        }
        Matrices matrices = assembly.get();
        keepFastest(matrices, fastest);
        watch.add(fastest);
        Optional<double[]> lumped = settings.last(Option.LUMPED)
                .map(flag -> watch.time(Phase.MASS, () -> flag.guard(matrices::lumpedMass)));
        Optional<LinearSystem> system = settings.has(Option.APPLY_CONDITIONS)
                ? Optional.of(basis.map(bSplines -> problem.system(bSplines, numerics))
                        .orElseGet(() -> problem.system(chosen.space(), numerics)))
                : Optional.empty();

        Optional<Pencil> pencil =
                settings.last(Option.PENCIL).map(flag -> flag.guard(() -> problem.pencil(chosen.space(), numerics)));
        Result result = Summaries.begin(
                Summary.of(matrices.fields(), matrices.diagnostics(), watch.seconds()),
                matrices.fields(),
                chosen.reason());
        system.ifPresent(applied -> result.warn(applied.diagnostics().warnings()));
        pencil.ifPresent(pair -> result.warn(pair.diagnostics().warnings()));
        result.members.put("entries", Json.of(matrices.entryCount()));
        result.line("entries", matrices.entryCount() + " in each matrix");
        for (Setting out : folders) {
            write(out.path(), matrices, lumped, system);
            pencil.ifPresent(pair -> {
                MatrixMarket.write(out.path().resolve("KE.mtx"), pair.stiffness());
                MatrixMarket.write(out.path().resolve("ME.mtx"), pair.mass());
            });
            result.line("wrote", String.join(", ", names) + " in " + out.path());
            result.warn(stale(out.path(), LUMPED_FILES, Option.LUMPED, settings));
            result.warn(stale(out.path(), SYSTEM_FILES, Option.APPLY_CONDITIONS, settings));
            result.warn(stale(out.path(), PENCIL_FILES, Option.PENCIL, settings));
        }
        return Summaries.end(result, watch.seconds());
    }

    /** A warning of an option's files, if they are there although it was not given. */
    private static List<String> stale(Path folder, List<String> files, Option option, Settings settings) {
        List<String> stale = files.stream()
                .filter(name -> Files.exists(folder.resolve(name)))
                .toList();
        String them = stale.size() == 1 ? "it" : "them";
        return settings.has(option) || stale.isEmpty()
                ? List.of()
                : List.of(folder + " still holds " + String.join(" and ", stale)
                        + " of an earlier run, which may not match the new matrices. Add " + option.flag()
                        + " to write " + them + " anew, or delete " + them + ".");
    }

    private static void keepFastest(Matrices matrices, Map<Phase, Double> fastest) {
        matrices.diagnostics().seconds().forEach((phase, time) -> fastest.merge(phase, time, Math::min));
    }

    private static void write(
            Path folder, Matrices matrices, Optional<double[]> lumped, Optional<LinearSystem> system) {
        MatrixMarket.write(folder.resolve("K.mtx"), matrices.stiffness());
        MatrixMarket.write(folder.resolve("M.mtx"), matrices.mass());
        MatrixMarket.write(folder.resolve("F.mtx"), matrices.load());
        lumped.ifPresent(diagonal -> MatrixMarket.write(folder.resolve("L.mtx"), SparseMatrix.diagonal(diagonal)));
        system.ifPresent(applied -> {
            MatrixMarket.write(folder.resolve("A.mtx"), applied.matrix());
            MatrixMarket.write(folder.resolve("b.mtx"), applied.rightHandSide());
        });
    }
}
