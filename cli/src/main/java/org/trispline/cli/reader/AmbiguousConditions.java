package org.trispline.cli.reader;

import static org.trispline.cli.option.Option.DIRICHLET;
import static org.trispline.cli.option.Option.FREE;
import static org.trispline.cli.option.Option.NEUMANN;
import static org.trispline.cli.option.Option.ROBIN;
import static org.trispline.cli.reader.LikelySlips.spelled;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import org.trispline.cli.option.Names;
import org.trispline.cli.option.Option;
import org.trispline.cli.option.Setting;
import org.trispline.cli.option.Settings;
import org.trispline.mesh.Mesh;

/** Refuses boundary conditions that have two likely meanings, and gives the spelling of each. */
final class AmbiguousConditions {
    private final Mesh mesh;

    private AmbiguousConditions(Mesh mesh) {
        this.mesh = mesh;
    }

    static void refuse(Settings settings, Mesh mesh) {
        AmbiguousConditions check = new AmbiguousConditions(mesh);
        settings.all(DIRICHLET, NEUMANN).forEach(condition -> check.refusePlaceOrValue(condition, settings));
        List<Setting> conditions = settings.all(ProblemOptions.CONDITIONS.toArray(Option[]::new));
        for (int i = 0; i < conditions.size(); i++) {
            check.refuseReplaced(conditions.get(i), conditions.subList(i + 1, conditions.size()));
        }
    }

    /** A condition such as y==0 is also a formula, and so is a tag named 1, e or x. */
    private void refusePlaceOrValue(Setting condition, Settings settings) {
        String text = condition.text().strip();
        if (condition.named().name().isPresent()
                || text.equals("all")
                || condition.word().equals("exact")) {
            return;
        }
        boolean twofold = mesh.hasTag(text)
                ? !ProblemOptions.isTagAlone(condition, mesh) || Names.isGiven(text, settings)
                : isComparison(Names.resolved(text, settings));
        if (twofold && !(text.equals("0") && edges(text).equals(edges("all")))) {
            throw condition.refusal("'" + text + "' could be a part of the boundary or a value. For zero on that part,"
                    + " write "
                    + spelled(condition.option(), (mesh.hasTag(text) ? text : Names.resolved(text, settings)) + "=0")
                    + ". For this value on the whole boundary, write " + spelled(condition.option(), "all=" + text)
                    + ".");
        }
    }

    /** Whether the outermost operation compares, or joins comparisons: not so in 2*(x<1) or if(x<1, 2, 0). */
    private static boolean isComparison(String text) {
        String outer = text;
        for (String before = ""; !outer.equals(before); ) {
            before = outer;
            outer = outer.replaceAll("\\([^()]*\\)", "#");
        }
        if (outer.equals("#")) {
            return isComparison(text.substring(1, text.length() - 1).strip());
        }
        return MeshOptions.isCondition(outer)
                || outer.toLowerCase(Locale.ROOT).matches("(?s).*([&|!≠]|~=|\\b(and|or|not)\\b).*");
    }

    /** An edge keeps only its last condition, and "all" yields to any tag. */
    private void refuseReplaced(Setting earlier, List<Setting> laterOnes) {
        String tag = ProblemOptions.tag(earlier, mesh);
        BitSet all = edges(tag);
        BitSet left = edges(tag);
        for (Setting later : laterOnes) {
            String laterTag = ProblemOptions.tag(later, mesh);
            BitSet taken = edges(laterTag);
            if (tag.equals("all") != laterTag.equals("all") || !left.intersects(taken)) {
                continue;
            }
            boolean untouched = left.equals(all);
            left.andNot(taken);
            boolean wholly = untouched && left.isEmpty();
            if (isFlux(earlier) && isFlux(later)) {
                refuseLostFlux(earlier, later, wholly);
            } else if (wholly && earlier.option() != later.option() && !isNatural(earlier)) {
                throw earlier.refusal(replaced(earlier, later, true) + " Leave out the one that is not meant.");
            }
        }
    }

    /** Fluxes look as if they add up. A new value of the same kind on a part of a tag is an ordinary exception. */
    private void refuseLostFlux(Setting earlier, Setting later, boolean wholly) {
        List<String> lost = terms(earlier);
        List<String> kept = terms(later);
        if (isNatural(earlier)
                || lost.equals(kept)
                || (!wholly && (earlier.option() == later.option() || isNatural(later)))) {
            return;
        }
        String tag = ProblemOptions.tag(wholly ? earlier : later, mesh);
        String alpha = sum(lost.get(0), kept.get(0));
        String flux = sum(lost.get(1), kept.get(1));
        String both =
                alpha.equals("0") ? spelled(NEUMANN, tag + "=" + flux) : spelled(ROBIN, tag + "=" + alpha + ";" + flux);
        String clearing = spelled(NEUMANN, tag + "=0");
        throw earlier.refusal(replaced(earlier, later, wholly)
                + (wholly
                        ? " For the later one alone, leave this out. For their sum, write " + both + " in their place."
                        : " For the later one alone, put " + clearing + " before it. For their sum, write " + clearing
                                + " " + both + " in its place."));
    }

    private static String replaced(Setting earlier, Setting later, boolean wholly) {
        return "'" + earlier.text() + "' would have no effect" + (wholly ? "" : " on some of its edges") + ": "
                + spelled(later.option(), later.text()) + " replaces it, as an edge keeps only its last condition.";
    }

    private static boolean isFlux(Setting condition) {
        return condition.option() == NEUMANN || condition.option() == ROBIN;
    }

    /** Whether it says only what holds on an edge without any condition. */
    private boolean isNatural(Setting condition) {
        return (isFlux(condition) || condition.option() == FREE)
                && terms(condition).stream().allMatch("0"::equals);
    }

    private BitSet edges(String tag) {
        BitSet edges = new BitSet();
        if (mesh.hasTag(tag)) {
            Arrays.stream(mesh.edges(tag)).forEach(edges::set);
        }
        return edges;
    }

    /** A and F of a du/dn + A u = F. */
    private List<String> terms(Setting condition) {
        Setting value = condition.named().value();
        if (condition.option() == ROBIN) {
            return value.parts(2).stream().map(Setting::text).toList();
        }
        return List.of("0", ProblemOptions.isTagAlone(condition, mesh) ? "0" : value.text());
    }

    private static String sum(String first, String second) {
        return first.equals("0") ? second : second.equals("0") ? first : "(" + first + ")+(" + second + ")";
    }
}
