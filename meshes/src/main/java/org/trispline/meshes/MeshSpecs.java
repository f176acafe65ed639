package org.trispline.meshes;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.trispline.InputException;
import org.trispline.mesh.Mesh;
import org.trispline.meshes.internal.format.MeshFiles;
import org.trispline.meshes.internal.format.MeshRequest;
import org.trispline.meshes.internal.generate.Grids;
import org.trispline.meshes.internal.generate.Rings;

/** Resolves the text that names a mesh: a built-in domain or a file. */
final class MeshSpecs {
    private static final Pattern BUILT_IN =
            Pattern.compile("(square|l-?shape|dis[kc]|annulus)\\s*(?::\\s*(.*))?", Pattern.CASE_INSENSITIVE);
    private static final String CHOICES = "square:N, lshape:N, disk:N, annulus:N, or a mesh or polygon file";

    private MeshSpecs() {}

    static Mesh open(String spec, Path baseFolder, MeshRequest request) {
        Matcher builtIn = BUILT_IN.matcher(spec.strip());
        if (builtIn.matches() && (builtIn.group(2) != null || !Files.isRegularFile(path(spec, baseFolder)))) {
            Mesh mesh = builtIn(builtIn.group(1).toLowerCase(Locale.ROOT), builtIn.group(2));
            return request.ready(mesh, spec.strip());
        }
        Path file = path(spec, baseFolder);
        if (spec.isBlank() || (!Files.exists(file) && spec.matches("[\\w-]{2,}(:[^/\\\\]*)?"))) {
            throw new InputException("There is no mesh '" + spec + "': give " + CHOICES + ".");
        }
        return MeshFiles.read(file, request);
    }

    private static Path path(String spec, Path baseFolder) {
        try {
            return baseFolder.resolve(spec);
        } catch (InvalidPathException fault) {
            throw new InputException(
                    "'" + spec + "' is no path (" + fault.getReason() + "): give " + CHOICES + ".", fault);
        }
    }

    private static Mesh builtIn(String name, @Nullable String divisions) {
        if (divisions == null || !divisions.matches("[+-]?\\d++")) {
            throw new InputException("The mesh " + name + " needs a whole number of divisions, as in " + name + ":8.");
        }
        if (Math.abs(Double.parseDouble(divisions)) > Integer.MAX_VALUE) {
            throw new InputException(
                    name + ":" + divisions + " is far beyond the limit of 100 million triangles: use a smaller N.");
        }
        int n = Integer.parseInt(divisions);
        return switch (name) {
            case "square" -> Grids.square(n);
            case "disk", "disc" -> Rings.disk(n);
            case "annulus" -> Rings.annulus(n);
            default -> Grids.lshape(n);
        };
    }
}
