package org.trispline.cli.reader;

import static org.trispline.cli.option.Option.*;
import static org.trispline.cli.option.Option.POINT_SUPPORT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.trispline.ScalarField;
import org.trispline.assembly.Coefficient;
import org.trispline.cli.option.Option;
import org.trispline.cli.option.Setting;
import org.trispline.cli.option.Settings;
import org.trispline.form.Where;
import org.trispline.formula.Formula;
import org.trispline.mesh.Mesh;

/** Reads the coefficients, loads and boundary data that the built-in equations share. */
final class DataOptions {
    private static final String ALL = "all";

    private final Settings settings;
    private final Mesh mesh;

    record Load(Where at, Formula strength) {}

    DataOptions(Settings settings, Mesh mesh) {
        this.settings = settings;
        this.mesh = mesh;
    }

    /** The last value of an option that may name the one field. */
    Optional<Setting> value(Option option) {
        return FormOptions.byField(settings, option).values().stream().findFirst();
    }

    List<Load> pointLoads() {
        List<Load> loads = new ArrayList<>();
        for (Setting load : settings.all(POINT_LOAD)) {
            List<Setting> parts = load.list().size() == 2 ? load.list() : load.parts(3, 4);
            Formula strength = parts.get(parts.size() - 1).formula();
            PlaceOptions.points(parts.subList(0, parts.size() - 1), mesh, settings)
                    .forEach(at -> loads.add(new Load(at, strength)));
        }
        return loads;
    }

    List<Where> pointSupports() {
        return settings.all(POINT_SUPPORT).stream()
                .map(support -> support.list().size() == 1 && !support.text().contains(";")
                        ? support.list()
                        : support.parts(2, 3))
                .flatMap(place -> PlaceOptions.points(place, mesh, settings).stream())
                .toList();
    }

    String checkedTag(Setting condition) {
        String tag = ProblemOptions.tag(condition, mesh);
        condition.guard(() -> mesh.edges(tag));
        return tag;
    }

    Optional<Setting> onEdges(Setting condition) {
        return ProblemOptions.isTagAlone(condition, mesh)
                ? Optional.empty()
                : Optional.of(condition.named().value());
    }

    Optional<ScalarField> unlessExact(Setting value) {
        return isExact(value) ? Optional.empty() : Optional.of(value.data());
    }

    boolean isExact(Setting value) {
        return ProblemOptions.isExact(value, settings);
    }

    Optional<Coefficient> source() {
        List<Setting> sources = settings.all(SOURCE);
        return sources.isEmpty() || (sources.size() == 1 && isExact(sources.get(0)))
                ? Optional.empty()
                : Optional.of(coefficient(SOURCE, 0, Setting::data));
    }

    /** A value for a region wins over one for the whole domain, wherever it stands. */
    Coefficient coefficient(Option option, double otherwise, Function<Setting, ScalarField> reader) {
        Coefficient coefficient = Coefficient.of(otherwise);
        List<Setting> ordered = settings.all(option).stream()
                .sorted(Comparator.comparing(setting -> !region(setting).equals(ALL)))
                .toList();
        for (Setting setting : ordered) {
            String region = region(setting);
            ScalarField formula = reader.apply(setting.named().value());
            if (region.equals(ALL)) {
                coefficient = Coefficient.of(formula);
            } else {
                setting.guard(() -> mesh.triangles(region));
                coefficient = coefficient.in(region, formula);
            }
        }
        return coefficient;
    }

    private static String region(Setting setting) {
        return setting.named().name().orElse(ALL);
    }

    /** Values for some regions alone would leave the rest at a default that nobody means. */
    Coefficient everywhere(Option option, double otherwise) {
        Coefficient coefficient = coefficient(option, otherwise, Setting::data);
        List<Setting> given = settings.all(option);
        if (!given.isEmpty()
                && given.stream()
                        .allMatch(one -> one.named()
                                .name()
                                .filter(name -> !name.equals("all"))
                                .isPresent())
                && Arrays.stream(coefficient.fieldIndices(mesh)).anyMatch(index -> index == 0)) {
            throw given.get(0).refusal("the rest of the domain has no value: add " + option.flag() + " F for it.");
        }
        return coefficient;
    }
}
