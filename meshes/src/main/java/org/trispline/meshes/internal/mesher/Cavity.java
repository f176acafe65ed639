package org.trispline.meshes.internal.mesher;

import static org.trispline.meshes.internal.mesher.Triangulation.NONE;

import org.trispline.engine.support.IntList;

/** Looks at the triangles that a new point would replace, without changing them. */
final class Cavity {
    private final Triangulation mesh;
    private final IntList triangles = new IntList();
    private final IntList walls = new IntList();
    private boolean[] seen = {};

    /** The triangle that holds the point, or {@code NONE} if a segment hides it. */
    int holder;

    /** A half-edge on a segment that hides the point or has it in its diametral circle, or {@code NONE}. */
    int encroached;

    /** The squared distance from the point to the nearest vertex. */
    double clearanceSquared;

    Cavity(Triangulation mesh) {
        this.mesh = mesh;
    }

    /** Starts from a triangle whose circumcircle holds the point. */
    void explore(int start, double x, double y) {
        holder = NONE;
        clearanceSquared = Double.POSITIVE_INFINITY;
        walls.clear();
        triangles.clear();
        triangles.add(start);
        if (seen.length < mesh.triangleCount()) {
            seen = new boolean[2 * mesh.triangleCount()];
        }
        seen[start] = true;
        for (int i = 0; i < triangles.size(); i++) {
            visit(triangles.get(i), x, y);
        }
        for (int i = 0; i < triangles.size(); i++) {
            seen[triangles.get(i)] = false;
        }
        encroached = holder == NONE ? hidingWall(start, x, y) : longestEncroachedWall(x, y);
    }

    private void visit(int t, double x, double y) {
        if (holder == NONE && mesh.contains(t, x, y)) {
            holder = t;
        }
        for (int half = 3 * t; half < 3 * t + 3; half++) {
            clearanceSquared = Math.min(clearanceSquared, mesh.distanceSquared(mesh.from(half), x, y));
            int beyond = mesh.twin(half) / 3;
            if (mesh.segment(half) != NONE) {
                walls.add(half);
            } else if (!seen[beyond] && mesh.inCircle(beyond, x, y)) {
                seen[beyond] = true;
                triangles.add(beyond);
            }
        }
    }

    private int longestEncroachedWall(double x, double y) {
        int longest = NONE;
        for (int i = 0; i < walls.size(); i++) {
            int wall = walls.get(i);
            if (mesh.dot(wall, x, y) < 0
                    && (longest == NONE || mesh.lengthSquared(wall) > mesh.lengthSquared(longest))) {
                longest = wall;
            }
        }
        return longest;
    }

    /** The wall that the line from the first triangle's barycentre to the point passes through. */
    private int hidingWall(int start, double x, double y) {
        int half = 3 * start;
        double dx = (mesh.x(mesh.from(half)) + mesh.x(mesh.to(half)) + mesh.x(mesh.apex(half))) / 3 - x;
        double dy = (mesh.y(mesh.from(half)) + mesh.y(mesh.to(half)) + mesh.y(mesh.apex(half))) / 3 - y;
        for (int i = 0; i < walls.size(); i++) {
            int a = mesh.from(walls.get(i));
            int b = mesh.to(walls.get(i));
            double sideOfA = dx * (mesh.y(a) - y) - dy * (mesh.x(a) - x);
            double sideOfB = dx * (mesh.y(b) - y) - dy * (mesh.x(b) - x);
            if (mesh.turn(a, b, x, y) < 0 && sideOfA >= 0 && sideOfB <= 0) {
                return walls.get(i);
            }
        }
        return NONE;
    }
}
