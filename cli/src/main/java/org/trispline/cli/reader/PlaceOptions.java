package org.trispline.cli.reader;

import static org.trispline.cli.option.Option.*;
import static org.trispline.cli.option.Option.FORCE;
import static org.trispline.cli.option.Option.POISSON_RATIO;
import static org.trispline.cli.option.Option.PRESSURE;
import static org.trispline.cli.option.Option.THICKNESS;
import static org.trispline.cli.option.Option.YOUNG;

import java.util.List;
import java.util.Optional;
import org.trispline.cli.option.Setting;
import org.trispline.cli.option.Settings;
import org.trispline.form.Where;
import org.trispline.formula.Formula;
import org.trispline.mesh.Mesh;

/** Reads the WHERE of forms and integrals, which may also be a condition or a named point. */
final class PlaceOptions {
    private static final String TAG_PREFIX = "tag:";
    private static final String REGION_PREFIX = "region:";

    private PlaceOptions() {}

    /** Gives the mesh a tag or a region for each condition, under its own text. */
    static Mesh withConditions(Mesh start, Settings settings) {
        Mesh mesh = start;
        for (Setting setting : settings.all(WEAK, ENERGY, MASS, FIX, INTEGRAL, FORCE, PRESSURE)) {
            Optional<Setting> place = setting.placed().where().filter(PlaceOptions::isCondition);
            if (place.isPresent()) {
                mesh = define(mesh, bare(place.get()), selectsEdges(place.get(), settings));
            }
        }
        for (Setting setting : settings.all(CAPACITY, RIGIDITY, YOUNG, THICKNESS, POISSON_RATIO)) {
            Optional<Setting> region = setting.named().name().map(setting::part).filter(PlaceOptions::isCondition);
            mesh = region.isPresent() ? define(mesh, region.get(), false) : mesh;
        }
        return mesh;
    }

    private static Mesh define(Mesh mesh, Setting condition, boolean edges) {
        String name = condition.text();
        if (edges ? mesh.hasTag(name) : mesh.hasRegion(name)) {
            return mesh;
        }
        if (MeshOptions.readsData(condition)) {
            return MeshOptions.withPartByData(mesh, name, condition, edges);
        }
        Formula formula = condition.formula();
        if (formula.dependsOnTime()) {
            throw condition.refusal(LikelySlips.moving(name) + " Put t in the expression, as in \"if(t<1, 5, 0)\".");
        }
        return condition.guard(() -> edges ? mesh.withTag(name, formula) : mesh.withRegion(name, formula));
    }

    /** One place, or one for each point of a name. */
    static List<Where> of(Setting setting, Where otherwise, Mesh mesh, Settings settings) {
        Optional<Setting> given = setting.placed().where();
        if (given.isEmpty()) {
            return List.of(otherwise);
        }
        Setting place = given.get();
        String text = place.text();
        if (text.isEmpty()) {
            throw place.refusal("nothing follows the '@'. Name a region, a tag, boundary, or a point (X,Y).");
        }
        if (isCondition(place)) {
            String name = bare(place).text();
            return List.of(selectsEdges(place, settings) ? Where.tag(name) : Where.region(name));
        }
        if (mesh.pointNames().contains(text) && !mesh.hasTag(text) && !mesh.hasRegion(text)) {
            return points(List.of(place), mesh, settings);
        }
        return List.of(place.guard(() -> {
            Where where = Where.parse(text, place.scope()).on(mesh, place.option() == FIX);
            if (where.kind() == Where.Kind.TAG) {
                where.edges(mesh);
            } else if (where.kind() == Where.Kind.REGION && !where.name().equals("all")) {
                mesh.triangles(where.name());
            }
            return where;
        }));
    }

    /** The point X, Y or X, Y, Z, as found on the mesh. */
    static Where point(List<Setting> coordinates, Mesh mesh) {
        double[] at = coordinates.stream().mapToDouble(Setting::number).toArray();
        Where where = at.length == 2 ? Where.point(at[0], at[1]) : Where.point(at[0], at[1], at[2]);
        return coordinates.get(0).guard(() -> where.on(mesh, false));
    }

    /** That point, or those that have one name in the mesh. */
    static List<Where> points(List<Setting> place, Mesh mesh, Settings settings) {
        Setting first = place.get(0);
        if (place.size() > 1) {
            return List.of(point(place, mesh));
        }
        if (!mesh.pointNames().contains(first.text())) {
            throw first.refusal("the mesh has no point named '" + first.text() + "'. Write "
                    + first.option().label()
                    + (mesh.pointNames().isEmpty()
                            ? "."
                            : ", or in place of X,Y one of " + String.join(", ", mesh.pointNames()) + "."));
        }
        if (settings.has(MAP)) {
            throw first.refusal("a named point lies in the mesh before --map. Give its X,Y in the mapped domain.");
        }
        return mesh.points(first.text()).stream()
                .map(point -> mesh.surface()
                        .map(surface -> surface.point(point))
                        .map(inSpace -> Where.point(inSpace.x(), inSpace.y(), inSpace.z()))
                        .orElseGet(() -> Where.point(point.x(), point.y())))
                .toList();
    }

    private static boolean isCondition(Setting place) {
        return MeshOptions.isCondition(place.text());
    }

    private static boolean selectsEdges(Setting place, Settings settings) {
        boolean pressesEdges =
                place.option() == PRESSURE && !ProblemOptions.pde(settings).equals("shell");
        return place.text().startsWith(TAG_PREFIX)
                || (!place.text().startsWith(REGION_PREFIX)
                        && (place.option() == FIX
                                || pressesEdges
                                || place.text().contains("==")));
    }

    private static Setting bare(Setting place) {
        return place.part(place.text().replaceFirst("^(" + TAG_PREFIX + "|" + REGION_PREFIX + ")", ""));
    }
}
