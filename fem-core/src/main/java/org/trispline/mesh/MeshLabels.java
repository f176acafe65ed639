package org.trispline.mesh;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.trispline.InputException;
import org.trispline.Point;
import org.trispline.mesh.internal.group.Groups;

/** All that a mesh holds beside its geometry. The warnings are those that stay true when it is refined. */
record MeshLabels(
        Groups tags,
        Groups regions,
        Map<String, List<Point>> points,
        List<Seam> seams,
        List<String> warnings,
        Ambiguities ambiguities) {
    MeshLabels {
        seams = List.copyOf(seams);
        warnings = List.copyOf(warnings);
    }

    MeshLabels withTags(Groups changed) {
        return new MeshLabels(changed, regions, points, seams, warnings, ambiguities);
    }

    MeshLabels withRegions(Groups changed) {
        return new MeshLabels(tags, changed, points, seams, warnings, ambiguities);
    }

    MeshLabels withSeams(List<Seam> changed) {
        return new MeshLabels(tags, regions, points, changed, warnings, ambiguities);
    }

    MeshLabels withAmbiguities(Ambiguities changed) {
        return new MeshLabels(tags, regions, points, seams, warnings, changed);
    }

    MeshLabels withWarning(String warning) {
        List<String> longer = new ArrayList<>(warnings);
        longer.add(warning);
        return new MeshLabels(tags, regions, points, seams, longer, ambiguities);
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
