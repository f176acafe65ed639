package org.trispline.engine.space;

import java.util.Arrays;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;
import org.trispline.Point;
import org.trispline.mesh.CurvedPatch;
import org.trispline.mesh.Mesh;
import org.trispline.rule.Rule;
import org.trispline.space.internal.Corners;
import org.trispline.space.internal.Jacobian;
import org.trispline.space.internal.LocalSpline;
import org.trispline.spline.Bernstein;
import org.trispline.spline.LocalBasis;
import org.trispline.spline.PieceJets;

/**
 * One thread's cursor over a space: {@link #moveTo} a triangle, then to a point in it. It knows the geometry there and
 * how the triangle's unknowns become shape coefficients.
 */
public final class TriangleMap {
    private final GluedSpace space;
    private final Corners corners = new Corners();
    private final BasisChange change;
    private final double[] initialEntries;
    private final double[] entries;
    private final double[] factors;
    private final int[] unknowns;
    /** The map's homogeneous coordinates in the shape functions, if it is a spline. */
    private final LocalSpline[] controls;

    private final double[][] controlJets;
    private final Jacobian jacobian = new Jacobian();
    private final PieceJets place;
    private final double[] scratch = new double[6];

    /** For triangles with their own splits: the table that each {@link Tables} last filled. */
    private @Nullable IdentityHashMap<Tables, Tabulation> ownTables;

    private double[] inverseEntries = {};
    private int triangle = -1;
    private boolean entriesKnown;
    private boolean unknownsKnown;
    private boolean curved;
    private boolean weighted;
    private @Nullable CurvedPatch patch;
    private @Nullable LocalBasis shapes;
    private @Nullable Tabulation evaluated;
    private double x;
    private double y;

    public TriangleMap(GluedSpace space) {
        this.space = space;
        change = space.basisChange();
        initialEntries = change.initialEntries();
        entries = initialEntries.clone();
        factors = new double[change.factorCount()];
        unknowns = new int[space.localSize()];
        controls = new LocalSpline[space.controls().size()];
        Arrays.setAll(controls, i -> new LocalSpline(unknowns.length));
        place = new PieceJets(space.element().degree());
        controlJets = new double[controls.length][0];
    }

    /** On a straight triangle the Jacobian is ready at once. */
    public void moveTo(int triangle) {
        this.triangle = triangle;
        corners.load(space.vertices(), space.numbering().slot(triangle));
        entriesKnown = false;
        unknownsKnown = false;
        shapes = null;
        evaluated = null;
        patch = space.hasPatch(triangle) ? space.mesh().patch(triangle) : null;
        curved = patch != null || controls.length > 0;
        weighted = curved && space.isWeighted(triangle);
        jacobian.describe(curved, curved && space.isRational(triangle));
        for (int i = 0; i < controls.length; i++) {
            controls[i].load(this, space.controls().get(i));
        }
        if (!curved) {
            jacobian.jets[Jacobian.X + 1] = corners.dx[1];
            jacobian.jets[Jacobian.X + 2] = corners.dx[2];
            jacobian.jets[Jacobian.Y + 1] = corners.dy[1];
            jacobian.jets[Jacobian.Y + 2] = corners.dy[2];
            jacobian.update(1);
        }
    }

    public Mesh mesh() {
        return space.mesh();
    }

    public int triangle() {
        return triangle;
    }

    /** Whether the map is other than affine. That of a triangle whose pieces reach to a curve is not. */
    public boolean isCurved() {
        return curved;
    }

    /** Whether the basis functions have a denominator. */
    public boolean isRational() {
        return weighted;
    }

    /** The length whose powers scale the derivative unknowns of a corner. */
    public double vertexSize(int corner) {
        return 1 / corners.inverseSize[corner];
    }

    public LocalBasis shapes() {
        if (shapes == null) {
            shapes = space.shapes(triangle);
        }
        return shapes;
    }

    /** The triangle's shapes at the nodes of a rule, in the table that these tables had from this map before. */
    Tabulation tabulate(Tables owner, int order, Rule rule) {
        if (ownTables == null) {
            ownTables = new IdentityHashMap<>();
        }
        Tabulation table = ownTables.get(owner);
        if (table == null || table.points() != rule.size()) {
            table = Tabulation.of(shapes(), order, rule);
            ownTables.put(owner, table);
        } else {
            table.refill(shapes(), rule, place);
        }
        return table;
    }

    /** The triangle's unknown numbers, valid until the next move. */
    public int[] unknowns() {
        if (!unknownsKnown) {
            space.unknowns(triangle, unknowns);
            unknownsKnown = true;
        }
        return unknowns;
    }

    /** The factors of the triangle's {@link BasisChange}, valid until the next move. */
    public double[] changeFactors() {
        change.factors(corners, factors);
        return factors;
    }

    /** The entries of the triangle's {@link BasisChange}, valid until the next move. */
    private double[] changeEntries() {
        if (!entriesKnown && !change.isIdentity()) {
            System.arraycopy(initialEntries, 0, entries, 0, entries.length);
            change.fill(changeFactors(), entries);
            entriesKnown = true;
        }
        return entries;
    }

    /** Writes the shape coefficients of the spline with these global coefficients. */
    public void gather(double[] global, double[] local) {
        int[] numbers = unknowns();
        double[] values = changeEntries();
        Arrays.fill(local, 0);
        for (int entry = 0; entry < values.length; entry++) {
            local[change.row(entry)] += values[entry] * global[numbers[change.column(entry)]];
        }
    }

    /** The reverse: writes the values of the triangle's unknowns that give these shape coefficients. */
    public void unknownValues(double[] local, double[] out) {
        if (inverseEntries.length == 0) {
            inverseEntries = new double[entries.length];
        }
        System.arraycopy(initialEntries, 0, inverseEntries, 0, entries.length);
        double[] forward = changeEntries();
        change.solve(changeFactors(), forward, inverseEntries, local, out);
    }

    /** Moves to any point of the triangle. */
    public void at(double xi, double eta) {
        if (controls.length == 0) {
            onMesh(xi, eta);
            return;
        }
        if (patch != null) {
            patch.homogeneousJets(xi, eta, jacobian.jets);
        }
        place.moveTo(shapes().split(), xi, eta);
        for (int i = 0; i < controls.length; i++) {
            controls[i].jet(shapes(), place, 2, jacobian.jets, 6 * i);
        }
        project(0, 0, 2);
    }

    /** Moves to a tabulated point. Under a map, the table needs order 1 at least. */
    public void at(Tabulation table, int point) {
        if (controls.length == 0) {
            onMesh(table.xi(point), table.eta(point));
            return;
        }
        if (evaluated != table) {
            evaluateControls(table);
        }
        if (patch != null) {
            patch.homogeneousJets(table.xi(point), table.eta(point), jacobian.jets);
        }
        int points = table.points();
        for (int i = 0; i < controls.length; i++) {
            double[] from = controlJets[i];
            jacobian.jets[6 * i] = from[point];
            jacobian.jets[6 * i + 1] = from[points + point];
            jacobian.jets[6 * i + 2] = from[2 * points + point];
            if (table.order() > 1) {
                jacobian.jets[6 * i + 3] = from[3 * points + point];
                jacobian.jets[6 * i + 4] = from[4 * points + point];
                jacobian.jets[6 * i + 5] = from[5 * points + point];
            }
        }
        project(0, 0, table.order());
    }

    private void evaluateControls(Tabulation table) {
        for (int i = 0; i < controls.length; i++) {
            if (controlJets[i].length < table.length()) {
                controlJets[i] = new double[table.length()];
            }
            table.evaluate(controls[i].coefficients, controlJets[i]);
        }
        evaluated = table;
    }

    private void onMesh(double xi, double eta) {
        if (patch == null) {
            x = corners.x + (xi * corners.dx[1] + eta * corners.dx[2]);
            y = corners.y + (xi * corners.dy[1] + eta * corners.dy[2]);
        } else {
            patch.homogeneousJets(xi, eta, jacobian.jets);
            project(corners.x, corners.y, 2);
        }
    }

    /** A straight triangle's corner 0, or the step from there to corner 1 or 2. */
    public double frameX(int corner) {
        return corner == 0 ? corners.x : corners.dx[corner];
    }

    public double frameY(int corner) {
        return corner == 0 ? corners.y : corners.dy[corner];
    }

    /** Writes a straight triangle's points of a table, from an index on. */
    public void straightPoints(Tabulation table, double[] xs, double[] ys, int from) {
        for (int point = 0; point < table.points(); point++) {
            xs[from + point] = corners.x + (table.xi(point) * corners.dx[1] + table.eta(point) * corners.dx[2]);
            ys[from + point] = corners.y + (table.xi(point) * corners.dy[1] + table.eta(point) * corners.dy[2]);
        }
    }

    private void project(double originX, double originY, int order) {
        jacobian.update(order);
        x = originX + jacobian.jets[Jacobian.X];
        y = originY + jacobian.jets[Jacobian.Y];
    }

    public double x() {
        return x;
    }

    public double y() {
        return y;
    }

    public Point point() {
        return new Point(x, y);
    }

    /** The Jacobian's determinant: negative under a map that mirrors. */
    public double determinant() {
        return jacobian.determinant();
    }

    /** The sum of the squares of the Jacobian's entries. */
    public double stretch() {
        return jacobian.stretch();
    }

    /** The denominator of the basis functions, which is that of the geometry if they have one. */
    public double weight() {
        return weighted ? jacobian.weight() : 1;
    }

    /** The physical vector that a step in reference coordinates becomes. */
    public Point pushForward(double dxi, double deta) {
        return jacobian.pushForward(dxi, deta);
    }

    /** The step in ξ that a physical vector comes from. */
    public double pullBackXi(double dx, double dy) {
        return jacobian.pullBackXi(dx, dy);
    }

    public double pullBackEta(double dx, double dy) {
        return jacobian.pullBackEta(dx, dy);
    }

    /** Turns the reference jet of a combination of shape functions into the physical jet, in place. */
    public void toPhysical(double[] jet, int order) {
        jacobian.toPhysical(jet, order, weighted);
    }

    /** Writes the physical jet of the reference jet that is one in this component and zero in the others. */
    public void imageOf(int component, int order, double[] jet) {
        imageOf(component, order, jet, weighted);
    }

    /** The same for the functions of another space on this geometry, which may differ in having its denominator. */
    public void imageOf(int component, int order, double[] jet, boolean withWeight) {
        Arrays.fill(jet, 0);
        jet[component] = 1;
        jacobian.toPhysical(jet, order, withWeight);
    }

    /** The physical jets of the triangle's basis functions at a tabulated point, by component; it moves there. */
    public void basisJets(Tabulation table, int point, double[][] out) {
        at(table, point);
        double[] values = changeEntries();
        int order = table.order();
        for (int component = 0; component < Bernstein.count(order); component++) {
            Arrays.fill(out[component], 0);
        }
        for (int row = 0; row < unknowns.length; row++) {
            table.jet(row, point, scratch);
            jacobian.toPhysical(scratch, order, weighted);
            for (int entry = change.rowStart(row); entry < change.rowStart(row + 1); entry++) {
                addScratch(values[entry], order, out, change.column(entry));
            }
        }
    }

    /** Written out, since a loop over so few components costs more than its body. */
    private void addScratch(double factor, int order, double[][] out, int function) {
        out[0][function] += factor * scratch[0];
        if (order > 0) {
            out[1][function] += factor * scratch[1];
            out[2][function] += factor * scratch[2];
        }
        if (order > 1) {
            out[3][function] += factor * scratch[3];
            out[4][function] += factor * scratch[4];
            out[5][function] += factor * scratch[5];
        }
    }
}
