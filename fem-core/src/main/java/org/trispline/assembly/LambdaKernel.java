package org.trispline.assembly;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.trispline.InputException;
import org.trispline.engine.assemble.global.ElementSink;
import org.trispline.engine.space.GluedSpace;
import org.trispline.engine.space.Tables;
import org.trispline.engine.space.Tabulation;
import org.trispline.engine.space.TriangleMap;
import org.trispline.quadrature.RulePlan;

/** One thread's element kernel for a form that a caller wrote. */
final class LambdaKernel {
    private final RulePlan plan;
    private final List<Tables> tables;
    private final BilinearForm form;
    private final TriangleMap map;
    private final Node node;
    private final double[][] jets;
    private final Jet[] functions;
    private final int columns;
    private final double[] sums;
    private final double[][] result;
    private final int[] lane = new int[1];

    /** For a vector, the form is called with one trial function, which it ignores. */
    LambdaKernel(GluedSpace space, RulePlan plan, List<Tables> tables, BilinearForm form, boolean matrix) {
        this.plan = plan;
        this.tables = tables;
        this.form = form;
        map = new TriangleMap(space);
        node = new Node(map);
        jets = new double[6][space.localSize()];
        functions = new Jet[space.localSize()];
        Arrays.setAll(functions, i -> new Jet(jets, i));
        columns = matrix ? functions.length : 1;
        sums = new double[functions.length * columns];
        result = new double[sums.length][1];
    }

    static List<Tables> tables(GluedSpace space, RulePlan plan) {
        return IntStream.range(0, plan.names().size())
                .mapToObj(index -> Tables.of(space, 2, split -> plan.plainRule(index, split)))
                .toList();
    }

    void run(int[] triangles, ElementSink sink) {
        for (int triangle : triangles) {
            integrate(triangle);
            for (int entry = 0; entry < sums.length; entry++) {
                if (!Double.isFinite(sums[entry])) {
                    throw new InputException("The form gives " + sums[entry] + " on triangle " + triangle + ", near "
                            + map.point() + ". It must be finite on the whole domain.");
                }
                result[entry][0] = sums[entry];
            }
            lane[0] = triangle;
            sink.accept(0, 0, lane, 1, result);
        }
    }

    private void integrate(int triangle) {
        map.moveTo(triangle);
        Tabulation table = tables.get(plan.indexOf(triangle)).of(map);
        Arrays.fill(sums, 0);
        for (int point = 0; point < table.points(); point++) {
            map.basisJets(table, point, jets);
            double weight = table.weight(point) * Math.abs(map.determinant());
            for (int i = 0; i < functions.length; i++) {
                for (int j = 0; j < columns; j++) {
                    sums[i * columns + j] += weight * form.at(functions[j], functions[i], node);
                }
            }
        }
    }
}
