package org.trispline.engine.assemble.global;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.trispline.InputException;
import org.trispline.engine.space.Layout;
import org.trispline.engine.space.Numbering;
import org.trispline.engine.support.Lazy;
import org.trispline.engine.support.Parallel;
import org.trispline.linear.SparseMatrix;
import org.trispline.mesh.Mesh;

/** The CSR pattern of a space. All rows of one owner (vertex, edge or triangle) have the same columns. */
public final class Sparsity {
    private static final int GRAIN = 2048;
    /** Shifts are kept modulo this, which halves their memory. Few meshes have a longer row. */
    private static final int PERIOD = 1 << Character.SIZE;

    private final Numbering numbering;
    private final int perTriangle;
    private final int entryCount;
    private final int[] rowStarts;
    /** By slot, then pair of its owners: the position of the second's columns in the first's rows, less their numbers. */
    private char[] shifts = {};

    private boolean hasLongRows;
    private int[] columns = {};
    private double @Nullable [] firstValues;

    /** Present if triangles are coupled across their edges. */
    private final @Nullable Adjacent adjacent;

    /** By owner; empty unless they are coupled, as a formula gives them otherwise. */
    private final int[] rowLengths;

    Sparsity(Mesh mesh, Numbering numbering, @Nullable Adjacent adjacent) {
        this.adjacent = adjacent;
        this.numbering = numbering;
        perTriangle = numbering.ownersPerTriangle();
        rowLengths =
                adjacent == null ? new int[0] : new Neighbours(numbering, numbering.layout(), adjacent).rowLengths();
        entryCount = withinLimit(
                adjacent == null
                        ? entryCount(mesh, numbering.layout())
                        : IntStream.range(0, rowLengths.length)
                                .mapToLong(owner -> (long) rowLengths[owner]
                                        * (numbering.firstUnknown(owner + 1) - numbering.firstUnknown(owner)))
                                .sum());
        rowStarts = new int[numbering.size() + 1];

        // A new array is cleared by the thread that asks for it, so one thread makes the values while the others index
        // them.
        Lazy<Boolean> prepared = new Lazy<>(() -> prepareRows(mesh));
        Parallel.tasks(1 + Parallel.rangeCount(numbering.ownerCount(), GRAIN), () -> {
            RowWriter writer = new RowWriter(numbering.layout());
            return task -> {
                if (task == 0) {
                    firstValues = new double[entryCount];
                } else if (prepared.get()) {
                    writer.write((task - 1) * GRAIN, Math.min(numbering.ownerCount(), task * GRAIN));
                }
            };
        });
    }

    /** Inclusion and exclusion over triangles, inner edges and inner vertices. The boundary has as many vertices as edges. */
    private static long entryCount(Mesh mesh, Layout layout) {
        long innerEdges = 3L * mesh.triangleCount() - mesh.edgeCount();
        long onEdge = 2L * layout.perVertex() + layout.perEdge();
        long innerVertices = mesh.vertexCount() - (mesh.edgeCount() - innerEdges);
        return (long) mesh.triangleCount() * layout.size() * layout.size()
                - innerEdges * onEdge * onEdge
                + innerVertices * layout.perVertex() * layout.perVertex();
    }

    private static int withinLimit(long count) {
        if (count > Integer.MAX_VALUE - 8) {
            throw new InputException("The matrix would have " + count
                    + " entries, above the limit of 2 billion: use a coarser mesh or a lower order.");
        }
        return (int) count;
    }

    private boolean prepareRows(Mesh mesh) {
        columns = new int[entryCount];
        shifts = new char[perTriangle * perTriangle * mesh.triangleCount()];
        for (int owner = 0, start = 0; owner < numbering.ownerCount(); owner++) {
            start = placeRows(owner, start, numbering.layout());
        }
        return true;
    }

    /** Returns where the owner's rows end. */
    private int placeRows(int owner, int start, Layout layout) {
        int length = adjacent == null ? rowLength(owner, layout) : rowLengths[owner];
        hasLongRows |= length > PERIOD;
        int end = start;
        for (int row = numbering.firstUnknown(owner); row < numbering.firstUnknown(owner + 1); row++) {
            end += length;
            rowStarts[row + 1] = end;
        }
        return end;
    }

    /** The triangles around an owner form a chain, each sharing an edge with the next; a closed one shares one more. */
    private int rowLength(int owner, Layout layout) {
        int triangles = numbering.incidenceStart(owner + 1) - numbering.incidenceStart(owner);
        int chain = triangles * layout.size() - (triangles - 1) * (2 * layout.perVertex() + layout.perEdge());
        return numbering.isInnerVertex(owner) ? chain - layout.perVertex() - layout.perEdge() : chain;
    }

    public synchronized SparseMatrix newMatrix() {
        double[] values = firstValues == null ? new double[entryCount] : firstValues;
        firstValues = null;
        return SparseMatrix.wrap(rowStarts, columns, values);
    }

    public boolean describes(SparseMatrix matrix) {
        return Arrays.equals(matrix.rowStarts(), rowStarts) && Arrays.equals(matrix.columnIndices(), columns);
    }

    /** For each lane, writes how far its column lies from the start of its row. The owners are places in the slot. */
    void findOffsets(int rowOwner, int columnOwner, int[] slots, int[] starts, int[] wanted, int[] out, int lanes) {
        int pair = rowOwner * perTriangle + columnOwner;
        for (int lane = 0; lane < lanes; lane++) {
            out[lane] = (char) (shifts[slots[lane] * perTriangle * perTriangle + pair] + wanted[lane]);
        }
        for (int lane = 0; hasLongRows && lane < lanes; lane++) {
            while (columns[starts[lane] + out[lane]] != wanted[lane]) {
                out[lane] += PERIOD;
            }
        }
    }

    /** One thread's means to write the columns of a range of owners. */
    private final class RowWriter {
        private final Neighbours neighbours;
        /** For each owner, its shift in the present row. */
        private final int[] shiftOf = new int[numbering.ownerCount()];

        private int[] row = new int[0];

        RowWriter(Layout layout) {
            neighbours = new Neighbours(numbering, layout, adjacent);
        }

        void write(int from, int to) {
            for (int owner = from; owner < to; owner++) {
                if (numbering.firstUnknown(owner) < numbering.firstUnknown(owner + 1)) {
                    writeColumns(owner);
                    recordShifts(owner);
                }
            }
        }

        private void writeColumns(int owner) {
            int first = numbering.firstUnknown(owner);
            int length = rowStarts[first + 1] - rowStarts[first];
            if (row.length < length + 3) {
                row = new int[2 * length + 3];
            }
            listColumns(neighbours.find(owner));
            for (int unknown = first; unknown < numbering.firstUnknown(owner + 1); unknown++) {
                System.arraycopy(row, 0, columns, rowStarts[unknown], length);
            }
        }

        /** Writes three columns at a time and then steps back: whether an owner has one or three cannot be predicted. */
        private void listColumns(int count) {
            int at = 0;
            for (int i = 0; i < count; i++) {
                int neighbour = neighbours.get(i);
                int column = numbering.firstUnknown(neighbour);
                int end = numbering.firstUnknown(neighbour + 1);
                int shift = at - column;
                shiftOf[neighbour] = shift;
                do {
                    row[shift + column] = column++;
                    row[shift + column] = column++;
                    row[shift + column] = column++;
                } while (column < end);
                at = shift + end;
            }
        }

        private void recordShifts(int owner) {
            for (int i = numbering.incidenceStart(owner); i < numbering.incidenceStart(owner + 1); i++) {
                int slot = numbering.incidentSlot(i);
                int at = (slot * perTriangle + numbering.incidentPlace(i)) * perTriangle;
                int place = 0;
                do {
                    shifts[at + place] = (char) shiftOf[numbering.owner(slot, place)];
                } while (++place != perTriangle);
            }
        }
    }
}
