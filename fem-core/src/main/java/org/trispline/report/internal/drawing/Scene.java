package org.trispline.report.internal.drawing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.trispline.engine.support.OutputFiles;
import org.trispline.engine.text.Escape;
import org.trispline.report.internal.Formats;

/**
 * A drawing on white, as a list of marks that both the SVG and the PNG writer take. The origin is at the top left, a
 * unit is one CSS pixel, and colours are 0xAARRGGBB.
 */
public final class Scene {
    /** Pixels for each unit, in PNG files and in bitmaps inside SVG. */
    public static final int RESOLUTION = 2;

    public static final List<String> FORMATS = List.of("png", "svg");

    /** Which part of a text stands at its position. */
    public enum Anchor {
        START,
        MIDDLE,
        END
    }

    sealed interface Mark {}

    record Fill(Figure shape, int colour) implements Mark {}

    record Stroke(Figure shape, int colour, double width) implements Mark {}

    public record Text(String text, double x, double y, double size, Anchor anchor, int colour, boolean upward)
            implements Mark {}

    record Image(Bitmap bitmap, int x, int y) implements Mark {}

    public final int width;
    public final int height;
    final String description;
    public final List<Mark> marks = new ArrayList<>();

    /** The description is for readers who cannot see the drawing. */
    public Scene(int width, int height, String description) {
        this.width = width;
        this.height = height;
        this.description = description;
    }

    /** Fills closed chains that do not overlap. */
    public void fill(Figure shape, int colour) {
        if (shape.size() > 0) {
            marks.add(new Fill(shape, colour));
        }
    }

    /** Draws with a round pen. */
    public void stroke(Figure shape, int colour, double penWidth) {
        if (shape.size() > 0) {
            marks.add(new Stroke(shape, colour, penWidth));
        }
    }

    /** Writes on the baseline y. Unicode superscripts are drawn as raised digits. */
    public void text(String text, double x, double y, double size, Anchor anchor, int colour) {
        marks.add(new Text(Escape.line(text), x, y, size, anchor, colour, false));
    }

    /** Writes from bottom to top, centred on y. A single letter stays upright, as a turned u reads as n. */
    public void upwardText(String text, double x, double y, double size) {
        double shift = text.length() == 1 ? size / 4 : 0;
        marks.add(new Text(Escape.line(text), x - shift, y + shift, size, Anchor.MIDDLE, Colours.INK, shift == 0));
    }

    /** Centres a heading at the top, made smaller and then shortened until it fits. */
    public void heading(String text, double centre) {
        if (text.isEmpty()) {
            return;
        }
        double room = 2 * Math.min(centre, width - centre) - 16;
        double size = Math.max(12, Math.min(17, room / StrokeFont.width(text, 1)));
        text(StrokeFont.shortened(text, size, room + 1), centre, 27, size, Anchor.MIDDLE, Colours.INK);
    }

    /** Places a bitmap of {@link #RESOLUTION} pixels a unit by its top left corner. */
    public void image(Bitmap bitmap, int x, int y) {
        marks.add(new Image(bitmap, x, y));
    }

    public String svg() {
        return Svg.of(this);
    }

    public byte[] png() {
        Canvas canvas = new Canvas(width, height);
        canvas.draw(marks);
        return Png.encode(canvas.bitmap());
    }

    public static String requireFormat(Path file) {
        return Formats.of(file, "a picture", FORMATS);
    }

    /** Writes PNG or SVG, as the extension says. */
    public void write(Path file) {
        byte[] bytes = requireFormat(file).equals("png") ? png() : svg().getBytes(UTF_8);
        OutputFiles.writeBytes(file, out -> out.write(bytes));
    }
}
