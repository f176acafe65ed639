package org.trispline.engine.sparse.petsc;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.trispline.linear.SparseMatrix;

/** PETSc's big-endian binary format, for a build with real doubles and 32-bit indices. */
final class PetscFiles {
    private static final int MATRIX_CLASS = 1211216;
    private static final int VECTOR_CLASS = 1211214;

    private PetscFiles() {}

    static void writeSystem(Path file, @Nullable SparseMatrix matrix, double[][] vectors) throws IOException {
        try (DataOutputStream out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
            if (matrix != null) {
                writeMatrix(out, matrix);
            }
            for (double[] vector : vectors) {
                writeInts(out, VECTOR_CLASS, vector.length);
                writeDoubles(out, vector);
            }
        }
    }

    static double[][] readVectors(Path file, int count, int length) throws IOException {
        double[][] vectors = new double[count][length];
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
            for (double[] vector : vectors) {
                if (in.readInt() != VECTOR_CLASS || in.readInt() != length) {
                    throw new IOException("it wrote something other than a vector of length " + length);
                }
                for (int i = 0; i < length; i++) {
                    vector[i] = in.readDouble();
                }
            }
        }
        return vectors;
    }

    private static void writeMatrix(DataOutputStream out, SparseMatrix matrix) throws IOException {
        writeInts(out, MATRIX_CLASS, matrix.size(), matrix.size(), matrix.entryCount());
        for (int row = 0; row < matrix.size(); row++) {
            out.writeInt(matrix.rowStarts()[row + 1] - matrix.rowStarts()[row]);
        }
        writeInts(out, matrix.columnIndices());
        writeDoubles(out, matrix.values());
    }

    private static void writeInts(DataOutputStream out, int... values) throws IOException {
        for (int value : values) {
            out.writeInt(value);
        }
    }

    private static void writeDoubles(DataOutputStream out, double[] values) throws IOException {
        for (double value : values) {
            out.writeDouble(value);
        }
    }
}
