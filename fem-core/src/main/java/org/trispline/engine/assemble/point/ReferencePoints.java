package org.trispline.engine.assemble.point;

import java.util.stream.IntStream;
import org.trispline.engine.space.GluedSpace;
import org.trispline.engine.space.TriangleMap;

/** A batch of points that are given by reference coordinates, for looking at coefficients without any solution. */
public final class ReferencePoints extends PointBatch {
    private static final int BATCH = 256;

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

    /** By result and triangle, the values at the triangles' centres. */
    public static double[][] atCentres(GluedSpace space, Evaluation evaluation, State state) {
        int triangles = space.mesh().triangleCount();
        double[][] values = new double[evaluation.results()][triangles];
        ReferencePoints centres = new ReferencePoints(space, evaluation, BATCH);
        for (int from = 0; from < triangles; from += BATCH) {
            centres.clear();
            IntStream.range(from, Math.min(triangles, from + BATCH))
                    .forEach(triangle -> centres.add(triangle, 1.0 / 3, 1.0 / 3));
            Evaluation.Worker batch = centres.evaluate(state);
            for (int i = 0; i < values.length; i++) {
                System.arraycopy(batch.result(i), 0, values[i], from, centres.count);
            }
        }
        return values;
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
