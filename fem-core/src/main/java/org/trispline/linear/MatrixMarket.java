package org.trispline.linear;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import org.trispline.Threads;
import org.trispline.engine.support.OutputFiles;
import org.trispline.engine.support.Parallel;

/** Writes Matrix Market files in which every number reads back to the same bits. */
public final class MatrixMarket {
    private static final int ROWS_PER_TASK = 1024;

    private interface Rows {
        void append(int row, StringBuilder text);
    }

    private MatrixMarket() {}

    /** Writes the stored entries in coordinate format; only the lower triangle if the matrix is exactly symmetric. */
    public static void write(Path file, SparseMatrix matrix) {
        int[] starts = matrix.rowStarts();
        int[] columns = matrix.columnIndices();
        boolean symmetric = isSymmetric(matrix);
        int count = 0;
        for (int row = 0; row < matrix.size(); row++) {
            for (int p = starts[row]; p < starts[row + 1]; p++) {
                count += !symmetric || columns[p] <= row ? 1 : 0;
            }
        }
        String header = "coordinate real " + (symmetric ? "symmetric" : "general") + "\n" + matrix.size() + " "
                + matrix.size() + " " + count;
        write(file, header, matrix.size(), (row, text) -> {
            for (int p = starts[row]; p < starts[row + 1] && (!symmetric || columns[p] <= row); p++) {
                text.append(row + 1).append(' ').append(columns[p] + 1).append(' ');
                text.append(matrix.values()[p]).append('\n');
            }
        });
    }

    /** Writes a vector in array format, as one column. */
    public static void write(Path file, double[] vector) {
        String header = "array real general\n" + vector.length + " 1";
        write(
                file,
                header,
                vector.length,
                (row, text) -> text.append(vector[row]).append('\n'));
    }

    private static boolean isSymmetric(SparseMatrix matrix) {
        int[] starts = matrix.rowStarts();
        int[] columns = matrix.columnIndices();
        int[] nextInRow = starts.clone();
        for (int row = 0; row < matrix.size(); row++) {
            for (int p = starts[row]; p < starts[row + 1]; p++) {
                int mirror = nextInRow[columns[p]]++;
                if (mirror >= starts[columns[p] + 1]
                        || columns[mirror] != row
                        || matrix.values()[mirror] != matrix.values()[p]) {
                    return false;
                }
            }
        }
        return true;
    }

    private static void write(Path file, String header, int rowCount, Rows rows) {
        OutputFiles.writeBytes(file, out -> {
            out.write(("%%MatrixMarket matrix " + header + "\n").getBytes(US_ASCII));
            int batch = 4 * Threads.count() * ROWS_PER_TASK;
            for (int first = 0; first < rowCount; first += batch) {
                writeBatch(out, first, Math.min(batch, rowCount - first), rows);
            }
        });
    }

    /** Turning numbers into text takes most of the time, so threads share it. */
    private static void writeBatch(OutputStream out, int first, int count, Rows rows) throws IOException {
        byte[][] pieces = new byte[Parallel.rangeCount(count, ROWS_PER_TASK)][];
        Parallel.ranges(count, ROWS_PER_TASK, () -> (from, to) -> {
            StringBuilder text = new StringBuilder();
            for (int row = from; row < to; row++) {
                rows.append(first + row, text);
            }
            pieces[from / ROWS_PER_TASK] = text.toString().getBytes(US_ASCII);
        });
        for (byte[] piece : pieces) {
            out.write(piece);
        }
    }
}
