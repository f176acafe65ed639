package org.trispline.cli.reader;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.trispline.ScalarField;
import org.trispline.cli.option.Option;
import org.trispline.cli.option.Setting;
import org.trispline.cli.option.Settings;
import org.trispline.problem.SpaceChoice;
import org.trispline.space.BSplines;
import org.trispline.space.Element;
import org.trispline.space.Elements;
import org.trispline.space.GeometryMap;
import org.trispline.space.Spline;

/** Reads the options that choose the element, its continuity and the map. */
public final class SpaceOptions {
    public static final String DEFAULT_ELEMENT = "ct1";

    private SpaceOptions() {}

    public static SpaceChoice space(Settings settings) {
        List<SpaceChoice> spaces = spaces(settings);
        if (spaces.size() > 1) {
            throw settings.required(Option.ELEMENT).refusal("only study takes several elements: name one.");
        }
        return spaces.get(0);
    }

    public static List<SpaceChoice> spaces(Settings settings) {
        Optional<GeometryMap> map = settings.last(Option.MAP).map(SpaceOptions::map);
        Optional<Setting> continuity = settings.last(Option.CONTINUITY);
        Stream<SpaceChoice> choices = settings.has(Option.ELEMENT)
                ? settings.required(Option.ELEMENT).list().stream().map(name -> choice(name, continuity))
                : Stream.of(continuity
                        .map(name -> SpaceChoice.usual().continuity(name.text()))
                        .orElseGet(SpaceChoice::usual));
        return choices.map(choice -> map.map(choice::map).orElse(choice))
                .map(choice -> !settings.has(Option.BASIS)
                        ? choice
                        : inBSplines(settings) ? choice.withBSplines() : choice.withHermiteBasis())
                .toList();
    }

    /** ELEMENT[:CONTINUITY], where its own continuity wins. */
    private static SpaceChoice choice(Setting name, Optional<Setting> continuity) {
        String[] parts = name.text().split(":", 2);
        SpaceChoice choice = SpaceChoice.of(name.part(parts[0]).read(Elements::named));
        return parts.length == 2
                ? choice.continuity(name.part(parts[1]).word())
                : continuity.map(usual -> choice.continuity(usual.text())).orElse(choice);
    }

    /** Whether coefficients and matrices are those of the B-splines. */
    public static boolean inBSplines(Settings settings) {
        return settings.last(Option.BASIS)
                .filter(basis -> basis.oneOf("hermite", "bspline").equals("bspline"))
                .isPresent();
    }

    /** A spline's coefficients in the basis that was asked for. */
    public static double[] coefficients(Settings settings, Spline spline) {
        return inBSplines(settings) ? BSplines.of(spline.space()).coefficients(spline) : spline.coefficients();
    }

    public static List<Element> elements(Settings settings) {
        return settings.last(Option.ELEMENT)
                .map(setting -> setting.list().stream()
                        .map(name -> name.read(Elements::named))
                        .toList())
                .orElseGet(() -> List.of(Elements.named(DEFAULT_ELEMENT)));
    }

    private static GeometryMap map(Setting setting) {
        List<ScalarField> parts =
                setting.parts(2, 3).stream().map(Setting::data).toList();
        return parts.size() == 2
                ? GeometryMap.of(parts.get(0), parts.get(1))
                : GeometryMap.rational(parts.get(0), parts.get(1), parts.get(2));
    }
}
