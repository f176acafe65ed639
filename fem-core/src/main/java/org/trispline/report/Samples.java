package org.trispline.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trispline.engine.space.GluedSpace;
import org.trispline.engine.support.OutputFiles;
import org.trispline.engine.text.Escape;
import org.trispline.form.Field;
import org.trispline.form.Shape;
import org.trispline.form.Tangential;
import org.trispline.measure.DerivedField;
import org.trispline.mesh.Mesh;
import org.trispline.problem.Modes;
import org.trispline.problem.Snapshot;
import org.trispline.report.internal.Formats;
import org.trispline.report.internal.Placement;
import org.trispline.report.internal.Regions;
import org.trispline.report.internal.data.OutputFields;
import org.trispline.report.internal.data.Tessellation;
import org.trispline.report.internal.data.VtkGrid;
import org.trispline.space.Spline;

/** Splines with their gradients, and derived fields, sampled at full precision on a lattice in every piece, for other programs to read. */
public final class Samples {
    /** The extensions that {@link #write} takes. */
    public static final List<String> FORMATS = List.of("vtu", "csv");

    private static final int CELL_BUDGET = 400_000;

    private final OutputFields fields;

    private Samples(OutputFields fields) {
        this.fields = fields;
    }

    /** One spline, named {@code u}. */
    public static Samples of(Spline spline) {
        return of("u", spline);
    }

    /** One spline under a name, which labels its arrays or columns. */
    public static Samples of(String name, Spline spline) {
        return new Samples(OutputFields.NONE.and(name, spline));
    }

    /** Every field of a solution, under its name. */
    public static Samples of(Snapshot state) {
        return new Samples(with(OutputFields.NONE, state, Field::name));
    }

    /** Every mode, named mode1, mode2 and so on; with several fields, as in mode1_u. */
    public static Samples of(Modes modes) {
        OutputFields fields = OutputFields.NONE;
        for (int i = 0; i < modes.snapshots().size(); i++) {
            Snapshot mode = modes.snapshots().get(i);
            String name = "mode" + (i + 1);
            fields = with(fields, mode, field -> mode.fields().size() == 1 ? name : name + "_" + field.name());
        }
        return new Samples(fields);
    }

    /** These splines and one more of the same space, under a new name. */
    public Samples and(String name, Spline spline) {
        if (fields.list().stream().noneMatch(named -> named.space().equals(spline.space()))) {
            throw fields.inAnotherSpace(name);
        }
        return new Samples(fields.and(name, spline));
    }

    /** These and an expression in the same solution's fields, under a new name. */
    public Samples and(String name, DerivedField field) {
        return new Samples(fields.and(name, field));
    }

    private static OutputFields with(OutputFields start, Snapshot state, Function<Field, String> name) {
        OutputFields fields = start;
        for (Field field : state.fields()) {
            fields = field.components() == 1
                    ? fields.and(name.apply(field), state.spline(field))
                    : fields.and(name.apply(field), DerivedField.of(field, state));
        }
        return fields;
    }

    /**
     * Writes a {@code .vtu} file with the point data NAME and {@code grad_NAME}, or a {@code .csv} file with the
     * columns {@code x, y, NAME, dx, dy}. With several splines the last two are {@code NAME_dx, NAME_dy}. Vectors and derived fields have
     * no gradient; their entries are the columns {@code NAME_1} or {@code NAME_1_2}. On a surface, points and
     * gradients are in space, with the columns {@code z} and {@code dz} too.
     */
    public void write(Path file) {
        if (Formats.of(file, "samples", FORMATS).equals("vtu")) {
            writeVtu(file, CELL_BUDGET);
        } else {
            writeCsv(file);
        }
    }

    /** Writes a mesh as a {@code .vtu} file. Curved triangles, and those on a surface, are cut into cells that follow them. */
    public static void writeMesh(Mesh mesh, Path file) {
        Formats.of(file, "a sampled mesh", List.of("vtu"));
        Tessellation points = Tessellation.of(mesh);
        VtkGrid grid = grid(mesh, points, points.places(() -> Placement.of(mesh)));
        if (mesh.ambiguities().messages().isEmpty() && mesh.hasGaps()) {
            grid.declare("as-is");
        }
        grid.write(file);
    }

    void writeVtu(Path file, int cellBudget) {
        Tessellation points = fields.points(budget(cellBudget), false);
        VtkGrid grid = grid(fields.space().mesh(), points, places(points));
        if (!fields.space().mesh().hasGaps()
                && GluedSpace.of(fields.space()).slits().isEmpty()) {
            grid.declare("join-gaps");
        } else if (fields.areSmooth() && fields.space().mesh().seams().isEmpty()) {
            grid.declare("as-is");
        }
        for (OutputFields.Named named : fields.list()) {
            double[][] values = sample(named, points);
            Shape shape = named instanceof OutputFields.Derived derived
                    ? derived.field().shape()
                    : Shape.SCALAR;
            switch (shape.rank()) {
                case 0 -> grid.addScalar(named.name(), values[0]);
                case 1 -> grid.addVector(named.name(), values);
                default -> grid.addMatrix(named.name(), shape.rows(), values);
            }
            if (named instanceof OutputFields.Scalar) {
                grid.addVector("grad_" + named.name(), Arrays.copyOfRange(values, 1, values.length));
            }
        }
        grid.write(file);
    }

    private double[][] places(Tessellation points) {
        return points.places(() -> Placement.of(fields.space()));
    }

    private List<String> axes() {
        return fields.space().mesh().surface().isPresent() ? List.of("x", "y", "z") : List.of("x", "y");
    }

    /** A derived field's entries, or a spline's value and gradient. */
    private static double[][] sample(OutputFields.Named named, Tessellation points) {
        if (!(named instanceof OutputFields.Scalar scalar)) {
            return points.sample(((OutputFields.Derived) named).field());
        }
        double[][] inPlane = points.sample(scalar.spline());
        if (scalar.space().mesh().surface().isEmpty()) {
            return inPlane;
        }
        Field u = Field.scalar("u");
        double[][] gradient = points.sample(
                DerivedField.of(Tangential.grad(u), Snapshot.of(List.of(u), List.of(scalar.spline()), 0)));
        return new double[][] {inPlane[0], gradient[0], gradient[1], gradient[2]};
    }

    /** Many splines share the size of a few. */
    private int budget(int cells) {
        return cells / (1 + fields.list().size() / 4);
    }

    private static VtkGrid grid(Mesh mesh, Tessellation points, double[][] places) {
        VtkGrid grid = new VtkGrid(places, points.cells());
        int[] triangles = points.triangles();
        if (!mesh.regionNames().isEmpty()) {
            int[] numbers = Regions.numbers(mesh);
            int[] region = Regions.indices(mesh);
            grid.addCellNumbers(
                    "region",
                    Arrays.stream(triangles)
                            .map(t -> region[t] < 0 ? 0 : numbers[region[t]])
                            .toArray());
        }
        grid.addCellNumbers("triangle", triangles);
        return grid;
    }

    private void writeCsv(Path file) {
        Tessellation points = fields.points(budget(CELL_BUDGET), true);
        List<String> headings = new ArrayList<>(axes());
        List<double[]> columns = new ArrayList<>(List.of(places(points)).subList(0, headings.size()));
        for (OutputFields.Named named : fields.list()) {
            headings(named).map(Escape::csv).forEach(headings::add);
            columns.addAll(List.of(sample(named, points)));
        }
        OutputFiles.writeText(file, out -> {
            out.write(String.join(",", headings));
            for (int i = 0; i < points.pointCount(); i++) {
                for (int k = 0; k < columns.size(); k++) {
                    out.write((k == 0 ? "\n" : ",") + columns.get(k)[i]);
                }
            }
            out.write("\n");
        });
    }

    private Stream<String> headings(OutputFields.Named named) {
        if (named instanceof OutputFields.Derived derived) {
            Shape shape = derived.field().shape();
            return IntStream.range(0, shape.size())
                    .mapToObj(entry -> named.name()
                            + (shape.rank() > 0 ? "_" + (entry / shape.columns() + 1) : "")
                            + (shape.rank() > 1 ? "_" + (entry % shape.columns() + 1) : ""));
        }
        boolean alone = fields.list().stream()
                                .filter(OutputFields.Scalar.class::isInstance)
                                .count()
                        == 1
                && fields.list().indexOf(named) == 0;
        String prefix = alone ? "" : named.name() + "_";
        return Stream.concat(Stream.of(named.name()), axes().stream().map(axis -> prefix + "d" + axis));
    }
}
