package org.trispline.engine.space;

import java.util.Arrays;
import org.trispline.InputException;
import org.trispline.Point;
import org.trispline.mesh.Mesh;
import org.trispline.space.Element;
import org.trispline.space.Elements;
import org.trispline.space.internal.control.ControlSearch;

/**
 * A space's control triangles, and the change between its unknowns and the coefficients of its B-splines. A vertex has
 * three of each, under the same numbers.
 */
public final class ControlTriangles {
    private final Mesh mesh;
    private final int[] ownerOfVertex;
    private final int[] vertexOfOwner;

    /** By owner, the length by which its derivatives are multiplied. */
    private final double[] sizes;

    /** By unknown, from its vertex to its corner. */
    private final Point[] offsets;

    /** By unknown. Under a rational map they are the weight's coefficients, which make the B-splines sum to one. */
    private final double[] weights;

    ControlTriangles(GluedSpace space) {
        require(space);
        mesh = space.mesh();
        ownerOfVertex = new int[mesh.vertexCount()];
        vertexOfOwner = new int[ownerOfVertex.length];
        sizes = new double[ownerOfVertex.length];
        for (int slot = 0; slot < mesh.triangleCount(); slot++) {
            for (int corner = 0; corner < 3; corner++) {
                int at = space.vertices().at(slot, corner);
                int owner = space.numbering().owner(slot, corner);
                vertexOfOwner[owner] = space.vertices().number(at);
                ownerOfVertex[vertexOfOwner[owner]] = owner;
                sizes[owner] = 1 / space.vertices().inverseSize(at);
            }
        }
        offsets = space.isMapped()
                ? space.unmapped().controlTriangles().offsets
                : ControlSearch.offsets(space, ownerOfVertex);
        weights = new double[space.size()];
        Arrays.fill(weights, 1);
        if (space.controls().size() == 3) {
            weigh(space.controls().get(2));
        }
    }

    private void weigh(double[] weight) {
        System.arraycopy(coefficients(weight), 0, weights, 0, weights.length);
        for (int unknown = 0; unknown < weights.length; unknown++) {
            if (!(weights[unknown] / weight[unknown - unknown % 3] > 0)) {
                throw new InputException("The map's weight changes too fast near the mesh's point "
                        + mesh.point(vertexOfOwner[unknown / 3])
                        + " for the B-splines to be non-negative. Refine the mesh there.");
            }
        }
    }

    /** Refuses a space whose gluing has no B-splines. It does not look at the mesh. */
    public static void require(GluedSpace space) {
        Element element = space.element();
        String gluing = space.gluing();
        if (element.bSplineGluings().isEmpty()) {
            throw new InputException("Element " + element.name() + " has no B-splines: use "
                    + Elements.withBSplines().map(Element::name).orElse("an element that has") + ".");
        }
        if (!element.bSplineGluings().contains(gluing)) {
            throw new InputException("Element " + element.name() + " has no B-splines with continuity " + gluing
                    + ": use continuity " + String.join(" or ", element.bSplineGluings()) + ".");
        }
        if (space.layout().vertexOrder() != 1 || space.localSize() != 9) {
            throw new InputException("Element " + element.name() + " offers B-splines, but they need a value and"
                    + " a gradient at each vertex and no other unknowns. Take continuity " + gluing
                    + " out of its bSplineGluings.");
        }
    }

    public int firstUnknown(int vertex) {
        return 3 * ownerOfVertex[vertex];
    }

    /** An unknown's corner of its control triangle, in the mesh's plane. */
    public Point corner(int unknown) {
        Point vertex = mesh.point(vertexOfOwner[unknown / 3]);
        return new Point(vertex.x() + offsets[unknown].x(), vertex.y() + offsets[unknown].y());
    }

    /** From unknowns to coefficients: each is the value of the vertex's tangent plane at a corner. */
    public double[] coefficients(double[] unknowns) {
        double[] coefficients = new double[unknowns.length];
        for (int i = 0; i < coefficients.length; i++) {
            int first = i - i % 3;
            double rise = offsets[i].x() * unknowns[first + 1] + offsets[i].y() * unknowns[first + 2];
            coefficients[i] = (unknowns[first] + rise / sizes[i / 3]) / weights[i];
        }
        return coefficients;
    }

    /** The other way. */
    public double[] unknowns(double[] coefficients) {
        double[] unknowns = new double[coefficients.length];
        for (int first = 0; first < unknowns.length; first += 3) {
            double[] block = block(first);
            for (int entry = 0; entry < 9; entry++) {
                unknowns[first + entry / 3] += block[entry] * coefficients[first + entry % 3];
            }
        }
        return unknowns;
    }

    /** The 3 by 3 matrix, row after row, whose columns are the unknowns of the B-splines from this one on. */
    public double[] block(int first) {
        Point a = offsets[first];
        Point b = offsets[first + 1];
        Point c = offsets[first + 2];
        double twiceArea = (b.x() - a.x()) * (c.y() - a.y()) - (b.y() - a.y()) * (c.x() - a.x());
        double[] block = new double[9];
        for (int corner = 0; corner < 3; corner++) {
            Point next = offsets[first + (corner + 1) % 3];
            Point last = offsets[first + (corner + 2) % 3];
            double scale = weights[first + corner] / twiceArea;
            block[corner] = scale * (next.x() * last.y() - next.y() * last.x());
            block[3 + corner] = scale * sizes[first / 3] * (next.y() - last.y());
            block[6 + corner] = scale * sizes[first / 3] * (last.x() - next.x());
        }
        return block;
    }
}
