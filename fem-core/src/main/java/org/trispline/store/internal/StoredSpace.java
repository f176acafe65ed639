package org.trispline.store.internal;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.trispline.InputException;
import org.trispline.engine.space.GluedSpace;
import org.trispline.engine.space.Layout;
import org.trispline.engine.support.binary.ByteReader;
import org.trispline.engine.support.binary.ByteWriter;
import org.trispline.mesh.Mesh;
import org.trispline.space.Element;
import org.trispline.space.Spline;

/**
 * A space and its splines in a file. Coefficients stand by vertex, edge and triangle, so that the numbering of unknowns
 * plays no part. Some values of each spline follow them, which show whether the reader's element is the writer's.
 */
public final class StoredSpace {
    private static final int MOST_CHECKS = 64;

    /** The reference point of the checks, on no line of symmetry. */
    private static final double XI = 0.21;

    private static final double ETA = 0.33;

    /** A part of the triangle's largest coefficient: far above round-off, and far below the effect of another basis. */
    private static final double CHECK_TOLERANCE = 1e-7;

    private final GluedSpace space;

    /** The unknown at each place of the file's order. */
    private final int[] unknowns;

    private StoredSpace(GluedSpace space, int[] unknowns) {
        this.space = space;
        this.unknowns = unknowns;
    }

    public static StoredSpace write(GluedSpace space, ByteWriter out) throws IOException {
        StoredSpace stored = new StoredSpace(space, fileOrder(space));
        out.text(space.element().name());
        out.text(space.gluing());
        out.flag(space.hasPatches());
        out.integers(counts(space.layout()));
        out.list(space.controls(), stored.coefficientsTo(out));
        return stored;
    }

    public static StoredSpace read(Mesh mesh, Function<String, Element> elements, ByteReader in) {
        GluedSpace space = GluedSpace.glue(elements.apply(in.text()), mesh, in.text(), !in.flag());
        StoredSpace unmapped = new StoredSpace(space, fileOrder(space));
        if (!Arrays.equals(in.indices(Integer.MAX_VALUE), counts(space.layout()))) {
            throw unmapped.otherElement();
        }
        List<double[]> controls = in.list(() -> unmapped.readCoefficients(in));
        in.require(List.of(0, 2, 3).contains(controls.size()), "a map has neither two parts nor three");
        return controls.isEmpty() ? unmapped : new StoredSpace(space.withControls(controls), unmapped.unknowns);
    }

    public void writeSpline(Spline spline, ByteWriter out) throws IOException {
        coefficientsTo(out).write(spline.coefficients());
        int triangles = space.mesh().triangleCount();
        int count = Math.min(MOST_CHECKS, triangles);
        int[] checked = IntStream.range(0, count)
                .map(i -> (int) ((long) i * triangles / count))
                .toArray();
        out.integers(checked);
        out.reals(Arrays.stream(checked)
                .mapToDouble(t -> spline.sample(t, XI, ETA).value())
                .toArray());
    }

    public Spline readSpline(ByteReader in) {
        double[] coefficients = readCoefficients(in);
        Spline spline = space.spline(coefficients);
        int[] checked = in.indices(space.mesh().triangleCount());
        double[] values = in.reals();
        in.require(values.length == checked.length, "a check has no value");
        int[] local = new int[space.localSize()];
        for (int i = 0; i < checked.length; i++) {
            space.unknowns(checked[i], local);
            double size = Arrays.stream(local)
                    .mapToDouble(unknown -> Math.abs(coefficients[unknown]))
                    .reduce(Math.abs(values[i]), Math::max);
            if (Math.abs(spline.sample(checked[i], XI, ETA).value() - values[i]) > CHECK_TOLERANCE * size) {
                throw otherElement();
            }
        }
        return spline;
    }

    private ByteWriter.ItemWriter<double[]> coefficientsTo(ByteWriter out) {
        return coefficients -> out.reals(
                Arrays.stream(unknowns).mapToDouble(i -> coefficients[i]).toArray());
    }

    private double[] readCoefficients(ByteReader in) {
        double[] listed = in.reals();
        in.require(listed.length == unknowns.length, "the coefficients do not fit their space");
        double[] coefficients = new double[listed.length];
        for (int i = 0; i < listed.length; i++) {
            coefficients[unknowns[i]] = listed[i];
        }
        return coefficients;
    }

    private InputException otherElement() {
        return new InputException("The element " + space.element().name() + " that is installed here gives other values"
                + " than the one that the file was saved with. Open it with the same plug-in.");
    }

    private static int[] counts(Layout layout) {
        return new int[] {layout.perVertex(), layout.perEdge(), layout.interior()};
    }

    /** The unknowns of all vertices, then of all edges, each walked from its lower vertex, then of all triangles. */
    private static int[] fileOrder(GluedSpace space) {
        Mesh mesh = space.mesh();
        Layout layout = space.layout();
        int firstOfEdges = mesh.vertexCount() * layout.perVertex();
        int firstOfTriangles = firstOfEdges + mesh.edgeCount() * layout.perEdge();
        int[] order = new int[space.size()];
        int[] local = new int[layout.size()];
        for (int t = 0; t < mesh.triangleCount(); t++) {
            space.unknowns(t, local);
            for (int k = 0; k < 3; k++) {
                int vertex = mesh.vertex(t, k);
                System.arraycopy(local, layout.vertexStart(k), order, vertex * layout.perVertex(), layout.perVertex());
                boolean forwards = vertex < mesh.vertex(t, (k + 1) % 3);
                for (int i = 0; i < layout.perEdge(); i++) {
                    order[firstOfEdges + mesh.edge(t, k) * layout.perEdge() + (forwards ? i : layout.mirrored(i))] =
                            local[layout.edgeStart(k) + i];
                }
            }
            int inside = layout.interior();
            System.arraycopy(local, layout.interiorStart(), order, firstOfTriangles + t * inside, inside);
        }
        return order;
    }
}
