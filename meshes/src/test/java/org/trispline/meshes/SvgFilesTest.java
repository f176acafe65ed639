package org.trispline.meshes;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.trispline.meshes.MeshChecks.assertRefused;
import static org.trispline.meshes.MeshChecks.length;
import static org.trispline.meshes.MeshChecks.write;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.trispline.mesh.Mesh;

class SvgFilesTest {
    @TempDir
    Path folder;

    private Mesh read(String body) {
        return SampleFiles.coarse(
                folder,
                "<svg xmlns='http://www.w3.org/2000/svg' width='9cm' viewBox='0 0 20 10' overflow='visible'>\n" + body
                        + "</svg>");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            # The area is the first number plus pi times the second; then the least x and y, and the greatest.
            <path d='m1,1 2-0h1v.5.5H1z'/>                                          | 3    | 0    | 1 1 4 2
            <path d='M0 0h3v3h-3zm1 1h1v1h-1z'/>                                    | 8    | 0    | 0 0 3 3
            <path d='M0 0Q1.5 3 3 0t3 0V4H0Z'/>                                     | 24   | 0    | 0 -1.5 6 4
            <path d='M0 0C0 1 1 1 1 0s1-1 1 0V2H0z'/>                               | 4    | 0    | 0 -0.75 2 2
            <path d='M0 0L1 0A1 1 0 0 1 0 1Z'/>                                     | 0    | 0.25 | 0 0 1 1
            <path d='M0 0L1 0a1 1 0 10-1 1Z'/>                                      | 0    | 0.75 | -1 -1 1 1
            <path d='M0 0A.2 .1 90 0 0 0 4Z'/>                                      | 0    | 1    | -1 0 0 4
            <rect x='1' width='4' height='2' rx='0.5'/>                             | 7    | 0.25 | 1 0 5 2
            <rect x='.1' y='.7' width='4' height='2' ry='9'/>                       | 0    | 2    | .1 .7 4.1 2.7
            <rect width='50%' height='0.25in'/>                                     | 240  | 0    | 0 0 10 24
            <ellipse cx='1' rx='2' ry='1' transform='rotate(90 1 1)'/>              | 0    | 2    | 1 -1 3 3
            <g transform='translate(1) scale(2,-1)'><circle r='1' transform='translate(0 1)'/></g> | 0 | 2 | -1 -2 3 0
            <polygon points='0,0 1,0 1,1 0,1' transform='skewX(45)'/>               | 1    | 0    | 0 0 2 1
            <polygon points='0,0 1,0 0,1' transform='matrix(1 2 3 4 5 6)'/>         | 1    | 0    | 5 6 8 10
            <g stroke='red'><polyline points='0 0 2 0 2 1'/><line x2='2' y2='1'/></g> | 1    | 0    | 0 0 2 1
            <defs><circle id='c' r='1'/></defs><use href='#c' x='2' transform='scale(2)'/> | 0 | 4  | 2 -2 6 2
            <symbol id='s' viewBox='0 0 1 1'><rect width='1' height='1'/></symbol><use href='#s' width='4' height='2'/> | 4 | 0 | 1 0 3 2
            """)
    void shapesAreExactAndInUserUnits(String body, double plain, double timesPi, String box) {
        SampleFiles.assertShape(plain + timesPi * Math.PI, box, read(body));
    }

    @Test
    void idsOfShapesAndGroupsBecomeTags() {
        Mesh mesh = read(
                "<g id='rim'><path id='floor' d='M0 0H4'/><path d='M4 0V4H0V0'/></g><circle id='bore' cx='2' cy='2' r='1'/>");
        assertEquals(4, length(mesh, "floor"), 1e-14);
        assertEquals(16, length(mesh, "rim"), 1e-13);
        assertArrayEquals(mesh.edges("holes"), mesh.edges("bore"));
    }

    @Test
    void whatIsNotSeenIsLeftOut() {
        Mesh mesh = read("""
                <style>.off { display: none }</style><rect width='100%' height='100%'/><rect width='4' height='4'/><text>A</text>
                <g style='display:none'><circle r='1'/></g><circle class='a off' r='2'/><g visibility='hidden'><circle r='3'/></g>
                """);
        assertEquals(16, mesh.area(), 1e-13);
        assertEquals(
                List.of("Left out of the outline: <text> (1), backgrounds (1), invisible elements (3)."),
                mesh.warnings());
    }

    private Mesh page(String body) {
        return SampleFiles.coarse(folder, "<svg viewBox='0 0 10 10'>" + body + "</svg>");
    }

    /** The hole is a square of 2 by 2 in a plate of 8 by 8. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            60 | .c { display: none }                                      |
            64 | rect.a { display: none }                                  |
            60 | circle.a, rect.a.c { display: none }                      |
            64 | svg .a { opacity: 0 }                                     |
            60 | svg > .a { opacity: 0 }                                   |
            64 | :root > #g > * { fill: rgba(0, 0, 0, 0) }                 |
            60 | .b { display: none } .a { display: inline }               |
            64 | #g .a { display: none } .a.b { display: inline }          |
            64 | .a { DISPLAY: NONE !important }                           | style='display: inline'
            60 | .a { display: none }                                      | style='display: inline'
            60 | .a { fill: red }                                          | fill='none'
            60 | @media print { .a { display: none } } .a:hover { opacity: 0 } |
            64 | @charset 'x'; @media screen, print { .a { display: none } } |
            60 | /* .a { display: none } */ [x] { font: '}' }              |
            64 | g { fill: none }                                          |
            60 | g { fill: none; stroke: red }                             |
            64 | g { fill-opacity: 0; stroke: red }                        | stroke-width='0px'
            64 | g { color: #00000000 }                                    | fill='currentColor'
            64 |                                                           | opacity='0.0'
            64 |                                                           | requiredExtensions='x'
            """)
    void stylesCascadeAsInABrowser(double area, String css, String attributes) {
        String hole = "<g id='g'><rect class='a b' x='2' y='2' width='2' height='2' " + Objects.toString(attributes, "")
                + "/></g>";
        assertEquals(
                area,
                page("<style>" + Objects.toString(css, "") + "</style><rect width='8' height='8'/>" + hole)
                        .area(),
                1e-13);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            4   | <rect width='10' height='10' fill='#FFF'/><path d='M1 1h2v2H1z'/>
            4   | <path d='M-1-1H11V11H-1z' style='fill: rgb(100%,100%,100%)'/><path d='M1 1h2v2H1z'/>
            96  | <rect width='10' height='10' fill='grey'/><path d='M1 1h2v2H1z' fill='white'/>
            96  | <rect width='10' height='10' fill='white' stroke='red'/><path d='M1 1h2v2H1z'/>
            8   | <g fill='white'><path d='M1 1h2v2H1z'/><path d='M5 1h2v2H5z'/></g>
            62  | <rect width='8' height='8'/><path d='M1 1h2v2' fill='white'/>
            64  | <rect width='8' height='8'/><line x1='1' y1='1' x2='3' y2='1'/><path d='M3 1L1 3M1 3V1'/>
            4   | <path d='M1 1h2v2H1zM20 1h2v2h-2z'/><circle cx='-9' r='1'/>
            4   | <switch><foreignObject requiredExtensions='x'/><path d='M1 1h2v2H1z'/><circle r='1'/></switch>
            4   | <clipPath id='c'><rect width='4' height='4'/></clipPath><g clip-path='url(#c)'><path d='M1 1h2v2H1zM5 5h1v1z'/></g>
            """)
    void onlyWhatIsPaintedOnThePageCounts(double area, String body) {
        assertEquals(area, page(body).area(), 1e-13);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            @import     | <style>@import url(a.css);</style>
            another file | <?xml-stylesheet href='a.css'?>
            first-child | <style>rect:first-child { display: none }</style>
            a + b       | <style>a + b { display: none }</style>
            min-width   | <style>@media (min-width: 9px) { path { display: none } }</style>
            such as 'r' | <circle cx='5' cy='5' r='1' style='r: 2px'/>
            var(        | <circle cx='5' cy='5' r='1' style='fill: var(--a)'/>
            cut off     | <circle r='1'/>
            cut off     | <svg width='2' height='2'><rect width='3' height='3'/></svg>
            clipping    | <clipPath id='c'><circle r='3'/></clipPath><rect width='3' height='3' clip-path='url(#c)'/>
            masks       | <rect width='3' height='3' mask='url(#m)'/>
            <set>       | <rect width='3' height='3'><set attributeName='width' to='4'/></rect>
            backdrop    | <rect x='5' y='5' width='5' height='5' fill='white'/>
            backdrop    | <rect width='10' height='10' fill='#eee'/>
            """)
    void whatCannotBeAppliedIsRefused(String cause, String body) {
        assertRefused(() -> page(body + "<path d='M7 7h2v2H7z'/>"), cause);
    }

    @Test
    void aLoopDrawnTwiceCountsOnce() {
        String plate = "<rect width='8' height='8'/><circle cx='4' cy='4' r='1'/>";
        Mesh mesh = page(plate + "<circle id='copy' r='1' transform='translate(4.00002 4) rotate(50)'/>");
        assertEquals(64 - Math.PI, mesh.area(), 1e-12);
        assertArrayEquals(mesh.edges("holes"), mesh.edges("copy"));
        assertRefused(() -> page(plate + "<circle cx='4' cy='4' r='1.00005'/>"), "thin wall");
    }

    @Test
    void theLimitsAreOursOnEveryJava() {
        String square = "<rect width='1' height='1'/>";
        assertEquals(1, page("<g>".repeat(190) + square + "</g>".repeat(190)).area(), 1e-14);
        assertRefused(() -> page("<g>".repeat(200) + square + "</g>".repeat(200)), "200 deep");
        String entities = "<!DOCTYPE svg [<!ENTITY a 'x'><!ENTITY b '" + "&a;".repeat(1000) + "'>]><svg>" + square
                + "<desc>%s</desc></svg>";
        assertEquals(
                1,
                SampleFiles.coarse(folder, entities.formatted("&b;".repeat(3))).area(),
                1e-14);
        assertRefused(() -> SampleFiles.coarse(folder, entities.formatted("&b;".repeat(101))), "100,000");
        String clones = IntStream.range(0, 60)
                .mapToObj(i -> "<g id='g" + (i + 1) + "'>" + ("<use href='#g" + i + "'/>").repeat(2) + "</g>")
                .collect(Collectors.joining());
        assertRefused(
                () -> page("<defs><g id='g0'>" + square + "</g>" + clones + "</defs><use href='#g60'/>"), "million");
    }

    @Test
    void nothingOutsideTheFileIsOpened() {
        Path other = write(folder.resolve("other.xml"), "<circle r='1'/>");
        String typed = "<!DOCTYPE svg SYSTEM '" + other.toUri()
                + "' [<!ENTITY w '2'>]><svg><rect width='&w;' height='1'/></svg>";
        assertEquals(2, SampleFiles.coarse(folder, typed).area(), 1e-14);
        String external = "<!DOCTYPE svg [<!ENTITY e SYSTEM '" + other.toUri() + "'>]><svg>&e;</svg>";
        assertRefused(() -> SampleFiles.coarse(folder, external), "external entity 'e' is not read");
        assertRefused(() -> read("<use href='other.xml#a'/>"), "not in this file");
    }

    @Test
    void refusalsNameTheCause() {
        assertRefused(() -> read("<path d='M0 0H4V4H0V.1' stroke='red'/>"), "gap of 0.1", "(0, 0.1)");
        assertRefused(() -> read("<path d='M0 0H4V4X'/>"), "line 2", "character 9");
        assertRefused(() -> read("<circle r='1,5'/>"), "decimal point");
        assertRefused(() -> read("<circle r='1' style='transform: scale(2)'/>"), "transforms in styles");
        assertRefused(() -> read("<g id='g'><use href='#g'/></g>"), "uses itself");
        assertRefused(() -> read("<g>"), "not valid XML");
    }
}
