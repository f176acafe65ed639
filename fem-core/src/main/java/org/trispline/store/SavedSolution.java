package org.trispline.store;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.trispline.InputException;
import org.trispline.engine.support.InputFiles;
import org.trispline.engine.support.Numbers;
import org.trispline.form.Field;
import org.trispline.mesh.Mesh;
import org.trispline.problem.Modes;
import org.trispline.problem.Snapshot;
import org.trispline.problem.Solution;
import org.trispline.space.Element;
import org.trispline.space.Elements;
import org.trispline.space.Spline;
import org.trispline.store.internal.FileFrame;
import org.trispline.store.internal.StoredSnapshots;

/**
 * The content of a {@code .spline} file: a solution or a set of modes, with its exact mesh, map or surface, and spaces. What is
 * written comes back bit for bit, in this release and in later ones.
 */
public final class SavedSolution {
    /** The usual end of a file's name, without the dot. */
    public static final String EXTENSION = "spline";

    private final List<Snapshot> snapshots;
    private final List<Double> eigenvalues;
    private final List<Double> imaginaryParts;

    private SavedSolution(List<Snapshot> snapshots, List<Double> eigenvalues, List<Double> imaginaryParts) {
        this.snapshots = snapshots;
        this.eigenvalues = eigenvalues;
        this.imaginaryParts = imaginaryParts;
    }

    public static SavedSolution of(Snapshot snapshot) {
        return new SavedSolution(List.of(snapshot), List.of(), List.of());
    }

    public static SavedSolution of(Solution solution) {
        return of(solution.snapshot());
    }

    /** One spline, as the field {@code u} at time 0. */
    public static SavedSolution of(Spline spline) {
        return of(Snapshot.of(List.of(Field.scalar("u")), List.of(spline), 0));
    }

    /** All modes, with their eigenvalues. */
    public static SavedSolution of(Modes modes) {
        if (modes.snapshots().isEmpty()) {
            throw new InputException("There is no mode to save: ask for one at least.");
        }
        return new SavedSolution(modes.snapshots(), modes.eigenvalues(), modes.imaginaryParts());
    }

    /**
     * Reads a file whose elements are installed.
     *
     * @throws InputException if it is damaged, cut short or of a newer format
     */
    public static SavedSolution read(Path file) {
        return read(file, Elements::named);
    }

    /** Reads a file with elements that no family offers: {@code elements} gives the element of each name. */
    public static SavedSolution read(Path file, Function<String, Element> elements) {
        return read(file, InputFiles.bytes(file), elements);
    }

    static SavedSolution read(Path file, byte[] bytes, Function<String, Element> elements) {
        return FileFrame.read(file, bytes, (in, version) -> {
            List<Snapshot> snapshots = StoredSnapshots.read(elements, version, in);
            List<Double> eigenvalues = Arrays.stream(in.reals()).boxed().toList();
            double[] imaginary = version < StoredSnapshots.COMPLEX ? new double[eigenvalues.size()] : in.reals();
            in.require(
                    snapshots.size() == Math.max(1, eigenvalues.size()) && imaginary.length == eigenvalues.size(),
                    "the eigenvalues do not fit the modes");
            return new SavedSolution(
                    snapshots, eigenvalues, Arrays.stream(imaginary).boxed().toList());
        });
    }

    /** Writes the file whole or not at all. */
    public void write(Path file) {
        int version = imaginaryParts.stream().anyMatch(part -> part != 0)
                ? StoredSnapshots.COMPLEX
                : StoredSnapshots.version(snapshots);
        FileFrame.write(file, version, out -> {
            StoredSnapshots.write(snapshots, version, out);
            out.list(eigenvalues, out::real);
            if (version >= StoredSnapshots.COMPLEX) {
                out.list(imaginaryParts, out::real);
            }
        });
    }

    /** The solution, or the first mode. */
    public Snapshot snapshot() {
        return snapshots.get(0);
    }

    /** The solution alone, or all modes. */
    public List<Snapshot> snapshots() {
        return snapshots;
    }

    /** One for each mode; none for a solution. */
    public List<Double> eigenvalues() {
        return eigenvalues;
    }

    /** One for each of the {@link #eigenvalues}, which are the real parts. */
    public List<Double> imaginaryParts() {
        return imaginaryParts;
    }

    /** The first component of {@link #snapshot()}: all there is to a scalar problem. */
    public Spline spline() {
        return snapshot().spline();
    }

    /** The mesh, with any surface; under a map, that of the parameter domain. */
    public Mesh mesh() {
        return spline().space().mesh();
    }

    /** The field of a name. An unknown name is refused with the list of valid ones. */
    public Field field(String name) {
        return snapshot().fields().stream()
                .filter(field -> field.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        "The saved solution has no field '" + name + "'. Use one of: " + fieldNames() + "."));
    }

    String fieldNames() {
        return snapshot().fields().stream().map(Field::name).collect(Collectors.joining(", "));
    }

    @Override
    public String toString() {
        return "Saved " + (eigenvalues.isEmpty() ? "solution" : "eigenvalues " + Numbers.brief(eigenvalues)) + " for "
                + snapshot();
    }
}
