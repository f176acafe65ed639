package org.trispline.cli.command;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.trispline.Point;
import org.trispline.Point3;
import org.trispline.cli.output.Json;
import org.trispline.cli.output.Result;
import org.trispline.engine.support.Numbers;
import org.trispline.mesh.Mesh;
import org.trispline.meshes.ModelFace;

/** Lists the faces of a model, and where the edges of the chosen one lie. */
final class ModelListing {
    private static final int DIGITS = 6;

    private ModelListing() {}

    /** @param number the face that was asked for, or 0 */
    static void add(List<ModelFace> faces, int number, Mesh mesh, Result result) {
        if (faces.isEmpty()) {
            return;
        }
        int chosen = faces.stream()
                .filter(face -> number == 0 ? face.largest() : face.number() == number)
                .findFirst()
                .orElse(faces.get(0))
                .number();
        result.members.put("face", Json.of(chosen)).put("faces", Json.list(faces, ModelListing::json));
        result.line("faces", faces.size() + ", of which this is face " + chosen);
        double scale = Math.sqrt(mesh.surfaceArea());
        List<List<String>> rows = new ArrayList<>(List.of(List.of("face", "kind", "area", "centre")));
        for (ModelFace face : faces) {
            rows.add(List.of(
                    Integer.toString(face.number()),
                    face.kind(),
                    face.area().isPresent() ? Numbers.brief(face.area().getAsDouble()) : "not read",
                    face.centre()
                            .map(centre -> text(coordinates(centre), scale))
                            .orElse("")));
        }
        result.table(rows);
        addEdges(mesh, scale, result);
    }

    private static Json json(ModelFace face) {
        Json.Members members = new Json.Members()
                .put("number", Json.of(face.number()))
                .put("kind", Json.of(face.kind()))
                .put("area", Json.of(face.area().orElse(Double.NaN)));
        face.centre().ifPresent(centre -> members.put("centre", Json.numbers(coordinates(centre))));
        return members;
    }

    private static void addEdges(Mesh mesh, double scale, Result result) {
        Map<String, List<List<Double>>> places = new LinkedHashMap<>();
        mesh.tagNames().stream()
                .filter(tag -> tag.matches("edge\\d+"))
                .forEach(tag -> places.put(tag, places(mesh, tag, scale)));
        List<List<String>> rows = new ArrayList<>(List.of(List.of("tag", "through", "ends")));
        places.forEach((tag, points) -> rows.add(List.of(
                tag,
                text(points.get(0), scale),
                points.size() == 1
                        ? "closed"
                        : points.stream().skip(1).map(end -> text(end, scale)).collect(Collectors.joining(" and ")))));
        if (!places.isEmpty()) {
            result.table(rows);
            result.members.put(
                    "faceEdges",
                    Json.map(
                            places,
                            tag -> tag,
                            points -> new Json.Members()
                                    .put("through", Json.numbers(points.get(0)))
                                    .put("ends", Json.list(points.subList(1, points.size()), Json::numbers))));
        }
    }

    /** A point of a tag that is far from its ends, and then those. Ends that meet across a seam are none. */
    private static List<List<Double>> places(Mesh mesh, String tag, double scale) {
        Map<Integer, Integer> uses = new HashMap<>();
        for (int e : mesh.edges(tag)) {
            uses.merge(mesh.edgeVertex(e, 0), 1, Integer::sum);
            uses.merge(mesh.edgeVertex(e, 1), 1, Integer::sum);
        }
        List<Point3> loose = uses.keySet().stream()
                .filter(v -> uses.getOrDefault(v, 0) == 1)
                .sorted()
                .map(v -> place(mesh, mesh.point(v)))
                .toList();
        List<Point3> ends = loose.stream()
                .filter(end -> loose.stream()
                                .filter(other -> other.distance(end) < 1e-7 * scale)
                                .count()
                        == 1)
                .toList();
        Point3 through = Arrays.stream(mesh.edges(tag))
                .boxed()
                .flatMap(e -> Stream.of(mesh.edgePoint(e, 0), mesh.edgePoint(e, 0.5)))
                .map(at -> place(mesh, at))
                .reduce((best, next) -> clearance(next, ends) > clearance(best, ends) ? next : best)
                .orElseThrow();
        return Stream.concat(Stream.of(through), ends.stream())
                .map(at -> coordinates(at).subList(0, mesh.surface().isPresent() ? 3 : 2))
                .toList();
    }

    private static double clearance(Point3 point, List<Point3> ends) {
        return ends.stream().mapToDouble(point::distance).min().orElse(0);
    }

    private static Point3 place(Mesh mesh, Point at) {
        return mesh.surface().map(surface -> surface.point(at)).orElse(new Point3(at.x(), at.y(), 0));
    }

    private static List<Double> coordinates(Point3 point) {
        return List.of(point.x(), point.y(), point.z());
    }

    /** Round-off is shown as zero. */
    private static String text(List<Double> point, double scale) {
        return point.stream()
                .map(value -> Numbers.rounded(Math.abs(value) < 1e-7 * scale ? 0 : value, DIGITS))
                .collect(Collectors.joining(", ", "(", ")"));
    }
}
