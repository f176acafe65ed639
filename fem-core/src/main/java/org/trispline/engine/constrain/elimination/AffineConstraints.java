package org.trispline.engine.constrain.elimination;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trispline.InputException;
import org.trispline.engine.space.Numbering;
import org.trispline.engine.support.Rows;
import org.trispline.linear.SparseMatrix;

/**
 * Strong conditions. The unknowns that constraints connect form a <em>cluster</em>, such as the derivatives of one order at a
 * vertex. Each cluster is <em>rotated</em> so that the fixed combinations become single unknowns, and so the matrix keeps
 * its size, and its symmetry if it has any.
 */
public final class AffineConstraints {
    /** What is left of a constraint, as a share of it, if it only repeats the earlier ones. */
    private static final double DEPENDENT = 1e-7;

    private final BitSet fixed = new BitSet();

    /** The fixed unknowns that are the misfits of seams, and so are always zero. */
    private final BitSet joined = new BitSet();

    private final List<Cluster> clusters = new ArrayList<>();
    private final Map<Integer, Cluster> clusterOf = new HashMap<>();
    private final ConstrainedSparsity sparsity;

    /** Row i of the orthogonal matrix is the combination that takes the place of member i. */
    static final class Cluster {
        final int[] members;
        final double[][] rotation;

        Cluster(int[] members, double[][] rotation) {
            this.members = members;
            this.rotation = rotation;
        }

        /** Turns the values at these positions. */
        void turn(double[] values, int[] positions, boolean back) {
            double[] turned = new double[members.length];
            for (int i = 0; i < turned.length; i++) {
                for (int j = 0; j < turned.length; j++) {
                    turned[i] += (back ? rotation[j][i] : rotation[i][j]) * values[positions[j]];
                }
            }
            for (int i = 0; i < turned.length; i++) {
                values[positions[i]] = turned[i];
            }
        }
    }

    public AffineConstraints(Numbering numbering, List<ConstraintRow> seams, List<ConstraintRow> conditions) {
        List<ConstraintRow> constraintRows =
                Stream.concat(seams.stream(), conditions.stream()).toList();
        List<int[]> supports =
                constraintRows.stream().map(ConstraintRow::unknowns).toList();
        DisjointSets groups = new DisjointSets(supports);
        Map<Integer, List<Integer>> rowsByGroup = new LinkedHashMap<>();
        for (int i = 0; i < constraintRows.size(); i++) {
            if (supports.get(i).length > 0) {
                rowsByGroup
                        .computeIfAbsent(groups.leader(supports.get(i)[0]), unused -> new ArrayList<>())
                        .add(i);
            }
        }
        Map<Integer, int[]> members = groups.members();
        rowsByGroup.forEach(
                (leader, own) -> add(Objects.requireNonNull(members.get(leader)), own, constraintRows, seams.size()));
        sparsity = new ConstrainedSparsity(
                numbering, clusters.stream().map(cluster -> cluster.members).toList());
    }

    /** Gram–Schmidt in the order of the constraints, completed by unit vectors. */
    private void add(int[] members, List<Integer> own, List<ConstraintRow> constraintRows, int seamCount) {
        List<double[]> rows = new ArrayList<>();
        for (int index : own) {
            double[] row = Arrays.stream(members)
                    .mapToDouble(constraintRows.get(index)::weight)
                    .toArray();
            if (extend(rows, row, DEPENDENT)) {
                fixed.set(members[rows.size() - 1]);
                joined.set(members[rows.size() - 1], index < seamCount);
            }
        }
        if (members.length == 1) {
            return;
        }
        for (int i = 0; rows.size() < members.length; i++) {
            double[] unit = new double[members.length];
            unit[i] = 1;
            extend(rows, unit, 0.5 / Math.sqrt(members.length));
        }
        Cluster cluster = new Cluster(members, rows.toArray(double[][]::new));
        clusters.add(cluster);
        Arrays.stream(members).forEach(member -> clusterOf.put(member, cluster));
    }

    private static boolean extend(List<double[]> rows, double[] row, double least) {
        double whole = Math.max(Math.sqrt(Rows.dot(row, row)), DEPENDENT);
        for (int pass = 0; pass < 2; pass++) {
            rows.forEach(known -> Rows.addScaled(-Rows.dot(known, row), known, row));
        }
        double left = Math.sqrt(Rows.dot(row, row));
        if (!(left > least * whole)) {
            return false;
        }
        Rows.scale(1 / left, row, row, row.length);
        return rows.add(row);
    }

    /** Fixes one more of the rotated unknowns. */
    public void pin(int unknown) {
        fixed.set(unknown);
    }

    public boolean isFixed(int unknown) {
        return fixed.get(unknown);
    }

    /** Whether a rotated unknown is fixed to a value that data decide. */
    public boolean takesData(int unknown) {
        return fixed.get(unknown) && !joined.get(unknown);
    }

    /** Clears the entries of a rotated vector that take no data. */
    public void keepData(double[] vector) {
        Arrays.setAll(vector, unknown -> takesData(unknown) ? vector[unknown] : 0);
    }

    public int[] fixedUnknowns() {
        return fixed.stream().toArray();
    }

    /** Turns a vector to the rotated unknowns, or back. */
    public void rotate(double[] vector, boolean back) {
        clusters.forEach(cluster -> cluster.turn(vector, cluster.members, back));
    }

    /** The same combination in the rotated unknowns, as far as they take data. */
    public ConstraintRow onData(ConstraintRow constraintRow) {
        ConstraintRow turned = new ConstraintRow();
        for (int unknown : constraintRow.unknowns()) {
            Cluster cluster = clusterOf.get(unknown);
            int[] members = cluster == null ? new int[] {unknown} : cluster.members;
            int column = Arrays.binarySearch(members, unknown);
            for (int i = 0; i < members.length; i++) {
                if (takesData(members[i])) {
                    turned.plus(
                            members[i],
                            constraintRow.weight(unknown) * (cluster == null ? 1 : cluster.rotation[i][column]));
                }
            }
        }
        return turned;
    }

    public boolean rotatesAny() {
        return !clusters.isEmpty();
    }

    /** The rotation as a matrix, without the rows of the fixed unknowns. */
    public SparseMatrix toFreeUnknowns(int size) {
        int[] starts = new int[size + 1];
        for (int row = 0; row < size; row++) {
            Cluster cluster = clusterOf.get(row);
            starts[row + 1] = starts[row] + (fixed.get(row) ? 0 : cluster == null ? 1 : cluster.members.length);
        }
        int[] columns = new int[starts[size]];
        double[] values = new double[columns.length];
        for (int row = fixed.nextClearBit(0); row < size; row = fixed.nextClearBit(row + 1)) {
            Cluster cluster = clusterOf.getOrDefault(row, new Cluster(new int[] {row}, new double[][] {{1}}));
            System.arraycopy(cluster.members, 0, columns, starts[row], cluster.members.length);
            System.arraycopy(
                    cluster.rotation[Arrays.binarySearch(cluster.members, row)],
                    0,
                    values,
                    starts[row],
                    cluster.members.length);
        }
        return SparseMatrix.wrap(starts, columns, values);
    }

    /** A rotated matrix without the rows and columns of the fixed unknowns. */
    public SparseMatrix onFreeUnknowns(SparseMatrix rotated) {
        int[] free = IntStream.range(0, rotated.size())
                .filter(row -> !fixed.get(row))
                .toArray();
        if (free.length == 0) {
            throw new InputException("The conditions fix every unknown, so no matrix is left. Refine the mesh.");
        }
        int[] starts = new int[free.length + 1];
        int[] columns = new int[rotated.entryCount()];
        double[] values = new double[columns.length];
        int next = 0;
        for (int row = 0; row < free.length; row++) {
            for (int at = rotated.rowStarts()[free[row]]; at < rotated.rowStarts()[free[row] + 1]; at++) {
                if (!fixed.get(rotated.columnIndices()[at])) {
                    columns[next] = Arrays.binarySearch(free, rotated.columnIndices()[at]);
                    values[next++] = rotated.values()[at];
                }
            }
            starts[row + 1] = next;
        }
        return SparseMatrix.wrap(starts, Arrays.copyOf(columns, next), Arrays.copyOf(values, next));
    }

    /** Turns a matrix to the rotated unknowns, or back. The rows of a cluster must have one pattern. */
    public void rotate(SparseMatrix matrix, boolean back) {
        int[] starts = matrix.rowStarts();
        for (Cluster cluster : clusters) {
            int[] members = cluster.members;
            int[] positions = new int[members.length];
            int length = starts[members[0] + 1] - starts[members[0]];
            for (int k = 0; k < length; k++) {
                for (int i = 0; i < members.length; i++) {
                    positions[i] = starts[members[i]] + k;
                }
                cluster.turn(matrix.values(), positions, back);
            }
            for (int k = 0; k < length; k++) {
                for (int i = 0; i < members.length; i++) {
                    positions[i] = matrix.position(matrix.columnIndices()[starts[members[0]] + k], members[i]);
                }
                cluster.turn(matrix.values(), positions, back);
            }
        }
    }

    /** Takes a matrix over, rotates it, and clears the rows and columns of the fixed unknowns but for this diagonal. */
    public CondensedMatrix eliminate(SparseMatrix matrix, double diagonal) {
        SparseMatrix wide = sparsity.apply(matrix);
        rotate(wide, false);
        return new CondensedMatrix(this, wide, diagonal);
    }
}
