package org.trispline.engine.assemble.kernel;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.trispline.engine.assemble.global.Unknowns;
import org.trispline.engine.assemble.point.PointBatch;
import org.trispline.engine.assemble.point.State;
import org.trispline.engine.lower.Symbol;
import org.trispline.engine.space.BasisChanges;
import org.trispline.engine.space.Tabulation;
import org.trispline.engine.space.TriangleMap;
import org.trispline.engine.support.Rows;

/** One node of each of many triangles, one triangle in each lane, with the geometry and the solution's reference jets. */
final class Lanes extends PointBatch {
    private final LanePlan plan;
    private final List<TriangleMap> maps;
    private final TriangleMap map;
    private final Tabulation table;
    private final boolean needsSize;

    /** The geometry symbols that are read, ascending; and by that index, then node on curved triangles, their values. */
    private final int[] geometryIndices;

    private final double[][][] geometry = new double[LanePlan.AREA + 1][][];

    /** By node on curved triangles. On straight ones the two edge vectors, then the origin: added last, it leaves nodes on a side exactly there. */
    private final double[][] xs;

    private final double[][] ys;

    /** By space; only those whose functions are used here have one. */
    private final Congruence.@Nullable Change[] changes;

    /** The symbols of whole components that are read, and for each its change, its unknowns' values and its shape coefficients. */
    private final int[] wholes;

    private final BasisChanges[] wholeChanges;
    private final double[][][] unknownValues;
    private final double[][][] shapeCoefficients;
    private final Map<Integer, double[]> jets = new HashMap<>();
    private final double[] jet = new double[6];
    private final double[][] locals;
    private final double[] affine = {0, 0, 1};
    private int node;

    Lanes(LanePlan plan, int lanes) {
        this.plan = plan;
        Unknowns unknowns = plan.pass.unknowns;
        maps = unknowns.spaces().stream().map(TriangleMap::new).toList();
        map = maps.get(unknowns.spaces().indexOf(unknowns.geometry()));
        table = plan.tables.get(unknowns.spaces().indexOf(unknowns.geometry()));
        needsSize = plan.evaluation.needsSize();
        int[] symbols = plan.evaluation.symbols();
        geometryIndices = Arrays.stream(symbols)
                .filter(symbol -> Symbol.kind(symbol) == Symbol.Kind.GEOMETRY)
                .map(Symbol::index)
                .sorted()
                .toArray();
        for (int index : geometryIndices) {
            geometry[index] = new double[plan.curved ? plan.nodes() : 1][lanes];
        }
        xs = new double[plan.curved ? plan.nodes() : 3][lanes];
        ys = new double[xs.length][lanes];
        wholes = Arrays.stream(symbols)
                .filter(Symbol::isState)
                .map(Lanes::whole)
                .distinct()
                .sorted()
                .toArray();
        changes = new Congruence.Change[maps.size()];
        wholeChanges = new BasisChanges[wholes.length];
        unknownValues = new double[wholes.length][][];
        shapeCoefficients = new double[wholes.length][][];
        locals = new double[wholes.length][];
        resize(lanes);
        for (int i = 0; i < wholes.length; i++) {
            wholeChanges[i] = change(Symbol.index(wholes[i])).lanes;
            locals[i] = new double[unknowns.space(Symbol.index(wholes[i])).localSize()];
            unknownValues[i] = new double[locals[i].length][lanes];
            shapeCoefficients[i] = new double[locals[i].length][lanes];
        }
    }

    /** A component's change of basis, which is loaded with the triangles from now on. */
    Congruence.Change change(int component) {
        int space = plan.pass.unknowns.spaceIndex(component);
        Congruence.Change known = changes[space];
        Congruence.Change change =
                known != null ? known : new Congruence.Change(plan.pass.unknowns.space(component), triangles.length);
        changes[space] = change;
        return change;
    }

    private static int whole(int symbol) {
        return Symbol.of(Symbol.kind(symbol), Symbol.index(symbol), 0, 0);
    }

    /** Takes a triangle into a lane. */
    void load(int triangle, int lane, State state) {
        triangles[lane] = triangle;
        for (int space = 0; space < changes.length; space++) {
            maps.get(space).moveTo(triangle);
            Congruence.Change change = changes[space];
            if (change != null) {
                change.lanes.load(maps.get(space), lane);
            }
        }
        if (plan.curved) {
            loadCurved(lane);
        } else {
            loadStraight(lane);
        }
        if (needsSize) {
            size[lane] = sizeOf(map);
        }
        for (int i = 0; i < wholes.length; i++) {
            loadCoefficients(i, lane, state);
        }
    }

    private void loadCurved(int lane) {
        for (int point = 0; point < xs.length; point++) {
            map.at(table, point);
            xs[point][lane] = map.x();
            ys[point][lane] = map.y();
            loadGeometry(point, lane);
        }
    }

    private void loadStraight(int lane) {
        for (int corner = 0; corner < 3; corner++) {
            xs[corner][lane] = map.frameX((corner + 1) % 3);
            ys[corner][lane] = map.frameY((corner + 1) % 3);
        }
        loadGeometry(0, lane);
    }

    private void loadGeometry(int point, int lane) {
        int known = -1;
        for (int index : geometryIndices) {
            if (index / 6 != known && index != LanePlan.AREA) {
                known = index / 6;
                map.imageOf(known, plan.pass.order, jet);
            }
            geometry[index][point][lane] = index == LanePlan.AREA ? Math.abs(map.determinant()) : jet[index % 6];
        }
    }

    private void loadCoefficients(int i, int lane, State state) {
        int[] numbers =
                maps.get(plan.pass.unknowns.spaceIndex(Symbol.index(wholes[i]))).unknowns();
        double[] coefficients = state.coefficients(wholes[i]);
        for (int local = 0; local < numbers.length; local++) {
            unknownValues[i][local][lane] = coefficients[numbers[local]];
        }
    }

    /** Finds the changes of basis and the shape coefficients, once the first {@code lanes} lanes are loaded. */
    void complete(int lanes) {
        for (Congruence.Change change : changes) {
            if (change != null) {
                change.lanes.fill(lanes);
            }
        }
        for (int i = 0; i < wholes.length; i++) {
            wholeChanges[i].apply(unknownValues[i], shapeCoefficients[i], lanes);
        }
    }

    /** Moves the first {@code lanes} lanes to one of the rule's nodes. */
    void moveTo(int point, int lanes) {
        node = point;
        count = lanes;
        if (plan.curved) {
            x = xs[point];
            y = ys[point];
        } else {
            affine[0] = table.xi(point);
            affine[1] = table.eta(point);
            Rows.combine(affine, xs, 3, x, count);
            Rows.combine(affine, ys, 3, y, count);
        }
        insideX = x;
        insideY = y;
    }

    @Override
    public double[] row(int symbol, State state) {
        if (Symbol.kind(symbol) == Symbol.Kind.GEOMETRY) {
            return geometry[Symbol.index(symbol)][plan.curved ? node : 0];
        }
        int i = Arrays.binarySearch(wholes, whole(symbol));
        Tabulation shapes = plan.table(Symbol.index(symbol));
        for (int shape = 0; shape < locals[i].length; shape++) {
            locals[i][shape] = shapes.jet(shape, Symbol.jet(symbol), node);
        }
        double[] values = jets.computeIfAbsent(symbol, unused -> new double[triangles.length]);
        Rows.combine(locals[i], shapeCoefficients[i], locals[i].length, values, count);
        return values;
    }
}
