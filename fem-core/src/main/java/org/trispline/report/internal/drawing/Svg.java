package org.trispline.report.internal.drawing;

import java.util.Base64;
import java.util.List;
import java.util.Locale;
import org.trispline.engine.text.Escape;

/** Writes a scene as SVG. */
final class Svg {
    /** Beyond this many points a drawing is finer than the eye, and a bitmap is much smaller. */
    private static final int MAX_POINTS = 120_000;

    private final StringBuilder out = new StringBuilder();

    private Svg() {}

    static String of(Scene scene) {
        Svg svg = new Svg();
        svg.open(scene);
        for (Scene.Mark mark : withDenseShapesAsBitmap(scene)) {
            if (mark instanceof Scene.Fill fill) {
                svg.path(fill.shape()).paint("fill", fill.colour()).out.append("/>\n");
            } else if (mark instanceof Scene.Stroke stroke) {
                svg.path(stroke.shape()).paint("stroke", stroke.colour()).attribute("stroke-width", stroke.width());
                svg.out.append("/>\n");
            } else if (mark instanceof Scene.Text text) {
                svg.text(text);
            } else if (mark instanceof Scene.Image image) {
                svg.image(image);
            }
        }
        return svg.out.append("</svg>\n").toString();
    }

    private static List<Scene.Mark> withDenseShapesAsBitmap(Scene scene) {
        if (scene.marks.stream().mapToLong(Svg::points).sum() <= MAX_POINTS) {
            return scene.marks;
        }
        Canvas canvas = new Canvas(scene.width, scene.height);
        canvas.draw(scene.marks.stream()
                .filter(mark -> !(mark instanceof Scene.Text))
                .toList());
        Scene flat = new Scene(scene.width, scene.height, scene.description);
        flat.image(canvas.bitmap(), 0, 0);
        scene.marks.stream().filter(Scene.Text.class::isInstance).forEach(flat.marks::add);
        return flat.marks;
    }

    private static int points(Scene.Mark mark) {
        if (mark instanceof Scene.Fill fill) {
            return fill.shape().size();
        }
        return mark instanceof Scene.Stroke stroke ? stroke.shape().size() : 0;
    }

    private void open(Scene scene) {
        out.append("<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\"");
        attribute("width", scene.width).attribute("height", scene.height);
        out.append(" viewBox=\"0 0 ").append(scene.width).append(' ').append(scene.height);
        out.append("\" role=\"img\" font-family=\"Helvetica, Arial, 'Liberation Sans', sans-serif\"");
        out.append(" fill=\"none\" stroke-linecap=\"round\" stroke-linejoin=\"round\">\n");
        out.append("<title>").append(Escape.xml(scene.description)).append("</title>\n");
        out.append("<rect width=\"100%\" height=\"100%\" fill=\"#ffffff\"/>\n");
    }

    private Svg path(Figure shape) {
        out.append("<path d=\"");
        for (int i = 0; i < shape.size(); i++) {
            out.append(shape.starts(i) ? 'M' : ' ');
            number(shape.x(i)).append(' ');
            number(shape.y(i));
        }
        out.append('"');
        return this;
    }

    private void text(Scene.Text text) {
        out.append("<text");
        if (text.upward()) {
            out.append(" transform=\"rotate(-90)\"");
            attribute("x", -text.y()).attribute("y", text.x());
        } else {
            attribute("x", text.x()).attribute("y", text.y());
        }
        attribute("font-size", text.size()).paint("fill", text.colour());
        out.append(" text-anchor=\"")
                .append(text.anchor().name().toLowerCase(Locale.ROOT))
                .append("\">");
        List<String> runs = Superscripts.runs(text.text());
        out.append(Escape.xml(runs.get(0)));
        for (int i = 1; i < runs.size(); i++) {
            boolean raised = i % 2 == 1;
            out.append("<tspan");
            attribute("dy", (raised ? -1 : 1) * Superscripts.RISE * text.size());
            attribute("font-size", (raised ? Superscripts.SIZE : 1) * text.size());
            out.append('>').append(Escape.xml(runs.get(i))).append("</tspan>");
        }
        out.append("</text>\n");
    }

    private void image(Scene.Image image) {
        out.append("<image");
        attribute("x", image.x()).attribute("y", image.y());
        attribute("width", image.bitmap().width / (double) Scene.RESOLUTION);
        attribute("height", image.bitmap().height / (double) Scene.RESOLUTION);
        out.append(" xlink:href=\"data:image/png;base64,");
        out.append(Base64.getEncoder().encodeToString(Png.encode(image.bitmap())))
                .append("\"/>\n");
    }

    private Svg paint(String property, int colour) {
        out.append(' ').append(property).append("=\"#");
        out.append(Integer.toHexString(colour | 0xFF000000), 2, 8).append('"');
        return colour >>> 24 == 0xFF ? this : attribute(property + "-opacity", (colour >>> 24) / 255.0);
    }

    private Svg attribute(String name, double value) {
        out.append(' ').append(name).append("=\"");
        number(value).append('"');
        return this;
    }

    private StringBuilder number(double value) {
        long hundredths = Math.round(100 * value);
        return hundredths % 100 == 0 ? out.append(hundredths / 100) : out.append(hundredths / 100.0);
    }
}
