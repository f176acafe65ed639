package org.trispline.meshes.internal.format.svg;

import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.trispline.meshes.internal.format.input.XmlElement;

/** The inherited properties that say whether a shape leaves a mark, and in which colour. */
record Paint(Map<String, String> values) {
    static final Paint INITIAL = new Paint(Map.of(
            "visibility", "visible",
            "color", "black",
            "fill", "black",
            "fill-opacity", "1",
            "stroke", "none",
            "stroke-opacity", "1",
            "stroke-width", "1"));

    static final String WHITE = "white";

    private static final String NOUGHT = "(-[\\d.]+|\\+?(0+\\.?0*|\\.0+))(e[-+]?\\d+)?[a-z%]*";
    private static final Pattern ZERO = Pattern.compile(NOUGHT);
    private static final Pattern CLEAR = Pattern.compile(
            "none|transparent|#\\w{3}0|#\\w{6}00|\\w+\\(([^,]*,[^,]*,[^,]*,|[^/]*/)\\s*" + NOUGHT + "\\s*\\)");
    private static final Pattern WHITES = Pattern.compile("white|#f{3}\\w?|#f{6}(\\w\\w)?"
            + "|rgba?\\((\\s*(255|100(\\.0*)?%)\\s*,?){3}[^)]*\\)|hsla?\\([^%]*%[\\s,]*100%[^)]*\\)");
    private static final Pattern BLACKS = Pattern.compile("#000(000)?|rgb\\([0%,\\s]*\\)");

    Paint within(XmlElement element, Styles styles) {
        Map<String, String> own = new HashMap<>(values);
        INITIAL.values.forEach((property, initial) -> {
            String value = styles.get(element, property);
            switch (value) {
                case "", "inherit", "unset", "revert" -> {}
                case "initial" -> own.put(property, initial);
                default -> own.put(property, value);
            }
        });
        return own.equals(values) ? this : new Paint(own);
    }

    static boolean isZero(String number) {
        return ZERO.matcher(number).matches();
    }

    boolean isVisible() {
        return !get("visibility").equals("hidden") && !get("visibility").equals("collapse");
    }

    boolean fills() {
        return marks("fill");
    }

    boolean strokes() {
        return marks("stroke") && !isZero(get("stroke-width"));
    }

    /** The fill, with one spelling for white and one for black; empty if there is none. */
    String fill() {
        String colour = fills() ? colour("fill") : "";
        return WHITES.matcher(colour).matches() ? WHITE : BLACKS.matcher(colour).matches() ? "black" : colour;
    }

    private boolean marks(String property) {
        return !CLEAR.matcher(colour(property)).matches() && !isZero(get(property + "-opacity"));
    }

    private String colour(String property) {
        return get(get(property).equals("currentcolor") ? "color" : property);
    }

    private String get(String property) {
        return values.getOrDefault(property, "");
    }
}
