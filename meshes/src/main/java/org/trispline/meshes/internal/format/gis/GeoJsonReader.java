package org.trispline.meshes.internal.format.gis;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.trispline.InputException;
import org.trispline.engine.support.InputFiles;
import org.trispline.meshes.internal.format.drawing.Drawing;
import org.trispline.meshes.internal.format.input.FileMesh;
import org.trispline.meshes.internal.format.input.Listing;
import org.trispline.meshes.internal.format.input.MeshSource;
import org.trispline.meshes.internal.format.input.Tokens;
import org.trispline.meshes.internal.outline.PlanarGraph;
import org.trispline.meshes.internal.outline.Polygons;

/** Reads the polygons of a GeoJSON file, or else its lines. Each feature becomes one member of a collection, and a region. */
public final class GeoJsonReader {
    private static final String ALTITUDES = "Dropped the positions' altitudes.";

    /** A LineString or MultiLineString, which is read only if the file has no polygons. */
    private record Lines(JsonNode geometry, String path, FeatureNames names) {}

    private final List<Lines> lines = new ArrayList<>();
    private FeatureNames present = FeatureNames.NONE;
    private final GeometryFactory factory = new GeometryFactory();
    private final Set<String> skippedNames = new LinkedHashSet<>();
    private int skipped;
    private boolean hasAltitudes;
    private boolean hasOpenRings;

    private GeoJsonReader() {}

    public static MeshSource read(Tokens in) {
        JsonNode root = parse(in);
        GeoJsonReader reader = new GeoJsonReader();
        Geometry geometry = FileMesh.naming(in.file, () -> reader.geometry(root, ""));
        if (geometry.isEmpty() && !reader.lines.isEmpty()) {
            return FileMesh.naming(in.file, reader::drawing).source(in.file);
        }
        return FileMesh.naming(in.file, () -> new MeshSource.Unmeshed(reader.outline(root, geometry)));
    }

    /** With no polygons, the lines are the outline, and their features' names are tags. */
    private Drawing drawing() {
        Drawing drawing = new Drawing();
        for (Lines feature : lines) {
            List<List<Coordinate>> paths = type(feature.geometry()).equals("linestring")
                    ? List.of(positions(feature.geometry().path("coordinates"), feature.path()))
                    : each(feature.geometry().path("coordinates"), feature.path(), this::positions);
            paths.forEach(path -> drawing.addLines(
                    path.stream().map(PlanarGraph::place).toList(),
                    feature.names().names()));
        }
        IntStream.range(lines.size(), skipped).forEach(point -> drawing.leaveOut("points"));
        if (hasAltitudes) {
            drawing.warn(ALTITUDES);
        }
        return drawing;
    }

    private List<Coordinate> positions(JsonNode node, String path) {
        return each(node, path, this::position);
    }

    private static JsonNode parse(Tokens in) {
        JsonMapper mapper = JsonMapper.builder()
                .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_YAML_COMMENTS)
                .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
                .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)
                .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                .build();
        try {
            return mapper.readTree(in.text());
        } catch (JsonProcessingException fault) {
            JsonLocation at = fault.getLocation();
            String place = at == null ? "" : ", line " + at.getLineNr() + ", column " + at.getColumnNr();
            String reason = String.valueOf(fault.getOriginalMessage())
                    .split("[:(\n]", 2)[0]
                    .strip();
            if (in.text().indexOf(InputFiles.UNDECODED) >= 0 && !reason.contains("end-of-input")) {
                throw new InputException(
                        in.file + place
                                + ": the file is not in the encoding UTF-8, and so it is not valid JSON ("
                                + reason + "). Save it as UTF-8.",
                        fault);
            }
            String cause = reason.contains("end-of-input")
                    ? "the file is cut short"
                    : "this is not valid JSON (" + reason + ")";
            throw new InputException(in.file + place + ": " + cause + ". Correct it, or export it again.", fault);
        }
    }

    private PlanarGraph outline(JsonNode root, Geometry geometry) {
        Geometry whole = type(root).equals("feature") ? collection(List.of(geometry)) : geometry;
        List<FeatureNames> features = new ArrayList<>();
        for (int i = 0; i < whole.getNumGeometries(); i++) {
            Geometry member = whole.getGeometryN(i);
            features.add(member.getUserData() instanceof FeatureNames names ? names : FeatureNames.NONE);
            member.setUserData(features.get(i).names().stream().findFirst().orElse(null));
        }
        PlanarGraph outline = Polygons.outline(whole);
        FeatureRegions.apply(features, outline);
        if (skipped > 0) {
            outline.warnings.add("Only polygons are meshed; points and lines left out: " + skipped + "."
                    + (skippedNames.isEmpty()
                            ? ""
                            : " Their names were not read: " + Listing.quoted(skippedNames) + "."));
        }
        if (hasAltitudes) {
            outline.warnings.add(ALTITUDES);
        }
        if (hasOpenRings) {
            outline.warnings.add("Closed a ring whose last position was not its first.");
        }
        return outline;
    }

    private static String type(JsonNode node) {
        return node.path("type").asText().strip().toLowerCase(Locale.ROOT);
    }

    private Geometry geometry(JsonNode node, String path) {
        return switch (type(node)) {
            case "featurecollection" -> collection(each(node.path("features"), path + "/features", this::geometry));
            case "geometrycollection" ->
                collection(each(node.path("geometries"), path + "/geometries", this::geometry));
            case "feature" -> feature(node, path);
            case "polygon" -> polygon(node.path("coordinates"), path + "/coordinates");
            case "multipolygon" -> collection(each(node.path("coordinates"), path + "/coordinates", this::polygon));
            case "point", "multipoint", "linestring", "multilinestring" -> {
                skipped++;
                if (type(node).endsWith("linestring")) {
                    lines.add(new Lines(node, path + "/coordinates", present));
                }
                yield factory.createPolygon();
            }
            default -> throw expected("a GeoJSON type such as Polygon or Feature", path + "/type");
        };
    }

    private Geometry feature(JsonNode node, String path) {
        JsonNode shape = node.path("geometry");
        int skippedBefore = skipped;
        FeatureNames names = FeatureNames.of(node);
        present = names;
        Geometry geometry = shape.isNull() ? factory.createPolygon() : geometry(shape, path + "/geometry");
        present = FeatureNames.NONE;
        geometry.setUserData(names);
        if (skipped > skippedBefore && geometry.isEmpty()) {
            skippedNames.addAll(names.names());
        }
        return geometry;
    }

    private Geometry collection(List<Geometry> members) {
        return factory.createGeometryCollection(members.toArray(Geometry[]::new));
    }

    private Geometry polygon(JsonNode node, String path) {
        List<LinearRing> rings = each(node, path, this::ring);
        if (rings.isEmpty()) {
            return factory.createPolygon();
        }
        return factory.createPolygon(
                rings.get(0), rings.subList(1, rings.size()).toArray(LinearRing[]::new));
    }

    private LinearRing ring(JsonNode node, String path) {
        CoordinateList ring = new CoordinateList(positions(node, path).toArray(Coordinate[]::new));
        ring.closeRing();
        hasOpenRings |= ring.size() > node.size();
        if (ring.size() < 4) {
            throw expected("a ring of at least three different positions", path);
        }
        return factory.createLinearRing(ring.toCoordinateArray());
    }

    private Coordinate position(JsonNode node, String path) {
        for (int axis = 0; axis < 2; axis++) {
            if (!node.path(axis).isNumber() || !Double.isFinite(node.path(axis).asDouble())) {
                throw expected("a position of two numbers", path);
            }
        }
        hasAltitudes |= node.path(2).asDouble() != 0;
        return new Coordinate(node.path(0).asDouble(), node.path(1).asDouble());
    }

    private static <T> List<T> each(JsonNode array, String path, BiFunction<JsonNode, String, T> reader) {
        if (!array.isArray()) {
            throw expected("a list", path);
        }
        List<T> items = new ArrayList<>();
        for (JsonNode item : array) {
            items.add(reader.apply(item, path + "/" + items.size()));
        }
        return items;
    }

    private static InputException expected(String what, String path) {
        return new InputException("Expected " + what + " at " + path + ": correct it, or export the file again.");
    }
}
