package org.trispline.mesh;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trispline.InputException;
import org.trispline.Point;
import org.trispline.engine.support.Numbers;
import org.trispline.mesh.internal.condition.Hull;
import org.trispline.mesh.internal.condition.PointSet;
import org.trispline.mesh.internal.condition.SampledSet;
import org.trispline.mesh.internal.condition.Stretch;
import org.trispline.mesh.internal.group.BoundarySelection;
import org.trispline.mesh.internal.group.EdgeProbes;
import org.trispline.mesh.internal.group.Groups;
import org.trispline.mesh.internal.group.InnerSelection;

/** Makes a tag of the set that a condition describes. */
final class Tagging {
    /** The samples of a Java condition across the mesh: along the boundary, there again if none holds, and inside. */
    private static final int[] SAMPLES = {1 << 11, 1 << 17, 1 << 7};

    private static final int MOST_STRETCHES = 1000;
    private static final int MOST_LINES = 200;

    private final Mesh mesh;
    private final String name;
    private final Map<Integer, List<Stretch>> stretches;

    /** One straight edge for each line on which selected edges of the boundary lie. */
    private final List<Integer> sides = new ArrayList<>();

    /** A place at which the condition holds inside the domain, on the line of a selected side. */
    private @Nullable Point continuation;

    /** A place at which a line crosses an edge. */
    private InnerSelection.@Nullable Crossing stray;

    private Tagging(Mesh mesh, String name, PointSet set) {
        Groups.requireUsable("tag", name);
        this.mesh = mesh;
        this.name = name;
        BoundarySelection boundary = new BoundarySelection(mesh, set);
        stretches = boundary.stretches;
        boundary.flicker().ifPresent(at -> {
            throw new InputException("Round-off decides the condition of tag '" + name + "' near " + at
                    + ", so edges there would be taken or left by chance. Give it a tolerance, or use a Formula.");
        });
    }

    static Mesh of(Mesh mesh, String name, PointSet set, boolean inside) {
        Tagging tagging = new Tagging(mesh, name, set);
        for (int line = 0; inside && !tagging.addLines(set); line++) {
            tagging = new Tagging(tagging.withLineCutIn(set, line), name, set);
        }
        return tagging.finish(inside);
    }

    static Mesh of(Mesh mesh, String name, Predicate<Point> condition) {
        double diameter = mesh.diameter();
        Tagging tagging = new Tagging(mesh, name, new SampledSet(condition, diameter / SAMPLES[0]));
        if (!tagging.addLines(new SampledSet(condition, diameter / SAMPLES[2]))) {
            throw tagging.offEdges();
        }
        return tagging.stretches.isEmpty()
                ? of(mesh, name, new SampledSet(condition, diameter / SAMPLES[1]), false)
                : tagging.finish(true);
    }

    /** Returns false if a line does not follow the edges. */
    private boolean addLines(PointSet set) {
        InnerSelection inner = new InnerSelection(mesh, set);
        if (inner.stretches.isEmpty() && inner.crossings.isEmpty()) {
            return true;
        }
        for (int e : stretches.keySet()) {
            if (!mesh.isCurvedEdge(e) && !isOnSide(mesh.edgePoint(e, 0), mesh.edgePoint(e, 1))) {
                sides.add(e);
            }
        }
        for (InnerSelection.Crossing crossing : inner.crossings) {
            Point at = mesh.edgePoint(crossing.edge(), crossing.parameter());
            if (!isOnSide(at, at)) {
                stray = crossing;
                return false;
            }

            continuation = at;
        }
        inner.stretches.forEach((e, along) -> {
            if (isOnSide(mesh.edgePoint(e, 0), mesh.edgePoint(e, 1))) {
                continuation = mesh.edgePoint(e, 0.5);
            } else {
                stretches.put(e, along);
            }
        });
        return true;
    }

    private Mesh withLineCutIn(PointSet set, int earlierLines) {
        InnerSelection.Crossing crossing = Objects.requireNonNull(stray);
        return set.lineAt(
                        mesh.edgePoint(crossing.edge(), crossing.parameter()),
                        EdgeProbes.chord(mesh, crossing.edge()) / 16)
                .filter(line -> earlierLines < MOST_LINES)
                .flatMap(line -> LineCutting.cut(mesh, set, line))
                .orElseThrow(this::offEdges);
    }

    private InputException offEdges() {
        InnerSelection.Crossing crossing = Objects.requireNonNull(stray);
        return new InputException(
                "The condition of tag '" + name + "' holds on a line that crosses the mesh's edges, as at "
                        + mesh.edgePoint(crossing.edge(), crossing.parameter())
                        + ". Only a straight line such as x==0.3 can be cut in, away from curves and corners: mesh an outline"
                        + " that has a region on each side of this one.");
    }

    /** The two readings part at the end of the side that is nearest to the place. */
    private InputException continuesASide(Point inside) {
        Point end = stretches.keySet().stream()
                .filter(e -> mesh.isBoundary(e) && !mesh.isCurvedEdge(e) && isInLine(e, inside))
                .flatMap(e -> Stream.of(mesh.edgePoint(e, 0), mesh.edgePoint(e, 1)))
                .min(Comparator.comparingDouble(inside::distance))
                .orElseThrow();
        double dx = inside.x() - end.x();
        double dy = inside.y() - end.y();
        boolean level = Math.abs(dx) >= Math.abs(dy);
        boolean beyond = (level ? dx : dy) > 0;
        String axis = level ? "x" : "y";
        String bound = Numbers.brief(level ? end.x() : end.y());
        return new InputException("The condition of tag '" + name + "' holds on a side, and also on the line that"
                + " continues it inside the domain, as at " + inside + ". Add '&& " + axis + (beyond ? "<" : ">")
                + bound
                + "' for the side, or '&& " + axis + (beyond ? ">" : "<") + bound
                + "' for the line. For both, give each a condition of its own.");
    }

    private boolean isOnSide(Point first, Point second) {
        return sides.stream().anyMatch(e -> isInLine(e, first) && isInLine(e, second));
    }

    private boolean isInLine(int e, Point point) {
        Point start = mesh.edgePoint(e, 0);
        Point along = mesh.edgeTangent(e, 0);
        double cross = along.x() * (point.y() - start.y()) - along.y() * (point.x() - start.x());
        return Math.abs(cross) / EdgeProbes.chord(mesh, e) <= 1e-5 * point.distance(start) + 4 * Hull.reach(point);
    }

    private Mesh finish(boolean inside) {
        if (stretches.isEmpty()) {
            throw new InputException("No boundary edge" + (inside ? ", and no line inside the domain," : "")
                    + " meets the condition of tag '" + name + "' over any length: check it against the coordinates"
                    + " of the mesh.");
        }
        stretches.forEach((e, along) -> {
            if (along.size() > MOST_STRETCHES) {
                throw new InputException("The condition of tag '" + name + "' changes over " + MOST_STRETCHES
                        + " times on the edge at " + mesh.edgePoint(e, 0.5) + ": simplify it, or refine the mesh.");
            }
        });
        if (continuation != null) {
            throw continuesASide(continuation);
        }
        return tagged(mesh, name, stretches);
    }

    /** The mesh with a vertex at each end of some stretches of edges, and a tag for the selected ones. */
    static Mesh tagged(Mesh mesh, String name, Map<Integer, List<Stretch>> stretches) {
        EdgeSplitting splitting = new EdgeSplitting(mesh, stretches);
        MeshLabels meshLabels = splitting.mesh().meshLabels;
        Groups.Splits splits = splitting.mesh() == mesh
                ? Groups.Splits.NONE
                : new Groups.Splits(splitting.edges(true), mesh.vertexCount());
        meshLabels = meshLabels.withTags(meshLabels.tags().with(name, splitting.edges(false), splits, null));
        return splitting.mesh().with(meshLabels);
    }
}
