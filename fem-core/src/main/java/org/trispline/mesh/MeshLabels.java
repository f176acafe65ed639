package org.trispline.mesh;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.trispline.InputException;
import org.trispline.Point;
import org.trispline.mesh.internal.group.Groups;
import org.trispline.mesh.surface.Surface;

/**
 * All that a mesh holds beside its geometry. The warnings are those that stay true when it is refined.
 *
 * @param modelTolerance on a face of a model, whose conditions see space: the distance within which points are equal
 */
record MeshLabels(
        Groups tags,
        Groups regions,
        Map<String, List<Point>> points,
        List<Seam> seams,
        List<String> warnings,
        Ambiguities ambiguities,
        Optional<Surface> surface,
        OptionalDouble modelTolerance) {
    MeshLabels {
        seams = List.copyOf(seams);
        warnings = List.copyOf(warnings);
    }

    MeshLabels withTags(Groups changed) {
        return new MeshLabels(changed, regions, points, seams, warnings, ambiguities, surface, modelTolerance);
    }

    MeshLabels withRegions(Groups changed) {
        return new MeshLabels(tags, changed, points, seams, warnings, ambiguities, surface, modelTolerance);
    }

    MeshLabels withSeams(List<Seam> changed) {
        return new MeshLabels(tags, regions, points, changed, warnings, ambiguities, surface, modelTolerance);
    }

    MeshLabels withAmbiguities(Ambiguities changed) {
        return new MeshLabels(tags, regions, points, seams, warnings, changed, surface, modelTolerance);
    }

    MeshLabels withSurface(Optional<Surface> changed, OptionalDouble tolerance) {
        return new MeshLabels(tags, regions, points, seams, warnings, ambiguities, changed, tolerance);
    }

    MeshLabels withWarning(String warning) {
        List<String> longer = new ArrayList<>(warnings);
        longer.add(warning);
        return new MeshLabels(tags, regions, points, seams, longer, ambiguities, surface, modelTolerance);
    }

    List<Point> points(String name) {
        List<Point> found = points.get(name);
        if (found == null) {
            String remedy =
                    points.isEmpty() ? "It names none: give X,Y" : "Use one of: " + String.join(", ", points.keySet());
            throw new InputException("The mesh has no point '" + name + "'. " + remedy + ".");
        }
        return List.copyOf(found);
    }
}
