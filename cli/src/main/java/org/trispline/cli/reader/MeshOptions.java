package org.trispline.cli.reader;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.trispline.Point;
import org.trispline.ScalarField;
import org.trispline.cli.option.Option;
import org.trispline.cli.option.Setting;
import org.trispline.cli.option.Settings;
import org.trispline.engine.space.Pullback;
import org.trispline.formula.Formula;
import org.trispline.mesh.Mesh;
import org.trispline.mesh.Triangle;
import org.trispline.mesh.surface.Surface;
import org.trispline.meshes.Meshes;
import org.trispline.meshes.Meshing;
import org.trispline.meshes.ModelFace;
import org.trispline.meshes.outline.Outline;

/** Reads the options that describe the mesh and name its parts. */
public final class MeshOptions {
    private MeshOptions() {}

    public static Mesh mesh(Settings settings) {
        Mesh mesh = open(settings);

        List<Setting> circles = settings.all(Option.CIRCLE);
        // Arcs come first, so that refinement and the ends of other tags put their vertices on them.
        Predicate<Setting> isArc = definition -> definition.option() == Option.TAG
                && circles.stream().anyMatch(circle -> names(circle, name(definition)));
        mesh = withNamedParts(mesh, isArc, settings);
        for (Setting circle : circles) {
            mesh = withCircle(mesh, circle);
        }
        return withUnnamedParts(withNamedParts(refined(mesh, settings), isArc.negate(), settings), settings);
    }

    private static Mesh withNamedParts(Mesh start, Predicate<Setting> wanted, Settings settings) {
        Mesh mesh = start;
        for (Setting definition :
                settings.all(Option.TAG, Option.REGION).stream().filter(wanted).toList()) {
            Setting condition = definition.named().value();
            mesh = definition.option() == Option.TAG
                    ? withTag(mesh, name(definition), condition, settings)
                    : withRegion(mesh, name(definition), condition);
        }
        return mesh;
    }

    /** Whether a setting of the form TAG or TAG=VALUE is about a tag. */
    private static boolean names(Setting setting, String tag) {
        return setting.named().name().orElse(setting.text()).equals(tag);
    }

    private static Mesh open(Settings settings) {
        List<Setting> outlines = settings.all(Option.OUTLINE);
        if (!outlines.isEmpty()) {
            settings.refuse("the domain is given by --outline already: leave one of the two out.", Option.MESH);
        }
        Setting source = outlines.isEmpty() ? settings.required(Option.MESH) : outlines.get(0);
        Meshing meshing =
                outlines.isEmpty() ? Meshing.open(source.text(), source.folder()) : Meshing.of(outline(outlines));
        Optional<Integer> face = settings.last(Option.FACE).map(number -> number.integer(1));
        Optional<Setting> surface = settings.last(Option.SURFACE);
        if (surface.isPresent()) {
            settings.refuse("the domain is a surface already: write the map into --surface.", Option.MAP);
            meshing = meshing.on(surface(surface.get(), face));
        }
        if (face.isPresent() && surface.filter(MeshOptions::namesFile).isEmpty()) {
            meshing = meshing.face(face.get());
        }
        for (Setting size : settings.last(Option.SIZE).stream().toList()) {
            Meshing unsized = meshing;
            ScalarField length = size.data();
            meshing = size.guard(() -> unsized.size(length));
        }
        for (Setting join : settings.all(Option.PERIODIC)) {
            List<String> tags = joinedTags(join);
            for (String tag : tags) {
                Optional<Setting> condition = settings.all(Option.TAG).stream()
                        .filter(setting -> name(setting).equals(tag))
                        .reduce((earlier, later) -> later)
                        .map(setting -> setting.named().value())
                        .or(() -> Optional.of(join.part(tag)).filter(part -> isCondition(tag)));
                meshing = condition.isPresent() ? meshing.side(tag, condition(condition.get())) : meshing;
            }
            meshing = meshing.periodic(tags.get(0), tags.get(1));
        }
        meshing = settings.has(Option.JOIN_GAPS) ? meshing.joinGaps() : meshing;
        meshing = settings.has(Option.MAP) ? meshing.forMap() : meshing;
        Mesh mesh = source.guard(meshing::mesh);
        return settings.has(Option.AS_IS) ? mesh.asIs() : mesh;
    }

    /** The faces of the model that --mesh names, if it names one. */
    public static List<ModelFace> faces(Settings settings) {
        return settings.last(Option.MESH)
                .filter(MeshOptions::namesFile)
                .filter(model -> Files.isRegularFile(model.path()))
                .map(model -> model.guard(() -> Meshes.faces(model.path())))
                .orElse(List.of());
    }

    /** Formulas have separators, and a built-in mesh has a colon. */
    private static boolean namesFile(Setting setting) {
        return !setting.text().matches("(?s).*(;|:\\s*\\d+\\s*$).*")
                && (!setting.text().contains(",") || setting.text().matches("(?s).*\\.[a-zA-Z]+"));
    }

    private static Surface surface(Setting setting, Optional<Integer> patch) {
        if (namesFile(setting)) {
            Path file = setting.path();
            return setting.guard(() -> patch.isPresent() ? Meshes.surface(file, patch.get()) : Meshes.surface(file));
        }
        List<Formula> parts = setting.parts(3).stream().map(Setting::formula).toList();
        return setting.guard(() -> Surface.of(parts.get(0), parts.get(1), parts.get(2)));
    }

    private static Outline outline(List<Setting> loops) {
        Setting first = loops.get(0);
        String text = loops.stream().map(Setting::text).collect(Collectors.joining(";\n"));
        return first.guard(
                () -> Outline.parse(text, number -> first.part(number).formula()));
    }

    private static List<String> joinedTags(Setting join) {
        Setting.Named named = join.named();
        String from = named.name().orElseThrow(() -> join.refusal("write TAG=TAG, as in left=right or x==0=x==1."));
        return List.of(from, named.value().text());
    }

    private static String name(Setting definition) {
        return definition
                .named()
                .name()
                .orElseThrow(() -> definition.refusal("write NAME=CONDITION, as in floor=y==0."));
    }

    private static Mesh refined(Mesh mesh, Settings settings) {
        return settings.last(Option.REFINE)
                .map(setting -> {
                    int times = setting.integer(0);
                    return setting.guard(() -> mesh.refine(times));
                })
                .orElse(mesh);
    }

    private static Mesh withCircle(Mesh mesh, Setting setting) {
        Setting.Named named = setting.named();
        if (named.name().isEmpty()) {
            return setting.read(mesh::withCircle);
        }
        List<Double> numbers =
                named.value().parts(3).stream().map(Setting::number).toList();
        return setting.guard(
                () -> mesh.withCircle(named.name().get(), new Point(numbers.get(0), numbers.get(1)), numbers.get(2)));
    }

    /** A condition may stand wherever a tag or a region does, and then serves as its own name. */
    private static Mesh withUnnamedParts(Mesh start, Settings settings) {
        Mesh mesh = start;
        for (Setting setting : settings.all(Option.DIFFUSION, Option.REACTION, Option.SOURCE)) {
            Optional<String> region = setting.named().name().filter(MeshOptions::isCondition);
            if (region.isPresent() && !mesh.hasRegion(region.get())) {
                mesh = withRegion(mesh, region.get(), setting.part(region.get()));
            }
        }
        for (Setting setting : settings.all(ProblemOptions.CONDITIONS.toArray(Option[]::new))) {
            String tag = ProblemOptions.tag(setting, mesh);
            if (isCondition(tag) && !mesh.hasTag(tag)) {
                mesh = withTag(mesh, tag, setting.part(tag), settings);
            }
        }
        return mesh;
    }

    public static boolean isCondition(String text) {
        return text.contains("==") || text.chars().anyMatch(c -> "<>≤≥".indexOf(c) >= 0) || text.contains("!=");
    }

    /** A tag that serves only for fluxes, free edges and seams has no use for lines inside the domain. */
    private static Mesh withTag(Mesh mesh, String name, Setting condition, Settings settings) {
        if (readsData(condition)) {
            return withPartByData(mesh, name, condition, true);
        }
        Formula formula = condition(condition);
        Predicate<Setting> uses = setting -> names(setting, name);
        boolean held =
                settings
                                .all(Option.DIRICHLET, Option.CLAMPED, Option.SUPPORTED, Option.GUIDED, Option.SYMMETRY)
                                .stream()
                                .anyMatch(uses)
                        || settings.given().stream()
                                .anyMatch(setting -> setting.placed()
                                        .where()
                                        .filter(where -> where.text().equals(name))
                                        .isPresent());
        boolean outer = settings.all(Option.PERIODIC).stream()
                        .anyMatch(join -> joinedTags(join).contains(name))
                || (!held
                        && settings.all(Option.NEUMANN, Option.ROBIN, Option.FREE).stream()
                                .anyMatch(uses));
        return condition.guard(() -> outer ? mesh.withBoundaryTag(name, formula) : mesh.withTag(name, formula));
    }

    private static Mesh withRegion(Mesh mesh, String name, Setting condition) {
        if (readsData(condition)) {
            return withPartByData(mesh, name, condition, false);
        }
        Formula formula = condition(condition);
        return condition.guard(() -> mesh.withRegion(name, formula));
    }

    static boolean readsData(Setting condition) {
        return isCondition(condition.text()) && condition.expression().holdsData();
    }

    /** The mesh finds the border of such a part from samples, having no formula to follow. */
    static Mesh withPartByData(Mesh mesh, String name, Setting condition, boolean edges) {
        ScalarField written = condition.data();
        ScalarField data = condition.guard(() -> Pullback.ofCondition(written, mesh));
        Predicate<Point> holds = point -> Math.abs(data.at(point.x(), point.y())) > 0;
        return condition.guard(() ->
                edges ? mesh.withTag(name, holds) : mesh.withRegion(name, triangle -> holds.test(triangle.centre())));
    }

    /** The triangles of a region, or those whose centres meet a condition. */
    public static Predicate<Triangle> triangles(Setting where, Mesh mesh) {
        if (mesh.hasRegion(where.text()) || !isCondition(where.text())) {
            where.read(mesh::triangles);
            return triangle -> triangle.in(where.text());
        }
        ScalarField formula = where.data();
        return triangle ->
                Math.abs(formula.at(triangle.centre().x(), triangle.centre().y())) > 0;
    }

    private static Formula condition(Setting condition) {

        if (!isCondition(condition.text())) {
            throw condition.refusal("'" + condition.text() + "' compares nothing. Write a condition such as y==0.");
        }
        return condition.formula();
    }
}
