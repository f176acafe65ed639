package org.trispline.meshes.internal.format.svg;

import static org.trispline.meshes.internal.format.svg.SvgDocument.kind;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.trispline.Point;
import org.trispline.meshes.internal.format.drawing.AffineMaps;
import org.trispline.meshes.internal.format.drawing.Drawing;
import org.trispline.meshes.internal.format.input.MeshSource;
import org.trispline.meshes.internal.format.input.XmlElement;
import org.trispline.meshes.internal.format.svg.SvgPath.Subpath;

/** Reads the shapes that an SVG file shows as an outline, in user units and with y as the file has it. Ids become tags. */
public final class SvgReader {
    private static final int MAX_DEPTH = 250;
    private static final Set<String> SHAPES =
            Set.of("path", "rect", "circle", "ellipse", "line", "polyline", "polygon");
    private static final Set<String> GROUPS = Set.of("g", "a", "switch", "svg", "use");
    private static final Set<String> NO_CURVES = Set.of("text", "image", "foreignObject", "flowRoot");
    private static final String INVISIBLE = "invisible elements";

    /** What an element takes from those round it. */
    private record Context(
            AffineTransformation map, SvgGeometry viewport, List<String> tags, Paint paint, List<Window> windows) {
        Context mapped(AffineTransformation first) {
            return new Context(new AffineTransformation(first).compose(map), viewport, tags, paint, windows);
        }

        Context through(Window window) {
            return new Context(
                    map,
                    viewport,
                    tags,
                    paint,
                    Stream.concat(windows.stream(), Stream.of(window)).toList());
        }
    }

    /** What an element grows to once its references are followed. */
    private record Extent(long pieces, int depth) {}

    private final Drawing drawing = new Drawing();
    private final SvgDocument document;
    private final Styles styles;
    private final Canvas canvas;
    private final Optional<Window> page;
    private final IdentityHashMap<XmlElement, Extent> extents = new IdentityHashMap<>();

    private SvgReader(XmlElement root) {
        document = new SvgDocument(root);
        styles = new Styles(document);
        page = SvgGeometry.page(root).map(box -> Window.of("the page's viewBox", box, SvgGeometry.transform(root)));
        canvas = new Canvas(drawing, page);
    }

    public static MeshSource read(XmlElement root) {
        SvgReader reader = new SvgReader(root);
        reader.measure(root, 0);
        reader.addPage(root);
        return reader.drawing.source(root.file());
    }

    private void addPage(XmlElement root) {
        if (isDisplayed(root)) {
            styles.requireNoGeometry(root, false);
            Context outside =
                    new Context(new AffineTransformation(), SvgGeometry.of(root), List.of(), Paint.INITIAL, List.of());
            Context within = inside(root, outside, List.of());
            Context shown =
                    page.filter(unused -> clips(root)).map(within::through).orElse(within);
            root.children().forEach(child -> add(child, shown));
        }
        canvas.finish();
    }

    /** Refuses too large a drawing before any of it is built. */
    private Extent measure(XmlElement element, int depth) {
        Extent extent = extents.get(element);
        if (extent == null && depth <= MAX_DEPTH) {
            long pieces = 1 + SvgShapes.points(element);
            int below = 0;
            for (XmlElement member : isDisplayed(element) ? members(element) : List.<XmlElement>of()) {
                Extent inner = measure(member, depth + 1);
                pieces += inner.pieces();
                below = Math.max(below, inner.depth() + 1);
            }
            Drawing.requireFewPieces(element, (double) pieces);
            extent = new Extent(pieces, below);
            extents.put(element, extent);
        }
        if (extent == null || depth + extent.depth() > MAX_DEPTH) {
            throw element.error(
                    "an element uses itself, or references nest more than " + MAX_DEPTH + " deep. Unlink the clones.");
        }
        return extent;
    }

    /** What a group draws. A switch draws only the first child that it can. */
    private List<XmlElement> members(XmlElement element) {
        return switch (kind(element)) {
            case "use" -> List.of(document.target(element));
            case "g", "a", "svg", "symbol" -> element.children();
            case "switch" ->
                element.children().stream()
                        .filter(child ->
                                (hasCurves(child) || NO_CURVES.contains(kind(child))) && meetsConditions(child))
                        .limit(1)
                        .toList();
            default -> List.of();
        };
    }

    private static boolean hasCurves(XmlElement element) {
        return SHAPES.contains(kind(element)) || GROUPS.contains(kind(element));
    }

    private static boolean meetsConditions(XmlElement element) {
        if (element.attributes().containsKey("systemLanguage")) {
            if (hasCurves(element)) {
                throw element.error("what is shown depends on the viewer's language. Remove systemLanguage.");
            }
            return false;
        }
        return !element.attributes().containsKey("requiredExtensions")
                || element.attribute("requiredExtensions").equals("http://www.w3.org/1999/xhtml");
    }

    private boolean isDisplayed(XmlElement element) {
        return (kind(element).equals("symbol")
                        || !styles.get(element, "display").equals("none"))
                && !Paint.isZero(styles.get(element, "opacity"))
                && meetsConditions(element);
    }

    private boolean clips(XmlElement viewport) {
        return !styles.get(viewport, "overflow").matches("visible|auto");
    }

    private void add(XmlElement element, Context outer) {
        String kind = kind(element);
        if (NO_CURVES.contains(kind)) {
            drawing.leaveOut("<" + kind + ">");
        } else if (hasCurves(element) && !isDisplayed(element)) {
            drawing.leaveOut(INVISIBLE);
        } else if (hasCurves(element)) {
            Context context = inside(element, outer);
            switch (kind) {
                case "g", "a", "switch" -> members(element).forEach(child -> add(child, context));
                case "svg" -> addViewport(element, element, shifted(element, context));
                case "use" -> use(element, shifted(element, context));
                default -> addShape(element, context);
            }
        }
    }

    private Context inside(XmlElement element, Context outer) {
        styles.requireNoGeometry(element, !Set.of("g", "a", "switch").contains(kind(element)));
        List<String> tags = Stream.concat(
                        outer.tags().stream(), Stream.of(element.attribute("id"), element.attribute("inkscape:label")))
                .filter(tag -> !tag.isEmpty())
                .toList();
        return inside(element, outer, tags);
    }

    private Context inside(XmlElement element, Context outer, List<String> tags) {
        if (!styles.get(element, "mask").matches("|none")) {
            throw element.error("masks are not applied. Release the mask, or trim the shapes themselves.");
        }
        if (!styles.get(element, "filter").matches("|none")) {
            drawing.leaveOut("filters");
        }
        Context context = new Context(
                        outer.map(), outer.viewport(), tags, outer.paint().within(element, styles), outer.windows())
                .mapped(transform(element));
        String clip = styles.get(element, "clip-path");
        // The position of a use moves its clipping path too.
        return clip.matches("|none")
                ? context
                : context.through(
                        clip(element, clip, kind(element).equals("use") ? shifted(element, context) : context));
    }

    private AffineTransformation transform(XmlElement element) {
        AffineTransformation map = SvgGeometry.transform(element);
        if (!map.isIdentity()
                && !(styles.get(element, "transform-origin").matches("|0(px)? 0(px)?")
                        && styles.get(element, "transform-box").matches("|view-box"))) {
            throw element.error(
                    "transform-origin and transform-box are not applied. Use only the attribute 'transform'.");
        }
        return map;
    }

    /** Exporters clip to the page, or to a frame, by one rectangle. */
    private Window clip(XmlElement element, String reference, Context context) {
        XmlElement path =
                document.find(reference.replaceFirst("^url\\((.*)\\)$", "$1")).orElse(element);
        if (kind(path).equals("clipPath")
                && path.children().size() == 1
                && !path.attribute("clipPathUnits").startsWith("object")) {
            XmlElement shape = path.children().get(0);
            styles.requireNoGeometry(path, false);
            styles.requireNoGeometry(shape, true);
            List<Subpath> rim = SHAPES.contains(kind(shape)) && isDisplayed(shape)
                    ? SvgShapes.of(kind(shape), shape, context.viewport())
                    : List.of();
            if (Canvas.isRectangle(rim) && (styles.get(path, "clip-path") + styles.get(shape, "clip-path")).isEmpty()) {
                return Window.of(
                        "a clipping path",
                        Window.bounds(rim.get(0).curves(), new AffineTransformation()),
                        context.mapped(transform(path)).mapped(transform(shape)).map());
            }
        }
        throw element.error(
                "a clipping path other than one rectangle is not applied. Release it, or trim the shapes themselves.");
    }

    private static Context shifted(XmlElement element, Context context) {
        Point by = context.viewport().point(element, "x", "y");
        return context.mapped(AffineTransformation.translationInstance(by.x(), by.y()));
    }

    private void use(XmlElement use, Context context) {
        XmlElement target = document.target(use);
        if (kind(target).matches("symbol|svg") && isDisplayed(target)) {
            addViewport(target, use, shifted(target, inside(target, context)));
        } else {
            add(target, context);
        }
    }

    /** The size comes from {@code sizing}, or else from the inner drawing itself. */
    private void addViewport(XmlElement inner, XmlElement sizing, Context context) {
        SvgGeometry outer = context.viewport();
        SvgGeometry frame = new SvgGeometry(
                outer.length(sizing, "width", outer.length(inner, "width", outer.width())),
                outer.length(sizing, "height", outer.length(inner, "height", outer.height())));
        Context framed = clips(inner) && !Double.isNaN(frame.width() + frame.height())
                ? context.through(Window.of(
                        "the <" + inner.name() + "> round it",
                        new Envelope(0, frame.width(), 0, frame.height()),
                        context.map()))
                : context;
        Optional<double[]> box = SvgGeometry.viewBox(inner);
        Context within = new Context(
                        context.map(),
                        box.map(size -> new SvgGeometry(size[2], size[3])).orElse(frame),
                        context.tags(),
                        context.paint(),
                        framed.windows())
                .mapped(box.map(size -> frame.fitting(inner, size)).orElseGet(AffineTransformation::new));
        inner.children().forEach(child -> add(child, within));
    }

    private void addShape(XmlElement element, Context context) {
        Paint paint = context.paint();
        if (!paint.isVisible() || !(paint.fills() || paint.strokes())) {
            drawing.leaveOut(INVISIBLE);
            return;
        }
        if (page.isEmpty()
                && element.attribute("width").equals("100%")
                && element.attribute("height").equals("100%")) {
            drawing.leaveOut("backgrounds");
            return;
        }
        List<Subpath> subpaths = SvgShapes.of(kind(element), element, context.viewport()).stream()
                .map(subpath -> new Subpath(
                        element.locating(() -> AffineMaps.images(subpath.curves(), context.map())), subpath.closed()))
                .filter(subpath -> !subpath.curves().isEmpty())
                .toList();
        if (!subpaths.isEmpty()) {
            canvas.paint(new Canvas.Shape(element, subpaths, paint, context.tags(), context.windows()));
        }
    }
}
