package org.trispline.meshes.internal.format.step;

import java.util.List;
import java.util.regex.Pattern;
import org.trispline.InputException;
import org.trispline.meshes.internal.format.input.MeshSource;
import org.trispline.meshes.internal.format.input.Tokens;

/** Reads a STEP file as a list of faces. */
public final class StepReader {
    private static final Pattern START = Pattern.compile("(?is)\\s*+(/\\*.*?\\*/\\s*+)*+ISO-10303-21\\b");

    private StepReader() {}

    public static boolean recognises(Tokens in) {
        return START.matcher(in.content.head()).lookingAt();
    }

    public static MeshSource read(Tokens in) {
        List<MeshSource.Face> faces = StepModel.faces(new StepFile(in.file, in.text())).stream()
                .map(face -> new MeshSource.Face(StepFace.kind(face), () -> StepFace.outline(face)))
                .toList();
        if (faces.isEmpty()) {
            throw new InputException(in.file + " holds no ADVANCED_FACE. Export the model as solids or shells with"
                    + " their exact surfaces, and not as a wireframe, a tessellation or links to other files.");
        }
        return new MeshSource.Faces(faces, true);
    }
}
