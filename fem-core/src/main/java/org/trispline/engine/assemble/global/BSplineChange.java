package org.trispline.engine.assemble.global;

import org.trispline.engine.space.ControlTriangles;
import org.trispline.engine.space.GluedSpace;
import org.trispline.engine.support.Parallel;
import org.trispline.linear.SparseMatrix;

/** Turns matrices and loads, in place, into those of the B-splines: Tᵀ A T and Tᵀ b, where T has a block for each vertex. */
public final class BSplineChange {
    /** By a third of the number of their first unknown. */
    private final double[][] blocks;

    private BSplineChange(double[][] blocks) {
        this.blocks = blocks;
    }

    /** No change unless B-splines are wanted, and then a refusal of a component that has none. */
    public static BSplineChange of(Unknowns unknowns, boolean wanted) {
        if (!wanted) {
            return new BSplineChange(new double[0][]);
        }
        unknowns.spaces().forEach(ControlTriangles::require);
        double[][] blocks = new double[unknowns.size() / 3][];
        for (int component = 0; component < unknowns.componentCount(); component++) {
            GluedSpace space = unknowns.space(component);
            for (int first = 0; first < space.size(); first += 3) {
                blocks[unknowns.number(component, first) / 3] =
                        space.controlTriangles().block(first);
            }
        }
        return new BSplineChange(blocks);
    }

    public boolean isNone() {
        return blocks.length == 0;
    }

    public double[] load(double[] load) {
        for (int block = 0; block < blocks.length; block++) {
            changeLoad(blocks[block], load, 3 * block);
        }
        return load;
    }

    /** The pattern must be made of whole blocks. */
    public SparseMatrix matrix(SparseMatrix matrix) {
        int[] starts = matrix.rowStarts();
        int[] columns = matrix.columnIndices();
        Parallel.ranges(blocks.length, 1024, () -> (from, to) -> {
            for (int block = from; block < to; block++) {
                int start = starts[3 * block];
                int length = starts[3 * block + 1] - start;
                for (int at = start; at < start + length; at += 3) {
                    changeBlock(blocks[block], blocks[columns[at] / 3], matrix.values(), at, length);
                }
            }
        });
        return matrix;
    }

    /** Changes the matrix or the load of a triangle with these unknowns, which starts at a place in an array. */
    public void element(int[] unknowns, boolean matrix, double[] values, int start) {
        int size = unknowns.length;
        for (int row = 0; row < size; row += 3) {
            double[] left = blocks[unknowns[row] / 3];
            if (!matrix) {
                changeLoad(left, values, start + row);
            }
            for (int column = 0; matrix && column < size; column += 3) {
                changeBlock(left, blocks[unknowns[column] / 3], values, start + row * size + column, size);
            }
        }
    }

    private static void changeLoad(double[] block, double[] values, int at) {
        double a = values[at];
        double b = values[at + 1];
        double c = values[at + 2];
        for (int i = 0; i < 3; i++) {
            values[at + i] = block[i] * a + block[3 + i] * b + block[6 + i] * c;
        }
    }

    /** Mirrored entries are added first, so a symmetric matrix stays symmetric to the last bit. */
    private static void changeBlock(double[] left, double[] right, double[] values, int at, int stride) {
        double[] old = new double[9];
        for (int row = 0; row < 3; row++) {
            System.arraycopy(values, at + row * stride, old, 3 * row, 3);
        }
        for (int i = 0; i < 3; i++) {
            for (int j = 0; j < 3; j++) {
                double sum = 0;
                for (int k = 0; k < 3; k++) {
                    sum += left[3 * k + i] * right[3 * k + j] * old[4 * k];
                    for (int l = 0; l < k; l++) {
                        sum += left[3 * k + i] * right[3 * l + j] * old[3 * k + l]
                                + left[3 * l + i] * right[3 * k + j] * old[3 * l + k];
                    }
                }
                values[at + i * stride + j] = sum;
            }
        }
    }
}
