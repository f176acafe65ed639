package org.trispline.meshes.internal.format.gis;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trispline.meshes.internal.outline.Label;
import org.trispline.meshes.internal.outline.PlanarGraph;

/**
 * Gives the features of a GeoJSON file their regions. A feature answers to its names, and to its place in the file
 * unless some feature calls itself by the number of another's place.
 */
final class FeatureRegions {
    private final List<FeatureNames> features;
    private final PlanarGraph graph;

    private FeatureRegions(List<FeatureNames> features, PlanarGraph graph) {
        this.features = features;
        this.graph = graph;
    }

    /** Replaces the regions of a graph whose parts are numbered by the places of their features. */
    static void apply(List<FeatureNames> features, PlanarGraph graph) {
        FeatureRegions regions = new FeatureRegions(features, graph);
        graph.regionNames.clear();
        boolean clash = IntStream.range(0, features.size())
                .anyMatch(i -> features.get(i).names().stream()
                        .anyMatch(name ->
                                FeatureNames.isNumber(name) && regions.isAnothersPlace(Integer.parseInt(name), i)));
        List<List<Label>> labels = clash ? regions.byOwnNumbers() : regions.byPlaces();
        graph.parts.replaceAll(part ->
                !part.isEmpty() && part.get(0) instanceof Label.Numbered place ? labels.get(place.number() - 1) : part);
    }

    private boolean isAnothersPlace(int number, int feature) {
        return number >= 1 && number <= features.size() && number != feature + 1;
    }

    private List<List<Label>> byPlaces() {
        Set<String> firstNames = features.stream()
                .flatMap(feature -> feature.names().stream().limit(1))
                .collect(Collectors.toSet());
        Set<Integer> disputed = IntStream.range(0, features.size())
                .filter(this::hasAnothersPlaceAsId)
                .mapToObj(i -> features.get(i).numericId().orElseThrow())
                .collect(Collectors.toSet());
        List<List<Label>> labels = new ArrayList<>();
        for (FeatureNames feature : features) {
            int place = labels.size() + 1;
            List<Label> own = new ArrayList<>(List.of(new Label.Numbered(place)));
            feature.names().stream().findFirst().ifPresent(name -> graph.regionNames.put(place, name));
            if (disputed.contains(place)) {
                graph.regionNames.remove(place);
                own.set(0, new Label.Named("feature" + place));
                feature.names().stream().limit(1).flatMap(FeatureRegions::named).forEach(own::add);
                graph.absences.put(
                        Integer.toString(place),
                        "That is the place of one feature and the id of another:" + " write feature" + place + " or id"
                                + place + ".");
            }
            if (hasAnothersPlaceAsId(place - 1)) {
                own.add(new Label.Named("id" + feature.numericId().orElseThrow()));
            }
            // A second name does not widen a region that has it as its first.
            feature.names().stream()
                    .skip(1)
                    .filter(name ->
                            FeatureNames.isNumber(name) ? Integer.parseInt(name) != place : !firstNames.contains(name))
                    .flatMap(FeatureRegions::named)
                    .forEach(own::add);
            labels.add(own);
        }
        return labels;
    }

    private boolean hasAnothersPlaceAsId(int feature) {
        return features.get(feature).names().isEmpty()
                && isAnothersPlace(features.get(feature).numericId().orElse(0), feature);
    }

    private List<List<Label>> byOwnNumbers() {
        Set<String> taken = features.stream()
                .flatMap(feature -> feature.names().stream())
                .collect(Collectors.toCollection(HashSet::new));
        List<List<Label>> labels = new ArrayList<>();
        List<String> moved = new ArrayList<>();
        int free = features.size();
        for (FeatureNames feature : features) {
            List<Label> own = new ArrayList<>();
            for (String name : feature.names()) {
                (FeatureNames.isNumber(name)
                                ? Stream.<Label>of(new Label.Numbered(Integer.parseInt(name)))
                                : named(name))
                        .forEach(own::add);
            }
            int place = labels.size() + 1;
            if (own.isEmpty() && taken.add(Integer.toString(place))) {
                own.add(new Label.Numbered(place));
            } else if (own.isEmpty()) {
                do {
                    free++;
                } while (taken.contains(Integer.toString(free)));
                own.add(new Label.Numbered(free));
                moved.add("Feature " + place + " has no name and its number is another's, so it is region " + free
                        + ". Give it a property 'region'.");
            }
            labels.add(own);
        }
        moved.stream().findFirst().ifPresent(graph.warnings::add);
        return labels;
    }

    /** The name "all" is reserved. */
    private static Stream<Label> named(String name) {
        return name.equals("all") ? Stream.empty() : Stream.of(new Label.Named(name));
    }
}
