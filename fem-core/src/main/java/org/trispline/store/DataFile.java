package org.trispline.store;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.trispline.InputException;
import org.trispline.ScalarField;
import org.trispline.engine.support.InputFiles;
import org.trispline.engine.support.OutputFiles;
import org.trispline.form.Expr;
import org.trispline.form.Field;
import org.trispline.space.Elements;
import org.trispline.store.internal.FileFrame;

/** Makes a saved solution or a table into a function for formulas, as {@code --data NAME=FILE} does. */
public final class DataFile {
    private DataFile() {}

    /**
     * The function in a file: a number at each point, or a vector for a field with components.
     *
     * @param name what formulas will call it. Of several fields or columns, one of this name is taken.
     * @param source the file, perhaps followed by {@code :COLUMN}, {@code :FIELD}, {@code :MODE} or
     *     {@code :FIELD:MODE}. Modes count from 1.
     * @param folder where a relative path begins
     */
    public static Expr read(String name, String source, Path folder) {
        int end = source.length();
        while (end > 0 && existing(folder, source.substring(0, end)).isEmpty()) {
            end = source.lastIndexOf(':', end - 1);
        }
        Path file = resolve(folder, end > 0 ? source.substring(0, end) : source)
                .orElseThrow(() -> new InputException("'" + source + "' cannot name a file: check the path."));
        String part =
                end > 0 && end < source.length() ? source.substring(end + 1).strip() : "";
        byte[] bytes = InputFiles.bytes(file);
        if (!FileFrame.isSigned(bytes) && !OutputFiles.extension(file).equals(SavedSolution.EXTENSION)) {
            return Expr.of(ScatteredData.read(file, bytes, part, name));
        }
        SavedSolution saved = SavedSolution.read(file, bytes, Elements::named);
        try {
            return part(saved, file, part, name);
        } catch (InputException e) {
            throw new InputException(file + ": " + e.getMessage(), e);
        }
    }

    private static Expr part(SavedSolution saved, Path file, String part, String name) {
        String last = part.substring(part.lastIndexOf(':') + 1);
        boolean numbered = last.matches("-?\\d{1,9}");
        int mode = numbered ? Integer.parseInt(last) : 1;
        int modes = saved.eigenvalues().size();
        if (numbered && (mode < 1 || mode > modes)) {
            throw new InputException("There is no mode " + mode + ". "
                    + (modes == 0 ? "The file holds one solution: leave the number out." : "Use 1 to " + modes + "."));
        }
        String field = numbered ? part.substring(0, Math.max(0, part.lastIndexOf(':'))) : part;
        Field chosen = field.isEmpty() ? usualField(saved, name) : saved.field(field);
        List<Expr> components = saved.snapshots().get(mode - 1).splines(chosen).stream()
                .map(spline -> new SavedComponent(spline, file))
                .map(data -> Expr.of(saved.mesh()
                        .surface()
                        .<ScalarField>map(surface -> new SavedOnSurface(data, surface))
                        .orElse(data)))
                .toList();
        return chosen.fromParts(components);
    }

    private static Field usualField(SavedSolution saved, String name) {
        List<Field> fields = saved.snapshot().fields();
        return fields.stream()
                .filter(field -> fields.size() == 1 || field.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new InputException("It holds the fields " + saved.fieldNames()
                        + ". Choose one by adding, say, ':" + fields.get(0) + "' to the file's name."));
    }

    private static Optional<Path> existing(Path folder, String path) {
        return resolve(folder, path).filter(Files::isRegularFile);
    }

    private static Optional<Path> resolve(Path folder, String path) {
        try {
            return Optional.of(folder.resolve(path));
        } catch (InvalidPathException notOnThisSystem) {
            return Optional.empty();
        }
    }
}
