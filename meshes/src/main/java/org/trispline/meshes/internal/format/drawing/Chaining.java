package org.trispline.meshes.internal.format.drawing;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.quadtree.Quadtree;
import org.trispline.Point;
import org.trispline.mesh.curve.Curve;
import org.trispline.meshes.outline.Loop;

/** Makes loops of a drawing's closed paths and loose curves, each of which may have been drawn more than once. */
final class Chaining {
    /** Loose ends are joined across gaps up to this share of the drawing's diagonal. */
    private static final double TOLERANCE = 1e-5;

    private static final double ROUND_OFF = 1e-11;

    /** Two curves are one if they are nowhere further apart than this share of their length. */
    private static final double SAME_CURVE = 1e-7;

    private final List<Piece> pieces = new ArrayList<>();
    private final Quadtree piecesByMiddle = new Quadtree();
    private final List<Loop> loops = new ArrayList<>();
    private final Set<Set<Integer>> piecesOfLoops = new HashSet<>();
    private final List<Curve> strays = new ArrayList<>();

    /** In how many loops each piece is. */
    private final int[] uses;

    private final double tolerance;
    private Optional<Point> innerFace = Optional.empty();
    private int unusedLabels;

    Chaining(List<List<Loop.Side>> closed, List<Loop.Side> loose, List<Loop.Side> labels) {
        loose.forEach(this::piece);
        List<Piece> loosePieces = List.copyOf(pieces);
        List<List<Link>> paths = closed.stream()
                .map(path -> path.stream()
                        .map(side -> new Link(0, 0, side.curve(), piece(side).index))
                        .toList())
                .toList();
        for (Loop.Side label : labels) {
            Optional<Piece> under = find(label.curve());
            under.ifPresent(piece -> piece.tags.addAll(label.tags()));
            unusedLabels += under.isEmpty() ? 1 : 0;
        }
        uses = new int[pieces.size()];
        paths.forEach(this::addLoop);

        Envelope box = new Envelope();
        pieces.stream()
                .flatMap(piece -> piece.curve.spans().stream())
                .flatMap(span -> Stream.of(span.start(), span.point(0.5), span.end()))
                .forEach(at -> box.expandToInclude(at.x(), at.y()));
        tolerance = TOLERANCE * box.getDiameter();
        Junctions junctions = new Junctions(loosePieces, ROUND_OFF * box.getDiameter(), tolerance);
        List<Link> links = links(loosePieces, junctions, tolerance);
        List<List<Link>> cycles = Cycles.of(links);
        cycles.forEach(this::addLoop);
        findInnerFace(cycles);

        List<Link> unused =
                links.stream().filter(link -> uses[link.piece()] == 0).toList();
        new OpenLoops(junctions, loops, tolerance).refuse(links, unused);
        unused.forEach(link -> strays.add(link.curve()));
    }

    /** The closed paths in the file's order, and then the chained loops. */
    List<Loop> loops() {
        return DoubledLoops.merged(loops, tolerance);
    }

    int unusedLabels() {
        return unusedLabels;
    }

    List<Curve> strays() {
        return strays;
    }

    /** A point of a chained loop that has other loops along all its sides, and so may be meant as a hole. */
    Optional<Point> innerFace() {
        return innerFace;
    }

    private Optional<Piece> find(Curve curve) {
        double reach = SAME_CURVE * curve.length();
        List<Piece> near = new ArrayList<>();
        piecesByMiddle.query(Junctions.box(curve.point(0.5), reach), item -> near.add((Piece) item));
        return near.stream().filter(other -> other.coincides(curve, reach)).findFirst();
    }

    private Piece piece(Loop.Side side) {
        Piece piece = find(side.curve()).orElseGet(() -> new Piece(side.curve(), pieces.size()));
        if (piece.index == pieces.size()) {
            pieces.add(piece);
            piecesByMiddle.insert(Junctions.box(side.curve().point(0.5), SAME_CURVE * piece.length), piece);
        }
        piece.tags.addAll(side.tags());
        return piece;
    }

    /** A piece so short that its two ends have met is dropped. */
    private static List<Link> links(List<Piece> loose, Junctions junctions, double tolerance) {
        List<Link> links = new ArrayList<>();
        for (Piece piece : loose) {
            int from = junctions.of(2 * piece.index);
            int to = junctions.of(2 * piece.index + 1);
            if (from != to || piece.length > 4 * tolerance) {
                links.add(new Link(
                        from, to, piece.curve.withEnds(junctions.point(from), junctions.point(to)), piece.index));
            }
        }
        return links;
    }

    private void addLoop(List<Link> cycle) {
        Set<Integer> members = cycle.stream().map(Link::piece).collect(Collectors.toSet());
        if (members.size() == 1
                && pieces.get(cycle.get(0).piece()).curve.spans().size() == 1
                && cycle.size() == 2) {
            // A closed path that only runs there and back.
            strays.add(cycle.get(0).curve());
        } else if (piecesOfLoops.add(members)) {
            members.forEach(piece -> uses[piece]++);
            loops.add(Loop.of(cycle.stream()
                    .map(link -> new Loop.Side(link.curve(), List.copyOf(pieces.get(link.piece()).tags)))
                    .toList()));
        }
    }

    private void findInnerFace(List<List<Link>> cycles) {
        innerFace = cycles.stream()
                .filter(cycle -> cycle.stream().allMatch(link -> uses[link.piece()] > 1))
                .map(cycle -> cycle.get(0).curve().start())
                .findFirst();
    }
}
