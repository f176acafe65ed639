package org.trispline.meshes.internal.format.svg;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.trispline.Point;
import org.trispline.meshes.internal.format.drawing.AffineMaps;
import org.trispline.meshes.internal.format.input.Tokens;
import org.trispline.meshes.internal.format.input.XmlElement;

/** The lengths and transforms of SVG elements, within a viewport of some size in user units. */
record SvgGeometry(double width, double height) {
    private static final Map<String, Double> USER_UNITS =
            Map.of("", 1.0, "px", 1.0, "in", 96.0, "cm", 96 / 2.54, "mm", 96 / 25.4, "pt", 96.0 / 72, "pc", 16.0);

    /** The viewport of the outermost element, whose own scaling does not change user units. */
    static SvgGeometry of(XmlElement root) {
        return viewBox(root)
                .map(box -> new SvgGeometry(box[2], box[3]))
                .orElseGet(() -> new SvgGeometry(stated(root, "width"), stated(root, "height")));
    }

    /** The part of the plane that the outermost element shows, if it says so. */
    static Optional<Envelope> page(XmlElement root) {
        SvgGeometry size = of(root);
        double[] box = viewBox(root).orElseGet(() -> new double[2]);
        return size.width > 0 && size.height > 0
                ? Optional.of(new Envelope(box[0], box[0] + size.width, box[1], box[1] + size.height))
                : Optional.empty();
    }

    /** NaN where the size depends on the page round the drawing. */
    private static double stated(XmlElement root, String key) {
        SvgNumbers in = new SvgNumbers(root, key);
        return in.hasNumber() ? in.number() * USER_UNITS.getOrDefault(in.word(), Double.NaN) : Double.NaN;
    }

    static Optional<double[]> viewBox(XmlElement element) {
        return Optional.of(new SvgNumbers(element, "viewBox").numbers())
                .filter(box -> box.length == 4 && box[2] > 0 && box[3] > 0);
    }

    double length(XmlElement element, String key, double otherwise) {
        SvgNumbers in = new SvgNumbers(element, key);
        if (!in.hasMore() || element.attribute(key).equals("auto")) {
            return otherwise;
        }
        double value = in.number();
        String unit = in.word().toLowerCase(Locale.ROOT);
        double whole = key.equals("r")
                ? Math.hypot(width, height) / Math.sqrt(2)
                : key.contains("x") || key.equals("width") ? width : height;
        double length = value * (unit.equals("%") ? whole / 100 : USER_UNITS.getOrDefault(unit, Double.NaN));
        if (Double.isNaN(length) || in.hasMore()) {
            throw element.error(key + "=\"" + Tokens.excerpt(element.attribute(key))
                    + "\" is no length that can be used. Give a plain number with a decimal point.");
        }
        return length;
    }

    Point point(XmlElement element, String x, String y) {
        return new Point(length(element, x, 0), length(element, y, 0));
    }

    /** The map that fits an inner drawing's view box into this viewport. */
    AffineTransformation fitting(XmlElement inner, double[] box) {
        String rule = inner.attribute("preserveAspectRatio");
        double x = width / box[2];
        double y = height / box[3];
        if (Double.isNaN(x + y)) {
            throw inner.error("the size of <" + inner.name() + "> is unknown. Give it a width and a height.");
        }
        if (!rule.contains("none")) {
            x = rule.contains("slice") ? Math.max(x, y) : Math.min(x, y);
            y = x;
        }
        return AffineTransformation.translationInstance(-box[0], -box[1])
                .scale(x, y)
                .translate(alignment(rule, "x") * (width - x * box[2]), alignment(rule, "Y") * (height - y * box[3]));
    }

    private static double alignment(String rule, String axis) {
        return rule.contains(axis + "Min") ? 0 : rule.contains(axis + "Max") ? 1 : 0.5;
    }

    /** The last of an element's transforms acts first. */
    static AffineTransformation transform(XmlElement element) {
        AffineTransformation whole = new AffineTransformation();
        SvgNumbers in = new SvgNumbers(element, "transform");
        while (in.hasMore() && !element.attribute("transform").equals("none")) {
            String name = in.word();
            in.oneOf("(", "a transform such as translate(1, 2)");
            double[] n = in.numbers();
            in.oneOf(")", "a number or ')'");
            whole.composeBefore(
                    switch (name + n.length) {
                        case "matrix6" -> new AffineTransformation(n[0], n[2], n[4], n[1], n[3], n[5]);
                        case "translate1" -> AffineTransformation.translationInstance(n[0], 0);
                        case "translate2" -> AffineTransformation.translationInstance(n[0], n[1]);
                        case "scale1", "scale2" -> AffineTransformation.scaleInstance(n[0], n[n.length - 1]);
                        case "rotate1" -> AffineMaps.rotation(n[0]);
                        case "rotate3" ->
                            AffineTransformation.translationInstance(-n[1], -n[2])
                                    .compose(AffineMaps.rotation(n[0]))
                                    .translate(n[1], n[2]);
                        case "skewX1" -> AffineTransformation.shearInstance(Math.tan(Math.toRadians(n[0])), 0);
                        case "skewY1" -> AffineTransformation.shearInstance(0, Math.tan(Math.toRadians(n[0])));
                        default ->
                            throw element.error("there is no transform '" + name + "' of " + n.length
                                    + " numbers. Correct it, or export the file again.");
                    });
        }
        return whole;
    }
}
