package org.trispline.meshes.internal.format.gis;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import org.trispline.engine.support.Numbers;

/**
 * What a GeoJSON feature calls itself.
 *
 * @param names its properties name and region, the texts first, or else its id if that is text
 */
record FeatureNames(List<String> names, OptionalInt numericId) {
    static final FeatureNames NONE = new FeatureNames(List.of(), OptionalInt.empty());

    static FeatureNames of(JsonNode feature) {
        List<JsonNode> values = new ArrayList<>();
        for (String key : List.of("name", "region")) {
            int first = values.size();
            feature.path("properties").properties().stream()
                    .filter(property -> property.getKey().strip().equalsIgnoreCase(key))
                    .forEach(property -> values.add(first, property.getValue()));
        }
        values.sort(Comparator.comparing(JsonNode::isNumber));
        List<String> names = values.stream()
                .map(FeatureNames::text)
                .filter(name -> !name.isEmpty())
                .distinct()
                .toList();
        JsonNode id = feature.path("id");
        if (names.isEmpty() && id.isTextual() && !text(id).isEmpty()) {
            names = List.of(text(id));
        }
        return new FeatureNames(names, id.isInt() ? OptionalInt.of(id.asInt()) : OptionalInt.empty());
    }

    static boolean isNumber(String name) {
        return name.matches("0|-?[1-9]\\d{0,8}");
    }

    private static String text(JsonNode value) {
        if (value.isNumber()) {
            return value.isIntegralNumber() ? value.asText() : Numbers.brief(value.asDouble());
        }
        return value.isTextual() ? value.asText().strip() : "";
    }
}
