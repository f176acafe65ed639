package org.trispline.store.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.trispline.engine.mesh.MeshAccess;
import org.trispline.engine.space.GluedSpace;
import org.trispline.engine.support.binary.ByteReader;
import org.trispline.engine.support.binary.ByteWriter;
import org.trispline.form.Field;
import org.trispline.mesh.Mesh;
import org.trispline.problem.Snapshot;
import org.trispline.space.Element;
import org.trispline.space.Spline;
import org.trispline.space.SplineSpace;

/** Snapshots of the same fields on one mesh, in a file: the mesh, any surface, each space once, the fields, and their splines. */
public final class StoredSnapshots {
    /** The first version with complex fields and eigenvalues. */
    public static final int COMPLEX = 3;

    private StoredSnapshots() {}

    /** The oldest version of the format that holds these, so that earlier releases open what they can. */
    public static int version(List<Snapshot> snapshots) {
        boolean complex = snapshots.get(0).fields().stream().anyMatch(Field::isComplex);
        return complex ? COMPLEX : mesh(snapshots).surface().isPresent() ? 2 : 1;
    }

    private static Mesh mesh(List<Snapshot> snapshots) {
        return snapshots.get(0).spline().space().mesh();
    }

    public static void write(List<Snapshot> snapshots, int version, ByteWriter out) throws IOException {
        Mesh mesh = mesh(snapshots);
        MeshAccess.get().write(mesh, out);
        if (version >= COMPLEX) {
            out.flag(mesh.surface().isPresent());
        }
        if (mesh.surface().isPresent()) {
            StoredSurface.write(mesh, out);
        }
        List<SplineSpace> spaces = snapshots.stream()
                .flatMap(snapshot -> Stream.concat(snapshot.splines().stream(), snapshot.rates().stream()))
                .map(Spline::space)
                .distinct()
                .toList();
        List<StoredSpace> stored = new ArrayList<>();
        out.list(spaces, space -> stored.add(StoredSpace.write(GluedSpace.of(space), out)));
        out.list(snapshots.get(0).fields(), field -> {
            out.text(field.name());
            out.integer((field.isComplex() ? -1 : 1) * field.shape().size());
            out.text(field.element().map(Element::name).orElse(""));
            out.text(field.continuity().orElse(""));
        });
        ByteWriter.ItemWriter<Spline> splines = spline -> {
            int space = spaces.indexOf(spline.space());
            out.integer(space);
            stored.get(space).writeSpline(spline, out);
        };
        out.list(snapshots, snapshot -> {
            out.real(snapshot.time());
            out.list(snapshot.splines(), splines);
            out.list(snapshot.rates(), splines);
        });
    }

    public static List<Snapshot> read(Function<String, Element> elements, int version, ByteReader in) {
        Mesh plane = MeshAccess.get().read(in);
        boolean onSurface = version < COMPLEX ? version == 2 : in.flag();
        Mesh mesh = onSurface ? StoredSurface.read(plane, in) : plane;
        List<StoredSpace> spaces = in.list(() -> StoredSpace.read(mesh, elements, in));
        List<Field> fields = in.list(() -> readField(elements, in));
        return in.list(() -> {
            double time = in.real();
            return Snapshot.of(fields, readSplines(spaces, in), time).withRates(readSplines(spaces, in));
        });
    }

    private static List<Spline> readSplines(List<StoredSpace> spaces, ByteReader in) {
        return in.list(() -> spaces.get(in.index(spaces.size())).readSpline(in));
    }

    private static Field readField(Function<String, Element> elements, ByteReader in) {
        String name = in.text();
        int components = in.integer();
        String element = in.text();
        String gluing = in.text();
        Field real = Math.abs(components) == 1 ? Field.scalar(name) : Field.vector(name, Math.abs(components));
        Field field = components < 0 ? real.complex() : real;
        if (element.isEmpty()) {
            return field;
        }
        return gluing.isEmpty() ? field.on(elements.apply(element)) : field.on(elements.apply(element), gluing);
    }
}
