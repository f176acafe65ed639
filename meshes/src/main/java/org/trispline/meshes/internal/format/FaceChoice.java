package org.trispline.meshes.internal.format;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.trispline.InputException;
import org.trispline.Point3;
import org.trispline.meshes.internal.format.input.MeshSource;
import org.trispline.meshes.internal.trim.FaceOutline;

/** Measures the faces of a model, and chooses one. */
public final class FaceChoice {
    /** A later face is larger only by more than this share, so that round-off does not choose among equal ones. */
    private static final double EQUAL = 1e-7;

    /** What is known of one face. One that cannot be read has neither area nor centre. */
    public record Measured(String kind, OptionalDouble area, Optional<Point3> centre) {}

    public final List<Measured> faces = new ArrayList<>();
    private int largest = -1;
    private @Nullable FaceOutline largestOutline;
    private @Nullable InputException firstRefusal;

    FaceChoice(List<MeshSource.Face> listed) {
        double most = 0;
        for (MeshSource.Face face : listed) {
            try {
                FaceOutline outline = face.outline().get();
                if (outline.area() > most * (1 + EQUAL)) {
                    most = outline.area();
                    largest = faces.size();
                    largestOutline = outline;
                }
                faces.add(new Measured(face.kind(), OptionalDouble.of(outline.area()), Optional.of(outline.centre())));
            } catch (InputException refusal) {
                firstRefusal = firstRefusal == null ? refusal : firstRefusal;
                faces.add(new Measured(face.kind(), OptionalDouble.empty(), Optional.empty()));
            }
        }
    }

    /** The index of the largest face that can be read, or -1. */
    public int largest() {
        return largest;
    }

    static FaceOutline chosen(Path file, MeshSource.Faces model, OptionalInt number) {
        int count = model.faces().size();
        if (number.isPresent() || count == 1) {
            int wanted = number.orElse(1);
            if (wanted < 1 || wanted > count) {
                throw new InputException(file + " has no face " + wanted + ": choose "
                        + (count == 1 ? "1." : "from 1 to " + count + "."));
            }
            return model.faces().get(wanted - 1).outline().get();
        }
        if (!model.takesLargest()) {
            throw new InputException(file + " holds " + count + " patches in space, and a domain lies on one surface."
                    + " Choose a patch with --face K, from 1 to " + count + " (Meshing.face in Java).");
        }
        FaceChoice choice = new FaceChoice(model.faces());
        if (choice.firstRefusal != null) {
            String others = choice.largest < 0
                    ? ""
                    : " Its face may be the largest. To take another, give --face K: the largest that can be read is "
                            + (choice.largest + 1) + ".";
            throw new InputException(choice.firstRefusal.getMessage() + others, choice.firstRefusal);
        }
        if (choice.largestOutline == null) {
            throw new InputException(file + " has no face with any area: export the model again.");
        }
        return choice.largestOutline;
    }
}
