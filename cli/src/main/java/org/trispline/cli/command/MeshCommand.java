package org.trispline.cli.command;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.trispline.Phase;
import org.trispline.cli.option.Option;
import org.trispline.cli.option.Settings;
import org.trispline.cli.output.Json;
import org.trispline.cli.output.Outputs;
import org.trispline.cli.output.Result;
import org.trispline.cli.output.Summaries;
import org.trispline.cli.reader.MeshOptions;
import org.trispline.cli.reader.MethodOptions;
import org.trispline.cli.reader.SpaceOptions;
import org.trispline.engine.support.Numbers;
import org.trispline.engine.support.Stopwatch;
import org.trispline.mesh.Mesh;
import org.trispline.meshes.Meshes;
import org.trispline.problem.Poisson;
import org.trispline.report.Picture;
import org.trispline.report.Samples;
import org.trispline.report.Viewpoint;
import org.trispline.rule.Form;
import org.trispline.space.SplineSpace;

/** The command mesh. */
public final class MeshCommand {
    private MeshCommand() {}

    public static Result run(Settings settings) {
        Stopwatch watch = new Stopwatch();
        Outputs outputs = new Outputs(settings, List.of("msh", "vtu", "png", "svg", "json"));
        boolean withSpace = !settings.all(
                        Option.ELEMENT, Option.CONTINUITY, Option.BASIS, Option.MAP, Option.RULE, Option.SHOW)
                .isEmpty();
        View view = View.ofMesh(settings, settings.has(Option.RULE) ? "rules" : withSpace ? "splits" : "mesh");
        if (!outputs.of("msh", "vtu").isEmpty()) {
            settings.refuse("a mesh file cannot hold a map: write a picture, or a VTU file from solve.", Option.MAP);
        }
        Optional<Viewpoint> viewpoint = View.viewpoint(settings);
        Mesh mesh = watch.time(Phase.MESH, () -> MeshOptions.mesh(settings));
        Optional<SplineSpace> space = withSpace
                ? Optional.of(watch.time(
                        Phase.SPACE,
                        () -> (view.is(View.CONTROL)
                                        ? SpaceOptions.space(settings).withBSplines()
                                        : SpaceOptions.space(settings))
                                .on(mesh.asIs(), Poisson.equation())
                                .space()))
                : Optional.empty();
        Result result = describe(
                mesh,
                space.filter(glued -> mesh.surface().isEmpty())
                        .map(SplineSpace::area)
                        .orElseGet(mesh::surfaceArea));
        ModelListing.add(MeshOptions.faces(settings), settings.integer(Option.FACE, 1, 0), mesh, result);
        space.ifPresent(glued -> {
            result.members
                    .put("unknowns", Json.of(glued.size()))
                    .put("continuity", Json.of(glued.continuity().name()));
            result.line("space", Summaries.space(glued, Optional.empty()));
        });
        for (Path file : outputs.of("png", "svg")) {
            Picture picture = space.flatMap(glued -> view.ofSpace(
                            glued,
                            SpaceOptions.inBSplines(settings),
                            Form.STIFFNESS,
                            form -> MethodOptions.quadrature(settings, mesh).plan(glued, form, true)))
                    .orElseGet(() -> Picture.mesh(mesh));
            viewpoint.map(picture::seenFrom).orElse(picture).write(file);
        }
        outputs.of("msh").forEach(file -> result.warn(Meshes.writeGmsh(mesh, file)));
        outputs.of("vtu").forEach(file -> Samples.writeMesh(mesh, file));
        return outputs.finish(Summaries.end(result, watch.seconds()));
    }

    private static Result describe(Mesh mesh, double area) {
        Result result = new Result().warn(mesh.warnings());
        result.members
                .put("triangles", Json.of(mesh.triangleCount()))
                .put("vertices", Json.of(mesh.vertexCount()))
                .put("edges", Json.of(mesh.edgeCount()))
                .put("pieces", Json.of(mesh.pieceCount()))
                .put("h", Json.of(mesh.maxEdgeLength()))
                .put("area", Json.of(area))
                .put("minAngle", Json.of(mesh.minAngle()))
                .put("curved", Json.of(mesh.isCurved()));
        result.line("mesh", Summaries.mesh(mesh.triangleCount(), area, mesh.minAngle()));
        result.line(
                "parts",
                mesh.vertexCount() + " vertices, " + mesh.edgeCount() + " edges up to "
                        + Numbers.rounded(mesh.maxEdgeLength(), 4) + " long, "
                        + counted(mesh.pieceCount(), "connected piece") + (mesh.isCurved() ? ", curved" : ""));
        addGroups("tags", "edge", mesh.tagNames(), mesh::edges, result);
        addGroups("regions", "triangle", mesh.regionNames(), mesh::triangles, result);
        return result;
    }

    private static void addGroups(
            String key, String unit, List<String> names, Function<String, int[]> members, Result result) {
        Map<String, Integer> counts = new LinkedHashMap<>();
        names.forEach(name -> counts.put(name, members.apply(name).length));
        result.members.put(key, Json.map(counts, name -> name, count -> Json.of(count.longValue())));
        if (!names.isEmpty()) {
            result.line(
                    key,
                    names.stream()
                            .map(name -> name + " (" + counted(members.apply(name).length, unit) + ")")
                            .collect(Collectors.joining(", ")));
        }
    }

    private static String counted(int count, String unit) {
        return count + " " + unit + (count == 1 ? "" : "s");
    }
}
