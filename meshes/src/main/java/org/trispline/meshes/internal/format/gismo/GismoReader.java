package org.trispline.meshes.internal.format.gismo;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;
import org.trispline.Point;
import org.trispline.mesh.curve.Curve;
import org.trispline.mesh.curve.Span;
import org.trispline.mesh.surface.NurbsSurface;
import org.trispline.meshes.internal.format.drawing.Drawing;
import org.trispline.meshes.internal.format.input.FileMesh;
import org.trispline.meshes.internal.format.input.MeshSource;
import org.trispline.meshes.internal.format.input.XmlElement;
import org.trispline.meshes.internal.outline.Flatness;
import org.trispline.meshes.internal.outline.Label;
import org.trispline.meshes.internal.trim.Chart;
import org.trispline.meshes.internal.trim.FaceOutline;
import org.trispline.meshes.internal.trim.Range;
import org.trispline.meshes.internal.trim.SpaceEdge;
import org.trispline.meshes.internal.trim.SplineChart;
import org.trispline.meshes.outline.Face;
import org.trispline.meshes.outline.Loop;
import org.trispline.meshes.outline.Outline;

/** Reads G+Smo's patches, flat or in space, each a region whose sides are tags, or else its closed curves. */
public final class GismoReader {
    /** South, east, north and west go round a patch; the last two against their direction. */
    private static final int[] ROUND = {2, 1, 3, 0};

    /** Sides are compared at these parameters to find a patch that closes on itself. */
    private static final double[] SAMPLES = {0, 0.3, 0.5, 0.8, 1};

    /** Sides in space that are closer than this share of their patch are a seam, and a shorter one is a pole. */
    private static final double CLOSING = 1e-7;

    private record SideKey(String patch, int side) {}

    private final Map<SideKey, List<String>> boundaryNames = new HashMap<>();

    private GismoReader() {}

    public static boolean recognises(XmlElement root) {
        return root.name().equals("xml") && geometries(root).findAny().isPresent();
    }

    public static MeshSource read(XmlElement root) {
        return read(root, false);
    }

    /** The patches as surfaces, even if they are flat. */
    public static MeshSource.Faces patches(XmlElement root) {
        if (recognises(root) && read(root, true) instanceof MeshSource.Faces faces) {
            return faces;
        }
        throw root.error("the file holds no patch. Give one of the type TensorBSpline2 or TensorNurbs2.");
    }

    private static MeshSource read(XmlElement root, boolean asSurfaces) {
        List<XmlElement> all = geometries(root).toList();
        List<XmlElement> assemblies = root.children("MultiPatch");
        GismoReader reader = new GismoReader();
        List<XmlElement> chosen = assemblies.isEmpty() ? all : reader.members(assemblies.get(0), all);
        boolean patches = chosen.stream().anyMatch(GismoGeometry::isPatch);
        List<GismoGeometry> used = chosen.stream()
                .filter(element -> !(patches && GismoGeometry.isCurve(element)))
                .map(GismoReader::geometry)
                .toList();
        List<String> warnings = new ArrayList<>();
        if (used.size() < all.size()) {
            warnings.add("Left out of the outline: geometries that are not patches"
                    + (assemblies.isEmpty() ? "" : " of the first MultiPatch") + " (" + (all.size() - used.size())
                    + ").");
        }
        Envelope bounds = new Envelope();
        DoubleSummaryStatistics heights = new DoubleSummaryStatistics();
        for (GismoGeometry geometry : used) {
            bounds.expandToInclude(geometry.bounds);
            heights.combine(geometry.heights);
        }
        if (patches && (asSurfaces || !Flatness.isConstant(heights.getMin(), heights.getMax(), bounds.getDiameter()))) {
            return new MeshSource.Faces(
                    IntStream.range(0, used.size())
                            .mapToObj(i -> new MeshSource.Face(
                                    "B-spline surface", () -> reader.inSpace(used.get(i), i, warnings)))
                            .toList(),
                    false);
        }
        FileMesh.naming(root.file(), () -> Flatness.check(heights.getMin(), heights.getMax(), bounds.getDiameter(), ""))
                .ifPresent(warnings::add);
        if (!patches) {
            Drawing drawing = new Drawing();
            warnings.forEach(drawing::warn);
            used.forEach(curve -> drawing.add(List.of(curve.curve()), false, List.of()));
            return drawing.source(root.file());
        }
        List<Face> faces = IntStream.range(0, used.size())
                .mapToObj(i -> reader.face(used.get(i), i))
                .toList();
        return MeshSource.of(root.file(), () -> Outline.of(faces), warnings);
    }

    private static Stream<XmlElement> geometries(XmlElement element) {
        return element.name().equals("Geometry")
                ? Stream.of(element)
                : element.children().stream().flatMap(GismoReader::geometries);
    }

    private static GismoGeometry geometry(XmlElement element) {
        if (!GismoGeometry.isPatch(element) && !GismoGeometry.isCurve(element)) {
            throw element.error("a geometry of the type '" + element.attribute("type") + "' cannot be used. Give"
                    + " patches of the type TensorBSpline2 or TensorNurbs2, or closed BSpline or Nurbs curves.");
        }
        return new GismoGeometry(element);
    }

    /** The geometries that a MultiPatch lists. It may also name sets of their sides. */
    private List<XmlElement> members(XmlElement assembly, List<XmlElement> all) {
        XmlElement list = assembly.child("patches");
        int[] listed = integers(list);
        boolean range = list.attribute("type").equals("id_range");
        if (listed.length == 0 || (range && (listed.length != 2 || listed[0] > listed[1]))) {
            throw list.error("the MultiPatch lists no patches. Give their ids, or the first and the last.");
        }
        for (XmlElement boundary : assembly.children("boundary")) {
            int[] pairs = integers(boundary);
            String name = boundary.attribute("name");
            for (int i = 0; !name.isEmpty() && i + 1 < pairs.length; i += 2) {
                boundaryNames
                        .computeIfAbsent(
                                new SideKey(Integer.toString(pairs[i]), pairs[i + 1] - 1), unused -> new ArrayList<>())
                        .add(name);
            }
        }
        Map<String, XmlElement> byId = new HashMap<>();
        all.forEach(geometry -> byId.putIfAbsent(geometry.attribute("id"), geometry));
        return (range ? IntStream.rangeClosed(listed[0], listed[1]) : Arrays.stream(listed))
                .mapToObj(id -> Optional.ofNullable(byId.get(Integer.toString(id)))
                        .orElseThrow(() -> list.error(
                                "there is no geometry with the id " + id + ". Correct the list of patches.")))
                .collect(Collectors.toList());
    }

    private static int[] integers(XmlElement list) {
        return Arrays.stream(list.numbers()).mapToInt(value -> (int) value).toArray();
    }

    private static String id(GismoGeometry patch, int place) {
        String stated = patch.element.attribute("id");
        return stated.isEmpty() ? Integer.toString(place) : stated;
    }

    private List<String> tags(String id, int side) {
        List<String> tags = new ArrayList<>(boundaryNames.getOrDefault(new SideKey(id, side), List.of()));
        tags.add("patch" + id + "_" + GismoGeometry.SIDES.get(side));
        return tags;
    }

    /** The rectangle of a patch's parameters. */
    private FaceOutline inSpace(GismoGeometry patch, int place, List<String> warnings) {
        NurbsSurface surface = patch.surface();
        Chart chart = new SplineChart(surface, CLOSING * SpaceEdge.extent(surface.controlPoints()));
        FaceOutline outline = new FaceOutline(chart, Optional.of("patch" + id(patch, place)));
        List<Point> corners = IntStream.range(0, ROUND.length)
                .mapToObj(i -> new Point(
                        chart.range(0).end(i == 1 || i == 2 ? 1 : 0),
                        chart.range(1).end(i / 2)))
                .toList();
        for (int i = 0; i < ROUND.length; i++) {
            int side = ROUND[i];
            Span span = Span.line(corners.get(i), corners.get((i + 1) % ROUND.length));
            if (chart.range(side / 2).at(side % 2) == Range.End.OPEN) {
                List<Label> labels = new ArrayList<>(Label.ofShell(1, false));
                tags(id(patch, place), side).forEach(name -> labels.add(new Label.Named(name)));
                outline.add(span, labels);
            } else {
                outline.addClosing(span, side / 2, side % 2);
            }
        }
        outline.graph().warnings.addAll(warnings);
        return outline;
    }

    private Face face(GismoGeometry patch, int place) {
        String id = id(patch, place);
        List<Optional<Curve>> curves =
                IntStream.range(0, ROUND.length).mapToObj(patch::side).toList();
        int seam = meet(curves.get(0), curves.get(1)) ? 0 : meet(curves.get(2), curves.get(3)) ? 1 : -1;
        List<Loop.Side> sides = new ArrayList<>();
        for (int side : ROUND) {
            List<String> tags = tags(id, side);
            curves.get(side)
                    .filter(curve -> side / 2 != seam)
                    .ifPresent(
                            curve -> sides.add(new Loop.Side(side == 0 || side == 3 ? curve.reversed() : curve, tags)));
        }
        Face face = patch.element.locating(() -> seam < 0
                ? Face.of(Loop.of(sides))
                : Outline.nested(sides.stream()
                                .map(side -> Loop.of(List.of(side)))
                                .toList())
                        .faces()
                        .get(0));
        return face.named("patch" + id);
    }

    /** Whether two opposite sides are one seam, as in a ring. The other two are then loops of their own. */
    private static boolean meet(Optional<Curve> one, Optional<Curve> other) {
        return one.isPresent()
                && other.isPresent()
                && Arrays.stream(SAMPLES)
                        .allMatch(t -> one.get().point(t).distance(other.get().point(t))
                                <= Loop.TOLERANCE * one.get().length());
    }
}
