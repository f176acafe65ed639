package org.trispline.engine.assemble.point;

import org.trispline.engine.space.GluedSpace;
import org.trispline.engine.space.TriangleMap;

/** A batch of points that are given by reference coordinates, for looking at coefficients without any solution. */
public final class ReferencePoints extends PointBatch {
    private final TriangleMap map;
    private final Evaluation.Worker worker;
    private final boolean needsSize;

    public ReferencePoints(GluedSpace space, Evaluation evaluation, int capacity) {
        map = new TriangleMap(space);
        worker = evaluation.new Worker();
        needsSize = evaluation.needsSize();
        resize(capacity);
        insideX = x;
        insideY = y;
        count = 0;
    }

    public void add(int triangle, double xi, double eta) {
        if (map.triangle() != triangle) {
            map.moveTo(triangle);
        }
        size[count] = needsSize ? sizeOf(map) : 0;
        map.at(xi, eta);
        triangles[count] = triangle;
        x[count] = map.x();
        y[count++] = map.y();
    }

    public void clear() {
        count = 0;
    }

    /** Evaluates at the points so far. The results last until the next time. */
    public Evaluation.Worker evaluate(State state) {
        worker.run(this, state);
        return worker;
    }
}
