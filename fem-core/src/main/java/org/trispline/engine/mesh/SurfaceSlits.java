package org.trispline.engine.mesh;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.strtree.STRtree;
import org.trispline.Point;
import org.trispline.Point3;
import org.trispline.mesh.Mesh;
import org.trispline.mesh.surface.Surface;

/** Finds where a surface lays one part of a mesh's boundary on another, as a cylinder's full turn does. */
public final class SurfaceSlits {
    /** The widest gap that counts as a slit, in lengths of an edge. It allows for a rounded angle such as 6.283. */
    private static final double NARROW = 1e-2;

    private static final int CHORDS = 8;

    /** Two edges, and a point that they share in space. */
    public record Contact(int edge, int otherEdge, Point3 place) {}

    private record Chord(int edge, Point middle, Point3 from, Point3 to) {
        Point3 centre() {
            return from.plus(to).times(0.5);
        }

        double distance(Point3 point) {
            Point3 along = to.minus(from);
            double share = Math.max(0, Math.min(1, point.minus(from).dot(along) / along.dot(along)));
            return from.plus(along.times(share)).distance(point);
        }
    }

    private SurfaceSlits() {}

    /** Among some boundary edges. The two sides of a slit that the mesh has itself are meant to be apart. */
    public static List<Contact> among(Mesh mesh, int[] edges) {
        Surface surface = mesh.surface().orElseThrow();
        List<Chord> chords = new ArrayList<>();
        STRtree tree = new STRtree();
        for (int edge : edges) {
            for (int i = 0; i < CHORDS && !Poles.isPole(mesh, edge); i++) {
                Chord chord = new Chord(
                        edge,
                        mesh.edgePoint(edge, (i + 0.5) / CHORDS),
                        surface.point(mesh.edgePoint(edge, (double) i / CHORDS)),
                        surface.point(mesh.edgePoint(edge, (i + 1.0) / CHORDS)));
                chords.add(chord);
                tree.insert(shadow(chord), chord);
            }
        }
        List<Contact> contacts = new ArrayList<>();
        for (int i = CHORDS / 2; i < chords.size(); i += CHORDS) {
            Chord own = chords.get(i);
            double reach = NARROW * CHORDS * own.from.distance(own.to);
            for (Object item : tree.query(shadow(own))) {
                Chord other = (Chord) item;
                // Points that are near in the parameters too belong to a thin part.
                Point step = new Point(other.middle.x() - own.middle.x(), other.middle.y() - own.middle.y());
                if (other.distance(own.centre()) <= reach
                        && surface.tangent(own.middle, step).length() > 2 * (reach + other.from.distance(other.to))) {
                    contacts.add(new Contact(own.edge, other.edge, own.centre()));
                }
            }
        }
        return contacts;
    }

    /** Its box, seen from a direction along which no side is likely to run. */
    private static Envelope shadow(Chord chord) {
        Point3 centre = chord.centre();
        double x = 0.8 * centre.x() + 0.6 * centre.z();
        double y = 0.6 * centre.y() + 0.64 * centre.z() - 0.48 * centre.x();
        Envelope box = new Envelope(x, x, y, y);
        box.expandBy(0.6 * chord.from.distance(chord.to));
        return box;
    }
}
