package org.trispline.meshes.internal.format.drawing;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.trispline.InputException;
import org.trispline.Point;
import org.trispline.mesh.curve.Curve;
import org.trispline.meshes.internal.format.input.FilePlace;
import org.trispline.meshes.internal.format.input.MeshSource;
import org.trispline.meshes.outline.Loop;
import org.trispline.meshes.outline.Outline;

/**
 * The curves of a file in no order. Loose ones are chained into loops, and a loop inside another is a hole. Curves in no
 * loop are left out with one warning, unless they look like a loop with a gap, which is refused.
 */
public final class Drawing {
    /** Blocks and references can multiply a small file beyond any memory. */
    public static final int MOST_PIECES = 1_000_000;

    /** A closed path's last point stands for its first if they are closer than this share of its length. */
    private static final double CLOSED = 1e-6;

    private static final String RESERVED = "all";

    private final List<List<Loop.Side>> closed = new ArrayList<>();
    private final List<Loop.Side> loose = new ArrayList<>();
    private final List<Loop.Side> labels = new ArrayList<>();
    private final Map<String, Integer> leftOut = new TreeMap<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private Optional<Point> innerFace = Optional.empty();

    /** Refuses a drawing by its count of points and entities, which a reader works out before it follows references. */
    public static void requireFewPieces(FilePlace place, double pieces) {
        if (pieces > MOST_PIECES) {
            throw place.error("the drawing has more than a million pieces. Keep only its outline.");
        }
    }

    /**
     * Adds curves of which each starts where the last one ends.
     *
     * @param close whether a line joins the end to the start, if they differ
     */
    public void add(List<Curve> path, boolean close, List<String> tags) {
        if (path.isEmpty()) {
            return;
        }
        List<Curve> curves = new ArrayList<>(path);
        Point start = path.get(0).start();
        Curve last = path.get(path.size() - 1);
        boolean meets = last.end().distance(start)
                <= CLOSED * path.stream().mapToDouble(Curve::length).sum();
        if (meets && !(last.start().equals(start) && path.size() > 1)) {
            curves.set(path.size() - 1, last.withEnds(last.start(), start));
        } else if (close && !last.end().equals(start)) {
            curves.add(Curve.line(last.end(), start));
        }
        List<Loop.Side> sides = sides(curves, tags);
        if (meets || close) {
            closed.add(sides);
        } else {
            loose.addAll(sides);
        }
    }

    /** Gives tags to the curves that lie under some that are not drawn. */
    public void label(List<Curve> curves, List<String> tags) {
        labels.addAll(sides(curves, tags));
    }

    private List<Loop.Side> sides(List<Curve> curves, List<String> tags) {
        List<String> usable = tags.stream()
                .filter(tag -> !tag.isBlank())
                .map(this::unreserved)
                .distinct()
                .toList();
        return curves.stream().map(curve -> new Loop.Side(curve, usable)).toList();
    }

    /** Adds a path of straight lines, which is closed if it ends where it starts. */
    public void addLines(List<Point> points, List<String> tags) {
        if (points.stream().anyMatch(point -> point.distance(points.get(0)) > 0)) {
            add(List.of(Curve.line(points.toArray(Point[]::new))), false, tags);
        } else {
            leaveOut("points");
        }
    }

    /** Counts one thing of a kind that cannot bound a domain. */
    public void leaveOut(String kind) {
        leftOut.merge(kind, 1, Integer::sum);
    }

    public void warn(String warning) {
        warnings.add(warning);
    }

    /** What the mesher takes. Refusals name the file. */
    public MeshSource source(Path file) {
        MeshSource.Unmeshed source = MeshSource.of(file, this::outline, warnings);
        innerFace.ifPresent(at -> source.outline()
                .ambiguities
                .add("Lines join the loop at " + at
                        + " to those round it, so it would be meshed as a part. If it is a hole, remove those lines."));
        return source;
    }

    private String unreserved(String tag) {
        if (!tag.equals(RESERVED)) {
            return tag;
        }
        warn("The name 'all' is reserved, so the curves of that name have the tag 'all_'.");
        return "all_";
    }

    private Outline outline() {
        Chaining chaining = new Chaining(closed, loose, labels);
        List<Loop> loops = chaining.loops();
        innerFace = chaining.innerFace();
        if (chaining.unusedLabels() > 0) {
            leftOut.put("lines without a stroke", chaining.unusedLabels());
        }
        List<String> omitted = new ArrayList<>();
        leftOut.forEach((kind, count) -> omitted.add(kind + " (" + count + ")"));
        List<Curve> strays = chaining.strays();
        if (!strays.isEmpty()) {
            omitted.add("stray curves in no closed loop (" + strays.size() + ", the first a " + strays.get(0) + ")");
        }
        String omissions = omitted.isEmpty() ? "" : "Left out of the outline: " + String.join(", ", omitted) + ".";
        if (loops.isEmpty()) {
            throw new InputException(
                    ("The file has no closed loop: draw the outline as lines and curves that meet at their ends. "
                                    + omissions)
                            .strip());
        }
        if (!omitted.isEmpty()) {
            warn(omissions);
        }
        return Outline.nested(loops);
    }
}
