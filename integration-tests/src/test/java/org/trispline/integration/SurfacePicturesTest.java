package org.trispline.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trispline.integration.Checks.assertRefused;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.trispline.Point;
import org.trispline.form.Field;
import org.trispline.form.Scope;
import org.trispline.measure.DerivedField;
import org.trispline.mesh.Mesh;
import org.trispline.mesh.surface.Surface;
import org.trispline.meshes.Meshes;
import org.trispline.problem.Snapshot;
import org.trispline.report.Picture;
import org.trispline.report.Viewpoint;
import org.trispline.report.internal.chart.ColourMap;
import org.trispline.report.internal.chart.Frame;
import org.trispline.report.internal.chart.Raster;
import org.trispline.report.internal.chart.ValueGrid;
import org.trispline.report.internal.drawing.Scene;
import org.trispline.space.Elements;
import org.trispline.space.Spline;

class SurfacePicturesTest {
    /** Slender, so that its pictures have few pixels. */
    private static final Surface PIPE = Surface.parse("cos(2*pi*x); sin(2*pi*x); 10*y");

    private static final Mesh TUBE = Meshes.square(2).withSeam("left", "right");

    private static BufferedImage layer(Xml picture, int index) throws IOException {
        String address = picture.all("image").get(index).getAttribute("xlink:href");
        return ImageIO.read(
                new ByteArrayInputStream(Base64.getDecoder().decode(address.substring(address.indexOf(',') + 1))));
    }

    /** The length of all lines of one width. */
    private static double length(Xml picture, String pen) {
        return picture.all("path").stream()
                .filter(path -> path.getAttribute("stroke-width").equals(pen))
                .flatMap(path ->
                        Arrays.stream(path.getAttribute("d").substring(1).split("M", -1)))
                .mapToDouble(chain -> {
                    double[] xy = Arrays.stream(chain.split(" ", -1))
                            .mapToDouble(Double::parseDouble)
                            .toArray();
                    double length = 0;
                    for (int i = 2; i < xy.length; i += 2) {
                        length += Math.hypot(xy[i] - xy[i - 2], xy[i + 1] - xy[i - 1]);
                    }
                    return length;
                })
                .sum();
    }

    private static DerivedField derived(Mesh mesh, String expression) {
        Field u = Field.scalar("u");
        Spline spline = Elements.named("ct1").on(mesh).interpolate((x, y) -> x);
        return DerivedField.of(Scope.of(u).parse(expression), Snapshot.of(List.of(u), List.of(spline), 0));
    }

    /** From the y axis, the near half of the pipe has positive y. It is 200 pixels wide. */
    @Test
    void eachPixelHasTheColourOfTheNearSideUnderALightShade() throws IOException {
        Xml picture = Xml.parse(Picture.of("f", derived(TUBE.on(PIPE), "3*x + 4*y"))
                .seenFrom(new Viewpoint(90, 0))
                .svg());
        BufferedImage colours = layer(picture, 0);
        BufferedImage shade = layer(picture, 1);
        for (int column = 24; column < 216; column++) {
            double right = (column + 0.5 - 120) / 100;
            int expected = ColourMap.at((5 - 3 * right + 4 * Math.sqrt(1 - right * right)) / 10);
            assertEquals((expected >> 8) & 0xFF, (colours.getRGB(column, 500) >> 8) & 0xFF, 2);
            assertTrue(shade.getRGB(column, 500) >>> 24 < 0.4 * 255);
        }
        assertEquals(0xFFFFFF, shade.getRGB(66, 500) & 0xFFFFFF, "paler toward the lamp");
        assertEquals(0, shade.getRGB(210, 500) & 0xFFFFFF, "darker away from it");
        assertTrue(shade.getRGB(210, 500) >>> 24 > 30);
    }

    /** At 60° each end is an ellipse whose perimeter is 5.8698 radii, and the pipe hides half of the lower one. */
    @Test
    void theRimIsOutlinedWhereItShowsAndASeamIsNot() {
        double radius = 500 / (5 + Math.sqrt(3));
        Viewpoint above = new Viewpoint(10, 60);
        Xml closed = Xml.parse(Picture.mesh(TUBE.on(PIPE)).seenFrom(above).svg());
        assertEquals(1.5 * 5.8698, length(closed, "1.3") / radius, 0.4);
        assertEquals(2 * 5, length(closed, "0.8") / radius, 0.05, "the silhouette");
        Mesh sector = TUBE.on(Surface.parse("cos(x); sin(x); 10*y"));
        Xml open = Xml.parse(Picture.mesh(sector).seenFrom(new Viewpoint(30, 0)).svg());
        assertEquals(2 * 500 + 2 * 50 * 2 * Math.sin(0.5), length(open, "1.3"), 1, "periodic sides that do not meet");
    }

    @Test
    void noContourRunsWhereOneSheetPassesBeforeAnother() {
        Raster raster = new Raster(new Frame(0, 0, 40, 40));
        double[] nearness = {0, 0, 0, 50, 50, 50};
        Raster.Points points = new Raster.Points(
                new double[] {0, 40, 0, 5, 20, 5}, new double[] {0, 0, 40, 5, 5, 20}, nearness, new double[6]);
        raster.triangle(points, nearness, 3, 4, 5);
        raster.triangle(points, nearness, 0, 1, 2);
        Scene scene = new Scene(200, 40, "");
        new ValueGrid(raster).draw(scene, new Frame(50, 0, 100, 40), "u");
        assertEquals(9 * 16, length(Xml.parse(scene.svg()), "0.7"), 1e-9, "the marks on the bar alone");
    }

    /** The x axis points left if the viewer stands at positive y. */
    @Test
    void theUsualViewFacesTheBulge() {
        for (int side : new int[] {-1, 1}) {
            Mesh wall = Meshes.square(2).on(Surface.parse("sin(x-0.5); " + side + "*cos(x-0.5); 10*y"));
            List<Double> across = Xml.parse(Picture.mesh(wall).svg()).all("text").stream()
                    .filter(text -> text.getTextContent().matches("[xz]"))
                    .map(text -> Double.valueOf(text.getAttribute("x")))
                    .toList();
            assertEquals(side, Math.signum(across.get(1) - across.get(0)));
        }
    }

    @Test
    void threeEntriesLiftAPlaneDomainIntoSpace() throws IOException {
        Mesh strip = Meshes.square(1).moved(p -> new Point(p.x(), p.y() / 100));
        Xml picture = Xml.parse(Picture.deformed("w", derived(strip, "[0, 0, u/1000]"))
                .seenFrom(new Viewpoint(-90, 0))
                .svg());
        assertTrue(picture.texts("text").containsAll(List.of("Deformed by 100 × w", "z")));
        assertEquals(2 * (62 + 20), layer(picture, 0).getHeight());
        Picture usual = Picture.deformed("w", derived(strip, "[0, 0, u]"));
        assertTrue(usual.svg().contains(">z</text>"));
    }

    @Test
    void whatCannotBeDrawnIsRefused() {
        assertRefused(() -> Picture.deformed("w", derived(TUBE.on(PIPE), "[u, u]")), "three entries");
        assertRefused(() -> new Viewpoint(0, 91), "elevation");
    }
}
