package org.trispline.space.internal;

import java.util.Arrays;
import org.trispline.ScalarField;
import org.trispline.engine.space.Finite;
import org.trispline.engine.space.GluedSpace;
import org.trispline.engine.space.Tabulation;
import org.trispline.engine.space.TriangleMap;
import org.trispline.engine.support.Rows;

/** One thread's samples of a field at the tabulated points of a triangle. */
final class FieldSampler {
    final TriangleMap map;

    private final ScalarField field;
    private final double[] x;
    private final double[] y;
    private final double[] weights;
    private final double[] values;

    FieldSampler(GluedSpace space, ScalarField field, int mostPoints) {
        this.field = field;
        map = new TriangleMap(space);
        x = new double[mostPoints];
        y = new double[mostPoints];
        weights = new double[mostPoints];
        values = new double[mostPoints];
    }

    /** The values that the numerator of a rational spline should take, valid until the next call. */
    double[] sample(Tabulation table) {
        int count = table.points();
        if (map.isCurved()) {
            placeCurved(table);
        } else {
            placeStraight(table);
        }
        field.at(x, y, values, count);
        Finite.require("The function", field, x, y, values, count);
        Rows.multiply(weights, values, values, count);
        return values;
    }

    private void placeCurved(Tabulation table) {
        for (int point = 0; point < table.points(); point++) {
            map.at(table, point);
            x[point] = map.x();
            y[point] = map.y();
            weights[point] = map.weight();
        }
    }

    private void placeStraight(Tabulation table) {
        map.straightPoints(table, x, y, 0);
        Arrays.fill(weights, 1);
    }
}
