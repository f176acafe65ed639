package org.trispline.report.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.trispline.engine.text.Escape;
import org.trispline.report.internal.chart.ColourMap;
import org.trispline.report.internal.chart.Frame;
import org.trispline.report.internal.chart.Isolines;
import org.trispline.report.internal.chart.Ticks;
import org.trispline.report.internal.drawing.Bitmap;
import org.trispline.report.internal.drawing.Canvas;
import org.trispline.report.internal.drawing.Figure;
import org.trispline.report.internal.drawing.Png;
import org.trispline.report.internal.drawing.Scene;
import org.trispline.report.internal.drawing.StrokeFont;

class DrawingTest {
    private static final int BLACK = 0xFF000000;

    /** The black area of a scene, in square units. */
    private static double ink(Scene scene) {
        Canvas canvas = new Canvas(scene.width, scene.height);
        canvas.draw(scene.marks);
        return Arrays.stream(canvas.bitmap().pixels)
                        .mapToDouble(pixel -> 1 - (pixel & 0xFF) / 255.0)
                        .sum()
                / (Scene.RESOLUTION * Scene.RESOLUTION);
    }

    @Test
    void fillsCoverTheirArea() {
        Random random = new Random(1);
        for (int trial = 0; trial < 100; trial++) {
            double[] p = random.doubles(6, 1, 49).toArray();
            Scene scene = new Scene(50, 50, "");
            scene.fill(Figure.through(p[0], p[1], p[2], p[3], p[4], p[5], p[0], p[1]), BLACK);
            assertEquals(Math.abs((p[2] - p[0]) * (p[5] - p[1]) - (p[4] - p[0]) * (p[3] - p[1])) / 2, ink(scene), 0.05);
        }
    }

    @Test
    void looseSidesJoinIntoALoop() {
        Figure sides = Figure.through(5, 5, 25, 5)
                .moveTo(5, 35)
                .lineTo(5, 5)
                .moveTo(25, 5)
                .lineTo(5, 35);
        Figure loop = sides.joined();
        assertEquals(4, loop.size());
        assertEquals(List.of(25.0, 5.0, 35.0), List.of(loop.x(1), loop.x(3), loop.y(2)));
    }

    @Test
    void strokesCoverLengthTimesWidth() {
        Scene solid = new Scene(100, 100, "");
        solid.stroke(Figure.through(10, 10, 70, 90), BLACK, 0.3);
        assertEquals(30, ink(solid), 0.5);
        Scene dashed = new Scene(100, 100, "");
        dashed.stroke(Figure.through(10, 10, 40, 50, 70, 90).dashed(15, 5), BLACK, 0.3);
        assertEquals(22.5, ink(dashed), 1);
    }

    @ParameterizedTest
    @CsvSource({"5", "5000"})
    void pngIsReadBackByTheJdk(int colours) throws IOException {
        Bitmap bitmap = new Bitmap(37, 23);
        Random random = new Random(colours);
        Arrays.setAll(bitmap.pixels, i -> BLACK | (random.nextInt(colours) * 3001));
        bitmap.set(3, 4, colours < 256 ? 0 : BLACK);
        BufferedImage image = ImageIO.read(new ByteArrayInputStream(Png.encode(bitmap)));
        assertTrue(Arrays.equals(bitmap.pixels, image.getRGB(0, 0, 37, 23, null, 0, 37)));
    }

    @Test
    void everyPrintableAsciiCharacterHasItsOwnGlyph() {
        Set<String> seen = new HashSet<>(Set.of(strokes("漢")));
        for (char c = ' '; c <= '~'; c++) {
            assertTrue(seen.add(strokes(String.valueOf(c))), "glyph " + c);
        }
        assertNotEquals(strokes("e"), strokes("é"));
        assertEquals(strokes("漢"), strokes("😀"));
    }

    private static String strokes(String text) {
        Scene scene = new Scene(1, 1, "");
        scene.stroke(StrokeFont.shape(new Scene.Text(text, 0, 0, 100, Scene.Anchor.START, BLACK, false)), BLACK, 1);
        return scene.svg();
    }

    @Test
    void colourMapRisesEvenlyInCieLightness() {
        double mean = (lightness(ColourMap.at(1)) - lightness(ColourMap.at(0))) / 17;
        assertTrue(mean > 4);
        for (int i = 0; i < 17; i++) {
            assertEquals(
                    mean, lightness(ColourMap.at((i + 1) / 17.0)) - lightness(ColourMap.at(i / 17.0)), 0.25 * mean);
        }
    }

    private static double lightness(int colour) {
        double[] weights = {0.0722, 0.7152, 0.2126};
        double luminance = 0;
        for (int k = 0; k < 3; k++) {
            double channel = ((colour >> (8 * k)) & 0xFF) / 255.0;
            luminance += weights[k] * (channel < 0.04045 ? channel / 12.92 : Math.pow((channel + 0.055) / 1.055, 2.4));
        }
        return 116 * Math.cbrt(luminance) - 16;
    }

    @Test
    void contourOfAConeIsOneClosedCircle() {
        double[] values = new double[200 * 200];
        Arrays.setAll(values, i -> Math.hypot((i % 200 + 0.5) / 2 - 50, (Math.floorDiv(i, 200) + 0.5) / 2 - 50));
        Figure circle = Isolines.trace(values, new Frame(10, 20, 100, 100), 30);
        assertTrue(circle.size() > 20 && circle.size() < 130);
        assertEquals(circle.x(0), circle.x(circle.size() - 1));
        for (int i = 0; i < circle.size(); i++) {
            assertEquals(i == 0, circle.starts(i));
            assertEquals(30, Math.hypot(circle.x(i) - 60, circle.y(i) - 70), 0.01);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0 | 1 | x | 0.0 0.2 0.4 0.6 0.8 1.0
            -130 | 95 | x | −100 −50 0 50
            0 | 1e-6 | x / 10⁻⁶ | 0.0 0.2 0.4 0.6 0.8 1.0
            1e6 | 1000001 | x − 1000000 | 0.0 0.2 0.4 0.6 0.8 1.0
            -5.000002 | -4.999998 | (x + 5) / 10⁻⁶ | −2 −1 0 1 2
            0 | 4e200 | x / 10²⁰⁰ | 0 1 2 3 4
            """)
    void ticksAreRoundAndShort(double min, double max, String caption, String labels) {
        Ticks ticks = new Ticks(min, max, 5);
        assertEquals(caption, ticks.caption("x"));
        assertEquals(
                labels,
                String.join(" ", ticks.list().stream().map(Ticks.Tick::label).toList()));
    }

    @Test
    void denseShapesBecomeABitmapUnderRealText() {
        Scene scene = new Scene(100, 100, "");
        Figure dense = new Figure();
        for (int i = 0; i < 200_000; i++) {
            dense.add(i % 100, i / 2000.0, i % 100 == 0);
        }
        scene.stroke(dense, BLACK, 0.1);
        scene.text("label", 10, 10, 10, Scene.Anchor.START, BLACK);
        String svg = scene.svg();
        assertTrue(svg.length() < 50_000 && svg.contains("<image") && svg.contains(">label</text>"));
    }

    @Test
    void namesStayText() {
        assertEquals("\"'=cmd(\"\"a\"\",1)\"", Escape.csv("=cmd(\"a\",1)"));
        assertEquals("' @x", Escape.csv("\t@x"));
        assertEquals("&lt;a b=&quot;&amp;&#39;&gt; [0m ", Escape.xml("<a b=\"&'>\u001b[0m\ud800"));
        assertEquals("\\textbackslash{}input\\{a\\_b\\}\\%-{}-{[}", Escape.latex("\\input{a_b}%--["));
        assertEquals("\\[a\\](b) \\| \\<i\\>", Escape.markdown("[a](b)\n| <i>"));
    }
}
