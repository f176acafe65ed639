package org.trispline.meshes.internal.format.dxf;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.trispline.Point;
import org.trispline.engine.support.Numbers;
import org.trispline.mesh.curve.Curve;
import org.trispline.meshes.internal.format.drawing.AffineMaps;
import org.trispline.meshes.internal.format.drawing.Drawing;
import org.trispline.meshes.internal.format.input.MeshSource;
import org.trispline.meshes.internal.format.input.Tokens;

/** Reads the visible curves of a DXF file's model space as an outline, in which layers become tags. */
public final class DxfReader {
    private static final Pattern START = Pattern.compile("(?im)^[ \\t]*+0\\s++SECTION[ \\t]*+$");

    /** Entities on this layer take that of the reference to their block. */
    private static final String DEFAULT_LAYER = "0";

    private static final String SLOPED = "entities not parallel to the xy plane";

    /** Smaller slopes are noise of the export. */
    private static final double FLAT = 1e-6;

    private static final int SURFACE = 16 | 64;

    /** How a block's entities enter the drawing. */
    private record Placement(AffineTransformation map, double zScale, double zShift, String layer, String lineType) {}

    private record Stroke(DxfItem entity, List<Curve> curves, String layer) {}

    private final DxfFile file;
    private final DxfBlocks blocks;
    private final Drawing drawing = new Drawing();
    private final List<Stroke> paths = new ArrayList<>();
    private final DoubleSummaryStatistics heights = new DoubleSummaryStatistics();
    private double longest;

    private DxfReader(DxfFile file) {
        this.file = file;
        blocks = new DxfBlocks(file);
    }

    public static boolean recognises(Tokens in, String firstWord) {
        return (firstWord.equals("0") || firstWord.equals("999"))
                && START.matcher(in.content.head()).find();
    }

    public static MeshSource read(Tokens in) {
        DxfReader reader = new DxfReader(new DxfFile(in));
        Placement asDrawn = new Placement(new AffineTransformation(), 1, 0, DEFAULT_LAYER, "");
        reader.blocks.requireFewPieces();
        reader.file.entities.forEach(entity -> reader.add(entity, asDrawn));
        return reader.finish(in.file);
    }

    private MeshSource finish(Path name) {
        boolean layered = paths.stream().anyMatch(path -> !path.layer().equals(DEFAULT_LAYER));
        paths.forEach(path -> path.entity()
                .running(() -> drawing.add(path.curves(), false, layered ? List.of(path.layer()) : List.of())));
        if (heights.getMax() - heights.getMin() > FLAT * longest) {
            drawing.warn("The curves lie at heights from z = " + Numbers.brief(heights.getMin()) + " to "
                    + Numbers.brief(heights.getMax()) + ", and are taken as seen from above.");
        }
        return drawing.source(name);
    }

    private void add(DxfItem entity, Placement placement) {
        String own = entity.text(8);
        String layer = own.isEmpty() || own.equals(DEFAULT_LAYER) ? placement.layer() : own;
        DxfItem style = file.layers.getOrDefault(layer.toUpperCase(Locale.ROOT), new DxfItem("LAYER", entity));
        String lineType = switch (entity.key(6)) {
            case "", "BYLAYER" -> style.key(6);
            case "BYBLOCK" -> placement.lineType();
            default -> entity.key(6);
        };
        Optional<String> omitted = reasonToOmit(entity, layer, style, lineType);
        if (omitted.isPresent()) {
            drawing.leaveOut(omitted.get());
        } else if (entity.type.equals("WIPEOUT")) {
            throw entity.error(
                    "a WIPEOUT hides what lies under it, and is not applied. Remove it, or freeze its layer.");
        } else if (entity.type.equals("INSERT")) {
            insert(entity, placement, layer, lineType);
        } else {
            addCurves(entity, placement, style.has(2) ? style.text(2) : layer);
        }
    }

    private Optional<String> reasonToOmit(DxfItem entity, String layer, DxfItem style, String lineType) {
        boolean reference = entity.type.equals("INSERT");
        if (!reference
                && !entity.type.equals("WIPEOUT")
                && (!DxfCurves.TYPES.contains(entity.type)
                        || (entity.type.equals("POLYLINE") && entity.hasFlag(SURFACE)))) {
            return Optional.of(Tokens.excerpt(entity.type));
        }
        if (entity.number(67, 0) == 1) {
            return Optional.of("entities in paper space");
        }
        // A layer that is frozen hides whole blocks; one that is off, with a negative colour, only its own curves.
        if (entity.number(60, 0) == 1
                || style.hasFlag(1)
                || (!reference && style.number(62, 0) < 0)
                || layer.equalsIgnoreCase("defpoints")) {
            return Optional.of("invisible entities");
        }
        if (!reference && LineTypes.isAuxiliary(lineType, file)) {
            return Optional.of("centre lines and hidden lines");
        }
        // A line's normal only gives the direction of its thickness.
        boolean tilted = !entity.type.equals("LINE") && Math.hypot(entity.number(210, 0), entity.number(220, 0)) > FLAT;
        return tilted ? Optional.of(SLOPED) : Optional.empty();
    }

    private void addCurves(DxfItem entity, Placement placement, String layer) {
        List<Curve> curves = DxfCurves.of(entity);
        double length = curves.stream().mapToDouble(Curve::length).sum();
        DoubleSummaryStatistics z = DxfCurves.heights(entity);
        if (z.getMax() - z.getMin() > FLAT * length) {
            drawing.leaveOut(SLOPED);
            return;
        }
        if (DxfCurves.hasOnlyFitPoints(entity)) {
            drawing.warn("A SPLINE has only fit points, which CAD programs join in slightly different ways."
                    + " For the exact curve, export it with control points.");
        }
        heights.accept(placement.zShift() + placement.zScale() * z.getAverage());
        longest = Math.max(longest, length);
        paths.add(new Stroke(
                entity,
                entity.locating(() -> AffineMaps.images(curves, ownAxes(entity).compose(placement.map()))),
                layer));
    }

    private static AffineTransformation ownAxes(DxfItem entity) {
        return AffineTransformation.scaleInstance(DxfCurves.hasOwnAxes(entity) ? DxfCurves.facing(entity) : 1, 1);
    }

    /** A reference may repeat its block in columns and rows. */
    private void insert(DxfItem reference, Placement outer, String layer, String lineType) {
        DxfItem block = blocks.of(reference);
        Point at = reference.point(10);
        double zScale = outer.zScale() * DxfCurves.facing(reference) * reference.number(43, 1);
        double zShift = outer.zShift()
                + outer.zScale() * DxfCurves.facing(reference) * reference.number(30, 0)
                - zScale * block.number(30, 0);
        for (int column = 0; column < Math.max(1, reference.number(70, 1)); column++) {
            for (int row = 0; row < Math.max(1, reference.number(71, 1)); row++) {
                AffineTransformation map = AffineTransformation.translationInstance(
                                -block.number(10, 0), -block.number(20, 0))
                        .scale(reference.number(41, 1), reference.number(42, 1))
                        .translate(column * reference.number(44, 0), row * reference.number(45, 0))
                        .compose(AffineMaps.rotation(reference.number(50, 0)))
                        .translate(at.x(), at.y())
                        .compose(ownAxes(reference))
                        .compose(outer.map());
                block.members.forEach(entity -> add(entity, new Placement(map, zScale, zShift, layer, lineType)));
            }
        }
    }
}
